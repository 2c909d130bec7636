//! A picture with no rasteriser: rays through the tree for each pixel, and from each to the lamp.
//!
//! It is cast in the background, from coarse to fine, and kept until something in it changes.

use std::sync::Arc;

use anyhow::Result;
use glam::{DVec2, DVec3, Mat4, UVec2, Vec4};

use super::eye::Rays;
use super::paint::{PLATE, floor_colour};
use super::params::lamp;
use super::partition::{Partition, Recipe};
use super::polygon::Plane;
use super::referee::{Numbers, numeral};
use crate::foundations::shared::{debug_texture, rgba};
use crate::geometry::camera::Viewpoint;
use crate::gl;
use crate::lesson::viewer::MSAA;
use crate::lesson::{DebugTexture, DisplayMode, Frame};
use crate::tracer::progressive::{PixelTracer, ProgressiveImage};
use crate::tracer::search::Scout;

const FLOOR: Plane = Plane::level(0.0);
const HORIZON: f64 = 1e5;

/// Where a ray ends.
pub struct Strike {
    pub point: DVec3,
    /// On the side that the ray came from.
    normal: DVec3,
    /// There is none on the floor.
    piece: Option<usize>,
}

impl Partition {
    /// `visit` is told of each node that the ray enters.
    pub fn strike(&self, eye: DVec3, direction: DVec3, visit: impl FnMut(usize)) -> Option<Strike> {
        let (t, normal, piece) = match self.tree.cast(eye, direction, HORIZON, visit) {
            Some(hit) => (hit.t, self.tree.pieces[hit.piece].plane.normal, Some(hit.piece)),
            None => (FLOOR.crossing(eye, direction).filter(|&t| t > 0.0)?, FLOOR.normal, None),
        };
        let normal = -normal * normal.dot(direction).signum();
        Some(Strike { point: eye + t * direction, normal, piece })
    }

    /// What keeps the lamp from a point. If its surface faces away, that is the point itself.
    pub fn shade(&self, &Strike { point, normal, .. }: &Strike, lamp: DVec3) -> Option<DVec3> {
        let faces_away = normal.dot(lamp - point) <= 0.0;
        faces_away.then_some(point).or_else(|| self.tree.blocker(point, normal, lamp))
    }
}

/// All that the background needs to cast a picture.
struct Caster {
    partition: Arc<Partition>,
    rays: Rays,
    lamp: DVec3,
    size: UVec2,
    samples: u32,
}

#[derive(Clone, Copy, Default)]
struct Pixel {
    colour: Vec4,
    /// Of the polygon at the pixel's centre.
    numeral: Vec4,
}

impl Caster {
    fn colour(&self, direction: DVec3) -> Vec4 {
        let (partition, dark) = (&self.partition, rgba(PLATE));
        let Some(strike) = partition.strike(self.rays.origin, direction, |_| ()) else {
            return dark;
        };
        // The floor is dark, and needs more light for the shadows on it to show.
        let (colour, gain) = match strike.piece {
            Some(piece) => (rgba(partition.inks[piece]), 0.65),
            None => (floor_colour(strike.point), 2.0),
        };
        let mut light = 0.3 - 0.18 * strike.normal.dot(direction);
        if colour != dark && partition.shade(&strike, self.lamp).is_none() {
            light += gain * strike.normal.dot((self.lamp - strike.point).normalize()).sqrt();
        }
        dark.lerp(colour, light as f32).min(Vec4::ONE)
    }
}

impl PixelTracer for Caster {
    type Pixel = Pixel;

    fn pixel(&self, at: UVec2, _: &mut Scout) -> Pixel {
        let through = |spot| self.rays.through((at.as_dvec2() + spot) / self.size.as_dvec2());
        let colours = (0..self.samples).map(|k| self.colour(through(sample(k, self.samples))));
        let tree = &self.partition.tree;
        let hit = tree.cast(self.rays.origin, through(DVec2::splat(0.5)), HORIZON, |_| ());
        Pixel {
            colour: colours.sum::<Vec4>() / self.samples as f32,
            numeral: hit.map_or(Vec4::ZERO, |hit| numeral(tree.pieces[hit.piece].source)),
        }
    }
}

/// Hammersley's points in a pixel. No two share a row or a column, and a single one is its centre.
fn sample(number: u32, count: u32) -> DVec2 {
    let mirrored = f64::from(number.reverse_bits()) / 2.0_f64.powi(32);
    let across = (f64::from(number) + 0.5) / f64::from(count);
    DVec2::new(across, mirrored + 0.5 / f64::from(count.next_power_of_two()))
}

/// All that the picture depends on. The probe is not among it.
#[derive(Clone, Copy, PartialEq)]
struct Key {
    recipe: Recipe,
    camera: [Mat4; 2],
    lamp: DVec3,
    size: UVec2,
    samples: u32,
}

#[derive(Default)]
pub struct RayPicture {
    image: ProgressiveImage<Key, Pixel>,
    finished: Option<(Key, DebugTexture)>,
}

impl RayPicture {
    /// As much of the picture as this frame can wait for.
    pub fn refine(
        &mut self,
        frame: &Frame,
        partition: &Arc<Partition>,
        viewpoint: &Viewpoint,
        size: UVec2,
    ) -> Result<DebugTexture> {
        let (lamp, samples) = (lamp(frame.settings), frame.settings.int(&MSAA) as u32);
        let camera = [viewpoint.view, viewpoint.projection];
        let key = Key { recipe: partition.recipe, camera, lamp, size, samples };
        self.finished.take_if(|(kept, _)| *kept != key);
        if let Some((_, picture)) = &self.finished {
            return Ok(picture.clone());
        }
        let caster = Caster {
            partition: partition.clone(),
            rays: Rays::new(viewpoint),
            lamp,
            size,
            samples,
        };
        let is_finished = frame.trace_rays(&mut self.image, key, size, || Ok(|| caster))?;
        let colours = Vec::from_iter(self.image.pixels().map(|(_, pixel)| pixel.colour));
        let picture =
            debug_texture(frame.gl, "rays", gl::RGBA8, size, &colours, DisplayMode::Colour)?;
        self.finished = is_finished.then(|| (key, picture.clone()));
        Ok(picture)
    }

    /// What the rays of the last [`refine`](Self::refine) hit.
    pub fn numbers(&self, size: UVec2) -> Numbers {
        Numbers { size, pixels: self.image.pixels().map(|(_, pixel)| pixel.numeral).collect() }
    }
}
