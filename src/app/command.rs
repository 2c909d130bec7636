//! The command line that reproduces a picture.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use glam::{UVec2, Vec3};

use super::{Against, Shot};
use crate::lesson::{Settings, Start, View};

/// The flags for this shot. Numbers are written in full, so they read back exactly.
pub fn arguments(
    shot: &Shot,
    size: UVec2,
    shaders: Option<&Path>,
    fragment: Option<&Path>,
) -> Vec<OsString> {
    let settings = &shot.settings;
    let mut words = vec![format!("--chapter={}", settings.lesson.name)];
    // The command may be run on a machine with or without a graphics card.
    words.push(String::from(match settings.start {
        Start::Book => "--book",
        Start::Opening => "--quality=software",
        Start::OpeningOnCard => "--quality=card",
    }));
    let fresh = Settings::new(settings.lesson, settings.start, Default::default());
    for &(param, value) in settings.values().iter().filter(|it| fresh.value(it.0) != it.1) {
        words.extend(["--set".into(), format!("{}={}", param.name, param.format(value))]);
    }
    for (name, numbers) in &settings.uniforms {
        let numbers: Vec<String> = numbers.iter().map(f64::to_string).collect();
        words.extend(["--uniform".into(), format!("{name}={}", numbers.join(","))]);
    }
    if (settings.eye, settings.target) != (fresh.eye, fresh.target) {
        let flag = |name: &str, at: Vec3| format!("--{name}={},{},{}", at.x, at.y, at.z);
        words.push(flag("eye", settings.eye));
        words.extend((settings.target != Vec3::ZERO).then(|| flag("target", settings.target)));
    }
    words.push(format!("--time={}", settings.time));
    words.push(format!("--size={}x{}", size.x, size.y));
    if *shot.view != View::FINAL {
        words.push(format!("--view={}", shot.view.name));
    }
    words.extend(
        shot.wipe.filter(|_| !shot.against.is_of_exercise()).map(|share| format!("--wipe={share}")),
    );
    if shot.wipe.is_some() && shot.against == Against::Truth {
        words.push("--against=truth".into());
    }

    let mut arguments: Vec<OsString> = words.into_iter().map(OsString::from).collect();
    let pictures =
        settings.assets.pictures.iter().map(|picture| ("--texture", picture.path.as_path()));
    let compressed =
        settings.assets.compressed.as_ref().map(|file| ("--load-compressed", file.path.as_path()));
    let model = settings.assets.model().map(|model| ("--model", model.path.as_path()));
    let panorama = settings.assets.panorama.as_ref().filter(|_| settings.lesson.shows_panorama());
    let panorama = panorama.map(|panorama| ("--environment", panorama.path.as_path()));
    for (flag, path) in pictures
        .chain(model)
        .chain(panorama)
        .chain(compressed)
        .chain(shaders.map(|directory| ("--shaders", directory)))
        .chain(fragment.map(|file| ("--fragment", file)))
    {
        // The command may be run from another directory.
        let path = std::path::absolute(path).unwrap_or_else(|_| path.to_owned());
        // Without a separator at its end, which before a closing quote confuses Windows programs.
        let path: PathBuf = path.components().collect();
        arguments.extend([flag.into(), path.into()]);
    }
    arguments
}
