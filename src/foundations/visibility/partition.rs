//! A page's scene in its tree, with a colour and a name for each piece.

use super::paint::ink_of;
use super::params::{BUILT, OPERATION, PAGE, PIECES, RULE, SCENE, SEED, SHIFT, STEPS, on_page};
use super::polygon::Polygon;
use super::queries::Operation;
use super::scenes;
use super::tree::{Rule, Tree};
use crate::lesson::sketch::{Color32, ink};
use crate::lesson::{AnyParam, Choice, Settings};

/// The values that a partition is made from.
pub type Recipe = [f64; 8];

pub struct Partition {
    pub recipe: Recipe,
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
    pub fn recipe(settings: &Settings) -> Recipe {
        [&PAGE as &dyn AnyParam, &SCENE, &RULE, &SEED, &BUILT, &PIECES, &OPERATION, &SHIFT]
            .map(|param| settings.value(param))
    }

    pub fn new(settings: &Settings) -> Self {
        let page = settings.chosen(&PAGE).name();
        let (scene, letters) = match page {
            "locate" => (scenes::ring(), ""),
            "boolean" => {
                let [block, beam] = scenes::two_solids(settings.value(&SHIFT));
                (operation(settings).apply(&block, &beam), "")
            }
            _ => scenes::named(settings.chosen(&SCENE).name()),
        };
        let mut tree = Tree::new(&scene, rule(settings));
        let nodes = stepped(settings, &BUILT, tree.nodes.len());
        if nodes < tree.nodes.len() {
            tree = Tree::partial(&scene, rule(settings), nodes);
        }
        let ink = |(number, piece): (usize, &Polygon)| match page {
            "locate" => ink::BLUE,
            "boolean" => ink_of(4 * (piece.source / scenes::BOX_FACES)),
            "order" if settings.on(&PIECES) => ink_of(number),
            _ => ink_of(piece.source),
        };
        Self {
            recipe: Self::recipe(settings),
            scene,
            is_closed: matches!(page, "locate" | "boolean"),
            inks: tree.pieces.iter().enumerate().map(ink).collect(),
            names: names(&tree, letters),
            tree,
        }
    }
}

fn rule(settings: &Settings) -> Rule {
    match settings.chosen(&RULE).name() {
        "first" => Rule::First,
        "random" => Rule::Random { seed: settings.int(&SEED) as u32 },
        "fewest-cuts" => Rule::FewestCuts,
        _ => Rule::Balanced,
    }
}

pub fn operation(settings: &Settings) -> Operation {
    match settings.chosen(&OPERATION).name() {
        "union" => Operation::Union,
        "intersection" => Operation::Intersection,
        _ => Operation::Difference,
    }
}

/// Many things go several to a step of a slider.
fn per_step(total: usize) -> usize {
    total.div_ceil(STEPS as usize).max(1)
}

/// How many of `total` things a slider has stepped through.
pub fn stepped(settings: &Settings, slider: &dyn AnyParam, total: usize) -> usize {
    (on_page(settings, slider) as usize * per_step(total)).min(total)
}

/// A small tree is finished before its slider ends. The step back starts from where it was.
pub fn step_back(settings: &mut Settings, slider: &dyn AnyParam, count: fn(&Tree) -> usize) {
    let mut finished = settings.clone();
    finished.set_value(slider, STEPS.into());
    let total = count(&Partition::new(&finished).tree);
    let last = total.div_ceil(per_step(total)) as f64;
    settings.set_value(slider, settings.value(slider).min(last) - 1.0);
}

/// A piece has its polygon's letter, and a number too if that polygon was cut.
fn names(tree: &Tree, letters: &str) -> Vec<String> {
    let name = |(number, piece): (usize, &Polygon)| {
        let letter = letters.chars().nth(piece.source)?;
        let kin =
            |pieces: &[Polygon]| pieces.iter().filter(|other| other.source == piece.source).count();
        Some(match kin(&tree.pieces) + kin(&tree.waiting) {
            1 => letter.to_string(),
            _ => format!("{letter}{}", kin(&tree.pieces[..=number])),
        })
    };
    tree.pieces.iter().enumerate().map_while(name).collect()
}
