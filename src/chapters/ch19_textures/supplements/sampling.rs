//! Wrapping and filtering (19.8.2), by a sampler object that overrules the texture's own settings.

use anyhow::Result;
use glam::Vec4;

use crate::gl::{self, Sampler};
use crate::lesson::{Frame, Param, Settings, Supplement, choice};

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&WRAP, &FILTER, &MIPMAPS],
    adjust: |settings, setup| {
        if settings.chosen(&WRAP) != Wrap::Off {
            setup.substitute("ch19_textures/coordinates.glsl", "ch19_textures/wrap.glsl");
        }
    },
    lesson: |settings| is_on(settings).then_some(super::create),
    ..Supplement::BLANK
};

choice! {
    pub enum Wrap {
        Off = "off", Repeat = "repeat", MirroredRepeat = "mirrored-repeat",
        ClampToEdge = "clamp-to-edge", MirrorClamp = "mirror-clamp",
        ClampToBorder = "clamp-to-border",
    }
}

static WRAP: Param<Wrap> = Param::choice("wrap", Wrap::Off).help(
    "Let texture coordinates run from −1 to 2, and fill what lies outside the atlas by this rule",
);

choice! { pub enum Filter { Linear = "linear", Nearest = "nearest" } }

static FILTER: Param<Filter> = Param::choice("filter", Filter::Linear)
    .help("Blend the texels around the point (linear), or take only the closest one (nearest)");
static MIPMAPS: Param<bool> = Param::switch("mipmaps", true)
    .help("Read smaller copies of the texture from further away, so that it does not glitter");

pub const BORDER: Vec4 = Vec4::new(0.02, 0.05, 0.3, 1.0);

fn is_on(settings: &Settings) -> bool {
    SUPPLEMENT.params.iter().any(|&param| settings.value(param) != param.presets().book)
}

/// None if the texture's own settings are the ones asked for.
pub fn sampler(frame: &Frame) -> Result<Option<Sampler>> {
    let settings = frame.settings;
    if !is_on(settings) {
        return Ok(None);
    }
    let wrap = match settings.chosen(&WRAP) {
        Wrap::Repeat => gl::REPEAT,
        Wrap::MirroredRepeat => gl::MIRRORED_REPEAT,
        Wrap::MirrorClamp => gl::MIRROR_CLAMP_TO_EDGE,
        Wrap::ClampToBorder => gl::CLAMP_TO_BORDER,
        Wrap::Off | Wrap::ClampToEdge => gl::CLAMP_TO_EDGE,
    };
    let (filter, with_mipmaps) = match settings.chosen(&FILTER) {
        Filter::Nearest => (gl::NEAREST, gl::NEAREST_MIPMAP_NEAREST),
        Filter::Linear => (gl::LINEAR, gl::LINEAR_MIPMAP_LINEAR),
    };
    let parameters = [
        (gl::TEXTURE_WRAP_S, wrap),
        (gl::TEXTURE_WRAP_T, wrap),
        (gl::TEXTURE_MAG_FILTER, filter),
        (gl::TEXTURE_MIN_FILTER, if settings.on(&MIPMAPS) { with_mipmaps } else { filter }),
    ];
    let sampler = Sampler::new(frame.gl, "wrap and filter", &parameters)?;
    sampler.border_colour(BORDER);
    Ok(Some(sampler))
}
