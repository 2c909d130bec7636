//! From a compiler's or a linker's log to the student's own line, and to what is really wrong.

use super::joined::{File, Joined};
use super::rewrite::RENAMED;
use super::syntax::directive;
use super::tokens::{is_among, tokens};

const VERSION: &str = "#version 450 core";

/// Names that older tutorials use and the core profile has lost, with what to write instead.
const REMOVED: [(&str, &str); 10] = [
    (
        "gl_FragColor gl_FragData",
        "write to an output of your own, declared as in `out vec4 out_Colour;`",
    ),
    ("texture1D texture2D texture3D textureCube shadow2D", "use `texture`"),
    ("texture2DLod textureCubeLod", "use `textureLod`"),
    ("texture2DProj shadow2DProj", "use `textureProj`"),
    ("varying", "use `out` in the stage that writes it, and `in` in the one that reads it"),
    ("attribute", "use `in`"),
    ("gl_Vertex gl_Normal gl_Color gl_MultiTexCoord0 gl_TexCoord", "declare an `in` variable"),
    ("gl_ModelViewProjectionMatrix ftransform", "use `trb.vpm * trb.mm`"),
    ("gl_ModelViewMatrix gl_ProjectionMatrix", "use `trb.vm * trb.mm` and `trb.pm`"),
    ("gl_NormalMatrix", "use `mat3(trb.mmti)`"),
];

impl Joined {
    /// All that we can say of a shader that did not compile. `compile` gives the log of another
    /// text, or none if that is sound.
    pub fn diagnose(&self, log: &str, compile: impl FnOnce(&str) -> Option<String>) -> String {
        // With a wrong version, the compiler trips over the first new feature, in any file.
        let errors = match self.version_fault(log) {
            None => vec![self.explain(log)],
            Some(fault) => {
                let mended = self.with_our_version();
                [fault]
                    .into_iter()
                    .chain(compile(&mended.text).map(|log| mended.explain(&log)))
                    .collect()
            }
        };
        let notes = self.advice(&errors.join("\n"));
        [errors, notes].concat().join("\n")
    }

    fn version_fault(&self, log: &str) -> Option<String> {
        let mut code =
            self.text.lines().zip(&self.lines).filter(|(line, _)| !line.trim().is_empty());
        let version =
            code.clone().find_map(|(line, &at)| Some((directive(line, "version")?.trim(), at)));
        // A later version is a fault only on a driver that lacks it.
        let is_sound = |words: &str| match words
            .split(' ')
            .next()
            .and_then(|number| number.parse::<u32>().ok())
        {
            Some(451..) => !log.contains("not supported"),
            number => number == Some(450),
        };
        let (what, (file, line)) = match version {
            None => ("the shader has no #version line".to_owned(), (0, 1)),
            Some((_, at)) if code.next().is_some_and(|(_, &first)| first != at) => {
                ("only comments may come before #version".to_owned(), at)
            }
            Some((words, _)) if is_sound(words) => return None,
            Some((words, at)) => {
                (format!("#version {words} is not the GLSL that this course uses"), at)
            }
        };
        Some(format!(
            "{}:{line}: error: {what}; begin the file with {VERSION}",
            self.files[file].origin
        ))
    }

    fn with_our_version(&self) -> Self {
        let others = self.text.lines().map(|line| directive(line, "version").map_or(line, |_| ""));
        let text = [VERSION].into_iter().chain(others).flat_map(|line| [line, "\n"]).collect();
        Self { text, lines: [&[(0, 1)], &self.lines[..]].concat(), ..self.clone() }
    }

    fn advice(&self, errors: &str) -> Vec<String> {
        let (mut notes, mut told) = (Vec::new(), Vec::new());
        if self.is_adapted && errors.contains("iChannel") {
            notes.push(
                "note: iChannel0 to 3 are 2D pictures; cube maps and volumes are not supported"
                    .into(),
            );
        }
        for token in tokens(&self.text) {
            let removed = REMOVED.iter().find(|(names, _)| is_among(token.text, names));
            if let Some((_, cure)) = removed.filter(|_| !told.contains(&token.text)) {
                told.push(token.text);
                let place = self.place_of(token.line);
                notes.push(format!("{place}: note: GLSL 4.50 has no {}; {cure}", token.text));
            }
        }
        notes
    }

    /// Rewrites a compiler's log to name the original files and lines, and quotes each line.
    pub fn explain(&self, log: &str) -> String {
        let mut report = String::new();
        for entry in log.lines().map(str::trim).filter(|entry| !entry.is_empty()) {
            // An error at the end of the text may be placed one line past it.
            let place = |line: usize| self.lines.get(line.checked_sub(1)?).or(self.lines.last());
            let fault =
                match split_log_entry(entry).and_then(|(line, what)| Some((place(line)?, what))) {
                    Some((&(file, line), what)) => {
                        let File { origin, text, .. } = &self.files[file];
                        let quoted = text.lines().nth(line - 1).unwrap_or_default();
                        let what = what.replace(RENAMED, "");
                        format!("{origin}:{line}: {what}\n{line:>5} | {quoted}\n")
                    }
                    None => format!("{}: {entry}\n", self.files[0].origin),
                };
            // A fault in an unrolled loop is found once in each copy.
            if !report.contains(&fault) {
                report.push_str(&fault);
            }
        }
        report.trim_end().to_owned()
    }
}

/// A linker's log has no line numbers, so a name that it quotes is looked up in the edited files.
pub fn explain_link(log: &str, stages: &[Joined]) -> String {
    let entry = |entry: &str| {
        let what =
            ["error:", "ERROR:"].iter().fold(entry, |it, word| it.trim_start_matches(word)).trim();
        let quoted = what.split(['`', '\'', '"']).nth(1).unwrap_or_default();
        match Joined::declaration_in(stages, quoted).filter(|it| it.is_edited) {
            Some(declaration) => format!("{}: {what}", declaration.place),
            None => what.to_owned(),
        }
    };
    let mut lines: Vec<String> =
        log.lines().map(str::trim).filter(|it| !it.is_empty()).map(entry).collect();
    lines.dedup();
    lines.push("while linking".into());
    lines.extend(stages.iter().map(|stage| format!("  {}", stage.files[0].origin)));
    lines.join("\n")
}

/// The line number and the message, from Mesa's `0:12(5): error: …`, NVIDIA's `0(12) : error …`,
/// or the `ERROR: 0:12: …` of AMD, Intel and the reference compiler.
fn split_log_entry(entry: &str) -> Option<(usize, String)> {
    let (severity, rest) = [("ERROR: ", "error: "), ("WARNING: ", "warning: ")]
        .iter()
        .find_map(|(theirs, ours)| Some((*ours, entry.strip_prefix(theirs)?)))
        .unwrap_or(("", entry));
    let rest = rest.strip_prefix("0:").or_else(|| rest.strip_prefix("0("))?;
    let (digits, rest) = rest.split_at(rest.find(|c: char| !c.is_ascii_digit())?);
    let (_, message) = rest.split_once(':')?;
    Some((digits.parse().ok()?, format!("{severity}{}", message.trim())))
}
