//! Small files of every kind, with the surfaces that they must give or the causes of refusing them.

use std::f32::consts::SQRT_2;

use glam::{DVec3, dvec3, vec3};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::*;
use crate::geometry::teapot::teapot;

fn load(text: &str) -> Model {
    Model::decode("pot", text.as_bytes()).unwrap_or_else(|error| panic!("{error:#}\n{text}"))
}

#[track_caller]
fn refuses(text: &str, place: &str, cause: &str) {
    let error = format!("{:#}", Model::decode("pot", text.as_bytes()).expect_err(text));
    assert!(error.starts_with(&format!("{place}: ")) && error.contains(cause), "{error}");
}

#[track_caller]
fn assert_near(actual: Vec3, expected: Vec3) {
    assert!(actual.abs_diff_eq(expected, 1e-4), "{actual} is not {expected}");
}

fn control_point(set: &Patches, k: usize, i: usize, j: usize) -> Vec3 {
    Vec3::from_slice(&set.coordinates()[set.offset(k, i, j)..])
}

/// An arch, 6 long and 3 wide. Its control points rise to 2, its surface to 1.5.
fn arch() -> Vec<DVec3> {
    let point = |k: usize| dvec3((k % 4 * 2) as f64, (k / 4) as f64, [0.0, 2.0, 2.0, 0.0][k % 4]);
    (0..16).map(|k| point(k) + dvec3(0.5, -1.25, 0.0)).collect()
}

fn teapot_points() -> Vec<DVec3> {
    let set = teapot();
    (0..512).map(|k| control_point(&set, k / 16, k / 4 % 4, k % 4).as_dvec3()).collect()
}

fn lines(points: &[DVec3], per_line: usize) -> String {
    let point = |p: &DVec3| format!("{} {} {}", p.x, p.y, p.z);
    let line = |line: &[DVec3]| line.iter().map(point).collect::<Vec<_>>().join(" ") + "\n";
    points.chunks(per_line).map(line).collect()
}

fn listed(points: &[DVec3], header: &str, per_line: usize) -> String {
    let patch = |points| header.to_owned() + &lines(points, per_line);
    format!("{}\n{}", points.len() / 16, points.chunks(16).map(patch).collect::<String>())
}

fn bpt(points: &[DVec3]) -> String {
    listed(points, "3 3\n", 1)
}

/// The vertices come in reverse, so that the indices matter.
fn newell(points: &[DVec3]) -> String {
    let (count, reversed) = (points.len(), points.iter().rev().copied().collect::<Vec<_>>());
    let index = |k| format!("{}{}", count - k, if k % 16 == 15 { '\n' } else { ',' });
    let indices: String = (0..count).map(index).collect();
    format!("{}\n{indices}{count}\n{}", count / 16, lines(&reversed, 1).replace(' ', ","))
}

fn numbered(points: &[DVec3]) -> String {
    let (count, patches) = (points.len(), points.len() / 16);
    let vertex = |k: usize| format!("{}  {}", k + 1, lines(&points[k..=k], 1));
    let index = |k| format!("{}{}", if k % 16 == 0 { "\n-" } else { " " }, k + 1);
    let body: String = (0..count).map(vertex).chain((0..count).map(index)).collect();
    format!("3D pot, version 2\n{count} 1 {patches} {patches}\n{body}\n")
}

fn geomview(points: &[DVec3], keyword: &str, extras: usize) -> String {
    let patch = |points| lines(points, 1) + &"0.5 ".repeat(extras) + "\n";
    format!("{keyword}\n{}", points.chunks(16).map(patch).collect::<String>())
}

/// The same bicubic patches in each format that has a count.
fn counted_files(points: &[DVec3]) -> Vec<String> {
    let files = [
        bpt(points),
        listed(points, "4 4\n", 4),
        listed(points, "", 4),
        listed(points, "", 1),
        newell(points),
        numbered(points),
    ];
    let one_line = files[..5].iter().map(|file| file.replace('\n', " "));
    one_line.chain(files.clone()).collect()
}

fn all_files(points: &[DVec3]) -> Vec<String> {
    let appearance = "appearance{ +edge # }\n material { diffuse 1 0 0 } }\n";
    let mut files = counted_files(points);
    files.extend([
        geomview(points, "# a comment\nBBP", 0),
        geomview(points, "BEZ333", 0),
        geomview(points, "STBBP", 8),
        geomview(points, "BEZ333_ST", 8),
        geomview(points, "CBEZ333", 16),
        geomview(points, "CBEZ333_ST", 24),
        geomview(points, &format!("{appearance}BBP"), 0),
        geomview(points, &format!("{{ {appearance} = BBP"), 0) + "}\n",
    ]);
    files
}

/// A quarter of the unit cylinder about y, 1 long, with every weight multiplied by `factor`.
fn quarter_cylinder(factor: f64) -> String {
    let row = |y: f64| [[1.0, y, 0.0, 1.0], [1.0, y, 1.0, 1.0], [0.0, 2.0 * y, 2.0, 2.0]];
    let numbers = [row(0.0), row(1.0)].into_iter().flatten().flatten();
    numbers.fold("BEZ214\n".to_owned(), |text, number| format!("{text}{:e} ", number * factor))
}

/// The unit cylinder about y, 1 long. Each half has control points at infinity.
const CYLINDER: &str = "BEZ214
    1 0 0 1  0 0 1 0  -1 0 0 1   1 1 0 1  0 0 1 0  -1 1 0 1
    -1 0 0 1  0 0 -1 0  1 0 0 1   -1 1 0 1  0 0 -1 0  1 1 0 1";

#[test]
fn the_surface_and_not_its_net_is_centred_and_scaled() {
    let model = load(&bpt(&arch()));
    assert_near(model.half_size, vec3(3.0, 1.5, 0.75));
    assert_near(model.radii, vec3(1.5_f32.hypot(0.75), 3.0_f32.hypot(0.75), 3.0_f32.hypot(1.5)));
    assert_near(control_point(&model.shape[0], 0, 0, 0), vec3(-3.0, -1.5, -0.75));
    assert_near(control_point(&model.shape[0], 0, 3, 1), vec3(-1.0, 1.5, 1.25));
}

#[test]
fn every_format_gives_the_same_model() {
    for points in [arch(), teapot_points()] {
        let expected = load(&bpt(&points));
        for file in all_files(&points) {
            assert!(load(&file) == expected, "{file}");
        }
    }
}

#[test]
fn the_teapot_has_its_known_box_and_is_found_upright_however_it_lies() {
    let size = vec3(6.4341, 4.0, 3.15) * 3.0 / 6.4341;
    assert_near(load(&newell(&teapot_points())).half_size, size);
    let mut points = teapot_points();
    for up in [2, 1, 0] {
        assert_eq!(load(&bpt(&points)).up, up);
        points.iter_mut().for_each(|p| *p = dvec3(p.y, p.z, p.x) + 5.0);
    }
    assert_eq!(load("1\n1 1\n0 0 0\n1 0 0\n0 0 1\n1 0 1").up, 2);
}

#[test]
fn units_and_a_distant_origin_change_nothing() {
    let expected = load(&bpt(&arch()));
    for (scale, shift) in [(1e-40, 0.0), (1e60, 0.0), (1.0, 1e10)] {
        let model = load(&bpt(&arch().iter().map(|p| *p * scale + shift).collect::<Vec<_>>()));
        assert_near(control_point(&model.shape[0], 0, 3, 1), vec3(-1.0, 1.5, 1.25));
        assert_near(model.radii, expected.radii);
    }
}

#[test]
fn text_may_be_saved_and_spelled_in_many_ways() {
    let (file, expected) = (bpt(&arch()), load(&bpt(&arch())));
    for text in [
        format!("\u{FEFF}{}\u{1A}", file.replace('\n', "\t# é\r\n\r\n")),
        format!("An arch\n\n{}", file.trim_end()),
        file.replace('.', ","),
        file.replace('.', ",").replace(' ', ";").replace('\n', ";;\n"),
        file.replace('.', ",").replace(' ', ", "),
        file.replace(' ', ","),
        file.replace(' ', "\n"),
        file.replace('-', "−").replace("0.5", "+5E-1").replace("0.25", ".25"),
        geomview(&arch(), "BBP", 0).replace('.', ","),
    ] {
        assert!(load(&text) == expected, "{text}");
    }
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("łuk 1.png");
    std::fs::write(&path, file.encode_utf16().flat_map(u16::to_be_bytes).collect::<Vec<_>>())
        .unwrap();
    assert_eq!(Model::open(&path).unwrap(), expected);
}

#[test]
fn mixed_degrees_make_one_set_each_whichever_degree_counts_along_a_row() {
    let (arch, square) = (arch(), "0.5 0 0\n1 0 0\n0.5 1 0\n1 1 0\n");
    let file = |[a, b, c]: [&str; 3]| {
        let (strip, whole) = (lines(&arch[..8], 1), lines(&arch, 1));
        format!("4\n{a}\n{square}{b}\n{strip}{c}\n{whole}{a}\n{square}")
    };
    let model = load(&file(["1 1", "1 3", "3 3"]));
    let sets: Vec<_> = model.shape.iter().map(|set| (set.degree(), set.count())).collect();
    assert_eq!(sets, [([1, 1], 2), ([1, 3], 1), ([3, 3], 1)]);
    assert_near(control_point(&model.shape[1], 0, 1, 2), vec3(1.0, -0.5, 1.25));
    assert_eq!(load(&file(["1 1", "3 1", "3 3"])), model);
    assert_eq!(load(&file(["2 2", "2 4", "4 4"])), model);
}

#[test]
fn four_four_is_a_degree_where_25_points_follow() {
    let grid: Vec<_> = (0..25).map(|k| dvec3((k % 5).into(), (k / 5).into(), 0.0)).collect();
    assert_eq!(load(&format!("1\n4 4\n{}", lines(&grid, 1))).shape[0].degree(), [4, 4]);
}

#[test]
fn rational_patches_take_any_scale_of_weights_and_points_at_infinity() {
    for factor in [1.0, -1.0, 3e-20, 7e20] {
        let model = load(&quarter_cylinder(factor));
        let set = &model.shape[0];
        assert_eq!((set.degree(), set.dimension(), model.up), ([1, 2], 4, 1));
        assert_near(model.half_size, Vec3::splat(3.0));
        let weight = set.coordinates()[3];
        assert!((0.5..=1.0).contains(&weight), "{weight}");
        assert_near(control_point(set, 0, 0, 1) / weight, vec3(3.0, -3.0, 3.0));
        assert_near(model.radii, Vec3::splat(3.0 * SQRT_2));
    }
    let model = load(CYLINDER);
    assert_near(model.half_size, vec3(3.0, 1.5, 3.0));
    assert_near(model.radii, vec3(3.0_f32.hypot(1.5), 3.0, 3.0_f32.hypot(1.5)));
    assert_eq!(model.up, 1);
}

#[test]
fn a_weight_must_stay_clear_of_zero_on_the_surface_only() {
    let file = |[a, b, c]: [f64; 3]| {
        format!("BEZ214\n\n1 0 0 {a} 0 0 1 {b} -1 0 0 {c}\n1 1 0 {a} 0 {b} 1 {b} -1 1 0 {c}")
    };
    // More than half an ellipse needs a negative weight. This one is 4/√3 wide and 2 high.
    let root = 3.0_f32.sqrt();
    assert_near(load(&file([1.0, -0.5, 1.0])).half_size, vec3(3.0, 0.75 * root, 1.5 * root));
    for weights in [[1.0, -1.0, 1.0], [1.0, -2.0, 4.0], [1.0, 1.0, -1.0], [0.0, 1.0, 1.0], [0.0; 3]]
    {
        refuses(&file(weights), "pot:3", "weight vanishes or changes sign");
    }
    refuses(&file([1e-300; 3]), "pot:3", "weights too small");
}

#[test]
fn a_file_cut_after_any_number_is_refused() {
    // Small whole coordinates can pass for degrees, counts and indices. The first does not: a cut
    // `.bez` of one line would then be a faultless `.bpt`.
    let mut whole: Vec<_> = arch().iter().map(|p| (*p + 2.0).floor() + 1.0).collect();
    whole[0].x = 0.0;
    for points in [whole.clone(), whole.repeat(2), arch().repeat(3)] {
        for file in counted_files(&points) {
            for (end, _) in file.trim_end().match_indices([' ', ',', '\n']) {
                assert!(Model::decode("pot", &file.as_bytes()[..end]).is_err(), "{}", &file[..end]);
            }
        }
    }
    refuses(&bpt(&arch()).replace("6.5 1.75 0\n", ""), "pot:17", "patch 1 of 1: the file ends");
    refuses(CYLINDER.trim_end_matches('1'), "pot:3", "patch 2 of 2: the file ends");
}

#[test]
fn numbers_that_fit_two_formats_are_refused_unless_lines_tell_them_apart() {
    // These 96 numbers are 32 points, or else 32 indices, a count and 21 vertices.
    let mut points: Vec<_> = arch().repeat(2).iter().map(|p| (*p + 3.0).floor()).collect();
    points[10].z = 21.0;
    let file = listed(&points, "", 4);
    assert_eq!(load(&file), load(&bpt(&points)));
    refuses(&file.replace('\n', " "), "pot:1", "fit both Newell's format and .bez");
}

#[test]
fn faults_name_their_line_and_cause() {
    let (bpt, newell, numbered) = (bpt(&arch()), newell(&arch()), numbered(&arch()));
    let second_point = |with: &str| bpt.replace("2.5 -1.25 2", with);
    for (text, line, cause) in [
        (second_point("2.5 NaN 2"), 4, "\"NaN\" is not a finite number"),
        (second_point("2.5 -inf 2"), 4, "not a finite number"),
        (second_point("2.5 1e999 2"), 4, "not a finite number"),
        (second_point("2.5 1e200 2"), 4, "beyond the limit"),
        (second_point("2.5 1.2.5 2"), 4, "\"1.2.5\" is not a number"),
        (second_point("2.5 2"), 4, "a point has 3 numbers"),
        (second_point("2.5 -1.25 2 1"), 4, "use Geomview's BEZ"),
        (second_point("2.5 -1,25 2"), 4, "one number or two"),
        (second_point("2.5,,2"), 4, "missing"),
        ("1\n1 1\n0 0 0\n1,500 0 0\n0 2 0\n1,500 2 0".into(), 4, "a fraction or thousands"),
        (bpt.clone() + "\nend", 20, "\"end\" follows all that the counts promise"),
        (bpt.replace("3 3", "3 0"), 2, "a degree must be a whole number from 1 to 10"),
        (bpt.replace("3 3", "12 3"), 2, "from 1 to 10"),
        (bpt.replacen('1', "0", 1), 1, "the patch count"),
        (bpt.replacen('1', "1.5", 1), 1, "the patch count"),
        (newell.replace(",9,", ",17,"), 2, "an index must be a whole number from 1 to 16"),
        (newell.replace(",9,", ",0,"), 2, "an index must be"),
        (newell.replace(",9,", ","), 2, "a patch has 16 numbers"),
        (newell.replace('.', ","), 4, "a point has 3 numbers"),
        (numbered.replace("\n-1", "\n1"), 20, "the first index"),
        (numbered.replace("\n5  ", "\n6  "), 7, "vertex 5 of 16"),
        (geomview(&arch(), "BBP", 0).replace(['.', ' '], ","), 2, "not commas"),
        (geomview(&arch(), "BBP", 0) + "}", 19, "\"}\" is not a number"),
        (geomview(&arch(), "{ BBP", 0), 1, "brace"),
        (geomview(&arch(), "BEZ335", 0), 1, "3 or 4 numbers"),
        (geomview(&arch(), "\nappearance {\nBBP", 0), 2, "never closed"),
        ("BBP".into(), 1, "no patches"),
        ("{ BBP }".into(), 1, "no patches"),
        ("v 0 0 0\nv 1 0 0\n".into(), 2, "starts with a count, BBP or BEZ"),
        ("OFF\n3 1 3\n0 0 0\n".into(), 3, "taking \"OFF\" for a title"),
    ] {
        refuses(&text, &format!("pot:{line}"), cause);
    }
}

#[test]
fn a_file_with_nothing_to_draw_is_refused() {
    refuses("# only this\n", "pot", "no patches");
    refuses("\u{89}PNG\r\n\0\0", "pot", "not text");
    refuses(&bpt(&[dvec3(0.1, 0.2, 0.3); 16]), "pot", "no extent");
    let line: Vec<_> = arch().iter().map(|p| DVec3::splat(p.x + p.y)).collect();
    refuses(&bpt(&line), "pot", "no area");
}

#[test]
fn limits_are_held_before_the_patches_are_read() {
    refuses("200001\n3 3\n", "pot:1", "from 1 to 200000");
    refuses(&newell(&arch()).replace("\n16\n", "\n4000001\n"), "pot:3", "from 1 to 4000000");
    refuses(&format!("BEZ113 {}", "x ".repeat(12 * 200_001)), "pot:1", "200001 patches");
    let file = tempfile::NamedTempFile::new().unwrap();
    file.as_file().set_len((MAX_FILE_MIB << 20) + 1).unwrap();
    assert!(format!("{:#}", Model::open(file.path()).unwrap_err()).contains("limit of 128 MiB"));
}

/// Whatever the bytes, the answer is a fitted model or an error that names the file.
fn check(bytes: &[u8]) {
    match Model::decode("pot", bytes) {
        Ok(model) => {
            assert_eq!(model.half_size.max_element(), 3.0);
            assert!(model.radii.cmple(Vec3::splat(4.25)).all(), "{}", model.radii);
        }
        Err(error) => assert!(format!("{error:#}").starts_with("pot:")),
    }
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(1975),
        failure_persistence: None,
        ..Config::with_cases(1000)
    })]

    #[test]
    fn no_bytes_cause_a_panic(bytes in prop::collection::vec(any::<u8>(), 0..200)) {
        check(&bytes);
    }

    #[test]
    fn no_damage_to_a_good_file_causes_a_panic(
        file in prop::sample::select([all_files(&arch()), vec![CYLINDER.into(); 6]].concat()),
        edits in prop::collection::vec((
            any::<prop::sample::Index>(),
            0..4_usize,
            prop::sample::select(vec![
                "", " ", "\n", "0", "-", "9", ",", ";", "e99", "e-320", "#", "{", "}", "é", "nan",
            ]),
        ), 1..4),
    ) {
        let mut bytes = file.into_bytes();
        for (place, length, with) in edits {
            let at = place.index(bytes.len());
            bytes.splice(at..bytes.len().min(at + length), with.bytes());
        }
        check(&bytes);
    }
}
