//! The parameters of the page `viewing`, and the list of all. A point is three, a rectangle four.

use glam::{Vec2, Vec3};

use super::homogeneous::params as homogeneous;
use super::matrices::Rectangle;
use super::page::{PAGE, VIEWING};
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
            Param::real(concat!($name, "-x"), $range, $values[0]).help($help).on_pages(VIEWING),
            Param::real(concat!($name, "-y"), $range, $values[1]).help($help).on_pages(VIEWING),
            Param::real(concat!($name, "-z"), $range, $values[2]).help($help).on_pages(VIEWING),
        ]
    };
}

/// A point that only these cameras have. A parameter has one condition, so this replaces the page.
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
    .help("How many of the camera's matrices have been applied to the scene, one after another")
    .on_pages(VIEWING)
    .keys(&[
        ("N", Action::Run(|settings| settings.set(&STEP, settings.value(&STEP).floor() + 1.0))),
        ("B", Action::Run(|settings| settings.set(&STEP, settings.value(&STEP).ceil() - 1.0))),
    ]);
pub static PLAY: Param<bool> = Param::switch("play", false)
    .help("Animate: apply the camera's matrices one by one, then undo them; step is ignored")
    .on_pages(VIEWING)
    .keys(&[(" ", Action::Cycle)]);

choice! {
    pub enum Camera {
        B = "b", C = "c", A = "a", Perspective = "perspective", Orthographic = "orthographic",
    }
}

pub static CAMERA: Param<Camera> = Param::choice("camera", Camera::B)
    .help("The camera: general perspective (b) or parallel (c), by focal length (a), or look-at")
    .on_pages(VIEWING)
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
    .help(
        "The order of translate (t), rotate (r), scale (s) and shear (h); the rightmost acts first",
    )
    .on_pages(VIEWING)
    .keys(&[("O", Action::Cycle)]);
pub static REPLAY: Param<f64> = Param::real("replay", [0.0, 4.0], 4.0)
    .help("How many of the model matrix's four moves the teapot has made so far")
    .on_pages(VIEWING);

choice! { pub enum ReplayFrame { Fixed = "fixed", Object = "object" } }

pub static FRAME: Param<ReplayFrame> = Param::choice("frame", ReplayFrame::Fixed)
    .help("Replay the moves from the right on the world's axes, or from the left on the teapot's")
    .on_pages(VIEWING)
    .keys(&[("F", Action::Cycle)]);

choice! { pub enum Moving { Object = "object", Axes = "axes" } }

pub static MOVING: Param<Moving> = Param::choice("moving", Moving::Object)
    .help("Move the teapot, or hold it still and move the axes and all else the opposite way")
    .on_pages(VIEWING)
    .keys(&[("M", Action::Cycle)]);
pub static TRANSLATE: Point = xyz!(
    "translate",
    [-2.0, 2.0],
    [0.0, 0.2, 0.0],
    "How far the model matrix moves the teapot along this axis"
);
pub static ROTATE: Param<f64> = Param::real("rotate", [-180.0, 180.0], 35.0)
    .help("How far the model matrix turns the teapot, in degrees")
    .on_pages(VIEWING);

choice! { pub enum Axis { Z = "z", X = "x", Y = "y" } }

pub static AXIS: Param<Axis> = Param::choice("axis", Axis::Z)
    .help("The axis about which the model matrix turns the teapot")
    .on_pages(VIEWING);
pub static SCALE: Point = xyz!(
    "scale",
    [0.2, 2.5],
    [1.0, 1.0, 1.0],
    "How many times the model matrix stretches the teapot along this axis"
);
pub static SHEAR: Param<f64> = Param::real("shear", [-2.0, 2.0], 0.0)
    .help("How far the model matrix slants the teapot: this much of x is added to y")
    .on_pages(VIEWING);

pub static VRP: Point = only_for(
    GENERAL,
    xyz!(
        "vrp",
        [-8.0, 8.0],
        [0.55, -0.55, 0.7],
        "The view reference point (VRP): the origin of the plane that holds the picture"
    ),
);
pub static NORMAL: Point = only_for(
    &[Camera::A, Camera::B, Camera::C],
    xyz!(
        "normal",
        [-1.0, 1.0],
        [0.3, -1.0, 0.35],
        "The view plane's normal (VPN): the direction from the scene back towards the viewer"
    ),
);
pub static UP: Point = only_for(
    &[Camera::B, Camera::C, Camera::Perspective, Camera::Orthographic],
    xyz!(
        "up",
        [-1.0, 1.0],
        [0.0, 0.0, 1.0],
        "The view up vector (VUP): the direction in the world that points up in the picture"
    ),
);
pub static PRP: Point = only_for(
    GENERAL,
    xyz!(
        "prp",
        [-8.0, 8.0],
        [0.9, 0.6, 4.0],
        "The eye (projection reference point, PRP), measured along the view plane's own axes"
    ),
);
pub static PLANE_WINDOW: [Param<f64>; 4] = [
    plane_edge("u-min", -1.3),
    plane_edge("u-max", 1.3),
    plane_edge("v-min", -1.3),
    plane_edge("v-max", 1.3),
];
pub static FRONT: Param<f64> = Param::real("front", [-8.0, 8.0], 1.6)
    .help("Where the front clipping plane is, from the view plane; positive is towards the eye")
    .only_with(&CAMERA, GENERAL);
pub static BACK: Param<f64> = Param::real("back", [-12.0, 4.0], -2.8)
    .help("Where the back clipping plane is, from the view plane; negative is away from the eye")
    .only_with(&CAMERA, GENERAL);

pub static EYE: Point = only_for(
    WITH_EYE,
    xyz!("eye", [-8.0, 8.0], [1.4, -4.4, 1.7], "Where the camera under study stands in the world"),
);
pub static CENTRE: Point = only_for(
    LOOK_AT,
    xyz!("centre", [-4.0, 4.0], [0.0, 0.2, 0.1], "The point of the world that the camera looks at"),
);
pub static NEAR: Param<f64> = Param::real("near", [0.1, 10.0], 2.5)
    .help("The distance from the eye to the near plane; anything nearer is clipped")
    .only_with(&CAMERA, WITH_EYE);
pub static FAR: Param<f64> = Param::real("far", [1.0, 20.0], 6.8)
    .help("The distance from the eye to the far plane; anything further is clipped")
    .only_with(&CAMERA, WITH_EYE);
pub static FOCAL: Param<f64> = Param::real("focal", [0.5, 8.0], 3.0)
    .help("The focal length: the distance from the eye to the view plane; longer zooms in")
    .only_with(&CAMERA, &[Camera::A]);
pub static FOV: Param<f64> = Param::real("fov", [5.0, 140.0], 36.0)
    .help("The camera's vertical field of view, in degrees")
    .only_with(&CAMERA, &[Camera::Perspective]);
pub static HEIGHT: Param<f64> = Param::real("height", [0.5, 8.0], 3.2)
    .help("The height of the box that the orthographic camera sees")
    .only_with(&CAMERA, &[Camera::Orthographic]);
pub static ASPECT: Param<f64> = Param::real("aspect", [0.25, 4.0], 1.0)
    .help("The aspect ratio: the view volume's width divided by its height")
    .only_with(&CAMERA, LOOK_AT);

pub static FIT: Param<bool> = Param::switch("fit", false)
    .help("Fit the window tightly round the teapot, so that the teapot fills the viewport")
    .on_pages(VIEWING)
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
    .help("Trace a pixel back to its point in the world; click or drag in the camera's picture")
    .on_pages(VIEWING)
    .opening(true)
    .keys(&[("P", Action::Cycle)]);
pub static PIXEL: [Param<i32>; 2] = [pixel("pixel-x", 235), pixel("pixel-y", 205)];

const fn plane_edge(name: &'static str, value: f64) -> Param<f64> {
    Param::real(name, [-4.0, 4.0], value)
        .help(
            "An edge of the rectangle that the camera sees on the view plane; u is across, v is up",
        )
        .only_with(&CAMERA, GENERAL)
}

const fn window_edge(name: &'static str, value: f64) -> Param<f64> {
    Param::real(name, [-1.0, 1.0], value)
        .help("An edge of the window: the part of the picture, from −1 to 1, that is shown")
        .on_pages(VIEWING)
}

const fn viewport_edge(name: &'static str, value: u32) -> Param<i32> {
    Param::integer(name, [0, DEVICE as i32], value as i32)
        .help("An edge of the viewport: the rectangle of pixels that the window is stretched over")
        .on_pages(VIEWING)
}

const fn pixel(name: &'static str, value: i32) -> Param<i32> {
    Param::integer(name, [0, DEVICE as i32 - 1], value)
        .help("The pixel that is traced back into the world, counted from the bottom left")
        .on_pages(VIEWING)
}

pub static ALL: &[&dyn AnyParam] = &[
    &PAGE,
    &homogeneous::TOPIC,
    &homogeneous::POINT[0],
    &homogeneous::POINT[1],
    &homogeneous::POINT[2],
    &homogeneous::MULTIPLE,
    &homogeneous::W,
    &homogeneous::SLOPE,
    &homogeneous::GAP,
    &homogeneous::CONVERGE,
    &homogeneous::TILT,
    &homogeneous::PLACES[0][0],
    &homogeneous::PLACES[0][1],
    &homogeneous::PLACES[1][0],
    &homogeneous::PLACES[1][1],
    &homogeneous::PLACES[2][0],
    &homogeneous::PLACES[2][1],
    &homogeneous::PLACES[3][0],
    &homogeneous::PLACES[3][1],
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
