//! Each supplement makes the change that it promises.

use anyhow::Result;
use glam::{DVec2, Mat4, Vec2, Vec3, Vec4, dvec2, vec2, vec3, vec4};

use super::bricks::profile;
use super::height_map::HeightMap;
use crate::chapters::ch18_lighting as ch18;
use crate::chapters::ch18_lighting::materials::Materials;
use crate::chapters::ch19_textures::atlas::Atlas;
use crate::chapters::ch21_bump::bumps::Bumps;
use crate::chapters::ch21_bump::{NORMALS_PROGRAM, SURFACE};
use crate::lesson::{Assets, Frame, Setup, Stages};
use crate::scene::{Lights, Object, Shading, stage};
use crate::testing::surfaces::{place, unit_square};
use crate::testing::*;

const BOOK: &str = "-c 21 --book --set msaa=1 --set mirror-size=16";
const SIDE: &str = "--eye -4,7,2 --set torus-spin=off";
const BRICK: f32 = -0.003;

/// (d_u, d_v, d) of the bricks, and the parallax step on a plane along `pu` and y.
fn probe_bricks(bench: &Bench, uv: Vec2, pu: Vec3) -> Result<(Vec3, Vec2)> {
    static PROBE: Stages = Stages::new("bricks probe", &["bricks.comp"]);
    let (mut setup, eye) = (bench.frame().setup(&PROBE), bench.frame().viewpoint());
    setup.uniform("BrickHeight", BRICK).uniform("vpm", eye.projection * eye.view);
    setup.uniform("pu", pu).uniform("pv", Vec3::Y);
    let [height, step] = bench.probe(&setup, &[place(0, uv)])?[0];
    Ok((height.truncate(), vec2(step.x, step.y)))
}

#[test]
fn bricks_have_their_known_heights_and_gradients_that_match_central_differences() -> Result<()> {
    let (bench, mut random) = (Bench::new(BOOK)?, Random::seeded(215));
    let bricks = |uv: Vec2| probe_bricks(&bench, uv, Vec3::X).map(|found| found.0);
    assert_near(bricks(vec2(0.005, 0.1))?, [-0.3, 0.0, -0.00075], 1e-6);
    assert_near(bricks(vec2(0.05, 0.1))?, [0.0, 0.0, -0.003], 1e-8);
    assert_near(bricks(vec2(0.15, 0.1))?.z, 0.0, 1e-8);

    let height = |uv: DVec2| f64::from(BRICK) * profile(uv);
    let gradient = |uv: DVec2, step: f64| {
        let slope = |by: DVec2| (height(uv + step * by) - height(uv - step * by)) / (2.0 * step);
        dvec2(slope(DVec2::X), slope(DVec2::Y)).as_vec2()
    };
    let mut on_bevels = 0;
    for _ in 0..300 {
        let uv = random.point(0.0..1.0).truncate();
        let (found, expected) = (bricks(uv)?, gradient(uv.as_dvec2(), 1e-7));
        assert_near(found.z, height(uv.as_dvec2()) as f32, 1e-7);
        // Beside a crease, the difference depends on the step.
        if expected.abs_diff_eq(gradient(uv.as_dvec2(), 1e-5), 1e-6) {
            assert_near(found.truncate(), expected, 1e-5);
            on_bevels += u32::from(expected != Vec2::ZERO);
        }
        assert_near(bricks(uv.with_x(0.0))?.z, bricks(uv.with_x(1.0))?.z, 1e-7);
        assert_near(bricks(uv.with_y(0.0))?.z, bricks(uv.with_y(1.0))?.z, 1e-7);
    }
    assert!(on_bevels > 50);
    Ok(())
}

#[test]
fn the_parallax_step_finds_the_raised_point_that_the_pixel_sees() -> Result<()> {
    let (bench, pu) = (Bench::new(BOOK)?, vec3(1.0, 0.0, 1.0).normalize());
    let (_, step) = probe_bricks(&bench, Vec2::ZERO, pu)?;
    assert_near(step, [-0.003, 0.0], 1e-8);
    let raised = step.x * pu + step.y * Vec3::Y + BRICK * pu.cross(Vec3::Y);
    let eye = bench.frame().viewpoint();
    assert_near((eye.projection * eye.view).project_point3(raised).truncate(), [0.0, 0.0], 1e-7);
    // Edge-on, there is no step to take.
    assert_eq!(probe_bricks(&bench, Vec2::ZERO, Vec3::Z)?.1, Vec2::ZERO);
    Ok(())
}

#[test]
fn bricks_tilt_the_normals_of_patches_4_to_7_alone_and_parallax_moves_them() -> Result<()> {
    let mut capturer = Capturer::floats(128, 96);
    let mut show = |more: &str| capturer.show(&format!("{BOOK} {SIDE} {more}"));
    let patches = show("--view patch")?;
    // With no height, the normals are still rebuilt from the derivatives.
    let level = show("--view normals --set bricks=plain --set brick-height=0")?;
    let plain = show("--view normals --set bricks=plain --keys D")?;
    let parallax = show("--view normals --set bricks=parallax")?;
    for (changed, least) in
        [(plain.differences(&level, 1e-4), 100), (parallax.differences(&plain, 1e-2), 30)]
    {
        assert!(changed.len() > least, "only {} pixels change", changed.len());
        assert!(changed.iter().all(|&pixel| (4.0..8.0).contains(&patches.at(pixel).z.round())));
    }
    Ok(())
}

#[test]
fn the_ray_tracer_lays_the_same_bricks_under_the_same_pictures() -> Result<()> {
    let mut capturer = Capturer::bytes(64, 48);
    let scene = format!(
        "{BOOK} --eye -1,3.5,0.6 --keys 2 --set tess=24 --set msaa=4 --set sample-shading=on \
         --set brick-height=-0.02"
    );
    let mut show = |more: &str| capturer.show(&format!("{scene} {more}"));
    let truth = show("--set bricks=plain --view truth")?;
    let (with, without) =
        (distance(&show("--set bricks=plain")?, &truth), distance(&show("")?, &truth));
    assert!(with < 0.6 * without, "{with} with bricks, {without} without");
    Ok(())
}

/// The sum of the squared differences.
fn distance(a: &Image, b: &Image) -> f32 {
    a.iter().map(|(pixel, colour)| (colour - b.at(pixel)).truncate().length_squared()).sum()
}

#[test]
fn sample_shading_comes_closer_to_a_picture_drawn_large_and_shrunk() -> Result<()> {
    let scene = format!("{BOOK} {SIDE} --keys DDB1 --set bump-height=-0.02");
    let large = Capturer::floats(256, 192).show(&scene)?;
    let mut capturer = Capturer::floats(64, 48);
    let mut show = |more: &str| capturer.show(&format!("{scene} {more}"));
    let mut shrunk = show("")?;
    assert_eq!(show("--set sample-shading=on")?.differences(&shrunk, 0.0), []);
    shrunk.pixels.fill(Vec4::ZERO);
    for (pixel, colour) in large.iter() {
        shrunk.pixels[(pixel.y / 4 * 64 + pixel.x / 4) as usize] += colour / 16.0;
    }
    let each = distance(&show("--set msaa=4 --set sample-shading=on")?, &shrunk);
    let once = distance(&show("--set msaa=4")?, &shrunk);
    assert!(each < 0.5 * once, "{each} for each sample, {once} for each pixel");
    Ok(())
}

#[test]
fn each_formula_moves_the_depth_at_the_middle_of_a_bump_by_its_known_amount() -> Result<()> {
    let mut bench = Bench::new(BOOK)?;
    let (lights, mut table) = (Lights::new(&bench.gl)?, Materials::new(&bench.gl)?);
    lights.load(&stage::lights(&bench.settings))?;
    table.update(&ch18::materials(&bench.settings))?;
    let atlas = Atlas::new(&bench.gl, &Assets::default())?;
    let plane = [unit_square(Mat4::from_translation(vec3(-0.05, -0.05, 0.0)))];
    // The depth at distance r is 1.5 − 7.5 / r, and the plane is at 10.
    for (flags, correction) in [
        ("first-order --keys DM", 0.000375),
        ("exact --keys DM", 0.00037481),
        ("first-order --keys DM --set bump-height=-0.02", 0.0015),
        ("exact --keys DM --set bump-height=-0.02", 0.001497006),
        ("exact --keys D", 0.0),
    ] {
        bench.settings = settings(&format!("{BOOK} --set depth-formula={flags}"));
        bench.draw_objects(&plane, &SURFACE, &[&lights, &table, &atlas, &Bumps])?;
        assert_near(bench.depths()?.centre().x - 0.75, correction, 3e-7);
    }
    Ok(())
}

#[test]
fn scratches_shrink_the_half_vectors_lean_across_them() -> Result<()> {
    static PROBE: Stages = Stages::new("scratches probe", &["scratches.comp"]);
    let bench = Bench::new(BOOK)?;
    let (round, stretched) = ([0.182574, 0.365148, 0.912871], [0.195698, 0.065233, 0.978492]);
    for (question, expected) in [
        (vec4(1.0, 0.0, 0.0, 1.0), round),
        (vec4(1.0, 0.0, 0.0, 1.0 / 6.0), stretched),
        (vec4(3.0, 0.0, 2.0, 1.0 / 6.0), stretched),
        (vec4(0.0, 0.0, 0.0, 1.0 / 6.0), round),
    ] {
        let [half] = bench.probe(&bench.frame().setup(&PROBE), &[question])?[0];
        assert_near(half.truncate(), expected, 2e-6);
    }
    Ok(())
}

#[test]
fn scratches_only_widen_highlights_and_all_the_supplements_work_together() -> Result<()> {
    let mut capturer = Capturer::floats(96, 72);
    let mut show = |more: &str| capturer.show(&format!("{BOOK} {SIDE} --keys B1 {more}"));
    let (round, stretched) = (show("")?, show("--set scratches=on")?);
    assert_eq!(show("--set scratches=on --set isotropy=1")?.differences(&round, 1e-3), []);
    assert!(stretched.differences(&round, 0.05).len() > 50);
    assert!(stretched.iter().all(|(pixel, colour)| colour.x > round.at(pixel).x - 1e-3));
    let across = show("--set scratches=on --set scratch-angle=90")?;
    assert!(across.differences(&stretched, 0.05).len() > 50);

    let all = "--set bump-depth=on --set scratches=on --set bricks=parallax --set sample-shading=on \
               --set pipeline=specialised --view depth";
    let exact = show(&format!("{all} --set depth-formula=exact"))?;
    assert!(exact.differences(&show(all)?, 1e-5).len() > 100);
    Ok(())
}

/// A test's plane has only patch 0, which is no part of the teapot's wall.
struct WallEverywhere;

impl Shading for WallEverywhere {
    fn prepare(&self, _: &Frame, setup: &mut Setup, _: &Object) -> Result<()> {
        setup.uniform("WallStart", 0);
        Ok(())
    }
}

/// The user's files with one picture, whose pixels count from the top left.
fn with_picture(size: [u32; 2], colour: impl Fn(u32, u32) -> [u8; 3]) -> Result<Assets> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("heights.png");
    image::RgbImage::from_fn(size[0], size[1], |x, y| image::Rgb(colour(x, y))).save(&path)?;
    Assets::open(&[path], None)
}

#[test]
fn a_height_map_of_a_ramp_tilts_a_plane_by_the_ramps_slope() -> Result<()> {
    let mut bench = Bench::new(&format!("{BOOK} --set map-height=0.03"))?;
    let (lights, mut table) = (Lights::new(&bench.gl)?, Materials::new(&bench.gl)?);
    lights.load(&stage::lights(&bench.settings))?;
    table.update(&ch18::materials(&bench.settings))?;
    let atlas = Atlas::new(&bench.gl, &Assets::default())?;
    let plane = [unit_square(Mat4::from_translation(vec3(-0.5, -0.5, 0.0)))];
    // Each ramp gains 256 levels of 255 across the patch. u runs down, and v to the left.
    let rise = 0.03 * 256.0 / 255.0;
    for (assets, slopes) in [
        (with_picture([256, 64], |x, _| [x as u8; 3])?, vec2(0.0, -rise)),
        (with_picture([32, 16], |_, y| [16 * y as u8; 3])?, vec2(rise, 0.0)),
        (with_picture([128, 128], |x, y| [0, (x + y) as u8, 0])?, 0.7152 * vec2(rise, -rise) / 2.0),
        (with_picture([1, 1], |_, _| [255; 3])?, Vec2::ZERO),
    ] {
        let map = HeightMap::new(&bench.gl, &assets)?;
        let shading: [&dyn Shading; 6] = [&lights, &table, &atlas, &Bumps, &map, &WallEverywhere];
        // From further away, other mip levels must give the same slope.
        for distance in [5.0, 10.0, 40.0] {
            bench.settings.eye = distance * Vec3::Z;
            let normal = bench.draw_objects(&plane, &NORMALS_PROGRAM, &shading)?.centre();
            assert_near(normal.truncate(), (-slopes).extend(1.0).normalize(), 3e-4);
        }
    }
    Ok(())
}

#[test]
fn the_height_map_covers_the_wall_alone_and_is_shown_as_the_picture() -> Result<()> {
    let mut capturer = Capturer::floats(128, 96);
    let flags = format!("{BOOK} {SIDE} --set height-map=on");
    let mut show = |more: &str| capturer.show(&format!("{flags} {more}"));
    let (patches, normals) = (show("--view patch")?, show("--view normals")?);
    let changed = normals.differences(&show("--view normals --set map-height=0")?, 1e-3);
    assert!(changed.len() > 300, "only {} pixels change", changed.len());
    assert!(changed.iter().all(|&pixel| (4.0..8.0).contains(&patches.at(pixel).z.round())));
    // It takes the place of the other patterns.
    assert_eq!(show("--view normals --keys D --set bricks=plain")?.differences(&normals, 0.0), []);

    let ours = show("--view picture")?;
    assert_near(ours.centre().x, 1.0_f32, 2e-3);
    assert_eq!(ours.count(|texel| !(0.0..=1.0).contains(&texel.x)), 0);
    // Neighbouring patches join without a step.
    let edges = |y: u32| [0, ours.size.x - 1].map(|x| ours.at([x, y].into()).x);
    (0..ours.size.y).map(edges).for_each(|[left, right]| assert_near(left, right, 1e-3));

    // A picture that is dropped on the window takes over.
    let mut dropped = shot(&format!("{flags} --view picture"));
    dropped.settings.set_assets(with_picture([1, 2], |_, y| [[255; 3], [51; 3]][y as usize])?);
    let theirs = capturer.show_shot(&dropped)?;
    assert_near(vec2(theirs.pixels[0].x, theirs.pixels[1].x), [0.2, 1.0], 1e-5);
    Ok(())
}

#[test]
fn the_ray_tracer_reads_the_same_height_map() -> Result<()> {
    let mut capturer = Capturer::bytes(128, 96);
    let scene = format!("{BOOK} --eye -1,3.5,0.6 --keys 1 --set tess=24 --set height-map=on");
    let mut show = |more: &str| capturer.show(&format!("{scene} --set msaa=4 {more}"));
    let truth = show("--view truth")?;
    let with = distance(&show("")?, &truth);
    let without = distance(&show("--set map-height=0")?, &truth);
    assert!(with < 0.35 * without, "{with} with the map, {without} without");
    Ok(())
}
