//! Tests driven by the course table, which every lesson joins by being in it.

mod drivers;
mod edited;
mod keeping;
mod pages;
mod pipelines;

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

use clap::Parser;
use glam::{UVec2, Vec2};

use super::renderer::{self, Renderer};
use super::{Shot, command};
use crate::chapters::ch22_shadows::maps::BIAS_FACTOR;
use crate::chapters::template;
use crate::cli::Flags;
use crate::course;
use crate::files::glsl::Joined;
use crate::files::sources::Sources;
use crate::gl::{self, Texture};
use crate::lesson::{
    Build, COMMON_PROGRAMS, Outline, PIPELINE, Pipeline, Settings, Setup, Start, View,
};
use crate::speed::cuts::CUTS;
use crate::testing;

const SIZE: UVec2 = UVec2::new(48, 36);

fn in_checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

/// The course and the template of a lesson, or with `LESSON=name` in the environment only that one.
fn lessons() -> Vec<&'static Outline> {
    let all = course::lessons().chain([&template::OUTLINE]).collect();
    std::env::var("LESSON").map_or(all, |name| vec![course::find(&name).unwrap()])
}

/// The opening state with every parameter that buys quality at its lowest.
fn cheap_shot(lesson: &'static Outline) -> Shot {
    let mut settings = Settings::new(lesson, Start::Opening, Default::default());
    for param in lesson.all_params().into_iter().filter(|param| param.presets().card.is_some()) {
        settings.set_value(param, *param.range().start());
    }
    // One program then serves all the switches, where each would be a compile of its own.
    settings.set(&PIPELINE, Pipeline::Plain);
    settings.time = 0.4;
    Shot::new(settings)
}

/// Every choice and both ends of every range, one parameter at a time, and every view.
/// A parameter that needs a choice, such as a page, is tried with each value that suits it.
fn variations(shot: &Shot) -> Vec<(String, Shot)> {
    let mut shots = Vec::new();
    for &(param, present) in shot.settings.values() {
        let values = match param.values() {
            Some(names) => (0..names.len()).map(|index| index as f64).collect(),
            None => vec![*param.range().start(), *param.range().end()],
        };
        for (choice, start) in
            with_each(shot, param.only_with.map(|it| (it.choice, it.values.names())))
        {
            for &value in values.iter().filter(|&&value| value != present) {
                let mut shot = start.clone();
                shot.settings.set_value(param, value);
                shots.push((format!("{}={}{choice}", param.name, param.format(value)), shot));
            }
        }
    }
    let page = shot.settings.values().iter().find(|(param, _)| param.name == "page");
    for (page, start) in
        with_each(shot, page.and_then(|(page, _)| Some(("page", page.values()?.to_vec()))))
    {
        for view in shot.lesson().all_views() {
            shots.push((format!("the view {}{page}", view.name), Shot { view, ..start.clone() }));
        }
    }
    shots
}

/// The shot with each of these values of a choice, or else as it is.
fn with_each(shot: &Shot, choice: Option<(&str, Vec<&str>)>) -> Vec<(String, Shot)> {
    let Some((name, values)) = choice else { return vec![(String::new(), shot.clone())] };
    // The choice itself may have an effect only on some page.
    let mut params = shot.lesson().all_params().into_iter();
    let condition = params
        .find(|it| it.name == name && !shot.settings.is_in_effect(*it))
        .and_then(|it| it.only_with);
    let (_, shot) = with_each(shot, condition.map(|it| (it.choice, it.values.names()))).remove(0);
    let chosen = |value: &&str| {
        let mut shot = shot.clone();
        shot.settings.assign(name, value).unwrap();
        (format!(" and {name}={value}"), shot)
    };
    values.iter().map(chosen).collect()
}

fn is_finite(texture: &Texture) -> bool {
    texture.read_floats(0, UVec2::ZERO, texture.size()).iter().all(|texel| texel.is_finite())
}

/// Compiles and links a program with the reference compiler. Its verdict is the same on every
/// system, so Windows, which has no package for it, only joins the files.
fn validate(Build { stages, files, variant, .. }: &Build) {
    let (sources, folder) = (Sources::shaders(None), tempfile::tempdir().unwrap());
    let mut command = Command::new("glslangValidator");
    for file in files {
        let joined = Joined::build(file, variant, &mut |name| sources.find(name)).unwrap();
        let path = folder.path().join(file.replace('/', "-"));
        std::fs::write(&path, joined.text).unwrap();
        command.arg(path);
    }
    if cfg!(windows) {
        return;
    }
    let output =
        command.arg("-l").output().expect("the tests need glslangValidator, from glslang-tools");
    assert!(
        output.status.success(),
        "{}:\n{}",
        stages.name,
        String::from_utf8_lossy(&output.stdout)
    );
}

#[test]
fn every_view_and_every_value_draws_with_no_error_and_no_nan() {
    let gl = testing::gl();
    // The usual gamma() clamps, and would turn a NaN into black.
    let mut renderer = Renderer::new(&gl, &testing::unclamped(&[]));
    renderer.format = gl::RGBA32F;
    let mut validated = BTreeSet::new();

    for lesson in lessons() {
        for (what, shot) in variations(&cheap_shot(lesson)) {
            let what = format!("{} with {what}", lesson.name);
            let picture =
                renderer.render(&shot, SIZE).unwrap_or_else(|error| panic!("{what}: {error:#}"));
            assert!(is_finite(picture.colour().unwrap()), "{what}: the picture has a NaN");
            let debug_texture = renderer.running().unwrap().debug_texture(shot.view).unwrap();
            assert!(is_finite(&debug_texture.texture), "{what}: the buffer has a NaN");
        }

        // The outline's list is what the panel compares, and a second compiler sees each variant.
        for build in renderer.running().unwrap().host.programs.borrow().drawn_with() {
            let stages = build.stages;
            let listed =
                lesson.lineage().flat_map(|lesson| lesson.all_programs()).chain(COMMON_PROGRAMS);
            assert!(
                listed.into_iter().any(|known| known.files() == stages.files()),
                "{} lists no {}",
                lesson.name,
                stages.name
            );
            if validated.insert((build.files.clone(), build.variant.clone())) {
                validate(&build);
            }
        }
    }
}

#[test]
fn every_lesson_draws_with_a_cards_values_with_no_error_and_no_nan() {
    let sources = testing::unclamped(&[]);
    let mut renderer = Renderer::new(&testing::gl(), &sources);
    renderer.format = gl::RGBA32F;
    // In software, the radiosity of a card would take minutes. It gets as far as so many frames.
    renderer.time_budget = Some(std::time::Duration::ZERO);
    for lesson in lessons() {
        let shot = Shot::new(Settings::new(lesson, Start::OpeningOnCard, Default::default()));
        for _ in 0..40 {
            let drawn = renderer.render(&shot, SIZE);
            let picture = drawn.unwrap_or_else(|error| panic!("{}: {error:#}", lesson.name));
            assert!(is_finite(picture.colour().unwrap()), "{} has a NaN", lesson.name);
            if renderer.progress().is_none() {
                break;
            }
        }
    }
}

#[test]
fn every_listed_program_passes_the_reference_compiler_and_every_shader_is_listed() {
    let programs =
        lessons().into_iter().flat_map(|lesson| lesson.all_programs()).chain(COMMON_PROGRAMS);
    let mut seen = BTreeSet::new();
    programs
        .filter(|stages| seen.insert(stages.files()))
        .for_each(|stages| validate(&Setup::new(stages).build));

    let programs = course::lessons()
        .chain([&template::OUTLINE])
        .flat_map(Outline::all_programs)
        .chain(COMMON_PROGRAMS);
    let listed: BTreeSet<PathBuf> = programs
        .flat_map(|stages| stages.files())
        .chain(CUTS.iter().map(|cut| cut.playback))
        .map(|file| in_checkout("glsl").join(file))
        .collect();
    for folder in std::fs::read_dir(in_checkout("glsl")).unwrap() {
        for file in
            std::fs::read_dir(folder.unwrap().path()).unwrap().map(|file| file.unwrap().path())
        {
            assert!(
                file.extension().unwrap() == "glsl" || listed.contains(&file),
                "no program has {file:?}"
            );
        }
    }
}

#[test]
fn a_nan_in_a_shader_does_reach_the_sweep() {
    let folder = tempfile::tempdir().unwrap();
    let original = std::fs::read_to_string(in_checkout("glsl/ch15_teapot/surface.frag")).unwrap();
    std::fs::create_dir(folder.path().join("ch15_teapot")).unwrap();
    std::fs::write(
        folder.path().join("ch15_teapot/surface.frag"),
        original.replace("gamma(L)", "gamma(sqrt(-1.0 - L))"),
    )
    .unwrap();
    let sources = testing::unclamped(&[folder.path()]);
    let mut renderer = Renderer::new(&testing::gl(), &sources);
    renderer.format = gl::RGBA32F;
    assert!(!is_finite(
        renderer.render(&cheap_shot(course::OPENING), SIZE).unwrap().colour().unwrap()
    ));
}

#[test]
fn the_copied_command_reproduces_the_picture() {
    let gl = testing::gl();
    let mut renderer = Renderer::new(&gl, &Sources::shaders(None));
    let mut shot = cheap_shot(course::find("shadows").unwrap());
    // In the window: spin for a while and stop, orbit freely, zoom, flip switches, open the wipe.
    for (key, time) in [(" ", 0.7), (" ", 1.9), ("V", 2.0), ("D", 2.3), ("+", 2.345_678_9)] {
        shot.settings.time = time;
        assert!(shot.settings.press(key));
    }
    shot.settings.orbit(Vec2::new(37.0, -11.0));
    shot.settings.orbit(Vec2::new(-5.0, 43.0));
    shot.settings.zoom(1.0);
    shot.wipe = Some(0.3);

    for view in [&View::FINAL, &View::DEPTH] {
        shot.view = view;
        let size = UVec2::new(120, 90);
        let expected = renderer::read(renderer.render(&shot, size).unwrap()).unwrap();
        let flags = Flags::parse_from(
            ["teaset".into()].into_iter().chain(command::arguments(&shot, size, None, None)),
        );
        let again = flags.request().unwrap().in_software;
        assert!(again == shot, "the settings differ");
        let mut fresh = Renderer::new(&gl, &Sources::shaders(None));
        assert!(
            renderer::read(fresh.render(&again, flags.size.unwrap()).unwrap()).unwrap() == expected
        );
    }
}

#[test]
fn the_value_under_the_cursor_is_the_buffers() {
    let gl = testing::gl();
    let mut renderer = Renderer::new(&gl, &Sources::shaders(None));
    let mut describe = |flags: &str, pixel: UVec2| {
        let flags = Flags::parse_from(format!("teaset --book {flags}").split(' '));
        let (shot, size) = (flags.request().unwrap().in_software, UVec2::new(384, 256));
        renderer.render(&shot, size).unwrap();
        renderer.running().unwrap().debug_texture(shot.view).unwrap().describe(size, pixel).unwrap()
    };
    // From above, the lid's first quarter, patch 24, lies right of and below the middle.
    assert_eq!(describe("--view patch", UVec2::new(220, 110)), "(220, 110): number 24");
    assert_eq!(describe("--view uv", UVec2::new(3, 3)), "(3, 3): no surface");
    assert_eq!(describe("--view depth", UVec2::new(3, 3)), "(3, 3): 1.000000");
    // The atlas is shown at a quarter of its size, with level 1 at the top right.
    assert!(
        describe("-c 19 --view atlas", UVec2::new(256, 128)).starts_with("level 1, (2, 2): RGB")
    );
}

#[test]
fn passes_are_timed_and_their_triangles_counted() {
    let gl = testing::gl();
    let mut renderer = Renderer::new(&gl, &Sources::shaders(None));
    renderer.timing = Some(crate::lesson::Timing::Flowing);
    let shot = Flags::parse_from("teaset -c 22 --book --set tess=4".split(' '))
        .request()
        .unwrap()
        .in_software;
    renderer::read(renderer.render(&shot, SIZE).unwrap()).unwrap();
    let mut timer = renderer.running().unwrap().host.timer.borrow_mut();
    let timer = timer.as_mut().unwrap();
    while !timer.poll() {
        std::thread::yield_now();
    }
    let names: Vec<&str> = timer.latest().iter().map(|pass| pass.name.as_str()).collect();
    assert_eq!(names, ["shadow-map", "mirror", "window", "resolve"]);
    // 32 + 9 patches of 2 × 4² triangles, and the mirror's two.
    assert_eq!(timer.latest()[0].primitives, 41 * 32 + 2);
}

#[test]
fn stepping_through_the_course_leaks_no_objects() {
    // A leak shows by the second round. COURSE_ROUNDS=50 makes a soak test of this.
    let rounds: u32 = std::env::var("COURSE_ROUNDS").map_or(2, |rounds| rounds.parse().unwrap());
    let gl = testing::gl();
    let before = gl.live_objects();
    let mut renderer = Renderer::new(&gl, &Sources::shaders(None));
    renderer.timing = Some(crate::lesson::Timing::Flowing);
    // As in a window, a lesson's long work gets no further than its first piece.
    renderer.time_budget = Some(std::time::Duration::ZERO);
    let mut after_a_round = BTreeSet::new();
    for _ in 0..rounds {
        for lesson in course::lessons() {
            renderer.render(&cheap_shot(lesson), UVec2::splat(8)).unwrap();
        }
        after_a_round.insert((gl.live_objects(), gl.names_in_use()));
    }
    assert_eq!(after_a_round.len(), 1, "{after_a_round:?}");
    drop(renderer);
    assert_eq!((gl.live_objects(), gl.names_in_use()), (before, 0));
}

#[test]
fn a_driver_without_storage_blocks_in_the_early_stages_is_told_what_it_lacks() {
    let mut driver = testing::gl().driver().clone();
    for (limit, value) in &mut driver.limits {
        if [gl::Limit::VERTEX_STORAGE_BLOCKS, gl::Limit::EVALUATION_STORAGE_BLOCKS].contains(limit)
        {
            *value = 0;
        }
    }
    let lacks = |lesson: &str| course::find(lesson).unwrap().lacks(&driver);
    let evaluation =
        "GL_MAX_TESS_EVALUATION_SHADER_STORAGE_BLOCKS of at least 3, and this driver has 0";
    assert_eq!(lacks("teapot"), [format!("the lesson teapot needs {evaluation}")]);
    assert!(lacks("shadows")[0].contains("at least 4") && lacks("shadows")[1].contains("VERTEX"));
}

#[test]
fn a_sketch_lands_where_the_page_says() {
    use crate::lesson::sketch::{Align2, Color32, Rect, pos2};

    let bench = testing::Bench::sized("", UVec2::new(450, 360)).unwrap();
    let (frame, square) =
        (bench.frame(), Rect::from_min_max(pos2(100.0, 100.0), pos2(300.0, 200.0)));
    bench.target.clear_colour(glam::Vec4::W);
    let drawn = frame.sketch("sketch", |sketch| {
        sketch.clipped(square).fill(frame.page().rect, Color32::RED);
        sketch.text(pos2(450.0, 500.0), Align2::LEFT_TOP, 60.0, Color32::GREEN, "teaset");
    });
    drawn.unwrap();
    let image = testing::Image::read(bench.target.colour().unwrap(), 0).unwrap();
    let region = frame.page().region(square);
    assert_eq!(region, gl::Region { at: UVec2::new(50, 260), size: UVec2::new(100, 50) });
    assert!(image.iter().all(|(pixel, colour)| (colour.x == 1.0) == region.contains(pixel)));
    let letters: Vec<UVec2> =
        image.iter().filter(|(_, colour)| colour.y > 0.5).map(|(pixel, _)| pixel).collect();
    assert!(letters.len() > 100 && letters.iter().all(|pixel| pixel.x >= 225 && pixel.y < 110));
}

#[test]
fn every_parameter_has_its_help_and_depends_only_on_values_that_its_lesson_offers() {
    for lesson in lessons() {
        for param in lesson.all_params() {
            assert!(!param.help.is_empty(), "{} has no help", param.name);
            let Some(condition) = param.only_with else { continue };
            let choice = lesson.all_params().into_iter().find(|it| it.name == condition.choice);
            let offered = choice.and_then(|choice| choice.values()).unwrap_or_default();
            let is_offered = |name: &&str| offered.contains(name);
            assert!(
                condition.values.names().iter().all(is_offered),
                "{} in {}",
                param.name,
                lesson.name
            );
        }
    }
}

#[test]
fn a_fixed_parameter_keeps_the_books_value() {
    let mut settings = testing::settings("-c pbr");
    settings.set(&BIAS_FACTOR, 9.0);
    assert_eq!(settings.real(&BIAS_FACTOR), 2.0);
    assert!(settings.apply("bias-factor=9").is_err());
}

#[test]
#[should_panic = "the lesson teapot uses the parameter bias-factor"]
fn to_read_a_parameter_that_the_lesson_does_not_declare_is_an_error() {
    testing::settings("-c teapot").real(&BIAS_FACTOR);
}
