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

use super::ch15_teapot as ch15;
use super::ch22_shadows::maps as flat;
use super::ch25_lens::{accumulation::ACCUMULATE, exposure::Exposure};
use super::ch26_lamps::interior::{self, Interior};
use super::ch26_lamps::{self as ch26, maps, room};
use crate::gl::Gl;
use crate::lesson::{Assets, Frame, Lesson, Outline, viewer};

use pipeline::Pipeline;
use sampling::Share;

pub static OUTLINE: Outline = Outline {
    name: "deferred",
    title: "Deferred shading",
    chapter: Some((27, "")),
    notes: include_str!("../../../docs/lessons/deferred.md"),
    builds_on: Some(&ch26::OUTLINE),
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
    drops: &[&viewer::MSAA],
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
        &maps::CUBE_DEPTH,
        &maps::FLAT_DEPTH,
    ],
    book_eye: room::EYE,
    eye: Vec3::new(-0.72, -0.32, 1.12),
    target: room::TARGET,
    viewpoint: interior::viewpoint,
    opening: &[
        (&ch15::ANGLE, "-75"),
        (&interior::MOON_ANGLE, "42"),
        (&interior::CANDLE_X, "0.25"),
        (&interior::CANDLE_Y, "0.3"),
        (&interior::MOONLIGHT, "2.5"),
        (&interior::LAMPLIGHT, "0.1"),
        (&interior::CANDLELIGHT, "0.9"),
        (&interior::AMBIENT, "0.7"),
        (&flat::SIZE, "2048"),
    ],
    create: DeferredLesson::create,
    ..Outline::BLANK
};

struct DeferredLesson {
    interior: Interior,
    pipeline: Option<Pipeline>,
    exposure: Exposure,
}

impl DeferredLesson {
    fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
        let (interior, exposure) = (Interior::new(gl, assets)?, Exposure::new(gl, UVec2::ONE)?);
        Ok(Box::new(Self { interior, pipeline: None, exposure }))
    }
}

impl Lesson for DeferredLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let Self { interior, pipeline, exposure } = self;
        interior.furnish(frame)?;
        interior.cast_shadows(frame)?;

        let pipeline = Pipeline::kept_in(pipeline, frame, sampling::buffer_size(frame))?;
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
