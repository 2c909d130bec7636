//! Surfaces f(x, y, z) = 0, where f is a polynomial. Along a ray, f is a polynomial in t.

use glam::{DAffine3, DVec3};

use super::roots::roots;
use crate::tracer::ray::{Bounds, Ray, Span};

/// `(c, [i, j, k])` is c·xⁱ·yʲ·zᵏ.
pub type Term = (f64, [usize; 3]);

#[derive(Clone)]
pub struct Implicit {
    terms: Vec<Term>,
    /// The surface is cut off at ± this, in its own coordinates.
    reach: DVec3,
    from_world: DAffine3,
}

impl Implicit {
    const MAX_DEGREE: usize = 6;

    pub fn new(terms: &[Term], reach: DVec3, placement: DAffine3) -> Self {
        assert!(terms.iter().all(|(_, powers)| powers.iter().sum::<usize>() <= Self::MAX_DEGREE));
        Self { terms: terms.to_vec(), reach, from_world: placement.inverse() }
    }

    /// A tube of radius r along a circle of radius R about the z axis:
    /// (x² + y² + z² + R² − r²)² = 4R²(x² + y²).
    pub fn torus(centre_line: f64, tube: f64, placement: DAffine3) -> Self {
        let k = centre_line * centre_line - tube * tube;
        let radial = 2.0 * k - 4.0 * centre_line * centre_line;
        let terms = [
            (1.0, [4, 0, 0]),
            (1.0, [0, 4, 0]),
            (1.0, [0, 0, 4]),
            (2.0, [2, 2, 0]),
            (2.0, [2, 0, 2]),
            (2.0, [0, 2, 2]),
            (radial, [2, 0, 0]),
            (radial, [0, 2, 0]),
            (2.0 * k, [0, 0, 2]),
            (k * k, [0, 0, 0]),
        ];
        // The box must not touch the surface, or a root could fall on the very end of the span.
        let reach = 1.001 * DVec3::new(centre_line, centre_line, 0.0) + 1.001 * tube;
        Self::new(&terms, reach, placement)
    }

    fn own_bounds(&self) -> Bounds {
        Bounds { low: -self.reach, high: self.reach }
    }

    pub fn bounds(&self) -> Bounds {
        let to_world = self.from_world.inverse();
        Bounds::around((0..8).map(|k| to_world.transform_point3(self.own_bounds().corner(k))))
    }

    pub fn intersect(&self, ray: &Ray, span: Span) -> Option<f64> {
        let origin = self.from_world.transform_point3(ray.origin);
        let direction = self.from_world.transform_vector3(ray.direction);
        let Span { near, far } = self.own_bounds().clip(origin, direction.recip(), span)?;
        // From far away the coefficients would be huge, and rounding would swamp their sum.
        let polynomial = self.along(origin + near * direction, direction);
        roots(&polynomial, Span { near: 0.0, far: far - near }).first().map(|t| near + t)
    }

    /// The coefficients of f(origin + t·direction).
    fn along(&self, origin: DVec3, direction: DVec3) -> [f64; Self::MAX_DEGREE + 1] {
        let mut sum = [0.0; _];
        for &(coefficient, powers) in &self.terms {
            let (mut product, mut degree) = ([0.0; Self::MAX_DEGREE + 1], 0);
            product[0] = coefficient;
            for (axis, power) in powers.into_iter().enumerate() {
                for _ in 0..power {
                    degree += 1;
                    for k in (1..=degree).rev() {
                        product[k] = product[k] * origin[axis] + product[k - 1] * direction[axis];
                    }
                    product[0] *= origin[axis];
                }
            }
            sum.iter_mut().zip(product).for_each(|(sum, term)| *sum += term);
        }
        sum
    }

    /// The gradient's direction. The slope of f along an axis is the coefficient of t.
    pub fn normal(&self, point: DVec3) -> DVec3 {
        let point = self.from_world.transform_point3(point);
        let gradient = DVec3::from(DVec3::AXES.map(|axis| self.along(point, axis)[1]));
        (self.from_world.matrix3.transpose() * gradient).normalize_or(DVec3::Z)
    }
}
