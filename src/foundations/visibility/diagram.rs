//! A tree drawn as a tree, with negative children to the left.

use super::paint::PLATE;
use super::partition::Partition;
use super::polygon::{NEGATIVE, POSITIVE};
use super::tree::Node;
use crate::lesson::sketch::{Align2, Pos2, Rect, Sketch, ink, vec2};

/// Nodes that are not `lit` are grey.
pub fn draw(sketch: &Sketch, rect: Rect, partition: &Partition, lit: &[usize]) {
    let Partition { tree, inks, names, .. } = partition;
    sketch.fill(rect, PLATE);
    let inner = rect.shrink(10.0);
    sketch.text(inner.left_bottom(), Align2::LEFT_BOTTOM, 14.0, ink::QUIET, "← negative");
    sketch.text(inner.right_bottom(), Align2::RIGHT_BOTTOM, 14.0, ink::QUIET, "positive →");

    let area = rect.shrink2(vec2(14.0, 20.0)).with_max_y(rect.bottom() - 42.0);
    let step = area.size() / vec2(tree.nodes.len() as f32, (tree.depth().max(4) - 1) as f32);
    let place = |(column, node): (usize, &Node)| {
        area.min + step * vec2(column as f32 + 0.5, node.depth as f32 - 1.0)
    };
    let places: Vec<Pos2> = columns(&tree.nodes).into_iter().zip(&tree.nodes).map(place).collect();
    let mut is_lit = vec![false; tree.nodes.len()];
    lit.iter().for_each(|&index| is_lit[index] = true);

    for (node, &place) in tree.nodes.iter().zip(&places) {
        for &child in node.children.iter().flatten() {
            let ink = if is_lit[child] { ink::QUIET } else { ink::FAINT };
            sketch.line([place, places[child]], 1.2, ink);
        }
    }
    // Neighbours are at least a column and a level apart.
    let radius = match names.is_empty() {
        true => (0.3 * step.length()).clamp(1.5, 9.0),
        false => (0.5 * step.length()).min(13.0),
    };
    for (index, node) in tree.nodes.iter().enumerate() {
        let splitter = node.pieces.start;
        let (fill, letters) =
            if is_lit[index] { (inks[splitter], PLATE) } else { (ink::FAINT, ink::QUIET) };
        sketch.dot(places[index], radius, fill);
        if let Some(name) = names.get(splitter) {
            let text = format!("{name}{}", if node.pieces.len() > 1 { "+" } else { "" });
            sketch.text(places[index], Align2::CENTER_CENTER, radius + 1.0, letters, text);
        }
    }
}

/// Each node's place from the left: after its negative subtree and before its positive one.
fn columns(nodes: &[Node]) -> Vec<usize> {
    let mut sizes = vec![1; nodes.len()];
    for (index, node) in nodes.iter().enumerate().rev() {
        sizes[index] += node.children.iter().flatten().map(|&child| sizes[child]).sum::<usize>();
    }
    // An entry is its subtree's first column until the node's turn comes.
    let mut columns = vec![0; nodes.len()];
    for (index, node) in nodes.iter().enumerate() {
        if let Some(child) = node.children[NEGATIVE] {
            columns[child] = columns[index];
            columns[index] += sizes[child];
        }
        if let Some(child) = node.children[POSITIVE] {
            columns[child] = columns[index] + 1;
        }
    }
    columns
}
