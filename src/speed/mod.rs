//! What makes `pipeline=specialised` and `pipeline=cached` faster than the book's way.
//!
//! No lesson knows of this module. The host calls it when a lesson uses a program, and it looks at
//! the buffers that are bound, as a driver might. Then it hands back a faster program:
//!
//! - `specialise.rs` writes values that seldom change into the shaders' text;
//! - `recording.rs` tessellates a surface once and keeps its triangles, at the places in `cuts.rs`.

pub mod cuts;
mod literal;
mod recording;
mod specialise;
mod weld;

use anyhow::Result;

use crate::lesson::{Frame, Optimiser, PIPELINE, Pipeline, Setup};
use recording::Recordings;
use specialise::specialised;

#[derive(Default)]
pub struct Speed {
    recordings: Recordings,
}

impl Optimiser for Speed {
    fn optimise(&self, frame: &Frame, setup: &Setup) -> Result<Option<Setup>> {
        self.recordings.deselect();
        Ok(match frame.settings.chosen(&PIPELINE) {
            Pipeline::Plain => None,
            Pipeline::Specialised => Some(specialised(frame, setup)),
            Pipeline::Cached => {
                let setup = specialised(frame, setup);
                self.recordings.select(frame, &setup)?.or(Some(setup))
            }
        })
    }

    fn draw_instead(&self) -> bool {
        self.recordings.draw_selected()
    }
}
