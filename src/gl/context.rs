//! Creating an OpenGL 4.5 core context, in a window or with no display at all.

use std::cell::{Cell, RefCell};
use std::ffi::{CString, c_void};
use std::num::NonZeroU32;
use std::rc::Rc;
use std::sync::{Arc, Mutex, PoisonError};

use anyhow::{Context, Result, anyhow};
use glam::UVec2;
use glow::HasContext;
use glutin::config::{Config, ConfigTemplateBuilder};
use glutin::context::{
    ContextApi, ContextAttributesBuilder, GlProfile, NotCurrentContext, PossiblyCurrentContext,
    Version,
};
use glutin::display::{Display, GetGlDisplay};
use glutin::prelude::*;
use glutin::surface::{Surface, SwapInterval, WindowSurface};
use glutin_winit::{DisplayBuilder, GlWindow};
use winit::event_loop::ActiveEventLoop;
use winit::raw_window_handle::{HasWindowHandle, RawWindowHandle};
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
    // Lessons draw off screen, so the window needs no depth, stencil or samples of its own.
    let template =
        ConfigTemplateBuilder::new().with_alpha_size(0).with_depth_size(0).with_stencil_size(0);
    let (window, config) = DisplayBuilder::new()
        .with_window_attributes(Some(attributes))
        .build(event_loop, template, plainest)
        .map_err(|cause| anyhow!("cannot open a window for OpenGL: {cause}"))?;
    let window = Rc::new(window.context("cannot open a window")?);

    let context = create_context(&config, Some(window.window_handle()?.as_raw()), GlProfile::Core)?;
    let attributes = window.build_surface_attributes(Default::default())?;
    // SAFETY: `Native` keeps the window alive for longer than the surface.
    let surface = unsafe { config.display().create_window_surface(&config, &attributes) }?;
    let context = context.make_current(&surface)?;
    if let Err(cause) = surface.set_swap_interval(&context, SwapInterval::Wait(NonZeroU32::MIN)) {
        log::info!("frames are not synchronised with the screen: {cause}");
    }
    let native = Native { context, window: Some((surface, window.clone())) };
    Ok((load(&config.display(), native)?, window))
}

/// The configuration with 8-bit colour and the least of everything else.
fn plainest(configs: Box<dyn Iterator<Item = Config> + '_>) -> Config {
    let rgb8 = Some(glutin::config::ColorBufferType::Rgb { r_size: 8, g_size: 8, b_size: 8 });
    configs
        .min_by_key(|c| {
            (c.num_samples(), c.color_buffer_type() != rgb8, c.alpha_size(), c.depth_size())
        })
        .expect("glutin reports an error when there is no configuration")
}

/// A context for drawing off screen. With EGL it needs no display server.
pub fn headless() -> Result<Gl> {
    #[cfg(not(target_vendor = "apple"))]
    let without_display = on_best_device(GlProfile::Core);
    #[cfg(target_vendor = "apple")]
    let without_display: Result<Gl> = Err(anyhow!("this system has no EGL"));

    without_display.or_else(|first| {
        in_hidden_window().map_err(|second| match first.is::<TooOld>() {
            true => first,
            false if second.is::<TooOld>() => second,
            false => anyhow!(
                "cannot start OpenGL: {first:#}; and in a hidden window: {second:#}\n\
                 Install a driver; on Debian and Ubuntu, the packages libegl1 and libgl1-mesa-dri."
            ),
        })
    })
}

/// A context that still has the calls of OpenGL 1.x. It takes the place of the thread's current one.
#[cfg(all(test, not(target_vendor = "apple")))]
pub(super) fn compatible() -> Result<Gl> {
    on_best_device(GlProfile::Compatibility)
}

#[cfg(not(target_vendor = "apple"))]
fn on_best_device(profile: GlProfile) -> Result<Gl> {
    use glutin::api::egl::{device::Device, display::Display as EglDisplay};
    use glutin::config::ConfigSurfaceTypes;

    let is_software = |device: &Device| device.extensions().contains("EGL_MESA_device_software");
    let devices = Device::query_devices().context("EGL lists no devices")?;
    // Mesa does not apply this variable to a device that was asked for by name.
    let wants_software =
        std::env::var("LIBGL_ALWAYS_SOFTWARE").is_ok_and(|value| matches!(&*value, "1" | "true"));
    first_that_works(
        devices.collect(),
        |device| is_software(device) != wants_software,
        |device| {
            // SAFETY: no native display is given, so there is no pointer that could dangle.
            let display = Display::Egl(unsafe { EglDisplay::with_device(device, None) }?);
            let template =
                ConfigTemplateBuilder::new().with_surface_type(ConfigSurfaceTypes::empty());
            // SAFETY: the template names no native window.
            let config = unsafe { display.find_configs(template.build()) }?.next();
            let config = config.context("no EGL configuration")?;
            let context = match create_context(&config, None, profile)? {
                NotCurrentContext::Egl(context) => context.make_current_surfaceless()?,
                _ => unreachable!("an EGL display makes EGL contexts"),
            };
            load(&display, Native { context: PossiblyCurrentContext::Egl(context), window: None })
        },
    )
}

/// Tries the preferred devices before the others. If all fail, reports a driver that was merely
/// too old, or else the first failure.
#[cfg(not(target_vendor = "apple"))]
fn first_that_works<D, T>(
    mut devices: Vec<D>,
    is_last_resort: impl Fn(&D) -> bool,
    open: impl Fn(&D) -> Result<T>,
) -> Result<T> {
    devices.sort_by_key(is_last_resort);
    let mut failures = Vec::new();
    for device in &devices {
        match open(device) {
            Ok(opened) => return Ok(opened),
            Err(failure) => failures.push(failure),
        }
    }
    let clearest = failures.into_iter().min_by_key(|failure| !failure.is::<TooOld>());
    Err(clearest.unwrap_or_else(|| anyhow!("EGL lists no devices")))
}

/// Where EGL is missing, as on Windows, a context needs a window, though nobody has to see it.
fn in_hidden_window() -> Result<Gl> {
    use winit::application::ApplicationHandler;
    use winit::platform::pump_events::EventLoopExtPumpEvents;
    use winit::{event::WindowEvent, event_loop::EventLoop, window::WindowId};

    struct Opener(Option<Result<Gl>>);

    impl ApplicationHandler for Opener {
        fn resumed(&mut self, event_loop: &ActiveEventLoop) {
            let hidden = Window::default_attributes().with_visible(false);
            self.0 = Some(in_window(event_loop, hidden).map(|(gl, _)| gl));
        }

        fn window_event(&mut self, _: &ActiveEventLoop, _: WindowId, _: WindowEvent) {}
    }

    anyhow::ensure!(
        std::thread::current().name() == Some("main"),
        "only the main thread opens windows"
    );
    let mut event_loop = EventLoop::new().map_err(|_| anyhow!("there is no display"))?;
    let mut opener = Opener(None);
    event_loop.pump_app_events(Some(std::time::Duration::ZERO), &mut opener);
    // The window needs the loop's connection to the display until the process ends.
    std::mem::forget(event_loop);
    opener.0.context("the window system did not answer")?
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
        driver,
        errors,
        trace: RefCell::new(None),
        live_objects: Cell::new(0),
        bindings: RefCell::default(),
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_card_is_preferred_and_a_failure_falls_through() {
        let is_software = |device: &&str| device.starts_with("soft");
        let open = |device: &&'static str| match *device {
            "broken card" => Err(anyhow!("no permission")),
            device => Ok(device),
        };
        let pick = |devices: &[&'static str]| first_that_works(devices.to_vec(), is_software, open);
        assert_eq!(pick(&["software", "broken card", "card"]).unwrap(), "card");
        assert_eq!(pick(&["software", "broken card"]).unwrap(), "software");
        assert_eq!(pick(&["broken card"]).unwrap_err().to_string(), "no permission");
        assert!(pick(&[]).is_err());
    }
}
