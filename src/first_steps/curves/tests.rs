use anyhow::Result;
use glam::{Vec2, Vec3};

use super::*;
use crate::first_steps::BACKGROUND;
use crate::first_steps::testing::{SIZE, in_viewport};
use crate::gl::Region;
use crate::testing::{Bench, Image, assert_near};

/// The Bernstein form, which the shaders do not use.
fn weights(t: f32) -> [f32; 4] {
    let s = 1.0 - t;
    [s * s * s, 3.0 * s * s * t, 3.0 * s * t * t, t * t * t]
}

/// Draws only the curve or the patch, and counts the lines or the triangles.
fn draw(flags: &str) -> Result<(Bench, Image, u64)> {
    let bench = Bench::sized(&format!("-c curves {flags}"), SIZE)?;
    let (frame, whole) = (bench.frame(), Region::whole(SIZE));
    let count = bench.count_primitives(|| match bench.settings.chosen(&PAGE) {
        Page::Curve => curve::Curve::new(&bench.gl)?.draw(
            &frame,
            whole,
            &curve::control_points(&bench.settings),
        ),
        Page::Patch => patch::Patch::new(&bench.gl)?.draw(
            &frame,
            whole,
            &patch::control_points(&bench.settings),
        ),
    })?;
    let image = Image::read(bench.target.colour()?, 0)?;
    drop(frame);
    Ok((bench, image, count))
}

#[test]
fn the_drawn_curve_is_the_bernstein_sum_and_nothing_else() -> Result<()> {
    let (bench, image, count) = draw("--set segments=64 --set lines=1")?;
    assert_eq!(count, 64);
    let points = curve::control_points(&bench.settings);
    let on_curve = |t: f32| weights(t).into_iter().zip(points).map(|(w, p)| w * p).sum::<Vec2>();
    let curve: Vec<Vec2> =
        (0..=4000).map(|k| (on_curve(k as f32 / 4000.0) + 1.0) / 2.0 * SIZE.as_vec2()).collect();
    let drawn: Vec<Vec2> =
        image.iter().filter(|it| it.1 != BACKGROUND).map(|it| it.0.as_vec2() + 0.5).collect();
    let is_within = |point: &Vec2, others: &[Vec2], pixels: f32| {
        others.iter().any(|other| other.distance(*point) < pixels)
    };
    assert!(drawn.iter().all(|pixel| is_within(pixel, &curve, 1.0)));
    assert!(curve.iter().all(|point| is_within(point, &drawn, 2.0)));
    Ok(())
}

#[test]
fn the_isolines_fill_the_width_evenly_about_the_curve() -> Result<()> {
    let level = "--set y0=0 --set y1=0 --set y2=0 --set y3=0";
    let (_, image, count) =
        draw(&format!("{level} --set lines=3 --set width=0.31 --set segments=5"))?;
    assert_eq!(count, 15);
    let rows: Vec<u32> =
        (0..SIZE.y).filter(|&y| image.at(UVec2::new(450, y)) != BACKGROUND).collect();
    // A third of the width is 37.2 pixels, and the middle line runs between two rows.
    assert!(matches!(rows[..], [322, 359 | 360, 397]), "{rows:?}");
    assert_eq!(in_viewport(&image, Region::whole(SIZE), Vec2::new(0.95, 0.0)).0, BACKGROUND);
    Ok(())
}

#[test]
fn the_levels_and_the_spacings_give_the_triangles_that_the_specification_says() -> Result<()> {
    // A triangulation has 2 × its inner vertices + those on its edge − 2 triangles.
    let triangles =
        |inner: u64, outer: u64, front: u64| 2 * (inner - 1).pow(2) + 3 * outer + front - 2;
    for (spacing, expected) in [
        ("equal", triangles(5, 7, 2)),
        ("fractional-even", triangles(6, 8, 2)),
        ("fractional-odd", triangles(5, 7, 3)),
    ] {
        let flags = format!(
            "--set page=patch --set inner=4.5 --set outer=6.2 --set front=1.5 --set spacing={spacing}"
        );
        assert_eq!(draw(&flags)?.2, 2 * expected, "{spacing}: it is drawn twice");
    }
    Ok(())
}

#[test]
fn the_patchs_depths_are_those_of_the_bernstein_sum() -> Result<()> {
    let (bench, ..) =
        draw("--set page=patch --set inner=32 --set outer=32 --set front=32 --eye=0,-0.5,6")?;
    let (points, camera, depths) =
        (patch::control_points(&bench.settings), bench.settings.viewpoint(SIZE), bench.depths()?);
    for (u, v) in [(0.5, 0.5), (0.2, 0.7), (0.9, 0.1), (0.35, 0.92)] {
        let point: Vec3 = (0..16).map(|k| weights(u)[k % 4] * weights(v)[k / 4] * points[k]).sum();
        let distance = 0.5 / (1.0 - depths.at_point(&camera, point).x * 199.5 / 200.0);
        // A pixel is 0.005 units wide there, and the polygon offset adds about as much again.
        assert_near(distance, -camera.view.transform_point3(point).z, 0.015);
    }
    Ok(())
}
