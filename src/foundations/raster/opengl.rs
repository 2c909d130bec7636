//! OpenGL's picture of the same things, at the same size, to hold ours against.

use anyhow::Result;
use glam::{UVec2, UVec3, Vec2, Vec3, Vec4};

use super::camera::Culling;
use super::light::{BOX, CONE_COSINE, CONE_EXPONENT, MIN_FOG_FACTOR, SKY};
use super::solids::Triangle;
use super::state::{Pipeline, Shading};
use super::texture::{Chequer, Filter, SIDE};
use crate::gl::{self, Enum, Framebuffer, Gl, Texture, VertexArray};
use crate::lesson::{Choice, Frame, Stages};

pub static SOLIDS: Stages = Stages::new("solids", &["raster/solids.vert", "raster/solids.frag"]);
pub static COVERAGE: Stages =
    Stages::new("coverage", &["raster/coverage.vert", "raster/coverage.frag"]);

/// The scene's light at each pixel, bottom row first.
pub fn render(frame: &Frame, pipeline: &Pipeline, scene: &[Triangle]) -> Result<Vec<Vec3>> {
    let (gl, camera, lighting) = (frame.gl, pipeline.camera, pipeline.lighting);
    let mut floats = Vec::new();
    for triangle in scene {
        let material = pipeline.material(triangle);
        for corner in triangle.corners {
            let (lit_at, normal) = match pipeline.shading {
                Shading::Flat => (triangle.centroid(), triangle.normal()),
                _ => (corner.point(), corner.normal),
            };
            let mapping = corner.uv.extend(f32::from(triangle.is_textured()));
            let vectors = [corner.point(), lit_at, normal, mapping, material.colour];
            floats.extend(vectors.iter().flat_map(Vec3::to_array).chain([material.specular]));
        }
    }
    let mut setup = frame.setup(&SOLIDS);
    setup
        .uniform("view", camera.viewpoint.view)
        .uniform("projection", camera.viewpoint.projection)
        .uniform("eye", camera.eye)
        .uniform("isPerPixel", matches!(pipeline.shading, Shading::Phong | Shading::RawNormals))
        .uniform("exponent", pipeline.exponent)
        .uniform("lamp", lighting.lamp.index())
        .uniform("lampPosition", lighting.position)
        .uniform("lampAxes", lighting.axes())
        .uniform("cone", Vec2::new(CONE_COSINE, CONE_EXPONENT))
        .uniform("box", BOX)
        .uniform("intensity", lighting.intensity)
        .uniform("ambient", lighting.ambient)
        .uniform("attenuation", lighting.attenuation)
        .uniform("sky", SKY)
        .uniform("fog", lighting.fog.map_or(Vec3::Y, |fog| fog.extend(1.0 - MIN_FOG_FACTOR)));

    let depth = Some(gl::DEPTH_COMPONENT32F);
    let target = Framebuffer::new(gl, "opengl", camera.size, 1, Some(gl::RGBA32F), depth)?;
    frame.pass("opengl", &target, || {
        let array = VertexArray::interleaved(gl, "solids", &floats, &[3, 3, 3, 3, 4])?;
        let texture = upload(gl, pipeline.texture, pipeline.filter)?;
        target.clear_colour(SKY.extend(1.0));
        target.clear_depth();
        texture.bind_unit(0);
        frame.use_program(&setup)?;
        let _culling = (pipeline.culling != Culling::Off).then(|| gl.with_culling(gl::BACK));
        array.draw_arrays(gl::TRIANGLES, 3 * scene.len() as u32);
        Ok(())
    })?;
    let pixels = target.colour()?.read_floats(0, UVec2::ZERO, camera.size);
    Ok(pixels.into_iter().map(Vec4::truncate).collect())
}

fn upload(gl: &Gl, chequer: &Chequer, filter: Filter) -> Result<Texture> {
    let (size, levels) = (UVec2::splat(SIDE as u32), chequer.levels.len() as u32);
    let texture = Texture::storage_2d(gl, "chequer", gl::RGBA32F, size, levels)?;
    let texels: Vec<_> = chequer.levels[0].iter().map(|texel| texel.extend(1.0)).collect();
    texture.sub_image(0, UVec3::ZERO, size, &texels);
    texture.generate_mipmap();
    let (minify, magnify) = match filter {
        Filter::Nearest => (gl::NEAREST, gl::NEAREST),
        Filter::Bilinear => (gl::LINEAR, gl::LINEAR),
        Filter::Area => (gl::LINEAR_MIPMAP_LINEAR, gl::LINEAR),
        Filter::Mipmap => (gl::LINEAR_MIPMAP_NEAREST, gl::LINEAR),
    };
    texture.parameter(gl::TEXTURE_MIN_FILTER, minify);
    texture.parameter(gl::TEXTURE_MAG_FILTER, magnify);
    for axis in [gl::TEXTURE_WRAP_S, gl::TEXTURE_WRAP_T] {
        texture.parameter(axis, gl::CLAMP_TO_EDGE);
    }
    Ok(texture)
}

/// How many fragments each pixel gets from primitives whose vertices are given in pixels.
pub fn coverage(frame: &Frame, size: UVec2, mode: Enum, vertices: &[Vec2]) -> Result<Vec<u32>> {
    let gl = frame.gl;
    let target = Framebuffer::new(gl, "coverage", size, 1, Some(gl::R32F), None)?;
    frame.pass("coverage", &target, || {
        let array = VertexArray::interleaved(gl, "vertices", bytemuck::cast_slice(vertices), &[2])?;
        target.clear_colour(Vec4::ZERO);
        frame.use_program(frame.setup(&COVERAGE).uniform("size", size.as_vec2()))?;
        let _adding = gl.with_blending(gl::ONE, gl::ONE);
        array.draw_arrays(mode, vertices.len() as u32);
        Ok(())
    })?;
    let counts = target.colour()?.read::<f32>(0, UVec3::ZERO, size);
    Ok(counts.into_iter().map(|count| count as u32).collect())
}
