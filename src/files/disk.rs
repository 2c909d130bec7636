//! Reading a file within a limit on its size, and writing one atomically.

use std::fs::{self, File};
use std::io::{BufWriter, Read, Write};
use std::path::{Path, PathBuf};

use anyhow::{Context, Result, bail, ensure};

use super::text;

const MIB: u64 = 1 << 20;

/// Reads a whole file, unless it is larger than `limit` mebibytes.
pub fn read(path: &Path, limit: u64) -> Result<Vec<u8>> {
    let read = || -> Result<Vec<u8>> {
        ensure!(!path.is_dir(), "it is a directory");
        let file = File::open(path)?;
        let mut bytes = Vec::new();
        // A pipe or a device has no length to ask for, so the reading is bounded too.
        let fits = file.metadata()?.len() <= limit * MIB
            && file.take(limit * MIB + 1).read_to_end(&mut bytes)? as u64 <= limit * MIB;
        ensure!(fits, "it is larger than the limit of {limit} MiB");
        Ok(bytes)
    };
    read().with_context(|| format!("cannot read {}", path.display()))
}

/// The first 64 bytes, by which a file's format is recognised.
pub fn read_start(path: &Path) -> Result<Vec<u8>> {
    let mut start = Vec::new();
    let read = File::open(path).and_then(|file| file.take(64).read_to_end(&mut start));
    read.map(|_| start).with_context(|| format!("cannot read {}", path.display()))
}

/// Whether a file starts like text, in any encoding. TIFF, PNG and JPEG have a control character
/// within their first bytes.
pub fn is_text(path: &Path) -> Result<bool> {
    Ok(!text::decode(&read_start(path)?).contains(|c: char| c.is_control() && !c.is_whitespace()))
}

/// What to do about a file that is already there.
#[derive(Clone, Copy, PartialEq)]
pub enum Existing {
    Replace,
    Keep,
}

/// Fills a temporary file and renames it. If anything fails, what was at `path` is still there.
pub fn write(
    path: &Path,
    existing: Existing,
    fill: impl FnOnce(&mut BufWriter<&File>) -> Result<()>,
) -> Result<()> {
    let write = || -> Result<()> {
        // Write through a symbolic link, not over it.
        let path = fs::canonicalize(path).unwrap_or_else(|_| path.to_owned());
        let folder = path.parent().filter(|p| !p.as_os_str().is_empty()).unwrap_or(Path::new("."));
        ensure!(folder.is_dir(), "there is no directory {}", folder.display());
        let old = fs::metadata(&path).ok();
        match &old {
            Some(old) if !old.is_file() => bail!("it is not an ordinary file"),
            Some(old) if old.permissions().readonly() => bail!("it is read-only"),
            _ => {}
        }
        let temporary =
            tempfile::Builder::new().prefix(".teaset-").make_in(folder, |p| File::create_new(p))?;
        let mut writer = BufWriter::new(temporary.as_file());
        fill(&mut writer)?;
        writer.into_inner().map_err(|failure| failure.into_error())?;
        if let Some(old) = old {
            temporary.as_file().set_permissions(old.permissions())?;
        }
        match existing {
            Existing::Replace => temporary.persist(&path),
            Existing::Keep => temporary.persist_noclobber(&path),
        }
        .map_err(|failure| failure.error)?;
        Ok(())
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

pub fn create_folder(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).with_context(|| format!("cannot create {}", folder.display()))
}

/// The same as [`write`], and creates the file's folder too. It returns only once the bytes are on
/// the disk, because a full one may not complain before.
pub fn write_bytes(path: &Path, existing: Existing, bytes: &[u8]) -> Result<()> {
    path.parent().into_iter().try_for_each(create_folder)?;
    write(path, existing, |out| {
        out.write_all(bytes)?;
        out.flush()?;
        Ok(out.get_ref().sync_data()?)
    })
}

/// The first of the paths for 1, 2, 3… that does not exist.
pub fn first_free(path: impl Fn(u32) -> PathBuf) -> PathBuf {
    (1..).map(path).find(|path| path.symlink_metadata().is_err()).unwrap_or_default()
}
