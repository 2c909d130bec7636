//! The hosts that run a lesson: the window with its panel, and the headless capture.
//! They know no lesson by name.

pub mod bench;
pub mod capture;
mod command;
mod drafts;
pub mod exercise;
mod html;
mod likeness;
pub mod listing;
mod memory;
mod notes;
mod panel;
mod program_cache;
pub mod renderer;
pub mod self_test;
pub mod shaders;
mod shell;
mod shot;
pub mod tour;
mod truth;

#[cfg(test)]
mod tests;
pub mod window;

use std::fmt::Display;
use std::io::{self, Write};
use std::path::Path;

use anyhow::Result;
use glam::UVec2;

pub use memory::DEFAULT_BUDGET;
pub use shot::{Against, Quality, Request, Shot};

pub const DEFAULT_SIZE: UVec2 = UVec2::new(1280, 720);

/// The largest picture: 8192 × 8192, or twice an 8K screen.
pub const MAX_PIXELS: u64 = 1 << 26;

/// Tells the user something on standard error. Unlike `eprintln!`, it survives a closed pipe.
pub fn say(message: impl Display) {
    let _ = writeln!(io::stderr(), "teaset: {message}");
}

/// Writes a result to standard output.
fn print(text: impl Display) -> Result<()> {
    let mut out = io::stdout().lock();
    Ok(write!(out, "{text}").and_then(|()| out.flush())?)
}

pub fn export_shaders(directory: &Path) -> Result<()> {
    let export = crate::files::sources::export_shaders(directory)?;
    for path in &export.kept {
        say(format_args!("kept {}, which differs from the built-in file", path.display()));
    }
    let directory = directory.display();
    say(format_args!(
        "wrote {} shader files to {directory}; use them with --shaders",
        export.written
    ));
    Ok(())
}
