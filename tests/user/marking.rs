//! The exercises as a lecturer meets them: verifying a pack, handing it out, and marking a class.

use crate::exercises::{FILE, answer, check, with_pack};
#[cfg(target_os = "linux")]
use crate::support::{Desk, stderr};

/// It never ends on a card. Mesa cuts loops short, but this still takes it minutes.
#[cfg(target_os = "linux")]
const ENDLESS: &str = "vec3 slow() { vec3 c = Colour; while (c.x > -9.0) { c = sin(cos(sin(cos(sin(cos(pow(abs(c), c) + atan(c, c.zxy))))))); } return c; }\nvoid";

#[cfg(target_os = "linux")]
fn endless(desk: &Desk) -> String {
    let manifest = desk.read("pack/half-bright/exercise.toml").replace("200x150", "1000x750");
    desk.write("pack/half-bright/exercise.toml", manifest);
    answer(desk, "slow()").replace("void", ENDLESS)
}

#[test]
fn verify_finds_an_exercise_that_does_not_tell_right_from_wrong() {
    let desk = with_pack();
    assert!(desk.run("exercise verify pack --pictures sheets").starts_with("ok    half-bright"));
    assert_eq!(desk.open("sheets/half-bright.png").dimensions(), (600, 300));
    for (file, old, new, words) in [
        ("exercise.toml", "0.25 *", "0.501 *", "wrong 1 has only 0 wrong pixels"),
        ("exercise.toml", "/ 2.0", "/ 3.0", "also-right 1 has"),
        ("start/triangle/triangle.frag", "* Colour", "* Colour / 2.0", "the start has only 0"),
        ("start/triangle/triangle.frag", "* Colour", "* Color", "the start does not run"),
    ] {
        let (desk, file) = (with_pack(), format!("pack/half-bright/{file}"));
        desk.write(&file, desk.read(&file).replace(old, new));
        let output = desk.command("exercise verify pack").output().unwrap();
        let report = String::from_utf8_lossy(&output.stdout);
        assert!(output.status.code() == Some(1) && report.contains(words), "{report}");
    }
}

#[test]
fn the_students_copy_checks_answers_but_holds_no_solution_and_no_hidden_case() {
    let desk = with_pack();
    desk.run("exercise publish pack copy");
    let listing = std::fs::read_dir(desk.path("copy/half-bright")).unwrap();
    let mut names: Vec<_> = listing.map(|entry| entry.unwrap().file_name()).collect();
    names.sort();
    assert_eq!(names, ["exercise.toml", "goal", "start", "task.md"]);
    let manifest = desk.read("copy/half-bright/exercise.toml");
    assert!(
        !manifest.contains("0.77")
            && !manifest.contains("0.5")
            && !desk.path("copy/half-bright/goal/3.png").exists()
    );
    desk.refuses("exercise solution half-bright --pack copy", 1, &["has no solution"]);
    desk.refuses("exercise publish pack pack", 1, &["pack is not empty"]);

    // The last is fitted to the cases that the student can see, and only the lecturer's pack knows.
    for (colour, by_copy, by_pack) in [
        ("brightness * Colour / 2.0", true, true),
        ("Colour", false, false),
        ("0.75 * Colour", true, false),
    ] {
        desk.write(&format!("mine/{FILE}"), answer(&desk, colour));
        assert_eq!(check(&desk, "--pack copy --in mine")["passed"], by_copy, "{colour}");
        assert_eq!(check(&desk, "--pack pack --in mine")["passed"], by_pack, "{colour}");
    }
}

#[test]
fn a_students_copy_of_format_1_from_another_driver_still_tells_right_from_wrong() {
    let desk = with_pack();
    desk.copy_sample("students-copy-1", "copy");
    for (colour, passed) in
        [("brightness * Colour / 2.0", true), ("brightness * Colour * 0.7", false)]
    {
        desk.write(&format!("mine/{FILE}"), answer(&desk, colour));
        assert_eq!(check(&desk, "--pack copy --in mine")["passed"], passed, "{colour}");
    }
}

// Only a software renderer may be given a shader that never ends: a card would reset the desktop.
#[cfg(target_os = "linux")]
#[test]
fn each_bad_submission_fails_alone_and_names_and_messages_stay_text() {
    let desk = with_pack();
    let right = answer(&desk, "0.5 * brightness * Colour");
    desk.write("class/secret.glsl", &right);
    let mut class = vec![
        ("hangs", endless(&desk), "time limit of 5 s"),
        ("=Žofie&co", right.clone(), "matches the goal"),
        ("typo", right.replace("void", "#error <script>=1\nvoid"), "<script>=1"),
        ("peeks", "#include \"../../../secret.glsl\"\n".to_owned(), "cannot find the include"),
        ("idle", answer(&desk, "brightness * Colour"), "Not begun"),
    ];
    class.iter().for_each(|(name, text, _)| desk.write(&format!("class/{name}/{FILE}"), text));
    std::fs::create_dir_all(desk.path("class/links/half-bright/triangle")).unwrap();
    std::os::unix::fs::symlink(
        desk.path("class/secret.glsl"),
        desk.path(format!("class/links/{FILE}")),
    )
    .unwrap();
    class.push(("links", String::new(), "leads out of its folder"));
    class.push(("last", right.clone(), "matches the goal"));
    desk.write(&format!("class/last/{FILE}"), right);

    let folders: Vec<String> = class.iter().map(|(name, ..)| format!("class/{name}")).collect();
    desk.run(&format!("exercise grade {} --pack pack --limit 5 --out marks", folders.join(" ")));
    let (csv, html) = (desk.read("marks/marks.csv"), desk.read("marks/report.html"));
    let rows: Vec<&str> = csv.split_terminator("\r\n").skip(1).collect();
    assert_eq!(rows.len(), class.len(), "{csv}");
    for (row, (name, _, words)) in rows.iter().zip(&class) {
        let start = format!(
            "\"{}\",\"half-bright\",{},",
            name.replace('=', "'="),
            u8::from(words.contains("goal"))
        );
        assert!(row.starts_with(&start) && row.contains(words), "{row}");
    }
    assert!(desk.read("marks/totals.csv").contains("\"last\",1,1\r\n"));
    assert!(
        html.contains("=Žofie&amp;co")
            && html.contains("&lt;script&gt;=1")
            && !html.contains("<script")
    );
    assert_eq!(html.matches("data:image/png").count(), 2);
    assert!(!desk.path("class/last/progress.json").exists());
}

#[test]
fn marking_finds_a_nested_folder_passes_over_a_stray_file_and_marks_only_the_pack() {
    let desk = with_pack();
    desk.run("exercise init class/ann/week3/exercises --pack pack");
    desk.write(
        &format!("class/ann/week3/exercises/{FILE}"),
        answer(&desk, "0.5 * brightness * Colour"),
    );
    desk.write("class/bob/half-bright/triangle.frag.txt", "");
    desk.write("class/ann.zip", "");
    desk.write("pack/sheets/half-bright.png", "");
    let grade = "exercise grade class/ann class/ann.zip class/bob";
    desk.refuses(&format!("{grade} --pack pack"), 0, &["ann.zip is no folder", "are taken from"]);
    assert!(desk.read("teaset-marks/totals.csv").ends_with("\"ann\",1,1\r\n\"bob\",0,1\r\n"));
    assert!(desk.read("teaset-marks/marks.csv").contains("if it is triangle.frag.txt"));
    desk.refuses(grade, 0, &["half-bright is not marked: add its pack"]);

    let solution = "pack/half-bright/solution/triangle/triangle.frag";
    desk.write(solution, desk.read(solution) + "oops");
    desk.refuses(&format!("{grade} --pack pack"), 1, &["solution cannot be drawn"]);
    assert!(desk.read("teaset-marks/marks.csv").contains("NOT MARKED"));
}

/// The test stands in for a crash by killing the checker while it is stuck in the first answer.
#[cfg(target_os = "linux")]
#[test]
fn a_crash_of_the_driver_fails_one_answer_only() {
    let desk = with_pack();
    desk.write(&format!("a/{FILE}"), endless(&desk));
    desk.write(&format!("b/{FILE}"), answer(&desk, "0.5 * brightness * Colour"));
    let mut command = desk.command("exercise grade a b --pack pack --limit 600");
    let grader = command.stderr(std::process::Stdio::piped()).spawn().unwrap();
    let checker =
        crate::xvfb::eventually("the checker has run for 8 s, which the goal never takes", || {
            let children =
                std::fs::read_to_string(format!("/proc/{0}/task/{0}/children", grader.id()))
                    .ok()?;
            let checker: u32 = children.trim().parse().ok()?;
            let status = std::fs::read_to_string(format!("/proc/{checker}/stat")).ok()?;
            let ticks: u32 = status.split(' ').nth(13)?.parse().ok()?;
            (ticks > 800).then_some(checker)
        });
    assert!(
        std::process::Command::new("sh")
            .args(["-c", &format!("kill -9 {checker}")])
            .status()
            .unwrap()
            .success()
    );
    let output = grader.wait_with_output().unwrap();
    assert!(output.status.success(), "{}", stderr(&output));
    let csv = desk.read("teaset-marks/marks.csv");
    assert!(
        csv.contains("\"a\",\"half-bright\",0,\"The driver crashed")
            && csv.contains("\"b\",\"half-bright\",1,"),
        "{csv}"
    );
}
