use std::mem::offset_of;

use anyhow::Result;
use glam::{Vec2, Vec3, vec2, vec3};

use super::*;
use crate::first_steps::testing::{SIZE, draw, in_viewport};
use crate::testing::{Bench, Block, Image, assert_near};

/// From (10, 0, 0), the world's y runs to the right and its z upwards.
const HEAD_ON: &str = "-c cube --eye=10,0,0";

/// The pixel at which the eye sees (y, z) of the plane at `x`, and exactly which point that is.
fn seen(image: &Image, x: f32, place: Vec2) -> (Vec3, Vec3) {
    let half_view = (10.0 - x) * 18_f32.to_radians().tan() * vec2(600.0 / 720.0, 1.0);
    let (colour, centre) =
        in_viewport(image, Layout::new(SIZE).picture_pixels(), place / half_view);
    (colour.truncate(), vec3(x, centre.x * half_view.x, centre.y * half_view.y))
}

#[test]
fn the_block_and_its_table_have_the_drivers_offsets() -> Result<()> {
    let members = [
        ("model", offset_of!(CubeBlock, model)),
        ("view", offset_of!(CubeBlock, view)),
        ("projection", offset_of!(CubeBlock, projection)),
        ("edgeWidth", offset_of!(CubeBlock, edge_width)),
        ("edgeColour", offset_of!(CubeBlock, edge_colour)),
    ];
    assert_eq!(members.map(|it| it.1), [0, 64, 128, 192, 208]);
    assert_eq!(members.map(|it| it.1), figure::MEMBERS.map(|it| it.1.start));
    Block::uniform::<CubeBlock>("CubeBlock")
        .members(&members)
        .check(&Bench::new("-c cube")?, &PROGRAM)
}

#[test]
fn every_triangle_is_half_a_face_and_anticlockwise_from_outside() {
    for triangle in INDICES.as_flattened().as_chunks::<3>().0 {
        let [a, b, c] = triangle.map(|index| Vec3::from(CORNERS[index as usize]));
        assert_eq!((b - a).cross(c - a).dot(a), 4.0, "{triangle:?}");
    }
}

#[test]
fn the_depth_test_or_culling_shows_the_near_face_and_without_them_the_far_one_wins() -> Result<()> {
    for (flags, x, shade) in [
        ("", 1.0, 1.0),
        ("--set depth-test=off --set cull=back", 1.0, 1.0),
        ("--set depth-test=off", -1.0, 0.6),
        ("--set cull=front", -1.0, 0.6),
    ] {
        let (colour, point) = seen(&draw(&format!("{HEAD_ON} {flags}"))?, x, vec2(0.3, 0.7));
        assert_near(colour, shade * (0.55 + 0.45 * point), 1e-3);
    }
    Ok(())
}

#[test]
fn the_depth_is_the_projections() -> Result<()> {
    let (depth, _) = seen(&draw(&format!("{HEAD_ON} --view depth"))?, 1.0, vec2(0.3, 0.7));
    let (near, far, distance) = (0.5, 200.0, 9.0);
    assert_near(depth.x, far / (far - near) * (1.0 - near / distance), 1e-5);
    Ok(())
}

#[test]
fn the_first_three_indices_draw_half_of_the_near_face() -> Result<()> {
    let image = draw(&format!("{HEAD_ON} --set triangles=1"))?;
    assert_near(seen(&image, 1.0, vec2(0.3, -0.7)).0.x, 1.0, 1e-3);
    assert_eq!(seen(&image, 1.0, vec2(-0.3, 0.7)).0, BACKGROUND.truncate());
    Ok(())
}
