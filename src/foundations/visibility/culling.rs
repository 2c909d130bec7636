//! The crowd against the camera's frustum: each object's fate, and the pictures that show it.

use std::ops::Range;

use anyhow::Result;
use glam::{DVec3, UVec2, Vec3, Vec4};

use super::board::Board;
use super::crowd::{Camera, Crowd, place};
use super::eye::viewpoint;
use super::figures::{Layout, Overlay, Row, row, table};
use super::frustum::{Test, Verdict};
use super::paint::{PLATE, Triangles};
use super::params::{COUNT, OBJECT, PAGE, REFERENCE, TEST, VOLUME, on_page};
use super::referee::{self, Numbers};
use super::volume::Volume;
use super::{handles, study};
use crate::foundations::shared::rgba;
use crate::geometry::camera::Viewpoint;
use crate::gl;
use crate::lesson::sketch::{Color32, Sketch, ink};
use crate::lesson::{Choice, Frame, Settings};

/// The choices of [`REFERENCE`], as shares of a volume.
const REFERENCES: [DVec3; 3] = [DVec3::ZERO, DVec3::X, DVec3::ONE];

/// What becomes of an object.
#[derive(Clone, Copy, PartialEq)]
pub enum Fate {
    Inside,
    Straddling,
    /// Kept by the chosen test, though an exact one finds its volume outside.
    FalsePositive,
    Outside,
}

impl Fate {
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
    kind: usize,
    /// The point of each volume that the offsets test, as shares of it.
    pub reference: DVec3,
    pub fates: Vec<Fate>,
    pub chosen: usize,
}

fn chosen(settings: &Settings) -> usize {
    (settings.int(&OBJECT) % settings.int(&COUNT)) as usize
}

/// The user's eye, which rises above the crowd and comes close to one object.
pub fn onlooker(settings: &Settings, size: UVec2) -> Viewpoint {
    let (mut moved, offset) = (settings.clone(), settings.eye - settings.target);
    let is_close = settings.chosen(&PAGE).name() == "object";
    let mut nearness = 1.0;
    if is_close {
        moved.target = place(settings, chosen(settings) as u32).translation.as_vec3();
        nearness = 0.135;
    }
    moved.eye = moved.target + nearness * offset * Vec3::new(0.7, 0.7, 1.4);
    viewpoint(&moved, size)
}

impl<'a> Culling<'a> {
    pub fn new(crowd: &'a Crowd, settings: &Settings) -> Self {
        let (camera, kind) = (Camera::new(settings), settings.chosen(&VOLUME).index() as usize);
        let reference = REFERENCES[on_page(settings, &REFERENCE) as usize];
        let test = [Test::Offsets { reference }, Test::Edges, Test::Axes]
            [settings.chosen(&TEST).index() as usize];
        let fate = |volume: Volume| match camera.frustum.judge(&volume, test) {
            Verdict::Inside => Fate::Inside,
            Verdict::Outside => Fate::Outside,
            _ if camera.frustum.judge(&volume, Test::Axes) == Verdict::Outside => {
                Fate::FalsePositive
            }
            Verdict::Straddling => Fate::Straddling,
        };
        let fates =
            crowd.objects.iter().map(|object| fate(camera.sees(&object.volumes[kind]))).collect();
        Self { crowd, camera, kind, reference, fates, chosen: chosen(settings) }
    }

    /// The volume that is tested in an object's place.
    pub fn volume(&self, number: usize) -> &Volume {
        &self.crowd.objects[number].volumes[self.kind]
    }

    fn is_kept(&self, number: usize) -> bool {
        self.fates[number] != Fate::Outside
    }

    pub fn draw(&self, frame: &Frame) -> Result<()> {
        let (settings, layout) = (frame.settings, Layout::new(frame.page(), frame.settings));
        let onlooker = onlooker(settings, frame.page().region(layout.picture).size);
        let is_close = settings.chosen(&PAGE).name() == "object";
        frame.pass_in("from outside", layout.picture, |_| {
            self.draw_objects(frame, &onlooker, |number| !is_close || number == self.chosen)?;
            self.glaze_frustum(frame, &onlooker)
        })?;
        if !is_close {
            frame.pass_in("culled", layout.aside, |_| {
                self.draw_objects(frame, &self.camera.viewpoint(), |number| self.is_kept(number))
            })?;
        }
        if referee::is_wanted(frame) {
            self.compare(frame)?;
        }
        frame.sketch("figures", |sketch| match is_close {
            true => study::draw(sketch, &layout, &onlooker, self),
            false => self.survey(sketch, frame, &layout, &onlooker),
        })
    }

    /// The camera's picture of the kept objects, against its picture of them all.
    fn compare(&self, frame: &Frame) -> Result<usize> {
        let (width, viewpoint) = (frame.target.size().x, self.camera.viewpoint());
        let size = UVec2::new(width, (width * 2).div_ceil(3));
        let numbers = |name, is_culled: bool| {
            Numbers::drawn(frame, name, size, true, || {
                (0..self.fates.len())
                    .filter(|&number| !is_culled || self.is_kept(number))
                    .try_for_each(|number| self.crowd.draw_numeral(frame, &viewpoint, number))
            })
        };
        referee::compare(frame, &numbers("painted", true)?, &numbers("z-buffer", false)?)
    }

    fn draw_objects(
        &self,
        frame: &Frame,
        viewpoint: &Viewpoint,
        is_drawn: impl Fn(usize) -> bool,
    ) -> Result<()> {
        frame.target.clear_colour(rgba(PLATE));
        for (number, object) in self.crowd.objects.iter().enumerate().filter(|&(k, _)| is_drawn(k))
        {
            self.crowd.draw(frame, viewpoint, object, rgba(self.fates[number].legend().1))?;
        }
        Ok(())
    }

    /// The frustum's faces as tinted glass. They are all alike, so their order does not matter.
    fn glaze_frustum(&self, frame: &Frame, viewpoint: &Viewpoint) -> Result<()> {
        let mut glass = Triangles::default();
        for face in self.camera.frustum.faces([0.0; 6]) {
            glass.add(&face, rgba(ink::BLUE), false);
        }
        let _blend = frame.gl.with_blending(gl::ONE, gl::ONE_MINUS_SRC_ALPHA);
        let _see_through = frame.gl.without_depth_writes();
        let place = self.camera.to_world.as_affine3().into();
        glass.upload(frame.gl, "frustum")?.draw_placed(frame, viewpoint, place, Vec4::splat(0.09))
    }

    /// The figures of the page `bounds`.
    fn survey(&self, sketch: &Sketch, frame: &Frame, layout: &Layout, onlooker: &Viewpoint) {
        let mut overlay = Overlay::new(sketch, layout.picture, onlooker);
        overlay.frustum(&self.camera, [0.0; 6], 1.6, ink::TEXT);
        for (number, fate) in self.fates.iter().enumerate() {
            if matches!(fate, Fate::Straddling | Fate::FalsePositive) {
                overlay.volume(self.volume(number), 1.0, fate.legend().1.gamma_multiply(0.55));
            }
        }
        let (chosen, camera) = (self.volume(self.chosen), self.camera.to_world.translation);
        overlay.volume(chosen, 1.6, ink::VIOLET);
        for (point, name) in [(camera, "camera"), (self.camera.far_middle(), "far")] {
            overlay.dot(point, 5.0, ink::TEXT);
            overlay.label(point, ink::TEXT, name);
        }
        overlay.label(chosen.centre(), ink::VIOLET, format!("object {}", self.chosen));
        overlay.board.caption("Only what may reach the frustum is drawn");
        handles::draw(frame, &mut overlay.board, None);
        overlay.board.letter(17.0);
        Board::new(sketch, layout.aside).caption("What the camera draws");

        let count = |fate| self.fates.iter().filter(|&&other| other == fate).count();
        let mut rows = vec![
            row("Objects", self.fates.len()),
            row("Drawn", self.fates.len() - count(Fate::Outside)),
        ];
        rows.extend(
            Fate::ALL.map(|fate| (fate.legend().0, count(fate).to_string(), fate.legend().1)),
        );
        rows.push(row("", ""));
        rows.extend(self.sizes(
            ["All oriented boxes", "All aligned boxes", "All spheres"],
            0..self.fates.len(),
        ));
        let remark = "A false positive is drawn although its volume misses the frustum.\n\n\
                      Drag the rings to move the camera and its far plane. Click an object to \
                      choose it for the next page.";
        table(sketch, layout.table, &rows, remark);
    }

    /// The room that each kind of volume takes around these objects.
    pub fn sizes(&self, names: [&'static str; 3], objects: Range<usize>) -> [Row; 3] {
        [0, 1, 2].map(|kind| {
            let sizes = self.crowd.objects[objects.clone()]
                .iter()
                .map(|object| object.volumes[kind].size());
            let colour = if kind == self.kind { ink::TEXT } else { ink::QUIET };
            (names[kind], format!("volume {:.3}", sizes.sum::<f64>()), colour)
        })
    }
}
