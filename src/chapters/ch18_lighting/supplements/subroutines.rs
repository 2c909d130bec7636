//! Shader subroutines (18.4.4): the lighting model as a pointer to a function.
//!
//! OpenGL forgets the choice at every `glUseProgram`, so it has to be made between that call and
//! the draw. That is why this file needs a drawing loop of its own.

use anyhow::Result;

use super::{MODELS, Model};
use crate::chapters::ch18_lighting::SURFACE;
use crate::gl;
use crate::lesson::{Frame, Param, Supplement};
use crate::scene::{Scene, Shading, nets};

pub static SUPPLEMENT: Supplement = Supplement {
    params: &[&SUBROUTINES],
    lesson: |settings| settings.on(&SUBROUTINES).then_some(super::create),
    ..Supplement::BLANK
};

pub static SUBROUTINES: Param<bool> = Param::switch("subroutines", false).help(
    "Choose the lighting model through a function pointer, not an if; the picture is the same",
);

pub(super) fn draw(
    frame: &Frame,
    scene: &Scene,
    shading: &[&dyn Shading],
    model: Model,
) -> Result<()> {
    let function = match model {
        Model::Lambert => c"byLambert",
        Model::BlinnPhong => c"byBlinnPhong",
        Model::Phong => c"byPhong",
    };
    scene.transforms.load_view(&frame.viewpoint());
    let _lines = frame.settings.on(&nets::WIREFRAME).then(|| frame.gl.with_polygon_mode(gl::LINE));
    for surface in &scene.surfaces {
        scene.transforms.load_model(surface.object.matrix);
        let mut setup = frame.setup(&SURFACE);
        setup.substitute(MODELS, "ch18_lighting/subroutines.glsl");
        shading
            .iter()
            .try_for_each(|technique| technique.prepare(frame, &mut setup, &surface.object))?;
        for set in &surface.sets {
            set.bind();
            frame.use_program(&setup)?;
            frame.gl.choose_subroutine(gl::FRAGMENT_SHADER, c"reflected", function)?;
            frame.gl.patch_vertices(1);
            frame.draw_arrays_instanced(gl::PATCHES, 1, set.block.npatches);
        }
        nets::draw(frame, surface, &frame.setup(&nets::NET))?;
    }
    Ok(())
}
