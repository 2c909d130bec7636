//! Transformations and viewing: the way from a vertex to a pixel, one matrix at a time.
//!
//! An observer watches a camera from outside while the camera's factors bend its view volume, and
//! all that is in it, into OpenGL's cube. Beside that is the picture that the camera takes.

mod cameras;
mod chain;
mod controls;
mod figures;
mod layout;
mod matrices;
mod model;
mod observer;
mod scene;
mod study;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{Mat4, UVec2, Vec2, Vec4};

use crate::chapters::ch15_teapot as ch15;
use crate::foundations::shared::DARK_PAGE;
use crate::gl::{self, Framebuffer, Gl, Region};
use crate::lesson::sketch::{Align2, Page, Rect, ink};
use crate::lesson::{
    Assets, CameraRig, Choice, Controls, DebugTexture, DisplayMode, Frame, Lesson, Outline,
    Settings, View,
};
use crate::scene::{ANGLE, FLAT, SPIN};
use controls::DEVICE;
use figures::Figures;
use layout::Layout;
use observer::{Observer, Wire};
use scene::Scene;
use study::{Pick, Study};

pub static OUTLINE: Outline = Outline {
    name: "transforms",
    title: "Transformations and viewing",
    notes: include_str!("../../../docs/lessons/transforms.md"),
    controls: Controls {
        params: controls::ALL,
        fixed: &[&ANGLE, &SPIN, &FLAT],
        is_animated: |settings| settings.on(&controls::PLAY),
        ..Controls::NONE
    },
    camera: CameraRig {
        book_eye: observer::EYE,
        eye: observer::EYE,
        viewpoint: observer::viewpoint,
        ..CameraRig::BOOK
    },
    views: &[&CAMERA, &CAMERA_DEPTH],
    programs: &[&scene::TEAPOT, &scene::FLOOR, &scene::WIRES],
    needs: ch15::OUTLINE.needs,
    create: TransformsLesson::create,

    ..Outline::BLANK
};

static CAMERA: View = View::new("camera", "The camera's own pixels");
static CAMERA_DEPTH: View =
    View::new("camera-depth", "Their depths, from which a pixel is unprojected");

const SKY: Vec4 = Vec4::new(0.085, 0.1, 0.135, 1.0);

/// How many factors have acted. Playing, it slows to a halt after each.
fn step(settings: &Settings, study: &Study) -> f32 {
    const SECONDS_A_FACTOR: f64 = 1.5;
    let last = study.chain.factors.len() as f64;
    if !settings.on(&controls::PLAY) {
        return settings.value(&controls::STEP).min(last) as f32;
    }
    let even = last - ((settings.time / SECONDS_A_FACTOR).rem_euclid(2.0 * last) - last).abs();
    let share = even.fract();
    (even.floor() + share * share * (3.0 - 2.0 * share)) as f32
}

struct TransformsLesson {
    scene: Scene,
    /// The camera's pixels, with one sample each, so that a depth belongs to a pixel's centre.
    device: Framebuffer,
}

impl Lesson for TransformsLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let (settings, page) = (frame.settings, frame.page());
        frame.pass("clear", frame.target, || {
            clear(frame.target, DARK_PAGE);
            clear(&self.device, DARK_PAGE);
            Ok(())
        })?;
        frame.publish(&CAMERA, || {
            Ok(DebugTexture::new(self.device.colour()?, DisplayMode::Colour))
        })?;
        let grey = DisplayMode::Grey { black: 0.0, white: 1.0 };
        frame.publish(&CAMERA_DEPTH, || Ok(DebugTexture::new(self.device.depth()?, grey)))?;
        let study = &match Study::new(settings) {
            Ok(study) => study,
            Err(reason) => return refuse(frame, &reason),
        };
        let (layout, step) = (&Layout::new(page), step(settings, study));
        let observer = &Observer::new(settings, study, step, page.region(layout.observer).size);
        self.scene.update(frame, study)?;

        let pick = self.photograph(frame, study)?;
        let pick = pick.as_ref();
        frame.pass_in("camera", layout.viewport(study.viewport), |_| {
            clear(frame.target, SKY);
            self.scene.draw(frame, study.projection(), Mat4::IDENTITY)
        })?;
        frame.pass_in("observer", layout.observer, |_| {
            let mut wires = observer.wires(study, pick);
            if settings.chosen(&controls::FRAME).name() == "object" {
                wires.extend(observer.object_axes(study));
            }
            self.observe(frame, observer, &wires, layout.observer)
        })?;
        self.scene.coarsen();
        frame.pass("strip", frame.target, || self.draw_strip(frame, study, layout))?;
        let figures = Figures { layout, study, observer, pick, step };
        frame.sketch("figures", |sketch| figures.draw(sketch, settings))
    }

    fn click(&self, settings: &mut Settings, at: Vec2, size: UVec2) {
        let page = Page::new(size);
        Layout::new(page).click(settings, page.point(at));
    }

    /// The camera's picture is one large handle, which carries the picked pixel.
    fn handle_at(&self, _: &Settings, at: Vec2, size: UVec2) -> Option<usize> {
        let page = Page::new(size);
        Layout::new(page).device.contains(page.point(at)).then_some(0)
    }

    fn drag(&self, settings: &mut Settings, _: usize, at: Vec2, size: UVec2) {
        let page = Page::new(size);
        let layout = Layout::new(page);
        layout.click(settings, layout.device.clamp(page.point(at)));
    }
}

impl TransformsLesson {
    fn create(gl: &Gl, _: &Assets) -> Result<Box<dyn Lesson>> {
        let (colour, depth) = (Some(gl::RGBA8), Some(gl::DEPTH_COMPONENT32F));
        let device = Framebuffer::new(gl, "device", UVec2::splat(DEVICE), 1, colour, depth)?;
        Ok(Box::new(Self { scene: Scene::new(gl)?, device }))
    }

    /// Fills the camera's pixels, and unprojects the picked one by the depth that OpenGL left.
    fn photograph(&self, frame: &Frame, study: &Study) -> Result<Option<Pick>> {
        let settings = frame.settings;
        let pixel = UVec2::from(controls::PIXEL.each_ref().map(|param| settings.int(param) as u32));
        let is_looked_at = frame.wants(&CAMERA) || frame.wants(&CAMERA_DEPTH);
        frame.pass("device", &self.device, || {
            let (at, size) = (study.viewport.low.as_uvec2(), study.viewport.size().as_uvec2());
            frame.gl.set_viewport(Region { at, size });
            let one_pixel = Region { at: pixel, size: UVec2::ONE };
            let _scissor = (!is_looked_at).then(|| frame.gl.with_scissor(one_pixel));
            self.scene.draw(frame, study.projection(), Mat4::IDENTITY)
        })?;
        if !settings.on(&controls::PICK) {
            return Ok(None);
        }
        Ok(study.pick(pixel, self.device.depth()?.read_floats(0, pixel, UVec2::ONE)[0].x))
    }

    fn observe(
        &self,
        frame: &Frame,
        observer: &Observer,
        wires: &[Wire],
        rect: Rect,
    ) -> Result<()> {
        clear(frame.target, SKY);
        self.scene.draw(frame, observer.matrix(), observer.bend)?;
        // Lines are thinner in a small picture, though not in proportion.
        let size = Vec2::new(rect.width(), rect.height());
        scene::draw_wires(frame, wires, size * (200.0 / size.y).max(1.0))
    }

    fn draw_strip(&self, frame: &Frame, study: &Study, layout: &Layout) -> Result<()> {
        let cells = layout.strip.into_iter().take(study.chain.factors.len() + 1);
        for (step, rect) in cells.map(layout::above_caption).enumerate() {
            let region = frame.page().region(rect);
            frame.gl.set_viewport(region);
            let _scissor = frame.gl.with_scissor(region);
            let observer = Observer::new(frame.settings, study, step as f32, region.size);
            self.observe(frame, &observer, &observer.wires(study, None), rect)?;
        }
        Ok(())
    }
}

fn clear(target: &Framebuffer, colour: Vec4) {
    target.clear_colour(colour);
    target.clear_depth();
}

/// A slider may pass through values that make no camera. The lesson says why, and goes on.
fn refuse(frame: &Frame, reason: &anyhow::Error) -> Result<()> {
    frame.sketch("figures", |sketch| {
        let text = format!("No picture: {reason}.");
        sketch.label(frame.page().rect.center(), Align2::CENTER_CENTER, ink::RED, text);
    })
}
