//! Pipeline state that lasts as long as a guard, and then returns to OpenGL's default.

use glam::Vec4;

use super::calls::Data;
use super::{Enum, Gl, Region};

/// Undoes a change of state when it is dropped. Keep it in a variable: `let _offset = …`.
#[must_use = "the state is undone when the guard is dropped"]
pub struct Guard<F: FnMut()>(pub(super) F);

impl<F: FnMut()> Drop for Guard<F> {
    fn drop(&mut self) {
        (self.0)();
    }
}

impl Gl {
    /// `glEnable`, then `glDisable`.
    pub fn enabled(&self, capability: Enum) -> Guard<impl FnMut()> {
        self.enable(capability);
        Guard(move || self.disable(capability))
    }

    /// `glDisable` of something that the pass has enabled, then `glEnable` again.
    pub fn disabled(&self, capability: Enum) -> Guard<impl FnMut()> {
        self.disable(capability);
        Guard(move || self.enable(capability))
    }

    /// `glPolygonMode` for both faces, then back to `GL_FILL`.
    pub fn with_polygon_mode(&self, mode: Enum) -> Guard<impl FnMut()> {
        self.polygon_mode(super::FRONT_AND_BACK, mode);
        Guard(move || self.polygon_mode(super::FRONT_AND_BACK, super::FILL))
    }

    /// `glPolygonOffset`, enabled for filled polygons and for their wireframes.
    pub fn with_polygon_offset(&self, factor: f32, units: f32) -> [Guard<impl FnMut()>; 2] {
        self.polygon_offset(factor, units);
        [super::POLYGON_OFFSET_FILL, super::POLYGON_OFFSET_LINE].map(|kind| self.enabled(kind))
    }

    /// `glBlendFunc`, with blending enabled.
    pub fn with_blending(&self, source: Enum, destination: Enum) -> Guard<impl FnMut()> {
        self.blend_func(source, destination);
        self.enabled(super::BLEND)
    }

    /// `glCullFace`, with culling enabled.
    pub fn with_culling(&self, face: Enum) -> Guard<impl FnMut()> {
        self.cull_face(face);
        self.enabled(super::CULL_FACE)
    }

    /// `glScissor`, with the test enabled. It limits clears too.
    pub fn with_scissor(&self, Region { at, size }: Region) -> Guard<impl FnMut()> {
        self.scissor(at.x, at.y, size.x, size.y);
        self.enabled(super::SCISSOR_TEST)
    }

    /// `glDepthFunc`, then back to `GL_LESS`.
    pub fn with_depth_function(&self, function: Enum) -> Guard<impl FnMut()> {
        self.depth_func(function);
        Guard(move || self.depth_func(super::LESS))
    }

    /// `glDepthMask` off, then on.
    pub fn without_depth_writes(&self) -> Guard<impl FnMut()> {
        self.depth_mask(false);
        Guard(move || self.depth_mask(true))
    }

    /// `glPointSize`, then back to 1.
    pub fn with_point_size(&self, pixels: f32) -> Guard<impl FnMut()> {
        self.point_size(pixels);
        Guard(move || self.point_size(1.0))
    }

    /// `glMinSampleShading`, with sample shading enabled: at least this share of a pixel's
    /// samples get a run of the shader to themselves.
    pub fn with_sample_shading(&self, share: f32) -> Guard<impl FnMut()> {
        self.min_sample_shading(share);
        self.enabled(super::SAMPLE_SHADING)
    }

    /// `glPatchParameteri` of `GL_PATCH_VERTICES`: how many vertices make one patch.
    pub fn patch_vertices(&self, count: u32) {
        self.patch_parameter_i32(super::PATCH_VERTICES, count);
    }

    /// `glFinish`: waits until the GPU has done all that it was asked.
    pub fn wait(&self) {
        self.finish();
    }

    /// `glPushDebugGroup`, then `glPopDebugGroup`. Debuggers and the trace group calls by it.
    pub fn debug_group(&self, name: &str) -> Guard<impl FnMut() + use<'_>> {
        self.begin_section(Some(name));
        self.push_debug_group(super::DEBUG_SOURCE_APPLICATION, 0, name);
        Guard(move || {
            self.pop_debug_group();
            self.begin_section(None);
        })
    }

    /// `glViewport`. Binding a framebuffer sets it anew.
    pub fn set_viewport(&self, Region { at, size }: Region) {
        self.viewport(at.x, at.y, size.x, size.y);
    }

    /// `glViewportArrayv`: up to 16, of which a geometry shader picks one with `gl_ViewportIndex`.
    pub fn set_viewports(&self, regions: &[Region]) {
        let numbers = |Region { at, size }: &Region| [at.x, at.y, size.x, size.y].map(|n| n as f32);
        let values: Vec<[f32; 4]> = regions.iter().map(numbers).collect();
        self.viewport_array(0, values.len() as u32, Data(bytemuck::cast_slice(&values)));
    }

    /// Binds the window's own framebuffer and fills it with a colour.
    pub fn clear_window(&self, colour: Vec4) {
        self.bind_framebuffer(super::FRAMEBUFFER, None);
        self.clear_floats(None, super::COLOR, 0, &colour.to_array());
    }

    /// Undoes what the library that paints the panel leaves behind.
    pub fn restore_defaults(&self) {
        self.disable(super::BLEND);
        self.disable(super::SCISSOR_TEST);
        self.use_program(None);
    }

    /// Sets the window's alpha to 1, or a compositor might show the desktop through the picture.
    pub fn make_window_opaque(&self) {
        self.color_mask(false, false, false, true);
        self.clear_window(Vec4::ONE);
        self.color_mask(true, true, true, true);
    }
}
