//! Finding what a ray hits among many shapes, without trying them all.

mod grid;
mod hierarchy;
mod octree;

use std::ops::AddAssign;
use std::sync::Arc;

use glam::{DVec2, DVec3};

use super::ray::{Bounds, Ray, Span};
use super::shapes::Shape;
use grid::Grid;
use hierarchy::Hierarchy;
use octree::Octree;

/// One shape of an object.
#[derive(Clone)]
pub struct Part {
    pub shape: Shape,
    pub object: usize,
    pub casts_shadow: bool,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Accelerator {
    /// Every shape is tried.
    None,
    /// A box around each object.
    Boxes,
    /// Boxes within boxes.
    Hierarchy,
    /// `side`³ equal cells.
    Grid { side: u32, has_mailboxes: bool },
    /// Cells that are cut in eight where they are crowded.
    Octree { has_mailboxes: bool },
}

/// The work that rays have cost.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tally {
    pub rays: u64,
    /// Boxes tested and cells stepped through.
    pub boxes: u64,
    pub shapes: u64,
}

impl AddAssign for Tally {
    fn add_assign(&mut self, more: Self) {
        self.rays += more.rays;
        self.boxes += more.boxes;
        self.shapes += more.shapes;
    }
}

/// What one thread keeps from ray to ray.
#[derive(Default)]
pub struct Scout {
    pub tally: Tally,
    /// If there is a list, it gets each box or cell that is entered, with `tally.rays` by then.
    pub visited: Option<Vec<(u64, Bounds)>>,
    /// For each part, the last ray that tried it. Unlike the tally, `serial` is never reset.
    mailboxes: Vec<u64>,
    serial: u64,
}

#[derive(Clone, Copy)]
pub struct Hit<'a> {
    pub t: f64,
    pub uv: DVec2,
    pub part: &'a Part,
}

/// A part's number and its box.
type Boxed = (usize, Bounds);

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
    pub fn new(parts: impl Into<Arc<Vec<Part>>>, accelerator: Accelerator) -> Self {
        let parts = parts.into();
        let (mut boxed, mut loose) = (Vec::new(), Vec::new());
        for (number, part) in parts.iter().enumerate() {
            match part.shape.bounds().filter(|_| accelerator != Accelerator::None) {
                Some(bounds) => boxed.push((number, bounds)),
                None => loose.push(number),
            }
        }
        let (index, has_mailboxes) = match accelerator {
            _ if boxed.is_empty() => (Index::None, false),
            Accelerator::None => (Index::None, false),
            Accelerator::Boxes => {
                let objects = boxed.chunk_by(|a, b| parts[a.0].object == parts[b.0].object);
                (Index::Boxes(objects.map(|all| (enclose(all), numbers(all))).collect()), false)
            }
            Accelerator::Hierarchy => (Index::Hierarchy(Hierarchy::new(boxed)), false),
            Accelerator::Grid { side, has_mailboxes } => {
                (Index::Grid(Grid::new(&boxed, side)), has_mailboxes)
            }
            Accelerator::Octree { has_mailboxes } => {
                (Index::Octree(Octree::new(&boxed)), has_mailboxes)
            }
        };
        Self { parts, loose, index, has_mailboxes }
    }

    #[inline]
    pub fn nearest(&self, ray: &Ray, span: Span, scout: &mut Scout) -> Option<Hit<'_>> {
        self.search(ray, span, false, scout)
    }

    /// Any hit on a part that casts a shadow.
    #[inline]
    pub fn blocker(&self, ray: &Ray, span: Span, scout: &mut Scout) -> Option<Hit<'_>> {
        self.search(ray, span, true, scout)
    }

    fn search(&self, ray: &Ray, span: Span, is_shadow: bool, scout: &mut Scout) -> Option<Hit<'_>> {
        scout.tally.rays += 1;
        scout.serial += 1;
        if self.has_mailboxes {
            scout.mailboxes.resize(self.parts.len(), 0);
        }
        let inverse = ray.direction.recip();
        let mut search = Search { geometry: self, ray, inverse, span, is_shadow, hit: None, scout };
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

fn enclose(parts: &[Boxed]) -> Bounds {
    Bounds::union(parts.iter().map(|&(_, bounds)| bounds))
}

fn numbers(parts: &[Boxed]) -> Vec<usize> {
    parts.iter().map(|&(number, _)| number).collect()
}

/// One ray on its way through an index.
struct Search<'a, 'b> {
    geometry: &'a Geometry,
    ray: &'b Ray,
    inverse: DVec3,
    /// It ends at the nearest hit so far.
    span: Span,
    is_shadow: bool,
    hit: Option<Hit<'a>>,
    scout: &'b mut Scout,
}

impl Search<'_, '_> {
    /// A shadow ray needs only one hit, and not the nearest.
    #[inline(always)]
    fn is_over(&self) -> bool {
        self.is_shadow && self.hit.is_some()
    }

    #[inline(always)]
    fn clip(&mut self, bounds: &Bounds) -> Option<Span> {
        self.scout.tally.boxes += 1;
        bounds.clip(self.ray.origin, self.inverse, self.span)
    }

    #[inline(always)]
    fn visit(&mut self, bounds: &Bounds) {
        if let Some(visited) = &mut self.scout.visited {
            visited.push((self.scout.tally.rays, *bounds));
        }
    }

    /// A mailbox needs to keep no result: a hit that matters is still in `self.hit`.
    #[inline]
    fn try_parts(&mut self, numbers: &[usize]) {
        for &number in numbers {
            if self.is_over() {
                return;
            }
            let part = &self.geometry.parts[number];
            let Scout { mailboxes, serial, tally, .. } = &mut *self.scout;
            let was_tried = self.geometry.has_mailboxes
                && std::mem::replace(&mut mailboxes[number], *serial) == *serial;
            if was_tried || (self.is_shadow && !part.casts_shadow) {
                continue;
            }
            tally.shapes += 1;
            if let Some(found) = part.shape.intersect(self.ray, self.span) {
                self.span.far = found.t;
                self.hit = Some(Hit { t: found.t, uv: found.uv, part });
            }
        }
    }
}
