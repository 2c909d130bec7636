//! Finding what a ray hits among many shapes, without trying them all.

mod grid;
mod hierarchy;
mod octree;
mod traversal;

use std::sync::Arc;

use super::ray::{Bounds, Ray, Span};
use grid::Grid;
use hierarchy::Hierarchy;
use octree::Octree;
use traversal::{Search, enclose, numbers};

pub use traversal::{Counters, Hit, Part, TraceState};

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Accelerator {
    /// Every shape is tried.
    None,
    /// A box around each object.
    Boxes,
    /// Boxes within boxes.
    Hierarchy,
    /// Equal cells.
    Grid,
    /// Cells that are cut in eight where they are crowded.
    Octree,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct SearchOptions {
    pub accelerator: Accelerator,
    /// A grid's cells along each axis.
    pub grid_side: u32,
    /// Whether a grid or an octree tests a part only once a ray, however many cells list it.
    pub has_mailboxes: bool,
}

impl SearchOptions {
    pub const HIERARCHY: Self =
        Self { accelerator: Accelerator::Hierarchy, grid_side: 1, has_mailboxes: false };
}

enum Index {
    None,
    Boxes(Vec<(Bounds, Vec<usize>)>),
    Hierarchy(Hierarchy),
    Grid(Grid),
    Octree(Octree),
}

/// Shapes, arranged for searching.
pub struct Geometry {
    parts: Arc<Vec<Part>>,
    /// The parts that every ray tries: those that no box can hold, or with no index all of them.
    loose: Vec<usize>,
    index: Index,
    has_mailboxes: bool,
}

impl Geometry {
    pub fn new(parts: impl Into<Arc<Vec<Part>>>, options: SearchOptions) -> Self {
        let (parts, accelerator) = (parts.into(), options.accelerator);
        let (mut boxed, mut loose) = (Vec::new(), Vec::new());
        for (number, part) in parts.iter().enumerate() {
            match part.shape.bounds().filter(|_| accelerator != Accelerator::None) {
                Some(bounds) => boxed.push((number, bounds)),
                None => loose.push(number),
            }
        }
        let index = match accelerator {
            _ if boxed.is_empty() => Index::None,
            Accelerator::None => Index::None,
            Accelerator::Boxes => {
                let objects = boxed.chunk_by(|a, b| parts[a.0].object == parts[b.0].object);
                Index::Boxes(objects.map(|all| (enclose(all), numbers(all))).collect())
            }
            Accelerator::Hierarchy => Index::Hierarchy(Hierarchy::new(boxed)),
            Accelerator::Grid => Index::Grid(Grid::new(&boxed, options.grid_side)),
            Accelerator::Octree => Index::Octree(Octree::new(&boxed)),
        };
        let has_mailboxes =
            options.has_mailboxes && matches!(index, Index::Grid(_) | Index::Octree(_));
        Self { parts, loose, index, has_mailboxes }
    }

    #[inline]
    pub fn nearest(&self, ray: &Ray, span: Span, state: &mut TraceState) -> Option<Hit<'_>> {
        self.search(ray, span, false, state)
    }

    /// Any hit on a part that casts a shadow.
    #[inline]
    pub fn blocker(&self, ray: &Ray, span: Span, state: &mut TraceState) -> Option<Hit<'_>> {
        self.search(ray, span, true, state)
    }

    fn search(
        &self,
        ray: &Ray,
        span: Span,
        is_shadow: bool,
        state: &mut TraceState,
    ) -> Option<Hit<'_>> {
        let (parts, has_mailboxes, inverse) =
            (&self.parts, self.has_mailboxes, ray.direction.recip());
        state.counters.rays += 1;
        state.serial += 1;
        if has_mailboxes {
            state.mailboxes.resize(parts.len(), 0);
        }
        let mut search =
            Search { parts, has_mailboxes, ray, inverse, span, is_shadow, hit: None, state };
        search.try_parts(&self.loose);
        match &self.index {
            Index::None => {}
            Index::Boxes(objects) => {
                for (bounds, parts) in objects {
                    if !search.is_over() && search.clip(bounds).is_some() {
                        search.visit(bounds);
                        search.try_parts(parts);
                    }
                }
            }
            Index::Hierarchy(hierarchy) => hierarchy.walk(&mut search),
            Index::Grid(grid) => grid.walk(&mut search),
            Index::Octree(octree) => octree.walk(&mut search),
        }
        search.hit
    }
}
