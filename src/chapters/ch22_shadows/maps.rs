//! Shadow maps: the scene's depth as each light sees it. See `shadow.glsl`.

use std::rc::Rc;

use anyhow::{Result, ensure};
use bytemuck::Zeroable;
use glam::UVec2;

use super::light_view::{light_viewpoint, shadow_matrix};
use super::lights::{LightSource, LsBlock};
use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Buffer, Framebuffer, Gl, Texture};
use crate::lesson::{
    Action, Cache, DebugTexture, DisplayMode, Frame, Kept, Param, SceneState, Setup,
};
use crate::scene::lights::MAX_LIGHTS;
use crate::scene::{Object, Shading, lights};

pub static SHADOWS: Param<bool> =
    Param::switch("shadows", true).help("Cast shadows").keys(&[("U", Action::Cycle)]);
pub static SIZE: Param<i32> = Param::integer("shadow-size", [16, 2048], 1024)
    .help("The width and height of a shadow map, in texels: more gives sharper shadows")
    .on_a_card(2048)
    .takes_memory();
pub static BIAS_FACTOR: Param<f64> = Param::real("bias-factor", [0.0, 16.0], 2.0).help(
    "Depth bias that grows with a surface's slope: too little gives acne, too much leaks light",
);
pub static BIAS_UNITS: Param<f64> = Param::real("bias-units", [0.0, 1000.0], 4.0)
    .help("Depth bias that is the same at any slope, counted in the depth buffer's smallest steps");

/// Light i's map is on this texture unit plus i.
const FIRST_UNIT: u32 = 2;

/// The framebuffer of light i's map, which has a depth texture and no colour.
#[doc(alias = "ConstructShadowTxtFBO")]
fn framebuffer(gl: &Gl, i: usize, size: UVec2) -> Result<Framebuffer> {
    let label = format!("shadow map {i}");
    let depth = Texture::storage_2d(gl, &format!("{label} depth"), gl::DEPTH_COMPONENT32, size, 1)?;
    // A lookup now compares a depth with the stored one, and gives 1 if it is no deeper, or else 0.
    depth.parameter(gl::TEXTURE_COMPARE_MODE, gl::COMPARE_REF_TO_TEXTURE);
    depth.parameter(gl::TEXTURE_COMPARE_FUNC, gl::LEQUAL);

    let mut framebuffer = Framebuffer::create(gl, &label)?;
    framebuffer.attach_texture(gl::DEPTH_ATTACHMENT, Rc::new(depth), 0);
    framebuffer.draw_buffers(&[]);
    framebuffer.check_status().inspect(Framebuffer::clear_depth)
}

/// The pass that fills one map with the depths of what `draw` draws.
fn draw_depths(
    frame: &Frame,
    name: &str,
    map: &Framebuffer,
    draw: impl FnOnce() -> Result<()>,
) -> Result<()> {
    let [factor, units] = [&BIAS_FACTOR, &BIAS_UNITS].map(|param| frame.settings.real(param));
    frame.pass(name, map, || {
        map.clear_depth();
        // A texel stores one depth for a piece of sloping surface. Without this bias, half of that
        // piece would lie just behind the stored depth, in its own shadow.
        let _bias = frame.gl.with_polygon_offset(factor, units);
        draw()
    })
}

/// The lights with their maps. It takes the place of the earlier chapters' `Lights`.
pub struct ShadowMaps {
    buffer: Buffer,
    /// One for each light. A map that has never been drawn has a single texel.
    pub maps: Vec<Framebuffer>,
    /// The scene that each map shows.
    shows: [Cache<SceneState>; MAX_LIGHTS],
}

impl ShadowMaps {
    pub fn new(gl: &Gl) -> Result<Self> {
        Ok(Self {
            buffer: Buffer::block(gl, "LSBlock", &LsBlock::zeroed())?,
            // Every sampler of the shader's array must have a depth texture, used or not.
            maps: (0..MAX_LIGHTS).map(|i| framebuffer(gl, i, UVec2::ONE)).collect::<Result<_>>()?,
            shows: std::array::from_fn(|_| Cache::new(Kept::AllPasses)),
        })
    }

    /// The shadow passes, for a scene within `radius` of the origin. `draw` draws all that casts a
    /// shadow from the viewpoint that it is given. A map that already shows these `casters` is kept.
    #[doc(alias = "DrawSceneToShadows")]
    pub fn render(
        &mut self,
        frame: &Frame,
        casters: SceneState,
        sources: &[LightSource],
        radius: f32,
        draw: impl Fn(&Viewpoint) -> Result<()>,
    ) -> Result<()> {
        ensure!(sources.len() <= MAX_LIGHTS, "there is room for {MAX_LIGHTS} lights");
        let size = UVec2::splat(frame.settings.int(&SIZE) as u32);
        let mut block = LsBlock { nls: sources.len() as u32, ..Zeroable::zeroed() };
        for (i, source) in sources.iter().enumerate() {
            block.ls[i].light = (&source.light).into();
            block.mask |= u32::from(source.is_on) << i;

            let casts = source.is_on && frame.settings.on(&SHADOWS);
            let Some(view) = source.map.filter(|view| casts || frame.wants(view)) else { continue };
            let Some(viewpoint) = light_viewpoint(source.light.position, radius) else { continue };
            block.ls[i].shadow_vpm = shadow_matrix(&viewpoint);
            block.shmask |= u32::from(casts) << i;

            let map = &mut self.maps[i];
            if map.size() != size {
                *map = framebuffer(frame.gl, i, size)?;
            }
            let pass = || draw_depths(frame, view.name, map, || draw(&viewpoint));
            self.shows[i].get(frame, casters.clone(), pass)?;
            let greys = DisplayMode::Grey { black: 0.0, white: 1.0 };
            frame.publish(view, || Ok(DebugTexture::new(map.depth()?, greys)))?;
        }

        // The later passes read the block and the maps.
        self.buffer.sub_data(0, &block);
        for (unit, map) in (FIRST_UNIT..).zip(&self.maps) {
            map.depth()?.bind_unit(unit);
        }
        Ok(())
    }
}

impl Shading for ShadowMaps {
    fn prepare(&self, _: &Frame, _: &mut Setup, _: &Object) -> Result<()> {
        self.buffer.bind_base(gl::UNIFORM_BUFFER, lights::BINDING);
        Ok(())
    }
}
