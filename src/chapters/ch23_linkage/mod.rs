//! Chapter 23: a kinematic linkage.
//!
//! Nine angles place ten links, and a compute shader moves each control point with its link. No
//! shader that draws knows of it: they find the points already in the world.

pub mod adaptive;
pub mod articulated;
pub mod deform;
pub mod rig;
pub mod skeleton;
mod truth;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::Vec3;

use super::ch18_lighting::materials::Material;
use super::ch20_mirror::mirror::{self, Mirror};
use super::ch22_shadows as ch22;
use super::ch22_shadows::maps::ShadowMaps;
use crate::gl::{Gl, Limit};
use crate::lesson::{Assets, CameraRig, Controls, Frame, Lesson, Outline, Settings, Stages, UP};
use crate::scene::{ANGLE, TEAPOT, stage};
use articulated::ArticulatedScene;
use skeleton::Skeleton;

pub static OUTLINE: Outline = Outline {
    name: "linkage",
    title: "A kinematic linkage",
    chapter: Some((23, "2H")),
    notes: include_str!("../../../docs/lessons/linkage.md"),
    builds_on: Some(&ch22::OUTLINE),
    controls: Controls {
        params: &[
            &rig::PLAY,
            &rig::PHASE,
            &skeleton::SKELETON,
            &adaptive::ADAPTIVE,
            &adaptive::MAX_ANGLE,
            &adaptive::LONGEST,
            &adaptive::CLIP,
        ],
        fixed: &[&UP],
        opening: |settings| {
            settings.set(&ANGLE, -115.0);
            mirror::open_taller(settings, MIRROR_TOP);
            settings.set(&rig::PHASE, 72.0);
        },
        ..Controls::NONE
    },
    camera: CAMERA,
    views: &[&skeleton::LINKS],
    programs: &[
        &SURFACE,
        &deform::DEFORM,
        &SURFACE_DEPTH,
        &adaptive::SHAPE,
        &adaptive::SIZE,
        &NORMALS_PROGRAM,
    ],
    needs: &[(Limit::CONTROL_STORAGE_BLOCKS, 4)],
    truth: Some(truth::truth),
    create: LinkageLesson::create,
    ..Outline::BLANK
};

/// The lid opens high above the pot, so from here on the mirror is taller and the view wider.
pub const MIRROR_TOP: f64 = 1.8;
pub const CAMERA: CameraRig = CameraRig::at(-14.4, 6.9, 3.9);

pub static SURFACE: Stages = ch22::SURFACE.with(&["ch23_linkage/surface.tesc"]);

pub static SURFACE_DEPTH: Stages = ch22::SURFACE_DEPTH.with(&["ch23_linkage/surface.tesc"]);

pub static NORMALS_PROGRAM: Stages =
    SURFACE.named("normals view").with(&["ch21_bump/normals.frag"]);

/// From here on the book's gold is a little paler.
pub fn materials(settings: &Settings) -> Vec<Material> {
    let mut materials = ch22::materials(settings);
    if !stage::is_studio(settings) {
        materials[TEAPOT].diffref = Vec3::new(0.75, 0.65, 0.3);
    }
    materials
}

struct LinkageLesson {
    articulated: ArticulatedScene,
    shadows: ShadowMaps,
    mirror: Mirror,
}

impl LinkageLesson {
    fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
        Ok(Box::new(Self {
            articulated: ArticulatedScene::new(gl, assets, rig::design())?,
            shadows: ShadowMaps::new(gl)?,
            mirror: Mirror::new(gl)?,
        }))
    }
}

impl Lesson for LinkageLesson {
    #[doc(alias = "DrawMyLinkage", alias = "kl_Redraw")]
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let (Self { articulated, shadows, mirror }, settings) = (self, frame.settings);
        let angles = rig::angles(settings);
        let pose = articulated.pose(settings, &angles);
        articulated.move_to_pose(frame, &pose)?;

        let (state, lights) = (articulated::casters(frame, settings.time), ch22::lights(settings));
        shadows.render(frame, state, &lights, ch22::scene_radius(settings), |light| {
            articulated.draw_depth(frame, light, mirror)
        })?;

        let shading = articulated.shading(shadows);
        mirror.reflect(frame, |eye| articulated.scene.draw(frame, eye, &SURFACE, &shading))?;

        let draw_window = || {
            stage::clear(frame)?;
            articulated.scene.draw(frame, &frame.viewpoint(), &SURFACE, &shading)?;
            mirror.draw(frame, &articulated.scene.transforms, &mirror::MIRROR)
        };
        let skeleton =
            Skeleton { joints: articulated.linkage.joints(), angles: &angles, pose: &pose };
        skeleton.publish(frame, draw_window)?;
        frame.pass("window", frame.target, draw_window)?;
        skeleton.overlay(frame)?;

        articulated.publish(frame, shadows)
    }
}
