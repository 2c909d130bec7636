//! Checks with known answers.

use glam::{DVec2, Mat4, Vec2, Vec3, Vec4, dvec2, vec2, vec3};

use super::bumps::{BUMPS, DEPTH, HEIGHT};
use super::*;
use crate::geometry::patches::MAX_DEGREE;
use crate::scene::Object;
use crate::testing::surfaces::{object, place, random_patches, unit_square};
use crate::testing::*;

const BOOK: &str = "-c 21 --book --set msaa=1 --set mirror-size=64";
const SQUARE: usize = 0;
const HEXAGONAL: usize = 1;

/// (d_u, d_v, d) of both patterns, from the GPU.
fn patterns(bench: &Bench, uv: Vec2) -> Result<[Vec3; 2]> {
    static PROBE: Stages = Stages::new("patterns probe", &["patterns.comp"]);
    let mut setup = bench.frame().setup(&PROBE);
    setup.uniform("BumpHeight", bench.settings.real(&HEIGHT));
    Ok(bench.probe(&setup, &[place(0, uv)])?[0].map(Vec4::truncate))
}

/// A pattern's height from its definition: the sum of all its bumps, with no cells.
fn height(pattern: usize, uv: DVec2) -> f64 {
    let row_spacing = 3_f64.sqrt() / 2.0;
    let from_centre = |i: f64, j: f64| match pattern {
        SQUARE => 10.0 * uv - dvec2(i + 0.5, j + 0.5),
        _ => dvec2(
            row_spacing * (12.0 * uv.x - i),
            10.0 * uv.y - j - 0.5 * (i + 1.0).rem_euclid(2.0),
        ),
    };
    let centres = (-1..14).flat_map(|i| (-1..12).map(move |j| (f64::from(i), f64::from(j))));
    let xs = centres.map(|(i, j)| 2.0 * from_centre(i, j).length()).filter(|&x| x < 1.0);
    xs.map(|x| -0.005 * (1.0 - 3.0 * x * x + 2.0 * x * x * x)).sum()
}

/// The gradient of that height, from central differences.
fn gradient(pattern: usize, uv: DVec2) -> Vec2 {
    let slope = |step: DVec2| (height(pattern, uv + step) - height(pattern, uv - step)) / 2e-7;
    dvec2(slope(1e-7 * DVec2::X), slope(1e-7 * DVec2::Y)).as_vec2()
}

/// The plane p = (u, v, 0), moved to have this point at the origin.
fn plane_about(uv: Vec2) -> [Object; 1] {
    [unit_square(Mat4::from_translation(-uv.extend(0.0)))]
}

#[test]
fn the_patterns_have_their_known_heights_and_gradients() -> Result<()> {
    let bench = Bench::new(BOOK)?;
    for (pattern, uv, gradient, d) in [
        (SQUARE, vec2(0.05, 0.05), [0.0, 0.0], -0.005),
        (SQUARE, vec2(0.075, 0.05), [0.15, 0.0], -0.0025),
        (HEXAGONAL, vec2(0.0, 0.05), [0.0, 0.0], -0.005),
        (HEXAGONAL, vec2(1.0 / 12.0, 0.0), [0.0, 0.0], -0.005),
        (HEXAGONAL, vec2(1.0 / 12.0, 0.025), [0.0, 0.15], -0.0025),
    ] {
        let found = patterns(&bench, uv)?[pattern];
        assert_near(found.truncate(), gradient, 1e-6);
        assert_near(found.z, d, 1e-8);
    }
    Ok(())
}

#[test]
fn gradients_match_central_differences_and_heights_match_across_patches() -> Result<()> {
    let (bench, mut random) = (Bench::new(BOOK)?, Random::seeded(21));
    for _ in 0..300 {
        let uv = random.point(0.0..1.0).truncate();
        for (pattern, found) in patterns(&bench, uv)?.into_iter().enumerate() {
            assert_near(found.z, height(pattern, uv.as_dvec2()) as f32, 5e-8);
            assert_near(found.truncate(), gradient(pattern, uv.as_dvec2()), 5e-6);
        }
        for sides in [[uv.with_x(0.0), uv.with_x(1.0)], [uv.with_y(0.0), uv.with_y(1.0)]] {
            for (a, b) in patterns(&bench, sides[0])?.into_iter().zip(patterns(&bench, sides[1])?) {
                assert_near(a.z, b.z, 5e-8);
            }
        }
    }
    Ok(())
}

#[test]
fn derivatives_have_their_true_lengths_at_every_degree_and_dimension() -> Result<()> {
    static PROBE: Stages = Stages::new("derivatives probe", &["derivatives.comp"]);
    let (bench, mut random) = (Bench::new(BOOK)?, Random::seeded(210));
    let matrix = Mat4::from_rotation_x(0.4) * Mat4::from_scale(vec3(2.0, 0.5, 3.0));
    for (n, dimension) in (1..=MAX_DEGREE).flat_map(|n| [2, 3, 4].map(|d| (n, d))) {
        let (nets, [set, _]) = random_patches(&mut random, [n, 3 * n % 11], dimension)?;
        let uv = random.point(0.0..1.0).truncate();
        let found: [Vec4; 2] = bench.probe_patches(&PROBE, &set, matrix, &[place(1, uv)])?[0];
        for (found, expected) in found.into_iter().zip(nets[1].derivatives(uv.as_dvec2())) {
            assert_near(found.truncate(), matrix.transform_vector3(expected), 1e-4);
        }
    }
    Ok(())
}

#[test]
fn the_side_of_a_bump_tilts_the_normal_of_a_plane() -> Result<()> {
    let mut bench = Bench::new(BOOK)?;
    for (flags, uv, expected) in [
        ("", vec2(0.075, 0.05), [0.0, 0.0, 1.0]),
        ("--keys D", vec2(0.075, 0.05), [-0.14834, 0.0, 0.988936]),
        ("--keys DN", vec2(0.075, 0.05), [-0.14834, 0.0, 0.988936]),
        ("--keys DD", vec2(1.0 / 12.0, 0.025), [0.0, -0.14834, 0.988936]),
        ("--keys D --set pipeline=specialised", vec2(0.075, 0.05), [-0.14834, 0.0, 0.988936]),
    ] {
        bench.settings = settings(&format!("{BOOK} {flags}"));
        let normals = bench.draw_objects(&plane_about(uv), &NORMALS_PROGRAM, &[&Bumps])?;
        assert_near(normals.centre().truncate(), expected, 2e-5);
    }
    Ok(())
}

/// The middle pixel is at a corner of the triangles, where nothing is interpolated.
#[test]
fn a_bump_on_a_curved_rational_patch_has_the_normal_of_the_formula() -> Result<()> {
    let bench = Bench::new(&format!("{BOOK} --keys D --set tess=8"))?;
    let (nets, [set, _]) = random_patches(&mut Random::seeded(211), [2, 3], 4)?;
    let (net, uv) = (&nets[2], dvec2(0.375, 0.625));
    let specimen = object(set, Mat4::from_translation(-net.point(uv).as_vec3()));
    let ([pu, pv], n, slope) =
        (net.derivatives(uv), net.normal(uv, Mat4::IDENTITY), gradient(SQUARE, uv));
    let expected = (pu + slope.x * n).cross(pv + slope.y * n).normalize();
    assert!(expected.distance(n) > 0.05);
    let normals = bench.draw_objects(&[specimen], &NORMALS_PROGRAM, &[&Bumps])?;
    assert_near(normals.centre().truncate(), expected, 1e-3);
    Ok(())
}

/// The book's formula leaves out the change of w, and so gives a third more than moving the plane.
#[test]
fn key_m_moves_the_depth_at_the_middle_of_a_bump_by_the_books_amount() -> Result<()> {
    let mut bench = Bench::new(BOOK)?;
    let (lights, mut table) = (Lights::new(&bench.gl)?, Materials::new(&bench.gl)?);
    lights.load(&stage::lights(&bench.settings))?;
    table.update(&ch18::materials(&bench.settings))?;
    let atlas = Atlas::new(&bench.gl, &Assets::default())?;
    for (flags, lift, correction) in [
        ("--keys D", 0.0, 0.0),
        ("--keys M", 0.0, 0.0),
        ("--keys DM", 0.0, 0.0005),
        ("--keys D --set pipeline=specialised", 0.0, 0.0),
        ("--keys DM --set pipeline=specialised", 0.0, 0.0005),
        ("", -0.005, 0.00037481),
    ] {
        bench.settings = settings(&format!("{BOOK} {flags}"));
        let plane = unit_square(Mat4::from_translation(vec3(-0.05, -0.05, lift)));
        bench.draw_objects(&[plane], &SURFACE, &[&lights, &table, &atlas, &Bumps])?;
        assert_near(bench.depths()?.centre().x - 0.75, correction, 3e-7);
    }
    Ok(())
}

/// With no height, the normal is rebuilt from the derivatives alone. It must come out as it was,
/// at the poles too, and in flat mode that takes derivatives which lie in the triangle's plane.
#[test]
fn bumps_of_no_height_leave_the_normals_as_they_were() -> Result<()> {
    let mut capturer = Capturer::floats(97, 73);
    for (more, tolerance) in [("--set tess=32", 0.05), ("--keys N --eye 3,9,3", 1e-3)] {
        let flags = format!("{BOOK} {more} --set bump-height=0 --view normals");
        let smooth = capturer.show(&flags)?;
        assert!(smooth.count(|normal| normal.w == 1.0) > 1000);
        assert_eq!(
            capturer.show(&format!("{flags} --keys D"))?.differences(&smooth, tolerance),
            []
        );
    }
    Ok(())
}

#[test]
fn bumps_change_the_light_of_chapter_20_and_its_reflection_but_no_depth() -> Result<()> {
    let mut capturer = Capturer::floats(96, 72);
    let scene = "--book --set msaa=1 --set mirror-size=64 --keys B2 --eye -8.8,4,2.5";
    let before = capturer.show(&format!("-c 20 {scene}"))?;
    let mut show = |more: &str| capturer.show(&format!("-c 21 {scene} {more}"));
    assert_eq!(show("")?.differences(&before, 1.1 / 255.0), []);
    for (view, changes) in [("final", true), ("mirror", true), ("depth", false)] {
        let (smooth, bumpy) =
            (show(&format!("--view {view}"))?, show(&format!("--view {view} --keys D"))?);
        assert_eq!(bumpy.count(|pixel| !pixel.is_finite()), 0);
        let changed = bumpy.differences(&smooth, 0.0).len();
        assert!(if changes { changed > 100 } else { changed == 0 }, "{changed} in {view}");
    }
    Ok(())
}

#[test]
fn the_keys_choose_the_pattern_and_the_depth_correction() {
    assert_keys(21..=22, &BUMPS, "DDD", &["smooth", "square", "hexagonal", "smooth"]);
    assert_keys(21..=22, &DEPTH, "MM", &["off", "on", "off"]);
}
