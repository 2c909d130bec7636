//! The irradiance texture: the solution H laid out in the atlas, for drawing.
//!
//! The book writes H and pads it. Three optional steps hide the artefacts of large elements.

use std::rc::Rc;

use anyhow::Result;

use super::compute::{run, run_rows};
use super::system::LinearSystem;
use crate::gl::{self, Texture};
use crate::lesson::{Frame, Param, Settings, Setup, Stages};

pub static MEND: Param<bool> = Param::switch("mend", false)
    .help("Stop dark leaks: an element under the carpet or furniture takes its neighbours' light")
    .opening(true);
pub static SMOOTHING: Param<i32> = Param::integer("smoothing", [0, 4], 0)
    .help("How often bounced light is blurred in each patch; above 0 it is also filtered smoothly")
    .opening(1);
pub static BLEND: Param<bool> = Param::switch("blend", false)
    .help("Blend the bounced light across the patches of a curved object, to hide their seams")
    .opening(true);

pub static WRITE: Stages = Stages::new("write H", &["ch29_radiosity/write.comp"]);
pub static SMOOTH: Stages = Stages::new("smooth H", &["ch29_radiosity/smooth.comp"]);
pub static PAD: Stages = Stages::new("pad H", &["ch29_radiosity/pad.comp"]);
pub static BLEND_CORNERS: Stages = Stages::new("blend H", &["ch29_radiosity/blend.comp"]);

const UNIT: u32 = 12;

/// A rectangle texture, whose coordinates are in texels. Alpha is 1 where there is an element.
#[doc(alias = "irrtxt")]
pub struct Irradiance(pub Rc<Texture>);

impl Irradiance {
    #[doc(alias = "SetupEnvIrradianceTexture")]
    pub fn new(frame: &Frame, system: &LinearSystem) -> Result<Self> {
        let (settings, atlas) = (frame.settings, &system.atlas);
        let (list, solution) = (&system.elements.list, &system.irradiances);
        // Each step reads the last one's texture and writes a new one.
        let step = |setup: &mut Setup, from: &Texture| {
            let (kind, extent) = (gl::TEXTURE_RECTANGLE, atlas.size.extend(1));
            let to = Texture::storage(frame.gl, "irrtxt", kind, gl::RGBA32F, extent, 1)?;
            from.bind_image(0, 0, gl::READ_ONLY);
            to.bind_image(1, 0, gl::WRITE_ONLY);
            run_rows(frame, setup, &[list, solution], atlas.size).map(|()| to)
        };
        frame.step("irradiance", || {
            let mut write = frame.setup(&WRITE);
            let mut texture =
                step(write.uniform("Mends", settings.on(&MEND)), &system.elements.numbers)?;
            for _ in 0..settings.int(&SMOOTHING) {
                texture = step(&mut frame.setup(&SMOOTH), &texture)?;
            }
            if settings.on(&BLEND) {
                let buffers = [list, solution, &atlas.corners, &atlas.blended];
                run(frame, &mut frame.setup(&BLEND_CORNERS), &buffers, atlas.corner_count)?;
            }
            Ok(Self(Rc::new(step(&mut frame.setup(&PAD), &texture)?)))
        })
    }

    pub fn bind(&self, settings: &Settings, setup: &mut Setup) {
        self.0.bind_unit(UNIT);
        setup.switch("IsSpline", settings.int(&SMOOTHING) > 0);
        setup.uniform("Blends", settings.on(&BLEND));
    }
}
