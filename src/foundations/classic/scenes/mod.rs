//! The gallery. Each scene is an old program, as a list of calls, with what the page says of it.

mod buffers;
pub mod curves;
pub mod editor;
mod hierarchy;
mod images;
mod lights;
pub mod picking;
mod program;
mod shapes;
mod state;
mod textures;

use super::params::Topic;
pub use program::{Input, Scene};

pub fn of(page: Topic) -> &'static Scene {
    match page {
        Topic::Lighting => &lights::LIT_SOLIDS,
        Topic::Sphere => &lights::SPHERE,
        Topic::Spot => &lights::SPOT,
        Topic::Materials => &lights::MATERIALS,
        Topic::Square => &shapes::SQUARE,
        Topic::Lines => &shapes::FIRST_LINES,
        Topic::Primitives => &shapes::PRIMITIVES,
        Topic::Polygons => &shapes::POLYGONS,
        Topic::Shading => &shapes::SHADING,
        Topic::Index => &images::INDEX,
        Topic::Stipples => &shapes::STIPPLES,
        Topic::Wave => &shapes::WAVE,
        Topic::Box => &hierarchy::BOX,
        Topic::Car => &hierarchy::CAR,
        Topic::Lists => &hierarchy::LISTS,
        Topic::Font => &hierarchy::FONT,
        Topic::Attributes => &state::ATTRIBUTES,
        Topic::Queries => &state::QUERIES,
        Topic::Blending => &buffers::BLENDING,
        Topic::Smooth => &buffers::SMOOTH_LINES,
        Topic::Coverage => &buffers::COVERAGE,
        Topic::Fog => &lights::FOGGY_TEAPOTS,
        Topic::Raster => &images::RASTER,
        Topic::Pixels => &images::PIXELS,
        Topic::Chequer => &textures::CHEQUER,
        Topic::Wrap => &textures::WRAP,
        Topic::Texgen => &textures::TEXGEN,
        Topic::Curve => &curves::CURVE,
        Topic::Patch => &curves::PATCH,
        Topic::Quadrics => &curves::QUADRICS,
        Topic::Solids => &curves::SOLIDS,
        Topic::Nurbs => &curves::NURBS,
        Topic::Picking => &picking::PICKING,
        Topic::Editor => &editor::EDITOR,
        Topic::Stencil => &buffers::DASHBOARD,
        Topic::Fragments => &buffers::FRAGMENTS,
        Topic::Swap => &buffers::SWAP,
        Topic::Accumulation => &buffers::ACCUMULATION,
    }
}
