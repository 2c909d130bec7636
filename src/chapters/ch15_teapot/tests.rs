//! Checks with known answers.

use std::f32::consts::FRAC_PI_4;
use std::mem::offset_of;

use glam::{DVec2, Mat4, Quat, UVec2, Vec2, Vec3, Vec4, vec2, vec3, vec4};

use super::*;
use crate::geometry;
use crate::geometry::light::Light;
use crate::geometry::patches::{Grid, Layout, MAX_DEGREE, Patches};
use crate::lesson::Pipeline;
use crate::scene::lights::{LsBlock, LsPar, MAX_LIGHTS};
use crate::scene::patches::BezPatch;
use crate::scene::transforms::TransBlock;
use crate::testing::surfaces::{grid, object, place, random_patches, square};
use crate::testing::*;

const BOOK: &str = "-c 15 --book";

/// A model matrix under which normals and tangents part ways.
fn skewed() -> Mat4 {
    let turn = Quat::from_axis_angle(vec3(1.0, 2.0, 3.0).normalize(), 0.3);
    Mat4::from_scale_rotation_translation(vec3(1.3, 0.8, 0.6), turn, vec3(0.1, -0.2, 0.3))
}

/// The middle pixel of a white square about the origin.
fn lit(bench: &Bench, normal: Vec3, sources: &[Option<Light>]) -> Result<Vec4> {
    let lights = Lights::new(&bench.gl)?;
    lights.load(sources)?;
    Ok(bench.draw_objects(&[square(Vec3::ZERO, normal, 1.0)], &SURFACE, &[&lights])?.centre())
}

#[test]
fn the_teapot_has_newells_control_points() {
    let pot = geometry::teapot::teapot();
    assert_eq!((pot.count(), pot.degree(), pot.coordinates().len()), (32, [3, 3], 3 * 290));
    let point =
        |n: usize| Vec3::from_slice(&pot.coordinates()[pot.offset(n / 16, n / 4 % 4, n % 4)..]);
    let points = || (0..512).map(point);
    let sum =
        |f: fn(Vec3) -> Vec3| points().map(|p| f(p).as_dvec3()).sum::<glam::DVec3>().as_vec3();
    assert_near(sum(|p| p), [18.9, 0.0, 883.275], 1e-4);
    assert_near(sum(Vec3::abs), [629.26, 312.44, 883.275], 1e-4);
    assert_eq!(points().reduce(Vec3::min), Some(vec3(-3.0, -2.0, 0.0)));
    assert_eq!(points().reduce(Vec3::max), Some(vec3(3.525, 2.0, 3.15)));
}

#[test]
fn the_body_and_the_spout_have_their_known_points_and_inward_normals() -> Result<()> {
    let places = [place(4, [0.25, 0.75]), place(16, [0.5, 0.5])];
    let found = Bench::new(BOOK)?.evaluate(&geometry::teapot::teapot(), Mat4::IDENTITY, &places)?;
    assert_near(found[0].position, [0.660811, -1.553115, 2.007422], 2e-6);
    assert_near(found[0].normal, [-0.350532, 0.841277, -0.411559], 2e-6);
    assert_near(found[1].position, [2.5375, -0.34125, 1.621875], 2e-6);
    assert_near(found[1].normal, [-0.214084, 0.960035, -0.180281], 2e-6);
    Ok(())
}

#[test]
fn normals_vanish_only_at_the_poles_of_the_knob_and_the_bottom() -> Result<()> {
    let places = grid(0..32, 10);
    let found = Bench::new(BOOK)?.evaluate(&geometry::teapot::teapot(), Mat4::IDENTITY, &places)?;
    for (place, point) in places.iter().zip(found) {
        if place.x == 0.0 && matches!(place.z as u32, 20..24 | 28..32) {
            assert_eq!(point.normal, Vec3::ZERO, "at {place}");
        } else {
            assert!(point.raw_normal.length_squared() > 2e-5, "at {place}");
            assert_near(point.normal.length(), 1.0, 1e-5);
        }
    }
    Ok(())
}

/// At its first corner, a bilinear patch has P = p₀₀, Pu = p₁₀ − p₀₀ and Pv = p₀₁ − p₀₀.
#[test]
fn a_rational_normal_is_the_cross_product_in_four_dimensions() -> Result<()> {
    let (p, pu, pv) =
        (vec4(1.0, 2.0, 3.0, 4.0), vec4(2.0, 0.0, 1.0, 1.0), vec4(0.0, 1.0, 0.0, 2.0));
    let coordinates = bytemuck::cast_slice(&[p, p + pv, p + pu, p + pu + pv]).to_vec();
    let patch = Patches::new([1, 1], 4, coordinates, Layout::Indexed(vec![0, 1, 2, 3]))?;
    let found = Bench::new(BOOK)?.evaluate(&patch, Mat4::IDENTITY, &[place(0, [0.0, 0.0])])?[0];
    assert_near(found.raw_normal, [3.0, 10.0, -1.0], 1e-5);
    assert_near(found.position, [0.25, 0.5, 0.75], 1e-6);
    Ok(())
}

#[test]
fn patches_of_every_degree_dimension_and_layout_agree_with_de_casteljau() -> Result<()> {
    let (bench, mut random) = (Bench::new(BOOK)?, Random::seeded(15));
    let degrees = (1..=MAX_DEGREE).flat_map(|n| (1..=MAX_DEGREE).map(move |m| [n, m]));
    for (degree, dimension) in degrees.flat_map(|degree| [2, 3, 4].map(|d| (degree, d))) {
        let (nets, sets) = random_patches(&mut random, degree, dimension)?;
        let mut places = grid([nets.len() - 1], 1);
        places.extend((0..nets.len()).map(|k| place(k, random.point(0.0..1.0).truncate())));
        for set in &sets {
            for (place, found) in places.iter().zip(bench.evaluate(set, skewed(), &places)?) {
                let (net, uv) = (&nets[place.z as usize], vec2(place.x, place.y).as_dvec2());
                assert_near(
                    found.position,
                    skewed().transform_point3(net.point(uv).as_vec3()),
                    1e-5,
                );
                assert_near(found.normal, net.normal(uv, skewed()), 1e-4);
            }
        }
    }
    Ok(())
}

/// Draws random patches with all five stages. Each set is moved so that a corner of its triangles
/// should lie at the origin, where the middle pixel shows its depth and normal uninterpolated.
fn draws_the_true_surface(pipeline: &str, cases: &[([usize; 2], usize)]) -> Result<()> {
    let bench = Bench::new(&format!("{BOOK} --set tess=4 --set pipeline={pipeline}"))?;
    let mut random = Random::seeded(150);
    for (case, &(degree, dimension)) in cases.iter().enumerate() {
        let (nets, sets) = random_patches(&mut random, degree, dimension)?;
        let (net, uv) = (&nets[4], DVec2::new(0.25, 0.5));
        let corner = skewed().transform_point3(net.point(uv).as_vec3());
        let specimen = object(sets[case % 2].clone(), Mat4::from_translation(-corner) * skewed());
        let normals = bench.draw_objects(&[specimen], &inspect::NORMALS_PROGRAM, &[])?;
        assert_near(normals.centre(), net.normal(uv, skewed()).extend(1.0), 1e-3);
        assert_near(bench.depths()?.centre().x, 0.75, 1e-5);
    }
    Ok(())
}

#[test]
fn the_plain_pipeline_draws_every_degree() -> Result<()> {
    let degrees = (1..=MAX_DEGREE).map(|n| [n, 3 * n % 11]);
    let cases: Vec<_> = degrees.flat_map(|degree| [2, 3, 4].map(|d| (degree, d))).collect();
    draws_the_true_surface("plain", &cases)
}

#[test]
fn the_specialised_pipeline_draws_low_and_high_degrees() -> Result<()> {
    draws_the_true_surface("specialised", &[([1, 2], 2), ([10, 1], 3), ([4, 5], 4)])
}

#[test]
fn patches_that_the_shaders_could_not_read_are_refused() {
    let indexed = |degree, dimension, indices: &[u32]| {
        Patches::new(degree, dimension, vec![0.0; 12], Layout::Indexed(indices.to_vec()))
    };
    let corners = [0, 1, 2, 3];
    assert!(indexed([1, 1], 3, &corners).is_ok());
    for degree in [[0, 1], [1, 0], [11, 1], [1, 11]] {
        assert_refused(indexed(degree, 3, &corners), "outside 1 to 10");
    }
    for dimension in [0, 1, 5] {
        assert_refused(indexed([1, 1], dimension, &corners), "2 to 4 coordinates");
    }
    assert_refused(indexed([1, 1], 3, &[]), "no patches");
    assert_refused(indexed([1, 1], 3, &[0, 1, 2, 3, 0]), "incomplete");
    assert_refused(indexed([1, 1], 3, &[0, 1, 2, 4]), "not there");

    let one = Grid { np: 1, nq: 1, stride_p: 6, stride_q: 3, stride_u: 6, stride_v: 3 };
    let strided = |grid, fill| Patches::new([1, 1], 3, vec![fill; 12], Layout::Strided(grid));
    assert!(strided(one, 0.0).is_ok());
    assert_refused(strided(Grid { np: 0, ..one }, 0.0), "no patches");
    assert_refused(strided(Grid { nq: 0, ..one }, 0.0), "no patches");
    assert_refused(strided(Grid { nq: 2, ..one }, 0.0), "not there");
    assert_refused(strided(one, f32::NAN), "not a finite number");
}

/// The first program has no geometry stage. The second has one, which drops the triangles without
/// area: one for each step along the collapsed edge of eight patches.
#[test]
fn a_patch_becomes_twice_the_square_of_the_level_in_triangles() -> Result<()> {
    let mut bench = Bench::new(BOOK)?;
    for (level, triangles) in [(3, 576), (10, 6400), (32, 65536)] {
        bench.settings.set(&TESS, level as i32);
        let pot = [teapot(&bench.settings, SCALE)];
        let count = |program| bench.count_primitives(|| bench.draw_objects(&pot, program, &[]));
        assert_eq!(count(&inspect::PARAMETERS_PROGRAM)?, triangles);
        assert_eq!(count(&inspect::NORMALS_PROGRAM)?, triangles - 8 * level);
    }
    Ok(())
}

#[test]
fn the_tip_of_the_spout_starts_where_the_book_has_it() -> Result<()> {
    let bench = Bench::sized(BOOK, UVec2::new(4, 3))?;
    let pot = teapot(&bench.settings, SCALE);
    let tip = bench.evaluate(&pot.shape[0], pot.matrix, &[place(18, [1.0, 1.0])])?[0];
    assert_near(tip.homogeneous, [3.2, 0.0, 2.4, 1.0], 1e-6);
    assert_near(tip.position, [1.056, 0.0, 0.456], 1e-6);
    assert_near(tip.clip.truncate() / tip.clip.w, [0.749901, 0.0, 0.428332], 2e-6);
    Ok(())
}

#[test]
fn a_drag_of_ten_pixels_is_the_books_step_of_three_degrees() {
    let eye_after = |drag: Vec2| {
        let mut settings = settings(BOOK);
        settings.orbit(drag);
        settings.eye
    };
    assert_near(eye_after(vec2(10.0, 0.0)), [-0.523360, 0.0, 9.986295], 2e-6);
    assert_near(eye_after(vec2(0.0, 10.0)), [0.0, 0.523360, 9.986295], 2e-6);
    assert_eq!(eye_after(Vec2::ZERO), vec3(0.0, 0.0, 10.0));
}

#[test]
fn white_facing_the_eye_has_its_known_colour_on_either_side() -> Result<()> {
    let bench = Bench::new(BOOK)?;
    let lights = stage::lights(&bench.settings);
    for normal in [Vec3::Z, Vec3::NEG_Z] {
        let pixel = lit(&bench, normal, &lights)?;
        assert_near(linear(pixel), [0.765685, 0.765685, 0.865685], 1e-5);
        assert_eq!((bytes(pixel), pixel.w), ([226, 226, 239], 1.0));
    }
    // The light is behind this one, which leaves the ambient term.
    assert_eq!(bytes(lit(&bench, vec3(0.0, -0.8, 0.6), &lights)?), [123, 123, 147]);
    Ok(())
}

#[test]
fn only_the_direct_light_of_a_point_source_fades_with_distance() -> Result<()> {
    let bench = Bench::new(BOOK)?;
    // At (3, 0, 4) the distance is 5, the cosine 0.8, and the divisor 0.5 + 0.2·5 + 0.1·25 = 4.
    for (w, expected) in [(1.0, 0.2), (2.0, 0.2), (-1.0, 0.2), (0.0, 0.8)] {
        let position =
            if w == 0.0 { vec4(3.0, 0.0, 4.0, 0.0) } else { w * vec4(3.0, 0.0, 4.0, 1.0) };
        let (ambient, direct) = (Vec3::splat(0.1), vec3(1.0, 0.5, 0.0));
        let light = Light { position, ambient, direct, attenuation: vec3(0.5, 0.2, 0.1) };
        assert_near(linear(lit(&bench, Vec3::Z, &[Some(light)])?), 0.1 + expected * direct, 1e-5);
    }
    Ok(())
}

/// Light i gives 2ⁱ parts in 255, so the sum spells out which lights were counted.
#[test]
fn bit_i_of_the_mask_switches_light_i() -> Result<()> {
    for (pipeline, masks) in [("plain", &[0, 1, 0x80, 0x5a, 0xff][..]), ("specialised", &[0xa6])] {
        let bench = Bench::new(&format!("{BOOK} --set pipeline={pipeline}"))?;
        for &mask in masks {
            let light = |i: usize| {
                let share = (1 << i) as f32 / 255.0;
                (mask >> i & 1 == 1).then(|| Light::new(Vec4::Z, share * Vec3::X, share * Vec3::Y))
            };
            let found = lit(&bench, Vec3::Z, &std::array::from_fn::<_, MAX_LIGHTS, _>(light))?;
            assert_near(255.0 * linear(found), [mask as f32, mask as f32, 0.0], 0.01);
        }
    }
    assert_refused(Lights::new(&gl())?.load(&[None; MAX_LIGHTS + 1]), "room for 8 lights");
    Ok(())
}

/// A triangle normal of the wrong sign would turn the patch's normal away from the eye.
#[test]
fn flat_normals_are_few_and_side_with_the_patches() -> Result<()> {
    let mut capturer = Capturer::floats(256, 192);
    let flags = format!("{BOOK} --eye 0,9.4,3.4 --view normals");
    let (smooth, flat) = (capturer.show(&flags)?, capturer.show(&format!("{flags} --keys N"))?);
    let covered: Vec<UVec2> = smooth.iter().filter(|(_, n)| n.w == 1.0).map(|(at, _)| at).collect();
    assert!(covered.len() > 5000);
    assert!(covered.iter().all(|&at| smooth.at(at).truncate().dot(flat.at(at).truncate()) > 0.7));
    let repeats = |image: &Image| {
        covered
            .iter()
            .filter(|&&at| image.at(at).abs_diff_eq(image.at(at + UVec2::X), 1e-6))
            .count()
    };
    assert!(repeats(&flat) > covered.len() / 2 && repeats(&smooth) < covered.len() / 100);
    Ok(())
}

#[test]
fn the_book_opens_above_a_white_teapot_whose_pole_is_lit_like_a_plane() -> Result<()> {
    let picture = Capturer::floats(65, 49).show(&format!("{BOOK} --set tess=32"))?;
    assert_eq!(picture.count(|pixel| !pixel.is_finite()), 0);
    assert_eq!(picture.at(UVec2::ZERO), Vec4::ONE);
    assert_near(linear(picture.centre()), [0.765685, 0.765685, 0.865685], 0.01);
    // The spout reaches further to the right than the handle does to the left.
    let is_covered = |x: u32| picture.at(UVec2::new(x, 24)) != Vec4::ONE;
    assert!(is_covered(32 + 24) && !is_covered(32 - 24));
    Ok(())
}

#[test]
fn every_chapter_starts_from_the_books_eye_and_stage() {
    for chapter in 15..=22 {
        let settings = settings(&format!("-c {chapter} --book"));
        let camera = settings.camera();
        assert_eq!((camera.eye, camera.depth_range()), (vec3(0.0, 0.0, 10.0), (5.0, 15.0)));
        assert_eq!(camera.orientation(), Quat::IDENTITY);
        assert_eq!(
            (settings.driven_angle(&SPIN), stage::backdrop(&settings)),
            (0.0, [Vec3::ONE; 2])
        );
        assert_eq!(settings.chosen(&PIPELINE), Pipeline::Plain);
    }
}

#[test]
fn the_keys_set_the_level_the_normals_and_the_spin() {
    assert_keys(15..=22, &TESS, "++-", &["10", "11", "12", "11"]);
    assert_keys(15..=22, &FLAT, "NN", &["off", "on", "off"]);
    assert_keys(15..=22, &SPIN, "  ", &["off", "on", "off"]);
    let level_after = |key: &str| settings(&format!("{BOOK} --keys {}", key.repeat(40))).int(&TESS);
    assert_eq!((level_after("-"), level_after("+")), (3, 32));
}

#[test]
fn the_spin_pauses_and_resumes_without_a_jump() {
    let mut settings = settings(BOOK);
    // Each time Space is pressed, and the eighths of a turn made by then.
    for (time, eighths) in [(2.0, 0.0), (3.0, 1.0), (100.0, 1.0), (104.0, -3.0), (9e5, -3.0)] {
        settings.time = time;
        assert_near(settings.driven_angle(&SPIN), eighths * FRAC_PI_4, 1e-6);
        settings.press(" ");
        assert_near(settings.driven_angle(&SPIN), eighths * FRAC_PI_4, 1e-6);
    }
}

#[test]
fn the_blocks_are_laid_out_as_the_driver_expects() -> Result<()> {
    let bench = Bench::new(BOOK)?;
    Block::uniform::<TransBlock>("TransBlock")
        .members(&[
            ("mm", offset_of!(TransBlock, model.mm)),
            ("mmti", offset_of!(TransBlock, model.mmti)),
            ("vm", offset_of!(TransBlock, view.vm)),
            ("pm", offset_of!(TransBlock, view.pm)),
            ("vpm", offset_of!(TransBlock, view.vpm)),
            ("eyepos", offset_of!(TransBlock, view.eyepos)),
        ])
        .check(&bench, &SURFACE)?;
    let light = [
        ("position", offset_of!(LsPar, position)),
        ("ambient", offset_of!(LsPar, ambient)),
        ("direct", offset_of!(LsPar, direct)),
        ("attenuation", offset_of!(LsPar, attenuation)),
    ];
    Block::uniform::<LsBlock>("LSBlock")
        .members(&[("nls", offset_of!(LsBlock, nls)), ("mask", offset_of!(LsBlock, mask))])
        .array::<LsPar>("ls", offset_of!(LsBlock, ls), MAX_LIGHTS, &light)
        .check(&bench, &SURFACE)?;
    Block::storage::<BezPatch>("BezPatch")
        .members(&[
            ("npatches", offset_of!(BezPatch, npatches)),
            ("dim", offset_of!(BezPatch, dim)),
            ("udeg", offset_of!(BezPatch, udeg)),
            ("vdeg", offset_of!(BezPatch, vdeg)),
            ("stride_u", offset_of!(BezPatch, stride_u)),
            ("stride_v", offset_of!(BezPatch, stride_v)),
            ("stride_p", offset_of!(BezPatch, stride_p)),
            ("stride_q", offset_of!(BezPatch, stride_q)),
            ("nq", offset_of!(BezPatch, nq)),
            ("use_ind", offset_of!(BezPatch, use_ind)),
            ("Colour", offset_of!(BezPatch, colour)),
            ("TessLevel", offset_of!(BezPatch, tess_level)),
            ("BezNormals", offset_of!(BezPatch, bez_normals)),
        ])
        .check(&bench, &SURFACE)
}

#[test]
fn a_block_with_a_misplaced_or_missing_member_is_caught() -> Result<()> {
    let bench = Bench::new(BOOK)?;
    let check = |member| {
        Block::uniform::<TransBlock>("TransBlock").members(&[member]).check(&bench, &SURFACE)
    };
    assert_refused(check(("eyepos", 0)), "TransBlock.eyepos at 320");
    assert_refused(check(("eyepos", 320)), "not all are listed");
    assert_refused(check(("mvpm", 0)), "no GL_UNIFORM TransBlock.mvpm");
    Ok(())
}
