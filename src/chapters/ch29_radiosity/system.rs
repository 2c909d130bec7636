//! The radiosity equation for any faces: L = Lₑ + D G A L, solved a bounce at a time.
//!
//! G and A depend on the shapes alone and take long to find. Lₑ and D hold the lights and the
//! colours, and a new solution for them is quick.

use std::rc::Rc;
use std::time::{Duration, Instant};

use anyhow::Result;
use glam::{Vec3, Vec4};

use super::atlas::Atlas;
use super::compute::{run, zeros};
use super::elements::{Element, Elements};
use super::form_factors::{EXTRA_COLUMNS, FormFactors, Quality};
use super::patches::InputFace;
use crate::gl::{self, Buffer, Framebuffer, Texture};
use crate::lesson::{Frame, Setup, Stages};

pub static EMISSION: Stages =
    Stages::new("emission", &["ch29_radiosity/flat.vert", "ch29_radiosity/emission.frag"]);
pub static SOURCES: Stages = Stages::new("sources", &["ch29_radiosity/sources.comp"]);
pub static BOUNCE: Stages = Stages::new("bounce", &["ch29_radiosity/bounce.comp"]);

/// The direct light is sampled this many times along each side of an element.
#[doc(alias = "VTXT_MAG")]
const SAMPLES: u32 = 4;

#[doc(alias = "BalanceElements")]
pub struct LinearSystem {
    pub atlas: Atlas,
    pub elements: Elements,
    pub form_factors: FormFactors,
    /// Emission and reflectance, over a finer atlas.
    pub samples: [Rc<Texture>; 2],
    /// Lₑ, D, L and H: a colour for each element.
    emitted: Buffer,
    reflectances: Buffer,
    pub radiances: Buffer,
    pub irradiances: Buffer,
    /// A L, and then the fixed radiances of G's extra columns.
    pub sent: Buffer,
    /// How many times H has been gathered since the lights were set.
    gatherings: u32,
    /// The time spent so far on the preparation, or on this solution.
    spent: Duration,
}

impl LinearSystem {
    /// All but the rows of G, which [`prepare`](Self::prepare) adds.
    pub fn new(frame: &Frame, faces: &[InputFace], quality: Quality) -> Result<Self> {
        let (gl, start) = (frame.gl, Instant::now());
        let atlas = Atlas::new(gl, faces, quality.macroelement)?;
        let elements = Elements::new(frame, &atlas)?;
        let colours = |label| zeros::<Vec4>(gl, label, elements.n);
        let fine = |label| Texture::storage_2d(gl, label, gl::RGBA32F, SAMPLES * atlas.size, 1);
        Ok(Self {
            form_factors: FormFactors::new(frame, &atlas, elements.m, quality)?,
            samples: [Rc::new(fine("emission")?), Rc::new(fine("reflectance")?)],
            emitted: colours("Le")?,
            reflectances: colours("D")?,
            radiances: colours("L")?,
            irradiances: colours("H")?,
            sent: zeros::<Vec4>(gl, "AL", elements.m + EXTRA_COLUMNS)?,
            gatherings: 0,
            spent: start.elapsed(),
            atlas,
            elements,
        })
    }

    /// Whether G is whole.
    pub fn is_prepared(&self) -> bool {
        self.form_factors.rows() == self.elements.n
    }

    /// Adds to G for as long as the frame can wait.
    #[doc(alias = "ComputeFormFactors")]
    pub fn prepare(&mut self, frame: &Frame) -> Result<()> {
        let (matrix, Elements { n, m, .. }) = (&mut self.form_factors, &self.elements);
        while matrix.rows() < *n {
            let start = Instant::now();
            matrix.add_block(frame, &self.elements)?;
            self.spent += start.elapsed();
            if matrix.rows() == *n {
                log::info!(
                    "prepared in {:.3} s: {} patches, {n} elements, {m} macroelements, \
                     atlas {} × {}, {} triangles in a hemicube, {} nonzeros",
                    self.spent.as_secs_f32(),
                    self.atlas.rectangles.len(),
                    self.atlas.size.x,
                    self.atlas.size.y,
                    self.atlas.seen.len() / 3,
                    matrix.nonzeros(),
                );
            } else if frame.must_pause("Finding form factors", matrix.rows() as f32 / *n as f32) {
                break;
            }
        }
        Ok(())
    }

    /// Begins a solution with L = Lₑ. `emission` is that program with its lights and materials
    /// bound, and `outside` holds the radiances of the sky and the ground.
    #[doc(alias = "ComputeElemEmission")]
    pub fn set_lights(
        &mut self,
        frame: &Frame,
        mut emission: Setup,
        outside: [Vec3; 2],
    ) -> Result<()> {
        let start = Instant::now();
        let target = Framebuffer::attaching(frame.gl, "emission", &self.samples, None, 0)?;
        frame.pass("emission", &target, || {
            (0..2).for_each(|index| target.clear_floats(index, Vec4::ZERO));
            self.atlas.draw_flat(frame, &mut emission)
        })?;
        frame.step("sources", || {
            (0..).zip(&self.samples).for_each(|(unit, t)| t.bind_image(unit, 0, gl::READ_ONLY));
            let buffers = [&self.elements.list, &self.emitted, &self.reflectances];
            run(frame, &mut frame.setup(&SOURCES), &buffers, self.elements.n)
        })?;
        self.emitted.copy_to(&self.radiances);
        // Only the backs of faces send anything in w, so H's w is the share of backs in view.
        let fixed = [outside[0].extend(0.0), outside[1].extend(0.0), Vec4::W];
        self.sent.sub_data(size_of::<Vec4>() * self.elements.m as usize, &fixed);
        (self.gatherings, self.spent) = (0, start.elapsed());
        Ok(())
    }

    /// Goes on towards H = G A L after so many iterations, for as long as the frame can wait.
    /// Returns whether it got there.
    #[doc(alias = "ComputeLightBalance", alias = "FinishBalanceIteration")]
    pub fn solve(&mut self, frame: &Frame, iterations: u32) -> Result<bool> {
        while self.gatherings <= iterations {
            let start = Instant::now();
            frame.step("iteration", || self.iterate(frame))?;
            frame.gl.wait();
            self.gatherings += 1;
            self.spent += start.elapsed();
            let share = self.gatherings as f32 / (iterations + 1) as f32;
            if self.gatherings > iterations {
                log::info!("solved in {:.3} s: {iterations} iterations", self.spent.as_secs_f32());
            } else if frame.must_pause("Bouncing light", share) {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// Each element with its H.
    pub fn gathered(&self) -> impl Iterator<Item = (Element, Vec4)> {
        let n = self.elements.n as usize;
        self.elements.list.get_sub_data(n).into_iter().zip(self.irradiances.get_sub_data(n))
    }

    /// The mean H within a unit or so of a point, among elements that see fronts.
    pub fn irradiance_near(&self, point: Vec3) -> Vec3 {
        let weighted = self.gathered().map(|(element, h)| {
            let nearness = (1.0 + element.point.distance_squared(point)).powi(-3);
            element.area * nearness * (1.0 - h.w) * h.truncate().extend(1.0)
        });
        let sum: Vec4 = weighted.sum();
        sum.truncate() / sum.w.max(1e-9)
    }

    /// L = Lₑ + D H once there is an H, and then H = G A L.
    fn iterate(&self, frame: &Frame) -> Result<()> {
        if self.gatherings > 0 {
            let buffers = [&self.emitted, &self.reflectances, &self.irradiances, &self.radiances];
            run(frame, &mut frame.setup(&BOUNCE), &buffers, self.elements.n)?;
        }
        self.elements.averages.multiply(frame, &self.radiances, &self.sent)?;
        let mut blocks = self.form_factors.blocks.iter();
        blocks.try_for_each(|block| block.multiply(frame, &self.sent, &self.irradiances))
    }
}
