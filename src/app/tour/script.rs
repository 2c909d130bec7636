//! A tour's Markdown: its sections, each with a command line and the words that go with it.

use anyhow::{Result, bail};

use crate::files::markdown::{self, Block, Kind};

/// The first line of a file that we begin. A file without it has version 1.
pub const MARK: &str = "<!-- teaset tour, format 1 -->";

const BEFORE_VERSION: &str = "<!-- teaset tour, format ";

/// Something wrong, and the line of the file where it is.
pub type Fault = (usize, String);

#[derive(Default)]
pub struct Section {
    /// The heading's level, or 0 for what stands before the first heading.
    pub level: usize,
    pub title: String,
    pub words: Vec<Block>,
    /// With the line on which it starts. A title over other sections has none.
    pub command: Option<(usize, String)>,
    line: usize,
}

pub fn check_version(text: &str) -> Result<()> {
    let version = text.lines().find_map(|line| line.trim().strip_prefix(BEFORE_VERSION));
    match version.map(|rest| rest.trim_end_matches("-->").trim()) {
        None | Some("1") => Ok(()),
        Some(other) => {
            bail!("it has format {other}, and this teaset reads format 1; get a newer one")
        }
    }
}

pub fn sections(text: &str) -> (Vec<Section>, Vec<Fault>) {
    let line_of = |block: &Block| 1 + text[..block.source.start].matches('\n').count();
    let (mut sections, mut section, mut faults) = (Vec::new(), Section::default(), Vec::new());
    for block in markdown::parse(text) {
        let line = line_of(&block);
        if let Kind::Heading(level) = block.kind {
            let next = Section { level, title: block.text(), line, ..Section::default() };
            sections.push(std::mem::replace(&mut section, next));
            continue;
        }
        let (commands, words) = split(block, text);
        section.words.extend(words);
        for (offset, command) in commands {
            match section.command {
                None => section.command = Some((line + offset, command)),
                Some(_) => faults.push((
                    line + offset,
                    "a step has one command; give this one a heading of its own".into(),
                )),
            }
        }
    }
    sections.push(section);

    for (index, section) in sections.iter().enumerate().filter(|(_, it)| it.command.is_none()) {
        let code = section.words.iter().find(|block| block.kind == Kind::Code);
        let is_over_others = sections.get(index + 1).is_some_and(|next| next.level > section.level);
        let is_title = index == 1 && section.level == 1 && code.is_none();
        if section.level > 0 && !is_over_others && !is_title {
            let cause =
                format!("the step “{}” has no command that begins with teaset", section.title);
            faults.push((code.map_or(section.line, line_of), cause));
        }
    }
    sections.retain(|it| it.level > 0 || it.command.is_some() || !it.words.is_empty());
    (sections, faults)
}

/// Takes a block apart into its commands, each with the number of lines before it, and the rest.
fn split(block: Block, text: &str) -> (Vec<(usize, String)>, Vec<Block>) {
    let is_code = block.kind == Kind::Code;
    // Outside a code block Markdown would eat backslashes and stars, so read the file itself.
    let raw = if is_code { block.text() } else { text[block.source.clone()].to_owned() };
    let (mut commands, mut rest): (Vec<(usize, String)>, String) = Default::default();
    let mut goes_on = false;
    for (offset, line) in raw.lines().enumerate() {
        let bare = line.trim().trim_start_matches("$ ");
        let bare = bare.strip_prefix('`').and_then(|it| it.strip_suffix('`')).unwrap_or(bare);
        match commands.last_mut() {
            Some((_, command)) if goes_on || is_code && !is_command(bare, true) => {
                *command += &format!("\n{bare}")
            }
            _ if is_command(bare, is_code) => commands.push((offset, bare.to_owned())),
            _ => {
                rest += &format!("{line}\n");
                continue;
            }
        }
        goes_on = bare.ends_with('\\');
    }
    match (commands.is_empty(), is_code) {
        (true, _) => (commands, vec![block]),
        // Above the command, a code block may have a shell's comments. Anything else is shown.
        (false, true) if rest.lines().all(|line| line.is_empty() || line.starts_with('#')) => {
            (commands, Vec::new())
        }
        (false, true) => (commands, markdown::parse(&format!("~~~\n{rest}~~~"))),
        (false, false) => (commands, markdown::parse(&rest)),
    }
}

/// A sentence may begin with our name too, so outside a code block a flag must follow it.
fn is_command(line: &str, is_code: bool) -> bool {
    let (program, flags) = line.split_once(' ').unwrap_or((line, ""));
    let name = program.rsplit(['/', '\\']).next().unwrap_or(program);
    let flag = flags.trim_start().strip_prefix('-').map(|it| it.trim_start_matches('-'));
    let has_flag = flag.is_some_and(|flag| flag.starts_with(char::is_alphabetic));
    ["teaset", "teaset.exe"].contains(&name) && (is_code || has_flag || flags.is_empty())
}
