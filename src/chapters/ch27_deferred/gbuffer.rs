//! The G-buffer: for each pixel, all that lighting needs to know of the point that it shows.
//! See `gbuffer.frag`, which writes it, and `gbuffer.glsl`, which reads it.

use std::rc::Rc;

use anyhow::Result;
use glam::{Mat4, UVec2, Vec4};

use crate::chapters::ch25_lens::accumulation::for_each_pixel;
use crate::chapters::ch26_lamps::{interior::Interior, maps::NORMAL_OFFSET};
use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Enum, Framebuffer, Gl, Texture};
use crate::lesson::{Action, Frame, Param, Setup, Stages};

pub static FROM_DEPTH: Param<bool> = Param::switch("from-depth", false)
    .help("Keep no positions in the G-buffer: work each out from its pixel's depth")
    .keys(&[("D", Action::Cycle)]);

pub static GEOMETRY: Stages = Stages::new(
    "geometry",
    &["ch26_lamps/room.vert", "ch26_lamps/room.geom", "ch27_deferred/gbuffer.frag"],
);

/// Attachment i is the fragment shader's output i, and is read as image i.
#[doc(alias = "internf")]
const ATTACHMENTS: [(&str, Enum); 5] = [
    ("normal", gl::RGBA32F),
    ("tnormal", gl::RGBA32F),
    ("txtcoord", gl::RG32F),
    ("matnum", gl::R8I),
    ("pos", gl::RGBA32F),
];
const NORMAL: u32 = 0;
const MATERIAL: u32 = 3;

/// The image unit of `Out`, which each of this chapter's compute shaders writes.
const OUT_IMAGE: u32 = 5;
/// The texture units of `depthtxt` and `outtxt`.
const DEPTH_UNIT: u32 = 12;
pub const LIGHT_UNIT: u32 = 13;

/// A position rebuilt from a depth is a little off its surface. So that the surface does not shadow
/// itself, the normal offset is then at least this many texels.
const LIFT_FROM_DEPTH: f32 = 1.5;

#[doc(alias = "DeferredFB")]
pub struct GBuffer {
    target: Framebuffer,
    channels: Vec<Rc<Texture>>,
    /// The book's `vpmi`: from the clipping cube back to the world.
    inverse: Mat4,
}

impl GBuffer {
    #[doc(alias = "SetupDFBO", alias = "AllocDFBOTextures")]
    pub fn new(gl: &Gl, size: UVec2, from_depth: bool) -> Result<Self> {
        let texture =
            |(label, format)| Texture::storage_2d(gl, label, format, size, 1).map(Rc::new);
        let kept = ATTACHMENTS.into_iter().take(ATTACHMENTS.len() - usize::from(from_depth));
        let channels = kept.map(texture).collect::<Result<Vec<_>>>()?;
        let depth = texture(("G-buffer depth", gl::DEPTH_COMPONENT32F))?;
        let target = Framebuffer::attaching(gl, "G-buffer", &channels, Some(&depth), 0)?;
        Ok(Self { target, channels, inverse: Mat4::IDENTITY })
    }

    pub fn size(&self) -> UVec2 {
        self.target.size()
    }

    /// The geometry pass. `draw` draws triangles with the program in use, choosing their materials.
    #[doc(alias = "GBufferBegin")]
    pub fn fill(
        &mut self,
        frame: &Frame,
        interior: &Interior,
        viewpoint: &Viewpoint,
        draw: impl FnOnce(),
    ) -> Result<()> {
        // A perspective matrix is close to singular, so it is inverted in double precision.
        self.inverse = (viewpoint.projection * viewpoint.view).as_dmat4().inverse().as_mat4();
        frame.pass("geometry", &self.target, || {
            // Of the background, nothing is read but its depth and its material.
            self.target.clear_depth();
            self.target.clear_floats(NORMAL, Vec4::W);
            self.target.clear_ints(MATERIAL, -1);
            interior.transforms.load_view(viewpoint);
            interior.materials.bind();
            frame.use_program(&frame.setup(&GEOMETRY))?;
            draw();
            Ok(())
        })
    }

    /// Binds all that `gbuffer.glsl` reads: the channels, the materials and the lights.
    pub fn setup(
        &self,
        frame: &Frame,
        interior: &Interior,
        stages: &'static Stages,
    ) -> Result<Setup> {
        for (unit, channel) in (0..).zip(&self.channels) {
            channel.bind_image(unit, 0, gl::READ_ONLY);
        }
        self.bind_depth()?;
        let mut setup = interior.setup(frame, stages)?;
        setup.uniform("vpmi", self.inverse);
        if frame.settings.on(&FROM_DEPTH) {
            let lift = frame.settings.real(&NORMAL_OFFSET).max(LIFT_FROM_DEPTH);
            setup.define("FROM_DEPTH", 1).uniform("NormalOffset", lift);
        }
        Ok(setup)
    }

    pub fn bind_depth(&self) -> Result<()> {
        self.target.depth().map(|depth| depth.bind_unit(DEPTH_UNIT))
    }
}

/// A framebuffer of floats, for one pass to write and a later one to read.
pub fn float_target(gl: &Gl, label: &str, size: UVec2) -> Result<Framebuffer> {
    Framebuffer::new(gl, label, size, 1, Some(gl::RGBA32F), None)
}

/// Runs a compute shader for each pixel of `out`.
pub fn compute(frame: &Frame, setup: &Setup, out: &Framebuffer) -> Result<()> {
    out.colour()?.bind_image(OUT_IMAGE, 0, gl::WRITE_ONLY);
    frame.use_program(setup)?;
    for_each_pixel(frame.gl, out.size())
}
