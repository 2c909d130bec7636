//! A bounding volume hierarchy. A ray that misses a box misses all that is in it.

use std::ops::Range;

use super::traversal::{BoundedPart, Search, enclose, numbers};
use crate::tracer::ray::Bounds;

const MAX_IN_A_LEAF: usize = 4;

pub struct Hierarchy {
    root: Node,
    /// The parts, in an order that makes each leaf's a range.
    parts: Vec<usize>,
}

struct Node {
    bounds: Bounds,
    content: Content,
}

enum Content {
    Parts(Range<usize>),
    Halves(Box<[Node; 2]>),
}

impl Hierarchy {
    pub fn new(mut parts: Vec<BoundedPart>) -> Self {
        Self { root: Node::new(&mut parts, 0), parts: numbers(&parts) }
    }

    #[inline]
    pub fn walk(&self, search: &mut Search) {
        if search.clip(&self.root.bounds).is_some() {
            self.descend(&self.root, search);
        }
    }

    /// The nearer half goes first, because a hit there may spare us the other.
    fn descend<'a>(&'a self, mut node: &'a Node, search: &mut Search) {
        loop {
            search.visit(&node.bounds);
            let [a, b] = match &node.content {
                Content::Parts(range) => return search.try_parts(&self.parts[range.clone()]),
                Content::Halves(halves) => &**halves,
            };
            node = match (search.clip(&a.bounds), search.clip(&b.bounds)) {
                (None, None) => return,
                (Some(_), None) => a,
                (None, Some(_)) => b,
                (Some(in_a), Some(in_b)) => {
                    let (nearer, farther, entry) =
                        if in_a.near <= in_b.near { (a, b, in_b.near) } else { (b, a, in_a.near) };
                    self.descend(nearer, search);
                    if search.is_over() || entry > search.span.far {
                        return;
                    }
                    farther
                }
            };
        }
    }
}

impl Node {
    /// `first` is where these parts stand among all of them.
    fn new(parts: &mut [BoundedPart], first: usize) -> Self {
        let bounds = enclose(parts);
        if parts.len() <= MAX_IN_A_LEAF {
            return Self { bounds, content: Content::Parts(first..first + parts.len()) };
        }
        let count = separate_large_parts(parts, &bounds).unwrap_or_else(|| halve(parts));
        let (some, others) = parts.split_at_mut(count);
        // Only a large subtree is worth a task of its own.
        let halves = match count > 1000 {
            true => rayon::join(|| Self::new(some, first), || Self::new(others, first + count)),
            false => (Self::new(some, first), Self::new(others, first + count)),
        };
        Self { bounds, content: Content::Halves(Box::new(halves.into())) }
    }
}

/// A few large parts among many small ones would swell every box on the way down to them. This
/// moves them to the front and counts them.
fn separate_large_parts(parts: &mut [BoundedPart], all: &Bounds) -> Option<usize> {
    let is_large = |(_, bounds): &BoundedPart| {
        bounds.size().length_squared() > all.size().length_squared() / 4.0
    };
    let count = parts.iter().filter(|part| is_large(part)).count();
    (count > 0 && count < parts.len() / 16).then(|| {
        parts.select_nth_unstable_by_key(count, |part| !is_large(part));
        count
    })
}

/// Puts first the half of the parts whose centres come first along the longest axis.
fn halve(parts: &mut [BoundedPart]) -> usize {
    let axis =
        Bounds::around(parts.iter().map(|(_, bounds)| bounds.centre())).size().max_position();
    let place = |(_, bounds): &BoundedPart| bounds.low[axis] + bounds.high[axis];
    let count = parts.len() / 2;
    parts.select_nth_unstable_by(count, |a, b| place(a).total_cmp(&place(b)));
    count
}
