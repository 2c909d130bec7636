//! Keeps the room's solution up to date, and redoes no more than a change requires: a shape needs
//! new form factors, a light needs a new solution, and the eye needs neither.

use anyhow::Result;
use glam::Vec3;

use super::irradiance::Irradiance;
use super::scene::{self, Plan, Scene};
use super::{balance, views};
use crate::chapters::ch26_lamps::interior::Interior;
use crate::chapters::ch26_lamps::mesh::RoomMesh;
use crate::chapters::ch26_lamps::room;
use crate::lesson::{Action, Cache, Choice, Frame, Param, Stages, choice, viewer};

choice! { pub enum Indirect { On = "on", Off = "off", Only = "only", White = "white" } }

pub static INDIRECT: Param<Indirect> = Param::choice("indirect", Indirect::On).help("The light that has bounced: added, left out, alone, or alone on white and three times as bright")
.keys(&[("I", Action::Cycle)]);
#[doc(alias = "niter")]
pub static ITERATIONS: Param<i32> = Param::integer("iterations", [0, 30], 10)
    .help("How many bounces are added to the first")
    .on_a_card(16)
    .keys(&[("N", Action::Add(1)), ("B", Action::Add(-1))]);
pub static SKYLIGHT: Param<f64> = Param::real("skylight", [0.0, 10.0], 0.0)
    .help("How bright the sky is that the hemicubes see")
    .opening(2.0);

/// The radiances of the sky and of the ground, where `skylight` is 1.
const OUTSIDE: [Vec3; 2] = [Vec3::new(0.35, 0.55, 1.0), Vec3::new(0.06, 0.1, 0.16)];

pub static ROOM: Stages =
    Stages::new("room", &["ch29_radiosity/room.vert", "ch29_radiosity/room.frag"]);

/// The room with its form factors, and the latest solution.
pub struct Solver {
    plan: Plan,
    pub scene: Scene,
    bystanders: RoomMesh,
    /// Whether the solution for these values of the parameters is finished.
    is_solved: Cache<Vec<f64>, bool>,
    /// The irradiance of whatever has no place in the atlas.
    guess: Vec3,
    pub irradiance: Option<Irradiance>,
}

impl Solver {
    pub fn new(frame: &Frame, plan: Plan) -> Result<Self> {
        Ok(Self {
            scene: Scene::new(frame, &plan)?,
            bystanders: scene::bystanders(frame, &plan)?,
            plan,
            is_solved: Cache::default(),
            guess: Vec3::splat(0.1),
            irradiance: None,
        })
    }

    /// Brings the solution up to date, or as near as the frame has time for. Returns whether it is.
    pub fn solve(&mut self, frame: &Frame, interior: &Interior) -> Result<bool> {
        let (settings, balance) = (frame.settings, &mut self.scene.balance);
        if !balance.is_prepared() {
            return Ok(false);
        }
        let only_shows = [viewer::PARAMS, &[&INDIRECT, &views::ELEMENT]].concat();
        let values = settings.values().iter().filter(|(param, _)| !only_shows.contains(param));
        self.is_solved.get(frame, values.map(|&(_, value)| value).collect(), || {
            let outside = OUTSIDE.map(|colour| settings.real(&SKYLIGHT) * colour);
            balance.light(frame, interior.setup(frame, &balance::EMISSION)?, outside)?;
            self.bystanders = scene::bystanders(frame, &self.plan)?;
            Ok(false)
        })?;
        let go_on = |is_solved: &mut bool| {
            if !*is_solved && balance.solve(frame, settings.int(&ITERATIONS) as u32)? {
                (self.irradiance, *is_solved) = (Some(Irradiance::new(frame, balance)?), true);
                self.guess = balance.irradiance_near(room::TABLE);
            }
            Ok(())
        };
        self.is_solved.add_to(frame, go_on).copied()
    }

    /// Draws the room. Until there is a solution, all of it has the guessed light.
    pub fn draw(&self, frame: &Frame, interior: &Interior) -> Result<()> {
        let mut setup = interior.setup(frame, &ROOM)?;
        setup
            .uniform("Indirect", frame.settings.chosen(&INDIRECT).index())
            .uniform("IsSolved", false);
        setup.uniform("Guess", self.guess);
        let Some(irradiance) = &self.irradiance else { return interior.draw(frame, &setup) };

        let viewpoint = frame.viewpoint();
        interior.transforms.load_view(&viewpoint);
        irradiance.bind(frame.settings, &mut setup);
        frame.use_program(&setup)?;
        self.bystanders.draw_seen(frame.gl, &interior.palette, viewpoint.eye);
        frame.use_program(setup.uniform("IsSolved", true))?;
        self.scene.draw(frame.gl, viewpoint.eye);
        Ok(())
    }
}
