//! Each supplement makes the change that it promises.

use anyhow::Result;
use glam::{Mat4, UVec2, Vec3, Vec4, vec3};

use crate::chapters::ch18_lighting::materials::Materials;
use crate::chapters::ch21_bump::bumps::Bumps;
use crate::chapters::ch22_shadows::lights::LightSource;
use crate::chapters::ch22_shadows::maps::ShadowMaps;
use crate::chapters::ch22_shadows::{SUN_MAP, SURFACE, SURFACE_DEPTH, materials};
use crate::geometry::light::Light;
use crate::geometry::teapot::{teapot, thick_teapot};
use crate::testing::surfaces::{grid, place, square};
use crate::testing::*;

const BOOK: &str = "-c 22 --book --set msaa=1 --set mirror-size=16";

/// The light on a floor at z = 0, under a card of side 1 at z = 1, seen by the settings' eye.
fn floor_under_a_card(bench: &Bench, sources: &[LightSource]) -> Result<Image> {
    let floor = square(Vec3::ZERO, Vec3::Z, 3.0);
    let casters = bench.scene(&[floor.clone(), square(Vec3::Z, Vec3::Z, 1.0)])?;
    let (mut shadows, mut table) = (ShadowMaps::new(&bench.gl)?, Materials::new(&bench.gl)?);
    table.update(&materials(&bench.settings))?;
    let frame = &bench.frame();
    shadows.render(frame, crate::lesson::SceneState::of(frame), sources, 2.0, |light| {
        casters.draw(frame, light, &SURFACE_DEPTH, &[])
    })?;
    bench.draw_objects(&[floor], &SURFACE, &[&shadows, &table, &Bumps])
}

#[test]
fn the_thick_teapot_adds_eight_patches_that_continue_its_surface_inside_it() -> Result<()> {
    let (bench, thin, thick) = (Bench::new(BOOK)?, teapot(), thick_teapot());
    assert_eq!(thick.count(), 40);
    assert_eq!(thick.coordinates().len() - thin.coordinates().len(), 3 * 50);
    let evaluate = |places: &[Vec4]| bench.evaluate(&thick, Mat4::IDENTITY, places);
    let radius = |position: Vec3| position.truncate().length();
    let widest = |places: &[Vec4]| -> Result<f32> {
        Ok(evaluate(places)?.iter().map(|point| radius(point.position)).fold(0.0, f32::max))
    };

    // The free edge of the inner wall is the quarter circle at 1.4 times its size.
    let edge: Vec<Vec4> = (0..=64).map(|step| place(32, [1.0, step as f32 / 64.0])).collect();
    assert_near(widest(&edge)? / 1.4, 1.004092, 2e-6);
    assert_near(widest(&edge[32..=32])? / 1.4, 1.004092, 2e-6);
    let profile: Vec<Vec4> = (0..=64).map(|step| place(32, [step as f32 / 64.0, 0.0])).collect();
    assert!((1.58..1.585).contains(&widest(&profile)?));

    for quarter in 0..4 {
        for (before, after) in [(32 + quarter, quarter), (24 + quarter, 36 + quarter)] {
            let seam = evaluate(&[place(before, [1.0, 0.3]), place(after, [0.0, 0.3])])?;
            assert_near(seam[0].position, seam[1].position, 1e-6);
            assert!(seam[0].normal.dot(seam[1].normal) > 0.8);
        }
    }
    assert!(evaluate(&grid(32..40, 8))?.iter().all(|p| (0.19..2.41).contains(&p.position.z)));
    Ok(())
}

#[test]
fn thick_walls_stop_the_light_that_leaks_on_to_the_handle() -> Result<()> {
    let mut capturer = Capturer::floats(160, 120);
    let scene = format!("{BOOK} --eye -0.9,-3.4,2 --set angle=100 --set bias-factor=6");
    let mut show = |more: &str| capturer.show(&format!("{scene} {more}"));
    let (patches, thin, thick) = (show("--view patch")?, show("")?, show("--set thick-walls=on")?);
    let is_handle = |pixel: &UVec2| (12.0..16.0).contains(&patches.at(*pixel).z.round());
    let spots: Vec<UVec2> = thick.differences(&thin, 0.1).into_iter().filter(is_handle).collect();
    assert!(spots.len() > 5, "only {} pixels of the handle change", spots.len());
    assert!(spots.iter().all(|&pixel| thick.at(pixel).x < thin.at(pixel).x));
    Ok(())
}

/// The map has 16 texels for 4 units, and the card's edge at x = 0.5 lies between two of them.
#[test]
fn nine_comparisons_spread_an_edge_evenly_over_three_texels_instead_of_one() -> Result<()> {
    let light = Light::new(Vec4::Z, Vec3::ZERO, Vec3::ONE);
    let overhead = [LightSource { light, is_on: true, map: Some(&SUN_MAP) }];
    for (switch, width) in [("off", 0.25), ("on", 0.75)] {
        let bench = Bench::new(&format!("{BOOK} --set shadow-size=16 --set soft-edges={switch}"))?;
        let picture = floor_under_a_card(&bench, &overhead)?;
        let eye = bench.frame().viewpoint();
        let side = 1.0 / (eye.projection * eye.view).project_point3(Vec3::X).x;
        for step in 0..64 {
            let along = side * step as f32 / 64.5;
            let expected = (0.5 + (along - 0.5) / width).clamp(0.0, 1.0);
            for pixel in [UVec2::new(64 + step, 64), UVec2::new(64, 64 - step)] {
                assert_near(linear(picture.at(pixel)).x, expected, 0.01);
            }
        }
    }
    Ok(())
}

#[test]
fn the_shadow_follows_the_moving_light() -> Result<()> {
    let mut bench = Bench::new(BOOK)?;
    // The middle of the card's shadow, which a quarter turn takes three seconds to carry on.
    let places = [vec3(0.2, -1.0, 0.0), vec3(1.0, 0.2, 0.0), vec3(-0.2, 1.0, 0.0)];
    for (time, shaded) in [0, 3, 6].into_iter().zip(places) {
        let flags = format!("{BOOK} --set shadow-size=128 --set light-orbit=on --time {time}");
        bench.settings = settings(&flags);
        let picture = floor_under_a_card(&bench, &super::moving_light::lights(&bench.settings))?;
        for point in places {
            let direct = if point == shaded { 0.0 } else { 0.8 * 0.70014 };
            let found = linear(picture.at_point(&bench.frame().viewpoint(), point));
            assert_near(found.x, 0.2 + direct, 0.002);
        }
    }
    Ok(())
}
