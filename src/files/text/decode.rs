//! From a text file's bytes to its characters.

pub(super) const BYTE_ORDER_MARK: char = '\u{FEFF}';

/// DOS editors end a file with Ctrl-Z.
pub(super) const END_MARK: char = '\u{1A}';

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Encoding {
    /// UTF-8, or a legacy code page.
    Bytes,
    Utf16Le,
    Utf16Be,
    Utf32Le,
    Utf32Be,
}

impl Encoding {
    pub(super) fn of(bytes: &[u8]) -> Self {
        // Without a mark, the zeros around a first character that is ASCII give the encoding away.
        match bytes {
            [0xFF, 0xFE, 0, 0, ..] | [1..=0x7F, 0, 0, 0, ..] => Self::Utf32Le,
            [0, 0, 0xFE, 0xFF, ..] | [0, 0, 0, 1..=0x7F, ..] => Self::Utf32Be,
            [0xFF, 0xFE, ..] | [1..=0x7F, 0, ..] => Self::Utf16Le,
            [0xFE, 0xFF, ..] | [0, 1..=0x7F, ..] => Self::Utf16Be,
            _ => Self::Bytes,
        }
    }
}

/// Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, and ends lines with `\n`.
///
/// Only comments may hold more than ASCII in the files we read, so a legacy code page needs no
/// guessing: its bytes become U+FFFD and everything else stays where it was.
pub fn decode(bytes: &[u8]) -> String {
    with_plain_ends(&characters(bytes))
}

/// All that the file holds, with its marks and its own line ends.
pub(super) fn characters(bytes: &[u8]) -> String {
    match Encoding::of(bytes) {
        Encoding::Utf32Le => utf32(bytes, u32::from_le_bytes),
        Encoding::Utf32Be => utf32(bytes, u32::from_be_bytes),
        Encoding::Utf16Le => utf16(bytes, u16::from_le_bytes),
        Encoding::Utf16Be => utf16(bytes, u16::from_be_bytes),
        Encoding::Bytes => String::from_utf8_lossy(bytes).into_owned(),
    }
}

pub(super) fn with_plain_ends(text: &str) -> String {
    let text = text.trim_start_matches(BYTE_ORDER_MARK).trim_end_matches(END_MARK);
    if !text.contains('\r') {
        return text.to_owned();
    }
    // A second conversion to CRLF doubles the CR.
    text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace('\r', "\n")
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> String {
    let units: Vec<u16> = bytes.as_chunks().0.iter().map(|&pair| unit(pair)).collect();
    String::from_utf16_lossy(&units) + incomplete_end(bytes.as_chunks::<2>().1)
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> String {
    let character =
        |&four: &[u8; 4]| char::from_u32(unit(four)).unwrap_or(char::REPLACEMENT_CHARACTER);
    let (units, rest) = bytes.as_chunks();
    units.iter().map(character).collect::<String>() + incomplete_end(rest)
}

/// The text for any bytes after the last whole character: U+FFFD, so that a truncated file is
/// noticed. Line ends that a tool has appended as single bytes are ignored.
fn incomplete_end(bytes: &[u8]) -> &'static str {
    if bytes.iter().all(|byte| b"\r\n\x1A".contains(byte)) { "" } else { "\u{FFFD}" }
}
