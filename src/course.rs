//! The one table of lessons. The flags, the panel, the docs and the tests all read it.

use anyhow::{Result, anyhow};

use crate::chapters::*;
use crate::foundations::*;
use crate::lesson::{self, Outline};

/// For `--save-compressed`.
pub use ch19_textures::supplements::compressed::save as save_compressed_atlas;

/// The lesson that runs a file given with `--fragment`.
pub static PLAYGROUND: &Outline = &playground::OUTLINE;

/// In course order.
pub static LESSONS: &[&Outline] = &[
    &ch15_teapot::OUTLINE,
    &ch16_nets::OUTLINE,
    &ch17_torus::OUTLINE,
    &ch18_lighting::OUTLINE,
    &ch19_textures::OUTLINE,
    &ch19_infinity::OUTLINE,
    &ch20_mirror::OUTLINE,
    &ch21_bump::OUTLINE,
    &ch21_cone::OUTLINE,
    &ch22_shadows::OUTLINE,
    &ch23_linkage::OUTLINE,
    &ch24_particles::OUTLINE,
    &ch25_lens::OUTLINE,
    &ch26_layers::OUTLINE,
    &ch26_cubemap::OUTLINE,
    &ch26_lamps::OUTLINE,
    &ch27_deferred::OUTLINE,
    &ch28_pbr::OUTLINE,
    &ch29_radiosity::OUTLINE,
    &transforms::OUTLINE,
    &rotations::OUTLINE,
    &raster::OUTLINE,
    &visibility::OUTLINE,
    &raytrace::OUTLINE,
    &hemicube::OUTLINE,
    &classic::OUTLINE,
    PLAYGROUND,
];

/// The lesson with this name, chapter number or letter of the book, in any case.
pub fn find(wanted: &str) -> Result<&'static Outline> {
    let is = |text: &str| !text.is_empty() && text.eq_ignore_ascii_case(wanted.trim());
    let in_book = |(number, letter): (u32, &str)| is(&number.to_string()) || is(letter);
    let found =
        LESSONS.iter().find(|lesson| is(lesson.name) || lesson.chapter.is_some_and(in_book));
    found.copied().ok_or_else(|| {
        let names: Vec<&str> = LESSONS.iter().map(|lesson| lesson.name).collect();
        anyhow!("there is no lesson '{wanted}'; {}", lesson::suggest(wanted, &names))
    })
}

/// The lesson so many steps further on, if the course goes that far.
pub fn step(from: &Outline, steps: isize) -> Option<&'static Outline> {
    let index = LESSONS.iter().position(|lesson| *lesson == from)?;
    LESSONS.get(index.checked_add_signed(steps)?).copied()
}
