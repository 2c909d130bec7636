//! What all GL objects have in common: a name from the driver, a label, and one owner.

use std::cell::Cell;

use anyhow::{Result, anyhow};

use super::{Enum, Gl};

/// One of glow's kinds of object name.
pub trait Kind: Copy {
    /// The kind as `glObjectLabel` knows it.
    const IDENTIFIER: Enum;
    fn number(self) -> u32;
    fn delete(object: &Object<Self>);
}

/// Owns a GL object and deletes it on drop.
pub struct Object<T: Kind> {
    pub gl: Gl,
    pub name: T,
    pub label: String,
    /// The memory that its storage takes.
    pub bytes: Cell<u64>,
}

impl<T: Kind> Object<T> {
    /// Takes over what a `glCreate…` call returned, and labels it for debuggers and the trace.
    pub fn new(gl: &Gl, label: &str, created: Result<T, String>) -> Result<Self> {
        let object = Self::unlabelled(gl, label, created)?;
        object.attach_label();
        Ok(object)
    }

    /// For a name from `glGen…`, which has no object behind it to label until its first use.
    pub fn unlabelled(gl: &Gl, label: &str, created: Result<T, String>) -> Result<Self> {
        let name = created.map_err(|cause| anyhow!("cannot create {label}: {cause}"))?;
        gl.0.live_objects.update(|count| count + 1);
        Ok(Self { gl: gl.clone(), name, label: label.to_owned(), bytes: Cell::new(0) })
    }

    pub fn attach_label(&self) {
        self.gl.object_label(T::IDENTIFIER, self.name.number(), Some(&self.label));
    }
}

impl<T: Kind> Drop for Object<T> {
    fn drop(&mut self) {
        T::delete(self);
        self.gl.0.live_objects.update(|count| count - 1);
        self.gl.0.memory.used.update(|used| used - self.bytes.get());
    }
}

macro_rules! kinds {
    ($($kind:ident: $identifier:ident, $delete:ident;)*) => {$(
        impl Kind for glow::$kind {
            const IDENTIFIER: Enum = super::$identifier;

            fn number(self) -> u32 {
                self.0.get()
            }

            fn delete(object: &Object<Self>) {
                object.gl.$delete(object);
            }
        }
    )*};
}

kinds! {
    NativeBuffer: BUFFER, delete_buffer;
    NativeFramebuffer: FRAMEBUFFER, delete_framebuffer;
    NativeProgram: PROGRAM, delete_program;
    NativeQuery: QUERY, delete_query;
    NativeSampler: SAMPLER, delete_sampler;
    NativeShader: SHADER, delete_shader;
    NativeTexture: TEXTURE, delete_texture;
    NativeVertexArray: VERTEX_ARRAY, delete_vertex_array;
}

#[cfg(test)]
impl Gl {
    /// How many objects the driver itself knows, among the names that Mesa hands out first.
    pub fn names_in_use(&self) -> usize {
        use glow::HasContext;

        let glow = &self.0.glow;
        // SAFETY: the context is current, and these calls take any number.
        let uses = |name: std::num::NonZeroU32| unsafe {
            [
                glow.is_buffer(glow::NativeBuffer(name)),
                glow.is_texture(glow::NativeTexture(name)),
                glow.is_framebuffer(glow::NativeFramebuffer(name)),
                glow.is_renderbuffer(glow::NativeRenderbuffer(name)),
                glow.is_shader(glow::NativeShader(name)),
                // A deleted program keeps its name for as long as the driver holds on to it.
                glow.is_program(glow::NativeProgram(name))
                    && glow
                        .get_program_parameter_i32(glow::NativeProgram(name), glow::DELETE_STATUS)
                        == 0,
            ]
        };

        (1..50_000)
            .filter_map(std::num::NonZeroU32::new)
            .flat_map(uses)
            .filter(|&used| used)
            .count()
    }
}
