//! Keeps the room's solution up to date, and redoes no more than a change requires: a shape needs
//! new form factors, a light needs a new solution, and the eye needs neither.

use anyhow::Result;
use glam::Vec3;

use super::elements::MARK;
use super::irradiance::Irradiance;
use super::scene::{self, Plan, Scene};
use super::{balance, views};
use crate::chapters::ch26_lamps::interior::Interior;
use crate::chapters::ch26_lamps::maps::CUBE_DEPTH;
use crate::chapters::ch26_lamps::mesh::RoomMesh;
use crate::chapters::ch26_lamps::room;
use crate::lesson::{Action, Frame, Param, Stages, viewer};

pub static INDIRECT: Param = Param::choice(
    "indirect",
    &["on", "off", "only", "white"],
    "The light that has bounced: added, left out, alone, or alone on white and three times as bright",
)
.keys(&[("I", Action::Cycle)]);
#[doc(alias = "niter")]
pub static ITERATIONS: Param =
    Param::integer("iterations", [0, 30], 10, "How many bounces are added to the first")
        .on_a_card(16.0)
        .keys(&[("N", Action::Add(1.0)), ("B", Action::Add(-1.0))]);
pub static SKYLIGHT: Param =
    Param::real("skylight", [0.0, 10.0], 0.0, "How bright the sky is that the hemicubes see")
        .opening(2.0);

/// The radiances of the sky and of the ground, where `skylight` is 1.
const OUTSIDE: [Vec3; 2] = [Vec3::new(0.35, 0.55, 1.0), Vec3::new(0.06, 0.1, 0.16)];

pub static ROOM: Stages =
    Stages { name: "room", files: &["ch29_radiosity/room.vert", "ch29_radiosity/room.frag"] };

/// The serial numbers of the lesson's programs, from one of them to just before another. Editing a
/// shader changes them.
fn serials(frame: &Frame, first: &Stages, end: &Stages) -> Result<Vec<u64>> {
    let programs = super::OUTLINE.programs.iter().copied();
    let part = programs.skip_while(|&stages| stages != first).take_while(|&stages| stages != end);
    part.map(|stages| Ok(frame.program(&frame.setup(stages))?.serial)).collect()
}

/// The room with its form factors, and the latest solution.
pub struct Solver {
    /// What the form factors come from.
    shapes: (Plan, Vec<u64>),
    pub scene: Scene,
    bystanders: RoomMesh,
    /// What the solution comes from, and whether it is finished.
    lighting: (Vec<f64>, Vec<u64>),
    pub is_solved: bool,
    /// The irradiance of whatever has no place in the atlas.
    guess: Vec3,
    pub irradiance: Option<Irradiance>,
}

impl Solver {
    /// A solver for the frame's settings: the old one, unless a shape has changed.
    pub fn renew(old: Option<Self>, frame: &Frame) -> Result<Self> {
        let shapes = (Plan::new(frame.settings), serials(frame, &MARK, &CUBE_DEPTH)?);
        if let Some(old) = old.filter(|old| old.shapes == shapes) {
            return Ok(old);
        }
        Ok(Self {
            scene: Scene::new(frame, &shapes.0)?,
            bystanders: scene::bystanders(frame, &shapes.0)?,
            shapes,
            lighting: Default::default(),
            is_solved: false,
            guess: Vec3::splat(0.1),
            irradiance: None,
        })
    }

    /// Brings the solution up to date, or as near as the frame has time for.
    pub fn advance(&mut self, frame: &Frame, interior: &Interior) -> Result<()> {
        let (settings, balance) = (frame.settings, &mut self.scene.balance);
        if !balance.prepare(frame)? {
            return Ok(());
        }
        let only_shows = [viewer::PARAMS, &[&INDIRECT, &views::ELEMENT]].concat();
        let values = settings.values().iter().filter(|(param, _)| !only_shows.contains(param));
        let lighting =
            (values.map(|&(_, value)| value).collect(), serials(frame, &CUBE_DEPTH, &ROOM)?);
        if self.lighting != lighting {
            let outside = OUTSIDE.map(|colour| settings.real(&SKYLIGHT) * colour);
            balance.light(frame, interior.setup(frame, &balance::EMISSION)?, outside)?;
            self.bystanders = scene::bystanders(frame, &self.shapes.0)?;
            (self.lighting, self.is_solved) = (lighting, false);
        }
        if !self.is_solved && balance.solve(frame, settings.int(&ITERATIONS) as u32)? {
            (self.irradiance, self.is_solved) = (Some(Irradiance::new(frame, balance)?), true);
            self.guess = balance.irradiance_near(room::TABLE);
        }
        Ok(())
    }

    /// Draws the room. Until there is a solution, all of it has the guessed light.
    pub fn draw(&self, frame: &Frame, interior: &Interior) -> Result<()> {
        let mut setup = interior.setup(frame, &ROOM)?;
        setup.uniform("Indirect", frame.settings.int(&INDIRECT)).uniform("IsSolved", false);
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
