//! The page round the picture: the old program as C, and below it what takes its place.

use super::machine::{Answer, Command, Machine};
use super::scenes::Scene;
use crate::gl::legacy::{Call, Routine};
use crate::lesson::sketch::{Align2, Page, Pos2, Rect, Sketch, ink, pos2, vec2};

const SHADERS: [&str; 6] = [
    include_str!("../../../glsl/classic/alpha.glsl"),
    include_str!("../../../glsl/classic/lighting.glsl"),
    include_str!("../../../glsl/classic/fog.glsl"),
    include_str!("../../../glsl/classic/fixed.vert"),
    include_str!("../../../glsl/classic/fixed.frag"),
    include_str!("../../../glsl/classic/pixels.frag"),
];

/// The width of a character of code and the height of its line, for a size of 1.
const ADVANCE: f32 = 0.604;
const LEADING: f32 = 1.27;
/// The room for a heading over code.
const HEADING: f32 = 28.0;
/// The most lines of core calls that are listed.
const MOST_DRAWS: usize = 14;

/// Where the old program's window is. It grows when the page has room to spare.
pub fn window(page: Page) -> Rect {
    let side = if page.rect.width() < 1100.0 { 480.0 } else { 540.0 };
    let margin = ((page.rect.size() - vec2(1240.0, 720.0)) / 2.0).max(vec2(0.0, 0.0));
    Rect::from_min_size(pos2(14.0, 54.0) + margin.round(), vec2(side, side))
}

/// Insets stand along the window's top, from the right.
pub fn inset(page: Page, place: usize) -> Rect {
    let window = window(page);
    let side = (0.25 * window.width()).round();
    let corner = window.right_top() + vec2(-(side + 6.0) * (place + 1) as f32, 6.0);
    Rect::from_min_size(corner, vec2(side, side))
}

/// The text of a shader's function.
pub fn excerpt(function: &str) -> Vec<String> {
    let is_head = |line: &str| !line.starts_with(' ') && line.contains(&format!(" {function}("));
    let lines = SHADERS.iter().flat_map(|shader| shader.lines()).skip_while(|line| !is_head(line));
    lines.take_while(|&line| line != "}").chain(["}"]).map(str::to_owned).collect()
}

/// A query is followed by its answer. The answers to those inside a routine are skipped.
fn statements(calls: &[Call], answers: &mut std::slice::Iter<Answer>) -> Vec<String> {
    let statement = |call: &Call| match call {
        Routine(name, calls) if name.is_empty() => statements(calls, answers),
        Routine(_, calls) => {
            skip_answers(calls, answers);
            vec![call.to_string()]
        }
        _ => match call.is_query().then(|| answers.next()).flatten() {
            Some(answer) => vec![format!("{call} // {answer}")],
            None => vec![call.to_string()],
        },
    };
    calls.iter().flat_map(statement).collect()
}

fn skip_answers(calls: &[Call], answers: &mut std::slice::Iter<Answer>) {
    for call in calls {
        match call {
            Routine(_, calls) => skip_answers(calls, answers),
            _ if call.is_query() => _ = answers.next(),
            _ => {}
        }
    }
}

fn core_calls(machine: &Machine) -> Vec<String> {
    let statement = |command: &Command| match command {
        Command::Forward(call) => Some(call.to_string()),
        Command::Draw(_, batch) => {
            Some(format!("glDrawArrays({}, 0, {});", batch.mode, batch.vertices.len()))
        }
        Command::ChooseBuffers(drawn, _) => {
            let names: Vec<String> =
                drawn.iter().map(|buffer| buffer.attachment().to_string()).collect();
            Some(format!("glDrawBuffers({}, {{{}}});", names.len(), names.join(", ")))
        }
        Command::Read(at, _) => Some(format!("glReadnPixels({}, {}, ...);", at.x, at.y)),
        _ => None,
    };
    let all: Vec<String> = machine.commands.iter().filter_map(statement).collect();
    let run = |same: &[String]| match same.len() {
        count if count > 1 && same[0].starts_with("glDrawArrays") => {
            format!("{} // {count} times", same[0])
        }
        _ => same[0].clone(),
    };
    all.chunk_by(|a, b| a == b).map(run).collect()
}

/// Where to break a long statement: before its comment or its body, or else as late as can be.
fn break_in(text: &str, columns: usize) -> Option<usize> {
    let natural = text.find(" //").or(text.find(") ").map(|at| at + 1));
    natural.filter(|&at| at <= columns).or(text.get(..columns)?.rfind([' ', '|']))
}

/// Breaks long statements, and lets short ones share a line if there are more than `rows`.
fn fitted(statements: &[String], columns: usize, rows: usize) -> Vec<String> {
    let needed: usize = statements.iter().map(|text| text.len().div_ceil(columns)).sum();
    let mut surplus = needed.saturating_sub(rows);
    let mut lines: Vec<String> = Vec::new();
    for text in statements {
        let cut = (text.len() > columns).then(|| break_in(text, columns)).flatten();
        let has_room = |last: &str| !last.contains("//") && last.len() + text.len() < columns;
        match (lines.last_mut(), cut) {
            (Some(last), _) if surplus > 0 && has_room(last) => {
                *last += &format!(" {text}");
                surplus -= 1;
            }
            (_, Some(cut)) => {
                lines.extend([text[..cut].to_owned(), format!("   {}", &text[cut..])])
            }
            _ => lines.push(text.clone()),
        }
    }
    lines
}

fn shortened(mut lines: Vec<String>, rows: usize) -> Vec<String> {
    if lines.len() > rows {
        lines.truncate(rows - 1);
        lines.push("...".into());
    }
    lines
}

/// Both programs beside the window, in the largest type at which they fit.
pub fn programs(
    sketch: &Sketch,
    page: Page,
    scene: &Scene,
    calls: &[Call],
    machine: &Machine,
    answers: &[Answer],
) {
    let window = window(page);
    let mut at = window.right_top() + vec2(14.0, -34.0);
    let room = vec2((page.rect.right() - at.x - 8.0).min(660.0), 690.0 - 2.5 * HEADING);
    let old = statements(calls, &mut answers.iter());
    let new = scene.function.map_or_else(|| core_calls(machine), excerpt);
    let measure =
        |size: f32| ((room.x / (ADVANCE * size)) as usize, (room.y / (LEADING * size)) as usize);
    // A size fits if lines have 42 characters or more, and at most three old calls need breaking.
    let fits = |&size: &f32| {
        let (columns, rows) = measure(size);
        let long = |lines: &[String]| lines.iter().filter(|line| line.len() > columns).count();
        // A shader's lines are never broken, and only a few of the others.
        let is_whole = scene.function.is_none() || long(&new) == 0;
        is_whole
            && columns >= 42
            && long(&old) <= 3
            && old.len() + long(&old) + (new.len() + long(&new)).min(MOST_DRAWS) <= rows
    };
    let size =
        [18.0, 17.0, 16.0, 15.0, 14.0, 13.0, 12.5, 12.0].into_iter().find(fits).unwrap_or(11.5);
    let (columns, rows) = measure(size);
    let new = match scene.function {
        Some(_) => new,
        None => shortened(fitted(&new, columns, usize::MAX), MOST_DRAWS),
    };
    let old = shortened(fitted(&old, columns, rows - new.len()), rows - new.len());
    for (heading, colour, lines) in
        [("OpenGL 1.x", ink::GOLD, old), ("OpenGL 4.5 core", ink::BLUE, new)]
    {
        sketch.text(at, Align2::LEFT_TOP, 19.0, colour, heading);
        at.y += HEADING;
        for line in lines {
            let (code, comment) = line.split_at(line.find("//").unwrap_or(line.len()));
            let end = sketch.code(at, Align2::LEFT_TOP, size, ink::TEXT, code).right_top();
            sketch.code(end, Align2::LEFT_TOP, size, ink::GREEN, comment);
            at.y += LEADING * size;
        }
        at.y += HEADING / 2.0;
    }
}

/// The title, the words on the picture, and the formula and the prose under it.
pub fn captions(sketch: &Sketch, page: Page, scene: &Scene, machine: &Machine) {
    let window = window(page);
    let title_at = window.left_top() - vec2(0.0, 12.0);
    sketch.text(title_at, Align2::LEFT_BOTTOM, 26.0, ink::TEXT, scene.title);
    sketch.outline(window.expand(1.0), 1.0, ink::FAINT);
    for &(x, y, words) in scene.labels {
        let at = window.lerp_inside(vec2(x, 1.0 - y));
        let size = window.width() / 35.0;
        for (row, line) in words.lines().enumerate() {
            let down = row as f32 - (words.lines().count() - 1) as f32 / 2.0;
            let at = at + vec2(0.0, 1.2 * size * down);
            sketch.text(at, Align2::CENTER_CENTER, size, ink::TEXT, line);
        }
    }
    for (place, &(name, ..)) in scene.insets.iter().enumerate() {
        let rect = inset(page, place);
        sketch.outline(rect, 1.0, ink::QUIET);
        sketch.label(rect.center_bottom(), Align2::CENTER_CENTER, ink::TEXT, name);
    }
    if machine.selection.hits() > 0 {
        let hit = |(depth, names): (u32, &[u32])| {
            format!("{names:?} at z = {:.2}", f64::from(depth) / f64::from(u32::MAX))
        };
        let hits: Vec<String> = machine.selection.picked().into_iter().take(3).map(hit).collect();
        let at = window.left_bottom() + vec2(12.0, -8.0);
        sketch.label(at, Align2::LEFT_BOTTOM, ink::GREEN, format!("hits: {}", hits.join(", ")));
    }

    let below = |rect: Rect| -> Pos2 { rect.left_bottom() + vec2(0.0, 12.0) };
    let rule =
        sketch.code(below(window), Align2::LEFT_TOP, window.width() / 35.5, ink::GOLD, scene.rule);
    let font = egui::FontId::proportional(if window.width() > 500.0 { 17.0 } else { 20.0 });
    let prose = sketch.painter.layout(scene.modern.into(), font, ink::TEXT, window.width());
    sketch.painter.galley(below(rule), prose, ink::TEXT);
}
