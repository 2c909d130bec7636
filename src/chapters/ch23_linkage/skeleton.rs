//! The linkage itself, drawn over the picture: a ring for each joint, and a bar for each link.

use anyhow::Result;
use glam::Vec3;

use super::rig::{self, Angles};
use crate::geometry::linkage::{Joint, Pose};
use crate::gl::{self, Framebuffer};
use crate::lesson::sketch::{Align2, Color32, Rect, Sketch, ink, pos2, project, vec2};
use crate::lesson::{DebugTexture, DisplayMode, Frame, Param, View};

pub static SKELETON: Param<bool> = Param::switch("skeleton", false)
    .help("Draw the links and joints over the picture")
    .opening(true);

pub static LINKS: View = View::new("links", "The links and joints, with each joint's angle");

/// The colour of a link: that of the part which it carries, or leads to.
fn colour(link: usize) -> Color32 {
    match link {
        0..=2 => ink::TEXT,
        3 | 4 => ink::RED,
        5 | 6 => ink::GREEN,
        _ => ink::BLUE,
    }
}

/// The last links of the spout and the lid lead to no joint. They end at these points of the teapot.
const TIPS: [(u32, usize, Vec3); 2] = [
    (rig::SPOUT, rig::SPOUT_LINK, Vec3::new(3.05, 0.0, 2.45)),
    (rig::LID, 6, Vec3::new(0.0, 0.0, 3.15)),
];

pub struct Skeleton<'a> {
    pub joints: &'a [Joint],
    pub angles: &'a Angles,
    pub pose: &'a Pose,
}

impl Skeleton<'_> {
    /// A pass over the target, if the skeleton is switched on.
    pub fn overlay(&self, frame: &Frame) -> Result<()> {
        match frame.settings.on(&SKELETON) {
            true => frame.sketch("skeleton", |sketch| self.draw_bones(frame, sketch)),
            false => Ok(()),
        }
    }

    /// Publishes the view, over the scene that `draw` draws. It draws into the target and copies
    /// from there, so it must come before the window's pass.
    pub fn publish(&self, frame: &Frame, draw: impl FnOnce() -> Result<()>) -> Result<()> {
        frame.publish(&LINKS, || {
            frame.pass("links", frame.target, draw)?;
            frame.sketch("links", |sketch| {
                sketch.fill(frame.page().rect, ink::GROUND.gamma_multiply(0.7));
                self.draw_bones(frame, sketch);
                self.draw_table(frame.page().rect, sketch);
            })?;
            let size = frame.target.size();
            let copy = Framebuffer::new(frame.gl, "links", size, 1, Some(gl::RGBA8), None)?;
            frame.target.blit(&copy, gl::COLOR_BUFFER_BIT);
            Ok(DebugTexture::new(copy.colour()?, DisplayMode::Colour))
        })
    }

    /// Where a joint is in the world: at the origin of A_parent · F.
    pub fn place(&self, joint: &Joint) -> Vec3 {
        (self.pose.links[joint.parent] * joint.front).w_axis.truncate()
    }

    fn draw_bones(&self, frame: &Frame, sketch: &Sketch) {
        let (viewpoint, page) = (frame.viewpoint(), frame.page().rect);
        let on_page = |point: Vec3| project(&viewpoint, page, point);
        let inner = self.joints.iter().map(|joint| (joint.parent, self.place(joint)));
        let outer = TIPS.map(|(reference, link, tip)| {
            (link, self.pose.references[reference as usize].transform_point3(tip))
        });
        for (link, end) in inner.chain(outer) {
            let start = self.joints.iter().find(|joint| joint.child == link);
            if let Some(bar) = start.and_then(|j| Some([on_page(self.place(j))?, on_page(end)?])) {
                sketch.line(bar, 6.0, ink::GROUND);
                sketch.line(bar, 3.0, colour(link));
            }
        }

        let mut taken = Vec::new();
        for (j, joint) in self.joints.iter().enumerate() {
            let Some(mut at) = on_page(self.place(joint)) else { continue };
            // Two joints at one point are drawn side by side.
            if taken.contains(&at) {
                at.x += 24.0;
            }
            taken.push(at);
            sketch.dot(at, 12.0, colour(joint.child));
            sketch.dot(at, 9.5, ink::GROUND);
            sketch.text(at, Align2::CENTER_CENTER, 14.0, ink::TEXT, j);
        }
    }

    fn draw_table(&self, page: Rect, sketch: &Sketch) {
        for (j, (joint, name)) in self.joints.iter().zip(rig::JOINTS).enumerate() {
            let (Joint { parent, child, .. }, degrees) = (joint, self.angles[j].to_degrees() + 0.0);
            let (column, row) = ((j / 3) as f32, (j % 3) as f32);
            let at = pos2(page.center().x - 430.0, page.bottom() - 84.0);
            let text = format!("J{j} L{parent}→L{child} {name:<11}{degrees:>5.0}°");
            let at = at + vec2(296.0 * column, 24.0 * row);
            sketch.code(at, Align2::LEFT_TOP, 16.0, colour(*child), text);
        }
    }
}
