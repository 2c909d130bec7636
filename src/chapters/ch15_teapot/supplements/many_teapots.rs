//! Thirteen teapots in one instanced call (15.8.2).
//!
//! The instance number now tells two things: its remainder by the number of patches is the patch,
//! and the quotient is the copy. A copy finds its matrices in a storage buffer and its colour in a
//! vertex attribute, so both ways of giving data to an instance can be seen side by side.

use std::f32::consts::{FRAC_PI_2, TAU};
use std::rc::Rc;

use anyhow::Result;
use glam::{Mat4, Vec3};

use crate::chapters::ch15_teapot::{SURFACE, TeapotLesson};
use crate::gl::{self, Buffer, Gl, Limit, VertexArray};
use crate::lesson::{Assets, Frame, Lesson, Param, Settings, Stages, Supplement};
use crate::scene::transforms::ModelPart;
use crate::scene::{Object, inspect, stage};

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&MANY, &RING_ANGLE],
    programs: &[&PROGRAM],
    lesson: |settings| settings.on(&MANY).then_some(ManyTeapots::create),
    ..Supplement::BLANK
};

pub static MANY: Param<bool> = Param::switch("many-teapots", false)
    .help("Draw thirteen teapots with one instanced call")
    .drives(&RING_ANGLE, 22.5);
static RING_ANGLE: Param<f64> =
    Param::angle("ring-angle").help("How far the small teapots have circled at time 0, in degrees");

/// The chapter's program with its first three stages replaced.
static PROGRAM: Stages = SURFACE.named("many teapots").with(&[
    "ch15_teapot/many_teapots.vert",
    "ch15_teapot/many_teapots.tesc",
    "ch15_teapot/many_teapots.tese",
]);

const IN_RING: usize = 12;
const COPIES: usize = IN_RING + 1;
const BINDING: u32 = 3;

/// The teapot in a ring of small ones, or alone if the switch is off.
pub fn objects(settings: &Settings, teapot: Object) -> Vec<Object> {
    if !settings.on(&MANY) {
        return vec![teapot];
    }
    let copy = |place: Mat4, scale: f32, colour: Vec3| {
        let matrix = place * Mat4::from_scale(Vec3::splat(scale)) * teapot.matrix;
        Object { matrix, colour, ..teapot.clone() }
    };
    let small = (0..IN_RING).map(|number| {
        let share = number as f32 / IN_RING as f32;
        let place = Mat4::from_rotation_z(TAU * share + settings.driven_angle(&MANY))
            * Mat4::from_translation(0.95 * Vec3::X)
            * Mat4::from_rotation_z(FRAC_PI_2);
        copy(place, 0.18, Vec3::ONE.lerp(hue(share), 0.7))
    });
    [copy(Mat4::IDENTITY, 0.7, teapot.colour)].into_iter().chain(small).collect()
}

/// The pure colour at this share of the way from red through green and blue back to red.
fn hue(share: f32) -> Vec3 {
    let sixths = (6.0 * share + Vec3::new(0.0, 4.0, 2.0)) % 6.0;
    ((sixths - 3.0).abs() - 1.0).clamp(Vec3::ZERO, Vec3::ONE)
}

struct ManyTeapots {
    chapter: TeapotLesson,
    matrices: Buffer,
    colours: Rc<Buffer>,
}

impl ManyTeapots {
    fn create(gl: &Gl, _: &Assets) -> Result<Box<dyn Lesson>> {
        gl.driver().require(Limit::EVALUATION_STORAGE_BLOCKS, 4, MANY.name)?;
        Ok(Box::new(Self {
            chapter: TeapotLesson::new(gl)?,
            matrices: Buffer::for_storage(gl, "Copies", &[[Mat4::ZERO; 2]; COPIES])?,
            colours: Rc::new(Buffer::new(gl, "copies' colours", &[Vec3::ZERO; COPIES])?),
        }))
    }

    fn draw_copies(&self, frame: &Frame, program: &'static Stages) -> Result<()> {
        let mut setup = frame.setup(program);
        for (original, by) in SURFACE.files().into_iter().zip(PROGRAM.files()).take(3) {
            setup.substitute(original, by);
        }
        setup.substitute("ch15_teapot/world.glsl", "ch15_teapot/many_teapots.glsl");
        self.chapter.transforms.load_view(&frame.viewpoint());
        self.chapter.lights.bind();
        self.matrices.bind_base(gl::SHADER_STORAGE_BUFFER, BINDING);
        for set in &self.chapter.teapot.sets {
            // With this divisor, the colour moves on once all the patches of a copy have had it.
            let patches = set.block.npatches;
            let array =
                VertexArray::empty(frame.gl, "copies")?.with_buffer(&self.colours, &[3], patches);
            set.bind();
            frame.use_program(&setup)?;
            frame.gl.patch_vertices(1);
            array.draw_arrays_instanced(gl::PATCHES, 1, COPIES as u32 * patches);
        }
        Ok(())
    }
}

impl Lesson for ManyTeapots {
    fn update(&mut self, frame: &Frame) -> Result<()> {
        self.chapter.update(frame)?;
        let copies = objects(frame.settings, self.chapter.teapot.object.clone());
        self.matrices.write(&Vec::from_iter(copies.iter().map(|it| ModelPart::new(it.matrix))));
        self.colours.write(&Vec::from_iter(copies.iter().map(|it| it.colour)));
        Ok(())
    }

    fn draw(&mut self, frame: &Frame) -> Result<()> {
        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            self.draw_copies(frame, &SURFACE)
        })?;
        inspect::publish(frame, &inspect::NORMALS_PROGRAM, |program| {
            self.draw_copies(frame, program)
        })
    }
}
