//! A vertex with the attributes that were current when it was given.

use bytemuck::{Pod, Zeroable};
use glam::{Vec2, Vec4};

/// The attributes of `fixed.vert`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Vertex {
    pub position: Vec4,
    pub colour: Vec4,
    pub normal: Vec4,
    pub coordinates: Vec4,
    /// For a corner of a point's or a line's quad: its offset in pixels, the stipple's count and
    /// the radius.
    pub pen: Vec4,
    pub index: f32,
    /// A row of the machine's table of materials.
    pub material: f32,
    pub edge_flag: f32,
    padding: f32,
}

impl Default for Vertex {
    fn default() -> Self {
        Self {
            colour: Vec4::ONE,
            normal: Vec4::Z,
            index: 1.0,
            edge_flag: 1.0,
            coordinates: Vec4::W,
            ..Self::zeroed()
        }
    }
}

impl Vertex {
    pub fn at(self, position: Vec4) -> Self {
        Self { position, ..self }
    }

    pub fn coloured_as(self, Self { colour, index, material, .. }: Self) -> Self {
        Self { colour, index, material, ..self }
    }

    pub fn with_pen(self, offset: Vec2, count: f32, radius: f32) -> Self {
        Self { pen: Vec4::new(offset.x, offset.y, count, radius), ..self }
    }
}
