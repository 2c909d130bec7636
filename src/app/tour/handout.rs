//! A tour on paper: each step's picture, and one HTML page that needs no other file.

use std::collections::BTreeSet;
use std::fmt::Write;
use std::path::Path;

use anyhow::{Context, Result};
use glam::UVec2;
use indicatif::ProgressIterator;

use super::{Step, Tour};
use crate::app::html::{self, escaped};
use crate::app::{self, capture};
use crate::files::markdown::{Block, Kind, Span};
use crate::files::picture::{self, Format};
use crate::files::{self, Existing};
use crate::gl::{Gl, context};

const STYLE: &str =
    "body { font: 17px/1.5 sans-serif; max-width: 50em; margin: 2em auto; padding: 0 1em }
section { break-inside: avoid; margin-bottom: 2.5em }
img { max-width: 100%; border-radius: 4px }
pre { white-space: pre-wrap; background: #f2f3f5; padding: 0.6em; font-size: 13px }
.item { margin: 0.2em 0 0.2em 2em; text-indent: -1em }";

/// `size` takes the place of the steps' own.
pub fn capture(tour: &Tour, folder: &Path, size: Option<UVec2>) -> Result<()> {
    let gl = context::headless()?;
    tour.rehearse(&gl)?;
    files::create_folder(folder)?;

    let digits = tour.steps.len().to_string().len().max(2);
    let mut pictures = Vec::new();
    for (number, step) in (1..)
        .zip(tour.steps.iter().progress_with(capture::progress_bar(tour.steps.len(), "steps")?))
    {
        let path = folder
            .join(format!("{number:0digits$}-{}.png", step.request.in_software.lesson().name));
        save_picture(&gl, step, size, &path)
            .with_context(|| format!("{}:{}", tour.name(), step.line))?;
        pictures.push(files::read(&path, picture::MAX_FILE_MIB)?);
    }
    let (path, html) = (folder.join("handout.html"), page(tour, &pictures)?);
    files::write_bytes(&path, Existing::Replace, html.as_bytes())?;
    app::say(format_args!("wrote {}, and each step's picture beside it", path.display()));
    Ok(())
}

fn save_picture(gl: &Gl, step: &Step, size: Option<UVec2>, path: &Path) -> Result<()> {
    let (mut renderer, mut shot) = step.request.clone().start(gl, &step.flags.sources()?);
    let size = size.or(step.flags.size).unwrap_or(app::DEFAULT_SIZE);
    let pixels = capture::picture(&mut renderer, &mut shot, size, &mut BTreeSet::new())?;
    picture::save(&pixels, path, Format::Png, Existing::Replace)
}

/// `pictures` holds a PNG file for each step.
pub(super) fn page(tour: &Tour, pictures: &[Vec<u8>]) -> Result<String> {
    let title = tour.sections.iter().find(|it| it.level > 0).map_or("A tour", |it| &it.title);
    let mut html = String::new();
    let mut pictures = pictures.iter();
    for section in &tour.sections {
        let (level, title) = (section.level, escaped(&section.title));
        html += "<section>\n";
        if level > 0 {
            writeln!(html, "<h{level}>{title}</h{level}>")?;
        }
        if let Some(png) = section.command.as_ref().and_then(|_| pictures.next()) {
            writeln!(html, "{}", html::image(&section.title, png))?;
        }
        html.extend(section.words.iter().map(block));
        if let Some((_, command)) = &section.command {
            writeln!(html, "<pre>{}</pre>", escaped(command))?;
        }
        html += "</section>\n";
    }
    Ok(html::page(title, STYLE, &html))
}

fn block(block: &Block) -> String {
    let text: String = block.spans.iter().map(span).collect();
    match &block.kind {
        Kind::Code => format!("<pre>{text}</pre>\n"),
        Kind::Item(bullet) => format!("<p class=\"item\">{bullet} {text}</p>\n"),
        Kind::Paragraph | Kind::Heading(_) => format!("<p>{text}</p>\n"),
    }
}

fn span(span: &Span) -> String {
    let mut html = escaped(&span.text);
    for (tag, is_on) in [("code", span.is_code), ("em", span.is_italic), ("strong", span.is_strong)]
    {
        if is_on {
            html = format!("<{tag}>{html}</{tag}>");
        }
    }
    // A link of any other kind would be dead once the page is handed out, or could run a script.
    let is_on_the_web =
        |address: &&str| ["http://", "https://"].iter().any(|it| address.starts_with(it));
    match span.link.as_ref().map(|link| link.destination.as_str()).filter(is_on_the_web) {
        Some(address) => format!("<a href=\"{}\">{html}</a>", escaped(address)),
        None => html,
    }
}
