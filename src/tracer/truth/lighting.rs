//! The chapters' lighting model, written a second time: Lambert, Blinn and Phong, paint and bumps.

use std::sync::Arc;

use glam::{DVec2, DVec3, Mat4, Vec3, Vec4};

use crate::geometry::{light::Light, patches::Patches};
use crate::tracer::ray::Ray;
use crate::tracer::shapes::patch::Patch;
use crate::tracer::whitted::{attenuation, towards};

#[derive(Clone, Copy)]
pub struct Lamp {
    pub light: Light,
    pub casts_shadows: bool,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Highlights {
    #[default]
    None,
    /// As bright as a white light's, whatever the light.
    White,
    Tinted,
}

/// What a surface is made of.
#[derive(Clone, Copy, Default)]
pub struct Finish {
    pub diffuse: Vec3,
    pub specular: Vec3,
    pub shininess: f32,
    /// How many times stronger a highlight is in grazing light, and how soon that fades.
    pub grazing_gain: f32,
    pub grazing_exponent: f32,
    /// Light given off evenly, and light that falls off away from the normal by an exponent.
    pub glow: Vec3,
    pub beam: Vec3,
    pub beam_exponent: f32,
}

/// The colour, multiplied by its alpha, that covers the point (u, v) of the patch with a number.
pub type Paint = Arc<dyn Fn(usize, DVec2) -> Vec4 + Send + Sync>;

/// The height of bumps along the normal, over a patch's (u, v).
pub type Relief = Arc<dyn Fn(DVec2) -> f64 + Send + Sync>;

#[derive(Clone)]
pub struct Body {
    pub shape: Arc<[Patches]>,
    pub matrix: Mat4,
    pub finish: Finish,
    pub paint: Option<Paint>,
    pub relief: Option<Relief>,
}

/// A point of a surface as one ray sees it.
pub(super) struct SurfacePoint {
    point: DVec3,
    to_eye: Vec3,
    /// Tilted by the bumps.
    normal: Vec3,
    /// The same, turned to the side of the smooth surface that the ray came from.
    facing: Vec3,
    finish: Finish,
}

impl Body {
    pub(super) fn at(&self, patch: &Patch, uv: DVec2, point: DVec3, ray: &Ray) -> SurfacePoint {
        let mut tangents = patch.tangents(uv);
        let smooth = tangents.normal();
        let normal = self.relief.as_ref().map_or(smooth, |height| {
            const STEP: f64 = 1e-6;
            let slope = |along: DVec2| {
                (height(uv + STEP * along) - height(uv - STEP * along)) / (2.0 * STEP)
            };
            tangents.by_u += slope(DVec2::X) * smooth;
            tangents.by_v += slope(DVec2::Y) * smooth;
            tangents.normal()
        });
        let mut finish = self.finish;
        if let Some(paint) = &self.paint {
            let coat = paint(patch.number, uv);
            finish.diffuse = coat.truncate() + (1.0 - coat.w) * finish.diffuse;
        }
        let facing = if smooth.dot(ray.direction) < 0.0 { normal } else { -normal };
        let to_eye = -ray.direction.as_vec3();
        SurfacePoint { point, to_eye, normal: normal.as_vec3(), facing: facing.as_vec3(), finish }
    }
}

impl SurfacePoint {
    /// The light sent to the eye. `is_clear` says whether a ray gets so far without a hit.
    pub(super) fn light(
        &self,
        lamps: &[Lamp],
        highlights: Highlights,
        mut is_clear: impl FnMut(&Ray, f64) -> bool,
    ) -> Vec3 {
        let finish = &self.finish;
        let mut sum = finish.glow;
        if finish.beam != Vec3::ZERO {
            sum += finish.beam * self.normal.dot(self.to_eye).max(0.0).powf(finish.beam_exponent);
        }
        for Lamp { light, casts_shadows } in lamps {
            sum += finish.diffuse * light.ambient;
            let (ray, distance) = towards(light, self.point);
            let to_light = ray.direction.as_vec3();
            let cosine = self.facing.dot(to_light).min(1.0);
            if cosine <= 0.0 || (*casts_shadows && !is_clear(&ray, distance)) {
                continue;
            }
            let highlight = match highlights {
                Highlights::None => Vec3::ZERO,
                Highlights::White => self.highlight(to_light, cosine),
                Highlights::Tinted => self.highlight(to_light, cosine) * light.direct,
            };
            sum +=
                attenuation(light, distance) * cosine * (finish.diffuse * light.direct + highlight);
        }
        sum
    }

    fn highlight(&self, to_light: Vec3, cosine: f32) -> Vec3 {
        let Finish { specular, shininess, grazing_gain, grazing_exponent, .. } = self.finish;
        let halfway = (to_light + self.to_eye).normalize_or_zero();
        let gain = 1.0 + (grazing_gain - 1.0) * (1.0 - cosine).powf(grazing_exponent);
        specular * gain * self.facing.dot(halfway).max(0.0).powf(shininess)
    }
}
