//! The traced picture and what each of its pixels cost, from the tracer's threads into textures.

use std::rc::Rc;
use std::sync::{Arc, OnceLock};

use anyhow::Result;
use glam::{DVec2, UVec2, UVec3, Vec3, Vec4};

use super::recipe::Recipe;
use crate::foundations::shared::debug_texture;
use crate::gl::{self, Texture};
use crate::lesson::{DebugTexture, DisplayMode, Frame, View};
use crate::tracer::progressive::{PixelTracer, ProgressiveImage};
use crate::tracer::ray::Pinhole;
use crate::tracer::sampling::Sampling;
use crate::tracer::search::Scout;
use crate::tracer::whitted::World;

pub static TRACED: View = View::new("traced", "The traced picture, before gamma");
pub static COST: View =
    View::new("cost", "How many boxes, cells and shapes each pixel's rays tested");
pub static RAYS: View = View::new("rays", "How many rays each pixel sent");

/// Light, and the work that it took.
#[derive(Clone, Copy, Default)]
pub struct Sample {
    pub light: Vec3,
    pub rays: u32,
    pub tests: u32,
}

/// One picture to be traced.
pub struct Shoot {
    pub recipe: Recipe,
    pub size: UVec2,
    pub world: World,
    pub camera: Pinhole,
    /// Adaptive sampling traces the pixels' corners, each of which four pixels share.
    corners: Vec<OnceLock<Sample>>,
}

impl Shoot {
    pub fn new(recipe: Recipe, size: UVec2) -> Self {
        let is_adaptive = matches!(recipe.sampling, Sampling::Adaptive { .. });
        let count = if is_adaptive { (size + 1).element_product() } else { 0 };
        let corners = vec![OnceLock::new(); count as usize];
        Self { recipe, size, world: recipe.world(), camera: recipe.camera(size), corners }
    }

    fn sample(&self, point: DVec2, scout: &mut Scout) -> Sample {
        scout.tally = Default::default();
        let light = self.world.trace(self.camera.ray(point), scout, &mut |_| {});
        Sample {
            light,
            rays: scout.tally.rays as u32,
            tests: (scout.tally.boxes + scout.tally.shapes) as u32,
        }
    }

    /// One pixel. `note` is told where each sample lies.
    pub fn pixel_with(
        &self,
        pixel: UVec2,
        scout: &mut Scout,
        mut note: impl FnMut(DVec2),
    ) -> Sample {
        let (mut rays, mut tests) = (0, 0);
        let light = self.recipe.sampling.pixel(pixel, |point| {
            note(point);
            let corner = point.as_uvec2();
            let shared = self.corners.get((corner.y * (self.size.x + 1) + corner.x) as usize);
            let shared = shared.filter(|_| corner.as_dvec2() == point);
            let sample = match shared {
                Some(shared) => *shared.get_or_init(|| self.sample(point, scout)),
                None => self.sample(point, scout),
            };
            // Whichever thread got there first, a corner is charged to the pixel above and right.
            if shared.is_none() || corner == pixel {
                (rays, tests) = (rays + sample.rays, tests + sample.tests);
            }
            sample.light
        });
        Sample { light, rays, tests }
    }
}

impl PixelTracer for Arc<Shoot> {
    type Pixel = Sample;

    fn pixel(&self, at: UVec2, scout: &mut Scout) -> Sample {
        self.pixel_with(at, scout, |_| {})
    }
}

/// A picture on the GPU, as far as it has been traced.
pub struct Print {
    pub shoot: Arc<Shoot>,
    pub colours: DebugTexture,
    pub cost: DebugTexture,
    rays: DebugTexture,
    /// The means over the pixels.
    pub rays_a_pixel: f64,
    pub tests_a_pixel: f64,
    is_finished: bool,
}

impl Print {
    pub fn publish(&self, frame: &Frame) -> Result<()> {
        let views = [(&TRACED, &self.colours), (&COST, &self.cost), (&RAYS, &self.rays)];
        for (view, picture) in views {
            frame.publish(view, || Ok(picture.clone()))?;
        }
        Ok(())
    }
}

#[derive(Default)]
pub struct Darkroom {
    image: ProgressiveImage<Recipe, Sample>,
    print: Option<Print>,
}

impl Darkroom {
    pub fn refine(&mut self, frame: &Frame, recipe: Recipe, size: UVec2) -> Result<&Print> {
        let is_wanted = |print: &Print| print.shoot.recipe == recipe && print.shoot.size == size;
        let shoot = match self.print.take().filter(is_wanted) {
            Some(print) if print.is_finished => return Ok(self.print.insert(print)),
            Some(print) => print.shoot,
            None => Arc::new(Shoot::new(recipe, size)),
        };
        let tracer = shoot.clone();
        let is_finished = frame.trace_rays(&mut self.image, recipe, size, || Ok(|| tracer))?;

        let samples: Vec<Sample> = self.image.pixels().map(|(_, sample)| sample).collect();
        let heat_map = |label: &str, count: fn(&Sample) -> u32| -> Result<(DebugTexture, f64)> {
            let counts: Vec<f32> = samples.iter().map(|sample| count(sample) as f32).collect();
            let mean = counts.iter().copied().map(f64::from).sum::<f64>() / counts.len() as f64;
            let texture = Texture::storage_2d(frame.gl, label, gl::R32F, size, 1)?;
            texture.sub_image(0, UVec3::ZERO, size, &counts);
            let hottest = (4.0 * mean).max(1.0).round() as f32;
            Ok((DebugTexture::new(&Rc::new(texture), DisplayMode::Heat { hottest }), mean))
        };
        let (cost, tests_a_pixel) = heat_map("cost", |sample| sample.tests)?;
        let (rays, rays_a_pixel) = heat_map("rays", |sample| sample.rays)?;
        let texels: Vec<Vec4> = samples.iter().map(|sample| sample.light.extend(1.0)).collect();
        let light = DisplayMode::Light { white: 1.0 };
        let colours = debug_texture(frame.gl, "traced", gl::RGBA32F, size, &texels, light)?;
        Ok(self.print.insert(Print {
            shoot,
            colours,
            cost,
            rays,
            rays_a_pixel,
            tests_a_pixel,
            is_finished,
        }))
    }
}
