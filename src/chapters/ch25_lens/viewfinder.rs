//! The camera's settings in a photographer's terms, in the corner of the picture.

use anyhow::Result;

use super::camera::Lens;
use crate::lesson::sketch::{Align2, ink, vec2};
use crate::lesson::{Frame, Param};

pub static READOUT: Param<bool> = Param::switch("readout", false)
    .help("Show the focal length, the f-number and the distance in focus")
    .opening(true);

pub fn draw(frame: &Frame, Lens { focal_length, f_number, focus, .. }: &Lens) -> Result<()> {
    if !frame.settings.on(&READOUT) {
        return Ok(());
    }
    let text = format!("{focal_length:.0} mm    f/{f_number:.1}    focused at {focus:.0} mm");
    frame.sketch("readout", |sketch| {
        let corner = frame.page().rect.right_bottom() - vec2(20.0, 16.0);
        sketch.label(corner, Align2::RIGHT_BOTTOM, ink::TEXT, text);
    })
}
