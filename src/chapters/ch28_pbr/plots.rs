//! The large teapot's reflectance lobe, or its result in the furnace, and the small teapots' names.
//! The numbers come from `lobe.comp`, which calls the functions that shade the picture.

use std::f32::consts::PI;

use anyhow::Result;
use glam::{UVec3, Vec2, Vec4};

use super::lighting::Lighting;
use super::materials::{self, Material};
use super::{scene, sky, specular};
use crate::gl::{self, Buffer};
use crate::lesson::sketch::{Align2, Plot, Rect, Sketch, ink, pos2, vec2};
use crate::lesson::{Action, Choice, Frame, Param, Settings, Stages, sketch};

pub static PLOT: Param<bool> = Param::switch("plot", false)
    .help("Plot how much light the large teapot reflects each way, and name the small teapots")
    .opening(true)
    .keys(&[("P", Action::Cycle)]);
pub static INCIDENCE: Param<f64> = Param::real("incidence", [0.0, 90.0], 45.0)
    .help("The angle at which light arrives in the plot, in degrees from the normal");

pub static LOBE: Stages = Stages::new("lobe", &["ch28_pbr/lobe.comp"]);

/// Steps from horizon to horizon: four to a degree.
const STEPS: usize = 720;

pub fn draw(frame: &Frame, lighting: &Lighting) -> Result<()> {
    let settings = frame.settings;
    if !settings.on(&PLOT) {
        return Ok(());
    }
    let material = materials::chosen(settings);
    let values = frame.step("lobe", || measure(frame, lighting, &material))?;
    let (page, is_furnace) = (frame.page().rect, settings.on(&sky::FURNACE));
    frame.sketch("plot", |sketch| {
        if is_furnace {
            furnace(sketch, settings, &values);
        } else {
            lobe(sketch, settings, &material, &values);
        }
        for (place, material) in scene::small_teapots(settings) {
            let name = match is_furnace {
                true => format!("m = {:.2}", material.roughness),
                false => material.name.to_owned(),
            };
            if let Some(foot) = sketch::project(&frame.viewpoint(), page, place) {
                sketch.label(foot + vec2(0.0, 20.0), Align2::CENTER_TOP, ink::TEXT, name);
            }
        }
    })
}

/// What `lobe.comp` finds for each direction of the eye.
pub fn measure(frame: &Frame, lighting: &Lighting, material: &Material) -> Result<Vec<Vec4>> {
    let values = Buffer::for_storage(frame.gl, "Lobe", &[Vec4::ZERO; STEPS + 1])?;
    let mut setup = frame.setup(&LOBE);
    material.load(frame.settings, &mut setup);
    lighting.bind(frame.settings, &mut setup)?;
    frame.use_program(setup.uniform("Incidence", frame.settings.real(&INCIDENCE).to_radians()))?;
    values.bind_base(gl::SHADER_STORAGE_BUFFER, 0);
    frame.gl.dispatch(UVec3::new(STEPS as u32 + 1, 1, 1))?;
    frame.gl.barrier(&[gl::BUFFER_UPDATE_BARRIER_BIT]);
    Ok(values.get_sub_data(STEPS + 1))
}

/// The eye's angle from the normal.
fn angle(step: usize) -> f32 {
    PI * (step as f32 / STEPS as f32 - 0.5)
}

/// A polar plot. The radius is a square root, or a highlight would leave nothing else to see.
fn lobe(sketch: &Sketch, settings: &Settings, material: &Material, values: &[Vec4]) {
    const RADIUS: f32 = 98.0;
    let plate = Rect::from_min_size(pos2(14.0, 14.0), vec2(226.0, 166.0));
    let centre = plate.center_bottom() - vec2(0.0, 29.0);
    let at = |angle: f32, share: f32| centre + RADIUS * share * vec2(angle.sin(), -angle.cos());
    let peak = values.iter().map(|value| value.x + value.y).fold(0.0, f32::max);
    let curve = |part: fn(&Vec4) -> f32| {
        let share = move |value| (part(value) / peak.max(1e-9)).max(0.0).sqrt();
        values.iter().enumerate().map(move |(step, value)| at(angle(step), share(value)))
    };

    sketch.painter.rect_filled(plate, 6, ink::GROUND.gamma_multiply(0.88));
    let title = format!("{}, m = {:.2}", material.name, material.roughness);
    sketch.text(plate.min + vec2(12.0, 8.0), Align2::LEFT_TOP, 16.0, ink::TEXT, title);
    for share in [0.5, 1.0] {
        sketch.line((0..=STEPS).step_by(12).map(|step| at(angle(step), share)), 1.0, ink::FAINT);
    }
    sketch.line([centre, at(0.0, 1.0)], 1.0, ink::FAINT);
    sketch.line([at(-PI / 2.0, 1.05), at(PI / 2.0, 1.05)], 2.0, ink::QUIET);
    sketch.arrow(at(-settings.real(&INCIDENCE).to_radians(), 1.0), centre, 1.5, ink::TEXT);
    // Points that crowd at the centre would give the line's corners spikes.
    for (points, ink) in [(curve(|v| v.x + v.y), ink::GOLD), (curve(|v| v.x), ink::BLUE)] {
        let mut points: Vec<_> = points.collect();
        points.dedup_by(|next, last| next.distance(*last) < 1.0);
        points.windows(2).for_each(|ends| sketch.line(ends.iter().copied(), 2.0, ink));
    }
    let (left, right) = (plate.left_bottom(), plate.right_bottom());
    sketch.text(left + vec2(12.0, -6.0), Align2::LEFT_BOTTOM, 14.0, ink::BLUE, "diffuse");
    let total = format!("ρ cos θ, peak {peak:.2}");
    sketch.text(right - vec2(12.0, 6.0), Align2::RIGHT_BOTTOM, 14.0, ink::GOLD, total);
}

/// What the surface returns of a white sky, by the angle from which it is seen.
fn furnace(sketch: &Sketch, settings: &Settings, values: &[Vec4]) {
    let plot = Plot::new(
        sketch,
        Rect::from_min_size(pos2(14.0, 14.0), vec2(290.0, 190.0)),
        &format!("Light returned: {}", settings.chosen(&specular::SPECULAR_SKY).name()),
        &[(0.0, "head on"), (45.0, "45°"), (90.0, "90°")],
        &[(0.0, "0"), (1.0, "all"), (2.0, "twice"), (2.3, "")],
    );
    let point = |step: usize| Vec2::new(angle(step).to_degrees(), values[step].z);
    plot.curve((STEPS / 2..=STEPS).step_by(4).map(point), ink::GOLD);
}
