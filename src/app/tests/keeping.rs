//! Whatever a lesson keeps from frame to frame, held against a frame that keeps nothing.

use glam::Vec2;

use super::{SIZE, cheap_shot, lessons, with_each};
use crate::app::Shot;
use crate::app::renderer::{self, Renderer};
use crate::files::sources::Sources;
use crate::lesson::{Cache, Kept, Kind, PIPELINE, Stages};
use crate::testing::{self, Bench};

fn renderer(keeps: Kept) -> Renderer {
    let mut renderer = Renderer::new(&testing::gl(), &Sources::shaders(None));
    renderer.keeps = Some(keeps);
    renderer
}

/// Pairs of shots that differ in one thing: a parameter, the eye or the time.
fn changes(shot: &Shot) -> Vec<(String, Shot, Shot)> {
    let mut pairs = Vec::new();
    for &(param, value) in shot.settings.values().iter().filter(|it| it.0.name != PIPELINE.name) {
        let (low, high) = param.range().into_inner();
        // A small step keeps the frame cheap.
        let step = if matches!(param.kind, Kind::Real { .. }) { (high - low) / 7.0 } else { 1.0 };
        let condition = param.only_with.map(|it| (it.choice, it.values.names()[..1].to_vec()));
        let (_, before) = with_each(shot, condition).remove(0);
        let mut after = before.clone();
        after
            .settings
            .set_value(param, if value + step <= high { value + step } else { value - step });
        pairs.push((param.name.to_owned(), before, after));
    }
    let (mut orbited, mut later) = (shot.clone(), shot.clone());
    orbited.settings.orbit(Vec2::new(25.0, 10.0));
    later.settings.time += 0.5;
    pairs.push(("the eye".into(), shot.clone(), orbited));
    pairs.push(("the time".into(), shot.clone(), later));
    pairs
}

#[test]
fn no_lesson_shows_a_kept_result_after_a_change() {
    let (mut keeping, mut afresh) = (renderer(Kept::AllPasses), renderer(Kept::Nothing));
    let draw = |renderer: &mut Renderer, shot: &Shot| {
        renderer::read(renderer.render(shot, SIZE).unwrap()).unwrap()
    };
    let mut stale = Vec::new();
    for lesson in lessons() {
        for (what, before, after) in changes(&cheap_shot(lesson)) {
            draw(&mut keeping, &before);
            if draw(&mut keeping, &after) != draw(&mut afresh, &after) {
                stale.push(format!("{} after a change of {what}", lesson.name));
            }
        }
    }
    assert_eq!(stale, [""; 0]);
}

#[test]
fn with_keeping_off_every_frame_does_all_the_work_of_the_first() {
    for (name, pass) in [
        ("shadows", "shadow-map"),
        ("particles", "fog"),
        ("cubemap", "gallery"),
        ("lamps", "candle-cube"),
        ("pbr", "sky"),
        ("radiosity", "emission"),
    ] {
        let shot = cheap_shot(crate::course::find(name).unwrap());
        let runs_again = [Kept::AllPasses, Kept::Nothing].map(|keeps| {
            let mut renderer = renderer(keeps);
            renderer.render(&shot, SIZE).unwrap();
            let (_, trace) =
                testing::gl().trace(|| renderer.render(&shot, SIZE).map(drop).unwrap());
            trace.sections.iter().any(|section| section.group.as_deref() == Some(pass))
        });
        assert_eq!(runs_again, [false, true], "{name}");
    }
}

#[test]
fn an_edit_renews_the_results_of_its_own_pass_and_of_later_ones() -> anyhow::Result<()> {
    static PASSES: [Stages; 3] = [
        Stages::new("a", &["a.comp"]),
        Stages::new("b", &["b.comp"]),
        Stages::new("c", &["c.comp"]),
    ];
    let folder = tempfile::tempdir()?;
    let write = |file: &str, size: u32| {
        let text =
            format!("#version 450 core\nlayout(local_size_x = {size}) in;\nvoid main() {{}}");
        std::fs::write(folder.path().join(file), text)
    };
    PASSES.iter().try_for_each(|pass| write(pass.files()[0], 1))?;
    let bench = Bench::new("")?;
    let sources = Sources::shaders([folder.path().to_owned()]);
    bench.host.programs.replace(crate::lesson::Programs::new(&bench.gl, &sources));

    let (mut results, mut allocation) = (<[Cache<()>; 3]>::default(), Cache::default());
    for (edited, expected) in [
        (None, [1, 1, 1]),
        (None, [1, 1, 1]),
        (Some("b.comp"), [1, 2, 2]),
        (Some("c.comp"), [1, 2, 3]),
    ] {
        edited.map(|file| write(file, 2)).transpose()?;
        bench.host.programs.borrow_mut().reload();
        let frame = bench.frame();
        for (result, pass) in results.iter_mut().zip(&PASSES) {
            result.get(&frame, (), || frame.use_program(&frame.setup(pass)))?;
        }
        allocation.get(&frame, (), || Ok(()))?;
        assert_eq!(results.each_ref().map(Cache::revision), expected, "after {edited:?}");
    }
    assert_eq!(allocation.revision(), 1, "what uses no program outlives every edit");
    Ok(())
}
