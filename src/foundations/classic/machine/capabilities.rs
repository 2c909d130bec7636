//! What `glEnable` and `glDisable` switch.

use super::evaluators;
use super::state::{CLIP_PLANES, GENERATORS, LIGHTS};
use crate::gl::legacy::*;

/// Every capability, by the group that saves it. `GL_ENABLE_BIT` saves them all.
pub const CAPABILITIES: [(Enum, &[Enum]); 16] = [
    (POINT_BIT, &[POINT_SMOOTH]),
    (LINE_BIT, &[LINE_SMOOTH, LINE_STIPPLE]),
    (POLYGON_BIT, &[CULL_FACE, POLYGON_SMOOTH, POLYGON_STIPPLE]),
    (LIGHTING_BIT, &[LIGHTING]),
    (LIGHTING_BIT, &LIGHTS),
    (FOG_BIT, &[FOG]),
    (DEPTH_BUFFER_BIT, &[DEPTH_TEST]),
    (STENCIL_BUFFER_BIT, &[STENCIL_TEST]),
    (TRANSFORM_BIT, &[NORMALIZE]),
    (TRANSFORM_BIT, &CLIP_PLANES),
    (COLOR_BUFFER_BIT, &[ALPHA_TEST, BLEND, DITHER, COLOR_LOGIC_OP]),
    (EVAL_BIT, &[AUTO_NORMAL]),
    (EVAL_BIT, evaluators::TARGETS.as_flattened()),
    (TEXTURE_BIT, &[TEXTURE_1D, TEXTURE_2D]),
    (TEXTURE_BIT, &GENERATORS),
    (SCISSOR_BIT, &[SCISSOR_TEST]),
];

pub fn group_of_capability(name: Enum) -> Option<Enum> {
    CAPABILITIES.iter().find(|(_, names)| names.contains(&name)).map(|&(group, _)| group)
}

/// Those that the core profile still has. The others live in the `State` alone.
pub fn core_capabilities() -> impl Iterator<Item = Enum> {
    let names = [BLEND, CULL_FACE, DEPTH_TEST, SCISSOR_TEST, STENCIL_TEST, COLOR_LOGIC_OP];
    names.into_iter().chain(CLIP_PLANES)
}

/// The calls that disable all of those but the `spared`.
pub fn switched_off(spared: &[Enum]) -> impl Iterator<Item = Call> {
    core_capabilities().filter(|name| !spared.contains(name)).map(Disable)
}
