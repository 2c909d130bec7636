//! Every channel of the G-buffer and every picture on the way from it, as views.

use anyhow::Result;

use super::gbuffer::{compute, float_target};
use super::renderer::{DeferredRenderer, MODE, Mode};
use super::sampling::Subsample;
use crate::chapters::ch25_lens::publish_light;
use crate::chapters::ch26_lamps::{self as ch26, interior::Interior};
use crate::gl::{self, Framebuffer};
use crate::lesson::{DebugTexture, DisplayMode, Frame, Stages, View};
use crate::scene::inspect::NORMALS;

pub static POSITION: View = View::new(
    "position",
    "The position in the world of what each pixel shows: x is red, y green and z blue",
);
pub static PLANES: View =
    View::new("planes", "The normal of each flat triangle, not the smooth one that lights it");
pub static COORDINATES: View = View::new(
    "coordinates",
    "The fractional part of each pixel's texture coordinates, as red and green",
);
pub static MATERIAL: View = View::new("material", "A colour for each material number");
pub static REFLECTANCE: View = View::new(
    "reflectance",
    "Each surface's own colour before it is lit, from its material or its texture",
);
pub static GLOW_ROWS: View = View::new(
    "glow-rows",
    "The blur's first half: whatever shines by itself, blurred along the rows only",
);
pub static GLOW: View = View::new(
    "glow",
    "The halo: whatever shines by itself, blurred along the rows and down the columns",
);
pub static DIRECT: View = View::new(
    "direct",
    "What surfaces emit, and reflect straight from the lights, with no ambient light",
);
pub static OCCLUSION: View = View::new(
    "occlusion",
    "Ambient occlusion: white where no direction is blocked, and darker where more are",
);
pub static AMBIENT: View = View::new(
    "ambient",
    "The ambient light that reaches each point, with the colour that bleeds from near by",
);
pub static FORWARD: View = View::new(
    "forward",
    "Forward shading, for comparison: the room lit as it is drawn, with no G-buffer",
);

pub static CHANNEL: Stages = Stages::new("channel", &["ch27_deferred/channel.comp"]);

/// In the order of the cases of `channel.comp`.
static CHANNELS: [(&View, DisplayMode); 7] = [
    (&POSITION, DisplayMode::Vector { black: -3.0, white: 3.0 }),
    (&NORMALS, DisplayMode::Direction),
    (&PLANES, DisplayMode::Direction),
    (&COORDINATES, DisplayMode::Coordinates),
    (&MATERIAL, DisplayMode::Number),
    (&REFLECTANCE, DisplayMode::Light { white: 1.0 }),
    (&OCCLUSION, DisplayMode::Grey { black: 0.0, white: 1.0 }),
];

/// Publishes the buffers of the `last` rendering, after any pass that the mode has left out.
pub fn publish(
    frame: &Frame,
    renderer: &DeferredRenderer,
    interior: &Interior,
    last: Subsample,
) -> Result<()> {
    let DeferredRenderer { gbuffer, glow, occlusion, .. } = renderer;
    let mode = frame.settings.chosen(&MODE);
    let wants = |views: &[&View]| views.iter().any(|view| frame.wants(view));
    if mode == Mode::Plain && wants(&[&GLOW, &GLOW_ROWS]) {
        glow.render(frame, gbuffer, interior)?;
    }
    if mode != Mode::Ssao && wants(&[&DIRECT, &OCCLUSION, &AMBIENT]) {
        renderer.shade(frame, interior, true)?;
    }
    if wants(&[&OCCLUSION, &AMBIENT]) {
        // One rendering samples only a few directions. After the last, the view shows all of them.
        let sample = if last.index + 1 == last.count { Subsample::WHOLE } else { last };
        occlusion.gather(frame, gbuffer, interior, sample)?;
    }

    for (number, (view, display)) in (0..).zip(CHANNELS) {
        frame.publish(view, || {
            let picture = float_target(frame.gl, view.name, gbuffer.size())?;
            frame.step(view.name, || {
                let mut setup = gbuffer.setup(frame, interior, &CHANNEL)?;
                occlusion.bind()?;
                compute(frame, setup.uniform("Channel", number), &picture)
            })?;
            Ok(DebugTexture::new(picture.colour()?, display))
        })?;
    }
    publish_light(frame, &DIRECT, &occlusion.direct, 1)?;
    let faint = [(&GLOW_ROWS, &glow.rows), (&GLOW, &glow.halo), (&AMBIENT, &occlusion.ambient)];
    for (view, picture) in faint {
        frame.publish(view, || {
            Ok(DebugTexture::new(picture.colour()?, DisplayMode::Light { white: 0.3 }))
        })?;
    }
    frame.publish(&FORWARD, || forward(frame, interior))?;
    ch26::publish_textures(frame, interior)
}

fn forward(frame: &Frame, interior: &Interior) -> Result<DebugTexture> {
    let (colour, depth) = (Some(gl::RGBA32F), Some(gl::DEPTH_COMPONENT32F));
    let picture = Framebuffer::new(frame.gl, "forward", frame.target.size(), 1, colour, depth)?;
    let draw = || interior.draw(frame, &interior.setup(frame, &ch26::ROOM)?);
    ch26::room_pass(frame, "forward", &picture, draw)?;
    Ok(DebugTexture::new(picture.colour()?, DisplayMode::Colour))
}
