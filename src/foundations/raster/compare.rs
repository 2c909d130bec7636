//! Draws the scene twice, on the CPU and by OpenGL, and turns what the CPU leaves into views.

use anyhow::Result;
use glam::{Vec3, Vec4};

use super::camera::Camera;
use super::params::{AGAINST, Against};
use super::pipeline::Rendering;
use super::solids::Triangle;
use super::state::Pipeline;
use super::texture::Chequer;
use super::{opengl, scene};
use crate::foundations::shared::debug_texture;
use crate::gl::RGBA32F;
use crate::lesson::{DebugTexture, DisplayMode, Frame, View};

pub static VIEWS: [&View; 7] = [
    &View::new("cpu", "The CPU's picture"),
    &View::new("distance", "How far away the CPU's fragments are: near is light"),
    &View::new("triangles", "The triangle that the CPU has drawn at each pixel"),
    &View::new("overdraw", "How many times the CPU has written each pixel"),
    &View::new("spans", "The CPU's picture, white where each visible stretch of a span begins"),
    &View::new(
        "difference",
        "How much the two pictures differ at each pixel, on a scale of 0 to 255",
    ),
    &View::new(
        "reference",
        "The picture to compare with: OpenGL's, or the CPU's with floating-point numbers",
    ),
];

/// The distance that stands for the background.
const BACKGROUND: f32 = 1e4;
/// Differences of more levels than this are counted.
const NOTICEABLE: f32 = 4.0;

/// The largest difference between the channels as a screen shows them, in levels of 255.
pub fn difference(a: Vec3, b: Vec3) -> f32 {
    let shown = |light: Vec3| light.max(Vec3::ZERO).min(Vec3::ONE).powf(1.0 / 2.2);
    255.0 * (shown(a) - shown(b)).abs().max_element()
}

pub struct Buffers {
    pub colour: DebugTexture,
    pub distance: DebugTexture,
    pub triangles: DebugTexture,
    pub overdraw: DebugTexture,
    pub spans: DebugTexture,
    pub difference: DebugTexture,
    pub reference: DebugTexture,
}

pub struct Comparison<'a> {
    pub pipeline: Pipeline<'a>,
    pub scene: Vec<Triangle>,
    pub ours: Rendering,
    pub buffers: Buffers,
    /// How many pixels differ noticeably.
    pub differing: usize,
}

pub fn run<'a>(frame: &Frame, chequer: &'a Chequer) -> Result<Comparison<'a>> {
    let settings = frame.settings;
    let pipeline = scene::pipeline(settings, chequer);
    let scene = frame.step("tessellate", || Ok(scene::triangles(settings)))?;
    let ours = frame.step("rasterise", || Ok(pipeline.render(&scene)))?;
    let theirs = match settings.chosen(&AGAINST) {
        Against::Opengl => opengl::render(frame, &pipeline, &scene)?,
        Against::F32 => {
            let in_floats = Pipeline { format: None, ..pipeline }.render(&scene);
            in_floats.pixels.iter().map(|pixel| pixel.colour).collect()
        }
    };
    let errors: Vec<_> =
        ours.pixels.iter().zip(&theirs).map(|(a, &b)| difference(a.colour, b)).collect();
    let buffers =
        frame.step("upload", || upload(frame, pipeline.camera, &ours, &theirs, &errors))?;
    let differing = errors.iter().filter(|&&error| error > NOTICEABLE).count();
    Ok(Comparison { pipeline, scene, ours, buffers, differing })
}

/// Turns the buffers into textures, and publishes each as its view.
fn upload(
    frame: &Frame,
    camera: Camera,
    ours: &Rendering,
    theirs: &[Vec3],
    errors: &[f32],
) -> Result<Buffers> {
    let (pixels, column) = (&ours.pixels, |at: usize| at as i32 % camera.size.x as i32);
    let span_at = |at: usize| pixels[at].span.map(|index| &ours.spans[index]);
    let distance_at = |at: usize| {
        let Some((span, _)) = span_at(at) else { return BACKGROUND };
        let fragment = span.fragment(column(at));
        // Fixed point can step z out of the view volume.
        let z = fragment.position.z.clamp(-1.0, 0.0);
        camera.distance(camera.unproject(fragment.xy().extend(z)))
    };
    let triangle_at = |at: usize| match span_at(at) {
        Some(&(_, piece)) => Vec4::new(0.0, 0.0, ours.pieces[piece].source as f32, 1.0),
        None => Vec4::ZERO,
    };
    let span_marks = |at: usize| {
        let begins = column(at) == 0 || pixels[at - 1].span != pixels[at].span;
        if begins && span_at(at).is_some() { Vec3::ONE } else { 0.4 * pixels[at].colour }
    };
    let distances: Vec<f32> = (0..pixels.len()).map(distance_at).collect();
    let seen = distances.iter().filter(|&&distance| distance < BACKGROUND);
    let (near, far) = seen.fold((1e3_f32, 0.0_f32), |(near, far), &x| (near.min(x), far.max(x)));
    let grey = DisplayMode::Grey { black: far.max(near) + 1.0, white: near };
    let light = DisplayMode::Light { white: 1.0 };
    let heat = |hottest| DisplayMode::Heat { hottest };

    let publish = |view: &View, mode, texel: &dyn Fn(usize) -> Vec4| {
        let finite = |texel: Vec4| if texel.is_finite() { texel } else { Vec4::W };
        let texels: Vec<_> = (0..pixels.len()).map(texel).map(finite).collect();
        let texture = debug_texture(frame.gl, view.name, RGBA32F, camera.size, &texels, mode)?;
        frame.publish(view, || Ok(texture.clone())).map(|()| texture)
    };
    let [cpu, distance, triangles, overdraw, spans, difference, reference] = VIEWS;
    Ok(Buffers {
        colour: publish(cpu, light, &|at| pixels[at].colour.extend(1.0))?,
        distance: publish(distance, grey, &|at| Vec4::splat(distances[at]))?,
        triangles: publish(triangles, DisplayMode::Number, &triangle_at)?,
        overdraw: publish(overdraw, heat(4.0), &|at| Vec4::splat(pixels[at].writes as f32))?,
        spans: publish(spans, light, &|at| span_marks(at).extend(1.0))?,
        difference: publish(difference, heat(8.0 * NOTICEABLE), &|at| Vec4::splat(errors[at]))?,
        reference: publish(reference, light, &|at| theirs[at].extend(1.0))?,
    })
}
