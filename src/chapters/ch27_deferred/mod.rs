//! Chapter 27: deferred shading, glow and ambient occlusion.
//!
//! The triangles are drawn without lighting, into a G-buffer that describes the point behind each
//! pixel. Lighting comes afterwards, once a pixel, and can then ask about the pixels round it.

mod gbuffer;
mod glow;
mod kernels;
mod occlusion;
mod renderer;
mod sampling;
mod views;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{UVec2, Vec3};

use super::ch25_lens::accumulation::ACCUMULATE;
use super::ch25_lens::exposure::Exposure;
use super::ch26_lamps::{self as ch26, interior, interior::Interior};
use crate::gl::Gl;
use crate::lesson::{Assets, Cache, CameraRig, Controls, Frame, Lesson, Outline, viewer};
use renderer::DeferredRenderer;
use sampling::Subsample;

pub static OUTLINE: Outline = Outline {
    name: "deferred",
    title: "Deferred shading",
    chapter: Some((27, "")),
    notes: include_str!("../../../docs/lessons/deferred.md"),
    builds_on: Some(&ch26::OUTLINE),
    controls: Controls {
        params: &[
            &renderer::MODE,
            &occlusion::RADIUS,
            &occlusion::DIRECTIONS,
            &occlusion::BLEEDING,
            &occlusion::DARKENING,
            &glow::WIDTH,
            &glow::STRENGTH,
            &glow::OBSCURED,
            &glow::REPEATS,
            &glow::RELATIVE,
            &gbuffer::FROM_DEPTH,
            &renderer::SHADER,
            &renderer::VARNISH,
            &sampling::SUPERSAMPLING,
            &sampling::SCALE,
        ],
        fixed: &[&viewer::MSAA],
        opening: |settings| {
            ch26::opening(settings);
            settings.set(&interior::CANDLE_Y, 0.3);
            settings.set(&interior::MOONLIGHT, 2.5);
            settings.set(&interior::LAMPLIGHT, 0.1);
            settings.set(&interior::CANDLELIGHT, 0.9);
            settings.set(&interior::AMBIENT, 0.7);
        },
        ..Controls::NONE
    },
    camera: CameraRig { eye: Vec3::new(-0.72, -0.32, 1.12), ..interior::CAMERA },
    views: &[
        &views::OCCLUSION,
        &views::AMBIENT,
        &views::DIRECT,
        &views::GLOW,
        &views::GLOW_ROWS,
        &views::POSITION,
        &views::PLANES,
        &views::COORDINATES,
        &views::MATERIAL,
        &views::REFLECTANCE,
        &views::FORWARD,
    ],
    programs: &[
        &gbuffer::GEOMETRY,
        &renderer::SHADE,
        &renderer::SHADE_FRAGMENTS,
        &glow::EMITTERS,
        &glow::BLUR,
        &occlusion::GATHER,
        &renderer::COMPOSE,
        &renderer::COPY,
        &ACCUMULATE,
        &views::CHANNEL,
    ],
    create: DeferredLesson::create,

    ..Outline::BLANK
};

struct DeferredLesson {
    interior: Interior,
    /// Its buffers are made for a size, and for whether positions come from the depths.
    renderer: Cache<(UVec2, bool), DeferredRenderer>,
    exposure: Exposure,
}

impl DeferredLesson {
    fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
        let (interior, exposure) = (Interior::new(gl, assets)?, Exposure::new(gl, UVec2::ONE)?);
        Ok(Box::new(Self { interior, renderer: Cache::default(), exposure }))
    }
}

impl Lesson for DeferredLesson {
    fn update(&mut self, frame: &Frame) -> Result<()> {
        self.interior.update_mesh(frame)
    }

    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let Self { interior, renderer, exposure } = self;
        interior.cast_shadows(frame)?;

        let size = sampling::buffer_size(frame);
        let inputs = (size, frame.settings.on(&gbuffer::FROM_DEPTH));
        let renderer = renderer.get(frame, inputs, || DeferredRenderer::new(frame, size))?;
        let mut sample = Subsample { index: 0, count: sampling::renderings(frame.settings) };
        if sample.count == 1 {
            renderer.render(frame, interior, sample)?;
            renderer.copy_to(frame, frame.target, true)?;
        } else {
            exposure.expose(frame, sample.count, |buffer, index, _| {
                sample.index = index;
                renderer.render(frame, interior, sample)?;
                renderer.copy_to(frame, &buffer.rendering, false)
            })?;
        }

        views::publish(frame, renderer, interior, sample)
    }
}
