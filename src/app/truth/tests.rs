//! The chapters' OpenGL pictures against their truth. The two share a scene and no shading code.

use anyhow::{Context, Result};
use clap::Parser;
use glam::{UVec2, Vec3};
use image::{RgbImage, RgbaImage};

use crate::app::renderer::Renderer;
use crate::app::window::workbench::{Wants, Workbench};
use crate::app::{Shot, command, renderer};
use crate::cli::Flags;
use crate::files::sources::Sources;
use crate::lesson::{Assets, View};
use crate::testing::{self, Random};

const SIZE: UVec2 = UVec2::new(200, 150);

fn renderer() -> Renderer {
    Renderer::new(&testing::gl(), &Sources::shaders([]))
}

/// With one sample a pixel, and one program for all the switches.
fn plain(flags: &str) -> Shot {
    testing::shot(&format!("--view error --set msaa=1 --set pipeline=plain {flags}"))
}

fn percent_wrong(renderer: &mut Renderer, shot: &Shot) -> Result<f32> {
    renderer.render(shot, SIZE)?;
    Ok(100.0
        * renderer
            .running()
            .and_then(|running| running.ground_truth.wrong)
            .context("nothing was compared")?)
}

/// Three ramps of colour and alpha, each different. Mipmaps leave a ramp as it is.
fn ramps() -> Result<Assets> {
    let folder = tempfile::tempdir()?;
    let paths = [0, 1, 2].map(|k| folder.path().join(format!("{k}.png")));
    for (blue, path) in [0, 120, 240].into_iter().zip(&paths) {
        RgbaImage::from_fn(64, 64, |x, y| {
            [4 * x as u8, 4 * y as u8, blue, 255 - 2 * x as u8].into()
        })
        .save(path)?;
    }
    Assets::open(&paths, None)
}

#[test]
fn each_chapter_draws_its_truth_from_every_side_on_both_stages() -> Result<()> {
    let (mut renderer, mut random, ramps) = (renderer(), Random::seeded(22), ramps()?);
    for chapter in 15..=22 {
        // What is left is a few pixels of outline; then the seams, where the atlas's mipmaps mix
        // two pictures; and last the edges of shadows.
        let most = match chapter {
            ..19 => 0.05,
            19..22 => 0.6,
            _ => 1.2,
        };
        for case in 0..4 {
            let stage = if case % 2 == 0 { "--book" } else { "" };
            let mut shot = plain(&format!("-c {chapter} {stage} --set tess=32 --set spin=on"));
            shot.settings.set_assets(ramps.clone());
            shot.settings.time = random.real(0.0..8.0).into();
            // Three in front of the mirror and one behind it.
            let around = if case == 3 { random.real(-1.0..1.0) } else { random.real(2.0..4.3) };
            shot.settings.eye = (11.0 * Vec3::X).rotate_y(-random.real(-0.3..1.0)).rotate_z(around);
            let switches = [
                ["nets=off", "lighting=blinn-phong", "colour=plain", "bumps=square", "lamp=on"],
                ["nets=off", "colour=material", "colour=pictures", "bumps=smooth", "shadows=on"],
                ["nets=off", "colour=material", "glow=0.5", "bumps=smooth", "shadows=off"],
                [
                    "nets=off",
                    "tinted-highlights=off",
                    "shininess=15",
                    "bumps=hexagonal",
                    "shadow-size=2048",
                ],
            ];
            for (name, value) in switches[case].iter().filter_map(|text| text.split_once('=')) {
                let first_chapter = match (name, value) {
                    ("nets", _) => 16,
                    ("colour", "pictures") => 19,
                    ("lighting" | "colour" | "glow" | "tinted-highlights" | "shininess", _) => 18,
                    ("bumps", _) => 21,
                    _ => 22,
                };
                if chapter >= first_chapter {
                    shot.settings.assign(name, value)?;
                }
            }
            let wrong = percent_wrong(&mut renderer, &shot)?;
            assert!(
                wrong < most,
                "{wrong}% wrong in: {}",
                crate::app::shell::Shell::Posix.line(&command::arguments(&shot, SIZE, None, None))
            );
        }
    }
    Ok(())
}

/// The error at least halves with each of the parameter's values.
fn assert_falls(flags: &str, param: &str, values: &[u32]) -> Result<()> {
    let mut renderer = renderer();
    let wrong =
        |value| percent_wrong(&mut renderer, &plain(&format!("{flags} --set {param}={value}")));
    let errors: Vec<f32> = values.iter().map(wrong).collect::<Result<_>>()?;
    assert!(
        errors.windows(2).all(|pair| pair[1] < pair[0] / 2.0),
        "{param} {values:?}: {errors:?}"
    );
    Ok(())
}

#[test]
fn the_error_falls_as_the_tessellation_and_the_maps_grow() -> Result<()> {
    assert_falls("-c 15", "tess", &[3, 6, 12, 32])?;
    assert_falls("-c 20 --set colour=material --set tess=32", "mirror-size", &[16, 128, 1024])?;
    assert_falls("-c 22 --set colour=material --set tess=32", "shadow-size", &[32, 256, 2048])
}

#[test]
fn the_error_leaps_when_the_bias_is_zero() -> Result<()> {
    assert_falls("-c 22 --set colour=material --set bias-units=0", "bias-factor", &[0, 2])
}

#[test]
fn the_truth_knows_nothing_of_triangles_nets_or_maps_and_is_not_inherited() -> Result<()> {
    let truth = |flags: &str| {
        super::picture(&testing::settings(&format!("-c 22 {flags}")), UVec2::new(64, 48))
    };
    let approximations =
        "--keys NCS --set tess=3 --set mirror-size=16 --set shadow-size=16 --set bias-factor=0";
    assert!(truth("")? == truth(approximations)? && truth("")? != truth("--set msaa=1")?);
    for lesson in crate::course::lessons() {
        assert_eq!(
            lesson.all_views().contains(&&View::ERROR),
            lesson.truth.is_some(),
            "{}",
            lesson.name
        );
    }
    Ok(())
}

#[test]
fn the_wipe_has_the_truth_on_its_left_and_its_command_says_so() -> Result<()> {
    let (mut renderer, shot) =
        (renderer(), testing::shot("-c 15 --set tess=3 --against truth --wipe 0.4"));
    let (truth, wiped) =
        (super::picture(&shot.settings, SIZE)?, renderer::read(renderer.render(&shot, SIZE)?)?);
    let drawn = renderer::read(renderer.render(&Shot::new(shot.settings.clone()), SIZE)?)?;
    let expected =
        RgbImage::from_fn(
            SIZE.x,
            SIZE.y,
            |x, y| if x < 80 { truth[(x, y)] } else { drawn[(x, y)] },
        );
    assert!(wiped == expected && wiped != drawn && wiped != truth);
    let flags = Flags::parse_from(
        ["teaset".into()].into_iter().chain(command::arguments(&shot, SIZE, None, None)),
    );
    assert!(flags.request()?.in_software == shot);
    Ok(())
}

#[test]
fn the_window_ends_with_the_captures_picture_whatever_it_began_with() -> Result<()> {
    let (gl, flags) = (testing::gl(), Flags::parse_from(["teaset"]));
    let mut workbench = Workbench::new(&gl, plain("-c 20"), Sources::shaders([]), &flags);
    for (view, wants) in [
        ("truth", Wants::Nothing),
        ("error", Wants::Thumbnails(UVec2::splat(8))),
        ("truth --wipe 0.5", Wants::Nothing),
    ] {
        let shot =
            testing::shot(&format!("-c 20 --set pipeline=plain --set msaa=16 --view {view}"));
        workbench.shot = shot.clone();
        workbench.shot.settings.zoom(3.0);
        workbench.refresh(SIZE, wants, false);
        workbench.shot = shot.clone();
        workbench.refresh(SIZE, wants, false);
        while workbench.progress().is_some() {
            workbench.refresh(SIZE, wants, false);
        }
        let captured = match shot.is_only_traced() {
            true => super::picture(&shot.settings, SIZE)?,
            false => renderer::read(renderer().render(&shot, SIZE)?)?,
        };
        assert!(renderer::read(workbench.picture().context("no picture")?)? == captured, "{view}");
    }
    Ok(())
}
