//! The application's keys. A lesson's own come first, and are declared with its parameters.

use winit::event::KeyEvent;
use winit::keyboard::{Key, NamedKey};
use winit::window::Fullscreen;

use super::OpenWindow;

pub const APPLICATION_KEYS: &[(&str, &str)] = &[
    ("PageDown ]", "next lesson or step"),
    ("PageUp [", "previous lesson or step"),
    ("Left drag", "orbit"),
    ("Wheel", "zoom"),
    ("Home", "reset the view"),
    ("X", "pause or resume"),
    (".", "one step in time"),
    ("W", "wipe on or off"),
    ("Tab", "hide or show the panel"),
    ("?", "list the keys"),
    ("F2", "edit the shaders, or stop"),
    ("F3", "the contents"),
    ("F11", "full screen"),
    ("F12", "save the picture"),
    ("Esc", "quit"),
];

/// The function keys type nothing, so a text field has no use for them.
pub fn works_while_typing(event: &KeyEvent) -> bool {
    matches!(
        event.logical_key,
        Key::Named(NamedKey::F2 | NamedKey::F3 | NamedKey::F11 | NamedKey::F12)
    )
}

impl OpenWindow {
    #[doc(alias = "KeyFunc", alias = "CharFunc")]
    pub(super) fn press(&mut self, event: &KeyEvent) {
        let name = match &event.logical_key {
            Key::Named(NamedKey::Space) => " ".to_owned(),
            Key::Named(named) => format!("{named:?}"),
            Key::Character(text) => text.to_uppercase(),
            Key::Unidentified(_) | Key::Dead(_) => return,
        };
        let workbench = &mut self.workbench;
        if workbench.change(|settings| settings.press(&name)) {
            return;
        }
        match name.as_str() {
            "PageDown" | "]" => workbench.step_on(1),
            "PageUp" | "[" => workbench.step_on(-1),
            "Home" => workbench.shot.settings.reset_camera(),
            "." => workbench.step_time(),
            // The other keys toggle something, so they must not repeat while held down.
            _ if event.repeat => {}
            "X" => workbench.is_paused ^= true,
            "W" => workbench.toggle_wipe(),
            "Tab" => self.panel.is_shown ^= true,
            "?" => self.panel.lists_keys ^= true,
            "F2" => self.panel.toggle_editor(),
            "F3" => self.panel.toggle_contents(),
            "F11" => {
                let is_windowed = self.window.fullscreen().is_none();
                self.window.set_fullscreen(is_windowed.then_some(Fullscreen::Borderless(None)));
            }
            "F12" => workbench.save_picture(self.area.size),
            "Escape" if self.panel.lists_keys => self.panel.lists_keys = false,
            "Escape" => self.is_closing = true,
            _ => {}
        }
    }
}
