//! Every link of every page is followed here, so that the notes cannot go stale.

use clap::Parser;
use glam::UVec2;

use super::*;
use crate::app::window::workbench::{Wants, Workbench};
use crate::cli::Flags;
use crate::files::markdown::{Link, Span};
use crate::files::project::SOURCE_FILES;
use crate::files::sources::Sources;
use crate::lesson::{PIPELINE, Pipeline};
use crate::testing::{self, assert_refused};

fn targets(lesson: &Outline, block: &Block) -> Vec<Target> {
    let of = |span: &Span| Target::of(span, lesson).ok().flatten();
    block.spans.iter().filter_map(of).collect()
}

#[test]
fn each_page_begins_with_a_sentence_of_summary_and_assumes_only_earlier_lessons() {
    let mut earlier = Vec::new();
    for lesson in course::lessons() {
        let (notes, name) = (Notes::of(lesson), lesson.name);
        let (summary, assumptions, assumed) =
            (notes.summary(), notes.assumptions(), notes.assumed_lessons());
        assert_eq!(notes.blocks[0].text(), lesson.heading());
        // A card of the contents has room for no more.
        assert!(
            summary.ends_with('.') && !summary.contains(". ") && summary.chars().count() <= 95,
            "{name}: {summary}"
        );
        assert!(
            assumptions.starts_with("Assumes ") && assumptions.chars().count() <= 90,
            "{name}: {assumptions}"
        );
        assert!(
            assumed.is_empty() == earlier.is_empty()
                && assumed.iter().all(|it| earlier.contains(it)),
            "{name}"
        );
        earlier.push(lesson);
    }
}

#[test]
fn every_thing_to_try_has_a_link_and_every_file_and_line_is_there() {
    let mut faults = Vec::new();
    for lesson in course::lessons() {
        let (notes, name) = (Notes::of(lesson), lesson.name);
        let items: Vec<&Block> =
            notes.section("Things to try").filter(|it| matches!(it.kind, Kind::Item(_))).collect();
        assert!(!items.is_empty(), "{name} has nothing to try");
        for item in items {
            if targets(lesson, item).iter().all(|target| matches!(target, Target::Lesson(_))) {
                faults.push(format!("{name}: no link in “{}”", item.text()));
            }
        }
        for span in notes.blocks.iter().flat_map(|block| &block.spans) {
            match Target::of(span, lesson) {
                Err(error) => faults.push(format!("{name}: {error}")),
                Ok(Some(Target::File { path, text })) if !text.is_empty() => {
                    let lines =
                        SOURCE_FILES[path].lines().filter(|line| line.contains(&text)).count();
                    faults.extend(
                        (lines != 1)
                            .then(|| format!("{name}: {lines} lines of {path} have {text}")),
                    );
                }
                Ok(_) => {}
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn every_link_to_a_scene_sets_it_up_and_it_draws() {
    let (gl, flags) = (testing::gl(), Flags::parse_from(["teaset"]));
    let mut workbench = Workbench::new(&gl, testing::shot(""), Sources::shaders([]), &flags);
    for lesson in course::lessons() {
        let mut targets: Vec<Target> =
            Notes::of(lesson).blocks.iter().flat_map(|it| targets(lesson, it)).collect();
        targets.dedup();
        for target in targets {
            let Target::Scene { flags, .. } = target else { continue };
            let what = format!("{}, {flags}", lesson.name);
            workbench.set_up(lesson, &flags).unwrap_or_else(|error| panic!("{what}: {error:#}"));
            let settings = &mut workbench.shot.settings;
            // A parameter that belongs to another page would be set in vain.
            for name in flags.split("--set ").skip(1).filter_map(|it| it.split('=').next()) {
                assert!(
                    settings.values_in_effect().iter().any(|it| it.0.name == name),
                    "{what}: {name} has no effect"
                );
            }
            if !flags.contains("pipeline") {
                // One program then serves all the switches, where each would be a compile of its own.
                settings.set(&PIPELINE, Pipeline::Plain);
            }
            workbench.refresh(UVec2::new(48, 36), Wants::Nothing, false);
            assert!(workbench.errors.is_empty(), "{what}: {:?}", workbench.errors);
        }
    }
}

#[test]
fn a_link_starts_afresh_but_keeps_the_quality() {
    let (gl, flags) = (testing::gl(), Flags::parse_from(["teaset"]));
    let start = testing::shot("-c 18 --quality card --set glow=1 --eye=1,2,3 --wipe 0.5");
    let mut workbench = Workbench::new(&gl, start, Sources::shaders([]), &flags);
    workbench.set_up(workbench.shot.lesson(), "--set flat=on --view uv --time 2").unwrap();
    assert!(
        workbench.shot == testing::shot("-c 18 --quality card --set flat=on --view uv --time 2")
    );
    assert!(workbench.is_paused);
}

#[test]
fn a_stale_link_is_an_error_and_a_short_name_means_the_lessons_own_file() {
    let of = |lesson: &str, text: &str, destination: Option<&str>| {
        let link = destination.map(|it| Link { destination: it.into(), title: String::new() });
        Target::of(
            &Span { text: text.into(), is_code: true, link, ..Span::default() },
            course::find(lesson).unwrap(),
        )
    };
    for (lesson, path) in
        [("teapot", "glsl/ch15_teapot/lambert.glsl"), ("shading", "glsl/shading/lambert.glsl")]
    {
        assert!(
            of(lesson, "lambert.glsl", None).unwrap()
                == Some(Target::File { path, text: String::new() })
        );
    }
    assert_refused(of("cube", "lambert.glsl", None), "exactly one file");
    assert_refused(of("cube", "x", Some("../../glsl/gone.frag")), "no file glsl/gone.frag");
    assert_refused(of("cube", "x", Some("#nowhere")), "no tab nowhere");
    assert_refused(of("cube", "x", Some("gone.md")), "no lesson 'gone'");
}

#[test]
fn a_search_puts_the_lesson_that_teaches_a_word_first() {
    for (query, lesson) in [
        ("framebuffer", "mirror"),
        ("glDrawElements", "cube"),
        ("gldispatchcompute()", "compute"),
        ("shadow acne", "shadows"),
        ("rendering equation", "pbr"),
        ("rasterizer", "raster"),
        ("de casteljau", "curves"),
        ("std140", "cube"),
        ("Cube", "cube"),
        ("tesselation levels", "curves"),
        ("homogeneous coordinates", "transforms"),
    ] {
        let hits = search(query);
        assert_eq!(hits[0].lesson.name, lesson, "{query}");
    }
    assert!(search("glDrawElements")[0].sentence.contains("glDrawElements"));
    assert!(search("framebuffer xylophone").is_empty() && search(" ").is_empty());
}
