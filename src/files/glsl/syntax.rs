//! The little of GLSL's syntax that we need: names, comments and preprocessor directives.

use anyhow::{Context, Result, bail};

pub fn is_identifier_char(c: char) -> bool {
    c.is_ascii_alphanumeric() || c == '_'
}

pub fn check_characters(line: &str) -> Result<()> {
    match line.chars().find(|c| !c.is_ascii_graphic() && *c != ' ') {
        Some(char::REPLACEMENT_CHARACTER) => bail!("GLSL allows only ASCII outside comments"),
        Some(odd) => bail!("GLSL allows the character {odd:?} only in comments"),
        None => Ok(()),
    }
}

/// Removes comments and keeps every line in its place. Some drivers reject a comment that is not
/// ASCII, and an `#include` in a comment must not count. The error is the line of an open comment.
pub fn without_comments(text: &str) -> Result<String, usize> {
    let mut code = String::with_capacity(text.len());
    let mut rest = text;
    // Where the line of code starts, and how far we have looked for that.
    let (mut line, mut seen) = (0, 0);
    while let Some(slash) = rest.find('/') {
        let (before, from_slash) = rest.split_at(slash);
        code.push_str(before);
        let length = if from_slash.starts_with("//") {
            // A backslash carries a comment on to the next line, unless it is only the second byte
            // of a character in an Asian code page.
            let is_end = |&at: &usize| {
                from_slash[..at].strip_suffix('\\').is_none_or(|left| left.ends_with('\u{FFFD}'))
            };
            let mut ends = from_slash.match_indices('\n').map(|(at, _)| at);
            let end = ends.find(is_end).unwrap_or(from_slash.len());
            code.extend(from_slash[..end].matches('\n'));
            end
        } else if let Some(inside) = from_slash.strip_prefix("/*") {
            let end = inside.find("*/").ok_or_else(|| code.matches('\n').count() + 1)?;
            // A macro goes on after a comment of several lines.
            let mut breaks = inside[..end].matches('\n').peekable();
            code.push(' ');
            if breaks.peek().is_some() {
                let mut lines = code[seen..].rmatch_indices('\n').map(|(at, _)| seen + at);
                line = lines.find(|&at| !code[..at].ends_with('\\')).unwrap_or(line);
                let in_macro = directive(&code[line..], "define").is_some();
                seen = code.len();
                code.extend(breaks.map(|_| if in_macro { "\\\n" } else { "\n" }));
            }
            end + 4
        } else {
            code.push('/');
            1
        };
        rest = &from_slash[length..];
    }
    code.push_str(rest);
    // Text pasted from a web page brings no-break and zero-width spaces with it.
    let is_blank =
        |c: char| (c.is_whitespace() && c != '\n') || matches!(c, '\u{200B}' | '\u{FEFF}');
    Ok(code.replace(is_blank, " "))
}

/// What follows `#name`, if the line is that directive.
pub fn directive<'a>(line: &'a str, name: &str) -> Option<&'a str> {
    let rest = line.trim_start().strip_prefix('#')?.trim_start().strip_prefix(name)?;
    (!rest.starts_with(is_identifier_char)).then_some(rest)
}

/// The name in an `#include` line, or `None` for any other line.
pub fn included_name(line: &str) -> Result<Option<&str>> {
    let Some(quoted) = directive(line, "include").map(str::trim) else {
        return Ok(None);
    };
    let between = |open: char, close: char| quoted.strip_prefix(open)?.strip_suffix(close);
    let name = between('"', '"').or_else(|| between('<', '>')).filter(|name| !name.is_empty());
    name.map(Some).context("write the include as #include \"file.glsl\"")
}
