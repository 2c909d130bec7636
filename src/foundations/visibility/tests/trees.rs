//! BSP trees.

use anyhow::Result;
use glam::camera::rh::proj::opengl;
use glam::{DMat3, DVec3, UVec2, Vec3, dvec3};

use super::super::eye::{Rays, frustum_corners};
use super::super::id_buffer::{IdBuffer, PAINTED, Z_BUFFER, compare};
use super::super::polygon::{Plane, Polygon};
use super::super::queries::{Operation, volume};
use super::super::scenes::{self, Scene};
use super::super::tree::{Rule, Tree, Viewer};
use super::super::volume::Cuboid;
use super::assert_close;
use crate::geometry::camera::{Camera, Viewpoint};
use crate::testing::{Bench, Random};

const RULES: [Rule; 4] = [Rule::First, Rule::Random, Rule::FewestCuts, Rule::Balanced];
const SEED: u32 = 7;
const SIZE: UVec2 = UVec2::splat(96);

fn looking(eye: Vec3, target: Vec3, degrees: f32) -> Viewpoint {
    let viewpoint = Camera { eye: eye - target, roll: 0.0 }.viewpoint(1.0).moved_by(target);
    Viewpoint { projection: opengl::perspective(degrees.to_radians(), 1.0, 0.1, 40.0), ..viewpoint }
}

/// Among the scene's polygons or outside them, above or below.
fn random_viewpoint(random: &mut Random) -> Viewpoint {
    looking(random.point(-7.0..7.0) + Vec3::Z, random.point(-2.0..2.0) + Vec3::Z, 50.0)
}

fn four_walls(rule: Rule) -> Tree {
    Tree::new(&Scene::FourWalls.polygons(), rule, SEED)
}

/// The pieces' letters, with A₁ as `a`.
fn spelled(tree: &Tree, viewer: Viewer) -> String {
    let letter = |piece: usize| match tree.pieces[piece].source {
        3 if tree.pieces[piece].middle().x < 0.0 => 'a',
        source => ['C', 'B', 'D', 'A'][source],
    };
    tree.back_to_front(viewer, None).found.into_iter().map(letter).collect()
}

#[test]
fn the_first_rule_cuts_a_wall_and_the_fewest_cuts_rule_none() {
    let (first, fewest) = (four_walls(Rule::First), four_walls(Rule::FewestCuts));
    assert_eq!((first.pieces.len(), first.cuts), (5, 1));
    let halves = first.pieces.iter().filter(|piece| piece.source == 3);
    assert_eq!(Vec::from_iter(halves.map(|half| half.middle().x)), [-1.0, 1.0]);
    assert_eq!((fewest.pieces.len(), fewest.cuts, fewest.pieces[0].source), (4, 0, 3));
}

#[test]
fn the_balanced_rule_halves_parallel_walls_and_coplanar_ones_share_a_node() {
    let wall = |x: f64| Polygon::square(Plane { normal: DVec3::X, point: x * DVec3::X }, 1.0);
    let walls = [0.0, 1.0, 2.0, 3.0, 4.0, 5.0, 6.0, 3.0].map(wall);
    let (chain, balanced) =
        (Tree::new(&walls, Rule::First, SEED), Tree::new(&walls, Rule::Balanced, SEED));
    assert_eq!((chain.depth(), balanced.depth(), balanced.nodes[0].pieces.len()), (7, 3, 2));
    let partial = Tree::partial(&walls, Rule::Balanced, SEED, 3);
    assert_eq!((partial.nodes.len(), partial.pieces.len(), partial.waiting.len()), (3, 4, 4));
}

#[test]
fn two_eyes_give_the_two_worked_orders() {
    let tree = four_walls(Rule::First);
    assert_eq!(spelled(&tree, Viewer::At(dvec3(4.0, -3.0, 1.0))), "BaCDA");
    assert_eq!(spelled(&tree, Viewer::At(dvec3(-4.0, -3.0, 1.0))), "DACBa");
}

#[test]
fn the_direction_rule_paints_a_far_wall_over_a_near_one() -> Result<()> {
    let (tree, eye, along) = (four_walls(Rule::First), dvec3(1.0, -3.0, 1.0), dvec3(0.1, 1.0, 0.0));
    let bench = Bench::sized("-c visibility", SIZE)?;
    let viewpoint = looking(eye.as_vec3(), (eye + along).as_vec3(), 50.0);
    let device = (viewpoint.projection * viewpoint.view).project_point3(Vec3::new(0.0, 2.0, 0.8));
    let pixel = ((device.truncate() + 1.0) / 2.0 * SIZE.as_vec2()).as_uvec2();
    // C is polygon 1 and A is polygon 4.
    for (viewer, order, seen) in
        [(Viewer::At(eye), "BaCDA", 4.0), (Viewer::LookingAlong(along), "DACBa", 1.0)]
    {
        assert_eq!(spelled(&tree, viewer), order);
        let pieces = tree.back_to_front(viewer, None).found.into_iter().map(|k| &tree.pieces[k]);
        let numbers =
            IdBuffer::of_polygons(&bench.frame(), &PAINTED, &viewpoint, SIZE, pieces)?.pixels;
        assert_eq!(numbers[(pixel.y * SIZE.x + pixel.x) as usize].x, seen);
    }
    bench.gl.check()
}

#[test]
fn a_plane_cuts_a_square_into_a_triangle_and_a_pentagon() {
    let square = Polygon::square(Plane { normal: DVec3::Z, point: dvec3(1.0, 1.0, 0.0) }, 1.0);
    let normal = dvec3(1.0, 1.0, 0.0).normalize();
    let cut = |x: f64| square.cut(&Plane { normal, point: x * DVec3::X });
    // The second plane passes through two corners, which go to both pieces.
    for (x, expected) in [(1.0, [(3, 0.5), (5, 3.5)]), (2.0, [(3, 2.0), (3, 2.0)])] {
        for (piece, (corners, area)) in cut(x).map(Option::unwrap).into_iter().zip(expected) {
            assert_eq!((piece.corners.len(), piece.plane.normal), (corners, DVec3::Z));
            assert_close(piece.area(), area);
        }
    }
    assert!(matches!(cut(0.0), [None, Some(_)]), "a corner on the plane has no vote");
    assert!(Polygon::new(vec![DVec3::ZERO, DVec3::X, 2.0 * DVec3::X], 0).is_none());
}

#[test]
fn the_order_with_no_depth_test_gives_the_z_buffers_picture() -> Result<()> {
    let (bench, mut random) = (Bench::sized("-c visibility", SIZE)?, Random::seeded(9));
    let [block, beam] = scenes::two_boxes(0.3).map(|cuboid| scenes::faces(&cuboid, 0));
    let mut carved = Operation::Difference.apply(&block, &beam);
    carved.iter_mut().enumerate().for_each(|(k, face)| face.source = k);
    let scenes = [Scene::Gallery.polygons(), Scene::Teapot.polygons(), scenes::ring(), carved];
    for (number, scene) in scenes.iter().enumerate() {
        let (mut differing, mut reversed, mut pruned) = (0, 0, 0);
        for tree in RULES.map(|rule| Tree::new(scene, rule, SEED)) {
            let area = |polygons: &[Polygon]| polygons.iter().map(Polygon::area).sum();
            assert_close(area(&tree.pieces), area(scene));
            for _ in 0..6 {
                let viewpoint = random_viewpoint(&mut random);
                let (frame, frustum) = (bench.frame(), frustum_corners(&viewpoint));
                let order =
                    tree.back_to_front(Viewer::At(viewpoint.eye.as_dvec3()), Some(&frustum)).found;
                let pieces = order.iter().map(|&piece| &tree.pieces[piece]);
                pruned += tree.pieces.len() - order.len();
                let right = IdBuffer::of_polygons(&frame, &Z_BUFFER, &viewpoint, SIZE, scene)?;
                differing += compare(
                    &frame,
                    &IdBuffer::of_polygons(&frame, &PAINTED, &viewpoint, SIZE, pieces.clone())?,
                    &right,
                )?;
                if reversed < 1000 {
                    reversed += compare(
                        &frame,
                        &IdBuffer::of_polygons(&frame, &PAINTED, &viewpoint, SIZE, pieces.rev())?,
                        &right,
                    )?;
                }
            }
        }
        println!("scene {number}: {differing} pixels differ, {pruned} pieces pruned");
        // A cut puts a new vertex on an edge, and the rasteriser snaps it to its grid, so an edge
        // may move past a pixel's centre. That may cost one pixel in 5000.
        assert!(differing <= 24 * SIZE.element_product() as usize / 5000, "scene {number}");
        assert!(reversed >= 1000 && pruned > 0, "scene {number} tests nothing");
    }
    bench.gl.check()
}

#[test]
fn a_ray_hits_what_opengl_draws_in_its_pixel() -> Result<()> {
    let (bench, mut random) = (Bench::sized("-c visibility", SIZE)?, Random::seeded(4));
    let scene = Scene::Gallery.polygons();
    for tree in RULES.map(|rule| Tree::new(&scene, rule, SEED)) {
        let viewpoint = looking(random.point(5.0..8.0), Vec3::Z, 50.0);
        let drawn =
            IdBuffer::of_polygons(&bench.frame(), &Z_BUFFER, &viewpoint, SIZE, &scene)?.pixels;
        let rays = Rays::new(&viewpoint);
        let differs = |&k: &u32| {
            let along = rays
                .through((UVec2::new(k % SIZE.x, k / SIZE.x).as_dvec2() + 0.5) / SIZE.as_dvec2());
            let hit = tree.cast(viewpoint.eye.as_dvec3(), along, 99.0, |_| ());
            hit.map_or(0, |hit| tree.pieces[hit.piece].source + 1) as f32 != drawn[k as usize].x
        };
        assert!(drawn.iter().filter(|pixel| pixel.x > 0.0).count() > 1000);
        // OpenGL snaps vertices to its grid, and the rays do not.
        let differing = (0..SIZE.element_product()).filter(differs).count();
        assert!(differing < drawn.len() / 1000, "{differing} pixels differ");
    }
    bench.gl.check()
}

#[test]
fn a_walls_shadow_ends_where_similar_triangles_say() {
    // Wall A is 1.6 high, so a lamp twice as high and 3 before it throws its top 3 behind it.
    let (tree, lamp) =
        (Tree::new(&Scene::FourWalls.polygons()[3..], Rule::First, SEED), dvec3(0.0, -3.0, 3.2));
    let is_shadowed = |x, y| tree.blocker(dvec3(x, y, 0.0), DVec3::Z, lamp).is_some();
    assert!(is_shadowed(0.0, 2.99) && is_shadowed(2.99, 1.5));
    assert!(!is_shadowed(0.0, 3.01) && !is_shadowed(3.01, 1.5) && !is_shadowed(0.0, -1.0));
    assert!(tree.blocker(DVec3::Z, DVec3::NEG_Y, lamp).is_none(), "the wall shadows itself");
    assert!(tree.blocker(dvec3(0.0, -5.0, 0.0), DVec3::Z, dvec3(0.0, -1.0, 1.0)).is_none());
}

#[test]
fn a_point_is_inside_if_a_ray_from_it_crosses_an_odd_number_of_faces() {
    let (ring, mut random) = (scenes::ring(), Random::seeded(2));
    for tree in RULES.map(|rule| Tree::new(&ring, rule, SEED)) {
        let mut inside = 0;
        for _ in 0..300 {
            let point = random.point(-4.0..4.0).as_dvec3() * dvec3(1.0, 1.0, 0.4) + 1.5 * DVec3::Z;
            let crossed = ring.iter().filter(|face| {
                let t = face.plane.crossing(point, DVec3::ONE);
                t.is_some_and(|t| t > 0.0 && face.contains(point + t))
            });
            let is_inside = crossed.count() % 2 == 1;
            assert_eq!(tree.locate(point).found, is_inside, "{point}");
            inside += usize::from(is_inside);
        }
        assert!(inside > 30);
    }
}

#[test]
fn boolean_operations_give_the_right_volumes_and_the_right_points() {
    let operations = [Operation::Union, Operation::Intersection, Operation::Difference];
    // Two cubes of side 2 that share 1 × 1.5 × 0.5.
    let cube =
        |centre| scenes::faces(&Cuboid { centre, axes: DMat3::IDENTITY, half: DVec3::ONE }, 0);
    for (operation, expected) in operations.into_iter().zip([15.25, 0.75, 7.25]) {
        assert_close(
            volume(&operation.apply(&cube(DVec3::ZERO), &cube(dvec3(1.0, 0.5, 1.5)))),
            expected,
        );
    }

    let (boxes, mut random) = (scenes::two_boxes(0.0), Random::seeded(3));
    let [a, b] = boxes.map(|cuboid| scenes::faces(&cuboid, 0));
    let trees =
        operations.map(|operation| Tree::new(&operation.apply(&a, &b), Rule::Balanced, SEED));
    for _ in 0..2000 {
        let point = random.point(-4.0..4.0).as_dvec3();
        let [a, b] = boxes.map(|cuboid| cuboid.contains(point));
        assert_eq!(
            trees.each_ref().map(|tree| tree.locate(point).found),
            [a || b, a && b, a && !b]
        );
    }
}
