//! A page's scene in its tree, with a colour and a name for each piece.

use super::paint::ink_of;
use super::params::{OPERATION, PAGE, PIECES, RULE, SCENE, SEED, SHIFT, Topic, on_page};
use super::polygon::Polygon;
use super::scenes;
use super::tree::Tree;
use crate::lesson::sketch::{Color32, ink};
use crate::lesson::{Action, AnyParam, Param, Settings};

/// The steps of the sliders that build and draw.
const STEPS: i32 = 40;

pub static BUILT: Param<i32> = Param::integer("built", [0, STEPS], STEPS)
    .help("Stop building the tree after this many steps")
    .keys(&[
        ("0", Action::Choose(0)),
        ("N", Action::Add(1)),
        ("B", Action::Run(|settings| step_back(settings, &BUILT, |tree| tree.nodes.len()))),
    ])
    .on_pages(&[Topic::Order]);
pub static DRAWN: Param<i32> = Param::integer("drawn", [0, STEPS], STEPS)
    .help("Stop painting the tree's pieces after this many steps")
    .keys(&[
        ("1", Action::Choose(0)),
        ("+", Action::Add(1)),
        ("-", Action::Run(|settings| step_back(settings, &DRAWN, |tree| tree.pieces.len()))),
    ])
    .on_pages(&[Topic::Order]);

/// What a partition is made from.
pub static INPUTS: [&dyn AnyParam; 8] =
    [&PAGE, &SCENE, &RULE, &SEED, &BUILT, &PIECES, &OPERATION, &SHIFT];

pub struct Partition {
    /// The polygons before any is cut.
    pub scene: Vec<Polygon>,
    /// Whether they enclose a solid.
    pub is_closed: bool,
    pub tree: Tree,
    /// Each piece's colour, and its name if the scene's polygons have any.
    pub inks: Vec<Color32>,
    pub names: Vec<String>,
}

impl Partition {
    pub fn new(settings: &Settings) -> Self {
        let (page, chosen) = (settings.chosen(&PAGE), settings.chosen(&SCENE));
        let scene = match page {
            Topic::Locate => scenes::ring(),
            Topic::Boolean => {
                let [block, beam] = scenes::two_solids(settings.value(&SHIFT));
                settings.chosen(&OPERATION).apply(&block, &beam)
            }
            _ => chosen.polygons(),
        };
        let (rule, seed) = (settings.chosen(&RULE), settings.int(&SEED) as u32);
        let mut tree = Tree::new(&scene, rule, seed);
        let nodes = stepped(settings, &BUILT, tree.nodes.len());
        if nodes < tree.nodes.len() {
            tree = Tree::partial(&scene, rule, seed, nodes);
        }
        let ink = |(number, piece): (usize, &Polygon)| match page {
            Topic::Locate => ink::BLUE,
            Topic::Boolean => ink_of(4 * (piece.source / scenes::BOX_FACES)),
            Topic::Order if settings.on(&PIECES) => ink_of(number),
            _ => ink_of(piece.source),
        };
        let inks = tree.pieces.iter().enumerate().map(ink).collect();
        let is_closed = matches!(page, Topic::Locate | Topic::Boolean);
        let names = if is_closed { Vec::new() } else { names(&tree, chosen.letters()) };
        Self { scene, is_closed, tree, inks, names }
    }
}

/// How many nodes or pieces one step of a slider stands for.
fn per_step(total: usize) -> usize {
    total.div_ceil(STEPS as usize).max(1)
}

/// How many of `total` things a slider has stepped through.
pub fn stepped(settings: &Settings, slider: &Param<i32>, total: usize) -> usize {
    (on_page(settings, slider) as usize * per_step(total)).min(total)
}

/// A small tree is finished before its slider ends. Stepping back skips those idle steps.
fn step_back(settings: &mut Settings, slider: &Param<i32>, count: fn(&Tree) -> usize) {
    let mut finished = settings.clone();
    finished.set(slider, STEPS);
    let total = count(&Partition::new(&finished).tree);
    let last = total.div_ceil(per_step(total)) as i32;
    settings.set(slider, settings.int(slider).min(last) - 1);
}

/// A piece has its polygon's letter, and a number too if that polygon was cut.
fn names(tree: &Tree, letters: &str) -> Vec<String> {
    let name = |(number, piece): (usize, &Polygon)| {
        let letter = letters.chars().nth(piece.source)?;
        let siblings =
            |pieces: &[Polygon]| pieces.iter().filter(|other| other.source == piece.source).count();
        Some(match siblings(&tree.pieces) + siblings(&tree.waiting) {
            1 => letter.to_string(),
            _ => format!("{letter}{}", siblings(&tree.pieces[..=number])),
        })
    };
    tree.pieces.iter().enumerate().map_while(name).collect()
}
