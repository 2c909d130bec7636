//! The supplements of chapter 19, and how they act together on one pass.

mod bindless;
pub mod compressed;
mod material_textures;
pub mod projective;
mod sampling;

#[cfg(test)]
mod tests;

use anyhow::Result;

use super::{SURFACE, TexturesLesson};
use crate::gl::Gl;
use crate::lesson::sketch::{Align2, ink, vec2};
use crate::lesson::{Assets, COMPRESSED, Cache, Frame, Lesson, Supplement};
use crate::scene::{Shading, inspect, stage};
use compressed::CompressedAtlas;
use material_textures::MaterialTextures;

/// Wrapping enlarges the coordinates that the projective mapping gives, so it comes after it.
pub static ALL: &[&Supplement] = &[
    &projective::SUPPLEMENT,
    &sampling::SUPPLEMENT,
    &compressed::SUPPLEMENT,
    &material_textures::SUPPLEMENT,
    &bindless::SUPPLEMENT,
];

/// The chapter's lesson with any of the supplements that bind other textures or samplers.
struct Supplemented {
    chapter: TexturesLesson,
    compressed: Cache<(), CompressedAtlas>,
    textures: Cache<(), MaterialTextures>,
}

fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
    let (compressed, textures) = Default::default();
    Ok(Box::new(Supplemented { chapter: TexturesLesson::new(gl, assets)?, compressed, textures }))
}

impl Lesson for Supplemented {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        self.chapter.update(frame)?;
        let TexturesLesson { scene, lights, materials, atlas } = &self.chapter;
        let (gl, settings) = (frame.gl, frame.settings);
        // A later shading overrules an earlier one.
        let mut shading: Vec<&dyn Shading> = vec![lights, materials, atlas];
        let (mut texture, mut captions) = (atlas.texture(), Vec::new());
        atlas.publish(frame)?;

        if settings.on(&COMPRESSED) {
            let compress = || CompressedAtlas::new(gl, atlas, &settings.assets);
            let compressed = &*self.compressed.get(frame, (), compress)?;
            compressed.publish(frame)?;
            captions.push(compressed.caption.clone());
            shading.push(compressed);
            texture = &compressed.texture;
        }
        if settings.on(&material_textures::SWITCH) {
            shading.push(
                self.textures.get(frame, (), || MaterialTextures::new(gl, &settings.assets))?,
            );
        }
        let bindless = bindless::make_resident(frame, texture)?;
        shading.extend(bindless.iter().map(|it| it as &dyn Shading));
        captions.extend(bindless::why_unavailable(frame));

        let sampler = sampling::sampler(frame)?;
        frame.pass("window", frame.target, || {
            let units = 0..material_textures::MAX_TEXTURES as u32;
            let _bound =
                Vec::from_iter(units.filter_map(|unit| Some(sampler.as_ref()?.bind(unit))));
            stage::clear(frame)?;
            scene.draw(frame, &frame.viewpoint(), &SURFACE, &shading)
        })?;
        caption(frame, captions)?;
        scene.inspect(frame, &inspect::NORMALS_PROGRAM, &[])
    }
}

fn caption(frame: &Frame, lines: Vec<String>) -> Result<()> {
    if lines.is_empty() {
        return Ok(());
    }
    frame.sketch("caption", |sketch| {
        let at = frame.page().rect.center_bottom() - vec2(0.0, 20.0);
        sketch.label(at, Align2::CENTER_BOTTOM, ink::TEXT, lines.join("\n"));
    })
}
