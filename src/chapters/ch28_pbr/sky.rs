//! The cube map of radiance that all else is computed from. See `sky.frag`.

use anyhow::Result;
use glam::{UVec2, UVec3, Vec4};

use super::bake::{Baked, black_cube};
use crate::gl::{self, Gl, Texture};
use crate::lesson::{Action, Assets, Choice, Frame, Param, SKY_TURN, Stages, View, choice};

choice! { pub enum SkyKind { Day = "day", Lake = "lake", White = "white" } }

pub static SKY: Param<SkyKind> = Param::choice("sky", SkyKind::Day)
    .help(
        "A plain day, evening on a lake, or uniform white; your own panorama replaces the first two",
    )
    .opening(SkyKind::Lake)
    .keys(&[("K", Action::Cycle)]);
pub static FURNACE: Param<bool> = Param::switch("furnace", false)
    .help(
        "The white furnace test: metal that absorbs nothing should vanish under a plain white sky",
    )
    .keys(&[("F", Action::Cycle)]);
pub static SIZE: Param<i32> = Param::integer("sky-size", [8, 1536], 256)
    .help("The side of each face of the sky's cube map, in texels")
    .opening(1280)
    .on_a_card(1536);

pub static SKY_MAP: View =
    View::new("sky", "The sky's cube map of radiance, unfolded, with its mip levels");

pub static PROGRAM: Stages =
    Stages::new("sky", &["common/screen.vert", "ch26_cubemap/faces.geom", "ch28_pbr/sky.frag"]);

/// Where `radiance.glsl` finds the sky.
pub const UNIT: u32 = 1;

/// A value of the shader's `SKY`, which follows those of [`SkyKind`].
const PANORAMA: i32 = 3;

/// A texel of the sky takes about as long as this many texture lookups.
const COST: u32 = 10;

pub struct Sky {
    /// For the shader's `SKY`, the side and the turn.
    pub map: Baked<(i32, u32, f32)>,
    panorama: Texture,
}

impl Sky {
    pub fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let (size, texels) = match &assets.panorama {
            Some(panorama) => (panorama.size, panorama.texels.as_slice()),
            None => (UVec2::ONE, &[Vec4::W][..]),
        };
        let levels = size.max_element().ilog2() + 1;
        let panorama = Texture::storage_2d(gl, "panorama", gl::RGBA16F, size, levels)?;
        panorama.sub_image(0, UVec3::ZERO, size, texels);
        panorama.generate_mipmap();
        panorama.parameter(gl::TEXTURE_MIN_FILTER, gl::LINEAR_MIPMAP_LINEAR);
        panorama.parameter(gl::TEXTURE_WRAP_S, gl::REPEAT);
        Ok(Self { map: Baked::default(), panorama })
    }

    /// Goes on drawing the map, and binds it. Returns whether it is finished.
    pub fn render(&mut self, frame: &Frame) -> Result<bool> {
        let settings = frame.settings;
        let kind = if settings.on(&FURNACE) { SkyKind::White } else { settings.chosen(&SKY) };
        let (number, side) = match kind {
            // A uniform sky needs only the smallest map.
            SkyKind::White => (kind.index(), 8),
            _ if settings.assets.panorama.is_some() => (PANORAMA, settings.int(&SIZE) as u32),
            _ => (kind.index(), settings.int(&SIZE) as u32),
        };
        let (mut setup, turn) = (frame.setup(&PROGRAM), settings.real(&SKY_TURN).to_radians());
        setup.define("SKY", number).uniform("Side", side as f32).uniform("Turn", turn);
        self.map.allocate(frame, (number, side, turn), || {
            black_cube(frame, "RadianceTxt", gl::RGBA16F, side, side.ilog2() + 1)
        })?;
        self.panorama.bind_unit(0);
        self.map.texture()?.bind_unit(UNIT);
        self.map.fill(frame, "Painting the sky", &[setup], COST, |cube| {
            cube.generate_mipmap();
            Ok(())
        })
    }
}
