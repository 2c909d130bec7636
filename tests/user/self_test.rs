//! `teaset self-test`, on a sound driver and with faults put into the shaders.

use serde_json::Value;

use crate::support::{Desk, shader, stderr};

/// Runs the self-test with one shader edited. It must exit with 1. Returns its checks.
fn checks_with_fault(desk: &Desk, lessons: &str, name: &str, old: &str, new: &str) -> Vec<Value> {
    assert!(shader(name).contains(old), "{name} no longer has {old}");
    desk.write(&format!("faulty/{name}"), shader(name).replace(old, new));
    let flags = format!("self-test {lessons} --shaders faulty --json");
    let output = desk.command(&flags).output().unwrap();
    assert_eq!(output.status.code(), Some(1), "{}", stderr(&output));
    let report: Value = serde_json::from_slice(&output.stdout).unwrap();
    assert_eq!(report["passed"], false);
    report["checks"].as_array().unwrap().clone()
}

fn verdicts(checks: &[Value]) -> Vec<bool> {
    checks.iter().map(|check| check["passed"] == true).collect()
}

#[test]
fn every_lesson_passes_in_a_table_that_names_the_driver_and_nothing_is_left_behind() {
    let desk = Desk::new();
    let table = desk.run("self-test");
    assert!(table.contains(desk.json("--info")["renderer"].as_str().unwrap()), "{table}");
    for lesson in desk.lessons() {
        let start = [lesson["name"].as_str().unwrap(), "stored", "picture", "ok"];
        assert!(table.lines().any(|row| row.split_whitespace().take(4).eq(start)), "{table}");
    }
    assert!(table.ends_with(" passed, 0 failed\n"), "{table}");
    assert_eq!(std::fs::read_dir(desk.path("")).unwrap().count(), 0);
}

#[test]
fn a_wrong_gamma_fails_against_both_answers() {
    let checks =
        checks_with_fault(&Desk::new(), "15 22", "common/gamma.glsl", "256.0 / 563.0", "1.0 / 2.0");
    assert_eq!(verdicts(&checks), [false; 4], "{checks:#?}");
}

#[test]
fn a_missing_shadow_fails_its_lesson_alone_and_leaves_the_pictures() {
    let desk = Desk::new();
    let checks =
        checks_with_fault(&desk, "21 22", "ch22_shadows/shadow.glsl", "? 1.0 : lit", "? 1.0 : 1.0");
    assert_eq!(verdicts(&checks), [true, true, false, false], "{checks:#?}");

    let [actual, difference] =
        [0, 1].map(|i| desk.open(checks[2]["pictures"][i].as_str().unwrap()));
    assert!(actual == desk.capture("-c 22 --size 320x240 --shaders faulty"));
    let marked = difference.pixels().filter(|pixel| pixel.0 == [255, 0, 0]).count();
    assert_eq!(marked as f64, (checks[2]["wrong"].as_f64().unwrap() * 320.0 * 240.0).round());
    assert_eq!(std::fs::read_dir(desk.path("teaset-self-test")).unwrap().count(), 4);
}

#[test]
fn an_error_is_reported_in_its_row_and_the_next_lesson_still_runs() {
    let name = "ch21_cone/cone.frag";
    let checks = checks_with_fault(&Desk::new(), "cone 15", name, "void main", "void mane");
    assert_eq!(verdicts(&checks), [false, true, true]);
    assert!(checks[0]["error"].as_str().unwrap().contains("cone.frag"), "{checks:#?}");
}

#[test]
fn wrong_usage_is_refused() {
    let desk = Desk::new();
    desk.refuses("self-test shadow", 2, &["shadows"]);
    desk.refuses("self-test --book", 2, &["--book"]);
    desk.refuses("self-test --shaders nowhere", 1, &["nowhere"]);
}
