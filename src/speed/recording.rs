//! `pipeline=cached`: tessellate a surface once, and draw its triangles many times.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::{Rc, Weak};

use anyhow::Result;
use glam::Vec3;

use super::cuts::{self, Cut};
use super::weld::weld;
use crate::chapters::ch16_nets::supplements::dots::DOTS;
use crate::chapters::ch23_linkage::adaptive;
use crate::gl::{self, Buffer, BufferRecord, Program, Uniform, VertexArray};
use crate::lesson::{Cache, Frame, Setup};
use crate::scene::transforms::{self, TransBlock};
use crate::scene::{nets::WIREFRAME, patches::BezPatch};

/// The most bytes that one recording may take. Larger surfaces are tessellated at every draw.
const MOST_BYTES: usize = 64 << 20;

#[derive(Default)]
pub struct Recordings {
    all: RefCell<Vec<Recording>>,
    /// What the program in use is to draw in place of the patches.
    selected: RefCell<Option<Mesh>>,
}

/// The triangles that one program has made of one set of patches.
struct Recording {
    /// The set's `BezPatch` buffer.
    patches: Weak<BufferRecord>,
    program: &'static str,
    /// There is no mesh if the triangles could not be kept.
    mesh: Cache<Inputs, Option<Mesh>>,
}

/// The program that captures, the uniforms that it reads, and the revisions of its buffers.
type Inputs = (Rc<Program>, Vec<(&'static str, Uniform)>, Vec<u64>);

type Mesh = (Rc<VertexArray>, Vec<Piece>);

/// A run of indices, and a point in the middle of its triangles.
type Piece = (Range<u32>, Vec3);

impl Recordings {
    /// Finds or makes the triangles of the patches that are bound, and returns the program that
    /// draws them. With none, the patches must be tessellated as usual.
    pub fn select(&self, frame: &Frame, setup: &Setup) -> Result<Option<Setup>> {
        let bound = |binding: u32| frame.gl.bound_buffer(gl::SHADER_STORAGE_BUFFER, binding);
        let block = frame.gl.bound_block::<BezPatch>(gl::SHADER_STORAGE_BUFFER, 2);
        let (Some((cut, capture, playback)), Some(block), Some(patches)) =
            (cuts::split(setup), block, bound(2))
        else {
            return Ok(None);
        };
        if !can_record(frame, &capture, &block) {
            return Ok(None);
        }
        let program = frame.program(&capture)?;
        let mut uniforms = setup.uniforms.clone();
        uniforms.retain(|&(name, _)| program.reads(name));
        let levels = uniforms.contains(&("Adaptive", true.into())).then_some(adaptive::BINDING);
        let buffers = (0..=2).chain(levels).filter_map(bound);
        let inputs = (program.clone(), uniforms, buffers.map(|it| it.revision()).collect());

        let (mut all, name) = (self.all.borrow_mut(), setup.stages().name);
        all.retain(|old| old.patches.strong_count() > 0);
        let patches = Rc::downgrade(&patches);
        let place = all.iter().position(|old| old.patches.ptr_eq(&patches) && old.program == name);
        let place = place.unwrap_or_else(|| {
            all.push(Recording { patches, program: name, mesh: Cache::default() });
            all.len() - 1
        });
        let mesh = all[place].mesh.get(frame, inputs, || {
            // An edit that was built into the binary may make the geometry shader emit lines.
            if cut.after.ends_with(".geom") && !program.emits_triangles() {
                return Ok(None);
            }
            capture.apply_to(&program);
            record(frame, cut, &block)
        })?;

        let Some((array, mut pieces)) = mesh.clone() else { return Ok(None) };
        sort_nearest_first(frame, &mut pieces);
        self.selected.replace(Some((array, pieces)));
        Ok(Some(playback))
    }

    pub fn deselect(&self) {
        self.selected.take();
    }

    /// Returns whether anything was selected.
    pub fn draw_selected(&self) -> bool {
        let selected = self.selected.borrow();
        let Some((array, pieces)) = &*selected else { return false };
        pieces.iter().for_each(|(indices, _)| array.draw_elements(gl::TRIANGLES, indices.clone()));
        true
    }
}

/// Whether the triangles are the same when they are made in model space and placed afterwards.
fn can_record(frame: &Frame, capture: &Setup, block: &BezPatch) -> bool {
    // With flat triangles, p_u and p_v are projected onto each one at right angles in the world.
    // Bumps and bricks use them, and so do scratches, whose uniform is `anc`.
    let has_bumps = capture.value_of("NormalSource").is_some_and(|source| source != 0.into());
    let projects = block.bez_normals == 0 && (has_bumps || capture.value_of("anc").is_some());
    // Another vertex shader gives the instances another meaning, as for many teapots.
    let build = &capture.build;
    let has_copies = build.variant.substitutes.iter().any(|&(file, _)| file == build.files[0]);
    // An edited stage may look at the eye, move a point in the world, or add an output.
    !projects && !has_copies && !frame.host.programs.borrow_mut().ingredients(build).is_edited
}

/// What is drawn first spares the fragment shader whatever lies behind it. Lines and dots keep
/// their order, because those at equal depths would swap places.
fn sort_nearest_first(frame: &Frame, pieces: &mut [Piece]) {
    let mut switches = frame.settings.values().iter().filter(|(_, value)| *value != 0.0);
    if !switches.any(|(param, _)| [WIREFRAME.name, DOTS.name].contains(&param.name))
        && let Some(block) =
            frame.gl.bound_block::<TransBlock>(gl::UNIFORM_BUFFER, transforms::BINDING)
    {
        let eye = block.model.mm.inverse().transform_point3(block.view.eyepos.truncate());
        pieces.sort_by(|(_, a), (_, b)| a.distance(eye).total_cmp(&b.distance(eye)));
    }
}

/// Tessellates with the program in use. The triangles come back to the CPU to be welded, because a
/// mesh without indices would have every vertex shaded six times over.
fn record(frame: &Frame, cut: &Cut, block: &BezPatch) -> Result<Option<Mesh>> {
    let sizes: Vec<u32> = cut.outputs.iter().map(|&(_, floats)| floats).collect();
    let stride = sizes.iter().sum::<u32>() as usize;
    let before_position = cut.outputs.iter().take_while(|(name, _)| !name.ends_with("Position"));
    let offset: usize = before_position.map(|&(_, floats)| floats as usize).sum();
    let tessellate = || {
        frame.gl.patch_vertices(1);
        frame.no_attributes().draw_arrays_instanced(gl::PATCHES, 1, block.npatches);
    };
    // A full buffer may have lost triangles, so there must be room to spare.
    let guess = block.npatches as usize * 2 * block.tess_level.pow(2) as usize;
    let rooms = std::iter::successors(Some(guess + 1), |room| room.checked_mul(4));
    for room in rooms.take_while(|room| room * 3 * stride * size_of::<f32>() <= MOST_BYTES) {
        let buffer = Buffer::new(frame.gl, "recorded triangles", &vec![0_u32; room * 3 * stride])?;
        match frame.gl.record_triangles(&buffer, tessellate)? {
            0 => break,
            written if written == room => continue,
            written => {
                let mesh = weld(&buffer.get_sub_data(written * 3 * stride), stride, cut.flat);
                let floats: &[f32] = bytemuck::cast_slice(&mesh.vertices);
                let array = VertexArray::interleaved(frame.gl, "recorded mesh", floats, &sizes)?;
                let position =
                    |index: &u32| Vec3::from_slice(&floats[*index as usize * stride + offset..]);
                let pieces = pieces(&mesh.indices, position);
                return Ok(Some((Rc::new(array.with_indices(&mesh.indices)?), pieces)));
            }
        }
    }
    Ok(None)
}

/// Triangles come patch by patch, so a run of them lies close together.
fn pieces(indices: &[u32], position: impl Fn(&u32) -> Vec3) -> Vec<Piece> {
    const PIECES: usize = 32;
    let length = 3 * (indices.len() / 3).div_ceil(PIECES).max(256);
    let piece = |(start, run): (usize, &[u32])| {
        let middle = run.iter().map(&position).sum::<Vec3>() / run.len() as f32;
        (start as u32..(start + run.len()) as u32, middle)
    };
    (0..).step_by(length).zip(indices.chunks(length)).map(piece).collect()
}
