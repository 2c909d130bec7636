//! Checks with known answers, on what the GPU computed. "The box" is the inside of a unit cube.

use std::mem::offset_of;
use std::time::Instant;

use glam::{UVec2, Vec3, Vec4, vec3};

use super::atlas::{Corner, FlatTriangle, PatchRect};
use super::compute::{Entry, SparseRows};
use super::elements::Element;
use super::form_factors::Quality;
use super::hemicubes::{HEIGHT, weights};
use super::irradiance::Irradiance;
use super::system::LinearSystem;
use super::test_box::{BOOK, Rig, Solved, faces, rectangle, walls};
use super::*;
use crate::gl::Buffer;
use crate::testing::*;

const FLOOR: usize = 4;
const CEILING: usize = 5;
const CHEAP: &str = "-c radiosity --set wall-density=1.5 --set furniture-density=1 --set tess=2 \
    --set hemicube-size=12 --set cube-size=64 --set shadow-size=128 --set msaa=1 \
    --set pipeline=plain";

fn unit_box(quality: Quality) -> Result<Rig> {
    Rig::new(&walls(Vec3::ONE), 0.1, quality)
}

fn only(shape: usize) -> [Vec3; 6] {
    std::array::from_fn(|i| Vec3::splat(f32::from(i == shape)))
}

/// The mean red H of some shapes whose elements are all of one size.
fn mean(solution: &[Solved], shapes: std::ops::RangeInclusive<usize>) -> f32 {
    let chosen = solution.iter().filter(|element| shapes.contains(&element.shape));
    chosen.clone().map(|element| element.irradiance.x).sum::<f32>() / chosen.count() as f32
}

fn rows(blocks: &[SparseRows]) -> Vec<Vec<(u32, f32)>> {
    let mut rows = Vec::new();
    for block in blocks {
        let offsets: Vec<u32> = block.offsets.get_sub_data(block.count as usize + 1);
        let entries: Vec<Entry> = block.entries.get_sub_data(block.nonzeros as usize);
        let row = |ends: &[u32]| entries[ends[0] as usize..ends[1] as usize].to_vec();
        let pairs = |row: Vec<Entry>| row.iter().map(|e| (e.column, e.value)).collect();
        rows.extend(offsets.windows(2).map(row).map(pairs));
    }
    rows
}

/// Each row's sum over the macroelements alone.
fn row_sums(blocks: &[SparseRows], columns: u32) -> Vec<f32> {
    let sum = |row: &Vec<(u32, f32)>| row.iter().filter(|e| e.0 < columns).map(|e| e.1).sum();
    rows(blocks).iter().map(sum).collect()
}

#[test]
fn the_weights_have_the_known_sums_and_vary_least_at_the_chosen_height() -> Result<()> {
    let bench = Bench::new("-c radiosity")?;
    let of = |side, height| -> Result<Vec<f64>> {
        Ok(weights(&bench.frame(), side, height)?.into_iter().map(f64::from).collect())
    };
    let (fine, coarse) = (of(36, HEIGHT)?, of(12, HEIGHT)?);
    let total: f64 = fine.iter().sum();
    assert_near(total as f32, 1.000_723, 2e-6);
    assert_near(coarse.iter().sum::<f64>() as f32, 1.006_593, 2e-6);
    let top: f64 = fine.chunks(108).flat_map(|line| &line[..36]).sum();
    assert_near((top / total) as f32, 0.344_742, 2e-6);

    let variance = |height| -> Result<f64> {
        let weights = of(36, height)?;
        let mean = weights.iter().sum::<f64>() / 3888.0;
        Ok(weights.iter().map(|weight| (weight - mean).powi(2)).sum())
    };
    assert!(variance(1.5425)? < variance(1.5375)?.min(variance(1.5475)?));
    bench.gl.check()
}

#[test]
fn the_box_has_the_known_layout_and_its_rows_sum_to_one() -> Result<()> {
    let LinearSystem { atlas, elements, form_factors, .. } = unit_box(BOOK)?.system;
    let extents: Vec<UVec2> = atlas.rectangles.iter().map(|patch| patch.extent + 2).collect();
    assert_eq!(extents, [UVec2::splat(12); 6]);
    assert_eq!((atlas.size, elements.n, elements.m), (UVec2::new(36, 24), 600, 24));
    let sides = [6, 8, 11, 13, 22, 60].map(|extent| patches::macroelement_side(extent, 5));
    assert_eq!(sides, [6, 4, 6, 7, 2, 5]);

    // Even where two triangles share it, an element is a whole square with its point in the middle.
    for element in elements.list.get_sub_data::<Element>(600) {
        assert_near(element.area, 0.01, 1e-6);
        let across = (10.0 * element.point + 0.5 * element.normal).fract();
        assert_near(across, Vec3::splat(0.5), 1e-4);
    }
    let sums = [row_sums(&[elements.averages], 600), row_sums(&form_factors.blocks, 24)];
    assert_eq!([sums[0].len(), sums[1].len()], [24, 600]);
    sums.concat().into_iter().for_each(|sum| assert_near(sum, 1.0, 1e-5));
    Ok(())
}

#[test]
fn a_point_sees_the_known_share_of_a_square_at_any_spin_and_the_sky_beside_it() -> Result<()> {
    let speck = || rectangle(vec3(-0.01, -0.01, 0.0), 0.02 * Vec3::X, 0.02 * Vec3::Y);
    let mut shapes = vec![rectangle(vec3(-0.5, -0.5, 1.0), Vec3::Y, Vec3::X)];
    shapes.extend((0..5).map(|_| speck()));
    let mut rig = Rig::new(&shapes, 1.0, BOOK)?;
    rig.outside = [Vec3::Y, Vec3::Z];
    let solution = rig.solve(&[Vec3::ZERO], &[Vec3::X], 0)?;
    assert_eq!(solution.len(), 6);
    for Solved { irradiance, .. } in &solution[1..] {
        assert!((0.2368..=0.2423).contains(&irradiance.x), "{irradiance}");
        assert_near(*irradiance, [irradiance.x, 1.0 - irradiance.x, 0.0], 1e-5);
    }
    assert_near(solution[0].irradiance, Vec3::Z, 1e-3);
    Ok(())
}

#[test]
fn the_furnace_sums_its_series() -> Result<()> {
    let mut rig = unit_box(BOOK)?;
    for (iterations, expected) in [(0, 1.0), (1, 1.5), (10, 1.999_023)] {
        for element in rig.solve(&[Vec3::splat(0.5); 6], &[Vec3::ONE; 6], iterations)? {
            assert_near(element.irradiance, Vec3::splat(expected), 2e-5);
            assert_near(element.radiance, Vec3::splat(expected), 2e-5);
        }
    }
    // Smoothing and padding leave a constant as it is, and the box's margins fill the atlas.
    rig.bench.settings.assign("smoothing", "2")?;
    let texture = Image::read(&Irradiance::new(&rig.bench.frame(), &rig.system)?.0, 0)?;
    texture.pixels.iter().for_each(|texel| assert_near(texel.y, 1.999_023, 2e-5));
    assert_eq!(texture.count(|texel| texel.w == 1.0), 600);
    Ok(())
}

#[test]
fn a_glowing_ceiling_gives_the_closed_form_factors_and_the_known_interreflection() -> Result<()> {
    for (side, tolerance) in [(12, 0.02), (36, 0.006)] {
        let mut rig = unit_box(Quality { side, ..BOOK })?;
        let black = rig.solve(&[Vec3::ZERO; 6], &only(CEILING), 10)?;
        assert_near(mean(&black, FLOOR..=FLOOR), 0.199_825, tolerance);
        (0..4).for_each(|wall| assert_near(mean(&black, wall..=wall), 0.2, tolerance));
        assert_eq!(mean(&black, CEILING..=CEILING), 0.0);

        let grey = rig.solve(&[Vec3::splat(0.5); 6], &only(CEILING), 10)?;
        let means = [FLOOR..=FLOOR, 0..=3, CEILING..=CEILING, 0..=5].map(|part| mean(&grey, part));
        assert_near(Vec4::from(means), [0.343, 0.362, 0.208, 1.0 / 3.0], 0.015);
    }
    Ok(())
}

#[test]
fn a_back_blocks_light_and_mending_lights_what_lies_under_it() -> Result<()> {
    let mut shapes = walls(Vec3::ONE);
    shapes.push(rectangle(vec3(0.25, 0.25, 0.01), 0.5 * Vec3::X, 0.5 * Vec3::Y));
    let mut rig = Rig::new(&shapes, 0.25, BOOK)?;
    let solution = rig.solve(&[Vec3::ZERO; 7], &[Vec3::ONE; 7], 0)?;
    let dark: Vec<_> = solution.iter().filter(|element| element.irradiance.x < 0.02).collect();
    assert_eq!(dark.len(), 4);
    assert!(dark.iter().all(|e| e.shape == FLOOR && e.point.distance(vec3(0.5, 0.5, 0.0)) < 0.2));
    for (mend, count) in [("off", 4), ("on", 0)] {
        rig.bench.settings.assign("mend", mend)?;
        let texture = Image::read(&Irradiance::new(&rig.bench.frame(), &rig.system)?.0, 0)?;
        assert_eq!(texture.count(|texel| texel.w == 1.0 && texel.x < 0.95), count);
    }
    Ok(())
}

#[test]
fn blocks_and_pauses_do_not_change_the_matrix() -> Result<()> {
    let (shapes, quality) = (walls(Vec3::ONE), Quality { side: 12, ..BOOK });
    let Rig { mut bench, system: whole, .. } = Rig::new(&shapes, 0.5, quality)?;
    bench.host.deadline = Some(Instant::now());
    // The last block of the 24 rows has only one.
    let frame = bench.frame();
    let mut pieces =
        LinearSystem::new(&frame, &faces(&shapes, 0.5), Quality { block: 23, ..quality })?;
    pieces.prepare(&frame)?;
    assert!(!pieces.is_prepared());
    assert_eq!(bench.host.progress.get().map(|progress| progress.share), Some(23.0 / 24.0));
    pieces.prepare(&frame)?;
    assert!(pieces.is_prepared());
    assert_eq!(rows(&pieces.form_factors.blocks), rows(&whole.form_factors.blocks));
    assert_refused(LinearSystem::new(&frame, &[], quality), "0 patches");
    bench.gl.check()
}

#[test]
fn the_sort_the_sums_and_the_packing_hold_for_odd_sizes() -> Result<()> {
    let bench = Bench::new("-c radiosity")?;
    let scramble = |i: u32| i.wrapping_add(7).wrapping_mul(2_654_435_761) >> 27;
    for count in [1, 2, 65, 300] {
        let mut pairs: Vec<[u32; 2]> = (0..count).map(|i| [scramble(i), count - i]).collect();
        let numbers: Vec<u32> = pairs.iter().map(|pair| pair[0]).collect();
        let sorted = Buffer::for_storage(&bench.gl, "pairs", &pairs)?;
        compute::sort(&bench.frame(), &sorted, count)?;
        pairs.sort();
        assert_eq!(sorted.get_sub_data::<[u32; 2]>(count as usize), pairs);
        let sums = Buffer::for_storage(&bench.gl, "numbers", &numbers)?;
        assert_eq!(
            compute::prefix_sums(&bench.frame(), &sums, count)?,
            numbers.iter().sum::<u32>()
        );

        let sizes: Vec<_> =
            (0..count).map(|i| UVec2::new(scramble(i), scramble(i * i)) + 1).collect();
        let (whole, places) = packing::pack(&sizes);
        let mut is_taken = vec![false; whole.element_product() as usize];
        for (size, place) in sizes.iter().zip(places) {
            let size = if place.is_transposed { UVec2::new(size.y, size.x) } else { *size };
            assert!((place.corner + size).cmple(whole).all());
            for i in 0..size.element_product() {
                let at = place.corner + UVec2::new(i % size.x, i / size.x);
                assert!(!std::mem::replace(&mut is_taken[(at.y * whole.x + at.x) as usize], true));
            }
        }
    }
    bench.gl.check()
}

#[test]
fn a_light_is_solved_again_with_the_same_form_factors() -> Result<()> {
    let (gl, cheap) = (gl(), format!("{CHEAP} --set detail=0"));
    let mut capturer = Capturer::floats(48, 36);
    let mut show = |flags: &str| -> Result<(Image, [bool; 2])> {
        let (picture, trace) = gl.trace(|| capturer.show(&format!("{cheap} {flags}")));
        let ran = |pass| trace.sections.iter().any(|part| part.group.as_deref() == Some(pass));
        Ok((picture?, ["hemicubes", "iteration"].map(ran)))
    };
    let (first, work) = show("--set indirect=only")?;
    assert_eq!(work, [true, true]);
    assert_eq!(show("--eye 2,1,1.5")?.1, [false, false]);
    for change in ["--keys 1", "--keys 3", "--set candle-x=0.6", "--set moon-angle=0"] {
        let (picture, work) = show(&format!("--set indirect=only {change}"))?;
        assert_eq!(work, [false, true], "{change}");
        assert!(picture.differences(&first, 1e-3).len() > 500, "{change}");
    }
    assert!(show("--set indirect=only")?.0.differences(&first, 0.0).is_empty());
    assert_eq!(show("--set hemicube-size=8")?.1, [true, true]);
    Ok(())
}

#[test]
fn a_picture_reached_through_pauses_is_the_same_and_is_drawn_only_twice() -> Result<()> {
    let flags = format!("{CHEAP} --set detail=0 --set iterations=2");
    let mut bench = Bench::sized(&flags, UVec2::new(48, 36))?;
    let create = || RadiosityLesson::create(&gl(), &Assets::default());
    let draw = |lesson: &mut dyn Lesson, frame: Frame| {
        lesson.update(&frame).and_then(|()| lesson.draw(&frame))
    };
    draw(&mut *create()?, bench.frame())?;
    let expected = Image::read(bench.target.colour()?, 0)?;

    bench.host.deadline = Some(Instant::now());
    let (mut lesson, mut frames) = (create()?, 0);
    let (drawn, trace) = bench.gl.trace(|| -> Result<()> {
        while frames == 0 || bench.host.progress.take().is_some() {
            draw(&mut *lesson, bench.frame())?;
            frames += 1;
        }
        Ok(())
    });
    drawn?;
    let pictures = trace.sections.iter().filter(|part| part.group.as_deref() == Some("window"));
    assert!(frames > 3);
    assert_eq!(pictures.count(), 2);
    assert!(Image::read(bench.target.colour()?, 0)?.differences(&expected, 0.0).is_empty());
    Ok(())
}

#[test]
fn the_furnished_room_is_finite_and_its_red_wall_tints_the_ceiling() -> Result<()> {
    let bench = Bench::new(CHEAP)?;
    let (frame, mut interior) = (bench.frame(), Interior::new(&bench.gl, &Assets::default())?);
    interior.update_mesh(&frame)?;
    interior.cast_shadows(&frame)?;
    let mut solver = Solver::new(&frame, SceneConfig::new(frame.settings))?;
    solver.system.prepare(&frame)?;
    assert!(solver.solve(&frame, &interior)?);
    let system @ LinearSystem { atlas, elements, form_factors, .. } = &solver.system;

    let averages = row_sums(std::slice::from_ref(&elements.averages), elements.n);
    averages.into_iter().for_each(|sum| assert_near(sum, 1.0, 1e-5));
    let sums = row_sums(&form_factors.blocks, elements.m);
    assert!(sums.into_iter().all(|sum| (0.0..1.0 + 1e-5).contains(&sum)));
    let mut colours: Vec<Vec4> = system.radiances.get_sub_data(elements.n as usize);
    colours.extend(system.sent.get_sub_data::<Vec4>(elements.m as usize));
    colours.extend(atlas.blended.get_sub_data::<Vec4>(atlas.corner_count as usize));
    for texture in system.samples.iter().chain(solver.irradiance.iter().map(|h| &h.0)) {
        colours.extend(Image::read(texture, 0)?.pixels);
    }
    for (element, h) in system.gathered() {
        assert!(element.point.is_finite() && element.normal.is_normalized());
        colours.push(h);
    }
    assert!(colours.iter().all(|colour| colour.is_finite() && colour.min_element() >= 0.0));

    let redness = |x: f32| {
        let is_there = |e: &Element| e.point.z > 2.999 && (e.point.x - x).abs() < 0.5;
        let sum: Vec4 = system.gathered().filter(|(e, _)| is_there(e)).map(|(_, h)| h).sum();
        sum.x / sum.y
    };
    assert!(redness(2.6) > 1.15 * redness(-1.0), "{} and {}", redness(2.6), redness(-1.0));
    Ok(())
}

#[test]
fn the_structs_have_the_drivers_offsets() -> Result<()> {
    macro_rules! check {
        ($block:literal, $stages:expr, $type:ty: $($theirs:literal = $ours:ident),*) => {
            // The driver counts one member of the array, rounded up to 16 bytes.
            Block::storage::<[u8; size_of::<$type>().next_multiple_of(16)]>($block)
                .array::<$type>("at", 0, 1, &[$(($theirs, offset_of!($type, $ours))),*])
                .check(&Bench::new("-c radiosity")?, &$stages)?
        };
    }
    check!("Elements", elements::CLIP, Element: "point" = point, "area" = area, "normal" = normal,
        "macroelement" = macroelement, "texel" = texel, "patchNumber" = patch, "object" = object);
    check!("Triangles", elements::CLIP, FlatTriangle:
        "world" = world, "atlas" = atlas, "patchNumber" = patch);
    check!("Patches", elements::CLIP, PatchRect: "corner" = corner, "extent" = extent,
        "cell" = cell, "object" = object, "normalClass" = class);
    check!("Entries", compute::MULTIPLY, Entry: "column" = column, "value" = value);
    check!("Corners", irradiance::BLEND_CORNERS, Corner: "position" = position, "normal" = normal,
        "coordinates" = coordinates, "atlas" = atlas, "material" = material, "curved" = curved);
    Ok(())
}
