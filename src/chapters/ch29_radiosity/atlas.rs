//! The atlas: every patch in a rectangle of its own, and the triangles on the GPU with their
//! coordinates in it.

use std::ops::Range;
use std::rc::Rc;

use anyhow::{Result, ensure};
use bytemuck::{Pod, Zeroable};
use glam::{UVec2, Vec2, Vec2Swizzles, Vec3, Vec4};

use super::compute::zeros;
use super::packing::pack;
use super::patches::{InputFace, macroelement_side, patches};
use crate::gl::{self, Buffer, Gl, VertexArray};
use crate::lesson::{Frame, Setup};

/// `clip.comp` gives each texel a sort key. 16 bits are the patch, and all ones means no patch.
const MAX_PATCHES: usize = 0xFFFF;
/// 15 bits are the macroelement in the patch, and the last is its colour on a chequerboard.
const MAX_CELLS: u32 = 1 << 15;

/// A vertex, as `corners.glsl` and `blend.comp` read it.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Corner {
    pub position: Vec3,
    pub normal: Vec3,
    pub coordinates: Vec2,
    #[doc(alias = "IrrTxtCoord")]
    pub atlas: Vec2,
    pub material: f32,
    /// The number of its object if the face is curved, and otherwise −1.
    pub curved: f32,
}

/// See `atlas.glsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct FlatTriangle {
    pub world: [Vec4; 3],
    pub atlas: [Vec2; 3],
    pub patch: u32,
    padding: u32,
}

/// A patch's texels, less the margin of one all round.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct PatchRect {
    pub corner: UVec2,
    pub extent: UVec2,
    /// The sides of its macroelements.
    pub cell: UVec2,
    pub object: u32,
    pub class: u32,
}

#[doc(alias = "SetupBElemVAO")]
pub struct Atlas {
    pub size: UVec2,
    pub rectangles: Vec<PatchRect>,
    /// Three for each triangle, sorted by patch.
    pub corner_count: u32,
    pub corners: Rc<Buffer>,
    /// For each corner of a curved face, the irradiance that the solver blends for it.
    pub blended: Rc<Buffer>,
    pub triangles: Buffer,
    pub patches: Buffer,
    pub array: VertexArray,
    /// Runs of corners with one object, and its number.
    pub objects: Vec<(u32, Range<u32>)>,
    /// The corners that hemicubes see.
    pub seen: Vec<Corner>,
}

impl Atlas {
    #[doc(alias = "EndEnteringBalanceElements", alias = "LoadPatchRectSizes")]
    pub fn new(gl: &Gl, faces: &[InputFace], macroelement: u32) -> Result<Self> {
        let patches = patches(faces);
        let count = patches.len();
        ensure!(
            (1..=MAX_PATCHES).contains(&count),
            "the scene has {count} patches, and radiosity needs 1 to {MAX_PATCHES}"
        );
        let with_margins: Vec<UVec2> = patches.iter().map(|patch| patch.extent + 2).collect();
        let (size, places) = pack(&with_margins);

        let (mut corners, mut seen, mut triangles) = (Vec::new(), Vec::new(), Vec::new());
        let (mut rectangles, mut objects) = (Vec::new(), Vec::<(u32, Range<u32>)>::new());
        for (number, (patch, place)) in (0..).zip(patches.iter().zip(places)) {
            let turned = |point: Vec2| if place.is_transposed { point.yx() } else { point };
            let (corner, extent) = (place.corner + 1, turned(patch.extent.as_vec2()).as_uvec2());
            let cell = extent.map(|texels| macroelement_side(texels, macroelement));
            let cells = ((extent + cell - 1) / cell).element_product();
            ensure!(cells <= MAX_CELLS, "a patch has {cells} macroelements, over {MAX_CELLS}");
            let (object, start) = (faces[patch.triangles[0].face].object, corners.len() as u32);
            rectangles.push(PatchRect { corner, extent, cell, object, class: patch.class });

            for (triangle, flat) in patch.triangles.iter().zip(&patch.flat) {
                let face = &faces[triangle.face];
                let atlas = flat.map(|point| corner.as_vec2() + turned(point));
                let world = triangle.corners.map(|vertex| vertex.position.extend(1.0));
                triangles.push(FlatTriangle { world, atlas, patch: number, padding: 0 });
                let three = triangle.corners.iter().zip(atlas).map(|(vertex, atlas)| Corner {
                    position: vertex.position,
                    normal: vertex.normal.normalize_or(triangle.cross().normalize()),
                    coordinates: vertex.coordinates,
                    atlas,
                    material: face.material as f32,
                    curved: if face.is_curved { object as f32 } else { -1.0 },
                });
                seen.extend(three.clone().filter(|_| face.is_seen));
                corners.extend(three);
            }
            match objects.last_mut() {
                Some((last, run)) if *last == object => run.end = corners.len() as u32,
                _ => objects.push((object, start..corners.len() as u32)),
            }
        }

        let corner_count = corners.len() as u32;
        let blended = Rc::new(zeros::<Vec4>(gl, "blended", corner_count)?);
        let corners = Rc::new(Buffer::for_storage(gl, "corners", &corners)?);
        let array = VertexArray::empty(gl, "patches")?
            .with_buffer(&corners, &[3, 3, 2, 2, 1, 1], 0)
            .with_buffer(&blended, &[4], 0);
        Ok(Self {
            triangles: Buffer::for_storage(gl, "triangles", &triangles)?,
            patches: Buffer::for_storage(gl, "PatchRect", &rectangles)?,
            size,
            rectangles,
            corner_count,
            corners,
            blended,
            array,
            objects,
            seen,
        })
    }

    /// Draws every triangle where it lies in the atlas, which fills the target. The outlines go
    /// first, to reach the pixels whose centres no triangle covers.
    pub fn draw_flat(&self, frame: &Frame, setup: &mut Setup) -> Result<()> {
        frame.use_program(setup.uniform("AtlasSize", self.size.as_vec2()))?;
        for mode in [gl::LINE, gl::FILL] {
            let _mode = frame.gl.with_polygon_mode(mode);
            self.array.draw_arrays(gl::TRIANGLES, self.corner_count);
        }
        Ok(())
    }
}
