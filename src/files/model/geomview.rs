//! Geomview's `.bez` and `.bbp`: a keyword, then patches until the file ends.

use glam::DVec4;

use super::numbers::{Commas, Numbers, ParseError, quoted};
use super::patch::{MAX_PATCHES, MAX_POINTS, Patch};
use crate::geometry::bezier::Net;

/// What `[C][ST]BBP` or `[C]BEZuvd[_ST]` says about each patch.
struct Keyword {
    degree: [usize; 2],
    dimension: usize,
    /// How many numbers follow the points: texture coordinates and colours, which we pass over.
    extras: usize,
}

/// `None` if the text from `start` on is not Geomview's.
pub fn read(text: &str, start: usize) -> Option<Result<Vec<Patch>, ParseError>> {
    // An object may stand in braces, after its appearance and an optional equals sign.
    let at = |rest: &str| text.len() - rest.len();
    let opening = text[start..].trim_start();
    let is_braced = opening.starts_with('{');
    let mut rest = opening[usize::from(is_braced)..].trim_start();
    let block = rest.strip_prefix("appearance").map(str::trim_start);
    if let Some(block) = block.filter(|block| block.starts_with('{')) {
        let Some(after) = after_block(block) else {
            return Some(Err(ParseError::new(at(rest), "the appearance block is never closed")));
        };
        rest = after;
    }
    rest = rest.trim_start_matches(|c: char| c.is_whitespace() || c == '=');
    let length = rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_').unwrap_or(rest.len());
    let word = &rest[..length];
    let error =
        |cause: &str| Some(Err(ParseError::new(at(rest), format!("{} {cause}", quoted(word)))));
    let Some(keyword) = keyword(word) else {
        let is_geomviews = is_braced || block.is_some_and(|block| block.starts_with('{'));
        return if is_geomviews { error("is not BBP or BEZ, Geomview's patches") } else { None };
    };
    if keyword.degree.contains(&0) || !(3..=4).contains(&keyword.dimension) {
        return error("must give two degrees from 1 up, and 3 or 4 numbers a point");
    }
    let body = match text.strip_suffix('}') {
        Some(body) if is_braced => body.trim_end(),
        _ if is_braced => {
            return error("is inside a brace that the end of the file does not close");
        }
        _ => text,
    };
    Some(Numbers::new(body, at(rest) + length).and_then(|numbers| patches(numbers, &keyword)))
}

/// What follows the brace that closes the one at the start.
fn after_block(block: &str) -> Option<&str> {
    let mut depth = 0;
    let end = block.find(|c| {
        depth += i32::from(c == '{') - i32::from(c == '}');
        depth == 0
    })?;
    Some(&block[end + 1..])
}

fn keyword(word: &str) -> Option<Keyword> {
    let word = word.to_ascii_uppercase();
    let (colours, word) = word.strip_prefix('C').map_or((0, &*word), |rest| (16, rest));
    let bare = word.strip_prefix("ST").or(word.strip_suffix("_ST"));
    let (texture, word) = bare.map_or((0, word), |rest| (8, rest));
    let digits = if word == "BBP" { "333" } else { word.strip_prefix("BEZ")? };
    let digit = |c: char| c.to_digit(10).map(|digit| digit as usize);
    let [u, v, dimension] = digits.chars().map(digit).collect::<Option<Vec<_>>>()?[..] else {
        return None;
    };
    // Geomview's u runs fastest, as our v does.
    Some(Keyword { degree: [v, u], dimension, extras: texture + colours })
}

fn patches(mut numbers: Numbers, keyword: &Keyword) -> Result<Vec<Patch>, ParseError> {
    if let Commas::Separate(at) = numbers.commas {
        // With no count to check against, decimal commas would pass for twice the patches.
        return Err(ParseError::new(at, "Geomview's numbers stand between spaces, not commas"));
    }
    let &Keyword { degree, dimension, extras } = keyword;
    let size = (degree[0] + 1) * (degree[1] + 1);
    let per_patch = size * dimension + extras;

    let (mut ahead, mut words) = (numbers, 0);
    while !ahead.is_at_end() {
        words += ahead.skip_line();
    }
    let count = words.div_ceil(per_patch);
    if count == 0 {
        return Err(numbers.error("no patches follow the keyword"));
    }
    if count > MAX_PATCHES || count * size > MAX_POINTS {
        return Err(numbers.error(format!(
            "{count} patches of {size} control points are beyond the limit of {MAX_PATCHES} \
             patches or {MAX_POINTS} control points"
        )));
    }

    let mut patch = || {
        let (at, mut points) = (numbers.at, vec![DVec4::W; size]);
        for point in &mut points {
            for axis in 0..dimension {
                point[axis] = numbers.number()?;
            }
        }
        for _ in 0..extras {
            numbers.number()?;
        }
        Ok(Patch { net: Net { degree, points }, dimension, at })
    };
    (0..count)
        .map(|k| patch().map_err(|error: ParseError| error.within("patch", k, count)))
        .collect()
}
