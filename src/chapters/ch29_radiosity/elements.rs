//! Elements, which receive light, and macroelements, which send it. An element is a texel of the
//! atlas that a patch covers, and a macroelement is a block of them.

use anyhow::{Result, ensure};
use bytemuck::{Pod, Zeroable};
use glam::{UVec2, UVec3, Vec3};

use super::atlas::Atlas;
use super::compute::{Entry, SparseRows, prefix_sums, run, run_rows, sort, zeros};
use crate::gl::{self, Buffer, Framebuffer, Texture};
use crate::lesson::{Frame, Stages};

pub static MARK: Stages =
    Stages::new("mark texels", &["ch29_radiosity/flat.vert", "ch29_radiosity/mark.frag"]);
pub static CLIP: Stages = Stages::new("clip texels", &["ch29_radiosity/clip.comp"]);
pub static RUNS: Stages = Stages::new("flag runs", &["ch29_radiosity/runs.comp"]);
pub static GATHER: Stages = Stages::new("gather", &["ch29_radiosity/gather.comp"]);
pub static AVERAGES: Stages = Stages::new("averages", &["ch29_radiosity/averages.comp"]);
pub static SENDERS: Stages = Stages::new("senders", &["ch29_radiosity/senders.comp"]);

/// See `elements.glsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Element {
    pub point: Vec3,
    pub area: f32,
    pub normal: Vec3,
    pub macroelement: u32,
    pub texel: UVec2,
    pub patch: u32,
    pub object: u32,
}

pub struct Elements {
    /// How many elements there are, and how many macroelements.
    pub n: u32,
    pub m: u32,
    pub list: Buffer,
    /// A, which takes each macroelement's mean by area.
    #[doc(alias = "avgmat")]
    pub averages: SparseRows,
    /// Each texel's element, or −1.
    #[doc(alias = "VMap")]
    pub numbers: Texture,
    /// Each texel's macroelement, or a neighbour's, or −1.
    pub senders: Texture,
}

impl Elements {
    #[doc(alias = "TexturePatchVertices", alias = "ComputeMatricesDandA")]
    pub fn new(frame: &Frame, atlas: &Atlas) -> Result<Self> {
        let (gl, size, texels) = (frame.gl, atlas.size, atlas.size.element_product());
        let owners = Framebuffer::new(gl, "owners", size, 1, Some(gl::R32I), None)?;
        frame.pass("mark texels", &owners, || {
            owners.clear_ints(0, -1);
            atlas.draw_flat(frame, &mut frame.setup(&MARK))
        })?;

        frame.step("elements", || {
            let unsorted = zeros::<Element>(gl, "texels", texels)?;
            let (keys, count) = (zeros::<UVec2>(gl, "keys", texels)?, zeros::<u32>(gl, "n", 1)?);
            owners.colour()?.bind_image(0, 0, gl::READ_ONLY);
            let buffers = [&unsorted, &atlas.triangles, &atlas.patches, &keys, &count];
            run_rows(frame, &mut frame.setup(&CLIP), &buffers, size)?;
            let n: u32 = count.get_sub_data(1)[0];
            ensure!(n > 0, "no texel of the atlas became an element");

            // After sorting, a texel's index is its element's number, and each run of equal keys is
            // one macroelement.
            sort(frame, &keys, texels)?;
            let runs = zeros::<u32>(gl, "runs", n)?;
            run(frame, &mut frame.setup(&RUNS), &[&keys, &runs], n)?;
            let m = prefix_sums(frame, &runs, n)? + 1;

            let list = zeros::<Element>(gl, "elements", n)?;
            let offsets = zeros::<u32>(gl, "offsets of A", m + 1)?;
            let numbers = Texture::storage_2d(gl, "element numbers", gl::R32I, size, 1)?;
            numbers.sub_image(0, UVec3::ZERO, size, &vec![-1; texels as usize]);
            numbers.bind_image(0, 0, gl::READ_WRITE);
            run(frame, &mut frame.setup(&GATHER), &[&list, &unsorted, &keys, &runs, &offsets], n)?;

            let entries = zeros::<Entry>(gl, "entries of A", n)?;
            run(frame, &mut frame.setup(&AVERAGES), &[&list, &offsets, &entries], m)?;
            let averages = SparseRows { first: 0, count: m, nonzeros: n, offsets, entries };

            let senders = Texture::storage_2d(gl, "macroelement numbers", gl::R32I, size, 1)?;
            senders.bind_image(1, 0, gl::WRITE_ONLY);
            run_rows(frame, &mut frame.setup(&SENDERS), &[&list], size)?;
            Ok(Self { n, m, list, averages, numbers, senders })
        })
    }
}
