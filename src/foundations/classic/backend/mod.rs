//! The core profile's side: carries out the machine's commands with two programs.

mod fixed;
mod rectangles;

use anyhow::Result;
use glam::{UVec2, Vec4};

use super::machine::*;
use crate::gl::Framebuffer;
use crate::gl::legacy::*;
use crate::lesson::Frame;
pub use fixed::FIXED;
#[cfg(test)]
pub use fixed::FixedBlock;
use fixed::FixedPipeline;
pub use rectangles::{PIXELS, copy, copying};
use rectangles::{float_texture, read};

/// What lasts for one run of a program.
struct Backend {
    fixed: FixedPipeline,
    accumulation: Option<Framebuffer>,
    /// What the last `glReadPixels` gave.
    last_read: Vec<u8>,
    answers: Vec<Answer>,
}

/// Draws into the window. Returns the answers to the program's queries, in their order.
pub fn run(frame: &Frame, window: &Window, machine: &Machine) -> Result<Vec<Answer>> {
    let texels: &[Vec4] = bytemuck::cast_slice(&machine.materials);
    let rows = machine.materials.len();
    let size = UVec2::new((texels.len() / rows) as u32, rows as u32);
    let materials = float_texture(frame.gl, "materials", size, texels)?;
    materials.bind_unit(1);
    let fixed = FixedPipeline::new(frame.gl)?;
    let mut backend = Backend { fixed, accumulation: None, last_read: vec![], answers: vec![] };
    window.open();
    let result = machine.commands.iter().try_for_each(|it| backend.execute(frame, window, it));
    // An old program leaves its state as it pleases, and the next pass expects the defaults.
    frame.gl.forward_all(switched_off(&[]).chain(defaults(window.side())));
    result?;
    if machine.state.is_indexed {
        rectangles::apply_palette(frame, window, &machine.state.palette)?;
    }
    Ok(backend.answers)
}

impl Backend {
    fn execute(&mut self, frame: &Frame, window: &Window, command: &Command) -> Result<()> {
        match *command {
            Command::Forward(ref call) => frame.gl.forward(call),
            Command::Restore(ref calls) => frame.gl.forward_all(calls.clone()),
            Command::Draw(ref state, ref batch) => self.fixed.draw(frame, state, batch)?,
            Command::Upload(ref image) => self.fixed.upload(frame.gl, image)?,
            Command::DrawPixels(ref state, ref rect) => {
                let picture = match rect.source {
                    Source::Given(ref picture) => picture.clone(),
                    Source::ReadBack(layout) => layout.unpack(&self.last_read)?,
                    Source::Window(from, layout) => read(window, from, layout),
                };
                rectangles::draw_pixels(frame, window, state, rect, picture)?;
            }
            Command::Read(at, layout) => {
                self.last_read = layout.pack(&read(window, at, layout).pixels);
                self.answers.push(Answer::Pixels(self.last_read.clone()));
            }
            Command::Answer(ref answer) => self.answers.push(answer.clone()),
            Command::Accumulate(operation, value, from) => {
                let sums = match &mut self.accumulation {
                    Some(sums) => sums,
                    none => none.insert(rectangles::accumulation_buffer(frame.gl, window)?),
                };
                rectangles::accumulate(frame, window, from, sums, operation, value)?;
            }
            Command::ChooseBuffers(drawn, read) => {
                window.draw_buffers(drawn);
                window.read_buffer(read);
            }
            // The back buffer is undefined after a swap, so a copy will do.
            Command::Swap => window.copy(ColourBuffer::Back, ColourBuffer::Front),
            Command::Masked(mask, ref command) => {
                let before = window.texture(ColourBuffer::Front).copy_of(0, 0)?;
                self.execute(frame, window, command)?;
                window.framebuffer.bind();
                rectangles::restore_bits(frame, &before, !mask)?;
            }
        }
        Ok(())
    }
}
