//! The helpers of GLU and of the AUX library. Each is a routine that makes ordinary old calls.

use std::f32::consts::{PI, TAU};

use glam::{Mat4, Vec2, Vec3};

use crate::geometry::teapot;
use crate::gl::legacy::*;

/// Calls that a listing shows as one line.
pub fn routine(name: impl ToString, calls: impl IntoIterator<Item = Call>) -> Call {
    Routine(name.to_string(), calls.into_iter().collect())
}

/// Calls that a listing shows one by one.
pub fn all(calls: impl IntoIterator<Item = Call>) -> Call {
    routine("", calls)
}

pub fn primitive(kind: Enum, calls: impl IntoIterator<Item = Call>) -> Call {
    all([Begin(kind), all(calls), End()])
}

pub fn draw_2d(kind: Enum, points: &[[f32; 2]]) -> Call {
    primitive(kind, points.iter().map(|&[x, y]| Vertex2f(x, y)))
}

/// The calls between `glPushMatrix` and `glPopMatrix`.
pub fn pushed(calls: impl IntoIterator<Item = Call>) -> Call {
    all([PushMatrix(), all(calls), PopMatrix()])
}

/// Defines a display list.
pub fn list(number: u32, calls: impl IntoIterator<Item = Call>) -> Call {
    all([NewList(number, COMPILE), all(calls), EndList()])
}

pub fn vertex(Vec3 { x, y, z }: Vec3) -> Call {
    Vertex3f(x, y, z)
}

pub fn normal(Vec3 { x, y, z }: Vec3) -> Call {
    Normal3f(x, y, z)
}

/// For a square window.
#[doc(alias = "gluPerspective")]
pub fn perspective(degrees: f64, near: f64, far: f64) -> Call {
    let top = near * (degrees.to_radians() / 2.0).tan();
    let name = format!("gluPerspective({degrees}, 1, {near}, {far})");
    routine(name, [Frustum(-top, top, -top, top, near, far)])
}

/// With z up, unless that is the line of sight.
#[doc(alias = "gluLookAt")]
pub fn look_at(eye: Vec3, centre: Vec3) -> Call {
    let forward = (centre - eye).normalize_or(Vec3::Y);
    let side = forward.cross(Vec3::Z).normalize_or(Vec3::X);
    let turn =
        Mat4::from_mat3(glam::Mat3::from_cols(side, side.cross(forward), -forward).transpose());
    let Vec3 { x, y, z } = eye;
    let calls = [MultMatrixf(turn.to_cols_array()), Translatef(-x, -y, -z)];
    routine(format!("gluLookAt({x:.1}, {y:.1}, {z:.1}, ...)"), calls)
}

/// Scales a square of pixels to fill the view volume.
#[doc(alias = "gluPickMatrix")]
pub fn pick_matrix(at: Vec2, size: f32, window: f32) -> Call {
    let (shift, scale) = ((window - 2.0 * at) / size, window / size);
    let name = format!("gluPickMatrix({:.0}, {:.0}, {size:.0}, {size:.0}, viewport)", at.x, at.y);
    routine(name, [Translatef(shift.x, shift.y, 0.0), Scalef(scale, scale, 1.0)])
}

/// Every level of a square RGB texture, each the mean of the one before.
#[doc(alias = "gluBuild2DMipmaps")]
pub fn mipmaps(side: usize, mut texels: Vec<u8>) -> Call {
    let mut calls = vec![PixelStorei(UNPACK_ALIGNMENT, 1)];
    for level in 0..=side.ilog2() as i32 {
        let (n, half) = (side >> level, side >> (level + 1));
        let mean = |k: usize| {
            let first = 6 * (k / 3 / half * n + k / 3 % half) + k % 3;
            let four = [0, 3, 3 * n, 3 * n + 3].map(|step| u32::from(texels[first + step]));
            (four.iter().sum::<u32>() / 4) as u8
        };
        let next = (0..3 * half * half).map(mean).collect();
        let (n, own) = (n as i32, std::mem::replace(&mut texels, next));
        calls.push(TexImage2D(TEXTURE_2D, level, 3, n, n, 0, RGB, UNSIGNED_BYTE, own));
    }
    routine(format!("gluBuild2DMipmaps(GL_TEXTURE_2D, 3, {side}, {side}, ...)"), calls)
}

/// Quad strips over the unit square. The function gives a point and its normal.
pub fn strips(
    name: impl ToString,
    [across, along]: [i32; 2],
    surface: impl Fn(f32, f32) -> [Vec3; 2],
) -> Call {
    let corner = |i: i32, j: i32| {
        let (s, t) = (i as f32 / across as f32, j as f32 / along as f32);
        let [point, facing] = surface(s, t);
        [normal(facing), TexCoord2f(s, t), vertex(point)]
    };
    let strip =
        |j| (0..=across).flat_map(move |i| [(i, j), (i, j + 1)]).flat_map(|(i, j)| corner(i, j));
    routine(name, (0..along).map(|j| primitive(QUAD_STRIP, strip(j))))
}

/// A point of the unit circle. GLU's angles run from +y towards +x.
fn on_circle(turns: f32) -> Vec3 {
    Vec3::new((TAU * turns).sin(), (TAU * turns).cos(), 0.0)
}

#[doc(alias = "gluSphere")]
pub fn sphere(radius: f32, slices: i32) -> Call {
    let name = format!("gluSphere(quadric, {radius}, {slices}, {})", slices / 2);
    strips(name, [slices, slices / 2], |s, t| {
        let out = on_circle(s) * (PI * t).sin() - Vec3::Z * (PI * t).cos();
        [radius * out, out]
    })
}

#[doc(alias = "gluCylinder")]
pub fn cylinder(base: f32, top: f32, height: f32, slices: i32) -> Call {
    let name = format!("gluCylinder(quadric, {base}, {top}, {height}, {slices}, 4)");
    strips(name, [slices, 4], |s, t| {
        let out = on_circle(s).with_z((base - top) / height).normalize();
        [(on_circle(s) * (base + t * (top - base))).with_z(t * height), out]
    })
}

#[doc(alias = "gluDisk", alias = "gluPartialDisk")]
pub fn disk(inner: f32, outer: f32, slices: i32, degrees: f32) -> Call {
    let name = match degrees < 360.0 {
        true => format!("gluPartialDisk(quadric, {inner}, {outer}, {slices}, 2, 0, {degrees})"),
        false => format!("gluDisk(quadric, {inner}, {outer}, {slices}, 2)"),
    };
    strips(name, [slices, 2], |s, t| {
        [on_circle(s * degrees / 360.0) * (outer + t * (inner - outer)), Vec3::Z]
    })
}

pub fn torus(tube: f32, radius: f32, slices: i32) -> Call {
    strips(format!("auxSolidTorus({tube}, {radius})"), [slices, slices / 2], |s, t| {
        let out = on_circle(s) * (TAU * t).cos() + Vec3::Z * (TAU * t).sin();
        [radius * on_circle(s) + tube * out, out]
    })
}

/// A cube of side 1.
pub fn cube(name: &str, kind: Enum) -> Call {
    let face = |i: usize| {
        let sign = if i < 3 { 1.0 } else { -1.0 };
        let [out, u, v] =
            [sign * Vec3::AXES[i % 3], sign * Vec3::AXES[(i + 1) % 3], Vec3::AXES[(i + 2) % 3]];
        let corners = [-u - v, u - v, u + v, v - u].map(|corner| vertex((out + corner) / 2.0));
        primitive(kind, [normal(out), all(corners)])
    };
    routine(format!("{name}(1)"), (0..6).map(face))
}

/// A regular solid of triangles. Its faces are the triples of corners that are all neighbours.
fn deltahedron(name: &str, radius: f32, corners: &[Vec3]) -> Call {
    let edge =
        corners[1..].iter().map(|corner| corner.distance(corners[0])).fold(f32::MAX, f32::min);
    let neighbours = |of: Vec3| {
        corners.iter().copied().filter(move |corner| (corner.distance(of) - edge).abs() < 1e-3)
    };
    let mut calls = Vec::new();
    for (first, &a) in corners.iter().enumerate() {
        for (b, c) in neighbours(a).flat_map(|b| neighbours(b).map(move |c| (b, c))) {
            // Each face is taken once: from its first corner, and counter-clockwise.
            let is_new = !corners[..first].contains(&b) && !corners[..first].contains(&c);
            if is_new && neighbours(a).any(|near| near == c) && a.dot(b.cross(c)) > 0.0 {
                calls.push(normal((a + b + c).normalize()));
                calls.extend([a, b, c].map(|corner| vertex(radius * corner.normalize())));
            }
        }
    }
    routine(format!("{name}({radius})"), [primitive(TRIANGLES, calls)])
}

pub fn octahedron(radius: f32) -> Call {
    deltahedron("auxSolidOctahedron", radius, Vec3::AXES.map(|axis| [axis, -axis]).as_flattened())
}

/// The corners are those of three golden rectangles, one in each plane of the axes.
pub fn icosahedron(radius: f32) -> Call {
    let golden = (1.0 + 5.0_f32.sqrt()) / 2.0;
    let rectangles = [0, 1, 2].map(|i| {
        let (short, long) = (Vec3::AXES[i], golden * Vec3::AXES[(i + 1) % 3]);
        [long + short, long - short, short - long, -short - long]
    });
    deltahedron("auxSolidIcosahedron", radius, rectangles.as_flattened())
}

/// Newell's patches through evaluators, about 2.6 long and standing on z = 0.
pub fn teapot(slices: i32) -> Call {
    let (pot, steps) = (teapot::teapot(), (slices / 5).max(1));
    let patch = |k: usize| {
        let point = |n: usize| &pot.coordinates()[pot.offset(k, n / 4, n % 4)..][..3];
        let points = (0..16).flat_map(point).map(|coordinate| 0.4 * coordinate).collect();
        // With u going round the pot, the normals point outwards.
        [
            Map2f(MAP2_VERTEX_3, 0.0, 1.0, 3, 4, 0.0, 1.0, 12, 4, points),
            EvalMesh2(FILL, 0, steps, 0, steps),
        ]
    };
    let start =
        [Enable(MAP2_VERTEX_3), Enable(AUTO_NORMAL), MapGrid2f(steps, 0.0, 1.0, steps, 0.0, 1.0)];
    // An evaluated mesh winds clockwise as seen from the side of its normals.
    let patches = [FrontFace(CW), all((0..pot.count()).flat_map(patch)), FrontFace(CCW)];
    routine("auxSolidTeapot(1)", start.into_iter().chain(patches))
}

/// GLU's tessellator, for a simple outline that runs counter-clockwise: cuts off one ear after
/// another. Edge flags hide the cuts.
pub fn tessellate(points: &[Vec2]) -> Call {
    let (mut left, mut calls): (Vec<usize>, _) = ((0..points.len()).collect(), Vec::new());
    let turn =
        |a: usize, b: usize, c: usize| (points[b] - points[a]).perp_dot(points[c] - points[a]);
    loop {
        let corners = |i: usize| [0, 1, 2].map(|step| left[(i + step) % left.len()]);
        let is_ear = |&[a, b, c]: &[usize; 3]| {
            let is_inside =
                |&p: &usize| turn(a, b, p) > 0.0 && turn(b, c, p) > 0.0 && turn(c, a, p) >= 0.0;
            turn(a, b, c) > 0.0 && !left.iter().any(is_inside)
        };
        let Some([a, b, c]) = (0..left.len()).map(corners).find(is_ear) else { break };
        for (from, to) in [(a, b), (b, c), (c, a)] {
            calls.push(EdgeFlag((from + 1) % points.len() == to));
            calls.push(vertex(points[from].extend(0.0)));
        }
        left.retain(|&corner| corner != b);
    }
    let name = "gluBeginPolygon(tess); ... gluEndPolygon(tess)";
    routine(name, [primitive(TRIANGLES, calls), EdgeFlag(true)])
}
