//! What else a BSP tree answers: where a point is, what a ray hits, and how two solids combine.

use glam::DVec3;

use super::polygon::{EPSILON, NEGATIVE, POSITIVE, Polygon};
use super::tree::{Node, Rule, Tree, Walk};
use crate::lesson::choice;

#[derive(Clone, Copy)]
pub struct Hit {
    pub t: f64,
    pub piece: usize,
}

choice! {
    pub enum Operation {
        Difference = "difference", Union = "union", Intersection = "intersection",
    }
}

impl Tree {
    /// Whether a point is inside the closed surface, whose normals point outwards: it is if the
    /// way down ends behind a plane.
    pub fn locate(&self, point: DVec3) -> Walk<bool> {
        let (mut walk, mut next) = (Walk::default(), self.root());
        while let Some(index) = next {
            walk.visited.push(index);
            walk.found = self.nodes[index].plane.distance(point) < 0.0;
            next = self.nodes[index].children[if walk.found { NEGATIVE } else { POSITIVE }];
        }
        walk
    }

    /// The nearest hit of origin + t·direction for t from 0 to `reach`. The search goes from front
    /// to back, so the first hit ends it. `visit` is told of each node that it enters.
    pub fn cast(
        &self,
        origin: DVec3,
        direction: DVec3,
        reach: f64,
        mut visit: impl FnMut(usize),
    ) -> Option<Hit> {
        // Planes that the ray crosses: each one's node, t, far side, and the end of that side.
        let mut crossed = Vec::new();
        let (mut next, mut start, mut end) = (self.root(), 0.0, reach);
        loop {
            while let Some(index) = next {
                visit(index);
                let Node { plane, children, .. } = &self.nodes[index];
                let near = usize::from(plane.normal.dot(direction) < 0.0);
                next = match plane.crossing(origin, direction) {
                    None => children[usize::from(plane.distance(origin) > 0.0)],
                    Some(t) if t < start - EPSILON => children[1 - near],
                    Some(t) if t > end + EPSILON => children[near],
                    Some(t) => {
                        crossed.push((index, t, children[1 - near], end));
                        end = t;
                        children[near]
                    }
                };
            }
            let index;
            (index, start, next, end) = crossed.pop()?;
            let (point, mut pieces) =
                (origin + start * direction, self.nodes[index].pieces.clone());
            let piece = pieces.find(|&piece| self.pieces[piece].contains(point));
            if let Some(piece) = piece.filter(|_| (0.0..=reach).contains(&start)) {
                return Some(Hit { t: start, piece });
            }
        }
    }

    /// What stands between a point of a surface and the light. The segment starts a little off
    /// the surface, which would otherwise shadow itself.
    pub fn blocker(&self, point: DVec3, normal: DVec3, light: DVec3) -> Option<DVec3> {
        let start = point + 10.0 * EPSILON * normal;
        let (direction, distance) = (light - start).normalize_and_length();
        self.cast(start, direction, distance, |_| ()).map(|hit| start + hit.t * direction)
    }

    /// Pushes polygons down the tree, cutting them on the way. Returns the pieces that end
    /// inside the surface and those that end outside. What lies in a node's plane goes on behind it.
    pub fn sort(&self, polygons: &[Polygon]) -> [Vec<Polygon>; 2] {
        let mut sorted = [Vec::new(), Vec::new()];
        let mut falling =
            Vec::from_iter(polygons.iter().map(|p| (p.clone(), self.root(), POSITIVE)));
        while let Some((polygon, next, side)) = falling.pop() {
            let Some(Node { plane, children, .. }) = next.map(|index| &self.nodes[index]) else {
                sorted[side].push(polygon);
                continue;
            };
            let parts = match polygon.cut(plane) {
                [None, None] => [Some(polygon), None],
                parts => parts,
            };
            for (side, part) in parts.into_iter().enumerate() {
                falling.extend(part.map(|part| (part, children[side], side)));
            }
        }
        sorted
    }
}

impl Operation {
    /// The surface of the result. No face of one solid may lie in a face of the other.
    pub fn apply(self, a: &[Polygon], b: &[Polygon]) -> Vec<Polygon> {
        let [a_inside, a_outside] = Tree::new(b, Rule::First, 0).sort(a);
        let [b_inside, b_outside] = Tree::new(a, Rule::First, 0).sort(b);
        match self {
            Self::Union => [a_outside, b_outside],
            Self::Intersection => [a_inside, b_inside],
            Self::Difference => [a_outside, b_inside.into_iter().map(Polygon::flipped).collect()],
        }
        .concat()
    }
}

/// The volume within a closed surface: the sum of the cones from the origin to its faces.
pub fn volume(surface: &[Polygon]) -> f64 {
    surface.iter().map(|face| -face.plane.distance(DVec3::ZERO) * face.area() / 3.0).sum()
}
