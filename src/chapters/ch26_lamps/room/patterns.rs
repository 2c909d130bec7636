//! The room's textures, as formulas from (s, t) in the unit square to a reflectance.

use std::f32::consts::TAU;

use glam::{FloatExt, Vec2, Vec3, vec2, vec3};

use super::materials::MaterialId;
use crate::geometry::hash::hash;

/// A texture. As a number, it is `txtnum`.
#[derive(Clone, Copy, PartialEq)]
pub enum Pattern {
    Wallpaper,
    Boards,
    Carpet,
    Grain,
    Spines,
    Facet,
    /// This one comes from a file.
    Picture,
}

/// The formulas, in the order of the patterns.
pub const FORMULAS: [fn(Vec2) -> Vec3; 6] = [wallpaper, boards, carpet, grain, spines, facet];

/// The colours of the books' covers, side by side in their texture.
pub const BOOK_COLOURS: [Vec3; 8] = [
    vec3(0.55, 0.04, 0.03),
    vec3(0.03, 0.1, 0.42),
    vec3(0.78, 0.5, 0.06),
    vec3(0.03, 0.3, 0.1),
    vec3(0.75, 0.68, 0.5),
    vec3(0.22, 0.05, 0.25),
    vec3(0.04, 0.38, 0.45),
    vec3(0.7, 0.18, 0.03),
];

/// Smooth noise from 0 to 1, with so many cells across the unit square. It repeats with the square.
fn noise(at: Vec2, columns: u32, rows: u32) -> f32 {
    let at = at * vec2(columns as f32, rows as f32);
    let (cell, within) = (at.as_uvec2(), at.fract());
    let blend = within * within * (3.0 - 2.0 * within);
    let corner = |i: u32, j: u32| hash((cell.x + i) % columns, (cell.y + j) % rows);
    let row = |j: u32| corner(0, j).lerp(corner(1, j), blend.x);
    row(0).lerp(row(1), blend.y)
}

/// Broad stripes, with a small diamond down every other one.
fn wallpaper(at: Vec2) -> Vec3 {
    let within = ((at * vec2(5.0, 8.0)).fract() - 0.5).abs();
    let tint = match within.x {
        x if x / 0.1 + within.y / 0.26 < 1.0 => vec3(0.72, 0.8, 0.76),
        x if x < 0.27 => Vec3::splat(1.06),
        x if x < 0.3 => vec3(0.8, 0.82, 0.78),
        _ => vec3(0.94, 0.97, 0.96),
    };
    MaterialId::Wallpaper.reflectance() * tint
}

/// A factor near 1 on the wood's colour: growth rings that wander along s, and fine fibres.
fn wood_shade(at: Vec2) -> Vec3 {
    let ring = (24.0 * at.y + 3.0 * noise(at, 2, 7)).fract();
    let shade = 0.88 - 0.42 * ring.powi(3) + 0.3 * noise(at, 6, 170) + 0.14 * noise(at, 1, 9);
    // Dark wood is redder.
    vec3(shade, shade.powf(1.3), shade.powf(1.6))
}

fn grain(at: Vec2) -> Vec3 {
    MaterialId::Wood.reflectance() * wood_shade(at)
}

/// Planks of different shades, whose ends are staggered.
fn boards(at: Vec2) -> Vec3 {
    const ROWS: f32 = 16.0;
    let row = (at.y * ROWS) as u32;
    let along = 2.0 * (at.x + hash(row, 7)).fract();
    let plank = hash(row, along as u32);
    let is_joint = (at.y * ROWS).fract() < 0.06 || along.fract() < 0.005;
    let shade = if is_joint { 0.35 } else { 0.8 + 0.45 * plank };
    MaterialId::Floor.reflectance() * shade * wood_shade((at * vec2(1.0, 2.0) + plank).fract())
}

/// Borders round a field of diamonds, with a rosette in the middle.
fn carpet(at: Vec2) -> Vec3 {
    const RED: Vec3 = vec3(0.5, 0.04, 0.035);
    const BLUE: Vec3 = vec3(0.03, 0.07, 0.3);
    const IVORY: Vec3 = vec3(0.75, 0.66, 0.46);
    const GOLD: Vec3 = vec3(0.7, 0.38, 0.06);
    let half = vec2(1.5, 1.1);
    let point = (2.0 * at - 1.0).abs() * half;
    // 0 at the middle of each square of this side, and 1 at its corners.
    let diamond = |side: f32| (((half - point) / side).fract() - 0.5).abs().element_sum();
    let rosette =
        (point / vec2(1.35, 1.0)).length() / (1.0 + 0.09 * (12.0 * point.to_angle()).cos());
    let colour = match (half - point).min_element() {
        edge if edge < 0.04 => RED,
        edge if edge < 0.06 => IVORY,
        edge if edge < 0.26 => {
            let along = if half.x - point.x < half.y - point.y { point.y } else { point.x };
            let star = ((along / 0.2).fract() - 0.5).abs() + (edge - 0.16).abs() / 0.2;
            [GOLD, RED, RED, IVORY, BLUE][((star * 11.0) as usize).min(4)]
        }
        edge if edge < 0.28 => IVORY,
        edge if edge < 0.34 => [BLUE, GOLD][usize::from(diamond(0.0625) < 0.4)],
        _ if rosette < 0.56 => {
            [GOLD, RED, IVORY, BLUE, BLUE, GOLD, BLUE][(rosette / 0.08) as usize % 7]
        }
        _ if rosette < 0.58 => IVORY,
        _ => [IVORY, BLUE, RED, RED, RED, GOLD, RED, RED, BLUE][(diamond(0.22) * 8.9) as usize],
    };
    colour * (0.85 + 0.3 * noise(at, 200, 150))
}

/// Each cover with gilt bands and a label.
fn spines(at: Vec2) -> Vec3 {
    let across = at.x * BOOK_COLOURS.len() as f32;
    let (book, from_middle) = (across as usize, (across.fract() - 0.5).abs());
    let is_band = [0.1, 0.16, 0.9].iter().any(|height| (at.y - height).abs() < 0.012);
    let is_label = (at.y - 0.62 - 0.03 * (book % 4) as f32).abs() < 0.07 && from_middle < 0.3;
    match (is_band, is_label) {
        (true, _) => MaterialId::Brass.reflectance(),
        (_, true) if book % 2 == 1 => MaterialId::Paper.reflectance(),
        (_, true) => Vec3::splat(0.04),
        _ => BOOK_COLOURS[book] * (0.8 + 0.2 * (TAU * from_middle).cos()),
    }
}

/// One pane of the ceiling lamp, for the triangle (1, 0), (0, 1), (0, 0): stained glass in lead.
fn facet(at: Vec2) -> Vec3 {
    match at.min_element().min((1.0 - at.x - at.y).abs()) {
        edge if edge < 0.04 => Vec3::splat(0.05),
        edge if edge < 0.19 => vec3(0.85, 0.68, 0.3),
        _ => vec3(0.75, 0.16, 0.04),
    }
}
