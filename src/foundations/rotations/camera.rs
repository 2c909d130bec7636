//! A camera that looks along +z: where it points, and where it puts a point in its picture.

use glam::camera::rh::proj::opengl;
use glam::{Mat3, Mat4, Vec2, Vec3, Vec4};

use super::scene::MIRROR;
use super::turn::{Axis, about_x, about_y, about_z};
use crate::geometry::camera::Viewpoint;

/// In radians. A positive yaw looks left, and a positive pitch up.
#[derive(Clone, Copy)]
pub struct Angles {
    pub yaw: f32,
    pub pitch: f32,
    pub roll: f32,
}

impl Angles {
    /// The matrix C, whose columns are the camera's right, up and forward.
    pub fn matrix(self) -> Mat3 {
        about_y(-self.yaw) * about_x(-self.pitch) * about_z(self.roll)
    }

    /// The same three vectors with no angle kept: the triple is turned about its own members.
    pub fn triple(self) -> Mat3 {
        let turns = [(1, -self.yaw), (0, -self.pitch), (2, self.roll)];
        turns.into_iter().fold(Mat3::IDENTITY, |triple, (own, angle)| turned(triple, own, angle))
    }
}

/// Turns a triple about one of its columns. It is made orthonormal again, so that rounding
/// does not build up.
pub fn turned(triple: Mat3, column: usize, angle: f32) -> Mat3 {
    let Some(axis) = Axis::along(triple.col(column)) else { return triple };
    let rough = axis.matrix(angle) * triple;
    let forward = rough.z_axis.normalize();
    let right = rough.y_axis.cross(forward).normalize();
    Mat3::from_cols(right, forward.cross(right), forward)
}

#[derive(Clone, Copy)]
pub struct Camera {
    pub eye: Vec3,
    /// Right, up and forward, as columns.
    pub axes: Mat3,
    /// The horizontal field of view, in radians.
    pub field: f32,
    /// The picture's width and height.
    pub size: Vec2,
}

impl Camera {
    /// From the world to the camera: Cᵀ(p − T).
    pub fn view(&self) -> Mat4 {
        Mat4::from_mat3(self.axes.transpose()) * Mat4::from_translation(-self.eye)
    }

    /// Half the picture on the plane z = 1. It is the tangents that are in proportion to its
    /// sides, not the angles.
    pub fn window(&self) -> Vec2 {
        (self.field / 2.0).tan() * self.size / self.size.x
    }

    /// The same camera as OpenGL wants it.
    pub fn viewpoint(&self) -> Viewpoint {
        let (vertical, aspect) = (2.0 * self.window().y.atan(), self.size.x / self.size.y);
        let projection = opengl::perspective(vertical, aspect, 0.1, 50.0);
        Viewpoint { view: MIRROR * self.view(), projection, eye: self.eye }
    }

    /// A point's pixel, from the top left, by three forms of central projection: by the field of
    /// view, with the picture at z = 0, and with the eye at z = 0. It has none unless it is ahead.
    pub fn pixels(&self, point: Vec3) -> Option<[Vec2; 3]> {
        let (point, middle) = (self.view().transform_point3(point), self.size / 2.0);
        let Vec2 { x: k, y: l } = middle / self.window();
        let rows = |rows: [Vec4; 4]| Mat4::from_cols_array_2d(&rows.map(Into::into)).transpose();
        let (across, down) = (Vec4::new(k, 0.0, middle.x, 0.0), Vec4::new(0.0, -l, middle.y, 0.0));
        let by_field = rows([across, down, Vec4::Z, Vec4::Z]);
        let picture_at_zero = rows([Vec4::X, Vec4::Y, Vec4::Z, Vec4::Z / k + Vec4::W]);
        let eye_at_zero = rows([Vec4::X, Vec4::Y, Vec4::Z, Vec4::Z / k]);
        let pixel = |on_plane: Vec3| middle + Vec2::new(on_plane.x, -on_plane.y);
        (point.z > 0.1).then(|| {
            [
                by_field.project_point3(point).truncate(),
                pixel(picture_at_zero.project_point3(point - k * Vec3::Z)),
                pixel(eye_at_zero.project_point3(point)),
            ]
        })
    }
}
