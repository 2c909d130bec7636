//! GLSL cut into words, numbers, signs and comments. Any text can be cut, even half typed.

use super::syntax::is_identifier_char;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TokenKind {
    Word,
    Number,
    /// One character of punctuation.
    Sign,
    Comment,
}

#[derive(Clone, Copy, Debug)]
pub struct Token<'a> {
    pub kind: TokenKind,
    pub text: &'a str,
    /// Where it starts, in bytes, and on which line, counted from 1.
    pub at: usize,
    pub line: usize,
    /// Whether it is part of a line for the preprocessor.
    pub in_directive: bool,
}

/// All but the white space.
pub fn tokens(text: &str) -> Vec<Token<'_>> {
    let (mut found, mut at, mut line, mut in_directive) = (Vec::new(), 0, 1, false);
    while let Some(first) = text[at..].chars().next() {
        let rest = &text[at..];
        let up_to = |end: Option<usize>| end.unwrap_or(rest.len());
        let (kind, length) = match rest.as_bytes() {
            [b'/', b'/', ..] => (TokenKind::Comment, up_to(rest.find('\n'))),
            [b'/', b'*', ..] => {
                (TokenKind::Comment, up_to(rest[2..].find("*/").map(|end| end + 4)))
            }
            [b'0'..=b'9', ..] | [b'.', b'0'..=b'9', ..] => {
                (TokenKind::Number, up_to(rest.find(|c| !is_identifier_char(c) && c != '.')))
            }
            _ if is_identifier_char(first) => {
                (TokenKind::Word, up_to(rest.find(|c| !is_identifier_char(c))))
            }
            _ => (TokenKind::Sign, first.len_utf8()),
        };
        in_directive =
            first == '#' || in_directive && (first != '\n' || text[..at].ends_with('\\'));
        if !first.is_whitespace() {
            found.push(Token { kind, text: &rest[..length], at, line, in_directive });
        }
        line += rest[..length].matches('\n').count();
        at += length;
    }
    found
}

/// Whether a list of words with spaces between them has this one.
pub fn is_among(word: &str, list: &str) -> bool {
    list.split_whitespace().any(|listed| listed == word)
}

/// A scalar, a vector or a matrix.
pub fn is_numeric_type(word: &str) -> bool {
    let is_size = |rest: &str| is_among(rest, "2 3 4 2x2 2x3 2x4 3x2 3x3 3x4 4x2 4x3 4x4");
    let kinds = ["vec", "ivec", "uvec", "bvec", "dvec", "mat", "dmat"];
    is_among(word, "float int uint bool double")
        || kinds.iter().any(|kind| word.strip_prefix(kind).is_some_and(is_size))
}

/// Any of GLSL's own types.
pub fn is_type(word: &str) -> bool {
    let is_shape =
        |rest: &str| ["1D", "2D", "3D", "Cube", "Buffer"].iter().any(|it| rest.starts_with(it));
    let kinds = ["sampler", "isampler", "usampler", "image", "iimage", "uimage"];
    word == "void"
        || is_numeric_type(word)
        || kinds.iter().any(|kind| word.strip_prefix(kind).is_some_and(is_shape))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_token_has_its_text_its_line_and_its_side_of_the_preprocessor() {
        let text = "#define A \\\n 1.e3\nv.x/=.5;/* ż\n */ é // a\n/*/ open";
        let found = tokens(text).into_iter().map(|it| {
            format!("{}@{}{}", it.text, it.line, ["", "#"][usize::from(it.in_directive)])
        });
        assert_eq!(
            Vec::from_iter(found).join(" "),
            "#@1# define@1# A@1# \\@1# 1.e3@2# v@3 .@3 x@3 /@3 =@3 .5@3 ;@3 /* ż\n */@3 é@4 // a@4 /*/ open@5"
        );
    }
}
