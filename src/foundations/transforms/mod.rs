//! Transformations and viewing: the way from a vertex to a pixel, one matrix at a time.
//!
//! An observer watches a camera from outside while the camera's factors bend its view volume, and
//! all that is in it, into OpenGL's cube. Beside that is the picture that the camera takes.
//! A second page, in [`homogeneous`], shows what the coordinate w is for.

mod cameras;
mod chain;
mod figures;
mod homogeneous;
mod layout;
mod matrices;
mod model;
mod observer;
mod page;
mod params;
mod scene;
mod viewing;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{Mat4, UVec2, Vec2};

use crate::chapters::ch15_teapot as ch15;
use crate::foundations::shared::{DARK_PAGE, clear};
use crate::gl::{self, Framebuffer, Gl, Region};
use crate::lesson::sketch::{Align2, Page, ink};
use crate::lesson::{
    Assets, CameraRig, Controls, DebugTexture, DisplayMode, Frame, Lesson, Outline, Settings, View,
};
use crate::scene::{ANGLE, FLAT, SPIN};
use figures::Figures;
use layout::Layout;
use observer::Observer;
use page::{PAGE, PageName};
use params::DEVICE;
use scene::{SKY, Scene};
use viewing::{Pick, Viewing};

pub static OUTLINE: Outline = Outline {
    name: "transforms",
    title: "Transformations and viewing",
    notes: include_str!("../../../docs/lessons/transforms.md"),
    controls: Controls {
        params: params::ALL,
        fixed: &[&ANGLE, &SPIN, &FLAT],
        is_animated: |settings| settings.on(&params::PLAY) && settings.is_in_effect(&params::PLAY),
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

static CAMERA: View = View::new("camera", "The 400 × 400 pixels that the camera under study draws");
static CAMERA_DEPTH: View = View::new(
    "camera-depth",
    "The depth buffer of the camera under study: black is near, and white is far",
);

/// How many factors have acted. Playing, it slows to a halt after each.
fn step(settings: &Settings, viewing: &Viewing) -> f32 {
    const SECONDS_A_FACTOR: f64 = 1.5;
    let last = viewing.chain.factors.len() as f64;
    if !settings.on(&params::PLAY) {
        return settings.value(&params::STEP).min(last) as f32;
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
        match frame.settings.chosen(&PAGE) {
            PageName::Viewing => self.draw_viewing(frame),
            PageName::Homogeneous => {
                // The views are there on every page, and it is the first page that fills them.
                if wants_the_device(frame) {
                    self.draw_viewing(frame)?;
                }
                homogeneous::draw(frame)
            }
        }
    }

    fn click(&self, settings: &mut Settings, at: Vec2, size: UVec2) {
        let page = Page::new(size);
        if settings.chosen(&PAGE) == PageName::Viewing {
            Layout::new(page).click(settings, page.point(at));
        }
    }

    fn handle_at(&self, settings: &Settings, at: Vec2, size: UVec2) -> Option<usize> {
        let page = Page::new(size);
        match settings.chosen(&PAGE) {
            // The camera's picture is one large handle, which carries the picked pixel.
            PageName::Viewing => Layout::new(page).device.contains(page.point(at)).then_some(0),
            PageName::Homogeneous => homogeneous::handle_at(settings, page, page.point(at)),
        }
    }

    fn drag(&self, settings: &mut Settings, handle: usize, at: Vec2, size: UVec2) {
        let page = Page::new(size);
        match settings.chosen(&PAGE) {
            PageName::Viewing => {
                let layout = Layout::new(page);
                layout.click(settings, layout.device.clamp(page.point(at)));
            }
            PageName::Homogeneous => homogeneous::drag(settings, page, handle, page.point(at)),
        }
    }
}

impl TransformsLesson {
    fn create(gl: &Gl, _: &Assets) -> Result<Box<dyn Lesson>> {
        let (colour, depth) = (Some(gl::RGBA8), Some(gl::DEPTH_COMPONENT32F));
        let device = Framebuffer::new(gl, "device", UVec2::splat(DEVICE), 1, colour, depth)?;
        Ok(Box::new(Self { scene: Scene::new(gl)?, device }))
    }

    fn draw_viewing(&mut self, frame: &Frame) -> Result<()> {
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
        let viewing = &match Viewing::new(settings) {
            Ok(viewing) => viewing,
            Err(reason) => return show_error(frame, &reason),
        };
        let (layout, step) = (&Layout::new(page), step(settings, viewing));
        let observer = &Observer::new(settings, viewing, step, page.region(layout.observer).size);
        self.scene.update(frame, viewing)?;

        let pick = self.draw_device(frame, viewing)?;
        let pick = pick.as_ref();
        frame.pass_in("camera", layout.viewport(viewing.viewport), |_| {
            clear(frame.target, SKY);
            self.scene.draw(frame, viewing.projection(), Mat4::IDENTITY)
        })?;
        frame.pass_in("observer", layout.observer, |_| {
            let mut wires = observer.wires(viewing, pick);
            if settings.chosen(&params::FRAME) == params::ReplayFrame::Object {
                wires.extend(observer.object_axes(viewing));
            }
            self.scene.observe(frame, observer, &wires, layout.observer)
        })?;
        self.scene.coarsen();
        frame.pass("strip", frame.target, || self.draw_strip(frame, viewing, layout))?;
        let figures = Figures { layout, viewing, observer, pick, step };
        frame.sketch("figures", |sketch| figures.draw(sketch, settings))
    }

    /// Fills the camera's pixels, and unprojects the picked one by the depth that OpenGL left.
    fn draw_device(&self, frame: &Frame, viewing: &Viewing) -> Result<Option<Pick>> {
        let settings = frame.settings;
        let pixel = UVec2::from(params::PIXEL.each_ref().map(|param| settings.int(param) as u32));
        let is_looked_at = wants_the_device(frame);
        frame.pass("device", &self.device, || {
            let (at, size) = (viewing.viewport.low.as_uvec2(), viewing.viewport.size().as_uvec2());
            frame.gl.set_viewport(Region { at, size });
            let one_pixel = Region { at: pixel, size: UVec2::ONE };
            let _scissor = (!is_looked_at).then(|| frame.gl.with_scissor(one_pixel));
            self.scene.draw(frame, viewing.projection(), Mat4::IDENTITY)
        })?;
        if !settings.on(&params::PICK) {
            return Ok(None);
        }
        Ok(viewing.pick(pixel, self.device.depth()?.read_floats(0, pixel, UVec2::ONE)[0].x))
    }

    fn draw_strip(&self, frame: &Frame, viewing: &Viewing, layout: &Layout) -> Result<()> {
        let cells = layout.strip.into_iter().take(viewing.chain.factors.len() + 1);
        for (step, rect) in cells.map(layout::above_caption).enumerate() {
            let region = frame.page().region(rect);
            frame.gl.set_viewport(region);
            let _scissor = frame.gl.with_scissor(region);
            let observer = Observer::new(frame.settings, viewing, step as f32, region.size);
            self.scene.observe(frame, &observer, &observer.wires(viewing, None), rect)?;
        }
        Ok(())
    }
}

/// Whether a view shows the camera's pixels or their depths.
fn wants_the_device(frame: &Frame) -> bool {
    frame.wants(&CAMERA) || frame.wants(&CAMERA_DEPTH)
}

/// A slider may pass through values that make no camera. The lesson says why, and goes on.
fn show_error(frame: &Frame, reason: &anyhow::Error) -> Result<()> {
    frame.sketch("figures", |sketch| {
        let text = format!("No picture: {reason}.");
        sketch.label(frame.page().rect.center(), Align2::CENTER_CENTER, ink::RED, text);
    })
}
