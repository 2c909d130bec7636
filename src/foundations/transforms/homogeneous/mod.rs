//! The page `homogeneous`: what the extra coordinate w means, in five diagrams.
//!
//! They leave out z, so that all of (x, y, w) can be drawn. A `Vec3` holds such a triple, and what
//! it calls `z` is always w here.

mod barycentric;
mod infinity;
mod layout;
mod parallels;
pub mod params;
mod plane;
mod point;
mod projective;
mod readout;
mod space;
mod vanishing;

#[cfg(test)]
mod tests;

use anyhow::Result;

use crate::foundations::shared::{clear_page, rgba};
use crate::lesson::sketch::{Page, Pos2, ink};
use crate::lesson::{Frame, Settings};
use layout::Layout;
use params::{TOPIC, Topic};

pub fn draw(frame: &Frame) -> Result<()> {
    let (settings, layout) = (frame.settings, &Layout::new(frame.page()));
    clear_page(frame, rgba(ink::GROUND))?;
    frame.sketch("figures", |sketch| match settings.chosen(&TOPIC) {
        Topic::Point => point::draw(sketch, settings, layout),
        Topic::Infinity => infinity::draw(sketch, settings, layout),
        Topic::Parallels => parallels::draw(sketch, settings, layout),
        Topic::Vanishing => vanishing::draw(sketch, settings, layout),
        Topic::Barycentric => barycentric::draw(sketch, settings, layout),
    })
}

/// Every handle is in the large picture.
pub fn handle_at(settings: &Settings, page: Page, cursor: Pos2) -> Option<usize> {
    let layout = &Layout::new(page);
    let handle = match settings.chosen(&TOPIC) {
        Topic::Point => point::handle_at(settings, layout, cursor),
        Topic::Infinity => infinity::handle_at(settings, layout, cursor),
        Topic::Barycentric => barycentric::handle_at(settings, layout, cursor),
        Topic::Parallels | Topic::Vanishing => None,
    };
    handle.filter(|_| layout.large.contains(cursor))
}

pub fn drag(settings: &mut Settings, page: Page, handle: usize, cursor: Pos2) {
    let layout = &Layout::new(page);
    // A handle that left its picture could not be taken again.
    let cursor = layout.large.clamp(cursor);
    match settings.chosen(&TOPIC) {
        Topic::Point => point::drag(settings, layout, cursor),
        Topic::Infinity => infinity::drag(settings, layout, cursor),
        Topic::Barycentric => barycentric::drag(settings, layout, handle, cursor),
        Topic::Parallels | Topic::Vanishing => {}
    }
}
