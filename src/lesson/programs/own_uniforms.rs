//! The uniforms that a student adds to a shader, and where their values come from.

use std::collections::BTreeMap;

use anyhow::{Context, Result, ensure};
use glam::{DVec2, UVec2};

use crate::files::glsl::{Declaration, RENAMED};
use crate::gl::interface::{PlainUniform, Scalar, Type};
use crate::lesson::Settings;

/// By name, the numbers from `--uniform`, the panel's widgets and the mouse.
pub type UniformValues = BTreeMap<String, Vec<f64>>;

/// Reads `NAME=V[,V…]`.
pub fn parse_uniform(assignment: &str) -> Result<(String, Vec<f64>)> {
    let (name, text) = assignment
        .split_once('=')
        .with_context(|| format!("write NAME=VALUE, not '{assignment}'"))?;
    ensure!(!name.trim().is_empty(), "the uniform in '{assignment}' has no name");
    let number = |word: &str| match word.trim().to_lowercase().as_str() {
        "true" | "on" | "yes" => Ok(1.0),
        "false" | "off" | "no" => Ok(0.0),
        word => {
            let number = word
                .trim_end_matches(['f', 'u'])
                .parse()
                .ok()
                .filter(|&x: &f64| (x as f32).is_finite());
            number.with_context(|| {
                format!("'{word}' is not a number; write several with commas, as in tint=1,0.5,0")
            })
        }
    };
    Ok((name.trim().to_owned(), text.split(',').map(number).collect::<Result<_>>()?))
}

/// What a uniform gets without being asked for, because of its name.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Feed {
    Time,
    Resolution,
    /// The same for a height of 1.
    Proportions,
    Frame,
    FrameTime,
    FrameRate,
    Date,
    SampleRate,
    /// The cursor, in pixels from the bottom left.
    Cursor,
    /// The same from 0 to 1, as GLSL Sandbox has it.
    CursorShares,
    /// Shadertoy's: where the button was last down, and where it went down.
    Drag,
}

impl Feed {
    fn named(name: &str) -> Option<Self> {
        Some(match name {
            "u_time" | "iTime" | "iGlobalTime" | "iChannelTime" | "time" | "uTime" => Self::Time,
            "u_resolution" | "iResolution" | "resolution" | "uResolution" => Self::Resolution,
            "surfaceSize" => Self::Proportions,
            "u_frame" | "iFrame" => Self::Frame,
            "u_delta" | "iTimeDelta" => Self::FrameTime,
            "iFrameRate" => Self::FrameRate,
            "u_date" | "iDate" => Self::Date,
            "iSampleRate" => Self::SampleRate,
            "u_mouse" | "uMouse" => Self::Cursor,
            "mouse" => Self::CursorShares,
            "iMouse" => Self::Drag,
            _ => return None,
        })
    }

    pub fn changes_with_time(self) -> bool {
        matches!(self, Self::Time | Self::Frame | Self::Date)
    }

    /// The window gives the mouse's uniforms their values as `--uniform` would. Until then they are 0.
    fn numbers(self, &Inputs { time, size, frame_rate, .. }: &Inputs) -> Vec<f64> {
        match self {
            Self::Time => vec![time],
            Self::Resolution => size.as_dvec2().extend(1.0).to_array().into(),
            Self::Proportions => (size.as_dvec2() / f64::from(size.y)).to_array().into(),
            Self::Frame => vec![(time * frame_rate).round()],
            Self::FrameTime => vec![1.0 / frame_rate],
            Self::FrameRate => vec![frame_rate],
            // The real date would make each capture another.
            Self::Date => vec![2000.0, 0.0, 1.0, time],
            Self::SampleRate => vec![44100.0],
            Self::Cursor | Self::CursorShares | Self::Drag => vec![0.0],
        }
    }
}

/// The mouse over the picture, in pixels from the bottom left.
#[derive(Clone, Copy)]
pub struct Pointer {
    pub at: DVec2,
    /// Where the left button went down, while it is down.
    pub pressed_at: Option<DVec2>,
    pub picture: UVec2,
}

/// All that the values of the student's uniforms depend on in one frame.
#[derive(Default)]
pub struct Inputs {
    time: f64,
    size: UVec2,
    frame_rate: f64,
    given: UniformValues,
    pub(super) has_pictures: bool,
}

impl Inputs {
    pub fn new(settings: &Settings, size: UVec2) -> Self {
        let &Settings { time, frame_rate, .. } = settings;
        let has_pictures = !settings.assets.pictures.is_empty();
        Self { time, size, frame_rate, given: settings.uniforms.clone(), has_pictures }
    }
}

/// A uniform that an edited shader reads and its lesson does not set.
#[derive(Clone, PartialEq)]
pub struct OwnUniform {
    pub name: String,
    pub uniform: PlainUniform,
    pub feed: Option<Feed>,
    /// From the first two numbers of the comment on its line.
    pub range: Option<[f64; 2]>,
    pub is_colour: bool,
    pub comment: String,
    place: String,
    has_initialiser: bool,
}

impl OwnUniform {
    pub(super) fn new(uniform: &PlainUniform, declaration: Declaration) -> Self {
        let Declaration { place, has_initialiser, comment, .. } = declaration;
        let name = uniform.name.replace(RENAMED, "");
        let words = format!("{name} {comment}").to_lowercase();
        let is_colour = matches!(uniform.kind, Type::Vector(Scalar::Float, 3 | 4))
            && ["colour", "color", "tint", "albedo", "rgb"].iter().any(|word| words.contains(word));
        let feed = Feed::named(&name).filter(|_| matches!(uniform.kind, Type::Vector(..)));
        Self {
            name,
            uniform: uniform.clone(),
            feed,
            range: range_in(&comment),
            is_colour,
            comment,
            place,
            has_initialiser,
        }
    }

    /// One number stands for all the components. Otherwise missing ones keep their initial values.
    pub fn fitted(&self, numbers: &[f64]) -> Vec<f64> {
        let initial = &self.uniform.initial;
        let number = |i: usize| match (numbers, self.uniform.kind) {
            // As in GLSL, one number makes a diagonal matrix.
            (&[only], Type::Matrix(side)) => {
                if (i % (side * side)).is_multiple_of(side + 1) {
                    only
                } else {
                    0.0
                }
            }
            (&[only], _) => only,
            _ => *numbers.get(i).unwrap_or(&initial[i]),
        };
        (0..initial.len()).map(number).collect()
    }

    pub(super) fn value(&self, inputs: &Inputs) -> Vec<f64> {
        let fed = || self.feed.map(|feed| feed.numbers(inputs));
        self.fitted(&inputs.given.get(&self.name).cloned().or_else(fed).unwrap_or_default())
    }

    /// Its new value if it follows the mouse, and if that has changed from the `old` one.
    pub fn follow(&self, pointer: Pointer, old: Option<&Vec<f64>>) -> Option<Vec<f64>> {
        let numbers = match (self.feed?, pointer.pressed_at) {
            (Feed::Cursor, _) => pointer.at.to_array().into(),
            (Feed::CursorShares, _) => (pointer.at / pointer.picture.as_dvec2()).to_array().into(),
            // z is positive while the button is down, and w only at the moment that it goes down.
            (Feed::Drag, Some(start)) => {
                vec![
                    pointer.at.x,
                    pointer.at.y,
                    start.x,
                    if start == pointer.at { start.y } else { -start.y },
                ]
            }
            (Feed::Drag, None) => {
                (0..).zip(old?).map(|(i, x)| if i < 2 { *x } else { -x.abs() }).collect()
            }
            _ => return None,
        };
        Some(self.fitted(&numbers)).filter(|new| Some(new) != old)
    }

    pub(super) fn warning(&self, inputs: &Inputs) -> Option<String> {
        let (name, wanted) = (&self.name, self.uniform.initial.len());
        let what = match inputs.given.get(name) {
            _ if wanted == 0 && !self.has_initialiser => {
                format!(
                    "nothing can set the uniform {name}, whose type is a double or an oblong matrix; give it an initial value"
                )
            }
            Some(given) if ![1, wanted].contains(&given.len()) && self.feed.is_none() => {
                format!("the uniform {name} takes {wanted} numbers, and was given {}", given.len())
            }
            None if self.feed.is_none() && !self.has_initialiser => format!(
                "the uniform {name} has no value, so it is 0; give it one in the panel, with --uniform {name}=…, or where it is declared"
            ),
            _ => return None,
        };
        Some(format!("{}: warning: {what}", self.place))
    }
}

/// Reads `0..10`, `[-1, 1]`, `from 0 to 5` and the like.
fn range_in(comment: &str) -> Option<[f64; 2]> {
    let comment = comment.replace("...", " ").replace("..", " ");
    let words = comment.split(|c: char| c.is_whitespace() || ",;:=()[]".contains(c));
    let mut numbers = words
        .filter_map(|word| word.trim_end_matches('.').parse().ok().filter(|x: &f64| x.is_finite()));
    Some([numbers.next()?, numbers.next()?]).filter(|[low, high]| low < high)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_range_is_read_as_people_write_it() {
        for comment in [
            "-0.5..20",
            "[-0.5, 20]",
            "a vec3 from -.5 to 20.",
            "range(-0.5, 2e1)",
            "min=-0.5 max=20",
        ] {
            assert_eq!(range_in(comment), Some([-0.5, 20.0]), "{comment}");
        }
        assert_eq!(["", "in 3 steps", "5 to 1", "inf nan"].map(range_in), [None; 4]);
    }
}
