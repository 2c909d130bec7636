//! The colours of GLSL, which also do for Rust.

use egui::text::{LayoutJob, TextFormat};
use egui::{Color32, FontId};

use crate::app::panel::style;
use crate::files::glsl::tokens::{Token, TokenKind, is_among, is_type, tokens};

/// Each language's keywords.
pub const GLSL: &str = "attribute break buffer case centroid coherent const continue default \
    discard do else false flat for highp if in inout invariant layout lowp mediump noperspective \
    out patch precise precision readonly restrict return sample shared smooth struct subroutine \
    switch true uniform varying volatile while writeonly";

pub const RUST: &str = "as break const continue crate dyn else enum false fn for if impl in let loop \
    match mod move mut pub return self Self static struct super trait true type use where while";

const COMMENT: Color32 = Color32::from_rgb(135, 165, 135);
const KEYWORD: Color32 = Color32::from_rgb(215, 155, 240);
const TYPE: Color32 = Color32::from_rgb(110, 200, 235);
const NUMBER: Color32 = Color32::from_rgb(250, 175, 120);
const FUNCTION: Color32 = Color32::from_rgb(240, 220, 140);

fn colour(token: &Token, after: &str, keywords: &str) -> Color32 {
    match token.kind {
        TokenKind::Comment => COMMENT,
        TokenKind::Number => NUMBER,
        _ if token.in_directive || is_among(token.text, keywords) => KEYWORD,
        _ if is_type(token.text) || token.text.starts_with("gl_") => TYPE,
        TokenKind::Word if after.starts_with('(') => FUNCTION,
        TokenKind::Word | TokenKind::Sign => style::TEXT,
    }
}

pub fn highlighted(text: &str, font: &FontId, keywords: &str) -> LayoutJob {
    let (mut job, mut done) = (LayoutJob::default(), 0);
    for token in tokens(text) {
        let end = token.at + token.text.len();
        job.append(
            &text[done..end],
            0.0,
            TextFormat::simple(font.clone(), colour(&token, &text[end..], keywords)),
        );
        done = end;
    }
    job.append(&text[done..], 0.0, TextFormat::simple(font.clone(), style::TEXT));
    job
}
