//! Bytes in and out, with no OpenGL: pictures, models, shader text, and where they are found.

pub mod compressed;
mod disk;
pub mod edits;
pub mod glsl;
pub mod markdown;
pub mod model;
pub mod panorama;
pub mod picture;
pub mod project;
pub mod sources;
pub mod text;
pub mod unread;

pub use disk::{Existing, create_folder, first_free, is_text, read, write, write_bytes};
