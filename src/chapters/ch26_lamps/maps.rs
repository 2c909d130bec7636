//! Lights with shadow maps: a flat map for one outside the scene, a cube map for one inside it.
//! See `shadow.glsl`.

use std::rc::Rc;

use anyhow::{Result, ensure};
use bytemuck::{Pod, Zeroable};
use glam::camera::rh::proj::opengl;
use glam::{Mat4, UVec3, Vec3, Vec4};

use super::room::contains;
use crate::chapters::ch22_shadows::light_view::{light_viewpoint, shadow_matrix};
use crate::chapters::ch22_shadows::lights::{LightSource, LsPar};
use crate::chapters::ch22_shadows::maps::{BIAS_FACTOR, BIAS_UNITS, SHADOWS, SIZE};
use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Buffer, Enum, Framebuffer, Gl, Texture};
use crate::lesson::{
    Action, Cache, DebugTexture, DisplayMode, Frame, Kept, Param, Settings, Setup, Stages, View,
};
use crate::scene::lights::MAX_LIGHTS;
use crate::scene::{Transforms, lights};

pub static CUBE_SIZE: Param<i32> = Param::integer("cube-size", [16, 1024], 1024)
    .help("The side of each face of a lamp's cube shadow map, in texels")
    .opening(768)
    .on_a_card(1024)
    .takes_memory();
pub static CUBE_BIAS: Param<f64> = Param::real("cube-bias", [1.0, 1.1], 1.00001)
    .help("The cube maps' depths are multiplied by this, so that surfaces do not shadow themselves")
    .opening(1.002);
pub static NORMAL_OFFSET: Param<f64> = Param::real("normal-offset", [0.0, 4.0], 0.0)
    .help("How far a point is lifted off its surface for the shadow test, in the map's texels")
    .opening(1.5);
pub static PCF: Param<bool> = Param::switch("pcf", false)
    .help(
        "Percentage-closer filtering: soften shadows' edges by blending four texels' shadow tests",
    )
    .opening(true)
    .keys(&[("P", Action::Cycle)]);

pub static FLAT_DEPTH: Stages =
    Stages::new("flat depth", &["ch22_shadows/depth.vert", "ch22_shadows/depth.frag"]);
pub static CUBE_DEPTH: Stages = Stages::new(
    "cube depth",
    &["ch26_lamps/cube.vert", "ch26_lamps/cube.geom", "ch26_lamps/cube.frag"],
);

/// Only the first four lights can have maps. Samplers of two types may not share a texture unit, so
/// light i has two: `FIRST_FLAT_UNIT` + i and `FIRST_CUBE_UNIT` + i. Units 12 to 15 stay free.
const MAX_MAPS: usize = 4;
const FIRST_FLAT_UNIT: u32 = 4;
const FIRST_CUBE_UNIT: u32 = 8;

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct LsBlock {
    pub nls: u32,
    pub mask: u32,
    pub shmask: u32,
    pub cshmask: u32,
    pub max_depth: f32,
    pub lightn: i32,
    padding: [u32; 2],
    pub ls: [LsPar; MAX_LIGHTS],
}

/// What casts the shadows.
pub struct Casters<'a> {
    /// The lowest and the highest corner of a box that holds them.
    pub bounds: [Vec3; 2],
    /// A number that changes whenever they do.
    pub revision: u64,
    /// Draws them, in world coordinates, with the program in use.
    pub draw: &'a dyn Fn(),
}

/// All that a map's texels depend on.
#[derive(PartialEq)]
struct MapInputs {
    position: Vec4,
    projection: Mat4,
    /// A flat map's polygon offset, or a cube map's factor and 0.
    bias: [f32; 2],
    revision: u64,
}

struct ShadowMap {
    target: Framebuffer,
    /// What the depth texture was last drawn from.
    contents: Cache<MapInputs>,
}

#[doc(alias = "LightBl")]
pub struct Lamps {
    buffer: Buffer,
    block: LsBlock,
    /// A map that is not in use has a single texel.
    flat: Vec<ShadowMap>,
    cubes: Vec<ShadowMap>,
}

impl Lamps {
    pub fn new(gl: &Gl) -> Result<Self> {
        let maps =
            |kind| (0..MAX_MAPS).map(|_| ShadowMap::new(gl, kind, 1)).collect::<Result<Vec<_>>>();
        Ok(Self {
            buffer: Buffer::block(gl, "LSBlock", &LsBlock::zeroed())?,
            block: LsBlock::zeroed(),
            flat: maps(gl::TEXTURE_2D)?,
            cubes: maps(gl::TEXTURE_CUBE_MAP)?,
        })
    }

    /// Takes this frame's lights, and draws those of their maps that are out of date.
    #[doc(alias = "DrawSceneToShadows")]
    pub fn render(
        &mut self,
        frame: &Frame,
        transforms: &Transforms,
        sources: &[LightSource],
        casters: &Casters,
    ) -> Result<()> {
        ensure!(sources.len() <= MAX_LIGHTS, "there is room for {MAX_LIGHTS} lights");
        let (nls, max_depth) = (sources.len() as u32, far_plane(sources, casters.bounds));
        self.block = LsBlock { nls, max_depth, ..Zeroable::zeroed() };
        for (i, source) in sources.iter().enumerate() {
            self.block.ls[i].light = (&source.light).into();
            self.block.mask |= u32::from(source.is_on) << i;
            let casts = source.is_on && frame.settings.on(&SHADOWS);
            let Some(view) = source.map.filter(|view| casts || frame.wants(view)) else { continue };
            ensure!(i < MAX_MAPS, "only the first {MAX_MAPS} lights can cast shadows");

            let position = source.light.position;
            if let Some(eye) = position_inside(position, casters.bounds) {
                self.block.cshmask |= u32::from(casts) << i;
                self.block.lightn = i as i32;
                let projection = cube_projection(max_depth);
                transforms.load_view(&Viewpoint { view: Mat4::IDENTITY, projection, eye });
                self.upload();
                self.cubes[i].refresh(frame, view, position, projection, casters)?;
            } else if let Some(viewpoint) = viewpoint_from_outside(position, casters.bounds) {
                self.block.shmask |= u32::from(casts) << i;
                self.block.ls[i].shadow_vpm = shadow_matrix(&viewpoint);
                transforms.load_view(&viewpoint);
                transforms.load_model(Mat4::IDENTITY);
                self.flat[i].refresh(frame, view, position, viewpoint.projection, casters)?;
            }
        }
        self.upload();
        Ok(())
    }

    fn upload(&self) {
        self.buffer.sub_data(0, &self.block);
        self.buffer.bind_base(gl::UNIFORM_BUFFER, lights::BINDING);
    }

    /// Binds the block and the maps for a program that includes `lighting.glsl`.
    pub fn bind(&self, settings: &Settings, setup: &mut Setup) -> Result<()> {
        self.buffer.bind_base(gl::UNIFORM_BUFFER, lights::BINDING);
        let compares = if settings.on(&PCF) { gl::COMPARE_REF_TO_TEXTURE } else { gl::NONE };
        let units = (FIRST_FLAT_UNIT..).zip(&self.flat).chain((FIRST_CUBE_UNIT..).zip(&self.cubes));
        for (unit, map) in units {
            map.target.depth()?.parameter(gl::TEXTURE_COMPARE_MODE, compares);
            map.target.depth()?.bind_unit(unit);
        }
        if settings.on(&PCF) {
            setup.define("PCF", 1);
        }
        setup.uniform("NormalOffset", settings.real(&NORMAL_OFFSET));
        Ok(())
    }
}

impl ShadowMap {
    /// A framebuffer with only a depth texture. A cube map is attached whole.
    #[doc(alias = "ConstructShadowTxtFBO")]
    fn new(gl: &Gl, kind: Enum, side: u32) -> Result<Self> {
        let (label, layers) =
            if kind == gl::TEXTURE_CUBE_MAP { ("cube shadow map", 6) } else { ("shadow map", 1) };
        let extent = UVec3::new(side, side, layers);
        let depths = Texture::storage(gl, label, kind, gl::DEPTH_COMPONENT32, extent, 1)?;
        let target = Framebuffer::attaching(gl, label, &[], Some(&Rc::new(depths)), 0)?;
        target.clear_depth();
        Ok(Self { target, contents: Cache::new(Kept::RarePasses) })
    }

    /// The pass that fills the map. It is skipped while the map's inputs stay the same.
    fn refresh(
        &mut self,
        frame: &Frame,
        view: &View,
        position: Vec4,
        projection: Mat4,
        casters: &Casters,
    ) -> Result<()> {
        let (settings, kind) = (frame.settings, self.target.depth()?.target());
        let is_cube = kind == gl::TEXTURE_CUBE_MAP;
        let polygon_offset = [settings.real(&BIAS_FACTOR), settings.real(&BIAS_UNITS)];
        let (stages, side, bias) = match is_cube {
            true => (&CUBE_DEPTH, settings.int(&CUBE_SIZE), [settings.real(&CUBE_BIAS), 0.0]),
            false => (&FLAT_DEPTH, settings.int(&SIZE), polygon_offset),
        };
        if self.target.size().x != side as u32 {
            *self = Self::new(frame.gl, kind, side as u32)?;
        }
        let inputs = MapInputs { position, projection, bias, revision: casters.revision };
        self.contents.get(frame, inputs, || {
            frame.pass(view.name, &self.target, || {
                self.target.clear_depth();
                // Polygon offset does not move a depth that a shader writes, as the cube's does.
                let _offset = (!is_cube).then(|| frame.gl.with_polygon_offset(bias[0], bias[1]));
                frame.use_program(frame.setup(stages).uniform("FCT", bias[0]))?;
                (casters.draw)();
                Ok(())
            })
        })?;
        let greys = DisplayMode::Grey { black: 0.0, white: if is_cube { 0.6 } else { 1.0 } };
        frame.publish(view, || Ok(DebugTexture::new(self.target.depth()?, greys)))
    }
}

/// Where a light stands, if that is within the bounds.
fn position_inside(position: Vec4, bounds: [Vec3; 2]) -> Option<Vec3> {
    let point = (position.w != 0.0).then(|| position.truncate() / position.w);
    point.filter(|&point| contains(bounds, point))
}

/// R, the cube maps' far plane: the furthest that a side of the bounds is from a light within them.
pub fn far_plane(sources: &[LightSource], bounds @ [low, high]: [Vec3; 2]) -> f32 {
    let points = sources.iter().filter_map(|source| position_inside(source.light.position, bounds));
    points.map(|point| (point - low).max(high - point).max_element()).fold(0.0, f32::max)
}

/// The right-angled frustum of one face of a cube map.
#[doc(alias = "SetupShadowTransformations")]
pub fn cube_projection(far: f32) -> Mat4 {
    let near = far / 100.0;
    opengl::frustum(-near, near, -near, near, near, far)
}

/// Chapter 22's view from a light, of the sphere round the bounds.
fn viewpoint_from_outside(position: Vec4, [low, high]: [Vec3; 2]) -> Option<Viewpoint> {
    let centre = low.midpoint(high);
    let relative = position - position.w * centre.extend(0.0);
    Some(light_viewpoint(relative, centre.distance(high))?.moved_by(centre))
}
