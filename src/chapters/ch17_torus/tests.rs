//! Checks with known answers.

use glam::{Vec2, vec3};

use super::product::{Curve, spherical_product, torus};
use super::*;
use crate::geometry::patches::{Grid, Layout};
use crate::scene::TEAPOT;
use crate::testing::surfaces::{grid, place};
use crate::testing::*;

const BOOK: &str = "-c 17 --book";

/// The meridian of a cylinder.
fn upright_line() -> Curve {
    Curve { degree: 1, step: 1, points: vec![vec3(1.0, 0.0, 1.0), vec3(1.0, 1.0, 1.0)] }
}

#[test]
fn the_circle_is_exact_but_not_evenly_paced() -> Result<()> {
    let cylinder = spherical_product(&Curve::unit_circle(), &upright_line())?;
    let places = [place(0, [0.5, 0.0]), place(0, [0.25, 0.0])];
    let found = Bench::new(BOOK)?.evaluate(&cylinder, Mat4::IDENTITY, &places)?;
    assert_near(found[0].position, [-0.5, 0.866025, 0.0], 2e-6);
    assert_near(found[1].position, [0.038462, 0.999260, 0.0], 2e-6);
    assert_near(found[1].position.truncate().to_angle().to_degrees(), 87.796, 1e-3);
    Ok(())
}

#[test]
fn the_torus_is_nine_patches_cut_from_a_grid_of_49_points() {
    let torus = torus(1.0, 0.5);
    let strides = Grid { np: 3, nq: 3, stride_p: 56, stride_q: 8, stride_u: 28, stride_v: 4 };
    assert_eq!((torus.degree(), torus.layout()), ([2, 2], &Layout::Strided(strides)));
    assert_eq!(torus.coordinates().len(), 196);
    let point = |i: usize| glam::Vec4::from_slice(&torus.coordinates()[28 * i + 4 * i..]);
    assert_near(point(0), [0.625, 1.082532, 0.433013, 1.0], 1e-6);
    assert_near(point(1), [-0.125, 0.216506, 0.216506, 0.25], 1e-6);
    assert_near(point(5), [1.0, 0.0, 0.0, 0.25], 1e-6);
    let starts: Vec<usize> = (0..9).map(|k| torus.offset(k, 0, 0)).collect();
    assert_eq!(starts, [0, 8, 16, 56, 64, 72, 112, 120, 128]);
}

#[test]
fn every_point_is_on_the_torus_with_the_outward_normal() -> Result<()> {
    for pipeline in ["plain", "specialised"] {
        let bench = Bench::new(&format!("{BOOK} --set pipeline={pipeline}"))?;
        let evaluate = |places: &[_]| bench.evaluate(&torus(1.0, 0.5), Mat4::IDENTITY, places);
        for point in evaluate(&grid(0..9, 10))? {
            let from_centre_line = point.position - point.position.with_z(0.0).normalize();
            assert_near(from_centre_line.length(), 0.5, 1e-6);
            assert_near(point.normal, from_centre_line / 0.5, 2e-6);
        }
        let middles = evaluate(&[place(0, [0.5, 0.5]), place(8, [0.5, 0.5])])?;
        assert_near(middles[0].position, [-0.375, 0.649519, 0.433013], 2e-6);
        assert_near(middles[0].normal, [0.25, -0.433013, 0.866025], 2e-6);
        assert_near(middles[1].homogeneous, [1.5 * 0.5625, 0.0, 0.0, 0.5625], 1e-6);
        assert_near(middles[1].normal, Vec3::X, 1e-6);
    }
    Ok(())
}

#[test]
fn arcs_need_not_share_their_ends_but_must_be_whole() -> Result<()> {
    let points =
        [[1.0, 0.0, 1.0], [1.0, 1.0, 1.0], [2.0, 3.0, 1.0], [4.0, 8.0, 2.0]].map(Vec3::from);
    let mut meridian = Curve { degree: 1, step: 2, points: points.to_vec() };
    let cylinders = spherical_product(&Curve::unit_circle(), &meridian)?;
    assert_eq!(cylinders.count(), 6);
    let places = grid(0..6, 1);
    let found = Bench::new(BOOK)?.evaluate(&cylinders, Mat4::IDENTITY, &places)?;
    for (place, point) in places.iter().zip(found) {
        let expected = if place.z % 2.0 == 0.0 { [1.0, place.y] } else { [2.0, 3.0 + place.y] };
        assert_near(
            Vec2::new(point.position.truncate().length(), point.position.z),
            expected,
            1e-6,
        );
    }
    meridian.points.pop();
    assert_refused(spherical_product(&Curve::unit_circle(), &meridian), "no whole arcs");
    Ok(())
}

#[test]
fn the_ring_follows_the_spout_and_spins_on_its_own() {
    let ring = |flags: &str, point: Vec3| {
        objects(&settings(&format!("{BOOK} {flags}")))[1].matrix.transform_point3(point)
    };
    assert_near(ring("", Vec3::ZERO), [1.033333, 0.0, 0.688889], 1e-6);
    assert_near(ring("", 1.5 * Vec3::X), [1.183333, 0.0, 0.688889], 1e-6);
    assert_near(ring("--time 0.25", 1.5 * Vec3::X), [1.033333, -0.15, 0.688889], 1e-6);
    // A day later it has lost no precision.
    assert_near(ring("--time 86400.25", 1.5 * Vec3::X), [1.033333, -0.15, 0.688889], 1e-6);
    // The teapot has made a quarter of a turn, and the ring two whole ones.
    assert_near(ring("--set spin=on --time 2", Vec3::ZERO), [0.0, 1.033333, 0.688889], 1e-6);
    assert_near(ring("--set spin=on --time 2", 1.5 * Vec3::X), [0.15, 1.033333, 0.688889], 1e-6);
}

#[test]
fn the_ring_clears_the_spout() -> Result<()> {
    let bench = Bench::new(BOOK)?;
    let heights = |index: usize, patches| -> Result<Vec<f32>> {
        let object = &objects(&bench.settings)[index];
        let points = bench.evaluate(&object.shape[0], object.matrix, &grid(patches, 32))?;
        Ok(points.iter().map(|point| point.position.z).collect())
    };
    assert_near(heights(1, 0..9)?.into_iter().fold(f32::MAX, f32::min), 0.5389, 1e-4);
    assert_near(heights(TEAPOT, 16..20)?.into_iter().fold(f32::MIN, f32::max), 0.501, 5e-4);
    Ok(())
}

#[test]
fn space_leaves_the_ring_spinning() {
    let mut settings = settings(&format!("{BOOK} --time 0.125"));
    for _ in 0..2 {
        let before = settings.driven_angle(&TORUS_SPIN);
        settings.press(" ");
        settings.time += 0.125;
        assert_near(settings.driven_angle(&TORUS_SPIN), before - FRAC_PI_2 / 2.0, 1e-6);
    }
}

#[test]
fn the_level_and_the_nets_apply_to_both_objects() -> Result<()> {
    let bench = Bench::new(&format!("{BOOK} --keys C+"))?;
    let draw = || bench.draw_objects(&objects(&bench.settings), &inspect::PARAMETERS_PROGRAM, &[]);
    assert_eq!(bench.count_primitives(draw)?, (32 + 9) * 2 * 11 * 11 + 32 * 24 + 9 * 12);
    Ok(())
}

/// The top of the ring faces straight up, so it has its colour times the light of a level plane.
#[test]
fn the_lesson_draws_a_blue_ring_above_the_spout() -> Result<()> {
    let flags = format!("{BOOK} --set tess=32 --set angle=90 --eye 0,0,12");
    let picture = Capturer::floats(33, 601).show(&flags)?;
    let viewpoint = settings(&flags).camera().viewpoint(33.0 / 601.0);
    let top = picture.at_point(&viewpoint, vec3(0.0, 1.033333, 0.838889));
    // Half a pixel from the top, the normal of so thin a tube has turned by 0.04.
    assert_near(linear(top), vec3(0.2, 0.3, 1.0) * vec3(0.765685, 0.765685, 0.865685), 0.025);
    Ok(())
}
