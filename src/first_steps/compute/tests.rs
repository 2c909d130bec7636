use anyhow::Result;
use glam::{UVec2, Vec2};

use super::*;
use crate::testing::{Bench, Image, assert_near, linear};

/// What the two dispatches leave in the buffer and in the image.
fn run(flags: &str) -> Result<(Vec<Seed>, Image)> {
    let bench = Bench::new(&format!("-c compute {flags}"))?;
    let mut lesson = Compute::new(&bench.gl)?;
    lesson.draw(&bench.frame())?;
    bench.gl.barrier(&[gl::BUFFER_UPDATE_BARRIER_BIT, gl::TEXTURE_UPDATE_BARRIER_BIT]);
    Ok((lesson.seeds.get_sub_data(MOST_SEEDS as usize), Image::read(&lesson.image, 0)?))
}

#[test]
fn each_invocation_places_its_seed_and_the_spare_ones_write_nothing() -> Result<()> {
    let (seeds, _) = run("--set seeds=70 --set twist=135 --set angle=90")?;
    for (i, seed) in (0_u16..).zip(seeds) {
        let (radius, turn) =
            (((f32::from(i) + 0.5) / 70.0).sqrt(), f32::from((90 + 135 * i) % 360));
        let expected =
            if i < 70 { 0.92 * radius * Vec2::from_angle(turn.to_radians()) } else { Vec2::ZERO };
        assert_near(seed.position, expected, 1e-3);
    }
    Ok(())
}

#[test]
fn each_texel_has_the_colour_of_its_nearest_seed() -> Result<()> {
    let (seeds, image) = run("--set seeds=30")?;
    let mut checked = 0;
    for (texel, colour) in image.iter().step_by(37) {
        let point = 2.0 * (texel.as_vec2() + 0.5) / SIDE as f32 - 1.0;
        let mut by_distance: Vec<(f32, Seed)> =
            seeds[..30].iter().map(|it| (it.position.distance(point), *it)).collect();
        by_distance.sort_by(|a, b| a.0.total_cmp(&b.0));
        let [(first, seed), (second, _), ..] = by_distance[..] else { unreachable!() };
        if second - first > 0.02 && point.length() < 0.97 {
            assert_near(
                linear(colour),
                seed.colour.truncate() / (1.0 + 30.0 * first * first),
                0.006,
            );
            checked += 1;
        }
    }
    assert!(checked > 4000, "{checked}");
    Ok(())
}

#[test]
fn groups_of_any_size_paint_the_same_image_and_tile_it() -> Result<()> {
    let (_, plain) = run("--set seeds=5")?;
    assert_eq!(run("--set seeds=5 --set group-side=12")?.1.differences(&plain, 0.0), []);

    let (_, marked) = run("--set seeds=5 --set group-side=12 --set show-groups=on")?;
    let is_odd = |texel: UVec2| (texel / 12).element_sum() % 2 == 1;
    let changed = marked.differences(&plain, 0.0);
    assert!(changed.iter().copied().all(is_odd));
    assert_eq!(changed.len(), plain.iter().filter(|it| is_odd(it.0)).count());
    Ok(())
}

#[test]
fn each_dispatch_is_followed_by_the_barrier_for_what_reads_it_next() -> Result<()> {
    let (outcome, trace) = crate::testing::gl().trace(|| run("--set seeds=1"));
    outcome?;
    let calls: Vec<String> = trace.sections.into_iter().flat_map(|section| section.calls).collect();
    let pairs = calls.windows(2).filter(|pair| pair[0].starts_with("glDispatchCompute"));
    assert_eq!(
        Vec::from_iter(pairs.map(|pair| pair.join(" "))),
        [
            "glDispatchCompute(1, 1, 1); glMemoryBarrier(GL_SHADER_STORAGE_BARRIER_BIT);",
            "glDispatchCompute(16, 16, 1); glMemoryBarrier(GL_TEXTURE_FETCH_BARRIER_BIT);"
        ]
    );
    Ok(())
}
