//! A moving camera smears a still scene by the amount that geometry gives.

use anyhow::Result;
use glam::{UVec2, Vec2, vec2};

use crate::geometry::camera::Camera;
use crate::testing::*;

const SMALL: &str = "-c 25 --set tess=4 --set mirror-size=64 --set shadow-size=128 --set phase=0";

#[test]
fn the_mirrors_edge_covers_each_pixel_for_the_share_of_the_time_that_geometry_gives() -> Result<()>
{
    let mut capturer = Capturer::floats(160, 120);
    for shutter in [360.0_f32, 120.0] {
        let sum = capturer.show(&format!(
            "{SMALL} --eye -14,0,0 --set aperture=4 --set samples=32 --set camera-orbit=on \
             --set motion-blur=on --set frame-time=0.5 --set shutter={shutter} --view accumulator"
        ))?;
        // The column of the mirror's left edge, so many seconds before the shutter closes.
        let column = |seconds: f32| {
            let edge = Vec2::from_angle((30.0 * seconds).to_radians()).rotate(vec2(1.5, 1.2));
            80.0 - 60.0 / Camera::HALF_HEIGHT * edge.y / (14.0 + edge.x)
        };
        let columns =
            Vec::from_iter((0..32).map(|i| column(0.5 * shutter / 360.0 * i as f32 / 32.0)));
        assert!(columns[0] - columns[31] > shutter / 30.0);

        // This high up, there is only the backdrop on the left and the empty mirror on the right.
        let red = |x: u32| sum.at(UVec2::new(x, 110)).x;
        for x in 15..50 {
            // A rendering covers the part of the pixel that lies right of its edge.
            let covered = columns.iter().map(|edge| (x as f32 + 1.0 - edge).clamp(0.0, 1.0));
            let found = (red(x) - red(5)) / (red(60) - red(5));
            assert_near(found, covered.sum::<f32>() / 32.0, 0.08);
        }
    }
    Ok(())
}

#[test]
fn a_carried_camera_sees_what_one_that_is_put_there_by_hand_does() -> Result<()> {
    let mut capturer = Capturer::floats(64, 48);
    // Three seconds are a quarter of the orbit.
    let moving = "--set camera-orbit=on --time 3";
    for (carried, by_hand) in [
        (format!("--eye 4,13,4 --target 0,1,0 {moving}"), "--eye -12,5,4 --target 0,1,0"),
        ("--eye 4,12,4 --set camera-turn=90".into(), "--eye -12,4,4"),
        (format!("--eye 0,0,14 {moving}"), "--eye 0,0,14 --set roll=90"),
    ] {
        for view in ["final", "normals"] {
            let mut show = |flags: &str| {
                capturer.show(&format!("{SMALL} --set samples=2 --view {view} {flags}"))
            };
            let differences = show(&carried)?.differences(&show(by_hand)?, 0.01);
            assert!(differences.len() < 4, "{carried}, {view}: {differences:?}");
        }
    }
    Ok(())
}
