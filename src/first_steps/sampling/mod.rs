//! One texture on two squares: coordinates, filters, mipmaps, wrapping and blending.

mod params;

#[cfg(test)]
mod tests;

use std::f32::consts::FRAC_PI_2;
use std::rc::Rc;
use std::sync::Arc;

use anyhow::Result;
use glam::{Mat4, UVec2, Vec3};

use super::{BACKGROUND, camera};
use crate::files::picture::Picture;
use crate::gl::{self, Enum, Gl, Texture, VertexArray};
use crate::lesson::{
    Assets, Cache, Controls, DebugTexture, DisplayMode, Frame, Lesson, Outline, Stages, View,
};
use params::{BLEND, FILTER, Filter, MIPMAPS, OPACITY, REPEATS, SHOW_LEVELS, TEXELS, WRAP, Wrap};

pub static OUTLINE: Outline = Outline {
    name: "sampling",
    title: "A texture",
    notes: include_str!("../../../docs/lessons/sampling.md"),
    controls: Controls { params: params::ALL, ..Controls::NONE },
    camera: camera(Vec3::new(1.6, -4.9, 1.75), Vec3::new(0.0, 0.0, 0.8)),
    views: &[&TEXTURE],
    programs: &[&PROGRAM],
    create: |gl, assets| Ok(Box::new(Sampling::new(gl, assets)?)),
    ..Outline::BLANK
};

static PROGRAM: Stages =
    Stages::new("sampling", &["sampling/sampling.vert", "sampling/sampling.frag"]);

static TEXTURE: View = View::new("texture", "The texture, and beside it its smaller mip levels");

/// Each corner's x and y, and then its texture coordinates s and t.
const SQUARE: [[f32; 4]; 4] =
    [[-1.0, -1.0, 0.0, 0.0], [1.0, -1.0, 1.0, 0.0], [1.0, 1.0, 1.0, 1.0], [-1.0, 1.0, 0.0, 1.0]];

struct Sampling {
    square: VertexArray,
    picture: Arc<Picture>,
    /// It is made again when `texels` changes.
    texture: Cache<i32, Rc<Texture>>,
}

impl Sampling {
    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let square = VertexArray::interleaved(gl, "square", SQUARE.as_flattened(), &[2, 2])?
            .with_indices(&[0, 1, 2, 0, 2, 3])?;
        Ok(Self { square, picture: assets.four_pictures()?.remove(0), texture: Cache::default() })
    }
}

fn upload(gl: &Gl, picture: &Picture, side: u32) -> Result<Rc<Texture>> {
    // glCreateTextures and glTextureStorage2D: four bytes a texel, and a level for each halving.
    let size = UVec2::splat(side);
    let texture = Texture::storage_2d(gl, "picture", gl::RGBA8, size, side.ilog2() + 1)?;

    // glTextureSubImage2D fills level 0, and glGenerateTextureMipmap makes the others from it.
    texture.sub_image_2d(UVec2::ZERO, size, &picture.texels(size));
    texture.generate_mipmap();
    Ok(Rc::new(texture))
}

impl Lesson for Sampling {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let (settings, camera) = (frame.settings, frame.viewpoint());
        let side = settings.int(&TEXELS);
        let texture =
            self.texture.get(frame, side, || upload(frame.gl, &self.picture, side as u32))?;

        let (magnified, minified): (Enum, Enum) =
            match (settings.chosen(&FILTER), settings.on(&MIPMAPS)) {
                (Filter::Nearest, false) => (gl::NEAREST, gl::NEAREST),
                (Filter::Nearest, true) => (gl::NEAREST, gl::NEAREST_MIPMAP_NEAREST),
                (Filter::Linear, false) => (gl::LINEAR, gl::LINEAR),
                (Filter::Linear, true) => (gl::LINEAR, gl::LINEAR_MIPMAP_LINEAR),
            };
        let wrap = match settings.chosen(&WRAP) {
            Wrap::Repeat => gl::REPEAT,
            Wrap::Mirror => gl::MIRRORED_REPEAT,
            Wrap::Clamp => gl::CLAMP_TO_EDGE,
        };

        frame.pass("window", frame.target, || {
            frame.target.clear_colour(BACKGROUND);
            frame.target.clear_depth();

            // glTextureParameteri: how the texture is to be read.
            texture.parameter(gl::TEXTURE_MAG_FILTER, magnified);
            texture.parameter(gl::TEXTURE_MIN_FILTER, minified);
            texture.parameter(gl::TEXTURE_WRAP_S, wrap);
            texture.parameter(gl::TEXTURE_WRAP_T, wrap);

            // glBindTextureUnit: the sampler with `binding = 0` reads this texture.
            texture.bind_unit(0);

            let mut setup = frame.setup(&PROGRAM);
            setup.uniform("showsLevels", settings.on(&SHOW_LEVELS));
            let mut draw = |model: Mat4, repeats: f32, tint: Vec3, opacity: f32| {
                setup.uniform("modelViewProjection", camera.projection * camera.view * model);
                setup.uniform("repeats", repeats).uniform("tint", tint.extend(opacity));
                frame.use_program(&setup).map(|()| self.square.draw_elements(gl::TRIANGLES, 0..6))
            };

            // What is solid comes first, so that the glass has something to be blended with.
            let floor = Mat4::from_scale(Vec3::splat(15.0));
            draw(floor, settings.real(&REPEATS), Vec3::new(0.72, 0.74, 0.82), 1.0)?;

            // glBlendFunc and glEnable: new × alpha + old × (1 − alpha).
            let blend = || frame.gl.with_blending(gl::SRC_ALPHA, gl::ONE_MINUS_SRC_ALPHA);
            let _blending = settings.on(&BLEND).then(blend);
            let pane = Mat4::from_translation(Vec3::Z) * Mat4::from_rotation_x(FRAC_PI_2);
            draw(pane, 1.0, Vec3::ONE, settings.real(&OPACITY))
        })?;

        frame.publish(&TEXTURE, || Ok(DebugTexture::new(texture, DisplayMode::Colour)))
    }
}
