//! Writing a command so that a shell hands each argument over as it is, and reading it back.

mod read;

use std::ffi::{OsStr, OsString};

pub use read::words;

#[derive(Clone, Copy, Debug, PartialEq)]
#[expect(clippy::enum_variant_names, reason = "PowerShell is its name")]
#[cfg_attr(
    not(any(test, windows)),
    expect(dead_code, reason = "each system offers only its own shells")
)]
pub enum Shell {
    /// bash, zsh and the like.
    Posix,
    Cmd,
    PowerShell,
}

impl Shell {
    /// This system's shells, each with the label of its button. No quoting suits both of Windows'.
    #[cfg(windows)]
    pub const OFFERED: &[(Self, &str)] =
        &[(Self::PowerShell, "Copy for PowerShell"), (Self::Cmd, "Copy for cmd")];
    #[cfg(not(windows))]
    pub const OFFERED: &[(Self, &str)] = &[(Self::Posix, "Copy command")];

    pub fn line(self, arguments: &[OsString]) -> String {
        arguments
            .iter()
            .fold("teaset".to_owned(), |line, argument| line + " " + &self.quote(argument))
    }

    fn quote(self, argument: &OsStr) -> String {
        // PowerShell would read a bare list of numbers with commas as an array.
        let harmless = match self {
            Self::Posix => "-_=./+:,",
            Self::Cmd => r"-_=./+:,\",
            Self::PowerShell => r"-_=./+:\",
        };
        let text = argument.to_string_lossy();
        if !text.is_empty()
            && text.chars().all(|c| c.is_ascii_alphanumeric() || harmless.contains(c))
        {
            return text.into_owned();
        }
        match (self, argument.to_str()) {
            (Self::Posix, Some(text)) => format!("'{}'", text.replace('\'', r"'\''")),
            (Self::Posix, None) => format!("$'{}'", argument.as_encoded_bytes().escape_ascii()),
            // cmd expands %NAME% even between quotes. With each % outside them it looks for a
            // variable with quotes in its name, finds none, and leaves the text alone.
            (Self::Cmd, _) => text.split('%').map(in_double_quotes).collect::<Vec<_>>().join("%"),
            // PowerShell takes the curly single quotes for quotes too.
            (Self::PowerShell, _) => {
                let doubled =
                    |c: char| std::iter::repeat_n(c, if "'‘’‚‛".contains(c) { 2 } else { 1 });
                format!("'{}'", text.chars().flat_map(doubled).collect::<String>())
            }
        }
    }
}

/// A Windows program reads backslashes before a quote as escapes, so those are doubled. The text
/// has no quote of its own, since no Windows path can.
fn in_double_quotes(text: &str) -> String {
    let backslashes = &text[text.trim_end_matches('\\').len()..];
    format!("\"{text}{backslashes}\"")
}

#[cfg(test)]
mod tests {
    use std::process::Command;

    use super::*;

    #[test]
    fn each_shell_gets_its_own_quoting() {
        for (shell, argument, quoted) in [
            (Shell::Posix, "it's $5", r"'it'\''s $5'"),
            (Shell::Cmd, r"C:\shaders\a.glsl", r"C:\shaders\a.glsl"),
            (Shell::Cmd, r"C:\my shaders\", r#""C:\my shaders\\""#),
            (Shell::Cmd, r"C:\a&b\%PATH%$x", r#""C:\a&b\\"%"PATH"%"$x""#),
            (Shell::PowerShell, r"C:\$HOME `n\é", r"'C:\$HOME `n\é'"),
            (Shell::PowerShell, "Jan's or Eva’s", "'Jan''s or Eva’’s'"),
            (Shell::PowerShell, "--eye=1,-2,3", "'--eye=1,-2,3'"),
        ] {
            assert_eq!(shell.quote(argument.as_ref()), quoted, "{shell:?}");
        }
    }

    /// The test program stands in for teaset. It names an option that it does not know in its error.
    #[test]
    fn this_systems_shell_hands_each_argument_over_as_it_was() {
        let program = std::env::current_exe().unwrap();
        for text in
            [r"C:\my shaders\", "a$b`c;d", "R&D (1)^!", "it's 100%", r"x\%PATH%\y", "żółć é"]
        {
            let shell = if cfg!(windows) { Shell::Cmd } else { Shell::Posix };
            let option = format!("--{text}");
            let line = [program.as_os_str(), option.as_ref()].map(|it| shell.quote(it)).join(" ");
            let mut command = Command::new(if cfg!(windows) { "cmd" } else { "sh" });
            #[cfg(windows)]
            std::os::windows::process::CommandExt::raw_arg(&mut command, format!("/c \"{line}\""));
            #[cfg(not(windows))]
            command.args(["-c", &line]);
            let error = String::from_utf8(command.output().unwrap().stderr).unwrap();
            assert!(error.contains(&format!("'{text}'")), "{line}: {error}");
        }
    }
}
