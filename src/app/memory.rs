//! Fitting a lesson into the memory that there is, by stepping its quality down.
//!
//! A card's values are lowered to keep within the budget, and any values if the driver itself runs
//! out. None goes lower than in a draft.

use anyhow::{Context, Result};

use super::Shot;
use super::renderer::Renderer;
use crate::gl::OutOfMemory;
use crate::lesson::{Settings, Start};

/// For textures and buffers, in MiB. An integrated GPU shares a laptop's memory with all else.
pub const DEFAULT_BUDGET: u32 = 512;

impl Renderer {
    /// Runs `draw`, and after each lack of memory lowers the shot's quality and runs it again.
    /// Returns its outcome, and a sentence for the user if anything was lowered.
    pub fn within_memory<T>(
        &mut self,
        shot: &mut Shot,
        mut draw: impl FnMut(&mut Self, &Shot) -> Result<T>,
    ) -> (Result<T>, Option<String>) {
        let least = Settings::new(shot.lesson(), Start::Opening, Default::default()).drafted();
        let (mut lowered, mut notice) = (Vec::new(), None);
        loop {
            let has_budget = shot.settings.start == Start::OpeningOnCard
                && shot.settings.stepped_down(&least).is_some();
            self.gl.limit_memory(has_budget.then_some(u64::from(self.memory_budget) << 20));
            let outcome = draw(self, shot);
            self.gl.limit_memory(None);

            let lack = outcome.as_ref().err().and_then(|error| error.downcast_ref().copied());
            let cause = match lack {
                None => return (outcome, notice.map(|text| text + self.excess().as_str())),
                Some(OutOfMemory::OverBudget) => {
                    format!("to keep within {} MiB of graphics memory", self.memory_budget)
                }
                Some(cause @ OutOfMemory::InTheDriver) => format!("because {cause}"),
            };
            self.free_lessons();
            let Some((settings, changes)) = shot.settings.stepped_down(&least) else {
                return (outcome.context("try a smaller --size, or lower values"), notice);
            };
            shot.settings = settings;
            // Of each parameter only the last value is worth telling.
            let name = |change: &String| change.split('=').next().map(str::to_owned);
            lowered.retain(|old| changes.iter().all(|new| name(new) != name(old)));
            lowered.extend(changes);
            notice = Some(format!("stepped down to {} {cause}", lowered.join(", ")));
        }
    }

    /// What to add to the notice if the lowest values were not low enough.
    fn excess(&self) -> String {
        let used = self.gl.memory_used() >> 20;
        match used > u64::from(self.memory_budget) {
            true => format!("; at this size the lesson still takes {used} MiB"),
            false => String::new(),
        }
    }
}

#[cfg(test)]
mod tests;
