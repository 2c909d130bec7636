//! Polygons and meshes on their way to OpenGL, which draws triangles in the order it is given them.

use anyhow::Result;
use glam::{DVec3, Mat4, Vec4};

use super::polygon::{Plane, Polygon};
use crate::foundations::shared::{Mesh, rgba};
use crate::geometry::camera::Viewpoint;
use crate::gl::Gl;
use crate::lesson::sketch::{Color32, ink};
use crate::lesson::{Frame, Setup, Stages};

pub static SOLID: Stages =
    Stages::new("solid", &["visibility/solid.vert", "visibility/solid.frag"]);

/// Behind every figure.
pub const PLATE: Color32 = Color32::from_rgb(16, 19, 26);

/// Steps of the golden ratio round the colour wheel keep neighbouring numbers well apart.
pub fn ink_of(number: usize) -> Color32 {
    let hue = (0.58 + 0.618_034 * number as f32).fract();
    egui::ecolor::Hsva::new(hue, 0.8, 0.95, 1.0).into()
}

/// The colour of the floor's tile at a point. The tiles fade into the dark.
pub fn floor_colour(point: DVec3) -> Vec4 {
    let tile = point.truncate().floor();
    let nearness = (1.0 - (tile + 0.5).length_squared() as f32 / 56.0).max(0.0);
    let share = if tile.element_sum() % 2.0 == 0.0 { 0.85 } else { 0.65 };
    rgba(PLATE).lerp(rgba(ink::FAINT), nearness * share)
}

#[derive(Default)]
pub struct Triangles(Vec<f32>);

impl Triangles {
    /// Position, normal, colour and inwardness, as `solid.vert` takes them.
    const SIZES: [u32; 4] = [3, 3, 4, 1];

    pub fn floor() -> Self {
        let mut floor = Self::default();
        for k in 0..256 {
            let point = DVec3::new(f64::from(k % 16) - 7.5, f64::from(k / 16) - 7.5, 0.0);
            let tile = Polygon::square(Plane { normal: DVec3::Z, point }, 0.5);
            floor.add(&tile, floor_colour(point), false);
        }
        floor
    }

    /// White, lit and flat-shaded, from three corners at a time.
    pub fn mesh(corners: &[DVec3]) -> Self {
        let mut mesh = Self::default();
        for triangle in corners.chunks(3) {
            let normal = (triangle[1] - triangle[0]).cross(triangle[2] - triangle[0]);
            for &corner in triangle {
                mesh.vertex(corner, normal.normalize_or(DVec3::Z), Vec4::ONE, 1.0);
            }
        }
        mesh
    }

    /// A fan about the polygon's middle, so that each triangle has one edge of the outline.
    pub fn add(&mut self, polygon: &Polygon, colour: Vec4, is_lit: bool) {
        let (middle, normal) = (polygon.middle(), polygon.plane.normal * f64::from(is_lit));
        for [p, q] in polygon.edges() {
            for (position, inwardness) in [(middle, 1.0), (p, 0.0), (q, 0.0)] {
                self.vertex(position, normal, colour, inwardness);
            }
        }
    }

    fn vertex(&mut self, position: DVec3, normal: DVec3, colour: Vec4, inwardness: f32) {
        self.0.extend(position.as_vec3().to_array());
        self.0.extend(normal.as_vec3().to_array());
        self.0.extend(colour.to_array());
        self.0.push(inwardness);
    }

    pub fn upload(&self, gl: &Gl, label: &str) -> Result<Mesh> {
        Mesh::new(gl, label, &self.0, &Self::SIZES)
    }
}

/// Lit, untinted and in world coordinates, unless the caller changes those uniforms.
pub fn solid(frame: &Frame, viewpoint: &Viewpoint) -> Setup {
    let mut setup = frame.setup(&SOLID);
    setup
        .uniform("view_projection", viewpoint.projection * viewpoint.view)
        .uniform("eye", viewpoint.eye)
        .uniform("model", Mat4::IDENTITY)
        .uniform("tint", Vec4::ONE)
        .uniform("lighting", true);
    setup
}
