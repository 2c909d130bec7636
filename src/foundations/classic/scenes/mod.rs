//! The gallery. Each scene is an old program, as a list of calls, with what the page says of it.

mod buffers;
pub mod curves;
pub mod editor;
mod hierarchy;
mod images;
mod lights;
pub mod picking;
mod shapes;
mod state;
mod textures;

use anyhow::{Context, Result};

use super::glu::{all, look_at, perspective, routine};
use super::params;
use crate::gl::legacy::*;
use crate::lesson::{Choice, DisplayMode, Settings};

pub struct Scene {
    pub name: &'static str,
    pub title: &'static str,
    /// What the old calls compute.
    pub rule: &'static str,
    /// How the core profile does it.
    pub modern: &'static str,
    /// The function of `glsl/classic/` that does so, if a shader does.
    pub function: Option<&'static str>,
    /// The window's side, for a scene that counts in pixels and is shown magnified.
    pub canvas: Option<u32>,
    /// Words over the picture, each at shares of the window from its bottom left.
    pub labels: &'static [(f32, f32, &'static str)],
    /// Buffers that the screen does not show, in the picture's corner.
    pub insets: &'static [(&'static str, ColourBuffer, DisplayMode)],
    pub program: fn(&Stage) -> Vec<Call>,
}

impl Scene {
    const BLANK: Self = Self {
        name: "",
        title: "",
        rule: "",
        modern: "",
        function: None,
        canvas: None,
        labels: &[],
        insets: &[],
        program: |_| vec![],
    };

    pub fn chosen(settings: &Settings) -> Result<&'static Self> {
        let groups = [
            lights::SCENES,
            shapes::SCENES,
            hierarchy::SCENES,
            textures::SCENES,
            curves::SCENES,
            picking::SCENES,
            editor::SCENES,
            images::SCENES,
            state::SCENES,
            buffers::SCENES,
        ];
        let name = settings.chosen(&params::PAGE).name();
        groups
            .into_iter()
            .flatten()
            .find(|scene| scene.name == name)
            .context("the page has no scene")
    }

    pub fn calls(&self, stage: &Stage) -> Vec<Call> {
        let mut calls = vec![Clear(&[COLOR_BUFFER_BIT, DEPTH_BUFFER_BIT])];
        let is_flat =
            stage.settings.is_in_effect(&params::FLAT) && stage.settings.on(&params::FLAT);
        calls.extend(is_flat.then_some(ShadeModel(FLAT)));
        calls.extend((self.program)(stage));
        calls
    }
}

/// The square window that a scene draws into.
pub struct Stage<'a> {
    pub settings: &'a Settings,
    pub side: u32,
}

impl Stage<'_> {
    /// The pixels that make so many 480ths of the window.
    fn pixels(&self, share: f32) -> f32 {
        (share * self.side as f32 / 480.0).round().max(1.0)
    }

    fn pen(&self, width: f32) -> Call {
        LineWidth(self.pixels(width))
    }

    fn slices(&self) -> i32 {
        self.settings.int(&params::SLICES)
    }

    fn degrees(&self) -> f32 {
        self.settings.driven_angle(&params::SPIN).to_degrees()
    }

    /// The lesson's camera, which the mouse orbits, so many times as far away.
    fn camera(&self, distance: f32) -> Call {
        let Settings { eye, target, .. } = *self.settings;
        all([
            lens(perspective(40.0, 0.5, 200.0)),
            look_at(target + distance * (eye - target), target),
            Enable(DEPTH_TEST),
        ])
    }
}

fn lens(projection: Call) -> Call {
    all([MatrixMode(PROJECTION), projection, MatrixMode(MODELVIEW)])
}

/// Shows from −`reach` to `reach`.
fn fit(reach: f64, depth: f64) -> Call {
    lens(Ortho(-reach, reach, -reach, reach, -depth, depth))
}

/// One unit is one pixel.
fn in_pixels(stage: &Stage) -> Call {
    let side = stage.side.into();
    lens(Ortho(0.0, side, 0.0, side, -1.0, 1.0))
}

/// Gold, red, green, blue and violet.
const PALETTE: [[f32; 3]; 5] =
    [[1.0, 0.75, 0.3], [0.95, 0.35, 0.3], [0.4, 0.85, 0.5], [0.3, 0.6, 1.0], [0.75, 0.5, 1.0]];

fn colour(index: usize) -> Call {
    let [r, g, b] = PALETTE[index % 5];
    Color3f(r, g, b)
}

fn paint(index: usize) -> Call {
    let [r, g, b] = PALETTE[index % 5];
    Materialfv(FRONT_AND_BACK, AMBIENT_AND_DIFFUSE, [r, g, b, 1.0])
}

/// A lamp above the viewer's right shoulder, and a glossy material. It must precede the camera.
fn studio() -> Call {
    let lamp = [Enable(LIGHTING), Enable(LIGHT0), Lightfv(LIGHT0, POSITION, [0.5, 0.7, 1.0, 0.0])];
    let gloss =
        [Materialfv(FRONT, SPECULAR, [0.5, 0.5, 0.5, 1.0]), Materialf(FRONT, SHININESS, 30.0)];
    routine(
        "setUpLamp()",
        [all(lamp), all(gloss), LightModeli(LIGHT_MODEL_TWO_SIDE, 1), Enable(NORMALIZE)],
    )
}
