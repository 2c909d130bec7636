//! Small things that several of these lessons need for their pages and figures.

use std::rc::Rc;

use anyhow::Result;
use glam::{DVec2, UVec2, UVec3, Vec2, Vec4, dvec2};

use crate::gl::{Enum, Framebuffer, Gl, Texture, VertexArray};
use crate::lesson::sketch::{Align2, Color32, Pos2, Rect, Sketch, ink, vec2};
use crate::lesson::{Cache, DebugTexture, DisplayMode, Frame};
use crate::tracer::progressive::{PixelTracer, ProgressiveImage};

/// For a page whose figures stand on plates of `ink::GROUND`, which is lighter.
pub const DARK_PAGE: Vec4 = Vec4::new(0.05, 0.055, 0.07, 1.0);

/// An ink as OpenGL takes a colour. It stays gamma-encoded.
pub fn rgba(ink: Color32) -> Vec4 {
    ink.to_normalized_gamma_f32().into()
}

pub fn clear(target: &Framebuffer, colour: Vec4) {
    target.clear_colour(colour);
    target.clear_depth();
}

/// The pass that empties the frame's target.
pub fn clear_page(frame: &Frame, colour: Vec4) -> Result<()> {
    frame.pass("clear", frame.target, || {
        clear(frame.target, colour);
        Ok(())
    })
}

/// Takes a picture from the CPU, bottom row first, to where it can be shown.
pub fn debug_texture(
    gl: &Gl,
    label: &str,
    format: Enum,
    size: UVec2,
    texels: &[Vec4],
    reading: DisplayMode,
) -> Result<DebugTexture> {
    let texture = Texture::storage_2d(gl, label, format, size, 1)?;
    texture.sub_image(0, UVec3::ZERO, size, texels);
    Ok(DebugTexture::new(&Rc::new(texture), reading))
}

/// A picture that is ray traced in the background, and the textures `T` that show it.
pub struct TracedPicture<Key, Pixel, T> {
    image: ProgressiveImage<Key, Pixel>,
    textures: Cache<(Key, UVec2, bool), T>,
}

impl<Key: Copy + PartialEq, Pixel: Copy + Default + Send + 'static, T>
    TracedPicture<Key, Pixel, T>
{
    pub fn new() -> Self {
        Self { image: ProgressiveImage::default(), textures: Cache::default() }
    }

    /// Traces for as long as the frame can wait. `key` is all that the picture depends on, besides
    /// its size. `upload` gets the pixels, bottom row first, whenever they have changed.
    pub fn refine(
        &mut self,
        frame: &Frame,
        key: Key,
        size: UVec2,
        tracer: impl PixelTracer<Pixel = Pixel> + Send + 'static,
        upload: impl FnOnce(Vec<Pixel>) -> Result<T>,
    ) -> Result<&mut T> {
        let is_finished = frame.trace_rays(&mut self.image, key, size, || Ok(|| tracer))?;
        if !is_finished {
            self.textures.clear();
        }
        let pixels = self.image.pixels().map(|(_, pixel)| pixel);
        self.textures.get(frame, (key, size, is_finished), || upload(pixels.collect()))
    }
}

/// Interleaved vertices on the GPU. There may be none, although OpenGL allows no empty buffer.
pub struct Mesh {
    array: Option<VertexArray>,
    count: u32,
}

impl Mesh {
    /// Attribute `i` takes the next `sizes[i]` floats of each vertex.
    pub fn new(gl: &Gl, label: &str, floats: &[f32], sizes: &[u32]) -> Result<Self> {
        let count = floats.len() as u32 / sizes.iter().sum::<u32>();
        let array = (count > 0).then(|| VertexArray::interleaved(gl, label, floats, sizes));
        Ok(Self { array: array.transpose()?, count })
    }

    pub fn draw(&self, mode: Enum) {
        self.array.iter().for_each(|array| array.draw_arrays(mode, self.count));
    }
}

/// The point at these shares of a rectangle's width and height, from its bottom left.
pub fn point_in(rect: Rect, share: Vec2) -> Pos2 {
    rect.lerp_inside(vec2(share.x, 1.0 - share.y))
}

/// A label in a picture's top left corner. Returns the rectangle that it takes.
pub fn caption(sketch: &Sketch, rect: Rect, text: impl ToString) -> Rect {
    sketch.label(rect.left_top() + vec2(14.0, 10.0), Align2::LEFT_TOP, ink::TEXT, text)
}

/// A row of labels along a picture's bottom edge. Returns the rectangles that they take.
pub fn legend(sketch: &Sketch, rect: Rect, entries: &[(&str, Color32)]) -> Vec<Rect> {
    let (mut at, mut taken) = (rect.left_bottom() + vec2(14.0, -10.0), Vec::new());
    for &(name, ink) in entries {
        let label = sketch.label(at, Align2::LEFT_BOTTOM, ink, name);
        at.x += label.width() + 3.0;
        taken.push(label);
    }
    taken
}

/// Fills a convex polygon without antialiasing, which would draw a spike at a sharp corner.
pub fn fill_unsmoothed(sketch: &Sketch, corners: impl IntoIterator<Item = Pos2>, ink: Color32) {
    let mut mesh = egui::Mesh::default();
    for corner in corners {
        mesh.colored_vertex(corner, ink);
    }
    for last in 2..mesh.vertices.len() as u32 {
        mesh.add_triangle(0, last - 1, last);
    }
    sketch.painter.add(mesh);
}

/// The cells of a grid over the unit square, each anticlockwise.
pub fn grid_cells(columns: u32, rows: u32) -> impl Iterator<Item = [DVec2; 4]> {
    let size = dvec2(columns.into(), rows.into());
    (0..columns * rows).map(move |k| {
        let corner = dvec2((k / rows).into(), (k % rows).into());
        [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y].map(|step| (corner + step) / size)
    })
}

/// The twelve edges of a box or a frustum. Each joins corners whose numbers differ in one bit.
pub fn box_edges<T: Copy>(corners: [T; 8]) -> impl Iterator<Item = [T; 2]> {
    let pairs = (0..8).flat_map(|k| [1, 2, 4].map(|bit| [k, k | bit]));
    pairs.filter(|[a, b]| a != b).map(move |pair| pair.map(|k| corners[k]))
}
