//! teaset: an OpenGL 4.5 course that runs. `docs/architecture.md` is the map of this crate.

mod app;
mod chapters;
mod cli;
mod course;
mod files;
mod first_steps;
mod foundations;
mod geometry;
mod gl;
mod lesson;
mod scene;
mod speed;
#[cfg(test)]
mod testing;
mod tracer;

use std::io::{self, ErrorKind};
use std::path::PathBuf;
use std::process::ExitCode;

use anyhow::Result;
use clap::Parser;

use app::tour::Tour;
use cli::{Flags, Job, Usage};
use files::sources::Sources;
use lesson::Outline;

fn main() -> ExitCode {
    let filter = env_logger::Env::new().filter_or("TEASET_LOG", "teaset=warn,opengl=warn");
    env_logger::Builder::from_env(filter).format_timestamp(None).init();

    match run(&Flags::parse()) {
        Ok(()) => ExitCode::SUCCESS,
        // Whoever read our output, such as `head`, has seen enough.
        Err(error) if error.downcast_ref().is_some_and(is_closed_pipe) => ExitCode::SUCCESS,
        Err(error) => {
            app::say(format_args!("error: {error:#}"));
            ExitCode::from(if error.is::<Usage>() { 2 } else { 1 })
        }
    }
}

fn is_closed_pipe(error: &io::Error) -> bool {
    error.kind() == ErrorKind::BrokenPipe
}

fn run(flags: &Flags) -> Result<()> {
    if let Some(Job::SelfTest(test)) = &flags.job {
        let (lessons, shaders) = (test.lessons()?, cli::shader_sources(&test.shaders)?);
        warn_of_unread_files(&test.shaders, &shaders, lessons[0]);
        return app::self_test::run(&lessons, &shaders, &test.out, test.json);
    }
    if let Some(Job::Exercise(job)) = &flags.job {
        return app::exercise::run(job);
    }
    if let Some(Job::Tour(job)) = &flags.job {
        let tour = Tour::open(job.file.as_deref())?;
        return match &job.capture {
            Some(folder) => app::tour::capture(&tour, folder, job.size),
            None => app::window::run_tour(tour, job.size),
        };
    }
    // Wrong usage is reported before anything is read, written or opened.
    let request = flags.request()?;
    let output = flags.output()?;

    if flags.list {
        return match (&flags.chapter, &flags.search) {
            (Some(_), _) => app::listing::one(request.in_software.lesson(), flags.json),
            (None, Some(words)) => app::listing::matching(words, flags.json),
            (None, None) => app::listing::all(flags.json),
        };
    }
    if flags.info {
        return app::listing::info(flags.json);
    }
    if let Some(directory) = &flags.export_shaders {
        return app::export_shaders(directory);
    }
    if let Some(path) = &flags.save_compressed {
        let assets = flags.load_assets()?;
        return course::save_compressed_atlas(&gl::context::headless()?, &assets, path);
    }

    let request = request.with_assets(flags.load_assets()?);
    let shaders = flags.sources()?;
    let size = flags.size.unwrap_or(app::DEFAULT_SIZE);
    if !(flags.bench || flags.trace || output.is_some()) {
        return app::window::run(request, shaders, flags);
    }
    warn_of_unread_files(&flags.shaders, &shaders, request.in_software.lesson());
    match output {
        Some(output) => app::capture::capture(request, size, &shaders, &output),
        None if flags.trace => app::capture::trace(request, size, &shaders),
        None => app::bench::run(request, size, &shaders, &flags.versus, flags.json),
    }
}

fn warn_of_unread_files(folder: &Option<PathBuf>, shaders: &Sources, lesson: &'static Outline) {
    folder
        .iter()
        .flat_map(|folder| app::shaders::unread_files(folder, shaders, lesson))
        .for_each(app::say);
}
