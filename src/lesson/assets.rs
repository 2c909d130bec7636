//! The user's own files, which stay with them from lesson to lesson.

use std::ops::Deref;
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use anyhow::{Context, Result};

use super::{Outline, Param, choice};
use crate::files::compressed::Compressed;
use crate::files::sources::Sources;
use crate::files::{self, model::Model, panorama::Panorama, picture::Picture};

choice! { pub enum Up { Auto = "auto", X = "x", Y = "y", Z = "z" } }

/// A lesson shows the user's model if it offers this parameter.
pub static UP: Param<Up> =
    Param::choice("up", Up::Auto).help("Which axis of your own model points up");

/// A lesson shows the user's compressed atlas if it offers this parameter.
pub static COMPRESSED: Param<bool> = Param::switch("compressed", false)
    .help("Compress the texture with ETC2, to half a byte a texel in place of four");

/// A lesson shows the user's panorama if it offers this parameter.
pub static SKY_TURN: Param<f64> =
    Param::angle("sky-turn").help("The sky's turn about z, in degrees");

impl Outline {
    pub fn shows_panorama(&'static self) -> bool {
        self.offers(&SKY_TURN)
    }

    pub fn shows_model(&'static self) -> bool {
        self.offers(&UP)
    }

    /// What to tell a user who has brought a model to a lesson that has no place for it.
    pub fn why_no_model(&self) -> String {
        format!(
            "the lesson {} needs the teapot itself, or its own scene, and does not show your model",
            self.name
        )
    }
}

#[derive(Clone, Default, PartialEq)]
pub struct Assets {
    /// Up to [`Assets::MAX_PICTURES`] pictures for the teapot. With none, it gets ours.
    pub pictures: Vec<Loaded<Picture>>,
    pub panorama: Option<Loaded<Panorama>>,
    /// An atlas for the supplement `compressed` of chapter 19.
    pub compressed: Option<Loaded<Compressed>>,
    model: Option<Loaded<Model>>,
    /// Whether the lesson cannot show the model. It is kept for the next lesson all the same.
    pub(super) hides_model: bool,
}

impl Assets {
    pub const MAX_PICTURES: usize = 4;

    pub fn open(pictures: &[PathBuf], model: Option<&Path>) -> Result<Self> {
        Ok(Self {
            pictures: pictures
                .iter()
                .map(|path| Loaded::open(path, Picture::open))
                .collect::<Result<_>>()?,
            model: model.map(|path| Loaded::open(path, Model::open)).transpose()?,
            ..Self::default()
        })
    }

    pub fn with_panorama(self, path: Option<&Path>) -> Result<Self> {
        let panorama = path.map(|path| Loaded::open(path, Panorama::open)).transpose()?;
        Ok(Self { panorama, ..self })
    }

    pub fn with_compressed(self, path: Option<&Path>) -> Result<Self> {
        let compressed = path.map(|path| Loaded::open(path, Compressed::open)).transpose()?;
        Ok(Self { compressed, ..self })
    }

    /// The user's pictures, repeated to make four, or else ours.
    pub fn four_pictures(&self) -> Result<Vec<Arc<Picture>>> {
        if !self.pictures.is_empty() {
            let repeated = self.pictures.iter().cycle().take(Self::MAX_PICTURES);
            return Ok(repeated.map(Loaded::shared).collect());
        }
        // Decoding them would be a third of the wait for each next chapter.
        static OURS: OnceLock<Vec<Arc<Picture>>> = OnceLock::new();
        if let Some(pictures) = OURS.get() {
            return Ok(pictures.clone());
        }
        let sources = Sources::textures();
        let open = |name: &str| {
            let source =
                sources.find(name)?.with_context(|| format!("there is no texture {name}"))?;
            let picture = Picture::decode(&source.bytes);
            Ok(Arc::new(
                picture.with_context(|| format!("cannot read the picture {}", source.origin))?,
            ))
        };
        let names = ["1-bird.tif", "2-boat.tif", "3-carp.tif", "4-flowers.tif"];
        let pictures = names.into_iter().map(open).collect::<Result<_>>()?;
        Ok(OURS.get_or_init(|| pictures).clone())
    }

    /// The model to show in place of the teapot.
    pub fn model(&self) -> Option<&Loaded<Model>> {
        self.model.as_ref().filter(|_| !self.hides_model)
    }

    pub fn has_hidden_model(&self) -> bool {
        self.model.is_some() && self.hides_model
    }

    /// Reads a file and gives it the role that its content suits, which is returned. A fifth
    /// picture pushes out the oldest.
    pub fn add(&mut self, path: &Path) -> Result<&'static str> {
        // Its header is text, so it would pass for a model.
        if Panorama::is_hdr_file(path) {
            self.panorama = Some(Loaded::open(path, Panorama::open)?);
            return Ok("the sky of the lesson pbr");
        }
        if files::is_text(path)? {
            self.model = Some(Loaded::open(path, Model::open)?);
            return Ok("the model");
        }
        self.pictures.insert(0, Loaded::open(path, Picture::open)?);
        self.pictures.truncate(Self::MAX_PICTURES);
        Ok("the first picture")
    }
}

/// What a file held, with its path. Clones share it, and are equal only to each other.
pub struct Loaded<T> {
    pub path: PathBuf,
    content: Arc<T>,
}

impl<T> Loaded<T> {
    pub fn open(path: &Path, read: impl FnOnce(&Path) -> Result<T>) -> Result<Self> {
        Ok(Self { path: path.to_owned(), content: Arc::new(read(path)?) })
    }

    pub fn shared(&self) -> Arc<T> {
        self.content.clone()
    }
}

impl<T> Deref for Loaded<T> {
    type Target = T;

    fn deref(&self) -> &T {
        &self.content
    }
}

impl<T> Clone for Loaded<T> {
    fn clone(&self) -> Self {
        Self { path: self.path.clone(), content: self.shared() }
    }
}

impl<T> PartialEq for Loaded<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.content, &other.content)
    }
}
