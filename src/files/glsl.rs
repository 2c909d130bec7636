//! Shader text: `#include`, and the way back from a line of the joined text to its file.
//!
//! `#include "name"` looks beside the including file, then from the top of the shader directory.
//! A file joins a shader once, however often it is included. Includes are resolved before the
//! driver's preprocessor runs, so `#if` does not hide one.

mod specialise;
mod syntax;

#[cfg(test)]
mod tests;

use std::collections::BTreeMap;

use anyhow::{Context, Result, bail, ensure};

use super::sources::Source;
use super::text;
use specialise::{unrolled, with_constant};
use syntax::{check_characters, directive, included_name, without_comments};

pub const MAX_INCLUDE_DEPTH: usize = 32;
pub const MAX_LINES: usize = 200_000;

/// Finds a file by its name from the top of the shader directory.
pub type Finder<'a> = dyn FnMut(&str) -> Result<Option<Source>> + 'a;

/// One stage's file with everything it includes.
#[derive(Default)]
pub struct Joined {
    /// What the compiler gets: no comments, and one line for each entry of `lines`.
    pub text: String,
    pub files: Vec<File>,
    /// The index into `files`, and the line number there.
    lines: Vec<(usize, usize)>,
    substitutes: Vec<(&'static str, &'static str)>,
}

pub struct File {
    pub name: String,
    pub origin: String,
    pub text: String,
}

/// What sets one build of a shader apart from another of the same files.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
pub struct Variant {
    /// Files, each with one to read in its place.
    pub substitutes: Vec<(&'static str, &'static str)>,
    pub defines: BTreeMap<&'static str, String>,
    /// Uniforms and fields of blocks, such as `bezp.udeg`, each with the value to read in its place.
    pub constants: BTreeMap<&'static str, String>,
}

impl Joined {
    pub fn load(name: &str, find: &mut Finder) -> Result<Self> {
        Self::join(name, &[], find)
    }

    /// The text of one variant of a shader.
    pub fn build(name: &str, variant: &Variant, find: &mut Finder) -> Result<Self> {
        Ok(Self::join(name, &variant.substitutes, find)?.specialised(variant))
    }

    fn join(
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
        self.files.push(File { name: name.to_owned(), origin: source.origin, text });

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
        let text = variant
            .constants
            .iter()
            .fold(text, |text, (name, value)| with_constant(&text, name, value));
        let lines: Vec<_> = text.lines().map(String::from).zip(lines).collect();
        for (line, place) in unrolled(&lines) {
            let is_version = directive(&line, "version").is_some();
            let defines = variant.defines.iter().filter(|_| is_version);
            let defines = defines.map(|(name, value)| format!("#define {name} {value}"));
            for line in [line].into_iter().chain(defines) {
                self.text.extend([&line, "\n"]);
                self.lines.push(place);
            }
        }
        self
    }

    /// Rewrites a compiler's log to name the original files and lines, and quotes each line.
    pub fn explain(&self, log: &str) -> String {
        let mut report = String::new();
        for entry in log.lines().map(str::trim).filter(|entry| !entry.is_empty()) {
            // An error at the end of the text may be placed one line past it.
            let place = |line: usize| self.lines.get(line.checked_sub(1)?).or(self.lines.last());
            let fault =
                match split_log_entry(entry).and_then(|(line, what)| Some((place(line)?, what))) {
                    Some((&(file, line), what)) => {
                        let File { origin, text, .. } = &self.files[file];
                        let quoted = text.lines().nth(line - 1).unwrap_or_default();
                        format!("{origin}:{line}: {what}\n{line:>5} | {quoted}\n")
                    }
                    None => format!("{}: {entry}\n", self.files[0].origin),
                };
            // A fault in an unrolled loop is found once in each copy.
            if !report.contains(&fault) {
                report.push_str(&fault);
            }
        }
        report.trim_end().to_owned()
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

/// The line number and the message, from Mesa's `0:12(5): error: …`, NVIDIA's `0(12) : error …`,
/// or the `ERROR: 0:12: …` of AMD, Intel and the reference compiler.
fn split_log_entry(entry: &str) -> Option<(usize, String)> {
    let (severity, rest) = [("ERROR: ", "error: "), ("WARNING: ", "warning: ")]
        .iter()
        .find_map(|(theirs, ours)| Some((*ours, entry.strip_prefix(theirs)?)))
        .unwrap_or(("", entry));
    let rest = rest.strip_prefix("0:").or_else(|| rest.strip_prefix("0("))?;
    let (digits, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit())?);
    let (_, message) = rest.split_once(':')?;
    Some((digits.parse().ok()?, format!("{severity}{}", message.trim())))
}
