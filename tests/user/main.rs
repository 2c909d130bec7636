//! Tests that drive the binary as a user does. They share one executable, which links once.

mod animation;
mod command_line;
mod docs;
mod errors;
mod examples;
mod models;
mod pictures;
mod shaders;
mod support;
#[cfg(target_os = "linux")]
mod window;
#[cfg(target_os = "linux")]
mod xvfb;
