//! The teapot, the floor and the lines on the GPU. A bend is one more matrix before the observer's.

use std::rc::Rc;

use anyhow::Result;
use glam::{Mat4, Vec2, Vec3, Vec4};

use super::observer::Wire;
use super::study::Study;
use crate::foundations::shared::rgba;
use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Buffer, Gl, VertexArray};
use crate::lesson::{Frame, Setup, Stages};
use crate::scene::{Object, Shading, Surface, Transforms};

pub static TEAPOT: Stages = Stages::new(
    "teapot",
    &[
        "ch15_teapot/surface.vert",
        "ch15_teapot/surface.tesc",
        "ch15_teapot/surface.tese",
        "transforms/solid.frag",
    ],
);
pub static FLOOR: Stages =
    Stages::new("floor", &["transforms/floor.vert", "transforms/solid.frag"]);
pub static WIRES: Stages = Stages::new("wires", &["transforms/wire.vert", "transforms/wire.frag"]);

pub struct Scene {
    transforms: Transforms,
    teapot: Surface,
    /// The camera under study, from the world to clip coordinates.
    camera: Mat4,
}

/// What `solid.frag` reads.
struct Solid {
    camera: Mat4,
    weight: Vec4,
}

impl Shading for Solid {
    fn prepare(&self, _: &Frame, setup: &mut Setup, _: &Object) -> Result<()> {
        setup.uniform("camera", self.camera).uniform("weight", self.weight);
        setup.uniform("isChequered", setup.stages().name == FLOOR.name);
        Ok(())
    }
}

impl Scene {
    pub fn new(gl: &Gl) -> Result<Self> {
        Ok(Self {
            transforms: Transforms::new(gl)?,
            teapot: Surface::default(),
            camera: Mat4::IDENTITY,
        })
    }

    pub fn update(&mut self, frame: &Frame, study: &Study) -> Result<()> {
        self.camera = study.chain.matrix();
        self.teapot.update(frame, study.teapot.clone())
    }

    /// Spends fewer triangles on the teapot until the next update, for small pictures.
    pub fn coarsen(&mut self) {
        for set in &mut self.teapot.sets {
            set.configure(set.block.colour, set.block.tess_level.min(4), true);
        }
    }

    /// `projection` goes all the way from the world to clip coordinates, and `bend` is its start.
    pub fn draw(&self, frame: &Frame, projection: Mat4, bend: Mat4) -> Result<()> {
        self.transforms.load_view(&Viewpoint { view: Mat4::IDENTITY, projection, eye: Vec3::ZERO });
        self.transforms.load_model(self.teapot.object.matrix);
        let solid = Solid { camera: self.camera, weight: bend.row(3) };
        self.teapot.draw(frame, &TEAPOT, &[&solid])?;

        let mut floor = frame.setup(&FLOOR);
        solid.prepare(frame, &mut floor, &self.teapot.object)?;
        frame.use_program(&floor)?;
        frame.no_attributes().draw_arrays(gl::TRIANGLE_STRIP, 4);
        Ok(())
    }
}

/// `size` is the viewport's, in the units of the wires' widths.
pub fn draw_wires(frame: &Frame, wires: &[Wire], size: Vec2) -> Result<()> {
    let attributes =
        |&Wire { ends: [from, to], ink, width }: &Wire| [from, to, rgba(ink).with_w(width)];
    let instances: Vec<[Vec4; 3]> = wires.iter().map(attributes).collect();
    let buffer = Rc::new(Buffer::new(frame.gl, "wires", &instances)?);
    let array = VertexArray::empty(frame.gl, "wires")?.with_buffer(&buffer, &[4, 4, 4], 1);
    frame.use_program(frame.setup(&WIRES).uniform("size", size))?;
    array.draw_arrays_instanced(gl::TRIANGLE_STRIP, 4, wires.len() as u32);
    Ok(())
}
