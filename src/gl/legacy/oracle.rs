//! The driver's own OpenGL 1.x, which tests hold our imitation against.

use std::ffi::c_void;
use std::mem::transmute;

use anyhow::{Result, anyhow, bail};
use glam::{UVec2, Vec4};

use super::*;
use crate::gl::context;

/// What a program has left behind.
#[derive(Default)]
pub struct Outcome {
    /// Bottom row first.
    pub pixels: Vec<Vec4>,
    /// What the last `glRenderMode` returned.
    pub hits: i32,
    pub records: Vec<u32>,
    /// What each query gave. Pixels come byte by byte.
    pub answers: Vec<Vec<f32>>,
    /// The memory that `glReadPixels` writes into.
    read: Vec<u8>,
}

/// Runs the calls in a new compatibility context, which needs a thread of its own.
///
/// The arrays must be as long as the calls say. Run them through the machine of the lesson
/// `classic` first, which refuses those that are not.
pub fn replay(calls: &[Call], side: u32) -> Result<Outcome> {
    let run = || {
        let gl = context::compatible()?;
        let (window, mut outcome) = (Window::new(&gl, side)?, Outcome::default());
        window.open();
        // The program reads from it too.
        gl.bind_framebuffer(FRAMEBUFFER, Some(&window.framebuffer.object));
        make_all(&gl, &window, calls, &mut outcome)?;
        let front = window.texture(ColourBuffer::Front);
        outcome.pixels = front.read_floats(0, UVec2::ZERO, front.size());
        gl.check().map(|()| outcome)
    };
    std::thread::scope(|scope| scope.spawn(run).join())
        .map_err(|_| anyhow!("the replay panicked"))?
}

/// Calls a function by its name, with each operand's C type.
macro_rules! c {
    ($gl:ident.$name:ident($($operand:expr => $type:ty),*) $(-> $result:ty)?) => {{
        type Function = unsafe extern "system" fn($($type),*) $(-> $result)?;
        let address = $gl.address_of(stringify!($name));
        // SAFETY: the context is current and compatible, the signature is the specification's,
        // and each use gives memory that is large enough and stays in place.
        unsafe { transmute::<*const c_void, Function>(address)($($operand),*) }
    }};
}

fn make_all(gl: &Gl, window: &Window, calls: &[Call], outcome: &mut Outcome) -> Result<()> {
    let buffers = |name| ColourBuffer::named(name).map_err(|error| anyhow!(error));
    for call in calls {
        match *call {
            Routine(_, ref calls) => make_all(gl, window, calls, outcome)?,
            SelectBuffer(words) => {
                outcome.records = vec![0; words as usize];
                c!(gl.glSelectBuffer(words => u32, outcome.records.as_mut_ptr() => *mut u32));
            }
            RenderMode(mode) => outcome.hits = c!(gl.glRenderMode(mode.value => u32) -> i32),
            ReadPixels(x, y, width, height, format, kind) => {
                // A pixel has at most 16 bytes, which is a multiple of every alignment.
                outcome.read = vec![0; 16 * (width * height).max(0) as usize];
                c!(gl.glReadPixels(x => i32, y => i32, width => i32, height => i32,
                    format.value => u32, kind.value => u32, outcome.read.as_mut_ptr() => *mut u8));
                outcome.answers.push(outcome.read.iter().map(|&byte| byte.into()).collect());
            }
            DrawReadPixels(width, height, format, kind) => {
                let draw = DrawPixels(width, height, format, kind, outcome.read.clone());
                make_all(gl, window, &[draw], outcome)?;
            }
            // With no window system, attachments stand for the buffers here too.
            DrawBuffer(name) => window.draw_buffers(buffers(name)?),
            ReadBuffer(name) => window.read_buffer(buffers(name)?[0]),
            SwapBuffers() => window.copy(ColourBuffer::Back, ColourBuffer::Front),
            IndexMode() => bail!("EGL has no colour-index contexts"),
            _ if call.is_query() => outcome.answers.push(ask(gl, call)),
            // SAFETY: the profile is compatibility, and `replay` asks for arrays of full length.
            _ => unsafe { gl.make_old(call) },
        }
    }
    Ok(())
}

fn ask(gl: &Gl, query: &Call) -> Vec<f32> {
    // The longest answer is a matrix. What the driver leaves unwritten is no part of the answer.
    let mut values = [f32::NAN; 16];
    let into = values.as_mut_ptr();
    match *query {
        GetFloatv(name) => c!(gl.glGetFloatv(name.value => u32, into => *mut f32)),
        GetLightfv(light, name) => {
            c!(gl.glGetLightfv(light.value => u32, name.value => u32, into => *mut f32))
        }
        GetMaterialfv(face, name) => {
            c!(gl.glGetMaterialfv(face.value => u32, name.value => u32, into => *mut f32))
        }
        IsEnabled(name) => values[0] = c!(gl.glIsEnabled(name.value => u32) -> u8).into(),
        IsList(list) => values[0] = c!(gl.glIsList(list => u32) -> u8).into(),
        GenLists(count) => values[0] = c!(gl.glGenLists(count => i32) -> u32) as f32,
        _ => values[0] = gl.get_error() as f32,
    }
    values.into_iter().take_while(|value| !value.is_nan()).collect()
}
