//! An exercise of the book: blur from the camera's own motion. Each rendering already shows the
//! scene at a moment of its own. Now it also looks from where the camera is at that moment.

use anyhow::Result;
use glam::{UVec2, Vec2};

use crate::chapters::ch25_lens::LensLesson;
use crate::chapters::ch25_lens::camera::Lens;
use crate::gl::Gl;
use crate::lesson::viewer::ROLL;
use crate::lesson::{Assets, Frame, Lesson, Param, Settings, Supplement};

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&ORBIT, &TURN],
    lesson: |settings| (settings.on(&ORBIT) || settings.value(&TURN) != 0.0).then_some(create),
    ..Supplement::BLANK
};

pub static ORBIT: Param<bool> = Param::switch("camera-orbit", false)
    .help("Carry the camera round the scene; with motion-blur on, even still things then smear")
    .drives(&TURN, 30.0);
pub static TURN: Param<f64> = Param::angle("camera-turn")
    .help("How far the camera has been carried round the scene at time 0, in degrees");

/// The settings at this time, with the eye carried round the upright line through its target.
fn carried(settings: &Settings, time: f64) -> Settings {
    let mut then = settings.clone();
    then.time = time;
    let (angle, offset) = (then.driven_angle(&ORBIT), settings.camera().eye);
    then.eye = settings.target + offset.rotate_z(angle);
    // A camera on that very line stays where it is, and only turns about its line of sight.
    if offset.truncate() == Vec2::ZERO {
        let roll = settings.value(&ROLL) + f64::from(offset.z.signum() * angle.to_degrees());
        then.set(&ROLL, (roll + 180.0).rem_euclid(360.0) - 180.0);
    }
    then
}

struct MovingCamera(LensLesson);

fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
    Ok(Box::new(MovingCamera(LensLesson::new(gl, assets)?)))
}

impl Lesson for MovingCamera {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        let (settings, size) = (frame.settings, frame.target.size());
        let lens_at = |time| Lens::new(&carried(settings, time), size);
        // Views such as `normals` look from where the camera is when the shutter closes.
        let at_the_end = carried(settings, settings.time);
        frame.with_settings(&at_the_end, |frame| self.0.photograph(frame, lens_at))
    }

    fn click(&self, settings: &mut Settings, at: Vec2, size: UVec2) {
        self.0.click(settings, at, size);
    }
}
