//! A flat mirror. The scene stays where it is and the eye is reflected: what the reflected eye
//! sees through the mirror's rectangle, as through a window, becomes the rectangle's texture.

use anyhow::Result;
use glam::camera::rh::proj::opengl;
use glam::{Mat4, UVec2, Vec3};

use crate::chapters::ch15_teapot::{stage, transforms::Transforms};
use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Enum, Framebuffer, Gl, VertexArray};
use crate::lesson::{
    DebugTexture, DisplayMode, Frame, Memo, Param, SceneState, Settings, Stages, View,
};

pub static SIZE: Param =
    Param::integer("mirror-size", [16, 2048], 1024, "The side of the mirror's texture, in texels")
        .opening(640.0)
        .on_a_card(2048.0)
        .in_a_draft(288.0);

pub static REFLECTION: View = View::new("mirror", "What the reflected eye sees through the mirror");

pub static MIRROR: Stages =
    Stages { name: "mirror", files: &["ch20_mirror/mirror.vert", "ch20_mirror/mirror.frag"] };

/// In drawing order, counter-clockwise as seen from +x. The side towards −x reflects.
#[doc(alias = "mvertpos")]
pub const CORNERS: [Vec3; 4] = [
    Vec3::new(1.5, -1.2, -1.0),
    Vec3::new(1.5, 1.2, -1.0),
    Vec3::new(1.5, 1.2, 1.0),
    Vec3::new(1.5, -1.2, 1.0),
];

const UNIT: u32 = 1;

/// What empty space looks like in the mirror: unlike the backdrop, so that the mirror shows.
pub fn background(settings: &Settings) -> Vec3 {
    if stage::is_studio(settings) { Vec3::new(0.46, 0.52, 0.62) } else { Vec3::splat(0.95) }
}

/// What the glass multiplies the reflection by. The book's mirror is perfect; the studio's is a
/// little green, as real ones are, so that the eye can tell where it ends.
pub fn tint(settings: &Settings) -> Vec3 {
    if stage::is_studio(settings) { Vec3::new(0.8, 0.88, 0.9) } else { Vec3::ONE }
}

/// How far the eye is in front of the reflecting side. Behind the mirror it is negative.
pub fn distance_in_front([c0, c1, _, c3]: [Vec3; 4], eye: Vec3) -> f32 {
    (c1 - c0).cross(c3 - c0).normalize().dot(c0 - eye)
}

/// The view from the reflection of `eye`. Its frustum has the mirror as its near face, so the
/// picture fits the mirror exactly, and whatever is behind the mirror is clipped for free.
#[doc(alias = "SetupMirrorVPMatrices")]
pub fn reflected_viewpoint([c0, c1, c2, c3]: [Vec3; 4], eye: Vec3) -> Viewpoint {
    let (v1, v2) = (c1 - c0, c3 - c0);
    let normal = v1.cross(v2).normalize();
    // n points from the real eye's side of the plane to the reflected eye's.
    let n = normal * normal.dot(c0 - eye).signum();
    let reflected = eye - 2.0 * n.dot(eye - c0) * n;

    // The edges are the axes just as they are, so in this frame the mirror is a unit square.
    let frame =
        Mat4::from_cols(v1.extend(0.0), v2.extend(0.0), n.extend(0.0), reflected.extend(1.0));
    let view = frame.inverse();
    let (low, high) = (view.transform_point3(c0), view.transform_point3(c2));
    let near = -low.z;
    let projection = opengl::frustum(low.x, high.x, low.y, high.y, near, (near + 5.0).max(20.0));
    Viewpoint { view, projection, eye: reflected }
}

pub struct Mirror {
    pub picture: Framebuffer,
    format: Enum,
    corners: VertexArray,
    /// What the picture shows.
    pub memo: Memo<SceneState>,
}

impl Mirror {
    #[doc(alias = "ConstructMirror")]
    pub fn new(gl: &Gl) -> Result<Self> {
        Self::with_format(gl, gl::RGB8)
    }

    pub fn with_format(gl: &Gl, format: Enum) -> Result<Self> {
        let corners = VertexArray::interleaved(gl, "mirror", bytemuck::cast_slice(&CORNERS), &[3])?;
        Ok(Self {
            picture: Self::allocate(gl, format, UVec2::ONE)?,
            format,
            corners,
            memo: Memo::default(),
        })
    }

    fn allocate(gl: &Gl, format: Enum, size: UVec2) -> Result<Framebuffer> {
        Framebuffer::new(gl, "mirror", size, 1, Some(format), Some(gl::DEPTH_COMPONENT32F))
    }

    /// The mirror pass. `draw` draws everything but the mirror from the viewpoint it is given.
    #[doc(alias = "DrawSceneToMirror")]
    pub fn reflect(
        &mut self,
        frame: &Frame,
        draw: impl FnOnce(&Viewpoint) -> Result<()>,
    ) -> Result<()> {
        let mut memo = std::mem::take(&mut self.memo);
        memo.refresh(frame, SceneState::of(frame), || {
            self.reflect_from(frame, frame.settings.eye, background(frame.settings), draw)
        })?;
        self.memo = memo;
        frame.publish(&REFLECTION, || {
            Ok(DebugTexture::new(self.picture.colour()?, DisplayMode::Colour))
        })
    }

    /// The pass itself, for any eye and any colour of empty space.
    pub fn reflect_from(
        &mut self,
        frame: &Frame,
        eye: Vec3,
        background: Vec3,
        draw: impl FnOnce(&Viewpoint) -> Result<()>,
    ) -> Result<()> {
        let size = UVec2::splat(frame.settings.int(&SIZE) as u32);
        self.memo.forget();
        if self.picture.size() != size {
            self.picture = Self::allocate(frame.gl, self.format, size)?;
        }
        frame.pass("mirror", &self.picture, || {
            self.picture.clear_colour(background.extend(1.0));
            self.picture.clear_depth();
            // Edge-on there is no frustum, and from behind nobody sees the reflection.
            match distance_in_front(CORNERS, eye) > 1e-4 {
                true => draw(&reflected_viewpoint(CORNERS, eye)),
                false => Ok(()),
            }
        })
    }

    /// Draws the rectangle from the viewpoint that `transforms` holds.
    #[doc(alias = "DrawMirror")]
    pub fn draw(
        &self,
        frame: &Frame,
        transforms: &Transforms,
        program: &'static Stages,
    ) -> Result<()> {
        transforms.load_model(Mat4::IDENTITY);
        frame.use_program(frame.setup(program).uniform("tint", tint(frame.settings)))?;
        self.picture.colour()?.bind_unit(UNIT);
        self.corners.draw_arrays(gl::TRIANGLE_FAN, 4);
        Ok(())
    }
}
