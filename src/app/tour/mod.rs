//! Lectures: a Markdown file whose sections each hold a command line and a few words.
//! `docs/tours.md` describes the format.

mod handout;
mod script;

#[cfg(test)]
mod tests;

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Context, Result, bail, ensure};
use glam::UVec2;

use super::renderer::Renderer;
use super::shell::{self, Shell};
use super::{Request, Shot};
use crate::cli::Flags;
use crate::files::{self, Existing};
use crate::gl::Gl;
pub use handout::capture;
use script::Fault;
pub use script::Section;

/// Where "Add to tour" writes while no tour's file is open.
pub const USUAL_FILE: &str = "teaset-tour.md";

const OURS: &str = include_str!("../../../tours/teapot.md");

const MAX_FILE_MIB: u64 = 4;

pub struct Tour {
    /// The tour that is built in has none.
    pub path: Option<PathBuf>,
    pub sections: Vec<Section>,
    /// There is at least one.
    pub steps: Vec<Step>,
}

pub struct Step {
    /// Its place among the tour's sections.
    pub section: usize,
    line: usize,
    pub flags: Flags,
    /// With the files that it names, read already.
    pub request: Request,
}

impl Tour {
    /// Reads the file, or else our own tour, and every file that it names. The error lists all the
    /// bad steps.
    pub fn open(path: Option<&Path>) -> Result<Self> {
        let text = path.map_or(Ok(OURS.to_owned()), read)?;
        let (sections, mut faults) = script::sections(&text);
        let folder = path.and_then(Path::parent).unwrap_or(Path::new(""));
        let mut steps = Vec::new();
        for (section, command) in sections.iter().map(|it| &it.command).enumerate() {
            let Some((line, command)) = command else { continue };
            match understand(command, folder, &steps) {
                Ok((flags, request)) => steps.push(Step { section, line: *line, flags, request }),
                Err(error) => faults.push((*line, format!("{error:#}"))),
            }
        }
        let tour = Self { path: path.map(Path::to_owned), sections, steps };
        tour.refuse(faults)?;
        ensure!(
            !tour.steps.is_empty(),
            "{} has no step: a heading with a line that begins with teaset",
            tour.name()
        );
        Ok(tour)
    }

    fn name(&self) -> String {
        self.path.as_ref().map_or("the tour".to_owned(), |path| path.display().to_string())
    }

    fn refuse(&self, mut faults: Vec<Fault>) -> Result<()> {
        faults.sort();
        let lines: Vec<String> =
            faults.iter().map(|(line, cause)| format!("{}:{line}: {cause}", self.name())).collect();
        ensure!(lines.is_empty(), lines.join("\n"));
        Ok(())
    }

    /// Begins to draw each step, small, so that a shader that does not compile or a driver that
    /// falls short is found before the lecture.
    pub fn rehearse(&self, gl: &Gl) -> Result<()> {
        let try_out = |step: &Step| -> Result<()> {
            let (mut renderer, mut shot) = step.request.clone().start(gl, &step.flags.sources()?);
            renderer.time_budget = Some(Duration::ZERO);
            let draw = |renderer: &mut Renderer, shot: &Shot| {
                renderer.render(shot, UVec2::new(64, 48)).map(drop)
            };
            renderer.within_memory(&mut shot, draw).0
        };
        let fault = |step: &Step| Some((step.line, format!("{:#}", try_out(step).err()?)));
        self.refuse(self.steps.iter().filter_map(fault).collect())
    }
}

fn read(path: &Path) -> Result<String> {
    let text = files::text::decode(&files::read(path, MAX_FILE_MIB)?);
    ensure!(files::is_text(path)?, "{} is not a tour: it is not text", path.display());
    script::check_version(&text).with_context(|| format!("cannot read {}", path.display()))?;
    Ok(text)
}

fn understand(command: &str, folder: &Path, earlier: &[Step]) -> Result<(Flags, Request)> {
    ensure!(!command.contains("\n```"), "the code block that holds this command is never closed");
    let mut flags = Flags::of_scene(shell::words(command)?.into_iter().skip(1))?;
    flags.find_files_in(folder);
    let request = flags.request()?;
    flags.sources()?;
    // Steps that name the same files share what was read.
    let assets = match earlier.iter().find(|step| step.flags.has_assets_of(&flags)) {
        Some(step) => step.request.in_software.settings.assets.clone(),
        None => flags.load_assets()?,
    };
    Ok((flags, request.with_assets(assets)))
}

/// Adds a step at the end of a tour's file, or begins the file. What is there stays byte for byte.
pub fn append(path: &Path, title: &str, mut arguments: Vec<OsString>) -> Result<()> {
    let old = match path.exists() {
        true => read(path).and_then(|_| files::read(path, MAX_FILE_MIB))?,
        false => format!("{}\n\n# My tour\n", script::MARK).into_bytes(),
    };
    if str::from_utf8(&old).is_err() {
        bail!("cannot add to {}: save it as UTF-8 first", path.display());
    }
    // A file in the tour's folder is named from there, so that the folder can be moved.
    let folder = std::path::absolute(path)?.with_file_name("");
    for argument in &mut arguments {
        if let Ok(inside) = Path::new(argument).strip_prefix(&folder) {
            let parts = inside.iter().flat_map(|part| ["/".as_ref(), part]);
            *argument = [".".as_ref()].into_iter().chain(parts).collect();
        }
    }
    let gap = if old.ends_with(b"\n") { "\n" } else { "\n\n" };
    let step = format!("{gap}## {title}\n\n```sh\n{}\n```\n", Shell::Posix.line(&arguments));
    let step = if old.ends_with(b"\r\n") { step.replace('\n', "\r\n") } else { step };
    files::write_bytes(path, Existing::Replace, &[&old, step.as_bytes()].concat())
}
