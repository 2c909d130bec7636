//! Rays against Bézier patches, above all where that is hard: outlines, seams and poles.

use glam::{DAffine3, DMat4, DVec2, DVec3};

use super::{AHEAD, assert_close, parts, point, ray};
use crate::chapters::{ch17_torus::product, ch22_shadows::floor};
use crate::geometry::bezier::Net;
use crate::geometry::patches::{Grid, Layout, Patches};
use crate::geometry::teapot::teapot;
use crate::testing::{Random, surfaces::random_patches};
use crate::tracer::ray::{Ray, Span};
use crate::tracer::search::{Geometry, SearchOptions, TraceState};
use crate::tracer::shapes::{
    Shape,
    implicit::Implicit,
    patch::{Domain, Patch},
    piece::pieces,
};

fn geometry(sets: &[Patches]) -> Geometry {
    Geometry::new(
        parts(pieces(sets, DMat4::IDENTITY).into_iter().map(Shape::Piece)),
        SearchOptions::HIERARCHY,
    )
}

fn single(degree: [usize; 2], dimension: usize, coordinates: &[f32]) -> Patches {
    let indices = (0..(coordinates.len() / dimension) as u32).collect();
    Patches::new(degree, dimension, coordinates.to_vec(), Layout::Indexed(indices)).unwrap()
}

/// Aims at points of the surface, found by de Casteljau's algorithm. A third of them are on an
/// edge or a corner, and half of the rays come in almost flat. None may pass its point unstopped.
#[track_caller]
fn assert_watertight(patches: &Patches, rays: usize) {
    let (geometry, mut random) = (geometry(std::slice::from_ref(patches)), Random::seeded(5));
    let mut leaks = Vec::new();
    for case in 0..rays {
        let number = (random.real(0.0..1.0) * patches.count() as f32) as usize;
        let net = Net {
            degree: patches.degree(),
            points: Patch::new(patches, number, DMat4::IDENTITY).net_over(Domain::WHOLE),
        };
        let [u, v] = [(); 2].map(|()| f64::from(random.real(-0.1..1.1).clamp(0.0, 1.0)));
        let (target, normal) = (
            net.evaluate(u, v).0,
            net.evaluate(u.clamp(1e-4, 0.9999), v.clamp(1e-4, 0.9999)).1.normalize(),
        );
        let cosine =
            f64::from(if case % 2 == 0 { random.real(0.01..0.1) } else { random.real(0.1..1.0) });
        let along = normal.cross(point(&mut random, 1.0)).normalize();
        let direction = (1.0 - cosine * cosine).sqrt() * along
            + if case % 4 < 2 { cosine } else { -cosine } * normal;
        // From close by, so that no other part of the surface is likely to cover for a miss.
        let ray = Ray::new(target - 0.2 * direction, direction);
        match geometry
            .nearest(&ray, AHEAD, &mut TraceState::default())
            .filter(|hit| hit.t < 0.2 + 1e-4)
        {
            Some(hit) => {
                let Shape::Piece(piece) = &hit.part.shape else { unreachable!() };
                assert!(
                    piece.patch.at(hit.uv).point.distance(ray.at(hit.t)) < 1e-5,
                    "a hit is off the surface"
                );
            }
            None => leaks.push((number, u, v, cosine)),
        }
    }
    assert!(
        leaks.is_empty(),
        "{} of {rays} rays went through: {:?}",
        leaks.len(),
        &leaks[..leaks.len().min(8)]
    );
}

#[test]
fn newton_meets_a_saddle_in_three_steps() {
    let saddle = single([1, 1], 3, &[0.0, 0.0, 0.0, 0.0, 1.0, 0.0, 1.0, 0.0, 0.0, 1.0, 1.0, 1.0]);
    let (patch, ray) =
        (Patch::new(&saddle, 0, DMat4::IDENTITY), ray([0.0, 0.0, 1.0], [1.0, 1.0, -1.0]));
    let third = (0..2).fold(patch.newton_step(&ray, DVec2::splat(0.5)), |last, _| {
        patch.newton_step(&ray, last.uv)
    });
    assert_close([third.uv.x, third.uv.y, third.t], &[0.618034, 0.618034, 1.070466]);

    let geometry = geometry(&[saddle]);
    let hit = geometry.nearest(&ray, AHEAD, &mut TraceState::default()).unwrap();
    assert_close([hit.uv.x, hit.uv.y, hit.t], &[0.618034, 0.618034, 1.070466]);
    assert_close(
        hit.part.shape.normal(ray.at(hit.t), hit.uv).to_array(),
        &[-0.465341, -0.465341, 0.752938],
    );
}

#[test]
fn no_ray_slips_through_the_teapot_the_torus_or_the_plinth() {
    assert_watertight(&teapot(), 40_000);
    assert_watertight(&product::torus(1.0, 0.5), 10_000);
    assert_watertight(&floor::object(0.0).shape[0], 10_000);
}

#[test]
fn no_ray_slips_through_crumpled_patches_of_any_degree() {
    let mut random = Random::seeded(2);
    for (degree, dimension) in
        [([1, 1], 3), ([1, 4], 4), ([3, 2], 2), ([3, 3], 4), ([5, 7], 3), ([10, 10], 4)]
    {
        let (_, [indexed, _]) = random_patches(&mut random, degree, dimension).unwrap();
        assert_watertight(&indexed, 2000);
    }
}

#[test]
fn a_model_of_40000_patches_is_watertight_although_few_of_its_pieces_are_kept() {
    let (mut random, side) = (Random::seeded(3), 401);
    let height =
        |k: usize| [(k / side) as f32 / 8.0, (k % side) as f32 / 8.0, random.real(0.0..0.1)];
    let grid =
        Grid { np: 200, nq: 200, stride_p: 6 * side, stride_q: 6, stride_u: 3 * side, stride_v: 3 };
    let coordinates = (0..side * side).flat_map(height).collect();
    assert_watertight(&Patches::new([2, 2], 3, coordinates, Layout::Strided(grid)).unwrap(), 1000);
}

#[test]
fn the_torus_of_rational_patches_is_the_quartic() {
    let (patches, quartic) =
        (geometry(&[product::torus(1.0, 0.5)]), Implicit::torus(1.0, 0.5, DAffine3::IDENTITY));
    let (mut random, mut hits) = (Random::seeded(4), 0);
    for _ in 0..10_000 {
        let origin = point(&mut random, 3.0);
        let ray = Ray::new(origin, point(&mut random, 1.2) - origin);
        let found = patches.nearest(&ray, AHEAD, &mut TraceState::default()).map(|hit| hit.t);
        let known = quartic.intersect(&ray, AHEAD);
        // The control points are rounded to 32 bits, which a flat ray magnifies.
        assert!(
            found.zip(known).map_or(found == known, |(a, b)| (a - b).abs() < 1e-4),
            "{found:?}, not {known:?}"
        );
        hits += usize::from(known.is_some());
    }
    assert!(hits.min(10_000 - hits) > 1000, "both hits and misses must be tried, not {hits} hits");
}

#[test]
fn a_ray_down_the_axis_hits_the_poles_and_finds_their_normals() {
    let (pot, ray) = (geometry(&[teapot()]), ray([0.0, 0.0, 10.0], [0.0, 0.0, -1.0]));
    for (after, t, inward) in [(0.0, 6.85, DVec3::NEG_Z), (7.0, 10.0, DVec3::Z)] {
        let hit = pot.nearest(&ray, Span::beyond(after), &mut TraceState::default()).unwrap();
        assert_close([hit.t], &[t]);
        assert!(hit.part.shape.normal(ray.at(t), hit.uv).distance(inward) < 1e-3);
    }
}

#[test]
fn a_control_point_at_infinity_makes_a_half_cylinder_and_a_patch_with_no_area_nothing() {
    let arc = |z: f32| [1.0, 0.0, z, 1.0, 0.0, 1.0, 0.0, 0.0, -1.0, 0.0, z, 1.0];
    let half = geometry(&[single([1, 2], 4, [arc(0.0), arc(1.0)].as_flattened())]);
    let from_the_axis = |x: f64, y: f64| {
        half.nearest(&ray([0.0, 0.0, 0.5], [x, y, 0.0]), AHEAD, &mut TraceState::default())
    };
    assert_close(
        [(0.0, 1.0), (3.0, 1.0), (-1.0, 0.1), (0.0, -1.0)]
            .iter()
            .filter_map(|&(x, y)| from_the_axis(x, y))
            .map(|hit| hit.t),
        &[1.0; 3],
    );
    assert!(
        pieces(&[single([1, 1], 3, &[1.0; 12]), single([1, 1], 4, &[0.0; 16])], DMat4::IDENTITY)
            .is_empty()
    );
}
