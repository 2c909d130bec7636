//! Rays traced a second time, to be looked at: the chosen pixel's, and each accelerator's.

use std::sync::Arc;

use glam::{DVec2, IVec2, UVec2, Vec3};

use super::picture::Shoot;
use super::recipe::Recipe;
use crate::tracer::ray::{Bounds, Ray};
use crate::tracer::sampling::Sampling;
use crate::tracer::search::{Accelerator, Scout, Tally};
use crate::tracer::whitted::{Branch, World};

/// The magnifier shows this many pixels on each side of the chosen one.
pub const NEIGHBOURS: IVec2 = IVec2::new(4, 2);

/// The chosen pixel.
pub struct Study {
    pub shoot: Arc<Shoot>,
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

impl Study {
    pub fn new(shoot: &Arc<Shoot>, pixel: UVec2) -> Self {
        let ray = shoot.camera.ray(pixel.as_dvec2() + 0.5);
        let (mut tree, mut scout) = (Vec::new(), Scout::default());
        scout.visited = Some(Vec::new());
        shoot.world.trace(ray, &mut scout, &mut |branch| tree.push(branch));
        let visited = scout.visited.take().unwrap_or_default();

        let (mut neighbours, mut samples) = (Vec::new(), Vec::new());
        for y in -NEIGHBOURS.y..=NEIGHBOURS.y {
            for x in -NEIGHBOURS.x..=NEIGHBOURS.x {
                let offset = IVec2::new(x, y);
                if let Some(at) =
                    pixel.checked_add_signed(offset).filter(|at| at.cmplt(shoot.size).all())
                {
                    let sample = shoot
                        .pixel_with(at, &mut scout, |point| samples.push(point - pixel.as_dvec2()));
                    neighbours.push((offset, sample.light));
                }
            }
        }
        Self { shoot: shoot.clone(), pixel, ray, tree, visited, neighbours, samples }
    }

    pub fn is_of(&self, shoot: &Arc<Shoot>, pixel: UVec2) -> bool {
        Arc::ptr_eq(&self.shoot, shoot) && self.pixel == pixel
    }
}

/// The same few pixels, spread over the picture, traced with each accelerator.
pub struct Survey {
    recipe: Recipe,
    pub rows: [(Accelerator, World, Tally); 5],
}

impl Survey {
    const PIXELS: UVec2 = UVec2::new(15, 10);

    /// A survey does not depend on which accelerator is chosen, nor on antialiasing.
    fn essence(mut recipe: Recipe) -> Recipe {
        recipe.accelerator = Accelerator::None;
        recipe.sampling = Sampling::Regular { side: 1 };
        recipe
    }

    pub fn new(recipe: Recipe) -> Self {
        let camera = recipe.camera(Self::PIXELS);
        let row = |accelerator: Accelerator| {
            let mut rival = recipe;
            rival.accelerator = accelerator;
            let (world, mut total) = (rival.world(), Tally::default());
            for k in 0..Self::PIXELS.element_product() {
                let pixel = UVec2::new(k % Self::PIXELS.x, k / Self::PIXELS.x);
                total += cost(&world, camera.ray(pixel.as_dvec2() + 0.5));
            }
            (accelerator, world, total)
        };
        Self { recipe: Self::essence(recipe), rows: recipe.rivals.map(row) }
    }

    pub fn is_of(&self, recipe: Recipe) -> bool {
        self.recipe == Self::essence(recipe)
    }
}

/// The work for the whole tree of one ray.
pub fn cost(world: &World, ray: Ray) -> Tally {
    let mut scout = Scout::default();
    world.trace(ray, &mut scout, &mut |_| {});
    scout.tally
}
