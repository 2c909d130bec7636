//! Keeps the room's solution up to date, and redoes no more than a change requires: a shape needs
//! new form factors, a light needs a new solution, and the eye needs neither.

use anyhow::Result;
use glam::Vec3;

use super::system::{self, LinearSystem};
use super::{irradiance::Irradiance, scene::SceneConfig, views};
use crate::chapters::ch26_lamps::interior::Interior;
use crate::chapters::ch26_lamps::room::{self, Object};
use crate::gl::{self, Gl};
use crate::lesson::{Action, Cache, Choice, Frame, Param, Stages, choice, viewer};

choice! { pub enum Indirect { On = "on", Off = "off", Only = "only", White = "white" } }

pub static INDIRECT: Param<Indirect> = Param::choice("indirect", Indirect::On)
    .help("Bounced light: added, left out, alone, or alone on white surfaces and 3 times as bright")
    .keys(&[("I", Action::Cycle)]);
#[doc(alias = "niter")]
pub static ITERATIONS: Param<i32> = Param::integer("iterations", [0, 30], 10)
    .help("How many more times the light bounces, after its first bounce")
    .on_a_card(16)
    .keys(&[("N", Action::Add(1)), ("B", Action::Add(-1))]);
pub static SKYLIGHT: Param<f64> = Param::real("skylight", [0.0, 10.0], 0.0)
    .help("The brightness of the sky's light, which comes in through the windows")
    .opening(2.0);

/// The radiances of the sky and of the ground, where `skylight` is 1.
const OUTSIDE: [Vec3; 2] = [Vec3::new(0.35, 0.55, 1.0), Vec3::new(0.06, 0.1, 0.16)];

pub static ROOM: Stages =
    Stages::new("room", &["ch29_radiosity/room.vert", "ch29_radiosity/room.frag"]);

/// The room with its form factors, and the latest solution.
pub struct Solver {
    config: SceneConfig,
    /// The objects that take part, by their numbers in the atlas.
    objects: Vec<Object>,
    pub system: LinearSystem,
    /// Whether the solution for these values of the parameters is finished.
    is_solved: Cache<Vec<f64>, bool>,
    /// One irradiance, like ambient light, for all objects that take no part.
    ambient: Vec3,
    pub irradiance: Option<Irradiance>,
}

impl Solver {
    pub fn new(frame: &Frame, config: SceneConfig) -> Result<Self> {
        let mut objects = room::objects(&config.arrangement);
        objects.retain(|object| config.includes(object));
        let mut faces = Vec::new();
        for (number, object) in (0..).zip(&objects) {
            faces.extend(object.faces.iter().map(|face| config.face(number, object, face)));
        }
        let system = LinearSystem::new(frame, &faces, config.quality)?;
        let (is_solved, ambient) = (Cache::default(), Vec3::splat(0.1));
        Ok(Self { config, objects, system, is_solved, ambient, irradiance: None })
    }

    /// Brings the solution up to date, or as near as the frame has time for. Returns whether it is.
    pub fn solve(&mut self, frame: &Frame, interior: &Interior) -> Result<bool> {
        let (settings, system) = (frame.settings, &mut self.system);
        if !system.is_prepared() {
            return Ok(false);
        }
        // These parameters change how the solution is shown, and not the solution.
        let only_shows = [viewer::PARAMS, &[&INDIRECT, &views::ELEMENT]].concat();
        let values = settings.values().iter().filter(|(param, _)| !only_shows.contains(param));
        self.is_solved.get(frame, values.map(|&(_, value)| value).collect(), || {
            let outside = OUTSIDE.map(|colour| settings.real(&SKYLIGHT) * colour);
            system.set_lights(frame, interior.setup(frame, &system::EMISSION)?, outside)?;
            Ok(false)
        })?;
        let go_on = |is_solved: &mut bool| {
            if !*is_solved && system.solve(frame, settings.int(&ITERATIONS) as u32)? {
                (self.irradiance, *is_solved) = (Some(Irradiance::new(frame, system)?), true);
                self.ambient = system.irradiance_near(room::TABLE);
            }
            Ok(())
        };
        self.is_solved.add_to(frame, go_on).copied()
    }

    /// Draws the room. Until there is a solution, all of it has the ambient light.
    pub fn draw(&self, frame: &Frame, interior: &Interior) -> Result<()> {
        let mut setup = interior.setup(frame, &ROOM)?;
        setup.uniform("Indirect", frame.settings.chosen(&INDIRECT).index());
        setup.uniform("IsSolved", false).uniform("Guess", self.ambient);
        let Some(irradiance) = &self.irradiance else { return interior.draw(frame, &setup) };

        let viewpoint = frame.viewpoint();
        interior.transforms.load_view(&viewpoint);
        irradiance.bind(frame.settings, &mut setup);
        frame.use_program(&setup)?;
        interior.mesh()?.draw(frame.gl, &interior.materials, |object| {
            !self.config.includes(object) && object.is_seen_from(viewpoint.eye)
        });
        frame.use_program(setup.uniform("IsSolved", true))?;
        self.draw_patches(frame.gl, viewpoint.eye);
        Ok(())
    }

    /// Draws what an eye sees of the objects that take part, with the program in use.
    #[doc(alias = "DrawRadianceElements")]
    pub fn draw_patches(&self, gl: &Gl, eye: Vec3) {
        for (number, corners) in &self.system.atlas.objects {
            let object = &self.objects[*number as usize];
            if object.is_seen_from(eye) {
                let _fronts_only = (!object.is_two_sided).then(|| gl.with_culling(gl::BACK));
                self.system.atlas.array.draw_range(gl::TRIANGLES, corners.clone());
            }
        }
    }
}
