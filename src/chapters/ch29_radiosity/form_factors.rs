//! G, the sparse matrix of form factors from elements to macroelements, built in blocks of rows.
//!
//! The blocks stay apart, since a whole G can be larger than a storage block may be.

use anyhow::{Result, ensure};
use glam::UVec2;

use super::atlas::Atlas;
use super::compute::{Entry, SparseRows, prefix_sums, run, run_rows, zeros};
use super::elements::Elements;
use super::hemicubes::{self, Hemicubes};
use crate::gl::Buffer;
use crate::lesson::{Frame, Stages};

pub static TALLY: Stages = Stages::new("tally", &["ch29_radiosity/tally.comp"]);
pub static COMPRESS: Stages = Stages::new("compress", &["ch29_radiosity/compress.comp"]);

/// After the macroelements come the sky, the ground, and the backs of faces.
pub const EXTRA_COLUMNS: u32 = 3;
/// One thread walks along a row, and llvmpipe ends a shader's loops after 65,535 turns.
const MAX_COLUMNS: u32 = 60_000;
/// A block's hemicubes have at most this many pixels, and its dense rows as many entries.
const MAX_IN_A_BLOCK: u32 = 1 << 23;

/// How finely the form factors are found.
#[derive(Clone, Copy, PartialEq)]
pub struct Quality {
    /// The side that a macroelement should have, in elements.
    #[doc(alias = "MACROEL_DSIZE")]
    pub macroelement: u32,
    /// The side of a hemicube's top, in pixels. It is even.
    #[doc(alias = "FFTXTSIZE")]
    pub side: u32,
    pub splits_depth: bool,
    #[doc(alias = "FFBLOCKSIZE")]
    pub block: u32,
}

#[doc(alias = "ffmat")]
pub struct FormFactors {
    pub blocks: Vec<SparseRows>,
    pub hemicubes: Hemicubes,
    rows_in_a_block: u32,
    total_weight: f32,
    /// A block's rows in full, zeros too. They are all zero between blocks.
    tallies: Buffer,
}

impl FormFactors {
    /// A matrix with no rows yet.
    pub fn new(frame: &Frame, atlas: &Atlas, m: u32, quality: Quality) -> Result<Self> {
        let Quality { side, splits_depth, .. } = quality;
        let columns = m + EXTRA_COLUMNS;
        ensure!(
            columns <= MAX_COLUMNS,
            "{m} macroelements are too many: raise `macroelement`, or lower the densities"
        );
        // A hemicube has 3 × side² pixels in each of at most two ranges of depth.
        let rows = quality.block.min(MAX_IN_A_BLOCK / columns.max(6 * side * side));
        Ok(Self {
            blocks: Vec::new(),
            hemicubes: Hemicubes::new(frame, atlas, side, splits_depth, rows)?,
            rows_in_a_block: rows,
            total_weight: hemicubes::weights(frame, side, hemicubes::HEIGHT)?.iter().sum(),
            tallies: zeros::<u32>(frame.gl, "tallies", rows * columns)?,
        })
    }

    pub fn rows(&self) -> u32 {
        self.blocks.last().map_or(0, |block| block.first + block.count)
    }

    pub fn nonzeros(&self) -> u64 {
        self.blocks.iter().map(|block| u64::from(block.nonzeros)).sum()
    }

    #[doc(alias = "GPUComputeFF")]
    pub fn add_block(&mut self, frame: &Frame, elements: &Elements) -> Result<()> {
        let first = self.rows();
        let count = self.rows_in_a_block.min(elements.n - first);
        self.hemicubes.draw(frame, elements, first..first + count)?;

        let block = frame.step("form factors", || {
            let offsets = zeros::<u32>(frame.gl, "offsets of G", count + 1)?;
            let mut tally = self.hemicubes.setup(frame, &TALLY, elements.m)?;
            let buffers = [&*self.hemicubes.views, &self.tallies, &offsets];
            let threads = UVec2::new(self.hemicubes.size().x, count);
            run_rows(frame, tally.uniform("TotalWeight", self.total_weight), &buffers, threads)?;

            let nonzeros = prefix_sums(frame, &offsets, count + 1)?;
            let entries = zeros::<Entry>(frame.gl, "entries of G", nonzeros)?;
            let mut compress = frame.setup(&COMPRESS);
            compress.uniform("M", elements.m as i32);
            run(frame, &mut compress, &[&offsets, &entries, &self.tallies], count)?;
            Ok(SparseRows { first, count, nonzeros, offsets, entries })
        })?;
        self.blocks.push(block);
        Ok(())
    }
}
