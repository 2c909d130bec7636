use anyhow::Result;
use glam::{Vec2, Vec3, Vec4, vec2, vec3, vec4};

use super::*;
use crate::first_steps::testing::{SIZE, at_square, draw};
use crate::testing::{self, assert_near};

/// A right triangle, whose weights at (x, y) are plain to see.
const CORNER: &str = "-c triangle --set brightness=1 --set red-x=-1 --set red-y=-1 \
    --set green-x=1 --set green-y=-1 --set blue-x=-1 --set blue-y=1 --set probe-x=1.5";

#[test]
fn a_fragment_gets_the_vertices_colours_by_its_barycentric_weights() -> Result<()> {
    let image = draw(CORNER)?;
    for point in [vec2(-0.5, -0.5), vec2(0.4, -0.8), vec2(-0.8, 0.6)] {
        let (colour, centre) = at_square(&image, point);
        let [green, blue] = ((centre + 1.0) / 2.0).to_array();
        assert_near(colour.truncate(), vec3(1.0 - green - blue, green, blue), 1e-3);
    }
    assert_eq!(at_square(&image, vec2(0.3, 0.3)).0, BACKGROUND);
    Ok(())
}

#[test]
fn the_position_is_divided_by_w_and_so_is_the_vertexs_weight() -> Result<()> {
    // (−1.5, 1.5, 0, 1.5) lands on the same corner as (−1, 1, 0, 1).
    let image = draw(&format!("{CORNER} --set blue-x=-1.5 --set blue-y=1.5 --set blue-w=1.5"))?;
    let (colour, centre) = at_square(&image, vec2(-0.5, 0.2));
    let [green, blue] = ((centre + 1.0) / 2.0).to_array();
    let weights = vec3(1.0 - green - blue, green, blue / 1.5);
    assert_near(colour.truncate(), weights / weights.element_sum(), 1e-3);

    let positions =
        [vec4(-1.0, -1.0, 0.0, 1.0), vec4(1.0, -1.0, 0.0, 1.0), vec4(-1.5, 1.5, 0.0, 1.5)];
    assert_near(figure::weights(positions, centre).unwrap(), colour.truncate(), 1e-3);
    assert_eq!(figure::weights(positions, Vec2::splat(0.3)), None);
    assert_eq!(figure::weights([Vec4::W; 3], Vec2::ZERO), None::<Vec3>);
    Ok(())
}

#[test]
fn what_lies_outside_the_square_is_clipped() -> Result<()> {
    let image = draw("-c triangle --set blue-x=0.5 --set blue-y=1.5 --set probe-x=1.5")?;
    assert!(at_square(&image, vec2(0.4, 0.97)).0.z > 0.9);
    assert_eq!(at_square(&image, vec2(0.4, 1.03)).0, BACKGROUND);
    Ok(())
}

#[test]
fn a_corner_follows_the_mouse_whatever_its_w() -> Result<()> {
    let (lesson, layout) = (Triangle::new(&testing::gl())?, Layout::new(SIZE));
    let mut settings = testing::settings("-c triangle --set blue-w=2");
    let shares = |point: Vec2| {
        let at = layout.to_page(point);
        vec2(at.x / 900.0, 1.0 - at.y / 720.0)
    };
    assert_eq!(lesson.handle_at(&settings, shares(vec2(0.0, 0.8)), SIZE), None);
    assert_eq!(lesson.handle_at(&settings, shares(vec2(0.0, 0.4)), SIZE), Some(2));
    lesson.drag(&mut settings, 2, shares(vec2(0.25, 0.5)), SIZE);
    assert_eq!(vertices(&settings)[2].position, [0.5, 1.0, 0.0, 2.0]);
    Ok(())
}
