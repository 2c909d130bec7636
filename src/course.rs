//! The one table of lessons. The flags, the panel, the docs and the tests all read it.

use anyhow::{Result, anyhow};

use crate::chapters::*;
use crate::first_steps::*;
use crate::foundations::*;
use crate::lesson::{self, Outline};

/// For `--save-compressed`.
pub use ch19_textures::supplements::compressed::save as save_compressed_atlas;

/// The lesson that runs a file given with `--fragment`.
pub static PLAYGROUND: &Outline = &playground::OUTLINE;

/// The lesson that opens when none is named.
pub static OPENING: &Outline = &ch15_teapot::OUTLINE;

/// Lessons that stand under one heading of the contents.
pub struct Part {
    pub title: &'static str,
    /// One sentence on whom it is for, or what it covers.
    pub about: &'static str,
    pub lessons: &'static [&'static Outline],
}

/// The course, in the order in which to take it.
pub static PARTS: &[Part] = &[
    Part {
        title: "First steps",
        about: "Begin here if OpenGL is new to you. You need some programming, and vectors.",
        lessons: &[
            &triangle::OUTLINE,
            &cube::OUTLINE,
            &shading::OUTLINE,
            &sampling::OUTLINE,
            &curves::OUTLINE,
            &geometry::OUTLINE,
            &compute::OUTLINE,
        ],
    },
    Part {
        title: "The teapot",
        about: "Chapters 15 to 22 of the book. Each adds one technique to the same scene.",
        lessons: &[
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
        ],
    },
    Part {
        title: "Motion and the camera",
        about: "Chapters 23 to 26. The scene comes alive, and is seen through a real lens.",
        lessons: &[
            &ch23_linkage::OUTLINE,
            &ch24_particles::OUTLINE,
            &ch25_lens::OUTLINE,
            &ch26_layers::OUTLINE,
        ],
    },
    Part {
        title: "Light",
        about: "Chapters 26 to 29. Light comes from all round, and bounces.",
        lessons: &[
            &ch26_cubemap::OUTLINE,
            &ch26_lamps::OUTLINE,
            &ch27_deferred::OUTLINE,
            &ch28_pbr::OUTLINE,
            &ch29_radiosity::OUTLINE,
        ],
    },
    Part {
        title: "Foundations",
        about: "The mathematics and the algorithms underneath. Take each when you need it.",
        lessons: &[
            &transforms::OUTLINE,
            &rotations::OUTLINE,
            &raster::OUTLINE,
            &visibility::OUTLINE,
            &raytrace::OUTLINE,
            &hemicube::OUTLINE,
            &classic::OUTLINE,
            PLAYGROUND,
        ],
    },
];

/// Every lesson, in course order.
pub fn lessons() -> impl Iterator<Item = &'static Outline> {
    PARTS.iter().flat_map(|part| part.lessons).copied()
}

/// The order of the JSON reports, on which scripts rely: from chapter 15 on, and then the first steps.
pub fn lessons_for_scripts() -> impl Iterator<Item = &'static Outline> {
    let is_early = |lesson: &&Outline| *lesson != OPENING;
    lessons().skip_while(is_early).chain(lessons().take_while(is_early))
}

/// The lesson with this name, chapter number or letter of the book, in any case.
pub fn find(wanted: &str) -> Result<&'static Outline> {
    let is = |text: &str| !text.is_empty() && text.eq_ignore_ascii_case(wanted.trim());
    let in_book = |(number, letter): (u32, &str)| is(&number.to_string()) || is(letter);
    let found = lessons().find(|lesson| is(lesson.name) || lesson.chapter.is_some_and(in_book));
    found.ok_or_else(|| {
        let names: Vec<&str> = lessons().map(|lesson| lesson.name).collect();
        anyhow!("there is no lesson '{wanted}'; {}", lesson::suggest(wanted, &names))
    })
}

/// The lesson so many steps further on, if the course goes that far.
pub fn step(from: &Outline, steps: isize) -> Option<&'static Outline> {
    let index = lessons().position(|lesson| lesson == from)?;
    lessons().nth(index.checked_add_signed(steps)?)
}
