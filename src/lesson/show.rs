//! Showing a buffer: as colours on screen, and as numbers under the cursor.

use anyhow::Result;
use glam::{UVec2, Vec2, Vec4};

use super::{DebugTexture, DisplayMode, Frame, Stages};
use crate::gl::{self, Framebuffer, Region, Sampler, Texture};

pub static SHOW: Stages = Stages::new("show", &["common/screen.vert", "common/show.frag"]);

const MARGIN: Vec4 = Vec4::new(0.12, 0.13, 0.16, 1.0);

/// Where one layer of one level goes.
struct Tile {
    level: u32,
    layer: u32,
    region: Region,
}

/// The cell of each layer, from the bottom left. A cube map unfolds into a cross, in which the
/// faces meet along their common edges; an array fills rows from the top.
fn cells(texture: &Texture) -> Vec<UVec2> {
    if texture.target() == gl::TEXTURE_CUBE_MAP {
        return [(2, 1), (0, 1), (1, 0), (1, 2), (1, 1), (3, 1)].map(UVec2::from).to_vec();
    }
    let columns = (texture.layers() as f32).sqrt().ceil() as u32;
    let rows = texture.layers().div_ceil(columns);
    (0..texture.layers())
        .map(|layer| UVec2::new(layer % columns, rows - 1 - layer / columns))
        .collect()
}

/// Fits the texture into `area` without stretching it. Mip levels go down a column on its right.
fn layout(texture: &Texture, area: Region) -> Vec<Tile> {
    let cells = cells(texture);
    let grid = cells.iter().fold(UVec2::ZERO, |grid, &cell| grid.max(cell + 1)).as_vec2();
    let mut side = texture.size().as_vec2();
    if side.y == 1.0 {
        side.y = side.x / 4.0;
    }
    let base = grid * side;
    let whole = if texture.levels() > 1 { base * Vec2::new(1.5, 1.0) } else { base };
    let scale = (area.size.as_vec2() / whole).min_element();
    let origin = area.at.as_vec2() + (area.size.as_vec2() - scale * whole) / 2.0;

    let mut tiles = Vec::new();
    for level in 0..texture.levels() {
        let side = side / (1 << level) as f32;
        let corner = if level == 0 { Vec2::ZERO } else { Vec2::new(base.x, grid.y * side.y) };
        for (layer, cell) in (0..).zip(&cells) {
            let pixel = |cell: UVec2| {
                (origin + scale * (corner + side * cell.as_vec2())).round().as_uvec2()
            };
            let region = Region { at: pixel(*cell), size: pixel(cell + 1) - pixel(*cell) };
            tiles.push(Tile { level, layer, region });
        }
    }
    tiles
}

impl DebugTexture {
    /// A pass that fills `target` with the buffer.
    pub fn show(&self, frame: &Frame, target: &Framebuffer) -> Result<()> {
        frame.pass("show view", target, || {
            target.clear_colour(MARGIN);
            self.draw(frame, Region::whole(target.size()))
        })
    }

    /// Draws the buffer into a part of the present pass's target, whose viewport it changes.
    pub fn draw(&self, frame: &Frame, area: Region) -> Result<()> {
        let (reading, range) = match self.reading {
            DisplayMode::Colour => (0, Vec2::Y),
            DisplayMode::Grey { black, white } => (1, Vec2::new(black, white)),
            DisplayMode::Direction => (2, Vec2::Y),
            DisplayMode::Coordinates => (3, Vec2::Y),
            DisplayMode::Number => (4, Vec2::Y),
            DisplayMode::Light { white } => (5, Vec2::new(0.0, white)),
            DisplayMode::Vector { black, white } => (6, Vec2::new(black, white)),
            DisplayMode::Heat { hottest } => (7, Vec2::new(0.0, hottest)),
        };
        let mut setup = frame.setup(&SHOW);
        frame.use_program(setup.uniform("reading", reading).uniform("range", range))?;

        // A sampler of our own shows enlarged texels as squares, and reads a shadow map as depths.
        let blends = !matches!(self.reading, DisplayMode::Coordinates | DisplayMode::Number);
        let parameters = [
            (gl::TEXTURE_MIN_FILTER, if blends { gl::LINEAR } else { gl::NEAREST }),
            (gl::TEXTURE_MAG_FILTER, gl::NEAREST),
            (gl::TEXTURE_WRAP_S, gl::CLAMP_TO_EDGE),
            (gl::TEXTURE_WRAP_T, gl::CLAMP_TO_EDGE),
        ];
        let sampler = Sampler::new(frame.gl, "show", &parameters)?;
        let _sampler = sampler.bind(0);
        for Tile { level, layer, region } in layout(&self.texture, area) {
            // The shader reads 2D textures only, so anything else is copied into one.
            let is_direct = level == 0 && self.texture.target() == gl::TEXTURE_2D;
            let copy = (!is_direct).then(|| self.texture.copy_of(level, layer)).transpose()?;
            copy.as_ref().unwrap_or(&self.texture).bind_unit(0);
            frame.gl.set_viewport(region);
            frame.draw_screen();
        }
        Ok(())
    }

    /// What the buffer holds under a pixel of a picture that [`show`](Self::show) filled.
    pub fn describe(&self, picture: UVec2, pixel: UVec2) -> Option<String> {
        let texture = &self.texture;
        let tiles = layout(texture, Region::whole(picture));
        let Tile { level, layer, region } =
            tiles.into_iter().find(|tile| tile.region.contains(pixel))?;
        let share = ((pixel - region.at).as_vec2() + 0.5) / region.size.as_vec2();
        let texel = (share * texture.level_size(level).as_vec2()).as_uvec2();
        let [x, y, z, w] =
            texture.read_layer_floats(level, texel.extend(layer), UVec2::ONE)[0].to_array();
        let value = match self.reading {
            DisplayMode::Colour | DisplayMode::Light { .. } => {
                format!("RGB ({x:.3}, {y:.3}, {z:.3})")
            }
            DisplayMode::Grey { .. } => format!("{x:.6}"),
            DisplayMode::Heat { .. } => format!("{}", (x * 1e3).round() / 1e3),
            DisplayMode::Vector { .. } => format!("({x:.3}, {y:.3}, {z:.3})"),
            _ if w == 0.0 => "no surface".into(),
            DisplayMode::Direction => format!("({x:.3}, {y:.3}, {z:.3})"),
            DisplayMode::Coordinates => format!("(u, v) = ({x:.3}, {y:.3})"),
            DisplayMode::Number => format!("number {z:.0}"),
        };
        let part = |name: &str, index: u32, count: u32| {
            if count > 1 { format!("{name} {index}, ") } else { String::new() }
        };
        let (level, layer) =
            (part("level", level, texture.levels()), part("layer", layer, texture.layers()));
        Some(format!("{level}{layer}({}, {}): {value}", texel.x, texel.y))
    }
}
