//! `--quality` and `--memory`, and the calls that are made for drivers with known faults.

use crate::support::{Desk, stderr};

#[test]
fn quality_picks_the_values_that_the_listing_gives() {
    let desk = Desk::new();
    let params = desk.json("-c 22 --list")[0]["params"].as_array().unwrap().clone();
    let card = params.iter().filter_map(|param| {
        Some(format!(" --set {}={}", param["name"], param.get("card")?).replace('"', ""))
    });
    let capture = |flags: &str| desk.capture(&format!("-c 22 --size 200x150 {flags}"));
    let by_hand = capture(&format!("--quality software {}", card.collect::<String>()));
    assert!(capture("--quality card") == by_hand);
    assert!(capture("--quality software") == capture("") && capture("") != by_hand);
    desk.refuses("--quality best", 2, &["software", "card"]);
    desk.refuses("--quality card --book", 2, &["--book"]);
}

#[test]
fn a_lesson_over_its_budget_steps_down_and_says_how_far() {
    let desk = Desk::new();
    let scene = "-c 20 --size 64x64 --quality card";
    let output = desk.command(&format!("{scene} --memory 30 --capture low.png")).output().unwrap();
    assert!(stderr(&output).contains("stepped down to mirror-size=1024, msaa=4"), "{output:?}");
    let lowered = desk.capture(&format!("{scene} --set mirror-size=1024 --set msaa=4"));
    assert!(desk.open("low.png") == lowered);
    desk.refuses("--memory 0", 2, &["--memory"]);
}

#[test]
fn editing_buffers_by_binding_them_gives_the_same_pictures() {
    let desk = Desk::new();
    let mut bound_writes = 0;
    // Between them: blocks, copied buffers, vertex attributes, indices and instances.
    for lesson in ["particles", "cone", "transforms", "visibility"] {
        let scene = format!("-c {lesson} --size 160x120");
        let run = |flags: &str| {
            let mut command = desk.command(&format!("{scene} {flags}"));
            let output = command.env("TEASET_WORKAROUNDS", "all").output().unwrap();
            assert!(output.status.success(), "{}", stderr(&output));
            String::from_utf8(output.stdout).unwrap()
        };
        run("--capture bound.png");
        assert!(desk.open("bound.png") == desk.capture(&scene), "{lesson}");
        let trace = run("--trace");
        bound_writes += trace.matches("glBufferSubData(").count();
        assert!(!trace.contains("glNamedBuffer") && !trace.contains("glVertexArray"), "{trace}");
    }
    assert!(bound_writes > 0);
}
