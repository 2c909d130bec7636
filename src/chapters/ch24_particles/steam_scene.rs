//! Chapter 23's teapot with steam, and the shadows of both. Chapters 25 and 26 draw it too.

use anyhow::Result;
use glam::Vec3;

use super::fog::{self, FogMap};
use super::replay::Replay;
use super::steam::{self, POINTS, STEAM, SteamTarget};
use super::system::Nozzle;
use crate::chapters::ch20_mirror::mirror::{MIRROR, Mirror};
use crate::chapters::ch22_shadows as ch22;
use crate::chapters::ch22_shadows::light_view::light_viewpoint;
use crate::chapters::ch22_shadows::lights::LightSource;
use crate::chapters::ch22_shadows::maps::ShadowMaps;
use crate::chapters::ch23_linkage::articulated::ArticulatedScene;
use crate::chapters::ch23_linkage::{articulated, rig};
use crate::geometry::camera::Viewpoint;
use crate::geometry::linkage::{Pose, Reference};
use crate::gl::Gl;
use crate::lesson::{Assets, Frame, Settings, Setup, Stages};
use crate::scene::TEAPOT;

/// The particle gun is one more object of the linkage, with this reference.
const GUN: usize = 4;

/// The middle of the spout's opening and its direction, from the teapot's own coordinates.
#[doc(alias = "KLTransformParticles")]
pub fn nozzle(pose: &Pose) -> Nozzle {
    let matrix = pose.references[GUN];
    Nozzle {
        position: matrix.transform_point3(Vec3::new(3.083333, 0.0, 2.4875)),
        direction: matrix.transform_vector3(Vec3::new(0.8, 0.0, 0.6)).normalize(),
    }
}

/// The pose at any time. While there is steam, the torus stays in the pot.
pub fn pose_at(articulated: &ArticulatedScene, settings: &Settings, time: f64) -> Pose {
    let mut then = settings.clone();
    then.time = time;
    let mut angles = rig::angles(&then);
    if settings.on(&STEAM) {
        (angles[6], angles[7]) = (rig::PARKED, -rig::PARKED);
    }
    articulated.pose(settings, &angles)
}

pub struct SteamScene {
    pub articulated: ArticulatedScene,
    pub shadows: ShadowMaps,
    fog: [FogMap; 2],
    pub replay: Replay,
    /// The moment that the teapot and the steam have been moved to.
    time: f64,
}

impl SteamScene {
    #[doc(alias = "ConstructParticleGun")]
    pub fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let mut design = rig::design();
        design.references.push(Reference { object: design.objects.len(), link: rig::SPOUT_LINK });
        design.objects.push(design.objects[TEAPOT]);
        Ok(Self {
            articulated: ArticulatedScene::new(gl, assets, design)?,
            shadows: ShadowMaps::new(gl)?,
            fog: Default::default(),
            replay: Replay::default(),
            time: 0.0,
        })
    }

    /// The compute passes that bring the teapot and the steam to this time.
    #[doc(alias = "KLPostprocessParticles")]
    pub fn move_to(&mut self, frame: &Frame, time: f64) -> Result<()> {
        let (articulated, settings) = (&mut self.articulated, frame.settings);
        articulated.move_to_pose(frame, &pose_at(articulated, settings, time))?;
        self.time = time;
        if !settings.on(&STEAM) {
            self.replay = Replay::default();
            return Ok(());
        }
        frame.step("steam", || {
            self.replay.seek(frame, time, |time| nozzle(&pose_at(articulated, settings, time)))
        })
    }

    /// The shadow passes: first the surfaces' depths, and then the steam in front of them.
    #[doc(alias = "DrawSceneToShadows")]
    pub fn cast_shadows(&mut self, frame: &Frame, mirror: &Mirror) -> Result<()> {
        self.cast_shadows_from(&ch22::lights(frame.settings), frame, mirror)
    }

    /// The same for any lights.
    pub fn cast_shadows_from(
        &mut self,
        lights: &[LightSource],
        frame: &Frame,
        mirror: &Mirror,
    ) -> Result<()> {
        let (Self { articulated, shadows, fog, replay, time }, settings) = (self, frame.settings);
        let (casters, radius) = (articulated::casters(frame, *time), ch22::scene_radius(settings));
        shadows.render(frame, casters.clone(), lights, radius, |light| {
            articulated.draw_depth(frame, light, mirror)
        })?;

        for (i, fog_map) in fog.iter_mut().enumerate() {
            let casts = lights[i].is_on && settings.on(&ch22::maps::SHADOWS);
            let viewpoint = light_viewpoint(lights[i].light.position, radius).filter(|_| casts);
            let texture =
                fog_map.render(frame, casters.clone(), shadows.maps[i].depth()?, || {
                    let Some((viewpoint, system)) = viewpoint.zip(replay.system()) else {
                        return Ok(());
                    };
                    articulated.scene.transforms.load_view(&viewpoint);
                    steam::draw(frame, system, frame.setup(&POINTS), SteamTarget::Fog)
                })?;
            texture.bind_unit(fog::UNITS[i]);
            if i == 0 {
                fog::publish(frame, texture)?;
            }
        }
        Ok(())
    }

    /// Draws the steam, if there is any, from the viewpoint that was loaded last.
    pub fn draw_steam(&self, frame: &Frame, setup: Setup, target: SteamTarget) -> Result<()> {
        self.replay.system().map_or(Ok(()), |system| steam::draw(frame, system, setup, target))
    }

    /// Draws the objects, the mirror unless this is its own picture, and last the steam.
    pub fn draw(
        &self,
        frame: &Frame,
        viewpoint: &Viewpoint,
        surface: &'static Stages,
        mirror: Option<&Mirror>,
    ) -> Result<()> {
        let scene = &self.articulated.scene;
        scene.draw(frame, viewpoint, surface, &self.articulated.shading(&self.shadows))?;
        if let Some(mirror) = mirror {
            mirror.draw(frame, &scene.transforms, &MIRROR)?;
        }
        let target = if mirror.is_some() { SteamTarget::Window } else { SteamTarget::Mirror };
        self.draw_steam(frame, frame.setup(&POINTS), target)
    }

    pub fn publish(&self, frame: &Frame) -> Result<()> {
        self.articulated.publish(frame, &self.shadows)
    }
}
