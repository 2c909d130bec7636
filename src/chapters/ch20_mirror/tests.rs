//! Checks with known answers.

use glam::{UVec2, Vec2, Vec3, Vec4, vec2, vec3};

use super::mirror::{CORNERS, reflected_viewpoint};
use super::*;
use crate::chapters::ch15_teapot as ch15;
use crate::chapters::ch18_lighting::materials::Material;
use crate::geometry::camera::Viewpoint;
use crate::geometry::light::Light;
use crate::scene::Object;
use crate::testing::surfaces::square;
use crate::testing::*;

const BOOK: &str = "-c 20 --book --set msaa=1 --set mirror-size=256";

/// Normalised device coordinates in the mirror pass.
fn project(eye: Vec3, point: Vec3) -> Vec3 {
    let Viewpoint { view, projection, .. } = reflected_viewpoint(CORNERS, eye);
    (projection * view).project_point3(point)
}

/// Where a point seems to be, behind the mirror.
fn image_of(point: Vec3) -> Vec3 {
    point.with_x(3.0 - point.x)
}

/// The window with nothing in it but the mirror, and the objects in that.
fn reflection(
    bench: &Bench,
    objects: &[Object],
    program: &'static crate::lesson::Stages,
    shading: &[&dyn Shading],
) -> Result<Image> {
    let (scene, mut mirror) = (bench.scene(objects)?, Mirror::new(&bench.gl)?);
    mirror.reflect(&bench.frame(), |eye| scene.draw(&bench.frame(), eye, program, shading))?;
    bench.draw(|frame| {
        scene.transforms.load_view(&frame.viewpoint());
        mirror.draw(frame, &scene.transforms, &mirror::MIRROR)
    })
}

#[test]
fn the_reflected_eye_has_its_known_frustum() {
    for (eye, reflected, low, high) in [
        ([0.0, 0.0, 10.0], [3.0, 0.0, 10.0], [-0.5, -5.5, -1.5], [0.5, -4.5, -1.5]),
        ([-8.0, 6.0, 0.0], [11.0, 6.0, 0.0], [-3.0, -0.5, -9.5], [-2.0, 0.5, -9.5]),
    ] {
        let Viewpoint { view, projection, eye } = reflected_viewpoint(CORNERS, eye.into());
        assert_near(eye, reflected, 1e-6);
        assert_near(view.inverse().z_axis, Vec4::X, 1e-6);
        assert_near(projection.inverse().project_point3(Vec3::NEG_ONE), low, 1e-5);
        assert_near(projection.inverse().project_point3(vec3(1.0, 1.0, -1.0)), high, 1e-5);
        assert_near(projection.inverse().project_point3(Vec3::Z).z, -20.0, 1e-4);
    }
    let origin = project(vec3(-8.0, 6.0, 0.0), Vec3::ZERO);
    assert_near((origin + 1.0) / 2.0, [0.840909, 0.5, 0.259740], 2e-6);
}

#[test]
fn the_mirror_is_the_near_face_of_the_frustum_from_either_side() {
    for (eye, determinant) in
        [([0.0, 0.0, 10.0], 4.8), ([-8.0, 6.0, 0.0], 4.8), ([8.0, 6.0, 0.0], -4.8)]
    {
        let face = [[-1.0, -1.0, -1.0], [1.0, -1.0, -1.0], [1.0, 1.0, -1.0], [-1.0, 1.0, -1.0]];
        for (corner, expected) in CORNERS.into_iter().zip(face) {
            assert_near(project(eye.into(), corner), expected, 1e-5);
        }
        let view = reflected_viewpoint(CORNERS, eye.into()).view;
        assert_near(view.inverse().determinant(), determinant, 1e-5);
    }
}

#[test]
fn the_matrices_obey_the_law_of_reflection_from_near_and_far() {
    let mut random = Random::seeded(20);
    for _ in 0..500 {
        let eye = random.point(-10.0..10.0).with_x(random.real(-60.0..1.0));
        let point = random.point(-1.0..1.0);
        let hit = eye.lerp(image_of(point), (1.5 - eye.x) / (image_of(point).x - eye.x));
        let found = project(eye, point);
        assert_near(
            (found.truncate() + 1.0) / 2.0,
            [(hit.y + 1.2) / 2.4, (hit.z + 1.0) / 2.0],
            1e-4,
        );
        assert!(found.z.abs() < 1.0, "{point} is clipped for the eye {eye}");
    }
}

#[test]
fn a_thing_appears_where_its_image_behind_the_mirror_would() -> Result<()> {
    let mut bench = Bench::sized(BOOK, UVec2::new(400, 200))?;
    let lights = Lights::new(&bench.gl)?;
    lights.load(&[Some(Light::new(Vec4::Z, Vec3::X, Vec3::ZERO))])?;
    let mut random = Random::seeded(200);
    for _ in 0..8 {
        bench.settings.eye = random.point(-2.0..2.0).with_x(-10.0);
        let centre = random.point(-0.5..0.5) + 0.5 * Vec3::X;
        let picture =
            reflection(&bench, &[square(centre, Vec3::X, 0.2)], &ch15::SURFACE, &[&lights])?;
        let red: Vec<Vec2> =
            picture.iter().filter(|(_, p)| p.x - p.y > 0.5).map(|(at, _)| at.as_vec2()).collect();
        let expected = picture.pixel_of(&bench.frame().viewpoint(), image_of(centre));
        assert_near(red.iter().sum::<Vec2>() / red.len() as f32, expected.as_vec2(), 1.0);
    }
    Ok(())
}

#[test]
fn what_is_behind_the_mirror_is_clipped() -> Result<()> {
    assert_near(project(vec3(-8.0, 6.0, 0.0), 2.0 * Vec3::X).z, -1.21164, 1e-5);
    let bench = Bench::new(&format!("{BOOK} --eye -10,0,0"))?;
    let shows = |x: f32| -> Result<bool> {
        let thing = [square(x * Vec3::X, Vec3::X, 1.0)];
        Ok(bytes(reflection(&bench, &thing, &inspect::NORMALS_PROGRAM, &[])?.centre()) != [242; 3])
    };
    assert_eq!([shows(1.45)?, shows(1.55)?, shows(2.0)?], [true, false, false]);
    Ok(())
}

/// The square faces the mirror and has a light behind the reflected eye, so that eye sees the
/// middle of a highlight where the real eye would see the dark side. Gamma is applied once.
#[test]
fn highlights_in_the_mirror_are_those_of_the_reflected_eye() -> Result<()> {
    let bench = Bench::new(&format!("{BOOK} --keys B1 --eye -10,0,0"))?;
    let (lights, mut table) = (Lights::new(&bench.gl)?, Materials::new(&bench.gl)?);
    lights.load(&[Some(Light::new(Vec4::X, Vec3::ZERO, Vec3::ONE))])?;
    table.define(0, Material::new(Vec3::ZERO, vec3(0.2, 0.4, 0.6), 60.0, 1.0, 1.0))?;
    let thing = [square(Vec3::ZERO, Vec3::X, 1.0)];
    let picture = reflection(&bench, &thing, &ch18::SURFACE, &[&lights, &table])?;
    assert_near(linear(picture.centre()), [0.2, 0.4, 0.6], 0.005);
    Ok(())
}

#[test]
fn the_empty_mirror_is_light_its_rear_is_dark_and_a_wireframe_leaves_it_filled() -> Result<()> {
    let mut capturer = Capturer::bytes(96, 96);
    for keys in ["", "S"] {
        let front = capturer.show(&format!("{BOOK} --eye -10,0,0 --keys={keys}"))?;
        // The corners of the mirror are bare, up to their last texel.
        for corner in [[5, 12], [90, 12], [5, 83], [90, 83]] {
            assert_eq!(bytes(front.at(corner.into())), [242; 3]);
        }
        let rear = capturer.show(&format!("{BOOK} --eye 10,0,0 --keys={keys}"))?;
        let is_rear =
            |pixel: Vec4| matches!(bytes(pixel), [76, 76, 76] | [77, 77, 77]) && pixel.w == 1.0;
        assert_eq!(rear.count(is_rear), 96 * 96);
    }
    Ok(())
}

#[test]
fn edge_on_and_from_behind_nothing_is_reflected_and_nothing_breaks() -> Result<()> {
    let mut capturer = Capturer::floats(64, 48);
    let mut is_empty = |eye: &str| -> Result<bool> {
        let flags = format!("{BOOK} --eye {eye}");
        assert_eq!(capturer.show(&flags)?.count(|pixel| !pixel.is_finite()), 0);
        let texture = capturer.show(&format!("{flags} --view mirror"))?;
        Ok(texture.count(|texel| bytes(texel) != [242; 3]) == 0)
    };
    assert!(!is_empty("-8.8,4,2.5")?);
    for eye in ["1.5,10,0", "1.5,0,10", "1.49995,10,0", "1.499,10,0", "1.5,0,0", "8,6,0", "0,0,10"]
    {
        assert!(is_empty(eye)?, "from {eye}");
    }
    Ok(())
}

#[test]
fn the_books_mirror_has_1024_texels_a_side_and_shows_the_nets() -> Result<()> {
    let texture =
        Capturer::floats(8, 6).show("-c 20 --book --keys C --eye -8.8,4,2.5 --view mirror")?;
    assert_eq!(texture.size.as_vec2(), vec2(1024.0, 1024.0));
    assert!(texture.count(|texel| matches!(bytes(texel), [0, 178 | 179, 0])) > 1000);
    Ok(())
}
