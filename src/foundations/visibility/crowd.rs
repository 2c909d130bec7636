//! A crowd of teapots, tori and rods, each with its bounding volumes, and the camera that culls it.

use std::f64::consts::{PI, TAU};

use anyhow::{Context, Result};
use glam::camera::rh::proj::opengl;
use glam::{DAffine3, DMat3, DQuat, DVec2, DVec3, Mat4, Vec4};

use super::frustum::Frustum;
use super::paint::Triangles;
use super::params::{COUNT, DISTANCE, FAR, FIELD, NEAR, OBJECT, PAN, SEED};
use super::scenes::triangles;
use super::volume::{Cuboid, Volume, VolumeKind};
use crate::chapters::ch17_torus::product::torus;
use crate::foundations::shared::Mesh;
use crate::geometry::camera::Viewpoint;
use crate::geometry::hash::hash;
use crate::geometry::teapot::teapot;
use crate::gl::{self, Gl};
use crate::lesson::{Frame, Settings, Setup};

/// Where the camera looks at heading 0, in radians from the x axis.
pub const FIRST_BEARING: f64 = 0.6;

pub struct Object {
    shape: usize,
    pub place: DAffine3,
    /// Its bounding volumes, in the world.
    pub oriented: Cuboid,
    aligned: Cuboid,
    sphere: Volume,
}

impl Object {
    pub fn volume(&self, kind: VolumeKind) -> Volume {
        match kind {
            VolumeKind::Oriented => Volume::Box(self.oriented),
            VolumeKind::Aligned => Volume::Box(self.aligned),
            VolumeKind::Sphere => self.sphere,
        }
    }
}

pub struct Crowd {
    meshes: Vec<Mesh>,
    pub objects: Vec<Object>,
}

impl Crowd {
    pub fn new(gl: &Gl, settings: &Settings) -> Result<Self> {
        let shapes = [
            triangles(&teapot(), DVec3::splat(0.115), 3),
            triangles(&torus(0.2, 0.07), DVec3::ONE, 4),
            triangles(&torus(0.03, 0.025), DVec3::new(1.0, 1.0, 18.0), 3),
        ];
        let meshes = shapes.iter().map(|corners| Triangles::mesh(corners).upload(gl, "object"));
        let meshes = meshes.collect::<Result<_>>()?;
        let points = shapes.map(distinct);
        // These two turn with the object, so they are found once for each shape.
        let fitted =
            points.each_ref().map(|points| Cuboid::oriented(points).zip(Volume::sphere(points)));
        let object = |number: u32| {
            let (shape, place) = (number as usize % 3, place(settings, number));
            let (oriented, sphere) = fitted[shape]?;
            let aligned = Cuboid::along(place.matrix3.transpose(), &points[shape])?.moved(place);
            let (oriented, sphere) = (oriented.moved(place), sphere.moved(place));
            Some(Object { shape, place, oriented, aligned, sphere })
        };
        let objects: Option<_> = (0..settings.int(&COUNT) as u32).map(object).collect();
        Ok(Self { meshes, objects: objects.context("a shape has no points")? })
    }

    /// `setup` comes from [`solid`](super::paint::solid).
    pub fn draw(&self, frame: &Frame, setup: &mut Setup, number: usize, tint: Vec4) -> Result<()> {
        let Object { shape, place, .. } = self.objects[number];
        setup.uniform("model", Mat4::from(place.as_affine3())).uniform("tint", tint);
        frame.use_program(setup)?;
        self.meshes[shape].draw(gl::TRIANGLES);
        Ok(())
    }
}

/// Triangles share their corners, and a shared one must not weigh more in the covariance.
fn distinct(mut points: Vec<DVec3>) -> Vec<DVec3> {
    let mut seen = std::collections::HashSet::new();
    points.retain(|point| seen.insert((*point * 1e7).round().as_i64vec3()));
    points
}

/// The objects lie like a sunflower's seeds, which keeps them apart, each at a random height and
/// with a uniformly random turn.
pub fn place(settings: &Settings, number: u32) -> DAffine3 {
    let seed = settings.int(&SEED) as u32;
    let [height, share, first, second] =
        [0, 1, 2, 3].map(|k| f64::from(hash(4 * seed + k, number)));
    let radius = 5.4 * ((f64::from(number) + 0.5) / settings.value(&COUNT)).sqrt();
    // π(3 − √5) is the golden angle.
    let spot = radius * DVec2::from_angle(f64::from(number) * PI * (3.0 - 5.0_f64.sqrt()));
    let a = share.sqrt() * DVec2::from_angle(TAU * first);
    let b = (1.0 - share).sqrt() * DVec2::from_angle(TAU * second);
    let turn = DQuat::from_xyzw(a.x, a.y, b.x, b.y);
    DAffine3::from_rotation_translation(turn, spot.extend(0.2 + 1.6 * height))
}

/// The number of the object that the user has chosen.
pub fn chosen(settings: &Settings) -> usize {
    (settings.int(&OBJECT) % settings.int(&COUNT)) as usize
}

pub struct Camera {
    pub frustum: Frustum,
    /// From the frustum's frame, in which x is right, y up and z ahead.
    pub to_world: DAffine3,
}

impl Camera {
    pub fn new(settings: &Settings) -> Self {
        let tangent = (settings.value(&FIELD).to_radians() / 2.0).tan();
        let (near, far) = (settings.value(&NEAR), settings.value(&FAR));
        let ahead =
            DVec2::from_angle(FIRST_BEARING + f64::from(settings.driven_angle(&PAN))).extend(0.0);
        let axes = DMat3::from_cols(ahead.cross(DVec3::Z), DVec3::Z, ahead);
        let eye = DVec3::Z - settings.value(&DISTANCE) * ahead;
        Self {
            frustum: Frustum { tangents: DVec2::new(1.5, 1.0) * tangent, near, far },
            to_world: DAffine3::from_mat3_translation(axes, eye),
        }
    }

    /// The middle of the far plane, in the world.
    pub fn far_middle(&self) -> DVec3 {
        self.to_world.transform_point3(self.frustum.far * DVec3::Z)
    }

    /// A volume of the world in the frustum's frame.
    pub fn in_own_frame(&self, volume: &Volume) -> Volume {
        volume.moved(self.to_world.inverse())
    }

    /// The same camera as OpenGL takes it.
    pub fn viewpoint(&self) -> Viewpoint {
        let Frustum { tangents, near, far } = self.frustum;
        let (rim, flip) =
            ((tangents * near).as_vec2(), DAffine3::from_scale(DVec3::new(1.0, 1.0, -1.0)));
        Viewpoint {
            view: Mat4::from((flip * self.to_world.inverse()).as_affine3()),
            projection: opengl::frustum(-rim.x, rim.x, -rim.y, rim.y, near as f32, far as f32),
            eye: self.to_world.translation.as_vec3(),
        }
    }
}
