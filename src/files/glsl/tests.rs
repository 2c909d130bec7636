//! Shaders made of files in memory: the text that the compiler gets, and where errors point.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::joined::*;
use super::*;
use crate::files::sources::Source;
use crate::files::text::tests::as_editors_save;

/// Joins the first of the files.
fn join(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> Result<Joined> {
    Joined::load(files[0].0.as_ref(), &mut |wanted| {
        let file = files.iter().find(|(name, _)| name.as_ref() == wanted);
        Ok(file.map(|(_, bytes)| Source {
            origin: wanted.into(),
            bytes: bytes.as_ref().into(),
            is_edited: false,
        }))
    })
}

fn error(files: &[(impl AsRef<str>, impl AsRef<[u8]>)]) -> String {
    format!("{:#}", join(files).err().expect("the shader is refused"))
}

fn variant() -> Variant {
    Variant {
        defines: [("FAST", "true".into())].into(),
        constants: [("Mode", "2".into()), ("bezp.udeg", "3".into())].into(),
        ..Variant::default()
    }
}

fn specialised(text: &str) -> String {
    join(&[("a", text)]).unwrap().specialised(&variant()).text
}

const MAIN: &str = "#version 450\n/* Bézier\n */\n#include \"b\" // é\nvoid main() {}\n";
const INCLUDED: &str = "// é\n\nint x = y;\n";

#[test]
fn the_text_and_its_line_numbers_are_the_same_however_the_files_are_saved() {
    let saved = |text: &str| {
        let latin_1 = text.chars().map(|c| c as u8).collect();
        [as_editors_save(text), as_editors_save(text.trim_end()), vec![latin_1]].concat()
    };
    for (main, included) in saved(MAIN).into_iter().zip(saved(INCLUDED)) {
        let joined = join(&[("a", main), ("b", included)]).unwrap();
        assert_eq!(joined.text, "#version 450\n \n\n\n\nint x = y;\nvoid main() {}\n");
        assert_eq!(
            joined.explain("0:6(9): error: y\n0:7(1): error: z"),
            "b:3: error: y\n    3 | int x = y;\na:5: error: z\n    5 | void main() {}"
        );
    }
}

#[test]
fn each_vendors_log_leads_to_the_file_and_line() {
    let joined = join(&[("a", MAIN), ("b", INCLUDED)]).unwrap().specialised(&variant());
    for (log, expected) in [
        ("0:7(9): error: `y' undeclared\n", "b:3: error: `y' undeclared"),
        ("0(7) : error C1503: undefined \"y\"\r\n", "b:3: error C1503: undefined \"y\""),
        ("ERROR: 0:7: 'y' : undeclared", "b:3: error: 'y' : undeclared"),
        ("WARNING: 0:1: old", "a:1: warning: old"),
        ("0:9(1): error: unexpected end", "a:5: error: unexpected end"),
        ("ERROR: 1 compilation errors.", "a: ERROR: 1 compilation errors."),
        ("0:0(0): error: no main", "a: 0:0(0): error: no main"),
    ] {
        assert_eq!(joined.explain(log).lines().next(), Some(expected));
    }
}

#[test]
fn an_include_is_found_beside_its_file_then_from_the_top_and_joins_once() {
    let main = "#include \"b\"\n# include <c>\n#include \"..\\one\\b\"\n#include \"światło\"";
    let files = [("one/a", main), ("one/b", "1"), ("b", "2"), ("c", "3"), ("światło", "4")];
    assert_eq!(join(&files).unwrap().text, "1\n3\n4\n");
}

#[test]
fn a_cycle_or_a_missing_include_names_the_chain() {
    let chain = |last| error(&[("a", "\n#include \"b\""), ("b", "#include \"c\""), ("c", last)]);
    assert_eq!(chain("\n\n#include \"b\""), "a:2 -> b:1 -> c:3 -> b: the includes form a cycle");
    for (last, cause) in [
        ("#include \"d\"", "cannot find the include \"d\""),
        ("#include \"../a\"", "cannot find the include"),
        ("#include d", "write the include as"),
        ("int é;", "GLSL allows the character 'é' only in comments"),
    ] {
        assert!(chain(last).starts_with(&format!("a:2 -> b:1 -> c:1: {cause}")), "{}", chain(last));
    }
    assert_eq!(chain("// nothing"), "a: the shader is empty");
    assert_eq!(chain("\n/* open"), "c:2: this comment is never closed");
    assert_eq!(error(&[("a", b"int \xE9;")]), "a:1: GLSL allows only ASCII outside comments");
}

#[test]
fn includes_and_lines_are_allowed_up_to_their_limits() {
    let nested = |depth: usize| -> Vec<_> {
        let text = |k| if k < depth { format!("#include \"{}\"", k + 1) } else { "end".into() };
        (0..=depth).map(|k| (k.to_string(), text(k))).collect()
    };
    assert_eq!(join(&nested(32)).unwrap().text, "end\n");
    assert!(error(&nested(33)).ends_with("31:1 -> 32:1: includes nest deeper than 32"));
    assert!(join(&[("a", ";\n".repeat(MAX_LINES))]).is_ok());
    assert!(error(&[("a", ";\n".repeat(MAX_LINES + 1))]).contains("at most 200000 lines"));
}

#[test]
fn comments_end_where_glsl_ends_them() {
    for (text, expected) in [
        (&b"/*\n#include \"x\"\n*/a / b"[..], " \n\na / b\n"),
        (b"a // one \\\n two\nb", "a \n\nb\n"),
        // In Shift JIS, 95 5C is one character.
        (b"a // \x95\\\nb", "a \nb\n"),
        (b"#define A 1 /*\n*/ + /*\n*/ 2\nb /*\n*/", "#define A 1  \\\n +  \\\n 2\nb  \n"),
        (b"#line 100\na", "\na\n"),
    ] {
        assert_eq!(join(&[("a", text)]).unwrap().text, expected);
    }
}

#[test]
fn constants_replace_only_what_is_read() {
    assert_eq!(
        specialised("# version 450\nversion = Mode+Mode2 + s.Mode + bezp.udeg; return Mode;"),
        "# version 450\n#define FAST true\nversion = (2)+Mode2 + s.Mode + (3); return (2);\n"
    );
    for declaration in
        ["uniform int Mode;", "layout(location=0)uniform\tint Mode;", "uniform int a,\n Mode;"]
    {
        let expected = format!(
            "#version 450\n#define FAST true\n{} x = (2);\n",
            declaration.replace('\t', " ")
        );
        assert_eq!(specialised(&format!("#version 450\n{declaration} x = Mode;")), expected);
    }
    for text in ["int f(int Mode) { return Mode; }\n", "#define Mode 1\nx = Mode;\n"] {
        assert_eq!(specialised(text), format!("#define FAST true\n{text}"));
    }
    let local = "struct P { int udeg; }; P bezp = P(1); x = bezp.udeg;\n";
    assert!(specialised(local).ends_with(local));
}

fn shader_like() -> impl Strategy<Value = Vec<u8>> {
    let pieces = "#include \"b\"\n|#include <a>\n|#include |#version |#define |#line |\"|..|/|*|/*|*/|\
                  //|\\|\n|\r| |;|.|é|uniform|Mode|bezp.udeg|0:|0(|1|99999999999999999999|ERROR: |:";
    let piece = prop_oneof![
        20 => prop::sample::select(pieces.split('|').map(Vec::from).collect::<Vec<_>>()),
        1 => prop::collection::vec(any::<u8>(), 1..4),
    ];
    prop::collection::vec(piece, 0..16).prop_map(|pieces| pieces.concat())
}

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(450),
        failure_persistence: None,
        ..Config::with_cases(2000)
    })]

    #[test]
    fn any_text_is_refused_or_keeps_a_place_for_each_line(
        a in shader_like(), b in shader_like(), log in shader_like(),
    ) {
        if let Ok(joined) = join(&[("a", a), ("b", b)]) {
            let joined = joined.specialised(&variant());
            prop_assert!(joined.text.is_ascii());
            prop_assert_eq!(joined.text.lines().count(), joined.lines.len());
            joined.explain(&String::from_utf8_lossy(&log));
        }
    }
}

#[test]
fn substitutes_take_a_files_place_and_may_wrap_it_in_turn() -> Result<()> {
    let files = [
        ("main.frag", "#include \"a.glsl\"\n#include \"a.glsl\"\nmain"),
        ("a.glsl", "a"),
        ("wraps.glsl", "#include \"a.glsl\"\nwraps"),
        ("wraps again.glsl", "#include \"a.glsl\"\nagain"),
        ("other.glsl", "other"),
    ];
    let text = |substitutes: &[(&'static str, &'static str)]| -> Result<String> {
        let variant = Variant { substitutes: substitutes.to_vec(), ..Variant::default() };
        let joined = Joined::build("main.frag", &variant, &mut |wanted| {
            let file = files.iter().find(|(name, _)| *name == wanted);
            Ok(file.map(|&(_, text)| Source {
                origin: wanted.into(),
                bytes: text.into(),
                is_edited: false,
            }))
        });
        Ok(joined?.text.replace('\n', " "))
    };
    assert_eq!(text(&[("a.glsl", "other.glsl")])?, "other main ");
    assert_eq!(text(&[("main.frag", "other.glsl")])?, "other ");
    assert_eq!(
        text(&[("a.glsl", "wraps.glsl"), ("a.glsl", "wraps again.glsl")])?,
        "a wraps again main "
    );
    Ok(())
}
