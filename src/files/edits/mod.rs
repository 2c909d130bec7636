//! The shaders that are being edited in the window, and the folder in which they are kept.

mod document;

#[cfg(test)]
mod tests;

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};
use etcetera::BaseStrategy;

use super::disk::first_free;
use super::sources::Sources;
use super::unread::shaders_in;
pub use document::{Document, Trouble};

/// Where teaset keeps the user's work: in `%APPDATA%` on Windows, and elsewhere in
/// `$XDG_DATA_HOME` or `~/.local/share`.
pub fn data_directory() -> PathBuf {
    let base = etcetera::choose_base_strategy().map(|it| it.data_dir());
    base.unwrap_or_else(|_| std::env::temp_dir()).join("teaset")
}

pub struct Edits {
    sources: Sources,
    pub folder: PathBuf,
    /// Whether the folder is in the data directory, and was not named by the user.
    is_ours: bool,
    data: PathBuf,
    /// The files that an earlier run left in our folder, until the user says whether to use them.
    pub offered: Vec<String>,

    documents: BTreeMap<PathBuf, Document>,
}

impl Edits {
    /// Edits go to `named`, which `sources` searches already, or else to a folder in `data`.
    pub fn new(sources: &Sources, named: Option<&Path>, data: PathBuf) -> Self {
        let (folder, is_ours) =
            (named.map_or(data.join("shaders"), Path::to_owned), named.is_none());
        let offered = if is_ours { shaders_in(&folder) } else { Vec::new() };
        if is_ours && offered.is_empty() {
            sources.search_first(&folder);
        }
        Self {
            sources: sources.clone(),
            folder,
            is_ours,
            data,
            offered,
            documents: BTreeMap::new(),
        }
    }

    /// Takes up the edits of an earlier run.
    pub fn accept_offer(&mut self) {
        self.offered.clear();
        self.sources.search_first(&self.folder);
    }

    /// Moves them to a numbered folder beside ours, which is returned, and starts afresh.
    pub fn set_offer_aside(&mut self) -> Result<PathBuf> {
        let aside = first_free(|number| self.data.join(format!("shaders-{number}")));
        std::fs::rename(&self.folder, &aside)
            .with_context(|| format!("cannot move {} aside", self.folder.display()))?;
        self.accept_offer();
        Ok(aside)
    }

    /// The folder, if a command needs it to draw what the window does.
    pub fn folder_in_use(&self) -> Option<&Path> {
        let has_edits = || self.offered.is_empty() && !shaders_in(&self.folder).is_empty();
        (!self.is_ours || has_edits()).then_some(&self.folder)
    }

    /// The folder, if the user named it.
    pub fn named_folder(&self) -> Option<&Path> {
        (!self.is_ours).then_some(&self.folder)
    }

    /// The user's folder, if it has been removed while we run.
    pub fn lost_folder(&self) -> Option<&Path> {
        self.named_folder().filter(|folder| !folder.is_dir())
    }

    /// Whether typing in this shader might write over an edit that is still on offer.
    pub fn is_locked(&self, name: &str) -> bool {
        !self.offered.is_empty() && self.sources.beside_fragment(name).is_none()
    }

    /// The shader with this name. It stays open until the window closes.
    pub fn open(&mut self, name: &str) -> Result<&mut Document> {
        let own_file = self.sources.beside_fragment(name);
        let path = own_file.clone().unwrap_or_else(|| self.folder.join(name));
        Ok(match self.documents.entry(path.clone()) {
            Entry::Occupied(entry) => entry.into_mut(),
            Entry::Vacant(entry) => {
                let mut document = Document::open(&self.sources, name, path, &self.data)?;
                match own_file {
                    Some(_) => document.original = document.text.clone(),
                    None => {
                        // An exercise's folder is for its own files. Any other is there only while it is changed.
                        let is_extra =
                            self.sources.start().is_some_and(|start| !start.contains_key(name));
                        document.is_only_for_edits =
                            (self.is_ours || is_extra) && self.sources.find_built_in(name).is_some()
                    }
                }

                entry.insert(document)
            }
        })
    }

    /// Makes another file the playground's shader. The last one's documents are closed.
    pub fn set_fragment(&mut self, path: &Path) -> Result<()> {
        let is_replaced = |document: &Document| document.name.starts_with("playground/");
        let unsaved = self.documents.values().find(|it| is_replaced(it) && it.trouble.is_some());
        if let Some(document) = unsaved {
            anyhow::bail!("your changes to {} are not saved yet", document.path.display());
        }
        self.sources.set_fragment(path)?;
        self.documents.retain(|_, document| !is_replaced(document));
        Ok(())
    }

    /// Saves what is unsaved, and takes in what other editors have written. Returns news for the
    /// user, if there is any.
    pub fn synchronise(&mut self) -> Vec<String> {
        self.documents.values_mut().filter_map(Document::synchronise).collect()
    }

    /// The documents whose text is not in their files.
    pub fn in_trouble(&mut self) -> impl Iterator<Item = &mut Document> {
        self.documents.values_mut().filter(|document| document.trouble.is_some())
    }
}
