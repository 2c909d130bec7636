//! Finding one's way: the listing, the contents in the window, and the links of the notes.

use crate::support::Desk;

#[test]
fn the_json_keeps_the_released_lessons_first_and_the_text_is_in_course_order() {
    let desk = Desk::new();
    let (lessons, text) = (desk.lessons(), desk.run("--list"));
    let names: Vec<&str> = lessons.iter().map(|lesson| lesson["name"].as_str().unwrap()).collect();
    let expected = "teapot nets torus lighting textures infinity mirror bump cone shadows linkage \
        particles lens layers cubemap lamps deferred pbr radiosity transforms rotations raster \
        visibility raytrace hemicube classic playground \
        triangle cube shading sampling curves geometry compute";
    assert_eq!(names.join(" "), expected);
    assert_eq!(lessons[0]["assumes"], serde_json::json!(["curves", "geometry", "compute"]));

    let mut rest = text.as_str();
    for lesson in desk.course() {
        let [part, title, summary] =
            ["part", "title", "summary"].map(|it| lesson[it].as_str().unwrap());
        rest = rest
            .split_once(&format!("{title}\n          {summary}\n          Assumes "))
            .expect(title)
            .1;
        assert!(text[..text.len() - rest.len()].contains(&part.to_uppercase()), "{part}");
    }
}

#[test]
fn a_search_lists_the_lessons_that_teach_a_word() {
    let desk = Desk::new();
    assert_eq!(desk.json("--list --search glDispatchCompute")[0]["name"], "compute");
    assert!(desk.run("--list --search framebuffer").starts_with("20  2E  mirror"));
    desk.refuses("--list --search xylophone", 0, &["no lesson mentions 'xylophone'"]);
}

#[cfg(target_os = "linux")]
#[test]
fn a_newcomer_begins_follows_links_and_searches_the_contents() {
    use crate::window::shows;
    use crate::xvfb::{Window, eventually};

    const BEGIN_THERE: (u32, u32) = (965, 180);
    const LINK_INK: [u8; 3] = [110, 175, 255];
    const POINTED_OUT: [u8; 3] = [40, 62, 98];

    let desk = Desk::new();
    let window = Window::open(&desk, "");
    let is_in = |name: &str| {
        eventually(name, || {
            window.manage("getwindowname", "").contains(&format!(": {name} ")).then_some(())
        })
    };
    window.click(BEGIN_THERE);
    is_in("triangle");

    // The page ends with its things to try. Going up from its foot, each link is clicked in turn.
    window.point((1100, 400));
    window.xdotool("click --repeat 150 --delay 1 5");
    let links = |screen: &image::RgbImage| -> Vec<(u32, u32)> {
        let in_row =
            |y: u32| (912..1250).find(|&x| screen[(x, y)].0 == LINK_INK).map(|x| (x + 3, y));
        let mut rows: Vec<(u32, u32)> = (90..630).rev().filter_map(in_row).collect();
        rows.dedup_by(|above, below| below.1 - above.1 < 17);
        rows
    };
    let screen = window.until("the notes are at their end", |screen| {
        links(screen).first().is_some_and(|link| link.1 > 575)
    });
    let [_calls, _fragment, vertex, msaa, ..] = links(&screen)[..] else { panic!("too few links") };

    window.click(msaa);
    window.point((1299, 739));
    shows(
        &window,
        "the link sets the scene up",
        &desk.capture("-c triangle --set msaa=1 --size 900x720"),
    );

    window.click(vertex);
    window.until("the editor points the line out", |screen| {
        (250..600).any(|y| screen[(1200, y)].0 == POINTED_OUT)
    });
    window.xdotool("type //");
    eventually("the typing lands on that line", || {
        let text = std::fs::read_to_string(desk.path("data/teaset/shaders/triangle/triangle.vert"))
            .ok()?;
        text.contains("//    gl_Position = in_Position;").then_some(())
    });

    window.press("F3");
    window.xdotool("type acne");
    window.keys("Return");
    is_in("shadows");
}
