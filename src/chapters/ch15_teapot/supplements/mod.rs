//! The supplements of chapter 15.

pub mod many_teapots;
pub mod static_mesh;

#[cfg(test)]
mod tests;
