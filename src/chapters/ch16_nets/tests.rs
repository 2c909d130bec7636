//! Checks with known answers.

use std::f32::consts::FRAC_1_SQRT_2;

use glam::{Mat4, Quat, UVec2, Vec3, Vec4, vec2, vec3, vec4};

use super::*;
use crate::geometry::camera::Camera;
use crate::geometry::patches::{MAX_DEGREE, Patches};
use crate::lesson::viewer::{ROLL, UPRIGHT};
use crate::lesson::{Settings, Stages};
use crate::scene::nets::{NETS, WIREFRAME, segments};
use crate::scene::{SCALE, teapot};
use crate::testing::surfaces::{Net, object, random_patches, square};
use crate::testing::*;

const BOOK: &str = "-c 16 --book";
const GREEN: Vec4 = vec4(0.0, 0.7, 0.0, 1.0);

/// The ends of all the segments, as the vertex shader finds them.
fn ends(bench: &Bench, patches: &Patches) -> Result<Vec<[Vec4; 2]>> {
    static PROBE: Stages = Stages::new("segment probe", &["segment.comp"]);
    let [n, m] = patches.degree().map(|degree| degree as u32);
    let numbers = 0..patches.count() as u32 * segments(n, m);
    let questions: Vec<Vec4> = numbers.map(|number| Vec4::splat(number as f32)).collect();
    bench.probe_patches(&PROBE, patches, Mat4::IDENTITY, &questions)
}

/// Each pair of neighbouring control points.
fn neighbours(Net(points): &Net) -> Vec<[Vec4; 2]> {
    let in_rows =
        points.windows(2).flat_map(|pair| pair[0].iter().zip(&pair[1]).map(|(&a, &b)| [a, b]));
    let in_columns =
        points.iter().flat_map(|column| column.windows(2).map(|pair| [pair[0], pair[1]]));
    in_rows.chain(in_columns).collect()
}

/// Settings in which the viewer, 10 away, has the orientation `q`.
fn oriented(q: Quat) -> Settings {
    let (mut settings, camera) = (settings(BOOK), Camera::from_orientation(q, 10.0));
    settings.eye = camera.eye;
    settings.set(&ROLL, camera.roll.to_degrees().into());
    settings
}

fn axes(settings: &Settings) -> [Vec3; 3] {
    Vec3::AXES.map(|axis| settings.camera().orientation() * axis)
}

#[test]
fn the_teapots_nets_are_768_lines() -> Result<()> {
    assert_eq!([segments(3, 3), segments(2, 2), segments(2, 1)], [24, 12, 7]);
    let bench = Bench::new(&format!("{BOOK} --keys C"))?;
    let scene = bench.scene(&[teapot(&bench.settings, SCALE)])?;
    scene.transforms.load_view(&bench.frame().viewpoint());
    let draw =
        || bench.draw(|frame| nets::draw(frame, &scene.surfaces[0], &frame.setup(&nets::NET)));
    assert_eq!(bench.count_primitives(draw)?, 768);
    Ok(())
}

#[test]
fn every_pair_of_neighbours_is_joined_exactly_once() -> Result<()> {
    let (bench, mut random) = (Bench::new(BOOK)?, Random::seeded(16));
    for degree in (1..=MAX_DEGREE).flat_map(|n| (1..=MAX_DEGREE).map(move |m| [n, m])) {
        let (nets, sets) = random_patches(&mut random, degree, 2 + (degree[0] + degree[1]) % 3)?;
        let expected: Vec<[Vec4; 2]> = nets.iter().flat_map(neighbours).collect();
        for set in &sets {
            assert!(ends(&bench, set)? == expected, "degree {degree:?}");
        }
    }
    Ok(())
}

#[test]
fn the_teapots_segments_have_their_known_ends_and_lengths() -> Result<()> {
    let ends = ends(&Bench::new(BOOK)?, &crate::geometry::teapot::teapot())?;
    for (instance, from, to) in [
        (0, [1.4, 0.0, 2.4], [1.3375, 0.0, 2.53125]),
        (11, [0.0, -1.4375, 2.53125], [0.0, -1.5, 2.4]),
        (12, [1.4, 0.0, 2.4], [1.4, -0.784, 2.4]),
        (767, [1.5, -0.84, 0.15], [1.5, 0.0, 0.15]),
    ] {
        assert_near(ends[instance][0].truncate(), from, 1e-6);
        assert_near(ends[instance][1].truncate(), to, 1e-6);
    }
    let lengths = || ends.iter().map(|[from, to]| f64::from(from.distance(*to)));
    assert_near(lengths().sum::<f64>() as f32, 418.7509, 1e-4);
    assert_eq!(lengths().filter(|&length| length == 0.0).count(), 36);
    Ok(())
}

/// The book's shader collapses the columns of a strided set, which the indexed teapot cannot show.
#[test]
fn a_strided_rational_net_is_drawn_in_green_with_its_rows_and_columns() -> Result<()> {
    let (nets, [_, strided]) = random_patches(&mut Random::seeded(160), [2, 1], 4)?;
    let matrix = Mat4::from_scale(Vec3::splat(0.5)) * Mat4::from_translation(vec3(-1.0, -1.5, 0.0));
    for pipeline in ["plain", "specialised"] {
        let bench = Bench::new(&format!("{BOOK} --keys C --set pipeline={pipeline}"))?;
        let (scene, viewpoint) =
            (bench.scene(&[object(strided.clone(), matrix)])?, bench.frame().viewpoint());
        scene.transforms.load_view(&viewpoint);
        scene.transforms.load_model(matrix);
        let picture =
            bench.draw(|frame| nets::draw(frame, &scene.surfaces[0], &frame.setup(&nets::NET)))?;
        assert_eq!(picture.count(|pixel| pixel != GREEN && pixel != Vec4::ZERO), 0);
        for [a, b] in nets.iter().flat_map(neighbours) {
            let middle = matrix.transform_point3((a / a.w).midpoint(b / b.w).truncate());
            let corner = picture.pixel_of(&viewpoint, middle) - 1;
            let mut around = (0..9).map(|i| picture.at(corner + UVec2::new(i % 3, i / 3)));
            assert!(around.any(|pixel| pixel == GREEN), "no line at {middle}");
        }
    }
    Ok(())
}

#[test]
fn a_filled_surface_hides_the_net_behind_it() -> Result<()> {
    let mut bench = Bench::new(&format!("{BOOK} --keys C"))?;
    // The square is in front of the teapot, and so large that its own net is out of view.
    let objects = [teapot(&bench.settings, SCALE), square(Vec3::Z, Vec3::Z, 4.0)];
    let green = |bench: &Bench| -> Result<usize> {
        let picture = bench.draw_objects(&objects, &inspect::NORMALS_PROGRAM, &[])?;
        Ok(picture.count(|pixel| pixel == GREEN))
    };
    assert_eq!(green(&bench)?, 0);
    bench.settings.press("S");
    assert!(green(&bench)? > 100);
    Ok(())
}

/// Triangles without area have edges too, and would light them with NaN.
#[test]
fn the_wireframe_is_lit_and_leaves_the_next_frame_filled() -> Result<()> {
    let mut capturer = Capturer::floats(201, 151);
    let mut show = |keys: &str| capturer.show(&format!("{BOOK} --set tess=3 --keys={keys}"));
    let (filled, wires, again) = (show("")?, show("S")?, show("SS")?);
    let covered = |picture: &Image| picture.count(|pixel| pixel != Vec4::ONE);
    assert!((covered(&filled) / 10..covered(&filled) * 3 / 4).contains(&covered(&wires)));
    let is_lit = |pixel: Vec4| (0.199..=1.0).contains(&linear(pixel).x) && pixel.x == pixel.y;
    assert_eq!(wires.count(|pixel| !is_lit(pixel)), 0);
    assert_eq!(filled.differences(&again, 0.0), []);
    Ok(())
}

#[test]
fn the_keys_switch_nets_wireframe_and_the_upright_viewer() {
    for (param, keys) in [(&NETS, "CC"), (&WIREFRAME, "SS"), (&UPRIGHT, "VV")] {
        assert_keys(16..=22, param, keys, &["off", "on", "off"]);
    }
}

#[test]
fn standing_upright_undoes_a_roll_and_leaves_the_eye() {
    let tilt = Quat::from_rotation_x(60_f32.to_radians());
    let mut settings = oriented(tilt * Quat::from_rotation_z(25_f32.to_radians()));
    assert_near(settings.real(&ROLL), 25.0, 1e-4);
    // On, and off again, which changes nothing more.
    for _ in 0..2 {
        settings.press("V");
        assert!(settings.camera().orientation().abs_diff_eq(tilt, 1e-6));
        assert_near(settings.eye, [0.0, -8.660254, 5.0], 2e-6);
    }
}

#[test]
fn an_upright_step_is_damped_by_the_height_of_the_eye() {
    let axis = vec3(1.0, 1.0, 0.0).normalize();
    let mut settings = oriented(Quat::from_axis_angle(axis, 60_f32.to_radians()));
    assert_near(settings.real(&ROLL), -45.0, 1e-4);
    settings.press("V");
    let [x, y, z] = axes(&settings);
    assert_near(x, [FRAC_1_SQRT_2, FRAC_1_SQRT_2, 0.0], 2e-6);
    assert_near(y, [-0.353553, 0.353553, 0.866025], 2e-6);
    settings.orbit(vec2(10.0, 0.0));
    let [x, _, moved] = axes(&settings);
    assert_near(z.cross(moved).length().asin().to_degrees() / 3.0, 0.867365, 1e-5);
    assert_near(x.z, 0.0, 1e-6);
}

#[test]
fn any_viewer_ends_upright_with_the_same_line_of_sight() {
    let mut random = Random::seeded(167);
    for _ in 0..200 {
        let q = Quat::from_scaled_axis(random.point(-3.0..3.0));
        let mut settings = oriented(q);
        assert_near(axes(&settings)[0], q * Vec3::X, 1e-5);
        settings.press("V");
        let [x, y, z] = axes(&settings);
        assert_near(x.z, 0.0, 1e-6);
        assert!(y.z >= 0.0);
        assert_near(z, q * Vec3::Z, 1e-5);
        assert_near(
            Camera::from_orientation(settings.camera().orientation(), 10.0).roll,
            0.0,
            1e-5,
        );
    }
}

#[test]
fn an_upright_viewer_needs_88_steps_to_tilt_45_degrees_from_the_pole() {
    let mut settings = settings(&format!("{BOOK} --keys V"));
    assert_eq!(settings.camera().orientation(), Quat::IDENTITY);
    let is_tilted = |_: &u32| {
        settings.orbit(vec2(0.0, -10.0));
        settings.eye.z < 10.0 * FRAC_1_SQRT_2
    };
    assert_eq!((1..200).find(is_tilted), Some(88));
}
