//! What all the pages share: their layout, lines in space, and the table of numbers.

use std::f64::consts::TAU;

use glam::{DVec2, DVec3};

use super::canvas::Canvas;
use super::crowd::Camera;
use super::paint::PLATE;
use super::params::has_tree;
use super::polygon::Polygon;
use super::volume::Volume;
use crate::foundations::shared::box_edges;
use crate::geometry::camera::Viewpoint;
use crate::lesson::Settings;
use crate::lesson::sketch::{self, Align2, Color32, Page, Pos2, Rect, Sketch, ink, pos2, vec2};

/// The width of the plan and the table.
const COLUMN: f32 = 340.0;

#[derive(Clone, Copy)]
pub struct Layout {
    pub picture: Rect,
    /// Under the picture. The pages that have no tree give its room to the picture.
    pub diagram: Rect,
    /// The plan, or a second picture of the crowd.
    pub aside: Rect,
    pub table: Rect,
}

impl Layout {
    pub fn new(page: Page, settings: &Settings) -> Self {
        let (whole, has_tree) = (page.rect.shrink(10.0), has_tree(settings));
        let (left, right) = whole.split_left_right_at_x(whole.right() - COLUMN);
        let left = left.with_max_x(left.right() - 10.0);
        let picture = left.with_max_y(left.bottom() - if has_tree { 230.0 } else { 0.0 });
        let aside = right.with_max_y(right.top() + if has_tree { COLUMN } else { COLUMN / 1.5 });
        let diagram = left.with_min_y(picture.bottom() + 10.0);
        Self { picture, diagram, aside, table: right.with_min_y(aside.bottom() + 10.0) }
    }
}

/// A name, its value, and the value's colour.
pub type Row = (&'static str, String, Color32);

pub fn row(name: &'static str, value: impl ToString) -> Row {
    (name, value.to_string(), ink::TEXT)
}

/// The rows, and under them a remark. Returns the room that is left.
pub fn table(sketch: &Sketch, rect: Rect, rows: &[Row], remark: &str) -> Rect {
    sketch.fill(rect, PLATE);
    let (inner, sketch) = (rect.shrink(14.0), sketch.clipped(rect));
    let mut y = inner.top();
    for (name, value, colour) in rows {
        sketch.text(pos2(inner.left(), y), Align2::LEFT_TOP, 17.0, ink::QUIET, name);
        sketch.text(pos2(inner.right(), y), Align2::RIGHT_TOP, 17.0, *colour, value);
        y += 26.0;
    }
    let font = egui::FontId::proportional(16.0);
    let text = sketch.painter.layout(remark.to_owned(), font, ink::QUIET, inner.width());
    let rest = inner.with_min_y(y + text.size().y + 30.0);
    sketch.painter.galley(pos2(inner.left(), y + 12.0), text, ink::QUIET);
    rest
}

/// A pen that draws at points of the world, over their picture.
pub struct Overlay<'a> {
    pub canvas: Canvas,
    viewpoint: &'a Viewpoint,
}

impl<'a> Overlay<'a> {
    pub fn new(sketch: &Sketch, rect: Rect, viewpoint: &'a Viewpoint) -> Self {
        Self { canvas: Canvas::new(sketch, rect), viewpoint }
    }

    pub fn at(&self, point: DVec3) -> Option<Pos2> {
        sketch::project(self.viewpoint, self.canvas.area(), point.as_vec3())
    }

    /// The part of a segment that is at least 0.1 in front of the eye.
    pub fn line(&mut self, [p, q]: [DVec3; 2], width: f32, ink: Color32) {
        let [at_p, at_q] = [p, q]
            .map(|end| -f64::from(self.viewpoint.view.transform_point3(end.as_vec3()).z) - 0.1);
        if at_p.max(at_q) > 0.0 {
            let kept =
                |end, depth: f64| if depth > 0.0 { end } else { p.lerp(q, at_p / (at_p - at_q)) };
            if let (Some(from), Some(to)) = (self.at(kept(p, at_p)), self.at(kept(q, at_q))) {
                self.canvas.line([from, to], width, ink);
            }
        }
    }

    pub fn dot(&mut self, point: DVec3, radius: f32, ink: Color32) {
        if let Some(at) = self.at(point) {
            self.canvas.dot(at, radius, ink);
        }
    }

    /// Above the point, if there is room.
    pub fn label(&mut self, point: DVec3, ink: Color32, text: impl ToString) {
        if let Some(at) = self.at(point) {
            self.canvas.label(at, vec2(0.0, -1.0), ink, text);
        }
    }

    /// On the side of the point that is away from `middle`, if there is room.
    pub fn label_away(&mut self, point: DVec3, middle: DVec3, ink: Color32, text: impl ToString) {
        if let (Some(at), Some(middle)) = (self.at(point), self.at(middle)) {
            self.canvas.label(at, at - middle, ink, text);
        }
    }

    /// The camera's frustum, with its planes moved out by these offsets.
    pub fn frustum(&mut self, camera: &Camera, offsets: [f64; 6], width: f32, ink: Color32) {
        for edge in camera.frustum.faces(offsets).iter().flat_map(Polygon::edges) {
            self.line(edge.map(|end| camera.to_world.transform_point3(end)), width, ink);
        }
    }

    /// A box's edges, or three of a sphere's great circles.
    pub fn volume(&mut self, volume: Volume, width: f32, ink: Color32) {
        match volume {
            Volume::Box(cuboid) => {
                box_edges(cuboid.corners()).for_each(|edge| self.line(edge, width, ink))
            }
            Volume::Sphere { centre, radius } => {
                for (u, v) in [(DVec3::X, DVec3::Y), (DVec3::Y, DVec3::Z), (DVec3::Z, DVec3::X)] {
                    let point = |step: u32| {
                        let spoke = radius * DVec2::from_angle(TAU * f64::from(step) / 32.0);
                        centre + spoke.x * u + spoke.y * v
                    };
                    (0..32).for_each(|step| self.line([point(step), point(step + 1)], width, ink));
                }
            }
        }
    }
}
