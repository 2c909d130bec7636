//! The accelerators against trying every shape.

use glam::{DAffine3, DMat4, DVec3};

use super::{AHEAD, assert_close, parts, point, ray};
use crate::geometry::teapot::teapot;
use crate::testing::Random;
use crate::tracer::ray::{Ray, Span};
use crate::tracer::search::{Accelerator, Geometry, Part, SearchOptions, TraceState};
use crate::tracer::shapes::flat::{Plane, Polygon, Triangle};
use crate::tracer::shapes::{Shape, Sphere, implicit::Implicit, piece::pieces};

const BRUTE_FORCE: SearchOptions =
    SearchOptions { accelerator: Accelerator::None, ..SearchOptions::HIERARCHY };

fn grid(grid_side: u32, has_mailboxes: bool) -> SearchOptions {
    SearchOptions { accelerator: Accelerator::Grid, grid_side, has_mailboxes }
}

fn accelerators(side: u32) -> Vec<SearchOptions> {
    let cells = |has_mailboxes| {
        let grid = grid(side, has_mailboxes);
        [grid, SearchOptions { accelerator: Accelerator::Octree, ..grid }]
    };
    let boxes = SearchOptions { accelerator: Accelerator::Boxes, ..SearchOptions::HIERARCHY };
    [[boxes, SearchOptions::HIERARCHY], cells(true), cells(false)].concat()
}

fn ball(centre: DVec3, radius: f64) -> Shape {
    Shape::Sphere(Sphere { centre, radius })
}

#[test]
fn a_grid_walks_cell_by_cell_and_does_not_stop_at_a_hit_that_lies_further_on() {
    let ray = ray([0.5, 0.4, 0.5], [2.0, 1.0, 0.0]);
    // Two specks stretch the grid from 0 to 4.
    let specks = [ball(DVec3::splat(0.01), 0.01), ball(DVec3::splat(3.99), 0.01)];
    let corners = [[0.0, 0.5, 0.0], [4.0, 2.1, 0.0], [4.0, 2.1, 1.0], [0.0, 0.5, 1.0]];
    let wall = Shape::Polygon(Polygon::new(corners.map(DVec3::from).to_vec()));
    let search = |more: &[Shape], accelerator: SearchOptions| {
        let (geometry, mut state) =
            (Geometry::new(parts([&specks, more].concat()), accelerator), TraceState::default());
        state.visited = Some(Vec::new());
        (geometry.nearest(&ray, AHEAD, &mut state).map(|hit| hit.t), state)
    };
    let grid = |has_mailboxes| grid(4, has_mailboxes);

    let visited = search(&[], grid(true)).1.visited.unwrap();
    let cells: Vec<[i32; 2]> =
        visited.iter().map(|(_, cell)| cell.centre().truncate().as_ivec2().to_array()).collect();
    assert_eq!(cells, [[0, 0], [1, 0], [1, 1], [2, 1], [3, 1], [3, 2]]);

    let scene = [wall, ball(ray.at(2.0), 0.1)];
    for accelerator in accelerators(4).into_iter().chain([BRUTE_FORCE]) {
        assert_close(search(&scene[..1], accelerator).0, &[3.354102]);
        assert_close(search(&scene, accelerator).0, &[1.9]);
    }
    // The first speck, the ball, and the wall: once, or in each of four cells.
    assert_eq!(
        [true, false].map(|mailboxes| search(&scene, grid(mailboxes)).1.counters.shapes),
        [3, 6]
    );
}

#[test]
fn every_accelerator_agrees_with_brute_force_and_tests_fewer_shapes() {
    let mut random = Random::seeded(6);
    let mut shapes = vec![Shape::Plane(Plane { normal: DVec3::Z, offset: -3.0 })];
    for k in 0..300 {
        let (centre, size) = (point(&mut random, 3.0), if k % 50 == 1 { 3.0 } else { 0.4 });
        let corners = [(); 3].map(|()| centre + point(&mut random, size));
        let square = [DVec3::ZERO, DVec3::X, DVec3::X + DVec3::Y, DVec3::Y]
            .map(|step| centre.round() + step);
        shapes.push(match k % 10 {
            0..5 => Shape::Triangle(Triangle { corners, normals: DVec3::AXES }),
            5..8 => ball(centre, random.real(0.05..0.3).into()),
            8 => Shape::Polygon(Polygon::new(square.to_vec())),
            _ => Shape::Implicit(Implicit::torus(
                0.3,
                0.1,
                DAffine3::from_translation(centre) * DAffine3::from_rotation_x(k.into()),
            )),
        });
    }
    let mut parts = parts(shapes);
    parts.iter_mut().step_by(7).for_each(|part| part.casts_shadow = false);
    let pot =
        pieces(&[teapot()], DMat4::from_scale(DVec3::splat(0.5))).into_iter().map(Shape::Piece);
    parts.extend(super::parts(pot).into_iter().map(|part| Part { object: 301, ..part }));

    // From inside and outside; every fourth ray runs along an axis.
    let rays: Vec<Ray> = (0..1500)
        .map(|k| {
            let origin = point(&mut random, 5.0);
            let along_an_axis = DVec3::AXES[k % 3] * -origin[k % 3].signum();
            Ray::new(
                origin,
                if k % 4 == 0 { along_an_axis } else { point(&mut random, 1.5) - origin },
            )
        })
        .collect();
    let answers = |accelerator: SearchOptions| {
        let (geometry, mut state) =
            (Geometry::new(parts.clone(), accelerator), TraceState::default());
        let answer = |ray: &Ray| {
            let blocker = geometry.blocker(ray, Span { near: 1e-6, far: 4.0 }, &mut state);
            assert!(blocker.is_none_or(|hit| hit.part.casts_shadow && hit.t < 4.0));
            (geometry.nearest(ray, AHEAD, &mut state).map(|hit| hit.t), blocker.is_some())
        };
        (rays.iter().map(answer).collect::<Vec<_>>(), state.counters.shapes)
    };
    let (expected, most) = answers(BRUTE_FORCE);
    assert!(
        expected.iter().any(|(t, _)| t.is_none())
            && expected.iter().filter(|(_, is_blocked)| *is_blocked).count() > 300
    );
    for accelerator in [accelerators(13), vec![grid(1, true)]].concat() {
        let (found, tests) = answers(accelerator);
        for (k, (found, expected)) in found.into_iter().zip(&expected).enumerate() {
            assert_close(found.0, expected.0.as_slice());
            assert_eq!(found.1, expected.1, "{accelerator:?}, ray {k}");
        }
        let saves_little =
            accelerator.accelerator == Accelerator::Boxes || accelerator == grid(1, true);
        assert!(
            tests < if saves_little { most } else { most / 20 },
            "{accelerator:?}: {tests} of {most}"
        );
    }
}
