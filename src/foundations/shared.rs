//! Small things that several of these lessons need for their pages and figures.

use std::f32::consts::{FRAC_PI_2, TAU};
use std::rc::Rc;

use anyhow::Result;
use glam::{DVec2, DVec3, Mat3, Mat4, UVec2, UVec3, Vec2, Vec3, Vec4, dvec2};

use crate::geometry::camera::Viewpoint;
use crate::gl::{Enum, Framebuffer, Gl, Texture, VertexArray};
use crate::lesson::sketch::{Align2, Color32, Page, Pos2, Rect, Sketch, ink, pos2, project, vec2};
use crate::lesson::{AnyParam, Cache, DebugTexture, DisplayMode, Frame, Settings};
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

/// Sets a parameter from the mouse, to so many decimals. More would only lengthen a copied command.
pub fn set_rounded(
    settings: &mut Settings,
    param: &dyn AnyParam,
    value: impl Into<f64>,
    decimals: u32,
) {
    let scale = f64::from(10_u32.pow(decimals));
    settings.set_value(param, (value.into() * scale).round() / scale);
}

/// How near the cursor must come to a handle, in points.
pub const GRAB_RADIUS: f32 = 14.0;

/// A ring round something that can be dragged.
pub fn handle(sketch: &Sketch, at: Pos2, ink: Color32) {
    sketch.painter.circle_stroke(at, 9.0, egui::Stroke::new(1.5, ink.gamma_multiply(0.7)));
}

/// The page less its margins and its heading.
pub fn body(page: Page) -> Rect {
    let page = page.rect;
    Rect::from_min_max(page.min + vec2(20.0, 64.0), page.max - vec2(20.0, 20.0))
}

pub fn heading(sketch: &Sketch, text: &str) {
    sketch.text(pos2(20.0, 18.0), Align2::LEFT_TOP, 26.0, ink::TEXT, text);
}

/// Lines of text, one below another.
pub struct Column<'a> {
    sketch: &'a Sketch,
    /// The top left corner of the next line.
    next: Pos2,
}

impl<'a> Column<'a> {
    pub fn new(sketch: &'a Sketch, corner: Pos2) -> Self {
        Self { sketch, next: corner }
    }

    /// Words, with some room above them.
    pub fn say(&mut self, ink: Color32, text: impl ToString) -> &mut Self {
        let at = self.next + vec2(0.0, 12.0);
        self.next.y = self.sketch.text(at, Align2::LEFT_TOP, 17.0, ink, text).bottom() + 5.0;
        self
    }

    pub fn code(&mut self, ink: Color32, text: impl ToString) -> &mut Self {
        self.next.y = self.sketch.code(self.next, Align2::LEFT_TOP, 16.0, ink, text).bottom() + 3.0;
        self
    }

    pub fn vector(&mut self, ink: Color32, name: &str, vector: Vec3) -> &mut Self {
        // Adding zero turns −0 into 0.
        let Vec3 { x, y, z } = (vector * 100.0).round() / 100.0 + 0.0;
        self.code(ink, format!("{name}{x:7.2}{y:7.2}{z:7.2}"))
    }

    pub fn matrix(&mut self, matrix: Mat3) -> &mut Self {
        (0..3).fold(self, |column, row| column.vector(ink::TEXT, "", matrix.row(row)))
    }
}

/// A rectangle of the page that looks into space, from the eye that the mouse moves.
pub struct Viewport {
    pub rect: Rect,
    pub viewpoint: Viewpoint,
}

impl Viewport {
    /// `fit` should bring the figure within 1 of the origin, which the opening eye then frames.
    pub fn new(settings: &Settings, page: Page, rect: Rect, fit: Mat4) -> Self {
        let size = page.region(rect).size;
        let half_height = 0.25 * (size.y as f32 / size.x as f32).max(1.0);
        let (degrees, distance) =
            (2.0 * half_height.atan().to_degrees(), settings.camera().eye.length());
        let orbit = settings.perspective(size, degrees, distance / 50.0, distance + 10.0);
        // The course's eye has z up, and a figure y.
        let upright = Mat4::from_rotation_x(FRAC_PI_2) * Mat4::from_scale(Vec3::splat(2.4)) * fit;
        let eye = upright.inverse().transform_point3(orbit.eye);
        Self { rect, viewpoint: Viewpoint { view: orbit.view * upright, eye, ..orbit } }
    }

    /// Whether the cursor is on this point.
    pub fn touches(&self, point: Vec3, cursor: Pos2) -> bool {
        project(&self.viewpoint, self.rect, point)
            .is_some_and(|at| at.distance(cursor) < GRAB_RADIUS)
    }

    /// Where a point comes to when it is dragged under the cursor, keeping its depth.
    pub fn dragged(&self, point: Vec3, cursor: Pos2) -> Vec3 {
        let matrix = (self.viewpoint.projection * self.viewpoint.view).as_dmat4();
        let across = 2.0 * (cursor - self.rect.center()) / self.rect.size();
        let depth = matrix.project_point3(point.as_dvec3()).z;
        let in_cube = DVec3::new(across.x.into(), (-across.y).into(), depth);
        matrix.inverse().project_point3(in_cube).as_vec3()
    }

    pub fn pen(&self, sketch: &Sketch) -> Pen<'_> {
        Pen { sketch: sketch.clipped(self.rect), viewport: self }
    }
}

/// Draws over a viewport. It leaves out whatever reaches behind the eye.
pub struct Pen<'a> {
    sketch: Sketch,
    viewport: &'a Viewport,
}

impl Pen<'_> {
    fn places(&self, points: impl IntoIterator<Item = Vec3>) -> Vec<Pos2> {
        let place = |point| project(&self.viewport.viewpoint, self.viewport.rect, point);
        points.into_iter().map(place).collect::<Option<_>>().unwrap_or_default()
    }

    pub fn line(&self, points: impl IntoIterator<Item = Vec3>, width: f32, ink: Color32) {
        self.sketch.line(self.places(points), width, ink);
    }

    /// The closed curve that `point` gives as its angle makes one turn.
    pub fn ring(&self, point: impl Fn(f32) -> Vec3, width: f32, ink: Color32) {
        self.line((0..=72).map(|step| point(TAU * step as f32 / 72.0)), width, ink);
    }

    pub fn polygon(&self, corners: impl IntoIterator<Item = Vec3>, ink: Color32) {
        fill_unsmoothed(&self.sketch, self.places(corners), ink);
    }

    pub fn arrow(&self, from: Vec3, to: Vec3, width: f32, ink: Color32, name: &str) {
        let [from, to] = self.places([from, to])[..] else { return };
        self.sketch.arrow(from, to, width, ink);
        let beyond = (to - from).normalized() * vec2(14.0 + 4.0 * name.len() as f32, 20.0);
        self.name(to + beyond, ink, name);
    }

    pub fn dot(&self, at: Vec3, ink: Color32, name: &str) {
        let [at] = self.places([at])[..] else { return };
        self.sketch.dot(at, 6.5, ink::GROUND);
        self.sketch.dot(at, 5.0, ink);
        self.name(at + vec2(13.0, -14.0), ink, name);
    }

    pub fn handle(&self, at: Vec3, ink: Color32) {
        self.places([at]).into_iter().for_each(|at| handle(&self.sketch, at, ink));
    }

    /// Words beside a point. `offset` leads from it to their middle, in points of the page.
    pub fn label(&self, at: Vec3, offset: egui::Vec2, ink: Color32, text: &str) {
        self.places([at]).into_iter().for_each(|at| self.name(at + offset, ink, text));
    }

    /// The same on a dark plate, for where lines would cross the words.
    pub fn tag(&self, at: Vec3, offset: egui::Vec2, ink: Color32, text: &str) {
        let [at] = self.places([at])[..] else { return };
        self.sketch.label(at + offset, Align2::CENTER_CENTER, ink, text);
    }

    /// With a dark rim, to be read over the teapot too.
    fn name(&self, at: Pos2, ink: Color32, name: &str) {
        for offset in [vec2(1.0, 1.0), vec2(-1.0, 1.0), vec2(1.0, -1.0), vec2(-1.0, -1.0)] {
            self.sketch.text(at + offset, Align2::CENTER_CENTER, 18.0, ink::GROUND, name);
        }
        self.sketch.text(at, Align2::CENTER_CENTER, 18.0, ink, name);
    }

    /// The world's axes, from `start` to `end` units along each.
    pub fn axes(&self, start: f32, end: f32) {
        for (axis, name) in Vec3::AXES.into_iter().zip(["x", "y", "z"]) {
            self.arrow(start * axis, end * axis, 1.5, ink::QUIET, name);
        }
    }
}
