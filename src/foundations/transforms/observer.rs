//! The view from outside: where the observer stands at a step, and the lines that it sees.

use std::f32::consts::FRAC_PI_2;

use glam::camera::rh::view::look_at_mat3;
use glam::{Mat4, UVec2, Vec3, Vec4};

use super::matrices::Rectangle;
use super::viewing::{Pick, Viewing};
use super::{model, params};
use crate::geometry::camera::Viewpoint;
use crate::lesson::Settings;
use crate::lesson::sketch::{Color32, ink};

pub const EYE: Vec3 = Vec3::new(14.0, -5.0, 6.0);
const FIELD_OF_VIEW: f32 = 18.0;

pub const AXES: [(&str, Color32); 3] = [("x", ink::RED), ("y", ink::GREEN), ("z", ink::BLUE)];

pub fn viewpoint(settings: &Settings, size: UVec2) -> Viewpoint {
    let distance = settings.camera().eye.length();
    settings.perspective(size, FIELD_OF_VIEW, distance / 50.0, distance + 30.0)
}

/// A line between two points in the observer's clip coordinates.
pub struct Wire {
    pub ends: [Vec4; 2],
    pub ink: Color32,
    pub width: f32,
}

pub struct Observer {
    /// From the world to the coordinates of this step.
    pub bend: Mat4,
    /// From those to the observer's clip coordinates.
    to_clip: Mat4,
    /// The ends of this step's unit axes.
    tips: [Vec3; 3],
}

impl Observer {
    pub fn new(settings: &Settings, viewing: &Viewing, step: f32, size: UVec2) -> Self {
        let (chain, last) = (&viewing.chain, viewing.chain.factors.len() as f32);
        let bend = chain.bend(step);
        // The second factor makes y the way up. The observer leans over with it.
        let lean = Mat4::from_rotation_x(FRAC_PI_2 * (step - 1.0).clamp(0.0, 1.0));

        // The eye leaves for infinity as the pyramid opens, so from then on it is not framed.
        let affine = chain.factors.iter().take_while(|factor| factor.matrix.row(3) == Vec4::W);
        let before_opening = chain.bend(step.min(affine.count() as f32));
        let eye = chain.eye.map(|eye| before_opening.project_point3(eye));
        let eye = eye.map(|eye| eye * (last - step).clamp(0.0, 1.0));
        let corners = [-1.0, 1.0].map(|z| section(viewing, Rectangle::SQUARE, z));
        let corners = corners.as_flattened().iter().map(|&corner| bend.project_point3(corner));
        let mut points: Vec<Vec3> = corners.chain(eye).chain([Vec3::ZERO]).collect();
        let (low, high) = extremes(&points);
        let reach = (0.25 * low.distance(high)).max(1.15);
        // The last factor reverses z; see `Factor::partly`.
        let z = 1.0 - 2.0 * (step - last + 1.0).clamp(0.0, 1.0);
        let tips = [Vec3::X, Vec3::Y, z * Vec3::Z].map(|axis| reach * axis);
        points.extend(tips);
        points.iter_mut().for_each(|point| *point = lean.transform_point3(*point));
        let framing = framing(&points, size.x as f32 / size.y as f32) * lean;

        // To hold the teapot still, the observer undoes its moves. That fades out in step 1.
        let is_held = settings.chosen(&params::MOVING) == params::Moving::Axes;
        let held = model::matrix(settings, if is_held { (1.0 - step).max(0.0) } else { 0.0 });
        let Viewpoint { view, projection, .. } = viewpoint(settings, size);
        Self { bend, to_clip: projection * view * framing * held.inverse(), tips }
    }

    /// From the world to the observer's clip coordinates.
    pub fn matrix(&self) -> Mat4 {
        self.to_clip * self.bend
    }

    pub fn clip(&self, point: Vec3) -> Vec4 {
        self.matrix() * point.extend(1.0)
    }

    pub fn tips(&self) -> [Vec4; 3] {
        self.tips.map(|tip| self.to_clip * tip.extend(1.0))
    }

    /// The axes, the view volume, the window on the view plane, and the picked ray.
    pub fn wires(&self, viewing: &Viewing, pick: Option<&Pick>) -> Vec<Wire> {
        let mut wires = Vec::new();
        let mut line = |from: Vec3, to: Vec3, ink, width| {
            wires.push(Wire { ends: [self.clip(from), self.clip(to)], ink, width });
        };
        let [front, back] = [-1.0, 1.0].map(|z| section(viewing, Rectangle::SQUARE, z));
        let plane = viewing.chain.matrix().project_point3(viewing.chain.on_plane).z;
        let window = section(viewing, viewing.window, plane);
        for (this, next) in [(0, 1), (1, 2), (2, 3), (3, 0)] {
            line(window[this], window[next], ink::GOLD, 2.4);
            line(front[this], front[next], ink::TEXT, 1.6);
            line(back[this], back[next], ink::QUIET, 1.6);
            line(front[this], back[this], ink::QUIET, 1.6);
            if let Some(eye) = viewing.chain.eye {
                line(eye, front[this], ink::FAINT, 1.4);
            }
        }
        if let Some(&Pick { ray: [entry, exit], .. }) = pick {
            line(viewing.chain.eye.unwrap_or(entry), entry, ink::VIOLET, 1.0);
            line(entry, exit, ink::VIOLET, 2.4);
        }
        for (tip, (_, ink)) in self.tips().into_iter().zip(AXES) {
            wires.push(Wire { ends: [self.to_clip * Vec4::W, tip], ink, width: 2.0 });
        }
        wires
    }

    /// The teapot's own axes.
    pub fn object_axes(&self, viewing: &Viewing) -> [Wire; 3] {
        std::array::from_fn(|axis| {
            let ends = [Vec3::ZERO, 1.7 * Vec3::AXES[axis]];
            let ends = ends.map(|end| self.clip(viewing.model.transform_point3(end)));
            Wire { ends, ink: AXES[axis].1.lerp_to_gamma(Color32::WHITE, 0.5), width: 1.2 }
        })
    }
}

/// The corners, in the world, of a rectangle across the cube at this depth.
fn section(viewing: &Viewing, rectangle: Rectangle, z: f32) -> [Vec3; 4] {
    rectangle.corners().map(|corner| viewing.chain.unproject(corner.extend(z)))
}

/// Moves and scales the points to fill the picture, since the factors change their spread tenfold.
/// It goes by where the observer starts, so that nothing swells or slides during an orbit.
fn framing(points: &[Vec3], aspect: f32) -> Mat4 {
    let view = look_at_mat3(EYE, Vec3::ZERO, Vec3::Z);
    let seen: Vec<Vec3> = points.iter().map(|&point| view * point).collect();
    let (low, high) = extremes(&seen);
    let centre = low.midpoint(high);
    let slope = 0.92 * (FIELD_OF_VIEW.to_radians() / 2.0).tan();
    // How far away an eye must be to have this point in its picture.
    let distance = |point: Vec3| point.z + (point.x / aspect).abs().max(point.y.abs()) / slope;
    let farthest = seen.iter().map(|&point| distance(point - centre)).fold(0.0, f32::max);
    Mat4::from_scale(Vec3::splat(EYE.length() / farthest))
        * Mat4::from_translation(view.transpose() * -centre)
}

fn extremes(points: &[Vec3]) -> (Vec3, Vec3) {
    let widen = |(low, high): (Vec3, Vec3), point: &Vec3| (low.min(*point), high.max(*point));
    points.iter().fold((Vec3::INFINITY, Vec3::NEG_INFINITY), widen)
}
