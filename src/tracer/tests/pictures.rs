//! From hits to pixels: the recursion, antialiasing, and the image.

use std::sync::mpsc;
use std::time::Instant;

use anyhow::Result;
use glam::{DVec2, DVec3, UVec2, Vec3, Vec4};

use super::{assert_close, parts, ray};
use crate::geometry::light::Light;
use crate::testing::assert_near;
use crate::tracer::progressive::{PixelTracer, ProgressiveImage, trace_image};
use crate::tracer::ray::Ray;
use crate::tracer::sampling::Sampling;
use crate::tracer::search::{Geometry, Part, SearchOptions, TraceState};
use crate::tracer::shapes::{Shape, Sphere, flat::Plane};
use crate::tracer::whitted::{Material, RayKind, TraceOptions, World, refract};

fn level(z: f64, normal: f64) -> Shape {
    Shape::Plane(Plane { normal: normal * DVec3::Z, offset: normal * z })
}

/// All of one material, under a black sky.
fn world(parts: Vec<Part>, material: Material, light: Light) -> World {
    World {
        materials: vec![material; parts.len()],
        geometry: Geometry::new(parts, SearchOptions::HIERARCHY),
        lights: vec![light],
        sky: |_| Vec3::ZERO,
        haze: f64::INFINITY,
        options: TraceOptions { depth: 3, cutoff: 0.0, has_shadows: true, epsilon: 1e-6 },
    }
}

/// The red light, and each ray's kind and weight.
fn trace(world: &World, ray: Ray) -> (f32, Vec<(RayKind, f32)>) {
    let mut tree = Vec::new();
    (
        world
            .trace(ray, &mut TraceState::default(), &mut |branch| {
                tree.push((branch.kind, branch.weight))
            })
            .x,
        tree,
    )
}

#[test]
fn refraction_follows_snell_up_to_the_critical_angle() {
    let arriving = DVec3::new(1.0, 0.0, -1.0).normalize();
    let inside = refract(arriving, DVec3::Z, 1.0 / 1.5).unwrap();
    assert_close(inside.to_array(), &[0.471405, 0.0, -0.881917]);
    assert_close(refract(inside, DVec3::Z, 1.5).unwrap().to_array(), &arriving.to_array());
    let gets_out = |degrees: f64| {
        refract(DVec3::NEG_Z.rotate_y(degrees.to_radians()), DVec3::Z, 1.5).is_some()
    };
    assert_eq!([0.0, 41.8103, 41.8104, 45.0].map(gets_out), [true, true, false, false]);
}

#[test]
fn a_pane_passes_a_ray_on_unturned_and_reflects_what_it_traps() {
    let glass = Material { reflection: 0.0, transmission: 0.5, index: 1.5, ..Material::default() };
    let mut pane = world(
        parts([level(0.0, 1.0), level(-1.0, -1.0)]),
        glass,
        Light::new(Vec4::Z, Vec3::ZERO, Vec3::ZERO),
    );
    (pane.sky, pane.options.has_shadows) = (|direction| direction, false);
    let (light, tree) = trace(&pane, ray([0.0, 0.0, 1.0], [0.6, 0.0, -0.8]));
    assert_near(light, 0.25 * 0.6, 1e-6);
    assert_eq!(
        tree,
        [(RayKind::Primary, 1.0), (RayKind::Refracted, 0.5), (RayKind::Refracted, 0.25)]
    );
    let (_, trapped) = trace(&pane, ray([0.0, 0.0, -0.5], [1.0, 0.0, -1.0]));
    assert_eq!(trapped[1..], [0.5, 0.25, 0.125].map(|weight| (RayKind::Reflected, weight)));
}

#[test]
fn facing_mirrors_stop_at_the_depth_or_at_the_cutoff() {
    let mirror = Material { colour: Vec3::ONE, reflection: 0.5, ..Material::default() };
    let mut hall = world(
        parts([level(0.0, 1.0), level(2.0, -1.0)]),
        mirror,
        Light::new(Vec4::X, Vec3::splat(0.2), Vec3::ZERO),
    );
    for (depth, cutoff, expected, hits) in
        [(0, 0.0, 0.2, 1), (3, 0.0, 0.375, 4), (50, 0.01, 0.396875, 7), (50, 0.0, 0.4, 51)]
    {
        hall.options = TraceOptions { depth, cutoff, ..hall.options };
        let (light, tree) = trace(&hall, ray([0.0, 0.0, 1.0], [0.0, 0.0, 1.0]));
        assert_near(light, expected, 1e-6);
        assert_eq!(tree.len(), hits);
    }
}

#[test]
fn only_an_opaque_object_before_the_light_casts_a_shadow() {
    // The light is 30° from the normal and 8 away, where it is dimmed to a half.
    let to_light = DVec3::Z.rotate_y(30.0_f64.to_radians());
    let light = Light::new((8.0 * to_light).as_vec3().extend(1.0), Vec3::splat(0.1), Vec3::ONE);
    let paint =
        Material { colour: Vec3::splat(0.4), highlight: 0.6, exponent: 2, ..Material::default() };
    let with_ball = |distance: f64, casts_shadow: bool| {
        let mut parts = parts([
            level(0.0, 1.0),
            Shape::Sphere(Sphere { centre: distance * to_light, radius: 0.5 }),
        ]);
        parts[1].casts_shadow = casts_shadow;
        let light = Light { attenuation: Vec3::new(0.0, 0.25, 0.0), ..light };
        trace(&world(parts, paint, light), ray([0.0, 0.0, 1.0], [0.0, 0.0, -1.0])).0
    };
    let lit = 0.04 + 0.5 * (0.4 * 0.866025 + 0.6 * 0.75);
    assert_near(
        Vec3::new(with_ball(4.0, true), with_ball(4.0, false), with_ball(9.0, true)),
        [0.04, lit, lit],
        1e-6,
    );
}

/// The value of a pixel that is white left of x = 0.3, and where it was sampled.
fn edge(sampling: Sampling, pixel: UVec2) -> (f32, Vec<DVec2>) {
    let mut samples = Vec::new();
    let colour = sampling.pixel(pixel, |point| {
        samples.push(point - pixel.as_dvec2());
        Vec3::splat(f32::from(point.x - f64::from(pixel.x) < 0.3))
    });
    (colour.x, samples)
}

#[test]
fn adaptive_sampling_closes_in_on_an_edge() {
    let with_limit = |limit| edge(Sampling::Adaptive { threshold: 0.1, limit }, UVec2::new(7, 3));
    let found = [0, 1, 2, 3].map(with_limit).map(|(value, samples)| (value, samples.len()));
    assert_eq!(found, [(0.5, 4), (0.25, 9), (0.375, 18), (0.3125, 35)]);
    assert_eq!(edge(Sampling::Regular { side: 4 }, UVec2::ZERO).0, 0.25);
}

#[test]
fn jitter_stays_in_its_cells_and_is_right_on_average() {
    let pixels =
        (0..4096).map(|k| edge(Sampling::Jittered { side: 2 }, UVec2::new(k % 64, k / 64)));
    let (values, samples): (Vec<f32>, Vec<Vec<DVec2>>) = pixels.unzip();
    // The mean's standard deviation is 0.0027.
    assert_near(values.iter().sum::<f32>() / 4096.0, 0.3, 0.01);
    let cells = [DVec2::ZERO, DVec2::X, DVec2::Y, DVec2::ONE];
    assert!(samples.iter().all(|four| four.iter().map(|sample| (2.0 * sample).floor()).eq(cells)));
}

/// Each pixel holds its place and this number.
struct Numbered(u32);

impl PixelTracer for Numbered {
    type Pixel = [u32; 3];

    fn pixel(&self, at: UVec2, _: &mut TraceState) -> [u32; 3] {
        [at.x, at.y, self.0]
    }
}

#[test]
fn a_film_never_waits_past_its_deadline_and_ends_as_the_picture_traced_at_once() -> Result<()> {
    let (mut image, size) = (ProgressiveImage::default(), UVec2::new(53, 37));
    let (release, held) = mpsc::channel::<()>();
    let slow_to_build = move || held.recv().map_or(Numbered(1), |()| Numbered(1));
    assert_eq!(image.refine(1, size, Some(Instant::now()), || Ok(slow_to_build))?, 0.0);
    drop(release);

    while image.refine(2, size, Some(Instant::now()), || Ok(|| Numbered(2)))? < 1.0 {
        // A pixel is stood in for by a near one that has been traced, or else none has been.
        for (own, (number, [x, y, scene])) in (0..).zip(image.pixels()) {
            let is_near = (own % 53_u32).wrapping_sub(x) < 16 && (own / 53).wrapping_sub(y) < 16;
            assert!(scene == 0 || (is_near && number as u32 == 53 * y + x));
        }
    }
    assert!(image.pixels().eq(trace_image(&Numbered(2), size).into_iter().enumerate()));
    Ok(())
}
