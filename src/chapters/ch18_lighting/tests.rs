//! Checks with known answers.

use std::mem::offset_of;

use glam::{Vec4, vec3, vec4};

use super::materials::{COLOUR, LIGHTING, MAX_MATERIALS, MatBlock};
use super::*;
use crate::geometry::light::Light;
use crate::testing::surfaces::square;
use crate::testing::*;

const BOOK: &str = "-c 18 --book";

/// Halfway between the book's light and an eye on the z axis.
const HALFWAY: Vec3 = vec3(0.0, 0.382683, 0.923880);

/// The middle pixel of a white square about the origin, made of `material`.
fn shade(
    bench: &Bench,
    normal: Vec3,
    material: Material,
    sources: &[Option<Light>],
) -> Result<Vec4> {
    let (lights, mut table) = (Lights::new(&bench.gl)?, Materials::new(&bench.gl)?);
    lights.load(sources)?;
    table.define(0, material)?;
    let specimen = [square(Vec3::ZERO, normal.normalize(), 1.0)];
    Ok(bench.draw_objects(&specimen, &SURFACE, &[&lights, &table])?.centre())
}

/// The material with half its reflectance, so that twice its light can be read unclamped.
fn halved(Material { diffref, specref, shininess, wa, we, .. }: Material) -> Material {
    Material::new(diffref / 2.0, specref / 2.0, shininess, wa, we)
}

#[test]
fn w_has_its_known_values() -> Result<()> {
    static PROBE: Stages = Stages::new("W probe", &["w_factor.comp"]);
    let bench = Bench::new(BOOK)?;
    for (x, wa, expected) in [
        (0.5, 5.0, 0.5625),
        (0.2, 5.0, 0.462144),
        (0.5, 2.0, 0.515625),
        (0.3, 1.0, 0.3),
        (0.0, 5.0, 0.0),
        // Rounding can take a cosine past 1, and the power's base below 0.
        (1.0 + f32::EPSILON, 5.0, 1.0),
    ] {
        let [w] = bench.probe(&bench.frame().setup(&PROBE), &[vec4(x, wa, 5.0, 0.0)])?[0];
        assert_near(w.x, expected, 2e-6);
    }
    Ok(())
}

#[test]
fn each_material_has_its_known_colour_in_both_models_and_on_both_sides() -> Result<()> {
    let mut bench = Bench::new(BOOK)?;
    let (table, lights) = (materials(&bench.settings), stage::lights(&bench.settings));
    for (source, number, lambert, blinn_phong, pixel) in [
        (1, 0, [0.574264, 0.459411, 0.173137], [0.578582, 0.463729, 0.176838], [199, 180, 116]),
        (1, 1, [0.0, 0.306274, 0.865685], [0.101818, 0.408092, 0.967504], [90, 170, 251]),
        (0, 0, [0.765685, 0.765685, 0.865685], [0.801971, 0.801971, 0.901971], [231, 231, 243]),
    ] {
        for normal in [Vec3::Z, Vec3::NEG_Z] {
            bench.settings = settings(&format!("{BOOK} --keys {source}"));
            assert_near(linear(shade(&bench, normal, table[number], &lights)?), lambert, 2e-5);
            bench.settings.press("B");
            let glossy = shade(&bench, normal, table[number], &lights)?;
            assert_near(linear(glossy), blinn_phong, 2e-5);
            assert_eq!(bytes(glossy), pixel);
        }
    }
    Ok(())
}

#[test]
fn the_middle_of_the_highlight_is_white_or_takes_the_lights_colour() -> Result<()> {
    for pipeline in ["plain", "specialised"] {
        let mut bench = Bench::new(&format!("{BOOK} --keys B1 --set pipeline={pipeline}"))?;
        let (gold, lights) = (materials(&bench.settings)[0], stage::lights(&bench.settings));
        let unclamped =
            |bench: &Bench| shade(bench, HALFWAY, halved(gold), &lights).map(|p| 2.0 * linear(p));
        assert_near(unclamped(&bench)?, [1.35105, 1.210184, 0.762154], 5e-5);
        let clamped = shade(&bench, HALFWAY, gold, &lights)?;
        assert_eq!((bytes(clamped), clamped.x), ([255, 255, 225], 1.0));
        bench.settings.assign("tinted-highlights", "on")?;
        assert_near(unclamped(&bench)?, [1.221706, 1.08084, 0.651287], 5e-5);
    }
    Ok(())
}

#[test]
fn a_highlight_fades_with_distance_and_needs_the_light_in_front() -> Result<()> {
    let bench = Bench::new(&format!("{BOOK} --keys B1"))?;
    let gloss = Material::new(Vec3::ZERO, Vec3::ONE, 1.0, 5.0, 5.0);
    let from = |position: Vec3| {
        let light = Light::new(position.extend(1.0), Vec3::ZERO, Vec3::ONE);
        shade(&bench, Vec3::Z, gloss, &[Some(Light { attenuation: Vec3::Z, ..light })])
    };
    assert_near(linear(from(2.0 * Vec3::Z)?), Vec3::splat(0.25), 1e-5);
    assert_eq!(from(vec3(0.0, 2.0, -0.1))?, Vec4::W);
    // Straight behind, l + v is zero and has no direction.
    assert_eq!(from(Vec3::NEG_Z)?, Vec4::W);
    Ok(())
}

#[test]
fn emission_along_the_normal_shows_on_one_side_only() -> Result<()> {
    let mut bench = Bench::new(&format!("{BOOK} --keys 1 --set glow=1"))?;
    let (glowing, at_60_degrees) = (materials(&bench.settings)[0], vec3(3_f32.sqrt(), 0.0, 1.0));
    for _model in 0..2 {
        assert_near(linear(shade(&bench, at_60_degrees, glowing, &[])?), [0.3, 0.0, 0.0], 2e-5);
        assert_near(linear(shade(&bench, -at_60_degrees, glowing, &[])?), [0.2, 0.0, 0.0], 2e-5);
        bench.settings.press("B");
    }
    Ok(())
}

#[test]
fn each_object_takes_its_own_entry_and_redefining_one_ends_its_glow() -> Result<()> {
    let bench = Bench::new(&format!("{BOOK} --keys 1"))?;
    let (lights, mut table) = (Lights::new(&bench.gl)?, Materials::new(&bench.gl)?);
    lights.load(&[Some(Light::new(Vec4::Z, Vec3::ONE, Vec3::ZERO))])?;
    let red = |i: usize| i as f32 / 10.0 * Vec3::X;
    let matt = |i: usize| Material::new(red(i), Vec3::ZERO, 1.0, 1.0, 1.0);
    for i in 0..MAX_MATERIALS {
        table.define(i, matt(i).glowing(Vec3::Y, Vec3::ZERO, 1.0))?;
    }
    table.define(7, matt(7))?;
    let centre = |i: usize| vec3(0.2 * i as f32 - 0.9, 0.0, 0.0);
    let squares: Vec<_> = (0..MAX_MATERIALS).map(|i| square(centre(i), Vec3::Z, 0.15)).collect();
    let picture = bench.draw_objects(&squares, &SURFACE, &[&lights, &table])?;
    for i in 0..MAX_MATERIALS {
        let found = linear(picture.at_point(&bench.frame().viewpoint(), centre(i)));
        assert_near(found, red(i).with_y(f32::from(i != 7)), 1e-5);
    }
    Ok(())
}

#[test]
fn the_table_refuses_overflow_gaps_undefined_numbers_and_bad_exponents() -> Result<()> {
    let mut table = Materials::new(&gl())?;
    let with = |shininess, we| Material::new(Vec3::ONE, Vec3::ONE, shininess, 1.0, we);
    let good = with(1.0, 1.0);
    assert_refused(table.choose(0), "material 0 is not defined");
    assert_refused(table.define(1, good), "not the next free one");
    for bad in
        [with(0.0, 1.0), with(1.0, -1.0), with(f32::NAN, 1.0), good.glowing(Vec3::X, Vec3::X, 0.0)]
    {
        assert_refused(table.define(0, bad), "not positive");
    }
    table.update(&[good; MAX_MATERIALS])?;
    table.choose(MAX_MATERIALS - 1)?;
    assert_refused(table.define(MAX_MATERIALS, good), "room for 10 materials");
    assert_refused(table.choose(MAX_MATERIALS), "material 10 is not defined");
    gl().check()
}

#[test]
fn the_block_is_laid_out_as_the_driver_expects() -> Result<()> {
    let second = offset_of!(MatBlock, mat) + size_of::<Material>();
    assert_eq!((size_of::<MatBlock>(), second + offset_of!(Material, diffref)), (816, 128));
    let material = [
        ("emission0", offset_of!(Material, emission0)),
        ("emission1", offset_of!(Material, emission1)),
        ("diffref", offset_of!(Material, diffref)),
        ("specref", offset_of!(Material, specref)),
        ("shininess", offset_of!(Material, shininess)),
        ("wa", offset_of!(Material, wa)),
        ("we", offset_of!(Material, we)),
    ];
    Block::uniform::<MatBlock>("MatBlock")
        .members(&[("mtn", offset_of!(MatBlock, mtn))])
        .array::<Material>("mat", offset_of!(MatBlock, mat), MAX_MATERIALS, &material)
        .check(&Bench::new(BOOK)?, &SURFACE)
}

#[test]
fn the_keys_choose_the_model_and_the_colours() {
    assert_keys(18..=22, &LIGHTING, "BB", &["lambert", "blinn-phong", "lambert"]);
    assert_keys(18..=22, &COLOUR, "110", &["plain", "material", "material", "plain"]);
}

#[test]
fn the_book_opens_with_the_picture_of_chapter_17() -> Result<()> {
    let mut capturer = Capturer::floats(96, 72);
    let (before, now) = (capturer.show("-c 17 --book")?, capturer.show(BOOK)?);
    assert!(now.count(|pixel| pixel != Vec4::ONE) > 1000);
    assert_eq!(now.differences(&before, 1e-5), []);
    Ok(())
}
