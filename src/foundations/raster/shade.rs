//! Colour: what is worked out at the vertices, and what is left for each pixel.

use glam::{Vec2, Vec3};

use super::clip::ScreenTriangle;
use super::light::{self, HUES, Material, SKY};
use super::scan::{self, Span};
use super::solids::Triangle;
use super::state::{Pipeline, Shading, Texturing};
use super::texture::{Filter, PlaneMap};
use super::vertex::Vertex;

/// Red for a face that was culled wrongly, and a green tint for one that clipping has cut.
const WRONGLY_CULLED: Vec3 = Vec3::X;
const CUT: Vec3 = Vec3::new(0.1, 0.8, 0.2);

impl Pipeline<'_> {
    /// A textured surface is matt and white, so multiplying by a texel replaces its colour.
    pub fn material(&self, triangle: &Triangle) -> Material {
        let specular = if triangle.is_textured() { 0.0 } else { self.specular };
        Material { colour: HUES[triangle.hue], specular, exponent: self.exponent }
    }

    fn lit(&self, material: Material, point: Vec3, normal: Vec3) -> Vec3 {
        self.lighting.reflected(material, point, normal, self.camera.towards_eye(point))
    }

    pub fn light_vertices(&self, triangle: &Triangle) -> [Vertex; 3] {
        let material = self.material(triangle);
        let colour = |vertex: Vertex| match self.shading {
            Shading::Flat => self.lit(material, triangle.centroid(), triangle.normal()),
            Shading::Gouraud => self.lit(material, vertex.point(), vertex.normal),
            Shading::Palette => {
                let white = Material { colour: Vec3::ONE, ..material };
                let intensity = self.lit(white, vertex.point(), vertex.normal).x;
                Vec3::X * light::palette_index(triangle.hue, intensity)
            }
            Shading::Phong | Shading::RawNormals => Vec3::ZERO,
        };
        triangle.corners.map(|vertex| Vertex { colour: colour(vertex), ..vertex })
    }

    /// Scales the values that are to be right in perspective. It is value·q that is linear on the
    /// screen, so they are multiplied by q at the vertices and by 1/q at each pixel.
    pub fn weighted(&self, mut vertex: Vertex, weight: f32) -> Vertex {
        if self.texturing == Texturing::Perspective {
            vertex.uv *= weight;
        }
        if !self.has_linear_colours {
            vertex.colour *= weight;
            vertex.normal *= weight;
        }
        vertex
    }

    fn unweighted(&self, fragment: Vertex) -> Vertex {
        // A coarse fixed-point q can reach zero.
        self.weighted(fragment, 1.0 / fragment.position.w.max(1e-4))
    }

    pub fn shade(
        &self,
        triangle: &Triangle,
        piece: &ScreenTriangle,
        span: &Span,
        column: i32,
    ) -> Vec3 {
        let mut stepped = span.fragment(column);
        stepped.position.x = column as f32 + self.rule.offset();
        let (fragment, material) = (self.unweighted(stepped), self.material(triangle));
        let point = self.camera.unproject(fragment.point());
        let mut colour = match self.shading {
            Shading::Flat | Shading::Gouraud => fragment.colour,
            Shading::Palette => light::palette(fragment.colour.x),
            Shading::RawNormals => self.lit(material, point, fragment.normal),
            Shading::Phong => self.lit(material, point, fragment.normal.normalize_or_zero()),
        };
        if triangle.is_textured() {
            let uv = self.texture_point(triangle, stepped);
            let reach = |step| self.texture_point(triangle, stepped + step).distance(uv);
            let footprint = match self.filter {
                Filter::Nearest | Filter::Bilinear => 0.0,
                _ => reach(span.step()).max(reach(scan::upward_step(&piece.corners))),
            };
            colour *= self.texture.sample(self.filter, uv, footprint);
        }
        if piece.is_wrongly_culled {
            return WRONGLY_CULLED;
        }
        if piece.is_cut && self.tints_cuts {
            colour = colour.lerp(CUT, 0.35);
        }
        SKY.lerp(colour, self.lighting.fog_factor(self.camera.distance(point)))
    }

    fn texture_point(&self, triangle: &Triangle, stepped: Vertex) -> Vec2 {
        match self.texturing {
            Texturing::Perspective | Texturing::Affine => self.unweighted(stepped).uv,
            Texturing::Unprojected => {
                PlaneMap::new(triangle.corners).uv(self.camera.unproject(stepped.point()))
            }
        }
    }
}
