//! Trading quality for time and for memory: a card's values or a software renderer's, a draft,
//! and a step down.

use super::viewer::DRAFT;
use super::{Kind, Settings, Start};

impl Settings {
    /// Takes the other set of opening values for each parameter that has two. The rest stay.
    pub fn set_quality(&mut self, start: Start) {
        self.start = start;
        for (param, value) in Self::new(self.lesson, start, self.assets.clone()).values {
            if param.presets().card.is_some() {
                self.set_value(param, value);
                self.pinned.remove(param.name);
            }
        }
    }

    /// What the window draws while the picture moves.
    pub fn drafted(&self) -> Self {
        let mut draft = self.clone();
        for (param, value) in draft.values.iter_mut().filter(|_| self.on(&DRAFT)) {
            let most = param.presets().draft.filter(|_| !self.pinned.contains(param.name));
            *value = most.map_or(*value, |most| value.min(most));
        }
        draft
    }

    /// The same with about half as much of each parameter that takes memory, and what has changed,
    /// as in `msaa=4`. None goes below its value in `least`, and one that the user has set stays.
    pub fn stepped_down(&self, least: &Self) -> Option<(Self, Vec<String>)> {
        let (mut lower, mut changes) = (self.clone(), Vec::new());
        for (param, value) in &mut lower.values {
            let half = match param.kind {
                Kind::Real { .. } => *value / 2.0,
                Kind::Integer { .. } => (*value / 2.0).floor(),
                Kind::Switch | Kind::Choice(_) => *value - 1.0,
            };
            let next = half.max(least.value(*param));
            if param.takes_memory && !self.pinned.contains(param.name) && next < *value {
                *value = next;
                changes.push(format!("{}={}", param.name, param.format(next)));
            }
        }
        (!changes.is_empty()).then_some((lower, changes))
    }
}
