//! `teaset tour`: the handout, the refusals, and a lecture in the window.

use crate::support::Desk;

#[test]
fn a_capture_holds_each_commands_own_picture_and_a_handout_with_all_of_them() {
    let desk = Desk::new();
    desk.copy_sample("tour-1", "talk");
    desk.run("tour talk/tour.md --capture new/out");
    // A tour takes the values that suit the driver, as any command does.
    let has_card = desk.json("--info")["software"] == false;
    let quality = if has_card { "card" } else { "software" };
    for (name, flags) in [
        ("01-teapot", "--set tess=3"),
        ("02-shadows", "-c 22 --eye=1,-8,3"),
        ("03-playground", "--fragment talk/red.frag"),
        ("04-cube", "-c cube"),
    ] {
        let expected = desk.capture(&format!("{flags} --quality {quality} --size 96x64"));
        assert!(desk.open(&format!("new/out/{name}.png")) == expected, "{name}");
    }
    let html = desk.read("new/out/handout.html");
    assert_eq!(html.matches("src=\"data:image/png;base64,iVBOR").count(), 4);
    assert_eq!(html.matches("src=").count(), 4);
    assert!(
        html.contains("<h1>A second part</h1>")
            && html.contains("<p>teaset draws this from patches.</p>")
    );
}

#[test]
fn a_bad_step_stops_a_tour_before_anything_is_opened_or_written() {
    let desk = Desk::new();
    desk.write("t.md", "## Good\n\nteaset -c 15\n\n## Bad\n\nteaset -c 15 --capture stolen.png\n");
    for flags in ["tour t.md", "tour t.md --capture out"] {
        desk.refuses(flags, 1, &["t.md:7: --capture"]);
    }
    assert!(!desk.path("out").exists() && !desk.path("stolen.png").exists());
    desk.refuses("tour gone.md", 1, &["gone.md"]);
}

#[cfg(target_os = "linux")]
#[test]
fn page_down_steps_through_a_live_lecture_and_a_step_can_be_added() {
    use crate::xvfb::{Window, eventually};

    const ADD_TO_TOUR: (u32, u32) = (1150, 696);

    let desk = Desk::new();
    desk.write("t.md", "## One\nteaset -c 18\n\nWords.\n## Two\nteaset -c 15 --set tess=3\n");
    let window = Window::open(&desk, "tour t.md");
    let shows = |what: &str, flags: &str| {
        let expected = desk.capture(&format!("{flags} --size 900x570"));
        window.until(what, |screen| {
            image::imageops::crop_imm(screen, 0, 0, 900, 570).to_image() == expected
        });
    };
    shows("the first step", "-c 18");
    window.keys("Next");
    shows("the second step", "-c 15 --set tess=3");
    window.keys("n");
    shows("the scene is live", "-c 15 --set tess=3 --set flat=on");

    window.click(ADD_TO_TOUR);
    eventually("the tour has a third step", || {
        window.manage("getwindowname", "").ends_with("step 2 of 3").then_some(())
    });
    window.keys("Prior");
    shows("the first step again", "-c 18");
    window.keys("Next Next");
    shows("the added step", "-c 15 --set tess=3 --set flat=on");
    window.quit();
}
