//! How long the GPU takes over each pass, read without ever waiting for it.

use std::cell::Cell;
use std::collections::VecDeque;
use std::rc::Rc;
use std::time::{Duration, Instant};

use anyhow::Result;

use super::Frame;
use crate::gl::{self, Gl, Query};

/// What the passes of one name cost in one frame.
#[derive(Clone, PartialEq)]
pub struct PassTime {
    pub name: String,
    pub gpu_ms: f64,
    /// Spent making the calls. A software renderer runs the vertex stages in this time.
    pub cpu_ms: f64,
    /// Triangles, lines and points that the last vertex stage emitted.
    pub primitives: u64,
}

/// The pair of queries around one pass.
struct Probe {
    time: Query,
    primitives: Query,
    cpu_time: Cell<Duration>,
}

type TimedFrame = Vec<(String, Rc<Probe>)>;

#[derive(Clone, Copy, Default, PartialEq)]
pub enum Timing {
    /// The CPU goes on while the GPU works, as in any frame.
    #[default]
    Flowing,
    /// Each pass waits for the GPU, so its CPU time is all the time it took.
    Waiting,
}

#[derive(Default)]
pub struct PassTimer {
    timing: Timing,
    /// Frames whose results are not in yet, oldest first. The last is being drawn.
    in_flight: VecDeque<TimedFrame>,
    spare: Vec<Rc<Probe>>,
    latest: Vec<PassTime>,
}

impl PassTimer {
    /// If the GPU falls further behind than this, the oldest frame goes untimed.
    const MOST_IN_FLIGHT: usize = 4;

    pub fn begin_frame(&mut self, timing: Timing) {
        self.timing = timing;
        self.poll();
        if self.in_flight.len() == Self::MOST_IN_FLIGHT {
            self.retire_oldest();
        }
        self.in_flight.push_back(Vec::new());
    }

    fn probe(&mut self, gl: &Gl, pass: &str) -> Result<Rc<Probe>> {
        let probe = match self.spare.pop() {
            Some(probe) => probe,
            None => Rc::new(Probe {
                time: Query::new(gl, "pass time", gl::TIME_ELAPSED)?,
                primitives: Query::new(gl, "pass primitives", gl::PRIMITIVES_GENERATED)?,
                cpu_time: Cell::default(),
            }),
        };
        if let Some(frame) = self.in_flight.back_mut() {
            frame.push((pass.to_owned(), probe.clone()));
        }
        Ok(probe)
    }

    /// Collects what the GPU has finished. Returns whether there was anything.
    pub fn poll(&mut self) -> bool {
        let mut news = false;
        while let Some(times) = self.in_flight.front().and_then(results) {
            self.latest = times;
            self.retire_oldest();
            news = true;
        }
        news
    }

    /// The passes of the last frame that the GPU was seen to finish.
    pub fn latest(&self) -> &[PassTime] {
        &self.latest
    }

    fn retire_oldest(&mut self) {
        let frame = self.in_flight.pop_front().unwrap_or_default();
        self.spare.extend(frame.into_iter().rev().map(|(_, probe)| probe));
    }
}

fn results(frame: &TimedFrame) -> Option<Vec<PassTime>> {
    let mut times: Vec<PassTime> = Vec::new();
    for (name, probe) in frame {
        let (gpu_ms, primitives) = (probe.time.result()? as f64 / 1e6, probe.primitives.result()?);
        let cpu_ms = probe.cpu_time.get().as_secs_f64() * 1e3;
        match times.iter_mut().find(|time| time.name == *name) {
            Some(time) => {
                time.gpu_ms += gpu_ms;
                time.cpu_ms += cpu_ms;
                time.primitives += primitives;
            }
            None => times.push(PassTime { name: name.clone(), gpu_ms, cpu_ms, primitives }),
        }
    }
    Some(times)
}

impl Frame<'_> {
    /// Runs a pass between a pair of queries, if the host has a timer.
    pub(super) fn timed<T>(&self, name: &str, work: impl FnOnce() -> Result<T>) -> Result<T> {
        let probe =
            self.host.timer.borrow_mut().as_mut().map(|t| t.probe(self.gl, name)).transpose()?;
        let Some(probe) = probe else { return work() };
        let _queries = (probe.time.begin(), probe.primitives.begin());
        let start = Instant::now();
        let result = work();
        if self.host.timer.borrow().as_ref().is_some_and(|timer| timer.timing == Timing::Waiting) {
            self.gl.wait();
        }
        probe.cpu_time.set(start.elapsed());
        result
    }
}
