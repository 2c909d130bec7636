//! Creating an OpenGL 4.5 core context, in a window or with no display at all.

#[cfg(not(target_vendor = "apple"))]
mod egl;
mod window;

use std::cell::{Cell, RefCell};
use std::ffi::{CString, c_void};
use std::num::NonZeroU32;
use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Context, Result, anyhow};
use glam::UVec2;
use glow::HasContext;
use glutin::config::Config;
use glutin::context::{
    ContextApi, ContextAttributesBuilder, GlProfile, NotCurrentContext, PossiblyCurrentContext,
    Version,
};
use glutin::display::{Display, GetGlDisplay};
use glutin::prelude::*;
use glutin::surface::{Surface, SurfaceAttributesBuilder, SwapInterval, WindowSurface};
use winit::event_loop::ActiveEventLoop;
use winit::raw_window_handle::RawWindowHandle;
use winit::window::{Window, WindowAttributes};

use super::driver::TooOld;
use super::{Driver, Gl, Shared};

/// What the platform needs kept alive for as long as the context is used, in the order to drop it.
pub(super) struct Native {
    context: PossiblyCurrentContext,
    window: Option<(Surface<WindowSurface>, Rc<Window>)>,
}

impl Drop for Native {
    /// A driver keeps a destroyed context, and all its memory, for as long as it is current.
    fn drop(&mut self) {
        if self.context.is_current()
            && let Err(cause) = self.context.make_not_current_in_place()
        {
            log::info!("cannot release the context: {cause}");
        }
    }
}

/// Opens a window and makes a context current in it.
pub fn in_window(
    event_loop: &ActiveEventLoop,
    attributes: WindowAttributes,
) -> Result<(Gl, Rc<Window>)> {
    let opened = window::open(event_loop, attributes).context("cannot open a window for OpenGL")?;
    on_window(opened, GlProfile::Core)
}

fn on_window((window, config): (Window, Config), profile: GlProfile) -> Result<(Gl, Rc<Window>)> {
    let window = Rc::new(window);
    let handle = window::handle_of(&window)?;
    let context = create_context(&config, Some(handle), profile)?;
    let size = window.inner_size();
    let [width, height] =
        [size.width, size.height].map(|side| NonZeroU32::new(side).unwrap_or(NonZeroU32::MIN));
    let attributes = SurfaceAttributesBuilder::<WindowSurface>::new().build(handle, width, height);
    // SAFETY: `Native` keeps the window alive for longer than the surface.
    let surface = unsafe { config.display().create_window_surface(&config, &attributes) }?;
    let context = context.make_current(&surface)?;
    if let Err(cause) = surface.set_swap_interval(&context, SwapInterval::Wait(NonZeroU32::MIN)) {
        log::info!("frames are not synchronised with the screen: {cause}");
    }
    let native = Native { context, window: Some((surface, window.clone())) };
    Ok((load(&config.display(), native)?, window))
}

/// A context for drawing off screen, on any thread. With EGL it needs no display server.
pub fn headless() -> Result<Gl> {
    off_screen(GlProfile::Core)
}

/// A context that still has the calls of OpenGL 1.x. It takes the place of the thread's current one.
#[cfg(test)]
pub(super) fn compatible() -> Result<Gl> {
    off_screen(GlProfile::Compatibility)
}

/// Where EGL is missing, as on Windows, a context needs a window, though nobody has to see it.
#[cfg(not(target_vendor = "apple"))]
fn off_screen(profile: GlProfile) -> Result<Gl> {
    const ADVICE: &str = match cfg!(windows) {
        true => "Install the graphics driver from Intel, AMD or NVIDIA.",
        false => {
            "Install a driver; on Debian and Ubuntu, the packages libegl1 and libgl1-mesa-dri."
        }
    };
    let in_hidden_window = || Ok(on_window(window::hidden()?, profile)?.0);
    egl::on_best_device(profile).or_else(|first| {
        in_hidden_window().map_err(|second: anyhow::Error| match first.is::<TooOld>() {
            true => first,
            false if second.is::<TooOld>() => second,
            false => anyhow!(
                "cannot start OpenGL: {first:#}; and in a hidden window: {second:#}\n{ADVICE}"
            ),
        })
    })
}

#[cfg(target_vendor = "apple")]
fn off_screen(_: GlProfile) -> Result<Gl> {
    Err(anyhow!("macOS stops at OpenGL 4.1, and the lessons need 4.5: use a Linux virtual machine"))
}

/// Asks for 4.5. Failing that, it takes any version, so that [`load`] can say which it is.
fn create_context(
    config: &Config,
    window: Option<RawWindowHandle>,
    profile: GlProfile,
) -> Result<NotCurrentContext> {
    let create = |major: u8, minor: u8, profile: GlProfile| {
        let attributes = ContextAttributesBuilder::new()
            .with_context_api(ContextApi::OpenGl(Some(Version::new(major, minor))))
            .with_profile(profile)
            .with_debug(true)
            .build(window);
        // SAFETY: the window handle, if there is one, belongs to a window that is still open.
        unsafe { config.display().create_context(config, &attributes) }
    };
    create(4, 5, profile)
        .or_else(|_| create(3, 2, GlProfile::Core))
        .or_else(|_| create(2, 1, GlProfile::Compatibility))
        .context("the driver gives no OpenGL context")
}

/// Loads the functions of the current context and routes its debug output to the log.
fn load(display: &Display, native: Native) -> Result<Gl> {
    // SAFETY: the context in `native` is current, and belongs to `display`.
    let mut glow =
        unsafe { glow::Context::from_loader_function_cstr(|name| display.get_proc_address(name)) };
    let driver = Driver::query(&glow)?;
    if driver.is_software() {
        super::heap::keep_freed_memory();
    }
    let errors: Arc<Mutex<Vec<String>>> = Arc::default();
    let sink = errors.clone();
    let listen = move |source: u32, kind: u32, _id: u32, severity: u32, message: &str| {
        // Compile errors and failed calls reach the user as errors of ours, with more context.
        if kind == glow::DEBUG_TYPE_ERROR && source == glow::DEBUG_SOURCE_API {
            sink.lock().unwrap_or_else(PoisonError::into_inner).push(message.to_owned());
        }
        let level = match (kind, severity) {
            (_, glow::DEBUG_SEVERITY_NOTIFICATION) => log::Level::Trace,
            (glow::DEBUG_TYPE_UNDEFINED_BEHAVIOR | glow::DEBUG_TYPE_PORTABILITY, _) => {
                log::Level::Warn
            }
            _ => log::Level::Info,
        };
        log::log!(target: "opengl", level, "{}", message.trim_end());
    };
    // SAFETY: the context is current, and glow owns the callback for as long as it can be called.
    unsafe {
        glow.enable(glow::DEBUG_OUTPUT);
        glow.enable(glow::DEBUG_OUTPUT_SYNCHRONOUS);
        glow.debug_message_callback(listen);
    }
    log::info!("OpenGL {} on {}", driver.version, driver.renderer);
    Ok(Gl(Rc::new(Shared {
        glow: Arc::new(glow),
        addresses: RefCell::default(),
        edits_by_binding: Cell::new(super::workarounds::must_edit_by_binding(&driver)),
        driver,
        errors,
        trace: RefCell::new(None),
        live_objects: Cell::new(0),
        bindings: RefCell::default(),
        memory: Default::default(),
        has_drawn: Cell::new(false),
        native,
    })))
}

impl Gl {
    /// The address of a function of OpenGL 4.5, or of an extension that the driver lists.
    pub(super) fn address_of(&self, function: &'static str) -> *const c_void {
        *self.0.addresses.borrow_mut().entry(function).or_insert_with(|| {
            let name = CString::new(function).expect("a function's name has no zero in it");
            let address = self.0.native.context.display().get_proc_address(&name);
            assert!(!address.is_null(), "the driver promises {function} and lacks it");
            address
        })
    }

    /// Tells the window's surface its size in pixels, which Wayland does not do by itself.
    pub fn resize_window(&self, size: UVec2) {
        let Native { context, window } = &self.0.native;
        if let (Some((surface, _)), Some(width), Some(height)) =
            (window, NonZeroU32::new(size.x), NonZeroU32::new(size.y))
        {
            surface.resize(context, width, height);
        }
    }

    /// Shows what has been drawn into the window's framebuffer.
    pub fn swap_buffers(&self) -> Result<()> {
        let Native { context, window } = &self.0.native;
        let (surface, window) = window.as_ref().context("there is no window")?;
        window.pre_present_notify();
        Ok(surface.swap_buffers(context)?)
    }
}

/// On a laptop with two GPUs, NVIDIA's and AMD's Windows drivers give the discrete one to a program
/// that exports these two numbers as 1. `build.rs` has the linker export them.
#[cfg(windows)]
mod discrete_gpu {
    #[used]
    #[unsafe(export_name = "NvOptimusEnablement")]
    static NVIDIA: u32 = 1;

    #[used]
    #[unsafe(export_name = "AmdPowerXpressRequestHighPerformance")]
    static AMD: u32 = 1;
}
