//! The CPU ray tracer. It knows nothing of OpenGL and shares no code with the shaders, so its
//! pictures are an independent reference for theirs.
//!
//! [`shapes`] intersects one shape, and [`search`] finds the nearest of many. Two kinds of picture
//! are built on that: [`truth`], a chapter's scene without its approximations, and [`whitted`], the
//! classic recursion with mirrors and glass. [`progressive`] runs either on all the cores.

pub mod progressive;
pub mod ray;
pub mod sampling;
pub mod search;
pub mod shapes;
pub mod truth;
pub mod whitted;

#[cfg(test)]
mod tests;
