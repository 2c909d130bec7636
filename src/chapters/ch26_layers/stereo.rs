//! Stereo: half of the layers for each eye, and the glasses that keep them apart.

use glam::{Vec2, Vec3};

use crate::chapters::ch25_lens::{camera::Lens, samples::Sample};
use crate::geometry::camera::Viewpoint;
use crate::lesson::{Action, Param, Settings, Setup};

pub static STEREO: Param = Param::switch("stereo", false, "Draw an anaglyph, for coloured glasses")
    .opening(1.0)
    .keys(&[("F1", Action::Cycle)]);
pub static GLASSES: Param = Param::choice(
    "glasses",
    &["red-green", "red-cyan", "red-cyan-colour"],
    "The book's, with red on the right; or the usual ones, with red on the left, in grey or colour",
)
.opening(2.0);
pub static SWAP: Param =
    Param::switch("swap-eyes", false, "For glasses that are the other way round");
pub static PUPILS: Param =
    Param::real("pupils", [0.0, 100.0], 67.0, "The distance between the eyes, in millimetres")
        .opening(30.0);
pub static LUMA: Param = Param::choice(
    "luma",
    &["bt601", "bt709"],
    "Whose weights turn a colour into grey: old television's, or those of HDTV",
)
.only_with("glasses", &["red-green", "red-cyan"]);

/// The camera of each layer. Two eyes look the same way, and agree on the plane in focus.
#[doc(alias = "SetTransformations")]
pub fn viewpoints(settings: &Settings, lens: &Lens, layers: u32) -> Vec<Viewpoint> {
    let eyeshift = settings.real(&PUPILS) / 2.0 / lens.unit;
    let eyes = if settings.on(&STEREO) { vec![-eyeshift, eyeshift] } else { vec![0.0] };
    let k = layers / eyes.len() as u32;
    let of_eye = |x: f32| {
        let samples = (0..k).map(move |i| Sample::new(i, k));
        samples
            .map(move |sample| lens.shifted(x * Vec2::X + lens.radius * sample.lens, sample.pixel))
    };
    eyes.into_iter().flat_map(of_eye).collect()
}

/// Tells `average.comp` how to combine the layers.
pub fn prepare(settings: &Settings, setup: &mut Setup) {
    let luma = match settings.chosen(&LUMA) {
        "bt601" => Vec3::new(0.299, 0.587, 0.114),
        _ => Vec3::new(0.2126, 0.7152, 0.0722),
    };
    setup.uniform("action", if settings.on(&STEREO) { 1 + settings.int(&GLASSES) } else { 0 });
    setup.uniform("luma", luma).uniform("SwapEyes", settings.on(&SWAP));
}
