//! What a software renderer forgives and a card may not, looked for in the lessons' calls.

use super::{SIZE, cheap_shot, lessons};
use crate::app::Shot;
use crate::app::renderer::Renderer;
use crate::files::sources::Sources;
use crate::testing;

/// The calls of a lesson's first two frames, from its creation on.
fn calls(mut shot: Shot) -> Vec<String> {
    let gl = testing::gl();
    let mut renderer = Renderer::new(&gl, &Sources::shaders(None));
    let ((), trace) = gl.trace(|| {
        for _ in 0..2 {
            renderer.render(&shot, SIZE).unwrap();
            shot.settings.time += 0.1;
        }
    });
    trace.sections.into_iter().flat_map(|section| section.calls).collect()
}

#[test]
fn a_storage_barrier_stands_between_each_draw_and_the_next_dispatch() {
    for flags in ["-c 23", "-c 23 --set adaptive=on", "-c 24"] {
        let (mut has_drawn, mut barriers_needed) = (false, 0);
        for call in calls(testing::shot(flags)) {
            if call.starts_with("glDrawArrays") || call.starts_with("glDrawElements") {
                has_drawn = true;
            } else if call.starts_with("glMemoryBarrier") && call.contains("SHADER_STORAGE") {
                barriers_needed += u32::from(std::mem::take(&mut has_drawn));
            }
            assert!(!(has_drawn && call.starts_with("glDispatchCompute")), "{flags}");
        }
        assert!(barriers_needed > 0, "{flags}: no dispatch followed a draw");
    }
}

#[test]
fn no_lesson_clears_or_binds_fills_or_reads_a_cube_map_by_direct_state_access() {
    let mut cube_maps_bound = 0;
    for lesson in lessons() {
        let calls = calls(cheap_shot(lesson));
        // An object appears as its number and label: `7 /* sky */`.
        let cube_maps: Vec<&str> = calls
            .iter()
            .filter_map(|call| call.strip_prefix("glBindTexture(GL_TEXTURE_CUBE_MAP, "))
            .map(|rest| rest.trim_end_matches(");"))
            .collect();
        cube_maps_bound += cube_maps.len();
        for call in &calls {
            let is_direct = ["glBindTextureUnit", "glTextureSubImage", "glGetTextureSubImage"]
                .iter()
                .any(|function| call.starts_with(function));
            let is_faulty = call.starts_with("glClearNamedFramebuffer")
                || is_direct && cube_maps.iter().any(|map| call.contains(map));
            assert!(!is_faulty, "{}: {call}", lesson.name);
        }
    }
    assert!(cube_maps_bound > 0 || lessons().len() == 1);
}
