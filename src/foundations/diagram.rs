//! Tools for a page of diagrams in space: a viewport, a pen that draws in it, and a column of text.

use std::f32::consts::{FRAC_PI_2, TAU};

use glam::{DVec3, Mat3, Mat4, Vec3};

use super::shared::fill_unsmoothed;
use crate::geometry::camera::Viewpoint;
use crate::lesson::Settings;
use crate::lesson::sketch::{Align2, Color32, Page, Pos2, Rect, Sketch, ink, pos2, project, vec2};

/// How near the cursor must come to a handle, in points.
pub const GRAB_RADIUS: f32 = 14.0;

/// A ring round something that can be dragged.
pub fn handle(sketch: &Sketch, at: Pos2, ink: Color32) {
    sketch.painter.circle_stroke(at, 9.0, egui::Stroke::new(1.5, ink.gamma_multiply(0.7)));
}

/// The page less its margins and its heading.
pub fn body(page: Page) -> Rect {
    let page = page.rect;
    Rect::from_min_max(page.min + vec2(20.0, 64.0), page.max - vec2(20.0, 20.0))
}

pub fn heading(sketch: &Sketch, text: &str) {
    sketch.text(pos2(20.0, 18.0), Align2::LEFT_TOP, 26.0, ink::TEXT, text);
}

/// Lines of text, one below another.
pub struct Column<'a> {
    sketch: &'a Sketch,
    /// The top left corner of the next line.
    next: Pos2,
}

impl<'a> Column<'a> {
    pub fn new(sketch: &'a Sketch, corner: Pos2) -> Self {
        Self { sketch, next: corner }
    }

    /// Words, with some room above them.
    pub fn say(&mut self, ink: Color32, text: impl ToString) -> &mut Self {
        let at = self.next + vec2(0.0, 12.0);
        self.next.y = self.sketch.text(at, Align2::LEFT_TOP, 17.0, ink, text).bottom() + 5.0;
        self
    }

    pub fn code(&mut self, ink: Color32, text: impl ToString) -> &mut Self {
        self.next.y = self.sketch.code(self.next, Align2::LEFT_TOP, 16.0, ink, text).bottom() + 3.0;
        self
    }

    pub fn vector(&mut self, ink: Color32, name: &str, vector: Vec3) -> &mut Self {
        // Adding zero turns −0 into 0.
        let Vec3 { x, y, z } = (vector * 100.0).round() / 100.0 + 0.0;
        self.code(ink, format!("{name}{x:7.2}{y:7.2}{z:7.2}"))
    }

    pub fn matrix(&mut self, matrix: Mat3) -> &mut Self {
        (0..3).fold(self, |column, row| column.vector(ink::TEXT, "", matrix.row(row)))
    }
}

/// A rectangle of the page that looks into space, from the eye that the mouse moves.
pub struct Viewport {
    pub rect: Rect,
    pub viewpoint: Viewpoint,
}

impl Viewport {
    /// `fit` should bring the figure within 1 of the origin, which the opening eye then frames.
    pub fn new(settings: &Settings, page: Page, rect: Rect, fit: Mat4) -> Self {
        let size = page.region(rect).size;
        let half_height = 0.25 * (size.y as f32 / size.x as f32).max(1.0);
        let (degrees, distance) =
            (2.0 * half_height.atan().to_degrees(), settings.camera().eye.length());
        let orbit = settings.perspective(size, degrees, distance / 50.0, distance + 10.0);
        // The course's eye has z up, and a figure y.
        let upright = Mat4::from_rotation_x(FRAC_PI_2) * Mat4::from_scale(Vec3::splat(2.4)) * fit;
        let eye = upright.inverse().transform_point3(orbit.eye);
        Self { rect, viewpoint: Viewpoint { view: orbit.view * upright, eye, ..orbit } }
    }

    /// Whether the cursor is on this point.
    pub fn touches(&self, point: Vec3, cursor: Pos2) -> bool {
        project(&self.viewpoint, self.rect, point)
            .is_some_and(|at| at.distance(cursor) < GRAB_RADIUS)
    }

    /// Where a point comes to when it is dragged under the cursor, keeping its depth.
    pub fn dragged(&self, point: Vec3, cursor: Pos2) -> Vec3 {
        let matrix = (self.viewpoint.projection * self.viewpoint.view).as_dmat4();
        let across = 2.0 * (cursor - self.rect.center()) / self.rect.size();
        let depth = matrix.project_point3(point.as_dvec3()).z;
        let in_cube = DVec3::new(across.x.into(), (-across.y).into(), depth);
        matrix.inverse().project_point3(in_cube).as_vec3()
    }

    pub fn pen(&self, sketch: &Sketch) -> Pen<'_> {
        Pen { sketch: sketch.clipped(self.rect), viewport: self }
    }
}

/// Draws over a viewport. It leaves out whatever reaches behind the eye.
pub struct Pen<'a> {
    sketch: Sketch,
    viewport: &'a Viewport,
}

impl Pen<'_> {
    fn places(&self, points: impl IntoIterator<Item = Vec3>) -> Vec<Pos2> {
        let place = |point| project(&self.viewport.viewpoint, self.viewport.rect, point);
        points.into_iter().map(place).collect::<Option<_>>().unwrap_or_default()
    }

    pub fn line(&self, points: impl IntoIterator<Item = Vec3>, width: f32, ink: Color32) {
        self.sketch.line(self.places(points), width, ink);
    }

    /// The closed curve that `point` gives as its angle makes one turn.
    pub fn ring(&self, point: impl Fn(f32) -> Vec3, width: f32, ink: Color32) {
        self.line((0..=72).map(|step| point(TAU * step as f32 / 72.0)), width, ink);
    }

    pub fn polygon(&self, corners: impl IntoIterator<Item = Vec3>, ink: Color32) {
        fill_unsmoothed(&self.sketch, self.places(corners), ink);
    }

    pub fn arrow(&self, from: Vec3, to: Vec3, width: f32, ink: Color32, name: &str) {
        let [from, to] = self.places([from, to])[..] else { return };
        self.sketch.arrow(from, to, width, ink);
        let beyond = (to - from).normalized() * vec2(14.0 + 4.0 * name.len() as f32, 20.0);
        self.name(to + beyond, ink, name);
    }

    pub fn dot(&self, at: Vec3, ink: Color32, name: &str) {
        let [at] = self.places([at])[..] else { return };
        self.sketch.dot(at, 6.5, ink::GROUND);
        self.sketch.dot(at, 5.0, ink);
        self.name(at + vec2(13.0, -14.0), ink, name);
    }

    pub fn handle(&self, at: Vec3, ink: Color32) {
        self.places([at]).into_iter().for_each(|at| handle(&self.sketch, at, ink));
    }

    /// Words beside a point. `offset` leads from it to their middle, in points of the page.
    pub fn label(&self, at: Vec3, offset: egui::Vec2, ink: Color32, text: &str) {
        self.places([at]).into_iter().for_each(|at| self.name(at + offset, ink, text));
    }

    /// The same on a dark plate, for where lines would cross the words.
    pub fn tag(&self, at: Vec3, offset: egui::Vec2, ink: Color32, text: &str) {
        let [at] = self.places([at])[..] else { return };
        self.sketch.label(at + offset, Align2::CENTER_CENTER, ink, text);
    }

    /// With a dark rim, to be read over the teapot too.
    fn name(&self, at: Pos2, ink: Color32, name: &str) {
        for offset in [vec2(1.0, 1.0), vec2(-1.0, 1.0), vec2(1.0, -1.0), vec2(-1.0, -1.0)] {
            self.sketch.text(at + offset, Align2::CENTER_CENTER, 18.0, ink::GROUND, name);
        }
        self.sketch.text(at, Align2::CENTER_CENTER, 18.0, ink, name);
    }

    /// The world's axes, from `start` to `end` units along each.
    pub fn axes(&self, start: f32, end: f32) {
        for (axis, name) in Vec3::AXES.into_iter().zip(["x", "y", "z"]) {
            self.arrow(start * axis, end * axis, 1.5, ink::QUIET, name);
        }
    }
}
