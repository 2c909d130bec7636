//! Flags that come from a file and not from a shell: a link of the notes, a tour's step, or an
//! exercise's case.

use std::ffi::OsString;
use std::path::Path;

use anyhow::{Result, bail};
use clap::error::{ContextKind, ErrorKind};
use clap::{CommandFactory, FromArgMatches};

use super::{Flags, JOBS};

impl Flags {
    /// They may say what to show, and nothing else.
    pub fn of_scene(words: impl IntoIterator<Item = OsString>) -> Result<Self> {
        const REFUSAL: &str =
            "these flags may only say what to show; they cannot write files or do other jobs";
        let matches = match Self::command().no_binary_name(true).try_get_matches_from(words) {
            Ok(matches) => matches,
            Err(error)
                if matches!(error.kind(), ErrorKind::DisplayHelp | ErrorKind::DisplayVersion) =>
            {
                bail!(REFUSAL)
            }
            Err(ref error) if let Some(word) = error.get(ContextKind::InvalidSubcommand) => {
                let hint = if word.to_string().contains('=') {
                    "; a parameter needs --set before it"
                } else {
                    ""
                };
                bail!("unexpected argument '{word}'{hint}")
            }
            Err(error) => {
                // The first paragraph has the cause. The rest is about the shell.
                let text = error.to_string();
                let cause =
                    text.trim_start_matches("error: ").split("\n\n").next().unwrap_or_default();
                bail!(cause.split_whitespace().collect::<Vec<_>>().join(" "))
            }
        };
        let flag = matches
            .get_one::<clap::Id>(JOBS)
            .map(|id| format!("--{}", id.as_str().replace('_', "-")));
        if let Some(job) = flag.or(matches.subcommand_name().map(str::to_owned)) {
            bail!("{job}: {REFUSAL}");
        }
        Ok(Self::from_arg_matches(&matches)?)
    }

    /// Makes each relative path of a scene start from this folder.
    pub fn find_files_in(&mut self, folder: &Path) {
        let Self { texture, model, environment, load_compressed, shaders, fragment, .. } = self;
        let single = [model, environment, load_compressed, shaders, fragment].into_iter().flatten();
        for path in texture.iter_mut().chain(single) {
            *path = folder.join(&*path).components().collect();
        }
    }

    pub fn names_files(&self) -> bool {
        let single =
            [&self.model, &self.environment, &self.load_compressed, &self.shaders, &self.fragment];
        !self.texture.is_empty() || single.iter().any(|path| path.is_some())
    }

    pub fn has_assets_of(&self, other: &Self) -> bool {
        (&self.texture, &self.model, &self.environment, &self.load_compressed)
            == (&other.texture, &other.model, &other.environment, &other.load_compressed)
    }
}
