//! The calls of OpenGL 1.x, as data: `Vertex2f(0.0, 1.0)` is C's `glVertex2f(0, 1)`.
//!
//! A [`Call`] prints as C. One that the core profile has kept can be made as it is, with
//! [`Gl::forward`]. Tests make the others too, in a compatibility context.

mod names;
#[cfg(test)]
pub mod oracle;
mod window;

use std::ffi::c_void;
use std::fmt;

use super::{Gl, trace};

pub use Call::*;
pub use names::*;
pub use window::{ColourBuffer, Window};

/// A value as C takes it, and as C writes it.
trait Operand {
    type C;
    fn pass(&self) -> Self::C;
    fn text(&self) -> String;
}

macro_rules! operands {
    ($($type:ty => $c_type:ty, |$value:ident| $pass:expr, $text:expr;)*) => {$(
        impl Operand for $type {
            type C = $c_type;
            fn pass(&self) -> $c_type {
                let $value = self;
                $pass
            }
            fn text(&self) -> String {
                let $value = self;
                $text
            }
        }
    )*};
}

fn number(value: f64) -> String {
    ((value * 1e3).round() / 1e3 + 0.0).to_string()
}

operands! {
    f32 => f32, |x| *x, number((*x).into());
    f64 => f64, |x| *x, number(*x);
    i32 => i32, |x| *x, x.to_string();
    u32 => u32, |x| *x, x.to_string();
    u8 => u8, |x| *x, x.to_string();
    i8 => i8, |x| *x, x.to_string();
    i16 => i16, |x| *x, x.to_string();
    u16 => u16, |x| *x, format!("0x{x:04X}");
    bool => u8, |x| (*x).into(), u8::from(*x).to_string();
    Enum => u32, |x| x.value, x.to_string();
    Bits => u32, |x| x.iter().fold(0, |all, bit| all | bit.value),
        x.iter().map(Enum::to_string).collect::<Vec<_>>().join("|");
    [f32; 4] => *const f32, |x| x.as_ptr(), format!("{{{}}}", x.map(|v| v.text()).join(","));
    [f64; 4] => *const f64, |x| x.as_ptr(), format!("{{{}}}", x.map(number).join(","));
    Matrix => *const f32, |_x| _x.as_ptr(), "matrix".into();
    Vec<f32> => *const f32, |_x| _x.as_ptr(), "values".into();
    Vec<u8> => *const u8, |_x| _x.as_ptr(), "data".into();
}

trace::arguments! { [] String, |x| x.clone(); }

/// Flags that are joined by OR.
type Bits = &'static [Enum];
/// Column by column.
type Matrix = [f32; 16];

/// Makes one call by its address.
macro_rules! make {
    ($gl:ident, $name:ident($($operand:ident: $type:ty),*)) => {{
        type Function = unsafe extern "system" fn($(<$type as Operand>::C),*);
        let name = concat!("gl", stringify!($name));
        $gl.record(name, &[$(&$operand.text()),*]);
        // SAFETY: the context is current and the table has the specification's signatures. No
        // kept call takes a pointer; for the others, see `Gl::make_old`.
        unsafe {
            std::mem::transmute::<*const c_void, Function>($gl.address_of(name))($($operand.pass()),*)
        }
    }};
}

macro_rules! calls {
    (
        kept { $($kept:ident($($a:ident: $a_type:ty),*);)* }
        removed { $($removed:ident($($b:ident: $b_type:ty),*);)* }
        special { $($(#[$doc:meta])* $special:ident($($c:ident: $c_type:ty),*) = $text:literal;)* }
    ) => {
        #[derive(Clone, Debug)]
        #[allow(clippy::enum_variant_names, reason = "the names are OpenGL's")]
        pub enum Call {
            $($kept($($a_type),*),)*
            $($removed($($b_type),*),)*
            $($(#[$doc])* $special($($c_type),*),)*
            /// A function of GLU or of the program: how it is called, and the calls that it makes.
            Routine(String, Vec<Call>),
        }

        impl fmt::Display for Call {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                let (name, operands): (&str, Vec<String>) = match self {
                    $($kept($($a),*) => (stringify!($kept), vec![$($a.text()),*]),)*
                    $($removed($($b),*) => (stringify!($removed), vec![$($b.text()),*]),)*
                    $($special($($c),*) => return write!(f, $text $(, $c = $c.text())*),)*
                    Routine(call, _) => return write!(f, "{call};"),
                };
                write!(f, "gl{name}({});", operands.join(", "))
            }
        }

        impl Gl {
            /// Makes a call that the core profile has kept, and ignores any other. Nothing undoes it.
            pub fn forward(&self, call: &Call) {
                match call {
                    $($kept($($a),*) => make!(self, $kept($($a: $a_type),*)),)*
                    _ => {}
                }
            }

            /// Makes any call but a special one.
            ///
            /// # Safety
            ///
            /// The profile is compatibility, and each array is as long as its call says.
            #[cfg(test)]
            unsafe fn make_old(&self, call: &Call) {
                match call {
                    $($removed($($b),*) => make!(self, $removed($($b: $b_type),*)),)*
                    _ => self.forward(call),
                }
            }
        }
    };
}

impl Gl {
    pub fn forward_all(&self, calls: impl IntoIterator<Item = Call>) {
        calls.into_iter().for_each(|call| self.forward(&call));
    }
}

impl Call {
    /// Whether the call hands something back to the program.
    pub fn is_query(&self) -> bool {
        matches!(
            self,
            GetError()
                | GetFloatv(_)
                | GetLightfv(..)
                | GetMaterialfv(..)
                | IsEnabled(_)
                | GenLists(_)
                | IsList(_)
                | ReadPixels(..)
        )
    }
}

calls! {
    kept {
        Enable(capability: Enum); Disable(capability: Enum);
        Viewport(x: i32, y: i32, width: i32, height: i32); DepthRange(near: f64, far: f64);
        Scissor(x: i32, y: i32, width: i32, height: i32);
        ClearColor(r: f32, g: f32, b: f32, a: f32); Clear(buffers: Bits);
        ClearDepth(depth: f64); ClearStencil(value: i32); Flush();
        FrontFace(winding: Enum); CullFace(face: Enum);
        BlendFunc(source: Enum, destination: Enum); LogicOp(operation: Enum);
        DepthFunc(comparison: Enum); DepthMask(writes: bool);
        ColorMask(r: bool, g: bool, b: bool, a: bool);
        StencilFunc(comparison: Enum, reference: i32, mask: u32); StencilMask(mask: u32);
        StencilOp(fail: Enum, depth_fail: Enum, pass: Enum);
    }
    removed {
        Begin(kind: Enum); End(); Vertex2f(x: f32, y: f32); Vertex3f(x: f32, y: f32, z: f32);
        Color3f(r: f32, g: f32, b: f32); Color4f(r: f32, g: f32, b: f32, a: f32);
        Color3ub(r: u8, g: u8, b: u8); Normal3f(x: f32, y: f32, z: f32);
        Normal3b(x: i8, y: i8, z: i8); TexCoord2f(s: f32, t: f32); EdgeFlag(is_edge: bool);
        Vertex2i(x: i32, y: i32); Vertex4f(x: f32, y: f32, z: f32, w: f32);
        Color3s(r: i16, g: i16, b: i16); Color4fv(colour: [f32; 4]);
        TexCoord4f(s: f32, t: f32, r: f32, q: f32);
        Indexf(index: f32); IndexMask(mask: u32); ClearIndex(index: f32);
        PushAttrib(groups: Bits); PopAttrib(); Hint(topic: Enum, mode: Enum);
        ShadeModel(model: Enum); PointSize(pixels: f32); LineWidth(pixels: f32);
        LineStipple(factor: i32, pattern: u16); PolygonStipple(mask: Vec<u8>);
        PolygonMode(face: Enum, mode: Enum);

        MatrixMode(stack: Enum); LoadIdentity(); LoadMatrixf(matrix: Matrix);
        MultMatrixf(matrix: Matrix); PushMatrix(); PopMatrix();
        Translatef(x: f32, y: f32, z: f32); Scalef(x: f32, y: f32, z: f32);
        Rotatef(degrees: f32, x: f32, y: f32, z: f32);
        Frustum(left: f64, right: f64, bottom: f64, top: f64, near: f64, far: f64);
        Ortho(left: f64, right: f64, bottom: f64, top: f64, near: f64, far: f64);
        ClipPlane(plane: Enum, equation: [f64; 4]);

        NewList(list: u32, mode: Enum); EndList(); CallList(list: u32); ListBase(base: u32);
        CallLists(count: i32, kind: Enum, lists: Vec<u8>); DeleteLists(first: u32, count: i32);

        Lightfv(light: Enum, name: Enum, value: [f32; 4]); Lightf(light: Enum, name: Enum, value: f32);
        Materialfv(face: Enum, name: Enum, value: [f32; 4]);
        Materialf(face: Enum, name: Enum, value: f32);
        LightModelfv(name: Enum, value: [f32; 4]); LightModeli(name: Enum, value: i32);
        Fogi(name: Enum, value: Enum); Fogf(name: Enum, value: f32);
        Fogfv(name: Enum, value: [f32; 4]);
        AlphaFunc(comparison: Enum, reference: f32); Accum(operation: Enum, value: f32);

        RasterPos2f(x: f32, y: f32); PixelStorei(name: Enum, value: i32);
        PixelMapfv(map: Enum, size: i32, values: Vec<f32>);
        Bitmap(width: i32, height: i32, x0: f32, y0: f32, dx: f32, dy: f32, bits: Vec<u8>);
        DrawPixels(width: i32, height: i32, format: Enum, kind: Enum, pixels: Vec<u8>);
        CopyPixels(x: i32, y: i32, width: i32, height: i32, buffer: Enum);

        TexImage1D(target: Enum, level: i32, components: i32, width: i32, border: i32,
            format: Enum, kind: Enum, texels: Vec<u8>);
        TexImage2D(target: Enum, level: i32, components: i32, width: i32, height: i32,
            border: i32, format: Enum, kind: Enum, texels: Vec<u8>);
        TexParameteri(target: Enum, name: Enum, value: Enum);
        TexParameterfv(target: Enum, name: Enum, value: [f32; 4]);
        TexEnvi(target: Enum, name: Enum, value: Enum);
        TexEnvfv(target: Enum, name: Enum, value: [f32; 4]);
        TexGeni(coordinate: Enum, name: Enum, value: Enum);
        TexGenfv(coordinate: Enum, name: Enum, value: [f32; 4]);

        Map1f(target: Enum, u1: f32, u2: f32, stride: i32, order: i32, points: Vec<f32>);
        Map2f(target: Enum, u1: f32, u2: f32, u_stride: i32, u_order: i32,
            v1: f32, v2: f32, v_stride: i32, v_order: i32, points: Vec<f32>);
        MapGrid1f(steps: i32, u1: f32, u2: f32);
        MapGrid2f(u_steps: i32, u1: f32, u2: f32, v_steps: i32, v1: f32, v2: f32);
        EvalCoord1f(u: f32); EvalCoord2f(u: f32, v: f32);
        EvalMesh1(mode: Enum, i1: i32, i2: i32);
        EvalMesh2(mode: Enum, i1: i32, i2: i32, j1: i32, j2: i32);

        InitNames(); PushName(name: u32); PopName(); LoadName(name: u32);
    }
    // These return something or concern the window, so each needs code of its own to be made.
    special {
        GetError() = "glGetError();";
        GetFloatv(name: Enum) = "glGetFloatv({name}, v);";
        GetLightfv(light: Enum, name: Enum) = "glGetLightfv({light}, {name}, v);";
        GetMaterialfv(face: Enum, name: Enum) = "glGetMaterialfv({face}, {name}, v);";
        IsEnabled(capability: Enum) = "glIsEnabled({capability});";
        GenLists(count: i32) = "glGenLists({count});";
        IsList(list: u32) = "glIsList({list});";
        SelectBuffer(words: u32) = "glSelectBuffer({words}, buffer);";
        RenderMode(mode: Enum) = "glRenderMode({mode});";
        ReadPixels(x: i32, y: i32, width: i32, height: i32, format: Enum, kind: Enum)
            = "glReadPixels({x}, {y}, {width}, {height}, {format}, {kind}, read);";
        /// `glDrawPixels` of what the last `glReadPixels` gave.
        DrawReadPixels(width: i32, height: i32, format: Enum, kind: Enum)
            = "glDrawPixels({width}, {height}, {format}, {kind}, read);";
        DrawBuffer(buffer: Enum) = "glDrawBuffer({buffer});";
        ReadBuffer(buffer: Enum) = "glReadBuffer({buffer});";
        SwapBuffers() = "auxSwapBuffers();";
        /// The window's pixels are numbers of colours, and the pixel maps are its palette.
        IndexMode() = "auxInitDisplayMode(AUX_INDEX);";
    }
}
