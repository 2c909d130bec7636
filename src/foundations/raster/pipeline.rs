//! The stages in order: cull, light the vertices, transform, clip, divide, scan, test and shade.

use std::ops::Range;

use glam::{Mat4, Vec3};

use super::camera::{Camera, Culling};
use super::clip::{self, PLANES, ScreenTriangle};
use super::depth::{FRAMES_PER_CLEAR, Segment, SpanRow, Visibility};
use super::light::SKY;
use super::registers::Registers;
use super::scan::{self, Span};
use super::solids::Triangle;
use super::state::{Clipper, Order, Pipeline};
use super::vertex::Vertex;

#[derive(Clone, Copy)]
pub struct Pixel {
    pub colour: Vec3,
    /// The depth buffer's entry.
    pub key: f64,
    /// Which of the spans is seen here.
    pub span: Option<usize>,
    /// How many fragments have won the pixel in turn.
    pub writes: u32,
}

#[derive(Default)]
pub struct Counts {
    pub culled: usize,
    pub wrongly_culled: usize,
    pub fragments: usize,
    pub shaded: usize,
    pub overflows: usize,
}

pub struct Rendering {
    /// Bottom row first.
    pub pixels: Vec<Pixel>,
    pub pieces: Vec<ScreenTriangle>,
    /// Each with the index of its piece.
    pub spans: Vec<(Span, usize)>,
    pub counts: Counts,
}

impl Pipeline<'_> {
    pub fn render(&self, scene: &[Triangle]) -> Rendering {
        let mut counts = Counts::default();
        let pieces = self.assemble(scene, &mut counts);
        let registers = Registers::new(self.format);
        let mut spans = Vec::new();
        for (index, piece) in pieces.iter().enumerate() {
            let mut rows = scan::spans(&piece.corners, self.rule, &registers);
            rows.retain(|span| !self.columns(span).is_empty());
            spans.extend(rows.into_iter().map(|span| (span, index)));
        }
        counts.overflows = registers.overflows.get();
        counts.fragments = spans.iter().map(|(span, _)| self.columns(span).len()).sum();

        let mut pixels = self.cleared(scene);
        let mut shade = |index: usize, column: i32| {
            let (span, piece) = (&spans[index].0, &pieces[spans[index].1]);
            counts.shaded += 1;
            self.shade(&scene[piece.source], piece, span, column)
        };
        let width = self.camera.size.x as i32;
        for (index, columns) in self.candidates(&spans) {
            let span = &spans[index].0;
            for column in columns {
                let fragment = span.fragment(column);
                let pixel = &mut pixels[(span.row() * width + column) as usize];
                let key = self.visibility.key(&fragment, self.inverse_depth(&fragment), self.frame);
                if key > pixel.key {
                    let colour = if self.is_two_pass { SKY } else { shade(index, column) };
                    *pixel = Pixel { colour, key, span: Some(index), writes: pixel.writes + 1 };
                }
            }
        }
        if self.is_two_pass {
            for (place, pixel) in (0..).zip(&mut pixels) {
                pixel.colour = pixel.span.map_or(SKY, |index| shade(index, place % width));
            }
        }
        Rendering { pixels, pieces, spans, counts }
    }

    /// All that is done to whole triangles.
    fn assemble(&self, scene: &[Triangle], counts: &mut Counts) -> Vec<ScreenTriangle> {
        let mut pieces = Vec::new();
        for (source, triangle) in scene.iter().enumerate() {
            let (normal, point) = (triangle.normal(), triangle.corners[0].point());
            let is_wrongly_culled = self.camera.culls(self.culling, normal, point);
            counts.culled += usize::from(is_wrongly_culled);
            if is_wrongly_culled && self.camera.culls(Culling::Exact, normal, point) {
                continue;
            }
            let corners = self.light_vertices(triangle).map(|vertex| Vertex {
                position: self.camera.matrix * vertex.position,
                distance: self.camera.distance(vertex.point()),
                ..vertex
            });
            let is_out =
                |corner: &Vertex| PLANES.iter().any(|(_, plane)| plane.dot(corner.position) > 0.0);
            let (is_cut, polygon) = (corners.iter().any(is_out), self.clip_and_divide(corners));
            counts.wrongly_culled += usize::from(is_wrongly_culled && !polygon.is_empty());
            let piece = |corners| ScreenTriangle { corners, source, is_cut, is_wrongly_culled };
            pieces.extend(clip::fan(&polygon).map(piece));
        }
        let nearest = |piece: &ScreenTriangle| {
            piece.corners.iter().map(|corner| corner.position.z).fold(f32::MIN, f32::max)
        };
        match self.order {
            Order::Given => {}
            Order::NearFirst => pieces.sort_by(|a, b| nearest(b).total_cmp(&nearest(a))),
            Order::FarFirst => pieces.sort_by(|a, b| nearest(a).total_cmp(&nearest(b))),
        }
        pieces
    }

    fn clip_and_divide(&self, corners: [Vertex; 3]) -> Vec<Vertex> {
        let divide = |vertex: Vertex| {
            let position = self.camera.to_screen(vertex.position);
            self.weighted(Vertex { position, ..vertex }, position.w)
        };
        let clipped = |planes| clip::to_planes(corners.to_vec(), planes).into_iter().map(divide);
        match self.clipper {
            Clipper::Homogeneous => clipped(&PLANES).collect(),
            Clipper::TwoStage => {
                clip::to_screen(clipped(&PLANES[..2]).collect(), self.camera.size.as_vec2())
            }
        }
    }

    /// The buffers at the start of the frame.
    fn cleared(&self, scene: &[Triangle]) -> Vec<Pixel> {
        let blank = Pixel { colour: SKY, key: f64::MIN, span: None, writes: 0 };
        if self.visibility != Visibility::NoClear || self.frame.is_multiple_of(FRAMES_PER_CLEAR) {
            return vec![blank; self.camera.size.element_product() as usize];
        }
        // A picture must not depend on what was drawn before it, so an earlier frame is made up:
        // the first since the last clear, seen from another side. Its depths stay in the buffer.
        let mut viewpoint = self.camera.viewpoint;
        viewpoint.view *= Mat4::from_rotation_z(0.5);
        let earlier = Self { frame: 0, camera: Camera::new(viewpoint, self.camera.size), ..*self };
        earlier.render(scene).pixels.iter().map(|old| Pixel { key: old.key, ..blank }).collect()
    }

    /// The pixels of each span that go on to the depth test. A span buffer lets only the visible
    /// ones through, so they all pass.
    fn candidates(&self, spans: &[(Span, usize)]) -> Vec<(usize, Range<i32>)> {
        let whole = spans.iter().map(|(span, _)| self.columns(span)).enumerate();
        if self.visibility != Visibility::Spans {
            return whole.collect();
        }
        let mut rows = vec![SpanRow::default(); self.camera.size.y as usize];
        for (owner, columns) in whole {
            let span = &spans[owner].0;
            let (from, to) = (columns.start as f32, columns.end as f32);
            let q = |column| f64::from(self.inverse_depth(&span.fragment(column)));
            let slope = (q(columns.end) - q(columns.start)) / f64::from(to - from);
            let base = q(columns.start) - slope * f64::from(from + 0.5);
            rows[span.row() as usize].insert(Segment { from, to, base, slope, owner });
        }
        let visible = rows.into_iter().flat_map(|row| row.0);
        visible.map(|segment| (segment.owner, scan::centres(segment.from, segment.to))).collect()
    }

    /// q = 1/w. In parallel projection that is 1 everywhere, and the projected z stands in.
    fn inverse_depth(&self, fragment: &Vertex) -> f32 {
        if self.camera.is_parallel() { 1.0 + fragment.position.z } else { fragment.position.w }
    }

    /// Rounded ends and fixed point can stray past the borders even after clipping.
    fn columns(&self, span: &Span) -> Range<i32> {
        let size = self.camera.size.as_ivec2();
        match (0..size.y).contains(&span.row()) {
            true => span.columns.start.max(0)..span.columns.end.min(size.x),
            false => 0..0,
        }
    }
}
