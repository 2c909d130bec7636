//! Compute shaders: starting them, and making what they wrote visible.

use anyhow::{Result, ensure};
use glam::UVec3;

use super::calls::Several;
use super::{Enum, Gl};

impl Gl {
    /// `glDispatchCompute` with the program in use, refused if the driver cannot start so many
    /// work groups.
    ///
    /// OpenGL does not order a shader's stores after what earlier draws read or write. So if
    /// anything has been drawn since the last dispatch, a `glMemoryBarrier` comes first: see
    /// section 7.12.2 of the OpenGL 4.5 core specification.
    pub fn dispatch(&self, groups: UVec3) -> Result<()> {
        let limit = super::MAX_COMPUTE_WORK_GROUP_COUNT;
        for (axis, count) in (0..).zip(groups.to_array()) {
            let most = self.get_parameter_indexed_i32(limit, axis).cast_unsigned();
            ensure!(count <= most, "{count} work groups are over {limit}[{axis}], which is {most}");
        }
        if self.0.has_drawn.take() {
            self.barrier(&[
                super::SHADER_STORAGE_BARRIER_BIT,
                super::SHADER_IMAGE_ACCESS_BARRIER_BIT,
            ]);
        }
        self.dispatch_compute(groups.x, groups.y, groups.z);
        Ok(())
    }

    /// `glMemoryBarrier`. The bits name the ways in which what shaders wrote will be read next.
    pub fn barrier(&self, next_uses: &[Enum]) {
        self.memory_barrier(&Several::bits(next_uses));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn too_many_work_groups_are_refused_before_the_driver_sees_them() -> Result<()> {
        let gl = crate::testing::gl();
        let refusal = gl.dispatch(UVec3::new(1, u32::MAX, 1)).unwrap_err().to_string();
        assert!(refusal.contains("GL_MAX_COMPUTE_WORK_GROUP_COUNT[1]"), "{refusal}");
        gl.check()
    }
}
