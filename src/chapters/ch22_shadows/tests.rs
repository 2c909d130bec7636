//! Checks with known answers.

use std::mem::offset_of;

use glam::{Mat4, UVec2, vec3, vec4};

use super::light_view::{light_axes, light_viewpoint, shadow_matrix};
use super::maps::{BIAS_FACTOR, BIAS_UNITS, SHADOWS, SIZE};
use super::*;
use crate::chapters::ch22_shadows::lights::{LsBlock, LsPar};
use crate::geometry::camera::Viewpoint;
use crate::scene::lights::MAX_LIGHTS;
use crate::testing::surfaces::{grid, square};
use crate::testing::*;

const BOOK: &str = "-c 22 --book --set msaa=1 --set mirror-size=256 --set shadow-size=256";
const RADIUS: f32 = 2.2;
const SUN: Vec4 = vec4(-0.2, 1.0, 1.0, 0.0);
const BULB: Vec4 = vec4(-6.0, 2.0, 8.0, 1.0);
const AMBIENT: Vec3 = vec3(0.2, 0.2, 0.3);

fn from_light(position: Vec4) -> Viewpoint {
    light_viewpoint(position, RADIUS).expect("the light is not at the origin")
}

fn into_map(position: Vec4) -> Mat4 {
    shadow_matrix(&from_light(position))
}

/// The half-width at the near plane, and the distances of the near and far planes.
fn frustum(position: Vec4) -> Vec3 {
    let back = from_light(position).projection.inverse();
    let corner = back.project_point3(vec3(1.0, 1.0, -1.0));
    assert_near(corner.x, corner.y, 1e-6);
    vec3(corner.x, -corner.z, -back.project_point3(Vec3::Z).z)
}

/// The lesson's passes over objects of our own. The window shows them either directly or, with
/// `in_mirror`, only by way of the mirror.
fn draw(
    bench: &Bench,
    objects: &[Object],
    sources: &[LightSource],
    in_mirror: bool,
) -> Result<Image> {
    let (frame, scene) = (&bench.frame(), bench.scene(objects)?);
    let (mut shadows, mut table) = (ShadowMaps::new(&bench.gl)?, Materials::new(&bench.gl)?);
    table.update(&materials(&bench.settings))?;
    shadows.render(frame, crate::lesson::SceneState::of(frame), sources, RADIUS, |light| {
        scene.draw(frame, light, &SURFACE_DEPTH, &[])
    })?;
    let shading: [&dyn Shading; 3] = [&shadows, &table, &Bumps];
    if !in_mirror {
        return bench.draw(|frame| scene.draw(frame, &frame.viewpoint(), &SURFACE, &shading));
    }
    let mut mirror = Mirror::new(&bench.gl)?;
    mirror.reflect(frame, |eye| scene.draw(frame, eye, &SURFACE, &shading))?;
    bench.draw(|frame| {
        scene.transforms.load_view(&frame.viewpoint());
        mirror.draw(frame, &scene.transforms, &mirror::MIRROR)
    })
}

/// A card hangs over a level floor. Each point of the floor must have the light of just those
/// sources from which a ray to it misses the card.
fn shadows_fall_where_rays_say(flags: &str, in_mirror: bool) -> Result<()> {
    const CARD: Vec3 = vec3(0.1, 0.5, 0.3);
    // In the mirror the floor is seen at a low angle, where a pixel covers four times as much of it.
    let size = if in_mirror { UVec2::new(512, 1024) } else { UVec2::splat(256) };
    let bench = Bench::sized(&format!("{BOOK} {flags}"), size)?;
    let objects = [square(-0.3 * Vec3::Z, Vec3::Z, 2.6), square(CARD, Vec3::Z, 0.5)];
    let picture = draw(&bench, &objects, &lights(&bench.settings), in_mirror)?;
    // How far outside the card's edge a ray passes.
    let clearance = |from: Vec3, along: Vec3| {
        (from + along * (CARD.z - from.z) / along.z - CARD).abs().max_element() - 0.25
    };
    let seen = |point: Vec3| if in_mirror { point.with_x(3.0 - point.x) } else { point };
    let (mut in_suns, mut in_bulbs) = (0, 0);
    for (i, j) in (-10..=19).flat_map(|i| (-16..=16).map(move |j| (i, j))) {
        let point = vec3(0.05 * i as f32, 0.05 * j as f32, -0.3);
        let rays = [SUN.truncate(), BULB.truncate() - point, seen(bench.settings.eye) - point];
        let [sun, bulb, eye] = rays.map(|ray| clearance(point, ray));
        // Edges are blurred over a texel or two, and the card hides some of the floor.
        if sun.abs() < 0.04 || bulb.abs() < 0.04 || eye < 0.06 {
            continue;
        }
        let (is_sunlit, is_lamplit) = (sun > 0.0, bulb > 0.0 && bench.settings.on(&LAMP));
        let direct = 0.8 * f32::from(is_sunlit) * rays[0].normalize().z
            + 0.4 * f32::from(is_lamplit) * rays[1].normalize().z;
        let found = linear(picture.at_point(&bench.frame().viewpoint(), seen(point)));
        assert_near(found, (AMBIENT + direct).min(Vec3::ONE), 0.006);
        (in_suns, in_bulbs) = (in_suns + u32::from(sun < 0.0), in_bulbs + u32::from(bulb < 0.0));
    }
    assert!(in_suns > 30 && in_bulbs > 30, "only {in_suns} and {in_bulbs} points in shadow");
    Ok(())
}

#[test]
fn the_suns_shadow_falls_where_rays_say_while_the_lamp_is_off() -> Result<()> {
    shadows_fall_where_rays_say("--eye 0,-5,9", false)
}

#[test]
fn both_shadows_fall_where_rays_say() -> Result<()> {
    shadows_fall_where_rays_say("--eye 0,-5,9 --set lamp=on", false)
}

#[test]
fn both_shadows_fall_where_rays_say_in_the_mirror_and_when_specialised() -> Result<()> {
    shadows_fall_where_rays_say(
        "--eye -16,0,4.5 --set lamp=on --set pipeline=specialised --set mirror-size=512",
        true,
    )
}

#[test]
fn the_lights_axes_are_those_of_a_householder_reflection() {
    let axes = |axis: [f32; 3]| light_axes(axis.into()).expect("the axis is not zero");
    let q = axes([-0.2, 1.0, 1.0]);
    assert_near(q.x_axis, [0.988467, 0.057665, 0.140028], 1e-6);
    assert_near(q.y_axis, [0.057665, 0.711673, -0.70014], 1e-6);
    assert_near(q.z_axis, [-0.140028, 0.70014, 0.70014], 1e-6);
    for (axis, determinant) in [
        ([-0.2, 1.0, 1.0], 1.0),
        ([0.0, 0.0, 1.0], 1.0),
        ([1.0, 2.0, -3.0], -1.0),
        ([1.0, 0.0, 0.0], -1.0),
        ([0.0, 0.0, -1.0], -1.0),
    ] {
        assert_near(axes(axis).determinant(), determinant, 1e-6);
        assert!((axes(axis).transpose() * axes(axis)).abs_diff_eq(glam::Mat3::IDENTITY, 1e-6));
    }
    assert!(light_viewpoint(Vec4::W, RADIUS).is_none());
    assert!(light_viewpoint(Vec4::ZERO, RADIUS).is_none());
}

#[test]
fn the_suns_map_just_holds_the_sphere() {
    let (map, towards) = (into_map(SUN), RADIUS * SUN.truncate().normalize());
    assert_near(map.project_point3(Vec3::ZERO), [0.5, 0.5, 0.5], 1e-6);
    assert_near(map.project_point3(towards), [0.5, 0.5, 0.0], 1e-6);
    assert_near(map.project_point3(-towards), [0.5, 0.5, 1.0], 1e-6);
    assert_near(map.project_point3(vec3(1.5, 1.2, 1.0)), [0.884529, 0.554629, 0.197667], 1e-6);
}

#[test]
fn a_point_light_fits_its_frustum_to_the_sphere_unless_it_is_too_close() {
    for position in [BULB, 2.0 * BULB] {
        let found = frustum(position);
        assert_near(found, [1.767006, 7.998039, 12.398039], 1e-5);
        assert_near((found.x / found.y).atan(), 0.217437, 1e-6);
        assert_near(into_map(position).project_point3(Vec3::ZERO), [0.5, 0.5, 0.607864], 2e-6);
    }
    for distance in [0.5, 3.1112] {
        assert_near(frustum(vec4(distance, 0.0, 0.0, 1.0)), [0.91124, 0.91124, 5.31146], 1e-5);
    }
    assert_near(frustum(vec4(3.1114, 0.0, 0.0, 1.0)).y, 3.1114 - RADIUS, 1e-5);
}

#[test]
fn the_maps_hold_the_sphere_and_the_sphere_holds_the_scene() -> Result<()> {
    let mut random = Random::seeded(22);
    for light in [SUN, BULB] {
        for _ in 0..1000 {
            let point = RADIUS * random.point(-1.0..1.0).normalize();
            assert_near(into_map(light).project_point3(point), Vec3::splat(0.5), 0.5 + 1e-6);
        }
    }
    mirror::CORNERS.iter().for_each(|corner| assert_near(corner.length(), 2.165641, 1e-6));
    for floor in ["off", "on"] {
        let bench = Bench::new(&format!("{BOOK} --set floor={floor}"))?;
        for Object { shape, matrix, .. } in objects(&bench.settings) {
            for point in bench.evaluate(&shape[0], matrix, &grid(0..shape[0].count(), 4))? {
                assert!(point.position.length() < scene_radius(&bench.settings));
            }
        }
    }
    Ok(())
}

#[test]
fn the_mirror_and_the_nets_are_in_the_maps() -> Result<()> {
    let mut capturer = Capturer::floats(8, 6);
    let on_mirror = vec3(1.5, 0.9, 0.7);
    for (view, light) in [("shadow-map", SUN), ("lamp-shadow-map", BULB)] {
        let flags = format!("{BOOK} --set shadow-size=1024 --set bias-factor=0 --view {view}");
        let map = capturer.show(&flags)?;
        let depth = into_map(light).project_point3(on_mirror).z;
        // The sun grazes the mirror, whose depth changes by 0.007 from texel to texel.
        assert_near(map.at_point(&from_light(light), on_mirror).x, depth, 0.004);
        assert_eq!(map.at(UVec2::ZERO).x, 1.0);
        let with_nets = capturer.show(&format!("{flags} --keys C"))?;
        assert!(with_nets.differences(&map, 1e-4).len() > 1000);
    }
    Ok(())
}

#[test]
fn the_bias_keeps_a_surface_from_shadowing_itself() -> Result<()> {
    let mut bench = Bench::new(BOOK)?;
    let shaded = |bench: &Bench| -> Result<usize> {
        let picture =
            draw(bench, &[square(Vec3::ZERO, Vec3::Z, 2.6)], &lights(&bench.settings), false)?;
        Ok(picture.count(|pixel| !linear(pixel).abs_diff_eq(AMBIENT + 0.8 * 0.70014, 1e-4)))
    };
    assert_eq!(shaded(&bench)?, 0);
    bench.settings = settings(&format!("{BOOK} --set bias-factor=0 --set bias-units=0"));
    assert!(shaded(&bench)? > 1000);
    Ok(())
}

/// A wall beside a close light fills its map. The floor runs out of the map's side and on behind
/// the light, and there the wall's depths must not be smeared over it.
#[test]
fn what_a_map_does_not_cover_is_lit() -> Result<()> {
    let bench = Bench::new(BOOK)?;
    let light = Light::new(vec4(0.5, 0.0, 0.0, 1.0), Vec3::ZERO, Vec3::ONE);
    let source = LightSource { light, is_on: true, map: Some(&LAMP_MAP) };
    let objects = [square(-2.0 * Vec3::Z, Vec3::Z, 4.0), square(-0.5 * Vec3::X, Vec3::X, 2.2)];
    let picture = draw(&bench, &objects, &[source], false)?;
    for x in [-0.3, 0.2, 0.5, 1.2] {
        let point = vec3(x, 0.0, -2.0);
        let found = linear(picture.at_point(&bench.frame().viewpoint(), point));
        assert_near(found, Vec3::splat((light.position.truncate() - point).normalize().z), 0.005);
    }
    Ok(())
}

#[test]
fn key_u_takes_the_teapots_shadow_off_the_floor_and_skips_its_pass() -> Result<()> {
    let flags = format!("{BOOK} --set floor=on --keys B --eye -6,-6,5");
    let (mut capturer, eye) =
        (Capturer::floats(160, 96), settings(&flags).camera().viewpoint(160.0 / 96.0));
    let mut show = |more: &str| -> Result<(Image, bool)> {
        let (picture, trace) = gl().trace(|| capturer.show(&format!("{flags} {more}")));
        Ok((picture?, trace.to_string().contains("pass: shadow-map")))
    };
    let ((on, has_pass), (off, still_has_pass)) = (show("")?, show("--keys U")?);
    assert!(has_pass && !still_has_pass);

    // The ray from the first of these to the sun goes through the middle of the pot.
    let (behind_pot, in_the_open) = (vec3(0.2, -1.0, -0.6), vec3(-1.2, 0.6, -0.6));
    let colour = floor::material().diffref;
    assert_near(linear(on.at_point(&eye, behind_pot)), colour * AMBIENT, 1e-5);
    assert_eq!(on.at_point(&eye, in_the_open), off.at_point(&eye, in_the_open));
    assert!(linear(off.at_point(&eye, behind_pot)).x > colour.x * (0.2 + 0.8 * 0.7));
    assert!(on.iter().all(|(at, pixel)| pixel.cmple(off.at(at) + 1e-6).all()));

    let reflections = (show("--view mirror")?.0, show("--view mirror --keys U")?.0);
    assert!(reflections.0.differences(&reflections.1, 0.1).len() > 100);
    Ok(())
}

#[test]
fn both_pipelines_draw_the_same_picture_with_everything_on() -> Result<()> {
    let mut capturer = Capturer::floats(128, 72);
    let flags = "-c 22 --keys DDMC --set lamp=on --set glow=0.3 --set msaa=1 --set mirror-size=128";
    let mut show = |pipeline: &str| {
        capturer.show(&format!("{flags} --set shadow-size=256 --set pipeline={pipeline}"))
    };
    // The two round differently, which may move an edge or a shadow across a pixel's middle.
    let differing = show("plain")?.differences(&show("specialised")?, 2.0 / 255.0);
    assert!(differing.len() <= 4, "{differing:?}");
    Ok(())
}

#[test]
fn the_book_starts_with_shadows_from_one_light_and_no_floor() {
    assert_keys([22], &SHADOWS, "UU", &["on", "off", "on"]);
    for (param, value) in
        [(&SIZE as &dyn crate::lesson::AnyParam, "1024"), (&BIAS_FACTOR, "2"), (&BIAS_UNITS, "4")]
    {
        assert_keys([22], param, "", &[value]);
    }
    let settings = settings("-c 22 --book");
    let shining: Vec<Light> =
        lights(&settings).iter().filter(|s| s.is_on).map(|s| s.light).collect();
    assert_eq!(shining, [Light::new(SUN, AMBIENT, Vec3::splat(0.8))]);
    assert_eq!((objects(&settings).len(), scene_radius(&settings)), (2, RADIUS));
}

#[test]
fn the_block_is_laid_out_as_the_driver_expects() -> Result<()> {
    let light = [
        ("position", offset_of!(LsPar, light.position)),
        ("ambient", offset_of!(LsPar, light.ambient)),
        ("direct", offset_of!(LsPar, light.direct)),
        ("attenuation", offset_of!(LsPar, light.attenuation)),
        ("shadow_vpm", offset_of!(LsPar, shadow_vpm)),
    ];
    Block::uniform::<LsBlock>("LSBlock")
        .members(&[
            ("nls", offset_of!(LsBlock, nls)),
            ("mask", offset_of!(LsBlock, mask)),
            ("shmask", offset_of!(LsBlock, shmask)),
        ])
        .array::<LsPar>("ls", offset_of!(LsBlock, ls), MAX_LIGHTS, &light)
        .check(&Bench::new(BOOK)?, &SURFACE)
}
