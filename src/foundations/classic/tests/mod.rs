//! Known answers read back from the GPU, and every scene against the driver's own OpenGL 1.x.

mod buffers;
mod closed_forms;
mod picking;
mod state;

use std::f32::consts::FRAC_1_SQRT_2;
use std::mem::offset_of;

use anyhow::{Result, ensure};
use glam::{UVec2, Vec2, Vec3, Vec4};

use super::backend::{self, FIXED, FixedBlock};
use super::glu::*;
use super::machine::{Answer, Command, Light, Machine};
use super::params::Topic;
use super::scenes::{self, Input, curves, editor};
use super::{listing, nurbs, params};
use crate::gl::legacy::{oracle::replay, *};
use crate::lesson::Choice;
use crate::testing::{Bench, Block, Image, assert_near, assert_refused, settings};

const LEVEL: f32 = 1.0 / 255.0;

/// The front buffer, and the answers to the queries.
fn run(bench: &Bench, calls: &[Call], side: u32) -> Result<(Image, Vec<Answer>)> {
    let window = Window::new(&bench.gl, side)?;
    let answers = backend::run(&bench.frame(), &window, &Machine::run(calls, side)?)?;
    Ok((Image::read(window.texture(ColourBuffer::Front), 0)?, answers))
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
    let scene = scenes::of(settings.chosen(&params::PAGE));
    let side = scene.fixed_side.unwrap_or(side);
    Ok((scene.calls(&Input { settings, side }), side))
}

fn first_vertex(calls: &[Call]) -> Result<(Vec4, Vec4, Vec4)> {
    let machine = Machine::run(calls, 1)?;
    let Some(Command::Draw(state, batch)) = machine.commands.last() else {
        panic!("nothing is drawn")
    };
    let vertex = batch.vertices[0];
    Ok((state.matrices[0] * vertex.position, state.to_clip(vertex.position), vertex.normal))
}

#[test]
fn every_scene_matches_the_drivers_own_old_calls() -> Result<()> {
    let bench = Bench::new("-c classic")?;
    // A framebuffer object has no accumulation buffer, and coverage is each driver's own estimate.
    // EGL has no colour-index contexts. These four have tests of their own.
    let exceptions = [Topic::Accumulation, Topic::Smooth, Topic::Coverage, Topic::Index];
    let pages = Topic::ALL.iter().filter(|page| !exceptions.contains(page)).map(|page| page.name());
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
    for flags in pages.chain(variations) {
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
fn the_regular_solids_have_their_faces_and_volumes() -> Result<()> {
    for (solid, faces, volume) in
        [(octahedron(1.0), 8, 4.0 / 3.0), (icosahedron(1.0), 20, 2.536151)]
    {
        let machine = Machine::run(&[solid], 1)?;
        let Some(Command::Draw(_, batch)) = machine.commands.last() else {
            panic!("nothing is drawn")
        };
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
fn every_quoted_function_is_in_the_shaders() {
    for &page in Topic::ALL {
        if let Some(function) = scenes::of(page).function {
            assert!((3..=13).contains(&listing::excerpt(function).len()), "{function}");
        }
    }
}

#[test]
fn the_arrow_keys_turn_one_page_and_stop_at_the_ends() {
    let mut settings = settings("-c classic");
    let pages = ["ArrowLeft", "ArrowRight", "ArrowRight", "ArrowLeft"].map(|key| {
        settings.press(key);
        settings.chosen(&params::PAGE)
    });
    assert_eq!(pages, [Topic::Lighting, Topic::Sphere, Topic::Spot, Topic::Sphere]);
    settings.set(&params::PAGE, Topic::Accumulation);
    settings.press("ArrowRight");
    assert_eq!(settings.chosen(&params::PAGE), Topic::Accumulation);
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
