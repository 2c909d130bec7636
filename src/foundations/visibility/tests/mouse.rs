//! Clicks, drags and keys, and the labels' places.

use anyhow::Result;
use glam::{UVec2, Vec2};

use super::super::canvas::LabelPlacer;
use super::super::figures::Layout;
use super::super::handles::{self, Handle, Picker};
use super::super::params::{OBJECT, PROBE_X, PROBE_Y};
use super::super::partition::{BUILT, DRAWN};
use super::super::{VisibilityLesson, crowd, eye, plan};
use crate::lesson::sketch::{Page, Pos2, Rect, pos2, project, vec2};
use crate::testing;

const SIZE: UVec2 = UVec2::new(900, 720);

fn share(at: Pos2) -> Vec2 {
    Vec2::new(at.x / 900.0, 1.0 - at.y / 720.0)
}

#[test]
fn a_click_moves_the_probe_or_chooses_an_object() -> Result<()> {
    let (page, lesson) =
        (Page::new(SIZE), VisibilityLesson::create(&testing::gl(), &Default::default())?);
    let mut settings = testing::settings("-c visibility --set page=locate");
    let at = plan::on_plan(Layout::new(page, &settings).aside, [-2.0, 3.5, 0.0].into());
    lesson.click(&mut settings, share(at), SIZE);
    assert_eq!([settings.value(&PROBE_X), settings.value(&PROBE_Y)], [-2.0, 3.5]);

    let mut settings = testing::settings("-c visibility --set page=bounds");
    let rect = Layout::new(page, &settings).picture;
    let observer = eye::of_page(&settings, page.region(rect).size);
    let at = project(&observer, rect, crowd::place(&settings, 77).translation.as_vec3());
    lesson.click(&mut settings, share(at.unwrap()), SIZE);
    assert_eq!(settings.int(&OBJECT), 77);
    Ok(())
}

#[test]
fn every_handle_is_where_it_is_drawn_and_follows_the_mouse() -> Result<()> {
    let (page, lesson) =
        (Page::new(SIZE), VisibilityLesson::create(&testing::gl(), &Default::default())?);
    for name in ["order", "rays", "locate", "boolean", "bounds --set pan=on --time 2"] {
        let start = testing::settings(&format!("-c visibility --set page={name}"));
        assert_eq!(lesson.handle_at(&start, Vec2::splat(0.02), SIZE), None);
        for (number, &handle) in handles::of_page(&start).iter().enumerate() {
            let place = |settings: &_| Picker::new(settings, page).place(settings, handle).unwrap();
            assert_eq!(lesson.handle_at(&start, share(place(&start)), SIZE), Some(number));

            // Dragged to where other settings would draw it, it must arrive there.
            let elsewhere = match handle.0 {
                Handle::Eye => "--eye=-7,3,4",
                Handle::Gaze => "--set glance=70",
                Handle::Probe => "--set probe-x=-1 --set probe-y=2",
                Handle::Lamp => "--set lamp-x=2 --set lamp-y=-3",
                Handle::Beam => "--set shift=1.5",
                Handle::Camera => "--set heading=100 --set distance=2",
                Handle::FarPlane => "--set far=4.5",
            };
            let flags = format!("-c visibility --set page={name} {elsewhere}");
            let (goal, mut moved) = (place(&testing::settings(&flags)), start.clone());
            assert!(goal.distance(place(&start)) > 20.0, "{handle:?} on {name}");
            lesson.drag(&mut moved, number, share(goal), SIZE);
            assert!(place(&moved).distance(goal) < 0.5, "{handle:?} on {name}");

            lesson.drag(&mut moved, number, Vec2::new(-3.0, 9.0), SIZE);
            assert!(
                moved.eye.is_finite() && moved.values().iter().all(|(_, value)| value.is_finite())
            );
        }
    }
    Ok(())
}

#[test]
fn the_first_step_back_takes_a_node_or_a_piece_away() {
    for (key, slider) in [("B", &BUILT), ("-", &DRAWN)] {
        // Five pieces, each in a node of its own.
        let mut settings = testing::settings("-c visibility --book --set scene=four-walls");
        for left in [4, 3, 2, 1, 0, 0] {
            assert!(settings.press(key));
            assert_eq!(settings.int(slider), left);
        }
    }
}

#[test]
fn labels_of_one_point_keep_off_each_other_and_a_line_and_stay_on_the_board() {
    let area = Rect::from_min_size(Pos2::ZERO, vec2(300.0, 300.0));
    let line = [pos2(0.0, 20.0), pos2(300.0, 20.0)];
    let mut placer = LabelPlacer { area, taken: Vec::new(), lines: vec![line] };
    let labels =
        [(); 8].map(|()| placer.place(pos2(150.0, 30.0), vec2(0.0, -1.0), vec2(24.0, 18.0)));
    assert!(labels[0].top() > 20.0);
    for (number, label) in labels.iter().enumerate() {
        assert!(area.contains_rect(*label));
        assert!(labels[..number].iter().all(|earlier| !earlier.intersects(*label)));
    }
}
