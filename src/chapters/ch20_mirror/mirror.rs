//! A flat mirror. The scene stays where it is and the eye is reflected: what the reflected eye
//! sees through the mirror's rectangle, as through a window, becomes the rectangle's texture.

use std::rc::Rc;

use anyhow::Result;
use glam::camera::rh::proj::opengl;
use glam::{Mat4, UVec2, Vec3};

use crate::geometry::camera::Viewpoint;
use crate::gl::{self, Enum, Framebuffer, Gl, Texture, VertexArray};
use crate::lesson::{
    Cache, DebugTexture, DisplayMode, Frame, Kept, Param, SceneState, Settings, Stages, View,
};
use crate::scene::{Transforms, stage};

pub const SIZE_HELP: &str =
    "The width and height of the texture that holds the reflection, in texels";
pub static SIZE: Param<i32> = Param::integer("mirror-size", [16, 2048], 1024)
    .help(SIZE_HELP)
    .opening(640)
    .on_a_card(2048)
    .in_a_draft(288)
    .takes_memory();

pub static TOP: Param<f64> =
    Param::real("mirror-top", [1.0, 2.0], 1.0).help("The height of the mirror's upper edge");

pub static REFLECTION: View = View::new("mirror", "What the reflected eye sees through the mirror");

pub static MIRROR: Stages =
    Stages::new("mirror", &["ch20_mirror/mirror.vert", "ch20_mirror/mirror.frag"]);

/// The book's corners in drawing order, counter-clockwise as seen from +x. The side towards −x reflects.
#[doc(alias = "mvertpos")]
pub const CORNERS: [Vec3; 4] = [
    Vec3::new(1.5, -1.2, -1.0),
    Vec3::new(1.5, 1.2, -1.0),
    Vec3::new(1.5, 1.2, 1.0),
    Vec3::new(1.5, -1.2, 1.0),
];

const UNIT: u32 = 1;

/// The mirror's model matrix, which raises its upper edge and leaves the lower one at z = −1.
pub fn stretch(settings: &Settings) -> Mat4 {
    let factor = (settings.real(&TOP) + 1.0) / 2.0;
    Mat4::from_translation((factor - 1.0) * Vec3::Z) * Mat4::from_scale(Vec3::new(1.0, 1.0, factor))
}

/// For a lesson's opening: a taller mirror, and the eye lifted to keep it in the picture.
pub fn open_taller(settings: &mut Settings, top: f64) {
    settings.set(&TOP, top);
    settings.target.z = 0.4 * (top as f32 - 1.0);
}

/// The corners in the world.
pub fn corners(settings: &Settings) -> [Vec3; 4] {
    CORNERS.map(|corner| stretch(settings).transform_point3(corner))
}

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
    // The far plane is well behind the scene, however far away the eye is.
    let projection = opengl::frustum(low.x, high.x, low.y, high.y, near, (near + 5.0).max(20.0));
    Viewpoint { view, projection, eye: reflected }
}

/// A framebuffer of our own, in place of the window's: a texture for the colours, which the
/// mirror will show, and one for the depth test.
pub fn framebuffer(gl: &Gl, format: Enum, size: UVec2) -> Result<Framebuffer> {
    let colour = Texture::storage_2d(gl, "mirror colour", format, size, 1)?;
    let depth = Texture::storage_2d(gl, "mirror depth", gl::DEPTH_COMPONENT32F, size, 1)?;
    let mut framebuffer = Framebuffer::create(gl, "mirror")?;
    framebuffer.attach_texture(gl::COLOR_ATTACHMENT0, Rc::new(colour), 0);
    framebuffer.attach_texture(gl::DEPTH_ATTACHMENT, Rc::new(depth), 0);
    framebuffer.check_status()
}

/// The mirror pass. `draw` draws everything but the mirror from the viewpoint that it is given.
#[doc(alias = "DrawSceneToMirror")]
pub fn draw_reflection(
    frame: &Frame,
    framebuffer: &Framebuffer,
    eye: Vec3,
    background: Vec3,
    draw: impl FnOnce(&Viewpoint) -> Result<()>,
) -> Result<()> {
    draw_reflection_in(corners(frame.settings), frame, framebuffer, eye, background, draw)
}

/// The same for a mirror with any corners.
pub fn draw_reflection_in(
    corners: [Vec3; 4],
    frame: &Frame,
    framebuffer: &Framebuffer,
    eye: Vec3,
    background: Vec3,
    draw: impl FnOnce(&Viewpoint) -> Result<()>,
) -> Result<()> {
    frame.pass("mirror", framebuffer, || {
        framebuffer.clear_colour(background.extend(1.0));
        framebuffer.clear_depth();
        // Edge-on there is no frustum, and from behind nobody sees the reflection.
        match distance_in_front(corners, eye) > 1e-4 {
            true => draw(&reflected_viewpoint(corners, eye)),
            false => Ok(()),
        }
    })
}

pub struct Mirror {
    pub picture: Framebuffer,
    format: Enum,
    corners: VertexArray,
    /// Moves the mirror from its usual place. It starts as the identity.
    pub placement: Mat4,
    /// The scene that the picture shows.
    pub shows: Cache<SceneState>,
}

impl Mirror {
    #[doc(alias = "ConstructMirror")]
    pub fn new(gl: &Gl) -> Result<Self> {
        Self::with_format(gl, gl::RGB8)
    }

    pub fn with_format(gl: &Gl, format: Enum) -> Result<Self> {
        let corners = VertexArray::interleaved(gl, "mirror", bytemuck::cast_slice(&CORNERS), &[3])?;
        let picture = framebuffer(gl, format, UVec2::ONE)?;
        let (placement, shows) = (Mat4::IDENTITY, Cache::new(Kept::AllPasses));
        Ok(Self { picture, format, corners, placement, shows })
    }

    /// This mirror's corners in the world.
    pub fn placed_corners(&self, settings: &Settings) -> [Vec3; 4] {
        corners(settings).map(|corner| self.placement.transform_point3(corner))
    }

    /// For a lesson that blends into the picture, and may need more than 8 bits for that.
    pub fn set_format(&mut self, gl: &Gl, format: Enum) -> Result<()> {
        if format != self.format {
            *self = Self { placement: self.placement, ..Self::with_format(gl, format)? };
        }
        Ok(())
    }

    /// Gives the picture the size that is asked for. A texture's storage cannot grow, so that
    /// takes a new one.
    pub fn resize(&mut self, frame: &Frame) -> Result<()> {
        let size = UVec2::splat(frame.settings.int(&SIZE) as u32);
        if self.picture.size() != size {
            self.picture = framebuffer(frame.gl, self.format, size)?;
        }
        Ok(())
    }

    /// Brings the picture up to date for the frame's eye.
    pub fn reflect(
        &mut self,
        frame: &Frame,
        draw: impl FnOnce(&Viewpoint) -> Result<()>,
    ) -> Result<()> {
        self.resize(frame)?;
        let (eye, background) = (frame.settings.eye, background(frame.settings));
        let corners = self.placed_corners(frame.settings);
        let pass = || draw_reflection_in(corners, frame, &self.picture, eye, background, draw);
        self.shows.get(frame, SceneState::of(frame), pass)?;
        self.publish(frame)
    }

    pub fn publish(&self, frame: &Frame) -> Result<()> {
        let picture = self.picture.colour()?;
        frame.publish(&REFLECTION, || Ok(DebugTexture::new(picture, DisplayMode::Colour)))
    }

    /// Draws the rectangle from the viewpoint that `transforms` holds.
    #[doc(alias = "DrawMirror")]
    pub fn draw(
        &self,
        frame: &Frame,
        transforms: &Transforms,
        program: &'static Stages,
    ) -> Result<()> {
        transforms.load_model(self.placement * stretch(frame.settings));
        frame.use_program(frame.setup(program).uniform("tint", tint(frame.settings)))?;
        self.picture.colour()?.bind_unit(UNIT);
        self.corners.draw_arrays(gl::TRIANGLE_FAN, 4);
        Ok(())
    }
}
