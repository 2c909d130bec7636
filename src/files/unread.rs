//! Files in the user's shader folder that nothing will read, and the names they should have.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::sync::LazyLock;

use super::glsl::Joined;
use super::sources::{FRAGMENT, Sources, built_in_shaders};

/// Ours, and others that people give to shaders.
const EXTENSIONS: &str =
    "glsl vert tesc tese geom frag comp vs fs gs vsh fsh tcs tes fragment vertex shader";

/// The folder might be someone's whole home directory, so the search is bounded.
const MOST_ENTRIES: usize = 5000;
const MOST_DEPTH: usize = 4;

/// The names of the files in a folder that look like shaders, with `/` between their parts.
pub fn shaders_in(folder: &Path) -> Vec<String> {
    let (mut names, mut folders, mut entries) = (Vec::new(), vec![String::new()], 0..MOST_ENTRIES);
    while let Some(prefix) = folders.pop() {
        let listing = std::fs::read_dir(folder.join(&prefix)).into_iter().flatten().flatten();
        for (entry, _) in listing.zip(&mut entries) {
            let file = entry.file_name().to_string_lossy().into_owned();
            if !entry.path().is_dir() {
                let name = format!("{prefix}{file}");
                names.extend((is_shader(&file) || has_our_stem(&name)).then_some(name));
            } else if !file.starts_with('.') && prefix.matches('/').count() < MOST_DEPTH {
                folders.push(format!("{prefix}{file}/"));
            }
        }
    }
    names.sort();
    names
}

/// Notepad adds `.txt` to a name. Hidden files and editors' backups do not count.
fn is_shader(file: &str) -> bool {
    let file = file.to_lowercase();
    let extension = file.trim_end_matches(".txt").rsplit_once('.').map_or("", |parts| parts.1);
    !file.starts_with('.') && EXTENSIONS.split(' ').any(|known| known == extension)
}

/// Whether it is one of our names with its extension missing or mistyped.
fn has_our_stem(name: &str) -> bool {
    let (stem, extension) = name.split_once('.').unwrap_or((name, ""));
    let is_other_kind =
        extension.contains(['.', '~']) || ["bak", "orig", "png", "md", "spv"].contains(&extension);
    static STEMS: LazyLock<BTreeSet<&str>> = LazyLock::new(|| {
        built_in_shaders().filter_map(|(ours, _)| ours.split('.').next()).collect()
    });
    !is_other_kind && STEMS.contains(stem)
}

/// A warning for each shader in `folder` that neither has a built-in file's name nor is included.
/// Where several names would suit it, the first in `likely` is suggested.
pub fn warnings(
    folder: &Path,
    sources: &Sources,
    likely: impl FnOnce() -> Vec<String>,
) -> Vec<String> {
    let ours: Vec<&str> = built_in_shaders().map(|(name, _)| name).collect();
    let mut others = shaders_in(folder);
    others.retain(|name| !ours.contains(&name.as_str()));
    if others.is_empty() {
        return Vec::new();
    }

    // Paths are compared, not names, because a file system may ignore case or follow links.
    let mut read: BTreeSet<PathBuf> = sources.fragment().into_iter().collect();
    for &name in ours.iter().filter(|&&name| name == FRAGMENT || folder.join(name).exists()) {
        let mut find = |wanted: &str| {
            read.insert(sources.beside_fragment(wanted).unwrap_or_else(|| folder.join(wanted)));
            sources.find(wanted)
        };
        // A shader that cannot be joined is reported when it is compiled.
        Joined::load(name, &mut find).ok();
    }
    let read: BTreeSet<PathBuf> = read.iter().filter_map(|path| path.canonicalize().ok()).collect();
    others.retain(|name| folder.join(name).canonicalize().is_ok_and(|path| !read.contains(&path)));

    let likely = likely();
    let names: Vec<&str> =
        likely.iter().map(String::as_str).filter(|it| ours.contains(it)).collect();
    let names = [names, ours].concat();
    let warning = |name: &String| {
        let advice = match probable_name(name, &names) {
            Some(meant) => format!("to take effect it must be {}", folder.join(meant).display()),
            None => "no shader has that name or includes it".to_owned(),
        };
        format!("{}: warning: nothing reads this file; {advice}", folder.join(name).display())
    };
    others.iter().map(warning).collect()
}

/// The first of `names` that is most like `name`, by its last part and then by its folder.
fn probable_name<'a>(name: &str, names: &[&'a str]) -> Option<&'a str> {
    let name = name.to_lowercase();
    let mut parts = name.trim_end_matches(".txt").rsplit('/');
    let (file, folder) = (parts.next()?, parts.next().unwrap_or(""));
    let likeness = |ours: &str| {
        let (our_folder, our_file) = ours.split_once('/').unwrap_or(("", ours));
        let of_folders = strsim::jaro_winkler(folder, our_folder);
        // A folder that is nothing like ours is no clue.
        (strsim::jaro_winkler(file, our_file), if of_folders > 0.7 { of_folders } else { 0.0 })
    };
    let score = |ours: &str| likeness(ours).0 + 0.1 * likeness(ours).1;
    let best = names.iter().rev().copied().max_by(|a, b| score(a).total_cmp(&score(b)))?;
    Some(best).filter(|best| likeness(best).0 > 0.88)
}
