//! The page `pipeline`: our picture beside OpenGL's, the buffers behind it, and each stage's count.

use anyhow::Result;
use glam::Vec2;

use super::camera::Culling;
use super::clip::{self, PLANES};
use super::compare::{self, Comparison};
use super::depth::{FRAMES_PER_CLEAR, Visibility};
use super::paper::{self, GAP, Paper, Sheet};
use super::params::{AGAINST, SHOW, STAGE};
use super::vertex::Vertex;
use crate::lesson::sketch::{Align2, Pos2, Rect, Sketch, ink, vec2};
use crate::lesson::{AnyParam, Choice, Frame, Settings};

const STAGES: [&str; 5] = ["tessellate", "cull", "clip", "scan", "shade"];
/// The small pictures, by their names in the parameter `show`.
const BUFFERS: [&str; 4] = ["depth", "triangles", "overdraw", "difference"];

pub struct Layout {
    pictures: [Rect; 2],
    pub buffers: [Rect; 4],
    pub stages: [Rect; 5],
}

impl Layout {
    /// The stages run down the right of a wide sheet, and along the bottom of a narrow one.
    pub fn new(sheet: Sheet) -> Self {
        let width = if sheet.is_wide() { sheet.width - 196.0 } else { 876.0 };
        let (large, small) = (0.75 * (width - GAP) / 2.0, 0.75 * (width - 3.0 * GAP) / 4.0);
        let top = if sheet.is_wide() { (706.0 - large - small) / 2.0 } else { 46.0 };
        let stages = match sheet.is_wide() {
            true => sheet.rect(width + 2.0 * GAP, 28.0, 160.0, 664.0),
            false => sheet.band(588.0, 118.0),
        };
        Self {
            pictures: paper::split(sheet.rect(GAP, top, width, large), GAP),
            buffers: paper::split(sheet.rect(GAP, top + large + 42.0, width, small), GAP),
            stages: paper::split(stages, 24.0),
        }
    }
}

fn index_of(choice: &dyn AnyParam, value: &str) -> usize {
    let index = choice.values().and_then(|values| values.iter().position(|&name| name == value));
    index.expect("the page names only values that the choice has")
}

pub fn draw(frame: &Frame, sheet: Sheet, comparison: &Comparison) -> Result<()> {
    let (settings, layout) = (frame.settings, Layout::new(sheet));
    let (stage, [left, right]) = (settings.chosen(&STAGE).name(), layout.pictures);
    let buffer = |name: &str| &comparison.buffers[index_of(&SHOW, name)];
    match stage {
        "shade" => frame.inset("ours", left, buffer(settings.chosen(&SHOW).name()))?,
        "scan" => frame.inset("ours", left, buffer("triangles"))?,
        _ => {}
    }
    frame.inset("theirs", right, &comparison.buffers[compare::REFERENCE])?;
    for (name, rect) in BUFFERS.into_iter().zip(layout.buffers) {
        frame.inset(name, rect, buffer(name))?;
    }
    frame.sketch("figures", |sketch| {
        let caption = |rect: Rect, size: f32, text: &str| {
            let at = rect.left_top() - vec2(0.0, 6.0);
            sketch.text(at, Align2::LEFT_BOTTOM, size, ink::TEXT, text);
            sketch.outline(rect, 1.0, ink::FAINT);
        };
        if !matches!(stage, "shade" | "scan") {
            wireframe(&sketch.clipped(left), left, comparison, stage == "clip");
        }
        let size = comparison.pipeline.camera.size;
        caption(left, 22.0, &format!("The CPU, {} × {} pixels", size.x, size.y));
        let is_against_opengl = settings.chosen(&AGAINST).name() == "opengl";
        caption(right, 22.0, if is_against_opengl { "OpenGL" } else { "The CPU in floats" });
        let differing = format!("Pixels that differ: {}", comparison.differing);
        let captions = ["Depth", "Triangles", "Overdraw", &differing];
        for (rect, text) in layout.buffers.into_iter().zip(captions) {
            caption(rect, 17.0, text);
        }
        stages(sketch, &layout.stages, stage, comparison);
    })
}

/// The triangles before or after clipping, with a margin round the screen to show what it removes.
fn wireframe(sketch: &Sketch, rect: Rect, comparison: &Comparison, is_clipped: bool) {
    let Comparison { pipeline, scene, ours, .. } = comparison;
    let (camera, size) = (pipeline.camera, pipeline.camera.size.as_vec2());
    let paper = Paper::fitted(rect, size / 2.0, 1.2 * size);
    sketch.fill(rect, ink::GROUND);
    let outline = |corners: &[Vec2], is_lost: bool, is_cut: bool| match (is_lost, is_cut) {
        (true, _) => paper.ring(sketch, corners, 1.0, ink::RED),
        (_, true) => paper.ring(sketch, corners, 1.2, ink::GREEN),
        _ => paper.ring(sketch, corners, 0.4, ink::BLUE),
    };
    if is_clipped {
        for piece in &ours.pieces {
            outline(&piece.corners.map(|corner| corner.xy()), piece.is_lost, piece.is_cut);
        }
    } else {
        for triangle in scene {
            let culls = |rule| camera.culls(rule, triangle.normal(), triangle.corners[0].point());
            if culls(pipeline.culling) && culls(Culling::Exact) {
                continue;
            }
            // Even a diagram needs the near plane: what is behind the eye would flip over.
            let corners =
                triangle.corners.map(|corner| Vertex::at(camera.matrix * corner.position));
            let in_front = clip::to_planes(corners.to_vec(), &PLANES[..1]);
            let project = |corner: &Vertex| Vertex::at(camera.to_screen(corner.position)).xy();
            outline(
                &in_front.iter().map(project).collect::<Vec<_>>(),
                culls(pipeline.culling),
                false,
            );
        }
    }
    sketch.outline(Rect::from_two_pos(paper.point(Vec2::ZERO), paper.point(size)), 1.0, ink::TEXT);
}

/// A card for each stage, with what leaves it. Those after the one that is shown have no count.
fn stages(sketch: &Sketch, cards: &[Rect; 5], shown: &str, comparison: &Comparison) {
    let Comparison { pipeline, scene, ours, .. } = comparison;
    let counts = &ours.counts;
    let cut = ours.pieces.iter().filter(|piece| piece.is_cut).count();
    let writes: u32 = ours.pixels.iter().map(|pixel| pixel.writes).sum();
    let clears = match pipeline.visibility {
        Visibility::Spans => 0,
        Visibility::NoClear => pipeline.frame / FRAMES_PER_CLEAR + 1,
        _ => pipeline.frame + 1,
    };
    let results = [
        (scene.len(), "triangles".to_owned()),
        (
            scene.len() - counts.culled,
            format!("{} removed\n{} wrongly", counts.culled, counts.lost),
        ),
        (ours.pieces.len(), format!("triangles\n{cut} from cuts")),
        (counts.fragments, format!("fragments\n{} overflows", counts.overflows)),
        (counts.shaded, format!("of {writes} writes\nclears so far: {clears}")),
    ];
    let mut is_reached = true;
    for ((name, (count, detail)), &card) in STAGES.into_iter().zip(results).zip(cards) {
        if name == shown {
            paper::card(sketch, card, ink::GOLD, name, &count.to_string(), &detail);
            sketch.outline(card, 1.5, ink::GOLD);
            is_reached = false;
        } else if is_reached {
            paper::card(sketch, card, ink::TEXT, name, &count.to_string(), &detail);
        } else {
            paper::card(sketch, card, ink::QUIET, name, "", "");
        }
    }
    for pair in cards.windows(2) {
        let middle = pair[0].center().lerp(pair[1].center(), 0.5);
        let half = 9.0 * (pair[1].center() - middle).normalized();
        sketch.arrow(middle - half, middle + half, 2.0, ink::QUIET);
    }
}

/// A card chooses its stage. A small picture is enlarged, or put back if it already is.
pub fn click(settings: &mut Settings, sheet: Sheet, mouse: Pos2) {
    let layout = Layout::new(sheet);
    let under_mouse = |rects: &[Rect]| rects.iter().position(|rect| rect.contains(mouse));
    let choose = |settings: &mut Settings, choice: &dyn AnyParam, value: &str| {
        settings.set_value(choice, index_of(choice, value) as f64)
    };
    if let Some(index) = under_mouse(&layout.stages) {
        choose(settings, &STAGE, STAGES[index]);
    }
    if let Some(index) = under_mouse(&layout.buffers) {
        let is_large = settings.chosen(&SHOW).name() == BUFFERS[index]
            && settings.chosen(&STAGE).name() == "shade";
        choose(settings, &SHOW, if is_large { "colour" } else { BUFFERS[index] });
        choose(settings, &STAGE, "shade");
    }
}
