//! The page `axis`: three teapots, each turned about the same axis by another method.

use anyhow::Result;
use glam::{Mat3, Mat4, Vec3};

use super::figure::{self, Topic};
use super::scene::Scene;
use super::turn::{Axis, largest_difference, matrix_of};
use crate::foundations::diagram::{self, Column, Viewport};
use crate::lesson::sketch::{Align2, Rect, Sketch, ink, vec2};
use crate::lesson::{Action, Frame, Param};

pub static ELEVATION: Param<f64> = Param::real("elevation", [-90.0, 90.0], 55.0)
    .help("The axis's angle e above the level plane y = 0, in degrees")
    .on_pages(&[Topic::Axis]);
pub static AZIMUTH: Param<f64> = Param::real("azimuth", [-180.0, 180.0], 150.0)
    .help("The axis's angle a seen from above, from x towards z, in degrees")
    .on_pages(&[Topic::Axis]);
pub static OMEGA: Param<f64> = Param::real("omega", [-180.0, 180.0], -130.0)
    .help("The angle ω by which the teapots are turned about the axis, in degrees")
    .on_pages(&[Topic::Axis]);
pub static TURN: Param<bool> = Param::switch("turn", false)
    .help("Keep the teapots turning about the axis")
    .keys(&[(" ", Action::Cycle)])
    .drives(&OMEGA, 45.0)
    .on_pages(&[Topic::Axis]);
pub static STEPS: Param<f64> = Param::real("steps", [0.0, 5.0], 5.0)
    .help("How many of its five rotations the middle teapot has made")
    .keys(&[("N", Action::Add(0.25)), ("B", Action::Add(-0.25))])
    .on_pages(&[Topic::Axis]);
pub static V_LENGTH: Param<f64> = Param::real("v-length", [0.25, 2.0], 1.0)
    .help("Stretches the radius v, so that the first teapot's points move on ellipses, not circles")
    .on_pages(&[Topic::Axis]);
pub static V_SKEW: Param<f64> = Param::real("v-skew", [-1.0, 1.0], 0.0)
    .help("Leans the radius v towards the radius u, which shears the first teapot")
    .on_pages(&[Topic::Axis]);

pub fn viewports(frame: &Frame) -> [Viewport; 3] {
    let body = diagram::body(frame.page());
    let size = vec2((body.width() - 20.0) / 3.0, body.height() - 230.0);
    [0.0, 1.0, 2.0].map(|place| {
        let rect = Rect::from_min_size(body.min + vec2(place * (size.x + 10.0), 0.0), size);
        Viewport::new(frame.settings, frame.page(), rect, Mat4::from_scale(Vec3::splat(0.72)))
    })
}

pub fn draw(frame: &Frame, scene: &Scene) -> Result<()> {
    let (settings, viewports) = (frame.settings, viewports(frame));
    let radians = |param| settings.real(param).to_radians();
    let axis = Axis::from_angles(radians(&ELEVATION), radians(&AZIMUTH));
    let (angle, steps) = (settings.driven_angle(&TURN), settings.real(&STEPS));
    let orbit =
        |point| axis.orbit(point).distorted(settings.real(&V_LENGTH), settings.real(&V_SKEW));
    let turns = [
        matrix_of(|point| orbit(point).at(angle)),
        axis.five_turns(angle, steps),
        axis.matrix(angle),
    ];

    for (index, name) in ["plane-basis", "five-turns", "one-matrix"].into_iter().enumerate() {
        frame.pass_in(name, viewports[index].rect, |_| {
            scene.load_view(&viewports[index].viewpoint);
            scene.draw_teapot(frame, Mat4::from_mat3(turns[index]))
        })?;
    }

    frame.sketch("figures", |sketch| {
        diagram::heading(sketch, "One rotation, three ways");
        let (spout, titles) = (scene.spout(), ["A plane basis", "Five rotations", "One matrix"]);
        for ((viewport, turn), title) in viewports.iter().zip(turns).zip(titles) {
            let (pen, carried) = (viewport.pen(sketch), turn * axis.direction());
            pen.axes(0.9, 1.2);
            pen.line([-1.4 * carried, Vec3::ZERO], 1.5, ink::VIOLET.gamma_multiply(0.6));
            pen.arrow(Vec3::ZERO, 1.55 * carried, 3.0, ink::VIOLET, "n");
            pen.dot(turn * spout, ink::GOLD, "p'");
            figure::caption(sketch, viewport.rect, title);
        }

        let (pen, orbit) = (viewports[0].pen(sketch), orbit(spout));
        pen.ring(|angle| orbit.at(angle), 2.0, ink::GOLD);
        pen.arrow(orbit.centre, orbit.centre + orbit.u, 3.0, ink::RED, "u");
        pen.arrow(orbit.centre, orbit.centre + orbit.v, 3.0, ink::GREEN, "v");
        pen.dot(orbit.centre, ink::BLUE, "S");
        let path =
            (0..=100).map(|step| axis.five_turns(angle, steps * step as f32 / 100.0) * spout);
        viewports[1].pen(sketch).line(path, 2.0, ink::GOLD);
        let arc = (0..=40).map(|step| axis.matrix(angle * step as f32 / 40.0) * spout);
        viewports[2].pen(sketch).line(arc, 2.0, ink::GOLD);

        explain(sketch, viewports.each_ref().map(|it| it.rect), axis, angle, steps, turns);
    })
}

fn explain(
    sketch: &Sketch,
    rects: [Rect; 3],
    axis: Axis,
    angle: f32,
    steps: f32,
    turns: [Mat3; 3],
) {
    let [mut plane, mut five, mut one] =
        rects.map(|rect| Column::new(sketch, rect.left_bottom() + vec2(8.0, 0.0)));
    plane.say(ink::QUIET, "Each point has its own circle");
    plane.code(ink::BLUE, "S = (p·n) n").code(ink::RED, "u = p - S").code(ink::GREEN, "v = n × u");
    plane.code(ink::GOLD, "p' = S + u cos ω\n       + v sin ω");

    five.say(ink::QUIET, "Lay n on x, turn, put it back");
    let (e, a) = axis.angles();
    let factors = [("Ry( a)", a), ("Rz(-e)", -e), ("Rx( ω)", angle), ("Rz( e)", e), ("Ry(-a)", -a)];
    for (step, (name, whole)) in factors.into_iter().enumerate() {
        let (done, whole) = ((steps - step as f32).clamp(0.0, 1.0), whole.to_degrees());
        let ink = if done > 0.0 { ink::TEXT } else { ink::FAINT };
        five.code(ink, format!("{} {name}{:5.0}° of{whole:5.0}°", step + 1, done * whole + 0.0));
    }

    one.say(ink::QUIET, "With K·p = n × p").code(ink::GOLD, "R = I + sin ω K\n  + (1 - cos ω) K²");
    one.matrix(turns[2]);

    let pairs = [(0, 1), (1, 2), (2, 0)].map(|(i, j)| largest_difference(turns[i], turns[j]));
    let difference = pairs.into_iter().fold(0.0, f32::max);
    let ink = if difference < 1e-5 { ink::GREEN } else { ink::RED };
    let text = format!("Largest difference between the three matrices: {difference:.1e}");
    let at = rects[1].center_bottom() + vec2(0.0, 200.0);
    sketch.text(at, Align2::CENTER_CENTER, 20.0, ink, text);
}
