//! Views of the method's parts: on the room, in the atlas, one hemicube, and the matrix.

use std::rc::Rc;

use anyhow::Result;
use glam::{UVec2, Vec4};

use super::compute::{run, run_rows};
use super::form_factors::EXTRA_COLUMNS;
use super::solver::Solver;
use super::system::LinearSystem;
use crate::gl::{self, Framebuffer, Texture};
use crate::lesson::{DebugTexture, DisplayMode, Frame, Param, Setup, Stages, View};

pub static ELEMENT: Param<f64> = Param::real("element", [0.0, 1.0], 0.75)
    .help("Which element the view hemicube looks from: 0 is the first, and 1 the last");

pub static CLASSES: View = View::new(
    "classes",
    "Which of six directions each surface faces most; a patch joins triangles that agree",
);
pub static PATCHES: View =
    View::new("patches", "A colour for each patch: a connected, nearly flat group of triangles");
pub static ELEMENTS: View = View::new(
    "elements",
    "The elements, the small pieces that gather light, as a chequerboard on each patch",
);
pub static MACROELEMENTS: View = View::new(
    "macroelements",
    "The macroelements, the groups of elements that send light, as a chequerboard on each patch",
);
pub static LAYOUT: View = View::new(
    "atlas",
    "The atlas: every patch laid flat in one texture, with its macroelements as a chequerboard",
);
pub static REFLECTANCE: View = View::new(
    "reflectance",
    "The surfaces' own colours, laid out in the atlas: the reflectances D",
);
pub static EMISSION: View = View::new(
    "emission",
    "The lamps' direct light after one reflection, laid out in the atlas: Le",
);
pub static IRRADIANCE: View = View::new(
    "irradiance",
    "The bounced light that each element gathers, laid out in the atlas: H",
);
pub static HEMICUBE: View = View::new(
    "hemicube",
    "The room as one element sees it, on the five faces of its hemicube, unfolded",
);
pub static MATRIX: View = View::new(
    "matrix",
    "The form factors G: how much each element (a row) sees of each macroelement (a column)",
);

pub static PARTS: Stages =
    Stages::new("parts view", &["ch29_radiosity/room.vert", "ch29_radiosity/parts.frag"]);
pub static FLAT_PARTS: Stages =
    Stages::new("atlas view", &["ch29_radiosity/flat.vert", "ch29_radiosity/parts.frag"]);
pub static UNFOLD: Stages = Stages::new("unfold", &["ch29_radiosity/unfold.comp"]);
pub static PLOT: Stages = Stages::new("matrix view", &["ch29_radiosity/matrix.comp"]);

/// The transforms must hold the window's view.
pub fn publish(frame: &Frame, solver: &Solver) -> Result<()> {
    let system = &solver.system;
    // In the order of `Part` in `parts.frag`. The atlas view shows the last of them too.
    for (part, view) in (0..).zip([&CLASSES, &PATCHES, &ELEMENTS, &MACROELEMENTS]) {
        frame.publish(view, || {
            draw_parts(frame, system, frame.target.size(), &PARTS, |setup| {
                frame.use_program(setup.uniform("Part", part))?;
                solver.draw_patches(frame.gl, frame.viewpoint().eye);
                Ok(())
            })
        })?;
    }
    frame.publish(&LAYOUT, || {
        draw_parts(frame, system, system.samples[0].size(), &FLAT_PARTS, |setup| {
            system.atlas.draw_flat(frame, setup.uniform("Part", 3))
        })
    })?;
    frame.publish(&MATRIX, || matrix(frame, system))?;

    let Some(irradiance) = &solver.irradiance else {
        let blank = || draw_parts(frame, system, UVec2::ONE, &PARTS, |_| Ok(()));
        let views = [&EMISSION, &REFLECTANCE, &IRRADIANCE, &HEMICUBE];
        return views.into_iter().try_for_each(|view| frame.publish(view, blank));
    };
    let light = |texture, white| Ok(DebugTexture::new(texture, DisplayMode::Light { white }));
    frame.publish(&EMISSION, || light(&system.samples[0], 1.0))?;
    frame.publish(&REFLECTANCE, || light(&system.samples[1], 1.0))?;
    frame.publish(&IRRADIANCE, || light(&irradiance.0, 0.5))?;
    frame.publish(&HEMICUBE, || hemicube(frame, system))
}

/// A pass of `parts.frag` into a new picture.
fn draw_parts(
    frame: &Frame,
    system: &LinearSystem,
    size: UVec2,
    stages: &'static Stages,
    draw: impl FnOnce(&mut Setup) -> Result<()>,
) -> Result<DebugTexture> {
    let (colour, depth) = (Some(gl::RGBA8), Some(gl::DEPTH_COMPONENT32F));
    let picture = Framebuffer::new(frame.gl, stages.name, size, 1, colour, depth)?;
    frame.pass(stages.name, &picture, || {
        picture.clear_colour(Vec4::W);
        picture.clear_depth();
        system.atlas.triangles.bind_base(gl::SHADER_STORAGE_BUFFER, 1);
        system.atlas.patches.bind_base(gl::SHADER_STORAGE_BUFFER, 2);
        draw(&mut frame.setup(stages))
    })?;
    Ok(DebugTexture::new(picture.colour()?, DisplayMode::Colour))
}

/// A black picture for a compute shader to write in.
fn output_image(frame: &Frame, label: &str, size: UVec2) -> Result<Rc<Texture>> {
    let picture = Framebuffer::new(frame.gl, label, size, 1, Some(gl::RGBA32F), None)?;
    picture.clear_colour(Vec4::W);
    picture.colour()?.bind_image(1, 0, gl::WRITE_ONLY);
    picture.colour().cloned()
}

fn hemicube(frame: &Frame, system: &LinearSystem) -> Result<DebugTexture> {
    let (elements, hemicubes) = (&system.elements, &system.form_factors.hemicubes);
    let element = (frame.settings.real(&ELEMENT) * (elements.n - 1) as f32) as u32;
    hemicubes.draw(frame, elements, element..element + 1)?;
    let picture = output_image(frame, "hemicube view", UVec2::splat(2 * hemicubes.side))?;
    let mut setup = hemicubes.setup(frame, &UNFOLD, elements.m)?;
    run_rows(frame, &mut setup, &[&hemicubes.views, &system.sent], hemicubes.size())?;
    Ok(DebugTexture::new(&picture, DisplayMode::Light { white: 0.5 }))
}

/// A pixel sums some columns of one row. Rows that are not found yet stay black.
fn matrix(frame: &Frame, system: &LinearSystem) -> Result<DebugTexture> {
    let whole = UVec2::new(system.elements.m + EXTRA_COLUMNS, system.elements.n);
    // The picture has at most 720 pixels a side.
    let step = whole.map(|length| length.div_ceil(720));
    let picture = output_image(frame, "matrix view", (whole + step - 1) / step)?;
    let mut setup = frame.setup(&PLOT);
    for block in &system.form_factors.blocks {
        setup.uniform("First", block.first).uniform("Step", step.as_ivec2());
        run(frame, &mut setup, &[&block.offsets, &block.entries], block.count)?;
    }
    Ok(DebugTexture::new(&picture, DisplayMode::Heat { hottest: 0.01 }))
}
