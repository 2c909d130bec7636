//! Indexed triangle meshes, on the CPU.

use bytemuck::{Pod, Zeroable};
use glam::{Vec2, Vec3, vec2};

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Vertex {
    pub position: Vec3,
    /// Of unit length, or zero where the surface has none and the triangle's must do.
    pub normal: Vec3,
    pub coordinates: Vec2,
}

/// Triangles that run anticlockwise as seen from their front.
#[derive(Clone, Default)]
pub struct Mesh {
    pub vertices: Vec<Vertex>,
    pub triangles: Vec<[u32; 3]>,
}

impl Mesh {
    /// Cuts the unit square of (u, v) into cells. The front is where p_u × p_v points.
    pub fn grid([columns, rows]: [u32; 2], vertex: impl Fn(Vec2) -> Vertex) -> Self {
        let steps = vec2(columns as f32, rows as f32);
        let places = (0..=rows).flat_map(|j| (0..=columns).map(move |i| vec2(i as f32, j as f32)));
        let mut mesh =
            Self { vertices: places.map(|at| vertex(at / steps)).collect(), ..Self::default() };
        for a in (0..rows).flat_map(|j| (0..columns).map(move |i| j * (columns + 1) + i)) {
            let (b, c, d) = (a + 1, a + columns + 2, a + columns + 1);
            for triangle in [[a, b, c], [a, c, d]] {
                // At a pole, half of each cell has no area.
                let [p, q, r] = mesh.corners(triangle);
                if (q - p).cross(r - p).length() > 1e-9 {
                    mesh.triangles.push(triangle);
                }
            }
        }
        mesh
    }

    /// The points `corner` + u·`sides[0]` + v·`sides[1]`, for u and v from 0 to 1. The texture
    /// coordinates run from `first` to `last`.
    pub fn rectangle(corner: Vec3, sides: [Vec3; 2], [first, last]: [Vec2; 2]) -> Self {
        Self::grid([1, 1], |uv| Vertex {
            position: corner + uv.x * sides[0] + uv.y * sides[1],
            normal: sides[0].cross(sides[1]).normalize(),
            coordinates: first + uv * (last - first),
        })
    }

    pub fn corners(&self, triangle: [u32; 3]) -> [Vec3; 3] {
        triangle.map(|index| self.vertices[index as usize].position)
    }

    pub fn append(&mut self, other: &Self) {
        let first = self.vertices.len() as u32;
        self.vertices.extend(&other.vertices);
        self.triangles.extend(other.triangles.iter().map(|triangle| triangle.map(|i| first + i)));
    }

    pub fn turn_inside_out(&mut self) {
        self.vertices.iter_mut().for_each(|vertex| vertex.normal = -vertex.normal);
        self.triangles.iter_mut().for_each(|triangle| triangle.reverse());
    }
}
