//! A file of costs or weights: a row for each position, with a number for each value.

use std::path::Path;

use rankle::space::Space;
use rankle::text::Lines;

use super::grid::{blame, source};
use super::input::{bare, fields, is_remark, quote};
use super::notation::Notation;
use super::numbers;
use super::outline::Outline;
use crate::failure::Failure;

/// The numbers in a line, with the separators that objects may have. Beside semicolons or tabs, a comma is a point.
fn parse_row(line: &[u8], most: usize) -> Result<Vec<f64>, String> {
    let is_numeric = |byte: &u8| byte.is_ascii_alphanumeric();
    // A row may be shorter than a sheet, which leaves separators at its end.
    let filled = &line[..line.iter().rposition(is_numeric).map_or(0, |last| last + 1)];
    let inner = &filled[filled.iter().position(is_numeric).unwrap_or(0)..];
    let separator = b";\t,".iter().find(|separator| inner.contains(separator)).unwrap_or(&b' ');
    let has_between =
        |text: &[u8], mark| text.windows(3).any(|w| w[1] == mark && w[0].is_ascii_digit() && w[2].is_ascii_digit());
    let is_quoted_comma = line.split(|&byte| byte == b'"').skip(1).step_by(2).any(|cell| has_between(cell, b','));
    if *separator == b',' && (is_quoted_comma || has_between(inner, b',') && has_between(inner, b' ')) {
        return Err(
            "a comma here could be a decimal point, or set thousands or numbers apart; use a point, and no thousands"
                .into(),
        );
    }
    // In a row that has a number for every value, tabs only line the columns up.
    let is_lined_up =
        *separator == b' ' || *separator == b'\t' && fields(line).count() >= most && !inner.contains(&b',');
    if !is_lined_up && filled.split(|byte| byte == separator).any(|cell| bare(cell).is_empty()) {
        return Err("a cell is empty; write 0 for no cost, or 1 for a weight that changes nothing".into());
    }
    let cells: Vec<_> = match separator {
        b';' | b'\t' => line.split(|byte| byte == separator).collect(),
        _ => fields(line).collect(),
    };
    let is_enclosed = |cell: &&&[u8]| cell.contains(&b'(') && cell.contains(&b')');
    if let Some(cell) = cells.iter().find(is_enclosed) {
        return Err(format!("{} could be negative; write a minus sign, or no parentheses", quote(cell)));
    }
    let number = |cell: &[u8]| {
        let text = String::from_utf8_lossy(cell);
        let (number, digits) = (numbers::parse(&text, true)?, text.trim_start_matches(['+', '-', '0']));
        match digits.len() > 15
            && digits.bytes().all(|byte| byte.is_ascii_digit())
            && number.abs().to_string() != digits
        {
            true => Err(format!("{} would be rounded to {number:e}; write that, or use a larger unit", quote(cell))),
            false => Ok(number),
        }
    };
    cells.into_iter().map(bare).filter(|cell| !cell.is_empty()).map(number).collect()
}

/// Whether a cell is a spreadsheet's error, such as `#DIV/0!`, which starts like a comment.
fn is_error(cell: &[u8]) -> bool {
    matches!(bare(cell), [b'#', b'A'..=b'Z', b'A'..=b'Z', .., b'!' | b'?'] | b"#N/A")
}

/// The most values that a position could have, were there no rules.
pub fn value_count(space: &Space, notation: &Notation) -> Result<usize, Failure> {
    Ok(match notation.cells() {
        Some(cells) => cells.grid().parameters().iter().map(|parameter| parameter.values.len()).max(),
        None => {
            Outline::new(&space.to_string()).families()?.iter().map(|family| family.max_element() as usize + 1).max()
        }
    }
    .unwrap_or(0))
}

/// Reads a file, and hands `take` its numbers and the length of a row. Short rows are filled with NaN.
pub fn with_file<T>(
    path: &Path,
    space: &Space,
    notation: &Notation,
    take: impl FnOnce(&[f64], u32) -> rankle::Result<T>,
) -> Result<T, Failure> {
    const LAYOUT: &str = "there is a row for each position and a column for each value, with no titles";
    let (mut lines, mut rows, width, most) =
        (Lines::new(source(path)?), Vec::new(), space.width(), value_count(space, notation)?);
    let at = |line: u64, cause: &str| blame(path, format!("line {line}: {cause}"));
    while lines.advance().map_err(|error| blame(path, error))? {
        let (line, number) = (lines.line(), lines.number());
        if is_remark(line) && !fields(line).next().is_some_and(is_error)
            || fields(line).all(|field| bare(field).is_empty())
        {
            continue;
        }
        let row = parse_row(line, most).map_err(|cause| at(number, &cause))?;
        if row.len() > most {
            return Err(at(number, &format!("{} numbers are too many for {most} values; {LAYOUT}", row.len())));
        }
        if rows.len() == width {
            return Err(at(number, &format!("this row is one too many for {width} positions; {LAYOUT}")));
        }
        rows.push((row, number));
    }
    if rows.len() < width {
        return Err(blame(path, format!("{} rows are too few for {width} positions; {LAYOUT}", rows.len())));
    }
    let (columns, mut table) = (rows.iter().map(|(row, _)| row.len()).max().unwrap_or(0), Vec::new());
    table.try_reserve_exact(columns.saturating_mul(width))?;
    rows.iter().for_each(|(row, _)| table.extend(row.iter().copied().chain(std::iter::repeat(f64::NAN)).take(columns)));
    take(&table, columns as u32)
        .map_err(|error| error.index().map_or_else(|| error.clone().into(), |row| at(rows[row].1, error.cause())))
}
