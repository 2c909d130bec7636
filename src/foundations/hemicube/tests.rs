//! Checks with known answers.

use std::f64::consts::PI;
use std::sync::Arc;
use std::time::Duration;

use glam::{DVec2, DVec3, Vec3, dvec2, dvec3};

use super::display::Shading;
use super::factors::{integrated, sparse, through_disc, to_polygon};
use super::mesh::Mesh;
use super::refine::Solution;
use super::scene::{Element, Face, Material, Scene, TangentFrame, centres};
use super::solver::{System, factor};
use super::test_box::{solve, solve_box, walls};
use super::*;
use crate::app::renderer::{self, Renderer};
use crate::files::sources::Sources;
use crate::lesson::Choice;
use crate::testing::*;

const FLOOR: usize = 4;
const CEILING: usize = 5;
const OPPOSITE: f64 = 0.199825;
const ADJACENT: f64 = 0.200044;

const SMALL: &str = "-c hemicube --set msaa=1 --set patches=4 --set depth=2 --set resolution=16 \
                     --set lamp-rays=8 --set split-step=0.15";

#[track_caller]
fn close(found: f64, expected: f64, tolerance: f64) {
    assert!((found - expected).abs() <= tolerance, "found {found}, expected {expected}");
}

fn unit_cube(n: u32) -> Scene {
    Scene::new(walls(DVec3::ZERO, DVec3::ONE, n))
}

fn on_floor(at: DVec2) -> TangentFrame {
    TangentFrame::new(at.extend(0.0), DVec3::Z, 0.0)
}

fn grey(reflectance: f64, emission: f64) -> Material {
    Material { reflectance: DVec3::splat(reflectance), emission: DVec3::splat(emission) }
}

fn glowing_ceiling() -> Vec<Material> {
    (0..6).map(|wall| grey(0.5, f64::from(wall == CEILING))).collect()
}

/// The closed form from an element's centre to each patch of a scene in which nothing is hidden.
fn exact_row(scene: &Scene, element: Element) -> Vec<f64> {
    let site = TangentFrame::new(
        element.point(scene, DVec2::splat(0.5)),
        scene.faces[element.face].normal,
        0.0,
    );
    let to = |patch: &Element| {
        let corners =
            [DVec2::ZERO, DVec2::X, DVec2::ONE, DVec2::Y].map(|uv| patch.point(scene, uv));
        if patch.face == element.face { 0.0 } else { to_polygon(&site, &corners) }
    };
    scene.patches.iter().map(to).collect()
}

/// The red channel by Gauss-Jordan elimination. A dominant diagonal needs no pivoting.
fn eliminate(system: &System) -> Vec<f64> {
    let n = system.rows.len();
    let equation = |i: usize| {
        let Material { reflectance, emission } = system.materials[i];
        let left = (0..n).map(|j| f64::from(i == j) - reflectance.x * factor(&system.rows[i], j));
        left.chain([emission.x]).collect::<Vec<f64>>()
    };
    let mut matrix: Vec<Vec<f64>> = (0..n).map(equation).collect();
    for k in 0..n {
        let pivot: Vec<f64> = matrix[k].iter().map(|a| a / matrix[k][k]).collect();
        for row in &mut matrix {
            let times = row[k];
            row.iter_mut().zip(&pivot).for_each(|(a, p)| *a -= times * p);
        }
        matrix[k] = pivot;
    }
    matrix.iter().map(|row| row[n]).collect()
}

#[test]
fn the_raw_weights_sum_to_a_little_over_one() {
    for (n, total) in [(20, 1.001357), (50, 1.000217), (100, 1.000054)] {
        let cube = Hemicube::new(n);
        close(cube.total, total, 1e-6);
        assert_eq!(cube.weights.iter().filter(|&&weight| weight > 0.0).count(), 3 * n * n);
    }
    let cube = Hemicube::new(400);
    let band = |from: usize, to: usize| -> f64 {
        cube.weights.chunks(800).skip(200).take(400).flat_map(|row| &row[from..to]).sum()
    };
    close(band(200, 600), 0.554126, 3e-6);
    close(band(0, 200), 0.111468, 3e-6);
}

#[test]
fn all_methods_agree_from_the_middle_of_a_cubes_floor() {
    let (scene, site) = (unit_cube(1), on_floor(DVec2::splat(0.5)));
    let hemicube = Hemicube::new(100).row(&scene, &site);
    close(hemicube[CEILING], 0.23946, 2e-5);
    close(hemicube.iter().sum(), 1.0, 1e-12);
    let walls = [0.190136, 0.190136, 0.190136, 0.190136, 0.0, 0.239456];
    for (row, tolerance) in [
        (exact_row(&scene, scene.patches[FLOOR]), 1e-6),
        // The cells on a diagonal lie exactly between two walls, and all go to one of them.
        (hemicube, 4e-3),
        (Hemicube::new(100).row(&scene, &TangentFrame::new(site.point, DVec3::Z, 0.4)), 5e-4),
        (through_disc(&scene, &site, 20_000), 1e-3),
        (integrated(&scene, &site, 64), 1e-4),
    ] {
        row.iter().zip(walls).for_each(|(&found, wall)| close(found, wall, tolerance));
    }
}

#[test]
fn a_square_hides_part_of_the_ceiling_with_either_side() {
    let (site, [x, y, _]) = (on_floor(DVec2::splat(0.5)), DVec3::AXES.map(|axis| 0.25 * axis));
    for (u, v, is_seen) in [(x, y, false), (y, x, true)] {
        let square = Face::new(dvec3(0.375, 0.375, 0.5), u, v, UVec2::ONE);
        let hidden = to_polygon(&site, &square.corners());
        close(0.239456 - hidden, 0.165979, 1e-6);
        let scene = Scene::new([walls(DVec3::ZERO, DVec3::ONE, 1), vec![square]].concat());
        for row in [
            Hemicube::new(96).row(&scene, &site),
            through_disc(&scene, &site, 20_000),
            integrated(&scene, &site, 64),
        ] {
            close(row[CEILING], 0.165979, 1e-3);
            close(row[6], f64::from(is_seen) * hidden, 1e-3);
        }
    }
}

#[test]
fn the_mean_over_a_face_tends_to_the_factor_between_faces() {
    let scene = unit_cube(1);
    let mean = |n: u32, wall: usize| {
        let corners = scene.faces[wall].corners();
        centres(n).map(|at| to_polygon(&on_floor(at), &corners)).sum::<f64>() / f64::from(n * n)
    };
    for (n, expected) in [(2, 0.207843), (4, 0.201735), (8, 0.200297), (256, OPPOSITE)] {
        close(mean(n, CEILING), expected, 1e-6);
    }
    close(mean(256, 0), ADJACENT, 1e-6);
    let estimator = Estimator {
        method: Method::Nusselt,
        cube: Hemicube::new(64),
        parts: 4,
        turns: true,
        lamp: None,
    };
    close(factor(&estimator.row(&scene, scene.patches[FLOOR]).unwrap(), CEILING), 0.201735, 1e-3);
}

#[test]
fn a_polygon_counts_only_above_the_horizon() {
    let wall = Face::new(DVec3::NEG_Z, DVec3::Y, 2.0 * DVec3::Z, UVec2::ONE);
    close(to_polygon(&on_floor(DVec2::splat(0.5)), &wall.corners()), 0.190136, 1e-6);
}

#[test]
fn a_box_that_glows_all_over_is_evenly_bright() {
    let high = Vec3::new(1.0, 2.0, 3.0);
    let elements = solve_box(Vec3::ZERO, high, [Vec3::splat(0.8); 6], [Vec3::ONE; 6], 3);
    assert_eq!(elements.len(), 54);
    for element in elements {
        assert_near(element.radiosity, Vec3::splat(5.0), 1e-4);
        let axis = element.wall / 2;
        assert_eq!(element.centre[axis], (element.wall % 2) as f32 * high[axis]);
    }
}

#[test]
fn six_patches_converge_as_worked_by_hand() {
    // The ceiling, the floor, and the walls in opposite pairs.
    let between = |i: usize, j: usize| [0.0, OPPOSITE].get(i ^ j).copied().unwrap_or(ADJACENT);
    let rows = (0..6).map(|i| sparse(&[0, 1, 2, 3, 4, 5].map(|j| between(i, j)))).collect();
    let system = System { rows, materials: (0..6).map(|i| grey(0.5, f64::from(i == 0))).collect() };
    let (sweeps, exact) = (system.solve(), eliminate(&system));
    let first = [1.0, 0.099912, 0.110015, 0.121007, 0.133123, 0.146423];
    let last = [1.090909, 0.181746, 0.181836, 0.181836, 0.181836, 0.181836];
    for i in 0..6 {
        close(sweeps[1].radiosities[i].x, first[i], 1e-6);
        close(exact[i], last[i], 1e-6);
    }
    close(exact.iter().sum(), 2.0, 3e-6);
    let error = |sweep: usize| {
        let pairs = sweeps[sweep].radiosities.iter().zip(&exact);
        pairs.map(|(found, exact)| (found.x - exact).abs()).fold(0.0, f64::max)
    };
    // The tenth sweep is the first to come within a millionth.
    close(error(9), 3.518e-6, 1e-8);
    close(error(10), 0.964e-6, 1e-8);
}

#[test]
fn a_sphere_in_a_sphere_sees_itself_and_darkness_stays_dark() {
    let rows = vec![sparse(&[0.0, 1.0]), sparse(&[0.25, 0.75])];
    let mut system = System { rows, materials: vec![grey(0.5, 1.0), grey(0.8, 0.0)] };
    let sweeps = system.solve();
    let limit = (sweeps.len() - 1, [4.0 / 3.0, 2.0 / 3.0]);
    for (sweep, expected) in [(1, [1.0, 0.5]), (2, [1.25, 0.625]), limit] {
        (0..2).for_each(|i| close(sweeps[sweep].radiosities[i].x, expected[i], 2e-6));
    }
    system.materials[0].emission = DVec3::ZERO;
    let dark = system.solve();
    assert!(dark.len() == 1 && dark[0].radiosities == [DVec3::ZERO; 2]);
}

#[test]
fn two_levels_come_near_to_solving_every_element() {
    let solve = |scene: &Scene, elements: Vec<Element>| {
        let row = |element| (element, Arc::new(sparse(&exact_row(scene, element))));
        Solution::new(
            Arc::new(Scene::new(scene.faces.clone())),
            &glowing_ceiling(),
            elements.into_iter().map(row).collect(),
        )
    };
    let (coarse, fine) = (unit_cube(1), unit_cube(4));
    let elements =
        coarse.patches.iter().flat_map(|patch| patch.quarters()).flat_map(Element::quarters);
    let two = solve(&coarse, elements.collect());
    let elements: Vec<f64> = two.radiosities(two.last_sweep()).iter().map(|b| b.x).collect();
    let whole = eliminate(&solve(&fine, fine.patches.clone()).system);
    let mean = |values: &[f64], wall: usize| values[16 * wall..][..16].iter().sum::<f64>() / 16.0;
    for (wall, by_two, by_all) in
        [(CEILING, 1.090910, 1.101778), (FLOOR, 0.182535, 0.173108), (0, 0.181639, 0.181279)]
    {
        let parent = two.sweeps[two.last_sweep()].radiosities[wall].x;
        close(parent, by_two, 2e-6);
        close(mean(&elements, wall), parent, 1e-6);
        close(mean(&whole, wall), by_all, 1e-6);
    }
    close(elements[..64].iter().copied().fold(1.0, f64::min), 0.125851, 2e-6);
    close(elements[..64].iter().copied().fold(0.0, f64::max), 0.272433, 2e-6);

    let emissions = [0, 1, 2, 3, 4, 5].map(|wall| Vec3::splat(f32::from(wall == CEILING)));
    let by_hemicube = solve_box(Vec3::ZERO, Vec3::ONE, [Vec3::splat(0.5); 6], emissions, 4);
    by_hemicube.iter().zip(whole).for_each(|(ours, b)| close(ours.radiosity.x.into(), b, 2e-3));
}

fn one_face() -> Scene {
    Scene::new(vec![Face::new(DVec3::ZERO, DVec3::X, DVec3::Y, UVec2::splat(2))])
}

#[test]
fn vertices_are_averaged_inside_and_extrapolated_outside() {
    let (scene, values) = (one_face(), [1.0, 2.0, 3.0, 4.0].map(DVec3::splat));
    let mesh = Mesh::new(&scene, &scene.patches);
    let corners = |q, extrapolates| mesh.corners(q, &values, extrapolates).map(|b| b.x);
    assert_eq!(corners(1, true), [0.5, 1.5, 2.5, 3.5]);
    assert_eq!(corners(3, true), [2.5, 3.5, 4.5, 5.5]);
    assert_eq!(corners(3, false), [2.5, 3.0, 3.5, 4.0]);
    assert_eq!(corners(0, true)[0], 0.0, "−0.5 is no radiosity");
}

#[test]
fn a_vertex_on_a_larger_elements_edge_leaves_no_seam() {
    let scene = one_face();
    let elements = [&scene.patches[0].quarters(), &scene.patches[1..]].concat();
    let values = [3.0, 9.0, 4.0, 7.0, 5.0, 8.0, 6.0].map(DVec3::splat);
    let mesh = Mesh::new(&scene, &elements);
    let (small, large) = (mesh.corners(1, &values, true), mesh.corners(4, &values, true));
    assert_eq!(small[1], large[0]);
    close(small[3].x, (large[0].x + large[2].x) / 2.0, 1e-12);
}

#[test]
fn in_the_cornell_box_the_z_buffer_shows_what_rays_meet() {
    let (scene, cube) = (cornell::scene(3), Hemicube::new(128));
    for patch in scene.patches.iter().step_by(5) {
        let Some(point) = patch.open_points(&scene, 1).pop() else { continue };
        let site = TangentFrame::new(point, scene.faces[patch.face].normal, 0.3);
        let (drawn, traced) = (cube.row(&scene, &site), through_disc(&scene, &site, 20_000));
        drawn.iter().zip(traced).for_each(|(&drawn, traced)| close(drawn, traced, 2e-3));
    }
    // Cornell's areas in mm², which our squared-up faces keep to within 1.5%.
    for (face, area) in [(0, 308231.0), (3, 306905.0), (5, 13650.0), (6, 27633.0), (11, 27626.0)] {
        close(scene.faces[face].area() * 278.0 * 278.0 / area, 1.0, 0.015);
    }
}

#[test]
fn the_lamp_measured_apart_agrees_with_a_fine_integral_in_light_and_in_shade() {
    let scene = cornell::scene(6);
    let lamp = scene.faces[cornell::LAMP].patches();
    let estimator =
        form_factors(&settings("-c hemicube --set resolution=2 --set lamp-rays=256")).estimator;
    let mut kinds = [0, 0];
    for &patch in &scene.patches[..36] {
        let Some(row) = estimator.row(&scene, patch) else { continue };
        let site = TangentFrame::new(patch.open_points(&scene, 1)[0], DVec3::Z, 0.0);
        let fine = integrated(&scene, &site, 16)[lamp.start];
        close(factor(&row, lamp.start), fine, 4e-4);
        kinds[usize::from(fine > 0.0)] += 1;
    }
    assert!(kinds[0] > 0 && kinds[1] > 0);
}

#[test]
fn each_trigger_splits_and_new_paint_needs_no_new_rows() {
    let elements = |flags: &str| {
        let settings = settings(&format!("{SMALL} {flags}"));
        solve(&mut form_factors(&settings), problem(&settings)).elements.len()
    };
    let unsplit = elements("--set depth=0");
    assert_eq!(elements("--set split-factor=1 --set split-step=1"), unsplit);
    assert!(elements("--set split-factor=0.1 --set split-step=1") > unsplit);
    assert!(elements("--set split-factor=1") > unsplit);

    let mut factors = form_factors(&settings(SMALL));
    let before = solve(&mut factors, problem(&settings(SMALL))).radiosities(1);
    let (rows, brighter) = (factors.rows.len(), settings(&format!("{SMALL} --set emission=2")));
    let after = solve(&mut factors, problem(&brighter)).radiosities(1);
    assert!(before.iter().map(|b| 2.0 * *b).eq(after) && factors.rows.len() == rows);
}

/// A picture whose box fills a square of some 290 pixels.
const SIZE: UVec2 = UVec2::new(450, 360);

/// Where a point of the box is in that picture, in pixels.
fn on_screen(settings: &Settings, point: DVec3) -> Vec2 {
    let (page, eye) = (Page::new(SIZE), display::viewpoint(settings, UVec2::ONE));
    let room = page.region(Layout::new(page).room);
    let device = (eye.projection * eye.view).project_point3(point.as_vec3()).truncate();
    room.at.as_vec2() + (device + 1.0) / 2.0 * room.size.as_vec2()
}

#[test]
fn the_gpu_draws_the_solution() -> Result<()> {
    let mut capturer = Capturer::floats(SIZE.x, SIZE.y);
    let opening = settings(SMALL);
    let solution = solve(&mut form_factors(&opening), problem(&opening));
    let scene = &solution.scene;
    let (mesh, values) =
        (Mesh::new(scene, &solution.elements), solution.radiosities(solution.last_sweep()));
    let (page, eye) = (Page::new(SIZE), display::viewpoint(&opening, UVec2::ONE));
    let room = page.region(Layout::new(page).room);
    let camera = crate::tracer::ray::Pinhole::new(&eye, room.size);

    for &shading in Shading::ALL {
        let name = shading.name();
        let image = capturer.show(&format!("{SMALL} --set shading={name}"))?;
        let (mut compared, mut different) = (0, 0);
        for at in centres(40).map(|share| (share * room.size.as_dvec2()).floor()) {
            let ray = camera.ray(at + 0.5);
            let seen = scene.patch_seen(ray.origin, ray.direction);
            let Some(patch) = seen.filter(|&patch| patch != inspect::picked(&opening, scene))
            else {
                continue;
            };
            let face = &scene.faces[scene.patches[patch].face];
            let (_, uv) = face.crossing(ray.origin, ray.direction, f64::INFINITY).unwrap();
            let within = |element: &Element| {
                uv * (face.grid << element.level).as_dvec2() - element.at.as_dvec2()
            };
            let holds = |element: &Element| {
                element.patch(scene) == patch && within(element).floor() == DVec2::ZERO
            };
            let q = solution.elements.iter().position(holds).expect("what is seen has an element");
            let own = within(&solution.elements[q]);
            if (own - 0.5).abs().max_element() > 0.48 {
                continue;
            }
            let [a, b, c, d] = if shading == Shading::Constant {
                [values[q]; 4]
            } else {
                mesh.corners(q, &values, true)
            };
            let radiosity = a.lerp(b, own.x).lerp(c.lerp(d, own.x), own.y);
            let expected =
                (radiosity / PI * opening.value(&display::EXPOSURE).exp2()).min(DVec3::ONE);
            let drawn = linear(image.at(room.at + at.as_uvec2()));
            compared += 1;
            different += usize::from(!drawn.abs_diff_eq(expected.as_vec3(), 1e-3));
        }
        assert!(compared > 1200, "{compared}");
        assert_eq!(
            different == 0,
            shading != Shading::Gouraud,
            "{name}: {different} pixels differ"
        );
    }
    Ok(())
}

#[test]
fn a_click_picks_the_patch_under_it_and_shows_its_hemicube() -> Result<()> {
    let mut shot = shot(&format!("{SMALL} --view hemicube-ids"));
    let (scene, lesson) = (cornell::scene(4), HemicubeLesson::default());
    let patch = scene.faces[2].patch_at(0.6, 0.9);
    let point = scene.patches[patch].point(&scene, dvec2(0.5, 0.5));
    let at = on_screen(&shot.settings, point) / SIZE.as_vec2();
    lesson.click(&mut shot.settings, at, SIZE);
    assert!(inspect::picked(&shot.settings, &scene) == patch && shot.settings.on(&display::TINT));

    // Looking out from high on the back wall: the ceiling is above, and the red wall to the right.
    let ids = Capturer::floats(48, 36).show_shot(&shot)?;
    let face = |x, y| scene.patches[ids.at(UVec2::new(x, y)).z as usize].face;
    assert_eq!([face(16, 31), face(31, 16), face(0, 16)], [1, 3, 4]);

    lesson.click(&mut shot.settings, Vec2::ZERO, SIZE);
    assert!(!shot.settings.on(&display::TINT));
    Ok(())
}

#[test]
fn the_picture_owes_nothing_to_pauses_or_to_what_came_before() -> Result<()> {
    let (shot, size) = (shot(SMALL), UVec2::new(100, 80));
    let mut renderer = Renderer::new(&gl(), &Sources::shaders([]));
    let expected = renderer::read(renderer.render(&shot, size)?)?;
    renderer.render(&crate::testing::shot(&format!("{SMALL} --set resolution=14")), size)?;
    renderer.render(&crate::testing::shot(&format!("{SMALL} --set left-wall=blue")), size)?;
    renderer.time_budget = Some(Duration::ZERO);
    let mut picture = renderer::read(renderer.render(&shot, size)?)?;
    assert!(renderer.progress().is_some());
    while renderer.progress().is_some() {
        picture = renderer::read(renderer.render(&shot, size)?)?;
    }
    assert!(picture == expected);
    Ok(())
}
