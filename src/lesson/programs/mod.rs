//! Shader programs: built from files when first drawn with, and rebuilt when a file changes.

mod link;
mod own_uniforms;
mod review;

#[cfg(test)]
mod tests;

use std::cell::RefCell;
use std::collections::{BTreeMap, BTreeSet};
use std::rc::Rc;

use anyhow::{Result, anyhow};

use super::{Build, Setup, Stages};
use crate::files::glsl::{Joined, Variant};
use crate::files::sources::{Source, Sources};
use crate::gl::{Gl, Program};
use link::{Compiled, Linked, build};
pub use own_uniforms::{Inputs, OwnUniform, Pointer, UniformValues, parse_uniform};
use review::Review;

/// Names that were looked up, and what each led to, if anything.
type Files = BTreeMap<String, Option<Source>>;

/// Each file as it was when it last took part in a good program.
pub type GoodFiles = Rc<RefCell<Files>>;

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
    /// The built-in programs that edited ones are compared with. A program that this driver cannot
    /// build has none.
    originals: BTreeMap<Build, Option<Compiled>>,
    inputs: Inputs,
    /// The programs as the lesson has asked for them, before any was made faster.
    asked_for: Vec<Build>,
    /// How many times a file has changed, or the value of a student's uniform.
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
    /// Empty unless the program is edited.
    review: Review,
    /// The value of each of the review's uniforms in this frame.
    values: Vec<Vec<f64>>,
}

impl Built {
    /// Returns whether any value has changed.
    fn update_values(&mut self, inputs: &Inputs) -> bool {
        let values: Vec<_> = self.review.own.iter().map(|uniform| uniform.value(inputs)).collect();
        std::mem::replace(&mut self.values, values) != self.values
    }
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
            originals: BTreeMap::new(),
            inputs: Inputs::default(),
            asked_for: Vec::new(),
            edits: 0,
            last_edits: BTreeMap::new(),
        }
    }

    /// The last good version of a program. Fails only if its files have never been good.
    pub fn get(&mut self, setup: &Setup) -> Result<Rc<Program>> {
        if self.built.get(&setup.build).is_none_or(|built| built.read.is_empty()) {
            self.rebuild(setup);
        }
        let Built { program, error, .. } = &self.built[&setup.build];
        program.clone().ok_or_else(|| anyhow!(error.clone().unwrap_or_default()))
    }

    fn rebuild(&mut self, setup: &Setup) {
        let mut built = self.built.remove(&setup.build).unwrap_or_default();
        let mut from_disk = |name: &str| {
            let found = self.sources.find(name);
            built.read.insert(name.to_owned(), found.as_ref().ok().cloned().flatten());
            found
        };
        let compiled = match build(&self.gl, &mut self.linked, setup, &mut from_disk) {
            Ok(compiled) => {
                self.last_good.borrow_mut().extend(built.read.clone());
                Some(compiled)
            }
            Err(error) => {
                built.error = Some(format!("{error:#}"));
                // A switch flipped in the middle of an edit asks for a variant that was never built.
                let mut remembered = |name: &str| {
                    let good = self.last_good.borrow().get(name).cloned();
                    good.map_or_else(|| self.sources.find(name), Ok)
                };
                let old = || build(&self.gl, &mut self.linked, setup, &mut remembered).ok();
                built.program.is_none().then(old).flatten()
            }
        };
        if let Some(compiled) = compiled {
            built.review = self.review(setup, &compiled);
            built.program = Some(compiled.program);
            built.update_values(&self.inputs);
        }
        self.built.insert(setup.build.clone(), built);
    }

    fn review(&mut self, setup: &Setup, compiled: &Compiled) -> Review {
        if setup.build.variant.any_dialect {
            return Review::new(&self.gl, setup, compiled, None);
        }
        if !compiled.stages.iter().any(Joined::is_edited) {
            return Review::default();
        }
        let mut plain = setup.clone();
        plain.build.variant.constants.clear();
        let mut built_in = |name: &str| Ok(self.sources.find_built_in(name));
        let original = || build(&self.gl, &mut Linked::new(), &plain, &mut built_in).ok();
        match self.originals.entry(plain.build.clone()).or_insert_with(original) {
            Some(original) => Review::new(&self.gl, setup, compiled, Some(original)),
            None => Review::default(),
        }
    }

    /// Begins a frame. To the caches, a new value of a student's uniform is an edit of its program.
    pub fn set_inputs(&mut self, inputs: Inputs) {
        self.inputs = inputs;
        for (build, built) in &mut self.built {
            if built.update_values(&self.inputs) {
                self.edits += 1;
                self.last_edits.insert(build.stages, self.edits);
            }
        }
    }

    /// `glProgramUniform…` for each of the student's uniforms in a program that has been built.
    pub(super) fn set_own_uniforms(&self, build: &Build) {
        if let Some(Built { program: Some(program), review, values, .. }) = self.built.get(build) {
            review.own.iter().zip(values).for_each(|(own, value)| program.set(&own.uniform, value));
        }
    }

    /// The reviews of the programs that have been built since their files last changed.
    fn reviews(&self) -> impl Iterator<Item = &Review> {
        self.built.values().filter(|built| !built.read.is_empty()).map(|built| &built.review)
    }

    pub fn own_uniforms(&self) -> impl Iterator<Item = &OwnUniform> {
        self.reviews().flat_map(|review| &review.own)
    }

    /// What compiles, but will not do what its author meant.
    pub fn warnings(&self) -> impl Iterator<Item = String> {
        self.reviews().flat_map(|review| review.warnings(&self.inputs))
    }

    pub(super) fn note_asked_for(&mut self, build: &Build) {
        match self.asked_for.iter_mut().find(|known| known.stages == build.stages) {
            Some(known) if known == build => {}
            Some(known) => known.clone_from(build),
            None => self.asked_for.push(build.clone()),
        }
    }

    /// The lesson's programs in the order of their first use, each with its latest substitutes.
    pub fn asked_for(&self) -> &[Build] {
        &self.asked_for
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
                found.is_edited |= source.iter().any(|it| it.is_edited);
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
        let linked = self.linked.values().filter(|program| program.strong_count() > 0);
        linked.count() + self.originals.values().flatten().count()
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
