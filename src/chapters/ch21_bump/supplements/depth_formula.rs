//! Two better formulas for the depth of a bump. See `depth_formula.glsl`.

use crate::chapters::ch21_bump::SURFACE;
use crate::lesson::{Param, Settings, Setup, Supplement, choice};

pub static SUPPLEMENT: Supplement = Supplement { params: &[&FORMULA], adjust, ..Supplement::BLANK };

choice! { pub enum Formula { Book = "book", FirstOrder = "first-order", Exact = "exact" } }

pub static FORMULA: Param<Formula> = Param::choice("depth-formula", Formula::Book).help(
    "With bump-depth on: find a bump's depth by the book's formula, a closer one, or exactly",
);

fn adjust(settings: &Settings, setup: &mut Setup) {
    let formula = settings.chosen(&FORMULA);
    if formula != Formula::Book && *setup.stages() == SURFACE {
        setup.substitute("ch21_bump/bump.glsl", "ch21_bump/depth_formula.glsl");
        setup.uniform("ExactDepth", formula == Formula::Exact);
    }
}
