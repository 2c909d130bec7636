//! All the state that a program can set, with its first values, and the simplest calls that set it.

use std::rc::Rc;

use anyhow::{Context, Result, bail, ensure};
use bytemuck::{Pod, Zeroable};
use glam::{Mat4, Vec2, Vec3, Vec4};

use super::pixels::Palette;
use super::vertex::Vertex;
use crate::gl::legacy::*;

pub const LIGHTS: [Enum; 8] = [LIGHT0, LIGHT1, LIGHT2, LIGHT3, LIGHT4, LIGHT5, LIGHT6, LIGHT7];
pub const CLIP_PLANES: [Enum; 6] =
    [CLIP_PLANE0, CLIP_PLANE1, CLIP_PLANE2, CLIP_PLANE3, CLIP_PLANE4, CLIP_PLANE5];
pub const GENERATORS: [Enum; 4] = [TEXTURE_GEN_S, TEXTURE_GEN_T, TEXTURE_GEN_R, TEXTURE_GEN_Q];
pub const TEXTURE_TARGETS: [Enum; 2] = [TEXTURE_1D, TEXTURE_2D];
/// In this order, an index has one bit each for less, equal and greater.
pub const COMPARISONS: [Enum; 8] = [NEVER, LESS, EQUAL, LEQUAL, GREATER, NOTEQUAL, GEQUAL, ALWAYS];
/// The comparison `GL_ALWAYS`, with any reference.
pub const NO_ALPHA_TEST: (i32, f32) = (0b111, 0.0);
pub const FOG_MODES: [Enum; 3] = [EXP, EXP2, LINEAR];
const HINTS: [Enum; 5] = [
    PERSPECTIVE_CORRECTION_HINT,
    POINT_SMOOTH_HINT,
    LINE_SMOOTH_HINT,
    POLYGON_SMOOTH_HINT,
    FOG_HINT,
];

/// See `block.glsl` for this and the material.
#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Light {
    pub ambient: Vec4,
    pub diffuse: Vec4,
    pub specular: Vec4,
    pub position: Vec4,
    pub spot: Vec4,
    pub attenuation: Vec4,
}

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct Material {
    pub ambient: Vec4,
    pub diffuse: Vec4,
    pub specular: Vec4,
    pub emission: Vec4,
    pub shininess: Vec4,
}

/// Declares a struct and its `Default` together, so that a field stands beside its first value.
macro_rules! state {
    ($name:ident; $($(#[$doc:meta])* $field:ident: $type:ty = $first:expr,)*) => {
        #[derive(Clone)]
        pub struct $name { $($(#[$doc])* pub $field: $type,)* }

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: $first,)* }
            }
        }
    };
}

state! {
    Texturing;
    /// For the 1D and the 2D texture: the two filters, and the wrapping in s and in t.
    parameters: [[Enum; 4]; 2] = [[NEAREST_MIPMAP_LINEAR, LINEAR, REPEAT, REPEAT]; 2],
    border_colours: [Vec4; 2] = [Vec4::ZERO; 2],
    /// Numbered as in `fixed.frag`: 1 is `GL_MODULATE`.
    environment: i32 = 1,
    colour: Vec4 = Vec4::ZERO,
    /// For s, t, r and q, numbered as in `fixed.vert`: 2 is `GL_EYE_LINEAR`.
    generation: Vec4 = Vec4::splat(2.0),
    object_planes: [Vec4; 4] = [Vec4::X, Vec4::Y, Vec4::ZERO, Vec4::ZERO],
    eye_planes: [Vec4; 4] = [Vec4::X, Vec4::Y, Vec4::ZERO, Vec4::ZERO],
}

state! {
    State;
    /// The attributes that the next vertex will capture.
    current: Vertex = Vertex::default(),
    /// The latest call of each kind that sets state which the core profile still has.
    core_calls: Vec<Call> = Vec::new(),
    enabled: Vec<Enum> = vec![DITHER],
    /// Whether the window holds colour indices.
    is_indexed: bool = false,
    /// The topics whose hint is `GL_FASTEST`.
    fastest_hints: Vec<Enum> = Vec::new(),
    /// The tops of the modelview, projection and texture stacks.
    matrices: [Mat4; 3] = [Mat4::IDENTITY; 3],
    /// Which of those stacks the matrix calls change.
    matrix_mode: usize = 0,
    clip_planes: [Vec4; 6] = [Vec4::ZERO; 6],
    viewport: Vec4 = Vec4::ZERO,
    depth_range: [f64; 2] = [0.0, 1.0],
    stencil_mask: u32 = !0,
    is_flat: bool = false,
    front_face: Enum = CCW,
    culled_face: Enum = BACK,
    /// For the front and the back, as are the materials.
    polygon_modes: [Enum; 2] = [FILL; 2],
    point_size: f32 = 1.0,
    line_width: f32 = 1.0,
    line_stipple: (i32, u16) = (1, u16::MAX),
    stipple_rows: [u32; 32] = [u32::MAX; 32],
    lights: [Light; 8] = LIGHTS.map(|name| {
        let colour = if name == LIGHT0 { Vec4::ONE } else { Vec4::W };
        Light {
            ambient: Vec4::W,
            diffuse: colour,
            specular: colour,
            position: Vec4::Z,
            spot: Vec3::NEG_Z.extend(180.0),
            attenuation: Vec4::X,
        }
    }),
    materials: [Material; 2] = [Material {
        ambient: Vec3::splat(0.2).extend(1.0),
        diffuse: Vec3::splat(0.8).extend(1.0),
        specular: Vec4::W,
        emission: Vec4::W,
        shininess: Vec4::ZERO,
    }; 2],
    scene_ambient: Vec4 = Vec3::splat(0.2).extend(1.0),
    has_local_viewer: bool = false,
    is_two_sided: bool = false,
    /// Numbered as in `fog.glsl`.
    fog_mode: i32 = 1,
    /// Density, start and end.
    fog: Vec3 = Vec3::new(1.0, 0.0, 1.0),
    fog_colour: Vec4 = Vec4::ZERO,
    /// An index into the comparisons, and the reference.
    alpha_test: (i32, f32) = NO_ALPHA_TEST,
    texturing: Texturing = Texturing::default(),
    /// In the window, with the depth in device coordinates. A clipped position is none.
    raster_position: Option<Vec3> = Some(Vec3::NEG_Z),
    raster_colour: Vec4 = Vec4::ONE,
    /// Rows in memory start at multiples of so many bytes.
    pack_alignment: usize = 4,
    unpack_alignment: usize = 4,
    palette: Rc<Palette> = Rc::default(),
    draw_buffers: &'static [ColourBuffer] = &[ColourBuffer::Front],
    read_buffer: ColourBuffer = ColourBuffer::Front,
    index_mask: u8 = u8::MAX,
    /// Steps, start and end: of the curve's grid, and of the patch's along u and v.
    grids: [(i32, f32, f32); 3] = [(1, 0.0, 1.0); 3],
    list_base: u32 = 0,
}

pub fn index_in(names: &[Enum], name: Enum) -> Result<usize> {
    names.iter().position(|&known| known == name).context(INVALID_ENUM)
}

fn sides(face: Enum) -> Result<std::ops::Range<usize>> {
    Ok([0..1, 1..2, 0..2][index_in(&[FRONT, BACK, FRONT_AND_BACK], face)?].clone())
}

fn set_member(set: &mut Vec<Enum>, name: Enum, is_member: bool) {
    set.retain(|&member| member != name);
    set.extend(is_member.then_some(name));
}

impl State {
    pub fn is_enabled(&self, capability: Enum) -> bool {
        self.enabled.contains(&capability)
    }

    pub fn to_clip(&self, position: Vec4) -> Vec4 {
        self.matrices[1] * (self.matrices[0] * position)
    }

    pub fn to_window(&self, clip: Vec4) -> Vec2 {
        let [x, y, width, height] = self.viewport.to_array();
        let device = Vec2::new(clip.x, clip.y) / clip.w.max(1e-6);
        Vec2::new(x, y) + (device + 1.0) / 2.0 * Vec2::new(width, height)
    }

    /// Planes, like lights, go into eye space by the modelview matrix of the moment they are set.
    pub fn plane_in_eye_space(&self, plane: Vec4) -> Vec4 {
        self.matrices[0].inverse().transpose() * plane
    }

    /// A test that is off lets everything pass.
    pub fn alpha_test_in_force(&self) -> (i32, f32) {
        if self.is_enabled(ALPHA_TEST) { self.alpha_test } else { NO_ALPHA_TEST }
    }

    pub(super) fn switch(&mut self, capability: Enum, is_on: bool) {
        set_member(&mut self.enabled, capability, is_on);
    }

    /// Returns whether the call is one that sets this state.
    pub(super) fn set(&mut self, call: &Call) -> Result<bool> {
        match *call {
            Enable(name) => self.switch(name, true),
            Disable(name) => self.switch(name, false),
            Hint(topic, mode @ (FASTEST | NICEST | DONT_CARE)) if HINTS.contains(&topic) => {
                set_member(&mut self.fastest_hints, topic, mode == FASTEST);
            }
            Viewport(x, y, width, height) => {
                self.viewport = [x, y, width, height].map(|n| n as f32).into()
            }
            DepthRange(near, far) => self.depth_range = [near, far],
            StencilMask(mask) => self.stencil_mask = mask,
            ClipPlane(name, plane) => {
                let plane = self.plane_in_eye_space(plane.map(|n| n as f32).into());
                self.clip_planes[index_in(&CLIP_PLANES, name)?] = plane;
            }
            ShadeModel(model) => self.is_flat = index_in(&[SMOOTH, FLAT], model)? == 1,
            FrontFace(winding) => self.front_face = winding,
            CullFace(face) => self.culled_face = face,
            PolygonMode(face, mode @ (POINT | LINE | FILL)) => {
                self.polygon_modes[sides(face)?].fill(mode)
            }
            PointSize(pixels) | LineWidth(pixels) if pixels <= 0.0 => bail!(INVALID_VALUE),
            PointSize(pixels) => self.point_size = pixels,
            LineWidth(pixels) => self.line_width = pixels,
            LineStipple(factor, pattern) => self.line_stipple = (factor.clamp(1, 256), pattern),
            PolygonStipple(ref mask) => {
                ensure!(mask.len() == 128, "the mask needs 128 bytes");
                let rows = mask.as_chunks().0;
                self.stipple_rows = std::array::from_fn(|y| u32::from_be_bytes(rows[y]));
            }
            Lightfv(light, name, value) => return self.set_light(light, name, value.into()),
            Lightf(light, name, value) => return self.set_light(light, name, Vec4::splat(value)),
            LightModelfv(LIGHT_MODEL_AMBIENT, colour) => self.scene_ambient = colour.into(),
            LightModeli(LIGHT_MODEL_LOCAL_VIEWER, value) => self.has_local_viewer = value != 0,
            LightModeli(LIGHT_MODEL_TWO_SIDE, value) => self.is_two_sided = value != 0,
            Fogi(FOG_MODE, mode) => self.fog_mode = 1 + index_in(&FOG_MODES, mode)? as i32,
            Fogf(FOG_DENSITY, ..0.0) => bail!(INVALID_VALUE),
            Fogf(name, value) => {
                self.fog[index_in(&[FOG_DENSITY, FOG_START, FOG_END], name)?] = value
            }
            Fogfv(FOG_COLOR, colour) => self.fog_colour = colour.into(),
            AlphaFunc(comparison, reference) => {
                self.alpha_test = (index_in(&COMPARISONS, comparison)? as i32, reference);
            }
            ListBase(base) => self.list_base = base,
            PixelStorei(PACK_ALIGNMENT, n @ (1 | 2 | 4 | 8)) => self.pack_alignment = n as usize,
            PixelStorei(UNPACK_ALIGNMENT, n @ (1 | 2 | 4 | 8)) => {
                self.unpack_alignment = n as usize
            }
            PixelStorei(PACK_ALIGNMENT | UNPACK_ALIGNMENT, _) => bail!(INVALID_VALUE),
            _ => return Ok(false),
        }
        Ok(true)
    }

    fn set_light(&mut self, light: Enum, name: Enum, value: Vec4) -> Result<bool> {
        let (light, modelview) = (&mut self.lights[index_in(&LIGHTS, light)?], self.matrices[0]);
        match name {
            AMBIENT => light.ambient = value,
            DIFFUSE => light.diffuse = value,
            SPECULAR => light.specular = value,
            POSITION => light.position = modelview * value,
            SPOT_DIRECTION => light.spot = (modelview * value.with_w(0.0)).with_w(light.spot.w),
            SPOT_CUTOFF => {
                ensure!((0.0..=90.0).contains(&value.x) || value.x == 180.0, INVALID_VALUE);
                light.spot.w = value.x;
            }
            CONSTANT_ATTENUATION | LINEAR_ATTENUATION | QUADRATIC_ATTENUATION if value.x < 0.0 => {
                bail!(INVALID_VALUE)
            }
            SPOT_EXPONENT if !(0.0..=128.0).contains(&value.x) => bail!(INVALID_VALUE),
            CONSTANT_ATTENUATION => light.attenuation.x = value.x,
            LINEAR_ATTENUATION => light.attenuation.y = value.x,
            QUADRATIC_ATTENUATION => light.attenuation.z = value.x,
            SPOT_EXPONENT => light.attenuation.w = value.x,
            _ => return Ok(false),
        }
        Ok(true)
    }

    pub(super) fn set_material(&mut self, face: Enum, name: Enum, value: Vec4) -> Result<()> {
        ensure!(name != SHININESS || (0.0..=128.0).contains(&value.x), INVALID_VALUE);
        for material in &mut self.materials[sides(face)?] {
            match name {
                AMBIENT => material.ambient = value,
                DIFFUSE => material.diffuse = value,
                AMBIENT_AND_DIFFUSE => (material.ambient, material.diffuse) = (value, value),
                SPECULAR => material.specular = value,
                EMISSION => material.emission = value,
                SHININESS => material.shininess = value,
                _ => bail!(INVALID_ENUM),
            }
        }
        Ok(())
    }
}
