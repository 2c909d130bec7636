//! The project's own files, which the binary carries so that a lesson's notes can open them.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use anyhow::{Context, Result};
use image::RgbImage;
use include_dir::{Dir, File, include_dir};

use super::sources::{built_in_shaders, files_in, texts_in};

static SRC: Dir = include_dir!("$CARGO_MANIFEST_DIR/src");
static EXAMPLES: Dir = include_dir!("$CARGO_MANIFEST_DIR/examples");
static EXERCISES: Dir = include_dir!("$CARGO_MANIFEST_DIR/exercises");
static REFERENCES: Dir = include_dir!("$CARGO_MANIFEST_DIR/references");

/// The text of each source file, by its path from the project's root.
pub static SOURCE_FILES: LazyLock<BTreeMap<String, &'static str>> = LazyLock::new(|| {
    let shaders = built_in_shaders().map(|(name, text)| (format!("glsl/{name}"), text));
    let rust = texts_in(&SRC).map(|(name, text)| (format!("src/{name}"), text));
    let examples = texts_in(&EXAMPLES).map(|(name, text)| (format!("examples/{name}"), text));
    shaders.chain(rust).chain(examples).collect()
});

/// Each of our exercises: its name, and its files by their paths within its folder.
pub fn exercises() -> impl Iterator<Item = (String, BTreeMap<String, Vec<u8>>)> {
    EXERCISES.dirs().map(|folder| {
        let name = folder.path().display().to_string();
        let path = |file: &File| file.path().display().to_string()[name.len() + 1..].to_owned();
        let files = files_in(folder)
            .into_iter()
            .map(|file| (path(file), file.contents().to_vec()))
            .collect();
        (name, files)
    })
}

/// A lesson's opening picture at 320 × 240, as Mesa's software renderer draws it.
pub fn reference_picture(lesson: &str) -> Result<RgbImage> {
    let file =
        REFERENCES.get_file(format!("{lesson}.png")).context("there is no stored picture")?;
    Ok(image::load_from_memory(file.contents())?.into_rgb8())
}
