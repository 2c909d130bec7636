//! `--list` and `--info`, for people and as JSON.

use std::fmt::Write;

use anyhow::Result;
use serde_json::{Map, Value, json};

use super::notes::{self, Notes};
use super::window::keys::APPLICATION_KEYS;
use crate::course;
use crate::gl::{Driver, context};
use crate::lesson::{AnyParam, Assets, Condition, Kind, Outline, Settings, Start};

pub fn all(as_json: bool) -> Result<()> {
    if as_json {
        return print_json(course::lessons_for_scripts().map(lesson_json).collect());
    }
    let mut text = String::new();
    for part in course::PARTS {
        writeln!(text, "{}\n{}\n", part.title.to_uppercase(), part.about)?;
        for lesson in part.lessons {
            let notes = Notes::of(lesson);
            text += &entry(lesson, &[notes.summary(), notes.assumptions()]);
        }
        text.push('\n');
    }
    super::print(text + "Open a lesson by its name: teaset -c NAME\n")
}

/// The lessons that teach these words.
pub fn matching(words: &str, as_json: bool) -> Result<()> {
    let hits = notes::search(words);
    if hits.is_empty() {
        super::say(format_args!("no lesson mentions '{words}'"));
    }
    match as_json {
        true => print_json(hits.iter().map(|hit| lesson_json(hit.lesson)).collect()),
        false => super::print(String::from_iter(
            hits.into_iter().map(|hit| entry(hit.lesson, &[hit.sentence])),
        )),
    }
}

/// One lesson in detail.
pub fn one(lesson: &'static Outline, as_json: bool) -> Result<()> {
    if as_json { print_json(json!([lesson_json(lesson)])) } else { super::print(details(lesson)?) }
}

pub(super) fn print_json(value: Value) -> Result<()> {
    super::print(format_args!("{value:#}\n"))
}

fn opening(lesson: &'static Outline) -> Settings {
    Settings::new(lesson, Start::Opening, Assets::default())
}

/// A line with the lesson's names, and these sentences under its title.
fn entry(lesson: &Outline, sentences: &[String]) -> String {
    let (number, letter) = lesson.chapter.map_or((String::new(), ""), |(n, l)| (n.to_string(), l));
    let below: String = sentences.iter().map(|sentence| format!("{:10}{sentence}\n", "")).collect();
    format!("{number:>2}  {letter:<2}  {:<10}  {}\n{below}", lesson.name, lesson.title)
}

fn details(lesson: &'static Outline) -> Result<String> {
    let mut text =
        format!("{}: {}\n\nParameters (--set NAME=VALUE)\n", lesson.name, lesson.heading());
    let settings = opening(lesson);
    for &(param, value) in settings.values() {
        let presets = param.presets();
        let (default, book) = (param.format(value), param.format(presets.book));
        writeln!(text, "  {:<16} {}", param.name, param.help)?;
        if let Some(Condition { choice, values }) = param.only_with {
            writeln!(text, "  {:<16} only with {choice}: {}", "", values.names().join(", "))?;
        }
        let shown = |value: Option<f64>| value.map(|value| param.format(value));
        let card = shown(presets.card).map(|card| format!(" ({card} on a graphics card)"));
        let draft = shown(presets.draft).map(|draft| format!(", in a draft {draft}"));
        let (allowed, card, draft) =
            (param.allowed(), card.unwrap_or_default(), draft.unwrap_or_default());
        writeln!(
            text,
            "  {:<16} {allowed}; default {default}{card}, in the book {book}{draft}",
            ""
        )?;
    }
    text.push_str("\nKeys\n");
    for (param, _) in settings.values().iter().filter(|(param, _)| !param.key_list().is_empty()) {
        writeln!(text, "  {:<16} {}", param.key_names(), param.name)?;
    }
    for (keys, help) in APPLICATION_KEYS {
        writeln!(text, "  {keys:<16} {help}")?;
    }
    text.push_str("\nViews (--view NAME)\n");
    for view in lesson.all_views() {
        writeln!(text, "  {:<16} {}", view.name, view.help)?;
    }
    Ok(text)
}

fn lesson_json(lesson: &'static Outline) -> Value {
    let (notes, part) =
        (Notes::of(lesson), course::PARTS.iter().find(|part| part.lessons.contains(&lesson)));
    json!({
        "name": lesson.name,
        "chapter": lesson.chapter.map(|(number, _)| number),
        "title": lesson.title,
        "part": part.map(|part| part.title),
        "summary": notes.summary(),
        "assumes": notes.assumed_lessons().iter().map(|lesson| lesson.name).collect::<Value>(),
        "builds_on": lesson.builds_on.map(|previous| previous.name),
        "views": lesson.all_views().iter().map(|view| view.name).collect::<Value>(),
        "params": opening(lesson).values().iter().map(|&(param, value)| param_json(param, value)).collect::<Value>(),
    })
}

fn param_json(param: &dyn AnyParam, default: f64) -> Value {
    let value = |value: f64| match param.kind {
        Kind::Switch | Kind::Choice(_) => json!(param.format(value)),
        Kind::Integer { .. } => json!(value as i64),
        Kind::Real { .. } => json!(value),
    };
    let mut object = json!({
        "name": param.name,
        "default": value(default),
        "book": value(param.presets().book),
        "help": param.help,
        "keys": param.key_list(),
    });
    if let Some(card) = param.presets().card {
        object["card"] = value(card);
    }
    if let Some(Condition { choice, values }) = param.only_with {
        object["only_with"] = json!({ "name": choice, "values": values.names() });
    }
    if let Some(draft) = param.presets().draft {
        object["draft"] = value(draft);
    }
    match param.values() {
        Some(values) => object["values"] = json!(values),
        None => {
            (object["min"], object["max"]) =
                (value(*param.range().start()), value(*param.range().end()))
        }
    }
    object
}

pub fn info(as_json: bool) -> Result<()> {
    let driver = context::headless()?.driver().clone();
    if as_json { print_json(info_json(&driver)) } else { super::print(info_text(&driver)?) }
}

fn info_json(driver: &Driver) -> Value {
    let lesson =
        |lesson: &'static Outline| json!({ "name": lesson.name, "lacks": lesson.lacks(driver) });
    json!({
        "vendor": driver.vendor,
        "renderer": driver.renderer,
        "version": driver.version,
        "glsl_version": driver.glsl_version,
        "software": driver.is_software(),
        "limits": driver.limits.iter().map(|(limit, value)| (limit.name.to_owned(), json!(value))).collect::<Map<_, _>>(),
        "lessons": course::lessons_for_scripts().map(lesson).collect::<Value>(),
    })
}

fn info_text(driver: &Driver) -> Result<String> {
    let Driver { vendor, renderer, version, glsl_version, limits } = driver;
    let kind = if driver.is_software() { ", in software" } else { "" };
    let mut text = format!(
        "Renderer  {renderer}{kind}\nVendor    {vendor}\nOpenGL    {version}\nGLSL      {glsl_version}\n\nLimits\n"
    );
    for (limit, value) in limits {
        writeln!(text, "  {:<46} {value}", limit.name)?;
    }
    text.push_str("\nLessons\n");
    for lesson in course::lessons() {
        let lacks = lesson.lacks(driver);
        let verdict = if lacks.is_empty() { "has all it needs".into() } else { lacks.join("; ") };
        writeln!(text, "  {:<10}  {verdict}", lesson.name)?;
    }
    Ok(text)
}
