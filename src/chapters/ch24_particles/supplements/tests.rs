//! Steam in a shadow keeps exactly the share of the light that reaches it.

use anyhow::Result;
use glam::{Vec3, vec3};

use super::shadowed_steam;
use crate::chapters::ch22_shadows::{self as ch22, maps::ShadowMaps};
use crate::chapters::ch24_particles::steam::{self, SteamTarget};
use crate::chapters::ch24_particles::system::ParticleSystem;
use crate::chapters::ch24_particles::upload::Upload;
use crate::lesson::SceneState;
use crate::scene::{Object, Shading};
use crate::testing::surfaces::square;
use crate::testing::*;

const POURING: &str = "-c 24 --time 0 --set angle=-80 --set low-sun=on --set msaa=1 --set tess=4 \
                       --set mirror-size=64 --set shadow-size=256 --set particles=12";

#[test]
fn a_particle_loses_each_light_whose_ray_a_roof_stops() -> Result<()> {
    let mut bench =
        Bench::new("-c 24 --book --set lamp=on --set blending=off --set shadowed-steam=on")?;
    let roof = bench.scene(&[square(0.5 * Vec3::Z, Vec3::Z, 1.6)])?;
    let (mut shadows, frame) = (ShadowMaps::new(&bench.gl)?, bench.frame());
    shadows.render(
        &frame,
        SceneState::of(&frame),
        &ch22::lights(frame.settings),
        2.2,
        |light| roof.draw(&frame, light, &ch22::SURFACE_DEPTH, &[]),
    )?;
    drop(frame);

    let system = ParticleSystem::new(&bench.gl, 1, Upload::Array)?;
    let (mut random, mut cases) = (Random::seeded(241), [0; 4]);
    for _ in 0..200 {
        let point = random.point(-1.0..1.0);
        // How far outside the roof's edge the ray to each light passes.
        let misses = [vec3(-0.2, 1.0, 1.0), vec3(-6.0, 2.0, 8.0) - point].map(|ray| {
            let hit = point + ray * (0.5 - point.z) / ray.z;
            if point.z > 0.5 { 1.0 } else { hit.truncate().abs().max_element() - 0.8 }
        });
        if (point.z - 0.5).abs() < 0.05 || misses.iter().any(|by| by.abs() < 0.02) {
            continue;
        }
        let [sun, lamp] = misses.map(|by| u8::from(by > 0.0));
        cases[usize::from(2 * sun + lamp)] += 1;

        (bench.settings.target, bench.settings.eye) = (point, point + 10.0 * Vec3::Z);
        system.state.positions.write(&[point.extend(0.25)]);
        let image = bench.draw(|frame| {
            let mut setup = shadowed_steam::program(frame);
            shadows.prepare(frame, &mut setup, &Object::default())?;
            roof.transforms.load_view(&frame.viewpoint());
            steam::draw(frame, &system, setup, SteamTarget::Window)
        })?;
        let ambient = vec3(0.2, 0.2, 0.3);
        let share = (ambient + 0.8 * f32::from(sun) + 0.4 * f32::from(lamp)) / (ambient + 1.2);
        assert_near(linear(image.centre() / 0.85), share, 1e-4);
    }
    assert!(cases.iter().all(|&count| count >= 5), "{cases:?}");
    Ok(())
}

#[test]
fn shadows_only_darken_the_steam_and_leave_its_own_shadow_alone() -> Result<()> {
    let mut capturer = Capturer::floats(128, 96);
    let mut both = |more: &str| -> Result<[Image; 2]> {
        let flags = format!("{POURING} {more} --set shadowed-steam");
        Ok([capturer.show(&format!("{flags}=off"))?, capturer.show(&format!("{flags}=on"))?])
    };
    for pipeline in ["plain", "cached"] {
        let [plain, shadowed] = both(&format!("--set pipeline={pipeline}"))?;
        assert!(shadowed.differences(&plain, 0.1).len() > 10);
        assert!(shadowed.iter().all(|(at, pixel)| pixel.cmple(plain.at(at) + 1e-5).all()));
    }
    for unchanged in ["--view fog", "--set shadows=off", "--set steam=off"] {
        let [plain, shadowed] = both(unchanged)?;
        assert_eq!(shadowed.differences(&plain, 1e-5), [], "{unchanged}");
    }
    Ok(())
}

#[test]
fn with_the_sun_where_it_was_and_no_steam_the_picture_is_the_chapters() -> Result<()> {
    let mut capturer = Capturer::floats(64, 48);
    let mut show = |more: &str| capturer.show(&format!("{POURING} --set steam=off {more}"));
    let chapters = show("--set low-sun=off")?;
    assert_eq!(show("--set low-sun=off --set shadowed-steam=on")?.differences(&chapters, 0.0), []);
    assert!(show("")?.differences(&chapters, 0.05).len() > 200);
    Ok(())
}

#[test]
fn a_students_own_steam_shaders_still_act_on_shadowed_steam() -> Result<()> {
    let (mut student, flags) = (Student::new(), format!("{POURING} --set shadowed-steam=on"));
    let is_green = |pixel: glam::Vec4| pixel.y > pixel.x + 0.3 && pixel.y > pixel.z + 0.3;
    let before = student.show(&flags)?.count(is_green);
    student.edit("ch24_particles/steam.frag", &[("PartColour.rgb", "vec3(0.0, 1.0, 0.0)")]);
    assert!(student.show(&flags)?.count(is_green) > before + 10);
    student.edit("ch24_particles/steam.vert", &[("in_Particle.w", "-1.0")]);
    assert_eq!(student.show(&flags)?.count(is_green), before);
    assert_eq!(student.messages(&flags), "");
    Ok(())
}
