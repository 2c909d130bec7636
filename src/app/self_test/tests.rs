//! The self-test's measure, and whether its limits leave room for another rasteriser.

use glam::Vec2;
use image::Rgb;

use super::*;
use crate::course;
use crate::testing;

#[test]
fn an_edge_may_move_by_a_pixel_but_not_far() {
    let edge_at =
        |edge: u32| RgbImage::from_fn(100, 10, |x, _| Rgb([if x < edge { 200 } else { 0 }; 3]));
    let [same, near, far] =
        [50, 51, 60].map(|edge| Difference::between(&edge_at(edge), &edge_at(50)).wrong);
    assert_eq!([same, near], [0.0, 0.0]);
    // Ten columns have changed, and the blur spreads that over a column or two more.
    assert!((0.1..=0.12).contains(&far), "{far}");
}

#[test]
fn a_slight_tint_all_over_shows_in_the_brightness() {
    let [grey, warm] =
        [[100; 3], [105, 100, 98]].map(|colour| RgbImage::from_pixel(8, 8, Rgb(colour)));
    let difference = Difference::between(&warm, &grey);
    assert_eq!((difference.wrong, difference.brightness), (0.0, 5.0));
}

/// We have only one rasteriser, so its freedoms are imitated: other triangles, and samples that
/// lie elsewhere, by turning the eye a little.
#[test]
fn other_triangles_and_other_sample_places_still_pass() {
    let mut renderer = Renderer::new(&testing::gl(), &Sources::shaders(None));
    for lesson in course::lessons().filter(|lesson| lesson.lineage().any(|it| it.name == "teapot"))
    {
        let mut shot = Answer::StoredPicture.shot(lesson).unwrap();
        shot.settings.apply("tess=13").unwrap();
        shot.settings.orbit(Vec2::new(0.5, 0.25));
        let check = Check::run(&mut renderer, &shot, Answer::StoredPicture);
        assert!(check.has_passed(), "{}", check.row());
    }
}
