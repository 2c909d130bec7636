//! Text as editors save it.

mod decode;
mod rewrite;

#[cfg(test)]
pub mod tests;

pub use decode::decode;
pub use rewrite::{decode_for_editing, encode_like};
