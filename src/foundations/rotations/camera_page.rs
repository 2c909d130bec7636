//! The page `camera`: yaw, pitch and roll as three rings, from outside and through the camera.

use anyhow::Result;
use glam::{Mat3, Mat4, Vec2, Vec3};

use super::camera::{Angles, Camera};
use super::figure::{self, INKS, Topic};
use super::scene::{MIRROR, Scene};
use super::turn::largest_difference;
use crate::foundations::diagram::{self, Column, Pen, Viewport};
use crate::lesson::sketch::{Rect, ink, vec2};
use crate::lesson::{Action, Frame, Param, Settings};

pub static YAW: Param<f64> = Param::real("camera-yaw", [-180.0, 180.0], -50.0)
    .help("How far the camera looks to the left, in degrees")
    .on_pages(&[Topic::Camera]);
pub static PITCH: Param<f64> = Param::real("camera-pitch", [-90.0, 90.0], -20.0)
    .help("How far the camera looks up, in degrees; at 90 or -90 there is gimbal lock")
    .keys(&[("G", Action::Run(|settings| settings.set(&PITCH, 90.0)))])
    .on_pages(&[Topic::Camera]);
pub static ROLL: Param<f64> = Param::real("camera-roll", [-180.0, 180.0], 10.0)
    .help("The camera's turn about its line of sight, in degrees")
    .on_pages(&[Topic::Camera]);

const ROOM: Vec3 = Vec3::new(3.0, 2.0, 3.0);
const EYE: Vec3 = Vec3::new(-1.0, 0.0, -0.6);
const TEAPOT: Vec3 = Vec3::new(1.6, -1.4, 1.8);

fn angles(settings: &Settings) -> Angles {
    let [yaw, pitch, roll] = [&YAW, &PITCH, &ROLL].map(|param| settings.real(param).to_radians());
    Angles { yaw, pitch, roll }
}

/// The pictures through the camera: set by three angles, and by three vectors.
pub fn screens(frame: &Frame) -> [Rect; 2] {
    let body = diagram::body(frame.page());
    let size = vec2(0.37 * body.width(), (body.height() - 120.0) / 2.0).floor();
    [0.0, size.y + 10.0]
        .map(|down| Rect::from_min_size(body.right_top() + vec2(-size.x, down), size))
}

pub fn draw(frame: &Frame, scene: &Scene) -> Result<()> {
    let (angles, screens) = (angles(frame.settings), screens(frame));
    let body = diagram::body(frame.page());
    let rect = Rect::from_min_max(body.min, screens[1].left_bottom() - vec2(10.0, 0.0));
    let fit = Mat4::from_scale(Vec3::splat(0.25)) * MIRROR * Mat4::from_translation(0.5 * Vec3::Y);
    let outside = Viewport::new(frame.settings, frame.page(), rect, fit);
    let size = frame.page().region(screens[0]).size.as_vec2();
    let field = 65_f32.to_radians();
    let cameras =
        [angles.matrix(), angles.triple()].map(|axes| Camera { eye: EYE, axes, field, size });

    for (name, rect, viewpoint) in [
        ("outside", outside.rect, outside.viewpoint),
        ("by-angles", screens[0], cameras[0].viewpoint()),
        ("by-vectors", screens[1], cameras[1].viewpoint()),
    ] {
        frame.pass_in(name, rect, |_| {
            scene.load_view(&viewpoint);
            scene.draw_teapot(frame, Mat4::from_translation(TEAPOT))?;
            scene.draw_room(frame, ROOM)
        })?;
    }

    frame.sketch("figures", |sketch| {
        diagram::heading(sketch, "Three angles, or three vectors");
        draw_gimbal(&outside.pen(sketch), angles, &cameras[0]);
        figure::caption(sketch, outside.rect, "From outside");
        let pixels = cameras.map(|camera| camera.pixels(TEAPOT + scene.spout()));
        for (index, title) in ["By angles", "By vectors"].into_iter().enumerate() {
            let screen = screens[index];
            if let Some([pixel, ..]) = pixels[index] {
                let at = screen.lerp_inside((pixel / size).to_array());
                sketch.clipped(screen).dot(at, 4.5, ink::GOLD);
            }
            figure::caption(sketch, screen, title);
        }

        let step = vec2(body.width() / 3.0, 0.0);
        let [mut first, mut second, mut third] =
            [0.0, 0.9, 2.1].map(|place| Column::new(sketch, rect.left_bottom() + place * step));
        let apart = 90.0 - frame.settings.real(&PITCH).abs();
        match apart < 0.5 {
            true => first.say(ink::RED, "Gimbal lock: two axes are one"),
            false => first.say(ink::QUIET, format!("Yaw and roll axes {apart:.0}° apart")),
        };
        first.code(ink::GOLD, format!("yaw   {:7.1}°", angles.yaw.to_degrees()));
        first.code(ink::VIOLET, format!("pitch {:7.1}°", angles.pitch.to_degrees()));
        first.code(ink::TEXT, format!("roll  {:7.1}°", angles.roll.to_degrees()));
        let difference = largest_difference(cameras[0].axes, cameras[1].axes);
        second.say(ink::QUIET, format!("The triple agrees within {difference:.0e}"));
        for (index, name) in ["right  ", "up     ", "forward"].into_iter().enumerate() {
            second.vector(INKS[index], name, cameras[1].axes.col(index));
        }
        let Some(pixels) = pixels[0] else { return };
        third.say(ink::QUIET, "The spout's pixel, in three forms");
        let forms = ["by field ", "plane z=0", "eye z=0  "];
        for (Vec2 { x, y }, form) in pixels.into_iter().zip(forms) {
            third.code(ink::GOLD, format!("{form}{x:8.1}{y:8.1}"));
        }
    })
}

/// Each ring lies in the plane in which its angle turns, and carries the rings inside it.
fn draw_gimbal(pen: &Pen, angles: Angles, camera: &Camera) {
    let pitched = Angles { roll: 0.0, ..angles }.matrix();
    let yawed = Angles { pitch: 0.0, roll: 0.0, ..angles }.matrix();
    let rings = [
        (Mat3::IDENTITY, 1, 1.3, ink::GOLD),
        (yawed, 0, 1.1, ink::VIOLET),
        (pitched, 2, 0.9, ink::TEXT),
    ];
    for (carrier, about, radius, ink) in rings {
        let [axis, u, v] = [0, 1, 2].map(|next| radius * carrier.col((about + next) % 3));
        pen.ring(|angle| EYE + u * angle.cos() + v * angle.sin(), 3.0, ink);
        pen.line([EYE - axis, EYE + axis], 1.0, ink);
    }
    let corners = [[-1.0, -1.0], [1.0, -1.0], [1.0, 1.0], [-1.0, 1.0], [-1.0, -1.0]]
        .map(|corner| EYE + 0.7 * camera.axes * (camera.window() * Vec2::from(corner)).extend(1.0));
    pen.polygon(corners, ink::BLUE.gamma_multiply(0.3));
    pen.line(corners, 1.5, ink::BLUE);
    corners.into_iter().for_each(|corner| pen.line([EYE, corner], 1.0, ink::BLUE));
    for (index, name) in ["right", "up", "forward"].into_iter().enumerate() {
        pen.arrow(EYE, EYE + 1.9 * camera.axes.col(index), 3.5, INKS[index], name);
    }
}
