//! The layered picture against chapter 25's, and the two eyes of the stereo one.

use std::mem::offset_of;

use anyhow::Result;
use glam::{UVec2, UVec3, Vec3, Vec4};

use super::cameras::LayerBlock;
use super::stack::{Average, Stack};
use super::{scene, stereo};
use crate::chapters::ch25_lens::camera::Lens;
use crate::testing::{self, Bench, Block, Capturer, Image, assert_near};

const SMALL: &str = "--set tess=4 --set mirror-size=64 --set shadow-size=128 --set particles=10 \
                     --set readout=off";

#[test]
fn the_block_is_laid_out_as_the_driver_has_it() -> Result<()> {
    Block::uniform::<LayerBlock>("LayerBlock")
        .members(&[
            ("vpm", offset_of!(LayerBlock, vpm)),
            ("eyepos", offset_of!(LayerBlock, eyepos)),
        ])
        .check(&Bench::new("-c 26")?, &scene::SURFACE)
}

#[test]
fn the_layered_picture_is_the_accumulated_one() -> Result<()> {
    let cases = [
        (16, "--keys P --time 1"),
        (4, "--keys CDM --set adaptive=on --set lamp=on --set colour=material --eye -12.8,7,3.6"),
        // Some points of this lens are in front of the mirror's plane, and some behind it.
        (4, "--eye 1.5,-12,2 --keys S"),
    ];
    let (mut layered, mut accumulated) = (Capturer::floats(96, 72), Capturer::floats(96, 72));
    for (k, case) in cases {
        let flags = format!("{SMALL} --set aperture=-4 {case}");
        let ours = layered.show(&format!("-c 26 {flags} --set stereo=off --set layers={k}"))?;
        let theirs = accumulated.show(&format!("-c 25 {flags} --set samples={k}"))?;
        assert_eq!(ours.differences(&theirs, 1e-4), [], "{case}");
        let sharp = accumulated.show(&format!("-c 25 {flags} --set samples=1"))?;
        assert!(ours.differences(&sharp, 0.02).len() > 500, "{case}");
    }
    Ok(())
}

#[test]
fn the_eyes_agree_on_the_plane_in_focus_and_differ_by_the_known_disparity() {
    let mut settings = testing::settings("-c 26 --book");
    assert!(!["Z", "^", "V"].iter().any(|key| settings.press(key)) && settings.press("F1"));
    let lens = Lens::new(&settings, UVec2::new(480, 360));
    let eyes = stereo::viewpoints(&settings, &lens, super::cameras::count(&settings));
    assert_eq!(eyes.len(), 16);
    for (left, right) in eyes[..8].iter().zip(&eyes[8..]) {
        assert_near((right.eye - left.eye) / 2.0, [0.951072, 0.0, 0.0], 1e-5);
        for (millimetres, disparity) in [(800.0, 0.0), (1000.0, 62.252), (700.0, -44.466)] {
            let point = Vec3::new(0.3, 0.2, (800.0 - millimetres) / lens.unit);
            let [l, r] = [left, right].map(|eye| (eye.projection * eye.view).project_point3(point));
            assert_near(240.0 * (r - l).truncate(), [disparity, 0.0], 2e-3);
        }
    }
}

#[test]
fn each_eyes_layers_show_the_scene_shifted_by_its_disparity() -> Result<()> {
    // From above, the torus hovers nearer than the plane in focus, and is the only blue thing.
    let flags =
        format!("-c 26 --book {SMALL} --set stereo=on --set layers=2 --time 2 --view layers");
    let shot = testing::shot(&format!("{flags} --set aperture=4 --set focus=2 --set tess=8"));
    let (size, mut capturer) = (UVec2::new(480, 360), Capturer::floats(480, 360));
    let layers = capturer.debug_texture(&shot)?.texture;
    let [left, right] = [0, 1].map(|layer| {
        let image = Image { size, pixels: layers.read_layer_floats(0, layer * UVec3::Z, size) };
        let blue: Vec<_> = image.iter().filter(|(_, pixel)| pixel.z > 2.0 * pixel.x).collect();
        blue.iter().map(|(at, _)| at.x as f32).sum::<f32>() / blue.len() as f32
    });
    let torus = 800.0 - 35.2234 * (0.37 - 0.52 * 5.5_f32.sin());
    assert_near(right - left, 67.0 * 800.0 * 118.0 / 25.4 * (1.0 / 882.0 - 1.0 / torus), 0.5);
    Ok(())
}

#[test]
fn the_layers_resolve_to_the_known_colours() -> Result<()> {
    let (mut bench, mut stack) = (Bench::sized("-c 26", UVec2::new(9, 5))?, Stack::default());
    let (size, g) = (bench.target.size(), |light: f32| light.powf(256.0 / 563.0));
    let layers = stack.fit(&bench.frame(), "layers", size.extend(16))?;
    let (red, green, white) = (Vec4::X, Vec4::Y, Vec4::ONE);
    let cases = [
        ("stereo=off", [Vec4::ZERO, white], [0.729658; 3]),
        ("glasses=red-green", [red, green], [0.784871, 0.577543, 0.0]),
        ("glasses=red-green", [white, white], [1.0, 1.0, 0.0]),
        ("swap-eyes=on", [red, green], [0.577543, 0.784871, 0.0]),
        ("luma=bt709", [red, green], [g(0.7152), g(0.2126), 0.0]),
        ("glasses=red-cyan", [red, green], [0.577543, 0.784871, 0.784871]),
        ("glasses=red-cyan-colour", [0.5 * white, green], [0.729658, 1.0, 0.0]),
        ("glasses=red-cyan", [white, white], [1.0; 3]),
    ];
    for (setting, eyes, expected) in cases {
        bench.settings =
            testing::settings(&format!("-c 26 --book --set stereo=on --set {setting}"));
        for layer in 0..16 {
            layers.colour()?.sub_image(0, layer * UVec3::Z, size, &[eyes[layer as usize / 8]; 45]);
        }
        Average::default().resolve(&bench.frame(), layers)?;
        for pixel in Image::read(bench.target.colour()?, 0)?.pixels {
            assert_near(pixel.truncate(), expected, 1e-5);
        }
    }
    Ok(())
}
