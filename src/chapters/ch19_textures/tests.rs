//! Checks with known answers.

use std::io::Cursor;
use std::path::Path;

use glam::{Quat, UVec2, Vec3, Vec4, vec3};

use super::atlas::{COLOUR, PICTURE_SIZE, PLACES, mip_levels, upload_picture};
use super::*;
use crate::app::Shot;
use crate::files::picture::Picture;
use crate::gl::{RGBA8, Texture};
use crate::lesson::Loaded;
use crate::scene::{Shading, TEAPOT};
use crate::testing::surfaces::place;
use crate::testing::*;

const BOOK: &str = "-c 19 --book";

/// A picture as if from a file. `colour` gets x and y from the top left.
pub fn picture(size: UVec2, colour: impl Fn(u32, u32) -> [u8; 3]) -> Result<Loaded<Picture>> {
    let mut file = Cursor::new(Vec::new());
    let pixels = ::image::RgbImage::from_fn(size.x, size.y, |x, y| colour(x, y).into());
    pixels.write_to(&mut file, ::image::ImageFormat::Png)?;
    Loaded::open(Path::new("test.png"), |_| Picture::decode(file.get_ref()))
}

pub fn with_pictures(flags: &str, pictures: &[Loaded<Picture>]) -> Shot {
    let mut shot = shot(&format!("{BOOK} --set msaa=1 {flags}"));
    shot.settings.assets.pictures = pictures.to_vec();
    shot
}

/// The diffuse colours at these points: what they reflect, over what white reflects in their place.
fn reflectances(capturer: &mut Capturer, mut shot: Shot, points: &[Vec3]) -> Result<Vec<Vec3>> {
    let white = capturer.show_shot(&shot)?;
    shot.settings.press("2");
    let (painted, eye) = (capturer.show_shot(&shot)?, shot.settings.camera().viewpoint(1.0));
    let ratio =
        |&point| linear(painted.at_point(&eye, point)) / linear(white.at_point(&eye, point));
    Ok(points.iter().map(ratio).collect())
}

#[test]
fn a_texture_has_a_level_for_each_exact_halving() {
    assert_eq!([1024, 768, 1000, 1023].map(mip_levels), [11, 9, 4, 1]);
}

#[test]
fn the_atlas_holds_the_pictures_and_each_level_averages_the_one_before() -> Result<()> {
    let mut random = Random::seeded(19);
    let noise: Vec<[u8; 3]> =
        (0..1009).map(|_| bytes(random.point(0.0..1.0).extend(1.0))).collect();
    let colour = |k: u32, x: u32, y: u32| noise[((x + 31 * y + 200 * k) % 1009) as usize];
    let pictures = (0..4).map(|k| picture(PICTURE_SIZE, |x, y| colour(k, x, y)));
    let shot = with_pictures("--view atlas", &pictures.collect::<Result<Vec<_>>>()?);
    let atlas = Capturer::floats(1, 1).debug_texture(&shot)?.texture;
    let levels = (0..atlas.levels()).map(|level| Image::read(&atlas, level));
    let levels = levels.collect::<Result<Vec<_>>>()?;
    assert_eq!(levels.len(), 11);
    assert_eq!(levels.iter().map(|level| 3 * level.pixels.len()).sum::<usize>(), 4_194_303);

    assert_eq!(PLACES.map(<[u32; 2]>::from), [[0, 0], [0, 512], [512, 0], [512, 512]]);
    for (at, texel) in levels[0].iter() {
        let k = 2 * (at.x / 512) + at.y / 512;
        assert_eq!(bytes(texel), colour(k, at.x % 512, 511 - at.y % 512));
    }
    for pair in levels.windows(2) {
        for (at, texel) in pair[1].iter() {
            let four = (0..4).map(|i| pair[0].at(2 * at + UVec2::new(i % 2, i / 2)));
            // A driver may round after each of its two halvings.
            assert_near(255.0 * texel, 255.0 * four.sum::<Vec4>() / 4.0, 1.51);
        }
    }
    Ok(())
}

#[test]
fn only_the_four_patches_of_the_upper_body_map_into_the_atlas() -> Result<()> {
    static PROBE: Stages = Stages::new("atlas probe", &["texture_coordinates.comp"]);
    let bench = Bench::new(&format!("{BOOK} --keys 2"))?;
    let (atlas, scene) =
        (Atlas::new(&bench.gl, &Assets::default())?, bench.scene(&ch17::objects(&bench.settings))?);
    let mut setup = bench.frame().setup(&PROBE);
    atlas.prepare(&bench.frame(), &mut setup, &scene.surfaces[TEAPOT].object)?;
    let places: Vec<Vec4> = (0..40).map(|k| place(k, [0.25, 0.75])).collect();
    for (k, [found]) in bench.probe(&setup, &places)?.into_iter().enumerate() {
        match k {
            4 => assert_near(found, [0.125, 0.375, 1.0, 0.0], 1e-6),
            5 => assert_near(found, [0.125, 0.875, 1.0, 0.0], 1e-6),
            6 => assert_near(found, [0.625, 0.375, 1.0, 0.0], 1e-6),
            7 => assert_near(found, [0.625, 0.875, 1.0, 0.0], 1e-6),
            _ => assert_eq!(found.z, 0.0, "patch {k}"),
        }
    }
    Ok(())
}

/// A picture is red on its right and green at its top, and its blue tells which of the four it is.
#[test]
fn each_picture_hangs_upright_and_unmirrored_on_its_quarter() -> Result<()> {
    let marked = |k: u8| {
        picture(UVec2::new(48, 32), |x, y| {
            [255 * u8::from(x >= 24), 255 * u8::from(y < 16), 85 * k]
        })
    };
    let pictures = (0..4).map(marked).collect::<Result<Vec<_>>>()?;
    let mut capturer = Capturer::floats(128, 128);
    for k in 0..4 {
        let outward = Quat::from_rotation_z((-45.0 - 90.0 * k as f32).to_radians()) * Vec3::X;
        let mut shot = with_pictures("", &pictures);
        shot.settings.eye = 10.0 * outward;
        let quarters = [(0.0, 0.0), (1.0, 0.0), (0.0, 1.0), (1.0, 1.0)];
        let points = quarters.map(|(right, top): (f32, f32)| {
            0.55 * outward + 0.4 * (right - 0.5) * Vec3::Z.cross(outward) + 0.3 * top * Vec3::Z
        });
        for (found, (right, top)) in
            reflectances(&mut capturer, shot, &points)?.into_iter().zip(quarters)
        {
            assert_near(found, [right, top, k as f32 / 3.0], 0.01);
        }
    }
    Ok(())
}

#[test]
fn a_pattern_finer_than_the_pixels_is_an_even_grey() -> Result<()> {
    let checks = picture(PICTURE_SIZE, |x, y| [255 * ((x + y) % 2) as u8; 3])?;
    let points: Vec<Vec3> = (0..20).map(|i| vec3(0.42, -0.42, 0.02 * i as f32 - 0.05)).collect();
    let shot = with_pictures("--eye 7,-7,0", &[checks]);
    for found in reflectances(&mut Capturer::floats(96, 96), shot, &points)? {
        assert_near(found, Vec3::splat(0.5), 0.01);
    }
    Ok(())
}

/// The ring has patches 4 to 7 too, and stands above the body's top at z = 0.467.
#[test]
fn pictures_change_nothing_but_the_upper_body() -> Result<()> {
    let mut capturer = Capturer::floats(160, 120);
    let black = [picture(UVec2::ONE, |_, _| [0; 3])?];
    for pipeline in ["plain", "specialised"] {
        let shot = |more: &str| {
            with_pictures(&format!("--eye 0,10,0 --set pipeline={pipeline} {more}"), &black)
        };
        let material = capturer.show_shot(&shot("--keys B1"))?;
        let painted = capturer.show_shot(&shot("--keys B2"))?;
        let patches = capturer.show_shot(&shot("--set pipeline=plain --view patch"))?;
        let ring =
            patches.pixel_of(&shot("").settings.camera().viewpoint(4.0 / 3.0), 0.53 * Vec3::Z).y;
        let on_body = patches.iter().filter(|(at, p)| (4.0..8.0).contains(&p.z) && at.y < ring);
        let on_body: Vec<UVec2> = on_body.map(|(at, _)| at).collect();
        assert!(on_body.len() > 1000);
        assert_eq!(painted.differences(&material, 1e-5), on_body);
    }
    Ok(())
}

/// A pixel's middle may lie outside the patch that covers its samples. If that counted as outside
/// the picture, the gold of the material would show in the seams.
#[test]
fn multisampling_blends_the_outline_and_leaves_no_specks_in_the_seams() -> Result<()> {
    let mut capturer = Capturer::bytes(120, 120);
    let black = [picture(UVec2::ONE, |_, _| [0; 3])?];
    let shot =
        |samples: u32| with_pictures(&format!("--keys 2 --eye 3,9,0 --set msaa={samples}"), &black);
    let (jagged, smooth) = (capturer.show_shot(&shot(1))?, capturer.show_shot(&shot(4))?);
    let is_grey = |pixel: Vec4| pixel.x == pixel.z && (0.1..0.9).contains(&pixel.x);
    assert_eq!(jagged.count(is_grey), 0);
    assert!(smooth.count(is_grey) > 5);
    let eye = shot(1).settings.camera().viewpoint(1.0);
    for (x, z) in
        (-30..30).flat_map(|x| (-10..30).map(move |z| (x as f32 / 100.0, z as f32 / 100.0)))
    {
        assert_eq!(smooth.at_point(&eye, vec3(x, 0.6, z)), Vec4::W);
    }
    Ok(())
}

#[test]
fn a_picture_must_fit_its_texture_in_width_and_in_height() -> Result<()> {
    let texture = Texture::storage_2d(&gl(), "small", RGBA8, UVec2::splat(8), 1)?;
    let dot = picture(UVec2::ONE, |_, _| [0; 3])?;
    let upload_picture =
        |at: [u32; 2], size: [u32; 2]| upload_picture(&texture, &dot, at.into(), size.into());
    upload_picture([0, 6], [8, 2])?;
    assert_refused(upload_picture([0, 6], [2, 3]), "does not fit");
    assert_refused(upload_picture([6, 0], [3, 2]), "does not fit");
    gl().check()
}

#[test]
fn key_2_shows_the_pictures_and_the_book_asks_for_eight_samples_from_here_on() {
    assert_keys(19..=22, &COLOUR, "2120", &["plain", "pictures", "material", "pictures", "plain"]);
    assert_keys(15..=18, &MSAA, "", &["1"]);
    assert_keys(19..=22, &MSAA, "", &["8"]);
}

#[test]
fn without_pictures_the_lighting_is_that_of_chapter_18() -> Result<()> {
    let mut capturer = Capturer::floats(96, 72);
    let mut show = |chapter: u32| {
        capturer.show(&format!("-c {chapter} --book --keys B1 --set msaa=1 --eye 3,9,3"))
    };
    assert_eq!(show(18)?.differences(&show(19)?, 1e-5), []);
    Ok(())
}
