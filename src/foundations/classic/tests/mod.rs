//! Known answers read back from the GPU, and every scene against the driver's own OpenGL 1.x.

mod buffers;
mod state;

use std::f32::consts::FRAC_1_SQRT_2;
use std::mem::offset_of;

use anyhow::{Result, ensure};
use glam::{UVec2, Vec2, Vec3, Vec4};

use super::glu::*;
use super::machine::{Answer, Light, Machine, Work};
use super::painter::{FIXED, FixedBlock, Painter};
use super::scenes::{Scene, Stage, curves, editor};
use super::{listing, nurbs, params};
use crate::gl::legacy::{oracle::replay, *};
use crate::testing::{Bench, Block, Image, assert_near, assert_refused, settings};

const LEVEL: f32 = 1.0 / 255.0;

/// The front buffer, and the answers to the queries.
fn run(bench: &Bench, calls: &[Call], side: u32) -> Result<(Image, Vec<Answer>)> {
    let mut painter = Painter::new(&bench.gl, side)?;
    let answers = painter.paint(&bench.frame(), &Machine::run(calls, side)?)?;
    Ok((Image::read(painter.window.texture(ColourBuffer::Front), 0)?, answers))
}

fn paint(bench: &Bench, calls: &[Call], side: u32) -> Result<Image> {
    Ok(run(bench, calls, side)?.0)
}

fn drivers_picture(calls: &[Call], side: u32) -> Result<Image> {
    Ok(Image { size: UVec2::splat(side), pixels: replay(calls, side)?.pixels })
}

/// One unit to a pixel, in a window of 32 × 32.
fn lens() -> Call {
    all([MatrixMode(PROJECTION), Ortho(0.0, 32.0, 0.0, 32.0, -9.0, 9.0), MatrixMode(MODELVIEW)])
}

/// Runs the calls here and in the driver, and expects the same answers and the same picture.
fn assert_agree(bench: &Bench, calls: &[Call], side: u32) -> Result<Vec<Answer>> {
    let ((image, answers), theirs) = (run(bench, calls, side)?, replay(calls, side)?);
    assert_eq!(answers.len(), theirs.answers.len());
    let mut faults = Vec::new();
    for (place, (ours, mut theirs)) in answers.iter().zip(theirs.answers).enumerate() {
        let numbers = match ours {
            Answer::Numbers(numbers) => numbers.clone(),
            Answer::Name(name) => vec![name.number()],
            Answer::Pixels(bytes) => {
                theirs.truncate(bytes.len());
                bytes.iter().map(|&byte| byte.into()).collect()
            }
        };
        let are_near = numbers.iter().zip(&theirs).all(|(a, b)| (a - b).abs() < 1e-4);
        if !are_near || numbers.len() != theirs.len() {
            faults.push(format!("answer {place} is {ours:?}, and the driver's {theirs:?}"));
        }
    }
    ensure!(faults.is_empty(), "{faults:#?}");
    let wrong = image.differences(&Image { size: image.size, pixels: theirs.pixels }, 2.5 * LEVEL);
    assert!(
        wrong.is_empty(),
        "{} pixels differ, first {}: {:?}",
        wrong.len(),
        wrong[0],
        calls.last()
    );
    Ok(answers)
}

/// Draws on black, in a window of 32 × 32 with one unit to a pixel.
fn sketch(bench: &Bench, calls: impl IntoIterator<Item = Call>) -> Result<Image> {
    paint(bench, &[lens(), all(calls)], 32)
}

/// A point that covers the first pixel. It is lit and textured exactly at (0, 0, z).
fn dot(z: f32) -> Call {
    all([PointSize(2.0), primitive(POINTS, [Vertex3f(0.0, 0.0, z)])])
}

fn bits(image: &Image, pixels: impl Iterator<Item = (u32, u32)>) -> String {
    pixels.map(|at| if image.at(at.into()).x > 0.5 { '1' } else { '0' }).collect()
}

fn scene(flags: &str, side: u32) -> Result<(Vec<Call>, u32)> {
    let settings = &settings(&format!("-c classic --set slices=12 --set page={flags}"));
    let scene = Scene::chosen(settings)?;
    let side = scene.canvas.unwrap_or(side);
    Ok((scene.calls(&Stage { settings, side }), side))
}

fn first_vertex(calls: &[Call]) -> Result<(Vec4, Vec4, Vec4)> {
    let machine = Machine::run(calls, 1)?;
    let Some(Work::Draw(state, batch)) = machine.work.last() else { panic!("nothing is drawn") };
    let vertex = batch.vertices[0];
    Ok((state.matrices[0] * vertex.position, state.to_clip(vertex.position), vertex.normal))
}

#[test]
fn every_scene_matches_the_drivers_own_old_calls() -> Result<()> {
    let bench = Bench::new("-c classic")?;
    // A framebuffer object has no accumulation buffer, and coverage is each driver's own estimate.
    // EGL has no colour-index contexts. These four have tests of their own.
    let pages = params::PAGE
        .values()
        .unwrap()
        .iter()
        .filter(|page| !["accumulation", "smooth", "coverage", "index"].contains(page));
    let variations = [
        "smooth --set smooth=off",
        "primitives --set flat=on",
        "coverage --set smooth=off",
        "materials --set flat=on",
        "attributes --set group=all",
        "attributes --set group=polygon",
        "attributes --set group=line",
        "attributes --set group=enable",
        "swap --set swap=on",
        "swap --set draw-buffer=both",
        "swap --set draw-buffer=aux",
        "lists --set save=on",
        "lighting --book --set local-viewer=on",
        "fog --set fog=linear",
        "texgen --set eye-space=on",
        "chequer --set environment=blend --set linear=on",
        "wrap --set linear=on",
    ];
    let mut failures = Vec::new();
    for flags in pages.chain(&variations) {
        let (calls, side) = scene(flags, 160)?;
        let ours = paint(&bench, &calls, side)?;
        let theirs = drivers_picture(&calls, side)?;
        let drawn = theirs.count(|pixel| pixel != theirs.pixels[0]);
        let places = ours.differences(&theirs, 2.5 * LEVEL);
        let wrong = places.len();
        // Some edge pixels may differ: one in fifty of those drawn.
        if drawn < 100 || wrong * 50 > drawn {
            let example = places.get(wrong / 2).map(|&at| (at, ours.at(at), theirs.at(at)));
            failures
                .push(format!("{flags}: {wrong} of {drawn} pixels differ, such as {example:?}"));
        }
    }
    assert!(failures.is_empty(), "{failures:#?}");
    Ok(())
}

#[test]
fn stipples_and_bitmaps_set_the_right_pixels() -> Result<()> {
    let bench = Bench::new("-c classic")?;
    let line = |factor, pattern, ends: [[f32; 2]; 2]| {
        sketch(&bench, [Enable(LINE_STIPPLE), LineStipple(factor, pattern), outline(LINES, &ends)])
    };
    let (level, row) = ([[0.0, 0.5], [32.0, 0.5]], |y, length| (0..length).map(move |x| (x, y)));
    assert_eq!(bits(&line(1, 0x3F07, level)?, row(0, 16)), "1110000011111100");
    assert_eq!(bits(&line(3, 0xAAAA, level)?, row(0, 6)), "000111");
    let diagonal = line(1, 0x00FF, [[0.5, 0.5], [30.5, 30.5]])?;
    assert_eq!(bits(&diagonal, (0..18).map(|i| (i, i))), "111111110000000011");

    let (calls, side) = scene("stipples", 0)?;
    let mask = paint(&bench, &calls, side)?;
    assert_eq!([32, 33].map(|y| bits(&mask, (32..36).map(|x| (x, y)))), ["1010", "0101"]);

    let bitmap = Bitmap(3, 1, 2.0, 0.0, 7.0, 0.0, vec![0xA0, 0, 0, 0]);
    let twice = sketch(&bench, [RasterPos2f(10.0, 10.0), bitmap.clone(), bitmap.clone()])?;
    assert_eq!(bits(&twice, row(10, 19)), "0000000010100001010");
    assert_eq!(sketch(&bench, [RasterPos2f(-1.0, 10.0), bitmap])?.count(|pixel| pixel.x > 0.0), 0);
    Ok(())
}

#[test]
fn shading_interpolates_or_takes_the_provoking_vertex() -> Result<()> {
    let bench = Bench::new("-c classic")?;
    let (calls, side) = scene("shading", 0)?;
    assert_near(paint(&bench, &calls, side)?.at(UVec2::splat(9)), [0.55, 0.225, 0.225, 1.0], LEVEL);
    for (kind, expected) in
        [(QUADS, [3, 3]), (QUAD_STRIP, [3, 3]), (POLYGON, [0, 0]), (TRIANGLE_FAN, [2, 3])]
    {
        let mut corners = [(0.0, 0.0), (32.0, 0.0), (32.0, 32.0), (0.0, 32.0)];
        if kind == QUAD_STRIP {
            corners.swap(2, 3);
        }
        let vertices =
            (0..).zip(corners).flat_map(|(i, (x, y))| [Color3ub(i, 0, 0), Vertex2f(x, y)]);
        let image = sketch(&bench, [ShadeModel(FLAT), primitive(kind, vertices)])?;
        assert_eq!(
            [(28, 9), (3, 20)].map(|at| (image.at(at.into()).x * 255.0).round() as i32),
            expected
        );
    }
    Ok(())
}

#[test]
fn lights_fog_blending_and_textures_give_their_closed_forms() -> Result<()> {
    let bench = Bench::new("-c classic")?;
    let check = |calls: &[Call], z: f32, expected: [f32; 4]| -> Result<()> {
        assert_near(sketch(&bench, [all(calls.to_vec()), dot(z)])?.pixels[0], expected, LEVEL);
        Ok(())
    };
    let grey = |value: f32| [value, value, value, 1.0];
    let lit = all([Enable(LIGHTING), Enable(LIGHT0)]);
    let gloss = all([Materialfv(FRONT, SPECULAR, [1.0; 4]), Materialf(FRONT, SHININESS, 50.0)]);
    check(
        &[lit.clone(), gloss, Lightfv(LIGHT0, POSITION, [1.0, 1.0, 1.0, 0.0])],
        0.0,
        grey(0.504525),
    )?;

    let fading =
        [(CONSTANT_ATTENUATION, 2.0), (LINEAR_ATTENUATION, 1.0), (QUADRATIC_ATTENUATION, 0.5)];
    let lamp = all([
        all([
            lit,
            Lightfv(LIGHT0, POSITION, [0.0, 0.0, 2.0, 1.0]),
            Lightf(LIGHT0, SPOT_EXPONENT, 2.0),
        ]),
        Lightfv(LIGHT0, SPOT_DIRECTION, [0.5, 0.0, -0.75_f32.sqrt(), 0.0]),
        all(fading.map(|(name, value)| Lightf(LIGHT0, name, value))),
    ]);
    for (cutoff, expected) in [(180.0, 0.173333), (45.0, 0.14), (25.0, 0.04)] {
        check(&[lamp.clone(), Lightf(LIGHT0, SPOT_CUTOFF, cutoff)], 0.0, grey(expected))?;
    }

    let fog = all([Enable(FOG), Fogf(FOG_DENSITY, 0.25), Fogf(FOG_START, 1.0), Fogf(FOG_END, 5.0)]);
    for (mode, expected) in [(EXP, 0.606531), (EXP2, 0.778801), (LINEAR, 0.75)] {
        check(&[fog.clone(), Fogi(FOG_MODE, mode)], -2.0, grey(expected))?;
    }
    let over = all([
        Enable(BLEND),
        BlendFunc(SRC_ALPHA, ONE_MINUS_SRC_ALPHA),
        Color4f(1.0, 0.0, 0.0, 0.25),
    ]);
    check(&[Color3f(0.0, 0.0, 1.0), dot(0.0), over], 0.0, [0.25, 0.0, 0.75, 0.8125])?;

    let texture = |side: i32, texels: Vec<u8>| {
        let image = TexImage2D(TEXTURE_2D, 0, 4, side, side, 0, RGBA, UNSIGNED_BYTE, texels);
        all([image, TexParameteri(TEXTURE_2D, TEXTURE_MIN_FILTER, LINEAR), Enable(TEXTURE_2D)])
    };
    let blue = TexEnvfv(TEXTURE_ENV, TEXTURE_ENV_COLOR, [0.0, 0.0, 1.0, 0.0]);
    let textured = all([texture(1, vec![51, 102, 153, 128]), blue, Color4f(1.0, 0.5, 0.0, 0.8)]);
    for (mode, expected) in [
        (DECAL, [0.6, 0.45, 0.3, 0.8]),
        (MODULATE, [0.2, 0.2, 0.0, 0.4]),
        (BLEND, [0.8, 0.3, 0.6, 0.4]),
    ] {
        check(&[textured.clone(), TexEnvi(TEXTURE_ENV, TEXTURE_ENV_MODE, mode)], 0.0, expected)?;
    }
    let clamp = TexParameteri(TEXTURE_2D, TEXTURE_WRAP_S, CLAMP);
    check(&[texture(2, vec![255; 16]), clamp, TexCoord2f(3.0, 0.5)], 0.0, [0.5; 4])?;

    // Red and green give the texel's own s and t.
    let ramps =
        (0..256).flat_map(|k: u32| [k % 16 * 16 + 8, k / 16 * 16 + 8, 0, 255].map(|c| c as u8));
    let modes = all([S, T].map(|name| TexGeni(name, TEXTURE_GEN_MODE, SPHERE_MAP)));
    let mirror = all([
        modes,
        Enable(TEXTURE_GEN_S),
        Enable(TEXTURE_GEN_T),
        Normal3f(0.5, 0.0, 0.75_f32.sqrt()),
    ]);
    check(&[texture(16, ramps.collect()), mirror], -5.0, [0.753, 0.502, 0.0, 1.0])
}

#[test]
fn accumulation_sums_and_coverage_adds_up_to_the_area() -> Result<()> {
    let bench = Bench::new("-c classic")?;
    let steps = [(LOAD, 0.5), (ACCUM, 0.25), (ADD, 0.25), (MULT, 0.5), (RETURN, 0.8)];
    let sums =
        sketch(&bench, [Color3f(1.0, 0.0, 0.4), dot(0.0), all(steps.map(|(op, v)| Accum(op, v)))])?;
    assert_near(sums.pixels[0], [0.4, 0.1, 0.22, 0.4], LEVEL);

    let area = |calls: [Call; 3]| -> Result<f32> {
        Ok(sketch(&bench, calls)?.pixels.iter().map(|pixel| pixel.w).sum())
    };
    assert_near(
        area([Enable(POINT_SMOOTH), PointSize(10.0), outline(POINTS, &[[16.2, 15.7]])])?,
        78.54,
        1.0,
    );
    assert_near(
        area([Enable(LINE_SMOOTH), LineWidth(2.0), outline(LINES, &[[4.0, 4.0], [28.0, 14.0]])])?,
        52.0,
        1.5,
    );
    Ok(())
}

#[test]
fn matrices_and_curves_put_vertices_where_they_belong() -> Result<()> {
    let bolt = [
        Translatef(40.0, 0.0, 30.0),
        Rotatef(72.0, 0.0, 0.0, 1.0),
        Translatef(3.0, 0.0, 0.0),
        dot(0.0),
    ];
    assert_near(first_vertex(&bolt)?.0, [40.92705, 2.85317, 30.0, 1.0], 1e-4);
    let after = |page: &str, call: Call| {
        first_vertex(&[
            all(scene(&format!("{page} --book"), 8)?.0),
            all((page == "patch").then_some(LoadIdentity())),
            primitive(POINTS, [call]),
        ])
    };
    let corner = after("box", Vertex3f(0.5, 0.5, 0.5))?.1;
    assert_near(Vec2::new(corner.x, corner.y) / corner.w, [1.0 / 6.0, 1.0 / 3.0], 1e-6);
    assert_near(after("curve", EvalCoord1f(0.25))?.0, [-2.1875, -0.5, 0.0, 1.0], 1e-6);
    let (point, _, normal) = after("patch", EvalCoord2f(0.5, 0.5))?;
    assert_near(point, [0.0, 0.0, 1.21875, 1.0], 1e-6);
    assert_near(normal.truncate(), [0.232104, 0.290129, 0.928414], 1e-5);

    let points = [
        Vec4::new(1.0, 0.0, 0.0, 1.0),
        FRAC_1_SQRT_2 * Vec4::new(1.0, 1.0, 0.0, 1.0),
        Vec4::new(0.0, 1.0, 0.0, 1.0),
    ];
    let arc = nurbs::Spline { knots: &[0.0, 0.0, 0.0, 1.0, 1.0, 1.0], points: &points };
    assert_near(nurbs::projected(arc.at(0.5)), [FRAC_1_SQRT_2, FRAC_1_SQRT_2, 0.0], 1e-6);
    assert_near(nurbs::projected(arc.at(1.0)), Vec3::Y, 1e-6);
    Ok(())
}

#[test]
fn selection_gives_the_drivers_records() -> Result<()> {
    let (calls, side) = scene("picking", 400)?;
    let (ours, theirs) = (Machine::run(&calls, side)?.selection, replay(&calls, side)?);
    assert_eq!((ours.hits(), theirs.hits), (2, 2));
    let expected = [1, 1 << 31, 1 << 31, 1, 2, 1 << 30, 1 << 30, 2, 1_u32];
    assert_eq!(ours.records, expected);
    for (found, expected) in theirs.records.into_iter().zip(expected) {
        assert!(found.abs_diff(expected) <= if expected > 2 { 256 } else { 0 }, "{found}");
    }
    assert_eq!(
        Machine::run(
            &[SelectBuffer(3), RenderMode(SELECT), PushName(7), dot(0.0), RenderMode(RENDER)],
            1
        )?
        .selection
        .hits(),
        -1
    );
    let pick =
        Machine::run(&[pick_matrix(Vec2::new(100.0, 300.0), 5.0, 400.0)], 400)?.state.matrices[0];
    assert_eq!(
        (pick.x_axis.x, pick.y_axis.y, pick.w_axis),
        (80.0, 80.0, Vec4::new(40.0, -40.0, 0.0, 1.0))
    );
    Ok(())
}

#[test]
fn the_buffer_of_numbers_sees_only_the_nearest_object() -> Result<()> {
    let bench = Bench::new("-c classic")?;
    for (x, y, number) in [(0.5, 0.5, 3), (0.2, 0.8, 1), (0.85, 0.2, 2), (1.0, 1.0, 0)] {
        let (calls, side) = scene(&format!("picking --set pick-x={x} --set pick-y={y}"), 64)?;
        assert_eq!(run(&bench, &calls, side)?.1[0], Answer::Pixels(vec![number]));
        assert_eq!(replay(&calls, side)?.answers[0][0], f32::from(number));
    }
    Ok(())
}

#[test]
fn clicks_add_and_delete_segments_and_drags_move_points() {
    let mut settings = settings("-c classic --set page=editor");
    // From the ridge, which is a corner and so deletes nothing, to an empty place.
    editor::click(&mut settings, Vec2::new(0.5, 0.85));
    editor::click(&mut settings, Vec2::new(0.91, 0.94));
    assert_eq!(
        [&params::SEGMENTS[7], &params::PEN].map(|param| settings.int(param)),
        [10_17_18_19, -1]
    );
    editor::click(&mut settings, Vec2::new(0.5, 0.16));
    assert_eq!([&params::SEGMENTS[0], &params::PEN].map(|param| settings.int(param)), [0, -1]);
    let ridge = editor::handle_at(&settings, Vec2::new(0.5, 0.85)).unwrap();
    for at in [[0.2, 0.55], [0.4, 7.0]] {
        editor::drag(&mut settings, ridge, at.into());
    }
    assert_eq!(
        [4, 5, 7].map(|slot| settings.int(&params::SEGMENTS[slot])),
        [4_11_08_20, 8_20_16_11, 8_20_18_19]
    );

    assert_eq!(
        [[0.3, 0.9], [0.5, 0.5]].map(|at| curves::handle_at(&settings, at.into())),
        [Some(1), None]
    );
    curves::drag(&mut settings, 1, Vec2::new(0.6, 2.0));
    assert_eq!(params::CONTROLS[1].each_ref().map(|param| settings.real(param)), [1.0, 4.8]);
}

#[test]
fn the_regular_solids_have_their_faces_and_volumes() -> Result<()> {
    for (solid, faces, volume) in
        [(octahedron(1.0), 8, 4.0 / 3.0), (icosahedron(1.0), 20, 2.536151)]
    {
        let machine = Machine::run(&[solid], 1)?;
        let Some(Work::Draw(_, batch)) = machine.work.last() else { panic!("nothing is drawn") };
        let corners: Vec<Vec3> =
            batch.vertices.iter().map(|vertex| vertex.position.truncate()).collect();
        assert_eq!(corners.len(), 3 * faces);
        let cones = corners.chunks(3).map(|face| face[0].dot(face[1].cross(face[2])) / 6.0);
        assert_near(cones.sum::<f32>(), volume, 1e-5);
    }
    Ok(())
}

#[test]
fn lists_resolve_late_and_a_short_array_is_refused() -> Result<()> {
    let step =
        all([NewList(1, COMPILE), Translatef(1.0, 0.0, 0.0), CallList(1), CallList(9), EndList()]);
    assert_eq!(Machine::run(&[step.clone(), CallList(1)], 1)?.state.matrices[0].w_axis.x, 64.0);
    assert_eq!(
        Machine::run(&[step, DeleteLists(1, 1), CallList(1)], 1)?.state.matrices[0].w_axis.x,
        0.0
    );
    let short = DrawPixels(1, 2, RGB, UNSIGNED_BYTE, vec![0; 6]);
    assert_refused(Machine::run(&[short], 1), "4 bytes each");
    Ok(())
}

#[test]
fn every_quoted_function_is_in_the_shaders() -> Result<()> {
    for page in params::PAGE.values().unwrap() {
        if let Some(function) =
            Scene::chosen(&settings(&format!("-c classic --set page={page}")))?.function
        {
            assert!((3..=13).contains(&listing::excerpt(function).len()), "{function}");
        }
    }
    Ok(())
}

#[test]
fn the_block_has_the_drivers_layout() -> Result<()> {
    macro_rules! offsets {
        ($type:ty: $($field:ident)*) => { &[$((stringify!($field), offset_of!($type, $field))),*] };
    }
    Block::uniform::<FixedBlock>("FixedBlock")
        .array::<Light>(
            "lights",
            0,
            8,
            offsets!(Light: ambient diffuse specular position spot attenuation),
        )
        .members(&[
            ("clipPlanes", offset_of!(FixedBlock, clip_planes)),
            ("stippleRows", offset_of!(FixedBlock, stipple_rows)),
        ])
        .check(&Bench::new("-c classic")?, &FIXED)
}
