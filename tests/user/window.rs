//! The window, driven as a person would. What it should show is known from captures.

use image::RgbImage;

use crate::support::{Desk, columns, shader};
use crate::xvfb::{Window, eventually};

/// The default window is 1280 × 720, and the panel leaves this much for the picture.
const PICTURE: &str = "--size 900x720";

pub const VIEWS_TAB: (u32, u32) = (1062, 59);
const COPY_COMMAND: (u32, u32) = (1030, 696);
/// In the teapot's controls.
const FLAT_SWITCH: (u32, u32) = (921, 176);
const TESS_FIELD: (u32, u32) = (1175, 130);

fn picture(screen: &RgbImage) -> RgbImage {
    columns(screen, 0..900)
}

#[track_caller]
pub fn shows(window: &Window, what: &str, expected: &RgbImage) {
    window.until(what, |screen| {
        screen.height() == expected.height() && columns(screen, 0..expected.width()) == *expected
    });
}

fn has_error_plate(screen: &RgbImage) -> bool {
    screen.pixels().filter(|pixel| pixel.0 == [110, 20, 24]).count() > 2000
}

#[test]
fn it_draws_orbits_steps_through_every_lesson_resizes_and_quits() {
    let desk = Desk::new();
    let window = Window::open(&desk, "--time 0");
    // Equal pixels also show that gamma is applied once.
    let first = desk.capture(PICTURE);
    shows(&window, "the window equals the capture", &first);

    window.drag((400, 300), (500, 340));
    window.point((1299, 739));
    window.until("the drag orbits", |screen| {
        picture(screen) != first && screen.get_pixel(20, 695) == first.get_pixel(20, 695)
    });
    window.keys("Home");
    shows(&window, "Home resets the view", &first);
    let whole = desk.capture("");

    window.keys("question Escape Tab");
    window.until("Tab hides the panel, and Esc closes only the list of keys", |screen| {
        *screen == whole
    });
    // A window this small has no room for the panel.
    window.keys("Tab");
    window.manage("windowsize", "200 150");
    shows(&window, "the picture fills the smaller window", &desk.capture("--size 200x150"));
    let objects = || {
        window
            .log()
            .rsplit("; ")
            .find_map(|rest| Some(rest.split_once(" GL objects")?.0.to_owned()))
            .unwrap()
    };
    let at_first = objects();

    // From the teapot back to the first triangle, and then through the whole course.
    let lessons = desk.course();
    window.keys(&["Prior"; 7].join(" "));
    for lesson in &lessons[1..] {
        let name = lesson["name"].as_str().unwrap();
        window.keys("Next");
        eventually("the title names the lesson", || {
            window.manage("getwindowname", "").contains(&format!(": {name} ")).then_some(())
        });
        shows(
            &window,
            "the lesson equals its capture",
            &desk.capture(&format!("-c {name} --size 200x150")),
        );
    }
    window.keys(&vec!["bracketleft"; lessons.len() - 8].join(" "));
    eventually("the other lessons' objects are freed", || (objects() == at_first).then_some(()));

    window.manage("windowunmap --sync", "");
    window.manage("windowmap --sync", "");
    window.manage("windowfocus --sync", "");
    shows(&window, "it comes back from being hidden", &desk.capture("--size 200x150"));
    assert!(!window.log().contains("rror"), "{}", window.log());
    window.quit();
}

#[test]
fn a_still_scene_is_not_drawn_again_and_a_spinning_one_is() {
    let desk = Desk::new();
    let window = Window::open(&desk, "--size 640x300");
    let frames_in_a_while = || {
        let before = window.frames();
        std::thread::sleep(std::time::Duration::from_millis(1200));
        window.frames() - before
    };
    eventually("it stops drawing", || (frames_in_a_while() == 0).then_some(()));
    let (still, before) = (window.screenshot(), window.frames());
    window.keys("space");
    eventually("it keeps drawing", || (window.frames() > before + 10).then_some(()));
    assert!(columns(&window.screenshot(), 0..250) != columns(&still, 0..250));
    window.keys("x");
    eventually("a pause stops it", || (frames_in_a_while() == 0).then_some(()));
    window.quit();
}

#[test]
fn the_panel_changes_the_picture_and_keeps_its_input_to_itself() {
    let desk = Desk::new();
    let window = Window::open(&desk, "-c 15");
    window.click(FLAT_SWITCH);
    shows(&window, "the switch is on", &desk.capture(&format!("{PICTURE} --set flat=on")));

    // Neither this drag nor the N typed into a field may reach the scene.
    window.drag((1000, 600), (500, 300));
    window.click(TESS_FIELD);
    window.keys("n BackSpace 5 Return");
    let expected = desk.capture(&format!("{PICTURE} --set flat=on --set tess=5"));
    shows(&window, "the typed level is used", &expected);

    window.drag((400, 300), (430, 350));
    window.xdotool("click 4");
    window.point((1299, 739));
    window.until("the view has moved", |screen| picture(screen) != expected);
    window.click(COPY_COMMAND);
    let log = window.log();
    let command =
        log.lines().find_map(|line| line.split_once("copied: teaset ")).expect("a command").1;
    let copied = desk.capture(command);
    shows(&window, "the copied command gives the picture", &copied);

    desk.write("teaset-teapot-001.png", "mine");
    window.keys("F12");
    eventually("the picture is saved", || {
        desk.path("teaset-teapot-002.png").exists().then_some(())
    });
    assert!(desk.open("teaset-teapot-002.png") == copied);
    assert_eq!(std::fs::read(desk.path("teaset-teapot-001.png")).unwrap(), b"mine");

    window.click(VIEWS_TAB);
    window.click((1160, 200));
    shows(
        &window,
        "the thumbnail's view is shown",
        &desk.capture(&format!("{command} --view normals")),
    );
    window.quit();
}

#[test]
fn shaders_are_live_and_a_broken_one_leaves_the_picture() {
    let desk = Desk::new();
    let gamma = shader("common/gamma.glsl");
    desk.write("mine/common/gamma.glsl", "this is no GLSL");
    let window = Window::open(&desk, "--shaders mine");
    window.until("the first error shows", has_error_plate);

    desk.write("mine/common/gamma.glsl", &gamma);
    shows(&window, "the lesson recovers", &desk.capture(PICTURE));

    // Saved as many editors do, by renaming.
    desk.write("draft", gamma.replace("pow(", "vec3(0.2, 1.0, 0.4) * pow("));
    std::fs::rename(desk.path("draft"), desk.path("mine/common/gamma.glsl")).unwrap();
    let green = desk.capture(&format!("{PICTURE} --shaders mine"));
    assert!(green != desk.capture(PICTURE));
    shows(&window, "the edit shows", &green);

    // A file that was not there before takes the place of a built-in one.
    desk.write(
        "mine/ch15_teapot/surface.frag",
        shader("ch15_teapot/surface.frag").replace("vec3 L =", "vec3 L"),
    );
    let screen = window.until("the second error shows", has_error_plate);
    let below_the_plate =
        |picture: &RgbImage| image::imageops::crop_imm(picture, 0, 200, 900, 520).to_image();
    assert!(below_the_plate(&screen) == below_the_plate(&green));
    assert!(window.log().contains("surface.frag:17: error"), "{}", window.log());

    std::fs::remove_file(desk.path("mine/ch15_teapot/surface.frag")).unwrap();
    shows(&window, "the error goes", &green);
    window.quit();
}

#[test]
fn a_handle_is_dragged_where_the_eye_would_orbit() {
    let desk = Desk::new();
    let page = "-c rotations --set page=lens";
    let window = Window::open(&desk, page);
    // The lens is at x = 488.7, and a millimetre takes 2.15 pixels.
    window.drag((209, 175), (316, 200));
    shows(
        &window,
        "the object moves",
        &desk.capture(&format!("{page} {PICTURE} --set distance=80.1")),
    );
    window.click(COPY_COMMAND);
    assert!(!window.log().contains("--eye"), "{}", window.log());
    window.quit();
}
