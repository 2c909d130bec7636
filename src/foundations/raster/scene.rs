//! The scenes, their lamp and their camera, as the settings describe them.

use glam::camera::rh::proj::opengl;
use glam::{Mat4, Quat, UVec2, Vec2, Vec3};

use super::camera::Camera;
use super::light::{Lamp, Lighting};
use super::params::{self, pick};
use super::solids::{self, Triangle};
use crate::geometry::camera::Viewpoint;
use crate::lesson::{Choice, Settings};
use crate::scene::stand_in;

pub fn triangles(settings: &Settings) -> Vec<Triangle> {
    let level = settings.int(&params::TESS) as usize;
    let put = |mut solid: Vec<Triangle>, hue: usize, matrix: Mat4| {
        match settings.chosen(&params::NORMALS).name() {
            "surface" => {}
            way => solids::average_normals(&mut solid, way == "groups"),
        }
        solids::placed(solid, hue, matrix)
    };
    let at = |scale: f32, place: [f32; 3]| {
        Mat4::from_scale_rotation_translation(Vec3::splat(scale), Quat::IDENTITY, place.into())
    };
    let tilt = Mat4::from_rotation_x(settings.real(&params::TILT).to_radians());
    let solids = match settings.chosen(&params::SCENE).name() {
        "cylinder" => vec![
            put(solids::cylinder(level), 4, at(1.05, [-2.3, 0.0, -0.4])),
            put(teapot_or_model(settings, level), 1, at(0.66, [0.95, 0.0, -0.2])),
        ],
        "chequer" => vec![put(solids::square(1), 0, at(2.45, [0.0, 0.0, 1.1]) * tilt)],
        "crossing" => {
            let plank = |length: f32, width: f32| Mat4::from_scale(Vec3::new(width, length, 1.0));
            let slope = Mat4::from_rotation_x(0.3) * tilt;
            vec![
                put(solids::square(1), 2, at(1.0, [0.0, 1.5, 0.6]) * plank(5.5, 1.1)),
                put(solids::square(1), 1, at(1.0, [0.0, 0.0, 0.6]) * slope * plank(2.2, 2.4)),
            ]
        }
        _ => vec![
            put(solids::square(4), 0, at(7.0, [0.0, 1.0, -0.01])),
            put(solids::cylinder(level), 4, at(0.85, [-2.9, 1.9, 0.0])),
            put(solids::cone(level), 5, at(0.95, [2.5, 2.6, 0.0])),
            put(teapot_or_model(settings, level), 1, at(0.82, [0.0, 0.2, 0.0])),
            put(solids::torus(level), 2, at(0.75, [-1.5, -2.1, 0.3])),
            put(solids::sphere(level), 3, at(0.62, [2.3, -1.4, 0.62])),
        ],
    };
    solids.concat()
}

/// The user's model stands on z = 0 as the teapot does, and takes about as much room.
fn teapot_or_model(settings: &Settings, level: usize) -> Vec<Triangle> {
    let Some(model) = stand_in(settings) else { return solids::teapot(level) };
    let lift = Mat4::from_translation(Vec3::Z * model.half_height);
    let matrix = Mat4::from_scale(Vec3::splat(2.4)) * lift * model.matrix;
    solids::placed(solids::patches(&model.shape, level), 1, matrix)
}

pub fn lighting(settings: &Settings) -> Lighting {
    let position = Vec3::new(-2.5, -5.5, 6.5);
    let lamps = [Lamp::Point, Lamp::Parallel, Lamp::Cone, Lamp::SoftCone, Lamp::Box];
    let ambient = settings.real(&params::AMBIENT);
    let middle = settings.eye.distance(settings.target);
    Lighting {
        lamp: pick(settings, &params::LIGHT, lamps),
        position,
        axis: -position.normalize(),
        // So a matt surface that faces the lamp shows exactly its own colour.
        intensity: 1.0 - ambient,
        ambient,
        attenuation: Vec3::Y * settings.real(&params::ATTENUATION),
        fog: settings.on(&params::FOG).then_some(Vec2::new(middle, middle + 7.0)),
    }
}

/// Always for the small frame buffer's shape, 4 : 3.
pub fn viewpoint(settings: &Settings, _size: UVec2) -> Viewpoint {
    let (degrees, near) = (settings.real(&params::FOV), settings.real(&params::NEAR));
    let far = settings.real(&params::FAR).max(near + 0.1);
    let mut viewpoint = settings.perspective(UVec2::new(4, 3), degrees, near, far);
    if settings.on(&params::PARALLEL) {
        let top = settings.eye.distance(settings.target) * (degrees.to_radians() / 2.0).tan();
        let right = top * 4.0 / 3.0;
        viewpoint.projection = opengl::orthographic(-right, right, -top, top, near, far);
    }
    viewpoint
}

pub fn camera(settings: &Settings) -> Camera {
    let width = settings.int(&params::RESOLUTION) as u32;
    let size = UVec2::new(4, 3) * width.div_ceil(4);
    Camera::new(viewpoint(settings, size), size)
}
