//! A picture traced on all the cores: at once for a file, or from coarse to fine for a window.
//!
//! Each pixel is a function of its place alone, so both ways end in the same picture.

use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::Instant;

use anyhow::{Context, Result, bail};
use glam::UVec2;
use rayon::prelude::*;

use super::search::TraceState;

/// The first pass traces one pixel of each square with this side, and each later pass halves it.
const COARSEST: u32 = 16;

/// A scene that is ready to be traced from one camera.
pub trait PixelTracer: Sync {
    type Pixel: Copy + Default + Send + 'static;

    /// Pixels are counted from the bottom left.
    fn pixel(&self, at: UVec2, state: &mut TraceState) -> Self::Pixel;
}

/// All the pixels, bottom row first.
pub fn trace_image<S: PixelTracer>(tracer: &S, size: UVec2) -> Vec<S::Pixel> {
    let mut pixels = vec![S::Pixel::default(); size.x as usize * size.y as usize];
    // Some rows cost a hundred times what others do, so they are dealt out a few at a time.
    let rows = pixels.par_chunks_mut(size.x as usize).enumerate().with_max_len(8);
    rows.for_each_init(TraceState::default, |state, (y, row)| {
        for (x, pixel) in (0..).zip(row) {
            *pixel = tracer.pixel(UVec2::new(x, y as u32), state);
        }
    });
    pixels
}

/// What one pass adds to one row.
struct Strip<P> {
    y: u32,
    stride: u32,
    pixels: Vec<(u32, P)>,
}

/// A picture that is traced in the background. `K` is all that it depends on, besides its size.
pub struct ProgressiveImage<K, P> {
    size: UVec2,
    pixels: Vec<P>,
    /// For each row, the side of the squares that it has been traced in so far.
    strides: Vec<u32>,
    job: Option<Job<K, P>>,
}

/// Dropping it closes the channel, which stops the thread when it next sends a strip.
struct Job<K, P> {
    key: K,
    strips: Receiver<Vec<Strip<P>>>,
    traced: usize,
}

impl<K, P> Default for ProgressiveImage<K, P> {
    fn default() -> Self {
        Self { size: UVec2::ZERO, pixels: Vec::new(), strides: Vec::new(), job: None }
    }
}

impl<K: PartialEq, P: Copy + Default + Send + 'static> ProgressiveImage<K, P> {
    /// Takes in what is traced until the deadline, or with none until the end, and returns the
    /// share that is done. For a new picture, `describe` runs here and what it returns runs in the
    /// background; the old picture stays until there is a coarse new one.
    pub fn refine<S: PixelTracer<Pixel = P>, B: FnOnce() -> S + Send + 'static>(
        &mut self,
        key: K,
        size: UVec2,
        deadline: Option<Instant>,
        describe: impl FnOnce() -> Result<B>,
    ) -> Result<f32> {
        if self.size != size {
            let pixels = vec![P::default(); size.x as usize * size.y as usize];
            *self = Self { size, pixels, strides: vec![COARSEST; size.y as usize], job: None };
        }
        // A scene that changes faster than it can be built would never be seen, if each change
        // stopped the work on the one before.
        let is_stale = self.job.as_ref().is_some_and(|job| job.key != key);
        if is_stale && deadline.is_some() && !self.receive(1, deadline)? {
            return Ok(0.0);
        }
        if is_stale || self.job.is_none() {
            self.job = None;
            let (build, (sender, strips)) = (describe()?, mpsc::channel());
            let thread = std::thread::Builder::new().name("tracer".into());
            thread
                .spawn(move || refine(&build(), size, &sender))
                .context("cannot start tracing")?;
            self.job = Some(Job { key, strips, traced: 0 });
        }
        let is_done = self.receive(self.pixels.len(), deadline)?;
        let share = self.job.as_ref().map_or(0, |job| job.traced) as f32 / self.pixels.len() as f32;
        Ok(if is_done { 1.0 } else { share.min(0.99) })
    }

    /// Stops tracing any other picture than this one.
    pub fn keep_only(&mut self, key: &K) {
        self.job.take_if(|job| job.key != *key);
    }

    /// Returns whether `wanted` pixels were there by the deadline.
    fn receive(&mut self, wanted: usize, deadline: Option<Instant>) -> Result<bool> {
        let job = self.job.as_mut().context("nothing is being traced")?;
        while job.traced < wanted {
            let received = match deadline {
                Some(deadline) => {
                    job.strips.recv_timeout(deadline.saturating_duration_since(Instant::now()))
                }
                None => job.strips.recv().map_err(RecvTimeoutError::from),
            };
            let strips = match received {
                Ok(strips) => strips,
                Err(RecvTimeoutError::Timeout) => return Ok(false),
                Err(RecvTimeoutError::Disconnected) => bail!("the tracer stopped before the end"),
            };
            for Strip { y, stride, pixels } in strips {
                job.traced += pixels.len();
                self.strides[y as usize..(y + stride).min(self.size.y) as usize].fill(stride);
                for (x, pixel) in pixels {
                    self.pixels[(y * self.size.x + x) as usize] = pixel;
                }
            }
        }
        Ok(true)
    }

    /// For each pixel, bottom row first, the number and the value of the traced pixel that stands
    /// for it so far. In the end that is itself.
    pub fn pixels(&self) -> impl Iterator<Item = (usize, P)> {
        (0..).zip(&self.strides).flat_map(move |(y, &stride): (u32, _)| {
            let round = move |k: u32| k & !(stride - 1);
            let numbers =
                (0..self.size.x).map(move |x| (round(y) * self.size.x + round(x)) as usize);
            numbers.map(|number| (number, self.pixels[number]))
        })
    }
}

/// Traces every pixel once, unless the channel is closed first.
fn refine<S: PixelTracer>(
    tracer: &S,
    size: UVec2,
    sender: &Sender<Vec<Strip<S::Pixel>>>,
) -> Option<()> {
    let rows = |stride: u32| (0..size.y).into_par_iter().step_by(stride as usize).with_max_len(8);
    let strip = |y: u32, stride: u32, state: &mut TraceState| {
        let is_new = |x: &u32| stride == COARSEST || (x | y) & stride != 0;
        let columns = (0..size.x).step_by(stride as usize).filter(is_new);
        let pixels = columns.map(|x| (x, tracer.pixel(UVec2::new(x, y), state))).collect();
        Strip { y, stride, pixels }
    };
    // The first pass arrives whole, so that two pictures are never mixed.
    let first = rows(COARSEST).map_init(TraceState::default, |state, y| strip(y, COARSEST, state));
    sender.send(first.collect()).ok()?;
    (0..COARSEST.ilog2()).rev().map(|power| 1 << power).try_for_each(|stride| {
        rows(stride).try_for_each_init(TraceState::default, |state, y| {
            sender.send(vec![strip(y, stride, state)]).ok()
        })
    })
}
