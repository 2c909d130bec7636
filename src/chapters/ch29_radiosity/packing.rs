//! Packs rectangles into one, by stacking the two smallest until only one is left.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use glam::{UVec2, Vec2Swizzles};

/// Where a rectangle went.
#[derive(Clone, Copy, Default)]
pub struct Place {
    pub corner: UVec2,
    /// Whether its width and height have changed places.
    pub is_transposed: bool,
}

/// The size of the whole, and each rectangle's place in it.
pub fn pack(rectangles: &[UVec2]) -> (UVec2, Vec<Place>) {
    // The nodes of a tree, leaves first. A node lies on its longer side when it is stacked.
    let mut sizes = rectangles.to_vec();
    let mut stacks = Vec::new();
    let lying = |size: UVec2, node: usize| Reverse((size.max_element(), size.min_element(), node));
    let mut heap: BinaryHeap<_> = sizes.iter().zip(0..).map(|(&size, i)| lying(size, i)).collect();
    let mut whole = UVec2::ZERO;
    while let Some(Reverse((width, height, lower))) = heap.pop() {
        whole = UVec2::new(width, height);
        let Some(Reverse((upper_width, upper_height, upper))) = heap.pop() else { break };
        let size = UVec2::new(upper_width, height + upper_height);
        heap.push(lying(size, sizes.len()));
        sizes.push(size);
        stacks.push((lower, upper, height));
    }

    // A stack comes after its two parts in `sizes`, so going backwards walks down the tree.
    let mut places = vec![Place::default(); sizes.len()];
    for node in (0..sizes.len()).rev() {
        places[node].is_transposed ^= sizes[node].y > sizes[node].x;
        if let Some(stack) = node.checked_sub(rectangles.len()) {
            let (place, (lower, upper, height)) = (places[node], stacks[stack]);
            let step = UVec2::new(0, height);
            let corner = place.corner + if place.is_transposed { step.yx() } else { step };
            (places[lower], places[upper]) = (place, Place { corner, ..place });
        }
    }
    places.truncate(rectangles.len());
    (whole, places)
}
