//! Checks with known answers. Shadows are held against rays cast on the CPU.

use std::cell::Cell;
use std::mem::offset_of;

use glam::{Mat4, UVec2, vec3, vec4};

use super::maps::{Casters, Lamps, LsBlock, cube_projection, far_plane};
use super::mat_block::{MAX_MATERIALS, MatBlock, Material};
use super::room::materials::MATERIALS;
use super::room::{Object, Role};
use super::*;
use crate::chapters::ch22_shadows::lights::{LightSource, LsPar};
use crate::geometry::light::Light;
use crate::lesson::Settings;
use crate::scene::Transforms;
use crate::scene::lights::MAX_LIGHTS;
use crate::testing::*;

const BOOK: &str = "-c lamps --book --set msaa=1 --set cube-size=256 --set shadow-size=512";

static VISIBILITY: Stages = Stages::new("visibility", &["lamp_visibility.comp"]);
static DEPTH: Stages = Stages::new("depth", &["lamp_depth.comp"]);

fn objects(settings: &Settings) -> Vec<Object> {
    room::objects(&interior::arrangement(settings))
}

fn triangles(settings: &Settings, keep: impl Fn(&Object) -> bool) -> Vec<[Vec3; 3]> {
    let kept = objects(settings).into_iter().filter(keep);
    let meshes = kept.flat_map(|object| object.faces).map(|face| face.mesh);
    meshes.flat_map(|m| m.triangles.iter().map(|&t| m.corners(t)).collect::<Vec<_>>()).collect()
}

/// The least t beyond `start` at which `from` + t·`along` meets a triangle, and whether it meets
/// the front.
fn cast(triangles: &[[Vec3; 3]], from: Vec3, along: Vec3, start: f32) -> Option<(f32, bool)> {
    let hit = |&[a, b, c]: &[Vec3; 3]| {
        let sides = [(a, b), (b, c), (c, a)].map(|(p, q)| (p - from).cross(q - p).dot(along));
        let normal = (b - a).cross(c - a);
        let t = (a - from).dot(normal) / along.dot(normal);
        let is_inside = sides.iter().all(|&s| s >= 0.0) || sides.iter().all(|&s| s <= 0.0);
        (is_inside && t > start).then_some((t, along.dot(normal) < 0.0))
    };
    triangles.iter().filter_map(hit).min_by(|a, b| a.0.total_cmp(&b.0))
}

fn lit_interior(bench: &Bench) -> Result<Interior> {
    let mut interior = Interior::new(&bench.gl, &Assets::default())?;
    interior.update_mesh(&bench.frame())?;
    interior.cast_shadows(&bench.frame())?;
    Ok(interior)
}

#[test]
fn the_cube_projection_has_the_known_rows() {
    let rows = cube_projection(5.0).transpose();
    assert_near(rows.x_axis, Vec4::X, 1e-6);
    assert_near(rows.y_axis, Vec4::Y, 1e-6);
    assert_near(rows.z_axis, [0.0, 0.0, -101.0 / 99.0, -10.0 / 99.0], 1e-6);
    assert_near(rows.w_axis, Vec4::NEG_Z, 1e-6);
}

#[test]
fn the_range_reaches_the_furthest_side_and_scales_the_comparison() -> Result<()> {
    let bench = Bench::new(BOOK)?;
    let source = |position: Vec4| {
        let light = Light::new(position, Vec3::ZERO, Vec3::ONE);
        LightSource { light, is_on: true, map: None }
    };
    let sources = [vec4(0.9, -1.2, 0.5, 1.0), vec4(-4.0, 2.0, 3.6, 2.0), vec4(9.0, 0.0, 0.0, 1.0)];
    let bounds = [vec3(-3.0, -3.0, -0.6), vec3(3.0, 3.0, 2.4)];
    assert_eq!(far_plane(&sources.map(source), bounds), 5.0);

    let (mut lamps, frame) = (Lamps::new(&bench.gl)?, bench.frame());
    let casters = Casters { bounds, revision: 0, draw: &|| () };
    lamps.render(&frame, &Transforms::new(&bench.gl)?, &sources.map(source), &casters)?;
    let mut setup = frame.setup(&DEPTH);
    lamps.bind(&bench.settings, &mut setup)?;
    let [answer] = bench.probe(&setup, &[vec4(1.0, -4.0, 2.0, 1.0)])?[0];
    assert_near(answer.y, 0.8, 1e-6);
    Ok(())
}

#[test]
fn a_cube_map_holds_the_max_norm_distance_in_every_direction() -> Result<()> {
    const RANGE: f32 = 6.85;
    let bench = Bench::new(BOOK)?;
    let setup = lit_interior(&bench)?;
    let casters = triangles(&bench.settings, Object::casts_shadow);
    let mut random = Random::seeded(26);
    for lamp in [1, 2] {
        let from = interior::sources(&bench.settings)[lamp].light.position.truncate();
        let on_cube = |v: Vec3| (v / v.abs().max_element()).extend(lamp as f32);
        let rays: Vec<Vec4> = (0..300).map(|_| on_cube(random.point(-1.0..1.0))).collect();
        let answers = bench.probe(&setup.setup(&bench.frame(), &DEPTH)?, &rays)?;
        let depth =
            |ray: Vec3| cast(&casters, from, ray, RANGE / 100.0).map_or(1.0, |(t, _)| t / RANGE);
        let agrees =
            |(ray, [answer]): (&Vec4, &[Vec4; 1])| (answer.x - depth(ray.truncate())).abs() < 1e-3;
        // The rest pass within a texel of an outline, where two depths are blended.
        let agreeing = rays.iter().zip(&answers).filter(|&pair| agrees(pair)).count();
        assert!(agreeing >= 275, "lamp {lamp}: only {agreeing} of 300");
    }
    Ok(())
}

#[test]
fn shadows_on_the_floor_and_the_table_fall_where_rays_say() -> Result<()> {
    for flags in ["--set cube-bias=1.005", "--set pcf=on --set normal-offset=1.5"] {
        let bench = Bench::new(&format!("{BOOK} {flags}"))?;
        let interior = lit_interior(&bench)?;
        let casters = triangles(&bench.settings, Object::casts_shadow);
        let mut random = Random::seeded(3);
        let points: Vec<Vec4> = (0..240)
            .map(|i| match i % 4 {
                0 => room::TABLE + random.point(-1.0..1.0) * vec3(0.65, 0.35, 0.0),
                _ => (random.point(-1.0..1.0) * vec3(2.9, 1.9, 0.0)).with_z(0.007),
            })
            .map(|point| point.extend(1.0))
            .collect();
        let answers = bench.probe::<2>(&interior.setup(&bench.frame(), &VISIBILITY)?, &points)?;

        for (i, source) in interior::sources(&bench.settings).iter().enumerate() {
            let light = source.light.position;
            let is_lit = |point: Vec3| {
                let end =
                    if light.w == 0.0 { 20.0 * light.truncate() + point } else { light.truncate() };
                cast(&casters, point, end - point, 1e-4).is_none_or(|(t, _)| t > 1.0)
            };
            let mut counts = [0; 2];
            for (point, [found, _]) in points.iter().map(|p| p.truncate()).zip(&answers) {
                let expected = is_lit(point);
                counts[usize::from(expected)] += 1;
                if (found[i] - f32::from(expected)).abs() > 0.01 {
                    // Only the edge of a shadow may be wrong. A texel is long where light grazes.
                    let reach =
                        if i == 0 { 0.07 } else { 0.02 + 0.06 * point.distance(light.truncate()) };
                    let around =
                        (0..64).map(|_| point + reach * random.point(-1.0..1.0).with_z(0.0));
                    let is_edge = around.into_iter().any(|near| is_lit(near) != expected);
                    assert!(is_edge, "{flags}: light {i} at {point} is {}", found[i]);
                }
            }
            assert!(counts.iter().all(|&count| count >= 20), "light {i}: {counts:?}");
        }
    }
    Ok(())
}

#[test]
fn the_candle_lights_the_ceiling_by_lamberts_law() -> Result<()> {
    let flags =
        format!("{BOOK} --keys 12 --set cube-bias=1.005 --eye 1.5,0,1.5 --target 1.5,1.2,3");
    let picture = Capturer::floats(33, 33).show(&flags)?;
    let squared = 1.0 + 1.0 + 2.01_f32.powi(2);
    let direct = vec3(1.0, 0.7, 0.35) * 2.01 / squared.sqrt() / (1.0 + 0.5 * squared);
    assert_near(linear(picture.centre()), 0.8 * (vec3(0.08, 0.06, 0.03) + direct), 1e-3);
    Ok(())
}

#[test]
fn a_map_is_drawn_again_only_when_it_would_change() -> Result<()> {
    let mut bench = Bench::new("-c lamps --set cube-size=16 --set shadow-size=16")?;
    let (mut lamps, transforms) = (Lamps::new(&bench.gl)?, Transforms::new(&bench.gl)?);
    let steps = [
        ("ambient", "1", 0, 3),
        ("ambient", "0.5", 0, 0),
        ("pcf", "off", 0, 0),
        ("moon-angle", "20", 0, 1),
        ("bias-units", "9", 0, 1),
        ("cube-bias", "1.05", 0, 2),
        ("cube-size", "32", 0, 2),
        ("candle", "off", 1, 2),
        ("candle", "on", 1, 1),
    ];
    for (name, value, revision, expected) in steps {
        bench.settings.assign(name, value)?;
        let passes = Cell::new(0);
        let draw = &|| passes.set(passes.get() + 1);
        let casters = Casters { bounds: room::BOUNDS, revision, draw };
        lamps.render(&bench.frame(), &transforms, &interior::sources(&bench.settings), &casters)?;
        assert_eq!(passes.get(), expected, "after {name}={value}");
    }
    bench.gl.check()
}

#[test]
fn kept_maps_give_the_picture_that_new_ones_do() -> Result<()> {
    let flags = "-c lamps --set msaa=1 --set cube-size=64 --set shadow-size=64";
    let moved = format!("{flags} --set candle-x=0.2 --set angle=40");
    let mut capturer = Capturer::bytes(80, 60);
    let (before, after) = (capturer.show(flags)?, capturer.show(&moved)?);
    assert!(after.differences(&before, 0.02).len() > 100);
    assert_eq!(after.differences(&Capturer::bytes(80, 60).show(&moved)?, 0.0), []);
    Ok(())
}

#[test]
fn from_outdoors_the_near_walls_are_taken_off() -> Result<()> {
    let mut capturer = Capturer::floats(33, 33);
    for eye in ["0.1,8,4", "0.1,-8,4", "7,0.3,7", "-8,0.3,4", "0.1,0,9"] {
        let flags =
            format!("{BOOK} --set shadows=off --view normals --eye {eye} --target 0.1,0,0.75");
        assert_near(capturer.show(&flags)?.centre(), [0.0, 0.0, 1.0, 1.0], 1e-5);
    }
    Ok(())
}

#[test]
fn the_shell_faces_inwards_and_is_open_only_at_the_windows() {
    let shell = triangles(&settings(BOOK), |object| object.role == Role::Shell);
    let mut random = Random::seeded(29);
    for from in [vec3(0.3, 0.1, 1.4), vec3(-3.7, -0.9, 1.2)] {
        for ray in (0..2000).map(|_| random.point(-1.0..1.0)) {
            let exit = from + ray * (2.1 - from.y) / ray.y;
            let is_window = (exit.x.abs() - 1.6).abs() <= 0.6 && (exit.z - 1.65).abs() <= 0.75;
            let is_right = cast(&shell, from, ray, 0.0).map_or(is_window, |(_, front)| front);
            assert!(is_right, "from {from} along {ray}");
        }
    }
}

#[test]
fn the_room_is_small_sound_and_within_its_bounds() {
    let settings = settings("-c lamps");
    assert!(triangles(&settings, |_| true).len() < 7000);
    assert!(MATERIALS.iter().enumerate().all(|(i, &(material, ..))| material as usize == i));
    for object in objects(&settings) {
        for face in &object.faces {
            let mesh = &face.mesh;
            if !face.is_curved {
                let [corner, u, v] = mesh.corners([0, 1, 2]);
                assert_near((u - corner).dot(v - corner), 0.0, 1e-5);
            }
            let bounds = [room::BOUNDS[0] - 1e-5, room::BOUNDS[1] + 1e-5];
            assert!(mesh.vertices.iter().all(|vertex| room::contains(bounds, vertex.position)));
            let agreement = |&triangle: &[u32; 3]| {
                let [a, b, c] = mesh.corners(triangle);
                (b - a).cross(c - a).dot(mesh.vertices[triangle[0] as usize].normal)
            };
            assert!(mesh.triangles.iter().map(agreement).sum::<f32>() > 0.0, "{}", object.name);
        }
    }
}

#[test]
fn the_teapot_stands_on_the_table_and_faces_out() {
    let teapot = triangles(&settings(BOOK), |object| object.name == "teapot");
    let lowest = teapot.iter().flatten().map(|corner| corner.z).fold(f32::MAX, f32::min);
    assert_near(lowest, room::TABLE.z, 1e-6);
    let hit = cast(&teapot, vec3(0.93, -1.0, 0.83), Vec3::Y, 0.0);
    assert!(hit.is_some_and(|(_, is_front)| is_front));
}

#[test]
fn a_model_of_many_patches_gets_fewer_steps() {
    let mut arrangement = interior::arrangement(&settings(BOOK));
    arrangement.patches = vec![crate::geometry::teapot::teapot(); 600].into();
    arrangement.matrix = Mat4::IDENTITY;
    let faces = &room::objects(&arrangement)[0].faces;
    let count: usize = faces.iter().map(|face| face.mesh.triangles.len()).sum();
    assert!((10_000..=32_768).contains(&count), "{count}");
}

#[test]
fn the_blocks_match_the_drivers_layout() -> Result<()> {
    let bench = Bench::sized(BOOK, UVec2::ONE)?;
    let light = ["position", "ambient", "direct", "attenuation"].into_iter().zip((0..).step_by(16));
    let matrix = ("shadow_vpm", offset_of!(LsPar, shadow_vpm));
    let members: Vec<_> = light.chain([matrix]).collect();
    Block::uniform::<LsBlock>("LSBlock")
        .members(&[
            ("nls", offset_of!(LsBlock, nls)),
            ("mask", offset_of!(LsBlock, mask)),
            ("shmask", offset_of!(LsBlock, shmask)),
            ("cshmask", offset_of!(LsBlock, cshmask)),
            ("max_depth", offset_of!(LsBlock, max_depth)),
            ("lightn", offset_of!(LsBlock, lightn)),
        ])
        .array::<LsPar>("ls", offset_of!(LsBlock, ls), MAX_LIGHTS, &members)
        .check(&bench, &ROOM)?;
    let members = [
        ("emission0", offset_of!(Material, emission0)),
        ("emission1", offset_of!(Material, emission1)),
        ("diffref", offset_of!(Material, diffref)),
        ("specref", offset_of!(Material, specref)),
        ("shininess", offset_of!(Material, shininess)),
        ("wa", offset_of!(Material, wa)),
        ("we", offset_of!(Material, we)),
        ("txtnum", offset_of!(Material, txtnum)),
    ];
    Block::uniform::<MatBlock>("MatBlock")
        .members(&[("mtn", offset_of!(MatBlock, mtn))])
        .array::<Material>("mat", offset_of!(MatBlock, mat), MAX_MATERIALS, &members)
        .check(&bench, &ROOM)
}
