//! The new terms against their known values, and the other switches against the chapter's picture.

use anyhow::Result;
use glam::{Vec3, Vec4, vec3};

use super::{Model, hemisphere};
use crate::chapters::ch18_lighting::materials::{Material, Materials};
use crate::chapters::ch18_lighting::{SURFACE, materials};
use crate::geometry::light::Light;
use crate::scene::{Lights, stage};
use crate::testing::surfaces::square;
use crate::testing::*;

/// The light from the middle of a square about the origin.
fn shade(
    bench: &Bench,
    normal: Vec3,
    material: Material,
    sources: &[Option<Light>],
) -> Result<Vec3> {
    let (lights, mut table) = (Lights::new(&bench.gl)?, Materials::new(&bench.gl)?);
    lights.load(sources)?;
    table.define(0, material)?;
    let (specimen, model) = ([square(Vec3::ZERO, normal, 1.0)], Model::chosen(&bench.settings));
    Ok(linear(bench.draw_objects(&specimen, &SURFACE, &[&lights, &table, &model])?.centre()))
}

/// The lesson's picture with these assignments, and the calls that drew it.
fn show(capturer: &mut Capturer, assignments: &str) -> Result<(Image, String)> {
    let sets: String = assignments.split_whitespace().map(|set| format!(" --set {set}")).collect();
    let flags = format!("-c 18 --set tess=4 --set msaa=1 --set pipeline=plain{sets}");
    let (picture, trace) = gl().trace(|| capturer.show(&flags));
    Ok((picture?, trace.to_string()))
}

#[test]
fn ten_degrees_from_the_mirror_direction_phongs_highlight_is_the_dimmer() -> Result<()> {
    let mut bench = Bench::new("-c 18 --book --keys B1")?;
    let gloss = Material::new(Vec3::ZERO, Vec3::ONE, 60.0, 1.0, 1.0);
    let lamp = [Some(Light::new(Vec4::Z, Vec3::ZERO, Vec3::ONE))];
    let (sine, cosine) = 5_f32.to_radians().sin_cos();
    for (phong, lobe) in [("off", 0.796), ("on", 0.632)] {
        bench.settings.assign("phong", phong)?;
        for side in [1.0, -1.0] {
            let found = shade(&bench, side * vec3(sine, 0.0, cosine), gloss, &lamp)?;
            assert_near(found.x / cosine, lobe, 1e-3);
        }
    }
    Ok(())
}

#[test]
fn the_sky_and_the_ground_give_their_known_light_in_place_of_ambient() -> Result<()> {
    let normal = vec3(0.75_f32.sqrt(), 0.0, 0.5);
    let mut bench = Bench::new("-c 18 --book --keys 1 --set hemisphere=alone")?;
    let gold = materials(&bench.settings)[0];
    let mut seen = |eye: Vec3, mode: &str| {
        bench.settings.eye = eye;
        bench.settings.assign("hemisphere", mode)?;
        let lights = hemisphere::beside(&bench.settings, stage::lights(&bench.settings));
        shade(&bench, normal, gold, &lights)
    };
    let (above, below) = (vec3(8.0, 0.0, 6.0), vec3(-8.0, 0.0, -6.0));
    assert_near(seen(above, "alone")?, [0.215625, 0.192, 0.0775], 2e-5);
    assert_near(seen(below, "alone")?, [0.121875, 0.096, 0.0325], 2e-5);
    // The lamp adds 0.8 cos 60° cos 45° of the gold, and none of its ambient light.
    let lit = vec3(0.215625, 0.192, 0.0775) + 0.282843 * gold.diffref;
    assert_near(seen(above, "on")?, lit, 2e-5);
    Ok(())
}

#[test]
fn each_half_of_the_scissored_picture_is_its_models() -> Result<()> {
    let capturer = &mut Capturer::floats(97, 72);
    let (right, _) = show(capturer, "shininess=8")?;
    for (name, whole) in [("lambert", "lighting=lambert"), ("phong", "phong=on")] {
        let (left, _) = show(capturer, &format!("shininess=8 {whole}"))?;
        let unlike = left.differences(&right, 0.01);
        assert!(unlike.iter().any(|at| at.x < 48) && unlike.iter().any(|at| at.x >= 48));
        let (halves, _) = show(capturer, &format!("shininess=8 scissor={name}"))?;
        for (at, pixel) in halves.iter() {
            assert_eq!(pixel, if at.x < 48 { &left } else { &right }.at(at), "{name} at {at}");
        }
    }
    Ok(())
}

#[test]
fn early_tests_change_the_shader_and_no_pixel() -> Result<()> {
    let capturer = &mut Capturer::floats(96, 72);
    let ((late, before), (early, after)) = (show(capturer, "")?, show(capturer, "early-tests=on")?);
    assert!(after.contains("early_fragment_tests") && !before.contains("early_fragment_tests"));
    assert_eq!(early.differences(&late, 0.0), []);
    Ok(())
}

#[test]
fn subroutines_change_the_calls_and_no_pixel() -> Result<()> {
    let capturer = &mut Capturer::floats(96, 72);
    let everything = "scissor=phong hemisphere=on early-tests=on nets=on wireframe=on";
    for others in ["", "lighting=lambert", "phong=on tinted-highlights=off", everything] {
        let (switched, before) = show(capturer, others)?;
        let (pointed, after) = show(capturer, &format!("{others} subroutines=on"))?;
        assert!(after.contains("glUniformSubroutinesuiv") && !before.contains("Subroutine"));
        assert_eq!(pointed.differences(&switched, 1e-5), [], "{others}");
    }
    Ok(())
}
