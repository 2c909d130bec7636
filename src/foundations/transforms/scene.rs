//! The teapot, the floor and the lines on the GPU. A bend is one more matrix before the observer's.

use std::rc::Rc;

use anyhow::Result;
use glam::{Mat4, Vec2, Vec3, Vec4};

use super::observer::{Observer, Wire};
use super::viewing::Viewing;
use crate::foundations::shared::{clear, rgba};
use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Buffer, Gl, VertexArray};
use crate::lesson::sketch::Rect;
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

pub const SKY: Vec4 = Vec4::new(0.085, 0.1, 0.135, 1.0);

pub struct Scene {
    transforms: Transforms,
    teapot: Surface,
    /// The camera that is studied, from the world to clip coordinates.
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
        let transforms = Transforms::new(gl)?;
        Ok(Self { transforms, teapot: Surface::default(), camera: Mat4::IDENTITY })
    }

    pub fn update(&mut self, frame: &Frame, viewing: &Viewing) -> Result<()> {
        self.camera = viewing.chain.matrix();
        self.teapot.update(frame, viewing.teapot.clone())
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

    /// The scene from outside, and lines in it. `rect` is the viewport's place on the page.
    pub fn observe(
        &self,
        frame: &Frame,
        from: &Observer,
        wires: &[Wire],
        rect: Rect,
    ) -> Result<()> {
        clear(frame.target, SKY);
        self.draw(frame, from.matrix(), from.bend)?;
        let attributes =
            |&Wire { ends: [from, to], ink, width }: &Wire| [from, to, rgba(ink).with_w(width)];
        let instances: Vec<[Vec4; 3]> = wires.iter().map(attributes).collect();
        let buffer = Rc::new(Buffer::new(frame.gl, "wires", &instances)?);
        let array = VertexArray::empty(frame.gl, "wires")?.with_buffer(&buffer, &[4, 4, 4], 1);
        // Lines are thinner in a small picture, though not in proportion.
        let size = Vec2::new(rect.width(), rect.height()) * (200.0 / rect.height()).max(1.0);
        frame.use_program(frame.setup(&WIRES).uniform("size", size))?;
        array.draw_arrays_instanced(gl::TRIANGLE_STRIP, 4, wires.len() as u32);
        Ok(())
    }
}
