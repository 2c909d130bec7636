//! The user's own Bézier patches: read in any of their formats, checked, and fitted to the stage.
//!
//! A file's name says little, since `.bez` stands for two formats and Newell's files have no
//! extension, so the content decides. `docs/models.md` describes the formats.

mod counted;
mod extent;
mod geomview;
mod numbers;
mod patch;
#[cfg(test)]
mod tests;
mod upright;

use std::collections::BTreeMap;
use std::path::Path;
use std::sync::Arc;

use anyhow::{Context, Result, anyhow, ensure};
use glam::{DVec4, Vec3, Vec4Swizzles};

use super::{disk, text};
use crate::geometry::patches::{Grid, Layout, Patches};
use numbers::{Numbers, ParseError, quoted};
use patch::Patch;

pub const MAX_FILE_MIB: u64 = 128;

/// Half the longest side of every model's box. It is about the teapot's, so the shaders' threshold
/// for a vanishing normal suits a file in any units.
const HALF_SIZE: f64 = 3.0;

/// A surface whose bounding box is centred on the origin, with the file's own axes.
#[derive(Clone, Debug, PartialEq)]
pub struct Model {
    /// One set for each degree and dimension. A row of control points in the file runs along v.
    pub shape: Arc<[Patches]>,
    /// Half of each side of the box. The largest is 3.
    pub half_size: Vec3,
    /// The surface's greatest distance from the x, y and z axis.
    pub radii: Vec3,
    /// A guess at the axis that points up: 0, 1 or 2.
    pub up: usize,
}

impl Model {
    pub fn open(path: &Path) -> Result<Self> {
        Self::decode(&path.display().to_string(), &disk::read(path, MAX_FILE_MIB)?)
    }

    fn decode(name: &str, bytes: &[u8]) -> Result<Self> {
        let text = without_comments(&text::decode(bytes));
        ensure!(!text.is_empty(), "{name}: there are no patches in it");
        ensure!(!text.contains('\0'), "{name}: it is not text, so it is not a file of patches");
        let patches = parse(name, &text).map_err(|ParseError { at, cause, .. }| {
            anyhow!("{name}:{}: {cause}", 1 + text[..at].matches('\n').count())
        })?;
        Self::fit(patches).with_context(|| name.to_owned())
    }

    /// Centres and scales in double precision: a small model far from the origin keeps its detail.
    fn fit(mut patches: Vec<Patch>) -> Result<Self> {
        let [low, high] = extent::bounds(&patches);
        let (centre, half_size) = ((low + high) / 2.0, (high - low) / 2.0);
        ensure!(
            half_size.max_element() > (1e-13 * centre.abs().max_element()).max(1e-100),
            "the model has no extent: all its points are in one place"
        );
        let scale = HALF_SIZE / half_size.max_element();
        for point in patches.iter_mut().flat_map(|patch| &mut patch.net.points) {
            *point = ((point.xyz() - centre * point.w) * scale).extend(point.w);
        }
        let samples = upright::samples(&patches);
        ensure!(
            samples.iter().map(|sample| sample.area.length()).sum::<f64>() > 1e-9,
            "the model has no area: its patches are only lines or points"
        );
        Ok(Self {
            shape: into_sets(&patches)?,
            half_size: (half_size * scale).as_vec3(),
            radii: extent::radii(&patches, HALF_SIZE).as_vec3(),
            up: upright::guess(&samples),
        })
    }
}

/// Keeps every line in its place, and drops the blank ones at the end.
fn without_comments(text: &str) -> String {
    let mut code = String::with_capacity(text.len());
    for line in text.lines() {
        code.extend([line.split_once('#').map_or(line, |(code, _)| code), "\n"]);
    }
    code.truncate(code.trim_end().len());
    code
}

fn parse(name: &str, text: &str) -> Result<Vec<Patch>, ParseError> {
    let from = |start: usize| match geomview::read(text, start) {
        Some(patches) => patches,
        None => counted::read(name, Numbers::new(text, start)?),
    };
    let (title, _) = text.trim_start().split_once('\n').unwrap_or((text.trim_start(), ""));
    let after_title = text.len() - text.trim_start().len() + title.len();
    let mut patches = match geomview::read(text, 0) {
        Some(patches) => patches,
        None if !is_title(title) || after_title == text.len() => from(0),
        // The title could also be the keyword of a format that we do not read, so errors quote it.
        None => from(after_title).map_err(|error| {
            let cause = format!("{} (taking {} for a title)", error.cause, quoted(title.trim()));
            ParseError { cause, ..error }
        }),
    }?;
    patches.iter_mut().try_for_each(extent::normalise_weights)?;
    Ok(patches)
}

/// Whether a line has a word in it, and does not start with a count.
fn is_title(line: &str) -> bool {
    let is_number = |word: &str| word.parse::<f64>().is_ok();
    let mut words = line.split(|c: char| !c.is_alphanumeric() && c != '.');
    words.any(|word| word.starts_with(char::is_alphabetic))
        && !line.split_whitespace().take(2).all(is_number)
}

fn into_sets(patches: &[Patch]) -> Result<Arc<[Patches]>> {
    let mut sets: BTreeMap<_, Vec<f32>> = BTreeMap::new();
    for Patch { net, dimension, .. } in patches {
        let coordinates = |point: &DVec4| point.as_vec4().to_array().into_iter().take(*dimension);
        let set = sets.entry((net.degree, *dimension)).or_default();
        set.extend(net.points.iter().flat_map(coordinates));
    }
    let set = |(([n, m], dimension), coordinates): (([usize; 2], usize), Vec<f32>)| {
        let (stride_v, stride_u) = (dimension, (m + 1) * dimension);
        let stride_p = (n + 1) * stride_u;
        let np = coordinates.len() / stride_p;
        let grid = Grid { np, nq: 1, stride_p, stride_q: 0, stride_u, stride_v };
        Patches::new([n, m], dimension, coordinates, Layout::Strided(grid))
    };
    sets.into_iter().map(set).collect()
}
