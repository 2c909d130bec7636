//! Phong's lighting model with one lamp, depth cueing, and a palette. `glsl/raster/light.glsl`
//! says the same to OpenGL.

use glam::{Mat3, Vec2, Vec3};

use crate::lesson::choice;

choice! {
    /// In the order of the shader's cases.
    pub enum Lamp {
        Point = "point",
        Parallel = "parallel",
        /// Full strength up to an angle from the axis, and none beyond.
        Cone = "cone",
        /// Fades as a power of that angle's cosine.
        SoftCone = "soft-cone",
        /// Parallel rays that fill a box.
        Box = "box",
    }
}

pub const CONE_COSINE: f32 = 0.94;
pub const CONE_EXPONENT: f32 = 10.0;
/// Half the box's width and height, and its whole length.
pub const BOX: Vec3 = Vec3::new(2.6, 1.6, 30.0);
/// How much of its own colour the farthest surface keeps in fog.
pub const MIN_FOG_FACTOR: f32 = 0.1;
/// The background, and the colour of fog.
pub const SKY: Vec3 = Vec3::new(0.02, 0.035, 0.075);

#[derive(Clone, Copy)]
pub struct Material {
    /// For ambient and diffuse light alike.
    pub colour: Vec3,
    pub specular: f32,
    pub exponent: f32,
}

#[derive(Clone, Copy)]
pub struct Lighting {
    pub lamp: Lamp,
    pub position: Vec3,
    /// The unit direction in which it shines.
    pub axis: Vec3,
    pub intensity: f32,
    pub ambient: f32,
    /// c₀, c₁ and c₂.
    pub attenuation: Vec3,
    /// The distances at which fog begins and is thickest.
    pub fog: Option<Vec2>,
}

impl Lighting {
    /// The lamp's own axes, as columns: z is along its rays.
    pub fn axes(&self) -> Mat3 {
        let x = Vec3::Z.cross(self.axis).normalize_or(Vec3::X);
        Mat3::from_cols(x, self.axis.cross(x), self.axis)
    }

    /// The unit vector to the lamp, and the share of its light that arrives.
    pub fn arriving(&self, point: Vec3) -> (Vec3, f32) {
        let offset = point - self.position;
        let (ray, distance) = match self.lamp {
            Lamp::Parallel | Lamp::Box => (self.axis, offset.dot(self.axis)),
            _ => offset.normalize_and_length(),
        };
        let beam = match self.lamp {
            Lamp::Point | Lamp::Parallel => 1.0,
            Lamp::Cone => f32::from(ray.dot(self.axis) >= CONE_COSINE),
            Lamp::SoftCone => ray.dot(self.axis).max(0.0).powf(CONE_EXPONENT),
            Lamp::Box => {
                let local = self.axes().transpose() * offset;
                f32::from(local.z >= 0.0 && local.abs().cmple(BOX).all())
            }
        };
        let dimming = self.attenuation.dot(Vec3::new(1.0, distance, distance * distance));
        (-ray, beam / dimming.max(1.0))
    }

    pub fn reflected(&self, material: Material, point: Vec3, normal: Vec3, to_eye: Vec3) -> Vec3 {
        let (to_lamp, share) = self.arriving(point);
        let (ambient, cosine) = (self.ambient * material.colour, normal.dot(to_lamp));
        if cosine <= 0.0 {
            return ambient;
        }
        let mirrored = 2.0 * cosine * normal - to_lamp;
        let highlight = material.specular * to_eye.dot(mirrored).max(0.0).powf(material.exponent);
        ambient + self.intensity * share * (material.colour * cosine + highlight)
    }

    /// The share μ of a surface's own colour that the fog lets through.
    pub fn fog_factor(&self, distance: f32) -> f32 {
        let thickness = |fog: Vec2| ((distance - fog.x) / (fog.y - fog.x)).clamp(0.0, 1.0);
        1.0 - (1.0 - MIN_FOG_FACTOR) * self.fog.map_or(0.0, thickness)
    }
}

/// The objects' colours. The first is for what is textured.
pub const HUES: [Vec3; 6] = [
    Vec3::ONE,
    Vec3::new(0.95, 0.42, 0.08),
    Vec3::new(0.08, 0.62, 0.55),
    Vec3::new(0.85, 0.08, 0.1),
    Vec3::new(0.14, 0.32, 0.95),
    Vec3::new(0.55, 0.25, 0.85),
];

/// Each hue's shades lie side by side in the palette, so an index can be interpolated.
const SHADES: usize = 25;

/// The index lies in the middle of an entry, so that rounding cannot carry it to the next hue.
pub fn palette_index(hue: usize, intensity: f32) -> f32 {
    (hue * SHADES) as f32 + 0.5 + intensity.clamp(0.0, 1.0) * (SHADES - 1) as f32
}

pub fn palette(index: f32) -> Vec3 {
    let index = (index as usize).min(HUES.len() * SHADES - 1);
    HUES[index / SHADES] * (index % SHADES) as f32 / (SHADES - 1) as f32
}
