//! Four pictures in one mipmapped texture, and the rectangle of it that each patch shows.

use std::rc::Rc;
use std::sync::Arc;

use anyhow::{Result, ensure};
use glam::{UVec2, Vec4};

use crate::files::picture::Picture;
use crate::geometry::patches::Patches;
use crate::gl::{self, Buffer, Gl, Texture};
use crate::lesson::{
    Action, Assets, Choice, DebugTexture, DisplayMode, Frame, Param, Setup, View, choice,
};
use crate::scene::{Object, Shading, TEAPOT};

choice! { pub enum ColourSource { Plain = "plain", Material = "material", Pictures = "pictures" } }

/// Chapter 18's choice of colours, with a third value.
pub static COLOUR: Param<ColourSource> = Param::choice("colour", ColourSource::Plain)
    .help("Give each object a plain colour, its material, or its material with the pictures on top")
    .opening(ColourSource::Pictures)
    .keys(&[
        ("0", Action::Choose(ColourSource::Plain)),
        ("1", Action::Choose(ColourSource::Material)),
        ("2", Action::Choose(ColourSource::Pictures)),
    ]);

pub static ATLAS: View =
    View::new("atlas", "The texture that holds the four pictures, beside its ever smaller mipmaps");
pub static PICTURE: View = View::new(
    "picture",
    "The first picture as it was read from its file; transparent parts are black",
);

pub const UNIT: u32 = 0;
pub const BINDING: u32 = 3;

/// The atlas's side, in texels. A picture takes a quarter of it.
pub const SIDE: u32 = 1024;
pub const PICTURE_SIZE: UVec2 = UVec2::splat(SIDE / 2);

/// The bottom left corner of each picture.
pub const PLACES: [UVec2; 4] = [
    UVec2::new(0, 0),
    UVec2::new(0, SIDE / 2),
    UVec2::new(SIDE / 2, 0),
    UVec2::new(SIDE / 2, SIDE / 2),
];

/// The picture that each of the teapot's patches shows: the upper body has one on each quarter.
/// The patches of each of a model's sets take the pictures in turn.
pub fn patch_pictures(assets: &Assets) -> Vec<Option<usize>> {
    if let Some(model) = assets.model() {
        let most = model.shape.iter().map(Patches::count).max().unwrap_or(1);
        return (0..most).map(|patch| Some(patch % PLACES.len())).collect();
    }
    (0..32).map(|patch: usize| (4..8).contains(&patch).then(|| patch - 4)).collect()
}

/// (s₀, t₀, s₁, t₁). Patch point (0, 0) shows the picture's top right corner, and (1, 1) its
/// bottom left.
pub fn rectangle(picture: Option<usize>) -> Vec4 {
    picture.map_or(Vec4::new(-1.0, 0.0, -1.0, 0.0), |picture| {
        let (near, far) = (PLACES[picture].as_vec2(), (PLACES[picture] + PICTURE_SIZE).as_vec2());
        Vec4::new(far.x, far.y, near.x, near.y) / SIDE as f32
    })
}

/// A level for each time that the side can be halved exactly, and level 0.
pub fn mip_levels(side: u32) -> u32 {
    1 + side.trailing_zeros()
}

pub struct Atlas {
    texture: Rc<Texture>,
    rectangles: Buffer,
    first_picture: Arc<Picture>,
}

impl Atlas {
    #[doc(
        alias = "LoadMyTextures",
        alias = "CreateMyTexture",
        alias = "GenBezierPatchTextureBlock"
    )]
    pub fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let texture =
            Texture::storage_2d(gl, "atlas", gl::RGBA8, UVec2::splat(SIDE), mip_levels(SIDE))?;
        let pictures = assets.four_pictures()?;
        for (picture, place) in pictures.iter().zip(PLACES) {
            upload_picture(&texture, picture, place, PICTURE_SIZE)?;
        }
        texture.generate_mipmap();
        texture.parameter(gl::TEXTURE_MIN_FILTER, gl::LINEAR_MIPMAP_LINEAR);
        texture.parameter(gl::TEXTURE_MAG_FILTER, gl::LINEAR);

        let rectangles: Vec<Vec4> = patch_pictures(assets).into_iter().map(rectangle).collect();
        Ok(Self {
            texture: Rc::new(texture),
            rectangles: Buffer::for_storage(gl, "BezPatchTexCoord", &rectangles)?,
            first_picture: pictures[0].clone(),
        })
    }

    pub fn texture(&self) -> &Texture {
        &self.texture
    }

    pub fn publish(&self, frame: &Frame) -> Result<()> {
        frame.publish(&ATLAS, || Ok(DebugTexture::new(&self.texture, DisplayMode::Colour)))?;
        frame.publish(&PICTURE, || {
            let size = frame.target.size();
            let texture = Texture::storage_2d(frame.gl, "picture", gl::RGBA8, size, 1)?;
            upload_picture(&texture, &self.first_picture, UVec2::ZERO, size)?;
            Ok(DebugTexture::new(&Rc::new(texture), DisplayMode::Colour))
        })
    }
}

/// Stretches a picture to `size` and copies it into level 0 of a texture.
#[doc(alias = "LoadMyTextureImage")]
pub fn upload_picture(texture: &Texture, picture: &Picture, at: UVec2, size: UVec2) -> Result<()> {
    ensure!(
        (at + size).cmple(texture.size()).all(),
        "a picture of {size} at {at} does not fit its texture"
    );
    texture.sub_image_2d(at, size, &picture.texels(size));
    Ok(())
}

impl Shading for Atlas {
    #[doc(alias = "BindBezPatchTextureBuffer")]
    fn prepare(&self, frame: &Frame, setup: &mut Setup, object: &Object) -> Result<()> {
        self.texture.bind_unit(UNIT);
        self.rectangles.bind_base(gl::SHADER_STORAGE_BUFFER, BINDING);
        // Only the teapot has rectangles. The rest keep the source that the materials gave them.
        if object.index == TEAPOT {
            setup.switch("ColourSource", frame.settings.chosen(&COLOUR).index());
        }
        Ok(())
    }
}
