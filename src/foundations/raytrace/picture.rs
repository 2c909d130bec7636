//! The traced picture and what each of its pixels cost, from the tracer's threads into textures.

use std::sync::{Arc, OnceLock};

use anyhow::Result;
use glam::{DVec2, UVec2, Vec3, Vec4};

use super::params::TraceSettings;
use crate::foundations::shared::debug_texture;
use crate::gl::{self, Gl};
use crate::lesson::{DebugTexture, DisplayMode, View};
use crate::tracer::progressive::PixelTracer;
use crate::tracer::ray::Pinhole;
use crate::tracer::sampling::Sampling;
use crate::tracer::search::TraceState;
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

/// The scene and the camera of one picture.
pub struct Tracer {
    sampling: Sampling,
    pub size: UVec2,
    pub world: World,
    pub camera: Pinhole,
    /// Adaptive sampling traces the pixels' corners, each of which four pixels share.
    corners: Vec<OnceLock<Sample>>,
}

impl Tracer {
    pub fn new(config: TraceSettings, size: UVec2) -> Self {
        let is_adaptive = matches!(config.sampling, Sampling::Adaptive { .. });
        let count = if is_adaptive { (size + 1).element_product() } else { 0 };
        let corners = vec![OnceLock::new(); count as usize];
        let (world, camera) = (config.world(), config.camera(size));
        Self { sampling: config.sampling, size, world, camera, corners }
    }

    fn sample(&self, point: DVec2, state: &mut TraceState) -> Sample {
        state.counters = Default::default();
        let light = self.world.trace(self.camera.ray(point), state, &mut |_| {});
        Sample { light, rays: state.counters.rays as u32, tests: state.counters.tests() as u32 }
    }

    /// One pixel. `log` is told where each sample lies.
    pub fn pixel_with(
        &self,
        pixel: UVec2,
        state: &mut TraceState,
        mut log: impl FnMut(DVec2),
    ) -> Sample {
        let (mut rays, mut tests) = (0, 0);
        let light = self.sampling.pixel(pixel, |point| {
            log(point);
            let corner = point.as_uvec2();
            let shared = self.corners.get((corner.y * (self.size.x + 1) + corner.x) as usize);
            let shared = shared.filter(|_| corner.as_dvec2() == point);
            let sample = match shared {
                Some(shared) => *shared.get_or_init(|| self.sample(point, state)),
                None => self.sample(point, state),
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

impl PixelTracer for Arc<Tracer> {
    type Pixel = Sample;

    fn pixel(&self, at: UVec2, state: &mut TraceState) -> Sample {
        self.pixel_with(at, state, |_| {})
    }
}

/// A picture on the GPU, as far as it has been traced.
pub struct Picture {
    pub colours: DebugTexture,
    pub cost: HeatMap,
    pub rays: HeatMap,
}

impl Picture {
    pub fn upload(gl: &Gl, size: UVec2, samples: &[Sample]) -> Result<Self> {
        let texels: Vec<Vec4> = samples.iter().map(|sample| sample.light.extend(1.0)).collect();
        let light = DisplayMode::Light { white: 1.0 };
        Ok(Self {
            colours: debug_texture(gl, "traced", gl::RGBA32F, size, &texels, light)?,
            cost: HeatMap::new(gl, "cost", size, samples.iter().map(|sample| sample.tests))?,
            rays: HeatMap::new(gl, "rays", size, samples.iter().map(|sample| sample.rays))?,
        })
    }
}

/// A count for each pixel.
pub struct HeatMap {
    pub texture: DebugTexture,
    pub mean: f64,
    /// The count that is shown as white.
    pub hottest: f32,
}

impl HeatMap {
    fn new(gl: &Gl, label: &str, size: UVec2, counts: impl Iterator<Item = u32>) -> Result<Self> {
        let texels: Vec<Vec4> = counts.map(|count| Vec4::splat(count as f32)).collect();
        let mean = texels.iter().map(|texel| f64::from(texel.x)).sum::<f64>() / texels.len() as f64;
        let hottest = (4.0 * mean).max(1.0).round() as f32;
        let heat = DisplayMode::Heat { hottest };
        Ok(Self {
            texture: debug_texture(gl, label, gl::R32F, size, &texels, heat)?,
            mean,
            hottest,
        })
    }
}
