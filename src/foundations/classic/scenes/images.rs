//! Pixels that are drawn with no texture, and pixels that are numbers of colours.

use std::f32::consts::TAU;

use glam::{Vec2, Vec4};

use super::program::*;
use crate::foundations::classic::machine::{PIXEL_MAPS, PixelLayout};
use crate::foundations::classic::{glu::*, params};
use crate::gl::legacy::*;
use crate::lesson::DisplayMode;

pub const RASTER: Scene = Scene {
    title: "Bitmaps and images",
    rule: "lower left = floor(raster position − origin)",
    modern: "The CPU keeps the raster position. A bitmap or an image is a texture on a quad, \
             and a copy goes through a temporary texture. glReadPixels remains.",
    function: Some("copied"),
    fixed_side: Some(60),
    labels: &[(0.190, 0.400, "drawn"), (0.500, 0.050, "read back"), (0.820, 0.400, "copied")],
    ..Scene::of(raster)
};

fn raster(input: &Input) -> Vec<Call> {
    let letter = |rows: [u8; 7]| {
        Bitmap(5, 7, 0.0, 0.0, 7.0, 0.0, rows.iter().rev().map(|row| row << 3).collect())
    };
    let word = [[31, 4, 4, 4, 4, 4, 4], [31, 16, 16, 30, 16, 16, 31], [14, 17, 17, 31, 17, 17, 17]];
    let image =
        (0..400).flat_map(|k| [k % 20 * 13, k / 20 * 13, 180].map(|c: i32| c as u8)).collect();
    vec![
        in_pixels(input),
        PixelStorei(UNPACK_ALIGNMENT, 1),
        colour(0),
        RasterPos2f(2.0, 50.0),
        all(word.map(letter)),
        all([RasterPos2f(2.0, 28.0), DrawPixels(20, 20, RGB, UNSIGNED_BYTE, image)]),
        all([RasterPos2f(38.0, 28.0), CopyPixels(2, 28, 20, 30, COLOR)]),
        ReadPixels(2, 32, 20, 16, GREEN, UNSIGNED_SHORT),
        all([RasterPos2f(20.0, 6.0), DrawReadPixels(20, 16, LUMINANCE, UNSIGNED_SHORT)]),
    ]
}

/// A hue, so many turns round the circle of colours.
fn hue(turns: f32) -> Vec4 {
    let channel = |third: f32| 0.55 + 0.45 * (TAU * (turns - third / 3.0)).cos();
    Vec4::new(channel(0.0), channel(1.0), channel(2.0), 1.0)
}

fn palette(name: &str, colours: &[Vec4]) -> Call {
    let table = |channel: usize| {
        let values = colours.iter().map(|colour| colour[channel]).collect();
        PixelMapfv(PIXEL_MAPS[channel], colours.len() as i32, values)
    };
    routine(name, (0..4).map(table))
}

/// An image of 24 × 24 pixels in one cell of the page. `pixel` is given a place from −1 to 1.
fn tile(cell: i32, format: Enum, kind: Enum, pixel: impl Fn(Vec2) -> Vec4) -> Call {
    let place = |k: i32| (Vec2::new((k % 24) as f32, (k / 24) as f32) - 11.5) / 12.0;
    let pixels: Vec<Vec4> = (0..24 * 24).map(place).map(pixel).collect();
    let data = PixelLayout::new([24; 2], format, kind, 1).map(|layout| layout.pack(&pixels));
    let [x, y] = corner(cell);
    let draw = DrawPixels(24, 24, format, kind, data.unwrap_or_default());
    routine(format!("glDrawPixels(..., {format}, {kind})"), [RasterPos2f(x, y), draw])
}

fn corner(cell: i32) -> [f32; 2] {
    [3 + 30 * (cell % 4), 93 - 39 * (cell / 4)].map(|n| n as f32)
}

pub const PIXELS: Scene = Scene {
    title: "Formats and types",
    rule: "unsigned c/(2^k − 1)    signed (2c + 1)/(2^k − 1)",
    modern: "The CPU unpacks each image into a texture of floats. Depths go out by \
             gl_FragDepth, and stencil values one bit at a time, by discarding.",
    function: Some("copied"),
    fixed_side: Some(120),
    labels: &[
        (0.125, 0.725, "RGB\nUNSIGNED_BYTE"),
        (0.375, 0.725, "RGB\nSHORT"),
        (0.625, 0.725, "RGB\nUNSIGNED_INT"),
        (0.875, 0.725, "RGB\nFLOAT"),
        (0.125, 0.400, "RED\nBYTE"),
        (0.375, 0.400, "GREEN\nUNSIGNED_SHORT"),
        (0.625, 0.400, "LUMINANCE\nINT"),
        (0.875, 0.400, "RGBA\nFLOAT"),
        (0.125, 0.075, "COLOR_INDEX\nUNSIGNED_BYTE"),
        (0.375, 0.075, "COLOR_INDEX\nBITMAP"),
        (0.625, 0.075, "STENCIL_INDEX\nUNSIGNED_BYTE"),
        (0.875, 0.075, "DEPTH\nFLOAT"),
    ],
    ..Scene::of(formats)
};

fn formats(input: &Input) -> Vec<Call> {
    let wheel = |at: Vec2| hue(at.to_angle() / TAU).with_w((1.3 - at.length()).max(0.0));
    let ramp = |at: Vec2| Vec4::splat(0.5 + (at.x + at.y) / 4.0);
    let rings = |at: Vec2| Vec4::splat((5.0 * at.length()).floor() / 255.0);
    let dome = |at: Vec2| Vec4::splat(0.7 * at.length());
    let cover = |cell: i32| {
        let [x, y] = corner(cell);
        let square = [[x, y], [x + 24.0, y], [x + 24.0, y + 24.0], [x, y + 24.0]];
        routine("drawSquare()", [colour(3), draw_2d(QUADS, &square)])
    };
    let kinds = (0..).zip([UNSIGNED_BYTE, SHORT, UNSIGNED_INT, FLOAT]);
    vec![
        all([in_pixels(input), PixelStorei(UNPACK_ALIGNMENT, 1)]),
        all(kinds.map(|(cell, kind)| tile(cell, RGB, kind, wheel))),
        all([tile(4, RED, BYTE, ramp), tile(5, GREEN, UNSIGNED_SHORT, ramp)]),
        tile(6, LUMINANCE, INT, |at| ramp(at) / 3.0),
        all([Enable(ALPHA_TEST), AlphaFunc(GREATER, 0.35), tile(7, RGBA, FLOAT, wheel)]),
        palette("setPixelMaps()", &[0.0, 0.6, 0.15, 0.4].map(hue)),
        all([tile(8, COLOR_INDEX, UNSIGNED_BYTE, rings), tile(9, COLOR_INDEX, BITMAP, rings)]),
        all([tile(10, STENCIL_INDEX, UNSIGNED_BYTE, rings), Enable(STENCIL_TEST)]),
        all([StencilFunc(EQUAL, 0, 1), cover(10), Disable(STENCIL_TEST)]),
        all([Enable(DEPTH_TEST), colour(0), tile(11, DEPTH_COMPONENT, FLOAT, dome), cover(11)]),
    ]
}

pub const INDEX: Scene = Scene {
    title: "Colour-index mode",
    rule: "colour = palette[round(index) & (size − 1)]",
    modern: "Indices are drawn into a buffer, and a last pass looks them up. The bar is one \
             bit of its own. Space turns the palette, while the indices stay as they are.",
    function: Some("storedIndex"),
    insets: &[(
        "indices",
        ColourBuffer::Auxiliary,
        DisplayMode::Grey { black: 0.0, white: 63.0 / 255.0 },
    )],
    ..Scene::of(indexed)
};

/// Five bits of an index choose a hue, and the sixth makes it pale.
fn indexed(input: &Input) -> Vec<Call> {
    let entry = |index: i32| {
        let turns = (index % 32) as f32 / 31.0 + input.degrees() / 90.0;
        let plain = if index % 32 == 0 { Vec4::W } else { hue(turns) };
        if index < 32 { plain } else { plain.lerp(Vec4::ONE, 0.6) }
    };
    let colours: Vec<Vec4> = (0..64).map(entry).collect();
    let corners = [(1.0, -0.9, -0.7), (16.0, 0.9, -0.7), (31.0, -0.2, 0.9)];
    let bar = [[-0.9, -0.2], [0.9, -0.2], [0.9, 0.1], [-0.9, 0.1]];
    let edges = [(0.0, -0.9), (63.0, 0.9)];
    let key = edges.map(|(index, x)| all([Indexf(index), Vertex2f(x, -0.8), Vertex2f(x, -0.92)]));
    vec![
        all([IndexMode(), palette("auxSetRGBMap(64, palette)", &colours)]),
        all([ortho(1.0, 1.0), ClearIndex(0.0), Clear(&[COLOR_BUFFER_BIT])]),
        routine("drawPalette()", [primitive(QUAD_STRIP, key)]),
        primitive(TRIANGLES, corners.map(|(index, x, y)| all([Indexf(index), Vertex2f(x, y)]))),
        all(input.settings.on(&params::OVERLAY).then_some(IndexMask(32))),
        Indexf(32.0),
        routine("drawBar()", [draw_2d(QUADS, &bar)]),
    ]
}
