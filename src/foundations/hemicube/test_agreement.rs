//! Two solvers that share no code must find the same light in one box: this lesson's, on the CPU,
//! and chapter 29's, on the GPU.

use anyhow::Result;
use glam::{Vec3, vec3};

use super::test_box::solve_box;
use crate::chapters::ch29_radiosity::test_box::{BOOK, Quality, Rig, walls};

#[test]
fn the_cpu_and_the_gpu_find_the_same_light_in_a_coloured_box() -> Result<()> {
    const CUTS: u32 = 5;
    let (red, green, grey) = (vec3(0.7, 0.1, 0.1), vec3(0.1, 0.6, 0.2), Vec3::splat(0.6));
    let reflectances = [red, green, grey, vec3(0.2, 0.3, 0.7), grey, Vec3::splat(0.3)];
    let mut emissions = [Vec3::ZERO; 6];
    (emissions[2], emissions[5]) = (vec3(0.0, 0.1, 0.3), vec3(1.0, 0.8, 0.6));

    let cpu = solve_box(Vec3::ZERO, Vec3::ONE, reflectances, emissions, CUTS);
    // With a macroelement for each element, both solve the same system. Radiosity is π times
    // radiance, and so is the emission, so the numbers are the same too.
    let quality = Quality { macroelement: 1, side: 64, ..BOOK };
    let mut rig = Rig::new(&walls(Vec3::ONE), 1.0 / CUTS as f32, quality)?;
    let gpu = rig.solve(&reflectances, &emissions, 20)?;

    assert_eq!((cpu.len(), gpu.len()), (150, 150));
    for ours in &cpu {
        let theirs = gpu.iter().find(|element| element.point.distance(ours.centre) < 1e-4);
        let theirs = theirs.expect("both cut the box alike");
        assert_eq!(theirs.shape, ours.wall);
        // Only the reflected light is compared, since the emission would flatter both.
        let [a, b] = [ours.radiosity, theirs.radiance].map(|light| light - emissions[ours.wall]);
        assert!((a / b - 1.0).abs().max_element() < 0.02, "{a} and {b} at {}", ours.centre);
    }
    Ok(())
}
