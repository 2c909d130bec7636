//! The scenes, their lamp, their camera and the pipeline's state, as the settings describe them.

use glam::camera::rh::proj::opengl;
use glam::{Mat4, Quat, UVec2, Vec2, Vec3};

use super::camera::{Camera, Culling};
use super::light::Lighting;
use super::params::{self, Normals, Scene, Stage};
use super::solids::{self, Triangle};
use super::state::Pipeline;
use super::texture::Chequer;
use crate::geometry::camera::Viewpoint;
use crate::lesson::Settings;
use crate::scene::stand_in;

pub fn triangles(settings: &Settings) -> Vec<Triangle> {
    let level = settings.int(&params::TESS) as usize;
    let put = |mut solid: Vec<Triangle>, hue: usize, matrix: Mat4| {
        match settings.chosen(&params::NORMALS) {
            Normals::Surface => {}
            way => solids::average_normals(&mut solid, way == Normals::Groups),
        }
        solids::placed(solid, hue, matrix)
    };
    let at = |scale: f32, place: [f32; 3]| {
        Mat4::from_scale_rotation_translation(Vec3::splat(scale), Quat::IDENTITY, place.into())
    };
    let tilt = Mat4::from_rotation_x(settings.real(&params::TILT).to_radians());
    let solids = match settings.chosen(&params::SCENE) {
        Scene::Cylinder => vec![
            put(solids::cylinder(level), 4, at(1.05, [-2.3, 0.0, -0.4])),
            put(teapot_or_model(settings, level), 1, at(0.66, [0.95, 0.0, -0.2])),
        ],
        Scene::Chequer => vec![put(solids::square(1), 0, at(2.45, [0.0, 0.0, 1.1]) * tilt)],
        Scene::Crossing => {
            let plank = |length: f32, width: f32| Mat4::from_scale(Vec3::new(width, length, 1.0));
            let slope = Mat4::from_rotation_x(0.3) * tilt;
            vec![
                put(solids::square(1), 2, at(1.0, [0.0, 1.5, 0.6]) * plank(5.5, 1.1)),
                put(solids::square(1), 1, at(1.0, [0.0, 0.0, 0.6]) * slope * plank(2.2, 2.4)),
            ]
        }
        Scene::Solids => vec![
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

fn lighting(settings: &Settings) -> Lighting {
    let position = Vec3::new(-2.5, -5.5, 6.5);
    let ambient = settings.real(&params::AMBIENT);
    let middle = settings.eye.distance(settings.target);
    Lighting {
        lamp: settings.chosen(&params::LIGHT),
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

pub fn pipeline<'a>(settings: &Settings, texture: &'a Chequer) -> Pipeline<'a> {
    let size = UVec2::new(4, 3) * (settings.int(&params::RESOLUTION) as u32).div_ceil(4);
    let culls = settings.chosen(&params::STAGE) != Stage::Tessellate;
    Pipeline {
        camera: Camera::new(viewpoint(settings, size), size),
        lighting: lighting(settings),
        specular: settings.real(&params::SPECULAR),
        exponent: settings.real(&params::EXPONENT),
        texture,
        culling: if culls { settings.chosen(&params::CULLING) } else { Culling::Off },
        clipper: settings.chosen(&params::CLIPPER),
        tints_cuts: settings.on(&params::CUTS),
        order: settings.chosen(&params::ORDER),
        rule: settings.chosen(&params::FILL),
        format: settings.chosen(&params::NUMBERS).format(),
        visibility: settings.chosen(&params::VISIBILITY),
        frame: settings.int(&params::FRAME) as u32,
        is_two_pass: settings.on(&params::TWO_PASS),
        shading: settings.chosen(&params::SHADING),
        has_linear_colours: settings.on(&params::LINEAR_COLOURS),
        texturing: settings.chosen(&params::TEXTURING),
        filter: settings.chosen(&params::FILTER),
    }
}
