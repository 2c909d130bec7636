//! A still life with one of each kind of shape, on a chequered floor at dusk.

use std::f64::consts::{PI, TAU};
use std::sync::{Arc, LazyLock};

use glam::{DAffine3, DMat4, DQuat, DVec2, DVec3, Vec3, Vec4};

use crate::foundations::shared::grid_cells;
use crate::geometry::light::Light;
use crate::geometry::patches::{Layout, Patches};
use crate::geometry::teapot;
use crate::tracer::search::Part;
use crate::tracer::shapes::flat::{Plane, Polygon, Triangle};
use crate::tracer::shapes::{Shape, Sphere, implicit::Implicit, patch::Patch, piece};
use crate::tracer::whitted::Material;

/// A low warm sun, and a cool lamp behind on the other side.
pub const LIGHTS: [Light; 2] = [
    Light::new(
        Vec4::new(-9.0, -7.0, 9.0, 1.0),
        Vec3::new(0.04, 0.05, 0.08),
        Vec3::new(1.2, 0.98, 0.7),
    ),
    Light::new(Vec4::new(8.0, -2.0, 9.0, 1.0), Vec3::ZERO, Vec3::new(0.1, 0.15, 0.28)),
];

pub fn sky(direction: Vec3) -> Vec3 {
    let (zenith, middle, horizon) =
        (Vec3::new(0.02, 0.05, 0.2), Vec3::new(0.14, 0.24, 0.52), Vec3::new(1.0, 0.6, 0.34));
    let height = direction.z.max(0.0);
    middle.lerp(zenith, height).lerp(horizon, (-16.0 * height).exp())
}

/// What the parameters say about the materials.
#[derive(Clone, Copy, PartialEq)]
pub struct MaterialParams {
    pub reflection: f32,
    pub transmission: f32,
    pub index: f64,
}

#[derive(Clone, Copy, PartialEq)]
pub enum MaterialKind {
    Floor,
    Mirror,
    Glass,
    Glaze(Vec3),
}

pub struct Object {
    pub kind: MaterialKind,
    /// What the tracer sees.
    shapes: Vec<Shape>,
    /// What OpenGL draws in its place.
    pub mesh: Vec<Triangle>,
}

impl Object {
    pub fn material(
        &self,
        MaterialParams { reflection, transmission, index }: MaterialParams,
    ) -> Material {
        let polished = |colour: Vec3, share: f32| Material {
            colour,
            highlight: 0.8,
            exponent: 90,
            reflection: share * reflection,
            index,
            ..Material::default()
        };
        match self.kind {
            MaterialKind::Floor => Material {
                chequer: Some(Vec3::new(0.015, 0.02, 0.035)),
                highlight: 0.0,
                ..polished(Vec3::new(0.62, 0.58, 0.52), 0.2)
            },
            MaterialKind::Mirror => polished(Vec3::splat(0.02), 1.0),
            MaterialKind::Glass => {
                Material { transmission, ..polished(Vec3::new(0.0, 0.015, 0.02), 0.15) }
            }
            MaterialKind::Glaze(colour) => polished(colour, 0.08),
        }
    }
}

pub static OBJECTS: LazyLock<Vec<Object>> = LazyLock::new(|| {
    let at = |x: f64, y: f64, z: f64, tilt: f64, turn: f64| {
        let rotation =
            DQuat::from_rotation_z(turn.to_radians()) * DQuat::from_rotation_x(tilt.to_radians());
        DAffine3::from_rotation_translation(rotation, DVec3::new(x, y, z))
    };
    let floor = Shape::Plane(Plane { normal: DVec3::Z, offset: 0.0 });
    vec![
        Object { kind: MaterialKind::Floor, shapes: vec![floor], mesh: Vec::new() },
        ball(MaterialKind::Mirror, -1.35, 1.5, 1.2),
        ball(MaterialKind::Glass, 0.4, -2.2, 0.78),
        glazed([0.7, 0.04, 0.03], pot(at(1.75, 0.9, 0.0, 0.0, -20.0))),
        glazed([0.9, 0.55, 0.06], star(at(-2.65, -0.9, 0.65, 90.0, 25.0))),
        glazed([0.02, 0.45, 0.5], torus(at(-1.35, -2.6, 0.19, 0.0, 0.0))),
        glazed([0.33, 0.13, 0.6], hyperboloid(at(-4.1, 3.4, 1.2, 0.0, 0.0))),
        glazed([0.2, 0.55, 0.1], saddle(at(2.2, -2.0, 0.28, 0.0, 20.0))),
        glazed([0.12, 0.3, 0.85], sail(at(4.2, 4.6, 0.0, 0.0, -30.0))),
    ]
});

/// The shapes of all the objects.
pub static PARTS: LazyLock<Arc<Vec<Part>>> = LazyLock::new(|| {
    let parts = OBJECTS.iter().enumerate().flat_map(|(object, Object { kind, shapes, .. })| {
        let casts_shadow = *kind != MaterialKind::Glass;
        shapes.iter().map(move |shape| Part { shape: shape.clone(), object, casts_shadow })
    });
    Arc::new(parts.collect())
});

type ShapesAndMesh = (Vec<Shape>, Vec<Triangle>);

fn glazed(colour: [f32; 3], (shapes, mesh): ShapesAndMesh) -> Object {
    Object { kind: MaterialKind::Glaze(colour.into()), shapes, mesh }
}

/// 2 × `steps`² triangles on a surface over the unit square, with its normals.
fn sheet(steps: u32, point: impl Fn(DVec2) -> DVec3) -> Vec<Triangle> {
    let vertex = |uv: DVec2| {
        // The normal comes from differences, taken just inside the edge, which may be a pole.
        let inside = uv.clamp(DVec2::splat(1e-3), DVec2::splat(0.999));
        let [by_u, by_v] = DVec2::AXES.map(|axis| point(inside + 1e-5 * axis) - point(inside));
        (point(uv), by_u.cross(by_v).normalize())
    };
    let triangle = |ends: [DVec2; 3]| {
        let ends = ends.map(vertex);
        Triangle { corners: ends.map(|end| end.0), normals: ends.map(|end| end.1) }
    };
    grid_cells(steps, steps).flat_map(|[a, b, c, d]| [[a, b, c], [a, c, d]]).map(triangle).collect()
}

/// A profile of points (r, z), turned about the z axis.
fn revolved(place: DAffine3, profile: impl Fn(f64) -> DVec2) -> Vec<Triangle> {
    sheet(28, |uv| {
        let DVec2 { x: radius, y: z } = profile(uv.y);
        place.transform_point3((radius * DVec2::from_angle(TAU * uv.x)).extend(z))
    })
}

fn ball(kind: MaterialKind, x: f64, y: f64, radius: f64) -> Object {
    // Lifted slightly, so that the floor and the ball do not share a point.
    let centre = DVec3::new(x, y, radius + 1e-3);
    let mesh = revolved(DAffine3::from_translation(centre), |v| {
        radius * DVec2::from_angle(PI * (v - 0.5))
    });
    Object { kind, shapes: vec![Shape::Sphere(Sphere { centre, radius })], mesh }
}

/// The teapot as triangles, which gives the accelerators thousands of shapes to sort.
fn pot(place: DAffine3) -> ShapesAndMesh {
    let matrix = DMat4::from(place) * DMat4::from_scale(DVec3::new(0.55, 0.55, 0.64));
    let patches = teapot::teapot();
    let patches = (0..patches.count()).map(|number| Patch::new(&patches, number, matrix));
    let mesh: Vec<Triangle> = patches.flat_map(|patch| sheet(7, |uv| patch.at(uv).point)).collect();
    (mesh.iter().cloned().map(Shape::Triangle).collect(), mesh)
}

/// A prism with two concave faces.
fn star(place: DAffine3) -> ShapesAndMesh {
    let corner = |k: u32, z: f64| {
        let radius = if k.is_multiple_of(2) { 0.8 } else { 0.38 };
        let angle = TAU * (0.25 + f64::from(k) / 10.0);
        place.transform_point3((radius * DVec2::from_angle(angle)).extend(z))
    };
    let front = (0..10).map(|k| corner(k, 0.15)).collect();
    let back = (0..10).rev().map(|k| corner(k, -0.15)).collect();
    let side =
        |k: u32| vec![corner(k, -0.15), corner(k + 1, -0.15), corner(k + 1, 0.15), corner(k, 0.15)];
    let faces: Vec<Polygon> =
        [front, back].into_iter().chain((0..10).map(side)).map(Polygon::new).collect();
    // Every corner of a star can be seen from its middle, so a fan from there covers it.
    let fan = |Polygon { plane, corners }: &Polygon| {
        let (middle, count) = (corners.iter().sum::<DVec3>() / corners.len() as f64, corners.len());
        let blade = |k: usize| Triangle {
            corners: [middle, corners[k], corners[(k + 1) % count]],
            normals: [plane.normal; 3],
        };
        (0..count).map(blade).collect::<Vec<_>>()
    };
    let mesh = faces.iter().flat_map(fan).collect();
    (faces.into_iter().map(Shape::Polygon).collect(), mesh)
}

/// Of degree 4.
fn torus(place: DAffine3) -> ShapesAndMesh {
    let (centre_line, tube) = (0.48, 0.19);
    let mesh = revolved(place, |v| centre_line * DVec2::X + tube * DVec2::from_angle(TAU * v));
    (vec![Shape::Implicit(Implicit::torus(centre_line, tube, place))], mesh)
}

/// The quadric x² + y² = 0.3 z² + 0.1.
fn hyperboloid(place: DAffine3) -> ShapesAndMesh {
    let terms = [(1.0, [2, 0, 0]), (1.0, [0, 2, 0]), (-0.3, [0, 0, 2]), (-0.1, [0, 0, 0])];
    let mesh = revolved(place, |v| {
        let z = 2.4 * v - 1.2;
        DVec2::new((0.3 * z * z + 0.1).sqrt(), z)
    });
    (vec![Shape::Implicit(Implicit::new(&terms, DVec3::new(0.75, 0.75, 1.2), place))], mesh)
}

/// The monkey saddle, a cubic: z = 0.8 (x³ − 3xy²).
fn saddle(place: DAffine3) -> ShapesAndMesh {
    let terms = [(0.8, [3, 0, 0]), (-2.4, [1, 2, 0]), (-1.0, [0, 0, 1])];
    let mesh = sheet(16, |uv| {
        let DVec2 { x, y } = 1.1 * (uv - 0.5);
        place.transform_point3(DVec3::new(x, y, 0.8 * x * (x * x - 3.0 * y * y)))
    });
    (vec![Shape::Implicit(Implicit::new(&terms, DVec3::new(0.55, 0.55, 0.3), place))], mesh)
}

/// One bicubic patch, which is intersected as it is.
fn sail(place: DAffine3) -> ShapesAndMesh {
    let point = |k: usize| {
        let (i, j) = (k / 4, k % 4);
        let (swing, height) =
            ([0.0, 1.5, -1.5, 0.0][i] * [1.0, 0.2, 0.6, 1.3][j], [2.7, 3.3, 2.0, 2.5][i]);
        [0.8 * (i as f32 - 1.5), swing + [0.0, 0.5, 0.5, -0.3][j], height * j as f32 / 3.0]
    };
    let (points, layout) = ((0..16).flat_map(point).collect(), Layout::Indexed((0..16).collect()));
    let sail = Patches::new([3, 3], 3, points, layout).expect("16 points make a bicubic patch");
    let patch = Patch::new(&sail, 0, place.into());
    let pieces = piece::pieces(&[sail], place.into()).into_iter().map(Shape::Piece);
    (pieces.collect(), sheet(16, |uv| patch.at(uv).point))
}
