//! Where shaders and textures are found. The working directory plays no part.

use std::io::Write;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use include_dir::{Dir, File, include_dir};

use super::disk::{self, Existing};

static GLSL: Dir = include_dir!("$CARGO_MANIFEST_DIR/glsl");
static TEXTURES: Dir = include_dir!("$CARGO_MANIFEST_DIR/textures");

/// Directories to search in order, and last the copy built into the binary.
#[derive(Clone)]
pub struct Sources {
    directories: Vec<PathBuf>,
    built_in: &'static Dir<'static>,
    /// The largest file, in mebibytes.
    limit: u64,
}

/// A file and where it came from.
#[derive(Clone, PartialEq)]
pub struct Source {
    /// What to call it in a message: its path on disk, or its name if it is built in.
    pub origin: String,
    pub bytes: Vec<u8>,
}

impl Sources {
    /// The user's directories, then the checkout's `glsl/`, then the built-in shaders.
    pub fn shaders(user: impl IntoIterator<Item = PathBuf>) -> Self {
        let directories = user.into_iter().chain(in_checkout("glsl")).collect();
        Self { directories, built_in: &GLSL, limit: 4 }
    }

    /// The checkout's `textures/`, then the built-in pictures.
    pub fn textures() -> Self {
        let directories = in_checkout("textures").into_iter().collect();
        Self { directories, built_in: &TEXTURES, limit: super::picture::MAX_FILE_MIB }
    }

    /// The directories on disk, in the order they are searched.
    pub fn directories(&self) -> &[PathBuf] {
        &self.directories
    }

    /// Whether the binary carries a file of this name with these very bytes.
    pub fn is_built_in(&self, name: &str, source: &Source) -> bool {
        self.built_in.get_file(name).is_some_and(|file| file.contents() == source.bytes)
    }

    /// The first file with this relative name, if there is one.
    pub fn find(&self, name: &str) -> Result<Option<Source>> {
        if let Some(path) = self.directories.iter().map(|d| d.join(name)).find(|p| p.exists()) {
            let bytes = disk::read(&path, self.limit)?;
            return Ok(Some(Source { origin: path.display().to_string(), bytes }));
        }
        let built_in = self.built_in.get_file(name);
        Ok(built_in.map(|file| Source { origin: name.to_owned(), bytes: file.contents().to_vec() }))
    }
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
        let folder = path.parent().unwrap_or(directory);
        std::fs::create_dir_all(folder)
            .with_context(|| format!("cannot create {}", folder.display()))?;
        disk::write(&path, Existing::Keep, |out| Ok(out.write_all(file.contents())?))?;
        export.written += 1;
    }
    Ok(export)
}

fn files_in(dir: &'static Dir<'static>) -> Vec<&'static File<'static>> {
    dir.files().chain(dir.dirs().flat_map(files_in)).collect()
}
