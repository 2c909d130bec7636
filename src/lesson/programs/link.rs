//! From a program's files to a linked program, or to an error that a student can act on.

use std::collections::BTreeMap;
use std::rc::{Rc, Weak};

use anyhow::{Result, anyhow, ensure};

use crate::files::glsl::{Finder, Joined, explain_link};
use crate::gl::{Gl, Program, Shader};
use crate::lesson::stages::stage_of;
use crate::lesson::{Build, Setup};

/// Programs by their stages' files and texts. Variants that differ only in values which their
/// shaders never read have the same texts, and so share a program.
pub type Linked = BTreeMap<(Vec<&'static str>, Vec<String>), Weak<Program>>;

/// A program, and the text of each of its stages.
pub struct Compiled {
    pub program: Rc<Program>,
    pub stages: Vec<Joined>,
}

/// Fixed values can spoil a sound shader: `table[Mode - 1]` does not compile with 0 for `Mode`,
/// even in a branch that is not taken. Such a shader reads the values at run time.
pub fn build(gl: &Gl, linked: &mut Linked, setup: &Setup, find: &mut Finder) -> Result<Compiled> {
    build_exactly(gl, linked, setup, find).or_else(|error| {
        // A program for transform feedback needs its fixed matrices, or it would leave model space.
        if setup.build.variant.constants.is_empty() || !setup.build.feedback.is_empty() {
            return Err(error);
        }
        let mut unfixed = setup.clone();
        unfixed.build.variant.constants.clear();
        build_exactly(gl, linked, &unfixed, find)
    })
}

fn build_exactly(
    gl: &Gl,
    linked: &mut Linked,
    setup: &Setup,
    find: &mut Finder,
) -> Result<Compiled> {
    let Build { stages, files, feedback, variant } = &setup.build;
    let joined: Vec<Joined> =
        files.iter().map(|file| Joined::build(file, variant, find)).collect::<Result<_>>()?;
    let origins: Vec<&str> = joined.iter().map(|stage| stage.files[0].origin.as_str()).collect();

    let compile = |(file, stage): (&&str, &Joined)| {
        log::trace!(target: "glsl", "{}: {file}\n{}", stages.name, stage.text);
        let compile = |text: &str| {
            Shader::compile(gl, file, stage_of(file), text).map_err(|log| log.to_string())
        };
        compile(&stage.text)
            .map_err(|log| anyhow!(stage.diagnose(&log, |other| compile(other).err())))
    };
    let link = || {
        let shaders: Vec<Shader> = files.iter().zip(&joined).map(compile).collect::<Result<_>>()?;
        let program = Program::link(gl, stages.name, &shaders, feedback);
        program.map(Rc::new).map_err(|log| anyhow!(explain_link(&log.to_string(), &joined)))
    };
    let key = (files.clone(), joined.iter().map(|stage| stage.text.clone()).collect());
    let program = linked.get(&key).and_then(Weak::upgrade).map_or_else(link, Ok)?;
    linked.retain(|_, program| program.strong_count() > 0);
    linked.insert(key, Rc::downgrade(&program));

    for &(name, value) in &setup.uniforms {
        ensure!(
            program.takes(name, value),
            "the lesson sets the uniform {name} as {}, and it is declared otherwise in\n  {}",
            value.type_name(),
            origins.join("\n  ")
        );
    }
    Ok(Compiled { program, stages: joined })
}
