//! Bad input gets a message that names the flag or file and the cause, and nothing is lost.

use std::process::Stdio;

use crate::support::Desk;
#[cfg(unix)]
use crate::support::stderr;

const SMALL: &str = "--size 64x48";

#[test]
fn wrong_usage_exits_with_2_and_names_the_flag() {
    let desk = Desk::new();
    for (flags, words) in [
        ("--set tes=5", &["--set", "did you mean 'tess'?"][..]),
        ("--set tess", &["--set", "NAME=VALUE"]),
        ("--set tess=33", &["tess", "3 to 32", "'33'"]),
        ("--set tess=4.5", &["tess", "whole number"]),
        ("--set tess=NaN", &["tess", "NaN"]),
        ("--set angle=inf", &["angle", "inf"]),
        ("--set flat=perhaps", &["flat", "off, on"]),
        ("--view shadow-map", &["--view", "teapot", "shadow-map"]),
        ("--eye 0,0,0", &["--eye", "origin"]),
        ("--eye 1,2,3 --target 1,2,3", &["--eye", "target"]),
        ("--eye 1,2", &["--eye", "three numbers"]),
        ("--eye 1,nan,3", &["--eye", "three numbers"]),
        ("--eye 1e30,0,0", &["--eye", "10000"]),
        ("--time -1", &["--time", "0 to"]),
        ("--time NaN", &["--time"]),
        ("--time 1e12", &["--time", "1000000"]),
        ("--size 0x100", &["--size", "at least 1"]),
        ("--size 100", &["--size", "1280x720"]),
        ("--size 100000x100000", &["--size", "limit"]),
        ("--wipe 0.5", &["--wipe", "teapot"]),
        ("--texture a b c d e", &["--texture", "4 pictures"]),
        ("--json", &["--list"]),
        ("--nonsense", &["--nonsense"]),
    ] {
        desk.refuses(&format!("{flags} --capture out.png"), 2, words);
    }
    desk.refuses("--capture out.bmp", 2, &["out.bmp", ".png"]);
    desk.refuses("--capture out", 2, &["out", "extension"]);
    assert_eq!(std::fs::read_dir(desk.path("")).unwrap().count(), 0);
}

#[test]
fn a_failure_exits_with_1_and_leaves_an_existing_file_untouched() {
    let desk = Desk::new();
    desk.capture(SMALL);
    let png = std::fs::read(desk.path("capture.png")).unwrap();
    desk.write("cut.png", &png[..png.len() / 2]);
    desk.write("words.bpt", "1\n1 1\n0 0 0\n1 0 0\n0 one 0\n1 1 0\n");
    desk.write("broken/common/gamma.glsl", "rubbish");
    for name in ["out.png", "out.gif"] {
        desk.write(name, "precious");
        for (flags, words) in [
            ("--texture missing.png", &["missing.png", "os error 2"][..]),
            ("--texture cut.png", &["cut.png"]),
            ("--texture broken", &["broken", "directory"]),
            ("--model missing.bpt", &["missing.bpt", "os error 2"]),
            ("--model words.bpt", &["words.bpt", "5", "one"]),
            ("--model capture.png", &["capture.png"]),
            ("--shaders nowhere", &["--shaders", "nowhere"]),
            ("--shaders broken", &["gamma.glsl:1"]),
            ("--size 70000x2", &["--size", "GL_MAX_TEXTURE_SIZE"]),
        ] {
            desk.refuses(&format!("{flags} --capture {name}"), 1, words);
        }
        assert_eq!(std::fs::read(desk.path(name)).unwrap(), b"precious");
    }
    desk.refuses(
        &format!("{SMALL} --capture nowhere/out.png"),
        1,
        &["nowhere/out.png", "no directory"],
    );
    std::fs::create_dir(desk.path("folder.png")).unwrap();
    desk.refuses(
        &format!("{SMALL} --capture folder.png"),
        1,
        &["folder.png", "not an ordinary file"],
    );
    desk.refuses("--export-shaders out.png", 1, &["out.png"]);
    let names = std::fs::read_dir(desk.path("")).unwrap().map(|entry| entry.unwrap().file_name());
    assert!(
        names.into_iter().all(|name| !name.to_string_lossy().starts_with(".teaset")),
        "a draft was left"
    );
}

#[test]
fn an_eye_on_the_z_axis_works() {
    let desk = Desk::new();
    let at = |eye: &str| desk.capture(&format!("--book {SMALL} {eye}"));
    assert!(at("--eye 0,0,10") == at(""));
    // From below the spout still points right, and only ambient light reaches the bottom.
    let below = at("--eye 0,0,-10");
    assert_eq!(below.get_pixel(32, 24).0, [123, 123, 147]);
    assert!(below.get_pixel(54, 24).0 != [255; 3] && below.get_pixel(9, 24).0 == [255; 3]);
}

#[test]
fn a_closed_pipe_is_no_panic() {
    let desk = Desk::new();
    for (flags, status) in
        [("--list --json", 0), ("--trace --size 64x48", 0), ("--help", 0), ("-c nothing", 2)]
    {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = desk.command(flags);
        let ended = command
            .stdout(Stdio::from(writer.try_clone().unwrap()))
            .stderr(writer)
            .status()
            .unwrap();
        assert_eq!(ended.code(), Some(status), "{flags}");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn paths_with_accents_spaces_and_invalid_utf8_work() {
    use std::ffi::OsStr;
    use std::os::unix::ffi::OsStrExt;

    let desk = Desk::new();
    let expected = desk.capture(&format!("-c 19 {SMALL}"));
    for name in [OsStr::new("żółć 100% é"), OsStr::from_bytes(b"caf\xE9 \xFF")] {
        let folder = desk.path(name);
        let [picture, frame] =
            ["png", "%02d.png"].map(|extension| folder.join(name).with_extension(extension));
        let run = |flags: &str, paths: &[&OsStr]| {
            let output = desk.command(flags).args(paths).output().unwrap();
            assert!(output.status.success(), "{}", stderr(&output));
        };
        run("--export-shaders", &[folder.as_ref()]);
        run(
            &format!("-c 19 {SMALL} --shaders"),
            &[folder.as_ref(), "--capture".as_ref(), picture.as_ref()],
        );
        assert!(image::open(&picture).unwrap().into_rgb8() == expected);
        let flags = format!("-c 19 {SMALL} --view picture --frames 2 --texture");
        run(&flags, &[picture.as_ref(), "--capture".as_ref(), frame.as_ref()]);
        assert!(
            image::open(folder.join(name).with_extension("01.png")).unwrap().into_rgb8()
                == expected
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn with_no_display_it_points_to_capture() {
    Desk::new().refuses("", 1, &["no display", "--capture"]);
}

#[cfg(target_os = "linux")]
#[test]
fn an_old_driver_is_named_and_the_listing_still_works() {
    let desk = Desk::new();
    for version in ["4.1", "2.1"] {
        let run = |flags: &str| {
            desk.command(flags).env("MESA_GL_VERSION_OVERRIDE", version).output().unwrap()
        };
        for output in [run("--capture out.png"), run("--info")] {
            let message = stderr(&output);
            assert_eq!(output.status.code(), Some(1), "{message}");
            let words = [&format!("found OpenGL {version}"), "need OpenGL 4.5", "Update"];
            assert!(words.iter().all(|word| message.contains(word)), "{message}");
        }
        assert!(run("--list").status.success() && run("--help").status.success());
    }
}
