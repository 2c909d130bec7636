//! What the hosts tell a user about their shaders.

use std::path::Path;

use super::renderer::Renderer;
use crate::files::sources::Sources;
use crate::files::unread;
use crate::lesson::{self, Build, Outline, OwnUniform, Programs, Settings};

impl Renderer {
    /// Marks the programs whose files have changed, to be built again. Returns whether there were any.
    pub fn reload_shaders(&self) -> bool {
        self.hosts().fold(false, |changed, host| host.programs.borrow_mut().reload() | changed)
    }

    /// Asks both lessons of the wipe, and keeps the first answer for each `key`.
    fn gather<T>(&self, ask: fn(&Programs) -> Vec<T>, key: fn(&T) -> String) -> Vec<T> {
        let mut seen = std::collections::HashSet::new();
        let all = self.hosts().flat_map(|host| ask(&host.programs.borrow()));
        all.filter(|answer| seen.insert(key(answer))).collect()
    }

    /// Why the shaders as they are now do not compile or link.
    pub fn shader_errors(&self) -> Vec<String> {
        self.gather(|programs| programs.errors().cloned().collect(), String::clone)
    }

    pub fn shader_warnings(&self) -> Vec<String> {
        self.gather(|programs| programs.warnings().collect(), String::clone)
    }

    pub fn own_uniforms(&self) -> Vec<OwnUniform> {
        self.gather(|programs| programs.own_uniforms().cloned().collect(), |it| it.name.clone())
    }

    /// The programs that the lesson has drawn with.
    pub fn programs(&self) -> Vec<Build> {
        self.running().map_or(Vec::new(), |it| it.host.programs.borrow().asked_for().to_vec())
    }

    /// A warning for each `--uniform` that the frames so far had no use for.
    pub fn unused_uniforms(&self, settings: &Settings) -> Vec<String> {
        let own = self.own_uniforms();
        let names: Vec<&str> = own.iter().map(|uniform| uniform.name.as_str()).collect();
        let warning = |name: &String| {
            let hint = match names.is_empty() {
                true => "the lesson's own values change with --set".to_owned(),
                false => lesson::suggest(name, &names),
            };
            format!("--uniform: warning: no shader reads a uniform {name} of yours; {hint}")
        };
        settings
            .uniforms
            .keys()
            .filter(|name| !names.contains(&name.as_str()))
            .map(warning)
            .collect()
    }
}

/// A warning for each file in the user's folder that no lesson will read.
pub fn unread_files(folder: &Path, sources: &Sources, lesson: &'static Outline) -> Vec<String> {
    let files = || lesson.lineage().flat_map(|it| it.shader_files(sources)).map(|file| file.name);
    unread::warnings(folder, sources, || files().collect())
}
