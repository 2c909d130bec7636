//! A parameter is declared once. Its flag, key, widget, listing and test all come from that.

use anyhow::{Context, Result, ensure};

use super::Settings;

pub struct Param {
    pub name: &'static str,
    /// One line, for the panel and `--list`.
    pub help: &'static str,
    pub kind: Kind,
    /// The value under `--book`. A switch is 0 or 1, and a choice is an index.
    pub book: f64,
    /// The value when a lesson opens showing its point.
    pub opening: f64,
    /// For a parameter that buys quality with time: the opening value on a graphics card.
    pub card: Option<f64>,
    /// The most that it may be in a draft. See [`Settings::drafted`].
    pub draft: Option<f64>,
    /// A key is a character, in any case, or a name such as `ArrowLeft` or `F1`.
    pub keys: &'static [(&'static str, Action)],
    /// While this switch is on, that angle grows by so many degrees a second.
    pub drives: Option<(&'static Param, f64)>,
    /// Whether it changes a light or a material by degrees. See [`Settings::is_lighting_steady`].
    pub relights: bool,
    /// The name of a choice, and those of its values with which this parameter has an effect.
    pub only_with: Option<(&'static str, &'static [&'static str])>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Kind {
    Switch,
    Choice(&'static [&'static str]),
    Integer { min: i32, max: i32 },
    Real { min: f64, max: f64 },
}

/// What a key does.
#[derive(Clone, Copy)]
pub enum Action {
    /// Flips a switch, or takes the next choice and the first after the last.
    Cycle,
    /// Adds to a number. A step that would leave the range is ignored.
    Add(f64),
    /// Takes the choice with this index.
    Choose(usize),
    /// Anything else, such as what depends on the clock.
    Run(fn(&mut Settings)),
}

impl Param {
    const fn new(name: &'static str, kind: Kind, book: f64, help: &'static str) -> Self {
        Self {
            name,
            help,
            kind,
            book,
            opening: book,
            card: None,
            draft: None,
            keys: &[],
            drives: None,
            relights: false,
            only_with: None,
        }
    }

    pub const fn switch(name: &'static str, book: bool, help: &'static str) -> Self {
        Self::new(name, Kind::Switch, book as u8 as f64, help)
    }

    /// The first of the values is the book's.
    pub const fn choice(
        name: &'static str,
        values: &'static [&'static str],
        help: &'static str,
    ) -> Self {
        Self::new(name, Kind::Choice(values), 0.0, help)
    }

    pub const fn integer(
        name: &'static str,
        [min, max]: [i32; 2],
        book: i32,
        help: &'static str,
    ) -> Self {
        Self::new(name, Kind::Integer { min, max }, book as f64, help)
    }

    pub const fn real(
        name: &'static str,
        [min, max]: [f64; 2],
        book: f64,
        help: &'static str,
    ) -> Self {
        Self::new(name, Kind::Real { min, max }, book, help)
    }

    /// An angle in degrees that starts at 0.
    pub const fn angle(name: &'static str, help: &'static str) -> Self {
        Self::real(name, [-180.0, 180.0], 0.0, help)
    }

    /// Opens with another value than the book's.
    pub const fn opening(self, value: f64) -> Self {
        Self { opening: value, ..self }
    }

    /// Opens with a costlier value where a graphics card does the drawing.
    pub const fn on_a_card(self, value: f64) -> Self {
        Self { card: Some(value), ..self }
    }

    /// Falls to this value while the picture moves, if `draft` is on.
    pub const fn in_a_draft(self, value: f64) -> Self {
        Self { draft: Some(value), ..self }
    }

    pub const fn keys(self, keys: &'static [(&'static str, Action)]) -> Self {
        Self { keys, ..self }
    }

    pub const fn drives(self, angle: &'static Param, degrees_a_second: f64) -> Self {
        Self { drives: Some((angle, degrees_a_second)), ..self }
    }

    /// Has an effect, and a place on the panel, only while a choice has one of these values.
    pub const fn only_with(self, choice: &'static str, values: &'static [&'static str]) -> Self {
        Self { only_with: Some((choice, values)), ..self }
    }

    pub const fn relights(self) -> Self {
        Self { relights: true, ..self }
    }

    pub const fn on_pages(self, pages: &'static [&'static str]) -> Self {
        self.only_with("page", pages)
    }

    /// The names of the values of a switch or a choice.
    pub fn values(&self) -> Option<&'static [&'static str]> {
        match self.kind {
            Kind::Switch => Some(&["off", "on"]),
            Kind::Choice(values) => Some(values),
            Kind::Integer { .. } | Kind::Real { .. } => None,
        }
    }

    pub fn range(&self) -> std::ops::RangeInclusive<f64> {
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

    /// The keys as a manual writes them: "Space", "+ -".
    pub fn key_names(&self) -> String {
        let name = |&(key, _): &(&'static str, Action)| {
            if key == " " { "Space" } else { key.trim_start_matches("Arrow") }
        };
        self.keys.iter().map(name).collect::<Vec<_>>().join(" ")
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

    /// Does what one of this parameter's keys does.
    pub(super) fn act(&self, action: Action, settings: &mut Settings) {
        let value = settings.value(self);
        match action {
            Action::Cycle => settings.set(self, (value + 1.0) % (self.range().end() + 1.0)),
            Action::Add(step) if self.range().contains(&(value + step)) => {
                settings.set(self, value + step)
            }
            Action::Add(_) => {}
            Action::Choose(index) => settings.set(self, index as f64),
            Action::Run(run) => run(settings),
        }
    }
}

impl PartialEq for Param {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}
