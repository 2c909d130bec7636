//! Selection: nothing is drawn, and whatever survives clipping is reported by its names.

use anyhow::{Context, Result, ensure};
use glam::Vec4;

use super::assembly::{Primitive, side_shown};
use super::state::{CLIP_PLANES, State};
use super::vertex::Vertex;
use crate::gl::legacy::*;

#[derive(Default)]
pub struct Selection {
    pub is_on: bool,
    /// For each hit: the number of names, the least and the greatest depth, and the names.
    pub records: Vec<u32>,
    count: i32,
    capacity: usize,
    names: Vec<u32>,
    /// The depths of what was hit since the names last changed.
    pending: Option<[u32; 2]>,
}

impl Selection {
    /// What `glRenderMode` returns: the number of records, or −1 if they did not fit.
    pub fn hits(&self) -> i32 {
        if self.records.len() > self.capacity { -1 } else { self.count }
    }

    /// The least depth and the names of each hit.
    pub fn picked(&self) -> Vec<(u32, &[u32])> {
        let (mut picked, mut rest) = (Vec::new(), &self.records[..]);
        while let [count, nearest, _, tail @ ..] = rest {
            let (names, next) = tail.split_at(*count as usize);
            picked.push((*nearest, names));
            rest = next;
        }
        picked
    }

    pub(super) fn call(&mut self, call: &Call) -> Result<bool> {
        if !matches!(
            call,
            SelectBuffer(_) | RenderMode(_) | InitNames() | PushName(_) | PopName() | LoadName(_)
        ) {
            return Ok(false);
        }
        if let Some(depths) = self.pending.take() {
            self.records.push(self.names.len() as u32);
            self.records.extend(depths.iter().chain(&self.names));
            self.count += 1;
        }
        match *call {
            SelectBuffer(words) => self.capacity = words as usize,
            RenderMode(SELECT) => {
                ensure!(self.capacity > 0, INVALID_OPERATION);
                *self = Self { is_on: true, capacity: self.capacity, ..Self::default() };
            }
            RenderMode(mode) => {
                ensure!(mode == RENDER, INVALID_ENUM);
                self.is_on = false;
            }
            // Names mean nothing while drawing, so one routine can serve both modes.
            _ if !self.is_on => {}
            PushName(name) => self.names.push(name),
            PopName() => _ = self.names.pop().context(STACK_UNDERFLOW)?,
            LoadName(name) => *self.names.last_mut().context(INVALID_OPERATION)? = name,
            _ => self.names.clear(),
        }
        Ok(true)
    }

    pub(super) fn test(&mut self, state: &State, vertices: &[Vertex], primitives: &[Primitive]) {
        let walls =
            [Vec4::X, Vec4::Y, Vec4::Z].into_iter().flat_map(|v| [Vec4::W + v, Vec4::W - v]);
        let own = CLIP_PLANES.into_iter().zip(state.clip_planes);
        let own = own.filter(|&(name, _)| state.is_enabled(name));
        let to_clip = state.matrices[1].inverse().transpose();
        let planes: Vec<Vec4> = walls.chain(own.map(|(_, plane)| to_clip * plane)).collect();
        let [near, far] = state.depth_range;
        for Primitive { corners, .. } in primitives {
            let clip: Vec<_> =
                corners.iter().map(|&i| state.to_clip(vertices[i].position)).collect();
            if clip.len() > 2 && side_shown(state, &clip).is_none() {
                continue;
            }
            for corner in planes.iter().fold(clip, |outline, &plane| clipped(&outline, plane)) {
                let share = near + (far - near) * f64::from(corner.z / corner.w + 1.0) / 2.0;
                let depth = (share * f64::from(u32::MAX)).round() as u32;
                let [least, greatest] = self.pending.unwrap_or([depth; 2]);
                self.pending = Some([least.min(depth), greatest.max(depth)]);
            }
        }
    }
}

/// One step of Sutherland and Hodgman's method, which serves points and segments too.
fn clipped(outline: &[Vec4], plane: Vec4) -> Vec<Vec4> {
    let mut kept = Vec::new();
    for (&from, &to) in outline.iter().zip(outline.iter().cycle().skip(1)) {
        let (here, there) = (plane.dot(from), plane.dot(to));
        kept.extend((here >= 0.0).then_some(from));
        if (here >= 0.0) != (there >= 0.0) {
            kept.push(from.lerp(to, here / (here - there)));
        }
    }
    kept
}
