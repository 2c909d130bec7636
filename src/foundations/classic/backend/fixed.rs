//! One draw: the old state becomes the uniforms, the block and the sampler of the fixed program.

use anyhow::{Context, Result, ensure};
use bytemuck::{Pod, Zeroable};
use glam::{IVec2, Mat3, Mat4, UVec3, Vec2, Vec4, Vec4Swizzles};

use crate::foundations::classic::machine::*;
use crate::gl::legacy::*;
use crate::gl::{Buffer, Gl, Sampler, Texture, VertexArray};
use crate::lesson::{Frame, Setup, Stages};

pub static FIXED: Stages =
    Stages::new("fixed pipeline", &["classic/fixed.vert", "classic/fixed.frag"]);

#[repr(C)]
#[derive(Clone, Copy, Pod, Zeroable)]
pub struct FixedBlock {
    pub lights: [Light; 8],
    pub clip_planes: [Vec4; 6],
    pub stipple_rows: [u32; 32],
}

pub struct FixedPipeline {
    block: Buffer,
    /// The 1D and the 2D texture, each with a bit for every level that it has been given.
    textures: [Option<(Texture, u32)>; 2],
}

impl FixedPipeline {
    pub fn new(gl: &Gl) -> Result<Self> {
        let block = Buffer::new(gl, "FixedBlock", &[FixedBlock::zeroed()])?;
        block.bind_base(UNIFORM_BUFFER, 0);
        Ok(Self { block, textures: [None, None] })
    }

    pub fn upload(&mut self, gl: &Gl, image: &TexImage) -> Result<()> {
        let TexImage { slot, level, ref picture, format } = *image;
        if level == 0 {
            let levels = picture.size.max_element().ilog2() + 1;
            let texture = Texture::storage_2d(gl, "old texture", format, picture.size, levels)?;
            self.textures[slot] = Some((texture, 0));
        }
        let (texture, given) = self.textures[slot].as_mut().context("level 0 comes first")?;
        let fits = level < texture.levels() && texture.level_size(level) == picture.size;
        ensure!(fits, "level {level} of the texture has the wrong size");
        texture.sub_image(level, UVec3::ZERO, picture.size, &picture.pixels);
        *given |= 1 << level;
        Ok(())
    }

    pub fn draw(&self, frame: &Frame, state: &State, batch: &Batch) -> Result<()> {
        let (gl, on) = (frame.gl, |capability| state.is_enabled(capability));
        let [is_polygon, is_line] =
            [Topology::Polygons, Topology::Lines].map(|it| batch.topology == it);
        let mut lights = [Light::zeroed(); 8];
        let enabled = LIGHTS.into_iter().zip(state.lights).filter(|&(name, _)| on(name));
        let light_count = enabled.clone().count() as i32;
        lights.iter_mut().zip(enabled).for_each(|(slot, (_, light))| *slot = light);
        // llvmpipe clips by every distance that a shader writes, so a disabled plane must give 0.
        let clip_planes =
            std::array::from_fn(|i| f32::from(on(CLIP_PLANES[i])) * state.clip_planes[i]);
        self.block.write(&[FixedBlock { lights, clip_planes, stipple_rows: state.stipple_rows }]);

        let [modelview, projection, texture_matrix] = state.matrices;
        let (factor, pattern) = state.line_stipple;
        let pattern = if is_line && on(LINE_STIPPLE) { pattern } else { u16::MAX };
        let smoothing = if is_line { LINE_SMOOTH } else { POINT_SMOOTH };
        // Along each side of a pixel, to estimate what a smooth polygon covers.
        let samples = if state.fastest_hints.contains(&POLYGON_SMOOTH_HINT) { 2 } else { 8 };
        let (alpha_passes, alpha_reference) = state.alpha_test_in_force();
        let mut setup = frame.setup(&FIXED);
        setup
            .uniform("modelview", modelview)
            .uniform("projection", projection)
            .uniform("textureMatrix", texture_matrix)
            .uniform("normalMatrix", Mat3::from_mat4(modelview).inverse().transpose())
            .uniform("viewport", state.viewport.zw().max(Vec2::ONE))
            .uniform("isLit", on(LIGHTING))
            .uniform("lightCount", light_count)
            .uniform("sceneAmbient", state.scene_ambient)
            .uniform("hasLocalViewer", state.has_local_viewer)
            .uniform("isTwoSided", is_polygon && state.is_two_sided)
            .uniform("normalises", on(NORMALIZE))
            .uniform("isFlat", state.is_flat)
            .uniform("linePattern", i32::from(pattern))
            .uniform("lineFactor", factor)
            .uniform("hasMask", is_polygon && on(POLYGON_STIPPLE))
            .uniform("isSmooth", !is_polygon && on(smoothing))
            .uniform("samples", if is_polygon && on(POLYGON_SMOOTH) { samples } else { 0 })
            .uniform("isIndexed", state.is_indexed)
            .uniform("fogMode", if on(FOG) { state.fog_mode } else { 0 })
            .uniform("fog", state.fog)
            .uniform("fogColour", state.fog_colour)
            .uniform("fogsVertices", state.fastest_hints.contains(&FOG_HINT))
            .uniform("alphaPasses", alpha_passes)
            .uniform("alphaReference", alpha_reference);
        let sampler = self.bind_texture(gl, state, &mut setup)?;
        let _sampling = sampler.as_ref().map(|sampler| sampler.bind(0));
        frame.use_program(&setup)?;

        let [x, y, width, height] = state.viewport.as_ivec4().to_array();
        gl.forward(&Viewport(x, y, width, height));
        // The quads that stand for points and lines have no back to cull.
        let _both_sides = (!is_polygon && on(CULL_FACE)).then(|| gl.disabled(CULL_FACE));
        let floats = bytemuck::cast_slice(&batch.vertices);
        let array = VertexArray::interleaved(gl, "vertices", floats, &[4; 6])?;
        array.draw_arrays(batch.mode, batch.vertices.len() as u32);
        Ok(())
    }

    /// Returns the sampler to read it with, if a texture is in use.
    fn bind_texture(&self, gl: &Gl, state: &State, setup: &mut Setup) -> Result<Option<Sampler>> {
        let texturing = &state.texturing;
        let generates = GENERATORS.map(|name| f32::from(state.is_enabled(name)));
        let columns = |[s, t, r, q]: [Vec4; 4]| Mat4::from_cols(s, t, r, q);
        setup
            .uniform("environment", 0)
            .uniform("environmentColour", texturing.colour)
            .uniform("isAffine", state.fastest_hints.contains(&PERSPECTIVE_CORRECTION_HINT))
            .uniform("generation", texturing.generation * Vec4::from(generates))
            .uniform("objectPlanes", columns(texturing.object_planes))
            .uniform("eyePlanes", columns(texturing.eye_planes));
        let Some(slot) = TEXTURE_TARGETS.iter().rposition(|&t| state.is_enabled(t)) else {
            return Ok(None);
        };
        let Some((texture, given)) = &self.textures[slot] else { return Ok(None) };
        let [minify, magnify, wrap_s, wrap_t] = texturing.parameters[slot];
        // A texture that lacks the levels for its filter switches texturing off.
        if ![NEAREST, LINEAR].contains(&minify) && given.count_ones() < texture.levels() {
            return Ok(None);
        }
        let clamped = if magnify == NEAREST { CLAMP_TO_EDGE } else { CLAMP_TO_BORDER };
        let [s, t] = [wrap_s, wrap_t].map(|wrap| if wrap == CLAMP { clamped } else { wrap });
        let parameters = [
            (TEXTURE_MIN_FILTER, minify),
            (TEXTURE_MAG_FILTER, magnify),
            (TEXTURE_WRAP_S, s),
            (TEXTURE_WRAP_T, t),
        ];
        let sampler = Sampler::new(gl, "old texture", &parameters)?;
        sampler.border_colour(texturing.border_colours[slot]);
        texture.bind_unit(0);
        let clamps = IVec2::new((wrap_s == CLAMP).into(), (wrap_t == CLAMP).into());
        setup.uniform("environment", texturing.environment).uniform("clamps", clamps);
        Ok(Some(sampler))
    }
}
