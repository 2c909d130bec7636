//! Randomness that is the same in every run.

/// A number from 0 to 1 that looks random, and is always the same for the same two.
pub fn hash(a: u32, b: u32) -> f32 {
    let mixed = a.wrapping_mul(0x9e37_79b1) ^ b.wrapping_add(1).wrapping_mul(0x85eb_ca6b);
    let mixed = (mixed ^ (mixed >> 15)).wrapping_mul(0x2c1b_3c6d);
    let mixed = (mixed ^ (mixed >> 12)).wrapping_mul(0x297a_2d39);
    (mixed >> 8) as f32 / (1 << 24) as f32
}
