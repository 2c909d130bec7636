//! Evaluators: Bézier curves and patches that supply positions, colours, normals and coordinates.

use anyhow::{Context, Result, bail, ensure};
use glam::{DVec4, Vec4};

use super::{Machine, Vertex, index_in};
use crate::geometry::bezier::Net;
use crate::gl::legacy::*;

/// The maps of a curve, then those of a patch. A later one takes the place of an earlier.
pub const TARGETS: [[Enum; 9]; 2] = [
    [
        MAP1_COLOR_4,
        MAP1_INDEX,
        MAP1_NORMAL,
        MAP1_TEXTURE_COORD_1,
        MAP1_TEXTURE_COORD_2,
        MAP1_TEXTURE_COORD_3,
        MAP1_TEXTURE_COORD_4,
        MAP1_VERTEX_3,
        MAP1_VERTEX_4,
    ],
    [
        MAP2_COLOR_4,
        MAP2_INDEX,
        MAP2_NORMAL,
        MAP2_TEXTURE_COORD_1,
        MAP2_TEXTURE_COORD_2,
        MAP2_TEXTURE_COORD_3,
        MAP2_TEXTURE_COORD_4,
        MAP2_VERTEX_3,
        MAP2_VERTEX_4,
    ],
];
const COMPONENTS: [usize; 9] = [4, 1, 3, 1, 2, 3, 4, 3, 4];

/// Steps, start and end: of the curve's grid, and of the patch's along u and v.
pub type Grids = [(i32, f32, f32); 3];

pub struct Evaluators {
    maps: [[Option<Map>; 9]; 2],
    pub grids: Grids,
}

impl Default for Evaluators {
    fn default() -> Self {
        Self { maps: Default::default(), grids: [(1, 0.0, 1.0); 3] }
    }
}

/// A curve is a patch of degree 0 in v.
struct Map {
    net: Net,
    domains: [[f32; 2]; 2],
}

/// The polynomial with these control points, by de Casteljau's method.
fn casteljau(mut points: Vec<DVec4>, t: f64) -> DVec4 {
    for level in (1..points.len()).rev() {
        (0..level).for_each(|i| points[i] = points[i].lerp(points[i + 1], t));
    }
    points[0]
}

impl Map {
    fn shares(&self, u: f32, v: f32) -> [f64; 2] {
        let [[u1, u2], [v1, v2]] = self.domains;
        [(u - u1) / (u2 - u1), (v - v1) / (v2 - v1)].map(f64::from)
    }

    fn value(&self, [u, v]: [f64; 2]) -> Vec4 {
        let rows = self.net.points.chunks(self.net.degree[1] + 1);
        casteljau(rows.map(|row| casteljau(row.to_vec(), v)).collect(), u).as_vec4()
    }

    /// Where an edge has shrunk to a point there is no normal, so it is taken a little way inside.
    fn normal(&self, shares: [f64; 2]) -> Vec4 {
        let [u, v] = shares.map(|share| share.clamp(1e-5, 1.0 - 1e-5));
        self.net.evaluate(u, v).1.normalize_or_zero().as_vec3().extend(1.0)
    }
}

impl Evaluators {
    /// Each axis has the ends of its domain, a stride and an order.
    fn define(
        &mut self,
        target: Enum,
        axes: [([f32; 2], i32, i32); 2],
        data: &[f32],
    ) -> Result<()> {
        let is_valid = |&([from, to], stride, order): &([f32; 2], i32, i32)| {
            from != to && stride > 0 && (1..=8).contains(&order)
        };
        ensure!(axes.iter().all(is_valid), INVALID_VALUE);
        let index = index_in(TARGETS.as_flattened(), target)?;
        let [(u_stride, u_order), (v_stride, v_order)] =
            axes.map(|(_, stride, order)| (stride as usize, order as usize));
        let point = |k: usize| {
            let (start, size) = (
                k / v_order * u_stride + k % v_order * v_stride,
                COMPONENTS[index % COMPONENTS.len()],
            );
            let mut point = [0.0, 0.0, 0.0, 1.0];
            point[..size].copy_from_slice(data.get(start..start + size)?);
            Some(Vec4::from(point).as_dvec4())
        };
        let points = (0..u_order * v_order).map(point).collect::<Option<_>>();
        let net =
            Net { degree: [u_order - 1, v_order - 1], points: points.context("too few points")? };
        self.maps.as_flattened_mut()[index] =
            Some(Map { net, domains: axes.map(|(domain, ..)| domain) });
        Ok(())
    }

    fn grid_value(&self, grid: usize, i: i32) -> f32 {
        let (steps, from, to) = self.grids[grid];
        from + i as f32 * (to - from) / steps as f32
    }
}

impl Machine {
    /// The vertex of a curve, or with `v` of a patch. There is none without a map of positions.
    pub(super) fn evaluate(&self, u: f32, v: Option<f32>) -> Option<Vertex> {
        let (mut vertex, mut is_placed) = (self.current, false);
        let family = usize::from(v.is_some());
        for (target, map) in TARGETS[family].into_iter().zip(&self.evaluators.maps[family]) {
            let Some(map) = map.as_ref().filter(|_| self.state.is_enabled(target)) else {
                continue;
            };
            let shares = map.shares(u, v.unwrap_or(0.0));
            match target {
                MAP1_COLOR_4 | MAP2_COLOR_4 => vertex.colour = map.value(shares),
                MAP1_INDEX | MAP2_INDEX => vertex.index = map.value(shares).x,
                MAP1_NORMAL | MAP2_NORMAL => vertex.normal = map.value(shares),
                MAP1_VERTEX_3 | MAP1_VERTEX_4 | MAP2_VERTEX_3 | MAP2_VERTEX_4 => {
                    (vertex.position, is_placed) = (map.value(shares), true);
                    if v.is_some() && self.state.is_enabled(AUTO_NORMAL) {
                        vertex.normal = map.normal(shares);
                    }
                }
                _ => vertex.coordinates = map.value(shares),
            }
        }
        is_placed.then_some(vertex)
    }

    pub(super) fn evaluator_call(&mut self, call: &Call) -> Result<bool> {
        let evaluators = &mut self.evaluators;
        match *call {
            Map1f(target, u1, u2, stride, order, ref points) => {
                evaluators.define(
                    target,
                    [([u1, u2], stride, order), ([0.0, 1.0], 1, 1)],
                    points,
                )?;
            }
            Map2f(target, u1, u2, u_stride, u_order, v1, v2, v_stride, v_order, ref points) => {
                let axes = [([u1, u2], u_stride, u_order), ([v1, v2], v_stride, v_order)];
                evaluators.define(target, axes, points)?;
            }
            MapGrid1f(..=0, ..) | MapGrid2f(..=0, ..) | MapGrid2f(_, _, _, ..=0, ..) => {
                bail!(INVALID_VALUE)
            }
            MapGrid1f(steps, from, to) => evaluators.grids[0] = (steps, from, to),
            MapGrid2f(u_steps, u1, u2, v_steps, v1, v2) => {
                evaluators.grids[1..].copy_from_slice(&[(u_steps, u1, u2), (v_steps, v1, v2)]);
            }
            EvalMesh1(mode, first, last) => {
                let at = |i| self.evaluate(self.evaluators.grid_value(0, i), None);
                let vertices: Vec<_> = (first..=last).filter_map(at).collect();
                self.draw([POINTS, LINE_STRIP][index_in(&[POINT, LINE], mode)?], &vertices)?;
            }
            EvalMesh2(mode, i1, i2, j1, j2) => {
                let grid = |axis, i| self.evaluators.grid_value(axis, i);
                let at = |i, j| self.evaluate(grid(1, i), Some(grid(2, j)));
                let rows: Vec<Vec<_>> =
                    (j1..=j2).map(|j| (i1..=i2).filter_map(|i| at(i, j)).collect()).collect();
                self.draw_mesh(mode, &rows)?;
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The whole grid is one draw, and each of its vertices is evaluated once.
    fn draw_mesh(&mut self, mode: Enum, rows: &[Vec<Vertex>]) -> Result<()> {
        let mut vertices = Vec::new();
        for (j, row) in rows.iter().enumerate() {
            for (i, &here) in row.iter().enumerate() {
                let (right, above) = (row.get(i + 1), rows.get(j + 1));
                match (mode, right, above) {
                    (POINT, ..) => vertices.push(here),
                    (LINE, ..) => {
                        let ends = right.into_iter().chain(above.map(|row| &row[i]));
                        vertices.extend(ends.flat_map(|&end| [here, end]));
                    }
                    (_, Some(&right), Some(above)) => {
                        vertices.extend([here, above[i], right, right, above[i], above[i + 1]]);
                    }
                    _ => {}
                }
            }
        }
        self.draw([POINTS, LINES, TRIANGLES][index_in(&[POINT, LINE, FILL], mode)?], &vertices)
    }
}
