//! Values as GLSL writes them.

use glam::{Vec3, Vec4};

use crate::chapters::ch18_lighting::materials::Material;
use crate::chapters::ch22_shadows::lights::LsPar;

/// The call of a constructor, for a vector, a structure or an array.
pub fn constructor(name: &str, arguments: impl IntoIterator<Item = String>) -> String {
    format!("{name}({})", Vec::from_iter(arguments).join(", "))
}

/// With enough digits to read back exactly.
fn float(x: f32) -> String {
    format!("{x:?}")
}

fn vec3(v: Vec3) -> String {
    constructor("vec3", v.to_array().map(float))
}

fn vec4(v: Vec4) -> String {
    constructor("vec4", v.to_array().map(float))
}

pub fn material(material: &Material) -> String {
    let emissions = [material.emission0, material.emission1].map(vec4).into_iter();
    let colours = [material.diffref, material.specref].map(vec3);
    let numbers = [material.shininess, material.wa, material.we].map(float);
    constructor("Material", emissions.chain(colours).chain(numbers))
}

pub fn light(LsPar { light, shadow_vpm }: &LsPar) -> String {
    let vectors = [light.ambient, light.direct, light.attenuation].map(|v| vec3(v.truncate()));
    let matrix = constructor("mat4", shadow_vpm.to_cols_array().map(float));
    constructor("LSPar", [vec4(light.position)].into_iter().chain(vectors).chain([matrix]))
}
