//! The linkage against known poses, on the points that the GPU wrote; and the levels that adaptive
//! tessellation chooses.

use std::collections::{HashMap, HashSet};
use std::f32::consts::FRAC_PI_2;

use anyhow::Result;
use glam::{DVec2, Mat3, Mat4, UVec2, Vec3, Vec4};

use super::adaptive::Levels;
use super::articulated::{self, ArticulatedScene};
use super::rig::{self, Angles, TORUS};
use super::skeleton::Skeleton;
use super::{NORMALS_PROGRAM, deform};
use crate::geometry::patches::{Layout, Patches};
use crate::geometry::teapot::teapot;
use crate::gl;
use crate::scene::{Lights, Scene, TEAPOT};
use crate::testing::surfaces::Net;
use crate::testing::{self, Bench, Capturer, Image, Random, assert_near, surfaces};

const LID_TOP: Vec3 = Vec3::new(0.0, 0.0, 3.15);
const SPOUT_POINT: Vec3 = Vec3::new(3.3, 0.0, 2.4);

/// The scene, with its points read back after each pose.
struct Posed {
    bench: Bench,
    articulated: ArticulatedScene,
}

impl Posed {
    fn new(flags: &str) -> Result<Self> {
        let bench = Bench::sized(flags, UVec2::new(480, 360))?;
        Ok(Self {
            articulated: ArticulatedScene::new(&bench.gl, &Default::default(), rig::design())?,
            bench,
        })
    }

    fn move_to_pose(&mut self, angles: Angles) -> Result<()> {
        let pose = self.articulated.pose(&self.bench.settings, &angles);
        self.articulated.move_to_pose(&self.bench.frame(), &pose)?;
        self.bench.gl.barrier(&[gl::BUFFER_UPDATE_BARRIER_BIT]);
        self.bench.gl.check()
    }

    /// An object's patches as they are on the GPU.
    fn patches(&mut self, object: usize) -> Patches {
        let surface = &mut self.articulated.scene.surfaces[object];
        let rest = &surface.object.shape[0];
        let moved = surface.sets[0].points.get_sub_data(rest.coordinates().len());
        Patches::new(rest.degree(), rest.dimension(), moved, rest.layout().clone()).unwrap()
    }

    /// Where the GPU has put the control point that rests here.
    fn moved(&mut self, object: usize, rest: Vec3) -> Vec3 {
        let shape = &articulated::objects(&self.bench.settings)[object].shape[0];
        let number = points(shape).position(|point| point.distance(rest) < 1e-5).unwrap();
        points(&self.patches(object)).nth(number).unwrap()
    }

    /// Three control points of the torus, a third of a turn apart, surround its centre.
    fn torus_centre(&mut self) -> Vec3 {
        let corners: Vec<Vec3> = points(&self.patches(TORUS)).collect();
        [2, 16, 30].iter().map(|&number| corners[number]).sum::<Vec3>() / 3.0
    }
}

fn homogeneous(point: &[f32]) -> Vec4 {
    Vec3::from_slice(point).extend(point.get(3).copied().unwrap_or(1.0))
}

fn points(patches: &Patches) -> impl Iterator<Item = Vec3> {
    patches.coordinates().chunks(patches.dimension()).map(|point| homogeneous(point).project())
}

fn net(patches: &Patches, k: usize) -> Net {
    let [n, m] = patches.degree();
    let at = |i, j| {
        homogeneous(&patches.coordinates()[patches.offset(k, i, j)..][..patches.dimension()])
    };
    Net((0..=n).map(|i| (0..=m).map(|j| at(i, j)).collect()).collect())
}

fn only(changes: &[(usize, f32)]) -> Angles {
    let mut angles = Angles::default();
    changes.iter().for_each(|&(j, angle)| angles[j] = angle);
    angles
}

#[test]
fn the_gpu_takes_the_points_to_the_known_places() -> Result<()> {
    let mut posed = Posed::new("-c 23 --book")?;
    posed.move_to_pose(only(&[]))?;
    for link in &posed.articulated.pose(&posed.bench.settings, &only(&[])).links[..=6] {
        assert!(link.abs_diff_eq(Mat4::from_translation(-0.6 * Vec3::Z), 1e-6));
    }
    assert_near(posed.moved(TEAPOT, LID_TOP), [0.0, 0.0, 0.8], 1e-5);
    assert_near(posed.torus_centre(), [1.04, 0.0, 0.37], 1e-5);

    posed.move_to_pose(only(&[(6, 1.84), (7, -1.84)]))?;
    assert_near(posed.torus_centre(), [0.381699, 0.0, -0.131271], 1e-5);
    posed.move_to_pose(only(&[(2, 0.8), (3, -0.4)]))?;
    assert_near(posed.moved(TEAPOT, SPOUT_POINT), [1.365302, 0.0, 0.232632], 1e-5);
    posed.move_to_pose(only(&[(5, -FRAC_PI_2)]))?;
    assert_near(posed.moved(TEAPOT, LID_TOP), [-1.0, 0.0, 1.0], 1e-5);

    posed.move_to_pose([FRAC_PI_2, 0.5, 0.8, -0.4, 0.15, -0.3, 1.84, -1.84, 1.0])?;
    assert_near(posed.moved(TEAPOT, SPOUT_POINT), [0.0, 1.103639, -0.617387], 1e-5);
    assert_near(posed.moved(TEAPOT, LID_TOP), [0.0, 0.257746, 0.792632], 1e-5);
    // (1.5, 0, 0) is the middle of the torus's last patch.
    let outermost = net(&posed.patches(TORUS), 8).point(DVec2::splat(0.5)).as_vec3();
    assert_near(outermost, [-0.126221, 0.137106, -0.504032], 1e-5);
    Ok(())
}

#[test]
fn the_spout_and_the_lid_have_their_own_points_and_no_others() {
    let (teapot, references) = (teapot(), deform::references(TEAPOT, &teapot()));
    let Layout::Indexed(indices) = teapot.layout() else { panic!("the teapot is indexed") };
    let count = |patches: std::ops::Range<usize>, reference: u32| {
        let mut used = indices[16 * patches.start..16 * patches.end].to_vec();
        used.sort();
        used.dedup();
        used.iter().filter(|&&point| references[point as usize] == reference).count()
    };
    assert_eq!([rig::BODY, rig::SPOUT, rig::LID].map(|r| count(0..32, r)), [198, 30, 62]);
    assert_eq!([rig::BODY, rig::SPOUT].map(|r| count(16..20, r)), [12, 30]);
    assert_eq!(count(20..28, rig::LID), 62);
}

#[test]
fn the_performance_touches_neither_torus_nor_mirror_nor_plinth() -> Result<()> {
    let mut posed = Posed::new("-c 23 --set floor=on")?;
    for step in 0..80 {
        let angles = rig::animation(0.1 * step as f32);
        let links = posed.articulated.pose(&posed.bench.settings, &angles).links;
        assert!(Mat3::from_mat4(links[8]).abs_diff_eq(Mat3::from_mat4(links[2]), 1e-5));
        posed.move_to_pose(angles)?;
        let (teapot, torus) = (posed.patches(TEAPOT), posed.torus_centre());
        for net in (0..teapot.count()).map(|k| net(&teapot, k)) {
            for uv in (0..49).map(|i| DVec2::new(f64::from(i / 7), f64::from(i % 7)) / 6.0) {
                let point = net.point(uv).as_vec3();
                assert!(point.distance(torus) > 0.23, "step {step}: {point} meets the torus");
                assert!(point.truncate().length() < 1.22, "step {step}: {point} is far out");
                assert!(point.z > -0.6001, "step {step}: {point} is in the plinth");
            }
        }
    }
    Ok(())
}

#[test]
fn space_turns_only_the_turntable_and_the_rest_repeats_every_eight_seconds() {
    testing::assert_keys([23], &crate::scene::SPIN, "  ", &["off", "on", "off"]);
    let angles = |flags: &str| rig::angles(&testing::settings(&format!("-c 23 --book {flags}")));
    let (still, turning) = (angles("--time 6.25"), angles("--time 14.25 --set spin=on"));
    let expected = [0.0, 0.5, 0.8, -0.4, 0.15, 0.0, 1.84, -1.84, -FRAC_PI_2];
    (0..9).for_each(|j| assert_near(still[j], expected[j], 1e-5));
    (1..9).for_each(|j| assert_near(turning[j], expected[j], 1e-5));
    assert_near(turning[0], -1.75 * std::f32::consts::FRAC_PI_4, 1e-5);
}

#[test]
fn the_view_of_the_links_marks_the_joints_and_leaves_the_picture_alone() -> Result<()> {
    let flags =
        "-c 23 --book --eye 0,-12,0 --time 2 --set msaa=1 --set mirror-size=16 --set tess=3";
    let mut capturer = Capturer::bytes(450, 360);
    let [links, picture] =
        ["links", "final"].map(|v| capturer.show(&format!("{flags} --view {v}")));
    let (links, picture, posed) = (links?, picture?, Posed::new(flags)?);
    let (settings, angles) = (&posed.bench.settings, rig::animation(2.0));
    let (joints, pose) =
        (posed.articulated.linkage.joints(), posed.articulated.pose(settings, &angles));
    let wrist = Skeleton { joints, angles: &angles, pose: &pose }.place(&joints[7]);
    let elbow = Vec3::new(0.52, 0.0, 0.37);
    assert_near(wrist, elbow + 0.52 * Vec3::new(5.5_f32.cos(), 0.0, -5.5_f32.sin()), 1e-5);

    let viewpoint = settings.viewpoint(links.size);
    let [on_arm, beside] =
        [&links, &picture].map(|i| i.at_point(&viewpoint, elbow.midpoint(wrist)));
    assert!(on_arm.z > on_arm.x + 0.25, "the arm is {on_arm}, not blue");
    assert_eq!(beside, Vec4::ONE);
    Ok(())
}

#[test]
fn the_gpus_picture_is_the_ray_traced_one() -> Result<()> {
    let mut capturer = Capturer::bytes(120, 96);
    // Multisampling shades a pixel once and the tracer each sample, so both take a single one.
    let flags = "-c 23 --set skeleton=off --set colour=material --set tess=24 --set msaa=1";
    let mut show = |more: String| capturer.show(&format!("{flags} {more}"));
    let hopping = show("--time 0.1 --view truth".into())?;
    let pouring = show("--time 4.1 --view truth".into())?;
    // Pixels on an outline or a shadow's edge may differ. Another pose differs in far more.
    let unlike = |a: &Image, b: &Image| a.differences(b, 0.1).len() as f32 / a.pixels.len() as f32;
    assert!(unlike(&hopping, &pouring) > 0.1);
    for (truth, more) in [(hopping, "--time 0.1"), (pouring, "--time 4.1 --set adaptive=on")] {
        let share = unlike(&show(more.into())?, &truth);
        assert!(share < 0.01, "{more}: {share} of the pixels differ");
    }
    Ok(())
}

/// Any patches with adaptive levels, seen from the z axis.
struct Adapted {
    bench: Bench,
    scene: Scene,
    levels: Levels,
}

impl Adapted {
    fn new(flags: &str) -> Result<Self> {
        let flags = format!("-c 23 --book --set adaptive=on {flags}");
        let bench = Bench::sized(&flags, UVec2::splat(256))?;
        Ok(Self { scene: Scene::new(&bench.gl)?, levels: Levels::default(), bench })
    }

    fn choose(&mut self, patches: Patches, matrix: Mat4) -> Result<Vec<[f32; 12]>> {
        self.scene.update(&self.bench.frame(), vec![surfaces::object(patches, matrix)])?;
        self.levels.choose(&self.bench.frame(), &self.scene)?;
        self.bench.gl.barrier(&[gl::BUFFER_UPDATE_BARRIER_BIT]);
        let (count, buffer) = &self.levels.buffers[0];
        Ok(buffer.get_sub_data(*count as usize))
    }

    fn draw(&self) -> Result<Image> {
        let lights = Lights::new(&self.bench.gl)?;
        self.bench.draw(|frame| {
            self.scene.draw(frame, &frame.viewpoint(), &NORMALS_PROGRAM, &[&lights, &self.levels])
        })
    }
}

/// A patch that is this curve of points (wx, wy, w) along u, and a short straight line along v.
fn ribbon(curve: &[[f32; 3]]) -> Patches {
    let coordinates = curve.iter().flat_map(|&[x, y, w]| [x, y, 0.0, w, x, y, -1e-3 * w, w]);
    let indices = Layout::Indexed((0..2 * curve.len() as u32).collect());
    Patches::new([curve.len() - 1, 1], 4, coordinates.collect(), indices).unwrap()
}

const STRAIGHT: [[f32; 3]; 4] =
    [[0.0, 0.0, 1.0], [0.1, 0.0, 1.0], [0.7, 0.0, 1.0], [1.0, 0.0, 1.0]];

#[test]
fn a_curve_that_bends_more_gets_more_segments() -> Result<()> {
    let mut adapted = Adapted::new("")?;
    let quarter = [[1.0, 0.0, 1.0], [1.0, 0.56, 1.0], [0.56, 1.0, 1.0], [0.0, 1.0, 1.0]];
    let h = 0.75_f32.sqrt();
    let third = [[0.5, -h, 1.0], [1.0, 0.0, 0.5], [0.5, h, 1.0]];
    let cusp = [[0.0, 0.0, 1.0], [1.0, 1.0, 1.0], [0.0, 1.0, 1.0], [1.0, 0.0, 1.0]];
    let point = [[0.3, 0.7, 1.0]; 6];
    let cases: [(&[[f32; 3]], f32); 5] =
        [(&STRAIGHT, 3.0), (&quarter, 7.0), (&third, 9.0), (&cusp, 32.0), (&point, 5.0)];
    for (curve, d) in cases {
        let levels = adapted.choose(ribbon(curve), Mat4::IDENTITY)?;
        assert_eq!(levels[0][6..], [d, d, d, 3.0, 3.0, 3.0], "{curve:?}");
    }
    Ok(())
}

#[test]
fn the_length_on_screen_corrects_the_level() -> Result<()> {
    // With this limit the curve has d = 8.
    let mut adapted = Adapted::new("--set adaptive-angle=12")?;
    let side = 1.0 / (1.12 + 0.44 * 2.0_f32.sqrt());
    let quarter = [[1.0, 0.0], [1.0, 0.56], [0.56, 1.0], [0.0, 1.0]];
    let unit_polygon = ribbon(&quarter.map(|[x, y]| [side * x, side * y, 1.0]));
    let pixel = 20.0 * crate::geometry::camera::Camera::HALF_HEIGHT / 256.0;
    for (length, level) in [(6.0, 3.0), (15.0, 5.0), (100.0, 8.0), (400.0, 20.0), (1e6, 32.0)] {
        let matrix = Mat4::from_scale(Vec3::new(length * pixel, length * pixel, 1.0));
        let levels = adapted.choose(unit_polygon.clone(), matrix)?[0];
        assert_eq!(levels[6], 8.0);
        assert_near(levels[0], level, 1e-3);
    }

    let behind_the_eye = Mat4::from_translation(11.0 * Vec3::Z);
    assert_eq!(adapted.choose(ribbon(&STRAIGHT), behind_the_eye)?[0][..6], [32.0; 6]);
    adapted.bench.settings.assign("adaptive-clip", "on")?;
    for offset in Vec3::AXES.into_iter().flat_map(|axis| [6.0 * axis, -6.0 * axis]) {
        let levels = adapted.choose(ribbon(&STRAIGHT), Mat4::from_translation(offset))?;
        assert_eq!(levels[0][..6], [3.0; 6]);
    }
    let half_in_view = adapted.choose(ribbon(&STRAIGHT), Mat4::from_translation(Vec3::X))?;
    assert_near(half_in_view[0][0], 1.0 / pixel / 20.0, 1e-3);
    Ok(())
}

#[test]
fn neighbours_give_their_common_edge_the_same_level() -> Result<()> {
    let mut posed = Posed::new("-c 23 --set adaptive=on")?;
    posed.move_to_pose(rig::animation(5.3))?;
    for (object, shared) in [(TEAPOT, 52), (TORUS, 18)] {
        let patches = posed.patches(object);
        let levels: Vec<[f32; 12]> =
            posed.articulated.levels.buffers[object].1.get_sub_data(patches.count());
        let mut edges: HashMap<Vec<[u32; 4]>, Vec<f32>> = HashMap::new();
        for (k, levels) in levels.iter().enumerate() {
            let (rows, [n, m]) = (net(&patches, k).0, patches.degree());
            let column = |j: usize| rows.iter().map(|row| row[j]).collect::<Vec<_>>();
            for (slot, edge) in
                [(0, column(0)), (2, column(m)), (3, rows[0].clone()), (5, rows[n].clone())]
            {
                let mut key: Vec<_> =
                    edge.iter().map(|p| (p + 0.0).to_array().map(f32::to_bits)).collect();
                key.sort();
                if key.first() != key.last() {
                    edges.entry(key).or_default().push(levels[slot]);
                }
            }
        }
        let pairs: Vec<_> = edges.values().filter(|levels| levels.len() == 2).collect();
        assert_eq!(pairs.len(), shared);
        assert!(pairs.iter().all(|levels| levels[0] == levels[1]), "{pairs:?}");
        assert!(pairs.iter().any(|levels| levels[0] != pairs[0][0]), "the levels do not vary");
    }
    Ok(())
}

#[test]
fn no_crack_opens_between_patches_of_different_levels() -> Result<()> {
    let mut adapted = Adapted::new("--set adaptive-angle=4 --set adaptive-length=200")?;
    // The crumpled target more than fills the picture, so an empty pixel is a crack.
    let matrix = Mat4::from_scale(Vec3::new(1.4, 1.0, 0.3))
        * Mat4::from_translation(Vec3::new(-1.0, -1.5, 0.0));
    let mut random = Random::seeded(23);
    for degree in [[3, 3], [2, 4]] {
        let (_, [target, _]) = surfaces::random_patches(&mut random, degree, 4)?;
        let mut levels = adapted.choose(target, matrix)?;
        let used: HashSet<u32> =
            levels.iter().flat_map(|patch| &patch[..6]).map(|level| level.ceil() as u32).collect();
        assert!(used.len() > 4, "the levels hardly vary: {levels:?}");
        assert_eq!(adapted.draw()?.count(|pixel| pixel.w == 0.0), 0);

        // A level of its own for the whole of each patch does leave cracks.
        levels.iter_mut().enumerate().for_each(|(k, patch)| patch[..6].fill(3.0 + k as f32));
        adapted.levels.buffers[0].1.write(&levels);
        assert!(adapted.draw()?.count(|pixel| pixel.w == 0.0) > 20);
    }
    Ok(())
}
