//! The figures of the four pages about trees: what each marks on its picture and its plan, and the
//! numbers that it reports.

use glam::{DVec2, DVec3};

use super::canvas::Canvas;
use super::figures::{Layout, Overlay, Row, row, table};
use super::painter::Painter;
use super::params::{OPERATION, PAGE, SHIFT, Topic, lamp, probe};
use super::partition::Partition;
use super::plan::{self, on_plan};
use super::polygon::Polygon;
use super::queries::{Operation, volume};
use super::scenes::{self, PLAN_HEIGHT};
use super::{diagram, handles};
use crate::foundations::shared::box_edges;
use crate::geometry::camera::Viewpoint;
use crate::lesson::Frame;
use crate::lesson::sketch::{Color32, Sketch, ink, vec2};

/// What a page has to say beside its picture.
struct Report {
    caption: &'static str,
    rows: Vec<Row>,
    remark: String,
    /// The nodes to light up.
    lit: Vec<usize>,
}

/// The page `order` has a count of the pixels `differing` from the z-buffer's.
pub fn draw(sketch: &Sketch, frame: &Frame, painter: &Painter, differing: usize) {
    let Painter { partition, viewpoint, .. } = *painter;
    let (settings, layout) = (frame.settings, Layout::new(frame.page(), frame.settings));
    let page = settings.chosen(&PAGE);
    let mut figures = Figures {
        partition,
        plan: Canvas::new(sketch, layout.aside),
        picture: Overlay::new(sketch, layout.picture, viewpoint),
    };
    plan::draw_cells(&figures.plan, partition);
    if page == Topic::Order {
        plan::draw_frustum(&figures.plan, viewpoint);
    }
    let is_drawn = |piece| page != Topic::Order || painter.order.contains(&piece);
    plan::draw_pieces(&mut figures.plan, partition, is_drawn);
    plan::draw_eye(&mut figures.plan, viewpoint);

    let report = match page {
        Topic::Rays => figures.follow_ray(viewpoint, probe(settings), lamp(settings)),
        Topic::Locate => figures.locate(probe(settings)),
        Topic::Boolean => figures.combine(settings.chosen(&OPERATION), settings.value(&SHIFT)),
        _ => figures.report_order(painter, differing),
    };
    figures.picture.canvas.caption(report.caption);
    handles::draw(frame, &mut figures.picture.canvas, Some(&mut figures.plan));
    figures.picture.canvas.draw_labels(17.0);
    figures.plan.draw_labels(14.0);

    let tree = &partition.tree;
    let mut rows = vec![
        row("Polygons", partition.scene.len()),
        row("Cuts", tree.cuts),
        row("Nodes", tree.nodes.len()),
        row("Depth", tree.depth()),
    ];
    rows.extend(report.rows);
    diagram::draw(sketch, layout.diagram, partition, &report.lit);
    table(sketch, layout.table, &rows, &report.remark);
}

struct Figures<'a> {
    partition: &'a Partition,
    plan: Canvas,
    picture: Overlay<'a>,
}

impl Figures<'_> {
    fn line(&mut self, ends: [DVec3; 2], ink: Color32) {
        self.plan.line(ends.map(|end| on_plan(self.plan.area(), end)), 2.0, ink);
        self.picture.line(ends, 2.0, ink);
    }

    fn dot(&mut self, point: DVec3, ink: Color32) {
        self.plan.dot(on_plan(self.plan.area(), point), 5.0, ink);
        self.picture.dot(point, 5.0, ink);
    }

    fn named_dot(&mut self, point: DVec3, ink: Color32, name: &str) {
        self.dot(point, ink);
        self.plan.label(on_plan(self.plan.area(), point), vec2(0.0, -1.0), ink, name);
        self.picture.label(point, ink, name);
    }

    fn report_order(&mut self, painter: &Painter, differing: usize) -> Report {
        let Partition { tree, names, .. } = self.partition;
        for edge in tree.waiting.iter().flat_map(Polygon::edges) {
            self.picture.line(edge, 1.0, ink::QUIET.gamma_multiply(0.6));
        }
        let order = &painter.order;
        let names = Vec::from_iter(order.iter().filter_map(|&piece| names.get(piece).cloned()));
        let colour = if differing == 0 { ink::GREEN } else { ink::GOLD };
        let remark = match names.is_empty() {
            true => "Each node comes between its two sides.".into(),
            false => format!("In this order: {}", names.join(", ")),
        };
        Report {
            caption: match painter.is_front_first {
                true => "Front to back, each piece under the last",
                false => "Back to front, with no depth test",
            },
            rows: vec![
                row("Nodes visited", painter.visited),
                row("Pieces drawn", order.len()),
                ("Pixels unlike the z-buffer's", differing.to_string(), colour),
            ],
            remark: remark
                + "\n\nCuts may cost a stray pixel or two.\nDrag the rings to walk and to turn.",
            lit: order.iter().map(|&piece| tree.node_of(piece)).collect(),
        }
    }

    /// One ray, from the eye through the probe, and its segment to the lamp.
    fn follow_ray(&mut self, viewpoint: &Viewpoint, probe: DVec3, lamp: DVec3) -> Report {
        let eye = viewpoint.eye.as_dvec3();
        let (mut lit, mut outcome) = (Vec::new(), ("nowhere", ink::QUIET));
        let direction = (probe - eye).normalize_or(DVec3::NEG_Z);
        if let Some(hit) = self.partition.first_hit(eye, direction, |node| lit.push(node)) {
            let blocker = self.partition.occluder(&hit, lamp);
            outcome = match blocker {
                Some(_) => ("in shadow", ink::RED),
                None => ("in the light", ink::GOLD),
            };
            // The picture sees this ray end on.
            plan::draw_ray(&mut self.plan, viewpoint, hit.point);
            self.line([hit.point, lamp], outcome.1);
            blocker.into_iter().for_each(|blocker| self.dot(blocker, ink::RED));
            self.named_dot(hit.point, ink::TEXT, "hit");
        }
        self.named_dot(lamp, ink::GOLD, "lamp");
        Report {
            caption: "Rays through the tree: from the eye, then to the lamp",
            rows: vec![
                row("Nodes on this ray", lit.len()),
                ("It ends", outcome.0.into(), outcome.1),
            ],
            remark: "A ray searches its own side of each plane first, so its first hit is the \
                     nearest.\n\nDrag the rings to aim the ray, to move the lamp, and to walk."
                .into(),
            lit,
        }
    }

    fn locate(&mut self, probe: DVec3) -> Report {
        let (tree, grid) = (&self.partition.tree, -16..=16);
        for (x, y) in grid.clone().flat_map(|x| grid.clone().map(move |y| (x, y))) {
            let point = (0.27 * DVec2::new(x.into(), y.into())).extend(PLAN_HEIGHT);
            let Some(at) = self.picture.at(point) else { continue };
            match tree.locate(point).found {
                true => self.picture.canvas.sketch.dot(at, 2.6, ink::GOLD),
                false => self.picture.canvas.sketch.dot(at, 1.1, ink::QUIET),
            }
        }
        let walk = tree.locate(probe);
        let (answer, ink) = if walk.found { ("inside", ink::GREEN) } else { ("outside", ink::RED) };
        self.named_dot(probe, ink, answer);
        Report {
            caption: "Which points are inside?",
            rows: vec![
                row("Planes asked", walk.visited.len()),
                ("The point is", answer.into(), ink),
            ],
            remark: "A point goes down one branch of the tree. It is inside the solid if it ends \
                     behind a plane.\n\nDrag the point, or click the plan."
                .into(),
            lit: walk.visited,
        }
    }

    fn combine(&mut self, operation: Operation, shift: f64) -> Report {
        let boxes = scenes::two_boxes(shift);
        for edge in boxes.iter().flat_map(|cuboid| box_edges(cuboid.corners())) {
            self.picture.line(edge, 1.0, ink::TEXT.gamma_multiply(0.35));
        }
        self.named_dot(boxes[1].centre, ink::TEXT, "beam");
        let [block, beam] = scenes::two_solids(shift).map(|solid| volume(&solid));
        let volumes = [
            ("Block's volume", block),
            ("Beam's volume", beam),
            ("Result's volume", volume(&self.partition.scene)),
        ];
        Report {
            caption: match operation {
                Operation::Difference => "The block without the beam",
                Operation::Union => "The block and the beam as one",
                Operation::Intersection => "What the block and the beam share",
            },
            // An empty sum is −0.
            rows: volumes.map(|(name, volume)| row(name, format!("{:.2}", volume.abs()))).to_vec(),
            remark: "Each solid's faces fall through the other's tree, and land inside or \
                     outside. The result gets a tree of its own.\n\nDrag the beam's ring."
                .into(),
            lit: (0..self.partition.tree.nodes.len()).collect(),
        }
    }
}
