//! What the accelerators share: the parts that they hold, and the state of one ray's search.

use glam::{DVec2, DVec3};

use crate::tracer::ray::{Bounds, Ray, Span};
use crate::tracer::shapes::Shape;

/// One shape of an object.
#[derive(Clone)]
pub struct Part {
    pub shape: Shape,
    pub object: usize,
    pub casts_shadow: bool,
}

/// The work that rays have cost.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Counters {
    pub rays: u64,
    /// Boxes tested and cells stepped through.
    pub boxes: u64,
    pub shapes: u64,
}

impl Counters {
    pub fn tests(self) -> u64 {
        self.boxes + self.shapes
    }
}

/// What one thread keeps from ray to ray.
#[derive(Default)]
pub struct TraceState {
    pub counters: Counters,
    /// If there is a list, it gets each box or cell that is entered, with `counters.rays` by then.
    pub visited: Option<Vec<(u64, Bounds)>>,
    /// For each part, the `serial` of the last ray that tried it. `serial` is never reset.
    pub(super) mailboxes: Vec<u64>,
    pub(super) serial: u64,
}

#[derive(Clone, Copy)]
pub struct Hit<'a> {
    pub t: f64,
    pub uv: DVec2,
    pub part: &'a Part,
}

/// A part's number and its box.
pub type BoundedPart = (usize, Bounds);

pub fn enclose(parts: &[BoundedPart]) -> Bounds {
    Bounds::union(parts.iter().map(|&(_, bounds)| bounds))
}

pub fn numbers(parts: &[BoundedPart]) -> Vec<usize> {
    parts.iter().map(|&(number, _)| number).collect()
}

/// One ray on its way through an accelerator.
pub struct Search<'a, 'b> {
    pub parts: &'a [Part],
    pub has_mailboxes: bool,
    pub ray: &'b Ray,
    /// 1 / the ray's direction.
    pub inverse: DVec3,
    /// It ends at the nearest hit so far.
    pub span: Span,
    pub is_shadow: bool,
    pub hit: Option<Hit<'a>>,
    pub state: &'b mut TraceState,
}

impl Search<'_, '_> {
    /// A shadow ray needs only one hit, and not the nearest.
    #[inline(always)]
    pub fn is_over(&self) -> bool {
        self.is_shadow && self.hit.is_some()
    }

    #[inline(always)]
    pub fn clip(&mut self, bounds: &Bounds) -> Option<Span> {
        self.state.counters.boxes += 1;
        bounds.clip(self.ray.origin, self.inverse, self.span)
    }

    #[inline(always)]
    pub fn visit(&mut self, bounds: &Bounds) {
        if let Some(visited) = &mut self.state.visited {
            visited.push((self.state.counters.rays, *bounds));
        }
    }

    /// With mailboxes, a part that this ray has tried is skipped. `self.hit` still has its result.
    #[inline]
    pub fn try_parts(&mut self, numbers: &[usize]) {
        for &number in numbers {
            if self.is_over() {
                return;
            }
            let part = &self.parts[number];
            let TraceState { mailboxes, serial, counters, .. } = &mut *self.state;
            let was_tried =
                self.has_mailboxes && std::mem::replace(&mut mailboxes[number], *serial) == *serial;
            if was_tried || (self.is_shadow && !part.casts_shadow) {
                continue;
            }
            counters.shapes += 1;
            if let Some(found) = part.shape.intersect(self.ray, self.span) {
                self.span.far = found.t;
                self.hit = Some(Hit { t: found.t, uv: found.uv, part });
            }
        }
    }
}
