//! An exercise of the book: bumps whose heights are stored in a texture. See `height_map.glsl`.

use std::f32::consts::TAU;
use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::Result;
use glam::{DVec2, UVec2, UVec3, Vec2, Vec3, vec2};

use super::bricks;
use crate::chapters::ch19_textures::atlas::PICTURE;
use crate::files::picture::Picture;
use crate::gl::{self, Gl, Texture};
use crate::lesson::{Assets, DebugTexture, DisplayMode, Frame, Param, Settings, Setup, Supplement};
use crate::scene::{Object, Shading, TEAPOT};
use crate::tracer::truth::Relief;

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&HEIGHT_MAP, &HEIGHT],
    lesson: |settings| settings.on(&HEIGHT_MAP).then_some(super::create),
    ..Supplement::BLANK
};

pub static HEIGHT_MAP: Param<bool> = Param::switch("height-map", false)
    .help("Take the bumps from a grey picture, ours or your own: black is low and white is high");
pub static HEIGHT: Param<f64> = Param::real("map-height", [-0.03, 0.03], -0.014)
    .help("With height-map on, the height of white: on the teapot, negative values raise it");

/// The atlas and the mirror have units 0 and 1.
const UNIT: u32 = 2;

/// The map on the GPU. It comes after `Bumps` among the shadings, and overrules it.
pub struct HeightMap(Rc<Texture>);

impl HeightMap {
    pub fn new(gl: &Gl, assets: &Assets) -> Result<Self> {
        let Heights { size, texels } = &*Heights::kept(assets);
        let levels = 1 + size.max_element().ilog2();
        // Floats, because the 256 steps of a byte would show as terraces on a gentle slope.
        let texture = Texture::storage_2d(gl, "height map", gl::R32F, *size, levels)?;
        texture.sub_image(0, UVec3::ZERO, *size, texels);
        texture.generate_mipmap();
        texture.parameter(gl::TEXTURE_MIN_FILTER, gl::LINEAR_MIPMAP_LINEAR);
        Ok(Self(Rc::new(texture)))
    }

    /// Shows the map in the view `picture`. The atlas must have made its own offer before.
    pub fn publish(&self, frame: &Frame) -> Result<()> {
        let greys = DisplayMode::Grey { black: 0.0, white: 1.0 };
        frame.publish(&PICTURE, || Ok(DebugTexture::new(&self.0, greys)))
    }
}

impl Shading for HeightMap {
    fn prepare(&self, frame: &Frame, setup: &mut Setup, object: &Object) -> Result<()> {
        self.0.bind_unit(UNIT);
        bricks::mark_wall(frame.settings, setup);
        setup.substitute("ch21_bump/bump.glsl", "ch21_bump/height_map.glsl");
        // 0 is smooth, and no other pattern has the number 7.
        setup.switch("NormalSource", if object.index == TEAPOT { 7 } else { 0 });
        setup.uniform("MapHeight", frame.settings.real(&HEIGHT));
        Ok(())
    }
}

/// The same heights for the ray tracer, which has no mipmaps and finds the slopes itself.
pub fn relief(settings: &Settings) -> Option<Relief> {
    if !settings.on(&HEIGHT_MAP) {
        return None;
    }
    let (heights, height) = (Heights::kept(&settings.assets), settings.value(&HEIGHT));
    Some(Arc::new(move |uv| height * heights.at(1.0 - DVec2::new(uv.y, uv.x))))
}

/// Heights from 0 to 1, bottom row first.
struct Heights {
    size: UVec2,
    texels: Vec<f32>,
}

impl Heights {
    /// The user's first picture, or else our ornament. The last result is kept, because a moving
    /// scene asks for its truth in every frame.
    fn kept(assets: &Assets) -> Arc<Self> {
        static LAST: Mutex<Option<(Assets, Arc<Heights>)>> = Mutex::new(None);
        let mut last = LAST.lock().unwrap_or_else(PoisonError::into_inner);
        last.take_if(|(made_for, _)| made_for != assets);
        let make = || assets.pictures.first().map_or_else(Self::ours, |it| Self::of_picture(it));
        last.get_or_insert_with(|| (assets.clone(), Arc::new(make()))).1.clone()
    }

    /// Each pixel is as high as it looks bright. A large picture is shrunk first.
    fn of_picture(picture: &Picture) -> Self {
        let size = picture.size().min(UVec2::splat(1024));
        let weights = Vec3::new(0.2126, 0.7152, 0.0722) / 255.0;
        let grey = |[r, g, b, _]: [u8; 4]| weights.dot([r, g, b].map(f32::from).into());
        Self { size, texels: picture.texels(size).pixels().map(|pixel| grey(pixel.0)).collect() }
    }

    fn ours() -> Self {
        let size = UVec2::new(768, 512);
        let places = (0..size.y).flat_map(|y| (0..size.x).map(move |x| vec2(x as f32, y as f32)));
        let height = |place: Vec2| ornament(((place + 0.5) / size.as_vec2() - 0.5) * PANEL);
        Self { size, texels: places.map(height).collect() }
    }

    /// The blend of the four texels around a point of the unit square.
    fn at(&self, st: DVec2) -> f64 {
        let last = self.size - 1;
        let place = (st * self.size.as_dvec2() - 0.5).clamp(DVec2::ZERO, last.as_dvec2());
        let (low, share) = (place.as_uvec2(), place.fract());
        let high = (low + 1).min(last);
        let texel = |x: u32, y: u32| f64::from(self.texels[(y * self.size.x + x) as usize]);
        let row = |y: u32| (1.0 - share.x) * texel(low.x, y) + share.x * texel(high.x, y);
        (1.0 - share.y) * row(low.y) + share.y * row(high.y)
    }
}

/// The ornament's width and height, in about the proportions of a quarter of the upper body.
const PANEL: Vec2 = Vec2::new(1.4, 1.0);

/// Our own map: a flower between two sprigs, with a rib and a row of beads above and below.
/// `p` is measured from the middle. Where two shapes overlap, the higher one shows.
fn ornament(p: Vec2) -> f32 {
    // The left and the right edge each have half a sprig, so that neighbouring panels join up.
    let from_edge = PANEL.x / 2.0 - p.x.abs();
    let sprig = [0.0, 1.0, 2.0, 3.0].map(|k| {
        let from_root = vec2(from_edge, p.y + 0.3 - 0.135 * k);
        0.85 * leaf(Vec2::from_angle(-0.75).rotate(from_root), 0.3 - 0.025 * k, 0.05)
    });
    let stem = if p.y.abs() < 0.355 { 0.6 * mound(from_edge / 0.02) } else { 0.0 };
    let rib = 0.6 * mound((p.y.abs() - 0.355) / 0.024);
    let from_bead = vec2(p.x - 0.1 * (p.x / 0.1).round(), p.y.abs() - 0.43);
    let bead = 0.8 * mound(from_bead.length() / 0.046);

    // Turning p back to the nearest of eight directions makes eight petals out of one leaf.
    let petal = |offset: f32, root: f32, length: f32, width: f32| {
        let nearest = (p.to_angle() * 8.0 / TAU - offset).round() + offset;
        leaf(Vec2::from_angle(-nearest * TAU / 8.0).rotate(p) - root * Vec2::X, length, width)
    };
    let flower = [
        mound(p.length() / 0.065),
        petal(0.0, 0.04, 0.27, 0.062),
        0.7 * petal(0.5, 0.14, 0.17, 0.045),
    ];
    [stem, rib, bead].into_iter().chain(sprig).chain(flower).fold(0.0, f32::max)
}

/// A round hill, 1 high at 0 and level with the ground from ±1 on.
fn mound(x: f32) -> f32 {
    (1.0 - x * x).max(0.0).powf(1.5)
}

/// A pointed leaf that grows from the origin along x, with a groove down its middle.
fn leaf(p: Vec2, length: f32, half_width: f32) -> f32 {
    let fullness = 4.0 * p.x / length * (1.0 - p.x / length);
    if fullness <= 0.0 {
        return 0.0;
    }
    let groove = 0.4 * mound(p.y / (0.35 * half_width));
    fullness.sqrt() * mound(p.y / (fullness * half_width)) * (1.0 - groove)
}
