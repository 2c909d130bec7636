//! Clicks and drags, on the narrow layout and on the wide one.

use glam::{UVec2, Vec2};

use crate::foundations::raster::diagram::PageArea;
use crate::foundations::raster::params::{Show, Stage};
use crate::foundations::raster::texture::Chequer;
use crate::foundations::raster::{
    RasterLesson, clipping_page, grid_page, params, pipeline_page, scanlines_page,
};
use crate::lesson::sketch::{Page, Pos2};
use crate::lesson::{Lesson, Settings};
use crate::testing::settings;

/// A lesson open on one page, in a picture whose pixels are points.
struct OpenPage {
    lesson: RasterLesson,
    settings: Settings,
    size: UVec2,
    area: PageArea,
}

impl OpenPage {
    fn both(page: &str) -> [Self; 2] {
        [UVec2::new(900, 720), UVec2::new(1280, 720)].map(|size| Self {
            lesson: RasterLesson { chequer: Chequer::new() },
            settings: settings(&format!("-c raster --set page={page}")),
            size,
            area: PageArea::new(Page::new(size)),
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
    for mut page in OpenPage::both("grid") {
        let diagram = grid_page::layout(page.area).0;
        let at = |x, y| diagram.point(Vec2::new(x, y));
        assert!(!page.drag(at(8.0, 8.0), at(1.0, 1.0)));
        assert!(page.drag(at(0.6, 0.7), at(-3.0, 4.25)));
        page.click(at(10.0, 2.5));
        let places = [1, 2]
            .map(|k| grid_page::HANDLES[k].each_ref().map(|param| page.settings.value(param)));
        assert_eq!(places, [[0.0, 4.25], [10.0, 2.5]]);
    }
}

#[test]
fn a_corner_turns_the_polygon_and_the_rest_of_the_grid_moves_the_row() {
    for mut page in OpenPage::both("scanlines") {
        let diagram = scanlines_page::grid(page.area);
        let at = |x, y| diagram.point(Vec2::new(x, y) + 9.0);
        assert!(page.drag(at(6.2, 5.1), at(-5.1, 6.2)) && page.drag(at(0.0, 1.5), at(0.0, -5.5)));
        assert_eq!(
            (page.settings.value(&params::TURN), page.settings.int(&scanlines_page::ROW)),
            (90.0, 3)
        );
    }
}

#[test]
fn the_clipped_polygon_is_moved_and_turned_from_above() {
    for mut page in OpenPage::both("clipping") {
        let diagram = clipping_page::figures(page.area)[0];
        let at = |x, y| diagram.point(Vec2::new(x, y));
        assert!(page.drag(at(0.3, 3.6), at(-1.0, 2.0)) && page.drag(at(0.4, 2.0), at(-1.0, 5.0)));
        page.click(clipping_page::cards(page.area)[1].center());
        let changed: [&dyn crate::lesson::AnyParam; 4] = [
            &clipping_page::ACROSS,
            &clipping_page::AHEAD,
            &params::TURN,
            &clipping_page::PLANES_DONE,
        ];
        assert_eq!(changed.map(|param| page.settings.value(param)), [-1.0, 2.0, 90.0, 2.0]);
    }
}

#[test]
fn a_click_chooses_a_stage_or_enlarges_a_buffer() {
    for mut page in OpenPage::both("pipeline") {
        let layout = pipeline_page::Layout::new(page.area);
        for (rect, expected) in [
            (layout.stages[1], (Stage::Cull, Show::Colour)),
            (layout.buffers[2], (Stage::Shade, Show::Overdraw)),
            (layout.buffers[2], (Stage::Shade, Show::Colour)),
        ] {
            page.click(rect.center());
            let chosen =
                (page.settings.chosen(&params::STAGE), page.settings.chosen(&params::SHOW));
            assert_eq!(chosen, expected);
        }
    }
}
