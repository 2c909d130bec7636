//! Splitting a command line into words, with no shell.
//!
//! A tour may have been written on any system, so one reader takes the quoting of all three shells.
//! Nothing is expanded: `$HOME`, `*`, `;` and `>` are characters like any other.

use std::ffi::OsString;

use anyhow::{Context, Result};

const UNCLOSED: &str = "a quote is opened and never closed";

pub fn words(line: &str) -> Result<Vec<OsString>> {
    let (mut words, mut word): (Vec<Vec<u8>>, Option<Vec<u8>>) = (Vec::new(), None);
    let mut rest = line;
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        rest = match first {
            // A backslash at the end of a line joins the next line to it.
            _ if first.is_whitespace() || rest.starts_with("\\\n") => {
                words.extend(word.take());
                after
            }
            '#' if word.is_none() => after.split_once('\n').map_or("", |(_, next)| next),
            '\'' => single_quoted(after, word.get_or_insert_default())?,
            '"' => double_quoted(after, word.get_or_insert_default())?,
            '$' if after.starts_with('\'') => {
                escaped_bytes(&after[1..], word.get_or_insert_default())?
            }
            // Before any other character, a backslash is part of a Windows path.
            '\\' if after.starts_with(['\'', '"', ' ']) => {
                word.get_or_insert_default().push(after.as_bytes()[0]);
                &after[1..]
            }
            _ => {
                word.get_or_insert_default().extend(rest[..first.len_utf8()].bytes());
                after
            }
        };
    }
    words.into_iter().chain(word).map(os_string).collect()
}

fn os_string(bytes: Vec<u8>) -> Result<OsString> {
    #[cfg(unix)]
    return Ok(std::os::unix::ffi::OsStringExt::from_vec(bytes));
    #[cfg(not(unix))]
    Ok(String::from_utf8(bytes).context("this system has no such file names")?.into())
}

/// Each of these three adds what stands between the quotes to the word, and returns the rest.
fn single_quoted<'a>(mut text: &'a str, word: &mut Vec<u8>) -> Result<&'a str> {
    loop {
        let first = text.chars().next().context(UNCLOSED)?;
        let (character, after) = text.split_at(first.len_utf8());
        // PowerShell writes a quote twice, and the curly ones too.
        text = match after.strip_prefix(first).filter(|_| "'‘’‚‛".contains(first)) {
            Some(after_both) => after_both,
            None if first == '\'' => return Ok(after),
            None => after,
        };
        word.extend(character.bytes());
    }
}

/// Backslashes count only before a quote: two make one, and an odd one keeps the quote.
fn double_quoted<'a>(mut text: &'a str, word: &mut Vec<u8>) -> Result<&'a str> {
    loop {
        let (inside, after) = text.split_once('"').context(UNCLOSED)?;
        let backslashes = inside.len() - inside.trim_end_matches('\\').len();
        word.extend(inside[..inside.len() - backslashes.div_ceil(2)].bytes());
        if backslashes % 2 == 0 {
            return Ok(after);
        }
        word.push(b'"');
        text = after;
    }
}

/// `$'…'`, in which bash writes a name that is not Unicode.
fn escaped_bytes<'a>(mut text: &'a str, word: &mut Vec<u8>) -> Result<&'a str> {
    loop {
        let end = text.find(['\\', '\'']).context(UNCLOSED)?;
        word.extend(text[..end].bytes());
        let Some(escape) = text[end..].strip_prefix('\\') else { return Ok(&text[end + 1..]) };
        let (byte, length) = match escape.bytes().next().context(UNCLOSED)? {
            b'x' => (escape.get(1..3).and_then(|hex| u8::from_str_radix(hex, 16).ok()), 3),
            b'n' => (Some(b'\n'), 1),
            b'r' => (Some(b'\r'), 1),
            b't' => (Some(b'\t'), 1),
            other => (b"\\'\"".contains(&other).then_some(other), 1),
        };
        word.push(byte.context("a backslash in $'…' is followed by something unknown")?);
        text = &escape[length..];
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::shell::Shell;
    use crate::testing::{Random, assert_refused};

    #[test]
    fn nothing_is_expanded_and_comments_and_joined_lines_are_understood() -> Result<()> {
        let line = "a  $HOME;*>x \\\n C:\\b\\c my\\ file \"q\\\"q\" '' # no\n`id` x#y";
        assert_eq!(
            words(line)?,
            ["a", "$HOME;*>x", "C:\\b\\c", "my file", "q\"q", "", "`id`", "x#y"]
        );
        for line in ["'a", "a \"b", "$'a\\'"] {
            assert_refused(words(line), "never closed");
        }
        Ok(())
    }

    #[test]
    fn what_is_written_for_any_shell_reads_back() -> Result<()> {
        let (mut random, letters) = (Random::seeded(17), Vec::from_iter("ab \\'’$%#,é\n;".chars()));
        for _ in 0..3000 {
            let mut letter = || letters[random.real(0.0..letters.len() as f32) as usize];
            // A copied path never ends with a separator.
            let mut argument =
                || OsString::from(String::from_iter([letter(), letter(), letter(), letter(), 'z']));
            let arguments = [argument(), argument()];
            for shell in [Shell::Posix, Shell::Cmd, Shell::PowerShell] {
                let line = shell.line(&arguments);
                // Only PowerShell doubles a curly quote, so elsewhere two in a row read as one.
                if shell != Shell::Posix || !line.contains("’’") {
                    assert_eq!(words(&line)?[1..], arguments, "{line}");
                }
            }
        }
        Ok(())
    }

    #[cfg(unix)]
    #[test]
    fn a_name_that_is_not_unicode_reads_back() -> Result<()> {
        let name = [os_string(b"caf\xe9's\\\n.png".to_vec())?];
        assert_eq!(words(&Shell::Posix.line(&name))?[1..], name);
        Ok(())
    }
}
