//! Everything that a frame depends on, apart from its size.

use std::collections::BTreeSet;

use anyhow::{Context, Result};
use glam::Vec3;

use super::viewer::DRAFT;
use super::{Assets, Outline, Param};

/// Which values a lesson starts with.
#[derive(Clone, Copy, PartialEq)]
pub enum Start {
    /// Exactly as the book's program does.
    Book,
    /// Showing its point, at a cost that a software renderer can bear.
    Opening,
    /// The same at the quality that a graphics card affords.
    OpeningOnCard,
}

#[derive(Clone, PartialEq)]
pub struct Settings {
    pub lesson: &'static Outline,
    pub start: Start,
    pub eye: Vec3,
    /// What the eye looks at and orbits.
    pub target: Vec3,
    /// Seconds of animation.
    pub time: f64,
    pub assets: Assets,
    values: Vec<(&'static Param, f64)>,
    /// Whoever sets a quality wants to see it, so a draft leaves these parameters alone.
    pinned: BTreeSet<&'static str>,
}

impl Settings {
    /// The latest time, in seconds: over eleven days.
    pub const MAX_TIME: f64 = 1e6;

    pub fn new(lesson: &'static Outline, start: Start, assets: Assets) -> Self {
        let is_book = start == Start::Book;
        let first = |param: &'static Param| match start {
            Start::Book => (param, param.book),
            Start::Opening => (param, param.opening),
            Start::OpeningOnCard => (param, param.card.unwrap_or(param.opening)),
        };
        let values = lesson.all_params().into_iter().map(first).collect();
        let eye = if is_book { lesson.book_eye } else { lesson.eye };
        let mut settings = Self {
            lesson,
            start,
            eye,
            target: lesson.target,
            time: 0.0,
            assets: Assets::default(),
            values,
            pinned: BTreeSet::new(),
        };
        settings.set_assets(assets);
        for (param, text) in lesson.opening.iter().filter(|_| !is_book) {
            settings.assign(param.name, text).expect("a lesson opens with values that it accepts");
        }
        settings
    }

    pub fn set_assets(&mut self, mut assets: Assets) {
        assets.hides_model = !self.lesson.shows_model();
        self.assets = assets;
    }

    /// Another lesson from the same eye at the same time, with the values that the two share.
    pub fn carried_to(&self, lesson: &'static Outline) -> Self {
        let mut other = Self::new(lesson, self.start, self.assets.clone());
        for (param, value) in &mut other.values {
            if let Some(ours) = self.find(param.name) {
                *value = self.values[ours].1.clamp(*param.range().start(), *param.range().end());
            }
        }
        Self { eye: self.eye, target: self.target, time: self.time, ..other }
    }

    /// Each parameter with its value.
    pub fn values(&self) -> &[(&'static Param, f64)] {
        &self.values
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.values.iter().position(|(param, _)| param.name == name)
    }

    /// A parameter that the lesson does not offer has the book's value, so that a part which it
    /// borrows from another chapter works without offering all that chapter's switches.
    pub fn value(&self, param: &Param) -> f64 {
        self.find(param.name).map_or(param.book, |index| self.values[index].1)
    }

    pub fn on(&self, switch: &Param) -> bool {
        self.value(switch) != 0.0
    }

    /// An integer, or the index of a choice.
    pub fn int(&self, param: &Param) -> i32 {
        self.value(param) as i32
    }

    pub fn real(&self, param: &Param) -> f32 {
        self.value(param) as f32
    }

    /// The name of the value that a choice has.
    pub fn chosen(&self, choice: &Param) -> &'static str {
        let own = self.find(choice.name).map_or(choice, |index| self.values[index].0);
        own.values().map_or("", |values| values[self.value(choice) as usize])
    }

    /// The parameters that have an effect with the present choices, each with its value.
    pub fn values_in_effect(&self) -> Vec<(&'static Param, f64)> {
        let holds = |(choice, values): (&str, &[&str])| {
            self.find(choice)
                .is_none_or(|index| values.contains(&self.chosen(self.values[index].0)))
        };
        self.values.iter().copied().filter(|(param, _)| param.only_with.is_none_or(holds)).collect()
    }

    /// The angle that a switch drives, at this time, in radians from −π to π.
    #[doc(alias = "MoveOn")]
    pub fn driven_angle(&self, switch: &Param) -> f32 {
        let (angle, speed) = switch.drives.expect("the switch drives an angle");
        wrap_degrees(self.value(angle) + self.value(switch) * speed * self.time).to_radians() as f32
    }

    /// Whether the picture changes with time.
    pub fn is_animated(&self) -> bool {
        self.motions() > 0 || (self.lesson.is_animated)(self)
    }

    /// Whether no slider has moved the lights or the materials. They then have few values, and a
    /// program for each is worth compiling.
    pub fn is_lighting_steady(&self) -> bool {
        let mut relighting = self.values.iter().filter(|(param, _)| param.relights);
        relighting.all(|&(param, value)| value == param.book || value == param.opening)
    }

    /// How many things are in motion.
    pub fn motions(&self) -> usize {
        self.values.iter().filter(|&&(param, value)| param.drives.is_some() && value != 0.0).count()
    }

    /// Changes a value now. A motion that starts or stops does so from where it is.
    pub fn set(&mut self, param: &Param, value: f64) {
        let Some(index) = self.find(param.name) else { return };
        let (param, old) = self.values[index];
        let value = value.clamp(*param.range().start(), *param.range().end());
        if let Some((angle, speed)) = param.drives.filter(|_| value != old && self.time != 0.0) {
            self.set(angle, wrap_degrees(self.value(angle) + (old - value) * speed * self.time));
        }
        self.values[index].1 = value;
        self.reconcile_viewer(param);
        if param.draft.is_some() {
            self.pinned.insert(param.name);
        }
    }

    /// What the window draws while the picture moves.
    pub fn drafted(&self) -> Self {
        let mut draft = self.clone();
        for (param, value) in draft.values.iter_mut().filter(|_| self.on(&DRAFT)) {
            let most = param.draft.filter(|_| !self.pinned.contains(param.name));
            *value = most.map_or(*value, |most| value.min(most));
        }
        draft
    }

    /// Does what `--set NAME=VALUE` asks.
    pub fn apply(&mut self, assignment: &str) -> Result<()> {
        let parts = assignment.split_once('=');
        let (name, text) =
            parts.with_context(|| format!("write NAME=VALUE, not '{assignment}'"))?;
        self.assign(name, text)
    }

    /// The same with the two halves apart.
    pub fn assign(&mut self, name: &str, text: &str) -> Result<()> {
        let index = self.find(&name.trim().to_lowercase()).with_context(|| {
            let names: Vec<&str> = self.values.iter().map(|(param, _)| param.name).collect();
            let lesson = self.lesson.name;
            format!(
                "the lesson {lesson} has no parameter '{name}'; {}",
                super::suggest(name, &names)
            )
        })?;
        let param = self.values[index].0;
        self.set(param, param.parse(text)?);
        Ok(())
    }

    /// Does what the key does in this lesson. Returns whether the lesson has such a key.
    #[doc(alias = "ProcessCharCommand")]
    pub fn press(&mut self, key: &str) -> bool {
        let bound = self.values.iter().find_map(|&(param, _)| {
            let (_, action) = param.keys.iter().find(|(name, _)| name.eq_ignore_ascii_case(key))?;
            Some((param, *action))
        });
        bound.inspect(|&(param, action)| param.act(action, self)).is_some()
    }
}

fn wrap_degrees(angle: f64) -> f64 {
    (angle + 180.0).rem_euclid(360.0) - 180.0
}
