//! Section 21.5.2: bricks on the teapot's upper body, with or without parallax. See `bricks.glsl`.

use std::ops::Range;
use std::sync::{Arc, LazyLock};

use anyhow::Result;
use glam::DVec2;

use crate::geometry::patches::{Layout, Patches};
use crate::geometry::teapot::teapot;
use crate::lesson::{Frame, Param, Settings, Setup, Supplement, choice};
use crate::scene::{Object, Shading, Shape, TEAPOT, stand_in};
use crate::tracer::truth::{Body, Paint, Relief, Truth};

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&BRICKS, &HEIGHT],
    lesson: |settings| (settings.chosen(&BRICKS) != BrickMode::Off).then_some(super::create),
    ..Supplement::BLANK
};

choice! { pub enum BrickMode { Off = "off", Plain = "plain", Parallax = "parallax" } }

pub static BRICKS: Param<BrickMode> = Param::choice("bricks", BrickMode::Off).help(
    "Bricks on the upper body in place of bumps; with parallax they begin to hide their joints",
);
pub static HEIGHT: Param<f64> = Param::real("brick-height", [-0.02, 0.02], -0.003).help(
    "The bricks' height: on the teapot, negative values raise them and positive ones sink them",
);

/// The teapot's patches that have bricks. A user's model has them all over.
const WALL: Range<usize> = 4..8;

/// Comes after `Bumps` among the shadings, and overrules it.
pub struct Bricks;

impl Shading for Bricks {
    fn prepare(&self, frame: &Frame, setup: &mut Setup, object: &Object) -> Result<()> {
        let settings = frame.settings;
        // `bricks.glsl` gives these two more values to `NormalSource`, where 0 is smooth.
        let source = match settings.chosen(&BRICKS) {
            BrickMode::Off => return Ok(()),
            _ if object.index != TEAPOT => 0,
            BrickMode::Plain => 5,
            BrickMode::Parallax => 6,
        };
        mark_wall(settings, setup);
        setup.substitute("ch21_bump/bump.glsl", "ch21_bump/bricks.glsl");
        setup.switch("NormalSource", source).uniform("BrickHeight", settings.real(&HEIGHT));
        Ok(())
    }
}

/// Lets the fragment shader tell the wall from the other patches.
pub fn mark_wall(settings: &Settings, setup: &mut Setup) {
    let wall = stand_in(settings).map_or(WALL, |_| 0..i32::MAX as usize);
    setup.substitute("ch19_textures/coordinates.glsl", "ch21_bump/bricks_patches.glsl");
    setup.uniform("WallStart", wall.start as i32).uniform("WallEnd", wall.end as i32);
}

/// The bricks for the ray tracer, without parallax.
pub fn relief(settings: &Settings) -> Option<Relief> {
    if settings.chosen(&BRICKS) == BrickMode::Off {
        return None;
    }
    let height = settings.value(&HEIGHT);
    Some(Arc::new(move |uv| height * profile(uv)))
}

/// If there is a relief, the ray tracer's wall gets it, and all else becomes smooth.
pub fn cover_wall(settings: &Settings, mut truth: Truth, relief: Option<Relief>) -> Truth {
    if relief.is_none() {
        return truth;
    }
    truth.bodies.iter_mut().for_each(|body| body.relief = None);
    let pot = &mut truth.bodies[TEAPOT];
    if stand_in(settings).is_some() {
        pot.relief = relief;
        return truth;
    }
    // A relief covers a whole body, so the wall becomes a body of its own, with the pictures.
    static PARTS: LazyLock<[Shape; 2]> = LazyLock::new(|| [true, false].map(part_of_teapot));
    let renumbered = |paint: Paint| -> Paint { Arc::new(move |k, uv| paint(WALL.start + k, uv)) };
    let paint = pot.paint.take().map(renumbered);
    let wall = Body { shape: PARTS[0].clone(), paint, relief, ..pot.clone() };
    pot.shape = PARTS[1].clone();
    truth.bodies.push(wall);
    truth
}

/// The share of its full height that the wall has at a point of a patch.
pub(super) fn profile(uv: DVec2) -> f64 {
    let (courses, along) = (10.0 * uv.x, 5.0 * uv.y);
    let staggered = along + courses.floor() / 2.0;
    let to_joint = |x: f64| (x - x.round()).abs();
    (to_joint(staggered).min(to_joint(courses) / 2.0) / 0.05).min(1.0).powi(2)
}

fn part_of_teapot(is_wall: bool) -> Shape {
    let whole = teapot();
    let net = |k: usize| (0..16).map(move |point| (k, point / 4, point % 4));
    let chosen = (0..whole.count()).filter(|k| WALL.contains(k) == is_wall);
    let indices = chosen.flat_map(net).map(|(k, i, j)| whole.offset(k, i, j) as u32 / 3).collect();
    let part = Patches::new([3, 3], 3, whole.coordinates().to_vec(), Layout::Indexed(indices));
    Shape::from([part.expect("the nets are the teapot's")])
}
