//! One fragment shader over the whole picture, as on Shadertoy.

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::UVec2;

use crate::files::picture::Picture;
use crate::files::sources::FRAGMENT;
use crate::gl::{self, Gl, Limit, Texture};
use crate::lesson::{Assets, CameraRig, Controls, Frame, Lesson, Outline, Stages, viewer};

pub static OUTLINE: Outline = Outline {
    name: "playground",
    title: "The playground",
    notes: include_str!("../../../docs/lessons/playground.md"),
    controls: Controls {
        fixed: &[&viewer::MSAA, &viewer::DRAFT, &viewer::UPRIGHT, &viewer::ROLL],
        ..Controls::NONE
    },
    // The mouse belongs to the shader.
    camera: CameraRig { orbits: false, wheel: |_, _| {}, ..CameraRig::BOOK },
    programs: &[&PICTURE],
    create: |gl, assets| Ok(Box::new(Playground::new(gl, assets)?)),
    ..Outline::BLANK
};

static PICTURE: Stages = Stages::new("picture", &["common/screen.vert", FRAGMENT]);

/// For each picture: its sampler and its size by Shadertoy's names, and then by glslViewer's.
const CHANNELS: [[&str; 4]; 4] = [
    ["iChannel0", "iChannelResolution[0]", "u_tex0", "u_tex0Resolution"],
    ["iChannel1", "iChannelResolution[1]", "u_tex1", "u_tex1Resolution"],
    ["iChannel2", "iChannelResolution[2]", "u_tex2", "u_tex2Resolution"],
    ["iChannel3", "iChannelResolution[3]", "u_tex3", "u_tex3Resolution"],
];

struct Playground {
    pictures: Vec<Texture>,
}

impl Playground {
    fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let pictures = assets.four_pictures()?;
        Ok(Self { pictures: pictures.iter().map(|it| upload(gl, it)).collect::<Result<_>>()? })
    }
}

/// At its own size, unless the driver's textures cannot be so large. It repeats, and has mipmaps.
fn upload(gl: &Gl, picture: &Picture) -> Result<Texture> {
    let size = picture.size().min(UVec2::splat(gl.driver().limit(Limit::TEXTURE_SIZE) as u32));
    let texture =
        Texture::storage_2d(gl, "channel", gl::RGBA8, size, size.max_element().ilog2() + 1)?;
    texture.sub_image_2d(UVec2::ZERO, size, &picture.texels(size));
    texture.generate_mipmap();
    texture.parameter(gl::TEXTURE_MIN_FILTER, gl::LINEAR_MIPMAP_LINEAR);
    texture.parameter(gl::TEXTURE_WRAP_S, gl::REPEAT);
    texture.parameter(gl::TEXTURE_WRAP_T, gl::REPEAT);
    Ok(texture)
}

impl Lesson for Playground {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        frame.pass("window", frame.target, || {
            // A fragment that is discarded stays black.
            frame.target.clear_colour(glam::Vec4::W);
            frame.target.clear_depth();

            let mut setup = frame.setup(&PICTURE);
            setup.in_any_dialect().uniform("teaset_size", frame.target.size().as_vec2());
            for (unit, (picture, [channel, channel_size, tex, tex_size])) in
                (0..).zip(self.pictures.iter().zip(CHANNELS))
            {
                picture.bind_unit(unit);
                let size = picture.size().as_vec2();
                setup.uniform(channel, unit as i32).uniform(channel_size, size.extend(1.0));
                setup.uniform(tex, unit as i32).uniform(tex_size, size);
            }
            frame.use_program(&setup)?;
            frame.draw_screen();
            Ok(())
        })
    }
}
