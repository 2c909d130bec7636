//! Shaders with no triangles: one fills a storage buffer, and the next paints an image from it.

mod figure;
mod params;

#[cfg(test)]
mod tests;

use anyhow::Result;
use bytemuck::{Pod, Zeroable};
use glam::{UVec2, UVec3, Vec2, Vec4};

use super::layout::Layout;
use super::{BACKGROUND, NO_CAMERA, SPIN, handles};
use crate::gl::{self, Buffer, Gl, Texture};
use crate::lesson::{Controls, Frame, Lesson, Outline, Settings, Stages, viewer};
use params::{GROUP_SIDE, MOST_SEEDS, PROBE, SEEDS, SHOW_GROUPS, SIDE, TWIST};

pub static OUTLINE: Outline = Outline {
    name: "compute",
    title: "Computing a picture",
    notes: include_str!("../../../docs/lessons/compute.md"),
    controls: Controls {
        params: params::ALL,
        fixed: &[&viewer::UPRIGHT, &viewer::ROLL],
        ..Controls::NONE
    },
    camera: NO_CAMERA,
    programs: &[&PAINT, &SOW, &SHOW],
    create: |gl, _| Ok(Box::new(Compute::new(gl)?)),
    ..Outline::BLANK
};

static SOW: Stages = Stages::new("sow", &["compute/sow.comp"]);
static PAINT: Stages = Stages::new("paint", &["compute/paint.comp"]);
static SHOW: Stages = Stages::new("show image", &["common/screen.vert", "compute/show.frag"]);

/// The same bytes as `Seed` in `glsl/compute/seeds.glsl`.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
struct Seed {
    colour: Vec4,
    position: Vec2,
    /// std430 rounds a struct's size up to a multiple of its widest member, here 16 bytes.
    gap: [f32; 2],
}

struct Compute {
    seeds: Buffer,
    image: Texture,
}

impl Compute {
    fn new(gl: &Gl) -> Result<Self> {
        Ok(Self {
            seeds: Buffer::for_storage(gl, "Seeds", &[Seed::zeroed(); MOST_SEEDS as usize])?,
            image: Texture::storage_2d(gl, "image", gl::RGBA8, UVec2::splat(SIDE), 1)?,
        })
    }
}

impl Lesson for Compute {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let (gl, settings, layout) = (frame.gl, frame.settings, Layout::new(frame.target.size()));
        let (count, group_side) = (settings.int(&SEEDS), settings.int(&GROUP_SIDE));

        frame.step("sow", || {
            // glBindBufferBase: the storage block with `binding = 0` is this buffer.
            self.seeds.bind_base_for_writing(0);

            let mut setup = frame.setup(&SOW);
            setup.uniform("count", count).uniform("angle", settings.driven_angle(&SPIN));
            frame.use_program(setup.uniform("twist", settings.real(&TWIST).to_radians()))?;

            // glDispatchCompute: enough work groups of 64 for one invocation a seed.
            gl.dispatch(UVec3::new((count as u32).div_ceil(64), 1, 1))?;

            // glMemoryBarrier: what was written will next be read as a storage buffer.
            gl.barrier(&[gl::SHADER_STORAGE_BARRIER_BIT]);
            Ok(())
        })?;

        frame.step("paint", || {
            // glBindImageTexture: the image with `binding = 0` is level 0 of this texture.
            self.image.bind_image(0, 0, gl::WRITE_ONLY);

            // The size of a work group is part of the shader's text.
            let mut setup = frame.setup(&PAINT);
            setup.define("GROUP_SIDE", group_side).uniform("count", count);
            frame.use_program(setup.uniform("showsGroups", settings.on(&SHOW_GROUPS)))?;

            // glDispatchCompute: enough square work groups for one invocation a texel.
            let groups = SIDE.div_ceil(group_side as u32);
            gl.dispatch(UVec3::new(groups, groups, 1))?;

            // glMemoryBarrier: what was written will next be read through a sampler.
            gl.barrier(&[gl::TEXTURE_FETCH_BARRIER_BIT]);
            Ok(())
        })?;

        frame.step("window", || {
            frame.target.bind();
            frame.target.clear_colour(BACKGROUND);
            gl.set_viewport(layout.square_pixels());
            self.image.bind_unit(0);
            frame.use_program(&frame.setup(&SHOW))?;

            // glDrawArrays of one triangle that covers the viewport.
            frame.draw_screen();
            Ok(())
        })?;

        figure::draw(frame, &layout)
    }

    fn handle_at(&self, settings: &Settings, at: Vec2, size: UVec2) -> Option<usize> {
        handles::find(&[PROBE.point(settings)], at, size)
    }

    fn drag(&self, settings: &mut Settings, _: usize, at: Vec2, size: UVec2) {
        PROBE.move_to(settings, Layout::new(size).under_mouse(at).clamp(-Vec2::ONE, Vec2::ONE));
    }
}
