//! Where a name is declared, and what the declaration says beside its type.

use super::conditions::{Macros, kept};
use super::joined::Joined;
use super::tokens::{TokenKind, tokens};

#[derive(Default)]
pub struct Declaration {
    /// As in `mine/surface.frag:12`.
    pub place: String,
    pub is_edited: bool,
    pub has_initialiser: bool,
    pub has_binding: bool,
    /// The comment at the end of its line.
    pub comment: String,
    is_uniform: bool,
    /// Whether an `#if` in its file seems to leave it out.
    is_left_out: bool,
}

impl Declaration {
    /// For a name that is declared out of sight, as by a macro.
    pub fn at(place: String) -> Self {
        Self { place, ..Self::default() }
    }
}

impl Joined {
    /// The likeliest declaration of a name in a program's stages: a uniform before anything else,
    /// and one in an edited file before one of ours.
    pub fn declaration_in(stages: &[Self], name: &str) -> Option<Declaration> {
        let mut found = Vec::new();
        for file in stages.iter().flat_map(|stage| &stage.files).filter(|it| it.text.contains(name))
        {
            let (comments, code): (Vec<_>, Vec<_>) =
                tokens(&file.text).into_iter().partition(|token| token.kind == TokenKind::Comment);
            let compiled = kept(code.clone(), Macros::new());
            for statement in code.split(|token| [";", "{", "}"].contains(&token.text)) {
                let has = |word: &str| statement.iter().any(|token| token.text == word);
                let is_declared = |&i: &usize| {
                    let before = statement[i - 1];
                    statement[i].text == name
                        && (before.kind == TokenKind::Word || [",", "]"].contains(&before.text))
                };
                let Some(i) = (1..statement.len()).find(is_declared) else { continue };
                let (line, mut after) = (statement[i].line, statement[i..].iter());
                let comment = comments.iter().find(|comment| comment.line == line);
                found.push(Declaration {
                    place: format!("{}:{line}", file.origin),
                    is_edited: file.is_edited,
                    has_initialiser: after
                        .find(|it| ["=", ","].contains(&it.text))
                        .is_some_and(|it| it.text == "="),
                    has_binding: has("binding"),
                    comment: comment
                        .map_or("", |it| it.text.trim_matches(['/', '*', ' ']))
                        .to_owned(),
                    is_uniform: has("uniform"),
                    is_left_out: compiled
                        .binary_search_by_key(&statement[i].at, |token| token.at)
                        .is_err(),
                });
            }
        }
        found.into_iter().min_by_key(|it| (!it.is_uniform, !it.is_edited, it.is_left_out))
    }
}
