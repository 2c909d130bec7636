//! Several objects, each drawn with its own model matrix. The later chapters all draw this way.

use anyhow::Result;

use crate::chapters::ch15_teapot::inspect;
use crate::chapters::ch15_teapot::surface::{Object, Shading, Surface};
use crate::chapters::ch15_teapot::transforms::Transforms;
use crate::chapters::ch16_nets::nets;
use crate::geometry::camera::Viewpoint;
use crate::gl::Gl;
use crate::lesson::{Frame, Stages};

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
            surface.index = index;
            surface.update(frame, object)?;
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
            nets::draw_nets(frame, surface)?;
        }
        Ok(())
    }

    /// Draws the objects without their nets.
    pub fn draw_surfaces(
        &self,
        frame: &Frame,
        viewpoint: &Viewpoint,
        program: &'static Stages,
        shading: &[&dyn Shading],
    ) -> Result<()> {
        self.transforms.load_view(viewpoint);
        // Cached triangles are sorted by the eye. Not so a wireframe, whose lines would swap places.
        let sorting = (!frame.settings.on(&nets::WIREFRAME)).then_some(viewpoint as &dyn Shading);
        let shading = &[shading, sorting.as_slice()].concat();
        for surface in &self.surfaces {
            self.transforms.load_model(surface.object.matrix);
            nets::draw_surface(frame, surface, program, shading)?;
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
