//! The workbench's part in setting a scene up from flags: a link of the notes, or a step of a tour.

use std::path::{Path, PathBuf};

use anyhow::Result;
use glam::UVec2;

use super::Workbench;
use crate::app::shell;
use crate::app::tour::{self, Section, Tour};
use crate::cli::Flags;
use crate::course;
use crate::lesson::{Outline, Start};

pub struct Lecture {
    pub tour: Tour,
    /// The step that was shown last.
    pub step: usize,
}

impl Lecture {
    pub fn section(&self) -> &Section {
        &self.tour.sections[self.tour.steps[self.step].section]
    }
}

impl Workbench {
    /// Starts a lesson afresh with these flags. The user's files and choice of quality stay.
    pub fn set_up(&mut self, lesson: &Outline, flags: &str) -> Result<()> {
        let mut flags = Flags::of_scene(shell::words(flags)?)?;
        flags.chapter.get_or_insert(lesson.name.to_owned());
        let request = flags.request()?.with_assets(self.shot.settings.assets.clone());
        self.shot = match self.shot.settings.start {
            Start::Opening => request.in_software,
            Start::OpeningOnCard => request.on_a_card,
            Start::Book => request.on(&self.gl),
        };
        self.is_paused = flags.time.is_some();
        Ok(())
    }

    /// Goes to a tour's first step, unless a step cannot be drawn here.
    pub fn start_tour(&mut self, tour: Tour) -> Result<()> {
        tour.rehearse(&self.gl)?;
        self.leave_exercise()?;
        self.lecture = Some(Lecture { tour, step: 0 });
        self.show_step(0)
    }

    pub fn leave_tour(&mut self) -> Result<()> {
        self.use_own_shaders()?;
        self.lecture = None;
        Ok(())
    }

    /// What PageDown and PageUp do: go to the next step of the tour, or else to the next lesson.
    pub fn step_on(&mut self, steps: isize) {
        match &self.lecture {
            Some(lecture) => {
                let shown = lecture
                    .step
                    .checked_add_signed(steps)
                    .map_or(Ok(()), |step| self.show_step(step));
                self.report(shown.map(|()| None));
            }
            None => course::step(self.shot.lesson(), steps)
                .into_iter()
                .for_each(|it| self.shot.open(it)),
        }
    }

    /// Sets the scene up as this step says, if the tour has so many.
    pub fn show_step(&mut self, number: usize) -> Result<()> {
        let Some(step) = self.lecture.as_ref().and_then(|it| it.tour.steps.get(number)) else {
            return Ok(());
        };
        let (flags, shot) = (step.flags.clone(), step.request.clone().on(&self.gl));
        let is_in_use = flags.shaders.as_deref() == self.edits.named_folder()
            && flags.fragment == self.shaders.fragment();
        if flags.shaders.is_none() && flags.fragment.is_none() {
            self.use_own_shaders()?;
        } else if !is_in_use {
            self.use_other_shaders(flags.sources()?, flags.shaders.as_deref())?;
        }
        (self.shot, self.is_paused) = (shot, flags.time.is_some());
        self.renderer.memory_budget = flags.memory;
        self.lecture.iter_mut().for_each(|lecture| lecture.step = number);
        Ok(())
    }

    /// The file that [`add_to_tour`](Self::add_to_tour) writes.
    pub fn tour_file(&self) -> PathBuf {
        let open = self.lecture.as_ref().and_then(|lecture| lecture.tour.path.as_deref());
        open.unwrap_or(Path::new(tour::USUAL_FILE)).to_owned()
    }

    /// Appends the present state to the tour's file. Returns a sentence for the user.
    pub fn add_to_tour(&mut self, size: UVec2) -> Result<String> {
        let (path, mut arguments) = (self.tour_file(), self.arguments(size));
        if self.is_moving() {
            // With a time, the step would start paused.
            arguments.retain(|word| !word.as_encoded_bytes().starts_with(b"--time="));
        }
        tour::append(&path, &self.shot.lesson().heading(), arguments)?;
        let added = format!(
            "added a step to {}; write its words there",
            std::path::absolute(&path)?.display()
        );
        if let Some(lecture) = self.lecture.as_mut().filter(|it| it.tour.path.is_some()) {
            lecture.tour =
                Tour::open(Some(&path)).map_err(|error| error.context(format!("{added}. But")))?;
            lecture.step = lecture.step.min(lecture.tour.steps.len() - 1);
        }
        Ok(added)
    }
}
