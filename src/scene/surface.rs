//! An object with its shape on the GPU, and the techniques that shade it.
//!
//! Only this file turns a `Shape` into buffers and draw calls. A `Shading` sees just the `Object`.

use std::sync::Arc;

use anyhow::Result;

use super::object::Object;
use super::patches::PatchSet;
use crate::geometry::patches::Patches;
use crate::lesson::{Action, Frame, Param, Setup, Stages};

pub static TESS: Param<i32> = Param::integer("tess", [3, 32], 10)
    .help("Tessellation level: a patch becomes 2 × tess² triangles")
    .opening(12)
    .on_a_card(24)
    .keys(&[("+", Action::Add(1)), ("-", Action::Add(-1))]);

pub static FLAT: Param<bool> = Param::switch("flat", false)
    .help("Light each triangle by its own normal, not the patch's")
    .keys(&[("N", Action::Cycle)]);

/// Scenery is no part of what `tess` is there to show. It has enough patches to look smooth at this level.
const SCENERY_LEVEL: i32 = 7;

/// One chapter's technique, which gives a surface's program what it reads: uniforms, blocks or
/// textures.
pub trait Shading {
    fn prepare(&self, frame: &Frame, setup: &mut Setup, object: &Object) -> Result<()>;
}

/// A surface starts with no shape.
#[derive(Default)]
pub struct Surface {
    pub object: Object,
    pub sets: Vec<PatchSet>,
}

impl Surface {
    /// Takes this frame's object. The control points are uploaded only if they are new.
    pub fn update(&mut self, frame: &Frame, object: Object) -> Result<()> {
        if !Arc::ptr_eq(&self.object.shape, &object.shape) {
            let upload = |patches: &Patches| PatchSet::new(frame.gl, object.name, patches);
            self.sets = object.shape.iter().map(upload).collect::<Result<_>>()?;
        }
        let level = if object.is_scenery { SCENERY_LEVEL } else { frame.settings.int(&TESS) };
        for set in &mut self.sets {
            set.configure(object.colour, level, !frame.settings.on(&FLAT));
        }
        self.object = object;
        Ok(())
    }

    /// Lets each technique prepare the program, and draws. A later one overrules an earlier.
    pub fn draw(
        &self,
        frame: &Frame,
        program: &'static Stages,
        shading: &[&dyn Shading],
    ) -> Result<()> {
        let mut setup = frame.setup(program);
        for technique in shading {
            technique.prepare(frame, &mut setup, &self.object)?;
        }
        self.sets.iter().try_for_each(|set| set.draw(frame, &setup))
    }
}
