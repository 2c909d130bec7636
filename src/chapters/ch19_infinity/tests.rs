//! The pictures are held against rays cast on the CPU, which know nothing of clipping.

use glam::{DVec2, DVec3, UVec2, Vec2, Vec3Swizzles};

use super::solids::Board;
use super::*;
use crate::chapters::ch19_textures::supplements::projective::square_to;
use crate::testing::*;

const SIZE: UVec2 = UVec2::new(96, 72);
const BOOK: &str = "-c infinity --book --set msaa=1 --set squares=pixels";

/// The eye, and the direction through a pixel's middle with length 1 along the line of sight.
fn ray(settings: &Settings, pixel: UVec2) -> (DVec3, DVec3) {
    let viewpoint = (OUTLINE.camera.viewpoint)(settings, SIZE);
    let device = 2.0 * (pixel.as_dvec2() + 0.5) / SIZE.as_dvec2() - 1.0;
    let half = 21_f64.to_radians().tan() * DVec2::new(4.0 / 3.0, 1.0);
    let to_world = viewpoint.view.as_dmat4().inverse();
    (viewpoint.eye.as_dvec3(), to_world.transform_vector3((device * half).extend(-1.0)))
}

/// Whether the pixel shows the square that holds (u, v), unless that is too near an edge to tell.
fn assert_square(pixel: Vec4, uv: DVec2, margin: f64) {
    assert_ne!(pixel, Vec4::ONE, "the page shows at {uv}");
    if (uv - uv.round()).abs().min_element() > margin {
        let is_odd = uv.floor().element_sum().rem_euclid(2.0) == 1.0;
        assert_eq!(pixel.x > 0.0, is_odd, "at {uv}");
    }
}

#[test]
fn a_quarter_plane_faces_up_and_is_clipped_at_a_finite_point() -> Result<()> {
    static PROBE: Stages = Stages::new("polygon probe", &["unbounded.comp"]);
    let bench = Bench::new(BOOK)?;
    let halves = [Vec4::new(-1.0, 0.0, 0.0, 2.0), Vec4::new(-1.0, -1.0, 0.0, -1.0), Vec4::ONE];
    let found = bench.probe::<5>(&bench.frame().setup(&PROBE), &halves)?;
    assert_eq!(found[0][0].truncate(), Vec3::Z);
    let corners = &found[0][1..=found[0][0].w as usize];
    let crossing = Vec4::new(2.0 / 3.0, 0.0, 0.0, 1.0 / 3.0);
    assert!(corners.iter().any(|corner| corner.abs_diff_eq(crossing, 1e-6)), "{corners:?}");
    assert!(corners.contains(&Vec4::W) && corners.contains(&Vec4::Y));
    assert_eq!([found[1][0].w, found[2][0].w], [0.0, 3.0]);
    Ok(())
}

#[test]
fn the_plane_reaches_from_the_eye_to_the_horizon_only_when_flattened() -> Result<()> {
    let mut capturer = Capturer::floats(SIZE.x, SIZE.y);
    let eyes =
        ["-3,6,1.5", "2,1,0.2", "5,-3,-1", "0.3,0.2,40", "0.1,0.2,0.5", "4,1,1 --set roll=50"];
    for (eye, flatten) in eyes.into_iter().flat_map(|eye| [(eye, true), (eye, false)]) {
        let shot = shot(&format!("{BOOK} --eye {eye} --set flatten={flatten}"));
        for (at, pixel) in capturer.show_shot(&shot)?.iter() {
            let (origin, direction) = ray(&shot.settings, at);
            let depth = -origin.z / direction.z;
            let is_near_a_limit = [1.0, 12.0].iter().any(|end| (depth / end - 1.0).abs() < 0.01);
            if direction.z.abs() < 1e-3 || (is_near_a_limit && !flatten) {
                continue;
            }
            if depth > 0.0 && (flatten || (1.0..12.0).contains(&depth)) {
                assert_square(
                    pixel,
                    (origin + depth * direction).xy(),
                    1e-4 * (1.0 + depth * depth),
                );
            } else {
                assert_eq!(pixel, Vec4::ONE, "from {eye}, at {at}");
            }
        }
    }
    Ok(())
}

#[test]
fn the_prism_shows_its_nearest_face_from_outside_and_from_inside() -> Result<()> {
    let mut capturer = Capturer::floats(SIZE.x, SIZE.y);
    let root = 3_f64.sqrt() / 2.0;
    let corners = [DVec3::new(0.5, root, 0.0), DVec3::NEG_X, DVec3::new(0.5, -root, 0.0)];
    // The outward normal, a point, and the gradients of u and v.
    let side = |k: usize| {
        let edge = corners[(k + 1) % 3] - corners[k];
        (edge.cross(DVec3::Z), corners[k], 4.0 * edge / 3.0, DVec3::Z)
    };
    let faces = [(DVec3::Z, DVec3::ZERO, DVec3::X, DVec3::Y), side(0), side(1), side(2)];
    for view in [
        "3,4,2",
        "1.1,0.9,3 --target 0,0,-9",
        "-9,11,-3 --target 0,0,-3",
        "0.1,0.1,-2 --target 0,0.3,-9",
        "0.1,0.1,-2",
    ] {
        let shot = shot(&format!("{BOOK} --set solid=prism --eye {view}"));
        let mut hits = 0;
        for (at, pixel) in capturer.show_shot(&shot)?.iter() {
            let (origin, direction) = ray(&shot.settings, at);
            let crossings = faces.iter().map(|face| {
                let depth = face.0.dot(face.1 - origin) / face.0.dot(direction);
                let point = origin + depth * direction;
                let others = faces.iter().filter(|other| other.0 != face.0);
                let outside = others.map(|other| other.0.dot(point - other.1));
                let uv = DVec2::new(face.2.dot(point - face.1), face.3.dot(point - face.1));
                (depth, outside.fold(f64::MIN, f64::max), uv)
            });
            let near = crossings.filter(|&(depth, outside, _)| depth > 0.0 && outside < 0.01);
            match near.min_by(|a, b| a.0.total_cmp(&b.0)) {
                None => assert_eq!(pixel, Vec4::ONE, "from {view}, at {at}"),
                Some((depth, ..-0.01, uv)) => {
                    assert_square(pixel, uv, 1e-4 * (1.0 + depth * depth));
                    hits += 1;
                }
                Some(_) => {}
            }
        }
        assert!(hits > 200, "from {view}");
    }
    Ok(())
}

#[test]
fn our_matrix_is_a_multiple_of_the_one_from_four_projected_corners() -> Result<()> {
    let viewpoint = (OUTLINE.camera.viewpoint)(&settings(BOOK), SIZE);
    let matrix = viewpoint.projection * viewpoint.view;
    let pixel = |q: Vec2| (matrix.project_point3(q.extend(0.0)).xy() + 1.0) / 2.0 * SIZE.as_vec2();
    let books = square_to([Vec2::ZERO, Vec2::X, Vec2::Y, Vec2::ONE].map(pixel))?;
    let ours = Board::GROUND.to_pixels(matrix, SIZE);
    assert!((ours / ours.z_axis.z).abs_diff_eq(books, 0.01), "{ours} and {books}");
    Ok(())
}

#[test]
fn far_squares_blend_by_samples_and_become_even_when_averaged() -> Result<()> {
    let mut capturer = Capturer::floats(SIZE.x, SIZE.y);
    let mut reds = |squares: &str| -> Result<Vec<f32>> {
        let flags = format!("{BOOK} --eye 170,310,200 --set msaa=4 --set squares={squares}");
        Ok(capturer.show(&flags)?.pixels.iter().map(|&pixel| linear(pixel).x).collect())
    };
    // White under the book's light: ambient, and direct at 45 degrees.
    let white = 0.2 + 0.8 * 0.5_f32.sqrt();
    let is_pure = |red: &&f32| red.min((*red - white).abs()) < 1e-3;
    let pixels = SIZE.element_product() as usize;
    assert_eq!(reds("pixels")?.iter().filter(is_pure).count(), pixels);
    assert!(reds("samples")?.iter().filter(is_pure).count() < pixels / 2);
    reds("averaged")?.into_iter().for_each(|red| assert_near(red, white / 2.0, 0.03));
    Ok(())
}

#[test]
fn a_plane_seen_edge_on_is_not_there() -> Result<()> {
    let image = Capturer::floats(16, 12).show(&format!("{BOOK} --eye 3,4,0"))?;
    assert_eq!(image.count(|pixel| pixel != Vec4::ONE), 0);
    Ok(())
}
