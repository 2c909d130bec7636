//! Known answers, glam's quaternions and Euler angles, and the pixels that OpenGL draws.

use anyhow::Result;
use glam::{EulerRot, Mat3, Mat4, Quat, UVec2, Vec2, Vec3, Vec4, vec2, vec3};

use super::camera::{Angles, Camera, turned};
use super::lens_page::{FILM, Lens};
use super::scene::{self, Scene};
use super::turn::{Axis, about_x, about_z, largest_difference, matrix_of};
use super::warp::Warp;
use super::{OUTLINE, axis_page, bases_page, camera_page, lens_page, wide_page};
use crate::gl::Region;
use crate::lesson::Stages;
use crate::lesson::sketch::{Page, project};
use crate::testing::{Bench, Capturer, Image, Random, assert_near, settings, shot};

static UNWARP: Stages = Stages::new("unwarp", &["unwarp.comp"]);

fn three_ways(axis: Axis, angle: f32) -> [Mat3; 3] {
    [matrix_of(|p| axis.orbit(p).at(angle)), axis.five_turns(angle, 5.0), axis.matrix(angle)]
}

fn degrees(yaw: f32, pitch: f32, roll: f32) -> Angles {
    Angles { yaw: yaw.to_radians(), pitch: pitch.to_radians(), roll: roll.to_radians() }
}

fn warp(lambda: f32, is_linear: bool) -> Warp {
    Warp { lambda, vary: 0.0, fixed: 2.0, is_linear }
}

/// What the real shader makes of these points of the corrected picture.
fn unwarp(bench: &Bench, warp: Warp, points: &[Vec2]) -> Result<Vec<Vec2>> {
    let questions: Vec<Vec4> = points.iter().map(|q| Vec4::new(q.x, q.y, 0.0, 0.0)).collect();
    let answers = bench.probe::<1>(warp.prepare(&mut bench.frame().setup(&UNWARP)), &questions)?;
    Ok(answers.iter().map(|[answer]| vec2(answer.x, answer.y)).collect())
}

fn crop(image: &Image, Region { at, size }: Region) -> Image {
    let place = |i: u32| at + UVec2::new(i % size.x, i / size.x);
    Image { size, pixels: (0..size.x * size.y).map(|i| image.at(place(i))).collect() }
}

#[test]
fn a_basis_has_a_handedness_and_gives_coordinates() {
    let basis = bases_page::basis(&settings("-c rotations --book"));
    assert_eq!((basis.determinant(), bases_page::handedness(basis)), (-4.0, "left-handed"));
    assert_eq!(basis * vec3(1.0, 2.0, 3.0), vec3(5.0, 11.0, 5.0));
    let back = bases_page::coordinates(basis, vec3(5.0, 11.0, 5.0));
    assert_near(back.unwrap(), [1.0, 2.0, 3.0], 1e-6);
    assert_eq!(bases_page::handedness(-basis), "right-handed");
    let flat = Mat3 { z_axis: 0.3 * basis.x_axis + 0.7 * basis.y_axis, ..basis };
    for none in [flat, Mat3::ZERO] {
        assert!(bases_page::handedness(none).starts_with("no basis"));
    }

    // Taken in a basis of the other hand, a cross product points the other way.
    let (left, a, b) = (Mat3::from_cols(Vec3::Y, Vec3::X, Vec3::Z), basis.x_axis, basis.y_axis);
    let [a_there, b_there] = [a, b].map(|p| bases_page::coordinates(left, p).unwrap());
    assert_eq!(left * a_there.cross(b_there), -a.cross(b));
}

#[test]
fn the_cubes_normals_point_outwards() {
    let normals = scene::cube().map(|(_, normal)| normal);
    assert_eq!(normals, [-Vec3::Z, Vec3::X, Vec3::Z, -Vec3::X, -Vec3::Y, Vec3::Y]);
}

#[test]
fn the_three_ways_give_the_known_turns() {
    let turns =
        |direction, angle: f32| three_ways(Axis::along(direction).unwrap(), angle.to_radians());
    for (direction, expected) in [
        (vec3(1.0, 2.0, 2.0), [0.555556, 0.688461, -0.466239]),
        (vec3(-1.0, 2.0, 2.0), [0.555556, 0.466239, -0.688461]),
        (Vec3::Y, [0.5, 0.0, -0.866025]),
    ] {
        for turn in turns(direction, 60.0) {
            assert_near(turn * Vec3::X, expected, 2e-6);
        }
    }
    let (elevation, azimuth) = Axis::along(vec3(1.0, 2.0, 2.0)).unwrap().angles();
    assert_near(vec2(elevation.to_degrees(), azimuth.to_degrees()), [41.8103, 63.4349], 1e-4);
    assert!(Axis::along(Vec3::ZERO).is_none());

    for turn in turns(Vec3::ONE, 120.0) {
        assert!(largest_difference(turn, Mat3::from_cols(Vec3::Y, Vec3::Z, Vec3::X)) < 1e-6);
    }
    let (x, z) = (about_x(90_f32.to_radians()), about_z(90_f32.to_radians()));
    assert_near(z * x * Vec3::X, Vec3::Y, 1e-6);
    assert_near(x * z * Vec3::X, Vec3::Z, 1e-6);
}

#[test]
fn rotations_and_cameras_agree_with_glam() {
    let mut random = Random::seeded(9);
    for _ in 0..500 {
        let (axis, angle) = (Axis::along(random.point(-1.0..1.0)).unwrap(), random.real(-4.0..4.0));
        let expected = Mat3::from_quat(Quat::from_axis_angle(axis.direction(), angle));
        for turn in three_ways(axis, angle) {
            assert!(largest_difference(turn, expected) < 3e-6);
        }
        let (elevation, azimuth) = axis.angles();
        assert_near(Axis::from_angles(elevation, azimuth).direction(), axis.direction(), 1e-6);
        assert_near(axis.five_turns(angle, 2.0) * axis.direction(), Vec3::X, 1e-6);

        let Vec3 { x: yaw, y: pitch, z: roll } = random.point(-3.2..3.2);
        let expected = Mat3::from_quat(Quat::from_euler(EulerRot::YXZ, -yaw, -pitch, roll));
        let angles = Angles { yaw, pitch, roll };
        assert!(largest_difference(angles.matrix(), expected) < 3e-6);
        assert!(largest_difference(angles.triple(), expected) < 3e-6);
    }
    let worn = (0..5000).fold(Mat3::IDENTITY, |c, i| turned(c, i % 3, random.real(-1.0..1.0)));
    assert!(largest_difference(worn * worn.transpose(), Mat3::IDENTITY) < 1e-6);
}

#[test]
fn the_camera_has_the_known_view_and_locks_at_the_zenith() {
    let axes = degrees(30.0, 20.0, 10.0).matrix();
    assert_near(axes.z_axis, [-0.469846, 0.342020, 0.813798], 1e-6);
    let camera = Camera { eye: vec3(1.0, 2.0, 3.0), axes, field: 1.0, size: Vec2::ONE };
    let seen = camera.view().transform_point3(vec3(4.0, 5.0, 6.0));
    assert_near(seen, [4.460129, 1.694768, 2.057915], 3e-6);
    let apart = |pitch| {
        largest_difference(degrees(30.0, pitch, 10.0).matrix(), degrees(20.0, pitch, 0.0).matrix())
    };
    assert!(apart(90.0) < 1e-6 && apart(60.0) > 0.05);
}

#[test]
fn opengl_draws_a_point_where_the_three_projections_put_it() -> Result<()> {
    let size = UVec2::new(640, 480);
    let bench = Bench::sized("-c rotations", size)?;
    let (scene, field) = (Scene::new(&bench.gl)?, 90_f32.to_radians());
    let level = Camera { eye: Vec3::ZERO, axes: Mat3::IDENTITY, field, size: size.as_vec2() };
    assert_near(level.size / 2.0 / level.window(), [320.0, 320.0], 1e-3);
    assert_near(2.0 * level.window().y.atan().to_degrees(), 73.7398_f32, 1e-4);
    assert_near(level.pixels(vec3(1.0, 0.5, 4.0)).unwrap()[0], [400.0, 200.0], 1e-3);
    assert!(level.pixels(-Vec3::Z).is_none());

    let tilted = Camera { eye: Vec3::ONE, axes: degrees(30.0, 20.0, 10.0).matrix(), ..level };
    for (camera, point) in [(level, vec3(1.0, 0.5, 4.0)), (tilted, vec3(0.5, 1.5, 6.0))] {
        let image = bench.draw(|frame| {
            scene.load_view(&camera.viewpoint());
            scene.draw_ball(frame, point, 0.06, Vec3::ONE)
        })?;
        let covered = || image.iter().filter(|(_, pixel)| pixel.w > 0.0);
        let centre =
            covered().map(|(at, _)| at.as_vec2() + 0.5).sum::<Vec2>() / covered().count() as f32;
        for pixel in camera.pixels(point).unwrap() {
            assert_near(vec2(centre.x, 480.0 - centre.y), pixel, 0.25);
        }
    }
    Ok(())
}

#[test]
fn the_three_teapots_are_the_one_that_a_quaternion_turns() -> Result<()> {
    let flags = "-c rotations --set page=axis --set msaa=1 --set tess=4 \
                 --set elevation=55 --set azimuth=140 --set omega=60";
    let bench = Bench::sized(flags, UVec2::new(900, 720))?;
    let (mut scene, viewports) = (Scene::new(&bench.gl)?, axis_page::viewports(&bench.frame()));
    scene.update(&bench.frame())?;
    let (e, a) = (55_f32.to_radians(), 140_f32.to_radians());
    let axis = vec3(e.cos() * a.cos(), e.sin(), e.cos() * a.sin());
    let turn = Mat4::from_quat(Quat::from_axis_angle(axis, 60_f32.to_radians()));
    let region = |index: usize| bench.frame().page().region(viewports[index].rect);
    bench.draw(|frame| {
        frame.gl.set_viewport(region(0));
        scene.load_view(&viewports[0].viewpoint);
        scene.draw_teapot(frame, turn)
    })?;
    let expected = crop(&bench.depths()?, region(0));
    assert!(expected.count(|depth| depth.x < 1.0) > 5000);

    let mut capturer = Capturer::floats(900, 720);
    for (change, differs) in
        [("", [false; 3]), ("--set v-skew=0.5 --set steps=4", [true, true, false])]
    {
        let depths = capturer.show(&format!("{flags} --view depth {change}"))?;
        for (index, differs) in differs.into_iter().enumerate() {
            let wrong = crop(&depths, region(index)).differences(&expected, 1e-4).len();
            assert!(if differs { wrong > 1000 } else { wrong < 10 }, "{index} {change}: {wrong}");
        }
    }
    Ok(())
}

#[test]
fn at_the_zenith_yaw_and_roll_draw_the_same_picture() -> Result<()> {
    let bench = Bench::sized("-c rotations", UVec2::new(450, 360))?;
    let screen = bench.frame().page().region(camera_page::screens(&bench.frame())[0]);
    let mut capturer = Capturer::floats(450, 360);
    for (pitch, is_locked) in [(90, true), (60, false)] {
        let mut through = |yaw: i32, roll: i32| {
            let flags = format!(
                "-c rotations --set page=camera --set msaa=1 --set tess=3 \
                 --set camera-pitch={pitch} --set camera-yaw={yaw} --set camera-roll={roll}"
            );
            capturer.show(&flags).map(|image| crop(&image, screen))
        };
        let changed = through(30, 10)?.differences(&through(20, 0)?, 0.02).len();
        assert!(if is_locked { changed < 5 } else { changed > 300 }, "{pitch}: {changed}");
    }
    Ok(())
}

#[test]
fn the_thick_lens_images_a_point_where_its_rays_meet() {
    let lens = Lens { focal: 50.0, thickness: 10.0, aperture: 30.0 };
    let image = lens.image(vec3(20.0, 10.0, -200.0)).unwrap();
    assert_near(image, [-6.666667, -3.333333, 76.66667], 2e-5);
    assert!(lens.image(vec3(0.0, 1.0, -50.0)).is_none());
    assert_near(lens.blur(-50.0, 90.0), lens.aperture, 1e-4);
    for z in [-200.0, -75.0, -30.0] {
        let (point, film) = (vec3(0.0, 10.0, z), 90.0);
        let image = lens.image(point).unwrap();
        for entry in [-15.0, 0.0, 15.0] {
            assert_near(lens.ray(point, entry, image.z), image.y, 1e-4);
        }
        let spread = lens.ray(point, 15.0, film) - lens.ray(point, -15.0, film);
        assert_near(lens.blur(z, film), spread.abs(), 1e-4);
    }
    assert_near(settings("-c rotations --book --keys F").real(&FILM), image.z, 1e-4);
}

#[test]
fn spheres_have_the_known_axis_ratios() {
    let (theta, delta) = (45_f32.to_radians(), 10_f32.to_radians());
    for (lambda, ratio) in [(1.0, 1.436725_f32), (0.5, 1.090261), (0.0, 1.0)] {
        assert_near(warp(lambda, false).axis_ratio(theta, delta), ratio, 2e-5);
    }
    assert_near(Warp::PLAIN.axis_ratio(18_f32.to_radians(), 0.005), 1.051462_f32, 3e-5);
}

#[test]
fn the_warp_has_the_known_values_and_the_shader_undoes_it() -> Result<()> {
    let bench = Bench::new("-c rotations")?;
    for (lambda, is_linear, rho) in [
        (0.0, false, 1.340423),
        (0.0, true, 1.340423),
        (0.5, false, 1.269446),
        (0.5, true, 1.170212),
    ] {
        let warp = warp(lambda, is_linear);
        assert_near(warp.apply(Vec2::X), [rho, 0.0], 2e-6);
        assert_near(unwarp(&bench, warp, &[rho * Vec2::X])?[0], Vec2::X, 1e-4);
    }

    // The line y = 1 bends.
    let bent = [Vec2::Y, Vec2::ONE].map(|point| warp(0.0, false).apply(point));
    assert_near(vec2(bent[0].y, bent[1].y), [1.340423, 1.184483], 2e-6);

    let mut random = Random::seeded(4);
    for case in 0..40 {
        let warp =
            Warp { vary: random.real(0.0..1.0), ..warp(random.real(0.0..1.0), case % 2 == 0) };
        let fixed = 2.0 * Vec2::from_angle(random.real(0.0..7.0));
        assert_near(warp.apply(fixed), fixed, 1e-5);
        let points = [Vec2::ZERO, Vec2::X, fixed, random.point(-2.0..2.0).truncate()];
        let back = unwarp(&bench, warp, &points.map(|point| warp.apply(point)))?;
        back.into_iter().zip(points).for_each(|(back, point)| assert_near(back, point, 2e-4));
    }
    Ok(())
}

/// The width and height in pixels of the last ball on the right.
fn last_ball(image: &Image) -> Vec2 {
    let is_ball = |x, y| {
        let pixel = image.at(UVec2::new(x, y));
        pixel.x > pixel.z + 0.1
    };
    let heights =
        (0..image.size.x).rev().map(|x| (0..image.size.y).filter(|&y| is_ball(x, y)).count());
    let heights: Vec<usize> = heights.skip_while(|&h| h == 0).take_while(|&h| h > 0).collect();
    vec2(heights.len() as f32, heights.into_iter().max().unwrap_or(0) as f32)
}

#[test]
fn on_screen_the_outermost_ball_is_stretched_and_then_round() -> Result<()> {
    let size = UVec2::new(1800, 720);
    let bench = Bench::sized("-c rotations", size)?;
    let picture = Capturer::bytes(size.x, size.y).show("-c rotations --set msaa=1")?;
    let [plain, corrected] = wide_page::screens(&bench.frame()).map(|screen| {
        // The labels lie above and below this band.
        let band = screen.shrink2(egui::vec2(2.0, 45.0));
        last_ball(&crop(&picture, bench.frame().page().region(band)))
    });
    let centre = wide_page::balls().last().unwrap();
    let (cos_theta, sin_delta) = (centre.normalize().z, wide_page::BALL_RADIUS / centre.length());
    let ratio = ((1.0 - sin_delta.powi(2)) / (cos_theta.powi(2) - sin_delta.powi(2))).sqrt();
    assert!(plain.y > 80.0 && corrected.y > 80.0, "{plain} {corrected}");
    assert_near(plain.x, ratio * plain.y, 2.5);
    assert_near(corrected.x, corrected.y, 1.5);
    Ok(())
}

/// The course's sweep stays on the opening page.
#[test]
fn every_other_page_draws_at_the_ends_of_its_ranges() -> Result<()> {
    let mut capturer = Capturer::floats(48, 36);
    for page in ["Bases", "Axis", "Camera", "Lens"] {
        let base = shot(&format!("-c rotations --set page={page} --set tess=3 --set msaa=1"));
        for param in OUTLINE.controls.params.iter().filter(|param| param.help.starts_with(page)) {
            for value in [*param.range().start(), *param.range().end()] {
                let mut shot = base.clone();
                shot.settings.set_value(*param, value);
                let image = capturer.show_shot(&shot)?;
                assert_eq!(image.count(|pixel| !pixel.is_finite()), 0, "{}={value}", param.name);
            }
        }
    }
    Ok(())
}

#[test]
fn a_dragged_vector_follows_the_cursor_and_the_others_stay() {
    let page = Page::new(UVec2::new(1280, 720));
    for mirrored in ["off", "on"] {
        let mut settings =
            settings(&format!("-c rotations --set page=bases --set mirrored={mirrored}"));
        let tip = |settings: &crate::lesson::Settings| {
            let viewport = bases_page::viewport(settings, page);
            project(&viewport.viewpoint, viewport.rect, bases_page::basis(settings).y_axis).unwrap()
        };
        let (before, to) = (bases_page::basis(&settings), tip(&settings) + egui::vec2(-40.0, 25.0));
        assert_eq!(bases_page::handle_at(&settings, page, tip(&settings)), Some(1));
        assert_eq!(bases_page::handle_at(&settings, page, to), None);
        bases_page::drag(&mut settings, page, 1, to);
        assert!(tip(&settings).distance(to) < 1.0);
        let after = bases_page::basis(&settings);
        assert_eq!((after.x_axis, after.z_axis), (before.x_axis, before.z_axis));
    }
}

#[test]
fn the_lenss_handles_set_its_lengths() {
    let diagram = lens_page::Diagram::new(Page::new(UVec2::new(900, 720)));
    let mut dragged = settings("-c rotations --set page=lens");
    for (from, to) in [
        ([-130.0, 45.0], [-90.0, 3.0]),
        ([120.0, -66.0], [70.0, 0.0]),
        ([0.0, 30.0], [9.0, 12.5]),
        ([-50.0, 0.0], [-500.0, 0.0]),
    ] {
        let handle = diagram.handle_at(&dragged, diagram.at(from[0], from[1])).unwrap();
        diagram.drag(&mut dragged, handle, diagram.at(to[0], to[1]));
    }
    let values = "--set distance=90 --set film=70 --set aperture=25 --set focal=100";
    assert!(dragged == settings(&format!("-c rotations --set page=lens {values}")));
}
