//! Chapter 26: layers and stereo.
//!
//! Chapter 25 draws the scene once for each point of the lens. Here it is tessellated once, and a
//! geometry shader sends each triangle to every layer of an array texture, through that layer's
//! camera. Give half of the layers to each eye, and the picture is in stereo.

mod cameras;
mod scene;
mod stack;
mod stereo;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{UVec2, Vec2};

use super::ch20_mirror::mirror::{self, Mirror};
use super::ch22_shadows as ch22;
use super::ch23_linkage::{self as ch23, deform};
use super::ch24_particles::kettle::Kettle;
use super::ch25_lens::{self as ch25, autofocus, backdrop, camera::Lens, shutter, viewfinder};
use crate::geometry::camera::Viewpoint;
use crate::gl::Gl;
use crate::lesson::{Assets, Frame, Lesson, Outline, PIPELINE, Param, Settings, View};
use scene::LayeredScene;
use stack::{Average, Stack};

pub static OUTLINE: Outline = Outline {
    name: "layers",
    title: "Layers and stereo",
    chapter: Some((26, "2K")),
    notes: include_str!("../../../docs/lessons/layers.md"),
    builds_on: Some(&ch25::OUTLINE),
    params: &[
        &cameras::LAYERS,
        &stereo::STEREO,
        &stereo::GLASSES,
        &stereo::SWAP,
        &stereo::PUPILS,
        &stereo::LUMA,
        &MIRROR_SIZE,
    ],
    drops: &[&ch25::SAMPLES, &shutter::MOTION_BLUR, &shutter::FRAME_TIME, &shutter::SHUTTER],
    views: &[&LAYERS],
    drops_views: &[&ch25::RENDERING, &ch25::ACCUMULATOR],
    programs: &[
        &scene::SURFACE,
        &stack::AVERAGE,
        &scene::MIRROR,
        &scene::NET,
        &scene::STEAM,
        &scene::BACKDROP,
        &deform::DEFORM,
        &ch23::SURFACE_DEPTH,
        &ch22::MIRROR_DEPTH,
    ],
    cuts: &[&scene::CUT],
    opening: &[
        (&PIPELINE, "cached"),
        (&super::ch15_teapot::ANGLE, "-115"),
        (&ch23::rig::PHASE, "72"),
        (&ch23::rig::PLAY, "off"),
        (&super::ch17_torus::TORUS_SPIN, "off"),
        (&super::ch24_particles::steam::STEAM, "off"),
        (&ch25::camera::APERTURE, "4"),
        (&ch25::camera::FOCUS, "-0.8"),
    ],
    create: LayersLesson::create,
    // The camera is chapter 25's.
    ..ch25::OUTLINE
};

/// A texel of each layer takes 20 bytes, so the mirror is smaller than in the earlier chapters.
static MIRROR_SIZE: Param = Param::integer("mirror-size", [16, 1024], 1024, mirror::SIZE.help)
    .opening(400.0)
    .on_a_card(1024.0)
    .in_a_draft(256.0);

pub static LAYERS: View = View::new("layers", "Every layer, each from a point of the lens");

struct LayersLesson {
    kettle: Kettle,
    /// Only casts the mirror's shadow, which needs no layers.
    pane: Mirror,
    scene: LayeredScene,
    mirror: Stack,
    window: Stack,
    average: Average,
    /// That of the first layer.
    viewpoint: Option<Viewpoint>,
}

impl LayersLesson {
    fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
        Ok(Box::new(Self {
            kettle: Kettle::new(gl, assets)?,
            pane: Mirror::new(gl)?,
            scene: LayeredScene::new(gl)?,
            mirror: Stack::default(),
            window: Stack::default(),
            average: Average::default(),
            viewpoint: None,
        }))
    }
}

impl Lesson for LayersLesson {
    #[doc(alias = "DrawSceneToMirror", alias = "DrawSceneToWindow")]
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let (kettle, scene, settings) = (&mut self.kettle, &self.scene, frame.settings);
        kettle.move_to(frame, settings.time)?;
        kettle.cast_shadows(frame, &self.pane)?;

        let (lens, layers) = (Lens::new(settings, frame.target.size()), cameras::count(settings));
        let eyes = stereo::viewpoints(settings, &lens, layers);
        let reflected: Vec<Viewpoint> = eyes.iter().map(scene::reflected).collect();
        self.viewpoint = Some(eyes[0]);

        let side = UVec2::splat(settings.int(&MIRROR_SIZE) as u32);
        let mirror = self.mirror.fit(frame.gl, "mirror", side.extend(layers))?;
        frame.pass("mirror", mirror, || {
            mirror.clear_colour(backdrop::in_mirror(settings).extend(1.0));
            mirror.clear_depth();
            scene.draw(frame, kettle, &reflected, None)
        })?;

        let window = self.window.fit(frame.gl, "layers", frame.target.size().extend(layers))?;
        frame.pass("layers", window, || {
            backdrop::clear(frame, window, cameras::setup(frame, &scene::BACKDROP))?;
            scene.draw(frame, kettle, &eyes, Some(mirror.colour()?))
        })?;

        self.average.develop(frame, window)?;
        viewfinder::draw(frame, &lens)?;

        ch25::publish_light(frame, &mirror::REFLECTION, mirror, 1)?;
        ch25::publish_light(frame, &LAYERS, window, 1)?;
        kettle.publish(frame)
    }

    fn click(&self, settings: &mut Settings, at: Vec2, _: UVec2) {
        if let (Some(viewpoint), Some(window), Some(mirror)) =
            (&self.viewpoint, self.window.get(), self.mirror.get())
        {
            autofocus::focus(settings, at, viewpoint, [window, mirror]);
        }
    }
}
