//! Writes known values into a shader's text, and unrolls the loops that they bound.

use std::ops::Range;

use super::in_name;

/// A longer loop stays a loop.
const MOST_UNROLLED: u32 = 8;

/// Where `name` stands whole, and not as part of a longer name or as another's field.
fn places(text: &str, name: &str) -> impl Iterator<Item = usize> {
    text.match_indices(name).map(|(at, _)| at).filter(|&at| {
        let (before, after) = (&text[..at], &text[at + name.len()..]);
        !before.ends_with(in_name)
            && !before.trim_end().ends_with('.')
            && !after.starts_with(in_name)
    })
}

/// Puts `value` wherever `name` is read. If the name is also given to something else, such as a
/// parameter or a macro, the text stays as it is and reads the uniform.
pub fn fixed(text: &str, name: &str, value: &str) -> String {
    let mut result = String::with_capacity(text.len());
    for statement in text.split_inclusive([';', '{', '}']) {
        let mut copied = 0;
        if places(statement, "uniform").next().is_none() {
            for at in places(statement, name) {
                // A name that follows a type, or `#define`, is being declared.
                let before = statement[..at].trim_end_matches(' ');
                let word = &before[before.trim_end_matches(in_name).len()..];
                if !name.contains('.') && !["", "return", "else"].contains(&word) {
                    return text.to_owned();
                }
                result.extend([&statement[copied..at], "(", value, ")"]);
                copied = at + name.len();
            }
        }
        result.push_str(&statement[copied..]);
    }
    result
}

/// Writes out each loop of the form `for (uint i = 0u; i < (3u); i++) {`, whose bound in brackets
/// is a fixed value. Compilers leave a long body rolled, and must then index the lights, and their
/// samplers, at run time. Every line keeps its `Place`.
pub fn unrolled<Place: Copy>(lines: &[(String, Place)]) -> Vec<(String, Place)> {
    let (mut result, mut rest) = (Vec::new(), lines);
    while let Some(((line, place), after)) = rest.split_first() {
        let found = Loop::starting(line).and_then(|head| Some((head.body(after)?, head)));
        let Some((body, Loop { kind, counter, values })) = found else {
            result.push((line.clone(), *place));
            rest = after;
            continue;
        };
        let inside = unrolled(body);
        result.push(("{".into(), *place));
        for value in values {
            // Inside `do … while (false)`, a `continue` still goes on to the next value.
            result.push((format!("do {{ {kind} {counter} = {kind}({value});"), *place));
            result.extend_from_slice(&inside);
            result.push(("} while (false);".into(), *place));
        }
        result.push(("}".into(), *place));
        rest = &after[body.len() + 1..];
    }
    result
}

struct Loop<'a> {
    kind: &'a str,
    counter: &'a str,
    values: Range<u32>,
}

impl<'a> Loop<'a> {
    fn starting(line: &'a str) -> Option<Self> {
        let words: Vec<&str> = line.split_whitespace().collect();
        let ["for", kind @ ("(int" | "(uint"), counter, "=", start, tested, "<", end, step, "{"] =
            words[..]
        else {
            return None;
        };
        let number = |text: &str| text.trim_end_matches('u').parse().ok();
        let values =
            number(start.strip_suffix(';')?)?..number(end.strip_prefix('(')?.strip_suffix(");")?)?;
        let counts = tested == counter && step.strip_suffix("++)") == Some(counter);
        let is_short = !values.is_empty() && values.end - values.start <= MOST_UNROLLED;
        (counts && is_short).then(|| Self { kind: &kind[1..], counter, values })
    }

    /// The lines up to the loop's closing brace, unless copies of them would behave otherwise.
    fn body<'b, Place>(&self, lines: &'b [(String, Place)]) -> Option<&'b [(String, Place)]> {
        let mut depth = 1;
        for (count, (line, _)) in lines.iter().enumerate() {
            if depth == 1 && line.trim() == "}" {
                return Some(&lines[..count]);
            }
            if line.contains('#') || places(line, "break").next().is_some() || self.is_set_in(line)
            {
                return None;
            }
            for brace in line.matches(['{', '}']) {
                depth += if brace == "{" { 1 } else { -1 };
                if depth == 0 {
                    return None;
                }
            }
        }
        None
    }

    fn is_set_in(&self, line: &str) -> bool {
        places(line, self.counter).any(|at| {
            let (before, after) =
                (line[..at].trim_end(), line[at + self.counter.len()..].trim_start());
            let operator =
                &after[..after.find(|c| !"+-*/%&|^<>=!".contains(c)).unwrap_or(after.len())];
            let compares = ["==", "!=", "<=", ">="].iter().any(|sign| operator.starts_with(sign));
            let steps =
                ["++", "--"].iter().any(|sign| before.ends_with(sign) || after.starts_with(sign));
            steps || (operator.contains('=') && !compares)
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn unroll(text: &str) -> Vec<(String, usize)> {
        unrolled(&text.lines().map(String::from).zip(1..).collect::<Vec<_>>())
    }

    #[test]
    fn a_fixed_loop_is_written_out_and_its_lines_keep_their_places() {
        let lines = unroll("a;\nfor (int i = 1; i < (3); i++) {\nif (i <= b) { continue; }\n}\nc;");
        let (text, places): (Vec<String>, Vec<usize>) = lines.into_iter().unzip();
        let copy =
            |i| format!("do {{ int i = int({i}); if (i <= b) {{ continue; }} }} while (false);");
        assert_eq!(text.join(" "), format!("a; {{ {} {} }} c;", copy(1), copy(2)));
        assert_eq!(places, [1, 2, 2, 3, 2, 2, 3, 2, 2, 5]);
    }

    #[test]
    fn any_other_loop_is_left_alone() {
        let head = "for (uint i = 0u; i < (2u); i++) {";
        let bodies =
            ["break;", "i++;", "--i;", "i += 2u;", "i=-1;", "i <<= 1;", "#if A", "} {", "{"];
        let heads = [("(2u)", "2u"), ("2u", "9u"), ("2u", "0u"), ("i++", "j++"), ("uint", "float")];
        let odd_bodies = bodies.map(|body| format!("{head}\n{body}\n}}"));
        let odd_heads = heads.map(|(usual, odd)| format!("{}\nb;\n}}", head.replace(usual, odd)));
        for text in odd_bodies.into_iter().chain(odd_heads) {
            assert!(unroll(&text).iter().map(|(line, _)| line).eq(text.lines()), "{text}");
        }
    }
}
