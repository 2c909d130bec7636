//! An octree: cells that are small only where parts crowd together.

use super::traversal::{BoundedPart, Search, enclose, numbers};
use crate::tracer::ray::Bounds;

const MAX_IN_A_CELL: usize = 8;
const MAX_LEVELS: u32 = 8;

pub struct Octree {
    bounds: Bounds,
    /// A cell has parts or children, never both. Empty children are left out.
    parts: Vec<usize>,
    children: Vec<Octree>,
}

impl Octree {
    pub fn new(parts: &[BoundedPart]) -> Self {
        Self::cell(enclose(parts), parts, 0)
    }

    fn cell(bounds: Bounds, parts: &[BoundedPart], level: u32) -> Self {
        // A part that is much larger than the cell would only be copied into all its children.
        let is_small =
            |(_, part): &&BoundedPart| part.size().length() < 4.0 * bounds.size().length();
        if parts.iter().filter(is_small).count() <= MAX_IN_A_CELL || level == MAX_LEVELS {
            return Self { bounds, parts: numbers(parts), children: Vec::new() };
        }
        let child = |k: usize| {
            let eighth = Bounds::around([bounds.centre(), bounds.corner(k)]);
            let inside: Vec<BoundedPart> =
                parts.iter().filter(|(_, part)| part.overlaps(&eighth)).copied().collect();
            (!inside.is_empty()).then(|| Self::cell(eighth, &inside, level + 1))
        };
        Self { bounds, parts: Vec::new(), children: (0..8).filter_map(child).collect() }
    }

    pub fn walk(&self, search: &mut Search) {
        if search.clip(&self.bounds).is_some() {
            self.descend(search);
        }
    }

    fn descend(&self, search: &mut Search) {
        search.visit(&self.bounds);
        search.try_parts(&self.parts);
        let (mut entered, mut count) = ([(0.0, self); 8], 0);
        for child in &self.children {
            if let Some(inside) = search.clip(&child.bounds) {
                entered[count] = (inside.near, child);
                count += 1;
            }
        }
        entered[..count].sort_unstable_by(|a, b| a.0.total_cmp(&b.0));
        for &(entry, child) in &entered[..count] {
            if search.is_over() || entry > search.span.far {
                return;
            }
            child.descend(search);
        }
    }
}
