//! The numbers of a patch file, one at a time, and errors that know their place in it.

/// Products of a few numbers this large still fit an `f64`.
pub const LARGEST: f64 = 1e100;

pub struct ParseError {
    /// The place in the text, in bytes.
    pub at: usize,
    pub cause: String,
    /// Nothing was wrong until the text ran out.
    pub is_truncated: bool,
}

impl ParseError {
    pub fn new(at: usize, cause: impl Into<String>) -> Self {
        Self { at, cause: cause.into(), is_truncated: false }
    }

    /// Says which part of the model was being read, such as "patch 3 of 32".
    pub fn within(self, part: &str, index: usize, count: usize) -> Self {
        Self { cause: format!("{part} {} of {count}: {}", index + 1, self.cause), ..self }
    }
}

/// What the commas of a file are for.
#[derive(Clone, Copy, PartialEq)]
pub enum Commas {
    Absent,
    Decimal,
    /// They stand between numbers, the first of them here.
    Separate(usize),
}

/// A place in a text with no comments. A copy can read ahead, or try another format.
#[derive(Clone, Copy)]
pub struct Numbers<'a> {
    text: &'a str,
    /// The start of the next word, or the end of the text.
    pub at: usize,
    /// The next word is the first of its line.
    pub starts_line: bool,
    pub commas: Commas,
    /// The file is laid out in lines, so a line that breaks a point in two is an error.
    pub checks_lines: bool,
}

impl<'a> Numbers<'a> {
    pub fn new(text: &'a str, at: usize) -> Result<Self, ParseError> {
        let commas = commas(text, at)?;
        let mut numbers = Self { text, at, starts_line: true, commas, checks_lines: false };
        numbers.skip_gap();
        Ok(Self { starts_line: true, ..numbers })
    }

    pub fn is_at_end(&self) -> bool {
        self.at == self.text.len()
    }

    pub fn error(&self, cause: impl Into<String>) -> ParseError {
        ParseError::new(self.at, cause)
    }

    fn skip_gap(&mut self) {
        let rest = &self.text[self.at..];
        let length = rest.find(|c| !is_gap(c) && c != ',').unwrap_or(rest.len());
        self.starts_line = rest[..length].contains('\n');
        self.at += length;
    }

    /// The next word, which is empty at the end of the text.
    pub fn peek(&self) -> &'a str {
        let rest = &self.text[self.at..];
        let ends = |c| is_gap(c) || (c == ',' && self.commas != Commas::Decimal);
        rest[..rest.find(ends).unwrap_or(rest.len())].trim_end_matches(',')
    }

    fn word(&mut self) -> Result<&'a str, ParseError> {
        if self.is_at_end() {
            return Err(ParseError { is_truncated: true, ..self.error("the file ends too soon") });
        }
        let word = self.peek();
        self.at += word.len();
        self.skip_gap();
        Ok(word)
    }

    /// Moves to the next line, and counts the words that it passes.
    pub fn skip_line(&mut self) -> usize {
        let mut count = 0;
        while (count == 0 || !self.starts_line) && self.word().is_ok() {
            count += 1;
        }
        count
    }

    pub fn number(&mut self) -> Result<f64, ParseError> {
        let (at, word) = (self.at, self.word()?);
        // Word processors and web pages have a minus sign of their own.
        let respelled = |_| word.replace(',', ".").replace('−', "-").parse();
        let cause = match word.parse::<f64>().or_else(respelled) {
            Ok(value) if value.abs() <= LARGEST => return Ok(value),
            Ok(value) if value.is_finite() => format!("is beyond the limit of {LARGEST:e}"),
            Ok(_) => "is not a finite number".into(),
            Err(_) => "is not a number".into(),
        };
        Err(ParseError::new(at, format!("{} {cause}", quoted(word))))
    }

    /// A count, a degree or an index, which must lie from `low` to `high`.
    pub fn integer(&mut self, what: &str, [low, high]: [i64; 2]) -> Result<i64, ParseError> {
        let (at, word) = (self.at, self.peek());
        let value = self.number()?;
        // With no lines to go by, the spelling is what tells a degree from a coordinate.
        let is_whole = value.fract() == 0.0 && (self.checks_lines || !word.contains(['.', ',']));
        if is_whole && (low..=high).contains(&(value as i64)) {
            return Ok(value as i64);
        }
        let word = quoted(word);
        Err(ParseError::new(
            at,
            format!("{what} must be a whole number from {low} to {high}, not {word}"),
        ))
    }

    /// Reads `N` things that belong on one line, if the file is laid out in lines.
    pub fn on_one_line<T: Copy + Default, const N: usize>(
        &mut self,
        what: &str,
        mut read: impl FnMut(&mut Self) -> Result<T, ParseError>,
    ) -> Result<[T; N], ParseError> {
        let (at, mut values) = (self.at, [T::default(); N]);
        for (index, value) in values.iter_mut().enumerate() {
            if self.checks_lines && index > 0 && self.starts_line && !self.is_at_end() {
                let cause = format!("{what} has {N} numbers, but the line ends after {index}");
                return Err(ParseError::new(at, cause));
            }
            *value = read(self)?;
        }
        Ok(values)
    }

    /// How many words the line of the byte `at` holds.
    pub fn words_on_line_of(mut self, at: usize) -> usize {
        self.at = self.text[..at].rfind('\n').unwrap_or(0);
        self.skip_gap();
        self.skip_line()
    }
}

/// Spreadsheets add semicolons and quotes, and web pages spaces of no width.
fn is_gap(c: char) -> bool {
    c.is_whitespace() || matches!(c, ';' | '"' | '\u{200B}' | '\u{FEFF}')
}

/// Decides once for the whole file whether `1,5` is one number or two.
fn commas(text: &str, start: usize) -> Result<Commas, ParseError> {
    let body = &text[start..];
    if !body.contains([',', ';']) {
        return Ok(Commas::Absent);
    }
    // The first word with a comma inside, and the first that looks like a decimal fraction.
    let (mut first, mut fraction) = (None, None);
    let (mut can_be_decimal, mut can_be_thousands) = (!body.contains('.'), true);
    let mut at = start;
    for line in body.split_inclusive('\n') {
        let is_separator = |c| c == ',' || c == ';';
        // Empty cells at the end of a row are a spreadsheet's padding.
        let cells = line.trim_matches(|c| is_gap(c) || c == ',');
        if !cells.is_empty() && cells.split(is_separator).any(|cell| cell.trim().is_empty()) {
            return Err(ParseError::new(at, "a number is missing between two separators"));
        }
        for word in cells.split(is_gap).map(|word| word.trim_matches(',')) {
            let Some((before, after)) = word.split_once(',') else { continue };
            first.get_or_insert((at, word));
            if after.contains(',') || word.contains('.') {
                can_be_decimal = false;
            } else if word != cells {
                fraction.get_or_insert((at, word));
            }
            let digits = before.trim_start_matches('-');
            can_be_thousands &=
                after.len() == 3 && (1..=3).contains(&digits.len()) && !digits.starts_with('0');
        }
        at += line.len();
    }
    let refuse = |at, word, doubt| {
        Err(ParseError::new(
            at,
            format!("{} could be {doubt}; write decimal points only", quoted(word)),
        ))
    };
    match (first, fraction) {
        (None, _) => Ok(Commas::Absent),
        (Some((at, _)), None) => Ok(Commas::Separate(at)),
        (_, Some((at, word))) if !can_be_decimal => refuse(at, word, "one number or two"),
        (_, Some((at, word))) if can_be_thousands => refuse(at, word, "a fraction or thousands"),
        _ => Ok(Commas::Decimal),
    }
}

/// A piece of the file, made short and safe to print.
pub fn quoted(text: &str) -> String {
    match text.char_indices().nth(32) {
        Some((end, _)) => format!("{:?}…", &text[..end]),
        None => format!("{text:?}"),
    }
}
