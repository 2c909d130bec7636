//! The scene for the ray tracer: the same pose, with the control points moved by the CPU.

use anyhow::Result;
use glam::Vec3;

use super::{articulated, deform, rig};
use crate::chapters::ch22_shadows as ch22;
use crate::geometry::linkage::{Linkage, Pose};
use crate::geometry::patches::Patches;
use crate::lesson::Settings;
use crate::scene::Shape;
use crate::tracer::truth::Truth;

pub fn truth(settings: &Settings) -> Result<Truth> {
    let angles = rig::angles(settings);
    let pose = Linkage::new(rig::design())?.articulate(rig::root(settings, &angles), &angles);
    let mut objects = articulated::objects(settings);
    for (index, object) in objects[..=rig::TORUS].iter_mut().enumerate() {
        let sets = object.shape.iter().map(|rest| deformed(index, rest, &pose));
        object.shape = sets.collect::<Result<Shape>>()?;
    }
    ch22::truth::of(settings, &objects, &super::materials(settings), &ch22::lights(settings))
}

/// What `deform.comp` makes of an object's patches.
fn deformed(object: usize, rest: &Patches, pose: &Pose) -> Result<Patches> {
    let (dimension, mut coordinates) = (rest.dimension(), rest.coordinates().to_vec());
    let references = deform::references(object, rest);
    for (point, reference) in coordinates.chunks_exact_mut(dimension).zip(references) {
        let homogeneous = Vec3::from_slice(point).extend(point.get(3).copied().unwrap_or(1.0));
        let moved = pose.references[reference as usize] * homogeneous;
        point.copy_from_slice(&moved.to_array()[..dimension]);
    }
    Patches::new(rest.degree(), dimension, coordinates, rest.layout().clone())
}
