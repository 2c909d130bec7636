//! `pipeline=specialised`: values that the compiler may take as constants.
//!
//! The book's shaders read the degree, the lights and every switch at run time. Told their values,
//! a compiler unrolls the loops and drops the branches. The files stay the same: the values are
//! written into the text on its way to the compiler, by `src/files/glsl/specialise.rs`.

use super::literal;
use crate::chapters::ch18_lighting::{self as ch18, materials};
use crate::chapters::ch22_shadows::{self as ch22, supplements::moving_light};
use crate::chapters::{ch26_lamps, ch28_pbr as ch28};
use crate::gl::{SHADER_STORAGE_BUFFER, UNIFORM_BUFFER, Uniform};
use crate::lesson::{AnyParam, Frame, Settings, Setup};
use crate::scene::{lights, patches::BezPatch};

/// The parameters that change a light or a material by degrees.
static RELIGHTING: [&dyn AnyParam; 6] = [
    &ch18::SHININESS,
    &ch18::GLOW,
    &moving_light::TURN,
    &moving_light::ORBIT,
    &ch28::scene::SUN_AZIMUTH,
    &ch28::scene::SUN_HEIGHT,
];

/// Whether no slider has moved the lights or the materials. They then have few values, and a
/// program for each is worth compiling.
fn is_lighting_steady(settings: &Settings) -> bool {
    let mut relighting = settings.values().iter().filter(|(param, _)| RELIGHTING.contains(param));
    relighting.all(|(param, value)| [param.presets().book, param.presets().opening].contains(value))
}

/// The same program with its switches fixed, and the steady fields of the blocks that it reads.
pub fn specialised(frame: &Frame, original: &Setup) -> Setup {
    let (gl, is_steady, mut setup) =
        (frame.gl, is_lighting_steady(frame.settings), original.clone());
    let files = frame.host.programs.borrow_mut().ingredients(&original.build);
    let includes = |file: &str| files.names.contains(file);
    let mut fix = |expression, value| setup.build.variant.constants.insert(expression, value);

    for &name in &original.switches {
        match original.value_of(name) {
            Some(Uniform::Bool(value)) => fix(name, value.to_string()),
            Some(Uniform::Int(value)) => fix(name, value.to_string()),
            _ => None,
        };
    }
    if includes("ch15_teapot/patches.glsl")
        && let Some(block) = gl.bound_block::<BezPatch>(SHADER_STORAGE_BUFFER, 2)
    {
        fix("bezp.udeg", block.udeg.to_string());
        fix("bezp.vdeg", block.vdeg.to_string());
        fix("bezp.dim", block.dim.to_string());
        fix("bezp.use_ind", (block.use_ind != 0).to_string());
    }
    if includes("ch15_teapot/lights.glsl")
        && let Some(block) = gl.bound_block::<lights::LsBlock>(UNIFORM_BUFFER, lights::BINDING)
    {
        fix("light.nls", format!("{}u", block.nls));
        fix("light.mask", format!("{}u", block.mask));
    }
    if includes("ch18_lighting/material.glsl")
        && is_steady
        && let Some(block) =
            gl.bound_block::<materials::MatBlock>(UNIFORM_BUFFER, materials::BINDING)
    {
        fix("mat.mat[mat.mtn]", literal::material(&block.mat[block.mtn as usize]));
    }
    if includes("ch22_shadows/lights.glsl")
        && let Some(block) =
            gl.bound_block::<ch22::lights::LsBlock>(UNIFORM_BUFFER, lights::BINDING)
    {
        fix("light.nls", format!("{}u", block.nls));
        fix("light.mask", format!("{}u", block.mask));
        fix("light.shmask", format!("{}u", block.shmask));
        if is_steady {
            let lights = block.ls[..block.nls as usize].iter().map(literal::light);
            fix("light.ls", literal::constructor("LSPar[]", lights));
        }
    }
    if includes("ch26_lamps/lighting.glsl")
        && let Some(block) =
            gl.bound_block::<ch26_lamps::maps::LsBlock>(UNIFORM_BUFFER, lights::BINDING)
    {
        fix("light.nls", format!("{}u", block.nls));
        fix("light.mask", format!("{}u", block.mask));
        fix("light.shmask", format!("{}u", block.shmask));
        fix("light.cshmask", format!("{}u", block.cshmask));
    }

    // A shader that writes the depth at all must run for hidden fragments too.
    if original.value_of("ModifyDepth") == Some(Uniform::Bool(false)) {
        setup.define("KEEP_DEPTH", 1);
    }
    setup
}
