//! The workbench's part in the exercises: opening one, and checking it as the student types.

use std::rc::Rc;
use std::sync::mpsc::{self, Receiver, Sender};

use anyhow::Result;

use super::Workbench;
use crate::app::exercise::pack::Exercises;
use crate::app::exercise::work::{Progress, Record, Work};
use crate::app::exercise::worker::{USUAL_LIMIT, Worker};
use crate::app::exercise::{Exercise, Shaders, Verdict};
use crate::app::renderer::Renderer;
use crate::app::{Against, say};
use crate::files::edits::{self, Edits};
use crate::files::sources::Sources;

pub struct Practice {
    pub exercises: Exercises,
    pub work: Work,
    pub progress: Progress,
    /// To and from a thread that waits for the checker, so that the window need not.
    requests: Sender<(String, Shaders)>,
    verdicts: Receiver<(String, Result<Verdict>)>,
    is_waiting: bool,
}

/// The exercise that is open.
pub struct Attempt {
    pub exercise: Rc<Exercise>,
    /// Of the text that was checked last.
    pub verdict: Option<Rc<Verdict>>,
    pub is_checking: bool,
    /// The files at the last look, and those that were last sent to be checked.
    seen: Option<Shaders>,
    sent: Option<Shaders>,
    /// The shaders to go back to afterwards.
    aside: (Sources, Edits),
}

impl Practice {
    pub fn new(exercises: Exercises, work: Work, mut worker: Worker) -> Self {
        let ((requests, inbox), (outbox, verdicts)) =
            (mpsc::channel::<(String, Shaders)>(), mpsc::channel());
        std::thread::spawn(move || {
            for (name, answer) in inbox {
                let verdict = worker.check(&name, &answer);
                outbox.send((name, verdict)).ok();
            }
        });
        let progress =
            work.progress().inspect_err(|error| say(format_args!("{error:#}"))).unwrap_or_default();
        Self { exercises, work, progress, requests, verdicts, is_waiting: false }
    }

    /// The first exercise after this one that has not been passed.
    pub fn next_after(&self, exercise: &Exercise) -> Option<Rc<Exercise>> {
        let later = self.exercises.0.iter().skip_while(|it| it.name != exercise.name).skip(1);
        later.clone().find(|it| !self.progress.of(it).passed).or(later.clone().next()).cloned()
    }
}

impl Workbench {
    /// Our exercises in the usual folder, unless the command line named others.
    pub fn practice(&mut self) -> &mut Practice {
        self.practice.get_or_insert_with(|| {
            let ours =
                Exercises::with_packs(&[]).inspect_err(|error| say(error)).unwrap_or_default();
            Practice::new(ours, Work::new(None), Worker::new(&[], USUAL_LIMIT))
        })
    }

    pub fn open_exercise(&mut self, exercise: Rc<Exercise>) -> Result<()> {
        self.leave_exercise()?;
        let work = self.practice().work.clone();
        work.begin(&exercise)?;
        let folder = work.folder_of(&exercise);
        let shaders = Sources::shaders([folder.clone()]);
        let mut edits = Edits::new(&shaders, Some(&folder), edits::data_directory());
        edits.originals = exercise.start.clone();
        let aside = self.use_shaders(shaders, edits)?;

        self.renderer.goal = exercise.answers().map(|answers| {
            let solution = Sources::in_memory();
            solution.hold(&answers.solution);
            Box::new(Renderer::new(&self.gl, &solution))
        });
        self.lecture = None;
        self.attempt = Some(Attempt {
            exercise,
            verdict: None,
            is_checking: true,
            seen: None,
            sent: None,
            aside,
        });
        self.show_case(0)
    }

    /// Sets the scene up as one of the open exercise's cases has it.
    pub fn show_case(&mut self, case: usize) -> Result<()> {
        let Some(exercise) = self.attempt.as_ref().map(|it| it.exercise.clone()) else {
            return Ok(());
        };
        let (wipe, against) = (self.shot.wipe, self.shot.against);
        self.set_up(exercise.lesson, &exercise.cases[case])?;
        if against.is_of_exercise() {
            (self.shot.wipe, self.shot.against) = (wipe, against);
        }
        Ok(())
    }

    /// Goes back to the shaders that were in use before.
    pub fn leave_exercise(&mut self) -> Result<()> {
        if self.attempt.is_some() {
            self.ensure_saved()?;
        }
        if let Some(Attempt { aside: (shaders, edits), .. }) = self.attempt.take() {
            self.use_shaders(shaders, edits)?;
        }
        if self.shot.against.is_of_exercise() {
            (self.shot.wipe, self.shot.against) = (None, Against::Previous);
        }
        Ok(())
    }

    /// An exercise's files belong to its own lesson, so going to another one ends it.
    pub fn leave_exercise_with_its_lesson(&mut self) {
        if self.attempt.as_ref().is_some_and(|it| it.exercise.lesson != self.shot.lesson()) {
            let left = self.leave_exercise().or_else(|error| self.show_case(0).and(Err(error)));
            self.report(left.map(|()| None));
        }
    }

    pub fn note_progress(&mut self, exercise: &Exercise, change: impl Fn(&mut Record)) {
        let practice = self.practice();
        // If the record cannot be saved, it still holds until the window closes.
        practice.progress.change(exercise, &change);
        let saved = practice.work.note(exercise, change);
        self.report(saved.map(|_| None));
    }

    /// Takes a verdict if one has come, and sends the files off once they have stopped changing.
    /// Returns whether the panel has news.
    pub(super) fn watch_exercise(&mut self) -> bool {
        let (Some(practice), Some(attempt)) = (&mut self.practice, &mut self.attempt) else {
            return false;
        };
        let (exercise, mut verdict) = (attempt.exercise.clone(), None);
        if let Ok((name, outcome)) = practice.verdicts.try_recv() {
            practice.is_waiting = false;
            verdict = (name == exercise.name).then_some(outcome);
        }
        match practice.work.answer(&exercise) {
            Ok(answer) if attempt.seen.as_ref() != Some(&answer) => attempt.seen = Some(answer),
            Ok(answer) if attempt.sent != attempt.seen && !practice.is_waiting => {
                practice.is_waiting =
                    practice.requests.send((exercise.name.clone(), answer)).is_ok();
                attempt.sent = attempt.seen.clone();
            }
            Err(error) if attempt.seen.is_some() || attempt.verdict.is_none() => {
                (attempt.seen, attempt.sent, verdict) = (None, None, Some(Err(error)));
            }
            _ => {}
        }
        let is_checking = practice.is_waiting || attempt.sent != attempt.seen;
        let has_news = std::mem::replace(&mut attempt.is_checking, is_checking) != is_checking;
        let Some(outcome) = verdict else { return has_news };

        let verdict = outcome
            .unwrap_or_else(|error| Verdict::failure(format!("It cannot be checked: {error:#}")));
        let passed = verdict.passed;
        attempt.verdict = Some(Rc::new(verdict));
        self.note_progress(&exercise, |record| record.passed = passed);
        true
    }
}
