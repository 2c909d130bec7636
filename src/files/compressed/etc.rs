//! A small encoder of RGB ETC2, for drivers that read the format and cannot write it.
//!
//! A block of 4 × 4 texels takes 64 bits. It is cut in two halves, each with one colour and one
//! pair of steps, and every texel is its half's colour made lighter or darker by one of the steps.
//! ETC2 has three more kinds of block, which we do not write.

use glam::{IVec3, UVec2};
use rayon::prelude::*;

/// The format's eight pairs of a small and a large step in brightness.
const STEPS: [[i32; 2]; 8] =
    [[2, 8], [5, 17], [9, 29], [13, 42], [18, 60], [24, 80], [33, 106], [47, 183]];

/// The texels in each half, as numbers 4x + y: cut by a vertical line, or by a horizontal one.
const CUTS: [[[usize; 8]; 2]; 2] = [
    [[0, 1, 2, 3, 4, 5, 6, 7], [8, 9, 10, 11, 12, 13, 14, 15]],
    [[0, 1, 4, 5, 8, 9, 12, 13], [2, 3, 6, 7, 10, 11, 14, 15]],
];

type Block = [IVec3; 16];

/// Half a byte for each texel.
pub fn bytes_for(size: UVec2) -> usize {
    size.x as usize * size.y as usize / 2
}

/// Compresses rows of texels, whose sides are multiples of 4. Alpha is dropped.
pub fn encode(texels: &[[u8; 4]], size: UVec2) -> Vec<u8> {
    let width = size.x as usize;
    let row_of_blocks = |rows: &[[u8; 4]]| -> Vec<u8> {
        let block = |left: usize| -> Block {
            std::array::from_fn(|i| {
                let [r, g, b, _] = rows[i % 4 * width + left + i / 4];
                IVec3::new(r.into(), g.into(), b.into())
            })
        };
        (0..width).step_by(4).flat_map(|left| encode_block(&block(left)).to_be_bytes()).collect()
    };
    texels.par_chunks(4 * width).flat_map_iter(row_of_blocks).collect()
}

fn encode_block(block: &Block) -> u64 {
    encode_cut(block, 0).min(encode_cut(block, 1)).1
}

/// Returns the squared error, which ignores that decoding clamps, and the block's bits. Bit 32 is
/// the cut, and the two halves' numbers in `STEPS` start at bits 37 and 34.
fn encode_cut(block: &Block, cut: usize) -> (i32, u64) {
    let sums = CUTS[cut].map(|half| half.iter().map(|&i| block[i]).sum());
    let (mut bits, colours) = encode_colours(sums);
    let mut error = 0;
    bits |= (cut as u64) << 32;
    for ((half, colour), shift) in CUTS[cut].into_iter().zip(colours).zip([37, 34]) {
        let lighter = half.map(|i| (block[i] - colour).element_sum() / 3);
        let table = best_steps(&lighter);
        let [small, large] = STEPS[table];
        bits |= (table as u64) << shift;
        for (i, by) in half.into_iter().zip(lighter) {
            let (is_darker, is_large) = (by < 0, 2 * by.abs() > small + large);
            bits |= u64::from(is_darker) << (16 + i) | u64::from(is_large) << i;
            let step = if is_large { large } else { small };
            error += block[i].distance_squared(colour + if is_darker { -step } else { step });
        }
    }
    (error, bits)
}

/// From the sums of the halves' eight texels: the bits of their colours, and what those decode to.
fn encode_colours(sums: [IVec3; 2]) -> (u64, [IVec3; 2]) {
    let rounded = |most: i32| sums.map(|sum| (sum * most + 4 * 255) / (8 * 255));
    let placed = |rgb: IVec3| (rgb.x as u64) << 56 | (rgb.y as u64) << 48 | (rgb.z as u64) << 40;
    // Similar colours take 5 bits a channel and a 3-bit difference (bit 33), others 4 bits each.
    let [first, second] = rounded(31);
    let difference = second - first;
    if difference.min_element() >= -4 && difference.max_element() <= 3 {
        let bits = placed(first * 8 + (difference & 7)) | 1 << 33;
        return (bits, [first, second].map(|colour| colour * 8 + colour / 4));
    }
    let [first, second] = rounded(15);
    (placed(first * 16 + second), [first * 17, second * 17])
}

/// The pair of steps that misses these differences in brightness least.
fn best_steps(lighter: &[i32; 8]) -> usize {
    let error = |&table: &usize| -> i32 {
        let [small, large] = STEPS[table];
        lighter.iter().map(|by| (by.abs() - small).abs().min((by.abs() - large).abs()).pow(2)).sum()
    };
    (0..STEPS.len()).min_by_key(error).unwrap_or(0)
}
