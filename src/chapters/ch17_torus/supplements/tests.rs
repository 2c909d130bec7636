//! Products against their equations, triangles against their known counts, and sweeps against
//! Newell's patches.

use anyhow::Result;
use glam::{Mat4, Vec3};

use super::{objects, ruled};
use crate::chapters::ch17_torus::OUTLINE;
use crate::geometry::patches::Patches;
use crate::geometry::teapot::teapot;
use crate::scene::Object;
use crate::scene::inspect::NORMALS_PROGRAM;
use crate::testing::surfaces::{grid, object, random_patches};
use crate::testing::*;

fn shown(bench: &Bench) -> Vec<Object> {
    objects(&bench.settings)
}

#[test]
fn the_sphere_is_exact() -> Result<()> {
    let bench = Bench::new("-c 17 --book --set product=sphere")?;
    let sphere = &shown(&bench)[0].shape[0];
    assert_eq!(sphere.count(), 8);
    for point in bench.evaluate(sphere, Mat4::IDENTITY, &grid(0..8, 7))? {
        assert_near(point.position.length(), 1.0, 1e-5);
        if point.position.z.abs() < 0.999 {
            assert_near(point.normal, point.position, 1e-4);
        }
    }
    Ok(())
}

#[test]
fn the_other_products_have_their_known_points() -> Result<()> {
    // A quarter's middle is (d, d), with d = (1 + 2·weight·reach) / (2 + 2·weight).
    for (name, d) in [("cushion", 6.0 / 7.0), ("star", 0.35)] {
        let bench = Bench::new(&format!("-c 17 --book --set product={name}"))?;
        let middle = [surfaces::place(3, [0.5, 0.5])];
        let found = bench.evaluate(&shown(&bench)[0].shape[0], Mat4::IDENTITY, &middle)?;
        assert_near(found[0].position, [d * d, d * d, d], 1e-5);
    }
    Ok(())
}

#[test]
fn a_ruled_patch_is_cut_into_42_triangles_and_keeps_14() -> Result<()> {
    let bench =
        Bench::new("-c 17 --book --set tess=7 --set fewer-triangles=on --set pipeline=plain")?;
    for (degree, cut, kept) in
        [([1, 2], 42, 14), ([2, 1], 42, 14), ([1, 1], 42, 14), ([2, 2], 98, 98)]
    {
        let [patches, _] = random_patches(&mut Random::seeded(17), degree, 3)?.1;
        let six = [object(patches, Mat4::IDENTITY)];
        let count = |program| bench.count_primitives(|| bench.draw_objects(&six, program, &[]));
        assert_eq!([count(&ruled::UNCOLLAPSED)?, count(&NORMALS_PROGRAM)?], [6 * cut, 6 * kept]);
    }
    Ok(())
}

#[test]
fn the_disc_keeps_its_shape_with_fewer_triangles() -> Result<()> {
    let mut bench = Bench::new("-c 17 --book --set tess=7 --set product=disc")?;
    let disc = &shown(&bench)[..1];
    let mut pictures = Vec::new();
    for (fewer, triangles) in [("off", 15 * 98), ("on", 6 * 98 + 9 * 14)] {
        bench.settings.assign("fewer-triangles", fewer)?;
        let draw = || bench.draw_objects(disc, &NORMALS_PROGRAM, &[]).map(|p| pictures.push(p));
        assert_eq!(bench.count_primitives(draw)?, triangles);
    }
    assert!(pictures[0].count(|normal| normal.z > 0.999) > 3000);
    assert_eq!(pictures[0].differences(&pictures[1], 0.01), []);
    Ok(())
}

#[test]
fn the_sweeps_are_the_teapots_handle_and_spout() -> Result<()> {
    let bench = Bench::new("-c 17 --book --set sweep=on")?;
    let points = |patches: &Patches, first: usize| -> Result<Vec<Vec3>> {
        // Sixteen points of a bicubic patch decide its net.
        let found = bench.evaluate(patches, Mat4::IDENTITY, &grid(first..first + 4, 3))?;
        Ok(found.iter().map(|point| point.position).collect())
    };
    let bodies = OUTLINE.truth.unwrap()(&bench.settings)?.bodies;
    let [pot, _torus, swept, _guides] = &bodies[..] else { panic!("there are four objects") };
    assert_eq!(pot.shape[0].count(), 24);
    for (ours, first, newells) in
        [(&swept.shape[0], 0, 12), (&swept.shape[1], 0, 16), (&pot.shape[0], 12, 20)]
    {
        for (found, expected) in points(ours, first)?.into_iter().zip(points(&teapot(), newells)?) {
            assert_near(found, expected, 1e-5);
        }
    }
    let picture = Capturer::floats(160, 120).show("-c 17 --set sweep=on --set tess=4")?;
    assert!(picture.count(|pixel| pixel.x > 2.0 * pixel.y) > 10, "the guides show");
    Ok(())
}
