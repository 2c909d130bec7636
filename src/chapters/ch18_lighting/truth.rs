//! The scene for the ray tracer gains materials and highlights.

use anyhow::Result;
use glam::Vec3;

use super::materials::{COLOUR, ColourSource, LIGHTING, LightingModel, Material, TINT};
use crate::chapters::ch17_torus as ch17;
use crate::lesson::Settings;
use crate::scene::{self, Object};
use crate::tracer::truth::{Finish, Highlights, Truth};

pub fn truth(settings: &Settings) -> Result<Truth> {
    Ok(of(settings, &ch17::objects(settings), &super::materials(settings)))
}

/// These objects, each with the material of the same number.
pub fn of(settings: &Settings, objects: &[Object], materials: &[Material]) -> Truth {
    let mut truth = scene::truth::of(settings, objects);
    for ((body, object), &material) in truth.bodies.iter_mut().zip(objects).zip(materials) {
        let plain = Material::new(object.colour, Vec3::splat(0.25), 20.0, 1.0, 1.0);
        body.finish =
            finish(if settings.chosen(&COLOUR) == ColourSource::Plain { plain } else { material });
    }
    truth.highlights = match (settings.chosen(&LIGHTING), settings.on(&TINT)) {
        (LightingModel::Lambert, _) => Highlights::None,
        (_, false) => Highlights::White,
        (_, true) => Highlights::Tinted,
    };
    truth
}

fn finish(material: Material) -> Finish {
    Finish {
        diffuse: material.diffref,
        specular: material.specref,
        shininess: material.shininess,
        grazing_gain: material.wa,
        grazing_exponent: material.we,
        glow: material.emission0.truncate(),
        beam: material.emission1.truncate(),
        beam_exponent: material.emission1.w,
    }
}
