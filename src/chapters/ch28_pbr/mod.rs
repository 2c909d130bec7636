//! Chapter 28: physically based materials, lit by a whole sky.
//!
//! A material is a BRDF built from microfacets. The light of a sky is an integral of that BRDF over
//! every direction, far too slow for each pixel, so it is done beforehand into a few small maps.

pub mod bake;
pub mod diffuse;
pub mod lighting;
pub mod materials;
pub mod plots;
pub mod scene;
pub mod sky;
pub mod specular;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::Vec3;

use super::ch16_nets as ch16;
use super::ch22_shadows::maps::ShadowMaps;
use super::ch22_shadows::{self as ch22, floor, maps};
use super::ch26_cubemap::{FIELD, viewpoint};
use crate::gl::{self, Gl, Limit};
use crate::lesson::{
    Assets, CameraRig, Controls, Frame, Lesson, Outline, SKY_TURN, SceneState, Stages,
};
use crate::scene::{ANGLE, Scene, Shading, inspect, stage};
use lighting::Lighting;
use materials::Materials;

pub static OUTLINE: Outline = Outline {
    name: "pbr",
    title: "Physically based light",
    chapter: Some((28, "")),
    notes: include_str!("../../../docs/lessons/pbr.md"),
    builds_on: Some(&ch16::OUTLINE),
    controls: Controls {
        params: &[
            &materials::MATERIAL,
            &materials::ROUGHNESS,
            &materials::DIFFUSE_SHARE,
            &materials::RED,
            &materials::GREEN,
            &materials::BLUE,
            &materials::F0_RED,
            &materials::F0_GREEN,
            &materials::F0_BLUE,
            &materials::RUST,
            &materials::DIFFUSE,
            &materials::DISTRIBUTION,
            &materials::ANISOTROPY,
            &materials::EXACT_FRESNEL,
            &sky::FURNACE,
            &specular::SPECULAR_SKY,
            &diffuse::DIFFUSE_SKY,
            &sky::SKY,
            &SKY_TURN,
            &scene::SUN,
            &scene::SUN_AZIMUTH,
            &scene::SUN_HEIGHT,
            &ch22::LAMP,
            &maps::SHADOWS,
            &scene::COMPANY,
            &floor::FLOOR,
            &plots::PLOT,
            &plots::INCIDENCE,
            &lighting::EXPOSURE,
            &lighting::FILMIC,
            &FIELD,
            &sky::SIZE,
            &diffuse::SIZE,
            &diffuse::SAMPLES,
            &specular::SIZE,
            &specular::SAMPLES,
            &specular::LONGITUDES,
            &specular::LATITUDES,
            &specular::TABLE_SIZE,
            &maps::SIZE,
            &super::ch20_mirror::TESS,
        ],
        fixed: &[&maps::BIAS_FACTOR, &maps::BIAS_UNITS, &stage::STAGE],
        opening: |settings| {
            settings.set(&FIELD, 42.0);
            settings.set(&ANGLE, -20.0);
        },
        ..Controls::NONE
    },
    camera: CameraRig {
        eye: Vec3::new(0.0, -6.2, 1.25),
        target: Vec3::new(0.0, 0.0, 0.3),
        viewpoint,
        ..CameraRig::BOOK
    },
    views: &[
        &sky::SKY_MAP,
        &diffuse::IRRADIANCE,
        &diffuse::POLYNOMIAL,
        &specular::PREFILTERED,
        &specular::TABLE,
        &specular::NORMALISED_TABLE,
        &ch22::SUN_MAP,
        &ch22::LAMP_MAP,
    ],
    programs: &[
        &SURFACE,
        &ch22::SURFACE_DEPTH,
        &sky::PROGRAM,
        &lighting::SKYBOX,
        &diffuse::CONVOLVE,
        &diffuse::PROJECT,
        &diffuse::EVALUATE,
        &diffuse::PROBES,
        &specular::PREFILTER,
        &specular::TABULATE,
        &specular::TABULATE_NORMALISED,
        &plots::LOBE,
    ],
    needs: &[(Limit::EVALUATION_STORAGE_BLOCKS, 4)],
    create: PbrLesson::create,

    ..Outline::BLANK
};

pub static SURFACE: Stages = ch22::SURFACE.with(&["ch28_pbr/surface.frag"]);

struct PbrLesson {
    scene: Scene,
    shadows: ShadowMaps,
    materials: Materials,
    lighting: Lighting,
}

impl PbrLesson {
    fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
        Ok(Box::new(Self {
            scene: Scene::new(gl)?,
            shadows: ShadowMaps::new(gl)?,
            materials: Materials::new(gl)?,
            lighting: Lighting::new(gl, assets)?,
        }))
    }
}

impl Lesson for PbrLesson {
    fn update(&mut self, frame: &Frame) -> Result<()> {
        let (objects, materials) = scene::objects(frame.settings).into_iter().unzip();
        self.materials.of_objects = materials;
        self.scene.update(frame, objects)
    }

    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let settings = frame.settings;
        // Filters across the edges of a cube map's faces, the smallest of which have few texels.
        let _seamless = frame.gl.enabled(gl::TEXTURE_CUBE_MAP_SEAMLESS);
        let is_ready = self.lighting.integrate(frame)?;

        let (state, lights) = (SceneState::of(frame).for_any_eye(), scene::lights(settings));
        self.shadows.render(frame, state, &lights, scene::radius(settings), |light| {
            self.scene.draw(frame, light, &ch22::SURFACE_DEPTH, &[])
        })?;

        frame.pass("window", frame.target, || {
            frame.target.clear_depth();
            self.scene.transforms.load_view(&frame.viewpoint());
            if is_ready {
                let shading: [&dyn Shading; 3] = [&self.shadows, &self.materials, &self.lighting];
                self.scene.draw(frame, &frame.viewpoint(), &SURFACE, &shading)?;
            }
            self.lighting.draw_skybox(frame)
        })?;

        if is_ready {
            plots::draw(frame, &self.lighting)?;
        }
        self.scene.inspect(frame, &inspect::NORMALS_PROGRAM, &[])
    }
}
