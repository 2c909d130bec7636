//! Beside the image: the frame's three steps, and the numbers of the invocation under the ring.

use anyhow::Result;
use glam::{UVec2, Vec2};

use super::params::{GROUP_SIDE, PROBE, SEEDS, SIDE};
use crate::first_steps::handles;
use crate::first_steps::layout::Layout;
use crate::lesson::Frame;
use crate::lesson::sketch::{Color32, Rect, ink};

pub fn draw(frame: &Frame, layout: &Layout) -> Result<()> {
    let [seeds, side] = [&SEEDS, &GROUP_SIDE].map(|param| frame.settings.int(param) as u32);
    let probe = PROBE.point(frame.settings).clamp(-Vec2::ONE, Vec2::ONE);
    let texel = ((probe + 1.0) / 2.0 * SIDE as f32).as_uvec2().min(UVec2::splat(SIDE - 1));
    let (group, local, groups) = (texel / side, texel % side, SIDE.div_ceil(side));

    frame.sketch("figure", |sketch| {
        let corner = |group: UVec2| layout.to_page((side * group).as_vec2() / SIDE as f32 * 2.0 - 1.0);
        sketch.outline(layout.square, 1.5, ink::FAINT);
        sketch.outline(Rect::from_two_pos(corner(group), corner(group + 1)), 2.0, Color32::WHITE);
        handles::draw(sketch, layout, probe, Color32::WHITE);

        let mut margin = layout.margin(sketch);
        margin.heading("1. Sow");
        margin.text(format!("{} × 64 invocations write\n{seeds} seeds into a storage buffer.", seeds.div_ceil(64)));
        margin.code(ink::RED, "barrier");
        margin.heading("2. Paint");
        margin.text(format!("{groups} × {groups} work groups, each of\n{side} × {side} invocations, write the\n{SIDE} × {SIDE} texels of an image."));
        margin.code(ink::RED, "barrier");
        margin.heading("3. Show");
        margin.text("A draw call reads the image\nas a texture.");
        margin.heading("At the white ring");
        for (name, id) in [("gl_WorkGroupID", group), ("gl_LocalInvocationID", local), ("gl_GlobalInvocationID", texel)] {
            margin.code(ink::BLUE, name);
            margin.code(ink::TEXT, format!("  ({}, {}, 0)", id.x, id.y));
        }
    })
}
