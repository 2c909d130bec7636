//! The core profile's side: does the machine's work with two programs, buffers and textures.

mod fixed;
mod rectangles;

use anyhow::{Context, Result, ensure};
use bytemuck::Zeroable;
use glam::{UVec2, UVec3, Vec4};

use super::machine::*;
use crate::gl::legacy::*;
use crate::gl::{Buffer, Framebuffer, Gl, Texture};
use crate::lesson::Frame;
pub use fixed::{FIXED, FixedBlock};
pub use rectangles::{PIXELS, copy, copying};

pub struct Painter {
    pub window: Window,
    block: Buffer,
    run: Run,
}

/// What lasts for one run of a program.
#[derive(Default)]
struct Run {
    accumulation: Option<Framebuffer>,
    /// The 1D and the 2D texture, each with a bit for every level that it has been given.
    textures: [Option<(Texture, u32)>; 2],
    read_buffer: ColourBuffer,
    /// What the last `glReadPixels` gave.
    read: Vec<u8>,
    answers: Vec<Answer>,
}

impl Painter {
    pub fn new(gl: &Gl, side: u32) -> Result<Self> {
        let block = Buffer::new(gl, "FixedBlock", &[FixedBlock::zeroed()])?;
        Ok(Self { window: Window::new(gl, side)?, block, run: Run::default() })
    }

    pub fn side(&self) -> u32 {
        self.window.framebuffer.size().x
    }

    /// Returns the answers to the program's queries, in their order.
    pub fn paint(&mut self, frame: &Frame, machine: &Machine) -> Result<Vec<Answer>> {
        let rows: &[Vec4] = bytemuck::cast_slice(&machine.materials);
        let size = UVec2::new(
            (rows.len() / machine.materials.len()) as u32,
            machine.materials.len() as u32,
        );
        let materials = table(frame.gl, "materials", size, rows)?;
        materials.bind_unit(1);
        self.block.bind_base(UNIFORM_BUFFER, 0);
        self.window.open();
        let painted = machine.work.iter().try_for_each(|work| self.perform(frame, work));
        // An old program leaves its state as it pleases, and the next pass expects the defaults.
        switched_off(&[]).chain(defaults(self.side())).for_each(|call| frame.gl.forward(&call));
        let run = std::mem::take(&mut self.run);
        painted?;
        if machine.state.is_indexed {
            self.apply_palette(frame, &machine.palette)?;
        }
        Ok(run.answers)
    }

    fn perform(&mut self, frame: &Frame, work: &Work) -> Result<()> {
        match *work {
            Work::Forward(ref call) => frame.gl.forward(call),
            Work::Restore(ref calls) => calls.iter().for_each(|call| frame.gl.forward(call)),
            Work::Draw(ref state, ref batch) => self.draw(frame, state, batch)?,
            Work::Upload { slot, level, ref picture, format } => {
                self.upload(frame.gl, slot, level, picture, format)?
            }
            Work::Paste(ref paste) => self.paste(frame, paste)?,
            Work::Read(at, layout) => {
                self.run.read = layout.pack(&self.read(at, layout).pixels);
                self.run.answers.push(Answer::Pixels(self.run.read.clone()));
            }
            Work::Answer(ref answer) => self.run.answers.push(answer.clone()),
            Work::Accumulate(operation, value) => self.accumulate(frame, operation, value)?,
            Work::Choose(drawn, read) => {
                self.window.draw_buffers(drawn);
                self.window.read_buffer(read);
                self.run.read_buffer = read;
            }
            // The back buffer is undefined after a swap, so a copy will do.
            Work::Swap => self.window.copy(ColourBuffer::Back, ColourBuffer::Front),
            Work::Masked(mask, ref work) => {
                let before = self.window.texture(ColourBuffer::Front).copy_of(0, 0)?;
                self.perform(frame, work)?;
                self.restore_bits(frame, &before, !mask)?;
            }
        }
        Ok(())
    }

    fn upload(
        &mut self,
        gl: &Gl,
        slot: usize,
        level: u32,
        picture: &Picture,
        format: Enum,
    ) -> Result<()> {
        if level == 0 {
            let levels = picture.size.max_element().ilog2() + 1;
            let texture = Texture::storage_2d(gl, "old texture", format, picture.size, levels)?;
            self.run.textures[slot] = Some((texture, 0));
        }
        let (texture, given) = self.run.textures[slot].as_mut().context("level 0 comes first")?;
        let fits = level < texture.levels() && texture.level_size(level) == picture.size;
        ensure!(fits, "level {level} of the texture has the wrong size");
        texture.sub_image(level, UVec3::ZERO, picture.size, &picture.pixels);
        *given |= 1 << level;
        Ok(())
    }
}

/// A texture of floats that is read texel by texel.
fn table(gl: &Gl, label: &str, size: UVec2, texels: &[Vec4]) -> Result<Texture> {
    let texture = Texture::storage_2d(gl, label, RGBA32F, size, 1)?;
    texture.parameter(TEXTURE_MIN_FILTER, NEAREST);
    texture.sub_image(0, UVec3::ZERO, size, texels);
    Ok(texture)
}
