use clap::Parser;
use tempfile::TempDir;

use super::*;
use crate::app::renderer;
use crate::app::window::workbench::{Wants, Workbench};
use crate::files::sources::Sources;
use crate::testing::{self, assert_refused};

fn open(text: &str) -> (TempDir, Result<Tour>) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("t.md");
    std::fs::write(&path, text).unwrap();
    let tour = Tour::open(Some(&path));
    (folder, tour)
}

fn workbench(tour: Tour) -> Result<Workbench> {
    let flags = Flags::parse_from(["teaset"]);
    let mut workbench =
        Workbench::new(&testing::gl(), testing::shot(""), Sources::shaders([]), &flags);
    workbench.start_tour(tour).map(|()| workbench)
}

#[test]
fn a_tour_of_format_1_opens_whole() -> Result<()> {
    let tour = Tour::open(Some(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/samples/tour-1/tour.md"),
    ))?;
    let steps: Vec<(usize, &str)> =
        tour.steps.iter().map(|it| (it.line, tour.sections[it.section].title.as_str())).collect();
    assert_eq!(
        steps,
        [(10, "Fenced"), (19, "Indented, for PowerShell"), (26, "Bare"), (31, "In a code span")]
    );
    let flags = ["-c 15 --set tess=3 --time 2", "-c 22 --eye=1,-8,3", "-c playground", "-c cube"];
    for (step, flags) in tour.steps.iter().zip(flags) {
        assert!(step.request.in_software == testing::shot(flags), "{flags}");
    }
    let words = |step: usize| {
        Vec::from_iter(tour.sections[tour.steps[step].section].words.iter().map(|it| it.text()))
    };
    assert_eq!(words(0), ["teaset draws this from patches."]);
    assert_eq!(words(2), ["Words above, and below."]);
    assert_eq!(words(3), ["gl_Position = p;\n"]);
    Ok(())
}

#[test]
fn our_tour_goes_through_chapters_15_to_22_and_every_step_has_words_and_draws() -> Result<()> {
    let tour = Tour::open(None)?;
    let mut chapters: Vec<u32> = tour
        .steps
        .iter()
        .filter_map(|it| Some(it.request.in_software.lesson().chapter?.0))
        .collect();
    chapters.dedup();
    assert_eq!(chapters, Vec::from_iter(15..=22));
    assert!(tour.steps.iter().all(|step| !tour.sections[step.section].words.is_empty()));
    tour.rehearse(&testing::gl())
}

#[test]
fn every_bad_step_is_reported_with_its_line() {
    let bad = [
        ("teaset -c shadwos", "did you mean 'shadows'"),
        ("teaset --set tess=99", "--set"),
        ("teaset --frobnicate", "unexpected argument '--frobnicate'"),
        ("teaset --texture gone.png", "gone.png"),
        ("teaset --shaders gone", "there is no directory"),
        ("teaset --fragment gone.frag", "gone.frag"),
        ("teaset -c 'cube", "never closed"),
        ("teaset -c cube; touch x", "unexpected argument 'touch'"),
        ("teaset -c $(id)", "there is no lesson '$(id)'"),
        ("teaset --capture x.png", "--capture: these flags may only say what to show"),
        ("teaset --export-shaders x", "--export-shaders: these flags"),
        ("teaset --save-compressed x", "--save-compressed: these flags"),
        ("teaset --bench", "--bench: these flags"),
        ("teaset self-test --out x", "self-test: these flags"),
        ("teaset tour t.md --capture x", "tour: these flags"),
        ("teaset --help", "these flags"),
        ("touch x", "has no command"),
    ];
    let (folder, tour) = open(&String::from_iter(
        bad.map(|(command, _)| format!("## Step\n\n```\n{command}\n```\n")),
    ));
    let report = format!("{:#}", tour.err().unwrap());
    assert_eq!(report.lines().count(), bad.len(), "{report}");
    for ((step, line), (_, cause)) in report.lines().enumerate().zip(bad) {
        assert!(
            line.contains(&format!("t.md:{}: ", 5 * step + 4)) && line.contains(cause),
            "{line}"
        );
    }
    assert_eq!(std::fs::read_dir(folder.path()).unwrap().count(), 1);
}

#[test]
fn a_file_that_is_no_tour_is_refused_with_the_cause() {
    for (text, cause) in [
        ("", "has no step"),
        ("# Title\n\nWords.\n", "has no step"),
        ("## A\nteaset -c 15\n## B\nWords.\n", "t.md:3: the step “B” has no command"),
        ("## A\n```\nteaset -c 15\nteaset -c 16\n```\n", "t.md:4: a step has one command"),
        ("## A\n```sh\nteaset -c 15\n## B\n```sh\n", "t.md:3: the code block that holds"),
        ("## A\nteaset -c 15 flat=on\n", "needs --set"),
        ("<!-- teaset tour, format 2 -->\n## A\nteaset -c 15\n", "it has format 2"),
        ("\u{1}\0\0\0PNG", "it is not text"),
    ] {
        assert_refused(open(text).1, cause);
    }
}

#[test]
fn a_shader_that_does_not_compile_is_found_before_the_first_step() -> Result<()> {
    let (folder, _) = open("## A\nteaset -c triangle\n\n## B\nteaset --fragment bad.frag\n");
    std::fs::write(folder.path().join("bad.frag"), "void main() { oops; }")?;
    assert_refused(workbench(Tour::open(Some(&folder.path().join("t.md")))?), "t.md:5: ");
    Ok(())
}

#[test]
fn each_step_has_its_own_shaders_and_the_tour_stops_at_both_ends() -> Result<()> {
    let (folder, _) =
        open("## A\nteaset --fragment a.frag\n## B\nteaset --fragment b.frag --time 1\n");
    for (name, colour) in [("a.frag", "1, 0, 0"), ("b.frag", "0, 1, 0")] {
        std::fs::write(
            folder.path().join(name),
            format!("void main() {{ gl_FragColor = vec4({colour}, 1); }}"),
        )?;
    }
    let mut workbench = workbench(Tour::open(Some(&folder.path().join("t.md")))?)?;
    for (steps, colour, is_paused) in [
        (-1, [255, 0, 0], false),
        (1, [0, 255, 0], true),
        (1, [0, 255, 0], true),
        (-1, [255, 0, 0], false),
    ] {
        workbench.step_on(steps);
        workbench.refresh(UVec2::splat(4), Wants::Nothing, false);
        assert_eq!(
            (renderer::read(workbench.picture().unwrap())?[(1, 1)].0, workbench.is_paused),
            (colour, is_paused)
        );
    }
    Ok(())
}

#[test]
fn the_users_own_shaders_come_back_after_a_step_that_has_others() -> Result<()> {
    let (folder, _) = open("## A\nteaset -c triangle --shaders .\n## B\nteaset -c triangle\n");
    let (mine, mut flags) = (tempfile::tempdir()?, Flags::parse_from(["teaset"]));
    flags.shaders = Some(mine.path().to_owned());
    let mut workbench = Workbench::new(&testing::gl(), testing::shot(""), flags.sources()?, &flags);
    workbench.start_tour(Tour::open(Some(&folder.path().join("t.md")))?)?;
    assert_eq!(workbench.edits.folder, folder.path());
    workbench.step_on(1);
    assert_eq!(workbench.edits.folder, mine.path());
    workbench.step_on(-1);
    workbench.leave_tour()?;
    assert_eq!(workbench.edits.folder, mine.path());
    Ok(())
}

#[test]
fn an_added_step_brings_the_state_back_and_leaves_the_rest_of_the_file_alone() -> Result<()> {
    let old = "# Žluťoučký\r\n\r\n## A\r\n\r\n    teaset -c cube\r\n";
    let (folder, tour) = open(old);
    let mut workbench = workbench(tour?)?;
    workbench
        .set_up(crate::course::find("18")?, "--set glow=0.25 --view uv --wipe 0.3 --time 1.5")?;
    workbench.shot.settings.orbit(glam::Vec2::new(31.0, 7.0));
    let state = workbench.shot.clone();
    workbench.add_to_tour(UVec2::new(640, 480))?;

    workbench.show_step(0)?;
    workbench.step_on(1);
    assert!(workbench.shot == state && workbench.is_paused);
    assert!(std::fs::read_to_string(folder.path().join("t.md"))?.starts_with(old));
    Ok(())
}

#[test]
fn a_new_tour_has_its_version_and_names_its_own_files_from_its_folder() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let (path, shader) = (folder.path().join("new.md"), folder.path().join("-it's mine.frag"));
    std::fs::write(&shader, "void main() {}")?;
    append(&path, "One", vec!["--fragment".into(), shader.clone().into()])?;
    let text = std::fs::read_to_string(&path)?;
    assert!(
        text.starts_with(script::MARK) && text.contains(r"--fragment './-it'\''s mine.frag'"),
        "{text}"
    );
    assert_eq!(Tour::open(Some(&path))?.steps[0].flags.fragment, Some(shader));
    Ok(())
}

#[test]
fn in_the_handout_the_files_text_stays_text() -> Result<()> {
    let (_, tour) = open(
        "# <i>\"A\"</i>\n\nteaset -c cube # </pre>\n\n<script>alert(1)</script>\n\n\
         *x* < y & [bad](javascript:alert(1)) [good](https://example.org/?a&b) ![far](https://example.org/a.png)\n",
    );
    let html = handout::page(&tour?, &[b"PNG".to_vec()])?;
    for wanted in [
        "<h1>&lt;i&gt;&quot;A&quot;&lt;/i&gt;</h1>",
        "src=\"data:image/png;base64,UE5H\"",
        "&lt;script&gt;alert(1)&lt;/script&gt;",
        "<em>x</em> &lt; y &amp; bad <a href=\"https://example.org/?a&amp;b\">good</a>",
        "<pre>teaset -c cube # &lt;/pre&gt;</pre>",
    ] {
        assert!(html.contains(wanted), "{wanted} is not in {html}");
    }
    assert!(
        !html.contains("<script")
            && !html.contains("javascript")
            && html.matches("src=").count() == 1
    );
    Ok(())
}
