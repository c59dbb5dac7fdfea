//! Texts that would pass for an edge list, and are something else.

use super::arrows;
use super::first_line::counts;
use super::titles::known_ends;
use crate::format::toolkit::*;

/// Whether the rows may be edges, and are not just single words. It refuses those that show the signs of another kind
/// of text, and warns of those whose names are all graphs.
pub(crate) fn is_plausible(sheet: &Sheet, is_graph: fn(&[u8]) -> bool, warnings: &mut Warnings) -> Result<bool> {
    let (rows, line) = (&sheet.sample[..sheet.sample.len().min(100)], sheet.sample[0].line);
    let is_as_wide = |row: &Row| rows.iter().all(|other| other.cells.len().abs_diff(row.cells.len()) < 2);
    let are_titles =
        |row: &Row| known_ends(&row.cells).is_some() && (row.separator.is_some() || row.width < 4 || is_as_wide(row));
    let (kind, cause) = if rows.iter().take(10).any(are_titles) || arrows::are_evident(sheet) {
        return Ok(true);
    } else if is_large_graph_layout(sheet) {
        (ErrorKind::Unsupported, "this looks like LGL, which cannot be read".into())
    } else if counts(&rows[0]).is_none() && rows.iter().take(3).all(|row| row.cells.len() < 2) {
        return Ok(false);
    } else if (0..rows.len().min(3)).any(|at| names_rows(&rows[at].cells, &rows[at + 1..])) {
        (
            ErrorKind::Ambiguous,
            "this looks like a matrix with names, but has a heading, totals, or a row or column amiss".into(),
        )
    } else if is_bit_matrix(rows) {
        (ErrorKind::Ambiguous, "this looks like a matrix, but is not square, so it may be cut short".into())
    } else if sheet.listed.is_some() && rows.iter().any(|row| row.width != rows[0].width) {
        (ErrorKind::Ambiguous, "these lists differ in length, so they may be each vertex's neighbours".into())
    } else if is_prose(rows) {
        (ErrorKind::Syntax, format!("{} begins no known format", quoted(rows[0].text)))
    } else if is_trivial_graph_format(sheet.text) {
        (ErrorKind::Unsupported, "this looks like the Trivial Graph Format, which cannot be read".into())
    } else {
        let is_graph = |cell: &[u8], least| cell.len() >= least && is_graph(cell);
        if rows.iter().all(|row| row.cells.iter().all(|cell| is_graph(cell, 2)))
            || rows.iter().all(|row| is_graph(row.cell(0), 4))
        {
            let message = || {
                "these were read as the names of vertices, but look like graph6, which takes one graph a line".into()
            };
            warnings.add(WarningKind::Suspect, line, message);
        }
        return Ok(true);
    };
    Err(Error::new(kind, cause + "; if it is an edge list, say --format edge-list").at(line, 0))
}

/// Whether the rows are wide, and all 0 and 1 but for their names and titles.
fn is_bit_matrix(rows: &[Row]) -> bool {
    let is_bit = |cell: &Cell| matches!(real(cell), Some(0.0 | 1.0));
    let is_wide = |row: &Row| row.cells.len() > 4 - usize::from(row.cells.iter().all(is_bit));
    rows.len() > 2 && rows[1..].iter().any(is_wide) && rows[1..].iter().all(|row| row.cells.iter().skip(1).all(is_bit))
}

/// Whether most rows are many words with spaces between them, in no fixed number.
fn is_prose(rows: &[Row]) -> bool {
    let is_sentence =
        |row: &&Row| row.separator.is_none() && row.width > 3 && row.cells.iter().all(|cell| real(cell).is_none());
    let is_ragged = rows.len() == 1 || rows.iter().any(|row| row.width != rows[0].width);
    is_ragged && 2 * rows.iter().filter(is_sentence).count() > rows.len()
}

/// Whether most of the rows are numbers with one of the titles at their start or end.
fn names_rows(titles: &[Cell], rows: &[Row]) -> bool {
    let is_title =
        |cell: &Cell| !cell.is_empty() && titles.contains(cell) && (titles.len() > 5 || real(cell).is_none());
    let is_named = |cells: &&[Cell]| {
        let words = cells.iter().filter(|cell| real(cell).is_none()).count();
        cells.len() > 3 && words <= 2 && (is_title(&cells[0]) || is_title(&cells[cells.len() - 1]))
    };
    let are_titles =
        titles.iter().all(|title| real(title).is_none()) || titles.first().is_some_and(|corner| corner.is_empty());
    let named = rows.iter().map(|row| &row.cells[..]).filter(is_named).count();
    are_titles && named > 2 && 4 * named >= 3 * rows.len()
}

/// Whether rows that number and name the vertices come before a lone `#`, and rows of those numbers after it.
fn is_trivial_graph_format(text: Text) -> bool {
    let numbers = |line| Words(line).take(2).map_while(digits).count();
    let lines = text.lines().map(|(line, _)| line).filter(|line| !line.is_empty());
    let mut rest = lines.skip_while(|line| numbers(line) == 1);
    numbers(text.first_line()) == 1 && rest.next() == Some(b"#") && rest.next().is_some_and(|line| numbers(line) == 2)
}

/// Whether each comment is `# NAME`, and the rows below it are that vertex's neighbours, each once and with at most a
/// weight. One word above numbers is a comment, though.
fn is_large_graph_layout(sheet: &Sheet) -> bool {
    let has_words = sheet.sample.iter().any(|row| real(row.cell(0)).is_none());
    let mut neighbors = None::<Vec<&[u8]>>;
    sheet.text.lines().filter(|(line, _)| !line.is_empty()).take(SAMPLE).all(|(line, _)| {
        match (&Vec::from_iter(line.split(|&byte| byte == b' ').take(3))[..], &mut neighbors) {
            ([b"#", name], _) => (has_words || real(name).is_some()) && neighbors.insert(Vec::new()).is_empty(),
            ([name, weight @ ..], Some(seen))
                if weight.len() < 2 && Words(name).eq([*name]) && !seen.contains(name) =>
            {
                seen.push(name);
                weight.iter().all(|weight| real(weight).is_some())
            }
            _ => false,
        }
    })
}
