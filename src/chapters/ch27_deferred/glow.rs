//! Section 27.2: a halo round whatever shines by itself, made by blurring its picture.
//! See `emitters.comp`, `blur.comp` and `halo.glsl`.

use anyhow::Result;
use glam::{IVec2, UVec2, Vec4};

use super::gbuffer::{GBuffer, compute, float_target};
use super::kernels;
use super::renderer::{MODE, Mode};
use crate::chapters::ch26_lamps::interior::Interior;
use crate::gl::{self, Buffer, Framebuffer, Gl};
use crate::lesson::{Action, Frame, Param, Settings, Setup, Stages};

pub static WIDTH: Param<i32> = Param::integer("glow-width", [0, kernels::WIDEST], 6)
    .help("The halo's width: the blur's σ is 1 pixel at 0, and doubles with every 2 steps")
    .opening(9)
    .keys(&[("H", Action::Add(1)), ("G", Action::Add(-1))])
    .only_with(&MODE, &[Mode::Glow, Mode::Ssao]);
pub static STRENGTH: Param<f64> = Param::real("glow-strength", [0.0, 40.0], 2.0)
    .help("The brightness of the halo")
    .opening(12.0)
    .only_with(&MODE, &[Mode::Glow, Mode::Ssao]);
pub static OBSCURED: Param<bool> = Param::switch("glow-obscured", true)
    .help("Let things that are nearer than a flame or a bulb hide its halo")
    .opening(false)
    .keys(&[("O", Action::Cycle)])
    .only_with(&MODE, &[Mode::Glow, Mode::Ssao]);
pub static REPEATS: Param<i32> = Param::integer("glow-repeats", [1, 4], 1)
    .help("How many times the halo is blurred: four times doubles its width")
    .only_with(&MODE, &[Mode::Glow, Mode::Ssao]);
pub static RELATIVE: Param<bool> = Param::switch("glow-relative", false)
    .help("Scale the halo with the picture, taking its width as meant for one 720 pixels high")
    .opening(true)
    .only_with(&MODE, &[Mode::Glow, Mode::Ssao]);

pub static EMITTERS: Stages = Stages::new("emitters", &["ch27_deferred/emitters.comp"]);
pub static BLUR: Stages = Stages::new("blur", &["ch27_deferred/blur.comp"]);

const KERNELS_BINDING: u32 = 0;
const EXTENT_BINDING: u32 = 1;
const IMAGE: u32 = 6;

/// An empty bounding box. `emitters.comp` grows it round the emitters, and the blur skips the rest.
const NO_EXTENT: [IVec2; 2] = [IVec2::splat(1 << 20), IVec2::splat(-1 << 20)];

pub struct Glow {
    kernels: Buffer,
    extent: Buffer,
    /// The emitters, and in the end their halo.
    #[doc(alias = "glow0")]
    pub halo: Framebuffer,
    /// The same blurred along the rows only.
    #[doc(alias = "glow1")]
    pub rows: Framebuffer,
}

impl Glow {
    pub fn new(gl: &Gl, size: UVec2) -> Result<Self> {
        Ok(Self {
            kernels: Buffer::for_storage(gl, "Kernels", &kernels::table())?,
            extent: Buffer::for_storage(gl, "Extent", &NO_EXTENT)?,
            halo: float_target(gl, "glow0", size)?,
            rows: float_target(gl, "glow1", size)?,
        })
    }

    /// The passes that pick out the emitters and blur them.
    #[doc(alias = "BlurLightEmission")]
    pub fn render(&self, frame: &Frame, gbuffer: &GBuffer, interior: &Interior) -> Result<()> {
        frame.step("emitters", || {
            self.halo.clear_colour(Vec4::W);
            self.rows.clear_colour(Vec4::W);
            self.extent.write(&NO_EXTENT);
            self.extent.bind_base(gl::SHADER_STORAGE_BUFFER, EXTENT_BINDING);
            compute(frame, &gbuffer.setup(frame, interior, &EMITTERS)?, &self.halo)?;
            frame.gl.barrier(&[gl::SHADER_STORAGE_BARRIER_BIT, gl::BUFFER_UPDATE_BARRIER_BIT]);
            Ok(())
        })?;
        frame.step("blur", || {
            let (n, mut setup) = (kernel(frame.settings, self.halo.size()), frame.setup(&BLUR));
            setup.uniform("mgfi", kernels::start(n)).uniform("d", kernels::radius(n));
            self.kernels.bind_base(gl::SHADER_STORAGE_BUFFER, KERNELS_BINDING);
            let (mut from, mut to) = (&self.halo, &self.rows);
            for pass in 0..2 * frame.settings.int(&REPEATS) {
                from.colour()?.bind_image(IMAGE, 0, gl::READ_ONLY);
                compute(frame, setup.uniform("pass", pass), to)?;
                (from, to) = (to, from);
            }
            Ok(())
        })
    }

    /// Binds the halo for a program that includes `halo.glsl`.
    pub fn bind(&self, settings: &Settings, setup: &mut Setup) -> Result<()> {
        self.halo.colour()?.bind_image(IMAGE, 0, gl::READ_ONLY);
        let is_shown = settings.chosen(&MODE) != Mode::Plain;
        setup.uniform("glowfct", if is_shown { settings.real(&STRENGTH) } else { 0.0 });
        setup.uniform("obscgl", settings.on(&OBSCURED));
        Ok(())
    }
}

/// The number of the blur's kernel, the book's `ngf`. Adding 2 to it doubles σ.
fn kernel(settings: &Settings, size: UVec2) -> i32 {
    let doublings = if settings.on(&RELATIVE) { (size.y as f32 / 720.0).log2() } else { 0.0 };
    (settings.int(&WIDTH) + (2.0 * doublings).round() as i32).clamp(0, kernels::WIDEST)
}
