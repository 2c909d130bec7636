//! Round the curve and the patch: the control points, de Casteljau's construction, and the levels.

use anyhow::Result;
use glam::{Vec2, Vec3};

use super::params::{FRONT, INNER, OUTER, SPACING, T};
use crate::first_steps::handles;
use crate::first_steps::layout::Layout;
use crate::lesson::sketch::{self, Align2, Color32, Pos2, Rect, ink};
use crate::lesson::{Choice, Frame};

/// For each round of the construction: its points' letter, its ink and its heading.
const ROUNDS: [(&str, Color32, &str); 4] = [
    ("p", ink::TEXT, "The control points"),
    ("a", ink::GREEN, "Between each two"),
    ("b", ink::BLUE, "Between those"),
    ("c", ink::RED, "And once more"),
];

pub fn of_curve(frame: &Frame, layout: &Layout, control_points: [Vec2; 4]) -> Result<()> {
    let t = frame.settings.real(&T);
    let middle = layout.to_page(control_points.into_iter().sum::<Vec2>() / 4.0);
    frame.sketch("figure", |sketch| {
        let (mut margin, mut points) = (layout.margin(sketch), control_points.to_vec());
        for (round, (letter, ink, heading)) in ROUNDS.into_iter().enumerate() {
            let line_ink = if round == 0 { ink::FAINT } else { ink };
            sketch.line(points.iter().map(|&point| layout.to_page(point)), 2.0, line_ink);
            margin.heading(heading);
            for (k, &point) in points.iter().enumerate() {
                let (at, name) = (layout.to_page(point), format!("{letter}{k}"));
                if round == 0 {
                    handles::draw(sketch, layout, point, ink);
                    margin.code(ink, format!("{name} = ({:5.2}, {:5.2})", point.x, point.y));
                } else {
                    let before = ROUNDS[round - 1].0;
                    sketch.dot(at, 4.0 + 1.5 * round as f32, ink);
                    margin
                        .code(ink, format!("{name} = mix({before}{k}, {before}{}, {t:.2})", k + 1));
                }
                // The construction lies outside the bend, so only the last label goes inside.
                let outwards = (at - middle).normalized() * if round == 3 { -28.0 } else { 28.0 };
                sketch.text(at + outwards, Align2::CENTER_CENTER, 18.0, ink, name);
            }
            if let [point] = points[..] {
                margin.code(ink, format!("   = ({:5.2}, {:5.2})", point.x, point.y));
                margin.text("This point is on the curve.");
            }
            points = points.windows(2).map(|pair| pair[0].lerp(pair[1], t)).collect();
        }
    })
}

/// Returns the room that it leaves for a picture of the unit square.
pub fn of_patch(frame: &Frame, layout: &Layout, points: &[Vec3; 16]) -> Result<Rect> {
    let (settings, mut inset) = (frame.settings, Rect::ZERO);
    let camera = settings.viewpoint(layout.picture_pixels().size);
    let place = |k: usize| sketch::project(&camera, layout.picture, points[k]);
    frame.sketch("figure", |sketch| {
        for line in 0..4 {
            for numbers in [[0, 1, 2, 3].map(|k| 4 * line + k), [0, 4, 8, 12].map(|k| line + k)] {
                let places: Option<Vec<Pos2>> = numbers.into_iter().map(place).collect();
                sketch.line(places.unwrap_or_default(), 1.2, Color32::from_white_alpha(110));
            }
        }
        (0..16).filter_map(place).for_each(|at| sketch.dot(at, 5.0, ink::TEXT));

        let mut margin = layout.margin(sketch);
        margin.heading("What the tessellator cuts");
        margin.text("u runs to the right, and v upwards.");
        inset = margin.reserve(268.0);
        margin.heading("The levels");
        let [inner, outer, front] = [&INNER, &OUTER, &FRONT].map(|level| settings.real(level));
        for (name, level) in [
            ("Inner[0], along u", inner),
            ("Inner[1], along v", inner),
            ("Outer[0], left", outer),
            ("Outer[1], front", front),
            ("Outer[2], right", outer),
            ("Outer[3], back", outer),
        ] {
            margin.code(ink::TEXT, format!("{name:<20}{level:6.2}"));
        }
        margin.heading("The spacing");
        margin.code(ink::TEXT, settings.chosen(&SPACING).name().replace('-', "_") + "_spacing");
    })?;
    Ok(inset)
}
