//! The page `lens`: a thick lens from the side, after Kolb, Mitchell and Hanrahan.
//!
//! Light travels along +z. It enters at the principal plane z = 0 and leaves, bent, from the plane
//! z = t. Lengths are millimetres.

use anyhow::Result;
use glam::{Mat4, Vec2, Vec3, Vec4};

use super::figure::Topic;
use crate::foundations::diagram::{self, Column};
use crate::lesson::sketch::{Align2, Page, Plot, Pos2, Rect, Sketch, ink, pos2, vec2};
use crate::lesson::{Action, Frame, Param, Settings};

pub static FOCAL: Param<f64> = Param::real("focal", [20.0, 100.0], 50.0)
    .help("The focal length f: how far behind the lens parallel rays meet, in millimetres")
    .on_pages(&[Topic::Lens]);
pub static THICKNESS: Param<f64> = Param::real("thickness", [0.0, 20.0], 10.0)
    .help("The gap t between the principal planes, where rays seem to enter and leave the lens")
    .on_pages(&[Topic::Lens]);
pub static DISTANCE: Param<f64> = Param::real("distance", [20.0, 200.0], 200.0)
    .help("How far the object is in front of the lens, in millimetres")
    .opening(130.0)
    .on_pages(&[Topic::Lens]);
pub static FILM: Param<f64> = Param::real("film", [25.0, 160.0], 120.0)
    .help("How far the film is behind the lens's first principal plane, in millimetres")
    .keys(&[("F", Action::Run(focus))])
    .on_pages(&[Topic::Lens]);
pub static APERTURE: Param<f64> = Param::real("aperture", [1.0, 80.0], 60.0)
    .help("The diameter A of the lens's opening; a smaller one blurs less")
    .on_pages(&[Topic::Lens]);

const OBJECT_HEIGHT: f32 = 45.0;

#[derive(Clone, Copy)]
pub struct Lens {
    pub focal: f32,
    pub thickness: f32,
    pub aperture: f32,
}

impl Lens {
    pub fn of(settings: &Settings) -> Self {
        let [focal, thickness, aperture] =
            [&FOCAL, &THICKNESS, &APERTURE].map(|p| settings.real(p));
        Self { focal, thickness, aperture }
    }

    fn matrix(self) -> Mat4 {
        let Self { focal: f, thickness: t, .. } = self;
        let (z, w) = (Vec4::new(0.0, 0.0, 1.0 + t / f, 1.0 / f), Vec4::new(0.0, 0.0, t, 1.0));
        Mat4::from_cols(Vec4::X, Vec4::Y, z, w)
    }

    /// Where a point's rays meet again. Those from the focal plane leave parallel, and never do.
    pub fn image(self, point: Vec3) -> Option<Vec3> {
        let image = self.matrix() * point.extend(1.0);
        (image.w.abs() > 1e-5).then(|| image.truncate() / image.w)
    }

    /// The diameter of a point's disc on the film, A·|film − z′| / |z′ − t|. Left in homogeneous
    /// coordinates, it holds for an image at infinity too.
    pub fn blur(self, z: f32, film: f32) -> f32 {
        let image = self.matrix() * Vec4::new(0.0, 0.0, z, 1.0);
        self.aperture * ((film * image.w - image.z) / (image.z - self.thickness * image.w)).abs()
    }

    /// The height at `z` of the ray that came from `point` and met the lens at the height `entry`.
    pub fn ray(self, point: Vec3, entry: f32, z: f32) -> f32 {
        let slope = (point.y - entry) / point.z - entry / self.focal;
        entry + slope * (z - self.thickness)
    }
}

fn object(settings: &Settings) -> Vec3 {
    Vec3::new(0.0, OBJECT_HEIGHT, -settings.real(&DISTANCE))
}

/// Moves the film to the image, or as near to it as the film goes.
fn focus(settings: &mut Settings) {
    let real = Lens::of(settings).image(object(settings)).filter(|image| image.y < 0.0);
    settings.set(&FILM, real.map_or(f64::INFINITY, |image| image.z.into()));
}

/// The picture of the lens, with millimetres as its unit.
#[derive(Clone, Copy)]
pub struct Diagram {
    rect: Rect,
    origin: Pos2,
    points_a_millimetre: f32,
}

impl Diagram {
    pub fn new(page: Page) -> Self {
        let body = diagram::body(page);
        let rect = body.with_max_y(body.bottom() - 220.0);
        let scale = (rect.width() / 400.0).min(rect.height() / 150.0);
        Self { rect, origin: rect.center() + vec2(18.0 * scale, 0.0), points_a_millimetre: scale }
    }

    pub fn at(self, z: f32, y: f32) -> Pos2 {
        self.origin + self.points_a_millimetre * vec2(z, -y)
    }

    /// The object's tip, the film's foot, the aperture's upper edge and the front focus.
    fn handles(self, settings: &Settings) -> [Pos2; 4] {
        let (lens, tip) = (Lens::of(settings), object(settings));
        [
            self.at(tip.z, tip.y),
            self.at(settings.real(&FILM), -66.0),
            self.at(0.0, lens.aperture / 2.0),
            self.at(-lens.focal, 0.0),
        ]
    }

    pub fn handle_at(self, settings: &Settings, cursor: Pos2) -> Option<usize> {
        self.handles(settings)
            .iter()
            .position(|handle| handle.distance(cursor) < diagram::GRAB_RADIUS)
    }

    pub fn drag(self, settings: &mut Settings, handle: usize, cursor: Pos2) {
        let offset = (cursor - self.origin) / self.points_a_millimetre;
        let (z, y) = (offset.x, -offset.y);
        let (param, value) =
            [(&DISTANCE, -z), (&FILM, z), (&APERTURE, 2.0 * y), (&FOCAL, -z)][handle];
        settings.set_rounded(param, value, 1);
    }
}

pub fn draw(frame: &Frame) -> Result<()> {
    let (settings, diagram) = (frame.settings, Diagram::new(frame.page()));
    let (lens, tip, film) = (Lens::of(settings), object(settings), settings.real(&FILM));
    let below = diagram::body(frame.page()).with_min_y(diagram.rect.bottom());
    frame.sketch("figures", |sketch| {
        diagram::heading(sketch, "A thick lens is one more matrix");
        draw_diagram(&sketch.clipped(diagram.rect), diagram, lens, tip, film);
        diagram.handles(settings).into_iter().for_each(|at| diagram::handle(sketch, at, ink::TEXT));
        sketch.outline(diagram.rect, 1.0, ink::FAINT);

        let mut column = Column::new(sketch, below.min + vec2(0.0, 6.0));
        column.say(ink::QUIET, "The image of (y, z)");
        column.code(ink::TEXT, "y' = y f / (z + f)\nz' = z f / (z + f) + t");
        column.code(ink::GREEN, format!("object ({:.1}, {:.1})", tip.y, tip.z));
        let image = lens.image(tip).map_or("at infinity".into(), |image| {
            let kind = if image.y > 0.0 { ", virtual" } else { "" };
            format!("({:.1}, {:.1}){kind}", image.y, image.z)
        });
        column.code(ink::RED, format!("image  {image}"));
        column.say(ink::QUIET, "A point's disc on the film");
        column.code(ink::GOLD, format!("A |film - z'| / |z' - t| = {:.1}", lens.blur(tip.z, film)));

        let rect = below.with_min_x(below.left() + 380.0).with_min_y(below.top() + 10.0);
        let distances =
            [(20.0, "20"), (50.0, "50"), (100.0, "100"), (150.0, "150"), (200.0, "200")];
        let title = "That disc, by the object's distance";
        let plot =
            Plot::new(sketch, rect, title, &distances, &[(0.0, "0"), (40.0, "40"), (80.0, "80")]);
        let blur = |distance: f32| Vec2::new(distance, lens.blur(-distance, film));
        plot.curve((40..=400).map(|step| blur(step as f32 / 2.0)), ink::GOLD);
        sketch.clipped(rect).dot(plot.point(blur(-tip.z)), 5.0, ink::GREEN);
    })
}

fn draw_diagram(sketch: &Sketch, diagram: Diagram, lens: Lens, tip: Vec3, film: f32) {
    let Lens { focal, thickness, aperture } = lens;
    let (rect, at) = (diagram.rect, |z: f32, y: f32| diagram.at(z, y));
    let name =
        |z, y, ink, text: &str| sketch.text(at(z, y), Align2::CENTER_CENTER, 17.0, ink, text);
    let middle = rect.center().y;
    sketch.line([pos2(rect.left(), middle), pos2(rect.right(), middle)], 1.0, ink::FAINT);

    let glass = (0..48).map(|step| {
        let Vec2 { x, y } = Vec2::from_angle(std::f32::consts::TAU * step as f32 / 48.0);
        at(thickness / 2.0 + (thickness / 2.0 + 6.0) * x, -52.0 * y)
    });
    sketch.polygon(glass, ink::BLUE.gamma_multiply(0.2));
    for z in [0.0, thickness] {
        sketch.line([at(z, -58.0), at(z, 58.0)], 1.5, ink::BLUE);
    }
    name(thickness / 2.0, 65.0, ink::BLUE, "principal planes");
    for side in [-1.0, 1.0] {
        sketch.line([at(0.0, side * aperture / 2.0), at(0.0, side * 52.0)], 5.0, ink::QUIET);
    }
    sketch.line([at(film, -66.0), at(film, 58.0)], 3.0, ink::QUIET);
    name(film, 65.0, ink::QUIET, "film");

    let entries = (-4..=4).map(|step| aperture * step as f32 / 8.0);
    let on_film = |entry: f32| at(film, lens.ray(tip, entry, film));
    for entry in entries.clone() {
        let path = [at(tip.z, tip.y), at(0.0, entry), at(thickness, entry), on_film(entry)];
        sketch.line(path, 1.3, ink::GOLD.gamma_multiply(0.8));
    }
    sketch.line([-0.5, 0.5].map(|edge| on_film(edge * aperture)), 7.0, ink::GOLD);

    for (z, text) in [(-focal, "F"), (thickness + focal, "F'")] {
        sketch.dot(at(z, 0.0), 4.0, ink::VIOLET);
        name(z, if z < 0.0 { -10.0 } else { 8.0 }, ink::VIOLET, text);
    }
    sketch.arrow(at(tip.z, 0.0), at(tip.z, tip.y), 4.0, ink::GREEN);
    name(tip.z, -7.0, ink::GREEN, "object");
    let Some(image) = lens.image(tip) else { return };
    if !(thickness..film).contains(&image.z) {
        // The rays only point at an image that is virtual, or behind the film.
        for entry in entries {
            let from = if image.z > film { on_film(entry) } else { at(thickness, entry) };
            sketch.line([from, at(image.z, image.y)], 1.0, ink::FAINT);
        }
    }
    sketch.arrow(at(image.z, 0.0), at(image.z, image.y), 4.0, ink::RED);
    name(image.z, -7.0 * image.y.signum(), ink::RED, "image");
}
