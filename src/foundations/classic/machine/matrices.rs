//! The three matrix stacks. Each call multiplies on the right, so the last one acts first.

use anyhow::{Context, Result, ensure};
use glam::{Mat4, Vec3, Vec4};

use super::context::Machine;
use super::state::index_in;
use crate::gl::legacy::*;

pub const NAMES: [Enum; 3] = [MODELVIEW, PROJECTION, TEXTURE];
/// The depths that OpenGL promises for those stacks.
const DEPTHS: [usize; 3] = [32, 2, 2];

impl Machine {
    pub(super) fn matrix_call(&mut self, call: &Call) -> Result<bool> {
        let mode = &mut self.state.matrix_mode;
        let (top, under) = (&mut self.state.matrices[*mode], &mut self.pushed_matrices[*mode]);
        match *call {
            MatrixMode(stack) => *mode = index_in(&NAMES, stack)?,
            PushMatrix() => {
                ensure!(under.len() + 1 < DEPTHS[*mode], STACK_OVERFLOW);
                under.push(*top);
            }
            PopMatrix() => *top = under.pop().context(STACK_UNDERFLOW)?,
            LoadIdentity() => *top = Mat4::IDENTITY,
            LoadMatrixf(columns) => *top = Mat4::from_cols_array(&columns),
            MultMatrixf(columns) => *top *= Mat4::from_cols_array(&columns),
            Translatef(x, y, z) => *top *= Mat4::from_translation(Vec3::new(x, y, z)),
            Scalef(x, y, z) => *top *= Mat4::from_scale(Vec3::new(x, y, z)),
            Rotatef(degrees, x, y, z) => {
                if let Some(axis) = Vec3::new(x, y, z).try_normalize() {
                    *top *= Mat4::from_axis_angle(axis, degrees.to_radians());
                }
            }
            Ortho(left, right, bottom, top_edge, near, far) => {
                *top *= onto_cube([left, bottom, -near], [right, top_edge, -far])?;
            }
            Frustum(left, right, bottom, top_edge, near, far) => {
                ensure!(near > 0.0 && far > 0.0, INVALID_VALUE);
                let cube = onto_cube([left, bottom, -near], [right, top_edge, -far])?;
                // This bends the frustum into the box that has the same near face and depth.
                let (near, far) = (near as f32, far as f32);
                let z = Vec4::new(0.0, 0.0, near + far, -1.0);
                let bend = Mat4::from_cols(near * Vec4::X, near * Vec4::Y, z, near * far * Vec4::Z);
                *top *= cube * bend;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }
}

/// Takes one corner of a box to (−1, −1, −1) and the other to (1, 1, 1).
fn onto_cube(from: [f64; 3], to: [f64; 3]) -> Result<Mat4> {
    let [from, to] = [from, to].map(|corner| Vec3::from(corner.map(|n| n as f32)));
    ensure!(from.cmpne(to).all(), INVALID_VALUE);
    Ok(Mat4::from_scale(2.0 / (to - from)) * Mat4::from_translation(-(from + to) / 2.0))
}
