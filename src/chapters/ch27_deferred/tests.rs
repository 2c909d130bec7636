//! Checks with known answers, on the room and on a few bare rectangles.

use std::f32::consts::PI;
use std::time::Instant;

use glam::camera::rh::proj::opengl;
use glam::{Mat4, Vec4, uvec2, vec3};

use super::*;
use crate::chapters::ch26_lamps::room::{self, materials::MaterialId};
use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Framebuffer, VertexArray};
use crate::lesson::Stages;
use crate::testing::*;

const BOOK: &str = "-c 27 --book --set cube-size=128 --set shadow-size=256";
const OPENING: &str = "-c 27 --set cube-size=128 --set shadow-size=256 --set pipeline=plain";
const SMALL: UVec2 = uvec2(160, 120);

static HEMISPHERE: Stages = Stages::new("hemisphere", &["hemisphere.comp"]);
static UNPROJECT: Stages = Stages::new("unproject", &["unproject.comp"]);

/// A material, a rectangle's middle, and the vectors from there to two of its sides.
type Rectangle = (MaterialId, Vec3, Vec3, Vec3);

/// The room's lights and materials, and a renderer to draw with.
struct Studio {
    bench: Bench,
    interior: Interior,
    renderer: DeferredRenderer,
}

impl Studio {
    fn new(flags: &str, size: UVec2) -> Result<Self> {
        let bench = Bench::sized(&format!("{BOOK} {flags}"), size)?;
        let mut interior = Interior::new(&bench.gl, &Assets::default())?;
        interior.update_mesh(&bench.frame())?;
        interior.cast_shadows(&bench.frame())?;
        let renderer = DeferredRenderer::new(&bench.frame(), size)?;
        Ok(Self { bench, interior, renderer })
    }

    fn set(&mut self, name: &str, value: &str) -> Result<&mut Self> {
        self.bench.settings.assign(name, value).map(|()| self)
    }

    /// The lit picture of these rectangles in place of the room.
    fn show(&mut self, viewpoint: &Viewpoint, rectangles: &[Rectangle]) -> Result<Image> {
        let (frame, mut arrays) = (self.bench.frame(), Vec::new());
        for &(material, middle, u, v) in rectangles {
            let vertex = |corner: Vec3| [&(middle + corner).to_array()[..], &[0.0; 5]].concat();
            let floats = [-u - v, u - v, v - u, u + v].map(vertex).concat();
            arrays
                .push((material, VertexArray::interleaved(frame.gl, "test", &floats, &[3, 3, 2])?));
        }
        self.renderer.gbuffer.fill(&frame, &self.interior, viewpoint, || {
            for (material, array) in &arrays {
                self.interior.materials.choose(*material);
                array.draw_arrays(gl::TRIANGLE_STRIP, 4);
            }
        })?;
        self.renderer.light(&frame, &self.interior, Subsample::WHOLE)?;
        read(&self.renderer.lit)
    }

    /// Looks from the origin down the z axis through a right angle.
    fn show_ahead(&mut self, rectangles: &[Rectangle]) -> Result<Image> {
        let projection = opengl::frustum(-0.5, 0.5, -0.5, 0.5, 0.5, 2.0);
        self.show(&Viewpoint { view: Mat4::IDENTITY, projection, eye: Vec3::ZERO }, rectangles)
    }

    fn look(&mut self, eye: Vec3, target: Vec3) -> Viewpoint {
        (self.bench.settings.eye, self.bench.settings.target) = (eye, target);
        self.bench.frame().viewpoint()
    }
}

fn read(picture: &Framebuffer) -> Result<Image> {
    Image::read(picture.colour()?, 0)
}

/// A bulb that covers the middle pixel of a picture this wide, at the window depth 2/3.
fn spark(side: u32) -> Rectangle {
    (MaterialId::Bulb, Vec3::NEG_Z, Vec3::X / side as f32, Vec3::Y / side as f32)
}

#[test]
fn the_kernels_have_the_known_weights_and_places() {
    let table = kernels::table();
    let starts = [0, 4, 10, 17, 27, 40, 58, 83, 118, 167, 236, 333, 470, 663];
    assert_eq!((0..14).map(kernels::start).collect::<Vec<_>>(), starts);
    assert_eq!(table.len(), 663);
    let sharpest = [0.383_103_16, 0.241_842_86, 0.060_625_743, 0.005_979_818];
    assert_near(Vec4::from_slice(&table), sharpest, 5e-8);
    for (index, weight) in [(58, 0.049_944_966), (82, 0.000_558_093_5), (470, 0.006_249_855)] {
        assert_near(table[index], weight, 5e-9);
    }
    for ends in starts.windows(2) {
        let half = &table[ends[0] as usize..ends[1] as usize];
        assert_near(2.0 * half.iter().sum::<f32>() - half[0], 1.0, 1e-6);
    }
}

#[test]
fn one_bright_pixel_blurs_to_the_kernel_and_spreads_its_depth_over_a_square() -> Result<()> {
    let mut studio = Studio::new("--set mode=glow", UVec2::splat(65))?;
    for (n, centre) in [(0, 0.146_768), (6, 0.002_494_5)] {
        studio.set("glow-width", &n.to_string())?.show_ahead(&[spark(65)])?;
        let halo = read(&studio.renderer.glow.halo)?;
        assert_near(halo.centre().x, centre, 1e-7);
        assert_near(halo.centre().w, 2.0 / 3.0, 1e-6);
        assert_near(halo.pixels.iter().map(|pixel| pixel.x).sum::<f32>(), 1.0, 1e-5);
        let weights = &kernels::table()[kernels::start(n) as usize..kernels::start(n + 1) as usize];
        for (at, pixel) in halo.iter() {
            let [x, y] = at.to_array().map(|i| weights.get(i.abs_diff(32) as usize));
            let (light, depth) = x.zip(y).map_or((0.0, 1.0), |(x, y)| (x * y, halo.centre().w));
            assert_near(pixel.truncate(), light * MaterialId::Bulb.emission(), 1e-7);
            assert_eq!(pixel.w, depth, "at {at}");
        }
    }
    Ok(())
}

#[test]
fn repeated_blurs_add_their_variances() -> Result<()> {
    let mut studio = Studio::new("--set mode=glow --set glow-width=2", UVec2::splat(65))?;
    let mut variance = |repeats| -> Result<Vec4> {
        studio.set("glow-repeats", repeats)?.show_ahead(&[spark(65)])?;
        let moment = |(at, pixel): (UVec2, Vec4)| pixel.x * (at.as_vec2() - 32.0).powf(2.0);
        let moments: glam::Vec2 = read(&studio.renderer.glow.halo)?.iter().map(moment).sum();
        Ok(moments.extend(0.0).extend(0.0))
    };
    assert_near(variance("4")?, 4.0 * variance("1")?, 1e-3);
    Ok(())
}

#[test]
fn a_nearer_surface_hides_the_halo_and_a_further_one_does_not() -> Result<()> {
    let dark = "--set mode=glow --set glow-width=0 --keys 123";
    let mut studio = Studio::new(dark, UVec2::splat(65))?;
    let beside = 2.0 * 0.383_103_16 * 0.241_842_86;
    for (obscured, distance, light) in [("on", 0.8, 0.0), ("on", 1.2, beside), ("off", 0.8, beside)]
    {
        let card = (MaterialId::Paint, vec3(0.51, 0.0, -distance), 0.5 * Vec3::X, Vec3::Y);
        let picture = studio.set("glow-obscured", obscured)?.show_ahead(&[spark(65), card])?;
        assert_near(picture.at(uvec2(33, 32)).x, light, 1e-6);
        assert_near(picture.at(uvec2(31, 32)).x, beside, 1e-6);
    }
    Ok(())
}

#[test]
fn the_directions_are_the_known_ones_and_keep_their_angle_to_any_normal() -> Result<()> {
    let (bench, mut random) = (Bench::new(BOOK)?, Random::seeded(27));
    let mut normals = vec![Vec3::Z, Vec3::NEG_Z, Vec3::X, Vec3::NEG_Y];
    normals.resize_with(128, || random.point(-1.0..1.0).normalize());
    let questions: Vec<Vec4> = (0..).zip(&normals).map(|(i, n)| n.extend(i as f32)).collect();
    let answers: Vec<[Vec4; 2]> = bench.probe(&bench.frame().setup(&HEMISPHERE), &questions)?;
    assert_near(answers[0][0], [0.022648, 0.058252, 0.998045, 0.0], 2e-6);
    // The last angle is 306 radians, which a float holds to 3e-5.
    assert_near(answers[127][0], [-0.304436, -0.950480, 0.0625, 0.0], 5e-5);
    assert_near(answers.iter().map(|[t, _]| t.z).sum::<f32>() / 128.0, 0.666707, 2e-6);
    for (normal, [t, l]) in normals.iter().zip(answers) {
        assert_near(l.truncate().dot(*normal), t.z, 2e-6);
        assert_near(l.length(), 1.0, 2e-6);
    }
    Ok(())
}

#[test]
fn a_lone_plane_is_open_everywhere_so_occlusion_changes_nothing() -> Result<()> {
    let mut studio = Studio::new("--set ssao-samples=32 --set shadows=off", UVec2::splat(65))?;
    let plane = [(MaterialId::Paint, Vec3::NEG_Z, 2.0 * Vec3::X, 2.0 * Vec3::Y)];
    let occluded = studio.show_ahead(&plane)?;
    assert_eq!(read(&studio.renderer.occlusion.ambient)?.count(|pixel| pixel.w != 1.0), 0);
    assert!(occluded.centre().x > 0.2);
    assert_eq!(studio.set("mode", "glow")?.show_ahead(&plane)?.differences(&occluded, 1e-6), []);
    Ok(())
}

#[test]
fn a_wall_blocks_a_segment_of_the_disc_and_bleeds_its_light_from_there() -> Result<()> {
    // No light is on: the wall shines by itself, and the floor has only what bleeds.
    let mut studio = Studio::new("--keys 123 --set bleeding=1", UVec2::splat(129))?;
    let viewpoint = studio.look(vec3(0.5, 0.0, 0.5), Vec3::ZERO);
    let floor = (MaterialId::Paint, Vec3::X, Vec3::X, Vec3::Y);
    let corner = [floor, (MaterialId::Flame, Vec3::Z, Vec3::Y, Vec3::Z)];
    studio.show(&viewpoint, &corner)?;
    let ambient = read(&studio.renderer.occlusion.ambient)?;
    let at = |x: f32| ambient.at_point(&viewpoint, 0.15 * x * Vec3::X);
    for x in [0.25_f32, 0.5, 0.75] {
        let blocked = (x.acos() - x * (1.0 - x * x).sqrt()) / PI;
        assert_near(at(x).w, 1.0 - blocked, 0.04);
        assert_near(at(x).truncate(), blocked * MaterialId::Flame.emission(), 0.04);
    }
    assert_eq!(at(1.1), Vec4::W);

    // With the candle's ambient light alone, what is blocked is missing from it.
    studio.set("candle", "on")?.set("bleeding", "0")?;
    studio.interior.cast_shadows(&studio.bench.frame())?;
    for darkening in [1.0, 2.0] {
        studio.set("darkening", &darkening.to_string())?.show(&viewpoint, &corner)?;
        let found = read(&studio.renderer.occlusion.ambient)?.at_point(&viewpoint, 0.075 * Vec3::X);
        let left = 1.0 - darkening * (1.0 - at(0.5).w);
        assert_near(found.truncate(), left * vec3(0.08, 0.06, 0.03), 1e-6);
    }
    Ok(())
}

#[test]
fn unprojecting_undoes_projecting() -> Result<()> {
    let (mut studio, mut random) = (Studio::new("", SMALL)?, Random::seeded(6));
    let viewpoint = studio.look(room::EYE, room::TARGET);
    studio.show(&viewpoint, &[])?;
    let in_view = |_| random.point(-0.5..0.5).with_z(-1.0) * random.real(0.1..8.0);
    let to_world = |point: Vec3| viewpoint.view.inverse() * point.extend(1.0);
    let points: Vec<Vec4> = (0..500).map(in_view).map(to_world).collect();
    let Studio { bench, interior, renderer } = &studio;
    let setup = renderer.gbuffer.setup(&bench.frame(), interior, &UNPROJECT)?;
    for (point, [found]) in points.iter().zip(bench.probe(&setup, &points)?) {
        assert_near(found, *point, 1e-4);
    }
    Ok(())
}

#[test]
fn positions_from_depth_are_the_stored_ones() -> Result<()> {
    let mut capturer = Capturer::floats(SMALL.x, SMALL.y);
    let flags = format!("{OPENING} --set supersampling=2 --set mode=plain --view position");
    let stored = capturer.show(&flags)?;
    let rebuilt = capturer.show(&format!("{flags} --set from-depth=on"))?;
    assert!(stored.count(|pixel| pixel.w == 1.0) > 15_000);
    // A pixel is centimetres wide here, so half a pixel's error would show.
    assert_eq!(stored.differences(&rebuilt, 1e-3), []);
    Ok(())
}

#[test]
fn deferred_shading_equals_forward_shading() -> Result<()> {
    let mut studio = Studio::new("--set mode=plain --set pcf=on --set normal-offset=1.5", SMALL)?;
    // Only forward shading could choose among mip levels.
    studio.interior.materials.textures.parameter(gl::TEXTURE_MIN_FILTER, gl::LINEAR);
    for (shader, eye) in [("compute", room::EYE), ("fragment", vec3(2.5, -1.0, 2.0))] {
        studio.set("shader", shader)?.look(eye, room::TARGET);
        let Studio { bench, interior, renderer } = &mut studio;
        let forward = bench.draw(|frame| {
            frame.target.clear_colour(Vec4::W);
            interior.draw(frame, &interior.setup(frame, &ch26::ROOM)?)
        })?;
        renderer.render(&bench.frame(), interior, Subsample::WHOLE)?;
        renderer.copy_to(&bench.frame(), &bench.target, true)?;
        assert!(forward.count(|pixel| pixel.x > 0.2) > 10_000);
        assert_eq!(read(&bench.target)?.differences(&forward, 1.0 / 255.0), [], "{shader}");
    }
    Ok(())
}

#[test]
fn shifted_renderings_sample_as_a_larger_buffer_does() -> Result<()> {
    let flags = format!("{OPENING} --set mode=plain --set supersampling=");
    let shifted = Capturer::floats(64, 48).show(&format!("{flags}2"))?;
    let large = Capturer::floats(128, 96).show(&format!("{flags}1"))?;
    let differs = |&(at, pixel): &(UVec2, Vec4)| {
        let samples = [UVec2::ZERO, UVec2::X, UVec2::Y, UVec2::ONE].map(|s| large.at(2 * at + s));
        !linear(pixel).abs_diff_eq(samples.map(linear).iter().sum::<Vec3>() / 4.0, 0.01)
    };
    // Vertices snap to different grids, which moves a few samples across an edge.
    let count = shifted.iter().filter(differs).count();
    assert!(count < 64 * 48 / 50, "{count} pixels differ");
    Ok(())
}

#[test]
fn no_buffer_has_a_nan_at_a_grazing_angle_or_with_the_eye_at_a_light() -> Result<()> {
    let lights = interior::sources(&settings(BOOK));
    let [lamp, candle] = [1, 2].map(|i| lights[i].light.position.truncate());
    let shots = [
        (lamp, room::TARGET),
        (candle, room::TABLE),
        (candle, lamp),
        (vec3(-1.0, 0.2, 0.75), room::TABLE),
        (vec3(-2.5, 0.0, 1e-4), Vec3::ZERO),
        (vec3(3.0, 1.5, 1.0), vec3(3.0, -2.0, 1.0)),
    ];
    for from_depth in ["off", "on"] {
        let flags =
            format!("--set ssao-samples=16 --keys L --set stars=on --set from-depth={from_depth}");
        let mut studio = Studio::new(&flags, uvec2(65, 49))?;
        for (eye, target) in shots {
            studio.look(eye, target);
            studio.renderer.render(&studio.bench.frame(), &studio.interior, Subsample::WHOLE)?;
            let DeferredRenderer { glow, occlusion, lit, .. } = &studio.renderer;
            for picture in [&glow.rows, &glow.halo, &occlusion.direct, &occlusion.ambient, lit] {
                assert_eq!(read(picture)?.count(|pixel| !pixel.is_finite()), 0, "from {eye}");
            }
        }
    }
    Ok(())
}

#[test]
fn a_window_with_no_time_adds_a_rendering_a_frame_and_ends_with_the_captured_picture() -> Result<()>
{
    let mut bench = Bench::sized(&format!("{OPENING} --set supersampling=2"), uvec2(64, 48))?;
    let mut lesson = DeferredLesson::create(&bench.gl, &Assets::default())?;
    let mut draw = |bench: &Bench| {
        let frame = bench.frame();
        lesson.update(&frame).and_then(|()| lesson.draw(&frame))
    };
    draw(&bench)?;
    let (captured, settings) = (read(&bench.target)?, bench.settings.clone());

    bench.host.deadline = Some(Instant::now());
    bench.settings.zoom(1.0);
    draw(&bench)?;
    bench.settings = settings;
    let mut frames = 0;
    while bench.host.progress.take().is_some() && frames < 10 {
        draw(&bench)?;
        frames += 1;
    }
    assert_eq!(frames, 4);
    assert_eq!(read(&bench.target)?.differences(&captured, 0.0), []);
    Ok(())
}
