//! Shadow maps: the scene's depth as each light sees it. See `shadow.glsl`.

use anyhow::{Result, ensure};
use bytemuck::{Pod, Zeroable};
use glam::{Mat4, UVec2, Vec4};

use super::light_view::{light_viewpoint, shadow_matrix};
use crate::chapters::ch15_teapot::lights::{self, MAX_LIGHTS};
use crate::chapters::ch15_teapot::surface::{Shading, Surface};
use crate::geometry::{camera::Viewpoint, light::Light};
use crate::gl::{self, Buffer, Enum, Framebuffer, Gl};
use crate::lesson::{
    Action, Constructed, DebugTexture, DisplayMode, Frame, Literal, Memo, Param, SceneState, Setup,
    View,
};

pub static SHADOWS: Param =
    Param::switch("shadows", true, "Cast shadows").keys(&[("U", Action::Cycle)]);
pub static SIZE: Param =
    Param::integer("shadow-size", [16, 2048], 1024, "The side of a shadow map, in texels")
        .on_a_card(2048.0);
pub static BIAS_FACTOR: Param = Param::real(
    "bias-factor",
    [0.0, 16.0],
    2.0,
    "Polygon offset: how far a map's depths move with the slope",
);
pub static BIAS_UNITS: Param = Param::real(
    "bias-units",
    [0.0, 1000.0],
    4.0,
    "Polygon offset: how many smallest steps of depth are added",
);

/// Light i's map is on this texture unit plus i.
const FIRST_UNIT: u32 = 2;

/// A light, and the view that shows its map if it casts shadows.
#[derive(Clone, Copy)]
pub struct Source {
    pub light: Light,
    pub is_on: bool,
    pub map: Option<&'static View>,
}

/// Chapter 15's `LSPar`, with the matrix into the light's map.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct LsPar {
    pub light: lights::LsPar,
    pub shadow_vpm: Mat4,
}

impl Literal for LsPar {
    fn literal(self) -> String {
        let lights::LsPar { position, ambient, direct, attenuation } = self.light;
        let vectors = [ambient, direct, attenuation].map(|vector| vector.truncate().literal());
        let fields = [position.literal()].into_iter().chain(vectors);
        Constructed::new("LSPar", fields.chain([self.shadow_vpm.literal()])).literal()
    }
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct LsBlock {
    pub nls: u32,
    pub mask: u32,
    pub shmask: u32,
    padding: u32,
    pub ls: [LsPar; MAX_LIGHTS],
}

/// The lights with their maps. It takes the place of chapter 15's `Lights`.
pub struct ShadowMaps {
    buffer: Buffer,
    block: LsBlock,
    /// One for each light. A map that is not in use has a single texel.
    pub maps: Vec<Framebuffer>,
    /// What each map shows.
    memos: [Memo<SceneState>; MAX_LIGHTS],
    colour: Option<Enum>,
}

impl ShadowMaps {
    pub fn new(gl: &Gl) -> Result<Self> {
        Self::with_colour(gl, None)
    }

    /// Maps that may each have a colour texture of this format too, which a pass clears to 1.
    pub fn with_colour(gl: &Gl, colour: Option<Enum>) -> Result<Self> {
        // Every sampler of the shader's array gets a depth texture, used or not.
        let maps =
            (0..MAX_LIGHTS).map(|i| allocate(gl, i, UVec2::ONE, colour)).collect::<Result<_>>()?;
        Ok(Self {
            buffer: Buffer::new(gl, "LSBlock", &[LsBlock::zeroed()])?,
            block: LsBlock::zeroed(),
            maps,
            memos: Default::default(),
            colour,
        })
    }

    /// The shadow passes, for a scene within `radius` of the origin. `draw` draws all that casts a
    /// shadow from the viewpoint it is given. A map that shows this `state` already is kept.
    /// Afterwards the maps are bound.
    #[doc(alias = "DrawSceneToShadows")]
    pub fn render(
        &mut self,
        frame: &Frame,
        state: SceneState,
        sources: &[Source],
        radius: f32,
        draw: impl Fn(&Viewpoint) -> Result<()>,
    ) -> Result<()> {
        ensure!(sources.len() <= MAX_LIGHTS, "there is room for {MAX_LIGHTS} lights");
        let mut block = LsBlock { nls: sources.len() as u32, ..Zeroable::zeroed() };
        for (i, source) in sources.iter().enumerate() {
            block.ls[i].light = (&source.light).into();
            block.mask |= u32::from(source.is_on) << i;
            let Some((view, viewpoint)) =
                source.map.zip(light_viewpoint(source.light.position, radius))
            else {
                continue;
            };
            let casts = source.is_on && frame.settings.on(&SHADOWS);
            if casts || frame.wants(view) {
                self.render_map(frame, state.clone(), i, view, || draw(&viewpoint))?;
                block.ls[i].shadow_vpm = shadow_matrix(&viewpoint);
                block.shmask |= u32::from(casts) << i;
            }
        }
        self.block = block;
        self.buffer.sub_data(0, &block);
        for (unit, map) in (FIRST_UNIT..).zip(&self.maps) {
            map.depth()?.bind_unit(unit);
        }
        Ok(())
    }

    /// Clears the colour of light i's map, which its next pass must then draw again.
    pub fn erase_colour(&mut self, i: usize) {
        self.maps[i].clear_colour(Vec4::ONE);
        self.memos[i].forget();
    }

    fn render_map(
        &mut self,
        frame: &Frame,
        state: SceneState,
        i: usize,
        view: &View,
        draw: impl FnOnce() -> Result<()>,
    ) -> Result<()> {
        let settings = frame.settings;
        let size = UVec2::splat(settings.int(&SIZE) as u32);
        if self.maps[i].size() != size {
            self.maps[i] = allocate(frame.gl, i, size, self.colour)?;
        }
        let map = &self.maps[i];
        let pass = || {
            frame.pass(view.name, map, || {
                clear(map);
                // Without this bias, half of each lit texel's surface lies just behind the stored depth.
                let _bias = frame
                    .gl
                    .with_polygon_offset(settings.real(&BIAS_FACTOR), settings.real(&BIAS_UNITS));
                draw()
            })
        };
        self.memos[i].refresh(frame, state, pass)?;
        frame.publish(view, || {
            Ok(DebugTexture::new(map.depth()?, DisplayMode::Grey { black: 0.0, white: 1.0 }))
        })
    }
}

impl Shading for ShadowMaps {
    fn prepare(&self, frame: &Frame, setup: &mut Setup, _: &Surface) -> Result<()> {
        self.buffer.bind_base(gl::UNIFORM_BUFFER, lights::BINDING);
        let LsBlock { nls, mask, shmask, .. } = self.block;
        setup.fix("light.nls", nls).fix("light.mask", mask).fix("light.shmask", shmask);
        if frame.settings.is_lighting_steady() {
            let lights = self.block.ls[..nls as usize].iter().map(|light| light.literal());
            setup.fix("light.ls", Constructed::new("LSPar[]", lights));
        }
        Ok(())
    }
}

fn clear(map: &Framebuffer) {
    map.clear_depth();
    if map.colour().is_ok() {
        map.clear_colour(Vec4::ONE);
    }
}

/// A framebuffer whose depth texture answers a lookup with a comparison.
#[doc(alias = "ConstructShadowTxtFBO")]
fn allocate(gl: &Gl, i: usize, size: UVec2, colour: Option<Enum>) -> Result<Framebuffer> {
    let map = Framebuffer::new(
        gl,
        &format!("shadow map {i}"),
        size,
        1,
        colour,
        Some(gl::DEPTH_COMPONENT32),
    )?;
    clear(&map);
    map.depth()?.parameter(gl::TEXTURE_COMPARE_MODE, gl::COMPARE_REF_TO_TEXTURE);
    map.depth()?.parameter(gl::TEXTURE_COMPARE_FUNC, gl::LEQUAL);
    Ok(map)
}
