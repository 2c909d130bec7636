//! Running the binary in an empty directory with no display, and comparing pictures.

use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use image::RgbImage;
use serde_json::Value;

/// An empty working directory that is removed afterwards.
pub struct Desk(tempfile::TempDir);

impl Desk {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    pub fn path(&self, name: impl AsRef<Path>) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, contents: impl AsRef<[u8]>) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), contents).unwrap();
    }

    /// Copies a file or a folder of `tests/samples/` here.
    pub fn copy_sample(&self, sample: &str, to: &str) {
        let from = in_checkout("tests/samples").join(sample);
        let Ok(entries) = std::fs::read_dir(&from) else {
            return self.write(to, std::fs::read(from).unwrap());
        };
        for name in entries.map(|entry| entry.unwrap().file_name().into_string().unwrap()) {
            self.copy_sample(&format!("{sample}/{name}"), &format!("{to}/{name}"));
        }
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    /// The binary with these flags, split at spaces. On Linux it draws in software on every
    /// machine. Windows has no such switch, so there it only takes the same values.
    pub fn command(&self, flags: &str) -> Command {
        let mut command = self.command_of(Path::new(env!("CARGO_BIN_EXE_teaset")), flags);
        let has_values = ["--book", "--quality", "self-test", "tour", "exercise"]
            .iter()
            .any(|it| flags.contains(it));
        if cfg!(windows) && !has_values {
            command.arg("--quality=software");
        }
        command
    }

    /// The same for another program.
    pub fn command_of(&self, program: &Path, flags: &str) -> Command {
        let mut command = Command::new(program);
        command
            .args(flags.split_whitespace())
            .current_dir(self.0.path())
            .env("LIBGL_ALWAYS_SOFTWARE", "1");
        if cfg!(target_os = "linux") {
            command.env_remove("DISPLAY").env_remove("WAYLAND_DISPLAY");
        }
        command.env_remove("TEASET_LOG");
        command.env("XDG_DATA_HOME", self.path("data")).env("APPDATA", self.path("data"));
        command
    }

    /// Standard output of a run that must succeed.
    pub fn run(&self, flags: &str) -> String {
        let output = self.command(flags).output().unwrap();
        assert!(output.status.success(), "{flags}: {}", stderr(&output));
        String::from_utf8(output.stdout).unwrap()
    }

    /// Asserts that a run exits with this status and says all these things, and only on standard error.
    #[track_caller]
    pub fn refuses(&self, flags: &str, status: i32, words: &[&str]) {
        let output = self.command(flags).output().unwrap();
        let message = stderr(&output);
        assert_eq!(output.status.code(), Some(status), "{flags}: {message}");
        assert!(words.iter().all(|word| message.contains(word)), "{flags}: {message}");
        assert!(output.stdout.is_empty(), "{flags}");
    }

    pub fn capture(&self, flags: &str) -> RgbImage {
        self.run(&format!("{flags} --capture capture.png"));
        self.open("capture.png")
    }

    pub fn open(&self, name: &str) -> RgbImage {
        image::open(self.path(name)).unwrap().into_rgb8()
    }

    pub fn json(&self, flags: &str) -> Value {
        serde_json::from_str(&self.run(&format!("{flags} --json"))).unwrap()
    }

    /// The course's lessons as `--list --json` gives them: from chapter 15 on, then the first steps.
    pub fn lessons(&self) -> Vec<Value> {
        self.json("--list").as_array().unwrap().clone()
    }

    /// The same in the order in which they are taken.
    pub fn course(&self) -> Vec<Value> {
        let mut lessons = self.lessons();
        lessons.sort_by_key(|lesson| lesson["part"] != "First steps");
        lessons
    }
}

pub fn stderr(output: &Output) -> String {
    String::from_utf8_lossy(&output.stderr).into_owned()
}

pub fn in_checkout(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}

pub fn shader(name: &str) -> String {
    std::fs::read_to_string(in_checkout("glsl").join(name)).unwrap()
}

/// The share of pixels that differ by more than `levels` in some channel.
pub fn share_unlike(a: &RgbImage, b: &RgbImage, levels: u8) -> f64 {
    assert_eq!(a.dimensions(), b.dimensions());
    let unlike =
        a.pixels().zip(b.pixels()).filter(|(a, b)| (0..3).any(|c| a[c].abs_diff(b[c]) > levels));
    unlike.count() as f64 / f64::from(a.width() * a.height())
}

pub fn columns(picture: &RgbImage, range: std::ops::Range<u32>) -> RgbImage {
    image::imageops::crop_imm(picture, range.start, 0, range.len() as u32, picture.height())
        .to_image()
}
