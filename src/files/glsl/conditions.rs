//! Which code the preprocessor will keep, as far as simple conditions tell.

use std::collections::BTreeMap;

use super::tokens::{Token, TokenKind};

/// Each macro that is defined, with its value if that is a plain number.
pub type Macros<'a> = BTreeMap<&'a str, Option<i64>>;

/// One `#if` that is still open.
struct Open {
    is_kept: bool,
    /// Whether an earlier branch, or this one, is certain to be taken.
    is_settled: bool,
}

/// The tokens without those that are certain to be left out. Where a condition is too hard for us,
/// both of its branches stay.
pub fn kept<'a>(tokens: Vec<Token<'a>>, mut macros: Macros<'a>) -> Vec<Token<'a>> {
    let (mut kept, mut open) = (Vec::new(), Vec::<Open>::new());
    for run in tokens
        .chunk_by(|a, b| a.in_directive == b.in_directive && (b.text != "#" || a.line == b.line))
    {
        let code =
            run.iter().filter(|token| token.in_directive && token.kind != TokenKind::Comment);
        let words: Vec<&str> =
            code.map(|token| token.text).filter(|word| !["(", ")"].contains(word)).collect();
        let was_kept = open.iter().all(|it| it.is_kept);
        let branch = |holds: Option<bool>, is_settled: bool| Open {
            is_kept: !is_settled && holds != Some(false),
            is_settled: is_settled || holds == Some(true),
        };
        match words[..] {
            ["#", "ifdef", name] => open.push(branch(is_defined(name, &macros), false)),
            ["#", "ifndef", name] => {
                open.push(branch(is_defined(name, &macros).map(|it| !it), false))
            }
            ["#", "if", ref condition @ ..] => open.push(branch(holds(condition, &macros), false)),
            ["#", "elif" | "else", ref condition @ ..] => {
                let holds =
                    if condition.is_empty() { Some(true) } else { holds(condition, &macros) };
                let next = open.pop().map(|last| branch(holds, last.is_settled));
                open.extend(next);
            }
            ["#", "endif", ..] => drop(open.pop()),
            ["#", "define", name, value] if was_kept => {
                macros.insert(name, value.parse().ok());
            }
            ["#", "define", name, ..] if was_kept => _ = macros.insert(name, None),
            ["#", "undef", name] if was_kept => _ = macros.remove(name),
            _ => {}
        }
        let is_condition = matches!(words[..], ["#", "elif", ..]);
        if was_kept || is_condition {
            kept.extend_from_slice(run);
        }
    }
    kept
}

/// The driver defines names that start with `GL_`, and we do not know which.
fn is_defined(name: &str, macros: &Macros) -> Option<bool> {
    let is_known = macros.contains_key(name) || !name.starts_with("GL_");
    is_known.then(|| macros.contains_key(name))
}

fn holds(condition: &[&str], macros: &Macros) -> Option<bool> {
    let value = |word: &str| word.parse().ok().or_else(|| *macros.get(word)?);
    match *condition {
        ["defined", name] => is_defined(name, macros),
        ["!", "defined", name] => is_defined(name, macros).map(|it| !it),
        [word] => Some(value(word)? != 0),
        [left, ref sign @ .., right] => {
            let order = value(left)?.cmp(&value(right)?);
            let verdicts = [
                ("<", order.is_lt()),
                ("<=", order.is_le()),
                (">", order.is_gt()),
                (">=", order.is_ge()),
                ("==", order.is_eq()),
                ("!=", order.is_ne()),
            ];
            verdicts
                .into_iter()
                .find_map(|(known, verdict)| (known == sign.concat()).then_some(verdict))
        }
        [] => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::files::glsl::tokens::tokens;

    #[test]
    fn only_what_is_certain_to_go_is_left_out() {
        let text = "#define N 2\n#if 0\n#define M\nno\n#if 1\nno\n#endif\n#elif (N >= 2) // so\na\n#else\nno\n#endif\n\
                    #ifdef M\nno\n#endif\n#if !defined(M)\nb\n#endif\n#if N + 1 == 3\nc\n#else\nd\n#endif\n#endif\ne";
        let code =
            kept(tokens(text), Macros::new()).into_iter().filter(|token| !token.in_directive);
        assert_eq!(String::from_iter(code.map(|token| token.text)), "abcde");
    }
}
