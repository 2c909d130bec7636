//! Every channel of the G-buffer and every picture on the way from it, as views.

use anyhow::Result;
use glam::Vec4;

use super::gbuffer::{compute, float_picture};
use super::pipeline::{MODE, Mode, Pipeline};
use super::sampling::Share;
use crate::chapters::ch25_lens::publish_light;
use crate::chapters::ch26_lamps as ch26;
use crate::chapters::ch26_lamps::interior::Interior;
use crate::gl::{self, Framebuffer};
use crate::lesson::{DebugTexture, DisplayMode, Frame, Stages, View};
use crate::scene::inspect::NORMALS;

pub static POSITION: View = View::new("position", "Each pixel's point: x is red, y green, z blue");
pub static PLANES: View = View::new("planes", "The normals of the triangles' own planes");
pub static COORDINATES: View = View::new("coordinates", "Texture coordinates, less whole repeats");
pub static MATERIAL: View = View::new("material", "A colour for each material number");
pub static REFLECTANCE: View =
    View::new("reflectance", "The colour that the material and the coordinates lead to");
pub static GLOW_ROWS: View = View::new("glow-rows", "The emitters, blurred along the rows only");
pub static GLOW: View = View::new("glow", "The halo: the emitters, blurred both ways");
pub static DIRECT: View = View::new("direct", "Emission and direct light, with no ambient light");
pub static OCCLUSION: View = View::new("occlusion", "The share of directions that are open");
pub static AMBIENT: View =
    View::new("ambient", "The ambient light that arrives, with what bleeds from near by");
pub static FORWARD: View = View::new("forward", "The room lit as it is drawn, with no G-buffer");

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
pub fn publish(frame: &Frame, pipeline: &Pipeline, interior: &Interior, last: Share) -> Result<()> {
    let Pipeline { gbuffer, glow, occlusion, .. } = pipeline;
    let mode = frame.settings.chosen(&MODE);
    let wants = |views: &[&View]| views.iter().any(|view| frame.wants(view));
    if mode == Mode::Plain && wants(&[&GLOW, &GLOW_ROWS]) {
        glow.spread(frame, gbuffer, interior)?;
    }
    if mode != Mode::Ssao && wants(&[&DIRECT, &OCCLUSION, &AMBIENT]) {
        pipeline.shade(frame, interior, true)?;
    }
    if wants(&[&OCCLUSION, &AMBIENT]) {
        // A rendering looks in only a few directions. Once the picture is done, there is time for all.
        let share = if last.index + 1 == last.count { Share::WHOLE } else { last };
        occlusion.gather(frame, gbuffer, interior, share)?;
    }

    for (number, (view, reading)) in (0..).zip(CHANNELS) {
        frame.publish(view, || {
            let picture = float_picture(frame.gl, view.name, gbuffer.size())?;
            frame.step(view.name, || {
                let mut setup = gbuffer.setup(frame, interior, &CHANNEL)?;
                occlusion.bind()?;
                compute(frame, setup.uniform("Channel", number), &picture)
            })?;
            Ok(DebugTexture::new(picture.colour()?, reading))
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
    frame.pass("forward", &picture, || {
        picture.clear_colour(Vec4::W);
        picture.clear_depth();
        interior.draw(frame, &interior.setup(frame, &ch26::ROOM)?)?;
        ch26::draw_sky(frame)
    })?;
    Ok(DebugTexture::new(picture.colour()?, DisplayMode::Colour))
}
