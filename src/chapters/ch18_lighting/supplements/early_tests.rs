//! Early fragment tests (18.4.2): a hidden fragment is dropped before it is shaded.

use crate::chapters::ch18_lighting::SURFACE;
use crate::lesson::{Param, Settings, Setup, Supplement};

pub static SUPPLEMENT: Supplement =
    Supplement { params: &[&EARLY_TESTS], adjust, ..Supplement::BLANK };

static EARLY_TESTS: Param<bool> = Param::switch("early-tests", false)
    .help("Test depth before the fragment shader runs, not after");

fn adjust(settings: &Settings, setup: &mut Setup) {
    if settings.on(&EARLY_TESTS) && *setup.stages() == SURFACE {
        setup.substitute(super::MODELS, "ch18_lighting/early_tests.glsl");
    }
}
