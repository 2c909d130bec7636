//! Small things that several of these lessons need for their pages and figures.

use std::rc::Rc;

use anyhow::Result;
use glam::{UVec2, UVec3, Vec4};

use crate::gl::{Enum, Gl, Texture};
use crate::lesson::sketch::{Color32, Pos2, Sketch};
use crate::lesson::{AnyParam, DebugTexture, DisplayMode, Frame, Settings};

/// For a page whose figures stand on plates of `ink::GROUND`, which is lighter.
pub const DARK_PAGE: Vec4 = Vec4::new(0.05, 0.055, 0.07, 1.0);

/// An ink as OpenGL takes a colour. It stays gamma-encoded.
pub fn rgba(ink: Color32) -> Vec4 {
    ink.to_normalized_gamma_f32().into()
}

/// The pass that empties the frame's target.
pub fn clear_page(frame: &Frame, colour: Vec4) -> Result<()> {
    frame.pass("clear", frame.target, || {
        frame.target.clear_colour(colour);
        frame.target.clear_depth();
        Ok(())
    })
}

/// Takes a picture from the CPU, bottom row first, to where it can be shown.
pub fn debug_texture(
    gl: &Gl,
    label: &str,
    format: Enum,
    size: UVec2,
    texels: &[Vec4],
    reading: DisplayMode,
) -> Result<DebugTexture> {
    let texture = Texture::storage_2d(gl, label, format, size, 1)?;
    texture.sub_image(0, UVec3::ZERO, size, texels);
    Ok(DebugTexture::new(&Rc::new(texture), reading))
}

/// A convex polygon with no smoothing, under which a sharp corner would grow a spike.
pub fn fill_unsmoothed(sketch: &Sketch, corners: impl IntoIterator<Item = Pos2>, ink: Color32) {
    let mut mesh = egui::Mesh::default();
    for corner in corners {
        mesh.colored_vertex(corner, ink);
    }
    for last in 2..mesh.vertices.len() as u32 {
        mesh.add_triangle(0, last - 1, last);
    }
    sketch.painter.add(mesh);
}

/// The twelve edges of a box or a frustum. Each joins corners whose numbers differ in one bit.
pub fn box_edges<T: Copy>(corners: [T; 8]) -> impl Iterator<Item = [T; 2]> {
    let pairs = (0..8).flat_map(|k| [1, 2, 4].map(|bit| [k, k | bit]));
    pairs.filter(|[a, b]| a != b).map(move |pair| pair.map(|k| corners[k]))
}

/// Sets a parameter from the mouse, to so many decimals. More would only lengthen a copied command.
pub fn set_rounded(
    settings: &mut Settings,
    param: &dyn AnyParam,
    value: impl Into<f64>,
    decimals: u32,
) {
    let scale = f64::from(10_u32.pow(decimals));
    settings.set_value(param, (value.into() * scale).round() / scale);
}
