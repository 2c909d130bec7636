//! Chapter 22: shadows.
//!
//! Before anything else, each light draws the scene's depth from where it stands. A point is in
//! shadow if it lies deeper than what the light saw in its direction.

pub mod floor;
pub mod light_view;
pub mod maps;
mod supplements;
pub mod truth;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{Vec3, Vec4};

use super::ch15_teapot::surface::Shading;
use super::ch15_teapot::{self as ch15, stage, stand_in::stand_in, surface::Object};
use super::ch16_nets::nets;
use super::ch17_torus as ch17;
use super::ch17_torus::scene::Scene;
use super::ch18_lighting as ch18;
use super::ch18_lighting::materials::{Material, Materials};
use super::ch19_textures::atlas::Atlas;
use super::ch20_mirror::mirror::{self, Mirror};
use super::ch21_bump::{self as ch21, bumps::Bumps};
use crate::geometry::light::Light;
use crate::gl::Gl;
use crate::lesson::{
    Assets, Cut, Frame, Lesson, Outline, Param, SceneState, Settings, Stages, View,
};
use maps::{ShadowMaps, Source};
use supplements::{moving_light::turned, thick_walls::thicken};

pub static OUTLINE: Outline = Outline {
    name: "shadows",
    title: "Shadows",
    chapter: Some((22, "2G")),
    notes: include_str!("../../../docs/lessons/shadows.md"),
    builds_on: Some(&ch21::OUTLINE),
    params: &[
        &maps::SHADOWS,
        &LAMP,
        &floor::FLOOR,
        &maps::SIZE,
        &maps::BIAS_FACTOR,
        &maps::BIAS_UNITS,
    ],
    supplements: supplements::ALL,
    views: &[&SUN_MAP, &LAMP_MAP],
    programs: &[&SURFACE, &SURFACE_DEPTH, &mirror::MIRROR, &MIRROR_DEPTH, &nets::NET],
    cuts: &[&DEPTH_CUT],
    eye: Vec3::new(-12.2, 6.6, 4.0),
    opening: &[(&ch15::ANGLE, "-115")],
    truth: Some(truth::truth),
    create: ShadowsLesson::create,
    ..Outline::BLANK
};

pub static LAMP: Param = Param::switch("lamp", false, "A second light, at the point (-6, 2, 8)");

pub static SUN_MAP: View =
    View::new("shadow-map", "Depth as the directional light sees it; far is white");
pub static LAMP_MAP: View =
    View::new("lamp-shadow-map", "Depth as the point light sees it; far is white");

pub static SURFACE: Stages = Stages {
    name: "surface",
    files: &[
        "ch15_teapot/surface.vert",
        "ch15_teapot/surface.tesc",
        "ch21_bump/surface.tese",
        "ch21_bump/surface.geom",
        "ch22_shadows/surface.frag",
    ],
};

/// What `pipeline=cached` keeps for the shadow passes.
pub static DEPTH_CUT: Cut = Cut {
    after: "ch22_shadows/depth.tese",
    outputs: &[("gl_Position", 4)],
    flat: 0,
    player: "ch22_shadows/depth.vert",
};

pub static SURFACE_DEPTH: Stages = Stages {
    name: "surface depth",
    files: &[
        "ch15_teapot/surface.vert",
        "ch15_teapot/surface.tesc",
        "ch22_shadows/depth.tese",
        "ch22_shadows/depth.frag",
    ],
};

pub static MIRROR_DEPTH: Stages =
    Stages { name: "mirror depth", files: &["ch22_shadows/depth.vert", "ch22_shadows/depth.frag"] };

/// The directional light, the lamp, and the studio's fill light, which casts no shadow.
pub fn lights(settings: &Settings) -> Vec<Source> {
    let sun = stage::key_light(settings, turned(settings, Vec3::new(-0.2, 1.0, 1.0)));
    let lamp = Light::new(Vec4::new(-6.0, 2.0, 8.0, 1.0), Vec3::ZERO, Vec3::splat(0.4));
    let mut sources = vec![
        Source { light: sun, is_on: true, map: Some(&SUN_MAP) },
        Source { light: lamp, is_on: settings.on(&LAMP), map: Some(&LAMP_MAP) },
    ];
    sources.extend(stage::fill_light(settings).map(|light| Source {
        light,
        is_on: true,
        map: None,
    }));
    sources
}

/// The radius of a sphere about the origin that holds the scene.
pub fn scene_radius(settings: &Settings) -> f32 {
    if settings.on(&floor::FLOOR) { floor::REACH } else { 2.2 }
}

pub fn objects(settings: &Settings) -> Vec<Object> {
    // A model may be flat, and then must not lie in the floor's own plane.
    let top = stand_in(settings).map_or(-0.6, |model| -model.half_height - 0.005);
    let floor = settings.on(&floor::FLOOR).then(|| floor::object(top));
    thicken(settings, ch17::objects(settings)).into_iter().chain(floor).collect()
}

pub fn materials(settings: &Settings) -> Vec<Material> {
    [ch18::materials(settings), vec![floor::material()]].concat()
}

struct ShadowsLesson {
    scene: Scene,
    shadows: ShadowMaps,
    materials: Materials,
    atlas: Atlas,
    mirror: Mirror,
}

impl ShadowsLesson {
    fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
        Ok(Box::new(Self {
            scene: Scene::new(gl)?,
            shadows: ShadowMaps::new(gl)?,
            materials: Materials::new(gl)?,
            atlas: Atlas::new(gl, assets)?,
            mirror: Mirror::new(gl)?,
        }))
    }
}

impl Lesson for ShadowsLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let settings = frame.settings;
        self.scene.update(frame, objects(settings))?;
        self.materials.update(&materials(settings))?;

        let state = SceneState::of(frame).for_any_eye();
        self.shadows.render(frame, state, &lights(settings), scene_radius(settings), |light| {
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
