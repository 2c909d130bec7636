use anyhow::Result;
use glam::{Vec3, vec3};

use super::*;
use crate::first_steps::testing::{SIZE, draw};
use crate::testing::{self, assert_near, linear};

const FLOOR_COLOUR: Vec3 = vec3(0.34, 0.4, 0.55);

fn lambert(point: Vec3, normal: Vec3) -> Vec3 {
    let to_lamp = vec3(-0.9, -2.2, 4.0) - point;
    let cosine = normal.normalize().dot(to_lamp.normalize()).max(0.0);
    vec3(0.02, 0.025, 0.04) + vec3(11.5, 10.7, 9.5) * cosine / to_lamp.length_squared()
}

fn pixel(flags: &str, point: Vec3) -> Result<glam::Vec4> {
    let flags = format!("-c shading {flags}");
    Ok(draw(&flags)?.at_point(&testing::settings(&flags).viewpoint(SIZE), point))
}

#[test]
fn the_floor_is_lit_at_the_fragment_or_from_its_corners_or_from_the_last_one() -> Result<()> {
    // A light square, in the triangle (−4, −4), (4, −4), (4, 4).
    let point = vec3(-0.5, -2.5, 0.0);
    let [a, b, c] =
        [(-4.0, -4.0), (4.0, -4.0), (4.0, 4.0)].map(|(x, y)| lambert(vec3(x, y, 0.0), Vec3::Z));
    let between = (4.5 * a + 2.0 * b + 1.5 * c) / 8.0;
    for (per, light) in
        [("fragment", lambert(point, Vec3::Z)), ("vertex", between), ("triangle", c)]
    {
        assert_near(
            linear(pixel(&format!("--set floor={per}"), point)?),
            FLOOR_COLOUR * light,
            1e-3,
        );
    }
    assert_near(
        pixel("--set gamma=off", point)?.truncate(),
        FLOOR_COLOUR * lambert(point, Vec3::Z),
        1e-3,
    );
    Ok(())
}

#[test]
fn only_the_normal_matrix_gives_a_squashed_ball_its_true_normals() -> Result<()> {
    let (x, colour, _) = BALLS[2];
    let on_ball = vec3(-0.48, -0.6, 0.64);
    let point = vec3(x, 0.0, 0.3) + on_ball * vec3(1.0, 1.0, 0.3);
    // The gradient of x² + y² + (z / 0.3)², and what the model matrix makes of the ball's normal.
    for (switch, normal) in
        [("on", on_ball / vec3(1.0, 1.0, 0.3)), ("off", on_ball * vec3(1.0, 1.0, 0.3))]
    {
        let found =
            pixel(&format!("--set bands=48 --set squash=0.3 --set normal-matrix={switch}"), point)?;
        assert_near(linear(found), colour * lambert(point, normal), 4e-3);
    }
    Ok(())
}

#[test]
fn without_perspective_a_square_lies_where_the_screens_weights_put_it() -> Result<()> {
    // A point's weights on screen are its weights in the world, each times its vertex's w.
    let camera = testing::settings("-c shading").viewpoint(SIZE);
    let corners = [vec3(-4.0, -4.0, 0.0), vec3(4.0, -4.0, 0.0), vec3(4.0, 4.0, 0.0)];
    let w = Vec3::from(corners.map(|corner| -camera.view.transform_point3(corner).z));
    let weights = vec3(4.7, 1.9, 1.4) / 8.0;
    let mix = |weights: Vec3| {
        Mat3::from_cols(corners[0], corners[1], corners[2]) * weights / weights.element_sum()
    };
    let (point, as_if) = (mix(weights), mix(weights * w));
    let shade =
        |place: Vec3| if (place.x.floor() + place.y.floor()) % 2.0 == 0.0 { 1.0 } else { 0.4 };
    assert_ne!(shade(point), shade(as_if), "{point} and {as_if} should be on unlike squares");
    for (switch, place) in [("on", point), ("off", as_if)] {
        let found = linear(pixel(&format!("--set perspective={switch}"), point)?);
        assert_near(found, shade(place) * FLOOR_COLOUR * lambert(point, Vec3::Z), 2e-3);
    }
    Ok(())
}
