//! Chapter 22's objects, moved by a linkage. The later chapters all draw these.

use anyhow::Result;
use glam::Mat4;

use super::adaptive::{ADAPTIVE, Levels};
use super::deform::Deformer;
use super::{NORMALS_PROGRAM, SURFACE_DEPTH, rig};
use crate::chapters::ch18_lighting::materials::Materials;
use crate::chapters::ch19_textures::atlas::Atlas;
use crate::chapters::ch20_mirror::mirror::Mirror;
use crate::chapters::ch21_bump::bumps::Bumps;
use crate::chapters::ch22_shadows as ch22;
use crate::geometry::camera::Viewpoint;
use crate::geometry::linkage::{Design, Linkage, Pose};
use crate::gl::Gl;
use crate::lesson::{Assets, Frame, SceneState, Settings};
use crate::scene::{Object, Scene, Shading};

/// The objects at rest. The linkage's own need no model matrix: their points go to the world.
pub fn objects(settings: &Settings) -> Vec<Object> {
    let mut objects = ch22::objects(settings);
    objects[..=rig::TORUS].iter_mut().for_each(|object| object.matrix = Mat4::IDENTITY);
    objects
}

/// What the shadow maps depend on at this time. Adaptive levels follow the eye.
pub fn casters(frame: &Frame, time: f64) -> SceneState {
    let state = SceneState::at(frame, time);
    if frame.settings.on(&ADAPTIVE) { state } else { state.for_any_eye() }
}

pub struct ArticulatedScene {
    pub linkage: Linkage<{ rig::JOINTS.len() }>,
    pub scene: Scene,
    pub levels: Levels,
    deformer: Deformer,
    materials: Materials,
    atlas: Atlas,
}

impl ArticulatedScene {
    pub fn new(gl: &Gl, assets: &Assets, design: Design<{ rig::JOINTS.len() }>) -> Result<Self> {
        let linkage = Linkage::new(design)?;
        Ok(Self {
            deformer: Deformer::new(gl, &linkage.articulate(Mat4::IDENTITY, &Default::default()))?,
            linkage,
            scene: Scene::new(gl)?,
            levels: Levels::default(),
            materials: Materials::new(gl)?,
            atlas: Atlas::new(gl, assets)?,
        })
    }

    /// Where these angles put the links.
    pub fn pose(&self, settings: &Settings, angles: &rig::Angles) -> Pose {
        self.linkage.articulate(rig::root(settings, angles), angles)
    }

    /// The compute passes, after which the patches are ready to be drawn in this pose.
    pub fn move_to_pose(&mut self, frame: &Frame, pose: &Pose) -> Result<()> {
        self.scene.update(frame, objects(frame.settings))?;
        self.materials.update(&super::materials(frame.settings))?;
        self.deformer.deform(frame, pose, &self.scene.surfaces)?;
        self.levels.choose(frame, &self.scene)
    }

    /// All that a surface's program reads.
    pub fn shading<'a>(&'a self, lights: &'a dyn Shading) -> [&'a dyn Shading; 5] {
        [lights, &self.levels, &self.materials, &self.atlas, &Bumps]
    }

    /// Draws what casts a shadow, as a light sees it.
    pub fn draw_depth(&self, frame: &Frame, light: &Viewpoint, mirror: &Mirror) -> Result<()> {
        self.scene.draw(frame, light, &SURFACE_DEPTH, &[&self.levels])?;
        mirror.draw(frame, &self.scene.transforms, &ch22::MIRROR_DEPTH)
    }

    /// Publishes the views of the pictures and the surfaces.
    pub fn publish(&self, frame: &Frame, lights: &dyn Shading) -> Result<()> {
        self.atlas.publish(frame)?;
        self.scene.inspect(frame, &NORMALS_PROGRAM, &self.shading(lights))
    }
}
