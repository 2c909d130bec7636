//! One text in every encoding and with every line end.

use super::*;

/// A text with `\n` line ends in each Unicode encoding, with each line end, with and without a
/// byte-order mark.
pub fn as_editors_save(text: &str) -> Vec<Vec<u8>> {
    let mut files = Vec::new();
    for mark in ["", "\u{FEFF}"] {
        for end in ["\n", "\r\n", "\r", "\r\r\n"] {
            let text = mark.to_owned() + &text.replace('\n', end);
            files.extend([
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
                text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
                (text.clone() + "\u{1A}").into_bytes(),
                text.into_bytes(),
            ]);
        }
    }
    files
}

#[test]
fn every_encoding_and_line_end_gives_the_same_text() {
    for text in ["# Bézier 🫖\n\n1 2\n", "\n1"] {
        for bytes in as_editors_save(text) {
            assert_eq!(decode(&bytes), text, "{bytes:?}");
        }
    }
}

#[test]
fn a_legacy_code_page_swallows_no_ascii() {
    assert_eq!(decode(b"/*\xE9*/ \xF0\n1"), "/*\u{FFFD}*/ \u{FFFD}\n1");
}

#[test]
fn half_a_character_at_the_end_shows() {
    assert_eq!(decode(b"1\x002"), "1\u{FFFD}");
    assert_eq!(decode(b"1\x002\x00\n"), "12");
}
