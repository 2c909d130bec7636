//! The page `wide`: equal spheres through a wide lens, as OpenGL draws them and then corrected.

use std::rc::Rc;

use anyhow::Result;
use glam::{UVec2, Vec2, Vec3};

use super::camera::Camera;
use super::figure::{self, Topic};
use super::scene::Scene;
use super::turn::about_y;
use super::warp::Warp;
use crate::foundations::diagram::{self};
use crate::foundations::shared::{clear, rgba};
use crate::gl::{self, Framebuffer, Gl, Texture};
use crate::lesson::sketch::{Align2, Plot, Rect, Sketch, ink, vec2};
use crate::lesson::viewer::MSAA;
use crate::lesson::{
    Action, Cache, DebugTexture, DisplayMode, Frame, Param, Settings, View, choice,
};

pub static FIELD: Param<f64> = Param::real("field", [20.0, 150.0], 130.0)
    .help("The horizontal field of view, in degrees; up to 36 the distortion is slight")
    .on_pages(&[Topic::Wide]);
pub static LAMBDA: Param<f64> = Param::real("lambda", [0.0, 1.0], 0.0)
    .help("The warp's λ: 1 keeps lines straight, and 0 keeps spheres round")
    .on_pages(&[Topic::Wide]);

choice! { pub enum Blend { Geometric = "geometric", Linear = "linear" } }

pub static BLEND: Param<Blend> = Param::choice("blend", Blend::Geometric)
    .help("For λ between 0 and 1, scale the angles (geometric) or mix the distances (linear)")
    .keys(&[("L", Action::Cycle)])
    .on_pages(&[Topic::Wide]);
pub static RADIUS: Param<f64> = Param::real("radius", [0.2, 1.0], 1.0)
    .help("The circle that the warp leaves in place: its radius R, as a share of half the diagonal")
    .on_pages(&[Topic::Wide]);
pub static VARY: Param<f64> = Param::real("vary", [0.0, 1.0], 0.0)
    .help("Weakens the warp above and below the centre, by bringing λ back towards 1 there")
    .on_pages(&[Topic::Wide]);
pub static PAN: Param<f64> = Param::real("pan", [-60.0, 60.0], 0.0)
    .help("Turns the camera to the left, in degrees")
    .on_pages(&[Topic::Wide]);
pub static SHARPNESS: Param<f64> = Param::real("sharpness", [1.0, 4.0], 1.5)
    .help("How many times larger the plain picture is drawn, so that it stays sharp when warped")
    .on_a_card(3.0)
    .on_pages(&[Topic::Wide]);

pub static SOURCE: View =
    View::new("source", "The plain wide-angle picture that the warp reads, with its mipmaps");

const ROOM: Vec3 = Vec3::new(16.0, 3.0, 6.0);
pub const BALL_RADIUS: f32 = 0.56;
/// The field of view, in degrees, within which a flat picture passes for true.
const NATURAL_FIELD: f32 = 36.0;

pub fn balls() -> impl Iterator<Item = Vec3> {
    (-3..=3).map(|place| Vec3::new(1.85 * place as f32, 0.0, 4.0))
}

/// The plain picture and the corrected one, the one above the other so that each ball can be
/// compared with itself.
pub fn screens(frame: &Frame) -> [Rect; 2] {
    let body = diagram::body(frame.page());
    let size = vec2(body.width() - 250.0, (body.height() - 10.0) / 2.0);
    [0.0, size.y + 10.0].map(|down| Rect::from_min_size(body.min + vec2(0.0, down), size))
}

fn camera(frame: &Frame) -> Camera {
    let (radians, screen) = (|param| frame.settings.real(param).to_radians(), screens(frame)[0]);
    let size = Vec2::new(screen.width(), screen.height());
    Camera { eye: Vec3::ZERO, axes: about_y(-radians(&PAN)), field: radians(&FIELD), size }
}

fn warp(settings: &Settings, camera: &Camera) -> Warp {
    Warp {
        lambda: settings.real(&LAMBDA),
        vary: settings.real(&VARY),
        fixed: settings.real(&RADIUS) * camera.window().length(),
        is_linear: settings.chosen(&BLEND) == Blend::Linear,
    }
}

/// The plain picture, with its samples and resolved.
pub struct Source {
    drawn: Framebuffer,
    resolved: Framebuffer,
}

impl Source {
    fn new(gl: &Gl, size: UVec2, samples: u32) -> Result<Self> {
        // The warp magnifies the centre but shrinks the edges, which so need mip levels.
        let levels = (size.max_element().ilog2() + 1).min(4);
        let texture = Rc::new(Texture::storage_2d(gl, "source", gl::RGBA8, size, levels)?);
        texture.parameter(gl::TEXTURE_MIN_FILTER, gl::LINEAR_MIPMAP_LINEAR);
        let (colour, depth) = (Some(gl::RGBA8), Some(gl::DEPTH_COMPONENT32F));
        Ok(Self {
            drawn: Framebuffer::new(gl, "wide angle", size, samples, colour, depth)?,
            resolved: Framebuffer::attaching(gl, "source", &[texture], None, 0)?,
        })
    }
}

/// Draws the scene in plain perspective, larger than it will be shown.
pub fn draw_source(
    frame: &Frame,
    scene: &Scene,
    cache: &mut Cache<(UVec2, u32), Source>,
) -> Result<Rc<Texture>> {
    const LONGEST_SIDE: f32 = 4096.0;
    let shown = frame.page().region(screens(frame)[0]).size.as_vec2();
    let scale = frame.settings.real(&SHARPNESS).min(LONGEST_SIDE / shown.max_element());
    let size = (scale * shown).ceil().as_uvec2();
    let samples = frame.gl.driver().samples(frame.settings.int(&MSAA) as u32);
    let Source { drawn, resolved } =
        &*cache.get(frame, (size, samples), || Source::new(frame.gl, size, samples))?;
    let texture = resolved.colour()?;

    frame.pass("source", drawn, || {
        clear(drawn, rgba(ink::GROUND));
        scene.load_view(&camera(frame).viewpoint());
        for centre in balls() {
            let colour = Vec3::new(0.95, 0.58 - 0.085 * centre.x.abs(), 0.08);
            scene.draw_ball(frame, centre, BALL_RADIUS, colour)?;
        }
        scene.draw_room(frame, ROOM)?;
        drawn.blit(resolved, gl::COLOR_BUFFER_BIT);
        texture.generate_mipmap();
        Ok(())
    })?;
    frame.publish(&SOURCE, || Ok(DebugTexture::new(texture, DisplayMode::Colour)))?;
    Ok(texture.clone())
}

pub fn draw(frame: &Frame, source: &Texture) -> Result<()> {
    let (camera, screens) = (camera(frame), screens(frame));
    let warps = [Warp::PLAIN, warp(frame.settings, &camera)];
    let window = camera.window();
    frame.pass_in("plain", screens[0], |_| warps[0].draw(frame, source, window))?;
    frame.pass_in("corrected", screens[1], |_| warps[1].draw(frame, source, window))?;
    frame.sketch("figures", |sketch| {
        diagram::heading(sketch, "Straight lines or round spheres, never both");
        let titles = [
            format!("Plain perspective, {:.0}° wide", camera.field.to_degrees()),
            format!("Corrected, λ = {:.2}", warps[1].lambda),
        ];
        for ((screen, warp), title) in screens.into_iter().zip(warps).zip(titles) {
            annotate(&sketch.clipped(screen), screen, &camera, warp);
            figure::caption(sketch, screen, title);
        }
        let beside = |screen: Rect| {
            Rect::from_min_size(screen.right_top() + vec2(4.0, 0.0), vec2(256.0, screen.height()))
        };
        plot(sketch, screens.map(beside), warps);
    })
}

/// Rings the natural field, and prints the shape of the outermost ball whose centre is in view.
fn annotate(sketch: &Sketch, screen: Rect, camera: &Camera, warp: Warp) {
    let scale = screen.width() / 2.0 / camera.window().x;
    let place = |degrees: f32| {
        let plain =
            (NATURAL_FIELD / 2.0).to_radians().tan() * Vec2::from_angle(degrees.to_radians());
        screen.center() + scale * egui::Vec2::from(warp.apply(plain).to_array())
    };
    sketch.line((0..=90).map(|step| place(4.0 * step as f32)), 1.5, ink::GREEN);
    sketch.text(place(-90.0), Align2::CENTER_BOTTOM, 16.0, ink::GREEN, format!("{NATURAL_FIELD}°"));

    let seen = balls().map(|centre| camera.view().transform_point3(centre));
    let outermost = seen
        .map(|centre| (centre.x.atan2(centre.z).abs(), (BALL_RADIUS / centre.length()).asin()))
        .filter(|&(theta, _)| theta < camera.field / 2.0)
        .max_by(|a, b| a.0.total_cmp(&b.0));
    if let Some((theta, delta)) = outermost {
        let (degrees, ratio) = (theta.to_degrees(), warp.axis_ratio(theta, delta));
        let text = format!("Outermost sphere, at {degrees:.0}°: axis ratio {ratio:.2}");
        sketch.label(screen.max - vec2(14.0, 10.0), Align2::RIGHT_BOTTOM, ink::GOLD, text);
    }
}

fn plot(sketch: &Sketch, rects: [Rect; 2], warps: [Warp; 2]) {
    let angles = [(0.0, "0°"), (18.0, "18°"), (45.0, "45°"), (75.0, "75°")];
    let ratios = [(0.9, ""), (1.0, "1"), (2.0, "2"), (3.0, "3")];
    let radii = [(0.0, "0"), (1.0, "1"), (2.0, "2"), (3.0, "3"), (4.0, "4")];
    let shapes = Plot::new(sketch, rects[0], "A small sphere's axis ratio", &angles, &ratios);
    let places = Plot::new(sketch, rects[1], "Its distance from the centre", &angles, &radii);
    let curves = [(warps[0], "plain", ink::RED, 46.0), (warps[1], "corrected", ink::BLUE, 66.0)];
    for (warp, name, ink, legend_y) in curves {
        let degrees = (0..=25).map(|step| 3.0 * step as f32);
        let ratio = |theta: f32| warp.axis_ratio(theta.to_radians(), 0.01);
        let radius = |theta: f32| warp.apply(theta.to_radians().tan() * Vec2::X).x;
        shapes.curve(degrees.clone().map(|theta| Vec2::new(theta, ratio(theta))), ink);
        places.curve(degrees.map(|theta| Vec2::new(theta, radius(theta))), ink);
        sketch.text(rects[0].min + vec2(104.0, legend_y), Align2::LEFT_TOP, 16.0, ink, name);
    }
}
