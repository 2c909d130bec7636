//! Chapter 24's scene, drawn into all the layers at once. Each program gains a geometry shader.

use anyhow::Result;
use glam::Mat4;

use super::cameras::{self, BLIND, Cameras, WORLD};
use crate::chapters::ch15_teapot::surface::Shading;
use crate::chapters::ch16_nets::nets;
use crate::chapters::ch20_mirror::mirror::{self, CORNERS};
use crate::chapters::ch24_particles::{kettle::Kettle, steam::Sheet};
use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Gl, Texture, VertexArray};
use crate::lesson::{Cut, Frame, Stages};

pub static SURFACE: Stages = Stages {
    name: "surface",
    files: &[
        "ch15_teapot/surface.vert",
        "ch23_linkage/surface.tesc",
        "ch21_bump/surface.tese",
        "ch26_layers/surface.geom",
        "ch26_layers/surface.frag",
    ],
};
/// What `pipeline=cached` keeps. The geometry shader comes after, as it depends on the cameras.
pub static CUT: Cut = Cut {
    after: "ch21_bump/surface.tese",
    outputs: &[
        ("GVertex.Colour", 3),
        ("GVertex.Position", 3),
        ("GVertex.Normal", 3),
        ("GVertex.TexCoord", 3),
        ("GVertex.pu", 3),
        ("GVertex.pv", 3),
        ("GVertex.PatchCoord", 2),
    ],
    flat: 0,
    player: "ch26_layers/cached.vert",
};
pub static NET: Stages = Stages {
    name: "net",
    files: &["ch16_nets/net.vert", "ch26_layers/net.geom", "ch16_nets/net.frag"],
};
pub static MIRROR: Stages = Stages {
    name: "mirror",
    files: &["ch20_mirror/mirror.vert", "ch26_layers/mirror.geom", "ch26_layers/mirror.frag"],
};
pub static STEAM: Stages = Stages {
    name: "steam",
    files: &["ch24_particles/steam.vert", "ch26_layers/steam.geom", "ch24_particles/steam.frag"],
};
pub static BACKDROP: Stages = Stages {
    name: "backdrop",
    files: &["common/screen.vert", "ch26_layers/backdrop.geom", "ch25_lens/backdrop.frag"],
};

const MIRROR_UNIT: u32 = 1;

/// The view from an eye's reflection. Some of the eyes may be behind the mirror, and have none.
pub fn reflected(Viewpoint { eye, .. }: &Viewpoint) -> Viewpoint {
    match mirror::distance_in_front(CORNERS, *eye) > 1e-4 {
        true => mirror::reflected_viewpoint(CORNERS, *eye),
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
        kettle: &Kettle,
        viewpoints: &[Viewpoint],
        reflections: Option<&Texture>,
    ) -> Result<()> {
        self.cameras.load(viewpoints);
        let (scene, shading) = (&kettle.puppet.scene, kettle.puppet.shading(&kettle.shadows));
        let shading = [&shading[..], &[&self.cameras as &dyn Shading]].concat();
        scene.draw_surfaces(
            frame,
            &Viewpoint { eye: viewpoints[0].eye, ..WORLD },
            &SURFACE,
            &shading,
        )?;

        // All the rest is in the world already.
        scene.transforms.load_model(Mat4::IDENTITY);
        for surface in &scene.surfaces {
            nets::draw_nets_with(frame, surface, cameras::setup(frame, &NET))?;
        }
        if let Some(reflections) = reflections {
            let tint = mirror::tint(frame.settings);
            frame.use_program(cameras::setup(frame, &MIRROR).uniform("tint", tint))?;
            reflections.bind_unit(MIRROR_UNIT);
            self.glass.draw_arrays(gl::TRIANGLE_FAN, 4);
        }
        let sheet = if reflections.is_some() { Sheet::Window } else { Sheet::Mirror };
        kettle.draw_steam(frame, cameras::setup(frame, &STEAM), sheet)
    }
}
