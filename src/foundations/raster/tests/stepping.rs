//! Scan conversion in fixed point, word for word.

use glam::Vec2;

use crate::foundations::raster::fixed::Format;
use crate::foundations::raster::registers::{Registers, Values};
use crate::foundations::raster::scan::{self, FillRule};
use crate::foundations::raster::vertex::Vertex;
use crate::testing::Random;

fn vertex(x: f32, y: f32, distance: f32) -> Vertex {
    Vertex { distance, ..Vertex::on_screen(Vec2::new(x, y)) }
}

#[test]
fn an_edge_is_stepped_by_adding_integers() {
    // The left edge moves ⅓ a row, which is 21845 in 16.16. Beyond x = 256, no f32 holds the sums.
    let triangle = [vertex(300.0, 0.0, 0.0), vertex(420.0, 0.0, 0.0), vertex(400.0, 300.0, 0.0)];
    let spans = scan::spans(&triangle, FillRule::Centres, &Registers::new(Some(Format::F16_16)));
    assert_eq!(spans.len(), 300);
    let mut expected = (300 << 16) + 10922;
    for span in spans {
        assert!(matches!(span.left.value, Values::Words(_, words) if words[0] == expected));
        expected += 21845;
    }
}

#[test]
fn an_increments_error_grows_with_every_pixel() {
    // 1/100 is 2.56 in 256ths, and is kept as 2. Half a step is 1.28, and is kept as 1.
    let corners = [(0.0, 0.0), (100.0, 0.0), (100.0, 1.0), (0.0, 1.0)];
    let strip = corners.map(|(x, y)| vertex(x, y, x / 100.0));
    let span = &scan::spans(&strip, FillRule::Centres, &Registers::new(Some(Format::F8_8)))[0];
    assert_eq!([0, 1, 99].map(|column| 256.0 * span.fragment(column).distance), [1.0, 3.0, 199.0]);
}

#[test]
fn a_tiny_divisor_is_caught_and_the_first_sample_survives_it() {
    let registers = Registers::new(Some(Format::F8_8));
    let [from, to] = [0.0, 100.0].map(|distance| registers.load(vertex(0.0, 0.0, distance)));
    let interpolator = registers.interpolator(from, to, 1.0 / 64.0, 1.0 / 256.0);
    assert_eq!((interpolator.after(0).read().distance, registers.overflows.get()), (25.0, 1));
}

#[test]
fn neighbours_share_no_pixel_and_leave_no_gap_in_any_format() {
    let mut random = Random::seeded(3);
    let corners = [(0.0, 0.0), (16.0, 0.0), (16.0, 16.0), (0.0, 16.0)];
    let corners = corners.map(|(x, y)| vertex(x, y, 0.0));
    for (name, format) in Format::NAMED {
        for _ in 0..50 {
            let hub = Vertex::on_screen(random.point(2.0..14.0).truncate());
            let mut counts = [[0; 16]; 16];
            for side in 0..4 {
                let triangle = [hub, corners[side], corners[(side + 1) % 4]];
                for span in scan::spans(&triangle, FillRule::Centres, &Registers::new(Some(format)))
                {
                    span.columns.clone().for_each(|x| counts[span.row() as usize][x as usize] += 1);
                }
            }
            assert_eq!(counts, [[1; 16]; 16], "in {name}, round {}", hub.xy());
        }
    }
}
