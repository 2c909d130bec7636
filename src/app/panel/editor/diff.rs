//! Differences: what a lesson's shaders add to the earlier lessons', and what the user has changed.

use egui::text::{LayoutJob, TextFormat};
use egui::{CollapsingHeader, FontId, Label, Ui};
use similar::{ChangeTag, TextDiff};

use crate::app::panel::style;
use crate::app::window::workbench::Workbench;
use crate::files::glsl::File;
use crate::files::sources::Sources;
use crate::lesson::Outline;

/// A file that this lesson is the first to use.
struct Change {
    name: String,
    /// The file of the same name in an earlier chapter, whose place this one takes.
    replaces: Option<String>,
    lines: Vec<(ChangeTag, String)>,
}

#[derive(Default)]
pub struct Diff {
    /// The lesson and the edition of the shaders that `changes` describe.
    of: Option<(&'static str, u64)>,
    changes: Vec<Change>,
}

impl Diff {
    pub fn show(&mut self, ui: &mut Ui, workbench: &Workbench, font: &FontId) {
        let lesson = workbench.shot.lesson();
        let edition = Some((lesson.name, workbench.shader_edition));
        if self.of != edition {
            (self.of, self.changes) = (edition, changes(lesson, &workbench.shaders));
        }
        ui.label(match (lesson.builds_on, self.changes.is_empty()) {
            (Some(previous), true) => {
                format!("The shaders are those of the lesson {}.", previous.name)
            }
            (Some(previous), false) => format!("What is new since the lesson {}.", previous.name),
            (None, _) => "This lesson's shaders.".to_owned(),
        });

        for change in &self.changes {
            let header = CollapsingHeader::new(style::section(&change.name)).default_open(true);
            let against = change.replaces.as_ref().map(|old| format!("against {old}"));
            header.show_unindented(ui, |ui| {
                ui.label(style::quiet(against.unwrap_or("new".into())));
                ui.add(coloured(&change.lines, change.replaces.is_some(), font));
            });
        }
    }
}

/// With `has_signs`, as a difference; otherwise as plain text.
fn coloured(lines: &[(ChangeTag, String)], has_signs: bool, font: &FontId) -> Label {
    let mut job = LayoutJob::default();
    for (tag, line) in lines {
        let (sign, colour) = match tag {
            _ if !has_signs => ("", style::TEXT),
            ChangeTag::Insert => ("+ ", style::ADDED),
            ChangeTag::Delete => ("- ", style::REMOVED),
            ChangeTag::Equal => ("  ", style::QUIET),
        };
        job.append(&format!("{sign}{line}\n"), 0.0, TextFormat::simple(font.clone(), colour));
    }
    Label::new(job).wrap()
}

/// The lines of `text` that differ from the `original`, each group with three lines round it.
pub fn show_changes(ui: &mut Ui, original: &str, text: &str, font: &FontId) {
    let diff = TextDiff::from_lines(original, text);
    let groups = diff.grouped_ops(3);
    if groups.is_empty() {
        ui.label("There is no difference.");
    }
    for group in groups {
        ui.label(style::quiet(format!("from line {}", group[0].new_range().start + 1)));
        let lines = group.iter().flat_map(|step| diff.iter_changes(step));
        let lines = lines.map(|line| (line.tag(), line.value().trim_end().to_owned()));
        ui.add(coloured(&Vec::from_iter(lines), true, font));
    }
}

/// Changed files first, then new ones.
fn changes(lesson: &'static Outline, sources: &Sources) -> Vec<Change> {
    let earlier: Vec<File> =
        lesson.lineage().skip(1).flat_map(|lesson| lesson.shader_files(sources)).collect();
    let base_name = |file: &File| file.name.rsplit('/').next().map(str::to_owned);
    let mut changes: Vec<Change> = lesson
        .shader_files(sources)
        .into_iter()
        .filter(|file| earlier.iter().all(|old| old.name != file.name))
        .map(|file| {
            let old = earlier.iter().find(|old| base_name(old) == base_name(&file));
            let diff = TextDiff::from_lines(old.map_or("", |old| &old.text), &file.text);
            let lines = diff
                .iter_all_changes()
                .map(|line| (line.tag(), line.value().trim_end().to_owned()));
            Change {
                lines: lines.collect(),
                name: file.name.clone(),
                replaces: old.map(|old| old.name.clone()),
            }
        })
        .collect();
    changes.sort_by_key(|change| change.replaces.is_none());
    changes
}

#[cfg(test)]
mod tests {
    use super::*;

    fn changes_in(lesson: &str) -> Vec<Change> {
        changes(crate::course::find(lesson).unwrap(), &Sources::shaders(None))
    }

    #[test]
    fn the_shadow_shader_is_the_bump_shader_and_three_lines() {
        let changes = changes_in("shadows");
        let main =
            changes.iter().find(|change| change.name == "ch22_shadows/surface.frag").unwrap();
        assert_eq!(main.replaces.as_deref(), Some("ch21_bump/surface.frag"));
        let added: Vec<_> =
            main.lines.iter().filter(|(tag, _)| *tag == ChangeTag::Insert).collect();
        assert_eq!(added.len(), 3, "{added:?}");
        assert!(added[2].1.contains("visibility("));
        assert!(changes.iter().all(|change| change.name.starts_with("ch22_shadows/")));
    }

    #[test]
    fn the_mirror_adds_two_files_and_changes_none() {
        let changes = changes_in("mirror");
        let names: Vec<_> =
            changes.iter().map(|change| (&*change.name, change.replaces.is_some())).collect();
        assert_eq!(names, [("ch20_mirror/mirror.vert", false), ("ch20_mirror/mirror.frag", false)]);
    }
}
