//! The places where a patch program can be cut in two, so that its triangles can be kept.
//!
//! The stages up to the cut run once, with every matrix the identity, and transform feedback
//! captures their triangles in model space. After that, a plain vertex shader plays them back into
//! the stages after the cut.

use crate::lesson::{Build, Setup};

pub struct Cut {
    /// The last stage before the cut.
    pub after: &'static str,
    /// That stage's outputs, each with its number of floats.
    pub outputs: &'static [(&'static str, u32)],
    /// How many of the last floats are `flat`.
    pub flat: usize,
    /// The vertex shader that takes those outputs as its attributes.
    pub playback: &'static str,
}

pub static CUTS: [Cut; 5] = [
    Cut {
        after: "ch15_teapot/surface.geom",
        outputs: &[
            ("FVertex.Colour", 3),
            ("FVertex.Position", 3),
            ("FVertex.Normal", 3),
            ("FVertex.TNormal", 3),
        ],
        flat: 3,
        playback: "ch15_teapot/cached.vert",
    },
    Cut {
        after: "ch19_textures/surface.geom",
        outputs: &[
            ("FVertex.Colour", 3),
            ("FVertex.Position", 3),
            ("FVertex.Normal", 3),
            ("FVertex.TexCoord", 3),
            ("FVertex.TNormal", 3),
        ],
        flat: 3,
        playback: "ch19_textures/cached.vert",
    },
    Cut {
        after: "ch21_bump/surface.geom",
        outputs: &[
            ("FVertex.Colour", 3),
            ("FVertex.Position", 3),
            ("FVertex.Normal", 3),
            ("FVertex.TexCoord", 3),
            ("FVertex.pu", 3),
            ("FVertex.pv", 3),
            ("FVertex.PatchCoord", 2),
            ("FVertex.TNormal", 3),
        ],
        flat: 3,
        playback: "ch21_bump/cached.vert",
    },
    Cut {
        after: "ch22_shadows/depth.tese",
        outputs: &[("gl_Position", 4)],
        flat: 0,
        playback: "ch22_shadows/depth.vert",
    },
    // In `layers` the geometry shader comes after the cut, because it depends on the cameras.
    Cut {
        after: "ch21_bump/surface.tese",
        outputs: &[
            ("GVertex.Colour", 3),
            ("GVertex.Position", 3),
            ("GVertex.Normal", 3),
            ("GVertex.TexCoord", 3),
            ("GVertex.pu", 3),
            ("GVertex.pv", 3),
            ("GVertex.PatchCoord", 2),
        ],
        flat: 0,
        playback: "ch26_layers/cached.vert",
    },
];

/// The latest cut in a program, with the program that captures and the one that plays back.
pub fn split(whole: &Setup) -> Option<(&'static Cut, Setup, Setup)> {
    let files = &whole.build.files;
    let at_stage = |(at, file)| Some((at + 1, CUTS.iter().find(|cut| cut.after == file)?));
    let (at, cut) = files.iter().copied().enumerate().rev().find_map(at_stage)?;
    let part = |files, feedback| Setup {
        build: Build { files, feedback, ..whole.build.clone() },
        ..whole.clone()
    };
    let mut capture = part(files[..at].to_vec(), cut.outputs.iter().map(|it| it.0).collect());
    for matrix in ["trb.mm", "trb.mmti", "trb.vm", "trb.pm", "trb.vpm"] {
        capture.build.variant.constants.insert(matrix, "mat4(1.0)".into());
    }
    Some((cut, capture, part([&[cut.playback], &files[at..]].concat(), Vec::new())))
}
