//! The page: the box, and beside it the plot of the residual and the picked patch's pictures.

use glam::Vec2;

use super::inspect::Inspection;
use super::refine::Solution;
use crate::lesson::sketch::{Align2, Page, Plot, Rect, Sketch, ink, vec2};

const COLUMN: f32 = 262.0;
const HEIGHT: f32 = 688.0;
const GAP: f32 = 16.0;

pub struct Layout {
    /// A square.
    pub room: Rect,
    plot: Rect,
    plate: Rect,
    pub cube: Rect,
    pub disc: Rect,
}

impl Layout {
    pub fn new(page: Page) -> Self {
        let side = (page.rect.width() - COLUMN - 2.5 * GAP).min(HEIGHT - GAP);
        let whole = Rect::from_center_size(page.rect.center(), vec2(side + GAP + COLUMN, HEIGHT));
        let in_column = |x: f32, y: f32, width: f32, height: f32| {
            Rect::from_min_size(whole.right_top() + vec2(x - COLUMN, y), vec2(width, height))
        };
        let above = (HEIGHT - GAP - side) / 2.0;
        Self {
            room: Rect::from_min_size(whole.min + vec2(0.0, above), vec2(side, side)),
            plot: in_column(0.0, 0.0, COLUMN, 200.0),
            plate: in_column(0.0, 212.0, COLUMN, HEIGHT - 212.0),
            cube: in_column(11.0, 248.0, 240.0, 240.0),
            disc: in_column(101.0, 492.0, 150.0, 150.0),
        }
    }

    /// Everything but the three pictures, which go on top.
    pub fn draw(&self, sketch: &Sketch, solution: &Solution, sweep: usize, picked: &Inspection) {
        self.plot_residual(sketch, solution, sweep);
        let (patches, elements) = (solution.scene.patches.len(), solution.elements.len());
        let last = solution.last_sweep();
        let caption = format!("{patches} patches, {elements} elements, sweep {sweep} of {last}");
        sketch.text(self.room.center_bottom(), Align2::CENTER_TOP, 16.0, ink::QUIET, caption);

        sketch.painter.rect_filled(self.plate, 6, ink::GROUND);
        let title = format!("The hemicube of patch {}", picked.patch);
        sketch.text(self.plate.min + vec2(12.0, 8.0), Align2::LEFT_TOP, 16.0, ink::TEXT, title);
        let beside = self.disc.left_center() - vec2(89.0, 0.0);
        sketch.text(beside, Align2::LEFT_CENTER, 16.0, ink::TEXT, "Nusselt's\ndisc");
        let (sum, percent) = (picked.row_sum, 100.0 * picked.reciprocity_error);
        let figures = format!("row sum           {sum:7.3}\nreciprocity error {percent:6.1}%");
        let foot = self.plate.center_bottom() - vec2(0.0, 6.0);
        sketch.code(foot, Align2::CENTER_BOTTOM, 14.0, ink::QUIET, figures);
    }

    /// On a logarithmic scale the error falls along a line, fastest in the darkest channel.
    fn plot_residual(&self, sketch: &Sketch, solution: &Solution, shown: usize) {
        let end = solution.last_sweep().max(1).next_multiple_of(4);
        let labels = [0, 1, 2, 3, 4].map(|k| (k * end / 4, (k * end / 4).to_string()));
        let across = labels.each_ref().map(|(sweep, label)| (*sweep as f32, label.as_str()));
        let up = [(-7.0, "1e-7"), (-5.0, "1e-5"), (-3.0, "1e-3"), (-1.0, "0.1")];
        let plot = Plot::new(sketch, self.plot, "Residual after each sweep", &across, &up);
        for (channel, ink) in [(2, ink::BLUE), (1, ink::GREEN), (0, ink::RED)] {
            let value = |sweep: usize| {
                let residual = solution.sweeps[sweep].residual[channel] as f32;
                Vec2::new(sweep as f32, residual.log10())
            };
            plot.curve((0..solution.sweeps.len()).map(value), ink);
            if value(shown).y >= -7.0 {
                sketch.dot(plot.point(value(shown)), 4.0, ink);
            }
        }
    }
}
