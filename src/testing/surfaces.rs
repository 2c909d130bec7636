//! Patches to test with, and a second opinion on them that shares nothing with the shaders.

use anyhow::Result;
use glam::{DVec2, DVec3, DVec4, Mat4, Quat, Vec2, Vec3, Vec4};

use super::{Bench, Image, Random};
use crate::geometry::patches::{Grid, Layout, Patches};
use crate::lesson::Stages;
use crate::scene::nets::NETS;
use crate::scene::patches::PatchSet;
use crate::scene::{Object, Scene, Shading, Shape, Transforms};

/// One patch's homogeneous control points: `net.0[i][j]` is pᵢⱼ.
pub struct Net(pub Vec<Vec<Vec4>>);

impl Net {
    /// De Casteljau's algorithm, in double precision.
    pub fn point(&self, uv: DVec2) -> DVec3 {
        fn reduce(mut points: Vec<DVec4>, t: f64) -> DVec4 {
            while points.len() > 1 {
                points = points.windows(2).map(|pair| pair[0].lerp(pair[1], t)).collect();
            }
            points[0]
        }
        let column =
            |points: &Vec<Vec4>| reduce(points.iter().map(|p| p.as_dvec4()).collect(), uv.y);
        let point = reduce(self.0.iter().map(column).collect(), uv.x);
        point.truncate() / point.w
    }

    /// The derivatives by u and by v, from central differences.
    pub fn derivatives(&self, uv: DVec2) -> [Vec3; 2] {
        const STEP: f64 = 1e-6;
        let slope = |step: DVec2| (self.point(uv + step) - self.point(uv - step)) / (2.0 * STEP);
        DVec2::AXES.map(|axis| slope(STEP * axis).as_vec3())
    }

    /// The unit normal of the patch after `matrix` has moved it.
    pub fn normal(&self, uv: DVec2, matrix: Mat4) -> Vec3 {
        let [pu, pv] = self.derivatives(uv).map(|tangent| matrix.transform_vector3(tangent));
        pu.cross(pv).normalize()
    }
}

/// 2 × 3 patches, each a crumpled unit square: their nets, and the same patches indexed and strided.
pub fn random_patches(
    random: &mut Random,
    [n, m]: [usize; 2],
    dimension: usize,
) -> Result<(Vec<Net>, [Patches; 2])> {
    let (np, nq) = (2, 3);
    let (columns, rows) = (np * n + 1, nq * m + 1);
    let mut point = |number: usize| {
        let place = Vec3::new((number / rows) as f32, (number % rows) as f32, 0.0);
        let point = (place + random.point(-0.2..0.2)) / Vec3::new(n as f32, m as f32, 1.0);
        match dimension {
            2 => point.with_z(0.0).extend(1.0),
            3 => point.extend(1.0),
            _ => point.extend(1.0) * random.real(0.7..1.5),
        }
    };
    let points: Vec<Vec4> = (0..columns * rows).map(&mut point).collect();
    let number = |k: usize, i: usize, j: usize| (k / nq * n + i) * rows + k % nq * m + j;
    let net =
        |k| Net((0..=n).map(|i| (0..=m).map(|j| points[number(k, i, j)]).collect()).collect());

    // The indexed set keeps its points in no order at all.
    let mut places: Vec<usize> = (0..points.len()).collect();
    random.shuffle(&mut places);
    let mut shuffled = vec![0.0; dimension * points.len()];
    for (point, place) in points.iter().zip(&places) {
        shuffled[dimension * place..][..dimension].copy_from_slice(&point.to_array()[..dimension]);
    }
    let numbers =
        (0..np * nq).flat_map(|k| (0..=n).flat_map(move |i| (0..=m).map(move |j| number(k, i, j))));
    let indices = numbers.map(|number| places[number] as u32).collect();
    let indexed = Patches::new([n, m], dimension, shuffled, Layout::Indexed(indices))?;

    // The strided set leaves gaps between its points, so that no stride equals the dimension.
    let (stride_u, stride_v) = (5 * rows, 5);
    let grid = Grid { np, nq, stride_p: n * stride_u, stride_q: m * stride_v, stride_u, stride_v };
    let spaced = points.iter().flat_map(|p| [p.x, p.y, p.z, p.w, 1e6]).collect();
    let strided = Patches::new([n, m], dimension, spaced, Layout::Strided(grid))?;
    Ok(((0..np * nq).map(net).collect(), [indexed, strided]))
}

/// A white object of one set of patches.
pub fn object(patches: Patches, matrix: Mat4) -> Object {
    Object::new("specimen", &Shape::from([patches]), matrix, Vec3::ONE)
}

/// The plane p(u, v) = (u, v, 0), placed by `matrix`.
pub fn unit_square(matrix: Mat4) -> Object {
    let corners = vec![0.0, 0.0, 0.0, 1.0, 1.0, 0.0, 1.0, 1.0];
    let patch = Patches::new([1, 1], 2, corners, Layout::Indexed(vec![0, 1, 2, 3]));
    object(patch.expect("four corners make a patch"), matrix)
}

/// A white square with this unit normal. If that is z, its sides run along x and y.
pub fn square(centre: Vec3, normal: Vec3, side: f32) -> Object {
    let turn = Quat::from_rotation_arc(Vec3::Z, normal);
    let place = Mat4::from_scale_rotation_translation(Vec3::splat(side), turn, centre);
    unit_square(place * Mat4::from_translation(Vec3::new(-0.5, -0.5, 0.0)))
}

/// What `bezier.glsl` and `world.glsl` make of one point of a patch.
#[derive(Clone, Copy)]
pub struct Evaluated {
    /// In model space, with its weight.
    pub homogeneous: Vec4,
    /// In model space, and of any length.
    pub raw_normal: Vec3,
    pub position: Vec3,
    /// Zero where the triangle's normal is to stand in.
    pub normal: Vec3,
    pub clip: Vec4,
}

/// A question for a probe: the point (u, v) of patch k.
pub fn place(k: usize, uv: impl Into<Vec2>) -> Vec4 {
    uv.into().extend(k as f32).extend(0.0)
}

/// The corners of the triangles of these patches at a tessellation level.
pub fn grid(patches: impl IntoIterator<Item = usize>, level: u32) -> Vec<Vec4> {
    let steps = move || (0..=level).map(move |step| step as f32 / level as f32);
    let of_patch = |k| steps().flat_map(move |u| steps().map(move |v| place(k, [u, v])));
    patches.into_iter().flat_map(of_patch).collect()
}

impl Bench {
    /// Runs a probe with the patches and `TransBlock` bound.
    pub fn probe_patches<const N: usize>(
        &self,
        probe: &'static Stages,
        patches: &Patches,
        matrix: Mat4,
        questions: &[Vec4],
    ) -> Result<Vec<[Vec4; N]>> {
        let transforms = Transforms::new(&self.gl)?;
        transforms.load_view(&self.frame().viewpoint());
        transforms.load_model(matrix);
        let mut set = PatchSet::new(&self.gl, "probed", patches)?;
        set.configure(Vec3::ONE, 1, true);
        set.bind();
        self.probe(&self.frame().setup(probe), questions)
    }

    /// Evaluates patches on the GPU, at each [`place`].
    pub fn evaluate(
        &self,
        patches: &Patches,
        matrix: Mat4,
        places: &[Vec4],
    ) -> Result<Vec<Evaluated>> {
        static PROBE: Stages = Stages::new("patch probe", &["patch.comp"]);
        let named = |[homogeneous, raw_normal, position, normal, clip]: [Vec4; 5]| Evaluated {
            homogeneous,
            raw_normal: raw_normal.truncate(),
            position: position.truncate(),
            normal: normal.truncate(),
            clip,
        };
        Ok(self.probe_patches(&PROBE, patches, matrix, places)?.into_iter().map(named).collect())
    }

    /// A scene of these objects on the GPU.
    pub fn scene(&self, objects: &[Object]) -> Result<Scene> {
        let mut scene = Scene::new(&self.gl)?;
        scene.update(&self.frame(), objects.to_vec())?;
        Ok(scene)
    }

    /// Draws objects as the chapters do, from the settings' eye.
    pub fn draw_objects(
        &self,
        objects: &[Object],
        program: &'static Stages,
        shading: &[&dyn Shading],
    ) -> Result<Image> {
        let scene = self.scene(objects)?;
        if self.settings.lesson.offers(&NETS) {
            return self.draw(|frame| scene.draw(frame, &frame.viewpoint(), program, shading));
        }
        // Chapter 15 has no nets and no wireframe yet.
        self.draw(|frame| {
            scene.transforms.load_view(&frame.viewpoint());
            scene.surfaces.iter().try_for_each(|surface| {
                scene.transforms.load_model(surface.object.matrix);
                surface.draw(frame, program, shading)
            })
        })
    }
}
