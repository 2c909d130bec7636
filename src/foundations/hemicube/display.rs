//! The solution on screen: one instance for each element, with no lighting at all.

use std::f32::consts::PI;
use std::rc::Rc;

use anyhow::Result;
use glam::{DVec2, UVec2};

use super::cornell::FIELD_OF_VIEW;
use super::mesh::Mesh;
use super::refine::Solution;
use super::solver::factor;
use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Buffer, VertexArray};
use crate::lesson::{Action, Frame, Param, Settings, Stages, choice};

choice! { pub enum Shading { Bilinear = "bilinear", Gouraud = "gouraud", Constant = "constant" } }

pub static SHADING: Param<Shading> = Param::choice("shading", Shading::Bilinear)
    .help("Blend an element's corner colours across its surface, across the screen, or not at all")
    .keys(&[("S", Action::Cycle)]);
pub static EXTRAPOLATE: Param<bool> = Param::switch("extrapolate", true)
    .help("Estimate the light at each face's edges by continuing the way it changes further in")
    .only_with(&SHADING, &[Shading::Bilinear, Shading::Gouraud]);
pub static WIREFRAME: Param<bool> = Param::switch("wireframe", false)
    .help("Outline the elements, the small pieces that the surfaces are cut into")
    .keys(&[("L", Action::Cycle)]);
pub static TINT: Param<bool> = Param::switch("tint", false)
    .help("Tint each patch blue by how much of the picked patch's view it fills")
    .keys(&[("T", Action::Cycle)]);
pub static EXPOSURE: Param<f64> = Param::real("exposure", [-4.0, 4.0], 1.0)
    .help("Brightens the picture: each step of 1 doubles the light");

pub static ELEMENTS: Stages =
    Stages::new("elements", &["hemicube/elements.vert", "hemicube/elements.frag"]);

/// The radiosity that is shown as white. A surface of radiosity B has the radiance B/π.
pub fn white(settings: &Settings) -> f32 {
    PI / settings.real(&EXPOSURE).exp2()
}

pub fn viewpoint(settings: &Settings, size: UVec2) -> Viewpoint {
    let distance = settings.eye.length();
    settings.perspective(size, FIELD_OF_VIEW, (distance - 2.0).max(0.02), distance + 2.0)
}

pub struct ElementBuffer {
    array: VertexArray,
    count: u32,
}

impl ElementBuffer {
    pub fn new(frame: &Frame, solution: &Solution, sweep: usize, picked: usize) -> Result<Self> {
        let (gl, settings, scene) = (frame.gl, frame.settings, &solution.scene);
        let (mesh, values) = (Mesh::new(scene, &solution.elements), solution.radiosities(sweep));
        let (is_constant, extrapolates) =
            (settings.chosen(&SHADING) == Shading::Constant, settings.on(&EXTRAPOLATE));
        let row = &solution.system.rows[picked];
        let largest = row.iter().fold(f32::MIN_POSITIVE, |largest, entry| largest.max(entry.1));
        let mut floats = Vec::new();
        for (q, element) in solution.elements.iter().enumerate() {
            let [origin, u, v] =
                [DVec2::ZERO, DVec2::X, DVec2::Y].map(|uv| element.point(scene, uv));
            let corners =
                if is_constant { [values[q]; 4] } else { mesh.corners(q, &values, extrapolates) };
            let vectors = [origin, u - origin, v - origin].into_iter().chain(corners);
            floats.extend(vectors.flat_map(|vector| vector.as_vec3().to_array()));
            let patch = element.patch(scene);
            floats.extend([factor(row, patch) as f32 / largest, f32::from(patch == picked)]);
        }
        let buffer = Rc::new(Buffer::new(gl, "elements", &floats)?);
        // The origin, two sides and four radiosities; then the tint, and whether it is picked.
        let sizes = [3, 3, 3, 3, 3, 3, 3, 2];
        let array = VertexArray::empty(gl, "elements")?.with_buffer(&buffer, &sizes, 1);
        Ok(Self { array, count: values.len() as u32 })
    }

    /// Into a square viewport.
    pub fn draw(&self, frame: &Frame) -> Result<()> {
        let (settings, mut setup) = (frame.settings, frame.setup(&ELEMENTS));
        let eye = viewpoint(settings, UVec2::ONE);
        setup
            .uniform("viewProjection", eye.projection * eye.view)
            .uniform("white", white(settings))
            .uniform("isGouraud", settings.chosen(&SHADING) == Shading::Gouraud)
            .uniform("hasWireframe", settings.on(&WIREFRAME))
            .uniform("isTinted", settings.on(&TINT));
        frame.use_program(&setup)?;
        // With their backs culled, the walls do not hide the room from an eye outside it.
        let _culling = frame.gl.with_culling(gl::BACK);
        self.array.draw_arrays_instanced(gl::TRIANGLE_STRIP, 4, self.count);
        Ok(())
    }
}
