//! The shader files of one program.

use crate::gl::{self, Enum};

/// The stages in the order of the pipeline.
const KINDS: [Enum; 6] = [
    gl::VERTEX_SHADER,
    gl::TESS_CONTROL_SHADER,
    gl::TESS_EVALUATION_SHADER,
    gl::GEOMETRY_SHADER,
    gl::FRAGMENT_SHADER,
    gl::COMPUTE_SHADER,
];

#[doc(alias = "LoadBPShaders", alias = "BPRenderPrograms")]
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Stages {
    /// The program's label in a debugger and in the trace.
    pub name: &'static str,
    files: [Option<&'static str>; KINDS.len()],
}

impl Stages {
    pub const fn new(name: &'static str, files: &[&'static str]) -> Self {
        Self { name, files: [None; KINDS.len()] }.with(files)
    }

    /// The same program with each of these files in the place of its stage.
    pub const fn with(mut self, mut files: &[&'static str]) -> Self {
        while let [file, others @ ..] = files {
            self.files[stage_number(file)] = Some(file);
            files = others;
        }
        self
    }

    pub const fn named(self, name: &'static str) -> Self {
        Self { name, ..self }
    }

    pub fn files(&self) -> Vec<&'static str> {
        self.files.into_iter().flatten().collect()
    }
}

/// The kind of shader object that a file needs.
pub(super) fn stage_of(file: &str) -> Enum {
    KINDS[stage_number(file)]
}

/// A file's extension gives its place among the [`KINDS`].
const fn stage_number(file: &str) -> usize {
    match file.as_bytes().last_chunk() {
        Some(b".vert") => 0,
        Some(b".tesc") => 1,
        Some(b".tese") => 2,
        Some(b".geom") => 3,
        Some(b".frag") => 4,
        Some(b".comp") => 5,
        _ => panic!("a file's extension must name its shader stage"),
    }
}
