//! The scene for the ray tracer gains the pictures. It has no atlas and no mipmaps: each ray reads
//! its own picture at full size, and only more rays smooth it.

use std::sync::{Arc, Mutex, PoisonError};

use anyhow::Result;
use glam::{DVec2, Vec2, Vec4};
use image::RgbaImage;

use super::atlas::{self, COLOUR, ColourSource, PICTURE_SIZE};
use crate::chapters::ch18_lighting::materials::Material;
use crate::chapters::{ch17_torus as ch17, ch18_lighting as ch18};
use crate::lesson::{Assets, Settings};
use crate::scene::{Object, TEAPOT};
use crate::tracer::truth::{Paint, Truth};

pub fn truth(settings: &Settings) -> Result<Truth> {
    of(settings, &ch17::objects(settings), &ch18::materials(settings))
}

pub fn of(settings: &Settings, objects: &[Object], materials: &[Material]) -> Result<Truth> {
    let mut truth = ch18::truth::of(settings, objects, materials);
    if settings.chosen(&COLOUR) == ColourSource::Pictures {
        truth.bodies[TEAPOT].paint = Some(kept_paint(&settings.assets)?);
    }
    Ok(truth)
}

/// A moving scene asks for its truth in every frame, and must not decode the pictures each time.
fn kept_paint(assets: &Assets) -> Result<Paint> {
    static LAST: Mutex<Option<(Assets, Paint)>> = Mutex::new(None);
    let mut last = LAST.lock().unwrap_or_else(PoisonError::into_inner);
    let kept = last.take().filter(|(made_for, _)| made_for == assets);
    let paint = kept.map_or_else(|| paint(assets), |(_, paint)| Ok(paint))?;
    Ok(last.insert((assets.clone(), paint)).1.clone())
}

fn paint(assets: &Assets) -> Result<Paint> {
    let pictures: Vec<RgbaImage> =
        assets.four_pictures()?.iter().map(|picture| picture.texels(PICTURE_SIZE)).collect();
    let shown = atlas::patch_pictures(assets);
    Ok(Arc::new(move |patch: usize, uv: DVec2| {
        // From the picture's top right corner, u runs down and v to the left.
        let at = 1.0 - Vec2::new(uv.y as f32, uv.x as f32);
        let picture = shown.get(patch).copied().flatten();
        picture.map_or(Vec4::ZERO, |picture| blend(&pictures[picture], at))
    }))
}

/// The blend of the four texels around a point of the unit square.
fn blend(texels: &RgbaImage, at: Vec2) -> Vec4 {
    let last = PICTURE_SIZE - 1;
    let place = (at * PICTURE_SIZE.as_vec2() - 0.5).clamp(Vec2::ZERO, last.as_vec2());
    let low = place.as_uvec2();
    let (high, share) = ((low + 1).min(last), place - low.as_vec2());
    let texel = |x: u32, y: u32| Vec4::from(texels.get_pixel(x, y).0.map(f32::from));
    let row = |y: u32| texel(low.x, y).lerp(texel(high.x, y), share.x);
    row(low.y).lerp(row(high.y), share.y) / 255.0
}
