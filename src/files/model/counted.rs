//! The formats that open with a count, and have no keyword to tell them apart.
//!
//! The first two lines narrow the formats down, and the file is parsed as each of those. A parse
//! must use every number, and the file is accepted only if exactly one parse does.

use glam::{DVec3, DVec4};

use super::numbers::{Commas, Numbers, ParseError, quoted};
use super::patch::{MAX_PATCHES, MAX_POINTS, Patch};
use crate::geometry::bezier::Net;
use crate::geometry::patches::MAX_DEGREE;

#[derive(Clone, Copy, PartialEq)]
enum Format {
    Degrees,
    Orders,
    Newell,
    Numbered,
    Rows,
}

use Format::*;

impl Format {
    fn name(self) -> &'static str {
        match self {
            Degrees => ".bpt",
            Orders => ".bpt with points per side in its headers",
            Newell => "Newell's format",
            Numbered => "the 1990 form of Newell's format",
            Rows => ".bez with a count",
        }
    }

    fn read(self, numbers: &mut Numbers) -> Result<Vec<Patch>, ParseError> {
        let patches = match self {
            Degrees => patch_list(numbers, |numbers| header(numbers, "a degree", 0)),
            Orders => patch_list(numbers, |numbers| header(numbers, "the points of a side", 1)),
            Rows => patch_list(numbers, |_| Ok([3, 3])),
            Newell => newell(numbers),
            Numbered => numbered(numbers),
        }?;
        if numbers.is_at_end() {
            return Ok(patches);
        }
        let hint = match numbers.commas {
            Commas::Separate(_) => "; if some commas are decimal, write points for them",
            _ => "",
        };
        let extra = quoted(numbers.peek());
        Err(numbers.error(format!("{extra} follows all that the counts promise{hint}")))
    }
}

pub fn read(name: &str, mut numbers: Numbers) -> Result<Vec<Patch>, ParseError> {
    let mut ahead = numbers;
    if !numbers.peek().starts_with(|c: char| c.is_ascii_digit() || c == '-' || c == '+') {
        return Err(numbers.error(format!(
            "a file of Bézier patches starts with a count, BBP or BEZ, not {}",
            quoted(numbers.peek())
        )));
    }
    // How many numbers the first two lines hold.
    let opening = [ahead.skip_line(), ahead.skip_line()];
    numbers.checks_lines = matches!(opening, [1, 2..=17]);
    let formats: &[Format] = match opening {
        [1, 2] => &[Degrees, Orders],
        [1, 3 | 6 | 12] => &[Rows],
        [1, 15..=17] => &[Newell],
        [4, 4] => &[Numbered],
        _ => &[Degrees, Orders, Newell, Rows],
    };
    let (mut readings, mut errors) = (Vec::new(), Vec::new());
    for &format in formats {
        let mut reader = numbers;
        match format.read(&mut reader) {
            Ok(patches) => readings.push((format, patches)),
            Err(error) => errors.push((format, error, reader.at)),
        }
    }
    if let [(one, _), (other, _), ..] = &readings[..] {
        return Err(numbers.error(format!(
            "the numbers fit both {} and {}; give each count, header and point a line of its own",
            one.name(),
            other.name()
        )));
    }
    // A truncated file may pass for a whole one in a format with few checks. So if any parse ran
    // out of numbers, `Rows` is ruled out, and `Orders` is allowed only for bicubic patches.
    if errors.iter().any(|(_, error, _)| error.is_truncated) {
        readings.retain(|(format, patches)| match format {
            Rows => false,
            Orders => patches.iter().all(|patch| patch.net.degree == [3, 3]),
            _ => true,
        });
    }
    if let Some((_, mut patches)) = readings.pop() {
        choose_row_degree(name, &mut patches);
        return Ok(patches);
    }
    // The reading that got furthest is most likely the one that was meant.
    let furthest =
        errors.into_iter().rev().max_by_key(|(_, error, reached)| error.at.max(*reached));
    let (format, error, _) = furthest.expect("a reading was tried, and none is left");
    Err(ParseError { cause: format!("read as {}: {}", format.name(), error.cause), ..error })
}

fn count(numbers: &mut Numbers, what: &str, limit: usize) -> Result<usize, ParseError> {
    Ok(numbers.integer(what, [1, limit as i64])? as usize)
}

fn point(numbers: &mut Numbers) -> Result<DVec4, ParseError> {
    let mut coordinates = numbers.on_one_line("a point", Numbers::number);
    if let Err(error) = &mut coordinates
        && numbers.words_on_line_of(error.at) == 4
        && numbers.checks_lines
    {
        // Nothing says whether x, y and z have been multiplied by such a weight.
        error.cause += "; for points with weights, use Geomview's BEZ format";
    }
    Ok(DVec3::from_array(coordinates?).extend(1.0))
}

/// The degrees of a patch, from a header whose numbers are larger by `excess`.
fn header(numbers: &mut Numbers, what: &str, excess: i64) -> Result<[usize; 2], ParseError> {
    if numbers.checks_lines && !numbers.starts_line && !numbers.is_at_end() {
        return Err(numbers.error("a header is due, but the line before it goes on"));
    }
    let range = [1 + excess, MAX_DEGREE as i64 + excess];
    let header = numbers.on_one_line("a header", |numbers| numbers.integer(what, range))?;
    Ok(header.map(|number| (number - excess) as usize))
}

/// The patch count, then each patch with its own points.
fn patch_list(
    numbers: &mut Numbers,
    degree: impl Fn(&mut Numbers) -> Result<[usize; 2], ParseError>,
) -> Result<Vec<Patch>, ParseError> {
    let count = count(numbers, "the patch count", MAX_PATCHES)?;
    let mut total = 0;
    let mut patch = || {
        let (at, degree) = (numbers.at, degree(numbers)?);
        let size = (degree[0] + 1) * (degree[1] + 1);
        total += size;
        if total > MAX_POINTS {
            return Err(ParseError::new(
                at,
                format!("a model has at most {MAX_POINTS} control points"),
            ));
        }
        let points = (0..size).map(|_| point(numbers)).collect::<Result<_, _>>()?;
        Ok(Patch { net: Net { degree, points }, dimension: 3, at })
    };
    (0..count).map(|k| patch().map_err(|error| error.within("patch", k, count))).collect()
}

/// The patch count, sixteen indices for each patch, the vertex count and the vertices.
fn newell(numbers: &mut Numbers) -> Result<Vec<Patch>, ParseError> {
    let patch_count = count(numbers, "the patch count", MAX_PATCHES)?;
    // The indices are read twice: to find the vertices, and then to look them up.
    let mut indices = *numbers;
    // Some files give each row of a patch a line.
    indices.checks_lines &= numbers.words_on_line_of(numbers.at) > 8;
    let mut ahead = indices;
    for k in 0..patch_count {
        patch_indices(&mut ahead, MAX_POINTS, false)
            .map_err(|f| f.within("patch", k, patch_count))?;
    }
    (numbers.at, numbers.starts_line) = (ahead.at, ahead.starts_line);
    if numbers.checks_lines && !numbers.is_at_end() && numbers.words_on_line_of(numbers.at) != 1 {
        return Err(numbers.error("the vertex count is due, on a line of its own"));
    }
    let count = count(numbers, "the vertex count", MAX_POINTS)?;
    let vertex = |k| point(numbers).map_err(|error| error.within("vertex", k, count));
    let vertices: Vec<_> = (0..count).map(vertex).collect::<Result<_, _>>()?;
    indexed(&mut indices, patch_count, &vertices, false)
}

/// Four counts, vertices with their numbers, and sixteen indices for each patch.
fn numbered(numbers: &mut Numbers) -> Result<Vec<Patch>, ParseError> {
    let vertex_count = count(numbers, "the vertex count", MAX_POINTS)?;
    count(numbers, "the object count", MAX_PATCHES)?;
    let patch_count = count(numbers, "the patch count", MAX_PATCHES)?;
    numbers.integer("the second patch count", [patch_count as i64; 2])?;
    let mut vertex = |k: usize| {
        numbers.integer("its number", [k as i64 + 1; 2])?;
        point(numbers)
    };
    let vertex = |k| vertex(k).map_err(|error| error.within("vertex", k, vertex_count));
    let vertices: Vec<_> = (0..vertex_count).map(vertex).collect::<Result<_, _>>()?;
    indexed(numbers, patch_count, &vertices, true)
}

/// The indices of a patch. In a `marked` one, the first has a minus sign.
fn patch_indices(
    numbers: &mut Numbers,
    vertices: usize,
    mut marked: bool,
) -> Result<[i64; 16], ParseError> {
    numbers.on_one_line("a patch", |numbers| match std::mem::take(&mut marked) {
        true => numbers.integer("the first index", [-(vertices as i64), -1]).map(i64::abs),
        false => numbers.integer("an index", [1, vertices as i64]),
    })
}

fn indexed(
    numbers: &mut Numbers,
    count: usize,
    vertices: &[DVec4],
    marked: bool,
) -> Result<Vec<Patch>, ParseError> {
    let patch = |k| {
        let at = numbers.at;
        let indices = patch_indices(numbers, vertices.len(), marked)
            .map_err(|f| f.within("patch", k, count))?;
        let points = indices.map(|index| vertices[index as usize - 1]).to_vec();
        Ok(Patch { net: Net { degree: [3, 3], points }, dimension: 3, at })
    };
    (0..count).map(patch).collect()
}

/// `.bpt` does not say which of two unequal degrees counts along a row. We take the second, unless
/// the nets show otherwise: cut into rows of the wrong length, a net zigzags.
fn choose_row_degree(name: &str, patches: &mut [Patch]) {
    let swapped = |net: &Net| Net { degree: [net.degree[1], net.degree[0]], ..net.clone() };
    let oblong = || patches.iter().map(|patch| &patch.net).filter(|n| n.degree[0] != n.degree[1]);
    let second: f64 = oblong().map(roughness).sum();
    let first: f64 = oblong().map(|net| roughness(&swapped(net))).sum();
    if first < second / 2.0 {
        patches.iter_mut().for_each(|patch| patch.net.degree.reverse());
    } else if second > first / 2.0 {
        log::warn!("{name}: either degree could count along a row; taking the second");
    }
}

/// The energy that it takes to bend a thin plate into the net.
fn roughness(net: &Net) -> f64 {
    let bends = |(direction, axis)| net.bends(direction, move |point: DVec4| point[axis]);
    let bending: f64 = (0..6).map(|k| (k / 3, k % 3)).flat_map(bends).map(|b| b * b).sum();
    let (points, row) = (&net.points, net.degree[1] + 1);
    let twist = |k: usize| points[k] - points[k + 1] - points[k + row] + points[k + row + 1];
    let cells = (0..points.len() - row).filter(|k| (k + 1) % row != 0);
    bending + 2.0 * cells.map(|k| twist(k).length_squared()).sum::<f64>()
}
