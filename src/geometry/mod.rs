//! Mathematics with no OpenGL: patches, the teapot, cameras and lights.
//!
//! Vectors are columns, axes are right-handed, and z is up.

pub mod bezier;
pub mod camera;
pub mod hash;
pub mod light;
pub mod linkage;
pub mod patches;
pub mod teapot;
