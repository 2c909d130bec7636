//! A camera measured in millimetres.
//!
//! The picture is a pane that the viewer sees from 800 mm, and the eye's target lies in that pane.
//! So the eye's distance in the world decides how many millimetres a unit of the world is.

use glam::camera::rh::proj::opengl;
use glam::{Mat4, UVec2, Vec2, Vec3};

use super::samples::Sample;
use crate::geometry::camera::{Camera, Viewpoint};
use crate::lesson::{Action, Param, Settings, Start, Wheel};

pub static FOCUS: Param<f64> = Param::real("focus", [-14.0, 8.0], 0.0)
    .help("The distance that is in focus: 0 is 800 mm, and each step is 5% further")
    .keys(&[(">", Action::Add(-1.0)), ("<", Action::Add(1.0))]);
pub static APERTURE: Param<f64> = Param::real("aperture", [-4.0, 4.0], 0.0)
    .help(
        "The lens's opening, in stops: -4 is f/2, wide and blurred; 0 is f/8; 4 is f/32, and sharp",
    )
    .keys(&[("ArrowDown", Action::Add(1.0)), ("ArrowUp", Action::Add(-1.0))]);
pub static ZOOM: Param<f64> = Param::real("zoom", [-63.0, 45.0], 0.0)
    .help("Move the eye away from the scene: each step is 5% further")
    .keys(&[("ArrowRight", Action::Add(-1.0)), ("ArrowLeft", Action::Add(1.0))]);
pub static TRUE_SIZE: Param<bool> = Param::switch("true-size", true)
    .help("Fix the scene's size on screen, at 118 pixels an inch, so a larger window shows more")
    .opening(false);
pub static WHOLE_LENS: Param<bool> = Param::switch("whole-lens", false)
    .help("Use the lens's whole opening; the book uses only a part of it, which blurs less")
    .opening(true);

/// The ratio of one step of focus or zoom.
pub const STEP: f32 = 1.05;

/// From the viewer to the screen, in millimetres.
#[doc(alias = "SCREEN_DIST")]
pub const SCREEN: f32 = 800.0;

/// The diagonal of a film frame of 36 × 24 mm, in millimetres.
const FILM_DIAGONAL: f32 = 43.2666;

#[doc(alias = "AdjustDimensions", alias = "InitCamera")]
pub struct Lens {
    /// U: millimetres in a unit of the world.
    pub unit: f32,
    /// ρ: pixels in a millimetre of the screen.
    pub density: f32,
    /// F and d, in millimetres.
    pub focal_length: f32,
    pub focus: f32,
    /// N: the opening's diameter is F/N.
    pub f_number: f32,
    /// The largest shift of the eye, in units of the world.
    pub radius: f32,
    size: Vec2,
    /// The camera that is not shifted, as it stands to its target.
    camera: Camera,
    target: Vec3,
}

impl Lens {
    pub fn new(settings: &Settings, size: UVec2) -> Self {
        let (size, mut camera) = (size.as_vec2(), settings.camera());
        camera.eye *= STEP.powf(settings.real(&ZOOM));
        let unit = SCREEN / camera.eye.length();
        let density = match settings.on(&TRUE_SIZE) {
            // 118 pixels an inch, of 25.4 mm.
            true => 118.0 / 25.4,
            // The pane is as large as gives the earlier chapters' field of view.
            false => size.y / (2.0 * SCREEN * Camera::HALF_HEIGHT),
        };
        let focal_length = SCREEN * FILM_DIAGONAL * density / size.length();
        let focus = SCREEN * STEP.powf(settings.real(&FOCUS));
        let f_number = 8.0 * (settings.real(&APERTURE) / 2.0).exp2();
        // In a tiny window F passes d, where no lens can focus.
        let share =
            if settings.on(&WHOLE_LENS) { 1.0 } else { (1.0 - focal_length / focus).max(0.0) };
        let radius = share * focal_length / (2.0 * f_number) / unit;
        let target = settings.target;
        Self { unit, density, focal_length, focus, f_number, radius, size, camera, target }
    }

    /// The near and far planes: 400 mm before and behind the screen, or further for a near eye.
    pub fn depth_range(&self) -> (f32, f32) {
        (400.0 / self.unit, (1200.0 / self.unit).max(10.0))
    }

    #[doc(alias = "SetTransformations")]
    pub fn viewpoint(&self, sample: Sample) -> Viewpoint {
        self.shifted(self.radius * sample.lens, sample.pixel)
    }

    /// The view from an eye that has slid by `shift` without turning. The frustum leans back, so
    /// that the plane in focus stays where it was in the picture, but for `jitter` pixels.
    #[doc(alias = "M4x4SkewFrustumf")]
    pub fn shifted(&self, shift: Vec2, jitter: Vec2) -> Viewpoint {
        let (near, far) = self.depth_range();
        let pixel = near / (SCREEN * self.density);
        let centre = pixel * jitter - shift * near * self.unit / self.focus;
        let (low, high) = (centre - pixel * self.size / 2.0, centre + pixel * self.size / 2.0);
        let Viewpoint { view, eye, .. } = self.camera.viewpoint(1.0).moved_by(self.target);
        Viewpoint {
            view: Mat4::from_translation(-shift.extend(0.0)) * view,
            projection: opengl::frustum(low.x, high.x, low.y, high.y, near, far),
            eye: eye + self.camera.orientation() * shift.extend(0.0),
        }
    }
}

/// The wheel zooms; with the left button held it focuses, and with the right it sets the aperture.
#[doc(alias = "ScrollFunc", alias = "ChangeFocus", alias = "ChangeZoom", alias = "ChangeAperture")]
pub fn wheel(settings: &mut Settings, wheel: Wheel) {
    let (param, steps) = match wheel {
        Wheel { left: true, .. } => (&FOCUS, wheel.notches),
        Wheel { right: true, .. } => (&APERTURE, -wheel.notches),
        // The book's wheel zooms the other way from that of the other lessons.
        _ if settings.start == Start::Book => (&ZOOM, wheel.notches),
        _ => return settings.zoom(wheel.notches),
    };
    settings.set(param, settings.value(param) + f64::from(steps));
}
