//! OpenGL 1.x, shown on the core profile.
//!
//! A scene is a list of old calls. The `machine` keeps the state that the driver used to keep and
//! turns the calls into commands, the `backend` carries those out with shaders, and the `listing`
//! prints the same calls as C. The tests hand them to a driver that still knows them.

mod backend;
mod glu;
mod listing;
mod machine;
mod nurbs;
mod params;
mod scenes;

#[cfg(test)]
mod tests;

use anyhow::Result;
use glam::{UVec2, Vec2, Vec3, Vec4};

use crate::foundations::shared::{clear_page, rgba};
use crate::gl::Texture;
use crate::gl::legacy::{ColourBuffer, Window};
use crate::lesson::sketch::{Page, ink};
use crate::lesson::{
    Cache, CameraRig, Controls, DebugTexture, DisplayMode, Frame, Lesson, Outline, Settings, View,
    viewer,
};
use machine::Machine;
use params::Topic;
use scenes::{Input, curves, editor, picking};

pub static OUTLINE: Outline = Outline {
    name: "classic",
    title: "Classic OpenGL",
    notes: include_str!("../../../docs/lessons/classic.md"),
    controls: Controls {
        params: params::ALL,
        fixed: &[&viewer::ROLL],
        is_animated: |settings| settings.on(&params::FLY),
        ..Controls::NONE
    },
    camera: CameraRig {
        book_eye: EYE,
        eye: EYE,
        target: Vec3::new(0.0, 0.0, 0.7),
        ..CameraRig::BOOK
    },
    views: &[&WINDOW, &WINDOW_DEPTH, &BACK, &AUXILIARY],
    programs: &[&backend::FIXED, &backend::PIXELS],
    create: |_, _| Ok(Box::new(ClassicLesson::default())),
    ..Outline::BLANK
};

const EYE: Vec3 = Vec3::new(3.2, 6.6, 4.2);

static WINDOW: View = View::new("window", "The old program's window alone, pixel for pixel");
static WINDOW_DEPTH: View =
    View::new("window-depth", "The depth buffer of the old program's window");
static BACK: View =
    View::new("back", "The old window's back buffer, which the page swap draws into");
static AUXILIARY: View = View::new(
    "aux",
    "The old window's spare colour buffer, which holds colour indices or the numbers of objects",
);

#[derive(Default)]
struct ClassicLesson {
    /// Made again when its side changes.
    window: Cache<u32, Window>,
}

impl Lesson for ClassicLesson {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let (settings, page) = (frame.settings, frame.page());
        let (scene, rect) = (scenes::of(settings.chosen(&params::PAGE)), listing::window(page));
        // Multisampling would upset the calls that count pixels, so the window is drawn larger.
        let oversampling = if settings.int(&viewer::MSAA) > 1 { 2 } else { 1 };
        let side = scene.fixed_side.unwrap_or(oversampling * page.region(rect).size.x);
        let calls = scene.calls(&Input { settings, side });
        let machine = Machine::run(&calls, side)?;

        let window = self.window.get(frame, side, || Window::new(frame.gl, side))?;
        let answers = frame.step("old program", || backend::run(frame, window, &machine))?;
        clear_page(frame, rgba(ink::GROUND))?;
        let (colour, depth) = (window.texture(ColourBuffer::Front), window.framebuffer.depth()?);
        frame.pass_in("display", rect, |_| display(frame, colour))?;
        for (place, &(_, buffer, reading)) in scene.insets.iter().enumerate() {
            let texture = DebugTexture::new(window.texture(buffer), reading);
            frame.inset("inset", listing::inset(page, place), &texture)?;
        }
        frame.sketch("listing", |sketch| {
            listing::captions(sketch, page, scene, &machine);
            listing::programs(sketch, page, scene, &calls, &machine, &answers);
        })?;

        for (view, buffer) in [(&BACK, ColourBuffer::Back), (&AUXILIARY, ColourBuffer::Auxiliary)] {
            let inset = scene.insets.iter().find(|inset| inset.1 == buffer);
            let reading = inset.map_or(DisplayMode::Colour, |inset| inset.2);
            frame.publish(view, || Ok(DebugTexture::new(window.texture(buffer), reading)))?;
        }
        frame.publish(&WINDOW, || Ok(DebugTexture::new(colour, DisplayMode::Colour)))?;
        frame.publish(&WINDOW_DEPTH, || {
            Ok(DebugTexture::new(depth, DisplayMode::Grey { black: 0.0, white: 1.0 }))
        })
    }

    fn click(&self, settings: &mut Settings, at: Vec2, size: UVec2) {
        match (settings.chosen(&params::PAGE), inside(in_window(at, size))) {
            (Topic::Picking, Some(at)) => picking::move_cursor(settings, at),
            (Topic::Editor, Some(at)) => editor::click(settings, at),
            _ => {}
        }
    }

    fn handle_at(&self, settings: &Settings, at: Vec2, size: UVec2) -> Option<usize> {
        let at = inside(in_window(at, size))?;
        match settings.chosen(&params::PAGE) {
            Topic::Picking => Some(0),
            Topic::Editor => editor::handle_at(settings, at),
            Topic::Curve => curves::handle_at(settings, at),
            _ => None,
        }
    }

    fn drag(&self, settings: &mut Settings, handle: usize, at: Vec2, size: UVec2) {
        let at = in_window(at, size);
        // A key may turn the page in the middle of a drag, so a handle may be another page's.
        match settings.chosen(&params::PAGE) {
            Topic::Picking => picking::move_cursor(settings, at),
            Topic::Editor => editor::drag(settings, handle, at),
            Topic::Curve if handle < params::CONTROLS.len() => curves::drag(settings, handle, at),
            _ => {}
        }
    }
}

/// Puts the front buffer on the page, with as many shades as the old screen has.
fn display(frame: &Frame, front: &Texture) -> Result<()> {
    let (mut setup, bits) = (backend::copying(frame), frame.settings.int(&params::BITS));
    setup.uniform("scale", Vec4::ONE - Vec4::W).uniform("bias", Vec4::W);
    setup.uniform("steps", if bits < 8 { ((1 << bits) - 1) as f32 } else { 0.0 });
    backend::copy(frame, setup.uniform("dithers", frame.settings.on(&params::DITHER)), front)
}

/// From shares of the whole picture to shares of the old program's window.
fn in_window(at: Vec2, size: UVec2) -> Vec2 {
    let page = Page::new(size);
    let (rect, point) = (listing::window(page), page.point(at));
    Vec2::new(point.x - rect.left(), rect.bottom() - point.y) / rect.width()
}

fn inside(shares: Vec2) -> Option<Vec2> {
    (shares.min_element() >= 0.0 && shares.max_element() <= 1.0).then_some(shares)
}
