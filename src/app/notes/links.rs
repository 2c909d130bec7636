//! Where the links of a lesson's page lead. `docs/architecture.md` shows how each kind is written.

use anyhow::{Context, Result, bail, ensure};

use crate::course;
use crate::files::markdown::Span;
use crate::files::project::SOURCE_FILES;
use crate::lesson::Outline;

const EXTENSIONS: [&str; 8] =
    [".rs", ".glsl", ".vert", ".tesc", ".tese", ".geom", ".frag", ".comp"];

/// The panel's tabs.
#[derive(Clone, Copy, PartialEq, Hash, Debug)]
pub enum Tab {
    Controls,
    Notes,
    Views,
    Shaders,
    Calls,
    Exercises,
}

impl Tab {
    pub const ALL: [Self; 6] =
        [Self::Controls, Self::Notes, Self::Views, Self::Shaders, Self::Calls, Self::Exercises];
}

#[derive(Clone, PartialEq)]
pub enum Target {
    /// The page's lesson afresh with these flags, and perhaps another tab of the panel.
    Scene {
        flags: String,
        tab: Option<Tab>,
    },
    /// One of the [`SOURCE_FILES`], at the line that holds this text unless it is empty.
    File {
        path: &'static str,
        text: String,
    },
    Lesson(&'static Outline),
}

impl Target {
    /// Where a click on these words leads, if anywhere. An error means that the page is out of date.
    pub fn of(span: &Span, lesson: &Outline) -> Result<Option<Self>> {
        let Some(link) = &span.link else {
            let path =
                (span.is_code && is_file_name(&span.text)).then(|| find_file(&span.text, lesson));
            return Ok(path.transpose()?.map(|path| Self::File { path, text: String::new() }));
        };
        if let Some(anchor) = link.destination.strip_prefix('#') {
            let tab =
                Tab::ALL.into_iter().find(|tab| format!("{tab:?}").eq_ignore_ascii_case(anchor));
            ensure!(tab.is_some() || anchor.is_empty(), "the panel has no tab {anchor}");
            return Ok(Some(Self::Scene { flags: link.title.clone(), tab }));
        }
        if let Some(path) = link.destination.strip_prefix("../../") {
            let (path, _) = SOURCE_FILES
                .get_key_value(path)
                .with_context(|| format!("there is no file {path}"))?;
            return Ok(Some(Self::File { path, text: link.title.clone() }));
        }
        // The manual's pages, one folder up, are not in the binary.
        let page = link.destination.split('#').next().and_then(|page| page.strip_suffix(".md"));
        page.filter(|name| !name.contains('/'))
            .map(|name| course::find(name).map(Self::Lesson))
            .transpose()
    }

    /// What a click will do, for the tooltip.
    pub fn hint(&self) -> String {
        match self {
            Self::Scene { flags, .. } if flags.is_empty() => "Start the lesson afresh".to_owned(),
            Self::Scene { flags, .. } => format!("Start the lesson afresh with {flags}"),
            Self::File { path, .. } => format!("Open {path}"),
            Self::Lesson(lesson) => format!("Go to the lesson “{}”", lesson.heading()),
        }
    }
}

fn is_file_name(text: &str) -> bool {
    let stem = EXTENSIONS.iter().find_map(|extension| text.strip_suffix(extension));
    stem.is_some_and(|stem| !stem.is_empty() && !stem.contains([' ', '*']))
}

/// The file whose path ends so. Of several, it is the one in the lesson's own folders.
fn find_file(ending: &str, lesson: &Outline) -> Result<&'static str> {
    let tail = format!("/{ending}");
    let paths = SOURCE_FILES.keys().map(String::as_str);
    let mut found: Vec<&str> =
        paths.filter(|path| *path == ending || path.ends_with(&tail)).collect();
    if found.len() > 1 {
        let own = ["/", "_"].map(|before| format!("{before}{}/", lesson.name));
        found.retain(|path| own.iter().any(|folder| path.contains(folder)));
    }
    let [path] = found[..] else { bail!("{ending} is not the name of exactly one file") };
    Ok(path)
}
