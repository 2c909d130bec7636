//! The particles on the GPU, and one step of their motion. See `step.comp`.

use std::rc::Rc;

use anyhow::Result;
use bytemuck::{Pod, Zeroable};
use glam::{UVec3, Vec3, Vec4};

use super::upload::{Upload, upload_pool};
use crate::chapters::ch20_mirror::mirror;
use crate::gl::{self, Buffer, Gl, VertexArray};
use crate::lesson::{Frame, Stages};

pub static STEP: Stages = Stages::new("particle step", &["ch24_particles/step.comp"]);

/// In seconds.
pub const LIFETIME: f64 = 1.5;

const BINDING: u32 = 3;

/// As in `step.comp`. With one particle a group, a million would be more groups than OpenGL promises.
const GROUP_SIZE: u32 = 64;

/// Where the steam leaves, and the unit vector along which.
#[derive(Clone, Copy)]
pub struct Nozzle {
    pub position: Vec3,
    pub direction: Vec3,
}

/// The uniform block `PartSys`, in std140. `step.comp` explains the fields.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct PartSys {
    pub tablength: u32,
    pub iter: u32,
    pub dt: f32,
    pub dage: f32,
    pub vel: f32,
    pub tc: f32,
    pub acc: f32,
    pub divv: f32,
    pub divp: f32,
    padding: [f32; 3],
    pub pos0: Vec4,
    pub pos1: Vec4,
    pub vel0: Vec4,
    pub vel1: Vec4,
    pub conv: Vec4,
}

impl PartSys {
    /// Step `number` after a reset, `seconds` long, with the nozzle before and after it.
    pub fn new(count: u32, number: u64, seconds: f64, [before, after]: [Nozzle; 2]) -> Self {
        let tau = number as f64 * seconds;
        // The book's speed of the steam wavers by a tenth, so that it comes out in puffs.
        let flutter = (18.0 * std::f64::consts::PI * tau * (1.0 + tau.sin())).sin();
        Self {
            tablength: count,
            iter: (number % u64::from(count)) as u32,
            dt: seconds as f32,
            dage: (seconds / LIFETIME) as f32,
            vel: 1.0 + 0.1 * flutter as f32,
            tc: 0.4,
            acc: 0.6,
            divv: 0.2,
            divp: 0.04,
            padding: [0.0; 3],
            pos0: before.position.extend(0.0),
            pos1: after.position.extend(0.0),
            vel0: before.direction.extend(0.0),
            vel1: after.direction.extend(0.0),
            conv: 0.5 * Vec4::Z,
        }
    }
}

/// All that changes from step to step.
pub struct State {
    /// With the age in w. It is a storage block for the step, and a vertex buffer for the draw.
    pub positions: Rc<Buffer>,
    pub velocities: Buffer,
}

impl State {
    pub fn new(gl: &Gl, count: u32) -> Result<Self> {
        let zeros = vec![Vec4::ZERO; count as usize];
        Ok(Self {
            positions: Rc::new(Buffer::for_storage(gl, "PartPos", &zeros)?),
            velocities: Buffer::for_storage(gl, "PartVel", &zeros)?,
        })
    }

    pub fn copy_to(&self, other: &Self) {
        self.positions.copy_to(&other.positions);
        self.velocities.copy_to(&other.velocities);
    }
}

#[doc(alias = "PartSystem")]
pub struct ParticleSystem {
    pub count: u32,
    pub state: State,
    pool: Buffer,
    block: Buffer,
    points: VertexArray,
}

impl ParticleSystem {
    #[doc(alias = "InitParticleSystem")]
    pub fn new(gl: &Gl, count: u32, upload: Upload) -> Result<Self> {
        let state = State::new(gl, count)?;
        let system = Self {
            count,
            pool: upload_pool(gl, count, upload)?,
            block: Buffer::new(gl, "PartSys", &[PartSys::zeroed()])?,
            points: VertexArray::empty(gl, "particles")?.with_buffer(&state.positions, &[4], 0),
            state,
        };
        system.reset();
        Ok(system)
    }

    /// Makes every particle unborn. Of the pool's numbers only the ages matter.
    #[doc(alias = "ResetParticles")]
    pub fn reset(&self) {
        self.pool.copy_to(&self.state.positions);
    }

    #[doc(alias = "MoveParticles")]
    pub fn step(&self, frame: &Frame, block: &PartSys) -> Result<()> {
        self.block.sub_data(0, block);
        self.block.bind_base(gl::UNIFORM_BUFFER, BINDING);
        let State { positions, velocities } = &self.state;
        for (binding, buffer) in (0..).zip([&self.pool, positions, velocities]) {
            buffer.bind_base(gl::SHADER_STORAGE_BUFFER, binding);
        }
        frame.use_program(
            frame.setup(&STEP).uniform("MirrorTop", frame.settings.real(&mirror::TOP)),
        )?;
        frame.gl.dispatch(UVec3::new(self.count.div_ceil(GROUP_SIZE), 1, 1))?;
        // Next comes another step, a draw, or a copy.
        frame.gl.barrier(&[
            gl::SHADER_STORAGE_BARRIER_BIT,
            gl::VERTEX_ATTRIB_ARRAY_BARRIER_BIT,
            gl::BUFFER_UPDATE_BARRIER_BIT,
        ]);
        Ok(())
    }

    /// Draws a point for each particle, with the program in use.
    pub fn draw(&self) {
        self.points.draw_arrays(gl::POINTS, self.count);
    }
}
