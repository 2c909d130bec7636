//! The texture filters against OpenGL, on random texels: a chequer is too regular to show a slip.

use anyhow::Result;
use glam::camera::rh::proj::opengl::orthographic;
use glam::{Mat4, UVec2, Vec3};

use crate::foundations::raster::camera::Camera;
use crate::foundations::raster::state::Pipeline;
use crate::foundations::raster::texture::{Chequer, Filter, SIDE};
use crate::foundations::raster::{opengl, scene, solids};
use crate::geometry::camera::Viewpoint;
use crate::testing::{Bench, Random, assert_near, settings};

fn noise() -> Chequer {
    let mut random = Random::seeded(5);
    Chequer::with_texels((0..SIDE * SIDE).map(|_| random.point(0.0..1.0)).collect())
}

/// The unlit square fills a picture of `side` pixels, so each pixel covers 63/`side` texels.
fn head_on(texture: &Chequer, filter: Filter, side: u32) -> Pipeline<'_> {
    let projection = orthographic(-1.0, 1.0, -1.0, 1.0, 0.5, 2.0);
    let viewpoint = Viewpoint { view: Mat4::from_translation(-Vec3::Z), projection, eye: Vec3::Z };
    let unlit = scene::pipeline(&settings("-c raster --set ambient=1 --set fog=off"), texture);
    Pipeline { camera: Camera::new(viewpoint, UVec2::splat(side)), filter, ..unlit }
}

fn by_opengl(bench: &Bench, pipeline: &Pipeline) -> Result<Vec<Vec3>> {
    let colours = opengl::render(&bench.frame(), pipeline, &solids::square(1))?;
    bench.gl.check().map(|()| colours)
}

#[test]
fn the_area_filter_is_the_mean_of_opengls_samples_in_the_pixel() -> Result<()> {
    // Four samples to a texel, so none straddles two texels, and their mean is the integral.
    const SAMPLES: usize = 4 * (SIDE - 1);
    let (bench, texture) = (Bench::new("-c raster")?, noise());
    let fine = by_opengl(&bench, &head_on(&texture, Filter::Nearest, SAMPLES as u32))?;
    for side in [42, 28, 12, 6] {
        let (mut means, block) = (vec![Vec3::ZERO; side * side], SAMPLES / side);
        for (index, sample) in fine.iter().enumerate() {
            let (row, column) = (index / SAMPLES / block, index % SAMPLES / block);
            means[row * side + column] += sample / (block * block) as f32;
        }
        let ours = head_on(&texture, Filter::Area, side as u32).render(&solids::square(1));
        for (pixel, mean) in ours.pixels.iter().zip(means) {
            assert_near(pixel.colour, mean, 1e-4);
        }
    }
    Ok(())
}

#[test]
fn the_mipmap_filter_takes_opengls_level_and_its_texels() -> Result<()> {
    let (bench, texture) = (Bench::new("-c raster")?, noise());
    // Levels 0 to 4, from above and from below, but away from where a driver may take either.
    for side in [80, 56, 36, 28, 18, 14, 7, 4] {
        let pipeline = head_on(&texture, Filter::Mipmap, side);
        let ours = pipeline.render(&solids::square(1));
        for (pixel, theirs) in ours.pixels.iter().zip(by_opengl(&bench, &pipeline)?) {
            // Cards keep each of the two bilinear weights to 8 bits.
            assert_near(pixel.colour, theirs, 2.0 / 256.0);
        }
    }
    Ok(())
}
