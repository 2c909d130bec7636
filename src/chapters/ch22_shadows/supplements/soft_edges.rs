//! Section 22.6.2: percentage-closer filtering. See `soft_edges.glsl`.

use crate::chapters::ch22_shadows::SURFACE;
use crate::lesson::{Param, Settings, Setup, Supplement};

pub static SUPPLEMENT: Supplement =
    Supplement { params: &[&SOFT_EDGES], adjust, ..Supplement::BLANK };

pub static SOFT_EDGES: Param<bool> = Param::switch("soft-edges", false)
    .help("Soften shadows' edges by averaging nine depth comparisons (PCF); set bias-factor to 6");

fn adjust(settings: &Settings, setup: &mut Setup) {
    if settings.on(&SOFT_EDGES) && *setup.stages() == SURFACE {
        setup.substitute("ch22_shadows/shadow.glsl", "ch22_shadows/soft_edges.glsl");
    }
}
