//! Meshes of triangles for the lessons `shading` and `geometry`, made by bending a grid.

use std::f32::consts::{PI, TAU};

use anyhow::Result;
use glam::{Vec2, Vec3};

use crate::gl::{self, Gl, VertexArray};

/// Each vertex has a position, which is attribute 0, and a normal, which is attribute 1.
pub struct Mesh {
    array: VertexArray,
    indices: u32,
}

impl Mesh {
    /// `surface` takes a point of the unit square to a position and the normal there.
    fn grid(
        gl: &Gl,
        label: &str,
        cells: [u32; 2],
        surface: impl Fn(Vec2) -> [Vec3; 2],
    ) -> Result<Self> {
        let [columns, rows] = cells;
        let (mut vertices, mut indices) = (Vec::new(), Vec::new());
        for row in 0..=rows {
            for column in 0..=columns {
                if row < rows && column < columns {
                    // The cell's two triangles, each anticlockwise. Both end on the same vertex.
                    let (here, above) =
                        (vertices.len() as u32, vertices.len() as u32 + columns + 1);
                    indices.extend([here, here + 1, above + 1, above, here, above + 1]);
                }
                vertices.push(surface(Vec2::new(
                    column as f32 / columns as f32,
                    row as f32 / rows as f32,
                )));
            }
        }
        let array = VertexArray::interleaved(gl, label, bytemuck::cast_slice(&vertices), &[3, 3])?;
        Ok(Self { array: array.with_indices(&indices)?, indices: indices.len() as u32 })
    }

    /// Two triangles, from −1 to 1 in x and y.
    pub fn square(gl: &Gl) -> Result<Self> {
        Self::grid(gl, "square", [1, 1], |at| [(2.0 * at - 1.0).extend(0.0), Vec3::Z])
    }

    /// A sphere of radius 1, with so many bands from pole to pole.
    pub fn sphere(gl: &Gl, bands: u32) -> Result<Self> {
        Self::grid(gl, "sphere", [2 * bands, bands], |at| {
            [direction(TAU * at.x, PI * (at.y - 0.5)); 2]
        })
    }

    /// A ring of radius 1 round z, with so many steps round its tube of radius 0.4.
    pub fn torus(gl: &Gl, steps: u32) -> Result<Self> {
        Self::grid(gl, "torus", [2 * steps, steps], |at| {
            let normal = direction(TAU * at.x, TAU * at.y);
            [direction(TAU * at.x, 0.0) + 0.4 * normal, normal]
        })
    }

    pub fn draw(&self) {
        self.array.draw_elements(gl::TRIANGLES, 0..self.indices);
    }
}

fn direction(longitude: f32, latitude: f32) -> Vec3 {
    (Vec2::from_angle(longitude) * latitude.cos()).extend(latitude.sin())
}
