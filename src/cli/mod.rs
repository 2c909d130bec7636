//! The command line. Scripts depend on it to the letter; `docs/command-line.md` is its manual.

pub mod exercise;
mod scene;
mod values;

use std::fmt;
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow, ensure};
use clap::{ArgGroup, Args, Parser, Subcommand};
use glam::{UVec2, Vec3};

use crate::app::{self, Against, Quality, Request, Shot, capture::Output};
use crate::course;
use crate::files::sources::Sources;
use crate::lesson::{Assets, COMPRESSED, Outline, Settings, Start, parse_uniform, viewer};
pub use values::parse_size;
use values::{parse_fps, parse_point, parse_share, parse_time};

/// The group of the flags that ask for something other than a window.
const JOBS: &str = "job";

/// An OpenGL 4.5 course that runs. With no flags, a window opens on the teapot.
#[derive(Clone, Parser)]
#[command(
    version,
    after_help = "New to OpenGL? Begin with: teaset -c triangle\nIn the window, F3 shows the contents and ? lists the keys."
)]
#[command(args_conflicts_with_subcommands = true)]
#[command(group(ArgGroup::new(JOBS).args(["list", "info", "capture", "trace", "bench", "export_shaders", "save_compressed"])))]
#[command(group(ArgGroup::new("report").args(["list", "info", "bench"])))]
pub struct Flags {
    #[command(subcommand)]
    pub job: Option<Job>,

    /// The lesson, by chapter (22), the book's letter (2G) or name (shadows)
    #[arg(short, long, value_name = "X")]
    pub chapter: Option<String>,

    /// List the lessons; with --chapter, its parameters, keys and views
    #[arg(long)]
    pub list: bool,

    /// With --list: only the lessons that teach these words, the best first
    #[arg(long, value_name = "WORDS", requires = "list", conflicts_with = "chapter")]
    pub search: Option<String>,

    /// Describe the driver, and what each lesson needs that it lacks
    #[arg(long)]
    pub info: bool,

    /// With --list, --info or --bench: JSON on standard output
    #[arg(long, requires = "report")]
    pub json: bool,

    /// Start exactly as the book's program does
    #[arg(long)]
    pub book: bool,

    /// The set of opening values [default: the one that suits the driver]
    #[arg(long, value_name = "SET", ignore_case = true, conflicts_with = "book")]
    pub quality: Option<Quality>,

    /// Lower a card's values to keep textures and buffers within so many MiB
    #[arg(long, value_name = "MIB", default_value_t = app::DEFAULT_BUDGET, allow_hyphen_values = true)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..))]
    pub memory: u32,

    /// Give a value to a uniform that you have added to a shader
    #[arg(long, value_name = "NAME=V[,V…]")]
    pub uniform: Vec<String>,

    /// Run this fragment shader in the lesson playground: Shadertoy's, WebGL's or plain GLSL
    #[arg(long, value_name = "FILE")]
    pub fragment: Option<PathBuf>,

    /// Type these characters before the first frame
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub keys: Vec<String>,

    /// Set a parameter, after --book and --keys; repeatable
    #[arg(long, value_name = "NAME=VALUE")]
    pub set: Vec<String>,

    /// Put the eye here, looking at the origin with z up
    #[arg(long, value_name = "X,Y,Z", value_parser = parse_point, allow_hyphen_values = true)]
    pub eye: Option<Vec3>,

    /// Look at this point instead
    #[arg(long, value_name = "X,Y,Z", value_parser = parse_point, allow_hyphen_values = true)]
    pub target: Option<Vec3>,

    /// Show the state after T seconds; a window starts paused there
    #[arg(long, value_name = "T", value_parser = parse_time, allow_hyphen_values = true)]
    pub time: Option<f64>,

    /// Pixels of the window or the capture [default: 1280x720]
    #[arg(long, value_name = "WxH", value_parser = parse_size, allow_hyphen_values = true)]
    pub size: Option<UVec2>,

    /// Draw without a window or a display, and save as PNG, TIFF, JPEG or GIF
    #[arg(long, value_name = "FILE")]
    pub capture: Option<PathBuf>,

    /// Capture an animation, as numbered files (f%04d.png) or a .gif
    #[arg(long, value_name = "N", requires = "capture", allow_hyphen_values = true)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=100_000))]
    pub frames: Option<u32>,

    /// Frames a second of the animation
    #[arg(long, value_name = "F", requires = "capture", allow_hyphen_values = true)]
    #[arg(default_value_t = 25.0, value_parser = parse_fps)]
    pub fps: f64,

    /// Show the final picture or one of the lesson's buffers
    #[arg(long, value_name = "NAME", default_value = "final")]
    pub view: String,

    /// Show the previous chapter, or the truth, in this share of the picture, from the left: 0 to 1
    #[arg(long, value_name = "SHARE", value_parser = parse_share, allow_hyphen_values = true)]
    pub wipe: Option<f32>,

    /// What the wipe shows on the left; without --wipe, it takes half of the picture
    #[arg(long, value_name = "WHAT", ignore_case = true)]
    pub against: Option<Against>,

    /// Your picture on the teapot; up to four
    #[arg(long, value_name = "FILE", num_args = 1..)]
    pub texture: Vec<PathBuf>,

    /// Write the atlas of the four pictures as a compressed texture
    #[arg(long, value_name = "FILE")]
    pub save_compressed: Option<PathBuf>,

    /// Such a file in place of the atlas, in the lesson textures
    #[arg(long, value_name = "FILE", conflicts_with = "save_compressed")]
    pub load_compressed: Option<PathBuf>,

    /// Your Bézier patches in place of the teapot
    #[arg(long, value_name = "FILE")]
    pub model: Option<PathBuf>,

    /// Your panorama as the sky of the lesson pbr: Radiance HDR, TIFF, PNG or JPEG
    #[arg(long, value_name = "FILE")]
    pub environment: Option<PathBuf>,

    /// Shaders in DIR take the place of the built-in ones
    #[arg(long, value_name = "DIR")]
    pub shaders: Option<PathBuf>,

    /// Write a copy of the shaders to edit; existing files are kept
    #[arg(long, value_name = "DIR")]
    pub export_shaders: Option<PathBuf>,

    /// Print one frame's OpenGL calls, pass by pass
    #[arg(long)]
    pub trace: bool,

    /// Time frames off screen, and each of their passes
    #[arg(long)]
    pub bench: bool,

    /// With --bench: also time the same frames with this one change, in turns; repeatable
    #[arg(long, value_name = "NAME=VALUE", requires = "bench")]
    pub versus: Vec<String>,
}

#[derive(Clone, Subcommand)]
pub enum Job {
    /// Draw every lesson, check the pictures, and print a table for a bug report
    SelfTest(SelfTest),
    /// Step through a lecture with PageDown, or write its pictures and a handout
    Tour(Tour),
    /// Do exercises that check themselves, or set and mark them
    Exercise(exercise::ExerciseFlags),
}

#[derive(Clone, Args)]
pub struct Tour {
    /// Markdown whose sections each hold a command line [default: our tour of chapters 15 to 22]
    #[arg(value_name = "FILE")]
    pub file: Option<PathBuf>,

    /// Open no window, and write each step's picture and handout.html into DIR
    #[arg(long, value_name = "DIR")]
    pub capture: Option<PathBuf>,

    /// Pixels of the window, or of every picture in place of the steps' own sizes
    #[arg(long, value_name = "WxH", value_parser = parse_size, allow_hyphen_values = true)]
    pub size: Option<UVec2>,
}

#[derive(Clone, Args)]
pub struct SelfTest {
    /// Only these lessons, by chapter or name
    #[arg(value_name = "LESSON")]
    pub lessons: Vec<String>,

    /// JSON on standard output
    #[arg(long)]
    pub json: bool,

    /// Shaders in DIR take the place of the built-in ones
    #[arg(long, value_name = "DIR")]
    pub shaders: Option<PathBuf>,

    /// Where to leave the pictures of a lesson that fails
    #[arg(long, value_name = "DIR", default_value = "teaset-self-test")]
    pub out: PathBuf,
}

impl SelfTest {
    pub fn lessons(&self) -> Result<Vec<&'static Outline>> {
        if self.lessons.is_empty() {
            return Ok(course::lessons_for_scripts().collect());
        }
        self.lessons.iter().map(|name| course::find(name).context(Usage("self-test"))).collect()
    }
}

/// Marks an error as wrong usage of this flag, which exits with status 2.
#[derive(Debug)]
pub struct Usage(pub &'static str);

impl fmt::Display for Usage {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl Flags {
    /// The shaders, with those of `--shaders` and `--fragment` first.
    pub fn sources(&self) -> Result<Sources> {
        let sources = shader_sources(&self.shaders)?;
        self.fragment.iter().try_for_each(|path| sources.set_fragment(path))?;
        Ok(sources)
    }

    /// What the flags ask to see, as yet without the user's files.
    pub fn request(&self) -> Result<Request> {
        let lesson = self.lesson()?;
        let shot = |usual: Quality| match (self.book, self.quality.unwrap_or(usual)) {
            (true, _) => self.shot(lesson, Start::Book),
            (false, Quality::Software) => self.shot(lesson, Start::Opening),
            (false, Quality::Card) => self.shot(lesson, Start::OpeningOnCard),
        };
        let (in_software, on_a_card) = (shot(Quality::Software)?, shot(Quality::Card)?);
        let request = Request { in_software, on_a_card, memory_budget: self.memory };
        let mut trial = request.in_software.settings.clone();
        for key in self.typed().filter(|key| !trial.press(key)) {
            app::say(format_args!("--keys: '{key}' does nothing in the lesson {}", lesson.name));
        }
        if self.model.is_some() && !lesson.shows_model() {
            app::say(lesson.why_no_model());
        }
        if self.environment.is_some() && !lesson.shows_panorama() {
            app::say(format_args!("the lesson {} does not show your panorama", lesson.name));
        }
        if self.load_compressed.is_some() && !lesson.offers(&COMPRESSED) {
            app::say(format_args!("the lesson {} does not show compressed textures", lesson.name));
        }
        Ok(request)
    }

    fn lesson(&self) -> Result<&'static Outline> {
        let usual = if self.fragment.is_some() { course::PLAYGROUND } else { course::OPENING };
        let lesson =
            self.chapter.as_deref().map_or(Ok(usual), course::find).context(Usage("--chapter"))?;
        if self.fragment.is_some() && lesson != course::PLAYGROUND {
            let cause =
                anyhow!("it runs in the lesson playground; to edit {}, use --shaders", lesson.name);
            return Err(cause.context(Usage("--fragment")));
        }
        Ok(lesson)
    }

    fn typed(&self) -> impl Iterator<Item = String> {
        self.keys.iter().flat_map(|text| text.chars()).map(String::from)
    }

    fn shot(&self, lesson: &'static Outline, start: Start) -> Result<Shot> {
        let mut settings = Settings::new(lesson, start, Assets::default());
        if self.load_compressed.is_some() && lesson.offers(&COMPRESSED) {
            settings.set(&COMPRESSED, true);
        }
        for key in self.typed() {
            settings.press(&key);
        }
        for assignment in &self.set {
            settings.apply(assignment).context(Usage("--set"))?;
        }
        for assignment in &self.versus {
            settings.clone().apply(assignment).context(Usage("--versus"))?;
        }
        self.aim(&mut settings).context(Usage("--eye"))?;
        settings.time = self.time.unwrap_or(0.0);
        settings.frame_rate = self.frames.map_or(settings.frame_rate, |_| self.fps);
        let uniforms = self.uniform.iter().map(|assignment| parse_uniform(assignment));
        settings.uniforms = uniforms.collect::<Result<_>>().context(Usage("--uniform"))?;

        let mut shot = Shot::new(settings);
        shot.choose_view(&self.view).context(Usage("--view"))?;
        match self.against {
            Some(against) => {
                shot.set_wipe(self.wipe.or(Some(0.5)), against).context(Usage("--against"))?
            }
            None => shot.set_wipe(self.wipe, Against::Previous).context(Usage("--wipe"))?,
        }
        self.check_textures().context(Usage("--texture"))?;
        Ok(shot)
    }

    fn aim(&self, settings: &mut Settings) -> Result<()> {
        settings.eye = self.eye.unwrap_or(settings.eye);
        settings.target = self.target.or(self.eye.and(Some(Vec3::ZERO))).unwrap_or(settings.target);
        let (nearest, farthest) = viewer::DISTANCES.into_inner();
        let target = if settings.target == Vec3::ZERO { "the origin" } else { "its target" };
        ensure!(
            viewer::DISTANCES.contains(&settings.eye.distance(settings.target)),
            "the eye looks at {target}, and must be from {nearest} to {farthest} away from it"
        );
        Ok(())
    }

    fn check_textures(&self) -> Result<()> {
        let (given, most) = (self.texture.len(), Assets::MAX_PICTURES);
        ensure!(given <= most, "there is room for {most} pictures, not {given}");
        Ok(())
    }

    /// Where `--capture` saves.
    pub fn output(&self) -> Result<Option<Output>> {
        let start = self.time.unwrap_or(0.0);
        let output = |path: &PathBuf| Output::new(path, self.frames, self.fps, start);
        self.capture.as_ref().map(output).transpose().context(Usage("--capture"))
    }

    pub fn load_assets(&self) -> Result<Assets> {
        Assets::open(&self.texture, self.model.as_deref())?
            .with_panorama(self.environment.as_deref())?
            .with_compressed(self.load_compressed.as_deref())
    }
}

/// The shaders, with those of `--shaders` first.
pub fn shader_sources(directory: &Option<PathBuf>) -> Result<Sources> {
    if let Some(directory) = directory {
        ensure!(directory.is_dir(), "--shaders: there is no directory {}", directory.display());
    }
    Ok(Sources::shaders(directory.clone()))
}
