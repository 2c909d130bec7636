//! Chapter 23's teapot with steam, and the shadows of both. Chapters 25 and 26 photograph this.

use anyhow::Result;
use glam::Vec3;

use super::replay::Replay;
use super::steam::{self, POINTS, STEAM, Sheet};
use super::system::Nozzle;
use crate::chapters::ch17_torus::TEAPOT;
use crate::chapters::ch20_mirror::mirror::{MIRROR, Mirror};
use crate::chapters::ch22_shadows::{self as ch22, maps::ShadowMaps};
use crate::chapters::ch23_linkage::{
    puppet::{self, Puppet},
    rig,
};
use crate::geometry::camera::Viewpoint;
use crate::geometry::linkage::{Pose, Reference};
use crate::gl::{self, Gl};
use crate::lesson::{Assets, DebugTexture, DisplayMode, Frame, Settings, Setup, Stages, View};

pub static FOG: View = View::new("fog", "The share of the main light that gets through the steam");

/// The texture units of the first two lights' fog textures. See `fog.glsl`.
const FOG_UNITS: [u32; 2] = [10, 11];

/// The particle gun is one more object of the linkage, with this reference.
const GUN: usize = 4;

/// The middle of the spout's opening.
#[doc(alias = "KLTransformParticles")]
pub fn nozzle(pose: &Pose) -> Nozzle {
    let matrix = pose.references[GUN];
    Nozzle {
        position: matrix.transform_point3(Vec3::new(3.083333, 0.0, 2.4875)),
        direction: matrix.transform_vector3(Vec3::new(0.8, 0.0, 0.6)).normalize(),
    }
}

/// The pose at any time. While there is steam, the torus stays in the pot.
pub fn pose_at(puppet: &Puppet, settings: &Settings, time: f64) -> Pose {
    let mut then = settings.clone();
    then.time = time;
    let mut angles = rig::angles(&then);
    if settings.on(&STEAM) {
        (angles[6], angles[7]) = (rig::PARKED, -rig::PARKED);
    }
    puppet.pose(settings, &angles)
}

pub struct Kettle {
    pub puppet: Puppet,
    pub shadows: ShadowMaps,
    /// There is none while the steam is off.
    pub replay: Option<Replay>,
    /// The moment that both have been moved to.
    time: f64,
}

impl Kettle {
    #[doc(alias = "ConstructParticleGun")]
    pub fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let mut design = rig::design();
        design.references.push(Reference { object: design.objects.len(), link: rig::SPOUT_LINK });
        design.objects.push(design.objects[TEAPOT]);
        Ok(Self {
            puppet: Puppet::new(gl, assets, design)?,
            // A particle takes away too little light for 8 bits to notice.
            shadows: ShadowMaps::with_colour(gl, Some(gl::R32F))?,
            replay: None,
            time: 0.0,
        })
    }

    /// The compute passes that bring the teapot and the steam to this time.
    #[doc(alias = "KLPostprocessParticles")]
    pub fn move_to(&mut self, frame: &Frame, time: f64) -> Result<()> {
        let (puppet, settings) = (&mut self.puppet, frame.settings);
        puppet.strike(frame, &pose_at(puppet, settings, time))?;
        self.time = time;
        let old = self.replay.take();
        if settings.on(&STEAM) {
            frame.step("steam", || {
                let replay = self.replay.insert(Replay::renew(old, frame)?);
                replay.seek(frame, time, |time| nozzle(&pose_at(puppet, settings, time)))
            })?;
        }
        Ok(())
    }

    /// The shadow passes. A light's depth texture takes the surfaces, and its colour texture, the
    /// fog, takes the particles in front of them.
    #[doc(alias = "DrawSceneToShadows")]
    pub fn cast_shadows(&mut self, frame: &Frame, mirror: &Mirror) -> Result<()> {
        let (Self { puppet, shadows, replay, time }, settings) = (self, frame.settings);
        let (state, lights) = (puppet::casters(frame, *time), ch22::lights(settings));
        shadows.render(frame, state, &lights, ch22::scene_radius(settings), |light| {
            let depth_only = frame.gl.without_colour_writes();
            puppet.draw_depth(frame, light, mirror)?;
            drop(depth_only);
            let draw = |r: &Replay| steam::draw(frame, &r.system, frame.setup(&POINTS), Sheet::Fog);
            replay.as_ref().map_or(Ok(()), draw)
        })?;
        for (unit, map) in FOG_UNITS.into_iter().zip(&shadows.maps) {
            map.colour()?.bind_unit(unit);
        }
        frame.publish(&FOG, || {
            // With shadows off nothing has drawn the texture, and all the light gets through.
            if !settings.on(&ch22::maps::SHADOWS) {
                shadows.erase_colour(0);
            }
            Ok(DebugTexture::new(
                shadows.maps[0].colour()?,
                DisplayMode::Grey { black: 0.7, white: 1.0 },
            ))
        })
    }

    /// Draws the steam, if there is any, from the viewpoint that was loaded last.
    pub fn draw_steam(&self, frame: &Frame, setup: Setup, sheet: Sheet) -> Result<()> {
        self.replay
            .as_ref()
            .map_or(Ok(()), |replay| steam::draw(frame, &replay.system, setup, sheet))
    }

    /// Draws the objects, the mirror unless this is its own picture, and last the steam.
    pub fn draw(
        &self,
        frame: &Frame,
        viewpoint: &Viewpoint,
        surface: &'static Stages,
        mirror: Option<&Mirror>,
    ) -> Result<()> {
        let scene = &self.puppet.scene;
        scene.draw(frame, viewpoint, surface, &self.puppet.shading(&self.shadows))?;
        if let Some(mirror) = mirror {
            mirror.draw(frame, &scene.transforms, &MIRROR)?;
        }
        let sheet = if mirror.is_some() { Sheet::Window } else { Sheet::Mirror };
        self.draw_steam(frame, frame.setup(&POINTS), sheet)
    }

    pub fn publish(&self, frame: &Frame) -> Result<()> {
        self.puppet.publish(frame, &self.shadows)
    }
}
