//! Shader text on its way to the compiler, and the compiler's messages on their way back.

mod conditions;
mod declaration;
mod dialect;
mod errors;
mod joined;
mod overloads;
mod rewrite;
mod specialise;
mod syntax;
pub mod tokens;

#[cfg(test)]
mod tests;

use anyhow::Result;

pub use declaration::Declaration;
pub use errors::explain_link;
pub use joined::{File, Finder, Joined, Variant};
pub use rewrite::RENAMED;

impl Joined {
    /// The text of one variant of a shader.
    pub fn build(name: &str, variant: &Variant, find: &mut Finder) -> Result<Self> {
        let joined = Self::join(name, &variant.substitutes, find)?;
        match variant.any_dialect && name.ends_with(".frag") {
            true => joined.adapted(),
            false => Ok(joined.specialised(variant)),
        }
    }
}
