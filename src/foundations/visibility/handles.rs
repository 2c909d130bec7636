//! What the mouse can take hold of. A drag or a click only changes settings, so that a command can
//! repeat it.

use glam::{DVec2, DVec3};

use super::canvas::Canvas;
use super::crowd::{self, Camera};
use super::eye::{self, Rays};
use super::figures::Layout;
use super::params::{
    COUNT, DISTANCE, FAR, GLANCE, HEADING, LAMP_X, LAMP_Y, OBJECT, PAGE, PAN, PROBE_X, PROBE_Y,
    SHIFT, Topic, lamp, probe,
};
use super::plan::{eye_and_gaze, eye_drawn_at, from_plan, on_plan};
use super::polygon::Plane;
use super::scenes;
use crate::geometry::camera::Viewpoint;
use crate::lesson::sketch::{Page, Pos2, Rect, ink, project, vec2};
use crate::lesson::{Frame, Param, Settings};

const RING_RADIUS: f32 = 9.0;
/// How far from a handle's middle a press still takes it.
const GRAB_RADIUS: f32 = 14.0;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Handle {
    Eye,
    Gaze,
    Probe,
    Lamp,
    Beam,
    Camera,
    FarPlane,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Panel {
    Plan,
    Picture,
}

/// A handle as it is drawn in one panel.
pub type Ring = (Handle, Panel);

/// A ring's number is its place in this list.
pub fn of_page(settings: &Settings) -> &'static [Ring] {
    use {Handle::*, Panel::*};
    match settings.chosen(&PAGE) {
        Topic::Order => &[(Eye, Plan), (Gaze, Plan)],
        Topic::Rays => {
            &[(Eye, Plan), (Probe, Plan), (Probe, Picture), (Lamp, Plan), (Lamp, Picture)]
        }
        Topic::Locate => &[(Eye, Plan), (Probe, Plan), (Probe, Picture)],
        Topic::Boolean => &[(Eye, Plan), (Beam, Plan), (Beam, Picture)],
        Topic::Bounds => &[(Camera, Picture), (FarPlane, Picture)],
        Topic::Object => &[],
    }
}

/// Maps between the world and the page, as they are before a drag changes anything.
pub struct Picker {
    layout: Layout,
    viewpoint: Viewpoint,
}

impl Picker {
    pub fn new(settings: &Settings, page: Page) -> Self {
        let layout = Layout::new(page, settings);
        Self { layout, viewpoint: eye::of_page(settings, page.region(layout.picture).size) }
    }

    fn position(&self, settings: &Settings, handle: Handle) -> DVec3 {
        match handle {
            Handle::Eye => eye_and_gaze(&self.viewpoint)[0],
            Handle::Gaze => eye_and_gaze(&self.viewpoint)[1],
            Handle::Probe => probe(settings),
            Handle::Lamp => lamp(settings),
            Handle::Beam => scenes::two_boxes(settings.value(&SHIFT))[1].centre,
            Handle::Camera => Camera::new(settings).to_world.translation,
            Handle::FarPlane => Camera::new(settings).far_middle(),
        }
    }

    fn projected(&self, settings: &Settings, (handle, panel): Ring) -> Option<Pos2> {
        let point = self.position(settings, handle);
        match panel {
            Panel::Plan => Some(on_plan(self.layout.aside, point)),
            Panel::Picture => project(&self.viewpoint, self.layout.picture, point.as_vec3()),
        }
    }

    /// Where a ring is on the page, if it is in sight.
    pub fn place(&self, settings: &Settings, ring: Ring) -> Option<Pos2> {
        let rect = if ring.1 == Panel::Plan { self.layout.aside } else { self.layout.picture };
        self.projected(settings, ring).filter(|&at| rect.contains(at))
    }

    pub fn handle_at(&self, settings: &Settings, cursor: Pos2) -> Option<usize> {
        let places = of_page(settings).iter().map(|&ring| self.place(settings, ring));
        let (number, distance) = nearest(places, cursor)?;
        (distance <= GRAB_RADIUS).then_some(number)
    }

    /// The x and y under the cursor, at the handle's height. Above the horizon there are none.
    fn spot(&self, settings: &Settings, (handle, panel): Ring, cursor: Pos2) -> Option<DVec2> {
        if panel == Panel::Plan {
            return Some(from_plan(self.layout.aside, cursor));
        }
        let (rect, rays) = (self.layout.picture, Rays::new(&self.viewpoint));
        let share = (cursor - rect.left_bottom()) / rect.size();
        let direction = rays.through(DVec2::new(share.x.into(), (-share.y).into()));
        let level = Plane::level(self.position(settings, handle).z);
        let t = level.crossing(rays.origin, direction).filter(|&t| t > 0.0)?;
        Some((rays.origin + t * direction).truncate())
    }

    /// For a handle with one parameter. Tries its values in hundredths, and takes the one that
    /// brings the ring nearest to the cursor.
    fn slide(&self, settings: &mut Settings, ring: Ring, param: &Param<f64>, cursor: Pos2) {
        let (range, mut trial) = (param.range(), settings.clone());
        let value = |step: usize| range.start() + step as f64 / 100.0;
        let places = (0..).map(value).take_while(|value| range.contains(value)).map(|value| {
            trial.set(param, value);
            self.projected(&trial, ring)
        });
        if let Some((step, _)) = nearest(places, cursor) {
            settings.set_rounded(param, value(step), 2);
        }
    }

    pub fn drag(&self, settings: &mut Settings, ring: Ring, cursor: Pos2) {
        match (ring.0, self.spot(settings, ring, cursor)) {
            (Handle::Beam, _) => self.slide(settings, ring, &SHIFT, cursor),
            (Handle::FarPlane, _) => self.slide(settings, ring, &FAR, cursor),
            (_, None) => {}
            (Handle::Eye, Some(spot)) => walk_to(settings, eye_drawn_at(spot)),
            (Handle::Gaze, Some(spot)) => {
                let ahead = (settings.target - settings.eye).truncate().as_dvec2();
                let wanted = spot - self.position(settings, Handle::Eye).truncate();
                set_angle(settings, &GLANCE, wanted.to_angle() - ahead.to_angle());
            }
            (Handle::Probe, Some(spot)) => set_point(settings, [&PROBE_X, &PROBE_Y], spot),
            (Handle::Lamp, Some(spot)) => set_point(settings, [&LAMP_X, &LAMP_Y], spot),
            (Handle::Camera, Some(spot)) => {
                // The camera faces the middle. While it pans, time has added to its heading.
                let heading = settings.value(&HEADING).to_radians();
                let panned = f64::from(settings.driven_angle(&PAN)) - heading;
                set_angle(settings, &HEADING, (-spot).to_angle() - crowd::FIRST_BEARING - panned);
                settings.set_rounded(&DISTANCE, spot.length(), 2);
            }
        }
    }

    /// A click on the plan moves the probe, and one on the crowd chooses the nearest object.
    pub fn click(&self, settings: &mut Settings, cursor: Pos2) {
        let (Layout { picture, aside, .. }, probe) = (self.layout, (Handle::Probe, Panel::Plan));
        if self.handle_at(settings, cursor).is_some() {
            return;
        }
        if of_page(settings).contains(&probe) && aside.contains(cursor) {
            self.drag(settings, probe, cursor);
        } else if settings.chosen(&PAGE) == Topic::Bounds && picture.contains(cursor) {
            let places = (0..settings.int(&COUNT) as u32).map(|number| {
                let centre = crowd::place(settings, number).translation;
                project(&self.viewpoint, picture, centre.as_vec3())
            });
            if let Some((number, _)) = nearest(places, cursor) {
                settings.set(&OBJECT, number as i32);
            }
        }
    }
}

/// Puts a ring round each handle of the page.
pub fn draw(frame: &Frame, picture: &mut Canvas, mut plan: Option<&mut Canvas>) {
    let picker = Picker::new(frame.settings, frame.page());
    for &ring in of_page(frame.settings) {
        let Some(at) = picker.place(frame.settings, ring) else { continue };
        let canvas = match (ring.1, &mut plan) {
            (Panel::Plan, Some(plan)) => &mut **plan,
            _ => &mut *picture,
        };
        canvas.sketch.painter.circle_stroke(at, RING_RADIUS, (1.5, ink::TEXT));
        canvas.reserve(Rect::from_center_size(at, vec2(RING_RADIUS, RING_RADIUS) * 2.0));
    }
}

/// The number of the nearest place, and its distance.
fn nearest(places: impl Iterator<Item = Option<Pos2>>, cursor: Pos2) -> Option<(usize, f32)> {
    let distances =
        places.enumerate().filter_map(|(number, at)| Some((number, at?.distance(cursor))));
    distances.min_by(|a, b| a.1.total_cmp(&b.1))
}

/// The eye keeps its slope to the target, so it comes down among the walls as it comes near.
fn walk_to(settings: &mut Settings, spot: DVec2) {
    const NEAREST: f32 = 0.5;
    let (before, target) = (settings.eye - settings.target, settings.target);
    let slope = (before.z / before.truncate().length().max(NEAREST)).clamp(-4.0, 4.0);
    let offset = spot.as_vec2() - target.truncate();
    let distance = offset.length().max(NEAREST);
    settings.eye = target + distance * offset.normalize_or(glam::Vec2::NEG_Y).extend(slope);
}

fn set_point(settings: &mut Settings, [x, y]: [&Param<f64>; 2], spot: DVec2) {
    settings.set_rounded(x, spot.x, 2);
    settings.set_rounded(y, spot.y, 2);
}

fn set_angle(settings: &mut Settings, param: &Param<f64>, radians: f64) {
    settings.set_rounded(param, DVec2::from_angle(radians).to_angle().to_degrees(), 2);
}
