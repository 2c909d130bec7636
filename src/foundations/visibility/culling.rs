//! The crowd against the camera's frustum: which objects are kept, and the pictures that show it.

use anyhow::Result;
use glam::{DVec3, Mat4, UVec2, Vec4};

use super::crowd::{self, Camera, Crowd, Object};
use super::figures::{Layout, Overlay, Row, row, table};
use super::frustum::{Containment, Test};
use super::handles;
use super::id_buffer::{self, IdBuffer, PAINTED, Z_BUFFER, id_colour};
use super::paint::{self, PLATE, Triangles};
use super::params::{PAGE, REFERENCE, Reference, TEST, Topic, VOLUME, on_page};
use super::volume::{Volume, VolumeKind};
use crate::foundations::shared::{caption, rgba};
use crate::geometry::camera::Viewpoint;
use crate::gl;
use crate::lesson::sketch::{Color32, Sketch, ink};
use crate::lesson::{Choice, Frame, Settings};

#[derive(Clone, Copy, PartialEq)]
pub enum CullResult {
    Inside,
    Straddling,
    /// Kept by the chosen test, though an exact one finds its volume outside.
    FalsePositive,
    Outside,
}

impl CullResult {
    const ALL: [Self; 4] = [Self::Inside, Self::Straddling, Self::FalsePositive, Self::Outside];

    pub fn legend(self) -> (&'static str, Color32) {
        match self {
            Self::Inside => ("Inside", ink::GREEN),
            Self::Straddling => ("Straddling", ink::GOLD),
            Self::FalsePositive => ("False positive", ink::RED),
            Self::Outside => ("Outside", Color32::from_rgb(104, 118, 150)),
        }
    }
}

pub struct Culling<'a> {
    pub crowd: &'a Crowd,
    pub camera: Camera,
    /// Which of each object's volumes is tested.
    kind: VolumeKind,
    /// The point of each volume that the offsets test, as shares of it.
    pub reference: DVec3,
    pub results: Vec<CullResult>,
    pub chosen: usize,
}

impl<'a> Culling<'a> {
    pub fn new(crowd: &'a Crowd, settings: &Settings) -> Self {
        let (camera, kind) = (Camera::new(settings), settings.chosen(&VOLUME));
        let reference = match on_page(settings, &REFERENCE) {
            Reference::Centre => DVec3::ZERO,
            Reference::Face => DVec3::X,
            Reference::Corner => DVec3::ONE,
        };
        let cull = |object: &Object| {
            let volume = camera.in_own_frame(&object.volume(kind));
            let classify = |test| camera.frustum.classify(&volume, test, reference);
            match classify(settings.chosen(&TEST)) {
                Containment::Inside => CullResult::Inside,
                Containment::Outside => CullResult::Outside,
                _ if classify(Test::Axes) == Containment::Outside => CullResult::FalsePositive,
                Containment::Straddling => CullResult::Straddling,
            }
        };
        let results = crowd.objects.iter().map(cull).collect();
        Self { crowd, camera, kind, reference, results, chosen: crowd::chosen(settings) }
    }

    /// The volume that is tested in an object's place.
    pub fn volume(&self, number: usize) -> Volume {
        self.crowd.objects[number].volume(self.kind)
    }

    /// The numbers of the objects that are not culled.
    fn kept(&self) -> Vec<usize> {
        (0..self.results.len()).filter(|&k| self.results[k] != CullResult::Outside).collect()
    }

    /// The pictures of the pages `bounds` and `object`.
    pub fn draw(&self, frame: &Frame, layout: &Layout, observer: &Viewpoint) -> Result<()> {
        let (all, camera) = (Vec::from_iter(0..self.results.len()), self.camera.viewpoint());
        let is_close = frame.settings.chosen(&PAGE) == Topic::Object;
        let shown = if is_close { &[self.chosen] } else { &all[..] };
        frame.pass_in("from outside", layout.picture, |_| {
            self.draw_objects(frame, observer, shown)?;
            self.draw_frustum(frame, observer)
        })?;
        if !is_close {
            frame.pass_in("culled", layout.aside, |_| {
                self.draw_objects(frame, &camera, &self.kept())
            })?;
        }
        if id_buffer::is_wanted(frame) {
            let size = UVec2::new(frame.target.size().x, (frame.target.size().x * 2).div_ceil(3));
            // With no lighting, a pixel holds its object's number.
            let mut setup = paint::solid(frame, &camera);
            setup.uniform("lighting", false);
            let mut ids = |view, objects: &[usize]| {
                let draw = |&k: &usize| self.crowd.draw(frame, &mut setup, k, id_colour(k));
                IdBuffer::drawn(frame, view, size, true, || objects.iter().try_for_each(draw))
            };
            id_buffer::compare(frame, &ids(&PAINTED, &self.kept())?, &ids(&Z_BUFFER, &all)?)?;
        }
        Ok(())
    }

    fn draw_objects(&self, frame: &Frame, viewpoint: &Viewpoint, numbers: &[usize]) -> Result<()> {
        frame.target.clear_colour(rgba(PLATE));
        let mut setup = paint::solid(frame, viewpoint);
        let colour = |number: usize| rgba(self.results[number].legend().1);
        numbers.iter().try_for_each(|&k| self.crowd.draw(frame, &mut setup, k, colour(k)))
    }

    /// The frustum's faces as tinted glass. They are all alike, so their order does not matter.
    fn draw_frustum(&self, frame: &Frame, viewpoint: &Viewpoint) -> Result<()> {
        let mut glass = Triangles::default();
        for face in self.camera.frustum.faces([0.0; 6]) {
            glass.add(&face, rgba(ink::BLUE), false);
        }
        let _blend = frame.gl.with_blending(gl::ONE, gl::ONE_MINUS_SRC_ALPHA);
        let _see_through = frame.gl.without_depth_writes();
        let (mut setup, model) =
            (paint::solid(frame, viewpoint), self.camera.to_world.as_affine3());
        setup.uniform("model", Mat4::from(model)).uniform("tint", Vec4::splat(0.09));
        frame.use_program(&setup)?;
        glass.upload(frame.gl, "frustum")?.draw(gl::TRIANGLES);
        Ok(())
    }

    /// The figures of the page `bounds`.
    pub fn annotate(&self, sketch: &Sketch, frame: &Frame, layout: &Layout, observer: &Viewpoint) {
        let mut overlay = Overlay::new(sketch, layout.picture, observer);
        overlay.frustum(&self.camera, [0.0; 6], 1.6, ink::TEXT);
        for (number, result) in self.results.iter().enumerate() {
            if matches!(result, CullResult::Straddling | CullResult::FalsePositive) {
                overlay.volume(self.volume(number), 1.0, result.legend().1.gamma_multiply(0.55));
            }
        }
        let (chosen, camera) = (self.volume(self.chosen), self.camera.to_world.translation);
        overlay.volume(chosen, 1.6, ink::VIOLET);
        for (point, name) in [(camera, "camera"), (self.camera.far_middle(), "far")] {
            overlay.dot(point, 5.0, ink::TEXT);
            overlay.label(point, ink::TEXT, name);
        }
        overlay.label(chosen.centre(), ink::VIOLET, format!("object {}", self.chosen));
        overlay.canvas.caption("Only what may reach the frustum is drawn");
        handles::draw(frame, &mut overlay.canvas, None);
        overlay.canvas.draw_labels(17.0);
        caption(&sketch.clipped(layout.aside), layout.aside, "What the camera draws");

        let mut rows = vec![row("Objects", self.results.len()), row("Drawn", self.kept().len())];
        for result in CullResult::ALL {
            let count = self.results.iter().filter(|&&other| other == result).count();
            rows.push((result.legend().0, count.to_string(), result.legend().1));
        }
        rows.push(row("", ""));
        let names = ["All oriented boxes", "All aligned boxes", "All spheres"];
        rows.extend(self.sizes(names, &self.crowd.objects));
        let remark = "A false positive is drawn although its volume misses the frustum.\n\n\
                      Drag the rings to move the camera and its far plane. Click an object to \
                      choose it for the next page.";
        table(sketch, layout.table, &rows, remark);
    }

    /// The room that each kind of volume takes around these objects.
    pub fn sizes(&self, names: [&'static str; 3], objects: &[Object]) -> Vec<Row> {
        let row = |(name, &kind)| {
            let size: f64 = objects.iter().map(|object| object.volume(kind).size()).sum();
            (
                name,
                format!("volume {size:.3}"),
                if kind == self.kind { ink::TEXT } else { ink::QUIET },
            )
        };
        names.into_iter().zip(VolumeKind::ALL).map(row).collect()
    }
}
