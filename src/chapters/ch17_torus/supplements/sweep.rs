//! Swept surfaces (17.5.2): the teapot's handle and spout, made by moving a section along a guide.
//!
//! The section (x(v), y(v)) travels along the guide g(u) with axes that change on the way:
//! p(u, v) = g(u) + w₁(u)·x(v) + w₂(u)·y(v). The control points follow the same formula.

use std::sync::LazyLock;

use glam::{Vec2, Vec3, vec2, vec3};

use crate::geometry::patches::{Grid, Layout, Patches};
use crate::geometry::teapot::teapot;
use crate::lesson::{Param, Settings, Supplement};
use crate::scene::{Object, Shape};

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&SWEEP],
    lesson: |settings| settings.on(&SWEEP).then_some(super::create),
    ..Supplement::BLANK
};

static SWEEP: Param<bool> = Param::switch("sweep", false)
    .help("Make the teapot's handle and spout by moving an oval along the red guide curves");

/// Two cubics that make a closed oval, which touches the guide at (0, 0).
const SECTION: [[f32; 2]; 7] =
    [[0.0, 0.0], [0.0, -1.0], [1.0, -1.0], [1.0, 0.0], [1.0, 1.0], [0.0, 1.0], [0.0, 0.0]];

/// One control point each of g, w₁ and w₂.
#[derive(Clone, Copy)]
struct Station {
    guide: Vec3,
    axes: [Vec3; 2],
}

/// Two cubics, end to end.
type Path = [Station; 7];

/// The guide and the first axis lie in the plane y = 0, and the second axis points along y.
const fn station(guide: Vec2, first: Vec2, second: f32) -> Station {
    let axes = [vec3(first.x, 0.0, first.y), vec3(0.0, second, 0.0)];
    Station { guide: vec3(guide.x, 0.0, guide.y), axes }
}

const HANDLE: Path = [
    station(vec2(-1.6, 2.025), vec2(0.1, 0.225), 0.3),
    station(vec2(-2.3, 2.025), vec2(-0.2, 0.225), 0.3),
    station(vec2(-2.7, 2.025), vec2(-0.3, 0.225), 0.3),
    station(vec2(-2.7, 1.8), vec2(-0.3, 0.0), 0.3),
    station(vec2(-2.7, 1.575), vec2(-0.3, -0.225), 0.3),
    station(vec2(-2.5, 1.125), vec2(-0.15, -0.1875), 0.3),
    station(vec2(-2.0, 0.9), vec2(0.1, -0.3), 0.3),
];

const SPOUT: Path = [
    station(vec2(1.7, 1.425), vec2(0.0, -0.825), 0.66),
    station(vec2(2.6, 1.425), vec2(0.5, -0.6), 0.66),
    station(vec2(2.3, 2.1), vec2(0.1, -0.075), 0.25),
    station(vec2(2.7, 2.4), vec2(0.6, 0.0), 0.25),
    station(vec2(2.8, 2.475), vec2(0.725, 0.01875), 0.25),
    station(vec2(2.9, 2.475), vec2(0.55, 0.0375), 0.15),
    station(vec2(2.8, 2.4), vec2(0.4, 0.0), 0.15),
];

/// The pot without its handle and spout, those two swept, and their guides.
pub fn objects(settings: &Settings, teapot: &Object) -> Option<[Object; 3]> {
    static POT: LazyLock<Shape> = LazyLock::new(|| Shape::from([bare_pot()]));
    static SWEPT: LazyLock<Shape> = LazyLock::new(|| Shape::from([HANDLE, SPOUT].map(sweep)));
    static GUIDES: LazyLock<Shape> =
        LazyLock::new(|| Shape::from([HANDLE, SPOUT].map(wire).map(sweep)));
    let part = |name, shape, colour| Object::new(name, shape, teapot.matrix, colour);
    (settings.on(&SWEEP) && settings.assets.model().is_none()).then(|| {
        [
            part("pot", &POT, teapot.colour),
            part("swept", &SWEPT, vec3(1.0, 0.8, 0.35)),
            Object { is_scenery: true, ..part("guides", &GUIDES, vec3(1.0, 0.03, 0.03)) },
        ]
    })
}

/// 2 × 2 bicubic patches, cut from one grid of points.
fn sweep(path: Path) -> Patches {
    let ring = |Station { guide, axes }| SECTION.map(|[x, y]| guide + axes[0] * x + axes[1] * y);
    let coordinates = path.into_iter().flat_map(ring).flat_map(|point| point.to_array()).collect();
    let (stride_u, stride_v) = (3 * SECTION.len(), 3);
    let grid =
        Grid { np: 2, nq: 2, stride_p: 3 * stride_u, stride_q: 3 * stride_v, stride_u, stride_v };
    Patches::new([3, 3], 3, coordinates, Layout::Strided(grid)).expect("the grid is 7 × 7")
}

/// A curve has no thickness to be seen by, so a guide is shown as one more sweep: a thin wire.
fn wire(path: Path) -> Path {
    const THICKNESS: f32 = 0.08;
    std::array::from_fn(|i| {
        let along = path[(i + 1).min(path.len() - 1)].guide - path[i.saturating_sub(1)].guide;
        let across = THICKNESS * along.cross(Vec3::Y).normalize();
        // The section is 1 long and 1.5 wide.
        Station { guide: path[i].guide - across / 2.0, axes: [across, THICKNESS / 1.5 * Vec3::Y] }
    })
}

/// The teapot without patches 12 to 19.
fn bare_pot() -> Patches {
    let whole = teapot();
    let Layout::Indexed(mut indices) = whole.layout().clone() else {
        unreachable!("the teapot's patches list their points");
    };
    indices.drain(12 * whole.points_per_patch()..20 * whole.points_per_patch());
    Patches::new([3, 3], 3, whole.coordinates().to_vec(), Layout::Indexed(indices))
        .expect("whole patches are left")
}
