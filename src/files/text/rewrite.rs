//! Writing edited text back in the encoding and with the line ends that its file had.

use similar::{Algorithm, DiffOp, capture_diff_slices};

use super::decode::{BYTE_ORDER_MARK, END_MARK, Encoding, characters, with_plain_ends};

/// The longest first.
const LINE_ENDS: [&str; 4] = ["\r\r\n", "\r\n", "\r", "\n"];

fn is_legacy(bytes: &[u8]) -> bool {
    Encoding::of(bytes) == Encoding::Bytes && str::from_utf8(bytes).is_err()
}

/// We cannot tell which legacy code page a file is in. Read as Latin-1, an accented letter may
/// look wrong, but every byte can be written back as it was.
fn characters_without_loss(bytes: &[u8]) -> String {
    if is_legacy(bytes) {
        bytes.iter().copied().map(char::from).collect()
    } else {
        characters(bytes)
    }
}

/// Like [`decode`](super::decode()), for text that [`encode_like`] will write back.
pub fn decode_for_editing(bytes: &[u8]) -> String {
    with_plain_ends(&characters_without_loss(bytes))
}

/// The bytes of `text`, whose lines end with `\n`, for the file that held `old`.
pub fn encode_like(text: &str, old: &[u8]) -> Vec<u8> {
    let whole = characters_without_loss(old);
    let after_mark = whole.trim_start_matches(BYTE_ORDER_MARK);
    let body = after_mark.trim_end_matches(END_MARK);
    let (start, end) = (&whole[..whole.len() - after_mark.len()], &after_mark[body.len()..]);
    let text = [start, &with_ends_of(text, body), end].concat();

    // A letter that Latin-1 lacks is kept as UTF-8.
    let legacy = |c: char| u8::try_from(c).map_or_else(|_| c.to_string().into(), |byte| vec![byte]);
    match Encoding::of(old) {
        Encoding::Bytes if is_legacy(old) => text.chars().flat_map(legacy).collect(),
        Encoding::Bytes => text.into_bytes(),
        Encoding::Utf16Le => text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
        Encoding::Utf16Be => text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        Encoding::Utf32Le => text.chars().map(u32::from).flat_map(u32::to_le_bytes).collect(),
        Encoding::Utf32Be => text.chars().map(u32::from).flat_map(u32::to_be_bytes).collect(),
    }
}

/// A line that has not changed keeps its end, and any other gets the commonest.
fn with_ends_of(text: &str, mut old: &str) -> String {
    let (mut old_lines, mut old_ends) = (Vec::new(), Vec::new());
    while let Some(at) = old.find(['\r', '\n']) {
        let end = LINE_ENDS.into_iter().find(|end| old[at..].starts_with(end)).unwrap_or("\n");
        old_lines.push(&old[..at]);
        old_ends.push(end);
        old = &old[at + end.len()..];
    }
    let count = |end: &&str| old_ends.iter().filter(|old| *old == end).count();
    let commonest = LINE_ENDS.into_iter().max_by_key(count).unwrap_or("\n");

    let mut lines: Vec<&str> = text.split('\n').collect();
    let unended = lines.pop().unwrap_or_default();
    let mut ends = vec![commonest; lines.len()];
    for step in capture_diff_slices(Algorithm::Myers, &old_lines, &lines) {
        if let DiffOp::Equal { .. } = step {
            ends[step.new_range()].copy_from_slice(&old_ends[step.old_range()]);
        }
    }
    lines.into_iter().zip(ends).flat_map(<[&str; 2]>::from).chain([unended]).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_edit_changes_only_its_own_bytes() {
        let utf16 = |text: &str| text.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let utf32 = |text: &str| text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect();
        let cases: [(Vec<u8>, Vec<u8>); 8] = [
            ("a\nX\n".into(), "a\nb\nc\n".into()),
            ("X".into(), "b\nc".into()),
            ("\u{FEFF}// ż\r\nX\r\n".into(), "\u{FEFF}// ż\r\nb\r\nc\r\n".into()),
            ("a\rX\r\x1A".into(), "a\rb\rc\r\x1A".into()),
            ("a\nX\r\nd\r\ne\r\r\n".into(), "a\nb\r\nc\r\nd\r\ne\r\r\n".into()),
            (b"// \xBF\xF3\xB3\x85\r\nX".into(), b"// \xBF\xF3\xB3\x85\r\nb\r\nc".into()),
            (utf16("\u{FEFF}// 🫖\r\nX"), utf16("\u{FEFF}// 🫖\r\nb\r\nc")),
            (utf32("// ż\nX\n"), utf32("// ż\nb\nc\n")),
        ];
        for (old, new) in cases {
            let text = decode_for_editing(&old);
            assert_eq!(encode_like(&text, &old), old);
            assert_eq!(encode_like(&text.replace('X', "b\nc"), &old), new);
        }
    }

    #[test]
    fn a_letter_that_a_legacy_file_cannot_hold_is_still_kept() {
        assert_eq!(encode_like("é ż", b"\xE9"), b"\xE9 \xC5\xBC");
    }
}
