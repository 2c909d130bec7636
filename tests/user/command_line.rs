//! The command line's contract.

use crate::support::{Desk, columns, share_unlike, stderr};

const SMALL: &str = "--size 96x72 --set msaa=1";

#[test]
fn a_lesson_is_found_by_number_letter_or_name_in_any_case() {
    let desk = Desk::new();
    for (wanted, name) in
        [("22", "shadows"), ("2g", "shadows"), ("SHADOWS", "shadows"), ("2", "teapot")]
    {
        assert_eq!(desk.json(&format!("--list -c {wanted}"))[0]["name"], name);
    }
    desk.refuses("-c shadwos", 2, &["--chapter", "did you mean 'shadows'?"]);
    desk.refuses("-c 14", 2, &["'14'", "teapot, nets"]);
}

#[test]
fn the_listing_has_the_promised_fields_and_its_defaults_are_the_real_ones() {
    let desk = Desk::new();
    let lessons = desk.lessons();
    let chapters: Vec<_> = lessons.iter().filter_map(|lesson| lesson["chapter"].as_u64()).collect();
    assert_eq!(chapters, (15..15 + chapters.len() as u64).collect::<Vec<_>>());
    for lesson in &lessons {
        assert!(lesson["title"].is_string() && lesson["views"][0] == "final");
        let mut keys = Vec::new();
        for param in lesson["params"].as_array().unwrap() {
            assert!(!param["help"].as_str().unwrap().is_empty());
            let [default, min, max] = ["default", "min", "max"].map(|field| param[field].as_f64());
            match param["values"].as_array() {
                Some(values) => assert!(values.contains(&param["default"]), "{param}"),
                None => assert!(min.is_some() && min <= default && default <= max, "{param}"),
            }
            for key in param["keys"].as_array().unwrap() {
                assert!(!keys.contains(&key), "{} binds {key} twice", lesson["name"]);
                keys.push(key);
            }
        }
    }
    let defaults = lessons[1]["params"].as_array().unwrap().iter();
    let sets: String = defaults
        .map(|p| format!(" --set {}={}", p["name"], p["default"]).replace('"', ""))
        .collect();
    assert!(
        desk.capture(&format!("-c 16 --size 96x72 {sets}")) == desk.capture("-c 16 --size 96x72")
    );
    let text = desk.run("--list -c 16");
    assert!(["wireframe", "PageDown", "normals"].iter().all(|word| text.contains(word)), "{text}");
}

#[test]
fn keys_do_what_set_does_and_set_comes_last() {
    let desk = Desk::new();
    let base = format!("-c 18 --book --eye -5,8,3 {SMALL}");
    let typed = desk.capture(&format!("{base} --keys b1--"));
    assert!(
        typed
            == desk.capture(&format!(
                "{base} --set lighting=blinn-phong --set colour=material --set tess=8"
            ))
    );
    assert!(typed != desk.capture(&base));
    assert!(
        desk.capture(&base) == desk.capture(&format!("{base} --set lighting=lambert --keys B"))
    );
}

#[test]
fn time_turns_the_teapot_only_while_it_spins() {
    let desk = Desk::new();
    let at = |flags: &str| desk.capture(&format!("{SMALL} {flags}"));
    assert!(at("--time 2") == at("--time 0"));
    assert!(at("--time 2 --set spin=on") == at("--set angle=90"));
    assert!(at("--time 2 --set spin=on") != at("--time 0"));
}

#[test]
fn the_extension_picks_the_format() {
    let desk = Desk::new();
    let png = desk.capture(SMALL);
    desk.run(&format!("{SMALL} --capture out.TIF"));
    let mut tiff =
        tiff::decoder::Decoder::new(std::fs::File::open(desk.path("out.TIF")).unwrap()).unwrap();
    assert!(
        matches!(tiff.read_image().unwrap(), tiff::decoder::DecodingResult::U8(bytes) if bytes == *png.as_raw())
    );
    desk.run(&format!("{SMALL} --capture out.jpg"));
    assert_eq!(std::fs::read(desk.path("out.jpg")).unwrap()[..2], [0xFF, 0xD8]);
    assert!(share_unlike(&desk.open("out.jpg"), &png, 24) < 0.01);
}

#[test]
fn the_wipe_has_the_previous_chapter_left_and_this_one_right() {
    let desk = Desk::new();
    let same = format!("--book --eye=2,9,3 --time 0.3 {SMALL}");
    let wiped = desk.capture(&format!("-c 18 --keys B1 --wipe 0.5 {same}"));
    let (previous, current) =
        (desk.capture(&format!("-c 17 {same}")), desk.capture(&format!("-c 18 --keys B1 {same}")));
    assert!(columns(&wiped, 0..48) == columns(&previous, 0..48));
    assert!(columns(&wiped, 48..96) == columns(&current, 48..96));
    assert!(columns(&previous, 0..48) != columns(&current, 0..48));
}

#[test]
fn the_trace_lists_a_frames_calls_by_pass() {
    let trace = Desk::new().run(&format!("-c 22 --book --trace --eye=-8,4,3 {SMALL}"));
    let passes: Vec<_> = trace.lines().filter_map(|line| line.strip_prefix("// pass: ")).collect();
    assert_eq!(passes, ["shadow-map", "mirror", "window", "resolve"]);
    for (call, count) in [
        ("glDrawArraysInstanced(GL_PATCHES, 0, 1, 32);", 3),
        ("glDrawArraysInstanced(GL_PATCHES, 0, 1, 9);", 3),
        ("glDrawArrays(GL_TRIANGLE_FAN, 0, 4);", 2),
        ("glPolygonOffset(2.0, 4.0);", 1),
        ("glPopDebugGroup();", 4),
        ("glCompileShader", 0),
    ] {
        assert_eq!(trace.matches(call).count(), count, "{call}");
    }
    assert!(trace.contains("/* teapot CPoints */"));
}

#[test]
fn info_describes_the_driver_and_each_lesson() {
    let desk = Desk::new();
    let info = desk.json("--info");
    assert!(desk.run("--info").contains(info["renderer"].as_str().unwrap()));
    assert!(info["limits"]["GL_MAX_VERTEX_ATTRIBS"].as_u64() >= Some(16));
    assert_eq!(info["lessons"].as_array().unwrap().len(), desk.lessons().len());
    assert!(
        info["lessons"]
            .as_array()
            .unwrap()
            .iter()
            .all(|lesson| lesson["lacks"] == serde_json::json!([]))
    );
}

#[test]
fn debug_output_reaches_the_log() {
    let output = Desk::new()
        .command(&format!("{SMALL} --capture a.png"))
        .env("TEASET_LOG", "opengl=trace")
        .output();
    // The driver echoes each debug group as a message.
    assert!(stderr(&output.unwrap()).contains("opengl] window"));
}

#[test]
fn the_benchmark_reports_a_frame_and_its_passes() {
    let small = "-c 20 --bench --size 32x24 --set tess=3 --set mirror-size=16";
    let report = Desk::new().json(&format!("{small} --versus pipeline=cached"));
    assert!(report["draft"] == true && report["versus"][0]["set"] == "pipeline=cached");
    assert!(report["versus"][0]["frame_ms"].as_f64() > Some(0.0));
    assert!(report["renderer"].is_string() && report["frame_ms"].as_f64() > Some(0.0));
    let passes = report["passes"].as_array().unwrap();
    assert_eq!(
        passes.iter().map(|pass| &pass["name"]).collect::<Vec<_>>(),
        ["mirror", "window", "resolve"]
    );
    assert!(passes.iter().all(|pass| pass["ms"].as_f64() > Some(0.0)));
}
