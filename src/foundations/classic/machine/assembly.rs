//! From the ten old primitives to the triangles and thin lines that every core driver draws.

use anyhow::{Result, bail};
use glam::{Vec2, Vec3, Vec4, Vec4Swizzles};

use super::state::State;
use super::vertex::Vertex;
use crate::gl::legacy::*;

/// What the old program draws. The core profile may get triangles for any of these.
#[derive(Clone, Copy, PartialEq)]
pub enum Topology {
    Polygons,
    Lines,
    Points,
}

/// One `glDrawArrays`.
pub struct Batch {
    pub topology: Topology,
    pub mode: Enum,
    pub vertices: Vec<Vertex>,
}

/// A point, a segment or a convex polygon.
pub struct Primitive {
    pub corners: Vec<usize>,
    /// The corner that gives a flat primitive its colour.
    provoking: usize,
}

/// Leftover vertices are ignored.
pub fn primitives(kind: Enum, count: usize) -> Result<Vec<Primitive>> {
    let every = |size: usize, step: usize, corners: &dyn Fn(usize) -> Vec<usize>| {
        let starts = (0..(count + 1).saturating_sub(size)).step_by(step);
        let provoking = if kind == QUAD_STRIP { 2 } else { size - 1 };
        starts.map(|i| Primitive { corners: corners(i), provoking }).collect()
    };
    Ok(match kind {
        POINTS => every(1, 1, &|i| vec![i]),
        LINES => every(2, 2, &|i| vec![i, i + 1]),
        LINE_STRIP => every(2, 1, &|i| vec![i, i + 1]),
        LINE_LOOP if count > 1 => (0..count)
            .map(|i| Primitive { corners: vec![i, (i + 1) % count], provoking: 1 })
            .collect(),
        TRIANGLES => every(3, 3, &|i| vec![i, i + 1, i + 2]),
        TRIANGLE_STRIP => every(3, 1, &|i| vec![i + i % 2, i + 1 - i % 2, i + 2]),
        TRIANGLE_FAN => every(3, 1, &|i| vec![0, i + 1, i + 2]),
        QUADS => every(4, 4, &|i| vec![i, i + 1, i + 2, i + 3]),
        QUAD_STRIP => every(4, 2, &|i| vec![i, i + 1, i + 3, i + 2]),
        POLYGON if count > 2 => vec![Primitive { corners: (0..count).collect(), provoking: 0 }],
        LINE_LOOP | POLYGON => Vec::new(),
        _ => bail!(INVALID_ENUM),
    })
}

/// The side that a polygon shows, 0 for the front and 1 for the back, unless it is culled.
pub fn side_shown(state: &State, clip: &[Vec4]) -> Option<usize> {
    // The determinant of x, y and w has the sign of the area in the window, and needs no division.
    let areas = clip.windows(2).map(|edge| clip[0].xyw().dot(edge[0].xyw().cross(edge[1].xyw())));
    let side = usize::from((areas.sum::<f32>() > 0.0) != (state.front_face == CCW));
    let is_culled = state.is_enabled(CULL_FACE) && state.culled_face != [BACK, FRONT][side];
    (!is_culled).then_some(side)
}

pub fn batches(
    state: &State,
    kind: Enum,
    vertices: &[Vertex],
    primitives: &[Primitive],
) -> impl Iterator<Item = Batch> {
    let mut triangles = Vec::new();
    let mut pen = Pen { state, count: 0.0, thin_lines: vec![], wide_lines: vec![], points: vec![] };
    let is_smooth = state.is_enabled(POLYGON_SMOOTH);
    for Primitive { corners, provoking } in primitives {
        let (count, corner) = (corners.len(), |i: usize| vertices[corners[i % corners.len()]]);
        if ![LINE_STRIP, LINE_LOOP].contains(&kind) {
            pen.count = 0.0;
        }
        let mode = match count {
            1 | 2 => None,
            _ if state.polygon_modes == [FILL; 2] => Some(FILL),
            _ => {
                let clip: Vec<_> = (0..count).map(|i| state.to_clip(corner(i).position)).collect();
                let Some(side) = side_shown(state, &clip) else { continue };
                Some(state.polygon_modes[side])
            }
        };
        match mode {
            None if count == 1 => pen.point(corner(0)),
            None => pen.line(corner(0), corner(1)),
            // A fan. Its hub comes last in each triangle, because a flat varying takes the last.
            Some(FILL) => {
                let hub = if state.is_flat { *provoking } else { 0 };
                for i in hub + 1..hub + count - 1 {
                    let triangle = [corner(i), corner(i + 1), corner(hub)];
                    triangles.extend(if is_smooth { widened(state, triangle) } else { triangle });
                }
            }
            Some(mode) => {
                let ignores_flags = [TRIANGLE_STRIP, TRIANGLE_FAN, QUAD_STRIP].contains(&kind);
                let shaded = |i: usize| match state.is_flat {
                    true => corner(i).coloured_as(corner(*provoking)),
                    false => corner(i),
                };
                for i in (0..count).filter(|&i| ignores_flags || corner(i).edge_flag != 0.0) {
                    if mode == LINE {
                        pen.line(shaded(i), shaded(i + 1))
                    } else {
                        pen.point(shaded(i))
                    }
                }
            }
        }
    }
    [
        Batch { topology: Topology::Polygons, mode: TRIANGLES, vertices: triangles },
        Batch { topology: Topology::Lines, mode: LINES, vertices: pen.thin_lines },
        Batch { topology: Topology::Lines, mode: TRIANGLES, vertices: pen.wide_lines },
        Batch { topology: Topology::Points, mode: TRIANGLES, vertices: pen.points },
    ]
    .into_iter()
    .filter(|batch| !batch.vertices.is_empty())
}

/// A smooth triangle must reach every pixel that it touches, so it grows about the centre of its
/// inscribed circle. Each corner's pen holds its move, and two of its barycentric coordinates in
/// the true triangle.
fn widened(state: &State, corners: [Vertex; 3]) -> [Vertex; 3] {
    /// A little over half of a pixel's diagonal.
    const MARGIN: f32 = 0.75;
    let clip = corners.map(|corner| state.to_clip(corner.position));
    let [a, b, c] = clip.map(|corner| state.to_window(corner));
    let sides = Vec3::new(b.distance(c), c.distance(a), a.distance(b));
    let radius = (b - a).perp_dot(c - a).abs() / sides.element_sum();
    // One that reaches behind the eye, or has no area, stays as it is and counts as covered.
    if !(radius > 1e-3 && clip.iter().all(|corner| corner.w > 0.0)) {
        return corners.map(|corner| corner.with_pen(Vec2::ZERO, 1.0 / 3.0, 1.0 / 3.0));
    }
    let weights = sides / sides.element_sum();
    let (centre, growth) = (weights.x * a + weights.y * b + weights.z * c, MARGIN / radius);
    std::array::from_fn(|i| {
        let shares = Vec3::AXES[i] + growth * (Vec3::AXES[i] - weights);
        corners[i].with_pen(growth * ([a, b, c][i] - centre), shares.x, shares.y)
    })
}

/// Turns points and wide lines into quads. The vertex shader moves their corners apart in pixels.
struct Pen<'a> {
    state: &'a State,
    /// The fragments so far, for the stipple.
    count: f32,
    thin_lines: Vec<Vertex>,
    wide_lines: Vec<Vertex>,
    points: Vec<Vertex>,
}

impl Pen<'_> {
    fn point(&mut self, vertex: Vertex) {
        let radius = self.state.point_size / 2.0;
        let reach = match self.state.is_enabled(POINT_SMOOTH) {
            true => radius + 0.5,
            false => self.state.point_size.round().max(1.0) / 2.0,
        };
        let corners = [[-1., -1.], [1., -1.], [1., 1.], [-1., -1.], [1., 1.], [-1., 1.]];
        self.points.extend(corners.map(|at| vertex.with_pen(reach * Vec2::from(at), 0.0, radius)));
    }

    fn line(&mut self, from: Vertex, to: Vertex) {
        let state = self.state;
        let [start, end] = [from, to].map(|end| state.to_window(state.to_clip(end.position)));
        let (along, radius, first) = (end - start, state.line_width / 2.0, self.count);
        // An aliased line has one fragment for each step along its longer axis.
        let last = first + along.abs().max_element();
        self.count = last.round();
        let across = if state.is_enabled(LINE_SMOOTH) {
            along.normalize_or_zero().perp() * (radius + 0.5)
        } else if state.line_width.round() <= 1.0 {
            let ends = [(from, first), (to, last)];
            return self.thin_lines.extend(ends.map(|(end, at)| end.with_pen(Vec2::ZERO, at, 0.0)));
        } else {
            let shorter_axis = if along.x.abs() >= along.y.abs() { Vec2::Y } else { Vec2::X };
            shorter_axis * state.line_width.round() / 2.0
        };
        let [a, b] = [across, -across].map(|offset| from.with_pen(offset, first, radius));
        let [c, d] = [across, -across].map(|offset| to.with_pen(offset, last, radius));
        self.wide_lines.extend([a, b, d, a, d, c]);
    }
}
