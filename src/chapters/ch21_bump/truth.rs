//! The scene for the ray tracer gains bumps. Here too they only tilt the normals. The tracer is
//! given their height alone, so it also checks the slopes that `patterns.glsl` works out by hand.

use std::sync::Arc;

use anyhow::Result;
use glam::DVec2;

use super::bumps::{BUMPS, HEIGHT, Pattern};
use super::supplements::{bricks, height_map};
use crate::chapters::ch18_lighting::materials::Material;
use crate::chapters::{ch17_torus as ch17, ch18_lighting as ch18, ch20_mirror as ch20};
use crate::lesson::Settings;
use crate::scene::Object;
use crate::tracer::truth::{Relief, Truth};

pub fn truth(settings: &Settings) -> Result<Truth> {
    let truth = of(settings, &ch17::objects(settings), &ch18::materials(settings))?;
    let relief = height_map::relief(settings).or_else(|| bricks::relief(settings));
    Ok(bricks::cover_wall(settings, truth, relief))
}

pub fn of(settings: &Settings, objects: &[Object], materials: &[Material]) -> Result<Truth> {
    let mut truth = ch20::truth::of(settings, objects, materials)?;
    for (body, object) in truth.bodies.iter_mut().zip(objects) {
        body.relief = relief(settings).filter(|_| !object.is_scenery);
    }
    Ok(truth)
}

fn relief(settings: &Settings) -> Option<Relief> {
    let distance_to_a_bump = match settings.chosen(&BUMPS) {
        Pattern::Square => square,
        Pattern::Hexagonal => hexagonal,
        Pattern::Smooth => return None,
    };
    let height = settings.value(&HEIGHT);
    Some(Arc::new(move |uv| {
        let x = (2.0 * distance_to_a_bump(uv)).min(1.0);
        height * (1.0 - x) * (1.0 - x) * (1.0 + 2.0 * x)
    }))
}

fn square(uv: DVec2) -> f64 {
    distance_to_lattice(10.0 * uv - 0.5, DVec2::ONE)
}

/// Two rectangular lattices, each with its points in the middles of the other's cells.
fn hexagonal(uv: DVec2) -> f64 {
    let (cells, cell_size) = (DVec2::new(6.0, 10.0) * uv, DVec2::new(3.0_f64.sqrt(), 1.0));
    let [a, b] = DVec2::AXES.map(|axis| distance_to_lattice(cells - axis / 2.0, cell_size));
    a.min(b)
}

fn distance_to_lattice(cells: DVec2, cell_size: DVec2) -> f64 {
    ((cells - cells.round()) * cell_size).length()
}
