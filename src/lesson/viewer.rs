//! The parameters that every lesson has, and the mouse's hold on the camera.

use glam::camera::rh::proj::opengl;
use glam::{Mat4, UVec2, Vec2};

use super::{Action, Param, Settings, Start};
use crate::geometry::camera::{Camera, Viewpoint};

pub static MSAA: Param = Param::integer(
    "msaa",
    [1, 16],
    1,
    "Samples per pixel; 1 is off, and the driver may grant fewer",
)
.opening(4.0)
.on_a_card(8.0)
.in_a_draft(1.0);

pub static DRAFT: Param = Param::switch(
    "draft",
    false,
    "While the window's picture moves, give up some quality for speed",
)
.opening(1.0)
.on_a_card(0.0);

pub static UPRIGHT: Param =
    Param::switch("upright", false, "Keep z pointing up on screen while orbiting")
        .opening(1.0)
        .keys(&[("V", Action::Cycle)]);

pub static ROLL: Param = Param::angle("roll", "How far the viewer leans to the left, in degrees");

pub static PARAMS: &[&Param] = &[&MSAA, &DRAFT, &UPRIGHT, &ROLL];

/// How far from its target the eye may be. Past these, 32-bit depths stop making sense.
pub const DISTANCES: std::ops::RangeInclusive<f32> = 1e-3..=1e4;

/// The book's narrow view, made for a scene within 5 units of the target.
pub fn telephoto(settings: &Settings, size: UVec2) -> Viewpoint {
    let aspect = size.x as f32 / size.y as f32;
    let mut viewpoint = settings.camera().viewpoint(aspect).moved_by(settings.target);
    // Opening views are framed for 5 : 4. A narrower picture keeps that width, and sees more height.
    if settings.start != Start::Book && aspect < 1.25 {
        viewpoint.projection =
            Mat4::from_scale(Vec2::splat(aspect / 1.25).extend(1.0)) * viewpoint.projection;
    }
    viewpoint
}

impl Settings {
    /// The camera as it stands to its target.
    pub fn camera(&self) -> Camera {
        Camera { eye: self.eye - self.target, roll: self.real(&ROLL).to_radians() }
    }

    /// The camera with another lens than the book's: a vertical field of view in degrees, and the
    /// distances of the near and far planes.
    pub fn perspective(&self, size: UVec2, degrees: f32, near: f32, far: f32) -> Viewpoint {
        let projection =
            opengl::perspective(degrees.to_radians(), size.x as f32 / size.y as f32, near, far);
        Viewpoint { projection, ..telephoto(self, size) }
    }

    /// Orbits by a drag of so many pixels: x to the right, y down.
    #[doc(alias = "MotionFunc")]
    pub fn orbit(&mut self, drag: Vec2) {
        const DEGREES_PER_PIXEL: f32 = 0.3;
        let angle = (DEGREES_PER_PIXEL * drag.length()).to_radians();
        let camera = match self.on(&UPRIGHT) {
            true => self.camera().orbit_upright(drag, angle),
            false => self.camera().orbit(drag, angle),
        };
        self.eye = self.target + camera.eye;
        self.set(&ROLL, camera.roll.to_degrees().into());
    }

    /// Moves the eye towards its target by so many notches of the wheel.
    pub fn zoom(&mut self, notches: f32) {
        let (direction, distance) = self.camera().eye.normalize_and_length();
        let (nearest, farthest) = (distance.min(1.0), distance.max(100.0));
        self.eye =
            self.target + direction * (distance * 0.9_f32.powf(notches)).clamp(nearest, farthest);
    }

    /// Puts the camera back where the lesson starts.
    pub fn reset_camera(&mut self) {
        let start = Settings::new(self.lesson, self.start, self.assets.clone());
        (self.eye, self.target) = (start.eye, start.target);
        self.set(&ROLL, 0.0);
    }

    /// An upright viewer does not lean, so setting one of the two may release the other.
    pub(super) fn reconcile_viewer(&mut self, changed: &Param) {
        if self.on(&UPRIGHT) && self.value(&ROLL) != 0.0 {
            self.set(if *changed == UPRIGHT { &ROLL } else { &UPRIGHT }, 0.0);
        }
    }
}
