//! A light as a camera: a view and a projection that just hold a sphere around the scene.

use std::f32::consts::SQRT_2;

use glam::camera::rh::proj::opengl;
use glam::{Mat3, Mat4, Vec3, Vec4};

use crate::geometry::camera::Viewpoint;

/// Three orthonormal axes, the third along `axis`. A Householder reflection that takes e₃ to the
/// axis, or to its opposite, supplies the other two. The frame may be left-handed.
#[doc(alias = "SetupShadowViewerTrans")]
pub fn light_axes(axis: Vec3) -> Option<Mat3> {
    let w3 = axis.try_normalize()?;
    let h = w3 + if w3.z > 0.0 { Vec3::Z } else { Vec3::NEG_Z };
    let reflect = |e: Vec3| e - 2.0 * h * h.dot(e) / h.dot(h);
    Some(Mat3::from_cols(reflect(Vec3::X), reflect(Vec3::Y), w3))
}

/// The view from a light of the sphere with this radius about the origin. A light at the origin
/// has no direction to look in, and so no map.
#[doc(alias = "SetupShadowTransformations")]
pub fn light_viewpoint(position: Vec4, radius: f32) -> Option<Viewpoint> {
    let is_directional = position.w == 0.0;
    let axis = if is_directional { position.truncate() } else { position.truncate() / position.w };
    let origin = if is_directional { Vec3::ZERO } else { axis };
    let view = Mat4::from_mat3(light_axes(axis)?.transpose()) * Mat4::from_translation(-origin);

    let (r, d) = (radius, axis.length());
    let frustum =
        |half: f32, near: f32, far: f32| opengl::frustum(-half, half, -half, half, near, far);
    let projection = if is_directional {
        opengl::orthographic(-r, r, -r, r, -r, r)
    } else if d > r * SQRT_2 {
        frustum((d - r) * (r / d).asin().tan(), d - r, d + r)
    } else {
        // Too close to see the whole sphere in 90°. It gets the frustum of a light at the distance
        // r√2, from where 90° just hold the sphere. To see all round, it would need a cube map.
        // The book rounds the near plane's √2 − 1 down, and the far plane's √2 + 1 up.
        let (near, far) = (0.4142 * r, 2.4143 * r);
        frustum(near, near, far)
    };
    Some(Viewpoint { view, projection, eye: origin })
}

/// B·P·V: from the world to the unit cube of texture coordinates and depths.
#[doc(alias = "UpdateShadowMatrix")]
pub fn shadow_matrix(viewpoint: &Viewpoint) -> Mat4 {
    let to_unit_cube =
        Mat4::from_translation(Vec3::splat(0.5)) * Mat4::from_scale(Vec3::splat(0.5));
    to_unit_cube * viewpoint.projection * viewpoint.view
}
