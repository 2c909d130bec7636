//! What the pages draw with OpenGL: the teapot, a ball, and a room ruled with straight lines.

use std::f32::consts::FRAC_PI_2;

use anyhow::Result;
use glam::{Mat4, Vec3, Vec4};

pub use crate::chapters::ch15_teapot::SURFACE;
use crate::geometry::camera::Viewpoint;
use crate::geometry::light::Light;
use crate::gl::{self, Gl, VertexArray};
use crate::lesson::{Frame, Stages};
use crate::scene::{Lights, Object, SCALE, Surface, Transforms, teapot};

pub static ROOM: Stages = Stages::new("room", &["rotations/room.vert", "rotations/room.frag"]);
pub static BALL: Stages = Stages::new("ball", &["rotations/ball.vert", "rotations/ball.frag"]);

/// Reverses z, and so the handedness of a picture.
pub const MIRROR: Mat4 = Mat4::from_cols(Vec4::X, Vec4::Y, Vec4::NEG_Z, Vec4::W);

/// The cube from −1 to 1, as a list of vertices and a list of faces.
const VERTICES: [[f32; 3]; 8] = [
    [1.0, -1.0, -1.0],
    [1.0, -1.0, 1.0],
    [-1.0, -1.0, 1.0],
    [-1.0, -1.0, -1.0],
    [1.0, 1.0, -1.0],
    [1.0, 1.0, 1.0],
    [-1.0, 1.0, 1.0],
    [-1.0, 1.0, -1.0],
];
const FACES: [[usize; 4]; 6] =
    [[3, 7, 4, 0], [0, 4, 5, 1], [1, 5, 6, 2], [2, 6, 7, 3], [2, 3, 0, 1], [7, 6, 5, 4]];

/// Each face's corners, and its outward normal.
pub fn cube() -> [([Vec3; 4], Vec3); 6] {
    FACES.map(|face| {
        let p = face.map(|vertex| Vec3::from(VERTICES[vertex]));
        (p, (p[1] - p[0]).cross(p[2] - p[1]).normalize())
    })
}

pub struct Scene {
    transforms: Transforms,
    lights: Lights,
    teapot: Surface,
    cube: VertexArray,
}

impl Scene {
    pub fn new(gl: &Gl) -> Result<Self> {
        let triangles = |(corners, normal): ([Vec3; 4], Vec3)| {
            [0, 1, 2, 0, 2, 3].map(|corner| [corners[corner], normal])
        };
        let vertices = cube().map(triangles);
        let cube = VertexArray::interleaved(gl, "cube", bytemuck::cast_slice(&vertices), &[3, 3])?;
        let lights = Lights::new(gl)?;
        let light = |from: Vec3, direct| Some(Light::new(from.extend(0.0), 0.05 * direct, direct));
        lights.load(&[
            light(Vec3::new(-0.2, 1.0, 0.9), Vec3::new(0.75, 0.72, 0.68)),
            light(Vec3::new(0.7, 0.3, -0.8), Vec3::new(0.4, 0.45, 0.55)),
        ])?;
        Ok(Self { transforms: Transforms::new(gl)?, lights, teapot: Surface::default(), cube })
    }

    pub fn update(&mut self, frame: &Frame) -> Result<()> {
        let teapot = teapot(frame.settings, SCALE);
        let matrix = Mat4::from_rotation_x(-FRAC_PI_2) * teapot.matrix;
        self.teapot.update(frame, Object { matrix, colour: Vec3::splat(0.75), ..teapot })
    }

    /// The tip of the teapot's spout, before the teapot is placed.
    pub fn spout(&self) -> Vec3 {
        self.teapot.object.matrix.transform_point3(Vec3::new(3.2, 0.0, 2.45))
    }

    /// Sets the viewpoint for the draws that follow.
    pub fn load_view(&self, viewpoint: &Viewpoint) {
        self.transforms.load_view(viewpoint);
    }

    pub fn draw_teapot(&self, frame: &Frame, placement: Mat4) -> Result<()> {
        self.transforms.load_model(placement * self.teapot.object.matrix);
        self.teapot.draw(frame, &SURFACE, &[&self.lights])
    }

    /// The room reaches so far each way from the origin.
    pub fn draw_room(&self, frame: &Frame, reach: Vec3) -> Result<()> {
        frame.use_program(frame.setup(&ROOM).uniform("reach", reach))?;
        self.cube.draw_arrays(gl::TRIANGLES, 36);
        Ok(())
    }

    pub fn draw_ball(&self, frame: &Frame, centre: Vec3, radius: f32, colour: Vec3) -> Result<()> {
        const BANDS: u32 = 24;
        let mut setup = frame.setup(&BALL);
        setup.uniform("centre", centre).uniform("radius", radius).uniform("colour", colour);
        frame.use_program(setup.uniform("bands", BANDS))?;
        frame.draw_arrays_instanced(gl::TRIANGLE_STRIP, 4 * BANDS + 2, BANDS);
        Ok(())
    }
}
