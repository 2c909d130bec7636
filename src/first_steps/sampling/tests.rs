use anyhow::Result;
use glam::{Vec2, Vec3, vec2, vec3};
use image::RgbImage;

use super::*;
use crate::files::Existing;
use crate::files::picture::{self, Format};
use crate::testing::{self, Capturer, assert_near};

const FLOOR_TINT: Vec3 = vec3(0.72, 0.74, 0.82);

/// The colours at these points, with a texture of 2 × 2: red and green below, blue and white above.
fn colours<const N: usize>(flags: &str, points: [Vec3; N]) -> Result<[Vec3; N]> {
    let (folder, rows) =
        (tempfile::tempdir()?, [[0, 0, 255, 255, 255, 255], [255, 0, 0, 0, 255, 0]]);
    let paths = [folder.path().join("four.png")];
    picture::save(
        &RgbImage::from_raw(2, 2, rows.concat()).unwrap(),
        &paths[0],
        Format::Png,
        Existing::Keep,
    )?;
    let mut shot = testing::shot(&format!("-c sampling --set texels=2 --set msaa=1 {flags}"));
    shot.settings.set_assets(Assets::open(&paths, None)?);
    let image = Capturer::floats(1001, 801).show_shot(&shot)?;
    Ok(points.map(|point| image.at_point(&shot.settings.viewpoint(image.size), point).truncate()))
}

fn on_pane(at: Vec2) -> Vec3 {
    vec3(2.0 * at.x - 1.0, 0.0, 2.0 * at.y)
}

#[test]
fn nearest_takes_one_texel_and_linear_mixes_four() -> Result<()> {
    let points = [vec2(0.375, 0.375), vec2(0.625, 0.25), vec2(0.25, 0.75)].map(on_pane);
    assert_eq!(
        colours("--set blend=off --set filter=nearest", points)?,
        [Vec3::X, Vec3::Y, Vec3::Z]
    );
    // The texels' centres are at 0.25 and 0.75, so the first point has weights 9, 3, 3 and 1 in 16.
    let expected = [vec3(10.0, 4.0, 4.0) / 16.0, vec3(0.25, 0.75, 0.0), Vec3::Z];
    for (found, expected) in colours("--set blend=off", points)?.into_iter().zip(expected) {
        assert_near(found, expected, 0.01);
    }
    Ok(())
}

#[test]
fn each_wrap_mode_finds_its_own_texel_outside_the_picture() -> Result<()> {
    // With three tiles of 10 units, these are s = 1.25 and s = 1.75 at t = 0.25.
    let points = [vec3(7.5, -2.5, 0.0), vec3(12.5, -2.5, 0.0)];
    for (wrap, texels) in
        [("repeat", [Vec3::X, Vec3::Y]), ("mirror", [Vec3::Y, Vec3::X]), ("clamp", [Vec3::Y; 2])]
    {
        let found = colours(
            &format!("--eye=0,-1,50 --set repeats=3 --set filter=nearest --set wrap={wrap}"),
            points,
        )?;
        assert_eq!(found, texels.map(|texel| texel * FLOOR_TINT), "{wrap}");
    }
    Ok(())
}

#[test]
fn far_away_mipmaps_give_the_mean_of_the_texels() -> Result<()> {
    let flags = "--eye=0,-150,8 --set repeats=99 --set filter=nearest";
    let points = [vec3(7.0, 1.0, 0.0), vec3(-9.0, 6.0, 0.0)];
    for found in colours(flags, points)? {
        assert_near(found, 0.5 * FLOOR_TINT, 0.004);
    }
    for found in colours(&format!("{flags} --set mipmaps=off"), points)? {
        assert!([Vec3::X, Vec3::Y, Vec3::Z, Vec3::ONE].contains(&(found / FLOOR_TINT)), "{found}");
    }
    Ok(())
}

#[test]
fn the_pane_is_mixed_with_what_is_behind_it_by_its_alpha() -> Result<()> {
    let [found] =
        colours("--eye=0,-9,1 --set filter=nearest --set opacity=0.3", [on_pane(vec2(0.25, 0.8))])?;
    assert_near(found, 0.3 * Vec3::Z + 0.7 * BACKGROUND.truncate(), 1e-5);
    Ok(())
}
