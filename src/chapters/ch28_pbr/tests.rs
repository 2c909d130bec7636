//! Checks with known answers.

use std::f32::consts::PI;
use std::time::Instant;

use glam::{IVec2, UVec2, UVec3, Vec4, vec2, vec3, vec4};

use super::diffuse::Diffuse;
use super::materials::{Material, MaterialKind};
use super::specular::{ROUGHNESSES, Specular};
use super::*;
use crate::chapters::ch26_cubemap::white_room::cube_texture;
use crate::files::panorama::Panorama;
use crate::gl::Texture;
use crate::lesson::{Loaded, Setup};
use crate::testing::*;

/// Small maps, and one program for all switches.
const SMALL: &str = "-c pbr --set sky-size=32 --set irradiance-size=8 --set irradiance-samples=128 \
    --set specular-size=32 --set specular-samples=8 --set table-size=33 --set shadow-size=128 \
    --set tess=4 --set msaa=1 --set plot=off --set pipeline=plain";

static BRDF: Stages = Stages::new("brdf", &["brdf.comp"]);
static DISTRIBUTION: Stages = Stages::new("distribution", &["distribution.comp"]);
static SKY_LIGHT: Stages = Stages::new("sky light", &["sky_light.comp"]);
static SKY_GLOSS: Stages = Stages::new("sky gloss", &["sky_gloss.comp"]);

fn bench(flags: &str) -> Result<Bench> {
    Bench::sized(&format!("{SMALL} {flags}"), UVec2::ONE)
}

fn preset(kind: MaterialKind) -> Material {
    kind.material(&settings(SMALL))
}

fn ask(bench: &Bench, setup: &Setup, questions: &[Vec4]) -> Result<Vec<Vec4>> {
    Ok(bench.probe::<1>(setup, questions)?.into_flattened())
}

/// Cook and Torrance's, Oren and Nayar's and the glass's ρ, and F, for each set of angles.
fn brdf(bench: &Bench, roughness: f32, f0: f32, angles: &[Vec4]) -> Result<Vec<Vec4>> {
    let material = Material {
        roughness,
        f0: Vec3::splat(f0),
        colour: Vec3::ONE,
        ..preset(MaterialKind::Lambert)
    };
    let mut setup = bench.frame().setup(&BRDF);
    material.load(&bench.settings, &mut setup);
    ask(bench, &setup, angles)
}

/// The direction of each texel of a cube map, face by face, by OpenGL's own table.
fn directions(side: u32) -> Vec<Vec3> {
    let direction = |i: u32| {
        let [s, t] = [i % side, i / side % side].map(|k| (2 * k + 1) as f32 / side as f32 - 1.0);
        let faces =
            [[1., -t, -s], [-1., -t, s], [s, 1., t], [s, -1., -t], [s, -t, 1.], [-s, -t, -1.]];
        Vec3::from(faces[(i / (side * side)) as usize]).normalize()
    };
    (0..6 * side * side).map(direction).collect()
}

fn cube_of(bench: &Bench, side: u32, value: impl Fn(Vec3) -> Vec3) -> Result<Texture> {
    let cube = cube_texture(&bench.gl, "known", gl::RGBA32F, side, side.ilog2() + 1)?;
    let texels: Vec<Vec4> = directions(side).into_iter().map(|w| value(w).extend(1.0)).collect();
    for (layer, face) in (0..).zip(texels.chunks(texels.len() / 6)) {
        cube.sub_image(0, layer * UVec3::Z, UVec2::splat(side), face);
    }
    cube.generate_mipmap();
    Ok(cube)
}

fn texels(texture: &Texture, level: u32) -> Vec<Vec4> {
    let layer = |z: u32| texture.read_layer_floats(level, z * UVec3::Z, texture.level_size(level));
    (0..texture.layers()).flat_map(layer).collect()
}

fn integrated(bench: &Bench, sky: impl Fn(Vec3) -> Vec3) -> Result<Diffuse> {
    let _seamless = bench.gl.enabled(gl::TEXTURE_CUBE_MAP_SEAMLESS);
    let (sky, mut diffuse) = (cube_of(bench, 64, sky)?, Diffuse::new(&bench.gl)?);
    // The known errors are those of the sum alone, without the blur of the coarser levels.
    sky.parameter(gl::TEXTURE_MIN_FILTER, gl::LINEAR);
    diffuse.allocate(&bench.frame(), 0)?;
    sky.bind_unit(sky::UNIT);
    assert!(diffuse.integrate(&bench.frame())?);
    Ok(diffuse)
}

/// A finished lighting, bound for a probe.
fn lit(bench: &Bench, probe: &'static Stages) -> Result<(Lighting, Setup)> {
    let mut lighting = Lighting::new(&bench.gl, &bench.settings.assets)?;
    assert!(lighting.integrate(&bench.frame())?);
    let mut setup = bench.frame().setup(probe);
    lighting.bind(&bench.settings, &mut setup)?;
    Ok((lighting, setup))
}

#[test]
fn three_skies_give_their_known_irradiance() -> Result<()> {
    let mut bench = bench("")?;
    for (samples, tolerance) in [(1500, 0.0012), (128, 0.013)] {
        bench.settings.set(&diffuse::SAMPLES, samples);
        let diffuse = integrated(&bench, |w| vec3(1.0, 1.0 + w.z, f32::from(w.z > 0.0)))?;
        for (found, n) in texels(diffuse.map.texture()?, 0).into_iter().zip(directions(8)) {
            assert_near(found.x, PI, 1e-4);
            assert_near(found.y, PI + 2.0 * PI / 3.0 * n.z, tolerance);
            if samples == 1500 {
                assert_near(found.z, PI * (1.0 + n.z) / 2.0, 0.02);
            }
        }
    }
    bench.gl.check()
}

#[test]
fn a_small_sun_in_the_sky_gives_a_smooth_cosine() -> Result<()> {
    let bench = bench("--set irradiance-samples=600")?;
    let _seamless = bench.gl.enabled(gl::TEXTURE_CUBE_MAP_SEAMLESS);
    // Four texels in the middle of the top face, whose solid angle is (4/64)², send a flux of 1.
    let sun = cube_of(&bench, 64, |w| Vec3::splat(256.0 * f32::from(w.z > 0.9995)))?;
    let mut diffuse = Diffuse::new(&bench.gl)?;
    diffuse.allocate(&bench.frame(), 0)?;
    sun.bind_unit(sky::UNIT);
    diffuse.integrate(&bench.frame())?;
    for (found, n) in texels(diffuse.map.texture()?, 0).into_iter().zip(directions(8)) {
        assert_near(found.x, n.z.max(0.0), 0.1);
    }
    bench.gl.check()
}

#[test]
fn the_polynomial_has_the_known_coefficients() -> Result<()> {
    let bench = bench("--set irradiance-size=16 --set irradiance-samples=512")?;
    let read = |diffuse: &Diffuse| -> Vec<Vec3> {
        bench.gl.barrier(&[gl::BUFFER_UPDATE_BARRIER_BIT]);
        diffuse.coefficients.get_sub_data(9)
    };
    // Irradiance keeps π, 2π/3 and π/4 of the terms of degree 0, 1 and 2.
    let diffuse = integrated(&bench, |w| vec3(w.z * w.z, w.x - w.y * w.z, w.y + w.x * w.y))?;
    let mut expected = [Vec3::ZERO; 9];
    (expected[0].x, expected[8].x) = (PI / 3.0, PI / 12.0);
    (expected[1].y, expected[5].y) = (2.0 * PI / 3.0, -PI / 4.0);
    (expected[2].z, expected[4].z) = (2.0 * PI / 3.0, PI / 4.0);
    read(&diffuse).into_iter().zip(expected).for_each(|(a, known)| assert_near(a, known, 4e-3));

    // For a map of ones, a₀ is the sum of the solid angles over 4π.
    for (side, excess) in [(64, 5.98e-5), (16, 9.57e-4)] {
        let ones = cube_of(&bench, side, |_| Vec3::ONE)?;
        diffuse::project(&bench.frame(), &ones, &diffuse.coefficients)?;
        assert_near(read(&diffuse)[0].x - 1.0, excess, 1e-6);
    }
    bench.gl.check()
}

#[test]
fn the_polynomial_and_the_probes_follow_the_map_until_the_plinth_is_in_the_way() -> Result<()> {
    let flags = "--set sky=day --set irradiance-size=16 --set diffuse-sky=probes --set sun=off";
    let mut bench = bench(&format!("{flags} --set floor=off"))?;
    let (mut lighting, setup) = lit(&bench, &SKY_LIGHT)?;
    let questions: Vec<Vec4> = directions(2).into_iter().map(|n| n.extend(0.3)).collect();
    for [_, map, polynomial, probes] in bench.probe(&setup, &questions)? {
        assert_near(polynomial.truncate(), map.truncate(), 0.06);
        assert_near(probes, polynomial, 0.04);
    }
    // Just above the plinth, a surface that faces down sees only stone under a white sky.
    bench.settings.assign("floor", "on")?;
    bench.settings.assign("sky", "white")?;
    lighting.integrate(&bench.frame())?;
    lighting.bind(&bench.settings, &mut setup.clone())?;
    let [.., below] = bench.probe::<4>(&setup, &[vec4(0.0, 0.0, -1.0, -0.55)])?[0];
    assert_near(below.truncate(), PI * scene::STONE.colour, 0.02);
    Ok(())
}

#[test]
fn every_distribution_covers_the_surface_once() -> Result<()> {
    let bench = bench("")?;
    let roughnesses = [[0.12, 0.12], [0.25, 0.25], [0.5, 0.5], [0.2, 0.4]];
    for share in [0.0, 1.0, 0.3] {
        let mut setup = bench.frame().setup(&DISTRIBUTION);
        setup.uniform("Rule", IVec2::new(32, 400)).uniform("GgxShare", share);
        for integral in ask(&bench, &setup, &roughnesses.map(|[u, v]| vec4(u, v, 0.0, 0.0)))? {
            assert_near(integral.x, 1.0, 3e-4);
        }
    }
    Ok(())
}

#[test]
fn cook_torrance_and_fresnel_have_the_known_values() -> Result<()> {
    let mut bench = bench("")?;
    let found = brdf(&bench, 0.25, 0.85, &[Vec4::ZERO, vec4(60.0, 45.0, 0.0, 180.0)])?;
    assert_near(vec2(found[0].x, found[1].x), [1.082_254, 2.404_717], 2e-5);
    let both_orders = [vec4(85.0, 75.0, 0.0, 150.0), vec4(75.0, 85.0, 0.0, 150.0)];
    for found in brdf(&bench, 0.4, 0.85, &both_orders)? {
        assert_near(found.x, 8.327_44e-5, 1e-8);
    }
    let angles = [Vec4::ZERO, 60.0 * Vec4::X];
    for (exact, at_sixty) in [(false, 0.07), (true, 0.089_187)] {
        bench.settings.set(&materials::EXACT_FRESNEL, exact);
        let found = brdf(&bench, 0.25, 0.04, &angles)?;
        assert_near(vec2(found[0].w, found[1].w), [0.04, at_sixty], 2e-6);
    }
    // Straight through glass, D is 1/(π m²) and G is 1.
    let through = brdf(&bench, 0.25, 0.04, &[180.0 * Vec4::X])?[0].z;
    assert_near(through, 0.96 / (1.5 * 1.5) / (4.0 * PI * 0.0625), 1e-5);
    Ok(())
}

#[test]
fn oren_nayar_has_the_known_values_in_either_order() -> Result<()> {
    let (mut bench, m) = (bench("")?, preset(MaterialKind::OrenNayar).roughness);
    for (apart, known) in [(0.0, 0.340_921), (90.0, 0.253_945), (180.0, 0.171_662)] {
        let both_orders = [vec4(60.0, 45.0, 0.0, apart), vec4(45.0, 60.0, 0.0, apart)];
        brdf(&bench, m, 0.0, &both_orders)?.iter().for_each(|rho| assert_near(rho.y, known, 1e-5));
    }
    let overhead = [45.0 * Vec4::Y];
    assert_near(brdf(&bench, m, 0.0, &overhead)?[0].y, 0.249_709, 1e-5);
    assert_near(brdf(&bench, 0.0, 0.0, &[vec4(60.0, 45.0, 0.0, 20.0)])?[0].y, 1.0 / PI, 1e-6);
    bench.settings.assign("diffuse", "two-bounces")?;
    assert_near(brdf(&bench, m, 0.0, &overhead)?[0].y, 0.249_709 + 0.17 * 0.25 / 0.38 / PI, 1e-5);
    Ok(())
}

#[test]
fn every_model_is_finite_at_roughness_zero_and_at_grazing_angles() -> Result<()> {
    let mut bench = bench("")?;
    let polar = [0.0, 1e-3, 45.0, 89.999, 90.0, 90.001, 180.0];
    let pairs = polar.into_iter().flat_map(|l| polar.map(|v| (l, v)));
    let angles: Vec<Vec4> =
        pairs.flat_map(|(l, v)| [0.0, 90.0, 180.0].map(|apart| vec4(l, v, 0.0, apart))).collect();
    for (name, value) in
        [("diffuse", "two-bounces"), ("distribution", "ggx"), ("exact-fresnel", "on")]
    {
        bench.settings.assign(name, value)?;
        for (m, f0) in [(0.0, 0.0), (0.0, 1.0), (1e-4, 0.04), (1.0, 1.0), (1.0, 0.0)] {
            for (found, angles) in brdf(&bench, m, f0, &angles)?.iter().zip(&angles) {
                assert!(found.is_finite() && found.min_element() >= 0.0, "{m}, {angles}: {found}");
                assert!(m > 0.0 || found.x == 0.0);
            }
        }
    }
    Ok(())
}

#[test]
fn the_books_split_has_its_known_table_and_fails_the_furnace() -> Result<()> {
    let bench = bench("--set specular-sky=book --set longitudes=200 --set table-size=5")?;
    let (frame, mut specular) = (bench.frame(), Specular::default());
    let white = cube_of(&bench, 1, |_| Vec3::ONE)?;
    specular.allocate(&frame, 0)?;
    specular.tabulate(&frame)?;
    white.bind_unit(sky::UNIT);
    assert!(specular.prefilter(&frame)?);
    for (level, known) in (0..).zip([0.67363, 0.64503, 0.63868, 0.63753, 0.63683, 0.63548]) {
        texels(specular.map.texture()?, level).iter().for_each(|t| assert_near(t.x, known, 2e-4));
    }

    specular.bind()?;
    let questions = [0.0, 0.25, 0.5, 1.0].map(|nv| vec4(nv, 0.25, 0.0, 0.0));
    let found = ask(&bench, frame.setup(&SKY_GLOSS).uniform("SpecularSky", 0), &questions)?;
    let table = [[0.64522, 2.48831], [0.11568, 2.48392], [0.02313, 2.02893], [0.000128, 1.1782]];
    found.iter().zip(table).for_each(|(m, known)| assert_near(vec2(m.x, m.y), known, 1e-4));
    assert_near(found[3].x + found[3].y, 3.0 * PI / 8.0, 3e-4);
    assert_near(vec3(found[3].z, found[2].z, found[0].z), [0.750, 1.307, 1.996], 1e-3);
    Ok(())
}

#[test]
fn the_normalised_split_passes_the_furnace() -> Result<()> {
    let bench = bench("--set furnace=on")?;
    let (_lighting, setup) = lit(&bench, &SKY_GLOSS)?;
    let found = ask(&bench, &setup, &[1.0, 0.5, 0.25].map(|nv| vec4(nv, 0.25, 0.0, 0.0)))?;
    assert_near(vec3(found[0].z, found[1].z, found[2].z), [0.9994, 0.9430, 0.9265], 1e-3);

    let grid: Vec<Vec4> =
        (0..121_u8).map(|i| vec4((i % 11).into(), (i / 11).into(), 0.0, 0.0) / 10.0).collect();
    for (found, asked) in ask(&bench, &setup, &grid)?.iter().zip(&grid) {
        assert!(found.z <= 1.0001 && (asked.y > 0.0 || found.z > 0.9999), "{asked}: {found}");
    }
    let levels = ask(&bench, &setup, &ROUGHNESSES.map(|m| vec4(1.0, m, 0.0, 0.0)))?;
    (0_u8..).zip(levels).for_each(|(level, found)| assert_near(found.w, level, 1e-5));
    Ok(())
}

#[test]
fn the_plot_shows_lamberts_circle_and_a_metals_peak() -> Result<()> {
    let bench = bench("")?;
    let (lighting, _) = lit(&bench, &SKY_GLOSS)?;
    let white = Material { colour: Vec3::ONE, ..preset(MaterialKind::Lambert) };
    let matt = plots::measure(&bench.frame(), &lighting, &white)?;
    assert_near(vec2(matt[360].x, matt[600].x), [1.0 / PI, 0.5 / PI], 1e-5);
    let steel = plots::measure(&bench.frame(), &lighting, &preset(MaterialKind::Steel))?;
    let peak = (0..steel.len()).max_by(|&a, &b| steel[a].y.total_cmp(&steel[b].y));
    assert!(peak.is_some_and(|step| step.abs_diff(540) <= 1), "the peak is at step {peak:?}");
    Ok(())
}

#[test]
fn whole_pictures_have_the_known_light_and_no_nan() -> Result<()> {
    let mut capturer = Capturer::floats(65, 49);
    let mut show = |flags: &str| capturer.show(&format!("{SMALL} --set company=off {flags}"));
    // Under a white sky a Lambert surface shows its colour, and a perfect mirror vanishes.
    let matt = "--set material=lambert --set filmic=off --set sky=white";
    let under_sky = show(&format!("{matt} --set sun=off --eye 0,-4,0"))?;
    assert_near(linear(under_sky.centre()), preset(MaterialKind::Lambert).colour, 1e-3);
    let strays = |image: Image| {
        image.count(|pixel| (linear(pixel).x / lighting::FURNACE_GREY - 1.0).abs() > 1e-3)
    };
    assert_eq!(strays(show("--set furnace=on --set roughness=0")?), 0);
    assert!(strays(show("--set furnace=on --set roughness=0 --set specular-sky=book")?) > 50);

    // From overhead, the Sun alone gives the top of the knob c/π times its light.
    let sunlit = "--set diffuse-sky=off --set sun-height=90 --eye 0,0,2 --set field=5";
    let knob = linear(show(&format!("{matt} {sunlit} --set tess=16"))?.centre());
    assert_near(knob, preset(MaterialKind::Lambert).colour / PI * vec3(3.0, 2.85, 2.6), 0.01);
    Ok(())
}

#[test]
fn an_eye_at_the_lamp_or_in_the_floors_plane_sees_no_nan() -> Result<()> {
    // The usual gamma() clamps, and would turn a NaN into black.
    let sources = crate::testing::unclamped(&[]);
    let mut renderer = crate::app::renderer::Renderer::new(&gl(), &sources);
    renderer.format = gl::RGBA32F;
    for eye in ["-6,2,8 --set field=15", "0,-5,-0.5999", "0,0,0.01"] {
        for material in ["custom --set kd=0.5", "glass", "oren-nayar"] {
            let flags = format!("--set lamp=on --set roughness=0 --set material={material}");
            let shot = shot(&format!("{SMALL} {flags} --eye {eye}"));
            let picture = Image::read(renderer.render(&shot, UVec2::splat(49))?.colour()?, 0)?;
            assert_eq!(picture.count(|pixel| !pixel.is_finite()), 0, "{material} from {eye}");
        }
    }
    Ok(())
}

#[test]
fn maps_made_in_pieces_and_after_other_settings_are_the_same() -> Result<()> {
    let mut bench = bench("--set irradiance-size=16 --set irradiance-samples=4096")?;
    let answers = |bench: &Bench, lighting: &Lighting| -> Result<_> {
        let mut setup = bench.frame().setup(&SKY_LIGHT);
        lighting.bind(&bench.settings, &mut setup)?;
        let questions: Vec<Vec4> = directions(3).into_iter().map(|n| n.extend(0.0)).collect();
        let light = bench.probe::<4>(&setup, &questions)?;
        let gloss = ask(bench, &bench.frame().setup(&SKY_GLOSS), &[Vec4::splat(0.3)])?;
        Ok((light, gloss))
    };
    let (mut lighting, _) = lit(&bench, &SKY_LIGHT)?;
    let at_once = answers(&bench, &lighting)?;

    bench.host.deadline = Some(Instant::now());
    bench.settings.set(&SKY_TURN, 90.0);
    (0..2).try_for_each(|_| lighting.integrate(&bench.frame()).map(drop))?;
    bench.settings.set(&SKY_TURN, 0.0);
    let mut pauses = 0;
    while !lighting.integrate(&bench.frame())? {
        assert!(bench.host.progress.take().is_some());
        pauses += 1;
    }
    assert!(pauses >= 8 && answers(&bench, &lighting)? == at_once);
    Ok(())
}

#[test]
fn a_panorama_is_upright_and_not_mirrored_on_screen() -> Result<()> {
    // Red grows to the right and green upwards.
    let mut file = b"#?RADIANCE\n\n-Y 32 +X 64\n".to_vec();
    file.extend(
        (0..32).rev().flat_map(|y| (0..64).flat_map(move |x| [4 * x + 2, 8 * y + 4, 0, 128])),
    );
    let mut shot = shot(&format!("{SMALL} --set filmic=off --set field=90 --set company=off"));
    let read = |_: &_| Panorama::decode(&file, UVec2::splat(64));
    shot.settings.assets.panorama = Some(Loaded::open("ramps.hdr".as_ref(), read)?);
    // Along +y, from far above the teapot.
    (shot.settings.eye, shot.settings.target) = (vec3(0.0, -1.0, 50.0), vec3(0.0, 0.0, 50.0));
    let picture = Capturer::floats(65, 65).show_shot(&shot)?;
    let seen = |x: u32, y: u32| linear(picture.at(UVec2::new(x, y))).truncate();
    let edge = (64.0_f32 / 65.0).atan() / PI;
    assert_near(seen(32, 32), [0.5, 0.5], 0.005);
    assert_near(seen(64, 32), [0.5 + edge / 2.0, 0.5], 0.005);
    assert_near(seen(32, 64), [0.5, 0.5 + edge], 0.005);
    Ok(())
}
