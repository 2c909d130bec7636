//! The real window on a virtual X server of its own, with xdotool for hands.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};
use std::time::{Duration, Instant};

use image::{Rgb, RgbImage};

use crate::support::Desk;

/// A process that is ended with the test, however the test ends.
struct Process(Child);

impl Drop for Process {
    fn drop(&mut self) {
        if let Ok(None) = self.0.try_wait() {
            // SIGTERM, so that the server removes its socket.
            let _ = Command::new("sh").args(["-c", &format!("kill {}", self.0.id())]).status();
            let _ = self.0.wait();
        }
    }
}

pub struct Window {
    application: Process,
    _server: Process,
    display: String,
    id: String,
    screen: PathBuf,
    log: PathBuf,
}

/// Polls until `look` finds something. The limit only keeps a failure from hanging.
#[track_caller]
pub fn eventually<T>(what: &str, mut look: impl FnMut() -> Option<T>) -> T {
    let start = Instant::now();
    loop {
        if let Some(found) = look() {
            return found;
        }
        assert!(start.elapsed() < Duration::from_secs(120), "gave up waiting until {what}");
        std::thread::sleep(Duration::from_millis(100));
    }
}

impl Window {
    /// Returns once the first frame is on screen. With no window manager, the window is at (0, 0).
    pub fn open(desk: &Desk, flags: &str) -> Self {
        Self::of(desk, desk.command(flags), "teaset", |window| window.frames() > 0)
    }

    /// The window of any program, whose title starts with `title`, once it `is_ready`.
    pub fn of(desk: &Desk, mut command: Command, title: &str, is_ready: fn(&Self) -> bool) -> Self {
        let mut server = Command::new("Xvfb")
            .args([
                "-displayfd",
                "1",
                "-nolisten",
                "tcp",
                "-noreset",
                "-nocursor",
                "-screen",
                "0",
                "1300x740x24",
                "-fbdir",
            ])
            .arg(desk.path(""))
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .map(Process)
            .expect("the tests need Xvfb");
        let number =
            BufReader::new(server.0.stdout.take().unwrap()).lines().next().unwrap().unwrap();
        let (display, log) = (format!(":{number}"), desk.path("log"));
        command
            .env("DISPLAY", &display)
            .env("WINIT_X11_SCALE_FACTOR", "1")
            .env("TEASET_LOG", "teaset=debug");
        let application =
            Process(command.stderr(std::fs::File::create(&log).unwrap()).spawn().unwrap());

        let mut window = Self {
            application,
            _server: server,
            display,
            id: String::new(),
            screen: desk.path("Xvfb_screen0"),
            log,
        };
        eventually("the window is ready", || {
            assert!(
                window.application.0.try_wait().unwrap().is_none(),
                "it quit: {}",
                window.log()
            );
            is_ready(&window).then_some(())
        });
        window.id = window.xdotool(&format!("search --name ^{title}"));
        window.xdotool(&format!("mousemove 1299 739 windowfocus --sync {}", window.id));
        window
    }

    /// Whether anything has been drawn on the screen, which starts black.
    pub fn is_painted(&self) -> bool {
        let dump = std::fs::read(&self.screen).unwrap();
        dump[dump.len() / 2..].iter().any(|&byte| byte != 0)
    }

    pub fn xdotool(&self, words: &str) -> String {
        let mut command = Command::new("xdotool");
        let output = command
            .args(words.split(' '))
            .env("DISPLAY", &self.display)
            .output()
            .expect("the tests need xdotool");
        assert!(output.status.success(), "xdotool {words} failed: {}", self.log());
        String::from_utf8(output.stdout).unwrap().trim().to_owned()
    }

    /// An xdotool command that takes the window, such as `windowsize`.
    pub fn manage(&self, command: &str, arguments: &str) -> String {
        self.xdotool(format!("{command} {} {arguments}", self.id).trim())
    }

    pub fn keys(&self, names: &str) {
        self.xdotool(&format!("key {names}"));
    }

    /// Presses a key, and waits for the frames that answer it.
    pub fn press(&self, name: &str) {
        let before = self.frames();
        self.keys(name);
        eventually("the key is answered", || (self.frames() > before + 1).then_some(()));
    }

    /// Ends the program with no chance to save anything.
    pub fn kill(mut self) {
        self.application.0.kill().unwrap();
    }

    pub fn point(&self, (x, y): (u32, u32)) {
        self.xdotool(&format!("mousemove {x} {y}"));
    }

    /// Clicks, and waits for the frames that answer it.
    pub fn click(&self, at: (u32, u32)) {
        self.point(at);
        let before = self.frames();
        self.xdotool("click 1");
        eventually("the click is answered", || (self.frames() > before + 1).then_some(()));
    }

    pub fn drag(&self, from: (u32, u32), to: (u32, u32)) {
        self.xdotool(&format!(
            "mousemove {} {} mousedown 1 mousemove {} {} mouseup 1",
            from.0, from.1, to.0, to.1
        ));
    }

    pub fn log(&self) -> String {
        std::fs::read_to_string(&self.log).unwrap()
    }

    pub fn frames(&self) -> usize {
        self.log().matches("drew a frame").count()
    }

    /// The window's pixels, from the server's screen in X's dump format.
    pub fn screenshot(&self) -> RgbImage {
        let geometry = self.manage("getwindowgeometry --shell", "");
        let field = |name: &str| {
            geometry.lines().find_map(|line| line.strip_prefix(name)).unwrap().parse().unwrap()
        };
        let dump = std::fs::read(&self.screen).unwrap();
        let word = |index: usize| u32::from_be_bytes(dump[4 * index..][..4].try_into().unwrap());
        let (start, stride) = (word(0) + 12 * word(19), word(12));
        RgbImage::from_fn(field("WIDTH="), field("HEIGHT="), |x, y| {
            let bgr = &dump[(start + y * stride + 4 * x) as usize..];
            Rgb([bgr[2], bgr[1], bgr[0]])
        })
    }

    /// The first screenshot that satisfies `is_so`. The last one tried is left for a failure's reader.
    #[track_caller]
    pub fn until(&self, what: &str, is_so: impl Fn(&RgbImage) -> bool) -> RgbImage {
        let last =
            std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(format!("until {what}.png"));
        let screen = eventually(what, || {
            let screen = self.screenshot();
            is_so(&screen).then(|| screen.clone()).or_else(|| screen.save(&last).ok().and(None))
        });
        let _ = std::fs::remove_file(last);
        screen
    }

    /// Presses Esc, and asserts a clean exit.
    pub fn quit(mut self) {
        self.keys("Escape");
        let status = eventually("it quits", || self.application.0.try_wait().unwrap());
        assert!(status.success(), "{status}: {}", self.log());
    }
}
