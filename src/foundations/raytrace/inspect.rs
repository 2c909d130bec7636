//! Rays traced a second time, to be looked at: the chosen pixel's, and each accelerator's.

use glam::{DVec2, IVec2, UVec2, Vec3};

use super::params::TraceSettings;
use super::picture::Tracer;
use crate::lesson::Choice;
use crate::tracer::ray::{Bounds, Ray};
use crate::tracer::search::{Accelerator, Counters, TraceState};
use crate::tracer::whitted::{Branch, World};

/// The magnifier shows this many pixels on each side of the chosen one.
pub const NEIGHBOURS: IVec2 = IVec2::new(4, 2);

pub struct ChosenPixel {
    pub pixel: UVec2,
    /// The ray through its middle.
    pub ray: Ray,
    /// That ray first, and then all that came of it.
    pub tree: Vec<Branch>,
    /// The boxes and cells entered, each with the ray's number, counted from 1.
    pub visited: Vec<(u64, Bounds)>,
    /// The pixels around it and their samples, as offsets from its bottom left corner.
    pub neighbours: Vec<(IVec2, Vec3)>,
    pub samples: Vec<DVec2>,
}

impl ChosenPixel {
    pub fn new(tracer: &Tracer, pixel: UVec2) -> Self {
        let ray = tracer.camera.ray(pixel.as_dvec2() + 0.5);
        let (mut tree, mut state) = (Vec::new(), TraceState::default());
        state.visited = Some(Vec::new());
        tracer.world.trace(ray, &mut state, &mut |branch| tree.push(branch));
        let visited = state.visited.take().unwrap_or_default();

        let (mut neighbours, mut samples) = (Vec::new(), Vec::new());
        for y in -NEIGHBOURS.y..=NEIGHBOURS.y {
            for offset in (-NEIGHBOURS.x..=NEIGHBOURS.x).map(|x| IVec2::new(x, y)) {
                let at = pixel.checked_add_signed(offset).filter(|at| at.cmplt(tracer.size).all());
                let Some(at) = at else { continue };
                let log = |point| samples.push(point - pixel.as_dvec2());
                neighbours.push((offset, tracer.pixel_with(at, &mut state, log).light));
            }
        }
        Self { pixel, ray, tree, visited, neighbours, samples }
    }
}

/// The scene in one accelerator, and the work for a few pixels that are spread over the picture.
pub struct Trial {
    pub accelerator: Accelerator,
    pub world: World,
    pub counters: Counters,
}

/// Traces the same pixels with each accelerator.
pub fn compare_accelerators(mut config: TraceSettings) -> Vec<Trial> {
    const SIZE: UVec2 = UVec2::new(15, 10);
    let camera = config.camera(SIZE);
    let ray = |k: u32| camera.ray(UVec2::new(k % SIZE.x, k / SIZE.x).as_dvec2() + 0.5);
    let trial = |&accelerator: &Accelerator| {
        config.search.accelerator = accelerator;
        let world = config.world();
        Trial { accelerator, counters: cost(&world, (0..SIZE.element_product()).map(ray)), world }
    };
    Accelerator::ALL.iter().map(trial).collect()
}

/// The work for these rays and all that they send on.
pub fn cost(world: &World, rays: impl IntoIterator<Item = Ray>) -> Counters {
    let mut state = TraceState::default();
    for ray in rays {
        world.trace(ray, &mut state, &mut |_| {});
    }
    state.counters
}
