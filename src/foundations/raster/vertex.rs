//! A vertex with all that it carries. Clipping and scan conversion treat every number in it alike.

use std::ops::{Add, Mul, Sub};

use glam::{Vec2, Vec3, Vec4};

/// How many numbers a vertex has.
pub const NUMBERS: usize = 13;

/// Also a fragment, which is a blend of vertices, and an increment, which is a difference.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Vertex {
    /// Homogeneous until the division. After it: x and y in pixels, the projected z, and q = 1/w.
    pub position: Vec4,
    /// How far in front of the eye it is, along the line of sight.
    pub distance: f32,
    pub normal: Vec3,
    pub colour: Vec3,
    pub uv: Vec2,
}

impl Vertex {
    pub fn at(position: Vec4) -> Self {
        Self { position, ..Self::default() }
    }

    /// A vertex that is already on the screen.
    pub fn on_screen(xy: Vec2) -> Self {
        Self::at(xy.extend(0.0).extend(1.0))
    }

    pub fn xy(&self) -> Vec2 {
        Vec2::new(self.position.x, self.position.y)
    }

    pub fn point(&self) -> Vec3 {
        self.position.truncate()
    }

    pub fn numbers(&self) -> [f32; NUMBERS] {
        let [x, y, z, w] = self.position.to_array();
        let Self { distance, normal, colour, uv, .. } = *self;
        let [red, green, blue] = colour.to_array();
        [x, y, z, w, distance, normal.x, normal.y, normal.z, red, green, blue, uv.x, uv.y]
    }

    pub fn map(self, change: impl Fn(f32) -> f32) -> Self {
        Self {
            position: self.position.map(&change),
            distance: change(self.distance),
            normal: self.normal.map(&change),
            colour: self.colour.map(&change),
            uv: self.uv.map(&change),
        }
    }
}

impl From<[f32; NUMBERS]> for Vertex {
    fn from(numbers: [f32; NUMBERS]) -> Self {
        Self {
            position: Vec4::from_slice(&numbers),
            distance: numbers[4],
            normal: Vec3::from_slice(&numbers[5..]),
            colour: Vec3::from_slice(&numbers[8..]),
            uv: Vec2::from_slice(&numbers[11..]),
        }
    }
}

impl Add for Vertex {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self {
            position: self.position + other.position,
            distance: self.distance + other.distance,
            normal: self.normal + other.normal,
            colour: self.colour + other.colour,
            uv: self.uv + other.uv,
        }
    }
}

impl Sub for Vertex {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        self.add(other * -1.0)
    }
}

impl Mul<f32> for Vertex {
    type Output = Self;

    fn mul(self, factor: f32) -> Self {
        self.map(|number| number * factor)
    }
}
