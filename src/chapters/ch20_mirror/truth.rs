//! The scene for the ray tracer gains a mirror that reflects rays and needs no texture.

use anyhow::Result;
use glam::Vec3;

use super::mirror;
use super::supplements::swing;
use crate::chapters::ch18_lighting::materials::Material;
use crate::chapters::{ch17_torus as ch17, ch18_lighting as ch18, ch19_textures as ch19};
use crate::lesson::Settings;
use crate::scene::Object;
use crate::tracer::truth::{Mirror, Truth};

pub fn truth(settings: &Settings) -> Result<Truth> {
    let truth = of(settings, &ch17::objects(settings), &ch18::materials(settings))?;
    Ok(swing::follow(settings, truth))
}

pub fn of(settings: &Settings, objects: &[Object], materials: &[Material]) -> Result<Truth> {
    let mirror = Mirror {
        corners: mirror::corners(settings),
        tint: mirror::tint(settings),
        background: mirror::background(settings),
        back: Vec3::splat(0.3),
    };
    Ok(Truth { mirror: Some(mirror), ..ch19::truth::of(settings, objects, materials)? })
}
