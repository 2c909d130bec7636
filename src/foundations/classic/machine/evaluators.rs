//! Evaluators: Bézier curves and patches that supply positions, colours, normals and coordinates.

use std::ops::RangeInclusive;

use anyhow::{Context, Result, bail, ensure};
use glam::{DVec4, Vec4};

use super::state::{State, index_in};
use super::vertex::Vertex;
use crate::geometry::bezier::Net;
use crate::gl::legacy::*;

/// The map of each attribute, for a curve and for a patch. Where two enabled maps give the same
/// attribute, the later one wins.
pub const TARGETS: [[Enum; 2]; 9] = [
    [MAP1_COLOR_4, MAP2_COLOR_4],
    [MAP1_INDEX, MAP2_INDEX],
    [MAP1_NORMAL, MAP2_NORMAL],
    [MAP1_TEXTURE_COORD_1, MAP2_TEXTURE_COORD_1],
    [MAP1_TEXTURE_COORD_2, MAP2_TEXTURE_COORD_2],
    [MAP1_TEXTURE_COORD_3, MAP2_TEXTURE_COORD_3],
    [MAP1_TEXTURE_COORD_4, MAP2_TEXTURE_COORD_4],
    [MAP1_VERTEX_3, MAP2_VERTEX_3],
    [MAP1_VERTEX_4, MAP2_VERTEX_4],
];
/// The numbers in a control point of each.
const COMPONENTS: [usize; 9] = [4, 1, 3, 1, 2, 3, 4, 3, 4];

#[derive(Default)]
pub struct Evaluators {
    maps: [[Option<Map>; 2]; 9],
}

/// Along u or v: the ends of the domain, the stride between control points, and the order.
type Axis = ([f32; 2], i32, i32);
/// The order that OpenGL promises.
const MAX_ORDER: i32 = 8;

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
    /// (u, v) with the domain scaled to the unit square.
    fn normalised(&self, u: f32, v: f32) -> [f64; 2] {
        let [[u1, u2], [v1, v2]] = self.domains;
        [(u - u1) / (u2 - u1), (v - v1) / (v2 - v1)].map(f64::from)
    }

    fn value(&self, [u, v]: [f64; 2]) -> Vec4 {
        let rows = self.net.points.chunks(self.net.degree[1] + 1);
        casteljau(rows.map(|row| casteljau(row.to_vec(), v)).collect(), u).as_vec4()
    }

    /// Where an edge has shrunk to a point there is no normal, so it is taken a little way inside.
    fn normal(&self, uv: [f64; 2]) -> Vec4 {
        let [u, v] = uv.map(|t| t.clamp(1e-5, 1.0 - 1e-5));
        self.net.evaluate(u, v).1.normalize_or_zero().as_vec3().extend(1.0)
    }
}

impl Evaluators {
    fn define(&mut self, target: Enum, axes: [Axis; 2], data: &[f32]) -> Result<()> {
        let is_valid = |&([from, to], stride, order): &Axis| {
            from != to && stride > 0 && (1..=MAX_ORDER).contains(&order)
        };
        ensure!(axes.iter().all(is_valid), INVALID_VALUE);
        let index = index_in(TARGETS.as_flattened(), target)?;
        let size = COMPONENTS[index / 2];
        let [(u_stride, u_order), (v_stride, v_order)] =
            axes.map(|(_, stride, order)| (stride as usize, order as usize));
        let point = |k: usize| {
            let start = k / v_order * u_stride + k % v_order * v_stride;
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

    /// The vertex of a curve, or with `v` of a patch. There is none without a map of positions.
    pub fn evaluate(&self, state: &State, u: f32, v: Option<f32>) -> Option<Vertex> {
        let (mut vertex, mut is_placed) = (state.current, false);
        let family = usize::from(v.is_some());
        for (targets, maps) in TARGETS.iter().zip(&self.maps) {
            let (target, map) = (targets[family], maps[family].as_ref());
            let Some(map) = map.filter(|_| state.is_enabled(target)) else { continue };
            let uv = map.normalised(u, v.unwrap_or(0.0));
            match target {
                MAP1_COLOR_4 | MAP2_COLOR_4 => vertex.colour = map.value(uv),
                MAP1_INDEX | MAP2_INDEX => vertex.index = map.value(uv).x,
                MAP1_NORMAL | MAP2_NORMAL => vertex.normal = map.value(uv),
                MAP1_VERTEX_3 | MAP1_VERTEX_4 | MAP2_VERTEX_3 | MAP2_VERTEX_4 => {
                    (vertex.position, is_placed) = (map.value(uv), true);
                    if v.is_some() && state.is_enabled(AUTO_NORMAL) {
                        vertex.normal = map.normal(uv);
                    }
                }
                _ => vertex.coordinates = map.value(uv),
            }
        }
        is_placed.then_some(vertex)
    }

    pub fn call(&mut self, state: &mut State, call: &Call) -> Result<bool> {
        match *call {
            Map1f(target, u1, u2, stride, order, ref points) => {
                self.define(target, [([u1, u2], stride, order), ([0.0, 1.0], 1, 1)], points)?;
            }
            Map2f(target, u1, u2, u_stride, u_order, v1, v2, v_stride, v_order, ref points) => {
                let axes = [([u1, u2], u_stride, u_order), ([v1, v2], v_stride, v_order)];
                self.define(target, axes, points)?;
            }
            MapGrid1f(..=0, ..) | MapGrid2f(..=0, ..) | MapGrid2f(_, _, _, ..=0, ..) => {
                bail!(INVALID_VALUE)
            }
            MapGrid1f(steps, from, to) => state.grids[0] = (steps, from, to),
            MapGrid2f(u_steps, u1, u2, v_steps, v1, v2) => {
                state.grids[1..].copy_from_slice(&[(u_steps, u1, u2), (v_steps, v1, v2)]);
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// The vertices of `glEvalMesh1`.
    pub fn curve(&self, state: &State, steps: RangeInclusive<i32>) -> Vec<Vertex> {
        steps.filter_map(|i| self.evaluate(state, grid_value(state.grids[0], i), None)).collect()
    }

    /// The vertices of `glEvalMesh2` as points, lines or triangles, so that the grid is one draw.
    pub fn mesh(&self, state: &State, mode: Enum, [i1, i2, j1, j2]: [i32; 4]) -> Vec<Vertex> {
        let [_, u, v] = state.grids;
        let at = |i, j| self.evaluate(state, grid_value(u, i), Some(grid_value(v, j)));
        let rows: Vec<Vec<_>> =
            (j1..=j2).map(|j| (i1..=i2).filter_map(|i| at(i, j)).collect()).collect();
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
        vertices
    }
}

fn grid_value((steps, from, to): (i32, f32, f32), i: i32) -> f32 {
    from + i as f32 * (to - from) / steps as f32
}
