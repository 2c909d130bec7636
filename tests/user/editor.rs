//! Shaders typed into the real window.

use image::RgbImage;

use crate::support::{Desk, columns, shader};
use crate::xvfb::{Window, eventually};

const SURFACE: &str = "ch18_lighting/surface.frag";
const SAVED: &str = "data/teaset/shaders";

/// What the editor leaves of the default window.
const PICTURE: &str = "-c 18 --size 406x720";

const ERROR_GROUND: [u8; 3] = [110, 20, 24];
const WARNING_GROUND: [u8; 3] = [92, 68, 14];
const CODE_GROUND: [u8; 3] = [17, 20, 27];
const MATCH_GROUND: [u8; 3] = [30, 110, 200];
const USE_IT: (u32, u32) = (455, 132);
const COPY_COMMAND: (u32, u32) = (535, 696);

/// A point at the right end of a line of the text.
fn end_of_line(line: u32) -> (u32, u32) {
    (1240, 178 + 15 * line)
}

fn open_editor(desk: &Desk) -> Window {
    let window = Window::open(desk, "-c 18 --time 0");
    window.keys("F2");
    shows(&window, "the editor opens", &desk.capture(PICTURE));
    window
}

#[track_caller]
fn shows(window: &Window, what: &str, expected: &RgbImage) -> RgbImage {
    window.until(what, |screen| columns(screen, 0..expected.width()) == *expected)
}

/// The capture of the shader with one piece of it replaced, and that shader.
fn edited(desk: &Desk, old: &str, new: &str, flags: &str) -> (RgbImage, String) {
    let text = shader(SURFACE).replace(old, new);
    desk.write(&format!("expected/{SURFACE}"), &text);
    let picture = desk.capture(&format!("{PICTURE} --shaders expected {flags}"));
    assert!(picture != desk.capture(PICTURE));
    (picture, text)
}

#[test]
fn an_edit_shows_an_error_is_marked_and_both_outlast_a_crash() {
    let desk = Desk::new();
    let window = open_editor(&desk);
    let (red, text) = edited(&desk, "    out_Colour =", "    L.gb*=0.2;\n    out_Colour =", "");
    window.click(end_of_line(23));
    window.keys("Return");
    window.xdotool("type L.gb*=0.2;");
    shows(&window, "the picture follows", &red);

    // The N and the ] must not reach the lesson.
    window.xdotool("type n]");
    let is_marked =
        |screen: &RgbImage, line: u32| screen[(422, end_of_line(line).1)].0 == ERROR_GROUND;
    let screen = window
        .until("the line is marked, and the last good program still draws", |screen| {
            is_marked(screen, 24) && columns(screen, 0..406) == red
        });
    assert!(!is_marked(&screen, 23) && !is_marked(&screen, 25));
    window.keys("BackSpace BackSpace");
    window.until("the mark goes", |screen| !is_marked(screen, 24));

    let saved = || std::fs::read_to_string(desk.path(SAVED).join(SURFACE)).unwrap();
    eventually("the last key is taken", || (saved() == text).then_some(()));
    window.kill();
    assert!(desk.capture(PICTURE) != red, "a capture does not take edits unasked");

    let window = open_editor(&desk);
    window.click(USE_IT);
    shows(&window, "the edit is back", &red);
    window.click(COPY_COMMAND);
    let log =
        eventually("it is copied", || Some(window.log()).filter(|log| log.contains("copied: ")));
    assert!(
        desk.capture(log.lines().find_map(|line| line.split_once("copied: teaset ")).unwrap().1)
            == red
    );
    window.keys("Next Prior");
    eventually("it has stepped back", || {
        window.manage("getwindowname", "").contains("lighting").then_some(())
    });
    window.quit();
    assert_eq!(saved(), text);
}

#[test]
fn find_undo_and_a_uniforms_slider_work() {
    let desk = Desk::new();
    let window = open_editor(&desk);
    // Find selects the match, and typing replaces it.
    let (dim, _) = edited(&desk, "gamma(L)", "gamma(L*0.2)", "");
    // Keys of one frame all go to one field, so each step waits for the last to show.
    let is_finding = |screen: &RgbImage| screen[(1200, 192)].0 != CODE_GROUND;
    window.keys("ctrl+f");
    window.until("Find opens", is_finding);
    window.xdotool("type (l)");
    window.until("the match is marked", |screen| {
        (540..590).any(|y| (660..720).any(|x| screen[(x, y)].0 == MATCH_GROUND))
    });
    window.keys("Escape");
    window.until("Find closes", |screen| !is_finding(screen));
    window.xdotool("type (L*0.2)");
    shows(&window, "the match is replaced", &dim);
    eventually("undo has gone all the way back", || {
        window.press("ctrl+z");
        (!desk.path(SAVED).join(SURFACE).exists()).then_some(())
    });
    shows(&window, "the original is back", &desk.capture(PICTURE));

    let with_gain = shader(SURFACE)
        .replace("gamma(L)", "gamma(L * gain)")
        .replace("void", "uniform float gain; // 0 to 3\nvoid");
    desk.write(&format!("{SAVED}/{SURFACE}"), with_gain);
    eventually("it warns", || window.log().contains("the uniform gain has no value").then_some(()));
    // Undo must not take the other editor's text away.
    window.press("ctrl+z");
    window.until("the warning is marked and the slider is there", |screen| {
        screen[(422, end_of_line(14).1)].0 == WARNING_GROUND
            && screen[(700, 628)] != screen[(1000, 628)]
    });
    window.xdotool("mousemove 780 628 mousedown 1");
    window.until("the uniform has a value", |screen| {
        screen[(422, end_of_line(14).1)].0 != WARNING_GROUND
    });
    window.xdotool("mouseup 1");
    shows(
        &window,
        "the slider is at its end",
        &desk.capture(&format!("{PICTURE} --shaders {SAVED} --uniform gain=3")),
    );
    window.quit();
}

#[test]
fn the_playground_follows_the_mouse_and_the_clock() {
    let desk = Desk::new();
    let colour = "vec4(iMouse.xy / 255.0, step(0.5, iTime), 1.0)";
    desk.write("a.glsl", format!("void mainImage(out vec4 c, vec2 p) {{ c = {colour}; }}"));
    let window = Window::open(&desk, "--fragment a.glsl");
    window.until("time passes", |screen| screen[(5, 5)].0 == [0, 0, 255]);
    window.drag((50, 700), (200, 620));
    window.until("the drag arrives", |screen| screen[(5, 5)].0 == [200, 100, 255]);
    window.quit();
}
