//! The scene for the ray tracer: the same patches and lights, and no triangles.

use super::{object::Object, stage};
use crate::lesson::Settings;
use crate::tracer::truth::{Body, Finish, Lamp, Truth};

/// These objects on the stage, matt and in their own colours.
pub fn of(settings: &Settings, objects: &[Object]) -> Truth {
    let body = |object: &Object| Body {
        shape: object.shape.clone(),
        matrix: object.matrix,
        finish: Finish { diffuse: object.colour, ..Finish::default() },
        paint: None,
        relief: None,
    };
    let lights = stage::lights(settings).into_iter().flatten();
    Truth {
        bodies: objects.iter().map(body).collect(),
        lamps: lights.map(|light| Lamp { light, casts_shadows: false }).collect(),
        backdrop: stage::backdrop(settings),
        ..Truth::default()
    }
}
