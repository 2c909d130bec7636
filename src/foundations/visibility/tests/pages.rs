//! Whole pages, as the renderer draws them.

use std::time::Instant;

use anyhow::Result;
use glam::UVec2;

use super::super::VisibilityLesson;
use super::super::figures::Layout;
use super::super::params::{LAMP_X, PROBE_X};
use crate::lesson::sketch::Page;
use crate::testing::{self, Bench, Capturer, Image};

/// `words` are flags, or values to set.
fn show(capturer: &mut Capturer, words: &str) -> Result<Image> {
    let flag =
        |word: &str| format!(" {}{word}", if word.starts_with("--") { "" } else { "--set " });
    let flags = words.split(' ').map(flag).collect::<String>();
    capturer.show(&format!("-c visibility --set msaa=1{flags}"))
}

fn count(capturer: &mut Capturer, words: &str, view: &str) -> Result<usize> {
    Ok(show(capturer, &format!("{words} --view={view}"))?.count(|pixel| pixel.x > 0.5))
}

#[test]
fn the_direction_rule_fails_in_perspective_only() -> Result<()> {
    let mut capturer = Capturer::bytes(180, 144);
    let scene = "scene=four-walls rule=first lens=70 glance=-24 --eye=1,-3,1";
    for (choices, is_right) in [
        ("order=position", true),
        ("order=position front-first=on", true),
        ("order=direction", false),
        ("order=direction front-first=on", false),
        ("order=direction parallel=on", true),
        ("order=position parallel=on", true),
    ] {
        let words = format!("{scene} {choices}");
        assert!(count(&mut capturer, &words, "painted")? > 500, "{choices}");
        let painted = show(&mut capturer, &format!("{words} --view=painted"))?;
        let z_buffer = show(&mut capturer, &format!("{words} --view=z-buffer"))?;
        // A cut's new corner is snapped to the subpixel grid, which can move an edge past a pixel's
        // centre. That pixel then shows what its neighbour does. No other may differ.
        let is_wrong = |&(at, shown): &(UVec2, glam::Vec4)| {
            let around = [(0, 0), (1, 0), (-1, 0), (0, 1), (0, -1)];
            let near = around.map(|step| at.saturating_add_signed(step.into()));
            near.into_iter().all(|near| z_buffer.at(near.min(painted.size - 1)) != shown)
        };
        let (wrong, differing) =
            (painted.iter().filter(is_wrong).count(), count(&mut capturer, &words, "difference")?);
        match is_right {
            true => assert!(wrong == 0 && differing <= 1, "{choices}: {wrong}, {differing}"),
            false => assert!(wrong > 0 && differing > 50, "{choices}: {wrong}, {differing}"),
        }
    }
    Ok(())
}

#[test]
fn glass_blended_from_the_front_looks_as_it_does_from_the_back() -> Result<()> {
    let (mut capturer, size) = (Capturer::floats(180, 144), UVec2::new(180, 144));
    let back = show(&mut capturer, "opacity=0.5")?;
    let front = show(&mut capturer, "opacity=0.5 front-first=on")?;
    let (page, settings) = (Page::new(size), testing::settings("-c visibility"));
    let picture = Layout::new(page, &settings).picture;
    let below_the_caption = page.region(picture.with_min_y(picture.top() + 50.0));
    assert!(!front.differences(&back, 1e-4).into_iter().any(|at| below_the_caption.contains(at)));
    Ok(())
}

#[test]
fn each_pages_views_hold_its_own_scene_and_agree() -> Result<()> {
    let mut capturer = Capturer::bytes(180, 144);
    // The greatest number that can be seen: walls, the ring's faces, two boxes' faces, objects.
    for (page, most) in
        [("rays", 12..=12), ("locate", 50..=60), ("boolean", 7..=12), ("bounds", 61..=90)]
    {
        // What belongs to the page `order` must have no say.
        let words = format!("page={page} count=90 field=50 drawn=0 built=0 order=direction");
        let painted = show(&mut capturer, &format!("{words} --view=painted"))?;
        let greatest = painted.iter().map(|(_, pixel)| pixel.x as u32).max().unwrap();
        assert!(most.contains(&greatest), "{page}: {greatest}");
        // OpenGL snaps vertices to its grid, where cuts and rays do not. Culling moves nothing.
        let allowed = if page == "bounds" { 0 } else { painted.count(|_| true) / 1000 };
        assert!(count(&mut capturer, &words, "difference")? <= allowed, "{page}");
    }
    Ok(())
}

#[test]
fn more_rays_smooth_the_edges() -> Result<()> {
    let mut capturer = Capturer::floats(135, 108);
    let mut error = |samples: u32, best: &Image| {
        let image = show(&mut capturer, &format!("page=rays msaa={samples}"))?;
        let page = Page::new(UVec2::new(135, 108));
        let picture = Layout::new(page, &testing::settings("-c visibility")).picture;
        let inner = page.region(picture.with_min_y(picture.top() + 50.0));
        let pixels = image.iter().filter(|&(at, _)| inner.contains(at));
        anyhow::Ok(pixels.map(|(at, pixel)| pixel.distance_squared(best.at(at))).sum::<f32>())
    };
    let best = show(&mut Capturer::floats(135, 108), "page=rays msaa=16")?;
    // Four independent samples would leave a quarter of the variance.
    assert!(error(4, &best)? < error(1, &best)? / 4.0);
    Ok(())
}

#[test]
fn rays_cast_in_pieces_end_in_the_same_picture_which_is_then_kept() -> Result<()> {
    let mut bench =
        Bench::sized("-c visibility --set page=rays --set msaa=2", UVec2::new(135, 108))?;
    let create = || VisibilityLesson::create(&testing::gl(), &Default::default());
    let whole = {
        create()?.draw(&bench.frame())?;
        Image::read(bench.target.colour()?, 0)?
    };
    let mut lesson = create()?;
    bench.host.deadline = Some(Instant::now());
    let mut is_unfinished = |bench: &Bench| {
        lesson.draw(&bench.frame())?;
        anyhow::Ok(bench.host.progress.take().is_some())
    };
    while is_unfinished(&bench)? {}
    assert_eq!(Image::read(bench.target.colour()?, 0)?.differences(&whole, 0.0), []);

    bench.settings.set(&PROBE_X, 0.0);
    assert!(!is_unfinished(&bench)?, "the probe is not in the cast picture");
    bench.settings.set(&LAMP_X, 3.0);
    while is_unfinished(&bench)? {}
    assert!(Image::read(bench.target.colour()?, 0)?.differences(&whole, 0.05).len() > 500);
    bench.gl.check()
}

#[test]
fn every_page_draws_its_extremes_and_forgets_what_came_before() -> Result<()> {
    let mut capturer = Capturer::floats(60, 48);
    let mut show = |words: &str| show(&mut capturer, &format!("count=12 {words}"));
    let first = show("page=bounds")?;
    for words in [
        "page=order scene=teapot built=3 parallel=on --eye=0,0,9",
        "page=rays scene=teapot",
        "page=locate probe-x=5",
        "page=boolean operation=intersection shift=5",
        "page=boolean operation=union shift=-5",
        "page=bounds volume=sphere test=edges field=120 seed=9",
        "page=object volume=sphere field=5 near=3 far=3.5 reference=corner",
        "page=object volume=aligned test=axes object=599 heading=180",
    ] {
        assert_eq!(show(words)?.count(|pixel| !pixel.is_finite()), 0, "{words}");
    }
    assert_eq!(show("page=bounds")?.differences(&first, 0.0), []);
    Ok(())
}
