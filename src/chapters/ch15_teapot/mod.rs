//! Chapter 15: the Utah teapot, tessellated on the GPU from Bézier patches.
//!
//! No triangle is stored anywhere. The GPU gets control points and one draw call, and five shader
//! stages turn them into a lit surface as fine as we ask for.

mod supplements;

#[cfg(test)]
mod tests;

use anyhow::Result;

use crate::gl::{self, Gl, Limit};
use crate::lesson::{CameraRig, Controls, Frame, Lesson, Outline, PIPELINE, Stages, UP, View};
use crate::scene::{
    ANGLE, FLAT, Lights, SCALE, SPIN, Surface, TESS, Transforms, inspect, stage, teapot,
};

pub static OUTLINE: Outline = Outline {
    name: "teapot",
    title: "The Bézier teapot",
    chapter: Some((15, "2")),
    notes: include_str!("../../../docs/lessons/teapot.md"),
    controls: Controls {
        params: &[&TESS, &FLAT, &SPIN, &ANGLE, &stage::STAGE, &UP, &PIPELINE],
        ..Controls::NONE
    },
    camera: CameraRig::at(-4.4, 7.6, 4.0),
    supplements: supplements::ALL,
    views: &[&inspect::NORMALS, &inspect::PATCH, &inspect::UV, &View::DEPTH],
    programs: &[
        &SURFACE,
        &stage::BACKDROP,
        &inspect::NORMALS_PROGRAM,
        &inspect::PARAMETERS_PROGRAM,
    ],
    needs: &[(Limit::CONTROL_STORAGE_BLOCKS, 3), (Limit::EVALUATION_STORAGE_BLOCKS, 3)],
    truth: Some(supplements::truth),
    create: |gl, _| Ok(Box::new(TeapotLesson::new(gl)?)),
    ..Outline::BLANK
};

pub static SURFACE: Stages = Stages::new(
    "surface",
    &[
        "ch15_teapot/surface.vert",
        "ch15_teapot/surface.tesc",
        "ch15_teapot/surface.tese",
        "ch15_teapot/surface.geom",
        "ch15_teapot/surface.frag",
    ],
);

struct TeapotLesson {
    /// The buffer of the uniform block `TransBlock`.
    transforms: Transforms,
    /// The buffer of the uniform block `LSBlock`.
    lights: Lights,
    /// The three storage buffers of each set of patches. The teapot has one set.
    teapot: Surface,
}

impl TeapotLesson {
    fn new(gl: &Gl) -> Result<Self> {
        Ok(Self {
            transforms: Transforms::new(gl)?,
            lights: Lights::new(gl)?,
            teapot: Surface::default(),
        })
    }

    fn draw_teapot(&self, frame: &Frame, program: &'static Stages) -> Result<()> {
        self.transforms.load_view(&frame.viewpoint());
        self.transforms.load_model(self.teapot.object.matrix);
        self.lights.bind();

        for set in &self.teapot.sets {
            // The numbers are the `binding`s of the three blocks in `patches.glsl`.
            set.points.bind_base(gl::SHADER_STORAGE_BUFFER, 0);
            set.indices.bind_base(gl::SHADER_STORAGE_BUFFER, 1);
            set.description.bind_base(gl::SHADER_STORAGE_BUFFER, 2);

            frame.use_program(&frame.setup(program))?;

            // Each patch is an instance with one vertex, which has no attributes. The shaders find
            // its control points by the number of the instance.
            frame.gl.patch_vertices(1);
            frame.draw_arrays_instanced(gl::PATCHES, 1, set.block.npatches);
        }
        Ok(())
    }
}

impl Lesson for TeapotLesson {
    fn update(&mut self, frame: &Frame) -> Result<()> {
        self.teapot.update(frame, teapot(frame.settings, SCALE))?;
        self.lights.load(&stage::lights(frame.settings))
    }

    fn draw(&mut self, frame: &Frame) -> Result<()> {
        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            self.draw_teapot(frame, &SURFACE)
        })?;

        inspect::publish(frame, &inspect::NORMALS_PROGRAM, |program| {
            self.draw_teapot(frame, program)
        })
    }
}
