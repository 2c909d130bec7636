//! The lesson's parameters. A point is three of them, and a rectangle four.

use glam::{Vec2, Vec3};

use super::matrices::Rectangle;
use crate::lesson::{self, Action, AnyParam, Param, Settings, UNCACHED_PIPELINE, Value, choice};
use crate::scene::TESS;

/// The most factors that a camera has.
pub const STEPS: f64 = 7.0;

/// The side of the camera's picture in pixels, however large it is shown.
pub const DEVICE: u32 = 400;

/// Several real parameters with one range and one line of help, perhaps `for` some cameras only.
macro_rules! reals {
    ($range:expr, $help:literal, $($name:literal = $value:expr),*) => {
        [$(Param::real($name, $range, $value).help($help)),*]
    };
    ($range:expr, $help:literal for $cameras:expr, $($name:literal = $value:expr),*) => {
        [$(Param::real($name, $range, $value).help($help).only_with(&CAMERA, $cameras)),*]
    };
}

pub fn vector(settings: &Settings, params: &[Param<f64>; 3]) -> Vec3 {
    Vec3::from(params.each_ref().map(|param| settings.real(param)))
}

pub fn rectangle<T: Value + Into<f64>>(settings: &Settings, params: &[Param<T>; 4]) -> Rectangle {
    let [left, right, bottom, top] = params.each_ref().map(|param| settings.real(param));
    Rectangle { low: Vec2::new(left, bottom), high: Vec2::new(right, top) }
}

pub static STEP: Param<f64> = Param::real("step", [0.0, STEPS], 0.0)
    .help("How many of the camera's factors have acted on the scene")
    .keys(&[
        ("N", Action::Run(|settings| settings.set(&STEP, settings.value(&STEP).floor() + 1.0))),
        ("B", Action::Run(|settings| settings.set(&STEP, settings.value(&STEP).ceil() - 1.0))),
    ]);
pub static PLAY: Param<bool> = Param::switch("play", false)
    .help("Run through the factors and back, whatever the step")
    .keys(&[(" ", Action::Cycle)]);

choice! {
    pub enum Camera {
        B = "b", C = "c", A = "a", Perspective = "perspective", Orthographic = "orthographic",
    }
}

pub static CAMERA: Param<Camera> = Param::choice("camera", Camera::B).help("General perspective (b), general parallel (c), by focal length (a), or look-at with either lens")
.keys(&[("C", Action::Cycle)]);

choice! {
    pub enum Order {
        Trsh = "trsh", Trhs = "trhs", Tsrh = "tsrh", Tshr = "tshr", Thrs = "thrs", Thsr = "thsr",
        Rtsh = "rtsh", Rths = "rths", Rsth = "rsth", Rsht = "rsht", Rhts = "rhts", Rhst = "rhst",
        Strh = "strh", Sthr = "sthr", Srth = "srth", Srht = "srht", Shtr = "shtr", Shrt = "shrt",
        Htrs = "htrs", Htsr = "htsr", Hrts = "hrts", Hrst = "hrst", Hstr = "hstr", Hsrt = "hsrt",
    }
}

pub static ORDER: Param<Order> = Param::choice("order", Order::Trsh)
    .help("The model matrix as a product of translation (t), rotation (r), scale (s) and shear (h)")
    .keys(&[("O", Action::Cycle)]);
pub static REPLAY: Param<f64> =
    Param::real("replay", [0.0, 4.0], 4.0).help("How many of the model's moves have been made");

choice! { pub enum FrameChoice { Fixed = "fixed", Object = "object" } }

pub static FRAME: Param<FrameChoice> = Param::choice("frame", FrameChoice::Fixed)
    .help("Replay from the right along the world's axes, or from the left along the teapot's own")
    .keys(&[("F", Action::Cycle)]);

choice! { pub enum Moving { Object = "object", Axes = "axes" } }

pub static MOVING: Param<Moving> = Param::choice("moving", Moving::Object)
    .help("Move the teapot, or hold it still and move the axes, with all else, the opposite way")
    .keys(&[("M", Action::Cycle)]);
pub static TRANSLATE: [Param<f64>; 3] = reals!(
    [-2.0, 2.0],
    "Model: the translation",
    "translate-x" = 0.0,
    "translate-y" = 0.2,
    "translate-z" = 0.0
);
pub static ROTATE: Param<f64> =
    Param::real("rotate", [-180.0, 180.0], 35.0).help("Model: the rotation, in degrees");

choice! { pub enum Axis { Z = "z", X = "x", Y = "y" } }

pub static AXIS: Param<Axis> =
    Param::choice("axis", Axis::Z).help("Model: the axis of the rotation");
pub static SCALE: [Param<f64>; 3] =
    reals!([0.2, 2.5], "Model: the scale", "scale-x" = 1.0, "scale-y" = 1.0, "scale-z" = 1.0);
pub static SHEAR: Param<f64> =
    Param::real("shear", [-2.0, 2.0], 0.0).help("Model: how much of x is added to y");

pub static VRP: [Param<f64>; 3] = reals!(
    [-8.0, 8.0],
    "The origin of the view plane" for &[Camera::B, Camera::C],
    "vrp-x" = 0.55,
    "vrp-y" = -0.55,
    "vrp-z" = 0.7
);
pub static NORMAL: [Param<f64>; 3] = reals!(
    [-1.0, 1.0],
    "The view plane's normal (VPN), towards the viewer" for &[Camera::A, Camera::B, Camera::C],
    "normal-x" = 0.3,
    "normal-y" = -1.0,
    "normal-z" = 0.35
);
pub static UP: [Param<f64>; 3] = reals!(
    [-1.0, 1.0],
    "Which way is up (VUP)" for &[Camera::B, Camera::C, Camera::Perspective, Camera::Orthographic],
    "up-x" = 0.0,
    "up-y" = 0.0,
    "up-z" = 1.0
);
pub static PRP: [Param<f64>; 3] = reals!(
    [-8.0, 8.0],
    "The eye, in the view plane's frame" for &[Camera::B, Camera::C],
    "prp-x" = 0.9,
    "prp-y" = 0.6,
    "prp-z" = 4.0
);
pub static OPENING: [Param<f64>; 4] = reals!(
    [-4.0, 4.0],
    "The window on the view plane" for &[Camera::B, Camera::C],
    "u-min" = -1.3,
    "u-max" = 1.3,
    "v-min" = -1.3,
    "v-max" = 1.3
);
pub static FRONT: Param<f64> = Param::real("front", [-8.0, 8.0], 1.6)
    .help("The front plane's z, from the view plane")
    .only_with(&CAMERA, &[Camera::B, Camera::C]);
pub static BACK: Param<f64> = Param::real("back", [-12.0, 4.0], -2.8)
    .help("The back plane's z, from the view plane")
    .only_with(&CAMERA, &[Camera::B, Camera::C]);

pub static EYE: [Param<f64>; 3] = reals!(
    [-8.0, 8.0],
    "The eye" for &[Camera::A, Camera::Perspective, Camera::Orthographic],
    "eye-x" = 1.4,
    "eye-y" = -4.4,
    "eye-z" = 1.7
);
pub static CENTRE: [Param<f64>; 3] = reals!(
    [-4.0, 4.0],
    "The point looked at" for &[Camera::Perspective, Camera::Orthographic],
    "centre-x" = 0.0,
    "centre-y" = 0.2,
    "centre-z" = 0.1
);
pub static NEAR: Param<f64> = Param::real("near", [0.1, 10.0], 2.5)
    .help("The distance of the near plane")
    .only_with(&CAMERA, &[Camera::A, Camera::Perspective, Camera::Orthographic]);
pub static FAR: Param<f64> = Param::real("far", [1.0, 20.0], 6.8)
    .help("The distance of the far plane")
    .only_with(&CAMERA, &[Camera::A, Camera::Perspective, Camera::Orthographic]);
pub static FOCAL: Param<f64> = Param::real("focal", [0.5, 8.0], 3.0)
    .help("The distance of the view plane")
    .only_with(&CAMERA, &[Camera::A]);
pub static FOV: Param<f64> = Param::real("fov", [5.0, 140.0], 36.0)
    .help("The vertical field of view, in degrees")
    .only_with(&CAMERA, &[Camera::Perspective]);
pub static HEIGHT: Param<f64> = Param::real("height", [0.5, 8.0], 3.2)
    .help("The volume's height")
    .only_with(&CAMERA, &[Camera::Orthographic]);
pub static ASPECT: Param<f64> = Param::real("aspect", [0.25, 4.0], 1.0)
    .help("The volume's width over its height")
    .only_with(&CAMERA, &[Camera::Perspective, Camera::Orthographic]);

pub static FIT: Param<bool> = Param::switch("fit", false)
    .help("Take the bounds of the teapot's projected vertices as the window")
    .keys(&[("T", Action::Cycle)]);
pub static WINDOW: [Param<f64>; 4] = reals!(
    [-1.0, 1.0],
    "The part of the cube's face that is shown",
    "window-left" = -1.0,
    "window-right" = 1.0,
    "window-bottom" = -1.0,
    "window-top" = 1.0
);
pub static VIEWPORT: [Param<i32>; 4] = [
    edge("viewport-left", 0),
    edge("viewport-right", DEVICE),
    edge("viewport-bottom", 0),
    edge("viewport-top", DEVICE),
];
pub static PICK: Param<bool> = Param::switch("pick", false)
    .help("Unproject a pixel; click or drag in the camera's picture")
    .opening(true)
    .keys(&[("P", Action::Cycle)]);
pub static PIXEL: [Param<i32>; 2] = [pixel("pixel-x", 235), pixel("pixel-y", 205)];

const fn edge(name: &'static str, value: u32) -> Param<i32> {
    Param::integer(name, [0, DEVICE as i32], value as i32)
        .help("The pixels that the window is stretched over")
}

const fn pixel(name: &'static str, value: i32) -> Param<i32> {
    Param::integer(name, [0, DEVICE as i32 - 1], value)
        .help("The pixel to unproject, from the bottom left")
}

pub static ALL: &[&dyn AnyParam] = &[
    &STEP,
    &PLAY,
    &CAMERA,
    &ORDER,
    &REPLAY,
    &FRAME,
    &MOVING,
    &TRANSLATE[0],
    &TRANSLATE[1],
    &TRANSLATE[2],
    &ROTATE,
    &AXIS,
    &SCALE[0],
    &SCALE[1],
    &SCALE[2],
    &SHEAR,
    &VRP[0],
    &VRP[1],
    &VRP[2],
    &NORMAL[0],
    &NORMAL[1],
    &NORMAL[2],
    &UP[0],
    &UP[1],
    &UP[2],
    &PRP[0],
    &PRP[1],
    &PRP[2],
    &OPENING[0],
    &OPENING[1],
    &OPENING[2],
    &OPENING[3],
    &FRONT,
    &BACK,
    &EYE[0],
    &EYE[1],
    &EYE[2],
    &CENTRE[0],
    &CENTRE[1],
    &CENTRE[2],
    &NEAR,
    &FAR,
    &FOCAL,
    &FOV,
    &HEIGHT,
    &ASPECT,
    &FIT,
    &WINDOW[0],
    &WINDOW[1],
    &WINDOW[2],
    &WINDOW[3],
    &VIEWPORT[0],
    &VIEWPORT[1],
    &VIEWPORT[2],
    &VIEWPORT[3],
    &PICK,
    &PIXEL[0],
    &PIXEL[1],
    &TESS,
    &lesson::UP,
    &UNCACHED_PIPELINE,
];
