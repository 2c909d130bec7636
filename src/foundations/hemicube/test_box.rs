//! A closed box, whose light is known in closed form and which other solvers can be held against.

use glam::{DVec2, DVec3, UVec2, Vec3};

use super::cube::Hemicube;
use super::factors::{Estimator, Method};
use super::refine::{FormFactors, Problem, Refinement, Solution};
use super::scene::{Face, Material, Scene};

/// One of the n × n pieces of a wall.
pub struct BoxElement {
    /// 0 to 5: the walls at the lowest x, the highest x, the lowest y, and so on.
    pub wall: usize,
    pub centre: Vec3,
    /// Power per area, in the units of the emission.
    pub radiosity: Vec3,
}

/// The six walls between two corners, facing inwards, with n × n patches each.
pub(super) fn walls(low: DVec3, high: DVec3, n: u32) -> Vec<Face> {
    let edge = |axis: usize| DVec3::AXES[axis % 3] * (high - low);
    let pair = |axis: usize| {
        let (u, v, grid) = (edge(axis + 1), edge(axis + 2), UVec2::splat(n));
        [Face::new(low, u, v, grid), Face::new(low + edge(axis), v, u, grid)]
    };
    (0..3).flat_map(pair).collect()
}

/// Refines to the last round.
pub(super) fn solve(factors: &mut FormFactors, problem: Problem) -> Solution {
    let mut work = Refinement::new(factors, problem);
    while !work.is_finished() {
        work.step(factors);
    }
    work.solution.expect("there is at least one round")
}

/// Solves B = E + ρ·F·B inside the axis-aligned box from `low` to `high`.
///
/// `reflectances` and `emissions` go by [`BoxElement::wall`]. Each of the 6n² elements has an
/// equation of its own, whose factors come from a hemicube with N = 64 at its centre. The sweeps
/// end at a residual of a millionth of the largest emission.
pub fn solve_box(
    low: Vec3,
    high: Vec3,
    reflectances: [Vec3; 6],
    emissions: [Vec3; 6],
    n: u32,
) -> Vec<BoxElement> {
    let material = |wall: usize| Material {
        reflectance: reflectances[wall].as_dvec3(),
        emission: emissions[wall].as_dvec3(),
    };
    let materials = (0..6).map(material).collect();
    let estimator = Estimator {
        method: Method::Hemicube,
        cube: Hemicube::new(64),
        parts: 1,
        turns: true,
        lamp: None,
    };
    let scene = Scene::new(walls(low.as_dvec3(), high.as_dvec3(), n));
    let problem = Problem { materials, depth: 0, largest_factor: 1.0, largest_step: 1.0 };
    let solution = solve(&mut FormFactors::new(scene, estimator), problem);
    let last = solution.last_sweep();
    assert!(last < super::solver::MAX_SWEEPS, "the walls are too white for the sweeps to end");
    let elements = solution.elements.iter().zip(solution.radiosities(last));
    elements
        .map(|(element, radiosity)| BoxElement {
            wall: element.face,
            centre: element.point(&solution.scene, DVec2::splat(0.5)).as_vec3(),
            radiosity: radiosity.as_vec3(),
        })
        .collect()
}
