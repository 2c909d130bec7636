//! Five ways to describe a camera, each turned into its chain of factors.

use anyhow::{Result, ensure};
use glam::{Mat4, Vec2, Vec3};

use super::chain::{Chain, Factor};
use super::matrices::{self, Rectangle};
use super::params::{self, Camera, rectangle, vector};
use crate::lesson::Settings;

pub fn chain(settings: &Settings) -> Result<Chain> {
    match settings.chosen(&params::CAMERA) {
        Camera::A => by_focal_length(settings),
        Camera::B => general(settings, true),
        Camera::C => general(settings, false),
        Camera::Perspective => look_at(settings, true),
        Camera::Orthographic => look_at(settings, false),
    }
}

fn near_and_far(settings: &Settings) -> Result<(f32, f32)> {
    let (near, far) = (settings.real(&params::NEAR), settings.real(&params::FAR));
    ensure!(far - near > 1e-3, "far must be greater than near");
    Ok((near, far))
}

/// OpenGL's custom: a view matrix of two factors, then one projection.
#[doc(alias = "gluLookAt", alias = "gluPerspective")]
fn look_at(settings: &Settings, is_perspective: bool) -> Result<Chain> {
    let (eye, (near, far)) = (vector(settings, &params::EYE), near_and_far(settings)?);
    let back = eye - vector(settings, &params::CENTRE);
    let sides = |top: f32| Rectangle::centred(top * Vec2::new(settings.real(&params::ASPECT), 1.0));
    let projection = if is_perspective {
        let top = near * (settings.real(&params::FOV).to_radians() / 2.0).tan();
        Factor::new("Frustum", "open", matrices::frustum(sides(top), near, far))
    } else {
        let top = settings.real(&params::HEIGHT) / 2.0;
        Factor::new("Ortho", "scale", matrices::ortho(sides(top), near, far))
    };
    let factors = vec![
        Factor::new("Tr(-eye)", "move", Mat4::from_translation(-eye)),
        Factor::new("Rows", "turn", matrices::axes(back, vector(settings, &params::UP))?),
        projection,
    ];
    let on_plane = eye - near * back.normalize();
    Ok(Chain { factors, eye: is_perspective.then_some(eye), on_plane })
}

/// Sojka's example A: a centre, a normal and a focal length. It has no view volume, but a depth
/// buffer needs one, so the last factor is ours.
fn by_focal_length(settings: &Settings) -> Result<Chain> {
    let (eye, normal) = (vector(settings, &params::EYE), vector(settings, &params::NORMAL));
    let (f, (near, far)) = (settings.real(&params::FOCAL), near_and_far(settings)?);
    // Looking along z, nothing is upright, so the world's x points right.
    let axes = matrices::axes(normal, Vec3::Z)
        .or_else(|_| matrices::axes(normal, normal.cross(Vec3::X)))?;
    let depth = |distance: f32| f * (f - distance) / distance;
    let factors = vec![
        Factor::new("Tr(-P)", "move", Mat4::from_translation(-eye)),
        Factor::new("Rows", "turn", axes),
        Factor::new("Tr(f)", "move", Mat4::from_translation(f * Vec3::Z)),
        Factor::new("Cen", "open", matrices::central(f)),
        Factor::new("G", "cube", matrices::into_cube(depth(near), depth(far))),
    ];
    Ok(Chain { factors, eye: Some(eye), on_plane: eye - f * normal.normalize() })
}

/// Sojka's examples B and C, the cameras of PHIGS. The eye, the window and the two planes are
/// given in the view plane's own frame, so the volume may lean.
fn general(settings: &Settings, is_perspective: bool) -> Result<Chain> {
    let (vrp, prp) = (vector(settings, &params::VRP), vector(settings, &params::PRP));
    let (front, back) = (settings.real(&params::FRONT), settings.real(&params::BACK));
    let window = rectangle(settings, &params::PLANE_WINDOW);
    let axes = matrices::axes(vector(settings, &params::NORMAL), vector(settings, &params::UP))?;
    ensure!(!window.is_empty(), "the window from u-min, v-min to u-max, v-max is empty");
    ensure!(prp.z > 1e-3, "prp-z must be positive: the eye is before the view plane");
    ensure!(prp.z - front > 1e-3, "front must be less than prp-z");
    ensure!(front - back > 1e-3, "back must be less than front");

    let direction = window.low.midpoint(window.high).extend(0.0) - prp;
    let depth_scale = -1.0 / (direction.z + back);
    // A pyramid is to be two wide at its base, where it is wider than at the window.
    let narrowing = if is_perspective { direction.z / (direction.z + back) } else { 1.0 };
    let scale = (2.0 * narrowing / window.size()).extend(depth_scale);
    let into_box = matrices::into_box(depth_scale * (direction.z + front), is_perspective);
    let factors = vec![
        Factor::new("M1", "move", Mat4::from_translation(-vrp)),
        Factor::new("M2", "turn", axes),
        Factor::new("M3", "move", Mat4::from_translation(-prp)),
        Factor::new("M4", "shear", matrices::parallel(direction)),
        Factor::new("M5", "scale", Mat4::from_scale(scale)),
        Factor::new("M6", if is_perspective { "open" } else { "stretch" }, into_box),
        Factor::new("G", "cube", matrices::into_cube(0.0, -1.0)),
    ];
    let eye = vrp + axes.transpose().transform_vector3(prp);
    Ok(Chain { factors, eye: is_perspective.then_some(eye), on_plane: vrp })
}
