//! Texture objects and sampler objects. Texel (0, 0) is at the bottom left.

use anyhow::{Result, ensure};
use bytemuck::Pod;
use glam::{UVec2, UVec3, Vec4};

use super::calls::Data;
use super::object::Object;
use super::state::Guard;
use super::{Enum, Gl, Limit};

pub struct Texture {
    pub(super) object: Object<glow::NativeTexture>,
    pub(super) target: Enum,
    pub(super) format: Enum,
    /// Width, height and layers.
    pub(super) extent: UVec3,
    pub(super) levels: u32,
}

/// A type that holds one texel in memory, and what OpenGL calls its layout.
pub trait Texel: Pod {
    const FORMAT: Enum;
    const KIND: Enum;
}

macro_rules! texels {
    ($($type:ty: $format:ident $kind:ident,)*) => {$(
        impl Texel for $type {
            const FORMAT: Enum = super::$format;
            const KIND: Enum = super::$kind;
        }
    )*};
}

// Each is a multiple of 4 bytes, so the default row alignment suits them all.
texels! {
    [u8; 4]: RGBA UNSIGNED_BYTE,
    Vec4: RGBA FLOAT,
    f32: RED FLOAT,
    i32: RED_INTEGER INT,
    u32: RED_INTEGER UNSIGNED_INT,
}

impl PartialEq for Texture {
    fn eq(&self, other: &Self) -> bool {
        std::ptr::eq(self, other)
    }
}

impl Texture {
    /// `glTextureStorage…`, with linear filtering and clamped to the edge. The texels are
    /// undefined until something writes them. `extent.z` counts layers: 6 for a cube map.
    pub fn storage(
        gl: &Gl,
        label: &str,
        target: Enum,
        format: Enum,
        extent: UVec3,
        levels: u32,
    ) -> Result<Self> {
        let texture = Self::create(gl, label, target, format, extent, levels)?;
        texture.object.reserve_memory(texture.bytes())?;
        let (object, [width, height, layers]) = (&texture.object, extent.to_array());
        match target {
            super::TEXTURE_1D => gl.texture_storage_1d(object, levels, format, width),
            super::TEXTURE_2D_ARRAY => {
                gl.texture_storage_3d(object, levels, format, width, height, layers)
            }
            _ => gl.texture_storage_2d(object, levels, format, width, height),
        }
        texture.check_storage()?;
        // Integers cannot be filtered, and a texture that asks for it is incomplete.
        let filter = if texture.is_integer() { super::NEAREST } else { super::LINEAR };
        texture.parameter(super::TEXTURE_MIN_FILTER, filter);
        texture.parameter(super::TEXTURE_MAG_FILTER, filter);
        texture.parameter(super::TEXTURE_WRAP_S, super::CLAMP_TO_EDGE);
        texture.parameter(super::TEXTURE_WRAP_T, super::CLAMP_TO_EDGE);
        Ok(texture)
    }

    pub fn storage_2d(
        gl: &Gl,
        label: &str,
        format: Enum,
        size: UVec2,
        levels: u32,
    ) -> Result<Self> {
        Self::storage(gl, label, super::TEXTURE_2D, format, size.extend(1), levels)
    }

    /// `glTextureStorage2DMultisample`, or an ordinary texture if `samples` is 1.
    pub fn multisample(
        gl: &Gl,
        label: &str,
        format: Enum,
        size: UVec2,
        samples: u32,
    ) -> Result<Self> {
        if samples == 1 {
            return Self::storage_2d(gl, label, format, size, 1);
        }
        let texture =
            Self::create(gl, label, super::TEXTURE_2D_MULTISAMPLE, format, size.extend(1), 1)?;
        texture.object.reserve_memory(u64::from(samples) * texture.bytes())?;
        gl.texture_storage_2d_multisample(&texture.object, samples, format, size.x, size.y, true);
        texture.check_storage()?;
        Ok(texture)
    }

    /// The object with no storage yet.
    pub(super) fn create(
        gl: &Gl,
        label: &str,
        target: Enum,
        format: Enum,
        extent: UVec3,
        levels: u32,
    ) -> Result<Self> {
        ensure!(extent.min_element() > 0, "{label} would have no texels");
        let limit = match target {
            super::TEXTURE_CUBE_MAP => Limit::CUBE_MAP_SIZE,
            super::TEXTURE_RECTANGLE => Limit::RECTANGLE_SIZE,
            _ => Limit::TEXTURE_SIZE,
        };
        gl.driver().require(limit, extent.x.max(extent.y).into(), label)?;
        gl.driver().require(Limit::ARRAY_LAYERS, extent.z.into(), label)?;
        let object = Object::new(gl, label, gl.create_named_texture(target))?;
        Ok(Self { object, target, format, extent, levels })
    }

    /// Allocation is where a driver runs out of memory, and nothing may use the texture then.
    fn check_storage(&self) -> Result<()> {
        let (label, size) = (&self.object.label, self.size());
        let checked = self.object.gl.check();
        checked.map_err(|e| e.context(format!("cannot allocate {label}, {}x{}", size.x, size.y)))
    }

    /// About how much memory it takes with one sample a texel. A driver may add padding.
    fn bytes(&self) -> u64 {
        let texel = match self.format {
            super::RGBA32F => 16,
            super::RGBA16F | super::RG32F => 8,
            super::R8I => 1,
            _ => 4,
        };
        let texels =
            (0..self.levels).map(|level| self.level_size(level).as_u64vec2().element_product());
        texel * u64::from(self.layers()) * texels.sum::<u64>()
    }

    pub fn size(&self) -> UVec2 {
        self.extent.truncate()
    }

    pub fn layers(&self) -> u32 {
        self.extent.z
    }

    pub fn levels(&self) -> u32 {
        self.levels
    }

    pub fn level_size(&self, level: u32) -> UVec2 {
        (self.size() >> level).max(UVec2::ONE)
    }

    pub fn target(&self) -> Enum {
        self.target
    }

    pub fn is_depth(&self) -> bool {
        self.format.name.starts_with("DEPTH")
    }

    fn is_integer(&self) -> bool {
        self.format.name.ends_with('I')
    }

    /// `glTextureParameteri`.
    pub fn parameter(&self, name: Enum, value: Enum) {
        self.object.gl.texture_parameter_i32(&self.object, name, value);
    }

    /// `glTextureSubImage…` into one level, bottom row first. `at.z` is the layer.
    pub fn sub_image<T: Texel>(&self, level: u32, at: UVec3, size: UVec2, texels: &[T]) {
        assert_eq!(texels.len(), size.x as usize * size.y as usize);
        let (gl, object, data) =
            (&self.object.gl, &self.object, Data(bytemuck::cast_slice(texels)));
        let ([x, y, z], [w, h], format, kind) =
            (at.to_array(), size.to_array(), T::FORMAT, T::KIND);
        match self.target {
            super::TEXTURE_1D => gl.texture_sub_image_1d(object, level, x, w, format, kind, data),
            super::TEXTURE_CUBE_MAP => self.face_sub_image(level, at, size, [format, kind], data),
            super::TEXTURE_2D_ARRAY => {
                gl.texture_sub_image_3d(object, level, x, y, z, w, h, 1, format, kind, data)
            }
            _ => gl.texture_sub_image_2d(object, level, x, y, w, h, format, kind, data),
        }
    }

    /// The same into level 0, from RGBA bytes.
    pub fn sub_image_2d(&self, at: UVec2, size: UVec2, rgba: &[u8]) {
        self.sub_image::<[u8; 4]>(0, at.extend(0), size, bytemuck::cast_slice(rgba));
    }

    /// `glCopyImageSubData` of one layer of one level into a new 2D texture.
    pub fn copy_of(&self, level: u32, layer: u32) -> Result<Self> {
        let (gl, size) = (&self.object.gl, self.level_size(level));
        let copy =
            Self::storage_2d(gl, &format!("copy of {}", self.object.label), self.format, size, 1)?;
        let (from, kind, to, [w, h]) = (&self.object, self.target, &copy.object, size.to_array());
        gl.copy_image_sub_data(
            from,
            kind,
            level,
            0,
            0,
            layer,
            to,
            copy.target,
            0,
            0,
            0,
            0,
            w,
            h,
            1,
        );
        Ok(copy)
    }

    /// `glGenerateTextureMipmap`.
    pub fn generate_mipmap(&self) {
        self.object.gl.generate_texture_mipmap(&self.object);
    }

    /// `glBindTextureUnit`: shaders see the texture as the sampler with `layout(binding = unit)`.
    pub fn bind_unit(&self, unit: u32) {
        match self.target {
            super::TEXTURE_CUBE_MAP => self.on_unit(unit, |_| {}),
            _ => self.object.gl.bind_texture_unit(unit, &self.object),
        }
    }

    /// `glBindImageTexture` of one level with all its layers, for `imageLoad` and `imageStore`.
    pub fn bind_image(&self, unit: u32, level: u32, access: Enum) {
        self.object.gl.bind_image_texture(unit, &self.object, level, true, 0, access, self.format);
    }

    /// A rectangle of one level, bottom row first. `at.z` is the layer. Waits for the GPU.
    pub fn read<T: Texel>(&self, level: u32, at: UVec3, size: UVec2) -> Vec<T> {
        self.get_sub_image(level, at, size, T::FORMAT, T::KIND)
    }

    /// The same as floats, whatever the format. A depth or an integer comes in all four channels.
    pub fn read_layer_floats(&self, level: u32, at: UVec3, size: UVec2) -> Vec<Vec4> {
        if self.is_depth() {
            let depths = self.get_sub_image(level, at, size, super::DEPTH_COMPONENT, super::FLOAT);
            depths.into_iter().map(Vec4::splat).collect()
        } else if self.is_integer() {
            self.read::<i32>(level, at, size).into_iter().map(|n| Vec4::splat(n as f32)).collect()
        } else {
            self.read(level, at, size)
        }
    }

    /// The same from the first layer.
    pub fn read_floats(&self, level: u32, at: UVec2, size: UVec2) -> Vec<Vec4> {
        self.read_layer_floats(level, at.extend(0), size)
    }

    /// `glGetTextureSubImage`, in bands of rows whose byte count fits the call's 32-bit size.
    fn get_sub_image<T: Pod>(
        &self,
        level: u32,
        at: UVec3,
        size: UVec2,
        format: Enum,
        kind: Enum,
    ) -> Vec<T> {
        const BAND: u32 = 2048;
        if self.target == super::TEXTURE_CUBE_MAP {
            return self.get_face_sub_image(level, at, size, [format, kind]);
        }
        let (gl, object, x, z, w) = (&self.object.gl, &self.object, at.x, at.z, size.x);
        let mut texels = vec![T::zeroed(); size.x as usize * size.y as usize];
        let bands = texels.chunks_mut(size.x as usize * BAND as usize);
        for (y, band) in (at.y..).step_by(BAND as usize).zip(bands) {
            let rows = band.len() as u32 / size.x;
            let bytes: &mut [u8] = bytemuck::cast_slice_mut(band);
            let length = bytes.len() as u32;
            gl.get_texture_sub_image(
                object, level, x, y, z, w, rows, 1, format, kind, length, bytes,
            );
        }
        texels
    }
}

/// Sampling parameters that override a texture's own, on the unit where they are bound.
pub struct Sampler(pub(super) Object<glow::NativeSampler>);

impl Sampler {
    /// `glSamplerParameteri` for each name and value.
    pub fn new(gl: &Gl, label: &str, parameters: &[(Enum, Enum)]) -> Result<Self> {
        let sampler = Object::unlabelled(gl, label, gl.create_sampler())?;
        for &(name, value) in parameters {
            gl.sampler_parameter_i32(&sampler, name, value);
        }
        sampler.attach_label();
        Ok(Self(sampler))
    }

    /// `glSamplerParameterfv`: the colour that `GL_CLAMP_TO_BORDER` finds outside a texture.
    pub fn border_colour(&self, colour: Vec4) {
        let name = super::TEXTURE_BORDER_COLOR;
        self.0.gl.sampler_parameter_f32_slice(&self.0, name, &colour.to_array());
    }

    /// `glBindSampler`, until the guard is dropped.
    pub fn bind(&self, unit: u32) -> Guard<impl FnMut()> {
        self.0.gl.bind_sampler(unit, Some(&self.0));
        Guard(move || self.0.gl.bind_sampler(unit, None))
    }
}
