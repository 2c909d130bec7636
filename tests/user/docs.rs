//! The docs show what the program does: each lesson's picture is its test's reference, and its
//! tables come from its outline. `UPDATE_DOCS=1 cargo test docs::` rewrites them all.

use std::fmt::Write;
use std::path::Path;

use image::{Rgb, RgbImage};
use serde_json::Value;

use crate::support::{Desk, in_checkout, share_unlike};

const GENERATED: &str =
    "<!-- Generated: the tables below are rewritten from the lesson's outline. -->\n";

fn is_updating() -> bool {
    std::env::var_os("UPDATE_DOCS").is_some()
}

/// Holds a picture against the one in a folder. Another version of Mesa may round differently and
/// move a few edge pixels, hence the allowance.
fn compare(folder: &str, name: &str, actual: &RgbImage) -> Result<(), String> {
    let path = in_checkout(&format!("{folder}/{name}.png"));
    let expected = image::open(&path).map(|picture| picture.into_rgb8()).unwrap_or_default();
    if expected.dimensions() == actual.dimensions() && share_unlike(actual, &expected, 6) <= 0.002 {
        return Ok(());
    }
    if is_updating() {
        return save_small(actual, &path).map_err(|error| error.to_string());
    }
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR"));
    let difference = RgbImage::from_fn(actual.width(), actual.height(), |x, y| {
        let (a, b) =
            (actual.get_pixel(x, y), expected.get_pixel_checked(x, y).unwrap_or(&Rgb([0; 3])));
        Rgb([0, 1, 2].map(|c| a[c].abs_diff(b[c]).saturating_mul(8)))
    });
    actual.save(folder.join(format!("{name}-actual.png"))).unwrap();
    difference.save(folder.join(format!("{name}-difference.png"))).unwrap();
    Err(format!(
        "{name} has changed: see {name}-actual.png and {name}-difference.png in {folder:?}"
    ))
}

fn save_small(picture: &RgbImage, path: &Path) -> image::ImageResult<()> {
    use image::codecs::png::{CompressionType, FilterType, PngEncoder};
    let file = std::fs::File::create(path)?;
    picture.write_with_encoder(PngEncoder::new_with_quality(
        file,
        CompressionType::Best,
        FilterType::Adaptive,
    ))
}

#[test]
fn every_lesson_draws_the_picture_on_its_page_and_draws_it_the_same_twice() {
    let desk = Desk::new();
    let mut failures = Vec::new();
    for lesson in desk.lessons() {
        let name = lesson["name"].as_str().unwrap();
        let flags = format!("--chapter {name} --size 720x540");
        let picture = desk.capture(&flags);
        assert!(picture == desk.capture(&flags), "two captures of {name} differ");
        failures.extend(compare("docs/pictures", name, &picture).err());
    }
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

#[test]
fn the_self_tests_stored_pictures_are_the_lessons() {
    let desk = Desk::new();
    let failure = |lesson: &Value| {
        let name = lesson["name"].as_str().unwrap();
        compare("references", name, &desk.capture(&format!("-c {name} --size 320x240"))).err()
    };
    let failures: Vec<String> = desk.lessons().iter().filter_map(failure).collect();
    assert!(failures.is_empty(), "{}", failures.join("\n"));
}

fn exercise_table<'a>(exercises: impl Iterator<Item = &'a Value>) -> String {
    let row = |exercise: &Value| {
        let [name, kind, title] =
            ["name", "kind", "title"].map(|it| exercise[it].as_str().unwrap());
        format!("| `{name}` | {kind} | {title} |\n")
    };
    let head = "\n## Exercises\n\nThey [check themselves](../exercises.md), in the tab Exercises.\n\n| Name | Kind | Title |\n|---|---|---|\n";
    head.to_owned() + &exercises.map(row).collect::<String>()
}

/// The parameters and views that a lesson adds to the one it builds on.
fn tables(lesson: &Value, previous: Option<&Value>) -> String {
    let plain = |value: &Value| match value.as_f64().filter(|_| value.is_f64()) {
        Some(real) => format!("{:?}", (real * 1e6).round() / 1e6),
        None => value.as_str().map_or(value.to_string(), str::to_owned),
    };
    let list = |values: &Value| values.as_array().unwrap().iter().map(plain).collect::<Vec<_>>();
    let is_inherited = |param: &Value| {
        let same = |old: &Value| {
            ["name", "values", "min", "max", "default", "book", "card", "draft", "help"]
                .iter()
                .all(|f| old[f] == param[f])
        };
        previous.is_some_and(|previous| previous["params"].as_array().unwrap().iter().any(same))
    };
    let mut text = "\n## Parameters and views\n\n".to_owned();
    if let Some(name) = previous.map(|previous| plain(&previous["name"])) {
        writeln!(text, "Beside those of [{name}]({name}.md):\n").unwrap();
    }
    text +=
        "| Name | Keys | Values | Default | With `--book` | Meaning |\n|---|---|---|---|---|---|\n";
    for param in lesson["params"].as_array().unwrap().iter().filter(|param| !is_inherited(param)) {
        let [name, default, book, help, min, max] =
            ["name", "default", "book", "help", "min", "max"].map(|f| plain(&param[f]));
        let keys: Vec<_> = list(&param["keys"])
            .iter()
            .map(|key| format!("`{}`", key.replace(' ', "Space")))
            .collect();
        let values = if param["values"].is_array() {
            list(&param["values"]).join(", ")
        } else {
            format!("{min} to {max}")
        };
        let card = param
            .get("card")
            .filter(|card| **card != param["default"])
            .map_or(String::new(), |card| format!("; {} on a card", plain(card)));
        let draft = param
            .get("draft")
            .map_or(String::new(), |draft| format!("; {} in a draft", plain(draft)));
        let when = param.get("only_with").map_or(String::new(), |choice| {
            format!(" (`{}`: {})", plain(&choice["name"]), list(&choice["values"]).join(", "))
        });
        writeln!(
            text,
            "| `{name}` | {} | {values} | {default}{card}{draft} | {book} | {help}{when} |",
            keys.join(" ")
        )
        .unwrap();
    }
    let views: Vec<_> = list(&lesson["views"]).iter().map(|view| format!("`{view}`")).collect();
    text + &format!("\nViews: {}.\n", views.join(", "))
}

/// Checks, or rewrites, the part of a file between two marks. With no second mark it runs to the end.
fn hold(file: &str, start: &str, end: Option<&str>, wanted: &str) {
    let text = std::fs::read_to_string(in_checkout(file)).unwrap();
    let (before, rest) = text.split_once(start).unwrap_or_else(|| panic!("{file} lacks {start}"));
    let after = end.map_or("", |end| &rest[rest.find(end).unwrap()..]);
    let updated = [before, start, wanted, after].concat();
    if is_updating() && updated != text {
        std::fs::write(in_checkout(file), updated).unwrap();
    } else {
        assert!(updated == text, "{file} is out of date; run UPDATE_DOCS=1 cargo test docs::");
    }
}

#[test]
fn the_tables_and_the_gallery_follow_the_course() {
    let (lessons, exercises) = (Desk::new().course(), Desk::new().json("exercise list"));
    let mut gallery = String::new();
    for part in lessons.chunk_by(|a, b| a["part"] == b["part"]) {
        let heading = part[0]["part"].as_str().unwrap();
        write!(gallery, "\n### {heading}\n\n| | Lesson | Assumes |\n|---|---|---|\n").unwrap();
        for lesson in part {
            let [name, title, summary] =
                ["name", "title", "summary"].map(|field| lesson[field].as_str().unwrap());
            let page = format!("docs/lessons/{name}.md");
            let previous = lessons.iter().find(|other| other["name"] == lesson["builds_on"]);
            let own = exercises.as_array().unwrap().iter().filter(|it| it["lesson"] == name);
            hold(&page, GENERATED, None, &(exercise_table(own) + &tables(lesson, previous)));

            let number =
                lesson["chapter"].as_u64().map_or(String::new(), |number| format!("{number} "));
            let text = std::fs::read_to_string(in_checkout(&page)).unwrap();
            let assumes = text
                .split("\n\n")
                .nth(2)
                .unwrap()
                .trim_start_matches("Assumes ")
                .trim_end_matches('.');
            let assumes = assumes.replace('\n', " ").replace("](", "](docs/lessons/");
            let picture = format!("<img src=\"references/{name}.png\" width=\"120\" alt=\"\">");
            writeln!(
                gallery,
                "| {picture} | [{number}{title}]({page}) (`{name}`)<br>{summary} | {assumes} |"
            )
            .unwrap();
        }
    }
    hold(
        "README.md",
        "<!-- Generated: the gallery -->\n",
        Some("\n<!-- End of the gallery -->"),
        &gallery,
    );
}

#[test]
fn every_link_and_every_path_in_the_docs_leads_somewhere() {
    let folders =
        ["docs", "docs/lessons"].map(|folder| std::fs::read_dir(in_checkout(folder)).unwrap());
    let pages = folders
        .into_iter()
        .flatten()
        .map(|entry| entry.unwrap().path())
        .chain([in_checkout("README.md")]);
    let mut dead = Vec::new();
    for page in pages.filter(|page| page.extension().is_some_and(|extension| extension == "md")) {
        let text = std::fs::read_to_string(&page).unwrap();
        let links = text.split("](").skip(1).filter_map(|rest| rest.split([')', '#', ' ']).next());
        let links = links
            .filter(|link| !link.contains("://"))
            .map(|link| page.parent().unwrap().join(link));
        let is_path = |code: &&str| {
            ["src/", "glsl/", "tests/", ".ci/"].iter().any(|top| code.starts_with(top))
                && !code.contains([' ', '*', '<'])
        };
        let paths = text.split('`').filter(is_path).map(in_checkout);
        // Pictures are being written by the other tests while the docs are updated.
        let is_dead = |path: &std::path::PathBuf| {
            !(path.exists() || is_updating() && path.to_string_lossy().contains("pictures"))
        };
        dead.extend(links.chain(paths).filter(is_dead).map(|path| (page.clone(), path)));
    }
    assert!(dead.is_empty(), "{dead:#?}");
}

#[test]
fn the_readmes_animation_is_the_programs() {
    let (desk, stored) = (Desk::new(), in_checkout("docs/pictures/turning.gif"));
    let scene = "--chapter shadows --set spin=on --set torus-spin=off --size 400x300";
    if is_updating() {
        desk.run(&format!("{scene} --frames 64 --fps 8 --capture turning.gif"));
        std::fs::copy(desk.path("turning.gif"), &stored).unwrap();
    }
    let first = image::open(stored).unwrap().into_rgb8();
    assert!(share_unlike(&first, &desk.capture(scene), 40) < 0.005);
}

#[test]
fn the_manuals_screenshot_is_the_editor() {
    let desk = Desk::new();
    let name = "ch18_lighting/surface.frag";
    let banded = crate::support::shader(name)
        .replace("void main", "uniform float bands = 6.0;  // 2 to 20\n\nvoid main")
        .replace(
            "    out_Colour =",
            "    L *= ceil(length(L) * bands) / bands / length(L);\n    out_Colour =",
        );
    desk.write(&format!("mine/{name}"), &banded);
    let window = crate::xvfb::Window::open(&desk, "-c 18 --shaders mine --time 0");
    window.keys("F2");
    let picture = desk.capture("-c 18 --shaders mine --size 406x720");
    let is_drawn = |screen: &RgbImage| crate::support::columns(screen, 0..406) == picture;
    window.until("the editor is open", is_drawn);
    desk.write(&format!("mine/{name}"), banded.replace("In.Colour", "In.Color"));
    // The list of problems comes a frame after the mark.
    let is_listed = |screen: &RgbImage| {
        (422..1200).any(|x| screen[(x, 602)][0] > 200 && screen[(x, 602)][2] < 160)
    };
    let screen =
        window.until("the error is listed", |screen| is_drawn(screen) && is_listed(screen));
    compare("docs/pictures", "editor", &screen).unwrap();
}

#[test]
fn the_manuals_screenshots_are_the_contents_and_the_tour() {
    let desk = Desk::new();
    let window = crate::xvfb::Window::open(&desk, "tour");
    window.keys("Next");
    let picture = desk.capture("--view patch --size 900x570");
    let step = window.until("the second step shows", |screen| {
        image::imageops::crop_imm(screen, 0, 0, 900, 570).to_image() == picture
    });
    compare("docs/pictures", "tour", &step).unwrap();

    window.press("F3");
    let is_card = |pixel: &&Rgb<u8>| pixel.0 == [17, 20, 27];
    let contents = window
        .until("the contents show", |screen| screen.pixels().filter(is_card).count() > 200_000);
    compare("docs/pictures", "contents", &contents).unwrap();
}

#[test]
fn the_manuals_screenshot_is_an_exercise() {
    let desk = Desk::new();
    let name = "shading-spotlight/shading/lambert.glsl";
    let start = std::fs::read_to_string(in_checkout(
        "exercises/shading-spotlight/start/shading/lambert.glsl",
    ))
    .unwrap();
    let attempt =
        "cosine *= step(cos(radians(outer)), dot(normalize(aim - lamp), normalize(-toLamp)));";
    desk.write(
        &format!("mine/{name}"),
        start.replace("// TODO: keep the lamp's light inside a cone.", attempt),
    );
    let window = crate::xvfb::Window::open(&desk, "exercise open shading-spotlight --in mine");
    let picture =
        desk.capture("-c shading --set bands=16 --shaders mine/shading-spotlight --size 406x302");
    let screen = window.until("the verdict shows", |screen| {
        screen[(14, 375)].0 == [92, 68, 14] && screen[(200, 200)] == picture[(200, 200)]
    });
    compare("docs/pictures", "exercise", &screen).unwrap();
}

#[test]
fn the_readmes_screenshot_is_the_workbench() {
    let desk = Desk::new();
    let scene = "--chapter shadows --time 0 --wipe 0.5";
    let window = crate::xvfb::Window::open(&desk, scene);
    window.click(crate::window::VIEWS_TAB);
    window.point((1270, 710));
    // The shadow map's thumbnail is the panel's only large white patch.
    let is_white = |pixel: &&Rgb<u8>| pixel.0 == [255; 3];
    let screen = window.until("thumbnails show", |screen| {
        crate::support::columns(screen, 900..1280).pixels().filter(is_white).count() > 3000
    });
    let stored = in_checkout("docs/pictures/workbench.png");
    if is_updating() {
        save_small(&screen, &stored).unwrap();
    }
    assert!(share_unlike(&screen, &image::open(stored).unwrap().into_rgb8(), 6) < 0.02);
}
