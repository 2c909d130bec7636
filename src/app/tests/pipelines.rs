//! The faster pipelines, held against the book's: the same pixels for less work.

use glam::{UVec2, Vec2};
use image::RgbImage;

use super::{cheap_shot, in_checkout, lessons};
use crate::app::renderer::Renderer;
use crate::app::{Shot, renderer};
use crate::chapters::ch20_mirror::mirror;
use crate::chapters::ch22_shadows::maps;
use crate::chapters::ch25_lens;
use crate::files::sources::Sources;
use crate::lesson::PIPELINE;
use crate::lesson::viewer::MSAA;
use crate::scene::TESS;
use crate::testing;

const SIZE: UVec2 = UVec2::new(120, 96);

fn with(shot: &Shot, assignment: &str) -> Shot {
    let mut changed = shot.clone();
    changed.settings.apply(assignment).unwrap();
    changed
}

fn draw(renderer: &mut Renderer, shot: &Shot) -> RgbImage {
    renderer::read(renderer.render(shot, SIZE).unwrap()).unwrap()
}

/// How many pixels differ by more than rounding.
fn unlike(a: &RgbImage, b: &RgbImage) -> usize {
    let differs = |(a, b): &(&image::Rgb<u8>, &image::Rgb<u8>)| {
        a.0.iter().zip(b.0).any(|(a, b)| a.abs_diff(b) > 2)
    };
    a.pixels().zip(b.pixels()).filter(differs).count()
}

/// A recorded vertex is rounded once more, which can take an edge, or a shadow's edge, past the
/// centre of a pixel. So one pixel in a thousand may differ.
#[track_caller]
fn assert_alike(found: &RgbImage, plain: &RgbImage, what: &str) {
    let count = unlike(found, plain);
    assert!(count <= plain.len() / 3 / 1000, "{what}: {count} pixels are unlike the plain ones");
}

/// Draws the shots in order with each pipeline, so that whatever one keeps must stay right.
fn compare(shots: &[(String, Shot)]) {
    let pipelines =
        shots[0].1.lesson().all_params().into_iter().find(|param| param.name == PIPELINE.name);
    let film = |pipeline: &str| {
        let mut renderer = Renderer::new(&testing::gl(), &Sources::shaders(None));
        let assignment = format!("pipeline={pipeline}");
        Vec::from_iter(shots.iter().map(|(_, shot)| draw(&mut renderer, &with(shot, &assignment))))
    };
    let Some(pipelines) = pipelines.and_then(|param| param.values()) else { return };
    let plain = film("plain");
    for pipeline in &pipelines[1..] {
        for (((what, shot), found), plain) in shots.iter().zip(film(pipeline)).zip(&plain) {
            assert_alike(&found, plain, &format!("{} {pipeline}, {what}", shot.lesson().name));
        }
    }
}

/// The shot, and then after each of the changes in turn.
fn story(mut shot: Shot, changes: &str) -> Vec<(String, Shot)> {
    let mut shots = vec![("at first".to_owned(), shot.clone())];
    for change in changes.split_whitespace() {
        match change {
            "orbit" => shot.settings.orbit(Vec2::new(25.0, 10.0)),
            "wait" => shot.settings.time += 0.5,
            _ => shot.settings.apply(change).unwrap(),
        }
        shots.push((format!("after {change}"), shot.clone()));
    }
    shots
}

#[test]
fn every_lesson_draws_the_same_with_each_pipeline() {
    for lesson in lessons() {
        let mut shot = cheap_shot(lesson);
        if lesson.lineage().any(|lesson| lesson.name == "teapot") {
            let sizes =
                [(&TESS, 5), (&mirror::SIZE, 64), (&maps::SIZE, 128), (&ch25_lens::SAMPLES, 2)];
            for (param, value) in sizes.into_iter().filter(|&(param, _)| lesson.offers(param)) {
                shot.settings.set(param, value);
            }
            compare(&story(shot, "orbit tess=4 spin=on wait"));
        } else {
            compare(&story(shot, ""));
        }
    }
}

#[test]
fn nothing_that_is_kept_outlives_a_change() {
    let small = "--set tess=5 --set mirror-size=64";
    for (flags, changes) in [
        (
            "-c 22 --set msaa=1 --set shadow-size=128 --set bumps=square",
            "flat=on flat=off wireframe=on wireframe=off angle=20 light-turn=40 thick-walls=on \
             bias-factor=16 shadow-size=32 mirror-size=24 floor=off nets=on bump-height=0.02",
        ),
        (
            "-c 23 --set msaa=1 --set shadow-size=128 --set play=off",
            "phase=10 adaptive=on adaptive-length=3 tess=3 orbit adaptive-clip=on adaptive=off \
             play=on wait",
        ),
        (
            "-c 25 --set shadow-size=128 --set samples=3 --set play=on --time 1",
            "motion-blur=on wait motion-blur=off",
        ),
        ("-c 20 --set msaa=1", "rebuild=direct rebuild=direct renderbuffers=on rebuild=off"),
    ] {
        let shots = story(testing::shot(&format!("{flags} {small}")), changes);
        compare(&shots);
    }
}

#[test]
fn bricks_and_scratches_are_the_same_with_each_pipeline() {
    let flat = "-c 21 --set tess=3 --set flat=on --set bumps=smooth --set msaa=1 \
        --set mirror-size=64 --set brick-height=-0.02 --eye=-5,2.5,1";
    compare(&story(
        testing::shot(flat),
        "scratches=on scratches=off bricks=parallax flat=off scratches=on",
    ));
}

/// The passes of one frame that draw something, and whether any of them tessellates.
fn work(renderer: &mut Renderer, shot: &Shot) -> (String, bool) {
    let (drawn, trace) = testing::gl().trace(|| renderer.render(shot, SIZE).map(drop));
    drawn.unwrap();
    let text = trace.to_string();
    let passes = ["articulate", "shadow-map", "mirror", "window"];
    let is_drawn = |pass: &&str| text.contains(&format!("0, -1, \"{pass}\")"));
    (Vec::from_iter(passes.into_iter().filter(is_drawn)).join(" "), text.contains("GL_PATCHES"))
}

#[test]
fn only_the_work_that_a_change_calls_for_is_done() {
    let (all, from_the_eye) = ("articulate shadow-map mirror window", "mirror window");
    let still = "-c 23 --set play=off --set torus-spin=off --set tess=3 --set msaa=1";
    for (pipeline, expected) in [
        ("plain", [(all, true); 5]),
        (
            "specialised",
            [(all, true), ("window", true), (from_the_eye, true), (&all[11..], true), (all, true)],
        ),
        (
            "cached",
            [
                (all, true),
                ("window", false),
                (from_the_eye, false),
                (&all[11..], true),
                (all, true),
            ],
        ),
    ] {
        let mut renderer = Renderer::new(&testing::gl(), &Sources::shaders(None));
        let first = testing::shot(&format!("{still} --set pipeline={pipeline}"));
        for ((what, shot), (passes, tessellates)) in
            story(first, "wait orbit tess=4 phase=20").into_iter().zip(expected)
        {
            assert_eq!(
                work(&mut renderer, &shot),
                (passes.into(), tessellates),
                "{pipeline} {what}"
            );
        }
    }
}

#[test]
fn a_turning_object_is_not_tessellated_again() {
    let mut renderer = Renderer::new(&testing::gl(), &Sources::shaders(None));
    let first =
        testing::shot("-c 22 --set spin=on --set tess=3 --set msaa=1 --set pipeline=cached");
    let tessellates = story(first, "wait").into_iter().map(|(_, shot)| work(&mut renderer, &shot));
    let passes = "shadow-map mirror window".to_owned();
    assert_eq!(Vec::from_iter(tessellates), [(passes.clone(), true), (passes, false)]);
}

#[test]
fn an_edit_of_any_stage_reaches_the_cached_picture() {
    let folder = tempfile::tempdir().unwrap();
    std::fs::create_dir(folder.path().join("ch15_teapot")).unwrap();
    let mut renderer = Renderer::new(&testing::gl(), &Sources::shaders([folder.path().to_owned()]));
    let cached = testing::shot("--set tess=3 --set msaa=1 --set pipeline=cached");
    let mut before = draw(&mut renderer, &cached);
    for (file, old, new) in [
        // Nine times as many triangles as the recording expects.
        ("surface.tesc", "float(bezp.TessLevel)", "float(3 * bezp.TessLevel)"),
        ("surface.tese", "gl_TessCoord.xy", "0.8 * gl_TessCoord.xy"),
        ("surface.geom", "In[i].Colour", "vec3(1.0, 0.2, 0.2)"),
        ("surface.geom", "triangle_strip", "line_strip"),
    ] {
        let name = format!("ch15_teapot/{file}");
        let text = std::fs::read_to_string(in_checkout("glsl").join(&name)).unwrap();
        std::fs::write(folder.path().join(name), text.replace(old, new)).unwrap();
        assert!(renderer.reload_shaders());
        let after = draw(&mut renderer, &cached);
        assert!(unlike(&after, &before) > 200, "{new} changes nothing");
        assert_alike(&after, &draw(&mut renderer, &with(&cached, "pipeline=plain")), new);
        before = after;
    }
}

/// Draws the shot, makes the replacements in a copy of the shaders, and holds the next picture
/// against a new renderer's plain one.
#[track_caller]
fn assert_edit_shows(flags: &str, edits: &[(&str, &str, &str)]) {
    let folder = tempfile::tempdir().unwrap();
    let sources = Sources::shaders([folder.path().to_owned()]);
    let mut renderer = Renderer::new(&testing::gl(), &sources);
    let shot = testing::shot(&format!("--set tess=4 --set msaa=1 {flags}"));
    let before = draw(&mut renderer, &shot);
    for (name, old, new) in edits {
        let text = String::from_utf8(sources.find(name).unwrap().unwrap().bytes).unwrap();
        let path = folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(path, text.replace(old, new)).unwrap();
    }
    assert!(renderer.reload_shaders());
    let after = draw(&mut renderer, &shot);
    assert_eq!(renderer.shader_errors(), [""; 0]);
    assert!(unlike(&after, &before) > 50, "{edits:?} changes nothing");
    let plain = draw(&mut Renderer::new(&testing::gl(), &sources), &with(&shot, "pipeline=plain"));
    assert_alike(&after, &plain, &format!("{edits:?}"));
}

#[test]
fn an_edit_that_no_recording_could_hold_is_drawn_as_written() {
    let (evaluation, geometry) = ("ch15_teapot/surface.tese", "ch15_teapot/surface.geom");
    let fragment = "ch15_teapot/surface.frag";
    for edits in [
        &[(evaluation, "worldPosition(p);", "worldPosition(p) + vec4(0.0, 0.0, 0.3, 0.0);")][..],
        &[(evaluation, "trb.vpm * position;", "trb.vpm * position * vec4(0.5, 1.0, 1.0, 1.0);")],
        &[
            (geometry, "flat vec3 TNormal;", "flat vec3 TNormal; float Dim;"),
            (geometry, "EmitVertex();", "Out.Dim = 0.3; EmitVertex();"),
            (fragment, "flat vec3 TNormal;", "flat vec3 TNormal; float Dim;"),
            (fragment, "gamma(L)", "gamma(In.Dim * L)"),
        ],
    ] {
        assert_edit_shows("--set pipeline=cached", edits);
    }
}

#[test]
fn a_shader_that_a_fixed_value_would_spoil_still_compiles() {
    let guarded = "vec3 dim[1] = {vec3(0.3)}; L *= dim[0];
        if (LightingModel > 1) L *= dim[LightingModel - 2];
        out_Colour =";
    assert_edit_shows("-c 18", &[("ch18_lighting/surface.frag", "out_Colour =", guarded)]);
}

const STILL_STEAM: &str = "-c 24 --set play=off --set particles=12 --set steam-density=2 \
    --set mirror-size=64 --set shadow-size=128";

#[test]
fn an_edit_of_the_particles_step_moves_steam_that_stands_still() {
    assert_edit_shows(STILL_STEAM, &[("ch24_particles/step.comp", "0.5 * ps.dt", "0.1 * ps.dt")]);
}

#[test]
fn a_look_at_the_fog_without_shadows_does_not_wipe_the_kept_one() {
    let mut renderer = Renderer::new(&testing::gl(), &Sources::shaders(None));
    let shot = testing::shot(&format!("{STILL_STEAM} --set tess=3 --view fog"));
    let [first, blank, again] = ["shadows=on", "shadows=off", "shadows=on"]
        .map(|set| draw(&mut renderer, &with(&shot, set)));
    assert!(unlike(&first, &blank) > 50);
    assert_eq!(unlike(&first, &again), 0);
}

#[test]
fn the_benchmarks_floor_draws_the_same_teapot() {
    let mut renderer = Renderer::new(&testing::gl(), &Sources::shaders(None));
    let shot = testing::shot("--set tess=32 --set msaa=1");
    let mesh = with(&shot, "static-mesh=on");
    assert_alike(&draw(&mut renderer, &mesh), &draw(&mut renderer, &shot), "the static mesh");
    assert_eq!(work(&mut renderer, &mesh), ("window".into(), false));
}

#[test]
fn a_draft_lowers_only_what_the_user_has_not_chosen() {
    for (flags, expected) in [
        ("", [1, 288, 8]),
        ("--set msaa=4", [4, 288, 8]),
        ("--keys +", [1, 288, 13]),
        ("--set draft=off", [4, 640, 12]),
        ("--book", [8, 1024, 10]),
    ] {
        let draft = testing::settings(&format!("-c 22 {flags}")).drafted();
        assert_eq!(
            [&MSAA, &mirror::SIZE, &TESS].map(|param| draft.int(param)),
            expected,
            "{flags}"
        );
    }
}

#[test]
fn stepping_back_to_a_lesson_compiles_nothing() {
    let mut renderer = Renderer::new(&testing::gl(), &Sources::shaders(None));
    let links = ["-c 15", "-c 16", "-c 15"].map(|flags| {
        let (_, trace) = testing::gl().trace(|| draw(&mut renderer, &testing::shot(flags)));
        trace.to_string().contains("glLinkProgram")
    });
    assert_eq!(links, [true, true, false]);
}

#[test]
fn a_trace_lists_the_passes_that_a_frame_would_skip() {
    for name in ["shadows", "lamps"] {
        let mut shot = cheap_shot(crate::course::find(name).unwrap());
        shot.settings.apply("pipeline=specialised").unwrap();
        let mut renderer = Renderer::new(&testing::gl(), &Sources::shaders(None));
        let (drawn, trace) = renderer.trace(&shot, SIZE);
        drawn.unwrap();
        assert!(trace.to_string().contains("glPolygonOffset"), "{name} draws no shadow map");
    }
}

#[test]
fn a_slider_compiles_nothing_after_its_first_step() {
    let small = "--set msaa=1 --set tess=3";
    for (flags, changes) in [
        ("-c 18", "shininess=10 shininess=11 glow=0.3 glow=0.4"),
        ("-c 22 --set mirror-size=16", "light-turn=5 light-turn=6 light-orbit=on wait"),
    ] {
        let mut renderer = Renderer::new(&testing::gl(), &Sources::shaders(None));
        let shots = story(testing::shot(&format!("{flags} {small}")), changes);
        let links = shots.iter().map(|(_, shot)| {
            let (_, trace) = testing::gl().trace(|| draw(&mut renderer, shot));
            trace.to_string().contains("glLinkProgram")
        });
        assert_eq!(Vec::from_iter(links), [true, true, false, false, false], "{flags}");
    }
}
