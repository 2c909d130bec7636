//! Chapter 22: shadows.
//!
//! Before anything else, each light draws the scene's depth from where it stands. A point is in
//! shadow if it lies deeper than what the light saw in its direction.

pub mod floor;
pub mod light_view;
pub mod lights;
pub mod maps;
pub mod supplements;
pub mod truth;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{Vec3, Vec4};

use super::ch18_lighting::materials::{Material, Materials};
use super::ch19_textures::atlas::Atlas;
use super::ch20_mirror::mirror::{self, Mirror};
use super::ch21_bump::bumps::Bumps;
use super::{ch17_torus as ch17, ch18_lighting as ch18, ch21_bump as ch21};
use crate::geometry::light::Light;
use crate::gl::Gl;
use crate::lesson::{
    Assets, CameraRig, Controls, Frame, Lesson, Outline, Param, SceneState, Settings, Stages, View,
};
use crate::scene::{ANGLE, Object, Scene, Shading, stage, stand_in};
use lights::LightSource;
use maps::ShadowMaps;

pub static OUTLINE: Outline = Outline {
    name: "shadows",
    title: "Shadows",
    chapter: Some((22, "2G")),
    notes: include_str!("../../../docs/lessons/shadows.md"),
    builds_on: Some(&ch21::OUTLINE),
    controls: Controls {
        params: &[
            &maps::SHADOWS,
            &LAMP,
            &floor::FLOOR,
            &maps::SIZE,
            &maps::BIAS_FACTOR,
            &maps::BIAS_UNITS,
        ],
        opening: |settings| {
            settings.set(&ANGLE, -115.0);
            mirror::open_taller(settings, 1.45);
        },
        ..Controls::NONE
    },
    camera: CameraRig::at(-13.2, 6.8, 4.2),
    supplements: supplements::ALL,
    views: &[&SUN_MAP, &LAMP_MAP],
    programs: &[&SURFACE, &SURFACE_DEPTH, &MIRROR_DEPTH],
    truth: Some(truth::truth),
    create: |gl, assets| Ok(Box::new(ShadowsLesson::new(gl, assets)?)),
    ..Outline::BLANK
};

pub static LAMP: Param<bool> = Param::switch("lamp", false)
    .help("Add a point light at (-6, 2, 8), which casts shadows of its own");

pub static SUN_MAP: View = View::new(
    "shadow-map",
    "The main light's shadow map: depth as that light sees it, from dark (near) to white (far)",
);
pub static LAMP_MAP: View = View::new(
    "lamp-shadow-map",
    "The lamp's shadow map: depth as the lamp sees it, from dark (near) to white (far)",
);

pub static SURFACE: Stages = ch21::SURFACE.with(&["ch22_shadows/surface.frag"]);

pub static SURFACE_DEPTH: Stages = Stages::new(
    "surface depth",
    &[
        "ch15_teapot/surface.vert",
        "ch15_teapot/surface.tesc",
        "ch22_shadows/depth.tese",
        "ch22_shadows/depth.frag",
    ],
);

pub static MIRROR_DEPTH: Stages =
    Stages::new("mirror depth", &["ch22_shadows/depth.vert", "ch22_shadows/depth.frag"]);

/// The directional light, the lamp, and the studio's fill light, which casts no shadow.
pub fn lights(settings: &Settings) -> Vec<LightSource> {
    let sun = stage::key_light(settings, Vec3::new(-0.2, 1.0, 1.0));
    let lamp = Light::new(Vec4::new(-6.0, 2.0, 8.0, 1.0), Vec3::ZERO, Vec3::splat(0.4));
    let mut sources = vec![
        LightSource { light: sun, is_on: true, map: Some(&SUN_MAP) },
        LightSource { light: lamp, is_on: settings.on(&LAMP), map: Some(&LAMP_MAP) },
    ];
    sources.extend(stage::fill_light(settings).map(|light| LightSource {
        light,
        is_on: true,
        map: None,
    }));
    sources
}

/// The radius of a sphere about the origin that holds the scene.
pub fn scene_radius(settings: &Settings) -> f32 {
    // The book's radius is 2.2, just beyond the corners of its mirror.
    let least = if settings.on(&floor::FLOOR) { floor::REACH } else { 2.2 };
    mirror::corners(settings).map(Vec3::length).into_iter().fold(least, f32::max)
}

pub fn objects(settings: &Settings) -> Vec<Object> {
    // A model may be flat, and then must not lie in the floor's own plane.
    let top = stand_in(settings).map_or(-0.6, |model| -model.half_height - 0.005);
    let floor = settings.on(&floor::FLOOR).then(|| floor::object(top));
    ch17::objects(settings).into_iter().chain(floor).collect()
}

pub fn materials(settings: &Settings) -> Vec<Material> {
    [ch18::materials(settings), vec![floor::material()]].concat()
}

struct ShadowsLesson {
    scene: Scene,
    lights: Vec<LightSource>,
    shadows: ShadowMaps,
    materials: Materials,
    atlas: Atlas,
    mirror: Mirror,
}

impl ShadowsLesson {
    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        Ok(Self {
            scene: Scene::new(gl)?,
            lights: Vec::new(),
            shadows: ShadowMaps::new(gl)?,
            materials: Materials::new(gl)?,
            atlas: Atlas::new(gl, assets)?,
            mirror: Mirror::new(gl)?,
        })
    }
}

impl Lesson for ShadowsLesson {
    fn update(&mut self, frame: &Frame) -> Result<()> {
        self.scene.update(frame, objects(frame.settings))?;
        self.lights = lights(frame.settings);
        self.materials.update(&materials(frame.settings))
    }

    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let (casters, radius) = (SceneState::of(frame).for_any_eye(), scene_radius(frame.settings));
        self.shadows.render(frame, casters, &self.lights, radius, |light| {
            self.scene.draw(frame, light, &SURFACE_DEPTH, &[])?;
            self.mirror.draw(frame, &self.scene.transforms, &MIRROR_DEPTH)
        })?;

        let shading: [&dyn Shading; 4] = [&self.shadows, &self.materials, &self.atlas, &Bumps];
        self.mirror.reflect(frame, |eye| self.scene.draw(frame, eye, &SURFACE, &shading))?;

        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            self.scene.draw(frame, &frame.viewpoint(), &SURFACE, &shading)?;
            self.mirror.draw(frame, &self.scene.transforms, &mirror::MIRROR)
        })?;

        self.atlas.publish(frame)?;
        self.scene.inspect(frame, &ch21::NORMALS_PROGRAM, &shading)
    }
}
