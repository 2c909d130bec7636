//! A parameter of any type, as the flags, the panel and the listing see it: in numbers and text.

use std::ops::{Deref, RangeInclusive};

use anyhow::{Context, Result, ensure};

use super::{Choice, Param, Settings, Value};

/// Two parameters are equal if they have the same name.
pub trait AnyParam: Deref<Target = Description> + Sync {
    fn presets(&self) -> Presets;

    fn key_list(&self) -> Vec<&'static str>;

    /// Does what the key does. Returns whether it is one of this parameter's.
    fn press(&self, key: &str, settings: &mut Settings) -> bool;
}

/// All of a parameter that does not depend on its type.
#[derive(Clone, Copy)]
pub struct Description {
    pub name: &'static str,
    /// One line, for the panel and `--list`.
    pub help: &'static str,
    pub kind: Kind,
    /// An angle, and its speed in degrees a second. See [`Param::drives`].
    pub drives: Option<(&'static Param<f64>, f64)>,
    pub only_with: Option<Condition>,
    /// See [`Param::takes_memory`].
    pub takes_memory: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Switch,
    Choice(&'static [&'static str]),
    Integer { min: i32, max: i32 },
    Real { min: f64, max: f64 },
}

/// The values that a parameter starts with, and the most that it may be in a draft.
pub struct Presets {
    pub book: f64,
    pub opening: f64,
    pub card: Option<f64>,
    pub draft: Option<f64>,
}

/// The name of a choice, and those of its values with which a parameter has an effect.
#[derive(Clone, Copy)]
pub struct Condition {
    pub choice: &'static str,
    pub values: &'static dyn Names,
}

/// Some values of a choice of any type.
pub trait Names: Sync {
    fn names(&self) -> Vec<&'static str>;
}

impl<E: Choice, const N: usize> Names for [E; N] {
    fn names(&self) -> Vec<&'static str> {
        self.map(E::name).to_vec()
    }
}

impl<T: Value> Deref for Param<T> {
    type Target = Description;

    fn deref(&self) -> &Description {
        &self.description
    }
}

impl<T: Value> AnyParam for Param<T> {
    fn presets(&self) -> Presets {
        let [book, opening] = [self.book, self.opening].map(T::to_number);
        let [card, draft] = [self.card, self.draft].map(|value| value.map(T::to_number));
        Presets { book, opening, card, draft }
    }

    fn key_list(&self) -> Vec<&'static str> {
        self.keys.iter().map(|&(key, _)| key).collect()
    }

    fn press(&self, key: &str, settings: &mut Settings) -> bool {
        let bound = self.keys.iter().find(|(name, _)| name.eq_ignore_ascii_case(key));
        bound.inspect(|&&(_, action)| self.act(action, settings)).is_some()
    }
}

impl PartialEq for dyn AnyParam {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

impl dyn AnyParam {
    /// The keys as a manual writes them: "Space", "+ -".
    pub fn key_names(&self) -> String {
        let name =
            |key: &'static str| if key == " " { "Space" } else { key.trim_start_matches("Arrow") };
        self.key_list().into_iter().map(name).collect::<Vec<_>>().join(" ")
    }
}

impl Description {
    /// The names of the values of a switch or a choice.
    pub fn values(&self) -> Option<&'static [&'static str]> {
        match self.kind {
            Kind::Switch => Some(&["off", "on"]),
            Kind::Choice(values) => Some(values),
            Kind::Integer { .. } | Kind::Real { .. } => None,
        }
    }

    pub fn range(&self) -> RangeInclusive<f64> {
        match self.kind {
            Kind::Switch => 0.0..=1.0,
            Kind::Choice(values) => 0.0..=(values.len() - 1) as f64,
            Kind::Integer { min, max } => min.into()..=max.into(),
            Kind::Real { min, max } => min..=max,
        }
    }

    /// "off, on" or "3 to 32".
    pub fn allowed(&self) -> String {
        let range = self.range();
        self.values()
            .map_or(format!("{} to {}", range.start(), range.end()), |values| values.join(", "))
    }

    /// Reads a value as `--set` gives it. A switch also takes true, yes and 1, and their opposites.
    pub fn parse(&self, text: &str) -> Result<f64> {
        let word = text.trim().to_lowercase();
        let value = match (self.kind, word.as_str()) {
            (Kind::Switch, "on" | "true" | "yes" | "1") => Some(1.0),
            (Kind::Switch, "off" | "false" | "no" | "0") => Some(0.0),
            (Kind::Switch, _) => None,
            (Kind::Choice(values), _) => values.iter().position(|v| *v == word).map(|i| i as f64),
            (Kind::Integer { .. } | Kind::Real { .. }, _) => word.parse().ok(),
        };
        let refusal = || format!("{} takes {}, not '{text}'", self.name, self.allowed());
        let value = value.filter(|value| self.range().contains(value)).with_context(refusal)?;
        let whole = !matches!(self.kind, Kind::Integer { .. }) || value.fract() == 0.0;
        ensure!(whole, "{} takes a whole number, not '{text}'", self.name);
        Ok(value)
    }

    /// The text that [`parse`](Self::parse) reads back as exactly this value.
    pub fn format(&self, value: f64) -> String {
        self.values().map_or(value.to_string(), |values| values[value as usize].to_owned())
    }
}
