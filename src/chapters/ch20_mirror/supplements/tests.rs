//! Two supplements must change the calls and leave the pixels. The third must move the reflection.

use anyhow::Result;
use glam::{UVec2, Vec2, Vec3, Vec4, vec3};

use super::swing;
use crate::chapters::ch15_teapot as ch15;
use crate::chapters::ch20_mirror::mirror::{MIRROR, Mirror};
use crate::geometry::light::Light;
use crate::scene::Lights;
use crate::testing::surfaces::square;
use crate::testing::*;

#[test]
fn every_way_to_the_reflection_gives_the_same_pixels_by_its_own_calls() -> Result<()> {
    const TELLTALES: [&str; 3] =
        ["glTextureStorage2D(", "glTexStorage2D(", "glNamedRenderbufferStorage("];
    let mut capturer = Capturer::bytes(96, 72);
    // The second scene is seen from behind the mirror, and has a texture of another size.
    for scene in ["--set mirror-size=96", "--set mirror-size=40 --eye 9,4,2"] {
        for view in ["final", "mirror"] {
            let flags = format!("-c 20 --set tess=4 --set msaa=1 {scene} --view {view}");
            let expected = capturer.show(&flags)?;
            for (switches, calls, blits) in [
                ("", [false, false, false], false),
                ("--set rebuild=direct", [true, false, false], false),
                ("--set renderbuffers=on", [false, false, true], true),
                ("--set rebuild=binding", [false, true, false], false),
                ("--set rebuild=binding --set renderbuffers=on", [false, true, true], true),
            ] {
                let (found, trace) = gl().trace(|| capturer.show(&format!("{flags} {switches}")));
                assert_eq!(found?.differences(&expected, 0.0), [], "{flags} {switches}");
                // The first frame with a supplement also makes the mirror, outside every pass.
                let is_of_a_frame =
                    |call: &&String, in_a_pass: bool| in_a_pass || !call.starts_with(TELLTALES[0]);
                let lines: Vec<&String> = trace
                    .sections
                    .iter()
                    .flat_map(|part| {
                        part.calls
                            .iter()
                            .filter(move |call| is_of_a_frame(call, part.group.is_some()))
                    })
                    .collect();
                let is_made =
                    |call| lines.iter().any(|line| line.starts_with(call) && is_mirrors(line));
                assert_eq!(TELLTALES.map(is_made), calls, "{switches}");
                assert_eq!(is_made("glBlitNamedFramebuffer("), blits);
            }
        }
    }
    Ok(())
}

/// A call that edits what is bound has no label to tell by.
fn is_mirrors(call: &str) -> bool {
    call.contains("/* mirror") || !call.contains("/*")
}

#[test]
fn a_new_size_reaches_the_renderbuffers_and_switching_off_frees_them() -> Result<()> {
    let mut capturer = Capturer::bytes(32, 24);
    let mut show =
        |more: &str| capturer.show(&format!("-c 20 --set tess=3 --view mirror --set {more}"));
    let expected = show("mirror-size=48")?;
    let before = gl().live_objects();
    show("mirror-size=16 --set renderbuffers=on")?;
    assert_eq!(show("mirror-size=48 --set renderbuffers=on")?.differences(&expected, 0.0), []);
    assert_eq!(gl().live_objects(), before + 3);
    show("mirror-size=48")?;
    assert_eq!(gl().live_objects(), before);
    Ok(())
}

#[test]
fn a_thing_appears_where_its_image_behind_the_swinging_mirror_would() -> Result<()> {
    let mut bench = Bench::sized("-c 20", UVec2::new(400, 200))?;
    let lights = Lights::new(&bench.gl)?;
    lights.load(&[Some(Light::new(Vec4::Z, Vec3::X, Vec3::ZERO))])?;
    let centre = vec3(0.8, 0.1, 0.3);
    let (scene, mut mirror) =
        (bench.scene(&[square(centre, Vec3::X, 0.2)])?, Mirror::new(&bench.gl)?);
    // A swing takes six seconds, and the sine of 30° is a half. The last eye is behind the plane
    // that the mirror has at rest.
    for (time, degrees, eye) in [
        (0.0, 0.0_f32, "-10,2,1"),
        (0.5, 15.0, "-10,2,1"),
        (1.5, 30.0, "-10,2,1"),
        (4.5, -30.0, "-10,2,1"),
        (1.5, 30.0, "2,-12,1"),
    ] {
        bench.settings = settings(&format!(
            "-c 20 --book --set mirror-swing=on --set swing-reach=30 --time {time} --eye {eye}"
        ));
        mirror.placement = swing::placement(&bench.settings);
        let frame = bench.frame();
        mirror.reflect(&frame, |eye| scene.draw(&frame, eye, &ch15::SURFACE, &[&lights]))?;
        let picture = bench.draw(|frame| {
            scene.transforms.load_view(&frame.viewpoint());
            mirror.draw(frame, &scene.transforms, &MIRROR)
        })?;
        let normal = Vec2::from_angle(degrees.to_radians()).extend(0.0);
        let image = centre + 2.0 * normal.dot(1.5 * Vec3::X - centre) * normal;
        let red: Vec<Vec2> =
            picture.iter().filter(|(_, p)| p.x - p.y > 0.5).map(|(at, _)| at.as_vec2()).collect();
        let expected = picture.pixel_of(&frame.viewpoint(), image);
        assert_near(red.iter().sum::<Vec2>() / red.len() as f32, expected.as_vec2(), 1.0);
    }
    Ok(())
}

#[test]
fn the_ray_tracer_and_the_other_supplements_follow_the_swinging_mirror() -> Result<()> {
    let mut capturer = Capturer::bytes(96, 72);
    let scene = "-c 20 --keys 1 --set torus-spin=off --set mirror-top=1.3 --set mirror-size=256";
    let mut show = |more: &str| capturer.show(&format!("{scene} {more}"));
    let still = show("")?;
    for swung in ["--set mirror-swing=on --time 1.5", "--set mirror-swing=on --time 4.5"] {
        let (picture, truth) = (show(swung)?, show(&format!("{swung} --view truth"))?);
        let [near, far] = [&picture, &still].map(|it| it.differences(&truth, 0.15).len());
        assert!(far > 300 && near < far / 10, "{near} pixels are wrong, and {far} with no swing");
        let other_calls = show(&format!("{swung} --set renderbuffers=on --set rebuild=binding"))?;
        assert_eq!(other_calls.differences(&picture, 0.0), []);
    }
    Ok(())
}
