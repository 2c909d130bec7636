//! The page `bases`: three vectors, the box that they span, and one point in two bases.

use anyhow::Result;
use glam::{Mat3, Mat4, Vec3};

use super::figure::{self, INKS, Topic};
use super::scene::{self, MIRROR};
use crate::foundations::diagram::{self, Column, Pen, Viewport};
use crate::lesson::sketch::{Page, Pos2, ink, vec2};
use crate::lesson::{Action, Frame, Param, Settings};

const fn number(name: &'static str, book: f64, opening: f64, help: &'static str) -> Param<f64> {
    Param::real(name, [-3.0, 3.0], book).help(help).opening(opening).on_pages(&[Topic::Bases])
}

pub static BASIS: [[Param<f64>; 3]; 3] = [
    [
        number("b1-x", 1.0, 2.0, "The x of the first vector"),
        number("b1-y", 0.0, 0.0, "The y of the first vector"),
        number("b1-z", -1.0, -0.5, "The z of the first vector"),
    ],
    [
        number("b2-x", 2.0, 0.5, "The x of the second vector"),
        number("b2-y", 1.0, 2.0, "The y of the second vector"),
        number("b2-z", 0.0, 0.0, "The z of the second vector"),
    ],
    [
        number("b3-x", 0.0, -0.5, "The x of the third vector"),
        number("b3-y", 3.0, 0.5, "The y of the third vector"),
        number("b3-z", 2.0, 2.0, "The z of the third vector"),
    ],
];
pub static COORDINATES: [Param<f64>; 3] = [
    number("r1", 1.0, 1.75, "How much of the first vector the point takes"),
    number("r2", 2.0, 1.25, "How much of the second vector the point takes"),
    number("r3", 3.0, 1.25, "How much of the third vector the point takes"),
];
pub static MIRRORED: Param<bool> = Param::switch("mirrored", false)
    .help("Draw the z axis the other way, as in a mirror; no number changes")
    .keys(&[("M", Action::Cycle)])
    .on_pages(&[Topic::Bases]);

pub fn basis(settings: &Settings) -> Mat3 {
    Mat3::from_cols_array_2d(&BASIS.each_ref().map(|b| b.each_ref().map(|x| settings.real(x))))
}

/// A point's coordinates in a basis. Three vectors in one plane are no basis, and give none.
pub fn coordinates(basis: Mat3, point: Vec3) -> Option<Vec3> {
    let largest = basis.x_axis.length() * basis.y_axis.length() * basis.z_axis.length();
    let volume = basis.determinant().abs();
    (volume.is_normal() && volume > 1e-5 * largest).then(|| basis.inverse() * point)
}

pub fn handedness(basis: Mat3) -> &'static str {
    match coordinates(basis, Vec3::ZERO) {
        None => "no basis: all in one plane",
        Some(_) if basis.determinant() > 0.0 => "right-handed",
        Some(_) => "left-handed",
    }
}

fn weights(settings: &Settings) -> Vec3 {
    Vec3::from(COORDINATES.each_ref().map(|r| settings.real(r)))
}

/// It stands still while a vector is dragged, and draws back only for a point that is far out.
pub fn viewport(settings: &Settings, page: Page) -> Viewport {
    let body = diagram::body(page);
    let reach = (0.8 * (basis(settings) * weights(settings)).length() - 2.0).max(4.0);
    let mirror = if settings.on(&MIRRORED) { MIRROR } else { Mat4::IDENTITY };
    let fit = mirror
        * Mat4::from_translation(-Vec3::new(0.26, 0.23, 0.12))
        * Mat4::from_scale(Vec3::splat(1.0 / reach));
    Viewport::new(settings, page, body.with_max_x(body.right() - 270.0), fit)
}

/// The handles are the three vectors' tips.
pub fn handle_at(settings: &Settings, page: Page, cursor: Pos2) -> Option<usize> {
    (0..3).find(|&index| viewport(settings, page).touches(basis(settings).col(index), cursor))
}

pub fn drag(settings: &mut Settings, page: Page, index: usize, cursor: Pos2) {
    let tip = viewport(settings, page).dragged(basis(settings).col(index), cursor);
    for (param, value) in BASIS[index].iter().zip(tip.to_array()) {
        settings.set_rounded(param, value, 2);
    }
}

pub fn draw(frame: &Frame) -> Result<()> {
    let settings = frame.settings;
    let (basis, r) = (basis(settings), weights(settings));
    let (point, is_mirrored) = (basis * r, settings.on(&MIRRORED));
    let viewport = viewport(settings, frame.page());

    frame.sketch("figures", |sketch| {
        diagram::heading(sketch, "One point in two bases");
        draw_basis(&viewport.pen(sketch), basis, r);
        let drawing = if is_mirrored { "z drawn reversed" } else { "z drawn as in OpenGL" };
        figure::caption(sketch, viewport.rect, drawing);

        let mut column = Column::new(sketch, viewport.rect.right_top() + vec2(20.0, -10.0));
        column.say(ink::QUIET, "The columns of B");
        for (index, ink) in INKS.into_iter().enumerate() {
            column.vector(ink, &format!("b{}", index + 1), basis.col(index));
        }
        column.say(ink::QUIET, "The box's volume, with a sign");
        column.code(ink::TEXT, format!("det B = {:.3}", basis.determinant() + 0.0));
        column.code(ink::VIOLET, handedness(basis));
        column.say(ink::QUIET, "The point in x, y, z: p = B·r").vector(ink::GOLD, "p ", point);
        column.say(ink::QUIET, "And back, by the inverse of B");
        match coordinates(basis, point) {
            Some(r) => column.vector(ink::GOLD, "r ", r),
            None => column.code(ink::RED, "B has no inverse"),
        };
        column.say(ink::QUIET, "A mirror changes the drawing,\nbut none of these numbers.");
    })
}

fn draw_basis(pen: &Pen, basis: Mat3, r: Vec3) {
    for line in (-3..=4).map(|line| line as f32) {
        pen.line([-3.0, 4.0].map(|end| Vec3::new(line, 0.0, end)), 1.0, ink::FAINT);
        pen.line([-3.0, 4.0].map(|end| Vec3::new(end, 0.0, line)), 1.0, ink::FAINT);
    }
    pen.axes(0.0, 4.0);
    for (corners, _) in scene::cube() {
        let corners = corners.map(|corner| basis * (corner + 1.0) / 2.0);
        pen.polygon(corners, ink::VIOLET.gamma_multiply(0.1));
        pen.line(corners.into_iter().chain([corners[0]]), 1.0, ink::VIOLET.gamma_multiply(0.4));
    }
    // Two ways from the origin to the point: along the world's axes, and along the basis.
    let (point, legs) = (basis * r, [Vec3::ZERO, Vec3::X, Vec3::new(1.0, 1.0, 0.0), Vec3::ONE]);
    let level_first = [Vec3::ZERO, Vec3::X, Vec3::new(1.0, 0.0, 1.0), Vec3::ONE];
    pen.line(level_first.map(|leg| leg * point), 1.5, ink::GOLD.gamma_multiply(0.6));
    for (index, ink) in INKS.into_iter().enumerate() {
        pen.line([index, index + 1].map(|leg| basis * (legs[leg] * r)), 2.0, ink);
        pen.arrow(Vec3::ZERO, basis.col(index), 4.5, ink, &format!("b{}", index + 1));
        pen.handle(basis.col(index), ink);
    }
    pen.dot(point, ink::GOLD, "p");
}
