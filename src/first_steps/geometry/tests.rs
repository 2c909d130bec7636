use anyhow::Result;
use glam::{Vec3, vec3};

use super::*;
use crate::first_steps::testing::SIZE;
use crate::testing::{Bench, Image, assert_near};

/// With four steps the tube is a diamond. This triangle lies on the outside of its top.
fn corners() -> [Vec3; 3] {
    let half = 0.5_f32.sqrt();
    [vec3(1.4, 0.0, 0.0), vec3(1.4 * half, 1.4 * half, 0.0), vec3(half, half, 0.4)]
}

fn draw(flags: &str) -> Result<(Bench, Image, u64)> {
    let flags = format!("-c geometry --set steps=4 --set from-x=-3 --eye=4,2,5 {flags}");
    let bench = Bench::sized(&flags, SIZE)?;
    let count =
        bench.count_primitives(|| Geometry { torus: Cache::default() }.draw(&bench.frame()))?;
    let image = Image::read(bench.target.colour()?, 0)?;
    Ok((bench, image, count))
}

#[test]
fn each_triangle_comes_out_once_and_gives_one_line_or_three() -> Result<()> {
    for (normals, lines) in [("off", 0), ("triangles", 1), ("vertices", 3)] {
        assert_eq!(draw(&format!("--set normals={normals}"))?.2, 4 * 4 * 4 * (1 + lines));
    }
    Ok(())
}

#[test]
fn a_triangle_moves_along_its_own_normal_and_shrinks_towards_its_middle() -> Result<()> {
    let [a, b, c] = corners();
    let (middle, normal) = ((a + b + c) / 3.0, (b - a).cross(c - a).normalize());
    let (bench, ..) = draw("--set apart=0.5 --set shrink=0.5 --set normals=off")?;
    let (camera, depths) = (bench.settings.viewpoint(SIZE), bench.depths()?);
    let is_drawn = |point: Vec3| {
        let distance = 0.5 / (1.0 - depths.at_point(&camera, point).x * 199.5 / 200.0);
        (distance + camera.view.transform_point3(point).z).abs() < 0.01
    };
    for corner in [a, b, c] {
        let towards = |share: f32| middle + 0.5 * normal + share * (corner - middle);
        assert!(is_drawn(towards(0.42)) && !is_drawn(towards(0.58)), "{corner}");
    }
    Ok(())
}

#[test]
fn a_line_runs_along_the_triangles_normal_or_the_vertexs() -> Result<()> {
    let [a, b, c] = corners();
    let of_triangle = (a + b + c) / 3.0 + 0.45 * (b - a).cross(c - a).normalize();
    for (normals, point) in [("triangles", of_triangle), ("vertices", a + 0.45 * Vec3::X)] {
        let (bench, image, _) = draw(&format!(
            "--set apart=0 --set shrink=0 --set length=0.6 --set normals={normals}"
        ))?;
        let pixel = image.pixel_of(&bench.settings.viewpoint(image.size), point);
        let near = image.iter().filter(|(at, _)| at.as_vec2().distance(pixel.as_vec2()) < 1.5);
        // Three quarters of the way along, its grey has gone from 0.5 to 0.875.
        let lights = near.map(|(_, colour)| crate::testing::linear(colour));
        let off = |light: &Vec3| light.distance(Vec3::splat(0.875));
        assert_near(
            lights.min_by(|a, b| off(a).total_cmp(&off(b))).unwrap(),
            Vec3::splat(0.875),
            0.02,
        );
    }
    Ok(())
}
