//! Bounding volumes and the frustum.

use std::f64::consts::FRAC_PI_4;

use anyhow::Result;
use glam::{DMat3, DQuat, DVec2, DVec3, UVec2, Vec4, dvec3};

use super::super::crowd::{Camera, Crowd};
use super::super::frustum::Containment::{Inside, Outside, Straddling};
use super::super::frustum::{Contact, Containment, Frustum, Test};
use super::super::paint;
use super::super::params::{FAR, FIELD, HEADING, NEAR};
use super::super::queries::volume;
use super::super::volume::{Cuboid, Volume, VolumeKind, covariance, eigen};
use super::assert_close;
use crate::gl::{self, Query};
use crate::lesson::Choice;
use crate::testing::{Bench, Random};

const FRUSTUM: Frustum = Frustum { tangents: DVec2::ONE, near: 1.0, far: 10.0 };
const TESTS: [Test; 3] = [Test::Offsets, Test::Edges, Test::Axes];

fn aligned(centre: [f64; 3], half: [f64; 3]) -> Cuboid {
    Cuboid { centre: centre.into(), axes: DMat3::IDENTITY, half: half.into() }
}

fn verdicts(cuboid: Cuboid) -> [Containment; 3] {
    TESTS.map(|test| FRUSTUM.classify(&Volume::Box(cuboid), test, DVec3::ZERO))
}

fn random_box(random: &mut Random) -> Cuboid {
    let mut point = |range| random.point(range).as_dvec3();
    Cuboid {
        centre: point(-12.0..12.0) + 6.0 * DVec3::Z,
        axes: DMat3::from_quat(DQuat::from_scaled_axis(point(-3.0..3.0))),
        half: point(-2.5..2.8).exp(),
    }
}

#[test]
fn the_covariance_finds_a_turned_box() {
    let axes = DMat3::from_rotation_z(FRAC_PI_4);
    let points = Cuboid { axes, ..aligned([7.0, -4.0, 2.0], [3.0, 2.0, 1.0]) }.corners();
    let (found, expected) =
        (covariance(&points).unwrap(), [6.5, 2.5, 0.0, 2.5, 6.5, 0.0, 0.0, 0.0, 1.0]);
    assert!(found.abs_diff_eq(DMat3::from_cols_array(&expected), 1e-9), "{found}");
    assert!(eigen(found).0.abs_diff_eq(dvec3(9.0, 4.0, 1.0), 1e-9));
    assert_close(Volume::Box(Cuboid::oriented(&points).unwrap()).size(), 48.0);
    assert_close(Volume::Box(Cuboid::along(DMat3::IDENTITY, &points).unwrap()).size(), 100.0);

    let mut random = Random::seeded(5);
    for cuboid in (0..100).map(|_| random_box(&mut random)) {
        let fitted = Cuboid::oriented(&cuboid.corners()).unwrap();
        assert_close(fitted.half.element_product() / cuboid.half.element_product(), 1.0);
    }
}

#[test]
fn a_line_has_a_flat_box_centred_on_its_range_and_nothing_has_none() {
    let cuboid = Cuboid::oriented(&[0.0, 1.0, 8.0].map(|t| t * dvec3(0.6, 0.0, 0.8))).unwrap();
    assert!(cuboid.half.abs_diff_eq(4.0 * DVec3::X, 1e-9));
    assert!(cuboid.centre.abs_diff_eq(dvec3(2.4, 0.0, 3.2), 1e-9));
    assert_eq!(verdicts(cuboid), [Straddling; 3]);
    assert!(Cuboid::oriented(&[]).is_none() && Volume::sphere(&[]).is_none());
}

#[test]
fn outcodes_add_up_the_planes_and_the_shortcuts_agree_with_them() {
    let [a, b] =
        [dvec3(-2.0, 0.0, 0.5), dvec3(15.0, 15.0, 12.0)].map(|point| FRUSTUM.outcode(point));
    assert_eq!([a, b, a | b], [5, 42, 47]);
    let mut random = Random::seeded(6);
    for point in (0..5000).map(|_| random.point(-12.0..12.0).as_dvec3()) {
        assert_eq!(FRUSTUM.contains(point), FRUSTUM.outcode(point) == 0, "{point}");
    }
}

#[test]
fn a_cube_moves_the_planes_by_one_and_two() {
    let cube = |x| aligned([x, 0.0, 5.0], [1.0; 3]);
    let offsets = FRUSTUM.offsets(&Volume::Box(cube(0.0)), cube(0.0).centre);
    assert_eq!([offsets.outer, offsets.inner], [[1.0, 1.0, 2.0, 2.0, 2.0, 2.0]; 2]);
    assert_eq!([0.0, 5.0, 8.0].map(|x| verdicts(cube(x))[0]), [Inside, Straddling, Outside]);
    // The drawn faces close up into a pyramid without its tip.
    assert!((volume(&FRUSTUM.faces([0.0; 6])) - 4.0 * 999.0 / 3.0).abs() < 1e-6);
}

#[test]
fn any_point_of_a_box_may_stand_for_it() {
    let mut random = Random::seeded(7);
    for _ in 0..1000 {
        let (cuboid, shares) = (random_box(&mut random), random.point(-1.0..1.0).as_dvec3());
        let volume = Volume::Box(cuboid);
        let reference = volume.point(shares);
        assert!(cuboid.contains(reference));
        // By the definition: how much each plane's g changes from the point to each corner.
        let changes = cuboid.corners().map(|corner| {
            let DVec3 { x, y, z } = corner - reference;
            [-z, z, -x - z, x - z, -y - z, y - z]
        });
        let offsets = FRUSTUM.offsets(&volume, reference);
        for plane in 0..6 {
            let most = |sign: f64| changes.iter().map(|g| sign * g[plane]).fold(f64::MIN, f64::max);
            assert_close(offsets.outer[plane], most(-1.0));
            assert_close(offsets.inner[plane], most(1.0));
        }
        assert_eq!(FRUSTUM.classify(&volume, Test::Offsets, shares), verdicts(cuboid)[0]);
    }
}

#[test]
fn the_offsets_keep_a_cube_or_a_sphere_beyond_an_edge() {
    assert_eq!(verdicts(aligned([12.0, 0.0, 11.0], [1.5; 3])), [Straddling, Outside, Outside]);
    // The edge is √5 away.
    for (radius, exact) in [(2.23, Outside), (2.24, Straddling)] {
        let sphere = Volume::Sphere { centre: dvec3(12.0, 0.0, 11.0), radius };
        assert_eq!(
            TESTS.map(|test| FRUSTUM.classify(&sphere, test, DVec3::ZERO)),
            [Straddling, exact, exact]
        );
    }
}

#[test]
fn only_a_cross_product_separates_a_slanting_rod() {
    let axes = DMat3::from_rotation_z(-FRAC_PI_4);
    let rod = Cuboid { axes, ..aligned([6.0, 6.0, 5.0], [4.0, 0.2, 0.2]) };
    assert_eq!(verdicts(rod), [Straddling, Outside, Outside]);
    assert!(FRUSTUM.separating_axis(&rod).unwrap().candidate >= 8);
}

#[test]
fn a_box_around_the_frustum_and_a_slab_through_it_are_visible() {
    for (depth, contact) in [(20.0, Contact::FrustumCorner), (0.5, Contact::FrustumEdge)] {
        let cuboid = aligned([0.0, 0.0, 5.0], [20.0, 20.0, depth]);
        assert_eq!((FRUSTUM.contact(&cuboid), verdicts(cuboid)), (Some(contact), [Straddling; 3]));
    }
}

#[test]
fn the_exact_tests_agree_and_the_offsets_never_contradict_them() {
    let (mut random, mut cases) = (Random::seeded(10), Vec::new());
    for cuboid in (0..4000).map(|_| random_box(&mut random)) {
        let (contact, verdict) = (FRUSTUM.contact(&cuboid), verdicts(cuboid)[0]);
        assert_eq!(contact.is_some(), FRUSTUM.separating_axis(&cuboid).is_none(), "{cuboid:?}");
        assert!(verdict != Outside || contact.is_none(), "{cuboid:?}");
        let is_within = cuboid.corners().iter().all(|&corner| FRUSTUM.outcode(corner) == 0);
        assert_eq!(verdict == Inside, is_within, "{cuboid:?}");
        if !cases.contains(&(contact, verdict)) {
            cases.push((contact, verdict));
        }
    }
    // Outside, inside, a false positive, and straddling with each of the four witnesses.
    assert_eq!(cases.len(), 7, "{cases:?}");
}

#[test]
fn no_test_drops_an_object_that_opengl_draws_a_pixel_of() -> Result<()> {
    let mut bench = Bench::sized("-c visibility --set count=150", UVec2::new(144, 96))?;
    let (crowd, mut random) = (Crowd::new(&bench.gl, &bench.settings)?, Random::seeded(11));
    let query = Query::new(&bench.gl, "samples", gl::SAMPLES_PASSED)?;
    let (mut at_the_rim, mut dropped) = (0, 0);
    for _ in 0..8 {
        for (param, range) in
            [(&HEADING, -180.0..180.0), (&FIELD, 5.0..70.0), (&NEAR, 0.1..3.0), (&FAR, 3.5..9.0)]
        {
            bench.settings.set(param, random.real(range).into());
        }
        let (camera, frame) = (Camera::new(&bench.settings), bench.frame());
        // With no depth test, one object cannot hide another.
        bench.target.bind();
        let mut setup = paint::solid(&frame, &camera.viewpoint());
        for (number, object) in crowd.objects.iter().enumerate() {
            let counting = query.begin();
            crowd.draw(&frame, &mut setup, number, Vec4::ONE)?;
            drop(counting);
            let pixels = query.wait();
            for volume in
                VolumeKind::ALL.iter().map(|&kind| camera.in_own_frame(&object.volume(kind)))
            {
                for test in TESTS {
                    let verdict = camera.frustum.classify(&volume, test, DVec3::ZERO);
                    assert!(verdict != Outside || pixels == 0, "{test:?} drops {volume:?}");
                    assert!(verdict != Inside || pixels > 0, "{test:?} finds {volume:?} inside");
                    at_the_rim += usize::from(verdict == Straddling && pixels > 0);
                    dropped += usize::from(verdict == Outside);
                }
            }
        }
    }
    assert!(at_the_rim > 500 && dropped > 3000, "{at_the_rim} at the rim, {dropped} dropped");
    bench.gl.check()
}
