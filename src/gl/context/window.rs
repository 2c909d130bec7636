//! A window that OpenGL can draw into, shown or hidden.

use std::sync::{LazyLock, mpsc};

use anyhow::{Context, Result, anyhow};
use glutin::config::{ColorBufferType, Config, ConfigTemplateBuilder};
use glutin::display::{Display, DisplayApiPreference};
use glutin::prelude::*;
use winit::application::ApplicationHandler;
use winit::event::WindowEvent;
use winit::event_loop::{ActiveEventLoop, EventLoop, EventLoopProxy};
use winit::raw_window_handle::{HasDisplayHandle, RawWindowHandle};
use winit::window::{Window, WindowAttributes, WindowId};

/// Opens a window with the plainest pixel format that will do.
pub(super) fn open(
    event_loop: &ActiveEventLoop,
    attributes: WindowAttributes,
) -> Result<(Window, Config)> {
    // Windows lists its formats only for a window that exists. X11 needs the format first.
    let early = cfg!(windows).then(|| event_loop.create_window(attributes.clone())).transpose()?;
    let handle = early.as_ref().map(handle_of).transpose()?;
    #[cfg(windows)]
    let api = DisplayApiPreference::WglThenEgl(handle);
    #[cfg(all(unix, not(target_vendor = "apple")))]
    let api =
        DisplayApiPreference::GlxThenEgl(Box::new(winit::platform::x11::register_xlib_error_hook));
    #[cfg(target_vendor = "apple")]
    let api = DisplayApiPreference::Cgl;
    // SAFETY: the event loop's connection to the display outlasts its windows and their contexts.
    let display = unsafe { Display::new(event_loop.display_handle()?.as_raw(), api) }?;

    // Lessons draw off screen, so the window needs no depth, stencil or samples of its own.
    let template =
        ConfigTemplateBuilder::new().with_alpha_size(0).with_depth_size(0).with_stencil_size(0);
    let template =
        handle.into_iter().fold(template, |it, window| it.compatible_with_native_window(window));
    // SAFETY: the window that the template may name is still open.
    let configs = unsafe { display.find_configs(template.build()) }?;
    let config = plainest(configs, PixelFormat::of)?;
    let window =
        early.map_or_else(|| glutin_winit::finalize_window(event_loop, attributes, &config), Ok)?;
    Ok((window, config))
}

/// The window system's name for a window, on any thread.
pub(super) fn handle_of(window: &Window) -> Result<RawWindowHandle> {
    // SAFETY: the handle goes only to WGL, which any thread may call.
    #[cfg(windows)]
    let handle =
        unsafe { winit::platform::windows::WindowExtWindows::window_handle_any_thread(window) };
    #[cfg(not(windows))]
    let handle = winit::raw_window_handle::HasWindowHandle::window_handle(window);
    Ok(handle?.as_raw())
}

/// What we ask of a pixel format, the most important first. Less is better in each.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
struct PixelFormat {
    /// Beside the driver's formats, Windows lists those of its own renderer, which has only
    /// OpenGL 1.1: see `WGL_ACCELERATION_ARB` in the extension `WGL_ARB_pixel_format`.
    is_unaccelerated: bool,
    samples: u8,
    is_not_rgb8: bool,
    alpha_bits: u8,
    depth_bits: u8,
}

impl PixelFormat {
    fn of(config: &Config) -> Self {
        let rgb8 = ColorBufferType::Rgb { r_size: 8, g_size: 8, b_size: 8 };
        Self {
            is_unaccelerated: !config.hardware_accelerated(),
            samples: config.num_samples(),
            is_not_rgb8: config.color_buffer_type() != Some(rgb8),
            alpha_bits: config.alpha_size(),
            depth_bits: config.depth_size(),
        }
    }
}

fn plainest<C>(configs: impl Iterator<Item = C>, format: fn(&C) -> PixelFormat) -> Result<C> {
    configs.min_by_key(format).context("the driver has no pixel format for OpenGL; update it")
}

/// Where to send a hidden window.
type Reply = mpsc::Sender<Result<(Window, Config)>>;

/// A window that nobody sees, for any thread. A process can have only one event loop, so that
/// runs on a thread of its own and opens them all.
pub(super) fn hidden() -> Result<(Window, Config)> {
    static OPENER: LazyLock<Option<EventLoopProxy<Reply>>> = LazyLock::new(start_opener);
    let (reply, answer) = mpsc::channel();
    let opener = OPENER.as_ref().context("there is no display")?;
    opener.send_event(reply).map_err(|_| anyhow!("the display has closed"))?;
    answer.recv().context("the window system did not answer")?
}

fn start_opener() -> Option<EventLoopProxy<Reply>> {
    let (sender, receiver) = mpsc::channel();
    let run = move || {
        let mut builder = EventLoop::with_user_event();
        #[cfg(windows)]
        winit::platform::windows::EventLoopBuilderExtWindows::with_any_thread(&mut builder, true);
        // This holds for Wayland too.
        #[cfg(all(unix, not(target_vendor = "apple")))]
        winit::platform::x11::EventLoopBuilderExtX11::with_any_thread(&mut builder, true);
        let event_loop = builder.build().ok()?;
        sender.send(event_loop.create_proxy()).ok()?;
        event_loop.run_app(&mut Opener).ok()
    };
    std::thread::Builder::new().name("hidden windows".into()).spawn(run).ok()?;
    receiver.recv().ok()
}

struct Opener;

impl ApplicationHandler<Reply> for Opener {
    fn resumed(&mut self, _: &ActiveEventLoop) {}

    fn user_event(&mut self, event_loop: &ActiveEventLoop, reply: Reply) {
        // If the thread that asked has gone, the window is simply closed again.
        reply.send(open(event_loop, Window::default_attributes().with_visible(false))).ok();
    }

    fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, _: WindowEvent) {}
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_accelerated_format_wins_over_a_plainer_one_and_none_is_an_error() {
        let generic = PixelFormat { is_unaccelerated: true, ..PixelFormat::default() };
        let deep = PixelFormat { alpha_bits: 8, depth_bits: 24, ..PixelFormat::default() };
        let multisampled = PixelFormat { samples: 4, ..PixelFormat::default() };
        let pick = |formats: &[PixelFormat]| plainest(formats.iter().copied(), |format| *format);
        assert_eq!(pick(&[generic, multisampled, deep]).unwrap(), deep);
        assert_eq!(pick(&[generic]).unwrap(), generic);
        crate::testing::assert_refused(pick(&[]), "no pixel format");
    }
}
