//! What a scene is, and the groups of calls that many scenes use.

use crate::foundations::classic::glu::{all, look_at, perspective, routine};
use crate::foundations::classic::params;
use crate::gl::legacy::*;
use crate::lesson::{DisplayMode, Settings};

pub struct Scene {
    pub title: &'static str,
    /// What the old calls compute.
    pub rule: &'static str,
    /// How the core profile does it.
    pub modern: &'static str,
    /// The function of `glsl/classic/` that does so, if a shader does.
    pub function: Option<&'static str>,
    /// The window's side, for a scene that counts in pixels and is shown magnified.
    pub fixed_side: Option<u32>,
    /// Words over the picture, each placed from (0, 0) at its bottom left to (1, 1).
    pub labels: &'static [(f32, f32, &'static str)],
    /// Buffers that the screen does not show, in the picture's corner.
    pub insets: &'static [(&'static str, ColourBuffer, DisplayMode)],
    pub program: fn(&Input) -> Vec<Call>,
}

impl Scene {
    /// For `..Scene::of(program)`, so that a scene lists only what it has.
    pub(super) const fn of(program: fn(&Input) -> Vec<Call>) -> Self {
        Self {
            title: "",
            rule: "",
            modern: "",
            function: None,
            fixed_side: None,
            labels: &[],
            insets: &[],
            program,
        }
    }

    pub fn calls(&self, input: &Input) -> Vec<Call> {
        let mut calls = vec![Clear(&[COLOR_BUFFER_BIT, DEPTH_BUFFER_BIT])];
        let is_flat =
            input.settings.is_in_effect(&params::FLAT) && input.settings.on(&params::FLAT);
        calls.extend(is_flat.then_some(ShadeModel(FLAT)));
        calls.extend((self.program)(input));
        calls
    }
}

/// What a scene's calls depend on.
pub struct Input<'a> {
    pub settings: &'a Settings,
    /// Of the square window, in pixels.
    pub side: u32,
}

impl Input<'_> {
    /// Scales a size that is meant for a window of 480 pixels to this one.
    pub fn pixels(&self, size: f32) -> f32 {
        (size * self.side as f32 / 480.0).round().max(1.0)
    }

    pub fn line_width(&self, width: f32) -> Call {
        LineWidth(self.pixels(width))
    }

    pub fn slices(&self) -> i32 {
        self.settings.int(&params::SLICES)
    }

    pub fn degrees(&self) -> f32 {
        self.settings.driven_angle(&params::SPIN).to_degrees()
    }

    /// Turns about z by the lesson's angle.
    pub fn spin(&self) -> Call {
        Rotatef(self.degrees(), 0.0, 0.0, 1.0)
    }

    /// The lesson's camera, which the mouse orbits, so many times as far away.
    pub fn camera(&self, distance: f32) -> Call {
        let Settings { eye, target, .. } = *self.settings;
        all([
            projection(perspective(40.0, 0.5, 200.0)),
            look_at(target + distance * (eye - target), target),
            Enable(DEPTH_TEST),
        ])
    }
}

pub fn projection(matrix: Call) -> Call {
    all([MatrixMode(PROJECTION), matrix, MatrixMode(MODELVIEW)])
}

/// Shows from −`reach` to `reach`.
pub fn ortho(reach: f64, depth: f64) -> Call {
    projection(Ortho(-reach, reach, -reach, reach, -depth, depth))
}

/// One unit is one pixel.
pub fn in_pixels(input: &Input) -> Call {
    let side = input.side.into();
    projection(Ortho(0.0, side, 0.0, side, -1.0, 1.0))
}

/// Gold, red, green, blue and violet.
pub const PALETTE: [[f32; 3]; 5] =
    [[1.0, 0.75, 0.3], [0.95, 0.35, 0.3], [0.4, 0.85, 0.5], [0.3, 0.6, 1.0], [0.75, 0.5, 1.0]];

pub fn colour(index: usize) -> Call {
    let [r, g, b] = PALETTE[index % 5];
    Color3f(r, g, b)
}

pub fn material(index: usize) -> Call {
    let [r, g, b] = PALETTE[index % 5];
    Materialfv(FRONT_AND_BACK, AMBIENT_AND_DIFFUSE, [r, g, b, 1.0])
}

/// A lamp above the viewer's right shoulder, and a glossy material. It must precede the camera.
pub fn key_light() -> Call {
    let lamp = [Enable(LIGHTING), Enable(LIGHT0), Lightfv(LIGHT0, POSITION, [0.5, 0.7, 1.0, 0.0])];
    let gloss =
        [Materialfv(FRONT, SPECULAR, [0.5, 0.5, 0.5, 1.0]), Materialf(FRONT, SHININESS, 30.0)];
    let model = [LightModeli(LIGHT_MODEL_TWO_SIDE, 1), Enable(NORMALIZE)];
    routine("setUpLamp()", [all(lamp), all(gloss), all(model)])
}
