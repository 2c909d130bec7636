//! The mathematics of the plane in homogeneous coordinates, with no drawing.
//!
//! A point is a triple (x, y, w). A line is a triple too: (a, b, c) holds the points for which
//! ax + by + cw = 0, that is, those whose dot product with it is zero.

use glam::{Mat3, Vec2, Vec3};

/// What a triple (x, y, w) stands for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Meaning {
    /// The place (x/w, y/w).
    Place(Vec2),
    /// With w = 0, the point at infinity along this unit vector, or along its opposite.
    Direction(Vec2),
    /// (0, 0, 0) picks out no line through the origin, and so is no point at all.
    Nothing,
}

/// The divide by w, which first looks whether it can be done.
pub fn meaning(point: Vec3) -> Meaning {
    // All multiples mean the same, so w is small only in comparison with x and y.
    let largest = point.abs().max_element();
    if largest == 0.0 {
        Meaning::Nothing
    } else if (point.z / largest).abs() < 1e-6 {
        Meaning::Direction((point.truncate() / largest).normalize())
    } else {
        Meaning::Place(point.truncate() / point.z)
    }
}

/// Where two lines meet. The cross product is perpendicular to both, so it lies on both.
pub fn meet(l: Vec3, m: Vec3) -> Vec3 {
    l.cross(m)
}

/// The point of a line that has this y, with w = 1. The line must not run along x.
pub fn point_at(line: Vec3, y: f32) -> Vec3 {
    Vec3::new(-(line.y * y + line.z) / line.x, y, 1.0)
}

/// How far from the plane's origin the camera of [`perspective`] stands.
pub const DISTANCE: f32 = 5.0;

/// From the plane to the picture of a camera that looks at its origin, `tilt` radians from straight
/// down. The last row makes w the point's depth, as a share of the origin's depth.
pub fn perspective(tilt: f32) -> Mat3 {
    let rows = [[1.0, 0.0, 0.0], [0.0, tilt.cos(), 0.0], [0.0, tilt.sin() / DISTANCE, 1.0]];
    Mat3::from_cols_array_2d(&rows).transpose()
}

/// The area of a triangle whose corners have w = 1. It is negative if they run clockwise.
pub fn area([a, b, c]: [Vec3; 3]) -> f32 {
    Mat3::from_cols(a, b, c).determinant() / 2.0
}

/// The three triangles that arise when `p` takes the place of each corner in turn.
pub fn parts([a, b, c]: [Vec3; 3], p: Vec3) -> [[Vec3; 3]; 3] {
    [[p, b, c], [a, p, c], [a, b, p]]
}

/// The barycentric coordinates of `p`: each part's share of the area. A flat triangle gives none.
pub fn weights(corners: [Vec3; 3], p: Vec3) -> Option<Vec3> {
    let whole = area(corners);
    (whole.abs() > 1e-5).then(|| Vec3::from(parts(corners, p).map(area)) / whole)
}
