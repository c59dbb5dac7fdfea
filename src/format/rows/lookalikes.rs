//! Texts that would pass for an edge list, and are something else.

use super::cells::Dialect;
use super::enclosed::bare;
use super::records::{Row, Rows};
use super::table::known_ends;
use crate::format::fields::{digits, is_c_comment, malformed, quoted, real};
use crate::format::input::Text;
use crate::format::signature::{self, opening};
use crate::format::six::is_whole_graph6;
use crate::format::warning::{WarningKind, Warnings};
use crate::{Error, ErrorKind, Result};

/// Refuses a text in which another format begins after the first row.
pub(super) fn refuse_second_file(mut text: Text, first_line: u64) -> Result<()> {
    loop {
        let rest = text;
        let Some((row, line)) = text.take_line() else { return Ok(()) };
        if line > first_line && row.first().is_some_and(|byte| b"%p<*{gds".contains(byte)) {
            // The other formats have openings that a name can have too.
            let ahead = Text { bytes: &rest.bytes[..rest.bytes.len().min(row.len() + 16)], line };
            if let Some(format) = signature::certain(row.trim_ascii())
                .or_else(|| opening(ahead).filter(|_| !row.ends_with(b"{}") && row[0] != b'{'))
            {
                let cause = format!("{format} begins here, after other text; remove that, or save the two apart");
                return Err(malformed(cause).at(line, 0));
            }
        }
    }
}

/// Refuses rows that show no sign of being edges, and warns of those that may be something else.
pub(super) fn check(rows: &Rows, sample: &[Row], warnings: &mut Warnings) -> Result<()> {
    let (dialect, line) = (Dialect::of(sample), sample[0].line);
    let table: Vec<Vec<_>> =
        sample.iter().take(100).map(|&row| dialect.cells(row).take(100).map(bare).collect()).collect();
    let is_as_wide = |cells: &[_]| table.iter().all(|other| other.len().abs_diff(cells.len()) < 2);
    let are_titles = |cells: &Vec<_>| {
        known_ends(cells).is_some() && (dialect.separator.is_some() || cells.len() < 4 || is_as_wide(cells))
    };
    if table.iter().take(10).any(are_titles) {
        return Ok(());
    }
    let refuse = |kind, cause: &str| {
        Err(Error::new(kind, format!("{cause}; if it is an edge list, say --format edge-list")).at(line, 0))
    };
    if (0..table.len().min(3)).any(|at| names_rows(&table[at], &table[at + 1..])) {
        let cause = "this looks like a matrix with names, but has a heading, totals, or a row or column amiss";
        return refuse(ErrorKind::Ambiguous, cause);
    } else if is_bit_matrix(&table) {
        return refuse(ErrorKind::Ambiguous, "this looks like a matrix, but is not square, so it may be cut short");
    } else if dialect.separator.is_none() && is_prose(&table) {
        return refuse(ErrorKind::Syntax, &format!("{} begins no known format", quoted(sample[0].text)));
    } else if is_trivial_graph_format(rows) {
        return refuse(ErrorKind::Unsupported, "this looks like the Trivial Graph Format, which cannot be read");
    }
    let is_graph = |cell: &&[u8], least| cell.len() >= least && is_whole_graph6(cell);
    if table.iter().all(|cells| cells.iter().all(|cell| is_graph(cell, 2)))
        || table.iter().all(|cells| cells.first().is_some_and(|cell| is_graph(cell, 4)))
    {
        let message =
            || "these were read as the names of vertices, but look like graph6, which takes one graph a line".into();
        warnings.add(WarningKind::Suspect, line, message);
    }
    Ok(())
}

/// Whether the rows are wide, and all 0 and 1 but for their names and titles.
fn is_bit_matrix(table: &[Vec<&[u8]>]) -> bool {
    let is_bit = |cell: &&[u8]| matches!(real(cell), Some(0.0 | 1.0));
    let is_wide = |cells: &Vec<&[u8]>| cells.len() > 4 - usize::from(cells.iter().all(is_bit));
    table.len() > 2 && table[1..].iter().any(is_wide) && table[1..].iter().all(|cells| cells.iter().skip(1).all(is_bit))
}

/// Whether most rows are many words, in no fixed number.
fn is_prose(table: &[Vec<&[u8]>]) -> bool {
    let is_word = |cell: &&[u8]| real(cell).is_none() && !cell.starts_with(b"{");
    let sentences = table.iter().filter(|cells| cells.len() > 3 && cells.iter().all(is_word)).count();
    2 * sentences > table.len() && (table.len() == 1 || table.iter().any(|cells| cells.len() != table[0].len()))
}

/// Whether most of the rows are numbers with one of the titles at their start or end.
fn names_rows(titles: &[&[u8]], rows: &[Vec<&[u8]>]) -> bool {
    let is_title =
        |cell: &&[u8]| !cell.is_empty() && titles.contains(cell) && (titles.len() > 5 || real(cell).is_none());
    let is_named = |cells: &&Vec<&[u8]>| {
        let words = cells.iter().filter(|cell| real(cell).is_none()).count();
        cells.len() > 3 && words <= 2 && [cells.first(), cells.last()].into_iter().flatten().any(is_title)
    };
    let are_titles =
        titles.iter().all(|title| real(title).is_none()) || titles.first().is_some_and(|corner| corner.is_empty());
    let named = rows.iter().filter(is_named).count();
    are_titles && named > 2 && 4 * named >= 3 * rows.len()
}

/// Whether rows that number and name the vertices come before a lone `#`, and rows of those numbers after it.
fn is_trivial_graph_format(rows: &Rows) -> bool {
    let mut rows = rows.clone().filter(|row| !row.text.is_empty() && !is_c_comment(row.text));
    let numbers =
        |row: Row| Dialect::default().cells(row).take(2).map(|cell| digits(cell).is_some()).collect::<Vec<_>>();
    let mut count = 0;
    let after = rows.find(|&row| {
        numbers(row) != [true, false] || {
            count += 1;
            false
        }
    });
    count > 0
        && after.is_some_and(|row| row.text == b"#")
        && rows.next().is_some_and(|row| numbers(row) == [true, true])
}
