//! Strips against segments, and dots against the vertices that they stand for.

use anyhow::Result;
use glam::{Mat4, Vec3};

use super::{dots, multi_draw};
use crate::scene::inspect::NORMALS_PROGRAM;
use crate::scene::nets;
use crate::testing::surfaces::{object, random_patches, square};
use crate::testing::*;

#[test]
fn multi_draw_gives_the_same_pixels_by_other_calls() -> Result<()> {
    let mut capturer = Capturer::floats(160, 120);
    let flags = "-c 16 --set tess=4 --set msaa=1";
    let (segments, before) = gl().trace(|| capturer.show(flags));
    let (strips, after) = gl().trace(|| capturer.show(&format!("{flags} --set multi-draw=on")));
    let (strips, before, after) = (strips?, before.to_string(), after.to_string());
    assert!(strips.count(|pixel| pixel.x == 0.0 && pixel.y > 0.5) > 500);
    assert_eq!(strips.differences(&segments?, 0.0), []);
    assert!(before.contains("(GL_LINES") && !before.contains("glMultiDraw"));
    assert!(!after.contains("(GL_LINES"));
    assert_eq!(after.matches("glMultiDrawArrays(GL_LINE_STRIP, data, data, 128)").count(), 2);
    Ok(())
}

#[test]
fn strips_match_segments_at_unequal_degrees_in_both_layouts() -> Result<()> {
    let bench = Bench::new("-c 16 --book --set nets=on")?;
    let matrix = Mat4::from_scale(Vec3::splat(0.3));
    for patches in random_patches(&mut Random::seeded(16), [2, 5], 4)?.1 {
        let scene = bench.scene(&[object(patches, matrix)])?;
        scene.transforms.load_view(&bench.frame().viewpoint());
        scene.transforms.load_model(matrix);
        let segments =
            bench.draw(|frame| nets::draw(frame, &scene.surfaces[0], &frame.setup(&nets::NET)))?;
        let strips = bench.draw(|frame| multi_draw::draw_nets(frame, &scene.surfaces[0]))?;
        assert!(strips.count(|pixel| pixel.w > 0.0) > 300);
        assert_eq!(strips.differences(&segments, 0.0), []);
    }
    Ok(())
}

#[test]
fn each_vertex_becomes_a_dot_of_the_chosen_size() -> Result<()> {
    let mut bench = Bench::new("-c 16 --book --set dots=on --set tess=3")?;
    let scene = bench.scene(&[square(Vec3::ZERO, Vec3::Z, 1.0)])?;
    for size in [1, 3, 6] {
        bench.settings.assign("dot-size", &size.to_string())?;
        let picture = bench.draw(|frame| {
            let _dots = dots::if_wanted(frame);
            scene.draw(frame, &frame.viewpoint(), &NORMALS_PROGRAM, &[])
        })?;
        assert_eq!(picture.count(|pixel| pixel.w > 0.0), 16 * size * size);
    }
    Ok(())
}
