//! The solver among a few glowing rectangles with no lamps, for tests.

use anyhow::Result;
use bytemuck::Zeroable;
use glam::{Vec2, Vec3, Vec4};

use super::patches::InputFace;
use super::system::{EMISSION, LinearSystem};
use crate::chapters::ch26_lamps::maps::{Casters, Lamps};
use crate::chapters::ch26_lamps::mat_block::MatBlock;
use crate::chapters::ch26_lamps::room::geometry::Mesh;
use crate::gl::{self, Buffer};
use crate::scene::Transforms;
use crate::testing::Bench;

pub use super::form_factors::Quality;

pub const BOOK: Quality = Quality { macroelement: 5, side: 36, splits_depth: true, block: 256 };

/// Its front is where u × v points.
pub fn rectangle(corner: Vec3, u: Vec3, v: Vec3) -> Mesh {
    Mesh::rectangle(corner, [u, v], [Vec2::ZERO; 2])
}

/// The inside of a box from the origin: the walls at the lowest x, the highest x, and so on.
pub fn walls(size: Vec3) -> Vec<Mesh> {
    let pair = |axis: usize| {
        let [across, u, v] = [0, 1, 2].map(|step| size * Vec3::AXES[(axis + step) % 3]);
        [rectangle(Vec3::ZERO, u, v), rectangle(across, v, u)]
    };
    (0..3).flat_map(pair).collect()
}

/// Each shape is an object with a material of its own.
pub fn faces(shapes: &[Mesh], element_size: f32) -> Vec<InputFace<'_>> {
    let numbered = shapes.iter().zip(0..);
    numbered
        .map(|(mesh, n)| InputFace {
            mesh,
            is_curved: false,
            object: n,
            material: n,
            element_size,
            is_seen: true,
            is_one_patch: false,
        })
        .collect()
}

/// An element of a solution.
pub struct Solved {
    pub shape: usize,
    pub point: Vec3,
    pub radiance: Vec3,
    pub irradiance: Vec3,
}

pub struct Rig {
    pub bench: Bench,
    pub system: LinearSystem,
    /// The radiances of the sky and the ground.
    pub outside: [Vec3; 2],
}

impl Rig {
    /// Finds the form factors.
    pub fn new(shapes: &[Mesh], element_size: f32, quality: Quality) -> Result<Self> {
        let bench = Bench::new("-c radiosity --book")?;
        let mut system = LinearSystem::new(&bench.frame(), &faces(shapes, element_size), quality)?;
        system.prepare(&bench.frame())?;
        assert!(system.is_prepared());
        bench.gl.check().map(|()| Self { bench, system, outside: [Vec3::ZERO; 2] })
    }

    /// Solves with a reflectance and an emission for each shape.
    pub fn solve(
        &mut self,
        shares: &[Vec3],
        glows: &[Vec3],
        iterations: u32,
    ) -> Result<Vec<Solved>> {
        let (frame, gl) = (self.bench.frame(), &self.bench.gl);
        let mut block = MatBlock::zeroed();
        for (material, (share, glow)) in block.mat.iter_mut().zip(shares.iter().zip(glows)) {
            (material.diffref, material.emission0) = (share.extend(1.0), glow.extend(1.0));
            material.txtnum = -1;
        }
        let materials = Buffer::new(gl, "MatBlock", &[block])?;
        materials.bind_base(gl::UNIFORM_BUFFER, 2);
        let (mut lamps, mut setup) = (Lamps::new(gl)?, frame.setup(&EMISSION));
        let nothing = Casters { bounds: [Vec3::ZERO; 2], revision: 0, draw: &|| {} };
        lamps.render(&frame, &Transforms::new(gl)?, &[], &nothing)?;
        lamps.bind(frame.settings, &mut setup)?;

        self.system.set_lights(&frame, setup, self.outside)?;
        assert!(self.system.solve(&frame, iterations)?);
        let radiances: Vec<Vec4> =
            self.system.radiances.get_sub_data(self.system.elements.n as usize);
        let solved = self.system.gathered().zip(radiances).map(|((element, h), l)| Solved {
            shape: element.object as usize,
            point: element.point,
            radiance: l.truncate(),
            irradiance: h.truncate(),
        });
        gl.check().map(|()| solved.collect())
    }
}
