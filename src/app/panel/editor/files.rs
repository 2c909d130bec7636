//! Choosing a file: the lesson's programs, a program's stages, and what a stage includes.

use egui::{ComboBox, RichText, Ui};

use super::problems::Problem;
use crate::app::panel::style;
use crate::app::window::workbench::Workbench;
use crate::files::glsl::Joined;
use crate::files::sources::{Source, built_in_shaders};
use crate::lesson::{Build, Setup, Stages};

#[derive(Default)]
pub struct Files {
    /// The name of the open file.
    pub open: String,
    /// A file to open next, under a program that reads it.
    pub wanted: Option<String>,
    lesson: &'static str,
    /// The program that the user has chosen.
    program: Option<&'static Stages>,
    /// For each stage: its own file, and then its includes.
    stages: Vec<Vec<(String, Source)>>,
    stage: usize,
    /// The program and the edition of the shaders that `stages` describe.
    listed: Option<(Build, u64)>,
}

/// The lesson's own programs, and then the others that it has drawn with.
fn programs(workbench: &Workbench) -> Vec<Build> {
    let own = workbench.shot.lesson().programs;
    let is_used = |stages: &&&Stages| workbench.programs.iter().any(|used| used.stages == **stages);
    let unused = own.iter().filter(|it| !is_used(it)).map(|stages| Setup::new(stages).build);
    let mut used = workbench.programs.clone();
    // A chapter with no program of its own opens on the newest one that it inherits.
    let lineage: Vec<&Stages> =
        workbench.shot.lesson().lineage().flat_map(|it| it.programs).copied().collect();
    used.sort_by_key(|build| {
        lineage.iter().position(|stages| *stages == build.stages).unwrap_or(usize::MAX)
    });
    used.into_iter().chain(unused).collect()
}

/// For each stage of a program: its own file, and then its includes.
fn files_of(build: &Build, workbench: &Workbench) -> Vec<Vec<(String, Source)>> {
    let of_stage = |stage: &&str| {
        let mut files = Vec::new();
        let mut find = |name: &str| {
            let source = workbench.shaders.find(name)?;
            files.extend(source.clone().map(|source| (name.to_owned(), source)));
            Ok(source)
        };
        // A file with a fault is listed all the same, so that it can be mended.
        Joined::build(stage, &build.variant, &mut find).ok();
        Some(files).filter(|files| !files.is_empty())
    };
    build.files.iter().filter_map(of_stage).collect()
}

fn stage_name(file: &str) -> &'static str {
    match file.rsplit('.').next() {
        Some("vert") => "vertex",
        Some("tesc") => "control",
        Some("tese") => "evaluation",
        Some("geom") => "geometry",
        Some("comp") => "compute",
        _ => "fragment",
    }
}

impl Files {
    pub fn show(&mut self, ui: &mut Ui, workbench: &Workbench, problems: &[Problem]) {
        let programs = programs(workbench);
        if std::mem::replace(&mut self.lesson, workbench.shot.lesson().name) != self.lesson {
            self.program = None;
            self.open.clear();
        }
        if let Some(name) = &self.wanted {
            let reads_it = |build: &&Build| {
                files_of(build, workbench).iter().flatten().any(|it| it.0 == *name)
            };
            self.program =
                programs.iter().find(reads_it).map(|build| build.stages).or(self.program);
        }
        let chosen = programs.iter().find(|build| Some(build.stages) == self.program);
        let Some(build) = chosen.or(programs.first()) else { return };
        self.list(build, workbench);
        if let Some(name) = self.wanted.clone() {
            self.go_to(name);
            // Until the lesson has been drawn, not all its programs are known.
            self.wanted.take_if(|_| workbench.has_drawn_the_lesson());
            ui.request_repaint();
        }

        // A file with an error is red, and an edited one, or an exercise's, is gold.
        let label = |text: &str, files: &[(String, Source)]| {
            let is_in = |origin: &String| files.iter().any(|(_, source)| source.origin == *origin);
            let faulty = problems
                .iter()
                .find(|it| it.is_error && it.place.as_ref().is_some_and(|place| is_in(&place.0)));
            let is_own = |file: &(String, Source)| {
                file.1.is_edited
                    || workbench.shaders.start().is_some_and(|start| start.contains_key(&file.0))
            };
            let edited = files.iter().any(is_own).then_some(style::ACCENT);
            RichText::new(text).color(faulty.map(Problem::ink).or(edited).unwrap_or(style::TEXT))
        };
        ui.horizontal_wrapped(|ui| {
            ComboBox::from_id_salt("program")
                .selected_text(build.stages.name)
                .height(500.0)
                .show_ui(ui, |ui| {
                    for other in &programs {
                        if ui.selectable_label(other == build, other.stages.name).clicked() {
                            self.program = Some(other.stages);
                            self.open.clear();
                        }
                    }
                });
            for (stage, files) in self.stages.iter().enumerate() {
                if ui
                    .selectable_label(stage == self.stage, label(stage_name(&files[0].0), files))
                    .clicked()
                {
                    (self.stage, self.open) = (stage, files[0].0.clone());
                }
            }
        });
        let files = self.stages.get(self.stage).map_or(&[][..], Vec::as_slice);
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing = egui::vec2(2.0, 2.0);
            for file @ (name, source) in files {
                let base_name =
                    |name: &str| name.rsplit(['/', '\\']).next().unwrap_or(name).to_owned();
                let is_unique =
                    files.iter().filter(|it| base_name(&it.0) == base_name(name)).count() == 1;
                let text = label(
                    &if is_unique { base_name(&source.origin) } else { name.clone() },
                    std::slice::from_ref(file),
                );
                if ui
                    .selectable_label(*name == self.open, text.small())
                    .on_hover_text(&source.origin)
                    .clicked()
                {
                    self.open.clone_from(name);
                }
            }
        });
    }

    /// Reads the program's files if they may have changed. Another program opens on its last stage,
    /// unless it reads the open file too.
    fn list(&mut self, build: &Build, workbench: &Workbench) {
        let wanted = Some((build.clone(), workbench.shader_edition));
        if self.listed == wanted && !self.open.is_empty() {
            return;
        }
        self.stages = files_of(build, workbench);
        let is_other =
            std::mem::replace(&mut self.listed, wanted).is_none_or(|(old, _)| old != *build);
        if is_other || self.open.is_empty() {
            let open = self.stages.iter().flatten().find(|file| file.0 == self.open);
            let file = open.or(self.stages.last().map(|files| &files[0]));
            self.go_to(file.map(|file| file.0.clone()).unwrap_or_default());
        }
    }

    /// The name of the file that a message calls `origin`.
    pub fn name_of(&self, origin: &str) -> Option<String> {
        let listed = self.stages.iter().flatten().find(|(_, source)| source.origin == origin);
        let ours = || {
            built_in_shaders()
                .map(|(name, _)| name)
                .find(|name| origin.replace('\\', "/").ends_with(name))
        };
        listed.map(|(name, _)| name.clone()).or_else(|| ours().map(str::to_owned))
    }

    /// Opens a file, under a stage that includes it if there is one.
    pub fn go_to(&mut self, name: String) {
        let has_it = |files: &Vec<(String, Source)>| files.iter().any(|file| file.0 == name);
        self.stage = self.stages.iter().rposition(has_it).unwrap_or(self.stage);
        self.open = name;
    }
}
