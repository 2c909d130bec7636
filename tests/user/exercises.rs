//! The exercises as a student meets them, and all of ours put to the test.

use serde_json::{Value, json};

use crate::support::{Desk, stderr};

pub const FILE: &str = "half-bright/triangle/triangle.frag";

pub fn with_pack() -> Desk {
    let desk = Desk::new();
    desk.copy_sample("pack-1", "pack");
    desk
}

/// The sample exercise's file with another colour.
pub fn answer(desk: &Desk, colour: &str) -> String {
    desk.read("pack/half-bright/start/triangle/triangle.frag")
        .replace("brightness * Colour", colour)
}

/// The one result of a check, whose exit status must agree with it.
pub fn check(desk: &Desk, flags: &str) -> Value {
    let output =
        desk.command(&format!("exercise check half-bright --json {flags}")).output().unwrap();
    let results: Value =
        serde_json::from_slice(&output.stdout).unwrap_or_else(|_| panic!("{}", stderr(&output)));
    assert_eq!(output.status.code(), Some(i32::from(results[0]["passed"] == false)));
    results[0].clone()
}

/// In each, the start fails, two different solutions pass, and wrong answers and a flat colour fail.
fn verify_half(half: usize) {
    let desk = Desk::new();
    let all = desk.json("exercise list");
    let lessons = all.as_array().unwrap().chunk_by(|a, b| a["lesson"] == b["lesson"]);
    let names: Vec<&str> =
        lessons.skip(half).step_by(2).flatten().map(|it| it["name"].as_str().unwrap()).collect();
    let output =
        desk.command(&format!("exercise verify --only {}", names.join(" "))).output().unwrap();
    let report = String::from_utf8_lossy(&output.stdout);
    assert!(output.status.success(), "{report}{}", stderr(&output));
    assert_eq!(report.lines().filter(|line| line.starts_with("ok ")).count(), names.len());
}

#[test]
fn the_exercises_of_every_other_lesson_tell_right_from_wrong() {
    verify_half(0);
}

#[test]
fn and_so_do_those_of_the_rest() {
    verify_half(1);
}

#[test]
fn init_writes_every_listed_file_and_never_overwrites() {
    let desk = with_pack();
    desk.write(&format!("mine/{FILE}"), "my own");
    desk.run("exercise init mine --pack pack");
    assert_eq!(desk.read(&format!("mine/{FILE}")), "my own");
    for exercise in desk.json("exercise list --pack pack").as_array().unwrap() {
        let [name, _, _] =
            ["name", "lesson", "title"].map(|field| exercise[field].as_str().unwrap());
        assert!((2..=3).contains(&exercise["hints"].as_u64().unwrap()), "{name}");
        for file in exercise["files"].as_array().unwrap() {
            assert!(
                desk.path(format!("mine/{name}/{}", file.as_str().unwrap())).is_file(),
                "{name}"
            );
        }
    }
}

#[test]
fn a_student_checks_asks_for_hints_gives_up_and_starts_again_and_loses_nothing() {
    let (desk, flags) = (with_pack(), "--pack pack --in mine");
    let (run, file) = (
        |command: &str| desk.run(&format!("exercise {command} half-bright {flags}")),
        format!("mine/{FILE}"),
    );
    assert!(check(&desk, flags)["reason"].as_str().unwrap().contains("exercise init"));
    desk.run(&format!("exercise init {flags}"));
    assert!(check(&desk, flags)["reason"].as_str().unwrap().starts_with("Not begun"));

    assert_eq!(run("hint"), "Hint 1 of 2: Multiply.\n");
    assert!(
        run("hint").ends_with("Hint 2 of 2: By a half.\n") && run("hint").ends_with("By a half.\n")
    );

    // A helper of the student's own, in a file that Notepad has saved.
    let mine = answer(&desk, "halved(brightness * Colour)")
        .replace("void", "#include \"half.glsl\"\nvoid");
    desk.write(&file, &mine);
    desk.write(
        "mine/half-bright/triangle/half.glsl",
        "\u{feff}vec3 halved(vec3 c) { return c / 2.0; }\r\n",
    );
    assert_eq!(check(&desk, flags)["passed"], true);
    assert!(desk.run(&format!("exercise list {flags}")).contains("[x] half-bright"));

    assert!(desk.run("exercise solution half-bright --pack pack").contains("0.5 * brightness"));
    assert_eq!(desk.read(&file), mine);
    run("solution");
    assert_eq!(
        (desk.read(&format!("{file}.1.bak")), check(&desk, flags)["passed"].clone()),
        (mine, json!(true))
    );
    assert!(desk.path("mine/half-bright/triangle/half.glsl.1.bak").exists());
    run("reset");
    assert!(
        desk.read(&format!("{file}.2.bak")).contains("0.5 *")
            && check(&desk, flags)["passed"] == false
    );
    desk.refuses("exercise hint half-brihgt --pack pack", 2, &["did you mean 'half-bright'"]);
}

#[test]
fn progress_of_format_1_is_read_and_kept_whole_and_a_damaged_one_is_left_alone() {
    let desk = with_pack();
    desk.copy_sample("progress-1.json", "data/teaset/exercises/progress.json");
    assert!(desk.run("exercise list --pack pack").contains("[x] half-bright"));
    assert!(desk.run("exercise hint half-bright --pack pack").contains("Hint 2"));
    assert!(desk.read("data/teaset/exercises/progress.json").contains("of-another-pack"));

    for (text, cause) in
        [("{\"format\": 1, \"exer", "EOF"), ("{\"format\": 2, \"exercises\": {}}", "format 2")]
    {
        desk.write("mine/progress.json", text);
        desk.refuses(
            "exercise hint half-bright --pack pack --in mine",
            1,
            &["progress.json", cause],
        );
        assert_eq!(desk.read("mine/progress.json"), text);
    }
}

#[cfg(target_os = "linux")]
#[test]
fn in_the_window_the_goal_shows_and_typing_the_answer_earns_the_tick() {
    use image::imageops::crop_imm;

    use crate::xvfb::{Window, eventually};

    const GOAL: (u32, u32) = (95, 325);
    const DIFFERENCE: (u32, u32) = (215, 325);
    const NEXT_EXERCISE: (u32, u32) = (160, 697);
    const HINT: (u32, u32) = (50, 697);

    let desk = with_pack();
    desk.write(&format!("mine/{FILE}"), answer(&desk, "brightness * Colour\n// TODO\n"));
    let window = Window::open(&desk, "exercise open half-bright --pack pack --in mine");
    // The middle of the picture, clear of the wipe's line and its label.
    let middle = |picture: &image::RgbImage| crop_imm(picture, 60, 100, 170, 150).to_image();
    let shows = |what: &str, shaders: &str| {
        let expected = desk
            .capture(&format!("-c triangle --set probe-x=1.5 --size 406x302 --shaders {shaders}"));
        window.until(what, |screen| middle(screen) == middle(&expected));
    };
    let progress = || std::fs::read_to_string(desk.path("mine/progress.json")).unwrap_or_default();
    let red = |screen: &image::RgbImage| {
        middle(screen).pixels().filter(|it| it[0] > 110 && it[1] == it[0] / 4).count()
    };
    shows("the student's picture", "mine/half-bright");

    window.click(GOAL);
    shows("the goal", "pack/half-bright/solution");
    window.click(DIFFERENCE);
    window.until("the difference is red", |screen| red(screen) > 3000);
    window.click(HINT);
    eventually("the hint is recorded", || progress().contains("\"hints\": 1").then_some(()));

    // The cursor is on the line of the TODO, in the middle of the expression.
    window.press("F2");
    window.press("F2");
    window.xdotool("type /2.");
    eventually("it is ticked", || progress().contains("\"passed\": true").then_some(()));
    window.until("no difference is left", |screen| red(screen) == 0);
    assert!(desk.read(&format!("mine/{FILE}")).contains("/2.// TODO"));

    // What is typed just before leaving is checked all the same.
    window.xdotool("type /3.");
    eventually("it is saved", || desk.read(&format!("mine/{FILE}")).contains("/3.").then_some(()));
    window.click(NEXT_EXERCISE);
    eventually("the tick is taken back", || progress().contains("\"passed\": false").then_some(()));
    eventually("the next one is open", || {
        window.manage("getwindowname", "").contains("exercise cube-").then_some(())
    });
}
