//! Each supplement makes the change that it promises.

use std::process::Command;

use glam::{UVec2, UVec3, Vec2, Vec3, Vec4, vec2};

use super::*;
use crate::chapters::ch17_torus as ch17;
use crate::chapters::ch19_textures::SURFACE;
use crate::chapters::ch19_textures::atlas::{Atlas, PICTURE_SIZE};
use crate::chapters::ch19_textures::tests::{picture, with_pictures};
use crate::files::compressed::{Compressed, etc};
use crate::files::glsl::{Joined, Variant};
use crate::files::picture::Picture;
use crate::files::sources::Sources;
use crate::gl::{RGBA8, RGBA32F, Texture};
use crate::lesson::{Assets, Loaded, Stages};
use crate::scene::TEAPOT;
use crate::testing::surfaces::place;
use crate::testing::*;

/// (u, v) and the diffuse colour at each pixel well inside patch 4, which has the first picture.
fn body(
    capturer: &mut Capturer,
    flags: &str,
    pictures: &[Loaded<Picture>],
) -> Result<Vec<(Vec2, Vec3)>> {
    let mut show = |more: &str| {
        let view = "--eye 4,-4,0.2 --target 0,0,0.2 --set pipeline=plain";
        capturer.show_shot(&with_pictures(&format!("{view} {more}"), pictures))
    };
    let (white, places) = (show("")?, show("--view uv")?);
    let painted = show(&format!("--keys 2 {flags}"))?;
    let is_inside = |p: Vec4| p.z == 4.0 && p.x.min(p.y) > 0.1 && p.x.max(p.y) < 0.9;
    let inside = places.iter().filter(|&(_, place)| is_inside(place));
    let found: Vec<_> = inside
        .map(|(at, p)| (vec2(p.x, p.y), linear(painted.at(at)) / linear(white.at(at))))
        .collect();
    assert!(found.len() > 300);
    Ok(found)
}

/// Red grows from the left and green from the top.
fn ramps() -> Result<Loaded<Picture>> {
    picture(PICTURE_SIZE, |x, y| [(x / 2) as u8, (y / 2) as u8, 0])
}

#[test]
fn each_wrapping_rule_takes_s_where_the_book_says() -> Result<()> {
    static PROBE: Stages = Stages::new("wrap probe", &["wrap.comp"]);
    let mut bench = Bench::new("-c 19")?;
    let size = UVec2::new(1024, 1);
    let ramp = Texture::storage_2d(&bench.gl, "ramp", RGBA32F, size, 1)?;
    let texels: Vec<Vec4> = (0..1024).map(|i| Vec4::splat((i as f32 + 0.5) / 1024.0)).collect();
    ramp.sub_image(0, UVec3::ZERO, size, &texels);
    ramp.bind_unit(0);
    for (rule, expected) in [
        ("repeat", [0.25, 0.75]),
        ("mirrored-repeat", [0.75, 0.25]),
        ("clamp-to-edge", [1.0, 0.0]),
        ("mirror-clamp", [1.0, 0.25]),
        ("clamp-to-border", [sampling::BORDER.z; 2]),
    ] {
        bench.settings.assign("wrap", rule)?;
        let sampler = sampling::sampler(&bench.frame())?.expect("the rule needs a sampler");
        let _bound = sampler.bind(0);
        let places = [1.25, -0.25].map(|s| Vec4::new(s, 0.5, 0.0, 0.0));
        let found = bench.probe::<1>(&bench.frame().setup(&PROBE), &places)?;
        assert_near(vec2(found[0][0].z, found[1][0].z), expected, 1e-3);
    }
    Ok(())
}

#[test]
fn with_a_border_the_atlas_takes_the_middle_ninth_of_a_patch() -> Result<()> {
    let red = [picture(UVec2::ONE, |_, _| [255, 0, 0])?];
    for (uv, colour) in body(&mut Capturer::floats(64, 64), "--set wrap=clamp-to-border", &red)? {
        match (uv - 0.5).abs().max_element() {
            ..0.13 => assert_near(colour, Vec3::X, 0.01),
            0.21.. => assert_near(colour, sampling::BORDER.truncate(), 0.01),
            _ => {}
        }
    }
    Ok(())
}

#[test]
fn a_fine_pattern_is_grey_with_mipmaps_and_black_or_white_with_no_filtering_at_all() -> Result<()> {
    let checks = [picture(PICTURE_SIZE, |x, y| [255 * ((x + y) % 2) as u8; 3])?];
    let mut capturer = Capturer::floats(64, 64);
    let mut shares = |flags: &str| -> Result<Vec2> {
        let found = body(&mut capturer, flags, &checks)?;
        let share = |test: fn(f32) -> bool| {
            found.iter().filter(|(_, colour)| test((colour.x - 0.5).abs())).count() as f32
        };
        Ok(vec2(share(|off| off < 0.01), share(|off| off > 0.495)) / found.len() as f32)
    };
    assert_eq!(shares("--set filter=nearest")?, Vec2::X);
    assert_eq!(shares("--set filter=nearest --set mipmaps=off")?, Vec2::Y);
    assert!(shares("--set mipmaps=off")?.max_element() < 0.3);
    Ok(())
}

#[test]
fn the_trapezium_has_weights_1_2_2_and_its_middle_is_where_the_diagonals_cross() -> Result<()> {
    let corners = |points: [[f32; 2]; 4]| projective::square_to(points.map(Vec2::from));
    let a = corners([[0.0, 0.0], [1.0, 0.0], [0.25, 1.0], [0.75, 1.0]])?;
    let weights = [Vec2::X, Vec2::Y, Vec2::ONE].map(|corner| (a * corner.extend(1.0)).z);
    assert_near(Vec3::from(weights), [1.0, 2.0, 2.0], 1e-6);
    let parallelogram = corners([[1.0, 1.0], [3.0, 2.0], [2.0, 4.0], [4.0, 5.0]])?;
    assert_near(parallelogram.row(2), Vec3::Z, 1e-6);
    assert_refused(corners([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [0.5, 0.5]]), "not convex");
    assert_refused(corners([[0.0, 0.0], [1.0, 0.0], [0.0, 1.0], [0.2, 0.2]]), "not convex");

    static PROBE: Stages = Stages::new("atlas probe", &["texture_coordinates.comp"]);
    let bench = Bench::new("-c 19 --set projective=on")?;
    let atlas = Atlas::new(&bench.gl, &Assets::default())?;
    let scene = bench.scene(&ch17::objects(&bench.settings))?;
    let mut setup = bench.frame().setup(&PROBE);
    atlas.prepare(&bench.frame(), &mut setup, &scene.surfaces[TEAPOT].object)?;
    let [found] = bench.probe(&setup, &[place(4, [0.5, 0.5])])?[0];
    // Patch 4's rectangle runs from (0.5, 0.5) to (0, 0).
    assert_near(1.0 - 2.0 * vec2(found.x, found.y) / found.z, [0.5, 2.0 / 3.0], 1e-6);
    Ok(())
}

#[test]
fn the_projective_picture_follows_its_closed_form_with_either_lookup() -> Result<()> {
    let (mut capturer, ramps) = (Capturer::floats(64, 64), [ramps()?]);
    for flags in ["--set projective=on", "--set projective=on --set material-textures=on"] {
        for (Vec2 { x: u, y: v }, colour) in body(&mut capturer, flags, &ramps)? {
            let expected = [1.0 - (v + 0.5 * u) / (1.0 + u), 2.0 * u / (1.0 + u), 0.0];
            assert_near(colour, expected, 0.015);
        }
    }
    Ok(())
}

#[test]
fn the_rings_material_wears_the_fourth_picture_and_the_pot_stays_as_it_was() -> Result<()> {
    let plain = |k: u8| picture(UVec2::ONE, |_, _| [255 * (k / 3), 0, 0]);
    let pictures = (0..4).map(plain).collect::<Result<Vec<_>>>()?;
    let mut capturer = Capturer::floats(160, 120);
    let mut show = |more: &str| {
        capturer.show_shot(&with_pictures(&format!("--eye 0,10,0 --keys 2 {more}"), &pictures))
    };
    let (before, after) = (show("")?, show("--set material-textures=on")?);
    let ring = before.iter().filter(|(_, pixel)| pixel.x == 0.0 && pixel.z > 0.0);
    let ring: Vec<UVec2> = ring.map(|(at, _)| at).collect();
    assert!(ring.len() > 50);
    assert_eq!(after.differences(&before, 1e-5), ring);
    assert!(ring.iter().map(|&at| after.at(at)).all(|pixel| pixel.x > 0.3 && pixel.z == 0.0));
    Ok(())
}

#[test]
fn a_fifth_texture_is_refused() -> Result<()> {
    let mut table = MaterialTextures::new(&gl(), &Assets::default())?;
    let dot = || Texture::storage_2d(&gl(), "dot", RGBA8, UVec2::ONE, 1);
    table.give(2, dot()?)?;
    table.give(3, dot()?)?;
    assert_refused(table.give(4, dot()?), "room for 4 textures");
    Ok(())
}

/// Each half is one step pair away from a colour that the format holds, so nothing need be lost.
#[test]
fn the_driver_decodes_our_blocks_exactly_where_the_format_allows() -> Result<()> {
    let size = UVec2::splat(4);
    // Far colours, multiples of 17; and near ones, of 5 bits, with differences of either sign.
    for colours in [[[204, 51, 85], [51, 170, 102]], [[132, 66, 198], [99, 90, 189]]] {
        for (cut, steps) in [(0, [-29, 9, 29, -9]), (1, [13, -13, -42, 42])] {
            let texel = |i: usize| {
                let (across, along) = if cut == 0 { (i % 4, i / 4) } else { (i / 4, i % 4) };
                let [r, g, b] = colours[across / 2].map(|c: i32| c + steps[(along + across) % 4]);
                [r as u8, g as u8, b as u8, 255]
            };
            let texels: Vec<[u8; 4]> = (0..16).map(texel).collect();
            let texture = Texture::from_etc2(&gl(), "block", size, &[etc::encode(&texels, size)])?;
            assert_eq!(compressed::texels(&texture, 0), texels);
            assert_refused(compressed::verify(&gl(), &[0; 8], &texels, size), "miss the picture");
        }
    }
    gl().check()
}

#[test]
fn the_saved_atlas_has_the_books_size_and_decodes_close_to_the_pictures() -> Result<()> {
    let (gl, folder) = (gl(), tempfile::tempdir()?);
    let path = folder.path().join("atlas.etc2");
    compressed::save(&gl, &Assets::default(), &path)?;
    let assets = Assets::default().with_compressed(Some(&path))?;
    let file = assets.compressed.as_ref().expect("the file was read");
    assert_eq!((file.levels.len(), file.bytes()), (9, 699_048));
    assert_eq!(file.levels[..8].concat().len(), 699_040);

    let atlas = Atlas::new(&gl, &assets)?;
    let loaded = CompressedAtlas::new(&gl, &atlas, &assets)?;
    let [decoded, plain] = [&loaded.texture, atlas.texture()].map(|it| compressed::texels(it, 0));
    let error = compressed::mean_error(&decoded, &plain);
    // Level 2 has one colour for each block. The steps must remove most of that one's error.
    let means = compressed::texels(atlas.texture(), 2);
    let flat: Vec<_> = (0..plain.len()).map(|i| means[i / 4096 * 256 + i % 1024 / 4]).collect();
    let flat_error = compressed::mean_error(&flat, &plain);
    assert!(error > 0.0 && error < flat_error / 2.0, "{error} against {flat_error}");
    gl.check()
}

#[test]
fn the_pot_wears_the_compressed_atlas_or_the_users_file() -> Result<()> {
    let mut capturer = Capturer::floats(64, 64);
    // Five bits miss this green by 4 levels, and the smallest step may add 2.
    let pictures = [picture(UVec2::ONE, |_, _| [200, 103, 3])?];
    let colour = Vec3::new(200.0, 103.0, 3.0) / 255.0;
    for (_, found) in body(&mut capturer, "--set compressed=on", &pictures)? {
        assert_near((255.0 * found).round(), (255.0 * colour).round(), 6.0);
        assert!(!found.abs_diff_eq(colour, 0.5 / 255.0));
    }

    // One block, written by hand: the 4-bit colour (0, 15, 0), and every texel 2 darker.
    let green = vec![0, 0xff, 0, 0, 0xff, 0xff, 0, 0];
    let file = Compressed { size: UVec2::splat(4), levels: vec![green] };
    let mut shot = shot("-c 19 --book --keys 2 --eye 7,-7,0 --load-compressed green.etc2");
    shot.settings.assets.compressed = Some(Loaded::open("green.etc2".as_ref(), |_| Ok(file))?);
    let [red, green, blue] = bytes(capturer.show_shot(&shot)?.centre());
    assert!(red == 0 && green > 100 && blue == 0);
    Ok(())
}

#[test]
fn bindless_draws_the_same_pot_by_a_handle_or_says_why_it_cannot() -> Result<()> {
    let mut capturer = Capturer::bytes(225, 180);
    let before = capturer.show("-c 19 --set msaa=1")?;
    let (after, trace) = gl().trace(|| capturer.show("-c 19 --set msaa=1 --set bindless=on"));
    let (changed, trace) = (after?.differences(&before, 0.0), trace.to_string());
    let is_there = gl().require_bindless_textures().is_ok();
    assert_eq!(trace.contains("glMakeTextureHandleResidentARB"), is_there);
    assert_eq!(trace.contains("pass: caption"), !is_there);
    assert_eq!(changed.is_empty(), is_there);
    assert!(changed.iter().all(|pixel| pixel.y < 15));
    Ok(())
}

/// The sweep sees only the programs that this driver can draw with.
#[test]
fn the_bindless_shader_passes_the_reference_compiler() -> Result<()> {
    let variant = Variant { substitutes: bindless::SUBSTITUTES.to_vec(), ..Variant::default() };
    let sources = Sources::shaders(None);
    let joined = Joined::build(SURFACE.files()[4], &variant, &mut |name| sources.find(name))?;
    assert!(joined.text.contains("handles.atlas"));
    // Windows has no package of the reference compiler, whose verdict is the same on every system.
    if cfg!(windows) {
        return Ok(());
    }
    let file = tempfile::Builder::new().suffix(".frag").tempfile()?;
    std::fs::write(&file, joined.text)?;
    let output = Command::new("glslangValidator").arg(file.path()).output()?;
    assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stdout));
    Ok(())
}
