//! This chapter's linkage: its joints, which points follow which link, and the angles over time.

use std::f32::consts::{FRAC_PI_2, TAU};

use glam::{Mat4, Vec3};

use crate::chapters::ch17_torus as ch17;
use crate::chapters::ch22_shadows::floor::FLOOR;
use crate::geometry::linkage::{Design, Joint, Motion, Reference};
use crate::lesson::{Param, Settings};
use crate::scene::{SPIN, TEAPOT};

pub static PHASE: Param<f64> = Param::angle("phase")
    .help("Where the 8-second animation is at time 0, as an angle: 45 degrees are one second");
pub static PLAY: Param<bool> = Param::switch("play", true)
    .help("Run the animation: the lid opens, the torus hops out, and the pot pours")
    .drives(&PHASE, 45.0);

/// What each joint is for. Joint j has parameter φⱼ, and its child is link j + 1.
pub const JOINTS: [&str; 9] = [
    "turntable",
    "tilt",
    "lower spout",
    "upper spout",
    "front hinge",
    "back hinge",
    "arm",
    "wrist",
    "torus spin",
];

pub type Angles = [f32; JOINTS.len()];

pub const TORUS: usize = 1;
pub const SPOUT_LINK: usize = 4;

/// The numbers of the references.
pub const BODY: u32 = 0;
pub const SPOUT: u32 = 1;
pub const LID: u32 = 2;
pub const WHOLE_TORUS: u32 = 3;

/// The arm's angle with the torus inside the pot.
pub const PARKED: f32 = 1.84;

#[doc(alias = "ConstructMyLinkage")]
pub fn design() -> Design<{ JOINTS.len() }> {
    let joint = |j: usize, parent, axis| Joint::new([parent, j + 1], Motion::Turn(axis), j);
    let place = |x: f32, z: f32| Vec3::new(x, 0.0, z);
    Design {
        links: JOINTS.len() + 1,
        joints: vec![
            joint(0, 0, Vec3::Z),
            joint(1, 1, Vec3::Y).through(place(-0.43, 0.92)),
            joint(2, 2, Vec3::Y).through(place(0.78, 0.59)),
            joint(3, 3, Vec3::Y).through(place(0.78, 0.91)),
            joint(4, 2, Vec3::Y).through(place(0.6, 1.0)),
            joint(5, 5, Vec3::Y).through(place(-0.6, 1.0)),
            joint(6, 2, Vec3::Y).at(place(0.52, 0.97)),
            joint(7, 7, Vec3::Y).at(place(0.52, 0.0)),
            joint(8, 8, Vec3::Z),
        ],
        objects: vec![
            Mat4::from_scale(Vec3::new(1.0 / 3.0, 1.0 / 3.0, 4.0 / 9.0)),
            Mat4::from_rotation_x(FRAC_PI_2) * Mat4::from_scale(Vec3::splat(0.1)),
        ],
        references: [(TEAPOT, 2), (TEAPOT, SPOUT_LINK), (TEAPOT, 6), (TORUS, 9)]
            .map(|(object, link)| Reference { object, link })
            .to_vec(),
    }
}

/// The reference of a control point, given in its object's own coordinates.
pub fn reference_of(object: usize, point: Vec3) -> u32 {
    // Height alone would not do: the lid's edge is level with the rim, which starts at 1.3375.
    let is_inside_rim = point.truncate().abs().max_element() < 1.32;
    match point {
        _ if object == TORUS => WHOLE_TORUS,
        Vec3 { x: 2.3.., z: 2.0.., .. } => SPOUT,
        Vec3 { z: 2.2.., .. } if is_inside_rim => LID,
        _ => BODY,
    }
}

/// The angles so many seconds into the animation, with the turntable and the torus unturned.
#[doc(alias = "TeapotRotAngle2", alias = "SpoutAngle", alias = "TorusRotAngle1")]
#[doc(alias = "LidAngle1", alias = "LidAngle2")]
pub fn animation(seconds: f32) -> Angles {
    let rise = |from: f32, to: f32| {
        let t = ((seconds - from) / (to - from)).clamp(0.0, 1.0);
        t * t * (3.0 - 2.0 * t)
    };
    let pulse = |a, b, c, d| rise(a, b) - rise(c, d);
    // Each angle swings out and back. A pulse's numbers are the seconds at which it starts to
    // rise, is up, starts to fall and is down; its factor is the swing, in radians.
    let back_hinge = -1.2 * pulse(0.0, 0.75, 3.25, 4.0);
    let arm = PARKED + 3.66 * pulse(0.75, 1.75, 2.25, 3.25);
    let tilt = 0.5 * pulse(4.0, 5.5, 6.5, 8.0);
    let spout = 0.8 * pulse(4.5, 5.5, 6.5, 7.5);
    let front_hinge = 0.15 * pulse(5.0, 5.5, 6.5, 7.0);
    [0.0, tilt, spout, -spout / 2.0, front_hinge, back_hinge, arm, -arm, 0.0]
}

#[doc(alias = "ArticulateMyLinkage")]
pub fn angles(settings: &Settings) -> Angles {
    let mut angles = animation(8.0 * (settings.driven_angle(&PLAY) / TAU).rem_euclid(1.0));
    angles[0] = settings.driven_angle(&SPIN);
    angles[8] = settings.driven_angle(&ch17::TORUS_SPIN);
    angles
}

/// A₀. The book's pot pours in mid-air. On a plinth it is lifted as it tilts, or it would sink in.
pub fn root(settings: &Settings, angles: &Angles) -> Mat4 {
    let lift = if settings.on(&FLOOR) { angles[1] } else { 0.0 };
    Mat4::from_translation(Vec3::Z * (lift - 0.6))
}
