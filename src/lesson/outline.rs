//! All that can be known of a lesson without running it.

use anyhow::Result;

use super::viewer::CameraRig;
use super::{Constructor, Controls, Settings, Stages, Supplement, View};
use crate::files::glsl::{File, Joined};
use crate::files::sources::Sources;
use crate::gl::{Driver, Limit};
use crate::tracer::truth::Truth;

pub struct Outline {
    pub name: &'static str,
    pub title: &'static str,
    /// The chapter's number and the book's name for its program, such as `(22, "2G")`. The
    /// last chapters have no program of their own, and so no such name.
    pub chapter: Option<(u32, &'static str)>,
    /// The lesson's page in `docs/lessons/`, which the panel shows too.
    pub notes: &'static str,
    /// The lesson whose parameters, views and needs this one inherits, and is compared with.
    pub builds_on: Option<&'static Outline>,
    pub controls: Controls,
    pub camera: CameraRig,
    pub supplements: &'static [&'static Supplement],
    pub views: &'static [&'static View],
    /// Inherited views that are not there.
    pub drops_views: &'static [&'static View],
    /// The programs that it draws with beside the inherited ones, for the panel's tab Shaders.
    pub programs: &'static [&'static Stages],
    /// Limits that OpenGL 4.5 does not promise, with the least value that will do.
    pub needs: &'static [(Limit, u64)],
    /// Describes the scene to the ray tracer, for the views `truth` and `error`. Not inherited.
    pub truth: Option<fn(&Settings) -> Result<Truth>>,
    pub create: Constructor,
}

impl Outline {
    /// For `..Outline::BLANK`, so that a lesson lists only what it has.
    pub const BLANK: Self = Self {
        name: "",
        title: "",
        chapter: None,
        notes: "",
        builds_on: None,
        controls: Controls::NONE,
        camera: CameraRig::BOOK,
        supplements: &[],
        views: &[],
        drops_views: &[],
        programs: &[],
        needs: &[],
        truth: None,
        create: |_, _| anyhow::bail!("the lesson's outline names no constructor"),
    };

    /// This lesson, the one it builds on, and so on back to the first.
    pub fn lineage(&'static self) -> impl Iterator<Item = &'static Outline> {
        std::iter::successors(Some(self), |lesson| lesson.builds_on)
    }

    /// The lesson's programs and its supplements'.
    #[cfg(test)]
    pub fn all_programs(&'static self) -> impl Iterator<Item = &'static Stages> {
        let supplements = self.supplements.iter().flat_map(|supplement| supplement.programs);
        self.programs.iter().chain(supplements).copied()
    }

    /// Every file of the lesson's programs, includes too. One that cannot be read is left out.
    pub fn shader_files(&self, sources: &Sources) -> Vec<File> {
        let stages = self.programs.iter().flat_map(|program| program.files());
        let joined =
            stages.filter_map(|name| Joined::load(name, &mut |name| sources.find(name)).ok());
        let mut seen = std::collections::HashSet::new();
        joined
            .flat_map(|joined| joined.files)
            .filter(|file| seen.insert(file.name.clone()))
            .collect()
    }

    /// The final picture, then own and inherited views, the newest first, then the ray tracer's.
    pub fn all_views(&'static self) -> Vec<&'static View> {
        let inherited = self.builds_on.map(Outline::all_views).unwrap_or_default();
        let traced = [&View::TRUTH, &View::ERROR];
        let kept = inherited
            .into_iter()
            .filter(|view| !self.drops_views.contains(view) && !traced.contains(view));
        let traced = traced.into_iter().filter(|_| self.truth.is_some());
        let own = [&View::FINAL].into_iter().chain(self.views.iter().copied());
        first_of_each_name(own.chain(kept).chain(traced), |view| view.name)
    }

    /// One sentence for each limit of the driver that is too low for this lesson.
    pub fn lacks(&'static self, driver: &Driver) -> Vec<String> {
        let needs =
            first_of_each_name(self.lineage().flat_map(|l| l.needs), |(limit, _)| limit.name);
        let user = format!("the lesson {}", self.name);
        let lack = |&(limit, least): &(Limit, u64)| driver.require(limit, least, &user).err();
        needs.into_iter().filter_map(lack).map(|lack| lack.to_string()).collect()
    }

    /// "22 Shadows", or the title alone outside the book's chapters.
    pub fn heading(&self) -> String {
        match self.chapter {
            Some((number, _)) => format!("{number} {}", self.title),
            None => self.title.to_owned(),
        }
    }
}

impl PartialEq for Outline {
    fn eq(&self, other: &Self) -> bool {
        self.name == other.name
    }
}

pub(super) fn first_of_each_name<T>(
    items: impl Iterator<Item = T>,
    name: fn(&T) -> &'static str,
) -> Vec<T> {
    let mut seen = std::collections::HashSet::new();
    items.filter(|item| seen.insert(name(item))).collect()
}
