//! The views `truth` and `error`: a lesson's scene ray traced, and how far OpenGL is from that.

use std::rc::Rc;
use std::time::Instant;

use anyhow::{Context, Result};
use glam::{UVec2, UVec3};
use image::RgbImage;

use crate::gl::{self, Framebuffer, Gl, Texture};
use crate::lesson::sketch::{Align2, ink, vec2};
use crate::lesson::{DebugTexture, DisplayMode, Frame, Settings, viewer};
use crate::tracer::progressive::{self, ProgressiveImage};
use crate::tracer::truth::TruthTracer;

/// A pixel is wrong if one of its channels is off by more than this many levels of 255.
pub const TOLERANCE: u8 = 8;

/// The difference that the heat map shows as white.
const HOTTEST: f32 = 48.0;

/// Asks the lesson for its scene. The slow part, cutting the patches, is left to the result.
fn describe(
    settings: &Settings,
    size: UVec2,
) -> Result<impl FnOnce() -> TruthTracer + Send + use<>> {
    let lesson = settings.lesson;
    let truth =
        lesson.truth.with_context(|| format!("the lesson {} has no truth", lesson.name))?(
            settings,
        )?;
    let (viewpoint, samples) = (settings.viewpoint(size), settings.int(&viewer::MSAA) as u32);
    Ok(move || TruthTracer::new(truth, &viewpoint, size, samples))
}

/// The truth with no OpenGL at all, top row first.
pub fn picture(settings: &Settings, size: UVec2) -> Result<RgbImage> {
    let (build, start) = (describe(settings, size)?, Instant::now());
    let tracer = build();
    let built = start.elapsed();
    let pixels = progressive::trace_image(&tracer, size);
    let (building, tracing) = (built.as_secs_f64(), (start.elapsed() - built).as_secs_f64());
    log::info!("built the scene in {building:.4} s and traced it in {tracing:.4} s");
    let rows: Vec<&[u8]> =
        pixels.rchunks_exact(size.x as usize).map(|row| row.as_flattened()).collect();
    RgbImage::from_raw(size.x, size.y, rows.concat()).context("the picture is incomplete")
}

/// One lesson's truth, as far as it has been traced.
#[derive(Default)]
pub struct GroundTruth {
    image: ProgressiveImage<Settings, [u8; 3]>,
    /// The share of wrong pixels in the last comparison.
    pub wrong: Option<f32>,
}

impl GroundTruth {
    /// Traces until the frame must go out, and returns what there is.
    pub fn truth(&mut self, frame: &Frame) -> Result<Framebuffer> {
        let (settings, size) = (frame.settings, frame.target.size());
        frame.step("truth", || {
            frame
                .trace_rays(&mut self.image, settings.clone(), size, || describe(settings, size))?;
            let texels: Vec<[u8; 4]> =
                self.image.pixels().map(|(_, [r, g, b])| [r, g, b, 255]).collect();
            let picture = Framebuffer::new(frame.gl, "truth", size, 1, Some(gl::RGBA8), None)?;
            picture.colour()?.sub_image(0, UVec3::ZERO, size, &texels);
            Ok(picture)
        })
    }

    /// Stops tracing a scene that is no longer the one on show.
    pub fn keep_only(&mut self, settings: &Settings) {
        self.image.keep_only(settings);
    }

    /// How many levels each pixel of `drawn` is from the last [`truth`](Self::truth). While that
    /// is coarse, only the traced pixels are compared, so the share is a fair estimate.
    pub fn compare(&mut self, gl: &Gl, drawn: &Texture) -> Result<DebugTexture> {
        let size = drawn.size();
        let pixels = drawn.read::<[u8; 4]>(0, UVec3::ZERO, size);
        let difference = |(number, [r, g, b]): (usize, [u8; 3])| {
            let [red, green, blue, _] = pixels[number];
            f32::from(red.abs_diff(r).max(green.abs_diff(g)).max(blue.abs_diff(b)))
        };
        let differences: Vec<f32> = self.image.pixels().map(difference).collect();
        let wrong = differences.iter().filter(|&&levels| levels > TOLERANCE.into()).count();
        self.wrong = Some(wrong as f32 / differences.len() as f32);
        let texture = Texture::storage_2d(gl, "error", gl::R32F, size, 1)?;
        texture.sub_image(0, UVec3::ZERO, size, &differences);
        Ok(DebugTexture::new(&Rc::new(texture), DisplayMode::Heat { hottest: HOTTEST }))
    }

    /// The last comparison in words.
    pub fn summary(&self) -> Option<String> {
        let percent = 100.0 * self.wrong?;
        Some(format!("{percent:.2}% of the pixels are off by more than {TOLERANCE} levels"))
    }

    /// Writes the summary over the frame's target.
    pub fn write_summary(&self, frame: &Frame) -> Result<()> {
        let (foot, summary) =
            (frame.page().rect.center_bottom(), self.summary().unwrap_or_default());
        frame.sketch("verdict", |sketch| {
            sketch.text(foot - vec2(0.0, 48.0), Align2::CENTER_BOTTOM, 24.0, ink::TEXT, summary);
        })
    }
}

#[cfg(test)]
mod tests;
