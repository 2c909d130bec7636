//! How a program is to be set up for one draw: its uniforms, and what the compiler may be told.
//!
//! The book's shaders read the degree, the lights and every switch at run time. Told
//! their values, a compiler unrolls the loops and drops the branches. The files stay the same:
//! the values are written into the text on its way to the compiler.

use glam::{Mat4, Vec3, Vec4};

use super::recording::{Cut, Part};
use super::{Param, Stages};
use crate::files::glsl::Variant;
use crate::gl::Uniform;

pub static PIPELINE: Param = Param::choice(
    "pipeline",
    &["plain", "specialised", "cached"],
    "The book's way; or degrees and switches fixed at compile time; or triangles kept as well",
)
.opening(1.0);

/// For a lesson that has no triangles to keep.
pub static UNCACHED_PIPELINE: Param = Param::choice(
    "pipeline",
    &["plain", "specialised"],
    "Shaders that read their switches at run time, or have them fixed at compile time",
)
.opening(1.0);

#[derive(Clone)]
pub struct Setup {
    pub stages: &'static Stages,
    pub(super) uniforms: Vec<(&'static str, Uniform)>,
    pub(super) variant: Variant,
    pub(super) part: Part,
    /// The eye in the model's space, if known. Cached triangles near it are drawn first.
    pub eye: Option<Vec3>,
    /// False if the triangles would not be the same when made in model space and placed afterwards.
    pub is_cacheable: bool,
    is_specialised: bool,
}

impl Setup {
    pub(super) fn new(stages: &'static Stages, is_specialised: bool) -> Self {
        Self {
            stages,
            uniforms: Vec::new(),
            variant: Variant::default(),
            part: Part::Whole,
            eye: None,
            is_cacheable: true,
            is_specialised,
        }
    }

    pub fn is_specialised(&self) -> bool {
        self.is_specialised
    }

    /// Gives a plain uniform its value. A later call for the same name wins.
    pub fn uniform(&mut self, name: &'static str, value: impl Into<Uniform>) -> &mut Self {
        self.uniforms.retain(|(known, _)| *known != name);
        self.uniforms.push((name, value.into()));
        self
    }

    /// A plain uniform that has few values, so that a program for each is worth compiling.
    pub fn switch(
        &mut self,
        name: &'static str,
        value: impl Into<Uniform> + Literal + Copy,
    ) -> &mut Self {
        self.uniform(name, value).fix(name, value)
    }

    /// Promises that a field of a block, such as `bezp.udeg`, has this value during the draw.
    pub fn fix(&mut self, expression: &'static str, value: impl Literal) -> &mut Self {
        if self.is_specialised {
            self.variant.constants.insert(expression, value.literal());
        }
        self
    }

    /// Reads the file `by` wherever the program would read `original`, as a stage or an include.
    /// If `by` includes the original, it gets that, or the substitute given before it.
    pub fn substitute(&mut self, original: &'static str, by: &'static str) -> &mut Self {
        self.variant.substitutes.push((original, by));
        self
    }

    /// Adds a `#define` to every stage.
    pub fn define(&mut self, name: &'static str, value: impl Literal) -> &mut Self {
        self.variant.defines.insert(name, value.literal());
        self
    }

    /// The stages up to a cut, which leave their vertices in model space.
    pub(super) fn recorder(&self, cut: &'static Cut) -> Self {
        let mut recorder = Self { part: Part::Recorder(cut), ..self.clone() };
        for matrix in ["trb.mm", "trb.mmti", "trb.vm", "trb.pm", "trb.vpm"] {
            recorder.variant.constants.insert(matrix, "mat4(1.0)".into());
        }
        recorder
    }

    /// The cut's vertex shader, and the stages after the cut.
    pub(super) fn player(&self, cut: &'static Cut) -> Self {
        Self { part: Part::Player(cut), ..self.clone() }
    }
}

/// A value as GLSL writes it.
pub trait Literal {
    fn literal(self) -> String;
}

impl Literal for bool {
    fn literal(self) -> String {
        self.to_string()
    }
}

impl Literal for i32 {
    fn literal(self) -> String {
        self.to_string()
    }
}

impl Literal for u32 {
    fn literal(self) -> String {
        format!("{self}u")
    }
}

impl Literal for f32 {
    fn literal(self) -> String {
        format!("{self:?}")
    }
}

impl Literal for Vec3 {
    fn literal(self) -> String {
        Constructed::new("vec3", self.to_array().map(f32::literal)).0
    }
}

impl Literal for Vec4 {
    fn literal(self) -> String {
        Constructed::new("vec4", self.to_array().map(f32::literal)).0
    }
}

impl Literal for Mat4 {
    fn literal(self) -> String {
        Constructed::new("mat4", self.to_cols_array().map(f32::literal)).0
    }
}

/// The call of a constructor, for a structure or an array.
pub struct Constructed(String);

impl Constructed {
    pub fn new(name: &str, arguments: impl IntoIterator<Item = String>) -> Self {
        Self(format!("{name}({})", Vec::from_iter(arguments).join(", ")))
    }
}

impl Literal for Constructed {
    fn literal(self) -> String {
        self.0
    }
}
