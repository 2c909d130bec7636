//! Known answers, glam's own cameras, and the pixels and depths that OpenGL gives.

use anyhow::Result;
use glam::camera::rh::{proj::opengl, view::look_at_mat4};
use glam::{Mat4, UVec2, Vec2, Vec3, Vec4, vec3};

use super::cameras::chain;
use super::layout::Layout;
use super::matrices::{self, Rectangle, by_rows};
use super::model;
use super::observer::Observer;
use super::params::{self, DEVICE};
use super::viewing::Viewing;
use crate::lesson::Settings;
use crate::lesson::sketch::Page;
use crate::testing::{self, Capturer, Random, assert_near, assert_refused};

const CAMERAS: [&str; 5] = ["a", "b", "c", "perspective", "orthographic"];

/// A leaning camera with round numbers.
const WORKED: &str =
    "vrp=1,2,3 normal=1,0,0 prp=1,0,4 u-min=-2 u-max=2 v-min=-1 v-max=1 front=2 back=-6";

/// `name=1,2,3` stands for the three parameters of a point.
fn flags(values: &str) -> String {
    let expand = |word: &str| match word.split_once('=') {
        Some((name, point)) if point.contains(',') => {
            let parts = "xyz".chars().zip(point.split(','));
            parts.map(|(axis, value)| format!(" --set {name}-{axis}={value}")).collect()
        }
        _ => format!(" --set {word}"),
    };
    format!("-c transforms{}", values.split_whitespace().map(expand).collect::<String>())
}

fn settings(values: &str) -> Settings {
    testing::settings(&flags(values))
}

fn point(Vec3 { x, y, z }: Vec3) -> String {
    format!("{x},{y},{z}")
}

/// Within 10⁻⁵ of the largest entry.
#[track_caller]
fn assert_same(found: Mat4, expected: Mat4) {
    let largest = expected.to_cols_array().into_iter().map(f32::abs).fold(1.0, f32::max);
    assert!(found.abs_diff_eq(expected, 1e-5 * largest), "found {found}, expected {expected}");
}

#[test]
fn the_order_of_the_moves_matters() {
    for (order, expected) in [("trsh", [-0.4, 0.3, 0.5]), ("rtsh", [-0.3, 0.6, 0.5])] {
        let settings = settings(&format!("order={order} translate=0.1,-0.2,0.5 rotate=90"));
        let moved = model::matrix(&settings, 1.0).transform_point3(vec3(0.5, 0.5, 0.0));
        assert_near(moved, expected, 1e-5);
    }
}

#[test]
fn the_two_replays_take_different_ways_to_one_matrix() {
    let after = |frame: &str, replay: u32| {
        let moves = "translate=1,0,0 rotate=90 scale=2,1,1 shear=0.5";
        model::matrix(&settings(&format!("{moves} frame={frame} replay={replay}")), 1.0)
    };
    assert_near(after("fixed", 1).transform_point3(Vec3::X), [1.0, 0.5, 0.0], 1e-5);
    assert_near(after("object", 1).transform_point3(Vec3::X), [2.0, 0.0, 0.0], 1e-5);
    assert_near(after("fixed", 4).transform_point3(Vec3::X), [0.5, 2.0, 0.0], 1e-5);
    assert_same(after("object", 4), after("fixed", 4));
}

#[test]
fn moving_the_axes_holds_the_teapot_still() -> Result<()> {
    let seen = |values: &str| -> Result<Mat4> {
        let settings = settings(&format!("moving=axes translate=1,0,1 shear=1 {values}"));
        let viewing = Viewing::new(&settings)?;
        Ok(Observer::new(&settings, &viewing, 0.0, UVec2::ONE).matrix() * viewing.model)
    };
    assert_same(seen("replay=4")?, seen("replay=0")?);
    Ok(())
}

#[test]
fn homogeneous_points_and_lines_of_the_plane() {
    // From the origin onto z = 1 is the plane's own division by w.
    let onto_plane = matrices::central(1.0) * Mat4::from_translation(Vec3::Z);
    let meaning = |point: Vec3| onto_plane.project_point3(point.with_z(-point.z)).truncate();
    for multiple in [1.0, 2.0, 4.0] {
        assert_near(meaning(multiple * vec3(1.0, 2.0, 3.0)), [1.0 / 3.0, 2.0 / 3.0], 1e-5);
    }
    assert_near(meaning(vec3(1.0, 2.0, 1.0) + vec3(3.0, 4.0, 1.0)), [2.0, 3.0], 1e-5);
    assert_eq!(Vec3::Z.cross(vec3(1.0, 0.0, 1.0)), Vec3::Y);
    assert_eq!(vec3(1.0, 0.0, 1.0).cross(vec3(0.0, 1.0, 1.0)), -vec3(1.0, 1.0, -1.0));
}

#[test]
fn the_sixth_factor_makes_a_box_and_has_a_simple_inverse() {
    for z in [-0.9, -0.5, -0.2, -0.05] {
        let [b, c] = [true, false].map(|is_perspective| matrices::into_box(z, is_perspective));
        assert_near(b.project_point3(Vec3::splat(z)), [-1.0, -1.0, 0.0], 1e-5);
        assert_near(c.project_point3(vec3(1.0, 1.0, z)), [1.0, 1.0, 0.0], 1e-5);
        for matrix in [b, c] {
            assert_near(matrix.project_point3(vec3(1.0, 1.0, -1.0)), [1.0, 1.0, -1.0], 1e-5);
        }
        let [x, y, _, w] = Mat4::IDENTITY.to_cols_array_2d();
        let last = [0.0, 0.0, -(1.0 + z) / z, -1.0 / z];
        assert_same(b.inverse(), by_rows([x, y, [0.0, 0.0, 0.0, -1.0], last]));
        assert_same(c.inverse(), by_rows([x, y, [0.0, 0.0, 1.0 + z, z], w]));
    }
}

#[test]
fn a_turned_frame_has_its_axes_as_rows() -> Result<()> {
    let [x, y, z] = [30.0, 45.0, 60.0].map(f32::to_radians);
    let frame = Mat4::from_rotation_x(x) * Mat4::from_rotation_y(y) * Mat4::from_rotation_z(z);
    let rows = matrices::axes(frame.z_axis.truncate(), frame.y_axis.truncate())?;
    assert_near(rows.transform_point3(vec3(1.0, 2.0, 3.0)), [2.587586, 1.982271, 1.837117], 1e-5);
    Ok(())
}

#[test]
fn example_a() -> Result<()> {
    let matrix = chain(&settings("camera=a eye=5,0,0 normal=1,0,0 focal=2"))?.product(4);
    assert_near(matrix.project_point3(vec3(1.0, 2.0, 3.0)), [1.0, 1.5, -1.0], 1e-5);
    assert_near(matrix.project_point3(vec3(3.0, 0.0, 0.0)), Vec3::ZERO, 1e-5);
    for normal in ["0,0,1", "0,0,-1"] {
        let along_z = chain(&settings(&format!("camera=a normal={normal}")))?;
        assert_near(along_z.factors[1].matrix.row(0), Vec4::X, 1e-5);
    }
    Ok(())
}

#[test]
fn examples_b_and_c() -> Result<()> {
    let b = chain(&settings(WORKED))?;
    assert_near(b.eye.unwrap(), [5.0, 3.0, 3.0], 1e-5);
    assert_same(b.factors[4].matrix, Mat4::from_scale(vec3(0.2, 0.4, 0.1)));
    assert_same(b.factors[5].matrix, matrices::into_box(-0.2, true));
    let z = [0.125, 0.0, 0.0, -0.375];
    let rows = [[-0.05, 0.2, 0.0, -0.35], [0.0, 0.0, 0.4, -1.2], z, [-0.1, 0.0, 0.0, 0.5]];
    assert_same(b.product(6), by_rows(rows));
    assert_near(b.product(6).project_point3(vec3(1.0, 2.0, 3.0)), [0.0, 0.0, -0.625], 1e-5);

    let c = chain(&settings(&format!("camera=c {WORKED}")))?;
    let rows = [[-0.125, 0.5, 0.0, -0.875], [0.0, 0.0, 1.0, -3.0], z, [0.0, 0.0, 0.0, 1.0]];
    assert_same(c.product(6), by_rows(rows));
    Ok(())
}

#[test]
fn example_d_unprojects() -> Result<()> {
    for (camera, device) in [("b", vec3(600.0, 280.0, -0.75)), ("c", vec3(650.0, 300.0, -0.375))] {
        let viewing = Viewing::new(&settings(&format!("camera={camera} {WORKED}")))?;
        let viewport = Rectangle { low: Vec2::ZERO, high: Vec2::new(800.0, 400.0) };
        let viewing = Viewing { viewport, ..viewing };
        // The example's depths run from 0 to −1.
        let cube = viewing.undo_viewport(device.with_z(-2.0 * device.z - 1.0));
        assert_near(viewing.chain.unproject(cube), [0.0, 3.0, 3.5], 1e-5);
    }
    Ok(())
}

#[test]
fn the_general_cameras_are_glams_frustum_and_orthographic() -> Result<()> {
    let mut random = Random::seeded(1);
    for _ in 0..100 {
        let (vrp, normal) = (random.point(-3.0..3.0), random.point(-1.0..1.0));
        let up = random.point(-1.0..1.0);
        let prp = random.point(-2.0..2.0).with_z(random.real(2.0..6.0));
        let (low, high) = (random.point(-3.0..-0.5), random.point(0.5..1.5));
        let values = format!(
            "vrp={} normal={} up={} prp={} u-min={} u-max={} v-min={} v-max={} back={} front={}",
            point(vrp),
            point(normal),
            point(up),
            point(prp),
            low.x,
            high.x,
            low.y,
            high.y,
            low.z,
            high.z
        );
        let view = Mat4::from_translation(-prp) * look_at_mat4(vrp, vrp - normal, up);
        let (near, far) = (prp.z - high.z, prp.z - low.z);
        let [a, b] = [low, high].map(|corner| (corner - prp) * near / prp.z);
        let frustum = opengl::frustum(a.x, b.x, a.y, b.y, near, far);
        assert_same(chain(&settings(&values))?.matrix() * far, frustum * view);
        let sides = Rectangle { low: a.truncate(), high: b.truncate() };
        assert_same(matrices::frustum(sides, near, far), frustum);
        assert_same(
            matrices::ortho(sides, near, far),
            opengl::orthographic(a.x, b.x, a.y, b.y, near, far),
        );

        let (c, half) = (chain(&settings(&format!("camera=c {values}")))?, (high - low) / 2.0);
        let ortho = opengl::orthographic(-half.x, half.x, -half.y, half.y, near, far);
        assert_same(c.matrix(), ortho * c.factors[3].matrix * view);
    }
    Ok(())
}

#[test]
fn the_other_cameras_are_glams_too() -> Result<()> {
    let mut random = Random::seeded(2);
    for _ in 0..100 {
        let [eye, centre, up] = [6.0, 2.0, 1.0].map(|reach| random.point(-reach..reach));
        let (fov, aspect) = (random.real(20.0..120.0), random.real(0.5..2.0));
        let values = format!(
            "eye={} centre={} up={} normal={2} fov={fov} aspect={aspect} near=1 far=9 height=2 focal=1",
            point(eye),
            point(centre),
            point(up)
        );
        let ours =
            |camera| chain(&settings(&format!("camera={camera} {values}"))).map(|c| c.matrix());
        let view = look_at_mat4(eye, centre, up);
        assert_same(
            ours("perspective")?,
            opengl::perspective(fov.to_radians(), aspect, 1.0, 9.0) * view,
        );
        assert_same(
            ours("orthographic")?,
            opengl::orthographic(-aspect, aspect, -1.0, 1.0, 1.0, 9.0) * view,
        );
        let square = opengl::frustum(-1.0, 1.0, -1.0, 1.0, 1.0, 9.0);
        assert_same(ours("a")?, square * look_at_mat4(eye, eye - up, Vec3::Z));
    }
    Ok(())
}

#[test]
fn a_worked_frustum_and_its_box() -> Result<()> {
    let lens = |camera: &str| {
        let values = format!("camera={camera} fov=90 height=2 aspect=2 near=1 far=3");
        chain(&settings(&values)).map(|chain| chain.factors[2].matrix)
    };
    let rows =
        [[0.5, 0.0, 0.0, 0.0], [0.0, 1.0, 0.0, 0.0], [0.0, 0.0, -2.0, -3.0], [0.0, 0.0, -1.0, 0.0]];
    assert_same(lens("perspective")?, by_rows(rows));
    assert_near(lens("perspective")?.project_point3(vec3(2.0, 1.0, -2.0)), [0.5; 3], 1e-5);
    assert_near(lens("orthographic")?.project_point3(vec3(2.0, 1.0, -2.0)), [1.0, 1.0, 0.0], 1e-5);
    Ok(())
}

#[test]
fn the_bend_goes_from_the_world_to_the_cube_and_never_flattens_the_volume() -> Result<()> {
    for camera in CAMERAS {
        let chain = chain(&settings(&format!("camera={camera}")))?;
        assert_same(chain.bend(0.0), Mat4::IDENTITY);
        for corner in [Vec3::ONE, Vec3::NEG_ONE, vec3(1.0, -1.0, 1.0)] {
            let world = chain.unproject(corner);
            assert_near(chain.bend(7.0).project_point3(world), corner.with_z(-corner.z), 1e-5);
            for bend in (0..70).map(|tenths| chain.bend(tenths as f32 / 10.0)) {
                assert!(bend.determinant() > 0.0 && (bend * world.extend(1.0)).w > 0.0);
            }
        }
    }
    Ok(())
}

/// The floor is a known plane with a known pattern, so each of its pixels can be held to account.
#[test]
fn opengls_pixels_and_depths_unproject_onto_the_floors_squares() -> Result<()> {
    let mut capturer = Capturer::bytes(48, 36);
    for camera in CAMERAS {
        let flags = flags(&format!(
            "camera={camera} tess=3 translate=0,0,2 scale=0.2,0.2,0.2 window-left=-0.7 \
             window-top=0.6 viewport-left=30 viewport-right=350 viewport-bottom=90"
        ));
        let viewing = Viewing::new(&testing::settings(&flags))?;
        let depths = capturer.show(&format!("{flags} --view camera-depth"))?;
        let colours = capturer.show(&format!("{flags} --view camera"))?;
        let (mut count, mut darkest_light, mut lightest_dark) = (0, 1.0_f32, 0.0_f32);
        for (pixel, depth) in depths.iter().step_by(37).filter(|(_, depth)| depth.x < 1.0) {
            let pick = viewing.pick(pixel, depth.x).expect("only the viewport is drawn");
            let [_, world] = pick.surface.unwrap();
            if world.z > 1.5 {
                continue; // The teapot.
            }
            // A pixel is about 0.01 wide here, so this is a fiftieth of one.
            assert_near(world.z, -0.6, 2e-4);
            let [entry, exit] = pick.ray;
            assert_near(world.distance(entry) + world.distance(exit), entry.distance(exit), 1e-4);
            let square = 2.0 * world.truncate();
            if (square - square.round()).abs().min_element() > 2e-3 {
                match square.floor().as_ivec2().element_sum() & 1 {
                    0 => lightest_dark = lightest_dark.max(colours.at(pixel).z),
                    _ => darkest_light = darkest_light.min(colours.at(pixel).z),
                }
                count += 1;
            }
        }
        assert!(count > 300 && lightest_dark + 0.05 < darkest_light, "{camera}: {count} pixels");
    }
    Ok(())
}

#[test]
fn a_fitted_teapot_touches_every_side_of_the_viewport() -> Result<()> {
    let mut capturer = Capturer::bytes(48, 36);
    for camera in CAMERAS {
        let values = format!(
            "camera={camera} fit=on tess=6 scale=0.7,0.7,0.7 viewport-left=100 viewport-top=250"
        );
        let picture = capturer.show(&format!("{} --view camera", flags(&values)))?;
        let clay = picture.iter().filter(|(_, colour)| colour.x > colour.z);
        let (low, high) = clay.fold((UVec2::MAX, UVec2::MIN), |(low, high), (pixel, _)| {
            (low.min(pixel), high.max(pixel + 1))
        });
        // A sharp vertex may pass between the centres of the outermost pixels.
        assert_near(low.as_vec2(), [100.0, 0.0], 1.0);
        assert_near(high.as_vec2(), [400.0, 250.0], 1.0);
    }
    Ok(())
}

#[test]
fn clicks_pick_a_pixel_choose_a_step_and_reorder_the_moves() {
    let layout = Layout::new(Page::new(UVec2::new(1280, 720)));
    let mut clicked = settings("pick=off");
    layout.click(&mut clicked, layout.on_device(Vec2::new(17.5, 300.5)));
    layout.click(&mut clicked, layout.strip[5].center());
    layout.click(&mut clicked, layout.moves[1].center());
    assert!(clicked == settings("pixel-x=17 pixel-y=300 step=5 order=tsrh"));
    layout.click(&mut clicked, layout.device.right_top());
    assert_eq!(params::PIXEL.each_ref().map(|param| clicked.int(param) as u32), [DEVICE - 1; 2]);
}

#[test]
fn what_makes_no_camera_is_refused_with_its_cause() {
    for (values, cause) in [
        ("normal=0,0,0", "no direction"),
        ("camera=a normal=0,0,0", "no direction"),
        ("camera=perspective eye=1,1,1 centre=1,1,1", "no direction"),
        ("normal=0,0,1", "up must"),
        ("up=0,0,0", "up must"),
        ("u-min=2", "u-min"),
        ("prp-z=0", "prp-z must"),
        ("front=4", "front must"),
        ("back=2", "back must"),
        ("camera=orthographic near=8", "far must"),
        ("window-top=-1", "window is empty"),
        ("viewport-left=400", "viewport is empty"),
        ("camera=a eye=0,0,0 fit=on", "behind the eye"),
    ] {
        assert_refused(Viewing::new(&settings(values)), cause);
    }
}
