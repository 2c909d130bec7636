//! Whitted's recursion: a hit is lit by Phong's model, and sends on a reflected and a refracted ray.

use glam::{DVec3, Vec3};

use super::ray::{Ray, Span};
use super::search::{Geometry, TraceState};
use crate::geometry::light::Light;

#[derive(Clone, Copy, Default)]
pub struct Material {
    /// The share of ambient and of direct light that is scattered.
    pub colour: Vec3,
    /// With a second colour, the two make a chequerboard of unit squares in x and y.
    pub chequer: Option<Vec3>,
    pub highlight: f32,
    pub exponent: i32,
    /// kr and kt: what the reflected and the refracted ray count for.
    pub reflection: f32,
    pub transmission: f32,
    /// The refractive index inside, where the normals point away from.
    pub index: f64,
}

/// Which rays are sent, and which hits count.
#[derive(Clone, Copy, PartialEq)]
pub struct TraceOptions {
    /// The deepest level that is traced. The eye's rays are level 0.
    pub depth: u32,
    /// A ray that would count for less than this in the pixel is not sent.
    pub cutoff: f32,
    pub has_shadows: bool,
    /// Nearer hits are taken to be the ray's own starting point, moved by rounding.
    pub epsilon: f64,
}

pub struct World {
    pub geometry: Geometry,
    /// One for each object.
    pub materials: Vec<Material>,
    pub lights: Vec<Light>,
    /// The colour of a ray that hits nothing, by its direction.
    pub sky: fn(Vec3) -> Vec3,
    /// The distance at which haze has blended a hit 63% of the way to the sky's colour.
    pub haze: f64,
    pub options: TraceOptions,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum RayKind {
    Primary,
    Reflected,
    Refracted,
    Shadow,
}

/// One ray of a pixel's tree.
#[derive(Clone, Copy)]
pub struct Branch {
    pub kind: RayKind,
    pub ray: Ray,
    pub level: u32,
    /// The product of the kr and kt on the way from the eye.
    pub weight: f32,
    /// How far it got, if it hit something.
    pub length: Option<f64>,
}

impl World {
    /// The light that comes back along a ray from the eye. `log` is told of every ray sent.
    pub fn trace(&self, ray: Ray, state: &mut TraceState, log: &mut impl FnMut(Branch)) -> Vec3 {
        let primary = Branch { kind: RayKind::Primary, ray, level: 0, weight: 1.0, length: None };
        self.follow(primary, state, log)
    }

    fn follow(&self, branch: Branch, state: &mut TraceState, log: &mut impl FnMut(Branch)) -> Vec3 {
        let Branch { ray, level, weight, .. } = branch;
        let hit = self.geometry.nearest(&ray, Span::beyond(self.options.epsilon), state);
        log(Branch { length: hit.map(|hit| hit.t), ..branch });
        let sky = || (self.sky)(ray.direction.as_vec3());
        let Some(hit) = hit else { return sky() };

        let (point, material) = (ray.at(hit.t), &self.materials[hit.part.object]);
        let outward = hit.part.shape.normal(point, hit.uv);
        let is_leaving = outward.dot(ray.direction) > 0.0;
        let (normal, ratio) =
            if is_leaving { (-outward, material.index) } else { (outward, 1.0 / material.index) };
        let mut colour = self.local(&branch, point, normal, material, state, log);

        let refracted =
            (material.transmission > 0.0).then(|| refract(ray.direction, normal, ratio)).flatten();
        // In total internal reflection, the refracted ray's share goes to the reflected one.
        let trapped = if refracted.is_none() { material.transmission } else { 0.0 };
        for (kind, direction, share) in [
            (
                RayKind::Reflected,
                Some(ray.direction.reflect(normal)),
                material.reflection + trapped,
            ),
            (RayKind::Refracted, refracted, material.transmission),
        ] {
            let (level, weight) = (level + 1, weight * share);
            let is_worth_it =
                level <= self.options.depth && weight > 0.0 && weight >= self.options.cutoff;
            if let Some(direction) = direction.filter(|_| is_worth_it) {
                let next =
                    Branch { kind, ray: Ray::new(point, direction), level, weight, length: None };
                colour += share * self.follow(next, state, log);
            }
        }
        colour.lerp(sky(), 1.0 - (-(hit.t / self.haze).powi(3) as f32).exp())
    }

    /// Phong's model, with a shadow ray to each light that is on the side we see.
    fn local(
        &self,
        arriving: &Branch,
        point: DVec3,
        normal: DVec3,
        material: &Material,
        state: &mut TraceState,
        log: &mut impl FnMut(Branch),
    ) -> Vec3 {
        let is_odd_square = || (point.x.floor() + point.y.floor()) % 2.0 != 0.0;
        let colour = material.chequer.filter(|_| is_odd_square()).unwrap_or(material.colour);
        let mut sum = Vec3::ZERO;
        for light in &self.lights {
            sum += light.ambient * colour;
            let (ray, distance) = towards(light, point);
            let cosine = normal.dot(ray.direction) as f32;
            if cosine <= 0.0 {
                continue;
            }
            if self.options.has_shadows {
                let span = Span { near: self.options.epsilon, far: distance };
                let length = self.geometry.blocker(&ray, span, state).map(|hit| hit.t);
                log(Branch { kind: RayKind::Shadow, ray, length, ..*arriving });
                if length.is_some() {
                    continue;
                }
            }
            let alignment =
                ray.direction.reflect(normal).dot(arriving.ray.direction).max(0.0) as f32;
            let highlight = material.highlight * alignment.powi(material.exponent);
            sum += attenuation(light, distance).min(1.0)
                * light.direct
                * (colour * cosine + highlight);
        }
        sum
    }
}

/// Snell's law. The normal faces the ray, and `ratio` is the index left over the index entered.
/// Past the critical angle there is no refracted ray.
pub fn refract(direction: DVec3, normal: DVec3, ratio: f64) -> Option<DVec3> {
    let arriving = -normal.dot(direction);
    let leaving_squared = 1.0 - ratio * ratio * (1.0 - arriving * arriving);
    (leaving_squared >= 0.0)
        .then(|| ratio * (direction + arriving * normal) - leaving_squared.sqrt() * normal)
}

/// The ray from a point to a light, and how far that is.
pub fn towards(light: &Light, point: DVec3) -> (Ray, f64) {
    let position = light.position.as_dvec4();
    if position.w == 0.0 {
        return (Ray::new(point, position.truncate()), f64::INFINITY);
    }
    let way = position.truncate() / position.w - point;
    (Ray::new(point, way), way.length())
}

/// The share of a light that is left at a distance. A light at infinity does not dim.
pub fn attenuation(light: &Light, distance: f64) -> f32 {
    let r = distance as f32;
    if r.is_finite() { 1.0 / light.attenuation.dot(Vec3::new(1.0, r, r * r)) } else { 1.0 }
}
