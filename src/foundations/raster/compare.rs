//! Draws the scene twice, on the CPU and by OpenGL, and turns what the CPU leaves into views.

use anyhow::Result;
use glam::{Vec3, Vec4};

use super::pipeline::{Pipeline, Rendering};
use super::solids::Triangle;
use super::texture::Chequer;
use super::{opengl, params, scene};
use crate::foundations::shared::debug_texture;
use crate::gl::{self, Gl};
use crate::lesson::{Choice, DebugTexture, DisplayMode, Frame, View};

/// The first six are in the order of the parameter `show`.
pub static VIEWS: [&View; 7] = [
    &View::new("cpu", "The CPU's picture"),
    &View::new("distance", "How far away the CPU's fragments are: near is light"),
    &View::new("triangles", "The triangle that the CPU has drawn at each pixel"),
    &View::new("overdraw", "How many times the CPU has written each pixel"),
    &View::new("spans", "The CPU's picture, white where each visible stretch of a span begins"),
    &View::new("difference", "How far the two pictures are apart, in levels of 255"),
    &View::new("reference", "OpenGL's picture, or the CPU's in floats"),
];

pub const REFERENCE: usize = 6;

/// The distance that stands for the background.
const NOTHING: f32 = 1e4;
/// Differences of more levels than this are counted.
const NOTICEABLE: f32 = 4.0;

/// The largest difference between the channels as a screen shows them, in levels of 255.
pub fn difference(a: Vec3, b: Vec3) -> f32 {
    let shown = |light: Vec3| light.max(Vec3::ZERO).min(Vec3::ONE).powf(1.0 / 2.2);
    255.0 * (shown(a) - shown(b)).abs().max_element()
}

pub struct Comparison<'a> {
    pub pipeline: Pipeline<'a>,
    pub scene: Vec<Triangle>,
    pub ours: Rendering,
    /// One for each of the [`VIEWS`].
    pub buffers: Vec<DebugTexture>,
    /// How many pixels differ noticeably.
    pub differing: usize,
}

pub fn run<'a>(frame: &Frame, chequer: &'a Chequer) -> Result<Comparison<'a>> {
    let settings = frame.settings;
    let pipeline = params::pipeline(settings, chequer);
    let scene = frame.step("tessellate", || Ok(scene::triangles(settings)))?;
    let ours = frame.step("rasterise", || Ok(pipeline.render(&scene)))?;
    let theirs = match settings.chosen(&params::AGAINST).name() {
        "opengl" => opengl::render(frame, &pipeline, &scene)?,
        _ => {
            let in_floats = Pipeline { format: None, ..pipeline }.render(&scene);
            in_floats.pixels.iter().map(|pixel| pixel.colour).collect()
        }
    };
    let errors: Vec<_> =
        ours.pixels.iter().zip(&theirs).map(|(a, &b)| difference(a.colour, b)).collect();
    let buffers = frame.step("upload", || buffers(frame.gl, &pipeline, &ours, &theirs, &errors))?;
    for (view, buffer) in VIEWS.iter().zip(&buffers) {
        frame.publish(view, || Ok(buffer.clone()))?;
    }
    let differing = errors.iter().filter(|&&error| error > NOTICEABLE).count();
    Ok(Comparison { pipeline, scene, ours, buffers, differing })
}

fn buffers(
    gl: &Gl,
    pipeline: &Pipeline,
    ours: &Rendering,
    theirs: &[Vec3],
    errors: &[f32],
) -> Result<Vec<DebugTexture>> {
    let camera = pipeline.camera;
    let number = |number: usize| Vec4::new(0.0, 0.0, number as f32, 1.0);
    let texels = |place: usize| {
        let (pixel, column) = (ours.pixels[place], place as i32 % camera.size.x as i32);
        let [distance, triangle] = pixel.span.map_or([Vec4::splat(NOTHING), Vec4::ZERO], |index| {
            let (span, piece) = &ours.spans[index];
            let fragment = span.fragment(column);
            // Fixed point can step z out of the view volume.
            let z = fragment.position.z.clamp(-1.0, 0.0);
            let distance = camera.distance(camera.unproject(fragment.xy().extend(z)));
            [Vec4::splat(distance), number(ours.pieces[*piece].source)]
        });
        let begins =
            pixel.span.is_some() && (column == 0 || ours.pixels[place - 1].span != pixel.span);
        let span = if begins { Vec4::ONE } else { (0.4 * pixel.colour).extend(1.0) };
        let (writes, error) = (Vec4::splat(pixel.writes as f32), Vec4::splat(errors[place]));
        let (colour, reference) = (pixel.colour.extend(1.0), theirs[place].extend(1.0));
        [colour, distance, triangle, writes, span, error, reference]
            .map(|texel| if texel.is_finite() { texel } else { Vec4::W })
    };
    let texels: Vec<_> = (0..ours.pixels.len()).map(texels).collect();
    let seen = texels.iter().map(|all| all[1].x).filter(|&distance| distance < NOTHING);
    let (near, far) = seen.fold((1e3_f32, 0.0_f32), |(near, far), x| (near.min(x), far.max(x)));
    let light = DisplayMode::Light { white: 1.0 };
    let readings = [
        light,
        DisplayMode::Grey { black: far.max(near) + 1.0, white: near },
        DisplayMode::Number,
        DisplayMode::Heat { hottest: 4.0 },
        light,
        DisplayMode::Heat { hottest: 8.0 * NOTICEABLE },
        light,
    ];
    let upload = |(index, reading): (usize, DisplayMode)| {
        let buffer: Vec<_> = texels.iter().map(|all| all[index]).collect();
        debug_texture(gl, VIEWS[index].name, gl::RGBA32F, camera.size, &buffer, reading)
    };
    readings.into_iter().enumerate().map(upload).collect()
}
