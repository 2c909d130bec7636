//! The lesson's figures against each other. The tracer's own checks are in `src/tracer/tests/`.

use anyhow::{Context, Result};
use glam::{UVec2, Vec2, Vec3};

use super::inspect::{ChosenPixel, Trial, compare_accelerators};
use super::layout::Layout;
use super::params::TraceSettings;
use super::picture::Tracer;
use super::{PICK_X, PICK_Y, scene};
use crate::app::renderer::Renderer;
use crate::files::sources::Sources;
use crate::lesson::sketch::{self, Page, ink};
use crate::testing::{self, Capturer, Image, assert_near, bytes};
use crate::tracer::ray::{Ray, Span};
use crate::tracer::search::{Accelerator, TraceState};
use crate::tracer::whitted::RayKind;

/// The traced picture alone, in so many pixels.
const SIZE: UVec2 = UVec2::new(60, 40);

fn config(flags: &str) -> TraceSettings {
    TraceSettings::new(&testing::settings(&format!("-c raytrace {flags}")))
}

fn view(capturer: &mut Capturer, name: &str, flags: &str) -> Result<Image> {
    capturer.show(&format!(
        "-c raytrace --set page=picture --set antialiasing=none --view {name} {flags}"
    ))
}

fn total(image: &Image) -> f32 {
    image.pixels.iter().map(|pixel| pixel.x).sum()
}

/// The pixel that the lesson opens with.
fn chosen(flags: &str, size: UVec2) -> ChosenPixel {
    let pixel =
        (Vec2::new(PICK_X.opening as f32, PICK_Y.opening as f32) * size.as_vec2()).as_uvec2();
    ChosenPixel::new(&Tracer::new(config(flags), size), pixel)
}

#[test]
fn the_accelerators_change_the_cost_and_not_the_picture() -> Result<()> {
    let mut capturer = Capturer::floats(SIZE.x, SIZE.y);
    let expected = view(&mut capturer, "traced", "--set accelerator=none")?;
    let mut dearer = total(&view(&mut capturer, "cost", "--set accelerator=none")?);
    for accelerator in [
        "boxes",
        "grid --set mailboxes=off --set grid-size=8",
        "grid --set grid-size=8",
        "hierarchy",
    ] {
        let flags = format!("--set accelerator={accelerator}");
        assert_eq!(
            view(&mut capturer, "traced", &flags)?.differences(&expected, 1e-4),
            [],
            "{accelerator}"
        );
        let cost = total(&view(&mut capturer, "cost", &flags)?);
        assert!(cost < std::mem::replace(&mut dearer, cost), "{accelerator}");
    }
    assert_eq!(
        view(&mut capturer, "traced", "--set accelerator=octree")?.differences(&expected, 1e-4),
        []
    );
    Ok(())
}

#[test]
fn the_counters_count_every_ray_and_every_shape() -> Result<()> {
    let mut capturer = Capturer::floats(SIZE.x, SIZE.y);
    let bare = "--set depth=0 --set shadows=off --set accelerator=none";
    let shapes = scene::PARTS.len();
    assert!(view(&mut capturer, "cost", bare)?.pixels.iter().all(|pixel| pixel.x == shapes as f32));
    // Adaptive sampling that never subdivides costs one corner a pixel.
    for (sampling, rays) in [
        ("none", 1.0),
        ("jitter", 4.0),
        ("supersampling --set samples=3", 9.0),
        ("adaptive --set subdivisions=0", 1.0),
    ] {
        let counts = view(
            &mut capturer,
            "rays",
            &format!("{bare} --set accelerator=grid --set antialiasing={sampling}"),
        )?;
        assert!(counts.pixels.iter().all(|pixel| pixel.x == rays), "{sampling}");
    }
    let trials = compare_accelerators(config(bare));
    let is_brute_force = |trial: &&Trial| trial.accelerator == Accelerator::None;
    let brute_force = trials.iter().find(is_brute_force).context("no trial without one")?.counters;
    assert_eq!((brute_force.shapes, brute_force.boxes), (brute_force.rays * shapes as u64, 0));
    Ok(())
}

#[test]
fn with_no_epsilon_surfaces_shadow_themselves() -> Result<()> {
    let mut capturer = Capturer::floats(SIZE.x, SIZE.y);
    let clean = view(&mut capturer, "traced", "--set depth=0")?;
    let spotted = view(&mut capturer, "traced", "--set depth=0 --set epsilon=0")?;
    let spots = spotted.differences(&clean, 0.01);
    assert!(
        spots.len() > 100 && spots.iter().all(|&at| spotted.at(at).x < clean.at(at).x),
        "{}",
        spots.len()
    );
    Ok(())
}

#[test]
fn the_tree_and_the_magnifier_show_the_pictures_own_pixel() -> Result<()> {
    let (mut capturer, chosen) =
        (Capturer::floats(SIZE.x, SIZE.y), chosen("--set antialiasing=none", SIZE));
    assert_eq!(view(&mut capturer, "rays", "")?.at(chosen.pixel).x, chosen.tree.len() as f32);
    let traced = view(&mut capturer, "traced", "")?;
    assert_eq!((chosen.neighbours.len(), chosen.samples.len()), (45, 45));
    for &(offset, light) in &chosen.neighbours {
        assert_eq!(traced.at(chosen.pixel.wrapping_add_signed(offset)).truncate(), light);
    }
    // It is on the glass, and each later ray starts where an earlier one ended.
    for kind in [RayKind::Reflected, RayKind::Refracted, RayKind::Shadow] {
        assert!(chosen.tree.iter().any(|branch| branch.kind == kind), "{kind:?}");
    }
    for (k, branch) in chosen.tree.iter().enumerate().skip(1) {
        let mut ends =
            chosen.tree[..k].iter().filter_map(|parent| Some(parent.ray.at(parent.length?)));
        assert!(ends.any(|end| end == branch.ray.origin));
    }
    Ok(())
}

#[test]
fn the_model_is_the_scene_that_is_traced() {
    let world = config("").world();
    for (number, object) in scene::OBJECTS.iter().enumerate() {
        for triangle in object.mesh.iter().step_by(5) {
            let [a, b, c] = triangle.corners;
            let (middle, Some(normal)) = ((a + b + c) / 3.0, (b - a).cross(c - a).try_normalize())
            else {
                continue;
            };
            let (ray, mut near) = (Ray::new(middle - 0.02 * normal, normal), 0.0);
            let mut hits = std::iter::from_fn(|| {
                let hit = world.geometry.nearest(
                    &ray,
                    Span { near, far: 0.04 },
                    &mut TraceState::default(),
                )?;
                near = hit.t + 1e-6;
                Some(hit.part.object)
            });
            assert!(hits.any(|object| object == number), "object {number} at {middle}");
        }
    }
}

#[test]
fn a_click_chooses_a_pixel_whose_ray_opengl_draws_where_it_runs() -> Result<()> {
    let size = UVec2::new(900, 720);
    let mut shot = testing::shot(
        "-c raytrace --set resolution=10 --set msaa=1 --set boxes=none --set depth=0",
    );
    let mut renderer = Renderer::new(&testing::gl(), &Sources::shaders([]));
    renderer.render(&shot, size)?;
    let (page, layout) = (Page::new(size), Layout::new(&shot.settings, Page::new(size)));
    let (picture, tree) = layout.picture.zip(layout.tree).context("the overview has both")?;
    for point in [picture.lerp_inside([0.51, 0.74]), tree.center()] {
        let at = Vec2::new(point.x / 900.0, 1.0 - point.y / 720.0);
        let lesson = renderer.lesson_of(&shot.settings);
        lesson.context("no lesson")?.click(&mut shot.settings, at, size);
        assert_near(
            Vec2::new(shot.settings.real(&PICK_X), shot.settings.real(&PICK_Y)),
            [0.51, 0.26],
            1e-4,
        );
    }

    let image = Image::read(renderer.render(&shot, size)?.colour()?, 0)?;
    let chosen = ChosenPixel::new(
        &Tracer::new(TraceSettings::new(&shot.settings), UVec2::new(54, 36)),
        UVec2::new(27, 9),
    );
    let before_the_hit: Vec3 =
        chosen.ray.at(chosen.tree[0].length.context("the ray hits nothing")? - 0.4).as_vec3();
    let viewpoint = shot.settings.viewpoint(page.region(tree).size);
    let point =
        sketch::project(&viewpoint, tree, before_the_hit).context("the ray is behind the eye")?;
    assert_eq!(
        bytes(image.at(UVec2::new(point.x as u32, (720.0 - point.y) as u32))),
        ink::TEXT.to_array()[..3]
    );
    Ok(())
}
