//! A camera as a chain of factors from the world to OpenGL's cube, which can be stopped anywhere.

use glam::{Mat4, Quat, Vec3};

/// OpenGL's cube is left-handed: its z grows away from the eye.
const MIRROR: Mat4 = Mat4::from_diagonal(glam::Vec4::new(1.0, 1.0, -1.0, 1.0));

pub struct Factor {
    pub name: &'static str,
    /// What it does, in a word.
    pub verb: &'static str,
    pub matrix: Mat4,
}

impl Factor {
    pub fn new(name: &'static str, verb: &'static str, matrix: Mat4) -> Self {
        Self { name, verb, matrix }
    }

    /// The factor on its way from the identity. A mirroring one is shown without its mirror, or
    /// the scene would be flat half way; the observer draws the z axis reversed instead.
    fn partly(&self, share: f32, middle: Vec3) -> Mat4 {
        let is_mirroring = self.matrix.determinant() < 0.0;
        let whole = if is_mirroring { MIRROR * self.matrix } else { self.matrix };
        // A blend of a rotation's numbers would shrink what it turns.
        if (whole.transpose() * whole).abs_diff_eq(Mat4::IDENTITY, 1e-5) {
            return Mat4::from_quat(Quat::IDENTITY.slerp(Quat::from_mat4(&whole), share));
        }
        // Any multiple of a matrix is the same map. With w = 1 in the middle, the blend is even.
        let w = (whole * middle.extend(1.0)).w;
        Mat4::IDENTITY * (1.0 - share) + whole * (share / w)
    }
}

pub struct Chain {
    /// In the order in which they act. The first moves the world, and the second turns it.
    pub factors: Vec<Factor>,
    /// Where the rays meet, unless they are parallel.
    pub eye: Option<Vec3>,
    /// A point of the view plane.
    pub on_plane: Vec3,
}

impl Chain {
    /// The product of the first `count` factors.
    pub fn product(&self, count: usize) -> Mat4 {
        self.factors[..count].iter().fold(Mat4::IDENTITY, |product, next| next.matrix * product)
    }

    /// From the world to clip coordinates.
    pub fn matrix(&self) -> Mat4 {
        self.product(self.factors.len())
    }

    /// From the cube to the world: each factor is undone, the last first, and then w divides.
    pub fn unproject(&self, point: Vec3) -> Vec3 {
        let undo = |point, factor: &Factor| factor.matrix.inverse() * point;
        self.factors.iter().rev().fold(point.extend(1.0), undo).project()
    }

    /// The product of the first `step` factors. With a fraction, the last of them acts only partly.
    pub fn bend(&self, step: f32) -> Mat4 {
        let middle = self.unproject(Vec3::ZERO);
        self.factors.iter().enumerate().fold(Mat4::IDENTITY, |bend, (index, factor)| {
            let share = (step - index as f32).clamp(0.0, 1.0);
            factor.partly(share, self.product(index).project_point3(middle)) * bend
        })
    }

    /// The index of the factor that is acting at this step, or has just acted.
    pub fn current(&self, step: f32) -> usize {
        (step.ceil() as usize).clamp(1, self.factors.len()) - 1
    }
}
