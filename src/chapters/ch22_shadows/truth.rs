//! The scene for the ray tracer gains shadows: a ray to each light, with no map and no bias.

use anyhow::Result;

use super::lights::LightSource;
use super::maps::SHADOWS;
use super::supplements::{moving_light, thick_walls};
use crate::chapters::ch18_lighting::materials::Material;
use crate::chapters::ch21_bump as ch21;
use crate::lesson::Settings;
use crate::scene::Object;
use crate::tracer::truth::{Lamp, Truth};

pub fn truth(settings: &Settings) -> Result<Truth> {
    let (objects, lights) = (thick_walls::objects(settings), moving_light::lights(settings));
    of(settings, &objects, &super::materials(settings), &lights)
}

/// Any objects, each with the material of the same number, under any lights.
pub fn of(
    settings: &Settings,
    objects: &[Object],
    materials: &[Material],
    sources: &[LightSource],
) -> Result<Truth> {
    let lamp = |source: &LightSource| Lamp {
        light: source.light,
        casts_shadows: source.map.is_some() && settings.on(&SHADOWS),
    };
    let lamps = sources.iter().filter(|source| source.is_on).map(lamp).collect();
    Ok(Truth { lamps, ..ch21::truth::of(settings, objects, materials)? })
}
