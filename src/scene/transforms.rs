//! `TransBlock`: the matrices that every program shares. See `transforms.glsl`.

use std::mem::offset_of;

use anyhow::Result;
use bytemuck::{Pod, Zeroable};
use glam::{Mat4, Vec4};

use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Buffer, Gl};

pub const BINDING: u32 = 0;

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
#[doc(alias = "TransBl")]
pub struct TransBlock {
    pub model: ModelPart,
    pub view: ViewPart,
}

/// Rewritten for each object.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct ModelPart {
    pub mm: Mat4,
    pub mmti: Mat4,
}

impl ModelPart {
    pub fn new(matrix: Mat4) -> Self {
        Self { mm: matrix, mmti: matrix.inverse().transpose() }
    }
}

/// Rewritten for each pass.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct ViewPart {
    pub vm: Mat4,
    pub pm: Mat4,
    pub vpm: Mat4,
    pub eyepos: Vec4,
}

pub struct Transforms(Buffer);

impl Transforms {
    pub fn new(gl: &Gl) -> Result<Self> {
        Ok(Self(Buffer::block(gl, "TransBlock", &TransBlock::zeroed())?))
    }

    #[doc(alias = "LoadVPMatrix", alias = "LoadShTrans")]
    pub fn load_view(&self, &Viewpoint { view, projection, eye }: &Viewpoint) {
        let part =
            ViewPart { vm: view, pm: projection, vpm: projection * view, eyepos: eye.extend(1.0) };
        self.0.sub_data(offset_of!(TransBlock, view), &part);
        self.0.bind_base(gl::UNIFORM_BUFFER, BINDING);
    }

    #[doc(alias = "LoadMMatrix")]
    pub fn load_model(&self, matrix: Mat4) {
        self.0.sub_data(offset_of!(TransBlock, model), &ModelPart::new(matrix));
    }
}
