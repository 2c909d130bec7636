//! What the tests inside the crate share.
//!
//! A test says what it wants to see with the command line's flags, and has two ways to the GPU:
//!
//! - a [`Capturer`] draws a whole lesson, as `--capture` does;
//! - a [`Bench`] lends a frame in which to try a lesson's parts, or to run a probe: a compute
//!   shader in `tests/probes/` that includes the real shader files and hands back their numbers.
//!
//! A [`Student`] is a capturer with edited shaders. Each fails on an OpenGL error, and a missing context fails the test too.

mod bench;
mod blocks;
mod capturer;
mod compare;
mod image;
mod random;
mod student;
pub mod surfaces;

use std::path::{Path, PathBuf};

use clap::Parser;

use crate::app::Shot;
use crate::cli::Flags;
use crate::files::sources::Sources;
use crate::gl::{Gl, context};
use crate::lesson::{AnyParam, Settings};

pub use bench::Bench;
pub use blocks::Block;
pub use capturer::Capturer;
pub use compare::{assert_near, assert_refused};
pub use image::{Image, bytes, linear};
pub use random::Random;
pub use student::Student;

/// This thread's context. A thread has only one current, so all that a test makes must share it.
pub fn gl() -> Gl {
    thread_local! {
        static GL: Gl = {
            let gl = context::headless().expect("the tests need OpenGL 4.5");
            gl.set_edits_by_binding(false);
            gl
        };
    }
    GL.with(Gl::clone)
}

/// The shaders with a `gamma` that hides no NaN. They count as unedited, and so are specialised.
pub fn unclamped(folders: &[&Path]) -> Sources {
    let ours = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/unclamped");
    let mut sources = Sources::shaders(folders.iter().map(PathBuf::from).chain([ours]));
    sources.ignores_edits = true;
    sources
}

/// What these flags ask to see, as in `"-c 18 --book --keys B1"`. They are split at spaces, and
/// the files that they name are not read. On any driver, a lesson opens as it does in software.
pub fn shot(flags: &str) -> Shot {
    let flags = Flags::try_parse_from(["teaset"].into_iter().chain(flags.split_whitespace()));
    let request = flags.expect("the flags are well formed").request();
    request.expect("the lesson takes these flags").in_software
}

pub fn settings(flags: &str) -> Settings {
    shot(flags).settings
}

/// Under `--book`, in each of these chapters, the parameter starts with the first of the `values`.
/// Each of the `keys`, in either case, takes it to the next one and changes nothing else.
#[track_caller]
pub fn assert_keys(
    chapters: impl IntoIterator<Item = u32>,
    param: &dyn AnyParam,
    keys: &str,
    values: &[&str],
) {
    assert_eq!(keys.len() + 1, values.len());
    for chapter in chapters {
        for keys in [keys.to_uppercase(), keys.to_lowercase()] {
            let mut settings = settings(&format!("-c {chapter} --book"));
            let start = settings.value(param);
            assert_eq!(param.format(start), values[0], "chapter {chapter}, at the start");
            for (key, value) in keys.chars().zip(&values[1..]) {
                let mut expected = settings.clone();
                expected.assign(param.name, value).expect("the lesson takes this value");
                assert!(settings.press(&key.to_string()), "chapter {chapter} has no key {key:?}");
                assert!(settings == expected, "chapter {chapter}: {key:?} should give {value}");
            }
        }
    }
}
