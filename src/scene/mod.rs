//! What the lessons share: objects and their surfaces, the matrices and the lights, the stage, and
//! the views that inspect a surface.
//!
//! Chapters 15 and 16 make each call by hand. [`Scene`] makes the same calls for any number of
//! objects, so that a later chapter's code shows only what that chapter adds.

pub mod inspect;
pub mod lights;
pub mod nets;
mod object;
pub mod patches;
pub mod stage;
mod stand_in;
mod surface;
mod teapot;
pub mod transforms;
pub mod truth;

use anyhow::Result;

use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Gl};
use crate::lesson::{Frame, Stages};

pub use lights::Lights;
pub use object::{Object, Shape};
pub use stand_in::stand_in;
pub use surface::{FLAT, Shading, Surface, TESS};
pub use teapot::{ANGLE, SCALE, SPIN, TEAPOT, teapot};
pub use transforms::Transforms;

/// Several objects, each drawn with its own model matrix.
pub struct Scene {
    pub transforms: Transforms,
    pub surfaces: Vec<Surface>,
}

impl Scene {
    pub fn new(gl: &Gl) -> Result<Self> {
        Ok(Self { transforms: Transforms::new(gl)?, surfaces: Vec::new() })
    }

    /// Takes this frame's objects.
    pub fn update(&mut self, frame: &Frame, objects: Vec<Object>) -> Result<()> {
        self.surfaces.resize_with(objects.len(), Surface::default);
        for (index, (surface, object)) in self.surfaces.iter_mut().zip(objects).enumerate() {
            surface.update(frame, Object { index, ..object })?;
        }
        Ok(())
    }

    /// Draws the objects as seen from `viewpoint`, and then their nets.
    #[doc(alias = "DrawScene")]
    pub fn draw(
        &self,
        frame: &Frame,
        viewpoint: &Viewpoint,
        program: &'static Stages,
        shading: &[&dyn Shading],
    ) -> Result<()> {
        self.draw_surfaces(frame, viewpoint, program, shading)?;
        for surface in self.surfaces.iter().filter(|_| frame.settings.on(&nets::NETS)) {
            self.transforms.load_model(surface.object.matrix);
            nets::draw(frame, surface, &frame.setup(&nets::NET))?;
        }
        Ok(())
    }

    /// Draws the objects without their nets.
    #[doc(alias = "DrawMyTeapot", alias = "DrawMyTorus")]
    pub fn draw_surfaces(
        &self,
        frame: &Frame,
        viewpoint: &Viewpoint,
        program: &'static Stages,
        shading: &[&dyn Shading],
    ) -> Result<()> {
        self.transforms.load_view(viewpoint);
        for surface in &self.surfaces {
            self.transforms.load_model(surface.object.matrix);
            let is_wireframe = frame.settings.on(&nets::WIREFRAME) && !surface.object.is_scenery;
            let _lines = is_wireframe.then(|| frame.gl.with_polygon_mode(gl::LINE));
            surface.draw(frame, program, shading)?;
        }
        Ok(())
    }

    /// Publishes the views of the surfaces, with the normals that `normals_program` gives.
    pub fn inspect(
        &self,
        frame: &Frame,
        normals_program: &'static Stages,
        shading: &[&dyn Shading],
    ) -> Result<()> {
        inspect::publish(frame, normals_program, |program| {
            self.draw_surfaces(frame, &frame.viewpoint(), program, shading)
        })
    }
}
