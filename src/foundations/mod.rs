//! What the pipeline does underneath, and the methods that stand beside it. All but the
//! playground follow other course texts. They borrow the chapters' teapot, lights and materials.

pub mod classic;
mod diagram;
pub mod hemicube;
pub mod playground;
pub mod raster;
pub mod raytrace;
pub mod rotations;
mod shared;
pub mod transforms;
pub mod visibility;
