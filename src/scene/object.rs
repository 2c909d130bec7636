//! A thing in the scene at one moment. It is plain data, with no OpenGL in it.

use std::sync::Arc;

use glam::{Mat4, Vec3};

use crate::geometry::patches::Patches;

/// An object's patches: one set for each degree and dimension among them.
pub type Shape = Arc<[Patches]>;

#[derive(Clone, Default)]
pub struct Object {
    pub name: &'static str,
    /// Its place in its scene, and so in the table of materials. The scene sets it.
    pub index: usize,
    pub shape: Shape,
    pub matrix: Mat4,
    pub colour: Vec3,
    /// Scenery, such as a floor, gets no wireframe, no nets and no bumps.
    pub is_scenery: bool,
}

impl Object {
    pub fn new(name: &'static str, shape: &Shape, matrix: Mat4, colour: Vec3) -> Self {
        Self { name, index: 0, shape: shape.clone(), matrix, colour, is_scenery: false }
    }
}
