//! From triangles to a lit picture, in each of the three modes.

use anyhow::Result;
use glam::UVec2;

use super::gbuffer::{FROM_DEPTH, GBuffer, LIGHT_UNIT, compute, float_target};
use super::glow::Glow;
use super::occlusion::Occlusion;
use super::sampling::Subsample;
use crate::chapters::ch26_lamps::interior::Interior;
use crate::chapters::ch26_lamps::{STARS, towards_moon};
use crate::gl::{self, Framebuffer};
use crate::lesson::{Action, Frame, Param, Stages, choice};

choice! { pub enum Mode { Plain = "plain", Glow = "glow", Ssao = "ssao" } }

pub static MODE: Param<Mode> = Param::choice("mode", Mode::Ssao)
    .help("Lighting alone, with halos, or with halos and screen-space ambient occlusion")
    .keys(&[("M", Action::Cycle)]);

choice! { pub enum ShaderKind { Compute = "compute", Fragment = "fragment" } }

pub static SHADER: Param<ShaderKind> =
    Param::choice("shader", ShaderKind::Compute).help("The kind of shader that lights the pixels");
pub static VARNISH: Param<bool> = Param::switch("varnish", false)
    .help("Add highlights: another lighting model that reads the same G-buffer")
    .keys(&[("L", Action::Cycle)]);

pub static SHADE: Stages = Stages::new("shade", &["ch27_deferred/shade.comp"]);
pub static SHADE_FRAGMENTS: Stages =
    Stages::new("shade fragments", &["common/screen.vert", "ch27_deferred/shade.frag"]);
pub static COMPOSE: Stages = Stages::new("compose", &["ch27_deferred/compose.comp"]);
pub static COPY: Stages = Stages::new("copy", &["common/screen.vert", "ch27_deferred/copy.frag"]);

pub struct DeferredRenderer {
    pub gbuffer: GBuffer,
    pub glow: Glow,
    pub occlusion: Occlusion,
    /// The lit picture, in linear light.
    #[doc(alias = "Out")]
    pub lit: Framebuffer,
}

impl DeferredRenderer {
    #[doc(alias = "ResizeDFBO")]
    pub fn new(frame: &Frame, size: UVec2) -> Result<Self> {
        Ok(Self {
            gbuffer: GBuffer::new(frame.gl, size, frame.settings.on(&FROM_DEPTH))?,
            glow: Glow::new(frame.gl, size)?,
            occlusion: Occlusion::new(frame.gl, size)?,
            lit: float_target(frame.gl, "Out", size)?,
        })
    }

    /// One rendering of the room: first its geometry, then its light.
    #[doc(alias = "RedrawMyWorld1", alias = "RedrawMyWorld2", alias = "RedrawMyWorld3")]
    pub fn render(&mut self, frame: &Frame, interior: &Interior, sample: Subsample) -> Result<()> {
        let (mesh, viewpoint) =
            (interior.mesh()?, sample.jitter(frame.viewpoint(), self.lit.size()));
        let room = || {
            mesh.draw(frame.gl, &interior.materials, |object| object.is_seen_from(viewpoint.eye))
        };
        self.gbuffer.fill(frame, interior, &viewpoint, room)?;
        self.light(frame, interior, sample)
    }

    /// The passes that light the G-buffer.
    pub fn light(&self, frame: &Frame, interior: &Interior, sample: Subsample) -> Result<()> {
        let mode = frame.settings.chosen(&MODE);
        if mode != Mode::Plain {
            self.glow.render(frame, &self.gbuffer, interior)?;
        }
        if mode != Mode::Ssao {
            return self.shade(frame, interior, false);
        }
        self.shade(frame, interior, true)?;
        self.occlusion.gather(frame, &self.gbuffer, interior, sample)?;
        frame.step("compose", || {
            let mut setup = self.gbuffer.setup(frame, interior, &COMPOSE)?;
            self.glow.bind(frame.settings, &mut setup)?;
            self.occlusion.bind()?;
            compute(frame, &setup, &self.lit)
        })
    }

    /// The pass that shades each pixel once: wholly, or leaving out ambient light and halos.
    pub fn shade(&self, frame: &Frame, interior: &Interior, direct_only: bool) -> Result<()> {
        let settings = frame.settings;
        let computes = settings.chosen(&SHADER) == ShaderKind::Compute;
        let (name, out) =
            if direct_only { ("direct", &self.occlusion.direct) } else { ("shade", &self.lit) };
        frame.step(name, || {
            let stages = if computes { &SHADE } else { &SHADE_FRAGMENTS };
            let mut setup = self.gbuffer.setup(frame, interior, stages)?;
            setup.switch("DirectOnly", direct_only).switch("Varnished", settings.on(&VARNISH));
            setup.uniform("Stars", settings.on(&STARS)).uniform("Moon", towards_moon(settings));
            self.glow.bind(settings, &mut setup)?;
            if computes {
                return compute(frame, &setup, out);
            }
            out.bind();
            frame.use_program(&setup)?;
            frame.draw_screen();
            Ok(())
        })
    }

    /// The pass that copies the lit picture and its depths, and may apply gamma.
    #[doc(alias = "GBufferEnd")]
    pub fn copy_to(&self, frame: &Frame, target: &Framebuffer, gamma: bool) -> Result<()> {
        frame.pass("copy", target, || {
            self.gbuffer.bind_depth()?;
            self.lit.colour()?.bind_unit(LIGHT_UNIT);
            let _overwrite = frame.gl.with_depth_function(gl::ALWAYS);
            frame.use_program(frame.setup(&COPY).uniform("Encodes", gamma))?;
            frame.draw_screen();
            Ok(())
        })
    }
}
