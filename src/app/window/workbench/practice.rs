//! The workbench's part in the exercises: opening one, and checking it as the student types.

use std::rc::Rc;
use std::sync::mpsc::{self, Receiver, Sender};
use std::time::SystemTime;

use anyhow::Result;

use super::Workbench;
use crate::app::exercise::pack::Exercises;
use crate::app::exercise::work::{Progress, Record, Work};
use crate::app::exercise::worker::{USUAL_LIMIT, Worker};
use crate::app::exercise::{Exercise, Shaders, Verdict};
use crate::app::renderer::Renderer;
use crate::app::{Against, say};
use crate::files::sources::Sources;

pub struct Practice {
    pub exercises: Exercises,
    pub work: Work,
    pub progress: Progress,
    /// To and from a thread that waits for the checker, so that the window need not.
    requests: Sender<(String, Shaders)>,
    verdicts: Receiver<(String, Result<Verdict>)>,
    /// How many verdicts are still to come.
    waiting: usize,
    /// When `progress` was written. A check on the command line writes it too.
    progress_changed_at: Option<SystemTime>,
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
        let (progress_changed_at, progress) = (work.progress_changed_at(), work.progress_or_none());
        Self { exercises, work, progress, requests, verdicts, waiting: 0, progress_changed_at }
    }

    fn send(&mut self, exercise: &Exercise, answer: Shaders) {
        self.waiting += usize::from(self.requests.send((exercise.name.clone(), answer)).is_ok());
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
        self.use_other_shaders(
            Sources::of_exercise(folder.clone(), &exercise.start),
            Some(&folder),
        )?;

        let solution = exercise.answers().map(|answers| Sources::in_memory(&answers.solution));
        self.renderer.goal = solution.map(|sources| Box::new(Renderer::new(&self.gl, &sources)));
        self.lecture = None;
        self.attempt =
            Some(Attempt { exercise, verdict: None, is_checking: true, seen: None, sent: None });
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
            self.use_own_shaders()?;
        }
        // What was typed last may not have been checked, and the tick depends on it.
        if let Some((attempt, practice)) = self.attempt.take().zip(self.practice.as_mut())
            && let Ok(answer) = practice.work.answer(&attempt.exercise)
            && attempt.sent.as_ref() != Some(&answer)
        {
            practice.send(&attempt.exercise, answer);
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

    /// Returns whether the panel has news.
    pub(super) fn watch_exercises(&mut self) -> bool {
        let Some(practice) = &mut self.practice else { return false };
        let changed_at = practice.work.progress_changed_at();
        let has_progress =
            std::mem::replace(&mut practice.progress_changed_at, changed_at) != changed_at;
        if has_progress && let Ok(progress) = practice.work.progress() {
            practice.progress = progress;
        }
        has_progress | self.take_verdict() | self.send_answer()
    }

    fn take_verdict(&mut self) -> bool {
        let practice = self.practice();
        let Ok((name, outcome)) = practice.verdicts.try_recv() else { return false };
        practice.waiting -= 1;
        // If the checker itself has failed, that says nothing of the answer.
        if let (Ok(verdict), Ok(exercise)) = (&outcome, practice.exercises.find(&name).cloned()) {
            self.note_progress(&exercise, |record| record.passed = verdict.passed);
        }
        if let Some(attempt) = self.attempt.as_mut().filter(|it| it.exercise.name == name) {
            attempt.verdict = Some(Rc::new(outcome.unwrap_or_else(cannot_check)));
        }
        true
    }

    /// Sends the open exercise's files off to be checked, once they have stopped changing.
    fn send_answer(&mut self) -> bool {
        let (Some(practice), Some(attempt)) = (&mut self.practice, &mut self.attempt) else {
            return false;
        };
        let unsaved = self.edits.in_trouble().map(|it| (it.name.clone(), it.text.clone()));
        let answer = practice.work.answer(&attempt.exercise);
        let mut has_news = false;
        match answer.map(|saved| saved.into_iter().chain(unsaved).collect::<Shaders>()) {
            Ok(answer) if attempt.seen.as_ref() != Some(&answer) => attempt.seen = Some(answer),
            Ok(answer) if attempt.sent != attempt.seen && practice.waiting == 0 => {
                practice.send(&attempt.exercise, answer);
                attempt.sent = attempt.seen.clone();
            }
            Err(error) if attempt.seen.is_some() || attempt.verdict.is_none() => {
                (attempt.seen, attempt.sent, has_news) = (None, None, true);
                attempt.verdict = Some(Rc::new(cannot_check(error)));
            }
            _ => {}
        }
        let is_checking = practice.waiting > 0 || attempt.sent != attempt.seen;
        has_news | (std::mem::replace(&mut attempt.is_checking, is_checking) != is_checking)
    }
}

fn cannot_check(error: anyhow::Error) -> Verdict {
    Verdict::failure(format!("It cannot be checked: {error:#}"))
}
