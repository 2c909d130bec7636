//! What an example needs that is not drawing: an OpenGL 4.5 context, a window or a PNG file to
//! show the picture in, and `#include` for shaders. You can read the examples without reading this.

use std::num::NonZeroU32;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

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
use winit::application::ApplicationHandler;
use winit::dpi::LogicalSize;
use winit::event::{MouseButton, WindowEvent};
use winit::event_loop::{ActiveEventLoop, EventLoop};
use winit::keyboard::NamedKey;
use winit::raw_window_handle::{HasWindowHandle, RawWindowHandle};
use winit::window::{Window, WindowId};

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error>>;

/// An example is a function that prepares what it needs, and returns the code that draws a frame.
pub type SetUp = fn(&glow::Context) -> Result<Draw>;
pub type Draw = Box<dyn Fn(&glow::Context, &Frame)>;

pub struct Frame {
    /// Where to draw. It has colour and depth, with four samples a pixel for smooth edges.
    pub framebuffer: glow::Framebuffer,
    pub width: i32,
    pub height: i32,
    /// How far the mouse has been dragged to the right, as an angle in radians.
    pub turn: f32,
}

/// The size of a saved picture, and of the window as it opens.
const WIDTH: u32 = 960;
const HEIGHT: u32 = 720;

/// Shows the example in a window, or saves its picture if the command line names a file.
pub fn run(name: &'static str, set_up: SetUp) -> ExitCode {
    let arguments: Vec<PathBuf> = std::env::args_os().skip(1).map(PathBuf::from).collect();
    let is_png = |file: &Path| file.extension().is_some_and(|end| end.eq_ignore_ascii_case("png"));
    let outcome = match &arguments[..] {
        [] => App::run(name, set_up, None),
        [file] if is_png(file) => match without_display() {
            Ok((_context, gl)) => Canvas::new(gl, set_up).and_then(|canvas| canvas.save(file)),
            // Where EGL is missing, as on Windows, a context needs a window. Nobody has to see it.
            Err(first) => App::run(name, set_up, Some(file.clone()))
                .map_err(|second| format!("{first}\nA hidden window failed too: {second}").into()),
        },
        _ => {
            eprintln!("usage: {name} [FILE.png]\nOpens a window, or saves the picture in a file.");
            return ExitCode::from(2);
        }
    };
    if let Err(error) = outcome {
        eprintln!("{name}: {error}");
        return ExitCode::FAILURE;
    }
    ExitCode::SUCCESS
}

/// Asks the driver for OpenGL 4.5, without the functions that are obsolete.
fn create_context(config: &Config, window: Option<RawWindowHandle>) -> Result<NotCurrentContext> {
    let attributes = ContextAttributesBuilder::new()
        .with_context_api(ContextApi::OpenGl(Some(Version::new(4, 5))))
        .with_profile(GlProfile::Core)
        .with_debug(true)
        .build(window);
    // SAFETY: the handle, if there is one, belongs to a window that is open.
    unsafe { config.display().create_context(config, &attributes) }
        .map_err(|cause| format!("the driver does not offer OpenGL 4.5 ({cause})").into())
}

/// Finds the functions of the current context, and has the driver explain every wrong call.
fn load(display: &Display) -> glow::Context {
    // SAFETY: both callers have just made a context of this display current.
    unsafe {
        let mut gl =
            glow::Context::from_loader_function_cstr(|name| display.get_proc_address(name));
        gl.enable(glow::DEBUG_OUTPUT);
        gl.enable(glow::DEBUG_OUTPUT_SYNCHRONOUS);
        gl.debug_message_callback(|source, kind, _id, _severity, message| {
            let is_fault = [glow::DEBUG_TYPE_ERROR, glow::DEBUG_TYPE_UNDEFINED_BEHAVIOR];
            if source == glow::DEBUG_SOURCE_API && is_fault.contains(&kind) {
                eprintln!("OpenGL: {message}");
            }
        });
        gl
    }
}

/// EGL can make a context on a device itself. This takes the first device that gives one.
#[cfg(not(target_vendor = "apple"))]
fn without_display() -> Result<(PossiblyCurrentContext, glow::Context)> {
    use glutin::api::egl::{device::Device, display::Display as EglDisplay};
    use glutin::config::ConfigSurfaceTypes;

    let open = |device: Device| -> Result<_> {
        let template = ConfigTemplateBuilder::new().with_surface_type(ConfigSurfaceTypes::empty());
        // SAFETY: neither call is given a native display or window, which could dangle.
        let display = Display::Egl(unsafe { EglDisplay::with_device(&device, None) }?);
        let config = unsafe { display.find_configs(template.build()) }?.next();
        let context = match create_context(&config.ok_or("EGL has no configuration")?, None)? {
            NotCurrentContext::Egl(context) => context.make_current_surfaceless()?,
            _ => unreachable!("an EGL display makes EGL contexts"),
        };
        Ok((PossiblyCurrentContext::Egl(context), load(&display)))
    };
    // Graphics cards come first, unless this variable of Mesa's asks for the software renderer.
    let wants_software = std::env::var("LIBGL_ALWAYS_SOFTWARE").is_ok_and(|value| value == "1");
    let mut devices: Vec<Device> = Device::query_devices()?.collect();
    devices.sort_by_key(|d| d.extensions().contains("EGL_MESA_device_software") != wants_software);
    let mut outcome = Err("EGL lists no devices".into());
    for device in devices {
        outcome = outcome.or_else(|_| open(device));
    }
    outcome
}

#[cfg(target_vendor = "apple")]
fn without_display() -> Result<(PossiblyCurrentContext, glow::Context)> {
    Err("this system has no EGL".into())
}

/// The example with framebuffers to draw in. The window and the file both get their picture here.
///
/// It is used only while its context is current, which is what its `unsafe` calls need.
struct Canvas {
    gl: glow::Context,
    draw: Draw,
    multisampled: glow::Framebuffer,
    /// The same picture with each pixel's samples averaged.
    resolved: glow::Framebuffer,
    renderbuffers: [glow::Renderbuffer; 3],
    size: (i32, i32),
}

impl Canvas {
    fn new(gl: glow::Context, set_up: SetUp) -> Result<Self> {
        let draw = set_up(&gl)?;
        unsafe {
            let (multisampled, resolved) = (gl.create_framebuffer()?, gl.create_framebuffer()?);
            let renderbuffers =
                [gl.create_renderbuffer()?, gl.create_renderbuffer()?, gl.create_renderbuffer()?];
            Ok(Self { gl, draw, multisampled, resolved, renderbuffers, size: (0, 0) })
        }
    }

    /// Draws a frame, and leaves it in the framebuffer that is bound for reading.
    fn paint(&mut self, width: i32, height: i32, turn: f32) -> Result<()> {
        use glow::{COLOR_ATTACHMENT0, DEPTH_ATTACHMENT, FRAMEBUFFER, RENDERBUFFER};
        let gl = &self.gl;
        if self.size != (width, height) {
            self.size = (width, height);
            let uses = [
                (self.multisampled, COLOR_ATTACHMENT0, glow::RGBA8, 4),
                (self.multisampled, DEPTH_ATTACHMENT, glow::DEPTH_COMPONENT32F, 4),
                (self.resolved, COLOR_ATTACHMENT0, glow::RGBA8, 0),
            ];
            for (buffer, (owner, role, format, samples)) in self.renderbuffers.into_iter().zip(uses)
            {
                unsafe {
                    gl.bind_renderbuffer(RENDERBUFFER, Some(buffer));
                    gl.renderbuffer_storage_multisample(
                        RENDERBUFFER,
                        samples,
                        format,
                        width,
                        height,
                    );
                    gl.bind_framebuffer(FRAMEBUFFER, Some(owner));
                    gl.framebuffer_renderbuffer(FRAMEBUFFER, role, RENDERBUFFER, Some(buffer));
                }
            }
        }
        (self.draw)(gl, &Frame { framebuffer: self.multisampled, width, height, turn });
        unsafe { gl.bind_framebuffer(glow::READ_FRAMEBUFFER, Some(self.multisampled)) };
        self.copy_to(Some(self.resolved))?;
        unsafe { gl.bind_framebuffer(glow::READ_FRAMEBUFFER, Some(self.resolved)) };
        Ok(())
    }

    /// Copies what is bound for reading; `None` is the window. Fails if any call so far was wrong.
    fn copy_to(&self, target: Option<glow::Framebuffer>) -> Result<()> {
        let (gl, (w, h)) = (&self.gl, self.size);
        unsafe {
            gl.bind_framebuffer(glow::DRAW_FRAMEBUFFER, target);
            gl.blit_framebuffer(0, 0, w, h, 0, 0, w, h, glow::COLOR_BUFFER_BIT, glow::NEAREST);
            match gl.get_error() {
                glow::NO_ERROR => Ok(()),
                code => Err(format!("an OpenGL call failed with error {code:#06x}").into()),
            }
        }
    }

    fn save(mut self, file: &Path) -> Result<()> {
        let (w, h) = (WIDTH as i32, HEIGHT as i32);
        self.paint(w, h, 0.0)?;
        let mut picture = image::RgbImage::new(WIDTH, HEIGHT);
        // SAFETY: with no padding between rows, the pixels fill the picture exactly.
        unsafe {
            self.gl.pixel_store_i32(glow::PACK_ALIGNMENT, 1);
            let pixels = glow::PixelPackData::Slice(Some(&mut picture));
            self.gl.read_pixels(0, 0, w, h, glow::RGB, glow::UNSIGNED_BYTE, pixels);
        }
        // OpenGL's first row is the bottom one, and a PNG's is the top one.
        image::imageops::flip_vertical_in_place(&mut picture);
        let mut png = std::io::Cursor::new(Vec::new());
        picture.write_to(&mut png, image::ImageFormat::Png)?;
        std::fs::write(file, png.into_inner())
            .map_err(|cause| format!("cannot write {}: {cause}", file.display()).into())
    }
}

/// Fields are dropped from the first to the last, and each of these needs the ones after it.
struct OpenWindow {
    canvas: Canvas,
    context: PossiblyCurrentContext,
    surface: Surface<WindowSurface>,
    window: Window,
}

/// winit calls this with each event, and sleeps while there is none.
struct App {
    name: &'static str,
    set_up: SetUp,
    /// With a file, the window stays hidden and only lends its context.
    file: Option<PathBuf>,
    open: Option<OpenWindow>,
    cursor_x: Option<f64>,
    is_dragging: bool,
    turn: f32,
    outcome: Result<()>,
}

impl App {
    fn run(name: &'static str, set_up: SetUp, file: Option<PathBuf>) -> Result<()> {
        let event_loop = EventLoop::new().map_err(|_| match file {
            Some(_) => "there is no display",
            None => "there is no display for a window; name a FILE.png to save the picture",
        })?;
        let (open, cursor_x, outcome) = (None, None, Ok(()));
        let mut app =
            App { name, set_up, file, open, cursor_x, is_dragging: false, turn: 0.0, outcome };
        event_loop.run_app(&mut app)?;
        app.outcome
    }

    fn open_window(&mut self, event_loop: &ActiveEventLoop) -> Result<()> {
        let attributes = Window::default_attributes()
            .with_title(format!("{}: drag to turn, Esc to close", self.name))
            .with_inner_size(LogicalSize::new(WIDTH, HEIGHT))
            .with_visible(self.file.is_none());
        // The canvas has the depth buffer and the samples, so the plainest window will do.
        let template =
            ConfigTemplateBuilder::new().with_alpha_size(0).with_depth_size(0).with_stencil_size(0);
        let (window, config) = DisplayBuilder::new()
            .with_window_attributes(Some(attributes))
            .build(event_loop, template, |configs| {
                let plainest = configs.min_by_key(|c| (c.num_samples(), c.alpha_size()));
                plainest.expect("glutin reports an error when there is no configuration")
            })
            .map_err(|cause| format!("cannot open a window for OpenGL: {cause}"))?;
        let window = window.ok_or("cannot open a window")?;

        let context = create_context(&config, Some(window.window_handle()?.as_raw()))?;
        let attributes = window.build_surface_attributes(Default::default())?;
        // SAFETY: the window outlives the surface.
        let surface = unsafe { config.display().create_window_surface(&config, &attributes) }?;
        let context = context.make_current(&surface)?;
        // Frames keep in step with the screen, where the driver can arrange that.
        let _ = surface.set_swap_interval(&context, SwapInterval::Wait(NonZeroU32::MIN));

        let canvas = Canvas::new(load(&config.display()), self.set_up)?;
        if let Some(file) = &self.file {
            event_loop.exit();
            return canvas.save(file);
        }
        window.request_redraw();
        self.open = Some(OpenWindow { canvas, context, surface, window });
        Ok(())
    }

    fn answer(&mut self, event_loop: &ActiveEventLoop, event: WindowEvent) -> Result<()> {
        let Some(OpenWindow { canvas, context, surface, window }) = &mut self.open else {
            return Ok(());
        };
        match event {
            WindowEvent::CloseRequested => event_loop.exit(),
            WindowEvent::KeyboardInput { event, is_synthetic: false, .. }
                if event.state.is_pressed() && event.logical_key == NamedKey::Escape =>
            {
                event_loop.exit()
            }
            WindowEvent::MouseInput { button: MouseButton::Left, state, .. } => {
                self.is_dragging = state.is_pressed();
            }
            WindowEvent::CursorMoved { position, .. } => {
                let before = self.cursor_x.replace(position.x).unwrap_or(position.x);
                if self.is_dragging {
                    // Half a degree for each pixel.
                    self.turn += (0.5 * (position.x - before) as f32).to_radians();
                    window.request_redraw();
                }
            }
            WindowEvent::Resized(_) => window.request_redraw(),
            WindowEvent::RedrawRequested => {
                // A minimised window may have no pixels.
                let size = window.inner_size();
                if let Some((w, h)) = NonZeroU32::new(size.width).zip(NonZeroU32::new(size.height))
                {
                    surface.resize(context, w, h);
                    canvas.paint(w.get() as i32, h.get() as i32, self.turn)?;
                    canvas.copy_to(None)?;
                    window.pre_present_notify();
                    surface.swap_buffers(context)?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn stop_on_error(&mut self, event_loop: &ActiveEventLoop, outcome: Result<()>) {
        if outcome.is_err() {
            self.outcome = outcome;
            event_loop.exit();
        }
    }
}

impl ApplicationHandler for App {
    fn resumed(&mut self, event_loop: &ActiveEventLoop) {
        let outcome = self.open_window(event_loop);
        self.stop_on_error(event_loop, outcome);
    }

    fn window_event(&mut self, event_loop: &ActiveEventLoop, _: WindowId, event: WindowEvent) {
        let outcome = self.answer(event_loop, event);
        self.stop_on_error(event_loop, outcome);
    }

    /// The context must go while the connection to the display is still there.
    fn exiting(&mut self, _: &ActiveEventLoop) {
        self.open = None;
    }
}

/// The text of a file in the project's folder `glsl`, with each `#include "name"` replaced by that
/// file's text, since GLSL has no such directive. A name with no folder is a neighbour's.
///
/// `files` collects the names, so that each joins once. Drivers do not reliably say which file
/// a mistake is in, so the lines of `files[n]` are numbered from 1000 n + 1.
#[allow(dead_code, reason = "the triangle's shaders include nothing")]
pub fn read_shader(name: &str, files: &mut Vec<String>) -> Result<String> {
    if files.iter().any(|file| file == name) {
        return Ok(String::new());
    }
    let base = 1000 * files.len();
    files.push(name.to_owned());
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("glsl").join(name);
    let source = std::fs::read_to_string(&path)
        .map_err(|cause| format!("cannot read {}: {cause}", path.display()))?;

    // Nothing may come before the first file's `#version`.
    let mut text = if base == 0 { String::new() } else { format!("#line {}\n", base + 1) };
    for (line_number, line) in (1..).zip(source.lines()) {
        let Some(wanted) = line.strip_prefix("#include").and_then(|rest| rest.split('"').nth(1))
        else {
            text += &format!("{line}\n");
            continue;
        };
        text += &match name.rsplit_once('/') {
            Some((dir, _)) if !wanted.contains('/') => {
                read_shader(&format!("{dir}/{wanted}"), files)?
            }
            _ => read_shader(wanted, files)?,
        };
        text += &format!("#line {}\n", base + line_number + 1);
    }
    Ok(text)
}
