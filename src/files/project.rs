//! The project's own files, which the binary carries so that a lesson's notes can open them.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use anyhow::{Context, Result};
use image::RgbImage;
use include_dir::{Dir, include_dir};

use super::sources::{built_in_shaders, texts_in};

static SRC: Dir = include_dir!("$CARGO_MANIFEST_DIR/src");
static EXAMPLES: Dir = include_dir!("$CARGO_MANIFEST_DIR/examples");
static REFERENCES: Dir = include_dir!("$CARGO_MANIFEST_DIR/references");

/// The text of each source file, by its path from the project's root.
pub static SOURCE_FILES: LazyLock<BTreeMap<String, &'static str>> = LazyLock::new(|| {
    let shaders = built_in_shaders().map(|(name, text)| (format!("glsl/{name}"), text));
    let rust = texts_in(&SRC).map(|(name, text)| (format!("src/{name}"), text));
    let examples = texts_in(&EXAMPLES).map(|(name, text)| (format!("examples/{name}"), text));
    shaders.chain(rust).chain(examples).collect()
});

/// A lesson's opening picture at 320 × 240, as Mesa's software renderer draws it.
pub fn reference_picture(lesson: &str) -> Result<RgbImage> {
    let file =
        REFERENCES.get_file(format!("{lesson}.png")).context("there is no stored picture")?;
    Ok(image::load_from_memory(file.contents())?.into_rgb8())
}
