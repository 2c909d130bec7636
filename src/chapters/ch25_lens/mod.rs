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
mod supplements;
pub mod viewfinder;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{UVec2, Vec2, Vec3};

use super::ch17_torus as ch17;
use super::ch20_mirror::mirror::{self, Mirror};
use super::ch23_linkage::{self as ch23, rig};
use super::ch24_particles::steam_scene::SteamScene;
use super::ch24_particles::{self as ch24, blending, steam};
use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Gl};
use crate::lesson::{
    Action, Assets, CameraRig, Controls, DebugTexture, DisplayMode, Frame, Lesson, Outline,
    PIPELINE, Param, Pipeline, Settings, Stages, View, viewer,
};
use crate::scene::ANGLE;
use camera::Lens;
use exposure::Exposure;
use samples::Sample;

pub static OUTLINE: Outline = Outline {
    name: "lens",
    title: "Depth of field and motion blur",
    chapter: Some((25, "2J")),
    notes: include_str!("../../../docs/lessons/lens.md"),
    builds_on: Some(&ch24::OUTLINE),
    controls: Controls {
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
        fixed: &[&viewer::MSAA, &blending::FLOAT_TARGET],
        // All stands still, so that a slow renderer can finish the picture.
        opening: |settings| {
            settings.set(&ANGLE, -115.0);
            mirror::open_taller(settings, ch23::MIRROR_TOP);
            settings.set(&rig::PHASE, 72.0);
            settings.set(&rig::PLAY, false);
            settings.set(&ch17::TORUS_SPIN, false);
            settings.set(&steam::STEAM, false);
            settings.set(&camera::APERTURE, -2.0);
            settings.set(&camera::FOCUS, -0.8);
            settings.set(&PIPELINE, Pipeline::Cached);
        },
        is_animated: |settings| settings.on(&steam::STEAM),
    },
    camera: CameraRig {
        book_eye: BOOK_EYE,
        eye: ch23::CAMERA.eye,
        viewpoint: |settings, size| Lens::new(settings, size).viewpoint(Sample::default()),
        wheel: camera::wheel,
        ..CameraRig::BOOK
    },
    supplements: supplements::ALL,
    views: &[&RENDERING, &ACCUMULATOR],
    programs: &[&SURFACE, &accumulation::ACCUMULATE, &backdrop::BACKDROP],
    create: |gl, assets| Ok(Box::new(LensLesson::new(gl, assets)?)),
    ..Outline::BLANK
};

/// From here the book's window of 480 × 360 pixels shows a height of 2.2 at the origin.
pub const BOOK_EYE: Vec3 = Vec3::new(0.0, 0.0, 22.71216);

pub static SAMPLES: Param<i32> = Param::integer("samples", [1, 32], 8)
    .help("How many renderings, each from its own point of the lens, are averaged into the picture")
    .opening(24)
    .on_a_card(32)
    .in_a_draft(1)
    .keys(&[("^", Action::Add(1)), ("V", Action::Add(-1))]);

/// Its key, V, now belongs to the samples.
static UPRIGHT: Param<bool> = viewer::UPRIGHT.keys(&[]);

pub static RENDERING: View = View::new("rendering", "The last rendering, which is sharp all over");
pub static ACCUMULATOR: View = View::new(
    "accumulator",
    "The accumulation buffer: the sum of the renderings, before gamma is applied",
);

pub static SURFACE: Stages = ch24::SURFACE.with(&["ch25_lens/surface.frag"]);

struct LensLesson {
    steam_scene: SteamScene,
    mirror: Mirror,
    exposure: Exposure,
    /// That of the last rendering.
    viewpoint: Option<Viewpoint>,
}

impl LensLesson {
    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        Ok(Self {
            steam_scene: SteamScene::new(gl, assets)?,
            // In 8 bits, linear light would show bands in the dark.
            mirror: Mirror::with_format(gl, gl::RGBA32F)?,
            exposure: Exposure::new(gl, UVec2::ONE)?,
            viewpoint: None,
        })
    }

    /// Draws a frame. `lens_at` gives the camera at each moment of the exposure.
    #[doc(alias = "DrawSceneToWindow", alias = "DrawBlurredSceneToWindow")]
    fn photograph(&mut self, frame: &Frame, lens_at: impl Fn(f64) -> Lens) -> Result<()> {
        let Self { steam_scene, mirror, exposure, viewpoint } = self;
        let settings = frame.settings;
        let k = settings.int(&SAMPLES) as u32;
        let (order, blurs_motion) = (samples::shuffled(k), settings.on(&shutter::MOTION_BLUR));
        let background = backdrop::in_mirror(settings);
        mirror.resize(frame)?;

        exposure.expose(frame, k, |buffer, i, is_first| {
            let moment = shutter::moment(settings, i, k);
            if is_first || blurs_motion {
                steam_scene.move_to(frame, moment)?;
                steam_scene.cast_shadows(frame, mirror)?;
            }
            // The next frame's shutter may open before this one's has closed.
            if blurs_motion && i == 0 {
                steam_scene.replay.bookmark(frame)?;
            }

            let sample = Sample::new(order[i as usize], k);
            let viewpoint = viewpoint.insert(lens_at(moment).viewpoint(sample));
            mirror::draw_reflection(frame, &mirror.picture, viewpoint.eye, background, |eye| {
                steam_scene.draw(frame, eye, &SURFACE, None)
            })?;
            frame.pass("rendering", &buffer.rendering, || {
                backdrop::clear(frame, &buffer.rendering, frame.setup(&backdrop::BACKDROP))?;
                steam_scene.draw(frame, viewpoint, &SURFACE, Some(mirror))
            })
        })?;
        viewfinder::draw(frame, &lens_at(settings.time))?;

        publish_light(frame, &mirror::REFLECTION, &mirror.picture, 1)?;
        publish_light(frame, &RENDERING, &exposure.buffer.rendering, 1)?;
        publish_light(frame, &ACCUMULATOR, &exposure.buffer.sum, k)?;
        steam_scene.publish(frame)
    }
}

impl Lesson for LensLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        self.photograph(frame, |_| Lens::new(frame.settings, frame.target.size()))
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
