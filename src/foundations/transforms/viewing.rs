//! The whole way from a vertex to a pixel, and back: model, camera, window and viewport.

use anyhow::{Result, ensure};
use glam::{Mat4, UVec2, Vec2, Vec3};

use super::chain::Chain;
use super::matrices::Rectangle;
use super::params::{self, rectangle};
use super::{cameras, model};
use crate::lesson::Settings;
use crate::scene::{Object, TESS, teapot};

const CLAY: Vec3 = Vec3::new(0.95, 0.6, 0.36);

pub struct Viewing {
    pub model: Mat4,
    /// With the model matrix in its own.
    pub teapot: Object,
    pub chain: Chain,
    pub window: Rectangle,
    pub viewport: Rectangle,
}

/// A pixel, unprojected.
pub struct Pick {
    pub pixel: UVec2,
    /// Where its ray enters and leaves the view volume.
    pub ray: [Vec3; 2],
    /// The surface that it shows, in the cube and in the world.
    pub surface: Option<[Vec3; 2]>,
}

impl Viewing {
    /// Fails, with the reason, if the settings describe no camera.
    pub fn new(settings: &Settings) -> Result<Self> {
        let (model, chain) = (model::matrix(settings, 1.0), cameras::chain(settings)?);
        let plain = teapot(settings, 0.4);
        let teapot = Object { matrix: model * plain.matrix, colour: CLAY, ..plain };
        let window = match settings.on(&params::FIT) {
            true => bounds(&teapot, chain.matrix(), settings.int(&TESS))?,
            false => rectangle(settings, &params::WINDOW),
        };
        let viewport = rectangle(settings, &params::VIEWPORT);
        ensure!(!window.is_empty(), "the window is empty");
        ensure!(!viewport.is_empty(), "the viewport is empty");
        Ok(Self { model, teapot, chain, window, viewport })
    }

    /// `glViewport` always stretches the cube's whole face, so the window must become that face.
    pub fn projection(&self) -> Mat4 {
        self.window.onto(Rectangle::SQUARE) * self.chain.matrix()
    }

    /// From a place among the pixels and a z from −1 to 1, to the cube.
    pub fn undo_viewport(&self, device: Vec3) -> Vec3 {
        self.viewport.onto(self.window).transform_point3(device)
    }

    /// `depth` is what the depth buffer holds: 0 on the near plane, and 1 where there is nothing.
    /// Outside the viewport a pixel has no ray.
    #[doc(alias = "gluUnProject")]
    pub fn pick(&self, pixel: UVec2, depth: f32) -> Option<Pick> {
        let centre = pixel.as_vec2() + 0.5;
        let cube = self.undo_viewport(centre.extend(2.0 * depth - 1.0));
        (centre == centre.clamp(self.viewport.low, self.viewport.high)).then(|| Pick {
            pixel,
            ray: [-1.0, 1.0].map(|z| self.chain.unproject(cube.with_z(z))),
            surface: (depth < 1.0).then(|| [cube, self.chain.unproject(cube)]),
        })
    }
}

/// The rectangle round the projections of the vertices that the tessellator will make.
fn bounds(object: &Object, camera: Mat4, level: i32) -> Result<Rectangle> {
    let matrix = camera * object.matrix;
    let (mut low, mut high) = (Vec2::INFINITY, Vec2::NEG_INFINITY);
    let cuts = || (0..=level).map(|cut| f64::from(cut) / f64::from(level));
    for net in object.shape.iter().flat_map(|set| (0..set.count()).map(|k| set.net(k))) {
        for (u, v) in cuts().flat_map(|u| cuts().map(move |v| (u, v))) {
            let clip = matrix * net.evaluate(u, v).0.as_vec3().extend(1.0);
            ensure!(clip.w > 1e-4, "no window fits a teapot that reaches behind the eye");
            let point = clip.project().truncate();
            (low, high) = (low.min(point), high.max(point));
        }
    }
    Ok(Rectangle { low, high })
}
