//! An edited program beside its original: what it now reads that the lesson does not give it.
//!
//! The tests hold each original's blocks against the structs that are uploaded. So wherever an
//! edited block differs from the original, it differs from the upload.

use super::link::Compiled;
use super::own_uniforms::{Inputs, OwnUniform};
use crate::files::glsl::tokens::tokens;
use crate::files::glsl::{Declaration, Joined, RENAMED};
use crate::files::sources::built_in_shaders;
use crate::gl::interface::{Block, Interface, Member, PlainUniform, Type};
use crate::gl::{self, Gl};
use crate::lesson::Setup;

#[derive(Default)]
pub struct Review {
    pub own: Vec<OwnUniform>,
    warnings: Vec<String>,
    /// Where a shader from Shadertoy first reads a channel, which may not have been a picture there.
    channel: Option<String>,
}

impl Review {
    /// The program's buffers must be bound. A shader in the playground has no `original`.
    pub fn new(gl: &Gl, setup: &Setup, edited: &Compiled, original: Option<&Compiled>) -> Self {
        let nothing = Interface::default();
        let (new, old) =
            (edited.program.interface(), original.map_or(&nothing, |it| it.program.interface()));
        let pair = Pair { edited, original, new, old };
        let mut review = Self::default();
        review.warnings.extend(edited.stages.iter().flat_map(|stage| stage.warnings.clone()));
        for uniform in &new.uniforms {
            let is_it = |name: &str| name.split('[').next() == Some(&uniform.name);
            let is_set = setup.uniforms.iter().any(|(name, _)| is_it(name));
            match uniform.kind {
                Type::Opaque(_) if original.is_none() && uniform.kind != Type::SAMPLER_2D => {
                    review.warnings.extend(pair.sampler_fault(uniform));
                }
                Type::Opaque(_) if is_set && uniform.name.starts_with("iChannel") => {
                    review.channel = Some(pair.declaration(&uniform.name).place);
                }
                _ if is_set => {}
                Type::Opaque(_) => review.warnings.extend(pair.sampler_fault(uniform)),
                _ if old.uniforms.iter().any(|it| is_it(&it.name)) => {}
                _ => review.own.push(OwnUniform::new(uniform, pair.declaration(&uniform.name))),
            }
        }
        review.warnings.extend(new.blocks.iter().filter_map(|block| pair.block_fault(gl, block)));
        review
    }

    pub fn warnings(&self, inputs: &Inputs) -> impl Iterator<Item = String> {
        let channel = self.channel.iter().filter(|_| !inputs.has_pictures).map(|place| {
            format!(
                "{place}: warning: with no --texture, iChannel0 to 3 are the teapot's pictures; other \
                 buffers (Buffer A), sound, video and the keyboard are not supported"
            )
        });
        let unset = self.own.iter().filter_map(|uniform| uniform.warning(inputs));
        self.warnings.iter().cloned().chain(channel).chain(unset)
    }
}

struct Pair<'a> {
    edited: &'a Compiled,
    original: Option<&'a Compiled>,
    new: &'a Interface,
    old: &'a Interface,
}

impl Pair<'_> {
    /// A name such as `lights[2].power` is declared as `lights`.
    fn declaration(&self, name: &str) -> Declaration {
        let name = name.split(['[', '.']).next().unwrap_or(name).replace(RENAMED, "");
        let last = self.edited.stages.last().map(|stage| stage.files[0].origin.clone());
        let unknown = || Declaration::at(last.unwrap_or_default());
        Joined::declaration_in(&self.edited.stages, &name).unwrap_or_else(unknown)
    }

    fn original_has_word(&self, word: &str) -> bool {
        let mut stages = self.original.iter().flat_map(|it| &it.stages);
        stages.any(|stage| tokens(&stage.text).iter().any(|token| token.text == word))
    }

    /// A driver may leave out those members of a storage block that a shader does not read.
    fn original_block_declares(&self, block: &Block, member: &str) -> bool {
        let mut stages = self.original.iter().flat_map(|it| &it.stages);
        block.target == gl::SHADER_STORAGE_BUFFER
            && stages.any(|stage| {
                let words = tokens(&stage.text).into_iter().map(|token| token.text);
                let body =
                    words.skip_while(|&word| word != block.name).take_while(|&word| word != "}");
                body.into_iter().any(|word| word == member)
            })
    }

    fn sampler_fault(&self, sampler: &PlainUniform) -> Option<String> {
        let (name, declaration) =
            (sampler.name.replace(RENAMED, ""), self.declaration(&sampler.name));
        let is_opaque = |it: &&PlainUniform| matches!(it.kind, Type::Opaque(_));
        let fed: Vec<&PlainUniform> = self.old.uniforms.iter().filter(is_opaque).collect();
        let is_alike = |old: &&PlainUniform| {
            old.kind == sampler.kind && old.initial.first() == sampler.initial.first()
        };
        let is_fed = match fed.iter().find(|old| old.name == name) {
            Some(old) => is_alike(old) || declaration.has_binding && fed.iter().any(is_alike),
            // The original may declare it without reading it.
            None => {
                declaration.has_binding
                    && (self.original_has_word(&name) || fed.iter().any(is_alike))
            }
        };
        let units: Vec<String> =
            fed.iter().map(|it| format!("{} at binding {}", it.name, it.initial[0])).collect();
        let offer = match self.original {
            None => "the playground has the pictures iChannel0 to 3, or u_tex0 to 3; several buffers, cube maps and sound are not supported".into(),
            Some(_) if units.is_empty() => "the lesson gives this program no texture".into(),
            Some(_) => format!("the lesson gives this program {}", units.join(", ")),
        };
        (!is_fed).then(|| {
            format!("{}: warning: nothing feeds the sampler {name}; {offer}", declaration.place)
        })
    }

    fn block_fault(&self, gl: &Gl, block: &Block) -> Option<String> {
        let Block { name, binding, .. } = block;
        let is_gone = |old: &&Block| self.new.blocks.iter().all(|it| it.name != old.name);
        let is_in_its_place = |old: &&Block| (old.target, old.binding) == (block.target, *binding);
        let renamed = || self.old.blocks.iter().filter(is_gone).find(is_in_its_place);
        let place = self.declaration(name).place;
        match self.old.blocks.iter().find(|old| old.name == *name).or_else(renamed) {
            Some(old) if is_in_its_place(&old) => self.layout_fault(block, old),
            Some(old) => Some(format!(
                "{place}: warning: nothing feeds the block {name} at binding {binding} of {}; the lesson binds it at {} of {}",
                block.target, old.binding, old.target
            )),
            None => {
                // One of our blocks may be brought in from another shader, while its buffer is bound.
                let is_ours =
                    built_in_shaders().any(|(_, text)| text.contains(&format!(" {name} {{")));
                let is_fed = is_ours
                    && self.original.is_some()
                    && gl.bound_buffer(block.target, *binding).is_some();
                (!is_fed).then(|| {
                    format!(
                        "{place}: warning: nothing feeds the block {name} at binding {binding}; for values of \
                         your own, declare plain uniforms outside any block"
                    )
                })
            }
        }
    }

    /// Names the first member that is new, and the first that has moved or changed its type.
    fn layout_fault(&self, new: &Block, old: &Block) -> Option<String> {
        let lies_as = |a: &Member, b: &Member| {
            (a.offset, a.kind, a.strides) == (b.offset, b.kind, b.strides)
                && (a.length <= b.length || b.length == 0)
        };
        let is_gone = |was: &&Member| new.members.iter().all(|it| it.name != was.name);
        let added = new.members.iter().find(|member| {
            let is_renamed = old.members.iter().filter(is_gone).any(|was| lies_as(member, was));
            let is_known = old.members.iter().any(|was| was.name == member.name);
            !is_renamed && !is_known && !self.original_block_declares(old, field(member))
        });
        let changed = new.members.iter().find_map(|member| {
            let was = old.members.iter().find(|was| was.name == member.name)?;
            (!lies_as(member, was)).then_some((member, was))
        });

        let addition = added.map(|member| format!("nothing is uploaded for {}", member.name));
        let change = changed.map(|(member, was)| {
            match (member.kind == was.kind, member.offset == was.offset) {
                (_, false) => format!(
                    "{} is read at byte {} but uploaded at byte {}",
                    member.name, member.offset, was.offset
                ),
                (false, _) => format!("{} has another type than is uploaded", member.name),
                (true, _) => format!(
                    "{} has more elements than are uploaded, or lays them out otherwise",
                    member.name
                ),
            }
        });
        let culprit = added.or(changed.map(|(member, _)| member))?;
        Some(format!(
            "{}: warning: the block {} no longer matches what the lesson uploads: {}",
            self.declaration(field(culprit)).place,
            new.name,
            Vec::from_iter(addition.into_iter().chain(change)).join(", and ")
        ))
    }
}

/// From `ls[0].position` to `position`.
fn field(member: &Member) -> &str {
    let last = member.name.rsplit('.').next().unwrap_or_default();
    last.split('[').next().unwrap_or(last)
}
