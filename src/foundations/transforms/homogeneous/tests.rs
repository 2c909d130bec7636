//! Closed forms, the pixels of the diagrams, and their handles.

use anyhow::Result;
use glam::{UVec2, Vec2, Vec3, vec2, vec3};

use super::layout::Layout;
use super::params::{self, Topic};
use super::plane::Plane;
use super::projective::{self, DISTANCE, Meaning, meaning, meet, perspective};
use super::{barycentric, infinity, parallels, point, readout, vanishing};
use crate::foundations::diagram::Viewport;
use crate::foundations::shared::rgba;
use crate::lesson::sketch::{Color32, Page, Pos2, ink, pos2, project};
use crate::lesson::{Choice, Param, Settings};
use crate::testing::{self, Capturer, Image, Random, assert_near};

/// In a picture of this size a pixel is a point.
const SIZE: UVec2 = UVec2::new(900, 720);

fn flags(values: &str) -> String {
    let sets: String = values.split_whitespace().map(|value| format!(" --set {value}")).collect();
    format!("-c transforms --set page=homogeneous{sets}")
}

fn settings(values: &str) -> Settings {
    testing::settings(&flags(values))
}

fn layout() -> Layout {
    Layout::new(Page::new(SIZE))
}

#[track_caller]
fn place(point: Vec3) -> Vec2 {
    let Meaning::Place(place) = meaning(point) else { panic!("{point} has no place") };
    place
}

fn on_page(viewport: &Viewport, point: Vec3) -> Pos2 {
    project(&viewport.viewpoint, viewport.rect, point).unwrap()
}

fn colour_at(picture: &Image, at: Pos2) -> Vec3 {
    picture.at(vec2(at.x, SIZE.y as f32 - at.y).as_uvec2()).truncate()
}

#[track_caller]
fn assert_ink(picture: &Image, viewport: &Viewport, point: Vec3, ink: Color32) {
    assert_near(colour_at(picture, on_page(viewport, point)), rgba(ink).truncate(), 0.02);
}

#[test]
fn all_multiples_but_zero_mean_one_place() {
    for k in [1.0, 2.0, 4.0, -0.5, 1e-20] {
        assert_near(place(k * vec3(1.0, 2.0, 3.0)), [1.0 / 3.0, 2.0 / 3.0], 1e-6);
    }
    assert_eq!(meaning(Vec3::ZERO), Meaning::Nothing);
}

#[test]
fn w_of_zero_is_a_direction_and_is_never_divided_by() {
    for w in [0.0, -0.0, 1e-30] {
        assert_eq!(meaning(vec3(3.0, 0.0, w)), Meaning::Direction(Vec2::X));
    }
    let texts = [0.5, -0.5, 1e-4, 0.0].map(|w| readout::divided(vec3(2.0, 0.0, w)));
    assert_eq!(texts, ["(4.00, 0.00)", "(-4.00, 0.00)", "(2.0e4, 0.00)", "at infinity"]);
}

#[test]
fn lines_meet_at_their_cross_product() {
    let meeting = |values: &str| {
        let [l, m] = parallels::lines(&settings(values));
        meet(l, m)
    };
    assert_eq!(meeting(""), vec3(1.0, 2.0, 0.0));
    assert_eq!(meeting("slope=0.37 gap=1.3").z, 0.0);
    // x = y/2 − 1 crosses x = 1 − y/2 at (0, 2).
    assert_eq!(place(meeting("converge=1")), vec2(0.0, 2.0));
    assert_eq!(meaning(meeting("gap=0")), Meaning::Nothing);
}

#[test]
fn the_perspective_is_a_look_at_cameras_and_has_the_known_vanishing_point() {
    let mut random = Random::seeded(1);
    for _ in 0..100 {
        let (tilt, slope) = (random.real(0.2..1.4), random.real(-1.0..1.0));
        let eye = DISTANCE * vec3(0.0, -tilt.sin(), tilt.cos());
        let view = glam::camera::rh::view::look_at_mat4(eye, Vec3::ZERO, Vec3::Z);
        let on_floor = random.point(-3.0..3.0).with_z(0.0);
        let seen = view.transform_point3(on_floor);
        let expected = DISTANCE * seen.truncate() / -seen.z;
        assert_near(place(perspective(tilt) * on_floor.with_z(1.0)), expected, 1e-4);

        let vanishing_point = DISTANCE * vec2(slope, tilt.cos()) / tilt.sin();
        assert_near(place(perspective(tilt) * vec3(slope, 1.0, 0.0)), vanishing_point, 1e-4);
    }
    assert_eq!(meaning(perspective(0.0) * Vec3::Y), Meaning::Direction(Vec2::Y));
}

#[test]
fn the_weights_are_shares_of_the_area() {
    let corners @ [a, b, c] = [vec3(0.0, 0.0, 1.0), vec3(4.0, 0.0, 1.0), vec3(0.0, 2.0, 1.0)];
    let (inside, outside) = (vec3(1.0, 1.0, 1.0), vec3(4.0, 2.0, 1.0));
    assert_eq!(projective::parts(corners, inside).map(projective::area), [1.0, 1.0, 2.0]);
    assert_eq!(projective::weights(corners, inside), Some(vec3(0.25, 0.25, 0.5)));
    assert_eq!(projective::weights([a, c, b], inside), Some(vec3(0.25, 0.5, 0.25)));
    assert_eq!(projective::weights(corners, outside), Some(vec3(-1.0, 1.0, 1.0)));
    assert_eq!(projective::weights(corners, b), Some(Vec3::Y));
    assert_eq!(projective::weights([a, b, a.midpoint(b)], inside), None);
}

#[test]
fn multiples_are_drawn_at_one_place_of_the_plane() -> Result<()> {
    let (mut capturer, layout) = (Capturer::bytes(SIZE.x, SIZE.y), layout());
    let plane = Plane::new(layout.small, Vec2::ZERO, 2.5).viewport;
    for values in ["", "point-x=-0.6 point-y=-0.3 point-w=-0.5"] {
        let picture = capturer.show(&flags(values))?;
        for viewport in [&plane, &point::viewport(&settings(values), &layout)] {
            assert_ink(&picture, viewport, vec3(1.2, 0.6, 1.0), ink::GOLD);
        }
    }
    Ok(())
}

#[test]
fn the_running_point_is_drawn_as_a_dot_and_at_last_as_an_arrow() -> Result<()> {
    let (mut capturer, plane) = (Capturer::bytes(SIZE.x, SIZE.y), infinity::plane(&layout()));
    for (w, x) in [(0.4, 1.5), (0.15, 4.0), (-0.4, -1.5), (0.0, 2.0), (0.0, 4.0)] {
        let picture = capturer.show(&flags(&format!("topic=infinity w={w}")))?;
        assert_ink(&picture, &plane.viewport, vec3(x, x, 1.0), ink::GOLD);
    }
    Ok(())
}

#[test]
fn the_drawn_lines_run_to_the_drawn_vanishing_point() -> Result<()> {
    let values = "topic=vanishing tilt=60 slope=0.25";
    let picture = Capturer::bytes(SIZE.x, SIZE.y).show(&flags(values))?;
    let viewport = vanishing::picture(&layout()).viewport;
    // 5 (slope, cos 60°) / sin 60°. The x axis, where the lines start, is left as it is.
    let vanishing_point = vec3(1.443376, 2.886751, 1.0);
    assert_ink(&picture, &viewport, vanishing_point, ink::GOLD);
    for (start, ink) in [(vec3(-1.0, 0.0, 1.0), ink::RED), (vec3(1.0, 0.0, 1.0), ink::GREEN)] {
        for share in [0.0, 0.4, 0.8] {
            assert_ink(&picture, &viewport, start.lerp(vanishing_point, share), ink);
        }
    }
    Ok(())
}

#[test]
fn the_painted_areas_and_the_rasterisers_colour_agree_with_the_weights() -> Result<()> {
    let picture = Capturer::bytes(SIZE.x, SIZE.y).show(&flags("topic=barycentric"))?;
    let (layout, weights) = (layout(), vec3(0.2, 0.3, 0.5));

    // Count the pixels that are painted like a place in each part. Lines and lettering hide a few.
    let viewport = barycentric::plane(layout.large).viewport;
    let fills = [vec3(1.3, -0.6, 1.0), vec3(-0.6, -0.4, 1.0), vec3(0.5, -1.5, 1.0)]
        .map(|inside| colour_at(&picture, on_page(&viewport, inside)));
    assert_eq!(fills.map(Vec3::max_position), [0, 1, 2], "red, green and blue");
    let count = |fill: Vec3| picture.count(|pixel| pixel.truncate().abs_diff_eq(fill, 0.01)) as f32;
    let counts = Vec3::from(fills.map(count));
    assert_near(counts / counts.element_sum(), weights, 0.02);

    let [red, green, blue] = [ink::RED, ink::GREEN, ink::BLUE].map(|ink| rgba(ink).truncate());
    let mixed = weights.x * red + weights.y * green + weights.z * blue;
    let p = on_page(&barycentric::blend_plane(&layout).viewport, vec3(0.45, 0.0, 1.0));
    for at in [p, barycentric::swatch(&layout).center()] {
        assert_near(colour_at(&picture, at), mixed, 0.01);
    }
    Ok(())
}

/// Returns whether there was a handle to take.
fn drag(settings: &mut Settings, page: Page, from: Pos2, to: Pos2) -> bool {
    let handle = super::handle_at(settings, page, from);
    handle.map(|handle| super::drag(settings, page, handle, to)).is_some()
}

#[test]
fn handles_follow_the_mouse() {
    for page in [SIZE, UVec2::new(1280, 720)].map(Page::new) {
        let (layout, mut dragged) = (Layout::new(page), settings("topic=barycentric"));
        let viewport = barycentric::plane(layout.large).viewport;
        let at = |x, y| on_page(&viewport, vec3(x, y, 1.0));
        assert!(!drag(&mut dragged, page, at(-1.0, 1.0), at(0.0, 0.0)));
        assert!(drag(&mut dragged, page, at(0.45, 0.0), at(2.0, -2.0)));
        assert!(drag(&mut dragged, page, at(2.0, -2.0), at(-1.25, 0.5)));
        assert!(drag(&mut dragged, page, at(0.5, 2.0), pos2(5000.0, -5000.0)));
        assert!(dragged == settings("topic=barycentric p-x=-1.25 p-y=0.5 c-x=2.3 c-y=2.3"));

        let mut dragged = settings("topic=infinity");
        let viewport = infinity::viewport(&dragged, &layout);
        let [from, to] = [0.4, 0.0].map(|w| on_page(&viewport, vec3(0.6, 0.6, w)));
        assert!(drag(&mut dragged, page, from, to));
        // A hand sends many moves, and each brings w nearer.
        (0..4).for_each(|_| super::drag(&mut dragged, page, 0, to));
        assert_eq!(dragged.real(&params::W), 0.0);

        let mut dragged = settings("");
        let viewport = point::viewport(&dragged, &layout);
        let (from, to) = (on_page(&viewport, vec3(1.8, 0.9, 1.5)), layout.large.center());
        assert!(drag(&mut dragged, page, from, to));
        assert_eq!(super::handle_at(&dragged, page, to), Some(0));
    }
}

/// The course's sweep moves the sliders only in the first topic.
#[test]
fn no_topic_draws_a_nan_at_its_sliders_ends_or_where_it_degenerates() -> Result<()> {
    let sliders = |topic: Topic| -> Vec<&Param<f64>> {
        match topic {
            Topic::Point => params::POINT.iter().chain([&params::MULTIPLE]).collect(),
            Topic::Infinity => vec![&params::W],
            Topic::Parallels => vec![&params::SLOPE, &params::GAP, &params::CONVERGE],
            Topic::Vanishing => {
                vec![&params::SLOPE, &params::GAP, &params::CONVERGE, &params::TILT]
            }
            Topic::Barycentric => params::PLACES.as_flattened().iter().collect(),
        }
    };
    let mut cases: Vec<String> = Vec::new();
    for &topic in Topic::ALL {
        let (start, mut zeros) = (format!("topic={}", topic.name()), String::new());
        for param in sliders(topic) {
            let (low, high) = param.range().into_inner();
            let values = [low, 0.0, 1e-5, high];
            cases.extend(values.map(|value| format!("{start} {}={value}", param.name)));
            zeros += &format!(" {}=0", param.name);
        }
        cases.push(start + &zeros);
    }
    let mut capturer = Capturer::floats(90, 72);
    for case in cases {
        assert_eq!(capturer.show(&flags(&case))?.count(|pixel| !pixel.is_finite()), 0, "{case}");
    }
    Ok(())
}
