//! Shader text: `#include`, and the way back from a line of the joined text to its file.
//!
//! `#include "name"` looks beside the including file, then from the top of the shader directory.
//! A file joins a shader once, however often it is included. Includes are resolved before the
//! driver's preprocessor runs, so `#if` does not hide one.

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};

use super::specialise::{unrolled, with_constant};
use super::syntax::{check_characters, directive, included_name, without_comments};
use crate::files::sources::Source;
use crate::files::text;

pub const MAX_INCLUDE_DEPTH: usize = 32;
pub const MAX_LINES: usize = 200_000;

/// Finds a file by its name from the top of the shader directory.
pub type Finder<'a> = dyn FnMut(&str) -> Result<Option<Source>> + 'a;

/// One stage's file with everything it includes.
#[derive(Clone, Default)]
pub struct Joined {
    /// What the compiler gets: no comments, and one line for each entry of `lines`.
    pub text: String,
    pub files: Vec<File>,
    /// The index into `files`, and the line number there.
    pub(super) lines: Vec<(usize, usize)>,
    pub(super) substitutes: Vec<(&'static str, &'static str)>,
    /// Whether it was written for another host: see `dialect.rs`.
    pub(super) is_adapted: bool,
    /// About parts of such a shader that are left out.
    pub warnings: Vec<String>,
}

#[derive(Clone)]
pub struct File {
    pub name: String,
    pub origin: String,
    pub text: String,
    pub is_edited: bool,
}

/// What sets one build of a shader apart from another of the same files.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Variant {
    /// Files, each with one to read in its place.
    pub substitutes: Vec<(&'static str, &'static str)>,
    pub defines: BTreeMap<&'static str, String>,
    /// Uniforms and fields of blocks, such as `bezp.udeg`, each with the value to read in its place.
    /// An edited shader gets none of them, since it may use those names for something else.
    pub constants: BTreeMap<&'static str, String>,
    /// Whether the fragment shader may be written for Shadertoy, for WebGL or in an old version.
    pub any_dialect: bool,
}

impl Joined {
    pub fn load(name: &str, find: &mut Finder) -> Result<Self> {
        Self::join(name, &[], find)
    }

    /// Whether any of its files differs from the built-in one.
    pub fn is_edited(&self) -> bool {
        self.files.iter().any(|file| file.is_edited)
    }

    /// The file and the line, as in `surface.frag:12`, of a line of the joined text.
    pub(super) fn place_of(&self, line: usize) -> String {
        self.describe(&self.lines[line - 1..line])
    }

    pub(super) fn join(
        name: &str,
        substitutes: &[(&'static str, &'static str)],
        find: &mut Finder,
    ) -> Result<Self> {
        let mut joined = Self { substitutes: substitutes.to_vec(), ..Self::default() };
        let name = &joined.substitute(name, "");
        let source = find(name)?.with_context(|| format!("there is no shader {name}"))?;
        joined.append(name, source, &mut Vec::new(), find)?;
        ensure!(!joined.text.trim().is_empty(), "{}: the shader is empty", joined.files[0].origin);
        Ok(joined)
    }

    /// The file to read when `from` asks for `name`: its last substitute, or `name` itself. A
    /// substitute that includes its own original gets the substitute given before it.
    fn substitute(&self, name: &str, from: &str) -> String {
        let offers = self.substitutes.iter().filter(|(original, _)| *original == name);
        offers.map(|&(_, by)| by).take_while(|&by| by != from).last().unwrap_or(name).to_owned()
    }

    /// `chain` holds the `#include` lines that led here, as entries like those of `lines`.
    fn append(
        &mut self,
        name: &str,
        source: Source,
        chain: &mut Vec<(usize, usize)>,
        find: &mut Finder,
    ) -> Result<()> {
        let file = self.files.len();
        let text = text::decode(&source.bytes);
        let code = without_comments(&text).map_err(|line| {
            anyhow::anyhow!("{}:{line}: this comment is never closed", source.origin)
        })?;
        self.files.push(File {
            name: name.to_owned(),
            origin: source.origin,
            text,
            is_edited: source.is_edited,
        });

        for (number, line) in (1..).zip(code.lines()) {
            chain.push((file, number));
            match included_name(line).with_context(|| self.describe(chain))? {
                Some(wanted) => self.include(name, wanted, chain, find)?,
                None => {
                    check_characters(line).with_context(|| self.describe(chain))?;
                    ensure!(
                        self.lines.len() < MAX_LINES,
                        "{}: a shader has at most {MAX_LINES} lines",
                        self.describe(chain)
                    );
                    // `#line` would renumber the compiler's log, which `explain` relies on.
                    let line = if directive(line, "line").is_some() { "" } else { line };
                    self.text.extend([line, "\n"]);
                    self.lines.push((file, number));
                }
            }
            chain.pop();
        }
        Ok(())
    }

    fn include(
        &mut self,
        from: &str,
        wanted: &str,
        chain: &mut Vec<(usize, usize)>,
        find: &mut Finder,
    ) -> Result<()> {
        let place = self.describe(chain);
        ensure!(
            chain.len() <= MAX_INCLUDE_DEPTH,
            "{place}: includes nest deeper than {MAX_INCLUDE_DEPTH}"
        );
        for name in
            [normalise(&format!("{from}/../{wanted}")), normalise(wanted)].into_iter().flatten()
        {
            let name = self.substitute(&name, from);
            if let Some(known) = self.files.iter().position(|file| file.name == name) {
                let cycle = chain.iter().any(|&(file, _)| file == known);
                ensure!(
                    !cycle,
                    "{place} -> {}: the includes form a cycle",
                    self.files[known].origin
                );
                return Ok(());
            }
            if let Some(source) = find(&name).with_context(|| place.clone())? {
                return self.append(&name, source, chain, find);
            }
        }
        bail!("{place}: cannot find the include \"{wanted}\" in the shader directories")
    }

    fn describe(&self, chain: &[(usize, usize)]) -> String {
        let step = |&(file, line): &(usize, usize)| format!("{}:{line}", self.files[file].origin);
        chain.iter().map(step).collect::<Vec<_>>().join(" -> ")
    }

    /// Puts the variant's defines after `#version`, and its constants wherever they are read.
    pub fn specialised(mut self, variant: &Variant) -> Self {
        let (text, lines) = (std::mem::take(&mut self.text), std::mem::take(&mut self.lines));
        let constants = variant.constants.iter().filter(|_| !self.is_edited());
        let text = constants.fold(text, |text, (name, value)| with_constant(&text, name, value));
        let lines: Vec<_> = text.lines().map(String::from).zip(lines).collect();
        let mut lines = if self.is_edited() { lines } else { unrolled(&lines) };

        let version = lines.iter().position(|(line, _)| directive(line, "version").is_some());
        let (at, place) = version.map_or((0, (0, 1)), |at| (at + 1, lines[at].1));
        let defines =
            variant.defines.iter().map(|(name, value)| (format!("#define {name} {value}"), place));
        lines.splice(at..at, defines);
        (self.text, self.lines) =
            lines.into_iter().map(|(line, place)| (line + "\n", place)).unzip();
        self
    }
}

/// Resolves `.` and `..`. A name that leaves the shader directory has no normal form.
fn normalise(name: &str) -> Option<String> {
    let mut parts: Vec<&str> = Vec::new();
    for part in name.split(['/', '\\']) {
        match part {
            "" | "." => {}
            ".." => drop(parts.pop()?),
            // On Windows, a drive letter would leave it too.
            _ if part.contains(':') => return None,
            _ => parts.push(part),
        }
    }
    Some(parts.join("/"))
}
