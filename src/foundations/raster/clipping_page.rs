//! The page `clipping`: one polygon meets the six planes in turn, from above and on the screen.

use glam::camera::rh::proj::opengl;
use glam::{Mat4, UVec2, Vec2, Vec3};

use super::camera::Camera;
use super::clip::{self, PLANES};
use super::diagram::{self, Diagram, GAP, PageArea};
use super::params::{TURN, Topic};
use super::vertex::Vertex;
use crate::geometry::camera::Viewpoint;
use crate::lesson::sketch::{Align2, Pos2, Rect, Sketch, ink, vec2};
use crate::lesson::{Action, Param, Settings};

pub static PLANES_DONE: Param<i32> = Param::integer("planes", [0, 6], 6)
    .help("How many of the six planes have clipped the polygon so far")
    .keys(&[("K", Action::Cycle)])
    .on_pages(&[Topic::Clipping]);
pub static ACROSS: Param<f64> = Param::real("across", [-5.0, 5.0], 0.3)
    .help("How far right the polygon is")
    .on_pages(&[Topic::Clipping]);
pub static AHEAD: Param<f64> = Param::real("ahead", [-2.0, 8.0], 3.6)
    .help("How far in front of the eye the polygon is")
    .on_pages(&[Topic::Clipping]);

const NEAR: f32 = 1.5;
const FAR: f32 = 6.0;
const SCREEN: UVec2 = UVec2::new(4, 3);
/// How steeply the polygon rises away from the eye, in radians.
const SLOPE: f32 = 0.62;
/// The arm of the handle that turns it, in its own plane.
const ARM: Vec2 = Vec2::new(1.4, 0.0);

/// The view from above, and the screen with its surroundings.
pub fn figures(area: PageArea) -> [Diagram; 2] {
    let [left, right] = diagram::split(area.band(56.0, 532.0), GAP);
    [
        Diagram::fitted(left, Vec2::new(0.0, 3.4), Vec2::new(8.8, 9.0)),
        Diagram::fitted(right, SCREEN.as_vec2() / 2.0, Vec2::splat(6.6)),
    ]
}

pub fn cards(area: PageArea) -> [Rect; 6] {
    diagram::split(area.band(600.0, 108.0), GAP)
}

fn middle(settings: &Settings) -> Vec2 {
    Vec2::new(settings.real(&ACROSS), settings.real(&AHEAD))
}

/// From above, the slope shortens the polygon by these factors.
fn foreshortening() -> Vec2 {
    Vec2::new(1.0, SLOPE.cos())
}

/// One to move the polygon and one to turn it.
fn handles(settings: &Settings, area: PageArea) -> [Pos2; 2] {
    let arm = Vec2::from_angle(settings.real(&TURN).to_radians()).rotate(ARM) * foreshortening();
    [Vec2::ZERO, arm].map(|offset| figures(area)[0].point(middle(settings) + offset))
}

pub fn draw(sketch: &Sketch, area: PageArea, settings: &Settings) {
    let hint = "Drag the handles; click a plane, or press K";
    area.heading(sketch, "Clipping, plane by plane", hint);
    let projection = opengl::perspective(0.75, 4.0 / 3.0, NEAR, FAR);
    let camera =
        Camera::new(Viewpoint { view: Mat4::IDENTITY, projection, eye: Vec3::ZERO }, SCREEN);
    let model =
        Mat4::from_translation(Vec3::new(settings.real(&ACROSS), 0.1, -settings.real(&AHEAD)))
            * Mat4::from_rotation_x(SLOPE)
            * Mat4::from_rotation_y(settings.real(&TURN).to_radians());
    let whole = [[-3.6, 0.4], [0.2, 3.3], [3.4, -0.9], [-0.9, -4.2]]
        .map(|[x, z]| Vertex::at(camera.matrix * model * Vec3::new(x, 0.0, z).extend(1.0)));
    let after = |planes: usize| clip::to_planes(whole.to_vec(), &PLANES[..planes]);
    let done = settings.int(&PLANES_DONE) as usize;

    let ([above, screen], inverse) = (figures(area), camera.matrix.inverse());
    let plan = |vertex: &Vertex| {
        let point = inverse * vertex.position;
        Vec2::new(point.x, -point.z)
    };
    let slope = 1.0 / projection.x_axis.x;
    let volume = [(-slope, NEAR), (slope, NEAR), (slope, FAR), (-slope, FAR)];
    let volume = volume.map(|(slope, distance)| Vec2::new(slope * distance, distance));
    let stages: Vec<Vec<_>> = (0..=done).map(|k| after(k).iter().map(plan).collect()).collect();
    figure(sketch, above, "From above", &volume, &stages);
    above.outline(sketch, &[Vec2::ZERO, volume[0], volume[1]], 1.0, ink::FAINT);
    let eye = above.point(Vec2::ZERO);
    sketch.dot(eye, 5.0, ink::TEXT);
    sketch.text(eye + vec2(0.0, 8.0), Align2::CENTER_TOP, 16.0, ink::TEXT, "eye");
    let ([hub, knob], pen) = (handles(settings, area), sketch.clipped(above.rect));
    pen.line([hub, knob], 1.5, ink::TEXT);
    diagram::handle(&pen, hub, ink::GOLD);
    diagram::handle(&pen, knob, ink::VIOLET);

    // Until the near plane has cut it, a part may be behind the eye and has no place on the screen.
    let project = |vertex: &Vertex| camera.to_screen(vertex.position).truncate().truncate();
    let stages: Vec<Vec<_>> = (1..=done).map(|k| after(k).iter().map(project).collect()).collect();
    let borders = [Vec2::ZERO, Vec2::X, Vec2::ONE, Vec2::Y].map(|unit| unit * SCREEN.as_vec2());
    let title = if done == 0 { "No projection before the near plane" } else { "On the screen" };
    figure(sketch, screen, title, &borders, &stages);

    let tests = ["z ≤ 0", "-w ≤ z", "-w ≤ x", "x ≤ w", "-w ≤ y", "y ≤ w"];
    for (index, card) in cards(area).into_iter().enumerate() {
        let (name, keeps) = (PLANES[index].0, format!("keeps {}", tests[index]));
        if index >= done {
            diagram::card(sketch, card, ink::QUIET, name, "", &format!("\n{keeps}"));
            continue;
        }
        let count = format!("{} → {}", after(index).len(), after(index + 1).len());
        let ink = if index + 1 == done { ink::GOLD } else { ink::TEXT };
        diagram::card(sketch, card, ink, name, &count, &format!("vertices\n{keeps}"));
    }
}

/// The volume's outline, the polygon's earlier shapes, and its last one.
fn figure(sketch: &Sketch, diagram: Diagram, title: &str, volume: &[Vec2], stages: &[Vec<Vec2>]) {
    let pen = sketch.clipped(diagram.rect);
    pen.fill(diagram.rect, ink::GROUND);
    diagram.outline(&pen, volume, 2.0, ink::BLUE);
    for stage in stages {
        diagram.outline(&pen, stage, 1.0, ink::QUIET);
    }
    if let Some(last) = stages.last() {
        pen.polygon(
            last.iter().map(|&corner| diagram.point(corner)),
            ink::GOLD.gamma_multiply(0.35),
        );
        diagram.outline(&pen, last, 2.5, ink::GOLD);
        last.iter().for_each(|&corner| pen.dot(diagram.point(corner), 5.0, ink::GOLD));
    }
    pen.label(diagram.rect.min + vec2(14.0, 10.0), Align2::LEFT_TOP, ink::TEXT, title);
}

pub fn handle_at(settings: &Settings, area: PageArea, mouse: Pos2) -> Option<usize> {
    let is_on_figure = figures(area)[0].rect.contains(mouse);
    diagram::handle_at(&handles(settings, area), mouse).filter(|_| is_on_figure)
}

pub fn drag(settings: &mut Settings, area: PageArea, handle: usize, mouse: Pos2) {
    let above = figures(area)[0];
    // The polygon's middle stays on the figure, where it can be taken hold of again.
    let place = above.value(above.rect.clamp(mouse));
    if handle == 0 {
        diagram::set_place(settings, [&ACROSS, &AHEAD], place);
    } else {
        let arm = (place - middle(settings)) / foreshortening();
        diagram::set_turn(settings, &TURN, ARM, arm);
    }
}

/// Moves the polygon to the mouse, or applies the planes up to a card's.
pub fn click(settings: &mut Settings, area: PageArea, mouse: Pos2) {
    if figures(area)[0].rect.contains(mouse) && handle_at(settings, area, mouse).is_none() {
        drag(settings, area, 0, mouse);
    }
    if let Some(index) = cards(area).iter().position(|card| card.contains(mouse)) {
        settings.set(&PLANES_DONE, index as i32 + 1);
    }
}
