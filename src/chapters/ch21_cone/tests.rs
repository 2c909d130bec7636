//! Checks with known answers, on the normals that the real pipeline draws.

use std::f32::consts::TAU;

use glam::Vec2;

use super::*;
use crate::testing::*;

/// The book's nᵢ for 24 sectors, and between them for a fractional i.
fn normal(i: f32) -> Vec3 {
    Vec2::from_angle(TAU * i / 24.0).extend(1.0)
}

/// The normal drawn at the point of a triangle where the attribute `uv` is (u, v).
fn normal_at(capturer: &mut Capturer, mode: &str, u: f32, v: f32) -> Result<Vec3> {
    let rim = |i: f32| normal(i).with_z(0.0) - Vec3::Z;
    let point = APEX + (v - u.fract()) * rim(u.floor()) + u.fract() * rim(u.floor() + 1.0);
    let mut shot = shot(&format!("-c cone --book --view normals --set cone-normals={mode}"));
    (shot.settings.target, shot.settings.eye) = (point, point + 2.0 * normal(u));
    Ok(capturer.show_shot(&shot)?.centre().truncate())
}

#[test]
fn two_normals_blend_to_the_same_normal_all_along_a_line_to_the_apex() -> Result<()> {
    let mut capturer = Capturer::floats(129, 129);
    for sector in [2.0, 23.0] {
        let expected = normal(sector).lerp(normal(sector + 1.0), 0.25).normalize();
        for (across, v) in [(0.15, 0.6), (0.1, 0.4)] {
            assert_near(normal_at(&mut capturer, "two", sector + across, v)?, expected, 2e-4);
        }
    }
    Ok(())
}

#[test]
fn the_other_modes_give_the_triangles_normal_and_the_mean_of_three_vertices() -> Result<()> {
    let mut capturer = Capturer::floats(129, 129);
    let facet = normal(2.5).with_z((TAU / 48.0).cos());
    assert_near(normal_at(&mut capturer, "triangle", 2.15, 0.6)?, facet.normalize(), 1e-5);
    let mean = 0.45 * normal(2.0) + 0.15 * normal(3.0) + 0.4 * normal(2.5);
    assert_near(normal_at(&mut capturer, "one", 2.15, 0.6)?, mean.normalize(), 2e-4);
    Ok(())
}

/// A crease is a jump of the normal across the edge between two sectors.
#[test]
fn only_two_normals_leave_no_crease() -> Result<()> {
    let mut capturer = Capturer::floats(129, 129);
    let v = 0.3;
    // The facets' normals are 0.185 apart, and the copies of the apex have the weight 1 − v.
    for (mode, jump) in [("triangle", 0.185), ("one", 0.185 * (1.0 - v)), ("two", 0.0)] {
        let left = normal_at(&mut capturer, mode, 2.0 + 0.99 * v, v)?;
        let right = normal_at(&mut capturer, mode, 3.0 + 0.01 * v, v)?;
        assert_near(left.distance(right), jump, 0.005);
    }
    Ok(())
}

#[test]
fn the_apex_itself_has_a_normal_and_comparing_draws_six_cones() -> Result<()> {
    let mut capturer = Capturer::floats(65, 65);
    let above = capturer.show("-c cone --book --view normals --set cone-normals=two")?;
    assert_near(above.centre().truncate().length(), 1.0, 1e-5);
    let (shown, trace) = gl().trace(|| capturer.show("-c cone --set sectors=24"));
    shown?;
    assert_eq!(trace.to_string().matches("glDrawArrays(GL_TRIANGLE_STRIP, 0, 49)").count(), 6);
    Ok(())
}
