//! Zorin's correction of wide angles: a radial warp that trades straight lines for round spheres.
//!
//! Radii are measured on the plane z = 1, so r = tan θ. Here is the way from the plain picture to
//! the corrected one, for the figures. The shader needs the way back, which is in `warp.glsl`.

use std::f32::consts::TAU;

use anyhow::Result;
use glam::{Vec2, Vec3};

use super::turn::about_y;
use crate::gl::Texture;
use crate::lesson::{Frame, Setup, Stages};

pub static WARP: Stages = Stages::new("warp", &["common/screen.vert", "rotations/warp.frag"]);

#[derive(Clone, Copy)]
pub struct Warp {
    /// 1 is plain perspective, and 0 the stereographic projection.
    pub lambda: f32,
    /// How far λ returns to 1 straight above and below the centre.
    pub vary: f32,
    /// R, the radius that stays where it is.
    pub fixed: f32,
    pub is_linear: bool,
}

impl Warp {
    pub const PLAIN: Self = Self { lambda: 1.0, vary: 0.0, fixed: 1.0, is_linear: false };

    /// Where a point of the plain picture goes.
    pub fn apply(self, point: Vec2) -> Vec2 {
        let (direction, r) = point.normalize_and_length();
        let lambda = self.lambda + (1.0 - self.lambda) * self.vary * direction.y.powi(2);
        let rho = if self.is_linear {
            let stereographic = r * (self.fixed.hypot(1.0) + 1.0) / (r.hypot(1.0) + 1.0);
            lambda * r + (1.0 - lambda) * stereographic
        } else {
            let narrowed = |r: f32| (r.atan() / (2.0 - lambda)).tan();
            self.fixed * narrowed(r) / narrowed(self.fixed)
        };
        rho * direction
    }

    /// Width over height of a sphere of angular radius `delta`, seen `theta` to the side.
    pub fn axis_ratio(self, theta: f32, delta: f32) -> f32 {
        const POINTS: u16 = 720;
        let (aside, mut low, mut high) = (about_y(theta), Vec2::INFINITY, Vec2::NEG_INFINITY);
        for step in 0..POINTS {
            let round = Vec2::from_angle(TAU * f32::from(step) / f32::from(POINTS));
            let ray: Vec3 = aside * (delta.sin() * round).extend(delta.cos());
            let point = self.apply(ray.truncate() / ray.z);
            (low, high) = (low.min(point), high.max(point));
        }
        (high.x - low.x) / (high.y - low.y)
    }

    pub fn prepare(self, setup: &mut Setup) -> &mut Setup {
        setup
            .uniform("lambda", self.lambda)
            .uniform("vary", self.vary)
            .uniform("fixedRadius", self.fixed)
            .switch("isLinear", self.is_linear)
    }

    /// Fills the viewport from a plain picture, half of which measures `window`.
    pub fn draw(self, frame: &Frame, source: &Texture, window: Vec2) -> Result<()> {
        frame.use_program(self.prepare(&mut frame.setup(&WARP)).uniform("window", window))?;
        source.bind_unit(0);
        frame.draw_screen();
        Ok(())
    }
}
