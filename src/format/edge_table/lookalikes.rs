//! Texts that would pass for an edge list, and are something else.

use super::arrows;
use super::first_line::counts;
use super::titles::known_ends;
use crate::format::toolkit::*;

/// Whether the rows may be edges, and are not just single words. It refuses those with the signs of another text.
pub(crate) fn is_plausible(sheet: &Sheet, is_graph6: fn(&[u8]) -> bool) -> Result<bool> {
    let rows = &sheet.sample[..sheet.sample.len().min(100)];
    let are_titles = |row: &Row| known_ends(&row.cells).is_some() && row.width <= rows[rows.len() - 1].width + 1;
    let is_graph = |cell: &Cell| cell.len() > 1 && sheet.separator.is_none() && is_graph6(cell);
    let other = match () {
        () if rows.iter().take(10).any(are_titles) || arrows::are_evident(sheet) => return Ok(true),
        () if is_large_graph_layout(sheet) => "looks like LGL, which cannot be read",
        () if counts(&rows[0]).is_none() && rows.iter().take(3).all(|row| row.cells.len() < 2) => return Ok(false),
        () if is_like_matrix(rows) => "looks like a matrix, but is not square; it may have a heading or totals",
        () if sheet.listed.is_some() && is_ragged(rows) => "may list neighbours, since its lists differ in length",
        () if is_prose(rows) => "begins no known format",
        () if is_trivial_graph_format(sheet.text) => "looks like the Trivial Graph Format, which cannot be read",
        () if rows.len() == 1 && rows[0].cells.iter().all(is_graph) => "looks like several graph6 lines in one",
        () => return Ok(true),
    };
    Err(ambiguous(format!("this text {other}; if it is an edge list, say --format edge-list")).at(rows[0].line, 0))
}

fn is_ragged(rows: &[Row]) -> bool {
    rows.iter().any(|row| row.width != rows[0].width)
}

/// Whether the rows are wide, and either all 0 and 1, or numbers beside a name that one of the first rows has too.
fn is_like_matrix(rows: &[Row]) -> bool {
    let is_bit = |cell: &Cell| matches!(real(cell), Some(0.0 | 1.0));
    let is_wide = |row: &Row| row.cells.len() > 4 - usize::from(row.cells.iter().all(is_bit));
    let are_bits = rows[1..].iter().any(is_wide) && rows[1..].iter().all(|row| row.cells.iter().skip(1).all(is_bit));
    let words = |row: &Row| row.cells.iter().filter(|cell| !cell.is_empty() && real(cell).is_none()).count();
    let is_title = |cell: &Cell| rows.iter().take(3).any(|titles| words(titles) > 2 && titles.cells.contains(cell));
    let is_named = |row: &&Row| row.cells.len() > 3 && words(row) < 3 && row.cells.iter().any(is_title);
    rows.len() > 2 && are_bits || 2 * rows.iter().filter(is_named).count() > rows.len().max(4)
}

/// Whether most rows are many words with spaces between them, in no fixed number.
fn is_prose(rows: &[Row]) -> bool {
    let are_words = |row: &Row| row.cells.iter().all(|cell| real(cell).is_none());
    let sentences = rows.iter().filter(|row| row.separator.is_none() && row.width > 3 && are_words(row)).count();
    2 * sentences > rows.len() && (rows.len() == 1 || is_ragged(rows))
}

/// Whether rows that number and name the vertices come before a lone `#`, and rows of those numbers after it.
fn is_trivial_graph_format(text: Text) -> bool {
    let numbers = |line| Words(line).take(2).map_while(digits).count();
    let mut rest = text.lines().map(|(line, _)| line).skip_while(|line| numbers(line) == 1);
    numbers(text.first_line()) == 1 && rest.next() == Some(b"#") && rest.next().is_some_and(|line| numbers(line) == 2)
}

/// Whether each comment is `# NAME`, and the rows below it are that vertex's neighbours, each once and with at most a
/// weight. One word above numbers is a comment, though.
fn is_large_graph_layout(sheet: &Sheet) -> bool {
    let (has_words, mut seen) = (sheet.sample.iter().any(|row| real(row.cell(0)).is_none()), None::<Vec<_>>);
    let mut lines = sheet.text.lines().filter(|(line, _)| !line.is_empty()).take(SAMPLE);
    lines.all(|(line, _)| match (&Vec::from_iter(line.split(|&byte| byte == b' ').take(3))[..], &mut seen) {
        ([b"#", name], _) => (has_words || real(name).is_some()) && seen.insert(Vec::new()).is_empty(),
        ([name, weight @ ..], Some(seen)) if weight.len() < 2 && sheet.separator.is_none() && !seen.contains(name) => {
            seen.push(*name);
            weight.iter().all(|weight| real(weight).is_some())
        }
        _ => false,
    })
}
