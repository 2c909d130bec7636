//! Checks with known answers.

use glam::{Vec2, Vec4, vec2, vec3, vec4};

use super::white_room::cube_texture;
use super::*;
use crate::testing::surfaces::square;
use crate::testing::*;

const BOOK: &str = "-c cubemap --book --set msaa=1";
const AMBIENT: Vec3 = vec3(0.2, 0.2, 0.3);

static FACES: Stages = Stages::new("faces", &["cube_faces.comp"]);
static RAYS: Stages = Stages::new("rays", &["cube_rays.comp"]);

/// For each direction: its six rotations, then the (s, t, layer) that the sampler finds.
fn probe_faces(directions: &[Vec4]) -> Result<Vec<[Vec4; 7]>> {
    const SIDE: u32 = 64;
    let bench = Bench::sized(BOOK, UVec2::ONE)?;
    let cube = cube_texture(&bench.gl, "labelled", gl::RGBA32F, SIDE, 1)?;
    for layer in 0..6 {
        let centre = |i: u32| (vec2((i % SIDE) as f32, (i / SIDE) as f32) + 0.5) / SIDE as f32;
        let texels: Vec<Vec4> =
            (0..SIDE * SIDE).map(|i| centre(i).extend(layer as f32).extend(1.0)).collect();
        cube.sub_image(0, layer * glam::UVec3::Z, UVec2::splat(SIDE), &texels);
    }
    cube.bind_unit(0);
    bench.probe(&bench.frame().setup(&FACES), directions)
}

#[test]
fn the_six_rotations_and_a_lookup_have_the_known_values() -> Result<()> {
    let answers = probe_faces(&[vec4(1.0, 2.0, 3.0, 0.0), vec4(1.0, -4.0, 2.0, 0.0)])?;
    let images = [[-3, -2, -1], [3, -2, 1], [1, 3, -2], [1, -3, 2], [1, -2, -3], [-1, -2, 3]];
    for (found, image) in answers[0].iter().zip(images) {
        // The fourth number is the determinant.
        assert_eq!(*found, glam::IVec3::from(image).as_vec3().extend(1.0));
    }
    assert_near(answers[1][6].truncate(), [0.625, 0.25, 3.0], 1e-3);
    Ok(())
}

#[test]
fn the_rotations_agree_with_the_sampler_on_every_face() -> Result<()> {
    let mut random = Random::seeded(26);
    let directions: Vec<Vec4> = (0..200).map(|_| random.point(-1.0..1.0).extend(0.0)).collect();
    for answers in probe_faces(&directions)? {
        let turned = answers[answers[6].z.round() as usize].truncate();
        assert!(turned.z < 0.0);
        // Within half a texel of an edge, the sampler clamps.
        assert_near(
            vec2(answers[6].x, answers[6].y),
            (turned.truncate() / -turned.z + 1.0) / 2.0,
            0.008,
        );
    }
    Ok(())
}

#[test]
fn rays_meet_the_nearest_wall_and_bend_by_snells_law() -> Result<()> {
    let bench = Bench::sized(BOOK, UVec2::ONE)?;
    let ask = |reach: Vec3, eta: f32, ray: Vec3| {
        let mut setup = bench.frame().setup(&RAYS);
        setup.uniform("From", vec3(1.0, 2.0, 0.0)).uniform("Reach", reach).uniform("Eta", eta);
        bench.probe::<3>(&setup, &[ray.extend(0.0)]).map(|answers| answers[0])
    };
    let cube = Vec3::splat(12.0);
    let [hit, normal, _] = ask(cube, 1.0, vec3(-2.0, 1.0, 0.5))?;
    assert_near(hit, [-12.0, 8.5, 3.25, 6.5], 1e-5);
    assert_eq!(normal, Vec4::X);
    assert_near(ask(cube, 1.0, Vec3::NEG_Y)?[0], [1.0, -12.0, 0.0, 14.0], 1e-5);
    assert_near(
        ask(vec3(12.0, 9.0, 2.0), 1.0, vec3(-2.0, 1.0, 0.5))?[0],
        [-7.0, 6.0, 2.0, 4.0],
        1e-5,
    );

    let slant = vec3(1.0, 0.0, -1.0);
    let bent = ask(cube, 1.0 / 1.5, slant)?[2];
    assert_near(bent.x.atan2(-bent.z).to_degrees(), 28.1255, 1e-3);
    // Past the critical angle, nothing gets through.
    assert_near(ask(cube, 1.5, slant)?[2].truncate(), vec3(1.0, 0.0, 1.0).normalize(), 1e-6);
    Ok(())
}

#[test]
fn every_picture_hangs_upright_and_unmirrored() -> Result<()> {
    let pictures = Assets::default().four_pictures()?;
    // Each decor, with the size of its pictures and the height of their middles.
    let gallery = "--set decor=gallery --set gallery-size=512";
    for (decor, extent, z) in [("", Vec2::splat(16.0), 0.0), (gallery, vec2(5.2, 4.0), -7.8)] {
        let size = (48.0 * extent / extent.y).round().as_uvec2();
        let mut capturer = Capturer::floats(size.x, size.y);
        for (picture, [x, y]) in
            pictures.iter().zip([[1.0, 0.0], [0.0, 1.0], [-1.0, 0.0], [0.0, -1.0]])
        {
            // From here, the picture just fills a field of 90°.
            let at = |distance: f32| format!("{},{},{z}", distance * x, distance * y);
            let (eye, target) = (at(12.0 - extent.y / 2.0), at(12.0));
            let lens = "--set field=90 --set lit-walls=off";
            let seen =
                capturer.show(&format!("{BOOK} {decor} {lens} --eye {eye} --target {target}"))?;
            let texels = picture.texels(size);
            let error = |flips: [bool; 2]| -> f32 {
                let difference = |(at, pixel): (UVec2, Vec4)| {
                    let at = UVec2::select(flips.into(), size - 1 - at, at);
                    let texel = texels.get_pixel(at.x, at.y).0.map(f32::from);
                    (Vec4::from(texel) / 255.0).truncate().distance_squared(linear(pixel))
                };
                seen.iter().map(difference).sum()
            };
            // Filtering leaves some difference, but far less than any flip of the picture does.
            for flips in [[true, false], [false, true], [true, true]] {
                let ratio = error([false; 2]) / error(flips);
                assert!(ratio < 0.2, "{decor} at ({x}, {y}), against {flips:?}: {ratio}");
            }
        }
    }
    Ok(())
}

#[test]
fn walls_are_lit_by_lamberts_law() -> Result<()> {
    let mut capturer = Capturer::floats(9, 9);
    let slanted = AMBIENT + 0.8 * 0.5_f32.sqrt();
    for (target, expected) in [("0,-12,10", slanted), ("0,12,10", AMBIENT), ("9,9,-12", slanted)] {
        let picture = capturer.show(&format!("{BOOK} --eye 5,0,3 --target {target}"))?;
        assert_near(linear(picture.centre()), expected, 2e-3);
    }
    Ok(())
}

#[test]
fn a_surface_adds_the_lit_wall_times_its_specular_colour() -> Result<()> {
    const TINT: Vec3 = vec3(0.5, 0.4, 0.3);
    let mut bench = Bench::sized(&format!("{BOOK} --set colour=material"), UVec2::splat(33))?;
    let (lights, mut table) = (Lights::new(&bench.gl)?, Materials::new(&bench.gl)?);
    lights.load(&stage::lights(&bench.settings))?;
    table.update(&[Material::new(Vec3::ZERO, TINT, 60.0, 1.0, 1.0)])?;
    let environment = Environment::new(&bench.gl, &Assets::default())?;
    // The eye is overhead, and this mirror sends its ray to the bare top of the wall y = 12.
    let normal = (Vec3::Z + vec3(0.0, 12.0, 10.0).normalize()).normalize();
    let scene = bench.scene(&[square(Vec3::ZERO, normal, 1.0)])?;
    let on_floor = AMBIENT + 0.8 * 0.5_f32.sqrt();
    for (optics, skybox, light) in [
        ("off", "off", Vec3::ZERO),
        ("reflect", "off", AMBIENT),
        ("refract", "off", on_floor),
        ("reflect", "on", Vec3::ONE),
    ] {
        bench.settings.assign("optics", optics)?;
        bench.settings.assign("skybox", skybox)?;
        let shading: [&dyn Shading; 3] = [&lights, &table, &environment];
        let picture =
            bench.draw(|frame| scene.draw(frame, &frame.viewpoint(), &SURFACE, &shading))?;
        assert_near(linear(picture.centre()), TINT * light, 2e-3);
    }
    Ok(())
}
