//! Tests that drive the binary as a user does. They share one executable, which links once.

mod animation;
mod command_line;
mod contents;
// The pictures in the docs are those of Mesa's software renderer, and one is of a window on X11.
#[cfg(target_os = "linux")]
mod docs;
#[cfg(target_os = "linux")]
mod editor;
mod errors;
mod examples;
mod exercises;
mod marking;
mod models;
mod pictures;
mod playground;
mod quality;
mod self_test;
mod shaders;
mod support;
mod tour;
#[cfg(target_os = "linux")]
mod window;
#[cfg(target_os = "linux")]
mod xvfb;
