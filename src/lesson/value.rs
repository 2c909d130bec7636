//! The types that a parameter's value can have: `bool`, `i32`, `f64`, or the enum of a choice.

/// The flags, the panel and the listing handle every value as a number. A switch is 0 or 1, and a
/// choice is its place in the list.
pub trait Value: Copy + Sync + 'static {
    fn from_number(number: f64) -> Self;
    fn to_number(self) -> f64;
}

impl Value for bool {
    fn from_number(number: f64) -> Self {
        number != 0.0
    }

    fn to_number(self) -> f64 {
        self.into()
    }
}

impl Value for i32 {
    fn from_number(number: f64) -> Self {
        number as i32
    }

    fn to_number(self) -> f64 {
        self.into()
    }
}

impl Value for f64 {
    fn from_number(number: f64) -> Self {
        number
    }

    fn to_number(self) -> f64 {
        self
    }
}

/// An enum whose variants the user chooses by name. Declare one with [`choice!`].
pub trait Choice: Copy + PartialEq + Sync + 'static {
    const ALL: &[Self];
    const NAMES: &[&str];

    /// Its place in the list. Where a shader takes a choice as an `int`, this is that number.
    fn index(self) -> i32 {
        Self::ALL.iter().take_while(|&&other| other != self).count() as i32
    }

    fn name(self) -> &'static str {
        Self::NAMES[self.index() as usize]
    }
}

impl<E: Choice> Value for E {
    /// A later lesson may add values to an inherited choice. Earlier code reads those as its last.
    fn from_number(number: f64) -> Self {
        Self::ALL[(number as usize).min(Self::ALL.len() - 1)]
    }

    fn to_number(self) -> f64 {
        self.index().into()
    }
}

/// Declares the enum of a choice, with the name that the user types for each variant:
/// `choice! { pub enum Stage { Book = "book", Studio = "studio" } }`.
///
/// With `impl` in place of `enum`, it names the variants of an enum that is declared elsewhere.
macro_rules! choice {
    ($(#[$attribute:meta])* $visibility:vis enum $enum:ident {
        $($(#[$doc:meta])* $variant:ident = $name:literal),+ $(,)?
    }) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq)]
        $visibility enum $enum { $($(#[$doc])* $variant),+ }
        $crate::lesson::choice! { impl $enum { $($variant = $name),+ } }
    };
    (impl $enum:ident { $($variant:ident = $name:literal),+ $(,)? }) => {
        impl $crate::lesson::Choice for $enum {
            const ALL: &[Self] = &[$(Self::$variant),+];
            const NAMES: &[&str] = &[$($name),+];
        }
    };
}

pub(crate) use choice;
