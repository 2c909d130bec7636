//! Where shaders and textures are found. The working directory plays no part.

use std::collections::BTreeMap;
use std::io::Write;
use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use anyhow::{Result, ensure};
use include_dir::{Dir, File, include_dir};

use super::disk::{self, Existing};
use super::text;

static GLSL: Dir = include_dir!("$CARGO_MANIFEST_DIR/glsl");
static TEXTURES: Dir = include_dir!("$CARGO_MANIFEST_DIR/textures");

/// The shader of the lesson `playground`. A file given with `--fragment` takes this name.
pub const FRAGMENT: &str = "playground/picture.frag";

/// Directories to search in order, and last the copy built into the binary. Clones share what is
/// searched, so that a change reaches every running lesson.
#[derive(Clone)]
pub struct Sources {
    places: Arc<Mutex<Places>>,
    built_in: &'static Dir<'static>,
    /// An exercise's starting files, which come before the built-in ones.
    start: Option<Arc<BTreeMap<String, String>>>,
    /// The largest file, in mebibytes.
    limit: u64,
    /// For a test that replaces a file, and still wants the shaders treated as ours.
    pub ignores_edits: bool,
}

#[derive(Default)]
struct Places {
    /// By name, what has been typed and could not be saved. It comes before any file.
    unsaved: BTreeMap<String, Source>,
    fragment: Option<PathBuf>,
    directories: Vec<PathBuf>,
}

/// A file and where it came from.
#[derive(Clone, Default, PartialEq)]
pub struct Source {
    /// What to call it in a message: its path on disk, or its name if it is built in.
    pub origin: String,
    pub bytes: Vec<u8>,
    /// Whether its text is other than that of the built-in file, or there is no such file.
    pub is_edited: bool,
}

impl Sources {
    /// The user's directories, then the checkout's `glsl/`, then the built-in shaders.
    pub fn shaders(user: impl IntoIterator<Item = PathBuf>) -> Self {
        Self::new(user.into_iter().chain(in_checkout("glsl")).collect(), &GLSL, 4)
    }

    /// These texts by their names, then the built-in shaders. No file on disk is ever read.
    pub fn in_memory(texts: &BTreeMap<String, String>) -> Self {
        let sources = Self::new(Vec::new(), &GLSL, 4);
        for (name, text) in texts {
            sources.set_unsaved(name, Some(sources.source(name, text)));
        }
        sources
    }

    /// A student's folder, then the exercise's starting files, then the built-in shaders.
    pub fn of_exercise(folder: PathBuf, start: &BTreeMap<String, String>) -> Self {
        Self { start: Some(Arc::new(start.clone())), ..Self::new(vec![folder], &GLSL, 4) }
    }

    pub fn start(&self) -> Option<&BTreeMap<String, String>> {
        self.start.as_deref()
    }

    fn source(&self, name: &str, text: &str) -> Source {
        let is_edited =
            self.built_in.get_file(name).is_none_or(|ours| ours.contents() != text.as_bytes());
        Source { origin: name.to_owned(), bytes: text.into(), is_edited }
    }

    /// The checkout's `textures/`, then the built-in pictures.
    pub fn textures() -> Self {
        let directories = in_checkout("textures").into_iter().collect();
        Self::new(directories, &TEXTURES, super::picture::MAX_FILE_MIB)
    }

    fn new(directories: Vec<PathBuf>, built_in: &'static Dir<'static>, limit: u64) -> Self {
        let places = Arc::new(Mutex::new(Places { directories, ..Places::default() }));
        Self { places, built_in, start: None, limit, ignores_edits: false }
    }

    fn places(&self) -> MutexGuard<'_, Places> {
        self.places.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// From now on, looks in this directory before the others.
    pub fn search_first(&self, directory: &Path) {
        self.places().directories.insert(0, directory.to_owned());
    }

    /// From now on, reads this file as [`FRAGMENT`]. Fails if it cannot be read or is not text.
    pub fn set_fragment(&self, path: &Path) -> Result<()> {
        disk::read(path, self.limit)?;
        ensure!(disk::is_text(path)?, "{} is not a shader: it is not text", path.display());
        self.places().fragment = Some(path.to_owned());
        Ok(())
    }

    pub fn fragment(&self) -> Option<PathBuf> {
        self.places().fragment.clone()
    }

    /// The user's fragment shader, or a file that it includes, if the name stands for one.
    pub fn beside_fragment(&self, name: &str) -> Option<PathBuf> {
        let fragment = self.fragment()?;
        if name == FRAGMENT {
            return Some(fragment);
        }
        // Its folder stands in the place of `playground/`.
        let path = match name.strip_prefix("playground/") {
            Some(rest) => fragment.with_file_name(rest),
            None => fragment.with_file_name("..").join(name),
        };
        Some(path).filter(|path| !self.built_in.contains(name) && path.is_file())
    }

    /// Makes [`find`](Self::find) give this in place of the file, or with none the file again.
    pub fn set_unsaved(&self, name: &str, source: Option<Source>) {
        match source {
            Some(source) => self.places().unsaved.insert(name.to_owned(), source),
            None => self.places().unsaved.remove(name),
        };
    }

    /// The first file with this relative name, if there is one.
    pub fn find(&self, name: &str) -> Result<Option<Source>> {
        let unsaved = self.places().unsaved.get(name).cloned();
        unsaved.map_or_else(|| self.find_saved(name), |source| Ok(Some(source)))
    }

    /// The same, but only as it is on disk or in the binary.
    pub fn find_saved(&self, name: &str) -> Result<Option<Source>> {
        let in_directory =
            || self.places().directories.iter().map(|it| it.join(name)).find(|path| path.exists());
        let Some(path) = self.beside_fragment(name).or_else(in_directory) else {
            return Ok(self.find_original(name));
        };
        let bytes = disk::read(&path, self.limit)?;
        let is_same = |ours: &File| {
            ours.contents() == bytes || text::decode(ours.contents()) == text::decode(&bytes)
        };
        let is_edited = !self.ignores_edits && !self.built_in.get_file(name).is_some_and(is_same);
        Ok(Some(Source { origin: path.display().to_string(), bytes, is_edited }))
    }

    /// The file as it is before the user changes it.
    pub fn find_original(&self, name: &str) -> Option<Source> {
        let start = self.start().and_then(|start| start.get(name));
        start.map(|text| self.source(name, text)).or_else(|| self.find_built_in(name))
    }

    pub fn find_built_in(&self, name: &str) -> Option<Source> {
        let bytes = self.built_in.get_file(name)?.contents().to_vec();
        Some(Source { origin: name.to_owned(), bytes, is_edited: false })
    }
}

/// The name and the text of every built-in shader.
pub fn built_in_shaders() -> impl Iterator<Item = (&'static str, &'static str)> {
    texts_in(&GLSL)
}

pub(super) fn texts_in(
    dir: &'static Dir<'static>,
) -> impl Iterator<Item = (&'static str, &'static str)> {
    files_in(dir).into_iter().filter_map(|file| file.path().to_str().zip(file.contents_utf8()))
}

/// The checkout's folder of this name, if this binary still sits where Cargo built it.
fn in_checkout(folder: &str) -> Option<PathBuf> {
    // OUT_DIR is <target>/<profile>/build/<package>/out.
    let build = Path::new(env!("OUT_DIR")).ancestors().nth(3)?.canonicalize().ok()?;
    let binary = std::env::current_exe().ok()?.canonicalize().ok()?;
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join(folder);
    (binary.starts_with(build) && folder.is_dir()).then_some(folder)
}

/// What [`export_shaders`] did.
pub struct Export {
    pub written: usize,
    /// Files that were there already and differ from ours.
    pub kept: Vec<PathBuf>,
}

/// Writes the built-in shaders into `directory`, and leaves every existing file alone.
pub fn export_shaders(directory: &Path) -> Result<Export> {
    let mut export = Export { written: 0, kept: Vec::new() };
    for file in files_in(&GLSL) {
        let path = directory.join(file.path());
        if path.symlink_metadata().is_ok() {
            if !std::fs::read(&path).is_ok_and(|bytes| bytes == file.contents()) {
                export.kept.push(path);
            }
            continue;
        }
        disk::create_folder(path.parent().unwrap_or(directory))?;
        disk::write(&path, Existing::Keep, |out| Ok(out.write_all(file.contents())?))?;
        export.written += 1;
    }
    Ok(export)
}

pub(super) fn files_in(dir: &'static Dir<'static>) -> Vec<&'static File<'static>> {
    dir.files().chain(dir.dirs().flat_map(files_in)).collect()
}
