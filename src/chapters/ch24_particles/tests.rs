//! The random pool, the particles as the GPU moves and draws them, and the replay.

use std::mem::offset_of;

use anyhow::Result;
use glam::{UVec2, Vec3, Vec4};

use super::pool::{self, Generator};
use super::steam::{self, POINTS, STEAM, SteamTarget};
use super::steam_scene::{self, SteamScene};
use super::system::{Nozzle, PartSys, ParticleSystem, STEP};
use super::upload::{Upload, upload_pool};
use crate::lesson::Choice;
use crate::scene::Transforms;
use crate::testing::{self, Bench, Block, Capturer, assert_near, linear};

const STILL: Nozzle = Nozzle { position: Vec3::ZERO, direction: Vec3::X };

fn positions(system: &ParticleSystem) -> Vec<Vec4> {
    system.state.positions.get_sub_data(system.count as usize)
}

fn velocities(system: &ParticleSystem) -> Vec<Vec3> {
    let padded: Vec<Vec4> = system.state.velocities.get_sub_data(system.count as usize);
    padded.into_iter().map(Vec4::truncate).collect()
}

/// A system of particles with these positions, ages and velocities.
fn system(bench: &Bench, particles: &[(Vec4, Vec3)]) -> Result<ParticleSystem> {
    let system = ParticleSystem::new(&bench.gl, particles.len() as u32, Upload::Array)?;
    system.state.positions.write(&particles.iter().map(|p| p.0).collect::<Vec<_>>());
    system.state.velocities.write(&particles.iter().map(|p| p.1.extend(0.0)).collect::<Vec<_>>());
    Ok(system)
}

/// A step with no random acceleration.
fn calm(system: &ParticleSystem, seconds: f64) -> PartSys {
    let mut block = PartSys::new(system.count, 1, seconds, [STILL; 2]);
    block.acc = 0.0;
    block
}

#[test]
fn the_generator_gives_the_known_numbers() {
    let mut generator = Generator::START;
    for (state, result) in
        [(0xc183_a70f, 986_638), (0xaa4c_c9c9, 6_424_130), (0x9753_ab1f, 2_479_240)]
    {
        assert_eq!(generator.number() * (1 << 23) as f32, result as f32);
        assert_eq!(generator.state, state);
    }
    let mut generator = Generator::START;
    let candidates = std::iter::repeat_with(|| generator.candidate().length_squared());
    let accepted: Vec<_> = candidates.enumerate().filter(|c| c.1 <= 1.0).take(65_536).collect();
    assert_eq!(accepted[0].0, 2);
    assert_near(65_536.0 / (accepted[65_535].0 + 1) as f32, 0.5234_f32, 1e-4);
    assert_near(accepted.iter().map(|c| c.1).sum::<f32>() / 65_536.0, 0.5991_f32, 1e-4);
}

#[test]
fn every_way_to_upload_the_pool_gives_the_same_buffer() -> Result<()> {
    let gl = testing::gl();
    for &way in Upload::ALL {
        let found: Vec<Vec4> = upload_pool(&gl, 1024, way)?.get_sub_data(1024);
        assert_near(found[0], [0.388414, 0.429586, -0.348193, -1.0], 1e-6);
        assert_near(found[1].truncate(), [0.170787, -0.122457, 0.905811], 1e-6);
        assert!(found.into_iter().eq(pool::entries(1024)), "{way:?}");
    }
    gl.check()
}

#[test]
fn the_block_is_laid_out_as_the_driver_has_it() -> Result<()> {
    macro_rules! members {
        ($($name:ident)*) => { &[$((stringify!($name), offset_of!(PartSys, $name))),*] };
    }
    Block::uniform::<PartSys>("PartSys")
        .members(members!(tablength iter dt dage vel acc divv divp pos0 pos1 vel0 vel1 conv))
        .members(&[("TC", offset_of!(PartSys, tc))])
        .check(&Bench::new("-c 24")?, &STEP)
}

#[test]
fn the_nozzle_is_at_the_spout_and_steam_keeps_the_torus_in() -> Result<()> {
    testing::assert_keys([24], &STEAM, "pp", &["off", "on", "off"]);
    let articulated = SteamScene::new(&testing::gl(), &Default::default())?.articulated;
    let settings = testing::settings("-c 24 --book --keys P");
    let nozzle = steam_scene::nozzle(&articulated.pose(&settings, &Default::default()));
    assert_near(nozzle.position, [1.027778, 0.0, 0.505556], 1e-5);
    assert_near(nozzle.direction, Vec3::new(1.0, 0.0, 1.0).normalize(), 1e-5);
    let torus = steam_scene::pose_at(&articulated, &settings, 2.0).links[9].w_axis;
    assert_near(torus, [0.381699, 0.0, -0.131271, 1.0], 1e-5);
    Ok(())
}

#[test]
fn drag_takes_a_particle_to_the_known_place_and_the_mirror_deflects_it() -> Result<()> {
    let bench = Bench::new("-c 24")?;
    for steps in [7, 50] {
        let system = system(&bench, &[(Vec4::ZERO, Vec3::new(1.0, 0.0, 1.0).normalize())])?;
        (0..steps).try_for_each(|_| {
            system.step(&bench.frame(), &calm(&system, 1.0 / f64::from(steps)))
        })?;
        assert_near(velocities(&system)[0], [0.058043, 0.0, 0.517], 1e-5);
        if steps == 50 {
            assert_near(positions(&system)[0], [0.25968, 0.0, 0.576058, 1.0 / 1.5], 1e-5);
        }
    }

    let b = Vec3::new(0.933033, 1.035265, 1.0);
    let cases = [
        ([1.4, 0.0, 0.0], 1.0, b),
        ([1.6, 0.0, 0.0], -1.0, b),
        ([1.4, 0.0, 0.0], -1.0, Vec3::ONE),
        ([1.2, 0.0, 0.0], 1.0, Vec3::ONE),
        ([1.4, 1.3, 0.0], 1.0, Vec3::ONE),
        // The mirror opens with its upper edge at 1.8.
        ([1.4, 0.0, 1.7], 1.0, b),
        ([1.4, 0.0, 1.9], 1.0, Vec3::ONE),
        ([1.4, 0.0, -1.1], 1.0, Vec3::ONE),
        ([1.5, 0.0, 0.0], 1.0, Vec3::new(0.251189, 1.995262, 1.0)),
    ];
    let particles = cases.map(|(p, x, _)| (Vec3::from(p).extend(0.5), Vec3::new(x, 1.0, 1.0)));
    let system = system(&bench, &particles)?;
    // A step of no length has no drag, which leaves B alone.
    system.step(&bench.frame(), &calm(&system, 0.0))?;
    for ((after, (_, before)), (_, _, b)) in
        velocities(&system).into_iter().zip(particles).zip(cases)
    {
        assert_near(after / before, b, 1e-5);
    }
    bench.gl.check()
}

#[test]
fn particles_are_born_at_a_steady_rate_all_along_the_nozzles_path() -> Result<()> {
    let bench = Bench::new("-c 24")?;
    let system = ParticleSystem::new(&bench.gl, 1024, Upload::Array)?;
    let pool: Vec<Vec3> = pool::entries(1024).map(Vec4::truncate).collect();
    for step in 1..=140 {
        let nozzles = [STILL, Nozzle { position: Vec3::Y, ..STILL }];
        let block = PartSys::new(1024, step, 3.0 / 128.0, nozzles);
        system.step(&bench.frame(), &block)?;
        let (positions, velocities) = (positions(&system), velocities(&system));
        let alive = positions.iter().filter(|p| p.w >= 0.0).count() as u64;
        assert_eq!(alive, 1024.min(16 * step));

        let born: Vec<usize> =
            (0..1024).filter(|&k| (0.0..1.0 / 64.0).contains(&positions[k].w)).collect();
        assert_eq!(born.len(), 16);
        for (i, &k) in born.iter().enumerate() {
            let moment = (16 - i) as f32 / 16.0;
            assert_near(positions[k].truncate(), moment * Vec3::Y + 0.04 * pool[k], 1e-5);
            assert_near(velocities[k], block.vel * Vec3::X + 0.2 * pool[(k + 1) % 1024], 1e-5);
        }
    }
    bench.gl.check()
}

#[test]
fn a_particle_is_thickest_at_a_quarter_of_its_life_and_blends_as_asked() -> Result<()> {
    assert_near(steam::opacity_factor(1 << 20, 360.0), 0.999876_f32, 1e-6);
    assert_near(steam::opacity_factor(1 << 20, 1024.0), 0.999_f32, 1e-6);
    let mut bench = Bench::new("-c 24")?;
    let transforms = Transforms::new(&bench.gl)?;
    let mut blend = |flags: &str, target: SteamTarget, ground: f32, ages: &[f32]| -> Result<f32> {
        bench.settings = testing::settings(&format!("-c 24 --book {flags}"));
        let particles: Vec<_> = ages.iter().map(|&age| (age * Vec4::W, Vec3::ZERO)).collect();
        let system = system(&bench, &particles)?;
        let image = bench.draw(|frame| {
            frame.target.clear_colour(Vec4::splat(ground));
            transforms.load_view(&frame.viewpoint());
            steam::draw(frame, &system, frame.setup(&POINTS), target)
        })?;
        assert_eq!(bench.depths()?.centre().x, 1.0);
        Ok(image.centre().x)
    };
    // A thousand particles that are not born yet bring A to this value.
    let among_unborn = |age: f32| [vec![age], vec![-0.5; 999]].concat();
    let peak = 27.0 / 256.0 * (-0.001 * 129.0 * 129.0 / 1000.0_f32).exp();
    for (age, alpha) in [(0.0, 0.0), (0.25, peak), (0.5, peak * 16.0 / 27.0), (1.0, 0.0)] {
        assert_near(blend("", SteamTarget::Window, 0.0, &among_unborn(age))?, 0.85 * alpha, 1e-5);
    }
    let one = among_unborn(0.25);
    assert_near(
        blend("--set blending=additive", SteamTarget::Window, 0.5, &one)?,
        0.5 + 0.85 * peak,
        1e-5,
    );
    assert_near(blend("--set blending=off", SteamTarget::Window, 0.5, &one)?, 0.85_f32, 1e-6);

    // 2¹⁰ particles in a map of 32 texels are as crowded as the book's, and A is 1.
    let ten = [vec![0.25; 10], vec![-0.5; 1014]].concat();
    let fog = blend("--set even-steam=on --set shadow-size=32", SteamTarget::Fog, 1.0, &ten)?;
    assert_near(fog, 0.798418_f32, 1e-5);
    Ok(())
}

#[test]
fn the_steam_is_the_same_whichever_way_the_time_was_reached() -> Result<()> {
    let bench = Bench::new("-c 24 --set particles=9 --set steam-steps=5 --set spin=on")?;
    let (frame, new) = (bench.frame(), || SteamScene::new(&bench.gl, &Default::default()));
    let at = |steam_scene: &mut SteamScene, time: f64| -> Result<Vec<Vec4>> {
        steam_scene.move_to(&frame, time)?;
        Ok(positions(steam_scene.replay.system().unwrap()))
    };
    let (mut walker, mut jumper) = (new()?, new()?);
    for end in [6.2, 999_999.0] {
        // Steps this short never make the replay skip or start again.
        (1..=92).rev().try_for_each(|i| at(&mut walker, end - 0.1 * f64::from(i)).map(drop))?;
        let expected = at(&mut walker, end)?;
        assert!(expected.iter().all(|p| p.w >= 0.0 && p.length() < 3.0));
        assert!(at(&mut jumper, end)? == expected, "by a jump to {end}");
        assert!(at(&mut jumper, end + 0.3)? != expected);
        assert!(at(&mut jumper, end)? == expected, "by going back to {end}");

        at(&mut jumper, end - 0.2)?;
        jumper.replay.bookmark(&frame)?;
        at(&mut jumper, end + 0.3)?;
        let (found, trace) = bench.gl.trace(|| at(&mut jumper, end));
        assert!(found? == expected, "from a bookmark");
        // Two dispatches deform, and 0.2 s are four or five steps.
        assert!((6..=7).contains(&trace.to_string().matches("glDispatchCompute").count()));
    }
    bench.gl.check()
}

const SMALL: &str = "-c 24 --set msaa=1 --set tess=4 --set mirror-size=32 --set shadow-size=128 \
                     --set particles=12 --set play=off --set phase=0";

#[test]
fn the_fog_dims_the_direct_light_by_what_its_texture_holds() -> Result<()> {
    let mut capturer = Capturer::floats(96, 96);
    // From low on the far side, the steam's shadow on the plinth is in plain view.
    let flags = format!("{SMALL} --set angle=90 --set steam-density=2 --eye -14,0,9");
    let mut show = |more: &str| capturer.show(&format!("{flags} {more}"));
    let fog = show("--view fog")?;
    assert_eq!(fog.count(|texel| !(0.7..=1.0).contains(&texel.x)), 0);
    assert!(fog.count(|texel| texel.x < 0.705) > 20);
    assert_eq!(show("--view fog --keys P")?.count(|texel| texel.x != 1.0), 0);
    assert_eq!(show("--view fog --keys R")?.count(|texel| texel.x != 1.0), 0);

    let (steamy, clear, dark) = (show("")?, show("--set steam-density=0")?, show("--keys U")?);
    let is_dimmed = |&(at, pixel): &(UVec2, Vec4)| {
        pixel.x < clear.at(at).x - 1e-3 && pixel.x < dark.at(at).x - 1e-3
    };
    let shares: Vec<f32> = steamy
        .iter()
        .filter(is_dimmed)
        .map(|(at, p)| linear(p).x / linear(clear.at(at)).x)
        .collect();
    // Ambient light is not dimmed, so a little more than 0.7 is left.
    let darkest = shares.iter().copied().fold(1.0, f32::min);
    assert!(shares.len() > 20 && (0.7..0.76).contains(&darkest), "{darkest} of {}", shares.len());
    Ok(())
}

#[test]
fn faint_steam_is_rounded_away_in_eight_bits_but_not_in_floats() -> Result<()> {
    let mut capturer = Capturer::bytes(96, 96);
    let flags =
        format!("{SMALL} --set shadows=off --set msaa=4 --set particles=15 --set point-size=1");
    let mut show = |more: &str| capturer.show(&format!("{flags} --set even-steam=off {more}"));
    let mut changed = |target: &str| -> Result<usize> {
        let [none, faint] =
            [0.0, 0.005].map(|d| show(&format!("{target} --set steam-density={d}")));
        Ok(none?.differences(&faint?, 3.0 / 255.0).len())
    };
    assert_eq!(changed("--set float-target=off")?, 0);
    assert!(changed("--set float-target=on")? > 30);
    Ok(())
}

#[test]
fn the_float_target_smooths_edges_as_the_window_does() -> Result<()> {
    let mut capturer = Capturer::bytes(96, 96);
    let [bytes, floats] = ["off", "on"].map(|state| {
        capturer.show(&format!("{SMALL} --keys P --set msaa=4 --set float-target={state}"))
    });
    assert_eq!(bytes?.differences(&floats?, 2.5 / 255.0).len(), 0);
    Ok(())
}

#[test]
fn r_and_p_start_the_steam_afresh_at_the_present_time() {
    let mut settings = crate::testing::settings("-c 24 --time 7");
    assert!(settings.press("R"));
    assert_eq!(settings.value(&super::replay::START), 7.0);
    settings.time = 9.0;
    assert!(settings.press("P") && !settings.on(&super::steam::STEAM));
    assert!(settings.press("P") && settings.on(&super::steam::STEAM));
    assert_eq!(settings.value(&super::replay::START), 9.0);
}
