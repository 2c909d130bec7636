//! What else can be done with a height field, and with the derivatives p_u and p_v.

pub mod bricks;
pub mod depth_formula;
pub mod height_map;
pub mod sample_shading;
pub mod scratches;

#[cfg(test)]
mod tests;

use anyhow::Result;

use super::bumps::Bumps;
use super::{BumpLesson, NORMALS_PROGRAM, SURFACE};
use crate::chapters::ch20_mirror::mirror::MIRROR;
use crate::gl::Gl;
use crate::lesson::{Assets, Cache, Frame, Lesson, Supplement};
use crate::scene::{Shading, stage};
use height_map::{HEIGHT_MAP, HeightMap};

pub static ALL: &[&Supplement] = &[
    &sample_shading::SUPPLEMENT,
    &bricks::SUPPLEMENT,
    &scratches::SUPPLEMENT,
    &depth_formula::SUPPLEMENT,
    &height_map::SUPPLEMENT,
];

/// The chapter's lesson with any of bricks, a height map and sample shading.
struct Supplemented {
    chapter: BumpLesson,
    height_map: Cache<(), HeightMap>,
}

fn create(gl: &Gl, assets: &Assets) -> Result<Box<dyn Lesson>> {
    Ok(Box::new(Supplemented {
        chapter: BumpLesson::new(gl, assets)?,
        height_map: Cache::default(),
    }))
}

impl Lesson for Supplemented {
    fn draw(&mut self, frame: &Frame) -> Result<()> {
        self.chapter.update(frame)?;
        let BumpLesson { scene, lights, materials, atlas, mirror } = &mut self.chapter;
        let upload = || HeightMap::new(frame.gl, &frame.settings.assets);
        let map = match frame.settings.on(&HEIGHT_MAP) {
            true => Some(&*self.height_map.get(frame, (), upload)?),
            false => None,
        };
        // The wall has room for one of the two, and the height map comes first.
        let wall = map.map_or(&bricks::Bricks as &dyn Shading, |map| map);
        let shading: [&dyn Shading; 5] = [lights, materials, atlas, &Bumps, wall];
        mirror.reflect(frame, |eye| scene.draw(frame, eye, &SURFACE, &shading))?;
        frame.pass("window", frame.target, || {
            stage::clear(frame)?;
            let eye = frame.viewpoint();
            sample_shading::during(frame, || scene.draw(frame, &eye, &SURFACE, &shading))?;
            mirror.draw(frame, &scene.transforms, &MIRROR)
        })?;
        atlas.publish(frame)?;
        map.map_or(Ok(()), |map| map.publish(frame))?;
        scene.inspect(frame, &NORMALS_PROGRAM, &shading)
    }
}
