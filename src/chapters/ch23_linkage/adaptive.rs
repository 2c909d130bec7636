//! Adaptive tessellation: two compute shaders choose each patch's levels, from how its curves bend
//! and from how long they are on screen. See `shape.comp` and `size.comp`.
//!
//! An edge's level depends on nothing but that edge, so neighbours agree and no crack opens.

use anyhow::Result;
use glam::UVec3;

use crate::gl::{self, Buffer};
use crate::lesson::{Frame, Param, Setup, Stages};
use crate::scene::{Object, Scene, Shading};

pub static ADAPTIVE: Param<bool> = Param::switch("adaptive", false)
    .help("Tessellate each patch by how curved it is and how large on screen, in place of tess");
pub static MAX_ANGLE: Param<f64> = Param::real("adaptive-angle", [2.0, 90.0], 15.0)
    .help("With adaptive on: by how many degrees a curve may bend from one segment to the next");
pub static LONGEST: Param<f64> = Param::real("adaptive-length", [3.0, 200.0], 20.0)
    .help("With adaptive on: how many pixels long a segment of a curve may be on screen");
pub static CLIP: Param<bool> = Param::switch("adaptive-clip", false)
    .help("With adaptive on: patches out of view get few triangles, even if the mirror shows them");

#[doc(alias = "FindShapeParams", alias = "AngBCDens")]
pub static SHAPE: Stages = Stages::new("levels by shape", &["ch23_linkage/shape.comp"]);
#[doc(alias = "FindTessParams", alias = "FindCPolyLengths", alias = "ClipOff")]
pub static SIZE: Stages = Stages::new("levels by size", &["ch23_linkage/size.comp"]);

pub const BINDING: u32 = 4;

/// However a curve bends, no segment of it is made shorter than so many pixels.
const SHORTEST: f32 = 3.0;

/// The levels of each surface of a scene, which must be a single set of patches.
#[derive(Default)]
pub struct Levels {
    /// How many patches there are, and twelve numbers for each.
    pub buffers: Vec<(u32, Buffer)>,
}

impl Levels {
    /// The pass that chooses the levels for the window's view. Every pass then draws with them: a
    /// shadow map of other triangles would not fit the surface.
    pub fn choose(&mut self, frame: &Frame, scene: &Scene) -> Result<()> {
        let counts = || scene.surfaces.iter().map(|surface| surface.sets[0].block.npatches);
        if !counts().eq(self.buffers.iter().map(|&(count, _)| count)) {
            let allocate = |count: u32| {
                let zeros = vec![[0.0_f32; 12]; count as usize];
                Ok((count, Buffer::for_storage(frame.gl, "BezPatchTessParams", &zeros)?))
            };
            self.buffers = counts().map(allocate).collect::<Result<_>>()?;
        }
        let settings = frame.settings;
        if !settings.on(&ADAPTIVE) {
            return Ok(());
        }
        let (mut shape, mut size) = (frame.setup(&SHAPE), frame.setup(&SIZE));
        shape.uniform("maxangle", settings.real(&MAX_ANGLE).to_radians());
        size.uniform("minedgelgt", SHORTEST).uniform("maxedgelgt", settings.real(&LONGEST));
        size.uniform("viewport", frame.target.size().as_vec2()).uniform("clip", settings.on(&CLIP));

        frame.step("levels", || {
            scene.transforms.load_view(&frame.viewpoint());
            for stage in [shape, size] {
                for (surface, (count, levels)) in scene.surfaces.iter().zip(&self.buffers) {
                    scene.transforms.load_model(surface.object.matrix);
                    surface.sets[0].bind();
                    levels.bind_base_for_writing(BINDING);
                    frame.use_program(&stage)?;
                    frame.gl.dispatch(UVec3::new(*count, 1, 1))?;
                }
                frame.gl.barrier(&[gl::SHADER_STORAGE_BARRIER_BIT]);
            }
            Ok(())
        })
    }
}

impl Shading for Levels {
    fn prepare(&self, frame: &Frame, setup: &mut Setup, object: &Object) -> Result<()> {
        self.buffers[object.index].1.bind_base(gl::SHADER_STORAGE_BUFFER, BINDING);
        setup.uniform("Adaptive", frame.settings.on(&ADAPTIVE));
        Ok(())
    }
}
