//! What the room's surfaces are made of.

use glam::{Vec3, vec3};

use super::patterns::Pattern;

/// A material. As a number, it is its place in [`MATERIALS`] and in `MatBlock`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum MaterialId {
    Wallpaper,
    RedWall,
    Ceiling,
    Floor,
    Paint,
    Carpet,
    Wood,
    Cloth,
    Books,
    Paper,
    Picture,
    Glass,
    Brass,
    Porcelain,
    Glaze,
    Wax,
    Flame,
    Bulb,
}

/// Each material's reflectance, the share of light that it scatters, and its texture. A texture
/// takes the place of the reflectance, and has about that colour from afar.
pub const MATERIALS: [(MaterialId, Vec3, Option<Pattern>); 18] = [
    (MaterialId::Wallpaper, vec3(0.75, 0.72, 0.62), Some(Pattern::Wallpaper)),
    (MaterialId::RedWall, vec3(0.7, 0.25, 0.2), None),
    (MaterialId::Ceiling, Vec3::splat(0.8), None),
    (MaterialId::Floor, vec3(0.45, 0.3, 0.18), Some(Pattern::Boards)),
    (MaterialId::Paint, Vec3::splat(0.7), None),
    (MaterialId::Carpet, vec3(0.35, 0.12, 0.12), Some(Pattern::Carpet)),
    (MaterialId::Wood, vec3(0.55, 0.35, 0.18), Some(Pattern::Grain)),
    (MaterialId::Cloth, vec3(0.08, 0.27, 0.3), None),
    (MaterialId::Books, vec3(0.33, 0.26, 0.2), Some(Pattern::Spines)),
    (MaterialId::Paper, vec3(0.8, 0.75, 0.6), None),
    (MaterialId::Picture, vec3(0.65, 0.6, 0.55), Some(Pattern::Picture)),
    (MaterialId::Glass, vec3(0.6, 0.45, 0.2), Some(Pattern::Facet)),
    (MaterialId::Brass, vec3(0.78, 0.5, 0.12), None),
    (MaterialId::Porcelain, vec3(0.88, 0.87, 0.84), None),
    (MaterialId::Glaze, vec3(0.07, 0.2, 0.62), None),
    (MaterialId::Wax, vec3(0.9, 0.85, 0.7), None),
    (MaterialId::Flame, Vec3::ZERO, None),
    (MaterialId::Bulb, Vec3::ZERO, None),
];

impl MaterialId {
    pub fn reflectance(self) -> Vec3 {
        MATERIALS[self as usize].1
    }

    pub fn emission(self) -> Vec3 {
        match self {
            Self::Flame => vec3(1.0, 0.8, 0.4),
            Self::Bulb => vec3(1.0, 0.95, 0.8),
            _ => Vec3::ZERO,
        }
    }

    /// After how many metres its pattern repeats.
    pub fn repeat(self) -> f32 {
        if self == Self::Floor { 2.0 } else { 1.0 }
    }
}
