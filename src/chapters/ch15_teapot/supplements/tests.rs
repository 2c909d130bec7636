//! The thirteen teapots, against their known layout and against thirteen separate draws; and the
//! static mesh's limit.

use anyhow::Result;
use glam::{Mat4, UVec2, Vec3, Vec4};

use super::many_teapots::objects;
use super::static_mesh::triangulate;
use super::truth;
use crate::chapters::ch15_teapot::SURFACE;
use crate::geometry::patches::{Layout, Patches};
use crate::scene::{Lights, SCALE, stage, teapot};
use crate::testing::*;

const MANY: &str = "-c 15 --book --eye 3,6,7 --set many-teapots=on --set tess=4 --time 4";

#[test]
fn the_ring_has_its_known_places_and_colours() -> Result<()> {
    let bodies = truth(&settings(MANY))?.bodies;
    assert_eq!(bodies.len(), 13);
    // In four seconds the ring turns by a quarter. The middle of the pot's bottom is at z = −0.6.
    for (copy, bottom, colour) in [
        (0, [0.0, 0.0, -0.42], [1.0, 1.0, 1.0]),
        (1, [0.0, 0.95, -0.108], [1.0, 0.3, 0.3]),
        (4, [-0.95, 0.0, -0.108], [0.65, 1.0, 0.3]),
        (7, [0.0, -0.95, -0.108], [0.3, 1.0, 1.0]),
    ] {
        assert_near(bodies[copy].matrix.transform_point3(Vec3::ZERO), bottom, 1e-5);
        assert_near(bodies[copy].finish.diffuse, colour, 1e-5);
    }
    Ok(())
}

#[test]
fn one_call_draws_what_thirteen_would() -> Result<()> {
    let (together, trace) = gl().trace(|| Capturer::floats(160, 120).show(MANY));
    let trace = trace.to_string();
    let draws: Vec<&str> = trace.lines().filter(|call| call.contains("(GL_PATCHES")).collect();
    assert_eq!(draws, ["glDrawArraysInstanced(GL_PATCHES, 0, 1, 416);"]);

    let bench = Bench::sized(MANY, UVec2::new(160, 120))?;
    let lights = Lights::new(&bench.gl)?;
    lights.load(&stage::lights(&bench.settings))?;
    let copies = objects(&bench.settings, teapot(&bench.settings, SCALE));
    let mut apart = bench.draw_objects(&copies, &SURFACE, &[&lights])?;
    assert!(apart.count(|pixel| pixel.x > pixel.z + 0.2) > 50, "the red teapots show");
    apart.pixels.iter_mut().filter(|pixel| pixel.w == 0.0).for_each(|pixel| *pixel = Vec4::ONE);
    assert_eq!(together?.differences(&apart, 1e-4), []);
    Ok(())
}

#[test]
fn a_static_mesh_that_would_fill_the_memory_is_refused() -> Result<()> {
    let bench = Bench::new("--set tess=32")?;
    let layout = Layout::Indexed([0, 1, 2, 3].repeat(200_000));
    let patches = Patches::new([1, 1], 2, vec![0.0; 8], layout)?;
    let scene = bench.scene(&[surfaces::object(patches, Mat4::IDENTITY)])?;
    let drawn = triangulate(&bench.gl, &scene.surfaces[0], 32);
    assert_refused(drawn, "200000 patches at tess=32 is past the limit");
    Ok(())
}
