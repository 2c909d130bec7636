//! Clicks and drags, on the narrow sheet and on the wide one.

use glam::{UVec2, Vec2};

use crate::foundations::raster::paper::Sheet;
use crate::foundations::raster::texture::Chequer;
use crate::foundations::raster::{RasterLesson, grid, overview, params, planes, rows};
use crate::lesson::sketch::{Page, Pos2};
use crate::lesson::{Choice, Lesson, Settings};
use crate::testing::settings;

/// A lesson open on one page, in a picture whose pixels are points.
struct Desk {
    lesson: RasterLesson,
    settings: Settings,
    size: UVec2,
    sheet: Sheet,
}

impl Desk {
    fn both(page: &str) -> [Self; 2] {
        [UVec2::new(900, 720), UVec2::new(1280, 720)].map(|size| Self {
            lesson: RasterLesson { chequer: Chequer::new() },
            settings: settings(&format!("-c raster --set page={page}")),
            size,
            sheet: Sheet::new(Page::new(size)),
        })
    }

    fn share(&self, at: Pos2) -> Vec2 {
        Vec2::new(at.x, self.size.y as f32 - at.y) / self.size.as_vec2()
    }

    fn click(&mut self, at: Pos2) {
        let at = self.share(at);
        self.lesson.click(&mut self.settings, at, self.size);
    }

    /// Returns whether there was a handle to take.
    fn drag(&mut self, from: Pos2, to: Pos2) -> bool {
        let (from, to) = (self.share(from), self.share(to));
        let handle = self.lesson.handle_at(&self.settings, from, self.size);
        handle.map(|handle| self.lesson.drag(&mut self.settings, handle, to, self.size)).is_some()
    }
}

#[test]
fn the_grids_handles_follow_the_mouse_as_far_as_its_border() {
    for mut desk in Desk::both("grid") {
        let paper = grid::layout(desk.sheet).0;
        let at = |x, y| paper.point(Vec2::new(x, y));
        assert!(!desk.drag(at(8.0, 8.0), at(1.0, 1.0)));
        assert!(desk.drag(at(0.6, 0.7), at(-3.0, 4.25)));
        desk.click(at(10.0, 2.5));
        let places = [&grid::A_X, &grid::A_Y, &grid::B_X, &grid::B_Y];
        assert_eq!(places.map(|param| desk.settings.value(param)), [0.0, 4.25, 10.0, 2.5]);
    }
}

#[test]
fn a_corner_turns_the_polygon_and_the_rest_of_the_grid_moves_the_row() {
    for mut desk in Desk::both("scanlines") {
        let paper = rows::grid(desk.sheet);
        let at = |x, y| paper.point(Vec2::new(x, y) + 9.0);
        assert!(desk.drag(at(6.2, 5.1), at(-5.1, 6.2)) && desk.drag(at(0.0, 1.5), at(0.0, -5.5)));
        assert_eq!(
            [&rows::TURN as &dyn crate::lesson::AnyParam, &rows::ROW]
                .map(|param| desk.settings.value(param)),
            [90.0, 3.0]
        );
    }
}

#[test]
fn the_clipped_polygon_is_moved_and_turned_from_above() {
    for mut desk in Desk::both("clipping") {
        let paper = planes::figures(desk.sheet)[0];
        let at = |x, y| paper.point(Vec2::new(x, y));
        assert!(desk.drag(at(0.3, 3.6), at(-1.0, 2.0)) && desk.drag(at(0.4, 2.0), at(-1.0, 5.0)));
        desk.click(planes::cards(desk.sheet)[1].center());
        let changed: [&dyn crate::lesson::AnyParam; 4] =
            [&planes::ACROSS, &planes::AHEAD, &rows::TURN, &planes::PLANES_DONE];
        assert_eq!(changed.map(|param| desk.settings.value(param)), [-1.0, 2.0, 90.0, 2.0]);
    }
}

#[test]
fn a_click_chooses_a_stage_or_enlarges_a_buffer() {
    for mut desk in Desk::both("pipeline") {
        let layout = overview::Layout::new(desk.sheet);
        for (rect, expected) in [
            (layout.stages[1], ["cull", "colour"]),
            (layout.buffers[2], ["shade", "overdraw"]),
            (layout.buffers[2], ["shade", "colour"]),
        ] {
            desk.click(rect.center());
            let chosen = [
                desk.settings.chosen(&params::STAGE).name(),
                desk.settings.chosen(&params::SHOW).name(),
            ];
            assert_eq!(chosen, expected);
        }
    }
}
