//! The mouse over the picture: orbiting, zooming, clicking, and dragging the wipe or a handle.

use glam::{DVec2, UVec2, Vec2};
use winit::event::{MouseButton, MouseScrollDelta, WindowEvent};

use super::workbench::Workbench;
use crate::app::panel::{Area, Panel};
use crate::lesson::{Pointer, Wheel};

#[derive(Default)]
pub struct Mouse {
    /// In the window's pixels.
    position: Option<Vec2>,
    /// The pixel of the picture under the cursor, from the top left.
    hover: Option<UVec2>,
    drag: Option<Drag>,
    /// Where the left button went down, until the cursor strays from there and it is no click.
    pressed_at: Option<Vec2>,
    is_right_down: bool,
    /// What a shader that reads the mouse is told.
    pointer: Option<Pointer>,
}

#[derive(Clone, Copy)]
enum Drag {
    Orbit,
    Wipe,
    /// One of the lesson's own, by its number.
    Handle(usize),
    /// One that only a shader sees.
    Plain,
}

impl Mouse {
    /// The pixel that the cursor rests on, if it is over the picture and not dragging.
    pub fn hover(&self) -> Option<UVec2> {
        self.hover.filter(|_| self.drag.is_none())
    }

    pub fn is_dragging(&self) -> bool {
        self.drag.is_some() && self.pressed_at.is_none()
    }

    pub fn is_orbiting(&self) -> bool {
        matches!(self.drag, Some(Drag::Orbit)) && self.pressed_at.is_none()
    }

    /// Returns whether the event changed the shot. A drag belongs to where it began.
    #[doc(alias = "MouseFunc")]
    pub fn handle(
        &mut self,
        event: &WindowEvent,
        area: Area,
        panel: &Panel,
        workbench: &mut Workbench,
    ) -> bool {
        let has_changed = self.steer(event, area, panel, workbench);
        let is_mouse =
            matches!(event, WindowEvent::CursorMoved { .. } | WindowEvent::MouseInput { .. });
        has_changed | (is_mouse && self.point(area).is_some_and(|pointer| workbench.point(pointer)))
    }

    /// The mouse as shaders have it, unless it is busy with the panel.
    fn point(&mut self, area: Area) -> Option<Pointer> {
        let pressed_at = self.pointer.and_then(|last| last.pressed_at);
        let position = self.position.filter(|_| self.hover.is_some() || pressed_at.is_some())?;
        let from_top = (position - area.at.as_vec2()).as_dvec2();
        let at = DVec2::new(from_top.x, f64::from(area.size.y) - from_top.y);
        let pressed_at = self.drag.map(|_| pressed_at.unwrap_or(at));
        self.pointer = Some(Pointer { at, pressed_at, picture: area.size });
        self.pointer
    }

    fn steer(
        &mut self,
        event: &WindowEvent,
        area: Area,
        panel: &Panel,
        workbench: &mut Workbench,
    ) -> bool {
        let shot = &mut workbench.shot;
        match *event {
            WindowEvent::CursorMoved { position, .. } => {
                let position = Vec2::new(position.x as f32, position.y as f32);
                let before = self.position.replace(position).unwrap_or(position);
                let moved = position - self.pressed_at.unwrap_or(before);
                self.pressed_at.take_if(|_| moved.length() > 3.0 * panel.scale());
                self.hover = area.pixel_at(position).filter(|_| !panel.covers(position));
                match self.drag {
                    Some(_) if self.pressed_at.is_some() => return false,
                    Some(Drag::Orbit) => shot.settings.orbit(moved / panel.scale()),
                    Some(Drag::Wipe) => {
                        let share = (position.x - area.at.x as f32) / area.size.x as f32;
                        shot.wipe = shot.wipe.and(Some(share.clamp(0.0, 1.0)));
                    }
                    Some(Drag::Handle(handle)) => {
                        workbench.drag(handle, position - area.at.as_vec2(), area.size);
                    }
                    Some(Drag::Plain) | None => return false,
                }
                true
            }
            WindowEvent::MouseInput { state, button: MouseButton::Left, .. } => {
                let wipe = shot.wipe;
                self.drag = self.hover.filter(|_| state.is_pressed()).map(|pixel| {
                    let is_near = |share: f32| {
                        (share * area.size.x as f32 - pixel.x as f32).abs() < 14.0 * panel.scale()
                    };
                    match workbench.handle_at(pixel, area.size) {
                        _ if wipe.is_some_and(is_near) => Drag::Wipe,
                        Some(handle) => Drag::Handle(handle),
                        None if workbench.shot.lesson().camera.orbits => Drag::Orbit,
                        None => Drag::Plain,
                    }
                });
                let was_pressed =
                    std::mem::replace(&mut self.pressed_at, self.drag.and(self.position));
                let clicked = was_pressed.and_then(|position| area.pixel_at(position));
                clicked.inspect(|&pixel| workbench.click(pixel, area.size)).is_some()
            }
            WindowEvent::MouseInput { state, button: MouseButton::Right, .. } => {
                self.is_right_down = state.is_pressed();
                false
            }
            WindowEvent::MouseWheel { delta, .. } if self.hover.is_some() => {
                let notches = match delta {
                    MouseScrollDelta::LineDelta(_, lines) => lines,
                    MouseScrollDelta::PixelDelta(pixels) => {
                        pixels.y as f32 / (40.0 * panel.scale())
                    }
                };
                self.pressed_at = None;
                let wheel = Wheel { notches, left: self.drag.is_some(), right: self.is_right_down };
                (shot.lesson().camera.wheel)(&mut shot.settings, wheel);
                true
            }
            WindowEvent::CursorLeft { .. } => self.hover.take().is_some(),
            WindowEvent::Focused(false) => self.drag.take().is_some(),
            _ => false,
        }
    }
}
