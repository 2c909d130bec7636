//! The lettering: captions, the matrices, the model's moves and the picked pixel's numbers.

use glam::{Mat4, Vec3, Vec4};

use super::layout::Layout;
use super::model;
use super::observer::{AXES, Observer};
use super::viewing::{Pick, Viewing};
use crate::foundations::shared::{caption, point_in};
use crate::lesson::sketch::{Align2, Color32, Pos2, Rect, Sketch, ink, vec2};
use crate::lesson::{Choice, Settings};

pub struct Figures<'a> {
    pub layout: &'a Layout,
    pub viewing: &'a Viewing,
    pub observer: &'a Observer,
    pub pick: Option<&'a Pick>,
    pub step: f32,
}

impl Figures<'_> {
    pub fn draw(&self, sketch: &Sketch, settings: &Settings) {
        self.outside(&sketch.clipped(self.layout.observer));
        self.device(sketch);
        self.strip(sketch);
        self.matrices(sketch);
        for (rect, (kind, share)) in self.layout.moves.into_iter().zip(model::moves(settings)) {
            sketch.fill(rect, ink::GROUND);
            sketch.fill(rect.with_max_x(rect.left() + share * rect.width()), ink::FAINT);
            sketch.text(rect.center(), Align2::CENTER_CENTER, 15.0, ink::TEXT, kind.name());
        }
    }

    fn outside(&self, sketch: &Sketch) {
        let (rect, chain) = (self.layout.observer, &self.viewing.chain);
        let place = |clip: Vec4| {
            (clip.z.abs() < clip.w).then(|| point_in(rect, 0.5 + 0.5 * clip.project().truncate()))
        };
        for (tip, (name, ink)) in self.observer.tips().into_iter().zip(AXES) {
            if let Some(at) = place(tip) {
                sketch.text(at + vec2(4.0, 0.0), Align2::LEFT_BOTTOM, 17.0, ink, name);
            }
        }
        if let Some(at) = chain.eye.and_then(|eye| place(self.observer.clip(eye))) {
            sketch.dot(at, 4.5, ink::TEXT);
            sketch.text(at - vec2(0.0, 8.0), Align2::CENTER_BOTTOM, 16.0, ink::TEXT, "eye");
        }
        let surface = self.pick.and_then(|pick| pick.surface);
        if let Some(at) = surface.and_then(|[_, world]| place(self.observer.clip(world))) {
            marker(sketch, at);
        }
        let factor = &chain.factors[chain.current(self.step)];
        let title = match (self.step, self.step.fract()) {
            (0.0, _) => "From outside: the world".to_owned(),
            (_, 0.0) => format!("From outside: after {}", factor.name),
            (_, share) => format!("From outside: {:.0}% of {}", 100.0 * share, factor.name),
        };
        caption(sketch, rect, title);
    }

    fn device(&self, sketch: &Sketch) {
        let Layout { device, readout, .. } = *self.layout;
        sketch.outline(self.layout.viewport(self.viewing.viewport), 2.0, ink::GOLD);
        caption(sketch, device, "Through the camera");
        sketch.fill(readout, ink::GROUND);
        let Some(pick) = self.pick else {
            let hint = "Click in the viewport to unproject";
            sketch.text(readout.center(), Align2::CENTER_CENTER, 15.0, ink::QUIET, hint);
            return;
        };
        marker(sketch, self.layout.on_device(pick.pixel.as_vec2() + 0.5));
        let numbers = |Vec3 { x, y, z }| format!("{x:8.3}{y:8.3}{z:8.3}");
        let found = pick.surface.map_or("its ray meets nothing".to_owned(), |[cube, world]| {
            format!("cube {}\nworld{}", numbers(cube), numbers(world))
        });
        let text = format!("pixel{:8}{:8}\n{found}", pick.pixel.x, pick.pixel.y);
        let at = readout.left_center() + vec2(14.0, 0.0);
        sketch.code(at, Align2::LEFT_CENTER, 15.0, ink::VIOLET, text);
    }

    fn strip(&self, sketch: &Sketch) {
        let factors = self.viewing.chain.factors.iter();
        let captions = factors.map(|factor| format!("{} {}", factor.name, factor.verb));
        let captions = ["world".to_owned()].into_iter().chain(captions);
        for (index, (cell, caption)) in self.layout.strip.into_iter().zip(captions).enumerate() {
            let is_current = index == self.step.ceil() as usize;
            let ink = if is_current { ink::GOLD } else { ink::QUIET };
            let at = cell.center_bottom() - vec2(0.0, 2.0);
            sketch.text(at, Align2::CENTER_BOTTOM, 15.0, ink, caption);
            if is_current {
                sketch.outline(cell, 1.5, ink::GOLD);
            }
        }
    }

    fn matrices(&self, sketch: &Sketch) {
        let chain = &self.viewing.chain;
        let index = chain.current(self.step);
        let (first, factor) = (chain.factors[0].name, &chain.factors[index]);
        let acted = self.step.ceil() as usize;
        let (which, product) = match acted {
            0 => ("Next", "none yet".to_owned()),
            1 => ("Factor", first.to_owned()),
            2 => ("Factor", format!("{} · {first}", factor.name)),
            _ => ("Factor", format!("{} ··· {first}", factor.name)),
        };
        let plates = [
            (format!("{which}: {}", factor.name), ink::GOLD, factor.matrix),
            (format!("Product: {product}"), ink::GOLD, chain.product(acted)),
            ("The whole camera".to_owned(), ink::TEXT, chain.matrix()),
            ("The model".to_owned(), ink::TEXT, self.viewing.model),
        ];
        for (rect, (title, ink, matrix)) in self.layout.matrices.into_iter().zip(plates) {
            plate(sketch, rect, &title, ink, matrix);
        }
    }
}

/// A matrix under its title. The entries that it shares with the identity are dim.
fn plate(sketch: &Sketch, rect: Rect, title: &str, ink: Color32, matrix: Mat4) {
    sketch.fill(rect, ink::GROUND);
    sketch.text(rect.left_top() + vec2(10.0, 6.0), Align2::LEFT_TOP, 15.0, ink, title);
    let pitch = vec2((rect.width() - 12.0) / 4.0, 20.0);
    for (row, column) in (0..4).flat_map(|row| (0..4).map(move |column| (row, column))) {
        let value = matrix.row(row)[column];
        let is_plain = (value - f32::from(row == column)).abs() < 5e-3;
        let text = match value.abs() {
            ..5e-3 => "0".to_owned(),
            ..10.0 if !is_plain => format!("{value:.2}"),
            10.0..100.0 => format!("{value:.1}"),
            _ => format!("{value:.0}"),
        };
        let at = rect.left_top() + vec2(0.0, 31.0) + pitch * vec2(column as f32 + 1.0, row as f32);
        sketch.code(at, Align2::RIGHT_TOP, 13.5, if is_plain { DIM } else { ink::TEXT }, text);
    }
}

const DIM: Color32 = Color32::from_rgb(118, 127, 146);

fn marker(sketch: &Sketch, at: Pos2) {
    sketch.dot(at, 6.5, ink::GROUND);
    sketch.dot(at, 4.5, ink::VIOLET);
}
