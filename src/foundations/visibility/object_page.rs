//! The page `object`: one volume from close by, with all that the three tests find out about it.

use glam::DVec3;
use glam::camera::rh::proj::opengl;

use super::crowd::Camera;
use super::culling::Culling;
use super::figures::{Layout, Overlay, Row, row, table};
use super::frustum::{Contact, SeparatingAxis};
use super::paint::PLATE;
use super::volume::{Cuboid, Volume};
use crate::foundations::shared::legend;
use crate::geometry::camera::Viewpoint;
use crate::lesson::sketch::{Align2, Color32, Rect, Sketch, ink, vec2};

/// The true frustum, and the two that the reference point is tested against.
const FRUSTA: [(&str, Color32); 3] =
    [("frustum", ink::TEXT), ("grown", ink::VIOLET), ("shrunk", ink::BLUE)];

pub fn draw(sketch: &Sketch, layout: &Layout, observer: &Viewpoint, culling: &Culling) {
    let Culling { camera, chosen, .. } = culling;
    let (volume, (result, colour)) = (culling.volume(*chosen), culling.results[*chosen].legend());
    let seen = camera.in_own_frame(&volume);
    let reference = seen.point(culling.reference);
    let offsets = camera.frustum.offsets(&seen, reference);
    let moves = [[0.0; 6], offsets.outer, offsets.inner.map(|offset| -offset)];

    // The frusta, the volume and its reference point are in both pictures.
    let distant = whole_view(observer, layout.aside, camera, volume);
    sketch.fill(layout.aside, PLATE);
    let [mut close, mut whole] = [(layout.picture, observer), (layout.aside, &distant)]
        .map(|(rect, viewpoint)| Overlay::new(sketch, rect, viewpoint));
    for (overlay, width) in [(&mut close, 1.8), (&mut whole, 1.2)] {
        for (moves, (_, ink)) in moves.into_iter().zip(FRUSTA) {
            overlay.frustum(camera, moves, width, ink);
        }
        overlay.volume(volume, 1.2 * width, colour);
        overlay.dot(camera.to_world.transform_point3(reference), 3.0 * width, ink::VIOLET);
    }
    close.canvas.caption(&format!("Object {chosen}"));
    whole.canvas.caption("From further off");
    for rect in legend(&close.canvas.sketch, layout.picture, &FRUSTA) {
        close.canvas.reserve(rect);
    }

    let objects = &culling.crowd.objects[*chosen..=*chosen];
    let mut rows = vec![("The test says", result.to_lowercase(), colour)];
    rows.extend(culling.sizes(["Oriented box", "Aligned box", "Sphere"], objects));
    let mut gap = None;
    let mut remark = "H is tested against the grown and the shrunk frustum. A sphere has no \
                      corners or axes: the exact tests take its distance from the frustum.";
    if let Volume::Box(cuboid) = &seen {
        let shared = draw_outcodes(&mut close, camera, cuboid);
        gap = camera.frustum.separating_axis(cuboid);
        rows.push(row("AND of the outcodes", shared));
        rows.extend(exact_test_rows(camera.frustum.contact(cuboid), gap.as_ref()));
        remark = "A corner's outcode adds up the planes that it is outside: near 1, far 2, left 4, \
                  right 8, bottom 16, top 32.\n\nH is tested against the grown and the shrunk \
                  frustum.";
    }
    close.label(camera.to_world.transform_point3(reference), ink::VIOLET, "H");
    draw_principal_axes(&mut close, &objects[0].oriented);
    let rest = table(sketch, layout.table, &rows, remark);
    if let Some(gap) = gap {
        let along = 0.42 * camera.to_world.transform_vector3(gap.axis);
        let ends = [volume.centre() - along, volume.centre() + along];
        close.line(ends, 2.5, ink::GOLD);
        let [ours, theirs] = gap.intervals;
        close.label(ends[usize::from(ours[0] > theirs[1])], ink::GOLD, "separating axis");
        draw_intervals(sketch, rest, &gap, colour);
    }
    close.canvas.draw_labels(18.0);
}

/// The observer's direction of view, drawn back until the frustum and the volume both fit.
fn whole_view(observer: &Viewpoint, rect: Rect, camera: &Camera, volume: Volume) -> Viewpoint {
    let corners = camera.frustum.corners().map(|corner| camera.to_world.transform_point3(corner));
    let seen = corners.into_iter().chain([volume.centre()]);
    let seen = Vec::from_iter(seen.map(|point| observer.view.as_dmat4().transform_point3(point)));
    let Some(Cuboid { centre, half, .. }) = Cuboid::along(glam::DMat3::IDENTITY, &seen) else {
        return *observer;
    };
    // The margin is for the grown frustum and the caption.
    let (centre, half) = (centre.as_vec3(), (half + DVec3::new(0.6, 0.9, 1.0)).as_vec3());
    let top = half.y.max(half.x / rect.aspect_ratio());
    let right = top * rect.aspect_ratio();
    let drawn_back = glam::Mat4::from_translation(-centre - 2.0 * half.z * glam::Vec3::Z);
    Viewpoint {
        view: drawn_back * observer.view,
        projection: opengl::orthographic(-right, right, -top, top, 0.0, 4.0 * half.z),
        eye: observer.eye,
    }
}

/// The box is in the camera's frame. Returns the bits that all its corners share.
fn draw_outcodes(overlay: &mut Overlay, camera: &Camera, cuboid: &Cuboid) -> u8 {
    let mut shared = u8::MAX;
    for corner in cuboid.corners() {
        let code = camera.frustum.outcode(corner);
        let ink = if code == 0 { ink::GREEN } else { ink::RED };
        let [corner, centre] =
            [corner, cuboid.centre].map(|at| camera.to_world.transform_point3(at));
        overlay.dot(corner, 3.5, ink);
        overlay.label_away(corner, centre, ink, code);
        shared &= code;
    }
    shared
}

fn draw_principal_axes(overlay: &mut Overlay, &Cuboid { centre, axes, half }: &Cuboid) {
    for (axis, name) in ["a", "b", "c"].into_iter().enumerate() {
        let tip = centre + axes.col(axis) * (half[axis] + 0.18);
        overlay.line([centre, tip], 1.5, ink::QUIET);
        overlay.dot(tip, 2.5, ink::QUIET);
        overlay.label_away(tip, centre, ink::QUIET, name);
    }
}

/// What the two exact tests found.
fn exact_test_rows(contact: Option<Contact>, gap: Option<&SeparatingAxis>) -> [Row; 2] {
    let contact = contact.map_or("none", |contact| match contact {
        Contact::BoxCorner => "a box corner",
        Contact::BoxEdge => "a box edge",
        Contact::FrustumCorner => "a frustum corner",
        Contact::FrustumEdge => "a frustum edge",
    });
    let axis = gap.map_or("none of 26", |gap| match gap.candidate {
        0..3 => "a box axis",
        3..8 => "a frustum normal",
        _ => "a cross product",
    });
    [row("Contact", contact), row("Separating axis", axis)]
}

/// The frustum's nearer end and the box, as they fall on the separating axis.
fn draw_intervals(sketch: &Sketch, rect: Rect, gap: &SeparatingAxis, colour: Color32) {
    let [ours, theirs] = gap.intervals;
    let apart = (theirs[0] - ours[1]).max(ours[0] - theirs[1]);
    let box_length = ours[1] - ours[0];
    let frustum_length = (theirs[1] - theirs[0]).min(box_length + apart);
    let scale = rect.width() / (frustum_length + apart + box_length) as f32;
    let title = format!("On that axis they are {apart:.3} apart");
    sketch.text(rect.left_top(), Align2::LEFT_TOP, 16.0, ink::GOLD, title);
    let strip = Rect::from_min_size(rect.left_top() + vec2(0.0, 28.0), vec2(rect.width(), 22.0));
    for (bar, ink, name) in [
        (strip.with_max_x(strip.left() + scale * frustum_length as f32), ink::TEXT, "frustum"),
        (strip.with_min_x(strip.right() - scale * box_length as f32), colour, "box"),
    ] {
        sketch.fill(bar, ink);
        if bar.width() > 8.0 * name.len() as f32 {
            sketch.text(bar.center(), Align2::CENTER_CENTER, 15.0, PLATE, name);
        }
    }
}
