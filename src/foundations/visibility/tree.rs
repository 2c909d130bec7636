//! The binary space partitioning tree: how it is built, and the order in which it gives its pieces.
//!
//! A convex solid makes a chain as deep as it has faces, so nothing here recurses: each walk
//! keeps its own list of what is left to do.

use std::collections::VecDeque;
use std::ops::Range;

use glam::DVec3;

use super::polygon::{NEGATIVE, POSITIVE, Plane, Polygon};
use crate::geometry::hash::hash;
use crate::lesson::choice;

/// Trying every one of r polygons as the splitter costs r², so a larger set tries only so many.
const CANDIDATES: usize = 16;

choice! {
    /// How a splitter is chosen.
    pub enum Rule {
        First = "first", Random = "random", FewestCuts = "fewest-cuts", Balanced = "balanced",
    }
}

pub struct Node {
    pub plane: Plane,
    /// The splitter, and whatever else lies in its plane.
    pub pieces: Range<usize>,
    /// On the negative side and on the positive.
    pub children: [Option<usize>; 2],
    /// The root's is 1.
    pub depth: usize,
}

#[derive(Default)]
pub struct Tree {
    /// In the order of their making, which is level by level.
    pub nodes: Vec<Node>,
    pub pieces: Vec<Polygon>,
    pub cuts: usize,
    /// What has no node yet, if the building was stopped early.
    pub waiting: Vec<Polygon>,
}

/// What decides which side of a plane is the near one.
#[derive(Clone, Copy)]
pub enum Viewer {
    At(DVec3),
    /// Right for a parallel projection only.
    LookingAlong(DVec3),
}

/// What a walk through the tree found, and the nodes that it entered on the way.
#[derive(Default)]
pub struct Walk<T> {
    pub found: T,
    pub visited: Vec<usize>,
}

impl Tree {
    /// Only the random rule uses the seed.
    pub fn new(polygons: &[Polygon], rule: Rule, seed: u32) -> Self {
        Self::partial(polygons, rule, seed, usize::MAX)
    }

    /// Stops when there are so many nodes.
    pub fn partial(polygons: &[Polygon], rule: Rule, seed: u32, nodes: usize) -> Self {
        let mut tree = Self::default();
        let mut sets = VecDeque::from([(polygons.to_vec(), None::<(usize, usize)>)]);
        while let Some((set, place)) = sets.pop_front() {
            let index = tree.nodes.len();
            if set.is_empty() || index == nodes {
                tree.waiting.extend(set);
                continue;
            }
            let splitter = rule.choose(&set, hash(seed, index as u32));
            let (plane, sides) = tree.split(set, splitter);
            let start = tree.nodes.last().map_or(0, |node| node.pieces.end);
            let mut depth = 1;
            if let Some((parent, side)) = place {
                tree.nodes[parent].children[side] = Some(index);
                depth += tree.nodes[parent].depth;
            }
            let pieces = start..tree.pieces.len();
            tree.nodes.push(Node { plane, pieces, children: [None; 2], depth });
            sets.extend(sides.into_iter().zip([NEGATIVE, POSITIVE].map(|s| Some((index, s)))));
        }
        tree
    }

    /// Keeps a splitter and what is in its plane, and sorts the rest to the two sides.
    fn split(&mut self, mut set: Vec<Polygon>, splitter: usize) -> (Plane, [Vec<Polygon>; 2]) {
        let splitter = set.remove(splitter);
        let (plane, mut sides) = (splitter.plane, [Vec::new(), Vec::new()]);
        self.pieces.push(splitter);
        for polygon in set {
            match polygon.cut(&plane) {
                [None, None] => self.pieces.push(polygon),
                [negative, positive] => {
                    self.cuts += usize::from(negative.is_some() && positive.is_some());
                    sides[NEGATIVE].extend(negative);
                    sides[POSITIVE].extend(positive);
                }
            }
        }
        (plane, sides)
    }

    pub fn root(&self) -> Option<usize> {
        (!self.nodes.is_empty()).then_some(0)
    }

    pub fn depth(&self) -> usize {
        self.nodes.last().map_or(0, |node| node.depth)
    }

    /// The node that holds a piece.
    pub fn node_of(&self, piece: usize) -> usize {
        self.nodes.partition_point(|node| node.pieces.end <= piece)
    }

    /// The pieces from back to front: at each node the far side, the node, then the near side.
    /// Given the corners of a frustum, it skips each side of a plane that the frustum is not on.
    pub fn back_to_front(&self, viewer: Viewer, frustum: Option<&[DVec3; 8]>) -> Walk<Vec<usize>> {
        enum Task {
            Enter(usize),
            Draw(usize),
        }
        let mut walk = Walk::<Vec<usize>>::default();
        let mut tasks = Vec::from_iter(self.root().map(Task::Enter));
        while let Some(task) = tasks.pop() {
            match task {
                Task::Draw(index) => walk.found.extend(self.nodes[index].pieces.clone()),
                Task::Enter(index) => {
                    walk.visited.push(index);
                    let Node { plane, children, .. } = &self.nodes[index];
                    let near = usize::from(match viewer {
                        Viewer::At(eye) => plane.distance(eye) > 0.0,
                        Viewer::LookingAlong(direction) => plane.normal.dot(direction) < 0.0,
                    });
                    let reached = frustum.map_or([true; 2], |corners| plane.sides(corners));
                    let enter = |side: usize| children[side].filter(|_| reached[side]);
                    // The last task in is the first out.
                    tasks.extend(enter(near).map(Task::Enter));
                    tasks.extend((reached == [true; 2]).then_some(Task::Draw(index)));
                    tasks.extend(enter(1 - near).map(Task::Enter));
                }
            }
        }
        walk
    }
}

impl Rule {
    /// The splitter's place in the set. Of equally good ones, the first. `random` is from 0 to 1.
    fn choose(self, set: &[Polygon], random: f32) -> usize {
        let candidates = (0..set.len()).step_by(set.len().div_ceil(CANDIDATES));
        let score = |&candidate: &usize| {
            let (mut cuts, mut balance) = (0, 0_i32);
            for polygon in set {
                let [negative, positive] = set[candidate].plane.sides(&polygon.corners);
                cuts += i32::from(negative && positive);
                balance += i32::from(positive) - i32::from(negative);
            }
            (if self == Self::Balanced { balance.abs() } else { 0 }, cuts)
        };
        match self {
            Self::First => 0,
            Self::Random => (f64::from(random) * set.len() as f64) as usize,
            Self::FewestCuts | Self::Balanced => candidates.min_by_key(score).unwrap_or(0),
        }
    }
}
