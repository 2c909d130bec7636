//! Where the cones go on the page: one alone, or three side by side over their magnified tips.

use glam::{Mat4, Vec2, Vec3};

use super::cone::Normals;
use super::{APEX, ConeNormals, MAGNIFICATION, NORMALS};
use crate::geometry::camera::Viewpoint;
use crate::gl::Region;
use crate::lesson::Frame;
use crate::lesson::sketch::{Align2, Rect, Sketch, ink, pos2, vec2};

pub struct Pane {
    pub normals: Normals,
    pub region: Region,
    pub viewpoint: Viewpoint,
    rect: Rect,
    /// For a pane that shows only the tip.
    magnification: Option<f32>,
}

pub fn panes(frame: &Frame) -> Vec<Pane> {
    let (settings, page) = (frame.settings, frame.page());
    let pane = |normals: Normals, rect: Rect, magnification: Option<f32>| {
        let region = page.region(rect);
        let whole = settings.viewpoint(region.size);
        let viewpoint = magnification.map_or(whole, |times| on_the_tip(whole, times));
        Pane { normals, region, viewpoint, rect, magnification }
    };
    let alone = |normals: Normals| vec![pane(normals, page.rect, None)];
    match settings.chosen(&NORMALS) {
        ConeNormals::Triangle => return alone(Normals::OfTriangles),
        ConeNormals::One => return alone(Normals::OnePerVertex),
        ConeNormals::Two => return alone(Normals::TwoPerVertex),
        ConeNormals::Compare => {}
    }
    let (width, middle) = (page.rect.width() / 3.0, page.rect.center().y);
    let column = |(index, normals): (usize, Normals)| {
        let cell =
            |top: f32| Rect::from_min_size(pos2(width * index as f32, top), vec2(width, 330.0));
        [
            pane(normals, cell(middle - 330.0), None),
            pane(normals, cell(middle + 10.0).shrink(12.0), Some(settings.real(&MAGNIFICATION))),
        ]
    };
    Normals::ALL.into_iter().enumerate().flat_map(column).collect()
}

/// The same eye with a longer lens, so the light on each point stays as it is.
fn on_the_tip(whole: Viewpoint, times: f32) -> Viewpoint {
    let apex = whole.projection * whole.view * APEX.extend(1.0);
    let on_screen = Vec2::new(apex.x, apex.y) / apex.w.max(1e-3);
    let lens = Mat4::from_translation(0.45 * Vec3::Y)
        * Mat4::from_scale(Vec3::new(times, times, 1.0))
        * Mat4::from_translation(-on_screen.extend(0.0));
    Viewpoint { projection: lens * whole.projection, ..whole }
}

impl Pane {
    pub fn caption(&self, sketch: &Sketch) {
        let text = match self.magnification {
            Some(times) => {
                sketch.outline(self.rect, 1.5, ink::QUIET);
                format!("The tip, {times:.0} times as large")
            }
            None => self.normals.caption().to_owned(),
        };
        sketch.label(self.rect.center_top() + vec2(0.0, 14.0), Align2::CENTER_TOP, ink::TEXT, text);
    }
}
