//! Adaptive subdivision on two levels. The equations are the patches'; elements only gather.
//!
//! A round finds the rows of the new elements, condenses them into the patches' rows, solves, and
//! quarters the elements that are too coarse. It goes in short steps, so a window stays alive.

use std::collections::HashMap;
use std::sync::Arc;

use glam::DVec3;
use rayon::prelude::*;

use super::factors::{Estimator, Row};
use super::mesh::Mesh;
use super::scene::{Element, Material, Scene};
use super::solver::{Sweep, System, condense, gather};

/// Each element keeps a row of some kilobytes, so splitting stops at this many.
const MAX_ELEMENTS: usize = 40_000;

/// How many rows each thread finds in one step.
const BATCH: usize = 16;

/// What is to be solved. None of it changes a form factor.
#[derive(Clone, PartialEq)]
pub struct Problem {
    /// One for each face.
    pub materials: Vec<Material>,
    /// How many times a patch may be quartered.
    pub depth: u32,
    /// A patch that takes more than this of another's light is split.
    pub largest_factor: f64,
    /// Neighbours are split if they differ by more than this share of the brightest non-emitter.
    pub largest_step: f64,
}

/// The outcome of a round.
pub struct Solution {
    pub scene: Arc<Scene>,
    /// The elements that are not wholly covered.
    pub elements: Vec<Element>,
    rows: Vec<Arc<Row>>,
    materials: Vec<Material>,
    pub system: System,
    pub sweeps: Vec<Sweep>,
}

impl Solution {
    pub fn new(scene: Arc<Scene>, materials: &[Material], rows: Vec<(Element, Arc<Row>)>) -> Self {
        let (elements, rows): (Vec<Element>, Vec<Arc<Row>>) = rows.into_iter().unzip();
        let mut by_patch = vec![Vec::new(); scene.patches.len()];
        for (element, row) in elements.iter().zip(&rows) {
            by_patch[element.patch(&scene)].push((element.area(&scene), &**row));
        }
        let system = System {
            rows: by_patch.par_iter().map(|parts| condense(parts, by_patch.len())).collect(),
            materials: scene.patches.iter().map(|patch| materials[patch.face]).collect(),
        };
        Self {
            scene,
            elements,
            rows,
            materials: materials.to_vec(),
            sweeps: system.solve(),
            system,
        }
    }

    pub fn last_sweep(&self) -> usize {
        self.sweeps.len() - 1
    }

    /// The elements' radiosities, gathered from the patches as that sweep left them.
    pub fn radiosities(&self, sweep: usize) -> Vec<DVec3> {
        let patches = &self.sweeps[sweep].radiosities;
        let elements = self.elements.par_iter().zip(&self.rows);
        elements.map(|(element, row)| gather(row, &self.materials[element.face], patches)).collect()
    }

    /// For each element, whether a large form factor or a large step in the light splits it.
    fn too_coarse(&self, problem: &Problem) -> Vec<bool> {
        let scene = &self.scene;
        let mut is_large = vec![false; scene.patches.len()];
        for &(j, factor) in self.system.rows.iter().flatten() {
            is_large[j as usize] |= f64::from(factor) > problem.largest_factor;
        }
        let (mesh, values) =
            (Mesh::new(scene, &self.elements), self.radiosities(self.last_sweep()));
        let is_lit = |&q: &usize| self.materials[self.elements[q].face].emission == DVec3::ZERO;
        let lit = (0..values.len()).filter(is_lit).map(|q| values[q].max_element());
        let step = problem.largest_step * lit.fold(0.0, f64::max);
        let is_coarse = |(q, element): (usize, &Element)| {
            let differs = |other: usize| (values[q] - values[other]).abs().max_element() > step;
            (element.level == 0 && is_large[element.patch(scene)])
                || mesh.neighbours(q).any(differs)
        };
        self.elements.iter().enumerate().map(is_coarse).collect()
    }
}

/// The rows found so far. They depend on the geometry alone, so they outlast a [`Problem`].
pub struct FormFactors {
    scene: Arc<Scene>,
    pub estimator: Estimator,
    /// A covered element has None.
    pub rows: HashMap<Element, Option<Arc<Row>>>,
}

impl FormFactors {
    pub fn new(scene: Scene, estimator: Estimator) -> Self {
        Self { scene: Arc::new(scene), estimator, rows: HashMap::new() }
    }
}

pub struct Refinement {
    problem: Problem,
    /// This round's elements. Those before `next_row` have their rows.
    elements: Vec<Element>,
    next_row: usize,
    /// How many rounds have ended, and the outcome of the last.
    pub round: u32,
    pub solution: Option<Solution>,
}

impl Refinement {
    /// Starts from the patches, so that the mesh does not depend on what was solved before.
    pub fn new(factors: &mut FormFactors, problem: Problem) -> Self {
        // Earlier problems may have left many rows of small elements that this one will not need.
        if factors.rows.len() > 3 * MAX_ELEMENTS / 2 {
            factors.rows.retain(|element, _| element.level < 2);
        }
        let elements = factors.scene.patches.clone();
        Self { problem, elements, next_row: 0, round: 0, solution: None }
    }

    pub fn is_finished(&self) -> bool {
        self.round > self.problem.depth
    }

    /// From 0 to 1.
    pub fn progress(&self) -> f32 {
        let within = self.next_row as f32 / self.elements.len() as f32;
        (self.round as f32 + within) / (self.problem.depth + 1) as f32
    }

    /// Finds the next few rows, or ends the round if it has them all.
    pub fn step(&mut self, factors: &mut FormFactors) {
        let missing: Vec<usize> = (self.next_row..self.elements.len())
            .filter(|&q| !factors.rows.contains_key(&self.elements[q]))
            .take(BATCH * rayon::current_num_threads())
            .collect();
        let Some(&last) = missing.last() else { return self.end_round(factors) };
        let row = |element| (element, factors.estimator.row(&factors.scene, element).map(Arc::new));
        let rows: Vec<_> = missing.par_iter().map(|&q| row(self.elements[q])).collect();
        factors.rows.extend(rows);
        self.next_row = last + 1;
    }

    fn end_round(&mut self, FormFactors { scene, rows, .. }: &FormFactors) {
        let open = self.elements.iter().filter_map(|it| Some((*it, rows[it].clone()?)));
        let solution = Solution::new(scene.clone(), &self.problem.materials, open.collect());
        (self.round, self.next_row) = (self.round + 1, 0);
        if !self.is_finished() {
            let mut count = solution.elements.len();
            self.elements.clear();
            for (&element, splits) in
                solution.elements.iter().zip(solution.too_coarse(&self.problem))
            {
                if splits && count + 3 <= MAX_ELEMENTS {
                    self.elements.extend(element.quarters());
                    count += 3;
                } else {
                    self.elements.push(element);
                }
            }
        }
        self.solution = Some(solution);
    }
}
