//! Chapter 27: deferred shading, glow and ambient occlusion.
//!
//! The triangles are drawn without lighting, into a G-buffer that describes the point behind each
//! pixel. Lighting comes afterwards, once a pixel, and can then ask about the pixels round it.

mod gbuffer;
mod glow;
mod kernels;
mod occlusion;
mod pipeline;
mod sampling;
mod views;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{UVec2, Vec3};

use super::ch22_shadows::maps as flat;
use super::ch25_lens::accumulation::ACCUMULATE;
use super::ch25_lens::exposure::Exposure;
use super::ch26_lamps::interior::Interior;
use super::ch26_lamps::{self as ch26, interior, room};
use crate::gl::Gl;
use crate::lesson::{Assets, Cache, CameraRig, Controls, Frame, Lesson, Outline, viewer};
use crate::scene::ANGLE;
use pipeline::Pipeline;
use sampling::Share;

pub static OUTLINE: Outline = Outline {
    name: "deferred",
    title: "Deferred shading",
    chapter: Some((27, "")),
    notes: include_str!("../../../docs/lessons/deferred.md"),
    builds_on: Some(&ch26::OUTLINE),
    controls: Controls {
        params: &[
            &pipeline::MODE,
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
            &pipeline::SHADER,
            &pipeline::VARNISH,
            &sampling::SUPERSAMPLING,
            &sampling::SCALE,
        ],
        fixed: &[&viewer::MSAA],
        opening: |settings| {
            settings.set(&ANGLE, -75.0);
            settings.set(&interior::MOON_ANGLE, 42.0);
            settings.set(&interior::CANDLE_X, 0.25);
            settings.set(&interior::CANDLE_Y, 0.3);
            settings.set(&interior::MOONLIGHT, 2.5);
            settings.set(&interior::LAMPLIGHT, 0.1);
            settings.set(&interior::CANDLELIGHT, 0.9);
            settings.set(&interior::AMBIENT, 0.7);
            settings.set(&flat::SIZE, 2048);
        },
        ..Controls::NONE
    },
    camera: CameraRig {
        book_eye: room::EYE,
        eye: Vec3::new(-0.72, -0.32, 1.12),
        target: room::TARGET,
        viewpoint: interior::viewpoint,
        ..CameraRig::BOOK
    },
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
        &pipeline::SHADE,
        &pipeline::SHADE_FRAGMENTS,
        &glow::EMITTERS,
        &glow::BLUR,
        &occlusion::GATHER,
        &pipeline::COMPOSE,
        &pipeline::COPY,
        &ACCUMULATE,
        &views::CHANNEL,
    ],
    create: DeferredLesson::create,

    ..Outline::BLANK
};

struct DeferredLesson {
    interior: Interior,
    /// For a size, and for whether positions come from the depths.
    pipeline: Cache<(UVec2, bool), Pipeline>,
    exposure: Exposure,
}

impl DeferredLesson {
    fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
        let (interior, exposure) = (Interior::new(gl, assets)?, Exposure::new(gl, UVec2::ONE)?);
        Ok(Box::new(Self { interior, pipeline: Cache::default(), exposure }))
    }
}

impl Lesson for DeferredLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let Self { interior, pipeline, exposure } = self;
        interior.update_mesh(frame)?;
        interior.cast_shadows(frame)?;

        let (size, from_depth) =
            (sampling::buffer_size(frame), frame.settings.on(&gbuffer::FROM_DEPTH));
        let pipeline = pipeline.get(frame, (size, from_depth), || Pipeline::new(frame, size))?;
        let mut share = Share { index: 0, count: sampling::renderings(frame.settings) };
        if share.count == 1 {
            pipeline.render(frame, interior, share)?;
            pipeline.copy_to(frame, frame.target, true)?;
        } else {
            exposure.expose(frame, share.count, |buffer, index, _| {
                share.index = index;
                pipeline.render(frame, interior, share)?;
                pipeline.copy_to(frame, &buffer.rendering, false)
            })?;
        }

        views::publish(frame, pipeline, interior, share)
    }
}
