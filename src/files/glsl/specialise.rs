//! Writes known values into a shader's text, and unrolls the loops that they bound.

use std::ops::Range;

use super::syntax::{directive, is_identifier_char};

/// A longer loop stays a loop.
const MAX_UNROLLED: u32 = 8;

/// So does one whose body has more lines.
const MAX_BODY_LINES: usize = 100;

/// Where `name` occurs as a whole identifier, and not within a longer one or after a dot.
fn occurrences(text: &str, name: &str) -> impl Iterator<Item = usize> {
    text.match_indices(name).map(|(at, _)| at).filter(|&at| {
        let (before, after) = (&text[..at], &text[at + name.len()..]);
        !before.ends_with(is_identifier_char)
            && !before.trim_end().ends_with('.')
            && !after.starts_with(is_identifier_char)
    })
}

/// Whether the name after this text is being declared, because it follows a type or `#define`.
fn follows_type(before: &str) -> bool {
    let before = before.trim_end_matches(' ');
    let word = &before[before.trim_end_matches(is_identifier_char).len()..];
    !["", "return", "else"].contains(&word)
}

/// Puts `value` wherever `name` is read. If the name is also given to something else, such as a
/// parameter or a macro, the text stays as it is and reads the uniform.
pub fn with_constant(text: &str, name: &str, value: &str) -> String {
    // A variable that is named as the block may be of a struct with a member of that name too.
    let member = name.split(['.', '[']).nth(1);
    let mut structs = occurrences(text, "struct").filter_map(|at| text[at..].split('}').next());
    if member.is_some_and(|member| structs.any(|body| occurrences(body, member).next().is_some())) {
        return text.to_owned();
    }
    let mut result = String::with_capacity(text.len());
    for statement in text.split_inclusive([';', '{', '}']) {
        let mut copied = 0;
        if occurrences(statement, "uniform").next().is_none() {
            for at in occurrences(statement, name) {
                if !name.contains('.') && follows_type(&statement[..at]) {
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
///
/// A loop inside one that is written out stays a loop, or the text would grow exponentially.
pub fn unrolled<Place: Copy>(lines: &[(String, Place)]) -> Vec<(String, Place)> {
    let text = joined(lines);
    if has_macro_with_side_effects(&text) || has_call_that_sets_an_integer(&text) {
        return lines.to_vec();
    }
    let (mut result, mut rest) = (Vec::new(), lines);
    while let Some(((line, place), after)) = rest.split_first() {
        let found = Loop::starting(line).and_then(|head| Some((head.body(after)?, head)));
        let Some((body, Loop { kind, counter, values })) = found else {
            result.push((line.clone(), *place));
            rest = after;
            continue;
        };
        result.push(("{".into(), *place));
        for value in values {
            // Inside `do … while (false)`, a `continue` still goes on to the next value.
            result.push((format!("do {{ {kind} {counter} = {kind}({value});"), *place));
            result.extend_from_slice(body);
            result.push(("} while (false);".into(), *place));
        }
        result.push(("}".into(), *place));
        rest = &after[body.len() + 1..];
    }
    result
}

fn joined<Place>(lines: &[(String, Place)]) -> String {
    lines.iter().flat_map(|(line, _)| [line, "\n"]).collect()
}

/// Whether a macro could leave a loop or set its counter, which the loop's text would not show.
fn has_macro_with_side_effects(text: &str) -> bool {
    let acts = |definition: &str| {
        ["break", "=", "++", "--", "{", "}", "\\"].iter().any(|sign| definition.contains(sign))
    };
    text.lines().filter_map(|line| directive(line, "define")).any(acts)
}

/// Whether a function, the shader's or one of GLSL's, could set a counter that is passed to it.
fn has_call_that_sets_an_integer(text: &str) -> bool {
    let built_in = ["frexp", "uaddCarry", "usubBorrow", "umulExtended", "imulExtended"];
    let is_integer_parameter = |at: usize| {
        // A parameter ends at a comma or a bracket, and a stage's output at a semicolon.
        let declaration = text[at..].split_inclusive([',', ')', ';', '{']).next().unwrap_or("");
        declaration.ends_with([',', ')'])
            && ["int", "uint"].iter().any(|kind| occurrences(declaration, kind).next().is_some())
    };
    built_in.iter().any(|name| occurrences(text, name).next().is_some())
        || occurrences(text, "out").chain(occurrences(text, "inout")).any(is_integer_parameter)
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
        // A leading zero makes a number octal.
        let number = |text: &str| {
            let digits = text.trim_end_matches('u');
            digits.parse().ok().filter(|number: &u32| number.to_string() == digits)
        };
        let values =
            number(start.strip_suffix(';')?)?..number(end.strip_prefix('(')?.strip_suffix(");")?)?;
        let counts = tested == counter && step.strip_suffix("++)") == Some(counter);
        let is_short = !values.is_empty() && values.end - values.start <= MAX_UNROLLED;
        (counts && is_short).then(|| Self { kind: &kind[1..], counter, values })
    }

    /// The lines up to the loop's closing brace, or `None` if unrolling could change their meaning.
    fn body<'b, Place>(&self, lines: &'b [(String, Place)]) -> Option<&'b [(String, Place)]> {
        let mut depth = 1;
        for (count, (line, _)) in lines.iter().enumerate().take(MAX_BODY_LINES + 1) {
            if depth == 1 && line.trim() == "}" {
                return Some(&lines[..count]).filter(|body| !self.is_set_in(&joined(body)));
            }
            if line.contains('#') || occurrences(line, "break").next().is_some() {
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

    fn is_set_in(&self, body: &str) -> bool {
        occurrences(body, self.counter).any(|at| {
            let before = body[..at].trim_end_matches([' ', '\n', '(']);
            let after = body[at + self.counter.len()..].trim_start_matches([' ', '\n', ')']);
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
    fn a_loop_that_is_steered_out_of_sight_is_left_alone() {
        let text = |before: &str, body: &str| {
            format!("{before}\nfor (int i = 0; i < (2); i++) {{\n{body}\n}}")
        };
        let is_left_alone = |text: &str| unroll(text).iter().map(|(line, _)| line).eq(text.lines());
        for (before, body) in [
            ("#define STOP break", "STOP;"),
            ("#define STOP \\\nbreak", "STOP;"),
            ("#define SKIP(k) k++", "SKIP(i);"),
            ("void skip(inout int k) { k++; }", "skip(i);"),
            ("void last(out highp\nint k, float x) { k = 9; }", "last(i, x);"),
            ("", "frexp(x, i);"),
            ("", "(i)++;"),
            ("", "i\n+= 1;"),
        ] {
            assert!(is_left_alone(&text(before, body)), "{before} {body}");
        }
        assert!(is_left_alone("for (int i = 010; i < (12); i++) {\nb;\n}"));
        let harmless = "#define A b\nout int Patch;\nvoid f(inout Horner h, int n);";
        assert!(!is_left_alone(&text(harmless, "f(h, i);")));
    }

    #[test]
    fn nested_loops_grow_only_by_the_count_of_one() {
        for depth in [12, 20_000] {
            let text = "for (int i = 0; i < (8); i++) {\n".repeat(depth) + &"}\n".repeat(depth);
            assert!(unroll(&text).len() < 2 * depth + 8 * (MAX_BODY_LINES + 3));
        }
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
