//! Chapter 24's scene, drawn into all the layers at once. Each program gains a geometry shader.

use anyhow::Result;
use glam::Mat4;

use super::cameras::{self, BLIND, Cameras, WORLD};
use crate::chapters::ch20_mirror::mirror::{self, CORNERS};
use crate::chapters::ch23_linkage as ch23;
use crate::chapters::ch24_particles::steam::SteamTarget;
use crate::chapters::ch24_particles::steam_scene::SteamScene;
use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Gl, Texture, VertexArray};
use crate::lesson::{Frame, Settings, Stages};
use crate::scene::{Shading, nets};

pub static SURFACE: Stages =
    ch23::SURFACE.with(&["ch26_layers/surface.geom", "ch26_layers/surface.frag"]);
pub static NET: Stages =
    Stages::new("net", &["ch16_nets/net.vert", "ch26_layers/net.geom", "ch16_nets/net.frag"]);
pub static MIRROR: Stages = Stages::new(
    "mirror",
    &["ch20_mirror/mirror.vert", "ch26_layers/mirror.geom", "ch26_layers/mirror.frag"],
);
pub static STEAM: Stages = Stages::new(
    "steam",
    &["ch24_particles/steam.vert", "ch26_layers/steam.geom", "ch24_particles/steam.frag"],
);
pub static BACKDROP: Stages = Stages::new(
    "backdrop",
    &["common/screen.vert", "ch26_layers/backdrop.geom", "ch25_lens/backdrop.frag"],
);

const MIRROR_UNIT: u32 = 1;

/// The view from an eye's reflection. Some of the eyes may be behind the mirror, and have none.
pub fn reflected(settings: &Settings, Viewpoint { eye, .. }: &Viewpoint) -> Viewpoint {
    match mirror::distance_in_front(CORNERS, *eye) > 1e-4 {
        true => mirror::reflected_viewpoint(mirror::corners(settings), *eye),
        false => BLIND,
    }
}

pub struct LayeredScene {
    cameras: Cameras,
    glass: VertexArray,
}

impl LayeredScene {
    pub fn new(gl: &Gl) -> Result<Self> {
        let glass = VertexArray::interleaved(gl, "mirror", bytemuck::cast_slice(&CORNERS), &[3])?;
        Ok(Self { cameras: Cameras::new(gl)?, glass })
    }

    /// Draws layer i from viewpoint i: the objects, the mirror if it has its pictures, the steam.
    pub fn draw(
        &self,
        frame: &Frame,
        steam_scene: &SteamScene,
        viewpoints: &[Viewpoint],
        reflections: Option<&Texture>,
    ) -> Result<()> {
        self.cameras.load(viewpoints);
        let (scene, shading) =
            (&steam_scene.articulated.scene, steam_scene.articulated.shading(&steam_scene.shadows));
        let shading = [&shading[..], &[&self.cameras as &dyn Shading]].concat();
        let world = Viewpoint { eye: viewpoints[0].eye, ..WORLD };
        scene.draw_surfaces(frame, &world, &SURFACE, &shading)?;

        // The nets are in the world already.
        scene.transforms.load_model(Mat4::IDENTITY);
        for surface in &scene.surfaces {
            nets::draw(frame, surface, &cameras::setup(frame, &NET))?;
        }
        if let Some(reflections) = reflections {
            scene.transforms.load_model(mirror::stretch(frame.settings));
            let tint = mirror::tint(frame.settings);
            frame.use_program(cameras::setup(frame, &MIRROR).uniform("tint", tint))?;
            reflections.bind_unit(MIRROR_UNIT);
            self.glass.draw_arrays(gl::TRIANGLE_FAN, 4);
        }
        let target = if reflections.is_some() { SteamTarget::Window } else { SteamTarget::Mirror };
        steam_scene.draw_steam(frame, cameras::setup(frame, &STEAM), target)
    }
}
