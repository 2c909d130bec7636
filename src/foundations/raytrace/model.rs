//! The scene as a model that OpenGL draws from any side, with one pixel's tree of rays in it.

use anyhow::Result;
use glam::{Vec3, Vec4};

use super::figures::PLATE;
use super::inspect::ChosenPixel;
use super::layout::Topic;
use super::scene::{MaterialKind, OBJECTS, Object};
use crate::foundations::shared::{Mesh, box_edges, caption, legend, rgba};
use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Gl};
use crate::lesson::sketch::{Align2, Color32, Rect, Sketch, ink, vec2};
use crate::lesson::{Action, Frame, Param, Stages, choice, sketch};
use crate::tracer::shapes::flat::Triangle;
use crate::tracer::whitted::{Branch, RayKind};

choice! { pub enum ShownBoxes { Primary = "primary", All = "all", None = "none" } }

pub static BOXES: Param<ShownBoxes> = Param::choice("boxes", ShownBoxes::Primary)
    .help("Outline the boxes or cells visited by the ray from the eye, by all the rays, or by none")
    .keys(&[("B", Action::Cycle)])
    .on_pages(&[Topic::Overview, Topic::Tree]);

pub static MODEL: Stages = Stages::new("model", &["raytrace/model.vert", "raytrace/model.frag"]);

/// How much is drawn of a ray that hits nothing.
const STUB: f64 = 2.6;

const LEGEND: [(&str, Color32); 6] = [
    ("primary", ink::TEXT),
    ("reflected", ink::BLUE),
    ("refracted", ink::GREEN),
    ("to a light", ink::GOLD),
    ("blocked", ink::RED),
    ("visited", ink::VIOLET),
];

/// Vertices with a position, a normal and a colour. One with no normal is not lit.
#[derive(Default)]
struct Vertices(Vec<f32>);

impl Vertices {
    fn add(&mut self, position: Vec3, normal: Vec3, colour: Vec4) {
        self.0.extend(position.to_array());
        self.0.extend(normal.to_array());
        self.0.extend(colour.to_array());
    }

    fn add_quad(&mut self, corners: [Vec3; 4], colour: Vec4) {
        [0, 1, 2, 0, 2, 3].into_iter().for_each(|k| self.add(corners[k], Vec3::ZERO, colour));
    }

    fn upload(&self, gl: &Gl, label: &str) -> Result<Mesh> {
        Mesh::new(gl, label, &self.0, &[3, 3, 4])
    }
}

pub struct Model {
    solids: Mesh,
    glass: Mesh,
}

impl Model {
    pub fn new(gl: &Gl) -> Result<Self> {
        let (mut solids, mut glass) = (floor(), Vertices::default());
        for Object { kind, mesh, .. } in OBJECTS.iter() {
            let (vertices, colour) = match *kind {
                MaterialKind::Glass => (&mut glass, Vec4::new(0.7, 0.9, 1.0, 0.02)),
                MaterialKind::Glaze(colour) => {
                    (&mut solids, colour.powf(0.45).lerp(Vec3::splat(0.6), 0.4).extend(1.0))
                }
                MaterialKind::Mirror | MaterialKind::Floor => {
                    (&mut solids, Vec4::new(0.7, 0.73, 0.8, 1.0))
                }
            };
            for Triangle { corners, normals } in mesh {
                (0..3)
                    .for_each(|k| vertices.add(corners[k].as_vec3(), normals[k].as_vec3(), colour));
            }
        }
        Ok(Self { solids: solids.upload(gl, "solids")?, glass: glass.upload(gl, "glass")? })
    }

    pub fn draw(&self, frame: &Frame, rect: Rect, chosen: &ChosenPixel) -> Result<()> {
        let viewpoint = frame.settings.viewpoint(frame.page().region(rect).size);
        frame.pass_in("ray tree", rect, |_| {
            let rays = ribbons(&chosen.tree, viewpoint.eye, rect).upload(frame.gl, "rays")?;
            let boxes = boxes(chosen, frame.settings.chosen(&BOXES)).upload(frame.gl, "boxes")?;
            let mut setup = frame.setup(&MODEL);
            setup
                .uniform("view_projection", viewpoint.projection * viewpoint.view)
                .uniform("eye", viewpoint.eye);
            frame.target.clear_colour(rgba(PLATE));
            frame.use_program(setup.uniform("opacity", 1.0_f32))?;
            self.solids.draw(gl::TRIANGLES);

            let _blend = frame.gl.with_blending(gl::SRC_ALPHA, gl::ONE_MINUS_SRC_ALPHA);
            let _see_through = frame.gl.without_depth_writes();
            self.glass.draw(gl::TRIANGLES);
            boxes.draw(gl::LINES);
            rays.draw(gl::TRIANGLES);
            // What is hidden of a ray still shows faintly.
            let _behind = frame.gl.with_depth_function(gl::GREATER);
            frame.use_program(setup.uniform("opacity", 0.25_f32))?;
            rays.draw(gl::TRIANGLES);
            Ok(())
        })?;
        frame.sketch("figures", |sketch| {
            label(&sketch.clipped(rect), rect, &viewpoint, &chosen.tree)
        })
    }
}

fn ink_of(branch: &Branch) -> Color32 {
    match branch.kind {
        RayKind::Primary => ink::TEXT,
        RayKind::Reflected => ink::BLUE,
        RayKind::Refracted => ink::GREEN,
        RayKind::Shadow if branch.length.is_some() => ink::RED,
        RayKind::Shadow => ink::GOLD,
    }
}

/// The chequerboard, fading into the dark.
fn floor() -> Vertices {
    let mut vertices = Vertices::default();
    for (x, y) in (-9..9_i16).flat_map(|x| (-9..9_i16).map(move |y| (x, y))) {
        let corner = Vec3::new(x.into(), y.into(), 0.0);
        let nearness = (1.0 - (corner + Vec3::new(0.5, 0.5, 0.0)).length() / 9.0).max(0.0);
        let share = nearness * if (x + y) % 2 == 0 { 0.75 } else { 0.35 };
        let corners = [Vec3::ZERO, Vec3::X, Vec3::X + Vec3::Y, Vec3::Y].map(|step| corner + step);
        vertices.add_quad(corners, rgba(PLATE).lerp(rgba(ink::FAINT), share));
    }
    vertices
}

/// The drawn part of a ray. The floor runs to the horizon, and so may a ray that hits it.
fn ends(branch: &Branch) -> [Vec3; 2] {
    let stub = if branch.kind == RayKind::Primary { 30.0 } else { STUB };
    [0.0, branch.length.map_or(stub, |length| length.min(100.0))]
        .map(|t| branch.ray.at(t).as_vec3())
}

/// A core context need not draw lines wider than a pixel, so each ray is a strip that faces the
/// eye. The more a ray weighs, the wider it is.
fn ribbons(tree: &[Branch], eye: Vec3, rect: Rect) -> Vertices {
    let mut vertices = Vertices::default();
    for branch in tree.iter().rev() {
        let [from, to] = ends(branch);
        let width =
            if branch.kind == RayKind::Shadow { 1.4 } else { 1.6 + 2.0 * branch.weight.min(1.0) };
        // The width is in points, and 0.29 is the tangent of half the field of view.
        let across =
            (to - from).cross(eye - from).normalize_or_zero() * 0.29 * width / rect.height();
        let [at_from, at_to] = [from, to].map(|end| across * end.distance(eye));
        let corners = [from - at_from, from + at_from, to + at_to, to - at_to];
        vertices.add_quad(corners, rgba(ink_of(branch)));
    }
    vertices
}

fn boxes(chosen: &ChosenPixel, shown: ShownBoxes) -> Vertices {
    let (mut vertices, colour) = (Vertices::default(), rgba(ink::VIOLET).with_w(0.35));
    // The eye's ray is number 1.
    let is_shown =
        |ray: u64| shown == ShownBoxes::All || (shown == ShownBoxes::Primary && ray == 1);
    for (_, bounds) in chosen.visited.iter().filter(|(ray, _)| is_shown(*ray)) {
        for end in box_edges(std::array::from_fn(|k| bounds.corner(k))).flatten() {
            vertices.add(end.as_vec3(), Vec3::ZERO, colour);
        }
    }
    vertices
}

/// The legend, a dot at each hit, and the rays' weights, the heaviest first while there is room.
fn label(sketch: &Sketch, rect: Rect, viewpoint: &Viewpoint, tree: &[Branch]) {
    let rays = if tree.len() == 1 { "one ray".into() } else { format!("{} rays", tree.len()) };
    let mut taken =
        vec![caption(sketch, rect, format!("The chosen pixel's {rays}; drag to orbit"))];
    taken.extend(legend(sketch, rect, &LEGEND));

    let mut branches: Vec<&Branch> = tree.iter().collect();
    // Shadow rays come after all the others.
    let rank = |branch: &Branch| {
        if branch.kind == RayKind::Shadow { branch.weight - 10.0 } else { branch.weight }
    };
    branches.sort_by(|a, b| rank(b).total_cmp(&rank(a)));
    for branch in branches {
        let ([from, to], colour) = (ends(branch), ink_of(branch));
        if let Some(hit) = branch.length.and(sketch::project(viewpoint, rect, to)) {
            sketch.dot(hit, 3.0, colour);
        }
        // Where along the ray its weight may be written, the best place first.
        let shares =
            if branch.length.is_some() { [0.5, 0.8, 0.3, 0.9] } else { [1.0, 0.8, 0.6, 0.4] };
        let places = shares
            .into_iter()
            .filter_map(|share| sketch::project(viewpoint, rect, from.lerp(to, share)));
        let mut plates = places.map(|place| Rect::from_center_size(place, vec2(36.0, 18.0)));
        let is_free = |plate: &Rect| {
            rect.contains_rect(*plate)
                && !taken.iter().any(|other| other.expand(3.0).intersects(*plate))
        };
        if let Some(plate) = plates.find(is_free) {
            sketch.painter.rect_filled(plate, 4, PLATE.gamma_multiply(0.85));
            let weight = format!("{:.2}", branch.weight);
            sketch.text(plate.center(), Align2::CENTER_CENTER, 14.0, colour, weight);
            taken.push(plate);
        }
    }
}
