//! Shader programs: built from files when first drawn with, and rebuilt when a file changes.

use std::cell::RefCell;
use std::collections::BTreeMap;
use std::rc::{Rc, Weak};

use anyhow::{Result, anyhow, bail, ensure};

use super::Setup;
use super::recording::Part;
use crate::files::glsl::{Finder, Joined, Variant};
use crate::files::sources::{Source, Sources};
use crate::gl::{self, Enum, Gl, Program, Shader};

/// The files of one program. The extension gives each file's stage.
#[doc(alias = "LoadBPShaders", alias = "BPRenderPrograms")]
#[derive(PartialEq, Eq, PartialOrd, Ord)]
pub struct Stages {
    /// The program's label in a debugger and in the trace.
    pub name: &'static str,
    pub files: &'static [&'static str],
}

/// Names that were looked up, and what each led to, if anything.
type Files = BTreeMap<String, Option<Source>>;

/// Each file as it was when it last took part in a good program.
pub type GoodFiles = Rc<RefCell<Files>>;

/// Programs by their stages' files and texts. Variants that differ only in values which their
/// shaders never read have the same texts, and so share a program.
type Linked = BTreeMap<(Vec<&'static str>, Vec<String>), Weak<Program>>;

/// What sets one of a lesson's programs apart from the others.
type Key = (&'static Stages, Part, Variant);

/// The programs that a lesson has drawn with so far.
pub struct Programs {
    gl: Gl,
    sources: Sources,
    built: BTreeMap<Key, Built>,
    linked: Linked,
    /// The answers of [`is_edited`](Self::is_edited) since a file last changed.
    edited: BTreeMap<Key, bool>,
    pub last_good: GoodFiles,
    /// How many times [`reload`](Self::reload) has found a change.
    pub(super) edits: u64,
}

#[derive(Default)]
struct Built {
    /// The last version that compiled and linked.
    program: Option<Rc<Program>>,
    /// Why the files as they are now do not.
    error: Option<String>,
    /// The files of the last attempt. With none, an attempt is due.
    read: Files,
}

impl Programs {
    pub fn new(gl: &Gl, sources: &Sources) -> Self {
        Self {
            gl: gl.clone(),
            sources: sources.clone(),
            built: BTreeMap::new(),
            linked: Linked::new(),
            edited: BTreeMap::new(),
            last_good: GoodFiles::default(),
            edits: 0,
        }
    }

    /// The last good version of a program. Fails only if its files have never been good.
    pub fn get(&mut self, setup: &Setup) -> Result<Rc<Program>> {
        let built =
            self.built.entry((setup.stages, setup.part, setup.variant.clone())).or_default();
        if built.read.is_empty() {
            let mut from_disk = |name: &str| {
                let found = self.sources.find(name);
                built.read.insert(name.to_owned(), found.as_ref().ok().cloned().flatten());
                found
            };
            match build(&self.gl, &mut self.linked, setup, &mut from_disk) {
                Ok(program) => {
                    built.program = Some(program);
                    self.last_good.borrow_mut().extend(built.read.clone());
                }
                Err(error) => built.error = Some(format!("{error:#}")),
            }
            // A switch flipped in the middle of an edit asks for a variant that was never built.
            let mut remembered = |name: &str| {
                self.last_good
                    .borrow()
                    .get(name)
                    .cloned()
                    .map_or_else(|| self.sources.find(name), Ok)
            };
            built.program = built
                .program
                .take()
                .or_else(|| build(&self.gl, &mut self.linked, setup, &mut remembered).ok());
        }
        built.program.clone().ok_or_else(|| anyhow!(built.error.clone().unwrap_or_default()))
    }

    /// Whether any file of the program differs from the built-in one. Nothing is compiled.
    pub(super) fn is_edited(&mut self, setup: &Setup) -> bool {
        let substitutes = setup.variant.substitutes.clone();
        let key = (setup.stages, setup.part, Variant { substitutes, ..Variant::default() });
        *self.edited.entry(key).or_insert_with_key(|(stages, part, variant)| {
            let mut unedited = |name: &str| {
                let found = self.sources.find(name)?;
                ensure!(found.iter().all(|source| self.sources.is_built_in(name, source)));
                Ok(found)
            };
            let files = part.of(stages.files);
            files.iter().any(|file| Joined::build(file, variant, &mut unedited).is_err())
        })
    }

    /// Marks the programs whose files have changed, to be built again when next drawn with.
    /// Returns whether there were any.
    ///
    /// It compares contents, so it does not matter how an editor saves or what a file system
    /// reports, and a new file that takes the place of a built-in one counts as a change.
    pub fn reload(&mut self) -> bool {
        let mut now = Files::new();
        let mut changed = false;
        for built in self.built.values_mut() {
            let differs = |(name, then): (&String, &Option<Source>)| {
                let find = || self.sources.find(name).ok().flatten();
                now.entry(name.clone()).or_insert_with(find) != then
            };
            if built.read.iter().any(differs) {
                (built.read, built.error) = (Files::new(), None);
                changed = true;
            }
        }
        if changed {
            self.edited.clear();
            self.edits += 1;
        }
        changed
    }

    /// How many program objects there are.
    pub fn count(&self) -> usize {
        self.linked.values().filter(|program| program.strong_count() > 0).count()
    }

    #[cfg(test)]
    pub fn drawn_with(&self) -> Vec<Key> {
        self.built.keys().cloned().collect()
    }

    /// What is wrong with the files as they are now.
    pub fn errors(&self) -> impl Iterator<Item = &String> {
        self.built.values().filter_map(|built| built.error.as_ref())
    }
}

/// Fixed values can spoil a sound shader: `table[Mode - 1]` does not compile with 0 for `Mode`,
/// even in a branch that is not taken. Such a shader reads the values at run time.
fn build(gl: &Gl, linked: &mut Linked, setup: &Setup, find: &mut Finder) -> Result<Rc<Program>> {
    build_exactly(gl, linked, setup, find).or_else(|error| {
        // A recorder's constants are no mere promises: they keep it in model space.
        if setup.variant.constants.is_empty() || matches!(setup.part, Part::Recorder(_)) {
            return Err(error);
        }
        let mut unfixed = setup.clone();
        unfixed.variant.constants.clear();
        build_exactly(gl, linked, &unfixed, find)
    })
}

fn build_exactly(
    gl: &Gl,
    linked: &mut Linked,
    setup: &Setup,
    find: &mut Finder,
) -> Result<Rc<Program>> {
    let Setup { stages, part, variant, .. } = setup;
    let files = part.of(stages.files);
    let joined: Vec<Joined> =
        files.iter().map(|file| Joined::build(file, variant, find)).collect::<Result<_>>()?;
    let origins: Vec<&str> = joined.iter().map(|stage| stage.files[0].origin.as_str()).collect();

    let compile = |(file, stage): (&&str, &Joined)| {
        log::trace!(target: "glsl", "{}: {file}\n{}", stages.name, stage.text);
        let shader = Shader::compile(gl, file, stage_of(file)?, &stage.text);
        shader.map_err(|log| anyhow!(stage.explain(&log.to_string())))
    };
    let link = || {
        let shaders: Vec<Shader> = files.iter().zip(&joined).map(compile).collect::<Result<_>>()?;
        Program::link(gl, stages.name, &shaders, &part.recorded()).map(Rc::new).map_err(|log| {
            anyhow!("{}\nwhile linking\n  {}", log.to_string().trim(), origins.join("\n  "))
        })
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
    Ok(program)
}

fn stage_of(file: &str) -> Result<Enum> {
    Ok(match file.rsplit('.').next() {
        Some("vert") => gl::VERTEX_SHADER,
        Some("tesc") => gl::TESS_CONTROL_SHADER,
        Some("tese") => gl::TESS_EVALUATION_SHADER,
        Some("geom") => gl::GEOMETRY_SHADER,
        Some("frag") => gl::FRAGMENT_SHADER,
        Some("comp") => gl::COMPUTE_SHADER,
        _ => bail!("{file}: the extension names no shader stage"),
    })
}
