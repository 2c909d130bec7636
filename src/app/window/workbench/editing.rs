//! The workbench's part in editing shaders: following the files, and feeding the user's uniforms.

use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Result, anyhow, bail};

use super::{Workbench, window_renderer};
use crate::app::{say, shaders};
use crate::course;
use crate::files::edits::{self, Edits};
use crate::files::sources::Sources;
use crate::files::{self, glsl};
use crate::lesson::Pointer;

/// How often the shaders on disk are compared with those in use.
const WATCH_PERIOD: Duration = Duration::from_millis(250);

/// How long after the last key a shader is compiled, so that a burst of keys is not held up.
const TYPING_PAUSE: Duration = Duration::from_millis(60);

/// How often the user's folder is searched for files that nothing reads.
const SEARCH_PERIOD: Duration = Duration::from_secs(2);

pub(super) struct State {
    next_watch: Instant,
    next_search: Instant,
    unread_files: Vec<String>,
    /// Whether the user has been told that quitting would lose text.
    is_warned: bool,
}

impl Default for State {
    fn default() -> Self {
        let now = Instant::now();
        Self { next_watch: now, next_search: now, unread_files: Vec::new(), is_warned: false }
    }
}

/// Whether a dropped file is for the playground, by what it holds.
pub(super) fn is_fragment_shader(path: &Path) -> bool {
    let is_entry =
        |token: &glsl::tokens::Token| ["main", "mainImage", "mainSound"].contains(&token.text);
    let defines_entry = |text: String| {
        let tokens = glsl::tokens::tokens(&text);
        tokens.windows(2).any(|pair| is_entry(&pair[0]) && pair[1].text == "(")
    };
    files::is_text(path).unwrap_or(false)
        && files::read(path, 4).is_ok_and(|it| defines_entry(files::text::decode(&it)))
}

impl Workbench {
    /// When [`watch`](Self::watch) is next due.
    pub fn next_watch(&self) -> Instant {
        self.editing.next_watch
    }

    /// Tells the workbench that a document has been changed and saved.
    pub fn note_edit(&mut self) {
        self.shader_edition += 1;
        self.editing.next_watch = Instant::now() + TYPING_PAUSE;
    }

    /// Takes in the changes of shaders. Returns whether the window must be drawn again.
    pub fn watch(&mut self) -> bool {
        self.editing.next_watch = Instant::now() + WATCH_PERIOD;
        if let Some(folder) = self.edits.lost_folder().filter(|_| self.message.is_none()) {
            self.report(Err(anyhow!("{} is gone, so the shaders are not yours", folder.display())));
            return true;
        }
        let troubles = self.edits.in_trouble().count();
        let news = self.edits.synchronise();
        let mut has_news = !news.is_empty() || troubles != self.edits.in_trouble().count();
        has_news |= self.watch_exercises();
        news.into_iter().for_each(|text| self.report(Ok(Some(text))));

        if self.renderer.reload_shaders() {
            self.shader_edition += 1;
            self.drawn = None;
        } else if Instant::now() >= self.editing.next_search {
            self.editing.next_search = Instant::now() + SEARCH_PERIOD;
            let search = |folder| shaders::unread_files(folder, &self.shaders, self.shot.lesson());
            self.editing.unread_files = self.edits.folder_in_use().map(search).unwrap_or_default();
            has_news |= self.take_shader_news();
        }
        has_news || self.drawn.is_none() || self.inspection.is_due()
    }

    fn ensure_saved(&mut self) -> Result<()> {
        self.edits.synchronise();
        if let Some(document) = self.edits.in_trouble().next() {
            bail!(
                "your changes to {} are not saved yet, so its shaders stay",
                document.path.display()
            );
        }
        Ok(())
    }

    /// Draws with an exercise's or a tour's shaders for a while, unless that would lose text.
    /// Edits go to `folder`.
    pub(super) fn use_other_shaders(
        &mut self,
        shaders: Sources,
        folder: Option<&Path>,
    ) -> Result<()> {
        self.ensure_saved()?;
        let edits = Edits::new(&shaders, folder, edits::data_directory());
        let old = self.swap_shaders((shaders, edits));
        self.own_shaders.get_or_insert(old);
        Ok(())
    }

    /// Goes back to the shaders that the window opened with, unless that would lose text.
    pub(super) fn use_own_shaders(&mut self) -> Result<()> {
        if self.own_shaders.is_some() {
            self.ensure_saved()?;
        }
        self.own_shaders.take().map(|own| self.swap_shaders(own));
        Ok(())
    }

    fn swap_shaders(&mut self, (shaders, edits): (Sources, Edits)) -> (Sources, Edits) {
        self.renderer = window_renderer(&self.gl, &shaders, self.renderer.memory_budget);
        (self.drawn, self.editing) = (None, State::default());
        self.shader_edition += 1;
        (std::mem::replace(&mut self.shaders, shaders), std::mem::replace(&mut self.edits, edits))
    }

    /// Notes what the last frame has shown of the shaders. Returns whether the panel has news.
    pub(super) fn take_shader_news(&mut self) -> bool {
        let warnings =
            [self.renderer.shader_warnings(), self.editing.unread_files.clone()].concat();
        warnings.iter().filter(|warning| !self.warnings.contains(warning)).for_each(say);
        let (uniforms, programs) = (self.renderer.own_uniforms(), self.renderer.programs());
        let has_news = warnings != self.warnings
            || uniforms != self.own_uniforms
            || programs.len() != self.programs.len();
        (self.warnings, self.own_uniforms, self.programs) = (warnings, uniforms, programs);
        has_news
    }

    pub(super) fn reads_time(&self) -> bool {
        let feeds = self
            .own_uniforms
            .iter()
            .filter(|it| !self.shot.settings.uniforms.contains_key(&it.name));
        feeds.filter_map(|uniform| uniform.feed).any(|feed| feed.changes_with_time())
    }

    /// Gives the mouse to the shaders that read it. Returns whether that changed anything.
    pub fn point(&mut self, pointer: Pointer) -> bool {
        let values = &mut self.shot.settings.uniforms;
        let follow = |it: &crate::lesson::OwnUniform| {
            Some((it.name.clone(), it.follow(pointer, values.get(&it.name))?))
        };
        let changes: Vec<_> = self.own_uniforms.iter().filter_map(follow).collect();
        let has_changed = !changes.is_empty();
        values.extend(changes);
        has_changed
    }

    pub(super) fn open_fragment(&mut self, path: &Path) -> Result<&'static str> {
        self.leave_exercise()?;
        self.edits.set_fragment(path)?;
        self.shot.open(course::PLAYGROUND);
        self.note_edit();
        Ok("the shader of the lesson playground")
    }

    /// Says where unsaved text has gone. If some is in no file at all, it refuses once; asked again,
    /// it prints the text.
    pub fn may_quit(&mut self) -> bool {
        self.edits.synchronise();
        let is_lost = self.edits.in_trouble().any(|document| document.rescued_to().is_none());
        if is_lost && !std::mem::replace(&mut self.editing.is_warned, true) {
            self.report(Err(anyhow!(
                "your text cannot be saved anywhere; free some space or copy it out, or quit again to have it printed"
            )));
            return false;
        }
        for document in self.edits.in_trouble() {
            let path = document.path.display();
            match document.rescued_to() {
                Some(copy) => say(format_args!("your text for {path} is in {}", copy.display())),
                None => say(format_args!(
                    "your text for {path} is not saved. It is:\n{}",
                    document.text
                )),
            }
        }
        true
    }
}
