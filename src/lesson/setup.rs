//! How a program is to be set up for one draw: which text is compiled, and its plain uniforms.

use super::Stages;
use crate::files::glsl::Variant;
use crate::gl::{Program, Uniform};

#[derive(Clone)]
pub struct Setup {
    pub build: Build,
    pub uniforms: Vec<(&'static str, Uniform)>,
    /// The names of the uniforms that were given as switches.
    pub switches: Vec<&'static str>,
}

/// All that sets one program object apart from another.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Build {
    pub stages: &'static Stages,
    /// The stages' files, unless only a part of the program is wanted.
    pub files: Vec<&'static str>,
    /// The outputs for transform feedback to capture.
    pub feedback: Vec<&'static str>,
    pub variant: Variant,
}

impl Setup {
    pub fn new(stages: &'static Stages) -> Self {
        let (files, variant) = (stages.files(), Variant::default());
        let build = Build { stages, files, feedback: Vec::new(), variant };
        Self { build, uniforms: Vec::new(), switches: Vec::new() }
    }

    pub fn stages(&self) -> &'static Stages {
        self.build.stages
    }

    /// Gives a plain uniform its value. A later call for the same name wins.
    pub fn uniform(&mut self, name: &'static str, value: impl Into<Uniform>) -> &mut Self {
        self.uniforms.retain(|(known, _)| *known != name);
        self.uniforms.push((name, value.into()));
        self
    }

    /// The same for a `bool` or an `int` that chooses among a few branches of the shader.
    pub fn switch(&mut self, name: &'static str, value: impl Into<Uniform>) -> &mut Self {
        self.switches.push(name);
        self.uniform(name, value)
    }

    pub fn value_of(&self, uniform: &str) -> Option<Uniform> {
        self.uniforms.iter().find(|(name, _)| *name == uniform).map(|&(_, value)| value)
    }

    /// Reads the file `by` wherever the program would read `original`, as a stage or an include.
    /// If `by` includes the original, it gets that, or the substitute given before it.
    pub fn substitute(&mut self, original: &'static str, by: &'static str) -> &mut Self {
        self.build.variant.substitutes.push((original, by));
        self
    }

    /// Adds a `#define` to every stage.
    pub fn define(&mut self, name: &'static str, value: i32) -> &mut Self {
        self.build.variant.defines.insert(name, value.to_string());
        self
    }

    /// Changes a name in every stage, with a `#define`. A substitute for a whole stage can then
    /// include the original, and call its `main` by the new name.
    pub fn rename(&mut self, name: &'static str, to: &str) -> &mut Self {
        self.build.variant.defines.insert(name, to.to_owned());
        self
    }

    /// Lets the fragment shader be one that was written for Shadertoy, for WebGL or in an old version.
    pub fn in_any_dialect(&mut self) -> &mut Self {
        self.build.variant.any_dialect = true;
        self
    }

    /// `glUseProgram`, and `glProgramUniform…` for each uniform.
    pub fn apply_to(&self, program: &Program) {
        program.use_program();
        self.uniforms.iter().for_each(|&(name, value)| program.uniform(name, value));
    }
}
