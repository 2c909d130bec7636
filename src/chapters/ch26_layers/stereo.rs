//! Stereo: half of the layers for each eye, and the glasses that keep them apart.

use glam::{Vec2, Vec3};

use crate::chapters::ch25_lens::camera::Lens;
use crate::chapters::ch25_lens::samples::Sample;
use crate::geometry::camera::Viewpoint;
use crate::lesson::{Action, Choice, Param, Settings, Setup, choice};

pub static STEREO: Param<bool> = Param::switch("stereo", false)
    .help("Draw both eyes' pictures in one, an anaglyph, to be seen through coloured glasses")
    .opening(true)
    .keys(&[("F1", Action::Cycle)]);

choice! {
    #[expect(clippy::enum_variant_names, reason = "every pair of glasses has a red left lens")]
    pub enum Glasses {
        RedGreen = "red-green", RedCyan = "red-cyan", RedCyanColour = "red-cyan-colour",
    }
}

pub static GLASSES: Param<Glasses> = Param::choice("glasses", Glasses::RedGreen).help("Your glasses: red-green (red on the right), or red-cyan (red on the left) in grey or colour")
.opening(Glasses::RedCyanColour);
pub static SWAP: Param<bool> = Param::switch("swap-eyes", false)
    .help("Swap the left and right pictures, for glasses whose colours are the other way round");
pub static PUPILS: Param<f64> = Param::real("pupils", [0.0, 100.0], 67.0)
    .help("The distance between the eyes, in millimetres: more gives a stronger sense of depth")
    .opening(30.0);

choice! { pub enum Luma { Bt601 = "bt601", Bt709 = "bt709" } }

pub static LUMA: Param<Luma> = Param::choice("luma", Luma::Bt601)
    .help("The weights that turn a colour into grey: old television's (bt601) or HDTV's (bt709)")
    .only_with(&GLASSES, &[Glasses::RedGreen, Glasses::RedCyan]);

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
        Luma::Bt601 => Vec3::new(0.299, 0.587, 0.114),
        Luma::Bt709 => Vec3::new(0.2126, 0.7152, 0.0722),
    };
    setup.uniform(
        "action",
        if settings.on(&STEREO) { 1 + settings.chosen(&GLASSES).index() } else { 0 },
    );
    setup.uniform("luma", luma).uniform("SwapEyes", settings.on(&SWAP));
}
