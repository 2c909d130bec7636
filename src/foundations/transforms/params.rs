//! The lesson's parameters. A point is three of them, and a rectangle four.

use glam::{Vec2, Vec3};

use super::matrices::Rectangle;
use crate::lesson::{self, Action, AnyParam, Param, Settings, UNCACHED_PIPELINE, Value, choice};
use crate::scene::TESS;

/// The most factors that a camera has.
pub const STEPS: f64 = 7.0;

/// The side of the camera's picture in pixels, however large it is shown.
pub const DEVICE: u32 = 400;

/// The cameras of PHIGS, those of OpenGL, and those that are given an eye in the world.
const GENERAL: &[Camera; 2] = &[Camera::B, Camera::C];
const LOOK_AT: &[Camera; 2] = &[Camera::Perspective, Camera::Orthographic];
const WITH_EYE: &[Camera; 3] = &[Camera::A, Camera::Perspective, Camera::Orthographic];

type Point = [Param<f64>; 3];

/// The parameters NAME-x, NAME-y and NAME-z, with one range and one line of help.
macro_rules! xyz {
    ($name:literal, $range:expr, $values:expr, $help:literal) => {
        [
            Param::real(concat!($name, "-x"), $range, $values[0]).help($help),
            Param::real(concat!($name, "-y"), $range, $values[1]).help($help),
            Param::real(concat!($name, "-z"), $range, $values[2]).help($help),
        ]
    };
}

/// A point that only these cameras have.
const fn only_for<const N: usize>(cameras: &'static [Camera; N], [x, y, z]: Point) -> Point {
    [x.only_with(&CAMERA, cameras), y.only_with(&CAMERA, cameras), z.only_with(&CAMERA, cameras)]
}

pub fn vector(settings: &Settings, params: &Point) -> Vec3 {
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

pub static CAMERA: Param<Camera> = Param::choice("camera", Camera::B)
    .help(
        "General perspective (b), general parallel (c), by focal length (a), or look-at with \
         either lens",
    )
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

choice! { pub enum ReplayFrame { Fixed = "fixed", Object = "object" } }

pub static FRAME: Param<ReplayFrame> = Param::choice("frame", ReplayFrame::Fixed)
    .help("Replay from the right along the world's axes, or from the left along the teapot's own")
    .keys(&[("F", Action::Cycle)]);

choice! { pub enum Moving { Object = "object", Axes = "axes" } }

pub static MOVING: Param<Moving> = Param::choice("moving", Moving::Object)
    .help("Move the teapot, or hold it still and move the axes, with all else, the opposite way")
    .keys(&[("M", Action::Cycle)]);
pub static TRANSLATE: Point =
    xyz!("translate", [-2.0, 2.0], [0.0, 0.2, 0.0], "Model: the translation");
pub static ROTATE: Param<f64> =
    Param::real("rotate", [-180.0, 180.0], 35.0).help("Model: the rotation, in degrees");

choice! { pub enum Axis { Z = "z", X = "x", Y = "y" } }

pub static AXIS: Param<Axis> =
    Param::choice("axis", Axis::Z).help("Model: the axis of the rotation");
pub static SCALE: Point = xyz!("scale", [0.2, 2.5], [1.0, 1.0, 1.0], "Model: the scale");
pub static SHEAR: Param<f64> =
    Param::real("shear", [-2.0, 2.0], 0.0).help("Model: how much of x is added to y");

pub static VRP: Point =
    only_for(GENERAL, xyz!("vrp", [-8.0, 8.0], [0.55, -0.55, 0.7], "The origin of the view plane"));
pub static NORMAL: Point = only_for(
    &[Camera::A, Camera::B, Camera::C],
    xyz!(
        "normal",
        [-1.0, 1.0],
        [0.3, -1.0, 0.35],
        "The view plane's normal (VPN), towards the viewer"
    ),
);
pub static UP: Point = only_for(
    &[Camera::B, Camera::C, Camera::Perspective, Camera::Orthographic],
    xyz!("up", [-1.0, 1.0], [0.0, 0.0, 1.0], "Which way is up (VUP)"),
);
pub static PRP: Point = only_for(
    GENERAL,
    xyz!("prp", [-8.0, 8.0], [0.9, 0.6, 4.0], "The eye, in the view plane's frame"),
);
pub static PLANE_WINDOW: [Param<f64>; 4] = [
    plane_edge("u-min", -1.3),
    plane_edge("u-max", 1.3),
    plane_edge("v-min", -1.3),
    plane_edge("v-max", 1.3),
];
pub static FRONT: Param<f64> = Param::real("front", [-8.0, 8.0], 1.6)
    .help("The front plane's z, from the view plane")
    .only_with(&CAMERA, GENERAL);
pub static BACK: Param<f64> = Param::real("back", [-12.0, 4.0], -2.8)
    .help("The back plane's z, from the view plane")
    .only_with(&CAMERA, GENERAL);

pub static EYE: Point = only_for(WITH_EYE, xyz!("eye", [-8.0, 8.0], [1.4, -4.4, 1.7], "The eye"));
pub static CENTRE: Point =
    only_for(LOOK_AT, xyz!("centre", [-4.0, 4.0], [0.0, 0.2, 0.1], "The point looked at"));
pub static NEAR: Param<f64> = Param::real("near", [0.1, 10.0], 2.5)
    .help("The distance of the near plane")
    .only_with(&CAMERA, WITH_EYE);
pub static FAR: Param<f64> = Param::real("far", [1.0, 20.0], 6.8)
    .help("The distance of the far plane")
    .only_with(&CAMERA, WITH_EYE);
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
    .only_with(&CAMERA, LOOK_AT);

pub static FIT: Param<bool> = Param::switch("fit", false)
    .help("Take the bounds of the teapot's projected vertices as the window")
    .keys(&[("T", Action::Cycle)]);
pub static WINDOW: [Param<f64>; 4] = [
    window_edge("window-left", -1.0),
    window_edge("window-right", 1.0),
    window_edge("window-bottom", -1.0),
    window_edge("window-top", 1.0),
];
pub static VIEWPORT: [Param<i32>; 4] = [
    viewport_edge("viewport-left", 0),
    viewport_edge("viewport-right", DEVICE),
    viewport_edge("viewport-bottom", 0),
    viewport_edge("viewport-top", DEVICE),
];
pub static PICK: Param<bool> = Param::switch("pick", false)
    .help("Unproject a pixel; click or drag in the camera's picture")
    .opening(true)
    .keys(&[("P", Action::Cycle)]);
pub static PIXEL: [Param<i32>; 2] = [pixel("pixel-x", 235), pixel("pixel-y", 205)];

const fn plane_edge(name: &'static str, value: f64) -> Param<f64> {
    Param::real(name, [-4.0, 4.0], value)
        .help("The window on the view plane")
        .only_with(&CAMERA, GENERAL)
}

const fn window_edge(name: &'static str, value: f64) -> Param<f64> {
    Param::real(name, [-1.0, 1.0], value).help("The part of the cube's face that is shown")
}

const fn viewport_edge(name: &'static str, value: u32) -> Param<i32> {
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
    &PLANE_WINDOW[0],
    &PLANE_WINDOW[1],
    &PLANE_WINDOW[2],
    &PLANE_WINDOW[3],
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
