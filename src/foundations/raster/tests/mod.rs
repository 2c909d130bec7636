//! Each stage against answers worked out by hand.

mod agreement;
mod filters;
mod mouse;
mod stepping;

use glam::camera::rh::proj::opengl;
use glam::{IVec2, Mat4, UVec2, Vec2, Vec3, Vec4};

use super::camera::{Camera, Culling};
use super::clip::{self, PLANES};
use super::depth::{self, Segment, SpanRow};
use super::fixed::Format;
use super::light::{self, Lamp, Lighting, Material};
use super::registers::Registers;
use super::scan::{self, FillRule, Span};
use super::solids::{self, Triangle};
use super::texture::{Chequer, Filter, PlaneMap};
use super::vertex::Vertex;
use super::{rules, scene};
use crate::geometry::camera::Viewpoint;
use crate::testing::{assert_near, settings};

fn flat<const N: usize>(corners: [[i32; 2]; N]) -> [Vertex; N] {
    corners.map(|xy| Vertex::on_screen(IVec2::from(xy).as_vec2()))
}

fn homogeneous(corners: &[[f32; 4]]) -> Vec<Vertex> {
    corners.iter().map(|&corner| Vertex::at(corner.into())).collect()
}

fn spans(polygon: &[Vertex], rule: FillRule) -> Vec<Span> {
    scan::spans(polygon, rule, &Registers::default())
}

pub fn covered(polygon: &[Vertex], rule: FillRule) -> Vec<IVec2> {
    let pixels = |span: Span| span.columns.clone().map(move |x| IVec2::new(x, span.row()));
    spans(polygon, rule).into_iter().flat_map(pixels).collect()
}

/// Looking along −z, with both fields of view 90°.
fn camera_at(eye: Vec3) -> Camera {
    let projection = opengl::perspective(90_f32.to_radians(), 1.0, 0.5, 10.0);
    let viewpoint = Viewpoint { view: Mat4::from_translation(-eye), projection, eye };
    Camera::new(viewpoint, UVec2::splat(64))
}

/// A lamp 1 unit above the origin.
const LAMP: Lighting = Lighting {
    lamp: Lamp::Point,
    position: Vec3::Z,
    axis: Vec3::NEG_Z,
    intensity: 1.0,
    ambient: 0.1,
    attenuation: Vec3::ZERO,
    fog: None,
};

/// A unit vector so many degrees from z.
fn leaning(degrees: f32) -> Vec3 {
    Vec3::new(degrees.to_radians().sin(), 0.0, degrees.to_radians().cos())
}

#[test]
fn an_edge_is_cut_at_the_same_point_however_its_ends_are_scaled() {
    let cut = |from: [f32; 4], to: [f32; 4], plane: Vec4| {
        let mut polygon = homogeneous(&[from, to, from]);
        polygon[1].uv = Vec2::ONE;
        clip::keep(polygon, |point| plane.dot(point))[1]
    };
    for (end, share) in [([3.0, 1.0, 2.0, 1.0], 0.5), ([6.0, 2.0, 4.0, 2.0], 1.0 / 3.0)] {
        let new = cut([1.0, 1.0, 0.0, 1.0], end, Vec4::new(0.0, 0.0, 1.0, -1.0));
        assert_near(new.uv.x, share, 1e-6);
        assert_near(new.position / new.position.w, [2.0, 1.0, 1.0, 1.0], 1e-6);
    }
    let behind_the_eye = cut([0.2, 0.0, -0.25, 0.4], [-0.1, 0.0, 0.5, -0.2], PLANES[0].1);
    assert_near(behind_the_eye.uv.x, 1.0_f32 / 3.0, 1e-6);
    assert_near(behind_the_eye.position, [0.1, 0.0, 0.0, 0.2], 1e-6);
}

#[test]
fn clipped_triangles_become_the_known_pentagons() {
    let corners = [[0.0, 0.0, -0.5, 1.0], [1.5, 0.0, -0.5, 1.0], [0.0, 1.5, -0.5, 1.0]];
    let pentagon = clip::to_planes(homogeneous(&corners), &PLANES);
    assert_eq!(pentagon.len(), 5);
    assert_near(clip::fan(&pentagon).map(|t| scan::signed_area(&t)).sum::<f32>(), 0.875_f32, 1e-6);

    let corners = [[0.0, 0.0, 0.0, 1.0], [4.0, 0.0, 4.0, 1.0], [-4.0, 0.0, 8.0, 1.0]];
    let slab = clip::keep(clip::keep(homogeneous(&corners), |p| 1.0 - p.z), |p| p.z - 6.0);
    let cycle = [[1.0, 1.0], [4.0, 4.0], [0.0, 6.0], [-3.0, 6.0], [-0.5, 1.0]];
    assert_eq!(slab.len(), 5);
    for (vertex, [x, z]) in slab.iter().zip(cycle) {
        assert_near(vertex.point(), [x, 0.0, z], 1e-6);
    }
    // Touching a boundary from outside leaves nothing.
    assert!(clip::keep(homogeneous(&corners), |point| point.z).is_empty());
}

#[test]
fn culling_keeps_the_faces_of_a_cube_that_can_be_seen() {
    let face = |normal: Vec3| {
        let turn = Mat4::from_quat(glam::Quat::from_rotation_arc(Vec3::Z, normal));
        solids::placed(solids::square(1), 1, Mat4::from_translation(normal) * turn)
    };
    let cube: Vec<_> = Vec3::AXES.into_iter().flat_map(|a| [a, -a]).flat_map(face).collect();
    assert_eq!(cube.len(), 12);
    for (eye, kept) in [([0., 0., 5.], 2), ([5., 0., 5.], 4), ([5.; 3], 6), ([0.; 3], 0)] {
        let camera = camera_at(eye.into());
        let stays = |t: &&Triangle| !camera.culls(Culling::Exact, t.normal(), t.centroid());
        assert_eq!(cube.iter().filter(stays).count(), kept);
    }
}

#[test]
fn the_safe_cone_keeps_a_visible_face_that_the_normals_z_loses() {
    let camera = camera_at(Vec3::ZERO);
    let (point, normal) = (Vec3::new(1.0, 1.0, -1.0), Vec3::new(-0.467707, -0.467707, -0.75));
    assert_near(camera.cone_margin(), 0.816497_f32, 1e-6);
    assert_near(-normal.dot(camera.towards_eye(point)) * point.length(), -0.185414_f32, 1e-6);
    let rules = [Culling::NormalZ, Culling::Cone, Culling::Exact];
    assert_eq!(rules.map(|rule| camera.culls(rule, normal, point)), [true, false, false]);
}

#[test]
fn lighting_attenuation_fog_and_spotlights_give_the_known_values() {
    for (exponent, light) in [(1., 0.906025), (5., 0.678694), (20., 0.420198), (100., 0.386411)] {
        let material = Material { colour: Vec3::splat(0.4), specular: 0.6, exponent };
        let found = LAMP.reflected(material, Vec3::ZERO, leaning(30.0), leaning(30.0));
        assert_near(found, Vec3::splat(light), 2e-6);
    }
    let dimmed = Lighting { attenuation: 0.25 * Vec3::Y, ..LAMP };
    assert_eq!([2.0, 8.0].map(|d| dimmed.arriving(Vec3::Z * (1.0 - d)).1), [1.0, 0.5]);
    let foggy = Lighting { fog: Some(Vec2::new(2.0, 10.0)), ..LAMP };
    assert_near(Vec3::new(1.0, 6.0, 20.0).map(|z| foggy.fog_factor(z)), [1.0, 0.55, 0.1], 1e-6);
    let spot = Lighting { lamp: Lamp::SoftCone, ..LAMP };
    assert_near(spot.arriving(Vec3::Z - leaning(30.0)).1, 0.237305_f32, 1e-6);
}

#[test]
fn only_renormalised_normals_find_the_light_between_two_vertices() {
    let lamp = Lighting { lamp: Lamp::Parallel, ambient: 0.2, intensity: 0.8, ..LAMP };
    let matt = Material { colour: Vec3::ONE, specular: 0.0, exponent: 1.0 };
    let lit = |normal| lamp.reflected(matt, Vec3::ZERO, normal, Vec3::Z);
    let end = |normal| Vertex { normal, colour: lit(normal), ..Vertex::default() };
    let middle = (end(leaning(60.0)) + end(leaning(-60.0))) * 0.5;
    let (raw, renormalised) = (lit(middle.normal), lit(middle.normal.normalize()));
    let found = Vec4::new(middle.colour.x, raw.x, renormalised.x, lit(Vec3::NEG_Z).x);
    assert_near(found, [0.6, 0.6, 1.0, 0.2], 1e-6);
    assert_near(light::palette(light::palette_index(2, 0.5)), 0.5 * light::HUES[2], 1e-6);
    assert_near(light::palette(light::palette_index(2, 7.0)), light::HUES[2], 1e-6);
}

#[test]
fn values_are_linear_along_edges_and_spans() {
    let mut triangle = flat([[0, 0], [8, 4], [2, 8]]);
    for (vertex, value) in triangle.iter_mut().zip([0.0, 1.0, 0.5]) {
        // Half a pixel up and right, whole coordinates become pixel centres.
        (vertex.uv.x, vertex.position) = (value, vertex.position + Vec4::new(0.5, 0.5, 0.0, 0.0));
    }
    let spans = spans(&triangle, FillRule::Centres);
    for (row, expected) in [(2, [0.5, 4.0, 11.0 / 28.0]), (6, [1.5, 5.0, 15.0 / 28.0])] {
        let span = &spans[row];
        let [left, right] = [span.left, span.right].map(|end| end.value.read().position.x - 0.5);
        assert_near(Vec3::new(left, right, span.fragment(3).uv.x), expected, 1e-6);
    }
    assert_near(scan::upward_step(&triangle).uv.x, 1.0_f32 / 28.0, 1e-6);
}

#[test]
fn half_open_ranges_share_no_pixel_and_inclusive_ones_do() {
    let count = |halves: [[[i32; 2]; 3]; 2], rule| {
        let [a, b] = halves.map(|corners| covered(&flat(corners), rule));
        [a.len(), b.len(), a.iter().filter(|pixel| b.contains(pixel)).count()]
    };
    let rising = [[[0, 0], [8, 0], [8, 8]], [[0, 0], [8, 8], [0, 8]]];
    assert_eq!(count(rising, FillRule::Centres), [36, 28, 0]);
    assert_eq!(count(rising, FillRule::Inclusive), [45, 45, 9]);
    let falling = [[[0, 0], [8, 0], [0, 8]], [[8, 0], [8, 8], [0, 8]]];
    assert_eq!(count(falling, FillRule::Centres), [28, 36, 0]);

    let pentagon = spans(&flat([[0, 0], [0, 6], [6, 6], [7, 3], [6, 0]]), FillRule::Centres);
    assert_eq!(pentagon.iter().map(|s| s.columns.len()).collect::<Vec<_>>(), [6, 6, 7, 7, 6, 6]);
    assert!(covered(&flat([[0, 0], [2, 2], [5, 5]]), FillRule::Inclusive).is_empty());
}

#[test]
fn a_slivers_fragments_stay_between_its_vertices_values() {
    let corners = [([0.44, 0.0], 0.0), ([0.56, 0.0], 1.0), ([0.5, 6.0], 0.5)];
    let sliver = corners.map(|(xy, distance)| Vertex { distance, ..Vertex::on_screen(xy.into()) });
    for rule in [FillRule::Centres, FillRule::Inclusive] {
        let values = |span: Span| span.columns.clone().map(move |x| span.fragment(x).distance);
        let values: Vec<_> = spans(&sliver, rule).into_iter().flat_map(values).collect();
        assert!(values.len() >= 6 && values.iter().all(|value| (0.0..=1.0).contains(value)));
    }
}

#[test]
fn a_plane_map_takes_corners_to_their_texture_points() {
    let points = [Vec2::ZERO, Vec2::X, Vec2::new(0.5, 1.0)];
    let corner = |k: usize| Vertex { uv: points[k], ..Vertex::at(Vec3::AXES[k].extend(1.0)) };
    let map = PlaneMap::new([0, 1, 2].map(corner));
    assert_near(map.uv(Vec3::new(0.5, 0.25, 0.25)), [0.375, 0.25], 1e-6);
}

#[test]
fn a_receding_edge_is_a_quarter_done_at_its_middle_on_the_screen() {
    let (chequer, camera) = (Chequer::new(), camera_at(Vec3::ZERO));
    let pipeline = scene::pipeline(&settings("-c raster"), &chequer);
    // From (−1, −1) to (3, −3) in x and z, which spans the screen's 64 pixels.
    let edge = |[from, to]: [f32; 2]| {
        [(-1.0, 1.0, from, 0.0), (3.0, 3.0, to, 0.0), (-1.0, 1.0, from, 0.5)].map(|(x, z, u, y)| {
            let position = camera.to_screen(camera.matrix * Vec4::new(x, y, -z, 1.0));
            let vertex = Vertex { position, distance: z, uv: Vec2::X * u, ..Vertex::default() };
            pipeline.weighted(vertex, position.w)
        })
    };
    let triangle = edge([0.0, 1.0]);
    let span = spans(&triangle, FillRule::Inclusive).remove(0);
    let clipped = clip::to_screen(triangle.to_vec(), Vec2::new(32.0, 64.0))[1];
    for middle in [span.fragment(32), clipped] {
        let z = 1.0 / middle.position.w;
        assert_near(Vec3::new(z, middle.uv.x * z, middle.distance), [1.5, 0.25, 2.0], 1e-5);
    }
    let error = |t: f32| {
        let fragment = span.left.value.read() + span.step() * (64.0 * t);
        t - fragment.uv.x / fragment.position.w
    };
    let worst =
        (0..=2000).map(|k| k as f32 / 2000.0).max_by(|&a, &b| error(a).total_cmp(&error(b)));
    assert_near(worst.unwrap(), 0.633975_f32, 1e-3);
    assert_near(error(0.633975), 0.267949_f32, 1e-5);

    // X = x/z grows by 1 in 32 pixels.
    let step = spans(&edge([0.2, 0.9]), FillRule::Inclusive)[0].step() * 32.0;
    assert_near(Vec2::new(step.position.w, step.uv.x), [-1.0 / 3.0, 0.05], 1e-6);
}

#[test]
fn wide_filters_give_the_chequers_mean() {
    let chequer = Chequer::new();
    let mean = (chequer.levels[0][0] + chequer.levels[0][4]) / 2.0;
    for filter in [Filter::Area, Filter::Mipmap] {
        assert_near(chequer.sample(filter, Vec2::new(0.43, 0.57), 16.0 / 63.0), mean, 1e-5);
    }
    assert_near(chequer.sample(Filter::Bilinear, Vec2::X * 3.5 / 63.0, 0.0), mean, 1e-5);
}

#[test]
fn both_point_rules_cover_the_known_blocks() {
    let at = Vec2::new(10.3, 5.8);
    for (size, low, high) in [(1, [10, 5], [10, 5]), (2, [9, 5], [10, 6]), (3, [9, 4], [11, 6])] {
        let pixels = rules::square_point(at, size as f32);
        assert_eq!(pixels, rules::integer_point(at, size as f32));
        assert_eq!(pixels.len(), size * size);
        assert_eq!([pixels[0], pixels[size * size - 1]], [low, high].map(IVec2::from));
    }
    assert_eq!([rules::integer_point(at, 2.5).len(), rules::square_point(at, 2.5).len()], [9, 6]);
}

#[test]
fn a_line_draws_the_diamonds_that_it_leaves() {
    let pixels = |a, b| rules::line(a, b).iter().map(|f| f.0.to_array()).collect::<Vec<_>>();
    let (a, b) = (Vec2::new(0.5, 0.5), Vec2::new(5.5, 2.5));
    assert_eq!(pixels(a, b), [[0, 0], [1, 0], [2, 1], [3, 1], [4, 2]]);
    assert_eq!(pixels(b, a), [[1, 0], [2, 1], [3, 1], [4, 2], [5, 2]]);
    assert_near(rules::line(a, b)[2].1, 12.0_f32 / 29.0, 1e-6);
    assert!(pixels(Vec2::new(0.4, 0.5), Vec2::new(0.6, 0.5)).is_empty() && pixels(a, a).is_empty());
    // Along the border of two rows, the tie goes to the lower.
    assert_eq!(pixels(Vec2::new(0.0, 1.0), Vec2::new(2.0, 1.0)), [[0, 0], [1, 0]]);
    assert_eq!(pixels(a, Vec2::new(2.5, 2.5)), [[0, 0], [1, 1]]);
}

#[test]
fn crossing_spans_split_where_their_depths_meet() {
    let a = Segment { from: 0.0, to: 100.0, base: 1.0, slope: -0.008, owner: 0 };
    let b = Segment { from: 20.0, to: 80.0, base: 0.6, slope: 0.0, owner: 1 };
    for order in [[a, b], [b, a]] {
        let mut row = SpanRow::default();
        order.into_iter().for_each(|segment| row.insert(segment));
        let found: Vec<_> = row.0.iter().map(|s| (s.owner, scan::centres(s.from, s.to))).collect();
        assert_eq!(found, [(0, 0..50), (1, 50..80), (0, 80..100)]);
    }
}

#[test]
fn a_later_frame_beats_any_depth_of_an_earlier_one() {
    assert_eq!((depth::DEPTH_BITS, depth::FRAMES_PER_CLEAR), (19, 8192));
    assert_eq!([depth::counted_key(1, 0.01), depth::counted_key(0, 4.0)], [524943, 262144]);
    assert_eq!(depth::counted_key(8192, 4.0), 262144);
}

#[test]
fn fixed_point_gives_the_known_words() {
    let format = Format::F16_16;
    let word = |number| format.encode(number);
    assert_eq!((word(15.2787), format.decode(0xF4758)), (1001304, 15.2786865234375));
    assert_eq!(format.product(word(1.5), word(2.25)), 221184);
    assert_eq!(format.quotient(word(1.0), word(3.0)), Some(21845));
    assert_eq!([2.0, 0.0, -1.0].map(|x| format.root(word(x))), [Some(92681), Some(0), None]);
    assert_eq!([128, 384, 640, -128].map(|k| format.sine(k)), [46341, 46341, -46341, -46341]);
    assert_eq!(format.fused(word(300.0), word(200.0), word(400.0)), Some(word(150.0)));
    assert_eq!(format.product(word(300.0), word(200.0)), word(-5536.0));
    assert_eq!([0, 1].map(|divisor| format.quotient(word(1.0), divisor)), [None; 2]);

    let registers = Registers::new(Some(Format::F8_8));
    let stored = registers.load(Vertex::at(Vec4::new(200.3, 0.0, 200.0, 0.0))).read();
    assert_eq!(stored.position, Vec4::new(200.0 + 76.0 / 256.0, 0.0, -56.0, 0.0));
    assert_eq!(registers.overflows.get(), 1);
}

#[test]
fn solids_face_outwards_and_hold_their_volumes() {
    use std::f32::consts::PI;
    let solids = [solids::sphere, solids::cylinder, solids::cone, solids::torus].map(|s| s(12));
    for (solid, exact) in solids.iter().zip([4.0 / 3.0, 2.0, 2.6 / 3.0, 0.32 * PI]) {
        assert_near(solids::volume(solid) / (PI * exact), 0.99_f32, 0.01);
        assert!(solid.iter().all(|t| t.corners.iter().all(|c| c.normal.dot(t.normal()) > 0.98)));
    }
    assert!(solids::volume(&solids::teapot(3)) > 0.0);
}

#[test]
fn a_users_model_stands_in_the_teapots_place_and_faces_outwards() -> anyhow::Result<()> {
    // A cube of bilinear patches, once as it is and once mirrored, which turns it inside out.
    for mirror in [1.0, -1.0] {
        let mut text = "6\n".to_owned();
        for normal in Vec3::AXES.into_iter().flat_map(|axis| [axis, -axis]) {
            let across = Vec3::new(normal.y, normal.z, normal.x);
            text += "1 1\n";
            for (u, v) in [(-1.0, -1.0), (-1.0, 1.0), (1.0, -1.0), (1.0, 1.0)] {
                let point = mirror * (normal + u * across + v * normal.cross(across));
                text += &format!("{} {} {}\n", point.x, point.y, point.z);
            }
        }
        let file = tempfile::NamedTempFile::new()?;
        std::fs::write(&file, text)?;
        let mut settings = settings("-c raster --set tess=2");
        settings.set_assets(crate::lesson::Assets::open(&[], Some(file.path()))?);
        let mut cube = scene::triangles(&settings);
        cube.retain(|triangle| triangle.hue == 1);
        let heights = cube.iter().flat_map(|face| face.corners).map(|corner| corner.position.z);
        let side = heights.clone().fold(0.0, f32::max);
        assert_eq!(cube.len(), 6 * 8);
        assert_near(heights.fold(side, f32::min), 0.0_f32, 1e-4);
        assert_near(solids::volume(&cube), side.powi(3), 1e-3);
        assert!(cube.iter().all(|face| face.corners[0].normal.dot(face.normal()) > 0.999));
    }
    Ok(())
}

#[test]
fn smoothing_groups_keep_the_caps_out_of_the_sides_normals() {
    for keeps_groups in [true, false] {
        let mut cylinder = solids::cylinder(2);
        solids::average_normals(&mut cylinder, keeps_groups);
        for corner in cylinder.iter().filter(|t| t.group == 1).flat_map(|t| t.corners) {
            assert_eq!(corner.normal.abs_diff_eq(corner.point().with_z(0.0), 1e-5), keeps_groups);
        }
    }
}
