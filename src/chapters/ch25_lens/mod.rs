//! Chapter 25: depth of field and motion blur.
//!
//! A real lens gathers light over an opening, and for a while. So the scene is drawn many times,
//! from different points of the opening and at different moments, and the picture is their mean.

pub mod accumulation;
pub mod autofocus;
pub mod backdrop;
pub mod camera;
pub mod exposure;
pub mod samples;
pub mod shutter;
pub mod viewfinder;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{UVec2, Vec2, Vec3};

use super::ch15_teapot as ch15;
use super::ch16_nets::nets;
use super::ch17_torus as ch17;
use super::ch20_mirror::mirror::{self, Mirror};
use super::ch22_shadows as ch22;
use super::ch23_linkage::{self as ch23, deform, rig};
use super::ch24_particles::{self as ch24, blending, kettle::Kettle, steam};
use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Gl};
use crate::lesson::{
    Action, Assets, DebugTexture, DisplayMode, Frame, Lesson, Outline, PIPELINE, Param, Settings,
    Stages, View, viewer,
};
use camera::Lens;
use exposure::Exposure;
use samples::Sample;

pub static OUTLINE: Outline = Outline {
    name: "lens",
    title: "Depth of field and motion blur",
    chapter: Some((25, "2J")),
    notes: include_str!("../../../docs/lessons/lens.md"),
    builds_on: Some(&ch24::OUTLINE),
    params: &[
        &camera::FOCUS,
        &camera::APERTURE,
        &camera::ZOOM,
        &SAMPLES,
        &shutter::MOTION_BLUR,
        &shutter::FRAME_TIME,
        &shutter::SHUTTER,
        &camera::WHOLE_LENS,
        &camera::TRUE_SIZE,
        &viewfinder::READOUT,
        &UPRIGHT,
    ],
    drops: &[&viewer::MSAA, &blending::FLOAT_TARGET],
    views: &[&RENDERING, &ACCUMULATOR],
    programs: &[
        &SURFACE,
        &accumulation::ACCUMULATE,
        &backdrop::BACKDROP,
        &steam::POINTS,
        &deform::DEFORM,
        &ch23::SURFACE_DEPTH,
        &mirror::MIRROR,
        &ch22::MIRROR_DEPTH,
        &nets::NET,
    ],
    book_eye: BOOK_EYE,
    eye: Vec3::new(-12.8, 7.0, 3.6),
    viewpoint: |settings, size| Lens::new(settings, size).viewpoint(Sample::default()),
    wheel: camera::wheel,
    is_animated: |settings| settings.on(&steam::STEAM),
    // All stands still, so that a slow renderer can finish the picture.
    opening: &[
        (&ch15::ANGLE, "-115"),
        (&rig::PHASE, "72"),
        (&rig::PLAY, "off"),
        (&ch17::TORUS_SPIN, "off"),
        (&steam::STEAM, "off"),
        (&camera::APERTURE, "-2"),
        (&camera::FOCUS, "-0.8"),
        (&PIPELINE, "cached"),
    ],
    create: LensLesson::create,
    ..Outline::BLANK
};

/// From here the book's window of 480 × 360 pixels shows a height of 2.2 at the origin.
pub const BOOK_EYE: Vec3 = Vec3::new(0.0, 0.0, 22.71216);

pub static SAMPLES: Param =
    Param::integer("samples", [1, 32], 8, "How many renderings make one picture")
        .opening(24.0)
        .on_a_card(32.0)
        .in_a_draft(1.0)
        .keys(&[("^", Action::Add(1.0)), ("V", Action::Add(-1.0))]);

/// Its key, V, now belongs to the samples.
static UPRIGHT: Param = Param { keys: &[], ..viewer::UPRIGHT };

pub static RENDERING: View = View::new("rendering", "The last rendering, which is sharp all over");
pub static ACCUMULATOR: View =
    View::new("accumulator", "The sum of the renderings, in linear light");

pub static SURFACE: Stages = Stages {
    name: "surface",
    files: &[
        "ch15_teapot/surface.vert",
        "ch23_linkage/surface.tesc",
        "ch21_bump/surface.tese",
        "ch21_bump/surface.geom",
        "ch25_lens/surface.frag",
    ],
};

struct LensLesson {
    kettle: Kettle,
    mirror: Mirror,
    exposure: Exposure,
    /// That of the last rendering.
    viewpoint: Option<Viewpoint>,
}

impl LensLesson {
    fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
        Ok(Box::new(Self {
            kettle: Kettle::new(gl, assets)?,
            // In 8 bits, linear light would show bands in the dark.
            mirror: Mirror::with_format(gl, gl::RGBA32F)?,
            exposure: Exposure::new(gl, UVec2::ONE)?,
            viewpoint: None,
        }))
    }
}

impl Lesson for LensLesson {
    #[doc(alias = "DrawSceneToWindow", alias = "DrawBlurredSceneToWindow")]
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let Self { kettle, mirror, exposure, viewpoint } = self;
        let settings = frame.settings;
        let (lens, k) = (Lens::new(settings, frame.target.size()), settings.int(&SAMPLES) as u32);
        let (order, blurs_motion) = (samples::shuffled(k), settings.on(&shutter::MOTION_BLUR));

        exposure.expose(frame, k, |buffer, i, is_first| {
            if is_first || blurs_motion {
                kettle.move_to(frame, shutter::moment(settings, i, k))?;
                kettle.cast_shadows(frame, mirror)?;
            }
            // The next frame's shutter may open before this one's has closed.
            if let Some(replay) = kettle.replay.as_mut().filter(|_| blurs_motion && i == 0) {
                replay.bookmark(frame)?;
            }

            let viewpoint = viewpoint.insert(lens.viewpoint(Sample::new(order[i as usize], k)));
            mirror.reflect_from(frame, viewpoint.eye, backdrop::in_mirror(settings), |eye| {
                kettle.draw(frame, eye, &SURFACE, None)
            })?;
            frame.pass("rendering", &buffer.rendering, || {
                backdrop::clear(frame, &buffer.rendering, frame.setup(&backdrop::BACKDROP))?;
                kettle.draw(frame, viewpoint, &SURFACE, Some(mirror))
            })
        })?;
        viewfinder::draw(frame, &lens)?;

        publish_light(frame, &mirror::REFLECTION, &mirror.picture, 1)?;
        publish_light(frame, &RENDERING, &exposure.buffer.rendering, 1)?;
        publish_light(frame, &ACCUMULATOR, &exposure.buffer.sum, k)?;
        kettle.publish(frame)
    }

    fn click(&self, settings: &mut Settings, at: Vec2, _: UVec2) {
        if let Some(viewpoint) = &self.viewpoint {
            let pictures = [&self.exposure.buffer.rendering, &self.mirror.picture];
            autofocus::focus(settings, at, viewpoint, pictures);
        }
    }
}

/// Publishes a buffer that holds the linear light of so many renderings.
pub fn publish_light(
    frame: &Frame,
    view: &View,
    buffer: &gl::Framebuffer,
    count: u32,
) -> Result<()> {
    frame.publish(view, || {
        Ok(DebugTexture::new(buffer.colour()?, DisplayMode::Light { white: count as f32 }))
    })
}
