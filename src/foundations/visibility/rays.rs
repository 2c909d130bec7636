//! A picture with no rasteriser: rays through the tree for each pixel, and from each to the lamp.
//!
//! It is cast in the background, from coarse to fine, and kept until something in it changes.

use std::sync::Arc;

use anyhow::Result;
use glam::{DVec2, DVec3, Mat4, UVec2, Vec4};

use super::eye::Rays;
use super::id_buffer::{IdBuffer, id_colour};
use super::paint::{PLATE, floor_colour};
use super::params::lamp;
use super::partition::Partition;
use super::polygon::Plane;
use crate::foundations::shared::{TracedPicture, debug_texture, rgba};
use crate::geometry::camera::Viewpoint;
use crate::gl;
use crate::lesson::viewer::MSAA;
use crate::lesson::{DebugTexture, DisplayMode, Frame};
use crate::tracer::progressive::PixelTracer;
use crate::tracer::search::TraceState;

const FLOOR: Plane = Plane::level(0.0);
const HORIZON: f64 = 1e5;

/// Where a ray ends.
pub struct SurfaceHit {
    pub point: DVec3,
    /// On the side that the ray came from.
    normal: DVec3,
    /// There is none on the floor.
    piece: Option<usize>,
}

impl Partition {
    /// `visit` is told of each node that the ray enters.
    pub fn first_hit(
        &self,
        eye: DVec3,
        direction: DVec3,
        visit: impl FnMut(usize),
    ) -> Option<SurfaceHit> {
        let (t, normal, piece) = match self.tree.cast(eye, direction, HORIZON, visit) {
            Some(hit) => (hit.t, self.tree.pieces[hit.piece].plane.normal, Some(hit.piece)),
            None => (FLOOR.crossing(eye, direction).filter(|&t| t > 0.0)?, FLOOR.normal, None),
        };
        let normal = -normal * normal.dot(direction).signum();
        Some(SurfaceHit { point: eye + t * direction, normal, piece })
    }

    /// What keeps the lamp from a point. If its surface faces away, that is the point itself.
    pub fn occluder(
        &self,
        &SurfaceHit { point, normal, .. }: &SurfaceHit,
        lamp: DVec3,
    ) -> Option<DVec3> {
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

/// A colour, and the ID of the polygon at the pixel's centre.
type Pixel = (Vec4, Vec4);

impl Caster {
    fn colour(&self, direction: DVec3) -> Vec4 {
        let (partition, dark) = (&self.partition, rgba(PLATE));
        let Some(hit) = partition.first_hit(self.rays.origin, direction, |_| ()) else {
            return dark;
        };
        // The floor is dark, and needs more light for the shadows on it to show.
        let (colour, gain) = match hit.piece {
            Some(piece) => (rgba(partition.inks[piece]), 0.65),
            None => (floor_colour(hit.point), 2.0),
        };
        // Ambient light, stronger on what faces the eye, and then the lamp's if it gets there.
        let mut light = 0.3 - 0.18 * hit.normal.dot(direction);
        if colour != dark && partition.occluder(&hit, self.lamp).is_none() {
            light += gain * hit.normal.dot((self.lamp - hit.point).normalize()).sqrt();
        }
        dark.lerp(colour, light as f32).min(Vec4::ONE)
    }
}

impl PixelTracer for Caster {
    type Pixel = Pixel;

    fn pixel(&self, at: UVec2, _: &mut TraceState) -> Pixel {
        let through = |spot| self.rays.through((at.as_dvec2() + spot) / self.size.as_dvec2());
        let colours = (0..self.samples).map(|k| self.colour(through(sample(k, self.samples))));
        let tree = &self.partition.tree;
        let hit = tree.cast(self.rays.origin, through(DVec2::splat(0.5)), HORIZON, |_| ());
        let id = hit.map_or(Vec4::ZERO, |hit| id_colour(tree.pieces[hit.piece].source));
        (colours.sum::<Vec4>() / self.samples as f32, id)
    }
}

/// Hammersley's points in a pixel. No two share a row or a column, and a single one is its centre.
fn sample(number: u32, count: u32) -> DVec2 {
    let mirrored = f64::from(number.reverse_bits()) / 2.0_f64.powi(32);
    let across = (f64::from(number) + 0.5) / f64::from(count);
    DVec2::new(across, mirrored + 0.5 / f64::from(count.next_power_of_two()))
}

/// The partition's revision, the camera's matrices, the lamp, and the samples a pixel.
type Inputs = (u64, [Mat4; 2], DVec3, u32);

pub type RayPicture = TracedPicture<Inputs, Pixel, (DebugTexture, IdBuffer)>;

/// As much of the picture as this frame can wait for, and which polygon each pixel shows.
pub fn cast<'a>(
    frame: &Frame,
    picture: &'a mut RayPicture,
    (partition, revision): (Arc<Partition>, u64),
    viewpoint: &Viewpoint,
    size: UVec2,
) -> Result<&'a mut (DebugTexture, IdBuffer)> {
    let (lamp, samples) = (lamp(frame.settings), frame.settings.int(&MSAA) as u32);
    let inputs = (revision, [viewpoint.view, viewpoint.projection], lamp, samples);
    let caster = Caster { partition, rays: Rays::new(viewpoint), lamp, size, samples };
    picture.refine(frame, inputs, size, caster, |pixels| {
        let (colours, ids): (Vec<_>, _) = pixels.into_iter().unzip();
        let texture =
            debug_texture(frame.gl, "rays", gl::RGBA8, size, &colours, DisplayMode::Colour)?;
        Ok((texture, IdBuffer { size, pixels: ids }))
    })
}
