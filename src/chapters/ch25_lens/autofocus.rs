//! Focusing on what is clicked, by the depths that a rendering left.

use glam::{UVec2, Vec2, Vec3};

use super::camera::{FOCUS, Lens, SCREEN, STEP};
use crate::chapters::ch20_mirror::mirror::{self, CORNERS};
use crate::geometry::camera::Viewpoint;
use crate::gl::Framebuffer;
use crate::lesson::Settings;

/// The point of the world that a picture shows at these shares of its sides, if any.
fn point_at(picture: &Framebuffer, viewpoint: &Viewpoint, at: Vec2) -> Option<Vec3> {
    let size = picture.size();
    let pixel = (at * size.as_vec2()).as_uvec2().min(size - 1);
    let depth = picture.depth().ok()?.read_floats(0, pixel, UVec2::ONE)[0].x;
    let device = 2.0 * ((pixel.as_vec2() + 0.5) / size.as_vec2()).extend(depth) - 1.0;
    (depth < 1.0).then(|| (viewpoint.projection * viewpoint.view).inverse().project_point3(device))
}

/// Focuses on what `window`, drawn from `viewpoint`, shows there. A click on nothing is ignored.
pub fn focus(
    settings: &mut Settings,
    at: Vec2,
    viewpoint: &Viewpoint,
    [window, mirror]: [&Framebuffer; 2],
) {
    let Some(point) = point_at(window, viewpoint, at) else { return };
    let mut depth = -viewpoint.view.transform_point3(point).z;

    // A reflection is as far away as the whole path of its light.
    let on_glass = mirror::distance_in_front(CORNERS, point).abs() < 1e-3;
    if on_glass && mirror::distance_in_front(CORNERS, viewpoint.eye) > 1e-4 {
        let reflected = mirror::reflected_viewpoint(mirror::corners(settings), viewpoint.eye);
        let device = (reflected.projection * reflected.view).project_point3(point);
        if let Some(seen) = point_at(mirror, &reflected, (device.truncate() + 1.0) / 2.0) {
            depth *= seen.distance(reflected.eye) / point.distance(reflected.eye);
        }
    }
    let millimetres = depth * Lens::new(settings, window.size()).unit;
    settings.set(&FOCUS, (millimetres / SCREEN).log(STEP).into());
}
