//! Shader programs: built from files when first drawn with, and rebuilt when a file changes.

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::{Rc, Weak};

use anyhow::{Result, anyhow, ensure};

use super::stages::stage_of;
use super::{Build, Setup, Stages};
use crate::files::glsl::{Finder, Joined, Variant};
use crate::files::sources::{Source, Sources};
use crate::gl::{Gl, Program, Shader};

/// Names that were looked up, and what each led to, if anything.
type Files = BTreeMap<String, Option<Source>>;

/// Each file as it was when it last took part in a good program.
pub type GoodFiles = Rc<RefCell<Files>>;

/// Programs by their stages' files and texts. Variants that differ only in values which their
/// shaders never read have the same texts, and so share a program.
type Linked = BTreeMap<(Vec<&'static str>, Vec<String>), Weak<Program>>;

/// The files that a program is made of, with all that they include.
#[derive(Default)]
pub struct Ingredients {
    pub names: BTreeSet<String>,
    /// Whether any differs from the built-in file.
    pub is_edited: bool,
}

/// The programs that a lesson has drawn with so far.
pub struct Programs {
    gl: Gl,
    sources: Sources,
    built: BTreeMap<Build, Built>,
    linked: Linked,
    /// The answers of [`ingredients`](Self::ingredients) since a file last changed.
    ingredients: BTreeMap<Build, Rc<Ingredients>>,
    pub last_good: GoodFiles,
    /// How many times [`reload`](Self::reload) has found a change.
    pub(super) edits: u64,
    /// That count as it was after each program's last change.
    last_edits: BTreeMap<&'static Stages, u64>,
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
            ingredients: BTreeMap::new(),
            last_good: GoodFiles::default(),
            edits: 0,
            last_edits: BTreeMap::new(),
        }
    }

    /// The last good version of a program. Fails only if its files have never been good.
    pub fn get(&mut self, setup: &Setup) -> Result<Rc<Program>> {
        let built = self.built.entry(setup.build.clone()).or_default();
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
                let good = self.last_good.borrow().get(name).cloned();
                good.map_or_else(|| self.sources.find(name), Ok)
            };
            let old = || build(&self.gl, &mut self.linked, setup, &mut remembered).ok();
            built.program = built.program.take().or_else(old);
        }
        built.program.clone().ok_or_else(|| anyhow!(built.error.clone().unwrap_or_default()))
    }

    /// Reads a program's files. Nothing is compiled.
    pub fn ingredients(&mut self, build: &Build) -> Rc<Ingredients> {
        let variant =
            Variant { substitutes: build.variant.substitutes.clone(), ..Variant::default() };
        let read = |build: &Build| {
            let mut found = Ingredients::default();
            let mut find = |name: &str| {
                let source = self.sources.find(name)?;
                found.names.insert(name.to_owned());
                found.is_edited |= source.iter().any(|it| !self.sources.is_built_in(name, it));
                Ok(source)
            };
            let joins = |file: &&str| Joined::build(file, &build.variant, &mut find).is_ok();
            let all_join = build.files.iter().all(joins);
            Rc::new(Ingredients { is_edited: found.is_edited || !all_join, ..found })
        };
        self.ingredients.entry(Build { variant, ..build.clone() }).or_insert_with_key(read).clone()
    }

    pub(super) fn last_edit_of(&self, stages: &Stages) -> u64 {
        self.last_edits.get(stages).copied().unwrap_or(0)
    }

    /// Marks the programs whose files have changed, to be built again when next drawn with.
    /// Returns whether there were any.
    ///
    /// It compares contents, so it does not matter how an editor saves or what a file system
    /// reports, and a new file that takes the place of a built-in one counts as a change.
    pub fn reload(&mut self) -> bool {
        let mut now = Files::new();
        let mut changed = false;
        for (build, built) in &mut self.built {
            let differs = |(name, then): (&String, &Option<Source>)| {
                let find = || self.sources.find(name).ok().flatten();
                now.entry(name.clone()).or_insert_with(find) != then
            };
            if built.read.iter().any(differs) {
                (built.read, built.error) = (Files::new(), None);
                self.last_edits.insert(build.stages, self.edits + 1);
                changed = true;
            }
        }
        if changed {
            self.ingredients.clear();
            self.edits += 1;
        }
        changed
    }

    /// How many program objects there are.
    pub fn count(&self) -> usize {
        self.linked.values().filter(|program| program.strong_count() > 0).count()
    }

    #[cfg(test)]
    pub fn drawn_with(&self) -> Vec<Build> {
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
) -> Result<Rc<Program>> {
    let Build { stages, files, feedback, variant } = &setup.build;
    let joined: Vec<Joined> =
        files.iter().map(|file| Joined::build(file, variant, find)).collect::<Result<_>>()?;
    let origins: Vec<&str> = joined.iter().map(|stage| stage.files[0].origin.as_str()).collect();

    let compile = |(file, stage): (&&str, &Joined)| {
        log::trace!(target: "glsl", "{}: {file}\n{}", stages.name, stage.text);
        let shader = Shader::compile(gl, file, stage_of(file), &stage.text);
        shader.map_err(|log| anyhow!(stage.explain(&log.to_string())))
    };
    let link = || {
        let shaders: Vec<Shader> = files.iter().zip(&joined).map(compile).collect::<Result<_>>()?;
        Program::link(gl, stages.name, &shaders, feedback).map(Rc::new).map_err(|log| {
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
