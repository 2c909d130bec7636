//! Selection, the buffer of numbers, and the mouse.

use super::*;

#[test]
fn selection_gives_the_drivers_records() -> Result<()> {
    let (calls, side) = scene("picking", 400)?;
    let (ours, theirs) = (Machine::run(&calls, side)?.selection, replay(&calls, side)?);
    assert_eq!((ours.hits(), theirs.hits), (2, 2));
    let expected = [1, 1 << 31, 1 << 31, 1, 2, 1 << 30, 1 << 30, 2, 1_u32];
    assert_eq!(ours.records, expected);
    for (found, expected) in theirs.records.into_iter().zip(expected) {
        assert!(found.abs_diff(expected) <= if expected > 2 { 256 } else { 0 }, "{found}");
    }
    assert_eq!(
        Machine::run(
            &[SelectBuffer(3), RenderMode(SELECT), PushName(7), dot(0.0), RenderMode(RENDER)],
            1
        )?
        .selection
        .hits(),
        -1
    );
    let pick =
        Machine::run(&[pick_matrix(Vec2::new(100.0, 300.0), 5.0, 400.0)], 400)?.state.matrices[0];
    assert_eq!(
        (pick.x_axis.x, pick.y_axis.y, pick.w_axis),
        (80.0, 80.0, Vec4::new(40.0, -40.0, 0.0, 1.0))
    );
    Ok(())
}

#[test]
fn the_buffer_of_numbers_sees_only_the_nearest_object() -> Result<()> {
    let bench = Bench::new("-c classic")?;
    for (x, y, number) in [(0.5, 0.5, 3), (0.2, 0.8, 1), (0.85, 0.2, 2), (1.0, 1.0, 0)] {
        let (calls, side) = scene(&format!("picking --set pick-x={x} --set pick-y={y}"), 64)?;
        assert_eq!(run(&bench, &calls, side)?.1[0], Answer::Pixels(vec![number]));
        assert_eq!(replay(&calls, side)?.answers[0][0], f32::from(number));
    }
    Ok(())
}

#[test]
fn clicks_add_and_delete_segments_and_drags_move_points() {
    let mut settings = settings("-c classic --set page=editor");
    // From the ridge, which is a corner and so deletes nothing, to an empty place.
    editor::click(&mut settings, Vec2::new(0.5, 0.85));
    editor::click(&mut settings, Vec2::new(0.91, 0.94));
    assert_eq!(
        [&params::SEGMENTS[7], &params::PEN].map(|param| settings.int(param)),
        [10_17_18_19, -1]
    );
    editor::click(&mut settings, Vec2::new(0.5, 0.16));
    assert_eq!([&params::SEGMENTS[0], &params::PEN].map(|param| settings.int(param)), [0, -1]);
    let ridge = editor::handle_at(&settings, Vec2::new(0.5, 0.85)).unwrap();
    for at in [[0.2, 0.55], [0.4, 7.0]] {
        editor::drag(&mut settings, ridge, at.into());
    }
    assert_eq!(
        [4, 5, 7].map(|slot| settings.int(&params::SEGMENTS[slot])),
        [4_11_08_20, 8_20_16_11, 8_20_18_19]
    );

    assert_eq!(
        [[0.3, 0.9], [0.5, 0.5]].map(|at| curves::handle_at(&settings, at.into())),
        [Some(1), None]
    );
    curves::drag(&mut settings, 1, Vec2::new(0.6, 2.0));
    assert_eq!(params::CONTROLS[1].each_ref().map(|param| settings.real(param)), [1.0, 4.8]);
}
