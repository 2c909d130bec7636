//! The camera as the CPU's pipeline needs it, and the rules for culling faces that it cannot see.

use glam::{Mat4, UVec2, Vec2, Vec3, Vec4};

use crate::geometry::camera::Viewpoint;
use crate::lesson::choice;

choice! {
    pub enum Culling {
        /// By the ray to the face itself.
        Exact = "exact",
        Off = "off",
        /// By the normal's component along the line of sight. Right only in parallel projection.
        NormalZ = "normal-z",
        /// The same, with a margin for the field of view. It leaves some back faces in.
        Cone = "cone",
    }
}

#[derive(Clone, Copy)]
pub struct Camera {
    pub viewpoint: Viewpoint,
    pub size: UVec2,
    /// From the world to Sojka's volume, where z runs from 0 (near) to −1 (far).
    pub matrix: Mat4,
    inverse: Mat4,
    /// Homogeneous: in parallel projection it is the direction towards the viewer.
    pub eye: Vec4,
}

impl Camera {
    pub fn new(viewpoint: Viewpoint, size: UVec2) -> Self {
        let depths = Mat4::from_translation(Vec3::new(0.0, 0.0, -0.5))
            * Mat4::from_scale(Vec3::new(1.0, 1.0, -0.5));
        let matrix = depths * viewpoint.projection * viewpoint.view;
        let is_parallel = viewpoint.projection.z_axis.w == 0.0;
        let eye = viewpoint.view.inverse() * if is_parallel { Vec4::Z } else { Vec4::W };
        let eye = eye.with_w(f32::from(!is_parallel));
        Self { viewpoint, size, matrix, inverse: matrix.inverse(), eye }
    }

    pub fn is_parallel(&self) -> bool {
        self.eye.w == 0.0
    }

    pub fn towards_eye(&self, point: Vec3) -> Vec3 {
        (self.eye.truncate() - self.eye.w * point).normalize_or_zero()
    }

    pub fn distance(&self, point: Vec3) -> f32 {
        -self.viewpoint.view.row(2).dot(point.extend(1.0))
    }

    /// The division and the viewport. The place of w is taken by q = 1/w.
    pub fn to_screen(self, clip: Vec4) -> Vec4 {
        let device = clip / clip.w;
        let xy = (Vec2::new(device.x, device.y) + 1.0) / 2.0 * self.size.as_vec2();
        xy.extend(device.z).extend(1.0 / clip.w)
    }

    /// The point of the world at a place on the screen and a projected depth.
    pub fn unproject(&self, screen: Vec3) -> Vec3 {
        let xy = 2.0 * screen.truncate() / self.size.as_vec2() - 1.0;
        self.inverse.project_point3(xy.extend(screen.z))
    }

    /// The sine of the angle between the line of sight and the ray to a corner of the picture.
    pub fn cone_margin(&self) -> f32 {
        let projection = self.viewpoint.projection;
        let tangent = Vec2::new(projection.x_axis.x, projection.y_axis.y).recip().length();
        if self.is_parallel() { 0.0 } else { tangent.atan().sin() }
    }

    /// Whether the rule removes a face with this unit normal through this point.
    pub fn culls(&self, rule: Culling, normal: Vec3, point: Vec3) -> bool {
        let away = || -self.viewpoint.view.row(2).truncate().dot(normal);
        match rule {
            Culling::Off => false,
            Culling::NormalZ => away() > 0.0,
            Culling::Cone => away() > self.cone_margin(),
            Culling::Exact => normal.dot(self.towards_eye(point)) <= 0.0,
        }
    }
}
