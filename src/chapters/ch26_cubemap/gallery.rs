//! A richer cube map than the book's: a sunlit gallery, painted by a shader. See `gallery.glsl`.

use std::rc::Rc;

use anyhow::Result;
use glam::Vec3;

use super::white_room::cube_texture;
use crate::gl::{self, Framebuffer, Texture};
use crate::lesson::{Frame, Param, Stages};

pub static SIZE: Param =
    Param::integer("gallery-size", [16, 1024], 768, "The side of the gallery's faces, in texels")
        .on_a_card(1024.0)
        .only_with("decor", &["gallery"]);

pub static PAINTER: Stages = Stages {
    name: "gallery",
    files: &["common/screen.vert", "ch26_cubemap/faces.geom", "ch26_cubemap/gallery.frag"],
};

#[derive(Default)]
pub struct Gallery {
    /// The cube map, and what it was painted for: its side, the room's size and the program.
    painted: Option<(Rc<Texture>, (u32, Vec3, u64))>,
}

impl Gallery {
    /// The cube map for a room that reaches so far each way, with the pictures of the white room.
    /// It is painted only if it is out of date.
    pub fn paint(&mut self, frame: &Frame, reach: Vec3, white: &Texture) -> Result<Rc<Texture>> {
        let side = frame.settings.int(&SIZE) as u32;
        let mut setup = frame.setup(&PAINTER);
        frame.use_program(setup.uniform("Reach", reach).uniform("Side", side as f32))?;
        let order = (side, reach, frame.program(&setup)?.serial);
        self.painted.take_if(|(_, old)| *old != order);
        if let Some((cube, _)) = &self.painted {
            return Ok(cube.clone());
        }

        // Floats let the windows be brighter than white, so they stay bright in a dim reflection.
        let cube = Rc::new(cube_texture(frame.gl, "gallery", gl::RGBA16F, side, side.ilog2() + 1)?);
        let target =
            Framebuffer::attaching(frame.gl, "gallery", std::slice::from_ref(&cube), None, 0)?;
        frame.pass("gallery", &target, || {
            white.bind_unit(0);
            frame.draw_screen();
            cube.generate_mipmap();
            Ok(())
        })?;
        self.painted = Some((cube.clone(), order));
        Ok(cube)
    }
}
