//! A chapter's scene with none of its approximations: the patches themselves for triangles, rays
//! for the mirror's texture, and rays for the shadow maps.
//!
//! The lighting model is the chapter's own, so what differs from OpenGL's picture is the
//! approximations alone. For the same reason samples are averaged after gamma, as OpenGL's are.

mod lighting;

use glam::{UVec2, Vec3};

use super::progressive::PixelTracer;
use super::ray::{Pinhole, Ray, Span};
use super::sampling::Sampling;
use super::search::{Geometry, Part, SearchOptions, TraceState};
use super::shapes::{Shape, flat::Polygon, piece};
use crate::geometry::camera::Viewpoint;

pub use lighting::{Body, Finish, Highlights, Lamp, Paint, Relief};

/// A ray that leaves a surface ignores hits nearer than this.
const EPSILON: f64 = 1e-5;

/// Plain data, which each chapter adds to.
#[derive(Clone, Default)]
pub struct Truth {
    pub bodies: Vec<Body>,
    pub lamps: Vec<Lamp>,
    pub highlights: Highlights,
    /// The gamma-encoded colours at the bottom and the top of the picture.
    pub backdrop: [Vec3; 2],
    pub mirror: Option<Mirror>,
}

/// A flat mirror. Its colours are gamma-encoded.
#[derive(Clone)]
pub struct Mirror {
    /// Counter-clockwise as seen from the back.
    pub corners: [Vec3; 4],
    pub tint: Vec3,
    /// What empty space looks like in it.
    pub background: Vec3,
    pub back: Vec3,
}

/// Light as a screen takes it, with the exponent of `common/gamma.glsl`.
#[inline]
pub fn gamma_encode(light: Vec3) -> Vec3 {
    light.clamp(Vec3::ZERO, Vec3::ONE).powf(256.0 / 563.0)
}

/// A scene that is ready to be traced.
pub struct TruthTracer {
    truth: Truth,
    geometry: Geometry,
    camera: Pinhole,
    height: f64,
    sampling: Sampling,
}

impl TruthTracer {
    pub fn new(truth: Truth, viewpoint: &Viewpoint, size: UVec2, samples: u32) -> Self {
        let mut parts = Vec::new();
        let part = |object: usize, shape: Shape| Part { shape, object, casts_shadow: true };
        for (object, body) in truth.bodies.iter().enumerate() {
            let pieces = piece::pieces(&body.shape, body.matrix.as_dmat4());
            parts.extend(pieces.into_iter().map(|piece| part(object, Shape::Piece(piece))));
        }
        parts.extend(truth.mirror.iter().map(|mirror| {
            let corners = mirror.corners.iter().map(|corner| corner.as_dvec3()).collect();
            part(truth.bodies.len(), Shape::Polygon(Polygon::new(corners)))
        }));
        Self {
            geometry: Geometry::new(parts, SearchOptions::HIERARCHY),
            truth,
            camera: Pinhole::new(viewpoint, size),
            height: size.y.into(),
            sampling: Sampling::Rooks { count: samples },
        }
    }

    /// The gamma-encoded colour of what a ray hits. One flat mirror cannot see itself, so the
    /// recursion ends.
    fn colour(&self, ray: &Ray, state: &mut TraceState) -> Option<Vec3> {
        let hit = self.geometry.nearest(ray, Span::beyond(EPSILON), state)?;
        let point = ray.at(hit.t);
        if let Shape::Piece(piece) = &hit.part.shape {
            let surface = self.truth.bodies[hit.part.object].at(&piece.patch, hit.uv, point, ray);
            let is_clear = |ray: &Ray, far: f64| {
                self.geometry.blocker(ray, Span { near: EPSILON, far }, state).is_none()
            };
            let light = surface.light(&self.truth.lamps, self.truth.highlights, is_clear);
            return Some(gamma_encode(light));
        }
        // The only other shape is the mirror.
        let mirror = self.truth.mirror.as_ref()?;
        let backwards = hit.part.shape.normal(point, hit.uv);
        if ray.direction.dot(backwards) < 0.0 {
            return Some(mirror.back);
        }
        let reflected = Ray { origin: point, direction: ray.direction.reflect(backwards) };
        Some(mirror.tint * self.colour(&reflected, state).unwrap_or(mirror.background))
    }
}

impl PixelTracer for TruthTracer {
    type Pixel = [u8; 3];

    #[inline]
    fn pixel(&self, at: UVec2, state: &mut TraceState) -> [u8; 3] {
        let [bottom, top] = self.truth.backdrop;
        let colour = self.sampling.pixel(at, |point| {
            let backdrop = || bottom.lerp(top, (point.y / self.height) as f32);
            self.colour(&self.camera.ray(point), state).unwrap_or_else(backdrop)
        });
        (255.0 * colour + 0.5).as_u8vec3().to_array()
    }
}
