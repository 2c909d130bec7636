//! The CPU ray tracer. It knows nothing of OpenGL and shares no code with the shaders, so it can
//! be their judge.
//!
//! [`shapes`] meet one ray, and [`search`] finds the nearest of many. Two kinds of picture are
//! built on that: [`truth`], a chapter's scene without its approximations, and [`whitted`], the
//! classic recursion with mirrors and glass. [`image`] spreads either over all the cores.

pub mod progressive;
pub mod ray;
pub mod sampling;
pub mod search;
pub mod shapes;
pub mod truth;
pub mod whitted;

#[cfg(test)]
mod tests;
