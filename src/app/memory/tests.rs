//! Stepping down, for the budget and for a driver that really is out of memory.

use anyhow::anyhow;
use glam::UVec2;

use super::*;
use crate::files::sources::Sources;
use crate::gl::{self, Texture};
use crate::testing;

/// Draws within a budget, and returns the notice and the MiB in use.
fn fitted(flags: &str, budget: u32) -> Result<(Option<String>, u64)> {
    let gl = testing::gl();
    let mut renderer = Renderer::new(&gl, &Sources::shaders(None));
    renderer.memory_budget = budget;
    let mut shot = testing::shot(&format!("--set tess=3 {flags}"));
    let (outcome, notice) = renderer.within_memory(&mut shot, |renderer, shot| {
        renderer.render(shot, UVec2::splat(64)).map(drop)
    });
    outcome.map(|()| (notice, gl.memory_used() >> 20))
}

#[test]
fn a_cards_values_are_lowered_until_they_fit_the_budget() -> Result<()> {
    // A mirror of 2048² texels takes 32 MiB with its depths, one of 1024² takes 8, and the atlas 5⅓.
    assert_eq!(fitted("-c 20 --quality card", 40)?, (None, 37));
    let notice =
        "stepped down to mirror-size=1024, msaa=4 to keep within 30 MiB of graphics memory";
    assert_eq!(fitted("-c 20 --quality card", 30)?, (Some(notice.into()), 13));
    assert_eq!(testing::gl().memory_used(), 0);
    Ok(())
}

#[test]
fn the_budget_refuses_nothing_and_leaves_the_users_and_the_books_values() -> Result<()> {
    let (notice, used) = fitted("-c 20 --quality card", 1)?;
    let notice = notice.unwrap();
    assert!(
        notice.contains("mirror-size=288") && notice.ends_with("still takes 6 MiB"),
        "{notice}"
    );
    assert_eq!(used, 6);
    assert_eq!(fitted("-c 20 --quality card --set mirror-size=2048 --set msaa=8", 1)?, (None, 37));
    assert_eq!(fitted("-c 20 --book", 1)?, (None, 13));
    assert_eq!(fitted("-c 20 --quality software", 1)?, (None, 8));
    Ok(())
}

#[test]
fn a_driver_that_is_out_of_memory_gets_ever_less_and_at_last_an_error() {
    let mut renderer = Renderer::new(&testing::gl(), &Sources::shaders(None));
    for (room, expected) in
        [(640, Some("mirror-size=512")), (288, Some("mirror-size=288")), (100, None)]
    {
        let mut shot = testing::shot("-c 20 --quality card");
        let (outcome, notice) = renderer.within_memory(&mut shot, |_, shot| {
            match shot.settings.int(&crate::chapters::ch20_mirror::mirror::SIZE) <= room {
                true => Ok(()),
                false => Err(anyhow!("0x0505")
                    .context(OutOfMemory::InTheDriver)
                    .context("cannot allocate")),
            }
        });
        let notice = notice.unwrap();
        assert!(notice.ends_with("because the graphics driver is out of memory"), "{notice}");
        match expected {
            Some(value) => assert!(outcome.is_ok() && notice.contains(value), "{notice}"),
            None => testing::assert_refused(outcome, "try a smaller --size"),
        }
    }
}

#[test]
fn the_drivers_own_error_is_known_as_a_lack_of_memory() {
    // Eight terabytes, within the sizes that OpenGL 4.5 promises.
    let extent = glam::UVec3::new(16384, 16384, 2048);
    let texture =
        Texture::storage(&testing::gl(), "vast", gl::TEXTURE_2D_ARRAY, gl::RGBA32F, extent, 1);
    assert_eq!(texture.err().unwrap().downcast_ref(), Some(&OutOfMemory::InTheDriver));
    assert_eq!(testing::gl().memory_used(), 0);
}
