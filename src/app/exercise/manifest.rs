//! An exercise's `exercise.toml`.

use anyhow::{Result, bail, ensure};
use serde::Deserialize;

use super::Shaders;

pub const FORMAT: u32 = 1;

#[derive(Deserialize)]
#[serde(deny_unknown_fields, rename_all = "kebab-case")]
pub struct Manifest {
    #[expect(dead_code, reason = "it is checked before the rest is read")]
    format: u32,
    pub lesson: String,
    pub kind: Kind,
    #[serde(default)]
    pub order: u32,
    #[serde(default)]
    pub scene: String,
    pub cases: Vec<String>,
    #[serde(default)]
    pub hidden_cases: Vec<String>,
    #[serde(default = "usual_size")]
    pub size: String,
    #[serde(default = "usual_levels")]
    pub levels: u8,
    #[serde(default = "usual_share")]
    pub share: f64,
    #[serde(default)]
    pub also_right: Vec<Change>,
    #[serde(default)]
    pub wrong: Vec<Change>,
    /// In a students' copy: the driver that drew the goal's pictures.
    pub drawn_by: Option<String>,
}

fn usual_size() -> String {
    "240x180".to_owned()
}

fn usual_levels() -> u8 {
    3
}

fn usual_share() -> f64 {
    0.001
}

#[derive(Clone, Copy, Debug, Deserialize, PartialEq)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    Write,
    Bug,
    Make,
}

impl Kind {
    /// As the manifest has it.
    pub fn name(self) -> String {
        format!("{self:?}").to_lowercase()
    }

    pub fn invitation(self) -> &'static str {
        match self {
            Self::Write => "write",
            Self::Bug => "find the bug",
            Self::Make => "make",
        }
    }
}

/// Another answer, written as a change of the solution.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub struct Change {
    replace: Texts,
    with: Texts,
    pub says: Option<String>,
}

#[derive(Deserialize)]
#[serde(untagged, expecting = "expected a string or a list of strings")]
enum Texts {
    One(String),
    Several(Vec<String>),
}

impl Texts {
    fn list(&self) -> &[String] {
        match self {
            Self::One(text) => std::slice::from_ref(text),
            Self::Several(texts) => texts,
        }
    }
}

impl Manifest {
    pub fn parse(text: &str) -> Result<Self> {
        #[derive(Deserialize)]
        struct Version {
            format: u32,
        }
        let Version { format } = toml::from_str(text)?;
        ensure!(format == FORMAT, "it has format {format}, and this teaset reads format {FORMAT}");
        let manifest: Self = toml::from_str(text)?;
        ensure!(!manifest.cases.is_empty(), "it needs at least one case");
        ensure!((0.0..=0.5).contains(&manifest.share), "share must be from 0 to 0.5");
        Ok(manifest)
    }
}

impl Change {
    pub fn applied_to(&self, solution: &Shaders) -> Result<Shaders> {
        let (olds, news) = (self.replace.list(), self.with.list());
        ensure!(olds.len() == news.len(), "replace and with must be lists of the same length");
        let mut shaders = solution.clone();
        for (old, new) in olds.iter().zip(news) {
            match shaders.values().map(|text| text.matches(old).count()).sum() {
                1_usize => shaders.values_mut().for_each(|text| *text = text.replacen(old, new, 1)),
                count => {
                    bail!("the text to replace is in the solution {count} times, not once: {old}")
                }
            }
        }
        Ok(shaders)
    }
}
