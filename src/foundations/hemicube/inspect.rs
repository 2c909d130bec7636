//! The picked patch: how a click finds it, and what it sees through its hemicube and its disc.

use anyhow::Result;
use glam::{DVec2, UVec2, Vec2, Vec4};

use super::cornell;
use super::cube::Hemicube;
use super::display::{TINT, viewpoint, white};
use super::factors::over_disc;
use super::refine::Solution;
use super::scene::{Scene, TangentFrame, centres};
use super::solver::factor;
use crate::foundations::shared::{debug_texture, rgba};
use crate::gl::{self, Gl};
use crate::lesson::sketch::ink;
use crate::lesson::{Action, DebugTexture, DisplayMode, Frame, Param, Settings, View, choice};
use crate::tracer::ray::Pinhole;

pub static FACE: Param<i32> = Param::integer("pick-face", [0, cornell::FACES as i32 - 1], 0)
    .help("The wall or side of a block that the picked patch is on; a click sets it");
pub static U: Param<f64> =
    Param::real("pick-u", [0.0, 1.0], 0.36).help("How far across its face the picked patch is");
pub static V: Param<f64> =
    Param::real("pick-v", [0.0, 1.0], 0.22).help("How far along its face the picked patch is");

choice! { pub enum CellContents { Light = "light", Ids = "ids", Weights = "weights" } }

pub static CELLS: Param<CellContents> = Param::choice("cells", CellContents::Light)
    .help(
        "What each cell of the unfolded hemicube shows: light, a patch's number, or its own weight",
    )
    .keys(&[("C", Action::Cycle)]);

pub static LIGHT: View =
    View::new("hemicube", "The light seen in each cell of the picked patch's hemicube");
pub static IDS: View = View::new(
    "hemicube-ids",
    "The number of the patch seen in each cell of the picked patch's hemicube",
);
pub static WEIGHTS: View = View::new(
    "hemicube-weights",
    "What each cell of a hemicube adds to a form factor, as a share of the largest weight",
);
pub static DISC: View = View::new(
    "nusselt",
    "What the picked patch sees, projected onto a hemisphere and then down onto its base",
);
pub static MATRIX: View = View::new(
    "form-factors",
    "The matrix F of all form factors, in thousandths: a row for each patch, the first on top",
);

/// Picks what lies at these shares of the box's picture, from its bottom left.
pub fn pick(settings: &mut Settings, scene: &Scene, at: Vec2) {
    let ray = Pinhole::new(&viewpoint(settings, UVec2::ONE), UVec2::ONE).ray(at.as_dvec2());
    let drawn = (0..).zip(&scene.faces).filter(|(_, face)| face.normal.dot(ray.direction) < 0.0);
    let hits = drawn.filter_map(|(index, face)| {
        face.crossing(ray.origin, ray.direction, f64::INFINITY).map(|(t, uv)| (t, index, uv))
    });
    let nearest = hits.min_by(|a, b| a.0.total_cmp(&b.0));
    settings.set(&TINT, nearest.is_some());
    if let Some((_, face, uv)) = nearest {
        settings.set(&FACE, face);
        settings.set_rounded(&U, uv.x, 3);
        settings.set_rounded(&V, uv.y, 3);
    }
}

pub fn picked(settings: &Settings, scene: &Scene) -> usize {
    scene.faces[settings.int(&FACE) as usize].patch_at(settings.value(&U), settings.value(&V))
}

pub struct Inspection {
    pub patch: usize,
    pub row_sum: f64,
    /// Σ |Ai·Fij − Aj·Fji| as a share of Σ Ai·Fij. Exact factors would make it 0.
    pub reciprocity_error: f64,
    pub light: DebugTexture,
    pub ids: DebugTexture,
    pub weights: DebugTexture,
    pub disc: DebugTexture,
}

impl Inspection {
    pub fn new(frame: &Frame, solution: &Solution, sweep: usize, cube: &Hemicube) -> Result<Self> {
        let (gl, settings, scene) = (frame.gl, frame.settings, &solution.scene);
        let patch = picked(settings, scene);
        let element = scene.patches[patch];
        let point =
            element.open_points(scene, 1).pop().unwrap_or(element.point(scene, DVec2::splat(0.5)));
        let site = TangentFrame::new(point, scene.faces[element.face].normal, 0.0);

        let (radiosities, white) = (&solution.sweeps[sweep].radiosities, white(settings));
        // Outside the cross and the disc, the pictures take the colour of their plate.
        let plate = rgba(ink::GROUND).powf(2.2) * white;
        let light = |seen: Option<usize>| {
            seen.map_or(Vec4::W, |patch| radiosities[patch].as_vec3().extend(1.0))
        };

        let ids = cube.render(scene, &site);
        let heaviest = cube.weights.iter().copied().fold(0.0, f64::max);
        let lights = ids.iter().zip(&cube.weights).map(|(id, &weight)| {
            if weight > 0.0 { light(id.map(|id| id as usize)) } else { plate }
        });
        let numbers = ids.iter().map(|id| id.map_or(Vec4::ZERO, |id| Vec4::W.with_z(id as f32)));
        let weights = cube.weights.iter().map(|weight| Vec4::splat((weight / heaviest) as f32));
        let disc = centres(2 * cube.side as u32).map(|uv| 2.0 * uv - 1.0).map(|at| {
            let seen = || light(scene.patch_seen(point, over_disc(&site, at)));
            if at.length() < 1.0 { seen() } else { plate }
        });

        let rows = &solution.system.rows;
        let flow = |i: usize, j: usize| scene.patches[i].area(scene) * factor(&rows[i], j);
        let row_sum: f64 = rows[patch].iter().map(|entry| f64::from(entry.1)).sum();
        let mismatch: f64 = (0..rows.len()).map(|j| (flow(patch, j) - flow(j, patch)).abs()).sum();
        let outflow = element.area(scene) * row_sum;
        Ok(Self {
            patch,
            row_sum,
            reciprocity_error: if row_sum > 0.0 { mismatch / outflow } else { 0.0 },
            light: square(gl, &LIGHT, DisplayMode::Light { white }, lights.collect())?,
            ids: square(gl, &IDS, DisplayMode::Number, numbers.collect())?,
            weights: square(gl, &WEIGHTS, DisplayMode::Heat { hottest: 1.0 }, weights.collect())?,
            disc: square(gl, &DISC, DisplayMode::Light { white }, disc.collect())?,
        })
    }

    pub fn publish(&self, frame: &Frame, solution: &Solution) -> Result<()> {
        frame.publish(&LIGHT, || Ok(self.light.clone()))?;
        frame.publish(&IDS, || Ok(self.ids.clone()))?;
        frame.publish(&WEIGHTS, || Ok(self.weights.clone()))?;
        frame.publish(&DISC, || Ok(self.disc.clone()))?;
        frame.publish(&MATRIX, || {
            let rows = &solution.system.rows;
            let entries = rows.iter().rev().flat_map(|row| (0..rows.len()).map(|j| factor(row, j)));
            let texels = entries.map(|factor| Vec4::splat(1e3 * factor as f32));
            // A row sums to about 1000 thousandths, so white is six times the mean entry.
            let heat = DisplayMode::Heat { hottest: 6e3 / rows.len() as f32 };
            square(frame.gl, &MATRIX, heat, texels.collect())
        })
    }
}

/// A square picture from its texels, bottom row first.
fn square(gl: &Gl, view: &View, mode: DisplayMode, texels: Vec<Vec4>) -> Result<DebugTexture> {
    let size = UVec2::splat(texels.len().isqrt() as u32);
    debug_texture(gl, view.name, gl::RGBA32F, size, &texels, mode)
}
