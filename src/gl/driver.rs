//! The driver's name and its limits.

use anyhow::{Result, ensure};
use glow::HasContext;

/// One of the driver's `GL_MAX_…` values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Limit {
    pub name: &'static str,
    query: u32,
}

macro_rules! limits {
    ($($ours:ident = $theirs:ident;)*) => {
        impl Limit {
            $(pub const $ours: Self =
                Self { name: concat!("GL_", stringify!($theirs)), query: glow::$theirs };)*
            pub const ALL: &[Self] = &[$(Self::$ours),*];
        }
    };
}

limits! {
    TEXTURE_SIZE = MAX_TEXTURE_SIZE;
    CUBE_MAP_SIZE = MAX_CUBE_MAP_TEXTURE_SIZE;
    RECTANGLE_SIZE = MAX_RECTANGLE_TEXTURE_SIZE;
    ARRAY_LAYERS = MAX_ARRAY_TEXTURE_LAYERS;
    FRAGMENT_TEXTURE_UNITS = MAX_TEXTURE_IMAGE_UNITS;
    GEOMETRY_STORAGE_BLOCKS = MAX_GEOMETRY_SHADER_STORAGE_BLOCKS;
    COLOUR_SAMPLES = MAX_COLOR_TEXTURE_SAMPLES;
    DEPTH_SAMPLES = MAX_DEPTH_TEXTURE_SAMPLES;
    VERTEX_ATTRIBUTES = MAX_VERTEX_ATTRIBS;
    PATCH_VERTICES = MAX_PATCH_VERTICES;
    TESSELLATION_LEVEL = MAX_TESS_GEN_LEVEL;
    STORAGE_BLOCK_SIZE = MAX_SHADER_STORAGE_BLOCK_SIZE;
    VERTEX_STORAGE_BLOCKS = MAX_VERTEX_SHADER_STORAGE_BLOCKS;
    CONTROL_STORAGE_BLOCKS = MAX_TESS_CONTROL_SHADER_STORAGE_BLOCKS;
    EVALUATION_STORAGE_BLOCKS = MAX_TESS_EVALUATION_SHADER_STORAGE_BLOCKS;
}

#[derive(Clone)]
pub struct Driver {
    pub vendor: String,
    pub renderer: String,
    pub version: String,
    pub glsl_version: String,
    pub limits: Vec<(Limit, u64)>,
}

impl Driver {
    /// Asks the current context, and refuses one that is older than 4.5.
    pub(super) fn query(glow: &glow::Context) -> Result<Self> {
        // SAFETY: the context is current, and these queries write to no memory of ours.
        let text = |name: u32| unsafe { glow.get_parameter_string(name) };
        let number = |name: u32| unsafe { glow.get_parameter_i64(name) }.max(0).cast_unsigned();
        let (renderer, version) = (text(glow::RENDERER), text(glow::VERSION));
        let found = glow.version();
        ensure!(
            !found.is_embedded && (found.major, found.minor) >= (4, 5),
            TooOld { renderer, version }
        );
        Ok(Self {
            vendor: text(glow::VENDOR),
            renderer,
            version,
            glsl_version: text(glow::SHADING_LANGUAGE_VERSION),
            limits: Limit::ALL.iter().map(|&limit| (limit, number(limit.query))).collect(),
        })
    }

    pub fn limit(&self, limit: Limit) -> u64 {
        self.limits.iter().find(|(known, _)| *known == limit).map_or(0, |&(_, value)| value)
    }

    /// Fails, naming `user`, unless the limit is at least `needed`.
    pub fn require(&self, limit: Limit, needed: u64, user: &str) -> Result<()> {
        let (name, found) = (limit.name, self.limit(limit));
        ensure!(
            found >= needed,
            "{user} needs {name} of at least {needed}, and this driver has {found}"
        );
        Ok(())
    }

    /// The sample count to ask for when `wanted` would be ideal.
    pub fn samples(&self, wanted: u32) -> u32 {
        let most = self.limit(Limit::COLOUR_SAMPLES).min(self.limit(Limit::DEPTH_SAMPLES));
        u64::from(wanted).min(most).max(1) as u32
    }

    /// Whether the CPU does the drawing.
    pub fn is_software(&self) -> bool {
        let renderer = self.renderer.to_lowercase();
        ["llvmpipe", "softpipe", "swrast", "swiftshader", "basic render"]
            .iter()
            .any(|name| renderer.contains(name))
    }
}

/// The driver works, but stops short of OpenGL 4.5.
#[derive(Debug)]
pub struct TooOld {
    renderer: String,
    version: String,
}

impl std::error::Error for TooOld {}

impl std::fmt::Display for TooOld {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(
            f,
            "found OpenGL {} on {}, but the lessons need OpenGL 4.5\n\
             Update the graphics driver. On Linux, LIBGL_ALWAYS_SOFTWARE=1 selects Mesa's software \
             renderer, which has 4.5.\n\
             macOS stops at 4.1: use a Linux virtual machine there.",
            self.version, self.renderer
        )
    }
}
