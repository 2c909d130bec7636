//! What the pipeline does underneath, and the methods that stand beside it. These lessons follow
//! other course texts, and borrow the chapters' teapot, lights and materials.

pub mod classic;
pub mod hemicube;
pub mod raster;
pub mod raytrace;
pub mod rotations;
mod shared;
pub mod transforms;
pub mod visibility;
