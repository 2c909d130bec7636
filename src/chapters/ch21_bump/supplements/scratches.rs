//! Section 21.5.4: anisotropic highlights, as on brushed metal. See `scratches.glsl`.

use glam::Vec3;

use crate::chapters::ch21_bump::SURFACE;
use crate::lesson::{Param, Settings, Setup, Supplement};

pub static SUPPLEMENT: Supplement =
    Supplement { params: &[&SCRATCHES, &ANGLE, &ISOTROPY], adjust, ..Supplement::BLANK };

pub static SCRATCHES: Param<bool> = Param::switch("scratches", false)
    .help("Stretch the highlights as on brushed metal; needs lighting set to blinn-phong");
pub static ANGLE: Param<f64> = Param::angle("scratch-angle").help(
    "The scratches' direction in degrees: round the teapot's body at 0, and up and down it at 90",
);
pub static ISOTROPY: Param<f64> = Param::real("isotropy", [0.0, 1.0], 1.0 / 6.0)
    .help("With scratches on: a highlight is an endless streak at 0, and round at 1");

fn adjust(settings: &Settings, setup: &mut Setup) {
    if settings.on(&SCRATCHES) && *setup.stages() == SURFACE {
        let (c1, c2) = settings.real(&ANGLE).to_radians().sin_cos();
        setup.substitute("ch18_lighting/blinn_phong.glsl", "ch21_bump/scratches.glsl");
        setup.uniform("anc", Vec3::new(c1, c2, settings.real(&ISOTROPY)));
    }
}
