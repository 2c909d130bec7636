//! The user's own eye, and the ways back from its picture into the world.

use glam::camera::rh::proj::opengl;
use glam::{DMat4, DVec2, DVec3, Mat4, UVec2, Vec3};

use super::crowd::{chosen, place};
use super::params::{GLANCE, LENS, PAGE, PARALLEL, Topic, on_page};
use super::polygon::Plane;
use super::volume::signs;
use crate::geometry::camera::Viewpoint;
use crate::lesson::Settings;

/// No scene reaches further than this from its middle.
const SCENE_REACH: f32 = 20.0;

/// The eye may glance aside. A picture narrower than 6 : 5 keeps that width, and sees more height.
pub fn viewpoint(settings: &Settings, size: UVec2) -> Viewpoint {
    let aspect = size.x as f32 / size.y as f32;
    let tangent = (1.2 / aspect).max(1.0) * (settings.real(&LENS).to_radians() / 2.0).tan();
    let distance = settings.eye.distance(settings.target);
    let (degrees, far) = (2.0 * tangent.atan().to_degrees(), distance + SCENE_REACH);
    let mut ahead = settings.perspective(size, degrees, distance / 50.0, far);
    if on_page(settings, &PARALLEL) {
        let (right, top) = (aspect * tangent * distance, tangent * distance);
        ahead.projection = opengl::orthographic(-right, right, -top, top, -SCENE_REACH, far);
    }
    let to_eye = Mat4::from_translation(ahead.eye);
    let turn = Mat4::from_rotation_z(-on_page(settings, &GLANCE).to_radians() as f32);
    Viewpoint { view: ahead.view * to_eye * turn * to_eye.inverse(), ..ahead }
}

/// The view of the page's picture. Over the crowd the eye rises, or comes close to one object.
pub fn of_page(settings: &Settings, size: UVec2) -> Viewpoint {
    let (target, scale) = match settings.chosen(&PAGE) {
        Topic::Bounds => (settings.target, 1.0),
        Topic::Object => (place(settings, chosen(settings) as u32).translation.as_vec3(), 0.135),
        _ => return viewpoint(settings, size),
    };
    let mut moved = settings.clone();
    moved.eye = target + scale * (settings.eye - settings.target) * Vec3::new(0.7, 0.7, 1.4);
    moved.target = target;
    viewpoint(&moved, size)
}

pub fn line_of_sight(viewpoint: &Viewpoint) -> DVec3 {
    -viewpoint.view.row(2).truncate().as_dvec3()
}

fn to_clip(viewpoint: &Viewpoint) -> DMat4 {
    viewpoint.projection.as_dmat4() * viewpoint.view.as_dmat4()
}

/// In the world, numbered as a box's corners are.
pub fn frustum_corners(viewpoint: &Viewpoint) -> [DVec3; 8] {
    let to_world = to_clip(viewpoint).inverse();
    std::array::from_fn(|corner| to_world.project_point3(signs(corner)))
}

/// In the world, with their normals outwards: in clip coordinates they are ±x = w and so on.
pub fn frustum_planes(viewpoint: &Viewpoint) -> [Plane; 6] {
    let to_clip = to_clip(viewpoint);
    std::array::from_fn(|side| {
        Plane::from_equation([-1.0, 1.0][side % 2] * to_clip.row(side / 2) - to_clip.row(3))
    })
}

/// The rays of a perspective picture.
pub struct Rays {
    pub origin: DVec3,
    to_world: DMat4,
}

impl Rays {
    pub fn new(viewpoint: &Viewpoint) -> Self {
        Self { origin: viewpoint.eye.as_dvec3(), to_world: to_clip(viewpoint).inverse() }
    }

    /// The direction through these shares of the width and the height, from the bottom left.
    pub fn through(&self, share: DVec2) -> DVec3 {
        (self.to_world.project_point3((2.0 * share - 1.0).extend(1.0)) - self.origin).normalize()
    }
}
