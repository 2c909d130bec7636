//! Bindless textures (19.8.5): the shader finds the atlas's handle in a block, and needs no unit.

use anyhow::Result;

use crate::gl::{self, Buffer, Guard, Texture};
use crate::lesson::{Frame, Param, Setup, Supplement};
use crate::scene::{Object, Shading};

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&BINDLESS],
    lesson: |settings| settings.on(&BINDLESS).then_some(super::create),
    ..Supplement::BLANK
};

static BINDLESS: Param<bool> = Param::switch("bindless", false).help(
    "Read the atlas by a handle, not a texture unit, if the driver can; overrides other sampling",
);

/// `#extension` must come before all code, so its file stands in for the shader's first include.
pub const SUBSTITUTES: [(&str, &str); 2] = [
    ("common/gamma.glsl", "ch19_textures/bindless_extension.glsl"),
    ("ch19_textures/paint.glsl", "ch19_textures/bindless.glsl"),
];

const BINDING: u32 = 4;

/// A block with a texture's handle, which is resident for as long as this lasts.
pub struct Bindless<F: FnMut()> {
    block: Buffer,
    _resident: Guard<F>,
}

/// None if the switch is off, or the driver has no such textures.
pub fn make_resident(frame: &Frame, texture: &Texture) -> Result<Option<Bindless<impl FnMut()>>> {
    if !frame.settings.on(&BINDLESS) || why_unavailable(frame).is_some() {
        return Ok(None);
    }
    let (handle, _resident) = texture.resident_handle()?;
    // A block's size may be rounded up to 16 bytes.
    Ok(Some(Bindless { block: Buffer::new(frame.gl, "Handles", &[handle, 0])?, _resident }))
}

/// Why the switch, if it is on, does nothing.
pub fn why_unavailable(frame: &Frame) -> Option<String> {
    let reason =
        frame.settings.on(&BINDLESS).then(|| frame.gl.require_bindless_textures())?.err()?;
    Some(format!("No bindless textures: {reason}"))
}

impl<F: FnMut()> Shading for Bindless<F> {
    fn prepare(&self, _: &Frame, setup: &mut Setup, _: &Object) -> Result<()> {
        for (original, by) in SUBSTITUTES {
            setup.substitute(original, by);
        }
        self.block.bind_base(gl::UNIFORM_BUFFER, BINDING);
        Ok(())
    }
}
