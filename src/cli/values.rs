//! Reading the values of flags: numbers, points and sizes.

use anyhow::{Context, Result, ensure};
use glam::{UVec2, Vec3};

use crate::app;
use crate::lesson::{Settings, viewer};

fn parse_number(text: &str, min: f64, max: f64) -> Result<f64> {
    let number = text.trim().parse().ok().filter(|number| (min..=max).contains(number));
    number.with_context(|| format!("expected a number from {min} to {max}"))
}

pub fn parse_time(text: &str) -> Result<f64> {
    parse_number(text, 0.0, Settings::MAX_TIME)
}

pub fn parse_fps(text: &str) -> Result<f64> {
    parse_number(text, 0.01, 1000.0)
}

pub fn parse_share(text: &str) -> Result<f32> {
    Ok(parse_number(text, 0.0, 1.0)? as f32)
}

pub fn parse_point(text: &str) -> Result<Vec3> {
    let most = *viewer::DISTANCES.end();
    let coordinate = |part: &str| part.trim().parse().ok().filter(|x: &f32| x.abs() <= most);
    let numbers: Option<Vec<f32>> = text.split(',').map(coordinate).collect();
    let xyz = numbers.and_then(|numbers| <[f32; 3]>::try_from(numbers).ok());
    xyz.map(Vec3::from)
        .with_context(|| format!("expected three numbers from -{most} to {most}, as in 5,8,3"))
}

pub fn parse_size(text: &str) -> Result<UVec2> {
    let side = |part: &str| part.trim().parse::<u32>().ok();
    let sides = text.split_once(['x', 'X', '×']).and_then(|(w, h)| side(w).zip(side(h)));
    let size = UVec2::from(sides.context("expected a width and a height, as in 1280x720")?);
    ensure!(size.min_element() > 0, "the width and the height must be at least 1");
    let most = app::MAX_PIXELS;
    ensure!(size.as_u64vec2().element_product() <= most, "the limit is {most} pixels");
    Ok(size)
}
