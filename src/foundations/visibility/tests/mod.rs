//! Answers worked out by hand, and both methods held against what OpenGL draws.

mod bounds;
mod mouse;
mod pages;
mod trees;

#[track_caller]
fn assert_close(found: f64, expected: f64) {
    assert!((found - expected).abs() < 1e-9, "found {found}, expected {expected}");
}
