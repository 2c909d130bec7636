//! `LayerBlock`: a camera for each layer. See `layers.glsl`.

use anyhow::Result;
use bytemuck::{Pod, Zeroable};
use glam::{Mat4, Vec3, Vec4};

use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Buffer, Gl};
use crate::lesson::{Choice, Frame, Param, Settings, Setup, Stages, choice};
use crate::scene::{Object, Shading};

choice! {
    pub enum LayerCount { Two = "2", Four = "4", Eight = "8", Sixteen = "16", ThirtyTwo = "32" }
}

pub static LAYERS: Param<LayerCount> = Param::choice("layers", LayerCount::Sixteen)
    .help("How many views are drawn in one pass, each into its own layer of an array texture")
    .opening(LayerCount::Four)
    .on_a_card(LayerCount::Sixteen)
    .in_a_draft(LayerCount::Two)
    .takes_memory();

#[doc(alias = "NLAYERS")]
pub fn count(settings: &Settings) -> u32 {
    2 << settings.chosen(&LAYERS).index()
}

const BINDING: u32 = 4;
const MAX_LAYERS: usize = 32;

/// The view that leaves positions in the world, for the stages before the geometry shader.
pub const WORLD: Viewpoint =
    Viewpoint { view: Mat4::IDENTITY, projection: Mat4::IDENTITY, eye: Vec3::ZERO };

/// A view that sees nothing: all that it is shown lands outside the frustum.
pub const BLIND: Viewpoint = Viewpoint {
    projection: Mat4::from_cols(Vec4::ZERO, Vec4::ZERO, Vec4::ZERO, Vec4::new(2.0, 0.0, 0.0, 1.0)),
    ..WORLD
};

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct LayerBlock {
    pub vpm: [Mat4; MAX_LAYERS],
    pub eyepos: [Vec4; MAX_LAYERS],
}

pub struct Cameras(Buffer);

impl Cameras {
    pub fn new(gl: &Gl) -> Result<Self> {
        Ok(Self(Buffer::new(gl, "LayerBlock", &[LayerBlock::zeroed()])?))
    }

    #[doc(alias = "LoadVPMatrices")]
    pub fn load(&self, viewpoints: &[Viewpoint]) {
        let mut block = LayerBlock::zeroed();
        for (layer, Viewpoint { view, projection, eye }) in viewpoints.iter().enumerate() {
            (block.vpm[layer], block.eyepos[layer]) = (projection * view, eye.extend(1.0));
        }
        self.0.sub_data(0, &block);
        self.0.bind_base(gl::UNIFORM_BUFFER, BINDING);
    }
}

/// Begins to set a layered program up. The number of invocations is fixed when it is compiled.
pub fn setup(frame: &Frame, stages: &'static Stages) -> Setup {
    let mut setup = frame.setup(stages);
    define_count(frame, &mut setup);
    setup
}

fn define_count(frame: &Frame, setup: &mut Setup) {
    setup.define("NLAYERS", count(frame.settings) as i32);
}

impl Shading for Cameras {
    fn prepare(&self, frame: &Frame, setup: &mut Setup, _: &Object) -> Result<()> {
        define_count(frame, setup);
        Ok(())
    }
}
