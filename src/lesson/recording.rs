//! `pipeline=cached`: tessellate once, and draw the triangles many times.
//!
//! A program is cut in two. The *recorder* is its stages up to the cut, run with every matrix the
//! identity, so that transform feedback catches the triangles in model space. The *player* is a
//! plain vertex shader that places them, followed by the stages after the cut.
//!
//! The player undoes the cut only for the shaders that it was written for. An edited stage may look
//! at the eye, move a point in the world or add an output, so it is run at every draw.

use std::cell::RefCell;
use std::collections::HashMap;
use std::ops::Range;

use anyhow::Result;
use glam::Vec3;

use super::{Frame, PIPELINE, Setup};
use crate::geometry::weld::weld;
use crate::gl::{self, Buffer, Uniform, VertexArray};

/// The most bytes that one recording may take. Larger surfaces are tessellated at every draw.
const MOST_BYTES: usize = 64 << 20;

/// A place where programs can be cut.
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Cut {
    /// The last stage of the recorder.
    pub after: &'static str,
    /// That stage's outputs, each with its number of floats. They are the player's attributes.
    pub outputs: &'static [(&'static str, u32)],
    /// How many of the last floats are `flat`.
    pub flat: usize,
    pub player: &'static str,
}

impl Cut {
    /// How many floats come before the position.
    fn position_offset(&self) -> usize {
        let before = self.outputs.iter().take_while(|(name, _)| !name.ends_with("Position"));
        before.map(|&(_, floats)| floats as usize).sum()
    }
}

/// How much of a program's stages to build.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Part {
    Whole,
    Recorder(&'static Cut),
    Player(&'static Cut),
}

impl Part {
    pub fn of(self, files: &[&'static str]) -> Vec<&'static str> {
        let halves = |cut: &Cut| {
            files.split_at(files.iter().position(|&file| file == cut.after).map_or(0, |at| at + 1))
        };
        match self {
            Self::Whole => files.to_vec(),
            Self::Recorder(cut) => halves(cut).0.to_vec(),
            Self::Player(cut) => [&[cut.player], halves(cut).1].concat(),
        }
    }

    /// The outputs for transform feedback to catch.
    pub fn recorded(self) -> Vec<&'static str> {
        match self {
            Self::Recorder(cut) => cut.outputs.iter().map(|&(name, _)| name).collect(),
            Self::Whole | Self::Player(_) => Vec::new(),
        }
    }
}

/// The triangles that each program has made of one surface. `Version` tells when the surface has
/// changed.
pub struct Recordings<Version>(RefCell<HashMap<&'static str, Recording<Version>>>);

struct Recording<Version> {
    /// The surface, the recorder's serial number, and the uniforms that the recorder reads.
    made_from: (Version, u64, Vec<(&'static str, Uniform)>),
    /// None if the triangles could not be kept.
    mesh: Option<Mesh>,
}

struct Mesh {
    array: VertexArray,
    /// Runs of indices, each with a point in its midst.
    pieces: Vec<(Range<u32>, Vec3)>,
}

impl<Version> Default for Recordings<Version> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<Version: PartialEq> Recordings<Version> {
    /// Draws what `tessellate` draws with this program: by calling it, or from a recording.
    /// `triangles` is a first guess at how many it makes.
    pub fn draw(
        &self,
        frame: &Frame,
        setup: &Setup,
        version: Version,
        triangles: usize,
        tessellate: impl Fn(),
    ) -> Result<()> {
        let directly = || frame.use_program(setup).map(|()| tessellate());
        let Some(cut) = cut_for(frame, setup) else { return directly() };

        let recorder = setup.recorder(cut);
        if frame.host.programs.borrow_mut().is_edited(&recorder) {
            return directly();
        }
        let program = frame.program(&recorder)?;
        let mut uniforms = setup.uniforms.clone();
        uniforms.retain(|&(name, _)| program.reads(name));
        let made_from = (version, program.serial, uniforms);

        let mut recordings = self.0.borrow_mut();
        let name = setup.stages.name;
        if recordings.get(name).is_none_or(|old| old.made_from != made_from) {
            recordings.remove(name);
            frame.use_program(&recorder)?;
            // An edit that was built into the binary may make the geometry shader emit lines or points.
            let mesh = match !cut.after.ends_with(".geom") || program.emits_triangles() {
                true => record(frame, cut, triangles, &tessellate)?,
                false => None,
            };
            recordings.insert(name, Recording { made_from, mesh });
        }

        let Some(Mesh { array, pieces }) = &recordings[name].mesh else { return directly() };
        frame.use_program(&setup.player(cut))?;
        // What is drawn first spares the fragment shader whatever lies behind it.
        let mut pieces = pieces.clone();
        if let Some(eye) = setup.eye {
            pieces.sort_by(|(_, a), (_, b)| a.distance(eye).total_cmp(&b.distance(eye)));
        }
        pieces.into_iter().for_each(|(indices, _)| array.draw_elements(gl::TRIANGLES, indices));
        Ok(())
    }
}

/// The latest cut that the lesson knows for this program.
fn cut_for(frame: &Frame, setup: &Setup) -> Option<&'static Cut> {
    let cuts = || frame.settings.lesson.lineage().flat_map(|lesson| lesson.cuts).copied();
    let is_cached = frame.settings.chosen(&PIPELINE) == "cached" && setup.is_cacheable;
    let files = setup.stages.files.iter().rev().filter(|_| is_cached);
    files.filter_map(|&file| cuts().find(|cut| cut.after == file)).next()
}

/// Runs the recorder, which is in use. The triangles come back to the CPU to be welded, because a
/// mesh without indices would have every vertex shaded six times over.
fn record(frame: &Frame, cut: &Cut, guess: usize, tessellate: impl Fn()) -> Result<Option<Mesh>> {
    let sizes: Vec<u32> = cut.outputs.iter().map(|&(_, floats)| floats).collect();
    let stride = sizes.iter().sum::<u32>() as usize;
    // A full buffer may have lost triangles, so there must be room to spare.
    let rooms = std::iter::successors(Some(guess + 1), |room| room.checked_mul(4));
    for room in rooms.take_while(|room| room * 3 * stride * size_of::<f32>() <= MOST_BYTES) {
        let buffer = Buffer::new(frame.gl, "recorded triangles", &vec![0_u32; room * 3 * stride])?;
        match frame.gl.record_triangles(&buffer, &tessellate)? {
            0 => break,
            written if written == room => continue,
            written => {
                let mesh = weld(&buffer.get_sub_data(written * 3 * stride), stride, cut.flat);
                let floats: &[f32] = bytemuck::cast_slice(&mesh.vertices);
                let array = VertexArray::interleaved(frame.gl, "recorded mesh", floats, &sizes)?;
                let position = |index: &u32| {
                    Vec3::from_slice(&floats[*index as usize * stride + cut.position_offset()..])
                };
                let pieces = pieces(&mesh.indices, position);
                return Ok(Some(Mesh { array: array.with_indices(&mesh.indices)?, pieces }));
            }
        }
    }
    Ok(None)
}

/// Triangles come patch by patch, so a run of them lies close together.
fn pieces(indices: &[u32], position: impl Fn(&u32) -> Vec3) -> Vec<(Range<u32>, Vec3)> {
    const PIECES: usize = 32;
    let length = 3 * (indices.len() / 3).div_ceil(PIECES).max(256);
    let piece = |(start, run): (usize, &[u32])| {
        let middle = run.iter().map(&position).sum::<Vec3>() / run.len() as f32;
        (start as u32..(start + run.len()) as u32, middle)
    };
    (0..).step_by(length).zip(indices.chunks(length)).map(piece).collect()
}
