//! The workbench with no window round it.

use clap::Parser;

use super::*;
use crate::testing;

#[test]
fn only_a_hurried_change_of_the_scene_or_a_new_lesson_is_a_draft() {
    let (gl, flags) = (testing::gl(), Flags::parse_from(["teaset"]));
    let shot = testing::shot("-c 16 --wipe 0.5");
    let mut workbench = Workbench::new(&gl, shot, Sources::shaders([]), &flags);
    let mut drafts = |edit: fn(&mut Workbench), is_hurried: bool| {
        edit(&mut workbench);
        workbench.refresh(UVec2::new(64, 48), Wants::Nothing, is_hurried);
        assert!(workbench.is_current() && workbench.errors.is_empty());
        workbench.shows_draft()
    };
    assert!(!drafts(|_| {}, false));
    assert!(!drafts(|workbench| workbench.shot.wipe = Some(0.25), true));
    assert!(drafts(|workbench| workbench.shot.settings.eye *= 2.0, true));
    assert!(drafts(|_| {}, true));
    assert!(!drafts(|_| {}, false));
    assert!(!drafts(|_| {}, true));
    assert!(drafts(|workbench| workbench.step_on(-1), false));
    assert!(!drafts(|_| {}, false));
}

#[test]
fn a_ray_traced_picture_is_known_as_one() {
    let (gl, flags) = (testing::gl(), Flags::parse_from(["teaset"]));
    for (shot, is_traced) in [
        ("-c 15", false),
        ("-c 15 --view error", true),
        ("-c 15 --against truth", true),
        ("-c raytrace", true),
    ] {
        let mut workbench = Workbench::new(&gl, testing::shot(shot), Sources::shaders([]), &flags);
        workbench.renderer.time_budget = Some(Duration::ZERO);
        workbench.refresh(UVec2::new(320, 240), Wants::Nothing, false);
        assert_eq!(workbench.is_traced(), is_traced, "{shot}");
    }
}

#[test]
fn a_dropped_shader_opens_the_playground_moves_and_is_in_the_command() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let path = folder.path().join("found.txt");
    std::fs::write(&path, "void mainImage(out vec4 c, vec2 p) { c = vec4(0, 1, iTime, 1); }")?;
    let (gl, flags, size) = (testing::gl(), Flags::parse_from(["teaset"]), UVec2::splat(8));
    let mut workbench = Workbench::new(&gl, testing::shot("-c 15"), Sources::shaders([]), &flags);
    workbench.open_file(&path);
    workbench.refresh(size, Wants::Nothing, false);
    assert_eq!(renderer::read(workbench.picture().unwrap())?[(0, 0)].0, [0, 255, 0]);
    assert!(workbench.is_moving());
    let command = workbench.command(size, Shell::Posix);
    assert!(command.contains("--fragment") && command.contains("found.txt"), "{command}");
    Ok(())
}

#[test]
fn a_dropped_file_is_used_and_a_bad_one_leaves_the_scene() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let [picture, model, bad] =
        ["picture", "model", "notes.txt"].map(|name| folder.path().join(name));
    picture::save(
        &RgbImage::from_pixel(4, 4, [0, 255, 0].into()),
        &picture,
        Format::Png,
        Existing::Keep,
    )?;
    std::fs::write(&model, "1\n1 1\n0 0 0\n1 0 0\n0 1 1\n1 1 1\n")?;
    std::fs::write(&bad, "Buy milk")?;

    let (gl, flags) = (testing::gl(), Flags::parse_from(["teaset"]));
    let mut workbench = Workbench::new(&gl, testing::shot("-c 19"), Sources::shaders([]), &flags);
    let mut drop_file = |path: &Path| -> Result<(RgbImage, Message)> {
        workbench.open_file(path);
        workbench.refresh(UVec2::new(64, 48), Wants::Nothing, false);
        let message = workbench.message.take().context("no message")?;
        Ok((renderer::read(workbench.picture().context("no picture")?)?, message))
    };
    let (painted, message) = drop_file(&picture)?;
    assert!(!message.is_error && painted.pixels().any(|p| p[1] > 150 && p[0] < 50 && p[2] < 50));
    let (unchanged, message) = drop_file(&bad)?;
    assert!(unchanged == painted && message.is_error && message.text.contains("notes.txt"));
    let (replaced, message) = drop_file(&model)?;
    assert!(replaced != painted && !message.is_error);
    Ok(())
}
