//! What the user can change in a lesson, and how that is inherited from the lesson before.

use super::outline::first_of_each_name;
use super::{AnyParam, Outline, PIPELINE, Settings, viewer};

pub struct Controls {
    /// New parameters. One with the name of an inherited parameter takes its place.
    pub params: &'static [&'static dyn AnyParam],
    /// Parameters that the lesson inherits, or that a part which it borrows reads, but that it does
    /// not offer. They keep the book's value. To read any other parameter is an error.
    pub fixed: &'static [&'static dyn AnyParam],
    /// Sets the opening values that hold for this lesson alone.
    pub opening: fn(&mut Settings),
    /// Whether time changes the picture even when no switch drives an angle.
    pub is_animated: fn(&Settings) -> bool,
}

impl Controls {
    /// For `..Controls::NONE`, so that a lesson lists only what it has.
    pub const NONE: Self =
        Self { params: &[], fixed: &[], opening: |_| {}, is_animated: |_| false };
}

impl Outline {
    /// Own parameters, then the supplements', then the inherited ones, the newest first.
    pub fn all_params(&'static self) -> Vec<&'static dyn AnyParam> {
        let supplements = self.supplements.iter().flat_map(|supplement| supplement.params);
        let own = self.controls.params.iter().chain(supplements).copied();
        first_of_each_name(own.chain(self.heritable_params()), |param| param.name)
    }

    fn heritable_params(&'static self) -> Vec<&'static dyn AnyParam> {
        let Controls { params, fixed, .. } = self.controls;
        let inherited = self.builds_on.map_or(viewer::PARAMS.to_vec(), Outline::heritable_params);
        let kept = inherited.into_iter().filter(|param| !fixed.contains(param));
        first_of_each_name(params.iter().copied().chain(kept), |param| param.name)
    }

    pub fn offers(&'static self, param: &dyn AnyParam) -> bool {
        self.all_params().iter().any(|offered| offered.name == param.name)
    }

    /// Whether this lesson or an earlier one has it among its [`Controls::fixed`]. A lesson that
    /// offers no `pipeline` has the book's.
    pub(super) fn fixes(&'static self, param: &dyn AnyParam) -> bool {
        let mut fixed = self.lineage().flat_map(|lesson| lesson.controls.fixed);
        param.name == PIPELINE.name || fixed.any(|fixed| fixed.name == param.name)
    }

    /// Where a parameter comes from: a rank, by which the newest come first, and a heading. A lesson
    /// that gives an inherited parameter only other opening values does not become its origin.
    pub fn origin_of(&'static self, param: &'static dyn AnyParam) -> (usize, &'static str) {
        if self.supplements.iter().any(|supplement| supplement.params.contains(&param)) {
            return (1, "Supplements");
        }
        let identity = |param: &dyn AnyParam| (param.name, param.kind, param.presets().book);
        let is_same = |other: &&dyn AnyParam| identity(*other) == identity(param);
        let declares = |(_, lesson): &(usize, &Outline)| lesson.controls.params.iter().any(is_same);
        match self.lineage().enumerate().filter(declares).last() {
            Some((age, lesson)) if !viewer::PARAMS.iter().any(is_same) => (2 * age, lesson.title),
            _ => (usize::MAX, "Every lesson"),
        }
    }
}
