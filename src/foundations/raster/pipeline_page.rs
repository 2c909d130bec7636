//! The page `pipeline`: our picture beside OpenGL's, the buffers behind it, and each stage's count.

use anyhow::Result;
use glam::Vec2;

use super::camera::Culling;
use super::clip::{self, PLANES};
use super::compare::Comparison;
use super::depth::{FRAMES_PER_CLEAR, Visibility};
use super::diagram::{self, Diagram, GAP, PageArea};
use super::params::{AGAINST, Against, SHOW, STAGE, Show, Stage};
use super::pipeline::Counts;
use super::vertex::Vertex;
use crate::lesson::sketch::{Align2, Pos2, Rect, Sketch, ink, vec2};
use crate::lesson::{Choice, Frame, Settings};

const STAGES: [Stage; 5] = [Stage::Tessellate, Stage::Cull, Stage::Clip, Stage::Scan, Stage::Shade];
/// The small pictures.
const BUFFERS: [Show; 4] = [Show::Depth, Show::Triangles, Show::Overdraw, Show::Difference];

pub struct Layout {
    pictures: [Rect; 2],
    pub buffers: [Rect; 4],
    pub stages: [Rect; 5],
}

impl Layout {
    /// The stages run down the right of a wide area, and along the bottom of a narrow one.
    pub fn new(area: PageArea) -> Self {
        let width = if area.is_wide() { area.width - 196.0 } else { 876.0 };
        let (large, small) = (0.75 * (width - GAP) / 2.0, 0.75 * (width - 3.0 * GAP) / 4.0);
        let top = if area.is_wide() { (706.0 - large - small) / 2.0 } else { 46.0 };
        let stages = match area.is_wide() {
            true => area.rect(width + 2.0 * GAP, 28.0, 160.0, 664.0),
            false => area.band(588.0, 118.0),
        };
        Self {
            pictures: diagram::split(area.rect(GAP, top, width, large), GAP),
            buffers: diagram::split(area.rect(GAP, top + large + 42.0, width, small), GAP),
            stages: diagram::split(stages, 24.0),
        }
    }
}

pub fn draw(frame: &Frame, area: PageArea, comparison: &Comparison) -> Result<()> {
    let (settings, layout) = (frame.settings, Layout::new(area));
    let (stage, [left, right]) = (settings.chosen(&STAGE), layout.pictures);
    let buffers = &comparison.buffers;
    let buffer = |show| match show {
        Show::Colour => &buffers.colour,
        Show::Depth => &buffers.distance,
        Show::Triangles => &buffers.triangles,
        Show::Overdraw => &buffers.overdraw,
        Show::Spans => &buffers.spans,
        Show::Difference => &buffers.difference,
    };
    match stage {
        Stage::Shade => frame.inset("ours", left, buffer(settings.chosen(&SHOW)))?,
        Stage::Scan => frame.inset("ours", left, &buffers.triangles)?,
        _ => {}
    }
    frame.inset("theirs", right, &buffers.reference)?;
    for (show, rect) in BUFFERS.into_iter().zip(layout.buffers) {
        frame.inset(show.name(), rect, buffer(show))?;
    }
    frame.sketch("figures", |sketch| {
        let caption = |rect: Rect, size: f32, text: &str| {
            let at = rect.left_top() - vec2(0.0, 6.0);
            sketch.text(at, Align2::LEFT_BOTTOM, size, ink::TEXT, text);
            sketch.outline(rect, 1.0, ink::FAINT);
        };
        if !matches!(stage, Stage::Shade | Stage::Scan) {
            wireframe(&sketch.clipped(left), left, comparison, stage == Stage::Clip);
        }
        let size = comparison.pipeline.camera.size;
        caption(left, 22.0, &format!("The CPU, {} × {} pixels", size.x, size.y));
        let is_against_opengl = settings.chosen(&AGAINST) == Against::Opengl;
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
    let diagram = Diagram::fitted(rect, size / 2.0, 1.2 * size);
    sketch.fill(rect, ink::GROUND);
    let outline =
        |corners: &[Vec2], is_wrongly_culled: bool, is_cut: bool| match (is_wrongly_culled, is_cut)
        {
            (true, _) => diagram.outline(sketch, corners, 1.0, ink::RED),
            (_, true) => diagram.outline(sketch, corners, 1.2, ink::GREEN),
            _ => diagram.outline(sketch, corners, 0.4, ink::BLUE),
        };
    if is_clipped {
        for piece in &ours.pieces {
            outline(
                &piece.corners.map(|corner| corner.xy()),
                piece.is_wrongly_culled,
                piece.is_cut,
            );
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
            let projected: Vec<Vec2> = in_front.iter().map(project).collect();
            outline(&projected, culls(pipeline.culling), false);
        }
    }
    let screen = Rect::from_two_pos(diagram.point(Vec2::ZERO), diagram.point(size));
    sketch.outline(screen, 1.0, ink::TEXT);
}

/// A card for each stage, with what leaves it. Those after the one that is shown have no count.
fn stages(sketch: &Sketch, cards: &[Rect; 5], shown: Stage, comparison: &Comparison) {
    let Comparison { pipeline, scene, ours, .. } = comparison;
    let Counts { culled, wrongly_culled, fragments, shaded, overflows } = ours.counts;
    let cut = ours.pieces.iter().filter(|piece| piece.is_cut).count();
    let writes: u32 = ours.pixels.iter().map(|pixel| pixel.writes).sum();
    let clears = match pipeline.visibility {
        Visibility::Spans => 0,
        Visibility::NoClear => pipeline.frame / FRAMES_PER_CLEAR + 1,
        _ => pipeline.frame + 1,
    };
    let results = [
        (scene.len(), "triangles".to_owned()),
        (scene.len() - culled, format!("{culled} removed\n{wrongly_culled} wrongly")),
        (ours.pieces.len(), format!("triangles\n{cut} from cuts")),
        (fragments, format!("fragments\n{overflows} overflows")),
        (shaded, format!("of {writes} writes\nclears so far: {clears}")),
    ];
    let mut is_reached = true;
    for ((stage, (count, detail)), &card) in STAGES.into_iter().zip(results).zip(cards) {
        if stage == shown {
            diagram::card(sketch, card, ink::GOLD, stage.name(), &count.to_string(), &detail);
            sketch.outline(card, 1.5, ink::GOLD);
            is_reached = false;
        } else if is_reached {
            diagram::card(sketch, card, ink::TEXT, stage.name(), &count.to_string(), &detail);
        } else {
            diagram::card(sketch, card, ink::QUIET, stage.name(), "", "");
        }
    }
    for pair in cards.windows(2) {
        let middle = pair[0].center().lerp(pair[1].center(), 0.5);
        let half = 9.0 * (pair[1].center() - middle).normalized();
        sketch.arrow(middle - half, middle + half, 2.0, ink::QUIET);
    }
}

/// A card chooses its stage. A small picture is enlarged, or put back if it already is.
pub fn click(settings: &mut Settings, area: PageArea, mouse: Pos2) {
    let layout = Layout::new(area);
    let under_mouse = |rects: &[Rect]| rects.iter().position(|rect| rect.contains(mouse));
    if let Some(index) = under_mouse(&layout.stages) {
        settings.set(&STAGE, STAGES[index]);
    }
    if let Some(show) = under_mouse(&layout.buffers).map(|index| BUFFERS[index]) {
        let is_large = settings.chosen(&SHOW) == show && settings.chosen(&STAGE) == Stage::Shade;
        settings.set(&SHOW, if is_large { Show::Colour } else { show });
        settings.set(&STAGE, Stage::Shade);
    }
}
