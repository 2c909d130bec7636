//! Three ways to fill a buffer. They give the same contents, in very different times.

use std::time::Instant;

use anyhow::Result;
use glam::Vec4;

use super::pool;
use crate::gl::{Buffer, Gl};
use crate::lesson::{Choice, Param, choice};

choice! { pub enum Upload { Array = "array", Each = "each", Mapped = "mapped" } }

pub static UPLOAD: Param<Upload> = Param::choice("upload", Upload::Array).help(
    "How the buffer of random vectors is filled: in one call, a call for each, or mapped memory",
);

/// The random pool, filled in this way. The log is told how long that took.
pub fn upload_pool(gl: &Gl, count: u32, way: Upload) -> Result<Buffer> {
    let buffer = Buffer::mappable(gl, "RandomVecPool", count * size_of::<Vec4>() as u32)?;
    let (start, entries) = (Instant::now(), pool::entries(count));
    match way {
        Upload::Mapped => buffer.write_mapped(entries)?,
        Upload::Each => {
            entries.enumerate().for_each(|(k, v)| buffer.sub_data(k * size_of_val(&v), &v))
        }
        Upload::Array => buffer.write(&entries.collect::<Vec<_>>()),
    }
    gl.wait();
    log::info!(target: "upload", "{}: {count} vectors in {:.1?}", way.name(), start.elapsed());
    Ok(buffer)
}
