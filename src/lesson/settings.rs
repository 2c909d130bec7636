//! Everything that a frame depends on, apart from its size.

use std::collections::BTreeSet;

use anyhow::{Context, Result};
use glam::Vec3;

use super::{AnyParam, Assets, Choice, Outline, Param, UniformValues, Value};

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
    /// Frames a second, for a shader that counts them.
    pub frame_rate: f64,
    pub assets: Assets,
    /// For the uniforms that the user has added to the shaders.
    pub uniforms: UniformValues,
    pub(super) values: Vec<(&'static dyn AnyParam, f64)>,
    /// The parameters that the user has set. Neither a draft nor a lack of memory lowers them.
    pub(super) pinned: BTreeSet<&'static str>,
}

impl Settings {
    /// The latest time, in seconds: over eleven days.
    pub const MAX_TIME: f64 = 1e6;

    pub fn new(lesson: &'static Outline, start: Start, assets: Assets) -> Self {
        let is_book = start == Start::Book;
        let first = |param: &'static dyn AnyParam| match (start, param.presets()) {
            (Start::Book, presets) => (param, presets.book),
            (Start::Opening, presets) => (param, presets.opening),
            (Start::OpeningOnCard, presets) => (param, presets.card.unwrap_or(presets.opening)),
        };
        let values = lesson.all_params().into_iter().map(first).collect();
        let eye = if is_book { lesson.camera.book_eye } else { lesson.camera.eye };
        let mut settings = Self {
            lesson,
            start,
            eye,
            target: lesson.camera.target,
            time: 0.0,
            frame_rate: 60.0,
            assets: Assets::default(),
            uniforms: UniformValues::new(),
            values,
            pinned: BTreeSet::new(),
        };
        settings.set_assets(assets);
        if !is_book {
            (lesson.controls.opening)(&mut settings);
            settings.pinned.clear();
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
        let Self { eye, target, time, frame_rate, .. } = *self;
        Self { eye, target, time, frame_rate, uniforms: self.uniforms.clone(), ..other }
    }

    /// Each parameter with its value.
    pub fn values(&self) -> &[(&'static dyn AnyParam, f64)] {
        &self.values
    }

    fn find(&self, name: &str) -> Option<usize> {
        self.values.iter().position(|(param, _)| param.name == name)
    }

    /// Where an offered parameter's value is, or none for a fixed one.
    #[track_caller]
    fn declared(&self, param: &dyn AnyParam) -> Option<usize> {
        let (index, lesson) = (self.find(param.name), self.lesson);
        assert!(
            index.is_some() || lesson.fixes(param),
            "the lesson {} uses the parameter {}, which is neither in its params nor fixed",
            lesson.name,
            param.name
        );
        index
    }

    /// The value of any kind of parameter, as a number.
    ///
    /// # Panics
    /// If the lesson's outline does not declare the parameter. So do the other readers, and `set`.
    #[track_caller]
    pub fn value(&self, param: &dyn AnyParam) -> f64 {
        self.declared(param).map_or_else(|| param.presets().book, |index| self.values[index].1)
    }

    #[track_caller]
    pub fn on(&self, switch: &Param<bool>) -> bool {
        bool::from_number(self.value(switch))
    }

    #[track_caller]
    pub fn int(&self, param: &Param<i32>) -> i32 {
        i32::from_number(self.value(param))
    }

    /// A number of either kind, as a shader takes it.
    #[track_caller]
    pub fn real<T: Value + Into<f64>>(&self, param: &Param<T>) -> f32 {
        self.value(param) as f32
    }

    #[track_caller]
    pub fn chosen<E: Choice>(&self, choice: &Param<E>) -> E {
        E::from_number(self.value(choice))
    }

    /// Whether the parameter has an effect with the present choices. The choice that it depends on
    /// may depend on another.
    pub fn is_in_effect(&self, param: &dyn AnyParam) -> bool {
        let Some(condition) = param.only_with else { return true };
        self.find(condition.choice).is_none_or(|index| {
            let (choice, value) = self.values[index];
            self.is_in_effect(choice)
                && condition.values.names().contains(&choice.format(value).as_str())
        })
    }

    /// The parameters that have an effect, each with its value.
    pub fn values_in_effect(&self) -> Vec<(&'static dyn AnyParam, f64)> {
        self.values.iter().copied().filter(|&(param, _)| self.is_in_effect(param)).collect()
    }

    /// The angle that a switch drives, at this time, in radians from −π to π.
    #[doc(alias = "MoveOn")]
    pub fn driven_angle(&self, switch: &Param<bool>) -> f32 {
        let (angle, speed) = switch.drives.expect("the switch drives an angle");
        wrap_degrees(self.value(angle) + self.value(switch) * speed * self.time).to_radians() as f32
    }

    /// Whether the picture changes with time.
    pub fn is_animated(&self) -> bool {
        self.motions() > 0 || (self.lesson.controls.is_animated)(self)
    }

    /// How many things are in motion.
    pub fn motions(&self) -> usize {
        self.values.iter().filter(|&&(param, value)| param.drives.is_some() && value != 0.0).count()
    }

    /// Changes a value. If that starts or stops a motion, its angle is adjusted so that nothing jumps.
    #[track_caller]
    pub fn set<T: Value>(&mut self, param: &Param<T>, value: T) {
        self.set_value(param, value.to_number());
    }

    /// The same for any kind of parameter. A fixed one stays as it is.
    #[track_caller]
    pub fn set_value(&mut self, param: &dyn AnyParam, value: f64) {
        let Some(index) = self.declared(param) else { return };
        let (param, old) = self.values[index];
        let value = value.clamp(*param.range().start(), *param.range().end());
        if let Some((angle, speed)) = param.drives.filter(|_| value != old && self.time != 0.0) {
            self.set(angle, wrap_degrees(self.value(angle) + (old - value) * speed * self.time));
        }
        self.values[index].1 = value;
        self.reconcile_roll(param);
        if param.presets().draft.is_some() || param.takes_memory {
            self.pinned.insert(param.name);
        }
    }

    /// Sets a parameter from the mouse, to so many decimals. More would only lengthen a copied command.
    pub fn set_rounded(&mut self, param: &dyn AnyParam, value: impl Into<f64>, decimals: u32) {
        let scale = f64::from(10_u32.pow(decimals));
        self.set_value(param, (value.into() * scale).round() / scale);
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
            let hint = super::suggest(name, &names);
            format!("the lesson {lesson} has no parameter '{name}'; {hint}")
        })?;
        let param = self.values[index].0;
        self.set_value(param, param.parse(text)?);
        Ok(())
    }

    /// Does what the key does in this lesson. Returns whether the lesson has such a key.
    #[doc(alias = "ProcessCharCommand")]
    pub fn press(&mut self, key: &str) -> bool {
        self.values.clone().into_iter().any(|(param, _)| param.press(key, self))
    }
}

fn wrap_degrees(angle: f64) -> f64 {
    (angle + 180.0).rem_euclid(360.0) - 180.0
}
