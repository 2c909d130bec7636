//! The programs in `examples/`, run as a student runs them.

use std::path::{Path, PathBuf};
use std::process::Command;
use std::sync::LazyLock;

use image::{RgbImage, imageops};
use serde_json::Value;

use crate::support::{Desk, in_checkout, shader, share_unlike, stderr};

const NAMES: [&str; 3] = ["triangle", "teapot", "shadows"];

/// The example's executable. `cargo test --test user` builds no examples, and might find old ones,
/// so cargo is asked for them. After a plain `cargo test` it has nothing left to do.
fn executable(name: &str) -> PathBuf {
    // Tests that were built for another system cannot start the cargo that built them.
    if !env!("CARGO").ends_with(std::env::consts::EXE_SUFFIX) {
        return Path::new(env!("CARGO_BIN_EXE_teaset")).with_file_name("examples").join(name);
    }
    static BUILT: LazyLock<Vec<PathBuf>> = LazyLock::new(|| {
        let output = Command::new(env!("CARGO"))
            .args(["build", "--examples", "--offline", "--message-format=json-render-diagnostics"])
            .args((!cfg!(debug_assertions)).then_some("--release"))
            .arg("--target-dir")
            .arg(Path::new(env!("CARGO_TARGET_TMPDIR")).parent().unwrap())
            .current_dir(in_checkout(""))
            .output()
            .expect("the tests of the examples need cargo");
        assert!(output.status.success(), "cannot build the examples: {}", stderr(&output));
        let messages = serde_json::Deserializer::from_slice(&output.stdout).into_iter::<Value>();
        messages
            .filter_map(|message| Some(message.unwrap()["executable"].as_str()?.into()))
            .collect()
    });
    let found = BUILT.iter().find(|path| path.file_stem().is_some_and(|stem| stem == name));
    found.unwrap_or_else(|| panic!("cargo built no example named {name}")).clone()
}

/// What the example saves with no display. It must have no OpenGL error to report.
fn saved(desk: &Desk, name: &str) -> RgbImage {
    let output = desk.command_of(&executable(name), "example.png").output().unwrap();
    let message = stderr(&output);
    assert!(output.status.success() && !message.contains("OpenGL"), "{name}: {message}");
    desk.open("example.png")
}

/// The examples' size and level of tessellation.
const AS_THE_EXAMPLES: &str = "--size 960x720 --set tess=24 --set pipeline=plain";

/// An example and its lesson run the same shaders on the same driver, but reach their matrices and
/// control points by different arithmetic, so the last bits differ. That can round a colour the
/// other way, by one level, and move an edge across one of a pixel's samples. One pixel in 10,000
/// is allowed for the edges.
#[track_caller]
fn assert_same(what: &str, example: &RgbImage, lesson: &RgbImage) {
    let share = share_unlike(example, lesson, 1);
    println!("{what}: {:.4}% of the pixels differ by more than one level", 100.0 * share);
    if share > 1e-4 {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
        example.save(folder.join(format!("{what}-example.png"))).unwrap();
        lesson.save(folder.join(format!("{what}-lesson.png"))).unwrap();
        panic!("see {what}-example.png and {what}-lesson.png in {folder:?}");
    }
}

#[test]
fn the_triangle_blends_its_corners_colours_by_barycentric_coordinates() {
    let picture = saved(&Desk::new(), "triangle");
    assert_eq!(picture.dimensions(), (960, 720));
    // A unit is 360 pixels, so red is at (228, 540), green at (732, 540) and blue at (480, 90).
    for (x, y, pixel) in picture.enumerate_pixels() {
        let blue = (540.0 - (f64::from(y) + 0.5)) / 450.0;
        let green = (f64::from(x) + 0.5 - 228.0) / 504.0 - blue / 2.0;
        let weights = [1.0 - green - blue, green, blue];
        // A weight of 0.002 is 0.9 pixels from an edge. Nearer than that, a pixel's samples may
        // lie on both sides.
        let expected = match weights.into_iter().fold(1.0, f64::min) {
            0.002.. => weights,
            ..-0.002 => [0.08, 0.12, 0.16],
            _ => continue,
        };
        // OpenGL may round to either of the two nearest levels.
        let is_right = (0..3).all(|c| (f64::from(pixel[c]) - 255.0 * expected[c]).abs() < 1.0);
        assert!(is_right, "({x}, {y}) is {pixel:?}, not {expected:?}");
    }
}

#[test]
fn the_teapot_is_chapter_15s() {
    let desk = Desk::new();
    let lesson = desk.capture(&format!("--chapter 15 {AS_THE_EXAMPLES}"));
    assert_same("teapot", &saved(&desk, "teapot"), &lesson);
}

#[test]
fn the_shadows_and_their_map_are_chapter_22s() {
    let desk = Desk::new();
    // No parameter takes the torus and the mirror out of the lesson, so three edits of its shaders
    // discard their triangles, in the map too. The teapot and the floor are drawn as ever, and no
    // part of the picture has to be masked.
    let edit = |name: &str, old: &str, new: &str| {
        assert!(shader(name).contains(old), "{name} no longer has {old}");
        desk.write(&format!("bare/{name}"), shader(name).replace(old, new));
    };
    let none_if_blue = "(bezp.Colour.b > bezp.Colour.r ? 0.0 : float(bezp.TessLevel))";
    edit("ch15_teapot/surface.tesc", "float(bezp.TessLevel)", none_if_blue);
    for mirror in ["ch20_mirror/mirror.vert", "ch22_shadows/depth.vert"] {
        edit(mirror, "trb.vpm * (trb.mm * in_Position)", "vec4(2.0, 2.0, 2.0, 1.0)");
    }
    let scene = format!(
        "--chapter 22 {AS_THE_EXAMPLES} --shaders bare --eye -13,5,7 --target 0,0,-0.45 \
         --set colour=material --set shadow-size=2048 --set mirror-top=1"
    );

    // The example has the map in a corner, turned to stand upright.
    let map = desk.capture(&format!("{scene} --view shadow-map").replace("960x720", "180x180"));
    let map = imageops::rotate180(&map);
    let lesson = |flags: &str| {
        let mut picture = desk.capture(&format!("{scene} {flags}"));
        imageops::replace(&mut picture, &map, 0, 0);
        picture
    };
    let example = saved(&desk, "shadows");
    assert_same("shadows", &example, &lesson(""));

    // With no shadow, the comparison would fail 200 times over.
    let shadow = share_unlike(&example, &lesson("--set shadows=off"), 1);
    println!("the shadow is {:.4}% of the pixels", 100.0 * shadow);
    assert!(shadow > 0.02);
}

#[test]
fn what_cannot_be_done_is_explained() {
    let desk = Desk::new();
    for name in NAMES {
        let command = |flags: &str| desk.command_of(&executable(name), flags);
        let refuses = |command: &mut Command, status: i32, words: &str| {
            let output = command.output().unwrap();
            assert_eq!(output.status.code(), Some(status), "{command:?}: {}", stderr(&output));
            assert!(stderr(&output).contains(words), "{command:?}: {}", stderr(&output));
        };
        for flags in ["--help", "a.jpg", "a.png b.png"] {
            refuses(&mut command(flags), 2, &format!("usage: {name} [FILE.png]"));
        }
        refuses(&mut command("missing/a.png"), 1, "cannot write missing/a.png");
        if cfg!(target_os = "linux") {
            refuses(&mut command(""), 1, "there is no display");
            let mut old = command("a.png");
            refuses(old.env("MESA_GL_VERSION_OVERRIDE", "4.1"), 1, "does not offer OpenGL 4.5");
        }
    }
    assert_eq!(std::fs::read_dir(desk.path("")).unwrap().count(), 0);
}

#[cfg(target_os = "linux")]
#[test]
fn each_window_shows_the_saved_picture_and_closes_on_escape() {
    use crate::xvfb::Window;

    for name in NAMES {
        let desk = Desk::new();
        let picture = saved(&desk, name);
        let window =
            Window::of(&desk, desk.command_of(&executable(name), ""), name, Window::is_painted);
        window.until("the example's window equals its file", |screen| *screen == picture);
        window.quit();
    }
}

#[cfg(target_os = "linux")]
#[test]
fn the_teapots_window_follows_a_drag_and_a_change_of_size() {
    use crate::xvfb::Window;

    let desk = Desk::new();
    let command = desk.command_of(&executable("teapot"), "");
    let window = Window::of(&desk, command, "teapot", Window::is_painted);
    window.drag((300, 300), (480, 300));
    window.manage("windowsize", "500 600");
    let flags = AS_THE_EXAMPLES.replace("960x720", "500x600");
    let lesson = desk.capture(&format!("--chapter 15 {flags} --set angle=90"));
    // The allowance is that of `assert_same`.
    window.until("the example's teapot has turned", |screen| {
        screen.dimensions() == lesson.dimensions() && share_unlike(screen, &lesson, 1) <= 1e-4
    });
    window.quit();
}
