//! A richer cube map than the book's: a sunlit gallery, painted by a shader. See `gallery.glsl`.

use std::rc::Rc;

use anyhow::Result;
use glam::Vec3;

use super::white_room::cube_texture;
use crate::chapters::ch26_cubemap::environment::{DECOR, Decor};
use crate::gl::{self, Framebuffer, Texture};
use crate::lesson::{Cache, Frame, Param, Stages};

pub static SIZE: Param<i32> = Param::integer("gallery-size", [16, 1024], 768)
    .help("The side of each face of the gallery's cube map, in texels")
    .on_a_card(1024)
    .only_with(&DECOR, &[Decor::Gallery]);

pub static PAINTER: Stages = Stages::new(
    "gallery",
    &["common/screen.vert", "ch26_cubemap/faces.geom", "ch26_cubemap/gallery.frag"],
);

/// The cube map, with faces of this side, for a room that reaches so far each way.
#[derive(Default)]
pub struct Gallery(Cache<(u32, Vec3), Rc<Texture>>);

impl Gallery {
    /// Paints the map if it is out of date. Its walls have the pictures of the white room.
    pub fn paint(&mut self, frame: &Frame, reach: Vec3, white: &Texture) -> Result<Rc<Texture>> {
        let (gl, side) = (frame.gl, frame.settings.int(&SIZE) as u32);
        let paint = || {
            // Floats let the windows be brighter than white, so they stay bright in a dim reflection.
            let cube = Rc::new(cube_texture(gl, "gallery", gl::RGBA16F, side, side.ilog2() + 1)?);
            let target =
                Framebuffer::attaching(gl, "gallery", std::slice::from_ref(&cube), None, 0)?;
            frame.pass("gallery", &target, || {
                let mut setup = frame.setup(&PAINTER);
                frame.use_program(setup.uniform("Reach", reach).uniform("Side", side as f32))?;
                white.bind_unit(0);
                frame.draw_screen();
                cube.generate_mipmap();
                Ok(())
            })?;
            Ok(cube)
        };
        self.0.get(frame, (side, reach), paint).cloned()
    }
}
