//! The panel beside the picture, and what is written over the picture. It is built from a
//! lesson's outline alone, so every lesson gets all of it.

mod calls;
mod contents;
mod controls;
mod editor;
mod exercises;
mod lecture;
mod overlay;
mod prose;
mod saving;
mod style;
mod tabs;
mod task;
mod uniforms;
mod views;

use std::time::Instant;

use anyhow::{Result, anyhow};
use egui::ViewportId;
use glam::{UVec2, Vec2};
use winit::event::WindowEvent;
use winit::window::Window;

use super::notes::Tab;
use super::window::workbench::{Wants, Workbench};
use crate::gl::Gl;
use crate::lesson::View;
use controls::Export;

/// The part of the window that the panel leaves for the picture, in pixels from the top left.
#[derive(Clone, Copy, Default)]
pub struct Area {
    pub at: UVec2,
    pub size: UVec2,
}

impl Area {
    /// The picture's pixel at a position in the window.
    pub fn pixel_at(&self, position: Vec2) -> Option<UVec2> {
        let inside = position - self.at.as_vec2();
        (inside.cmpge(Vec2::ZERO).all() && inside.cmplt(self.size.as_vec2()).all())
            .then(|| inside.as_uvec2())
    }
}

pub struct Panel {
    pub is_shown: bool,
    pub lists_keys: bool,
    tabs: tabs::Tabs,
    contents: contents::Contents,
    task: task::Task,
    context: egui::Context,
    input: egui_winit::State,
    painter: egui_glow::Painter,
    /// Laid out and not yet painted.
    shapes: Vec<egui::epaint::ClippedShape>,
    repaint_at: Option<Instant>,
}

impl Panel {
    /// The panel's width when it opens, in points.
    const WIDTH: f32 = 380.0;

    /// A smaller window has no room for the panel.
    const LEAST_WINDOW: egui::Vec2 = egui::vec2(520.0, 300.0);

    /// With `greets`, it tells a newcomer where the course begins.
    pub fn new(gl: &Gl, window: &Window, greets: bool) -> Result<Self> {
        let painter = egui_glow::Painter::new(gl.glow().clone(), "", None, false)
            .map_err(|cause| anyhow!("cannot paint the panel: {cause}"))?;
        let context = egui::Context::default();
        style::apply(&context);
        let scale = Some(window.scale_factor() as f32);
        let largest = Some(painter.max_texture_side());
        let input =
            egui_winit::State::new(context.clone(), ViewportId::ROOT, window, scale, None, largest);

        Ok(Self {
            is_shown: true,
            lists_keys: false,
            tabs: tabs::Tabs::new(greets),
            contents: Default::default(),
            task: Default::default(),
            context,
            input,
            painter,
            shapes: Vec::new(),
            repaint_at: None,
        })
    }

    /// Takes note of an event. Returns whether it may change the panel's looks.
    pub fn handle(&mut self, window: &Window, event: &WindowEvent) -> bool {
        self.input.on_window_event(window, event).repaint && *event != WindowEvent::RedrawRequested
    }

    /// Pixels to a point.
    pub fn scale(&self) -> f32 {
        self.context.pixels_per_point()
    }

    /// Whether a menu, a dialog or a drag of the panel has this position of the window.
    pub fn covers(&self, position: Vec2) -> bool {
        let point = egui::pos2(position.x, position.y) / self.scale();
        let is_floating = |layer: egui::LayerId| layer.order != egui::Order::Background;
        let cursor = self.context.output(|output| output.cursor_icon);
        let is_resizing = [egui::CursorIcon::ResizeHorizontal, egui::CursorIcon::ResizeVertical]
            .contains(&cursor);
        is_resizing
            || self.context.egui_is_using_pointer()
            || self.context.layer_id_at(point).is_some_and(is_floating)
    }

    /// Whether a slider, or anything else of the panel, is being dragged.
    pub fn is_dragging(&self) -> bool {
        self.context.dragged_id().is_some()
    }

    /// Whether keys belong to a field or an open menu, and not to the scene.
    pub fn is_typing(&self) -> bool {
        self.contents.is_open
            || self.context.egui_wants_keyboard_input()
            || egui::Popup::is_any_open(&self.context)
    }

    /// Whether the keys go to the text of a shader.
    pub fn is_editing(&self) -> bool {
        self.tabs.editor.has_focus(&self.context)
    }

    pub fn toggle_editor(&mut self) {
        let was_open = self.is_shown && self.tabs.tab == Tab::Shaders;
        (self.is_shown, self.tabs.tab) =
            (true, if was_open { Tab::Controls } else { Tab::Shaders });
        self.tabs.editor.focus();
    }

    pub fn toggle_contents(&mut self) {
        self.contents.toggle();
    }

    pub fn shows_times(&self) -> bool {
        self.wants() == Wants::Trace
    }

    pub fn wants(&self) -> Wants {
        match self.tabs.tab {
            Tab::Views if self.is_shown => Wants::Thumbnails(views::THUMBNAIL_PIXELS),
            Tab::Calls if self.is_shown => Wants::Trace,
            _ => Wants::Nothing,
        }
    }

    /// When the panel next needs a frame of its own accord.
    pub fn repaint_at(&self) -> Option<Instant> {
        self.repaint_at
    }

    /// Runs the widgets on the input since the last call, and returns the room they leave.
    pub fn lay_out(
        &mut self,
        window: &Window,
        workbench: &mut Workbench,
        hover: Option<UVec2>,
    ) -> Area {
        let mut area = Area::default();
        let mut output = self.context.run_ui(self.input.take_egui_input(window), |ui| {
            let (mut export, mut shows_problems) = (None, false);
            if self.is_shown && ui.available_size().min(Self::LEAST_WINDOW) == Self::LEAST_WINDOW {
                // The editor has a width of its own, for each size of its text.
                let (id, width, share) = match self.tabs.tab {
                    Tab::Shaders => {
                        (Some(self.tabs.editor.text_size), self.tabs.editor.width(ui), 0.72)
                    }
                    _ => (None, Self::WIDTH, 0.6),
                };
                let most = share * ui.available_width();
                shows_problems = self.tabs.tab == Tab::Shaders;
                egui::Panel::right(egui::Id::unique(("panel", id)))
                    .default_size(width.min(most))
                    .size_range(Self::WIDTH.min(most)..=most)
                    .frame(style::panel_frame())
                    .show(ui, |ui| export = self.tabs.show(ui, workbench, &mut self.contents));
            }
            lecture::show(ui, workbench);
            self.task.show(ui, workbench, self.tabs.editor.shows_solution());
            self.tabs.follow_exercise(ui, workbench);
            if let Some(lesson) = self.contents.show(ui, workbench) {
                self.tabs.read(lesson, workbench);
                ui.request_repaint();
            }
            let rect = ui.available_rect_before_wrap();
            let pixels = |point: egui::Pos2| {
                (Vec2::new(point.x, point.y) * ui.pixels_per_point()).round().as_uvec2()
            };
            area = Area {
                at: pixels(rect.min),
                size: pixels(rect.max).saturating_sub(pixels(rect.min)).max(UVec2::ONE),
            };
            let is_on_handle =
                hover.is_some_and(|pixel| workbench.handle_at(pixel, area.size).is_some());
            match export {
                Some(Export::Command(shell)) => ui.copy_text(workbench.command(area.size, shell)),
                Some(Export::ToTour) => {
                    let added = workbench.add_to_tour(area.size);
                    workbench.report(added.map(Some));
                }
                None => {}
            }
            // The value under the cursor would cover a corner of the lesson, so only those who
            // are looking into buffers get it.
            let is_inspecting = self.tabs.tab == Tab::Views || *workbench.shot.view != View::FINAL;
            let hover = hover.filter(|_| self.is_shown && is_inspecting);
            overlay::show(ui, rect, workbench, hover, !shows_problems, &mut self.lists_keys);
            if is_on_handle {
                ui.set_cursor_icon(egui::CursorIcon::Grab);
            }
        });

        self.input.handle_platform_output(window, output.platform_output);
        let delay =
            output.viewport_output.get(&ViewportId::ROOT).map(|viewport| viewport.repaint_delay);
        self.repaint_at = delay.and_then(|delay| Instant::now().checked_add(delay));
        for (id, changes) in output.textures_delta.set.drain() {
            changes.iter().for_each(|change| self.painter.set_texture(id, change));
        }
        output.textures_delta.free.drain().for_each(|id| self.painter.free_texture(id));
        self.shapes = output.shapes;
        area
    }

    /// Paints what was last laid out into the window's framebuffer.
    pub fn paint(&mut self, gl: &Gl, size: UVec2) {
        let meshes = self.context.tessellate(std::mem::take(&mut self.shapes), self.scale());
        self.painter.paint_primitives(size.to_array(), self.scale(), &meshes);
        gl.restore_defaults();
    }
}

impl Drop for Panel {
    fn drop(&mut self) {
        self.painter.destroy();
    }
}
