//! A parameter is declared once. Its flag, key, widget, listing and test all come from that.

use super::any_param::{Condition, Description, Kind};
use super::{Choice, Settings, Value};

/// A parameter whose values have the type `T`.
#[derive(Clone, Copy)]
pub struct Param<T: Value> {
    pub(super) description: Description,
    /// The value under `--book`.
    pub book: T,
    /// The value when a lesson opens showing its point.
    pub opening: T,
    pub(super) card: Option<T>,
    pub(super) draft: Option<T>,
    pub(super) keys: &'static [(&'static str, Action<T>)],
}

/// What a key does.
#[derive(Clone, Copy)]
pub enum Action<T> {
    /// Flips a switch, or takes the next choice and the first after the last.
    Cycle,
    /// Adds to a number. A step that would leave the range is ignored.
    Add(T),
    Choose(T),
    /// Anything else, such as what depends on the clock.
    Run(fn(&mut Settings)),
}

impl Param<bool> {
    pub const fn switch(name: &'static str, book: bool) -> Self {
        Self::new(name, Kind::Switch, book)
    }

    /// While the switch is on, the angle grows at this speed.
    pub const fn drives(mut self, angle: &'static Param<f64>, degrees_a_second: f64) -> Self {
        self.description.drives = Some((angle, degrees_a_second));
        self
    }
}

impl<E: Choice> Param<E> {
    pub const fn choice(name: &'static str, book: E) -> Self {
        Self::new(name, Kind::Choice(E::NAMES), book)
    }
}

impl Param<i32> {
    pub const fn integer(name: &'static str, [min, max]: [i32; 2], book: i32) -> Self {
        Self::new(name, Kind::Integer { min, max }, book)
    }
}

impl Param<f64> {
    pub const fn real(name: &'static str, [min, max]: [f64; 2], book: f64) -> Self {
        Self::new(name, Kind::Real { min, max }, book)
    }

    /// An angle in degrees that starts at 0.
    pub const fn angle(name: &'static str) -> Self {
        Self::real(name, [-180.0, 180.0], 0.0)
    }
}

impl<T: Value> Param<T> {
    pub(super) const fn new(name: &'static str, kind: Kind, book: T) -> Self {
        let description = Description {
            name,
            help: "",
            kind,
            drives: None,
            only_with: None,
            takes_memory: false,
        };
        Self { description, book, opening: book, card: None, draft: None, keys: &[] }
    }

    /// One line for the panel and `--list`. Every parameter needs it.
    pub const fn help(mut self, help: &'static str) -> Self {
        self.description.help = help;
        self
    }

    /// For a later chapter, whose program in the book starts with another value.
    pub const fn in_the_book(self, value: T) -> Self {
        Self { book: value, ..self }
    }

    /// Opens with another value than the book's.
    pub const fn opening(self, value: T) -> Self {
        Self { opening: value, ..self }
    }

    /// Opens with a costlier value where a graphics card does the drawing.
    pub const fn on_a_card(self, value: T) -> Self {
        Self { card: Some(value), ..self }
    }

    /// Falls to this value while the picture moves, if `draft` is on. See [`Settings::drafted`].
    pub const fn in_a_draft(self, value: T) -> Self {
        Self { draft: Some(value), ..self }
    }

    /// A higher value needs larger textures, so it is lowered when memory is short.
    pub const fn takes_memory(mut self) -> Self {
        self.description.takes_memory = true;
        self
    }

    /// A key is a character, in any case, or a name such as `ArrowLeft` or `F1`.
    pub const fn keys(self, keys: &'static [(&'static str, Action<T>)]) -> Self {
        Self { keys, ..self }
    }

    /// Has an effect, and a place on the panel, only while a choice has one of these values.
    pub const fn only_with<E: Choice, const N: usize>(
        mut self,
        choice: &Param<E>,
        values: &'static [E; N],
    ) -> Self {
        self.description.only_with = Some(Condition { choice: choice.description.name, values });
        self
    }

    /// The same for the choice named `page`.
    pub const fn on_pages<E: Choice, const N: usize>(mut self, values: &'static [E; N]) -> Self {
        self.description.only_with = Some(Condition { choice: "page", values });
        self
    }

    /// Does what one of this parameter's keys does.
    pub(super) fn act(&self, action: Action<T>, settings: &mut Settings) {
        let (value, range) = (settings.value(self), self.range());
        match action {
            Action::Cycle => settings.set_value(self, (value + 1.0) % (range.end() + 1.0)),
            Action::Add(step) if range.contains(&(value + step.to_number())) => {
                settings.set_value(self, value + step.to_number())
            }
            Action::Add(_) => {}
            Action::Choose(value) => settings.set(self, value),
            Action::Run(run) => run(settings),
        }
    }
}
