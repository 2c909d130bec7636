//! From a sketch to OpenGL. egui cuts the shapes and letters into triangles, and we draw them.

use anyhow::{Context, Result};
use egui::epaint::{ClippedPrimitive, ImageData, ImageDelta, Primitive, Vertex};
use glam::{UVec2, Vec2};

use super::{Page, Sketch};
use crate::gl::{self, Gl, Texture, VertexArray};
use crate::lesson::{Frame, Stages};

pub static SKETCH: Stages = Stages::new("sketch", &["common/sketch.vert", "common/sketch.frag"]);

pub struct SketchRenderer {
    context: egui::Context,
    /// The glyphs that have been used so far.
    glyphs: Option<Texture>,
}

impl Default for SketchRenderer {
    fn default() -> Self {
        let context = egui::Context::default();
        context.set_fonts(super::fonts());
        Self { context, glyphs: None }
    }
}

impl SketchRenderer {
    /// Draws over the target of the present pass, in which the depth test must be off.
    pub fn draw(&mut self, frame: &Frame, page: Page, draw: impl FnOnce(&Sketch)) -> Result<()> {
        let meshes = self.tessellate(frame.gl, page, draw)?;
        let mut setup = frame.setup(&SKETCH);
        frame
            .use_program(setup.uniform("page", Vec2::new(page.rect.width(), page.rect.height())))?;
        self.glyphs.as_ref().context("there are no glyphs")?.bind_unit(0);
        let _blend = frame.gl.with_blending(gl::ONE, gl::ONE_MINUS_SRC_ALPHA);
        for ClippedPrimitive { clip_rect, primitive } in meshes {
            let Primitive::Mesh(mesh) = primitive else { continue };
            let floats: Vec<f32> = mesh.vertices.iter().flat_map(attributes).collect();
            let array = VertexArray::interleaved(frame.gl, "sketch", &floats, &[2, 2, 4])?
                .with_indices(&mesh.indices)?;
            let _clip = frame.gl.with_scissor(page.region(clip_rect));
            array.draw_elements(gl::TRIANGLES, 0..mesh.indices.len() as u32);
        }
        Ok(())
    }

    fn tessellate(
        &mut self,
        gl: &Gl,
        page: Page,
        draw: impl FnOnce(&Sketch),
    ) -> Result<Vec<ClippedPrimitive>> {
        let mut input = egui::RawInput {
            screen_rect: Some(page.rect),
            max_texture_side: Some(4096),
            ..Default::default()
        };
        input.viewports.entry(input.viewport_id).or_default().native_pixels_per_point =
            Some(page.pixels_per_point);
        let mut draw = Some(draw);
        let mut output = self.context.run_ui(input, |ui| {
            if let Some(draw) = draw.take() {
                draw(&Sketch { painter: ui.painter().clone() });
            }
        });
        let changes: Vec<ImageDelta> =
            output.textures_delta.set.drain().flat_map(|(_, changes)| changes).collect();
        output.textures_delta.clear();
        for ImageDelta { image: ImageData::Color(image), pos, .. } in changes {
            let in_texels = |[x, y]: [usize; 2]| UVec2::new(x as u32, y as u32);
            let size = in_texels(image.resolution());
            if pos.is_none() {
                self.glyphs = Some(Texture::storage_2d(gl, "glyphs", gl::RGBA8, size, 1)?);
            }
            let texels: Vec<[u8; 4]> = image.pixels().iter().map(egui::Color32::to_array).collect();
            let at = pos.map_or(UVec2::ZERO, in_texels).extend(0);
            self.glyphs.iter().for_each(|glyphs| glyphs.sub_image(0, at, size, &texels));
        }
        Ok(self.context.tessellate(output.shapes, page.pixels_per_point))
    }
}

fn attributes(&Vertex { pos, uv, color }: &Vertex) -> [f32; 8] {
    let [r, g, b, a] = color.to_normalized_gamma_f32();
    [pos.x, pos.y, uv.x, uv.y, r, g, b, a]
}
