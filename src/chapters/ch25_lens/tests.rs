//! The camera's numbers, the blur that the GPU adds up, and pictures made over several frames.

use std::time::Duration;

use anyhow::Result;
use glam::{UVec2, Vec2, Vec3, Vec4};

use super::accumulation::{AccumulationBuffer, Operation};
use super::camera::{self, APERTURE, FOCUS, Lens, ZOOM};
use super::samples::{Sample, radical_inverse, shuffled};
use super::{SAMPLES, shutter};
use crate::app::renderer::{self, Renderer};
use crate::files::sources::Sources;
use crate::geometry::camera::Viewpoint;
use crate::lesson::{Settings, Wheel, viewer};
use crate::scene::Scene;
use crate::scene::inspect::PARAMETERS_PROGRAM;
use crate::testing::{self, Bench, Capturer, Image, assert_near, surfaces};

const WINDOW: UVec2 = UVec2::new(480, 360);

const SMALL: &str = "--set tess=4 --set mirror-size=64 --set shadow-size=128 --set particles=10";

fn book_lens(flags: &str) -> Lens {
    Lens::new(&testing::settings(&format!("-c 25 --book {flags}")), WINDOW)
}

fn pixel_of(viewpoint: Viewpoint, point: Vec3) -> Vec2 {
    let device = (viewpoint.projection * viewpoint.view).project_point3(point);
    (device.truncate() + 1.0) / 2.0 * WINDOW.as_vec2()
}

#[test]
fn the_camera_has_the_books_dimensions() {
    let lens = book_lens("");
    assert_near(Vec2::new(lens.unit, lens.focal_length), [35.2234, 268.003], 1e-3);
    assert_near(Vec2::from(lens.depth_range()), [11.35608, 34.06824], 1e-4);
    let projection = lens.viewpoint(Sample::default()).projection;
    let face = 2.0 * 11.35608 / Vec2::new(projection.x_axis.x, projection.y_axis.y);
    assert_near(face, [1.466667, 1.1], 1e-5);
    assert_near(lens.radius, 0.316233_f32, 1e-6);
    assert_near(lens.radius * lens.unit, 11.1388_f32, 1e-4);

    // In a window three times as high, the same height of 2.2 is seen from a third as far.
    let near = testing::settings("-c 25 --book --eye 0,0,7.57072");
    let large = Lens::new(&near, UVec2::new(1920, 1080));
    assert_near(Vec2::new(large.unit, large.focal_length), [105.6703, 72.9953], 1e-3);
    assert_eq!(Lens::new(&near, UVec2::new(48, 36)).radius, 0.0);
}

#[test]
fn the_eye_is_where_the_flag_says_and_sees_what_chapter_24_does() {
    let viewpoint = |flags: &str| {
        let settings = testing::settings(&format!("{flags} --eye 3,-9,4 --target 0,1,0"));
        settings.viewpoint(WINDOW)
    };
    for flags in ["-c 25", "-c 25 --book"] {
        assert_near(viewpoint(flags).eye, [3.0, -9.0, 4.0], 1e-5);
    }
    let point = Vec3::new(0.3, 0.2, 0.7);
    assert_near(pixel_of(viewpoint("-c 25"), point), pixel_of(viewpoint("-c 24"), point), 1e-2);
}

#[test]
fn a_shifted_eye_moves_all_but_the_plane_in_focus() {
    let (lens, in_focus) = (book_lens(""), Vec3::new(0.5, 0.3, 0.0));
    for i in 0..8 {
        let viewpoint = lens.viewpoint(Sample { pixel: Vec2::ZERO, ..Sample::new(i, 8) });
        assert_near(pixel_of(viewpoint, in_focus), [321.818, 229.091], 1e-3);
        assert_near(viewpoint.view.transform_point3(viewpoint.eye), Vec3::ZERO, 1e-5);
    }
    let jittered = lens.shifted(Vec2::ZERO, 0.25 * Vec2::X);
    assert_near(pixel_of(jittered, in_focus), [321.568, 229.091], 1e-3);
    let a_metre_away = Vec3::NEG_Z * 200.0 / lens.unit;
    let shifted = lens.shifted(lens.radius * Vec2::X, Vec2::ZERO);
    assert_near(pixel_of(shifted, a_metre_away), [240.0 + 10.3495, 180.0], 1e-3);
}

#[test]
fn the_samples_are_the_known_ones() {
    let first = [[0.090594, 0.233008], [-0.388318, -0.191596], [0.536737, -0.156247]];
    (0..).zip(first).for_each(|(i, lens)| assert_near(Sample::new(i, 8).lens, lens, 1e-5));
    for (i, y) in (0..).zip([-7.0, 1.0, -3.0, 5.0, -5.0, 3.0, -1.0, 7.0]) {
        assert_near(16.0 * Sample::new(i, 8).pixel, [2.0 * i as f32 - 7.0, y], 1e-6);
    }
    assert!((1..=32).all(|k| (0..k).all(|i| Sample::new(i, k).pixel.abs().max_element() < 0.5)));
    assert_near(radical_inverse(2314, 10), 0.4132_f32, 1e-6);
    assert_eq!(shuffled(8), [0, 3, 6, 1, 4, 7, 2, 5]);
    assert_eq!(shuffled(12), [0, 9, 3, 6, 1, 10, 4, 7, 2, 11, 5, 8]);
}

#[test]
fn the_keys_and_the_wheel_are_the_books() {
    let after = |key: &str, times: usize| {
        let mut settings = testing::settings("-c 25 --book");
        (0..times).for_each(|_| assert!(settings.press(key)));
        Lens::new(&settings, WINDOW)
    };
    for (key, times, focus) in [(">", 99, 404.054), ("<", 99, 1181.964), ("<", 2, 882.0_f32)] {
        assert_near(after(key, times).focus, focus, 5e-3);
    }
    for (key, height) in [("ArrowRight", 0.101741), ("ArrowLeft", 19.767017_f32)] {
        let lens = after(key, 99);
        assert_near(360.0 / (lens.density * lens.unit) / height, 1.0_f32, 1e-5);
    }
    assert_eq!([after("ArrowUp", 9).f_number, after("ArrowDown", 9).f_number], [2.0, 32.0]);
    testing::assert_keys([25], &SAMPLES, "^vv", &["8", "9", "8", "7"]);
    testing::assert_keys([25], &shutter::MOTION_BLUR, "zz", &["off", "on", "off"]);
    assert!(testing::settings("-c 25 --keys V").on(&viewer::UPRIGHT));

    for (left, right, values) in [
        (false, false, [-1.0, 0.0, 0.0]),
        (true, false, [0.0, -1.0, 0.0]),
        (false, true, [0.0, 0.0, 1.0]),
    ] {
        let mut settings = testing::settings("-c 25 --book");
        camera::wheel(&mut settings, Wheel { notches: -1.0, left, right });
        assert_eq!([&ZOOM, &FOCUS, &APERTURE].map(|param| settings.value(param)), values);
    }
}

#[test]
fn the_accumulator_averages_light_and_then_applies_gamma() -> Result<()> {
    let bench = Bench::sized("-c 25", UVec2::new(13, 9))?;
    let (frame, buffer) = (bench.frame(), AccumulationBuffer::new(&bench.gl, bench.target.size())?);
    let steps = [
        (9.0, Operation::Clear, 0.0),
        (0.5, Operation::MultiplyAdd(4.0), 2.0),
        (9.0, Operation::Multiply(0.25), 0.5),
        (9.0, Operation::Clear, 0.0),
        (0.0, Operation::Add, 0.0),
        (1.0, Operation::Add, 1.0),
    ];
    for (rendering, operation, sum) in steps {
        buffer.rendering.clear_colour(Vec4::splat(rendering));
        buffer.accumulate(&frame, operation)?;
        assert_eq!(
            Image::read(buffer.sum.colour()?, 0)?.count(|pixel| pixel != Vec4::splat(sum)),
            0
        );
    }
    buffer.resolve(&frame, 2)?;
    for pixel in Image::read(bench.target.colour()?, 0)?.pixels {
        assert_near(pixel, [0.729658, 0.729658, 0.729658, 1.0], 1e-5);
    }
    Ok(())
}

/// The diameter, in pixels, of the disc that the GPU makes of a speck so many millimetres away.
fn blur_diameter(bench: &Bench, millimetres: f32) -> Result<f32> {
    let (frame, lens) = (bench.frame(), Lens::new(&bench.settings, bench.target.size()));
    let (buffer, mut scene) =
        (AccumulationBuffer::new(&bench.gl, bench.target.size())?, Scene::new(&bench.gl)?);
    let side = millimetres / (camera::SCREEN * lens.density * lens.unit);
    let speck = surfaces::square(Vec3::Z * (800.0 - millimetres) / lens.unit, Vec3::Z, side);
    scene.update(&frame, vec![speck])?;
    buffer.accumulate(&frame, Operation::Clear)?;
    for i in 0..32 {
        frame.pass("rendering", &buffer.rendering, || {
            buffer.rendering.clear_colour(Vec4::ZERO);
            buffer.rendering.clear_depth();
            scene.draw(&frame, &lens.viewpoint(Sample::new(i, 32)), &PARAMETERS_PROGRAM, &[])
        })?;
        buffer.accumulate(&frame, Operation::Add)?;
    }
    // Over a disc, the mean square of the distance from the middle is an eighth of the diameter's.
    let sum = Image::read(buffer.sum.colour()?, 0)?;
    let square = |pixel: UVec2| pixel.as_vec2().distance_squared((sum.size / 2).as_vec2());
    assert_eq!(sum.pixels.iter().map(|pixel| pixel.w).sum::<f32>(), 32.0);
    Ok((8.0 * sum.iter().map(|(at, pixel)| pixel.w * square(at)).sum::<f32>() / 32.0).sqrt())
}

#[test]
fn a_point_blurs_into_the_disc_that_the_lens_formula_gives() -> Result<()> {
    let size = UVec2::splat(129);
    let mut bench = Bench::sized("-c 25 --eye 0,0,10 --set aperture=-4 --set focus=-2", size)?;
    let Lens { focal_length: f, focus: d, f_number: n, density, .. } =
        Lens::new(&bench.settings, size);
    let image_distance = |object: f32| 1.0 / (1.0 / f - 1.0 / object);
    let buffer = image_distance(d);
    // The film shows the plane in focus, film/d times as large as it is.
    let pixels_a_millimetre = d / buffer * 800.0 * density / d;
    let thin_lens = |z: f32| (1.0 - buffer / image_distance(z)).abs() * f / n * pixels_a_millimetre;
    for z in [450.0, 1150.0] {
        assert!(thin_lens(z) > 20.0);
        assert_near(blur_diameter(&bench, z)?, thin_lens(z), 0.5);
    }
    assert_eq!(blur_diameter(&bench, d)?, 0.0);

    bench.settings.assign("whole-lens", "off")?;
    let largest_shift = f * (d - f) / (2.0 * n * d);
    let books = 2.0 * 800.0 * density * largest_shift * (1.0 / 450.0 - 1.0 / d);
    assert_near(blur_diameter(&bench, 450.0)?, books, 0.5);
    Ok(())
}

#[test]
fn motion_blur_shows_each_moment_while_the_shutter_is_open() -> Result<()> {
    let flags = "-c 25 --book --keys Z --time 2 --set frame-time=0.4";
    for (shutter, moments) in [(360, [1.7, 1.8, 1.9, 2.0]), (90, [1.925, 1.95, 1.975, 2.0_f32])] {
        let settings = testing::settings(&format!("{flags} --set shutter={shutter}"));
        let found = Vec4::from([0, 1, 2, 3].map(|i| shutter::moment(&settings, i, 4) as f32));
        assert_near(found, moments, 1e-6);
    }

    // The first of two renderings is the sum less the last.
    let mut capturer = Capturer::floats(64, 48);
    let scene = format!("-c 25 {SMALL} --keys P --set play=on --set spin=on --set samples=2");
    let mut first_rendering = |flags: &str| -> Result<Image> {
        let mut sum = capturer.show(&format!("{scene} {flags} --view accumulator"))?;
        let last = capturer.show(&format!("{scene} {flags} --view rendering"))?;
        sum.pixels.iter_mut().zip(last.pixels).for_each(|(sum, last)| *sum -= last);
        Ok(sum)
    };
    let blurred = first_rendering("--keys Z --time 3 --set frame-time=0.5")?;
    assert_eq!(blurred.differences(&first_rendering("--time 2.75")?, 1e-5), []);
    assert!(blurred.differences(&first_rendering("--time 3")?, 0.02).len() > 200);
    Ok(())
}

#[test]
fn a_picture_made_over_several_frames_is_the_same_and_follows_an_edited_shader() -> Result<()> {
    let (folder, size) = (tempfile::tempdir()?, UVec2::new(64, 48));
    let mut renderer = Renderer::new(&testing::gl(), &Sources::shaders([folder.path().to_owned()]));
    let shot = testing::shot(&format!("-c 25 {SMALL} --keys PZ --set play=on --set samples=4"));
    let at_once = renderer::read(renderer.render(&shot, size)?)?;

    renderer.time_budget = Some(Duration::ZERO);
    let mut frames = Vec::new();
    for _ in 0..5 {
        let picture = renderer::read(renderer.render(&shot, size)?)?;
        frames.push((picture == at_once, renderer.progress().map(|progress| progress.share)));
    }
    let unfinished = [0.25, 0.5, 0.75].map(|share| (false, Some(share)));
    assert_eq!(frames, [&unfinished[..], &[(true, None); 2]].concat());

    std::fs::create_dir(folder.path().join("ch25_lens"))?;
    let original = include_str!("../../../glsl/ch25_lens/backdrop.frag");
    std::fs::write(
        folder.path().join("ch25_lens/backdrop.frag"),
        original.replace("563.0", "256.0"),
    )?;
    assert!(renderer.reload_shaders());
    renderer.render(&shot, size)?;
    assert_eq!(renderer.progress().map(|progress| progress.share), Some(0.25));

    // A list of calls takes two frames, and loses nothing. An edit in mid-exposure starts again.
    renderer.trace(&shot, size).0?;
    assert_eq!(renderer.progress().map(|progress| progress.share), Some(0.75));
    std::fs::write(folder.path().join("ch25_lens/backdrop.frag"), original)?;
    assert!(renderer.reload_shaders());
    renderer.render(&shot, size)?;
    assert_eq!(renderer.progress().map(|progress| progress.share), Some(0.25));
    Ok(())
}

#[test]
fn a_click_focuses_on_the_surface_or_on_its_reflection() -> Result<()> {
    let (mut renderer, size) =
        (Renderer::new(&testing::gl(), &Sources::shaders([])), UVec2::splat(160));
    let flags = "--set samples=1 --set aperture=4 --set phase=0 --set tess=8 --set mirror-size=256";
    let shot = testing::shot(&format!("-c 25 {SMALL} {flags} --set angle=90 --eye -14,5,0"));
    renderer.render(&shot, size)?;
    let viewpoint = shot.settings.viewpoint(size);
    let click = |point: Vec3| -> Settings {
        let device = (viewpoint.projection * viewpoint.view).project_point3(point);
        let mut settings = shot.settings.clone();
        renderer.lesson_of(&settings).unwrap().click(
            &mut settings,
            (device.truncate() + 1.0) / 2.0,
            size,
        );
        settings
    };
    // The belly is widest at this height. Its reflection lies as far behind the glass.
    let belly = |towards: Vec3| 2.0 / 3.0 * towards.normalize() - 0.2 * Vec3::Z;
    let behind = belly(Vec3::new(17.0, 5.0, 0.0));
    for point in [belly(shot.settings.eye), behind.with_x(3.0 - behind.x)] {
        let lens = Lens::new(&click(point), size);
        assert_near(lens.focus / lens.unit, -viewpoint.view.transform_point3(point).z, 0.03);
    }
    assert!(click(Vec3::new(0.0, -2.0, 1.5)) == shot.settings);
    Ok(())
}
