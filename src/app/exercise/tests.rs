use std::path::{Path, PathBuf};
use std::rc::Rc;

use image::Rgb;

use super::check::Checker;
use super::compare::Tolerance;
use super::pack::Exercises;
use super::*;
use crate::course;
use crate::testing::{self, assert_refused};

const FRAGMENT: &str = "triangle/triangle.frag";

fn sample() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/pack-1")
}

fn half_bright() -> Rc<Exercise> {
    Exercises::of_pack(&sample(), &[]).unwrap().0.remove(0)
}

#[test]
fn there_are_a_hundred_and_every_lesson_has_at_least_two() -> Result<()> {
    let all = Exercises::with_packs(&[])?.0;
    assert!(all.len() >= 100, "{}", all.len());
    for lesson in course::lessons() {
        let own: Vec<_> = all.iter().filter(|it| it.lesson == lesson).collect();
        assert!(own.len() >= 2, "{}", lesson.name);
        assert!(own.is_sorted_by(|a, b| a.manifest.order < b.manifest.order), "{}", lesson.name);
    }
    for exercise in all {
        let has_mark = |shaders: &Shaders| shaders.values().any(|text| text.contains("TODO"));
        assert!(
            exercise.name.starts_with(&format!("{}-", exercise.lesson.name))
                && exercise.cases.len() >= 3,
            "{}",
            exercise.name
        );
        assert_eq!(has_mark(&exercise.start), exercise.kind != Kind::Bug, "{}", exercise.name);
        assert!(!has_mark(&exercise.answers().unwrap().solution), "{}", exercise.name);
    }
    Ok(())
}

#[test]
fn a_failure_says_what_it_can() -> Result<()> {
    let (exercise, mut checker) = (half_bright(), Checker::new(&testing::gl()));
    for (colour, passed, words) in [
        ("brightness * Colour * 0.5", true, "matches the goal"),
        ("0.48 * brightness * Colour", false, "too dark"),
        ("0.6 * brightness * Colour", false, "too bright"),
        ("brightness * Colour / 4.0", false, "That is a quarter."),
        ("Colour * brightness", false, "still that of the starting files"),
        ("brightness * Colour * vec3(0.5, 0.5, 0.7)", false, "too much blue"),
        ("0.75 * Colour", false, "not this one: --set probe-x=1.5 --set brightness=0.77"),
        ("sqrt(-brightness * Colour)", false, "are NaN"),
        ("Color", false, "triangle/triangle.frag:8"),
        // The last program that compiled must not be taken for the answer's.
        ("0.5 * brightness * Colour", true, "matches the goal"),
        ("0.5 * brightness * Colour;", false, "It does not run"),
    ] {
        let answer = Shaders::from([(
            FRAGMENT.into(),
            exercise.start[FRAGMENT].replace("brightness * Colour", colour),
        )]);
        let verdict = checker.check(&exercise, &answer)?;
        assert!(
            verdict.passed == passed && verdict.reason.contains(words),
            "{colour}: {}",
            verdict.reason
        );
    }
    Ok(())
}

#[test]
fn a_failure_names_a_file_that_was_changed_beside_the_exercises_own() -> Result<()> {
    let (exercise, name) = (half_bright(), "triangle/triangle.vert");
    let mut answer = exercise.answers().unwrap().solution.clone();
    let vertex = crate::files::project::SOURCE_FILES[&format!("glsl/{name}")];
    answer.insert(name.into(), vertex.replace("= in_Position", "= in_Position.yxzw"));
    let verdict = Checker::new(&testing::gl()).check(&exercise, &answer)?;
    assert!(!verdict.passed && verdict.reason.contains("also changed triangle/triangle.vert"));
    Ok(())
}

#[test]
fn a_difference_is_put_into_words() {
    let tolerance = Tolerance { levels: 3, share: 0.001 };
    let goal = RgbImage::from_fn(100, 100, |x, y| Rgb([x as u8 + 50, y as u8 + 50, 90]));
    let corner =
        RgbImage::from_fn(
            100,
            100,
            |x, y| if x > 79 && y < 20 { Rgb([0; 3]) } else { goal[(x, y)] },
        );
    for (yours, words) in [
        (image::imageops::flip_vertical(&goal), "It is upside down."),
        (image::imageops::flip_horizontal(&goal), "Left and right are swapped."),
        (RgbImage::new(100, 100), "The whole picture is one colour."),
        (corner, "4.0% of the pixels differ, at the top right. There yours is black."),
        (
            image::imageops::brighten(&goal, 9),
            "100% of the pixels differ, all over the picture. There yours is too bright, by about 9 levels of 255.",
        ),
    ] {
        assert_eq!(tolerance.describe(&yours, &goal), words);
    }
    let [edge, moved] =
        [20, 21].map(|at| RgbImage::from_fn(100, 100, |x, _| Rgb([200 * u8::from(x < at); 3])));
    assert!(tolerance.describe(&moved, &edge).contains("They lie along edges"));
    assert!(tolerance.accepts(&image::imageops::brighten(&goal, 3), &goal));
    assert!(!tolerance.accepts(&image::imageops::brighten(&goal, 4), &goal));
}

#[test]
fn a_faulty_pack_is_refused_with_the_file_and_the_cause() -> Result<()> {
    let files = [
        "exercise.toml",
        "task.md",
        "solution.md",
        "start/triangle/triangle.frag",
        "solution/triangle/triangle.frag",
    ];
    for (old, new, cause) in [
        ("format = 1", "format = 2\nnovelty = 1", "exercise.toml: it has format 2"),
        ("order = 1", "oder = 1", "line 5"),
        ("\"triangle\"", "\"triangel\"", "did you mean 'triangle'"),
        ("blue-x=0.6", "blue-x=9", "the case \"--set probe-x=1.5 --set blue-x=9\""),
        ("--set blue-x=0.6", "--capture x.png", "cannot write files"),
        ("--set blue-x=0.6", "--shaders elsewhere", "cannot name a lesson or a file"),
        ("replace = \"0.5 *\"", "replace = \"0.7 *\"", "0 times, not once"),
        ("200x150", "0x0", "size"),
        ("# Half as bright", "Half", "task.md: it must begin with a title"),
    ] {
        let pack = tempfile::tempdir()?;
        for file in files {
            let text =
                std::fs::read_to_string(sample().join("half-bright").join(file))?.replace(old, new);
            crate::files::write_bytes(
                &pack.path().join("mine").join(file),
                crate::files::Existing::Keep,
                text.as_bytes(),
            )?;
        }
        assert_refused(Exercises::of_pack(pack.path(), &[]), cause);
    }
    assert_refused(Exercises::with_packs(&[sample(), sample()]), "an exercise half-bright already");
    Ok(())
}

#[test]
fn a_cell_of_the_spreadsheet_stays_text() {
    for (text, cell) in [
        ("Žofie", "\"Žofie\""),
        ("=1+1", "\"'=1+1\""),
        ("007", "\"'007\""),
        ("\t@x", "\"'\t@x\""),
        ("a\",b", "\"a\"\",b\""),
    ] {
        assert_eq!(grade::cell(text), cell);
    }
}
