//! Beside the cubes: the uniform block's bytes, as the last draw call found them.

use std::ops::Range;

use anyhow::Result;

use super::params::HEX;
use crate::first_steps::layout::Layout;
use crate::lesson::Frame;
use crate::lesson::sketch::{Align2, Color32, Rect, ink, vec2};

/// Each member of the block, with its bytes.
pub const MEMBERS: [(&str, Range<usize>, Color32); 5] = [
    ("mat4 model", 0..64, ink::RED),
    ("mat4 view", 64..128, ink::GREEN),
    ("mat4 projection", 128..192, ink::BLUE),
    ("float edgeWidth", 192..196, ink::VIOLET),
    ("vec3 edgeColour", 208..220, ink::GOLD),
];

pub fn draw(frame: &Frame, layout: &Layout, bytes: &[u8]) -> Result<()> {
    frame.sketch("figure", |sketch| {
        let mut margin = layout.margin(sketch);
        margin.heading("The uniform block");
        margin.text(format!("{} bytes, 16 to a row", bytes.len()));
        for (start, row) in (0..).step_by(16).zip(bytes.chunks(16)) {
            if let Some((name, _, ink)) = MEMBERS.iter().find(|member| member.1.start == start) {
                margin.reserve(0.0);
                margin.code(*ink, name);
            }
            let rect = margin.reserve(21.0);
            sketch.code(
                rect.left_center() + vec2(24.0, 0.0),
                Align2::RIGHT_CENTER,
                13.0,
                ink::QUIET,
                start,
            );
            for (column, float) in row.as_chunks::<4>().0.iter().enumerate() {
                let corner = rect.min + vec2(32.0 + 61.0 * column as f32, -2.0);
                let cell = Rect::from_min_size(corner, vec2(58.0, 26.0));
                let member = MEMBERS.iter().find(|member| member.1.contains(&(start + 4 * column)));
                let Some((_, _, ink)) = member else {
                    sketch.outline(cell.shrink(0.5), 1.0, ink::FAINT);
                    sketch.text(cell.center(), Align2::CENTER_CENTER, 13.0, ink::QUIET, "unused");
                    continue;
                };
                let (text, size) = match frame.settings.on(&HEX) {
                    true => (format!("{:08x}", u32::from_be_bytes(*float)), 11.5),
                    false => (decimal(f32::from_ne_bytes(*float)), 14.5),
                };
                sketch.fill(cell, ink.gamma_multiply(0.16));
                sketch.code(
                    cell.right_center() - vec2(2.0, 0.0),
                    Align2::RIGHT_CENTER,
                    size,
                    ink::TEXT,
                    text,
                );
            }
        }
    })
}

/// Two decimals, with no minus before a zero.
fn decimal(number: f32) -> String {
    format!("{:.2}", if number.abs() < 0.005 { 0.0 } else { number })
}
