//! Section 21.5.1: sample shading. Multisampling shades a pixel once, so it smooths outlines only,
//! and a computed pattern has no mipmaps to smooth it. Shading every sample does.

use anyhow::Result;

use crate::lesson::{Frame, Param, Supplement};

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&SAMPLE_SHADING],
    lesson: |settings| settings.on(&SAMPLE_SHADING).then_some(super::create),
    ..Supplement::BLANK
};

pub static SAMPLE_SHADING: Param<bool> = Param::switch("sample-shading", false)
    .help("Run the fragment shader for each sample, not once for the pixel; needs msaa above 1");

/// Runs `draw`, with sample shading if the switch is on. It is too dear to leave on for the rest.
pub fn during(frame: &Frame, draw: impl FnOnce() -> Result<()>) -> Result<()> {
    let _samples = frame.settings.on(&SAMPLE_SHADING).then(|| frame.gl.with_sample_shading(1.0));
    draw()
}
