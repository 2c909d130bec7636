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
use super::ch24_particles::steam_scene::SteamScene;
use super::ch25_lens::camera::Lens;
use super::ch25_lens::{self as ch25, autofocus, backdrop, shutter, viewfinder};
use crate::geometry::camera::Viewpoint;
use crate::gl::Gl;
use crate::lesson::{Assets, CameraRig, Controls, Frame, Lesson, Outline, Param, Settings, View};
use scene::LayeredScene;
use stack::{Average, Stack};

pub static OUTLINE: Outline = Outline {
    name: "layers",
    title: "Layers and stereo",
    chapter: Some((26, "2K")),
    notes: include_str!("../../../docs/lessons/layers.md"),
    builds_on: Some(&ch25::OUTLINE),
    controls: Controls {
        params: &[
            &cameras::LAYERS,
            &stereo::STEREO,
            &stereo::GLASSES,
            &stereo::SWAP,
            &stereo::PUPILS,
            &stereo::LUMA,
            &MIRROR_SIZE,
        ],
        fixed: &[&ch25::SAMPLES, &shutter::MOTION_BLUR, &shutter::FRAME_TIME, &shutter::SHUTTER],
        opening: |settings| {
            (ch25::OUTLINE.controls.opening)(settings);
            settings.set(&ch25::camera::APERTURE, 4.0);
        },
        is_animated: ch25::OUTLINE.controls.is_animated,
    },
    camera: CameraRig { ..ch25::OUTLINE.camera },
    views: &[&LAYERS],
    drops_views: &[&ch25::RENDERING, &ch25::ACCUMULATOR],
    programs: &[
        &scene::SURFACE,
        &stack::AVERAGE,
        &scene::MIRROR,
        &scene::NET,
        &scene::STEAM,
        &scene::BACKDROP,
    ],
    create: LayersLesson::create,
    ..Outline::BLANK
};

/// A texel of each layer takes 20 bytes, so the mirror is smaller than in the earlier chapters.
static MIRROR_SIZE: Param<i32> = Param::integer("mirror-size", [16, 1024], 1024)
    .help(mirror::SIZE_HELP)
    .opening(400)
    .on_a_card(640)
    .in_a_draft(256);

pub static LAYERS: View = View::new(
    "layers",
    "Every layer of the array texture: the scene from each eye and each point of the lens",
);

struct LayersLesson {
    steam_scene: SteamScene,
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
            steam_scene: SteamScene::new(gl, assets)?,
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
        let (steam_scene, scene, settings) = (&mut self.steam_scene, &self.scene, frame.settings);
        steam_scene.move_to(frame, settings.time)?;
        steam_scene.cast_shadows(frame, &self.pane)?;

        let (lens, layers) = (Lens::new(settings, frame.target.size()), cameras::count(settings));
        let eyes = stereo::viewpoints(settings, &lens, layers);
        let reflected: Vec<Viewpoint> =
            eyes.iter().map(|eye| scene::reflected(settings, eye)).collect();
        self.viewpoint = Some(eyes[0]);

        let side = UVec2::splat(settings.int(&MIRROR_SIZE) as u32);
        let mirror = self.mirror.fit(frame, "mirror", side.extend(layers))?;
        frame.pass("mirror", mirror, || {
            mirror.clear_colour(backdrop::in_mirror(settings).extend(1.0));
            mirror.clear_depth();
            scene.draw(frame, steam_scene, &reflected, None)
        })?;

        let window = self.window.fit(frame, "layers", frame.target.size().extend(layers))?;
        frame.pass("layers", window, || {
            backdrop::clear(frame, window, cameras::setup(frame, &scene::BACKDROP))?;
            scene.draw(frame, steam_scene, &eyes, Some(mirror.colour()?))
        })?;

        self.average.resolve(frame, window)?;
        viewfinder::draw(frame, &lens)?;

        ch25::publish_light(frame, &mirror::REFLECTION, mirror, 1)?;
        ch25::publish_light(frame, &LAYERS, window, 1)?;
        steam_scene.publish(frame)
    }

    fn click(&self, settings: &mut Settings, at: Vec2, _: UVec2) {
        if let (Some(viewpoint), Some(window), Some(mirror)) =
            (&self.viewpoint, self.window.get(), self.mirror.get())
        {
            autofocus::focus(settings, at, viewpoint, [window, mirror]);
        }
    }
}
