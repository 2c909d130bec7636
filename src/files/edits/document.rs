//! One shader in the editor. Every change is saved at once, and nobody's text is ever written over
//! without a copy.

use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::files::disk::{Existing, first_free, write_bytes};
use crate::files::sources::{Source, Sources};
use crate::files::text;

/// Why a document's text is not in its file.
#[derive(Clone, Debug, PartialEq)]
pub enum Trouble {
    /// Another program has changed the file too, and the user must choose.
    Conflict,
    CannotWrite(String),
}

pub struct Document {
    pub name: String,
    /// Where it is saved.
    pub path: PathBuf,
    /// What the editor shows and changes. Call [`save`](Self::save) after a change.
    pub text: String,
    /// The built-in text or an exercise's start, or for a file of the user's own the text that it was opened with.
    pub original: String,
    pub trouble: Option<Trouble>,
    /// Set when the file is opened, or another program's text is taken in. Undo must not step back over that.
    pub is_replaced: bool,
    /// While there is trouble: the other file that holds the text, and what it holds.
    rescue: Option<(PathBuf, String)>,
    /// Whether the file is removed when it equals the original. It would hide a later version's.
    pub(super) is_only_for_edits: bool,
    sources: Sources,
    /// Where copies go if they cannot stand beside the file.
    spare_folder: PathBuf,
    /// The file as we last read or wrote it, and the text that this stands for.
    bytes: Vec<u8>,
    saved: String,
    /// The file as another program last left it, whose encoding and line ends are kept.
    model: Vec<u8>,
    /// Whether the saved text was typed here, and so exists nowhere else.
    is_typed_here: bool,
}

impl Document {
    pub(super) fn open(sources: &Sources, name: &str, path: PathBuf, data: &Path) -> Result<Self> {
        let bytes = read(sources, name)?;
        let text = text::decode_for_editing(&bytes);
        let original =
            sources.find_original(name).map_or(text.clone(), |it| text::decode(&it.bytes));
        Ok(Self {
            name: name.to_owned(),
            path,
            saved: text.clone(),
            text,
            original,
            trouble: None,
            is_replaced: true,
            rescue: None,
            is_only_for_edits: false,
            sources: sources.clone(),
            spare_folder: data.join("rescued"),
            model: bytes.clone(),
            bytes,
            is_typed_here: false,
        })
    }

    /// Writes the text to its file. If that cannot be done, the picture follows the text all the
    /// same, and a copy is kept wherever one can be.
    pub fn save(&mut self) {
        let bytes = self.encoded();
        let has_changed = read(&self.sources, &self.name).is_ok_and(|now| now != self.bytes);
        self.trouble = match has_changed {
            true => Some(Trouble::Conflict),
            false => self.store(&bytes).err().map(|it| Trouble::CannotWrite(format!("{it:#}"))),
        };
        if self.trouble.is_some() {
            self.rescue_text();
            let origin = self.path.display().to_string();
            return self
                .sources
                .set_unsaved(&self.name, Some(Source { origin, bytes, is_edited: true }));
        }
        self.sources.set_unsaved(&self.name, None);
        // If our file has been removed, the original shows through.
        let original = read(&self.sources, &self.name).ok().filter(|_| !self.path.exists());
        self.bytes = original.unwrap_or(bytes);
        (self.saved, self.is_typed_here) = (self.text.clone(), self.text != self.original);
        if let Some((path, _)) = self.rescue.take() {
            std::fs::remove_file(path).ok();
        }
    }

    fn encoded(&self) -> Vec<u8> {
        text::encode_like(&self.text, &self.model)
    }

    fn store(&self, bytes: &[u8]) -> Result<()> {
        if self.is_only_for_edits && self.text == self.original {
            std::fs::remove_file(&self.path).ok();
            if read(&self.sources, &self.name).is_ok_and(|now| text::decode(&now) == self.text) {
                return Ok(());
            }
        }
        write_bytes(&self.path, Existing::Replace, bytes)
    }

    fn rescue_text(&mut self) {
        if self.rescued_to().is_some() {
            return;
        }
        let bytes = self.encoded();
        let old = self.rescue.as_ref().map(|(path, _)| path.clone());
        let rewritten = old.filter(|path| write_bytes(path, Existing::Replace, &bytes).is_ok());
        if let Some(path) = rewritten.or_else(|| self.keep_copy(&bytes).ok()) {
            self.rescue = Some((path, self.text.clone()));
        }
    }

    /// The other file that holds the present text, if there is one.
    pub fn rescued_to(&self) -> Option<&Path> {
        self.rescue.as_ref().filter(|(_, text)| *text == self.text).map(|(path, _)| path.as_path())
    }

    /// Writes a new file such as `surface.frag.1.bak`, in the first folder that takes it.
    fn keep_copy(&self, bytes: &[u8]) -> Result<PathBuf> {
        let file = self.path.file_name().unwrap_or_default().display();
        let copy_in = |folder: &Path| {
            let path = first_free(|number| folder.join(format!("{file}.{number}.bak")));
            write_bytes(&path, Existing::Keep, bytes).map(|()| path)
        };
        copy_in(self.path.parent().unwrap_or(Path::new(".")))
            .or_else(|_| copy_in(&self.spare_folder))
            .or_else(|_| copy_in(&std::env::temp_dir()))
    }

    /// See [`Edits::synchronise`](super::Edits::synchronise).
    pub(super) fn synchronise(&mut self) -> Option<String> {
        if self.trouble.is_some() || self.text != self.saved {
            self.save();
            return None;
        }
        let now = read(&self.sources, &self.name).ok().filter(|now| *now != self.bytes)?;
        if !self.is_typed_here || text::decode_for_editing(&now) == self.text {
            self.take(now);
            return None;
        }
        // The other editor may never have seen what was typed here.
        let Ok(copy) = self.keep_copy(&self.bytes) else {
            self.save();
            return None;
        };
        self.take(now);
        let (path, copy) = (self.path.display(), copy.display());
        Some(format!("another program changed {path}; what you typed here is kept in {copy}"))
    }

    fn take(&mut self, bytes: Vec<u8>) {
        let text = text::decode_for_editing(&bytes);
        self.model = bytes.clone();
        self.is_replaced |= text != self.text;
        self.is_typed_here &= text == self.text;
        (self.saved, self.text, self.bytes, self.trouble) = (text.clone(), text, bytes, None);
        self.sources.set_unsaved(&self.name, None);
    }

    /// Ends a conflict with the text typed here. Returns the copy of the other.
    pub fn keep_mine(&mut self) -> Result<PathBuf> {
        let theirs = read(&self.sources, &self.name)?;
        let copy = self.keep_copy(&theirs)?;
        self.bytes = theirs;
        self.save();
        Ok(copy)
    }

    /// Ends a conflict with the other program's text. Returns the copy of what was typed here.
    pub fn take_theirs(&mut self) -> Result<PathBuf> {
        self.rescue_text();
        let copy =
            self.rescued_to().context("there is nowhere to keep a copy of your text")?.to_owned();
        self.take(read(&self.sources, &self.name)?);
        self.rescue = None;
        Ok(copy)
    }

    /// Goes back to the original. Returns the copy of the text that is given up.
    pub fn revert(&mut self) -> Result<PathBuf> {
        let copy = self.keep_copy(&self.encoded())?;
        self.text = self.original.clone();
        self.save();
        Ok(copy)
    }
}

fn read(sources: &Sources, name: &str) -> Result<Vec<u8>> {
    Ok(sources.find_saved(name)?.with_context(|| format!("there is no shader {name}"))?.bytes)
}
