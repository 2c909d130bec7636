//! A lesson's camera, how the mouse moves it, and the parameters that every lesson has.

use glam::camera::rh::proj::opengl;
use glam::{Mat4, UVec2, Vec2, Vec3};

use super::{Action, AnyParam, Param, Settings, Start};
use crate::geometry::camera::{Camera, Viewpoint};

pub struct CameraRig {
    /// Where the eye starts in the book.
    pub book_eye: Vec3,
    /// Where the eye starts when the lesson opens showing its point.
    pub eye: Vec3,
    /// What the eye looks at when the lesson starts.
    pub target: Vec3,
    /// The camera's matrices for a picture of this size.
    pub viewpoint: fn(&Settings, UVec2) -> Viewpoint,
    pub wheel: fn(&mut Settings, Wheel),
    /// Whether a drag moves the eye.
    pub orbits: bool,
}

impl CameraRig {
    /// The book's camera, which starts above the origin. The wheel moves it nearer and further.
    pub const BOOK: Self = Self {
        book_eye: Vec3::new(0.0, 0.0, 10.0),
        eye: Vec3::new(0.0, 0.0, 10.0),
        target: Vec3::ZERO,
        viewpoint: telephoto,
        wheel: |settings, wheel| settings.zoom(wheel.notches),
        orbits: true,
    };

    /// The same, in a lesson that opens with the eye here.
    pub const fn at(x: f32, y: f32, z: f32) -> Self {
        Self { eye: Vec3::new(x, y, z), ..Self::BOOK }
    }
}

/// A turn of the mouse wheel, away from the user if positive, and the buttons held meanwhile.
#[derive(Clone, Copy)]
pub struct Wheel {
    pub notches: f32,
    pub left: bool,
    pub right: bool,
}

pub static MSAA: Param<i32> = Param::integer("msaa", [1, 16], 1)
    .help("Samples per pixel; 1 is off, and the driver may grant fewer")
    .opening(4)
    .on_a_card(8)
    .in_a_draft(1)
    .takes_memory();

pub static DRAFT: Param<bool> = Param::switch("draft", false)
    .help("While the window's picture moves, give up some quality if frames are slow")
    .opening(true)
    .on_a_card(true);

pub static UPRIGHT: Param<bool> = Param::switch("upright", false)
    .help("Keep z pointing up on screen while orbiting")
    .opening(true)
    .keys(&[("V", Action::Cycle)]);

pub static ROLL: Param<f64> =
    Param::angle("roll").help("How far the viewer leans to the left, in degrees");

pub static PARAMS: &[&dyn AnyParam] = &[&MSAA, &DRAFT, &UPRIGHT, &ROLL];

/// How far from its target the eye may be. Past these, 32-bit depths stop making sense.
pub const DISTANCES: std::ops::RangeInclusive<f32> = 1e-3..=1e4;

/// The book's narrow view, made for a scene within 5 units of the target.
pub fn telephoto(settings: &Settings, size: UVec2) -> Viewpoint {
    let aspect = size.x as f32 / size.y as f32;
    let mut viewpoint = settings.camera().viewpoint(aspect).moved_by(settings.target);
    // Opening views are framed for 5 : 4, which is 1.25. A narrower picture keeps that width, and sees more height.
    if settings.start != Start::Book && aspect < 1.25 {
        viewpoint.projection =
            Mat4::from_scale(Vec2::splat(aspect / 1.25).extend(1.0)) * viewpoint.projection;
    }
    viewpoint
}

impl Settings {
    /// The matrices of the lesson's camera, for a picture of this size.
    pub fn viewpoint(&self, size: UVec2) -> Viewpoint {
        (self.lesson.camera.viewpoint)(self, size)
    }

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

    /// Moves the eye towards its target, by a tenth of the way for each notch of the wheel.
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

    /// `upright` and `roll` exclude each other: the one that was just changed switches the other off.
    pub(super) fn reconcile_roll(&mut self, changed: &dyn AnyParam) {
        if self.on(&UPRIGHT) && self.value(&ROLL) != 0.0 {
            match changed.name == UPRIGHT.name {
                true => self.set(&ROLL, 0.0),
                false => self.set(&UPRIGHT, false),
            }
        }
    }
}
