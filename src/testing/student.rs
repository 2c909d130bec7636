//! Whole lessons drawn with shaders that a test edits.

use std::path::PathBuf;

use anyhow::Result;
use glam::UVec2;
use tempfile::TempDir;

use super::Image;
use crate::app::renderer::Renderer;
use crate::files::sources::Sources;
use crate::files::text;
use crate::gl;

pub struct Student {
    pub folder: TempDir,
    pub sources: Sources,
    pub renderer: Renderer,
    pub size: UVec2,
}

impl Student {
    pub fn new() -> Self {
        let folder = tempfile::tempdir().expect("there is a temporary directory");
        let sources = Sources::shaders([folder.path().to_owned()]);
        let mut renderer = Renderer::new(&super::gl(), &sources);
        renderer.format = gl::RGBA32F;
        Self { folder, sources, renderer, size: UVec2::new(64, 48) }
    }

    pub fn write(&self, name: &str, text: &str) -> PathBuf {
        let path = self.folder.path().join(name);
        std::fs::create_dir_all(path.parent().unwrap()).unwrap();
        std::fs::write(&path, text).unwrap();
        path
    }

    /// Saves the built-in shader with the first of each old text replaced by the new.
    #[track_caller]
    pub fn edit(&self, name: &str, changes: &[(&str, &str)]) {
        let mut code = text::decode(&self.sources.find_built_in(name).unwrap().bytes);
        for (old, new) in changes {
            assert!(code.contains(old), "{name} no longer has {old}");
            code = code.replacen(old, new, 1);
        }
        self.write(name, &code);
    }

    /// The picture with the files as they are now. A shader that does not compile is an error.
    pub fn show(&mut self, flags: &str) -> Result<Image> {
        self.show_shot(&super::shot(flags))
    }

    pub fn show_shot(&mut self, shot: &crate::app::Shot) -> Result<Image> {
        self.renderer.reload_shaders();
        let picture = Image::read(self.renderer.render(shot, self.size)?.colour()?, 0)?;
        let errors = self.renderer.shader_errors();
        anyhow::ensure!(errors.is_empty(), errors.join("\n"));
        Ok(picture)
    }

    /// The errors and warnings of a frame, with the files named from the top of the folder.
    pub fn messages(&mut self, flags: &str) -> String {
        let error = self.show(flags).err().map(|error| format!("{error:#}"));
        let all =
            Vec::from_iter(error.into_iter().chain(self.renderer.shader_warnings())).join("\n");
        all.replace(&format!("{}{}", self.folder.path().display(), std::path::MAIN_SEPARATOR), "")
    }
}
