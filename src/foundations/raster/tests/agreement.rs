//! The CPU's pixels against OpenGL's, and the pipeline's variants against each other.
//!
//! OpenGL leaves two things to the driver: which triangle owns a pixel centre that lies exactly on
//! an edge, and how finely vertices are snapped, as long as that is to 1/16 of a pixel or better.
//! These tests allow those two freedoms, and so assume no particular tie rule or precision.

use anyhow::Result;
use glam::{IVec2, UVec2, Vec2, Vec3};

use super::covered;
use crate::foundations::raster::compare::difference;
use crate::foundations::raster::pipeline::Rendering;
use crate::foundations::raster::scan::FillRule;
use crate::foundations::raster::texture::Chequer;
use crate::foundations::raster::vertex::Vertex;
use crate::foundations::raster::{opengl, rules, scene};
use crate::gl::{self, Enum};
use crate::lesson::Settings;
use crate::testing::{Bench, Random, settings};

/// A power of two, so that the way to clip coordinates and back rounds nothing.
const SIDE: i32 = 32;
/// The coarsest snapping that OpenGL allows, in pixels.
const SUBPIXEL: f32 = 1.0 / 16.0;

fn pixel(index: usize) -> IVec2 {
    IVec2::new(index as i32 % SIDE, index as i32 / SIDE)
}

fn counted(pixels: impl IntoIterator<Item = IVec2>) -> Vec<u32> {
    let mut counts = vec![0; (SIDE * SIDE) as usize];
    pixels.into_iter().for_each(|pixel| counts[(pixel.y * SIDE + pixel.x) as usize] += 1);
    counts
}

fn by_cpu(triangles: &[Vec2]) -> Vec<u32> {
    let vertices: Vec<_> = triangles.iter().copied().map(Vertex::on_screen).collect();
    counted(vertices.chunks(3).flat_map(|triangle| covered(triangle, FillRule::Centres)))
}

fn by_opengl(bench: &Bench, mode: Enum, vertices: &[Vec2]) -> Result<Vec<u32>> {
    let counts = opengl::coverage(&bench.frame(), UVec2::splat(SIDE as u32), mode, vertices)?;
    bench.gl.check().map(|()| counts)
}

/// From a pixel's centre to the nearest edge. It is exactly 0 for a tie between snapped vertices.
fn distance_to_edges(pixel: IVec2, triangle: &[Vec2]) -> f64 {
    let centre = pixel.as_dvec2() + 0.5;
    let to_edge = |k: usize| {
        let (a, b) = (triangle[k].as_dvec2(), triangle[(k + 1) % 3].as_dvec2());
        match (centre - a).dot(b - a) >= 0.0 && (centre - b).dot(a - b) >= 0.0 {
            true => (b - a).perp_dot(centre - a).abs() / a.distance(b),
            false => centre.distance(a).min(centre.distance(b)),
        }
    };
    (0..3).map(to_edge).fold(f64::MAX, f64::min)
}

/// Draws 300 triangles both ways. A pixel may differ only if it is within `freedom` of an edge.
fn hold_random_triangles(place: fn(Vec2) -> Vec2, freedom: f64, reason: &str) -> Result<()> {
    let (bench, mut random, mut agreed) = (Bench::new("-c raster")?, Random::seeded(9), 0);
    for _ in 0..300 {
        let triangle = [(); 3].map(|()| place(random.point(0.0..SIDE as f32).truncate()));
        let (ours, theirs) = (by_cpu(&triangle), by_opengl(&bench, gl::TRIANGLES, &triangle)?);
        for (index, (ours, theirs)) in ours.into_iter().zip(theirs).enumerate() {
            let is_allowed =
                ours == theirs || distance_to_edges(pixel(index), &triangle) <= freedom;
            assert!(is_allowed, "{} of {triangle:?} differs, and only {reason}", pixel(index));
            agreed += ours.min(theirs);
        }
    }
    // A random triangle covers 11/144 of its square on average, which makes some 23,000 pixels.
    assert!(agreed > 18_000, "only {agreed} pixels were drawn");
    Ok(())
}

#[test]
fn snapped_triangles_match_opengl_but_for_the_drivers_tie_rule() -> Result<()> {
    let snapped = |point: Vec2| (point / SUBPIXEL).round() * SUBPIXEL;
    hold_random_triangles(snapped, 0.0, "a centre exactly on an edge is the driver's to decide")
}

#[test]
fn any_triangles_match_opengl_but_for_the_drivers_subpixel_precision() -> Result<()> {
    let freedom = f64::from(SUBPIXEL) * std::f64::consts::SQRT_2;
    hold_random_triangles(|point| point, freedom, "snapping to 1/16 pixel is the driver's right")
}

#[test]
fn a_pixel_on_a_shared_edge_is_drawn_once_whatever_the_tie_rule() -> Result<()> {
    let (bench, mut random, mut ties) = (Bench::new("-c raster")?, Random::seeded(4), 0);
    for round in 0..20 {
        // A mesh over the whole square. In every other one the inner vertices are pixel centres.
        let node = |k: i32| {
            let regular = IVec2::new(k % 5, k / 5).as_vec2() * 8.0;
            let moved = regular + random.point(-1.9..1.9).truncate();
            let moved = if round % 2 == 0 { moved.floor() + 0.5 } else { moved };
            Vec2::select((regular % SIDE as f32).cmpeq(Vec2::ZERO), regular, moved)
        };
        let nodes: Vec<_> = (0..25).map(node).collect();
        let cells = (0..16).map(|cell| cell / 4 * 5 + cell % 4);
        let mesh: Vec<_> =
            cells.flat_map(|k| [k, k + 1, k + 6, k, k + 5, k + 6]).map(|k| nodes[k]).collect();
        let once = vec![1; (SIDE * SIDE) as usize];
        assert_eq!(by_cpu(&mesh), once);
        assert_eq!(by_opengl(&bench, gl::TRIANGLES, &mesh)?, once);
        for triangle in mesh.chunks(3) {
            let pixels =
                covered(&[0, 1, 2].map(|k| Vertex::on_screen(triangle[k])), FillRule::Centres);
            ties += pixels.iter().filter(|&&at| distance_to_edges(at, triangle) == 0.0).count();
        }
    }
    assert!(ties > 300, "only {ties} centres lay on an edge");
    Ok(())
}

#[test]
fn points_match_opengl_and_lines_stray_by_a_pixel_at_most() -> Result<()> {
    let (bench, mut random) = (Bench::new("-c raster")?, Random::seeded(2));
    for round in 0..60 {
        // Odd eighths keep a square's sides off the pixel centres.
        let [a, b] = [(); 2].map(|()| (random.point(16.0..112.0).truncate().floor() + 0.5) / 4.0);
        let size = (1 + round % 5) as f32;
        let _size = bench.gl.with_point_size(size);
        assert_eq!(counted(rules::square_point(a, size)), by_opengl(&bench, gl::POINTS, &[a])?);

        let ours: Vec<_> = rules::line(a, b).into_iter().map(|fragment| fragment.0).collect();
        let counts = by_opengl(&bench, gl::LINES, &[a, b])?;
        let theirs: Vec<_> = (0..counts.len()).filter(|&k| counts[k] > 0).map(pixel).collect();
        assert!(ours.len().abs_diff(theirs.len()) <= 1, "{a} to {b}: {ours:?}, {theirs:?}");
        let is_near = |at: &IVec2| ours.iter().any(|own| (own - at).abs().max_element() <= 1);
        assert!(ours.is_empty() || theirs.iter().all(is_near), "{a} to {b}");
    }
    Ok(())
}

fn small(changes: &str) -> Settings {
    let changes: String = changes.split_whitespace().map(|set| format!(" --set {set}")).collect();
    settings(&format!("-c raster --set resolution=64 --set tess=2{changes}"))
}

fn rendered(changes: &str) -> Rendering {
    let settings = small(changes);
    scene::pipeline(&settings, &Chequer::new()).render(&scene::triangles(&settings))
}

fn colours(rendering: &Rendering) -> Vec<Vec3> {
    rendering.pixels.iter().map(|pixel| pixel.colour).collect()
}

/// The share of the pixels that are more than 2 levels of 255 apart.
fn differing(a: &[Vec3], b: &[Vec3]) -> f32 {
    assert!(a.len() == b.len() && a.iter().chain(b).all(|colour| colour.is_finite()));
    a.iter().zip(b).filter(|&(&a, &b)| difference(a, b) > 2.0).count() as f32 / a.len() as f32
}

#[test]
fn whole_scenes_match_opengl_and_the_shortcuts_do_not() -> Result<()> {
    let (bench, chequer) = (Bench::new("-c raster")?, Chequer::new());
    let share = |changes: &str| -> Result<f32> {
        let settings = small(changes);
        let pipeline = scene::pipeline(&settings, &chequer);
        let theirs = opengl::render(&bench.frame(), &pipeline, &scene::triangles(&settings))?;
        bench.gl.check().map(|()| differing(&colours(&rendered(changes)), &theirs))
    };
    // Snapping can move an outline past a pixel's centre. The share allows for 8 sub-pixel bits,
    // which is what drivers have; OpenGL itself promises only 4.
    for faithful in [
        "",
        "shading=flat light=parallel filter=nearest",
        "shading=gouraud light=soft-cone culling=off",
        "light=cone attenuation=0.2 texturing=unprojected",
        "light=box near=8 far=12 clipper=two-stage",
        "parallel=on visibility=inverse-z",
        "scene=crossing visibility=spans",
        "scene=cylinder shading=gouraud numbers=16.16",
    ] {
        let share = share(faithful)?;
        assert!(share < 0.005, "with '{faithful}', a share of {share} differs");
    }
    for shortcut in
        ["scene=chequer texturing=affine", "scene=crossing visibility=linear-z", "numbers=8.8"]
    {
        let share = share(shortcut)?;
        assert!(share > 0.01, "with '{shortcut}', only a share of {share} differs");
    }
    Ok(())
}

#[test]
fn other_ways_to_the_same_picture_change_only_the_work() {
    let plain = rendered("");
    let seen = plain.pixels.iter().filter(|pixel| pixel.span.is_some()).count();
    let shaded = |changes: &str| {
        let other = rendered(changes);
        // Where two surfaces meet at the same depth, rounding picks the winner.
        let share = differing(&colours(&plain), &colours(&other));
        assert!(share < 0.002, "with '{changes}', a share of {share} differs");
        other.counts.shaded
    };
    assert_eq!([shaded("two-pass=on"), shaded("visibility=spans")], [seen; 2]);
    assert!(shaded("order=near-first") < shaded("order=far-first"));
    for frame in [1, 8191, 8192] {
        shaded(&format!("visibility=no-clear frame={frame}"));
    }
}

#[test]
fn only_the_normals_z_culls_faces_that_can_be_seen() {
    let counts = |rule: &str| rendered(&format!("fov=90 resolution=8 culling={rule}")).counts;
    let [exact, cone, normal] = ["exact", "cone", "normal-z"].map(counts);
    assert!(exact.wrongly_culled == 0 && cone.wrongly_culled == 0 && normal.wrongly_culled > 0);
    assert!(0 < cone.culled && cone.culled < exact.culled);
}
