//! The formats that are only rows of names and numbers, and so must be told apart by their shape: edge lists, adjacency
//! matrices, adjacency lists and METIS.

mod adjacency;
mod arrows;
mod cells;
mod enclosed;
mod literal;
mod lookalikes;
mod matrix;
mod records;
mod table;

use super::draft::Draft;
use super::fields::{ambiguous, is_c_comment};
use super::input::Text;
use super::metis;
use super::options::{FirstLine, Format};
use super::settings::Settings;
use super::warning::Warnings;
use crate::Result;
use cells::Dialect;
use records::{Row, Rows};

/// Reads all of `text` in the format that the settings name, or else in the one that its shape shows. `None` if its
/// rows are single words, which only the line formats have.
pub(super) fn read(text: Text, settings: &Settings) -> Result<Option<(Format, Draft)>> {
    let rows = Rows::new(text);
    let sample = rows.sample();
    if settings.options.format != Some(Format::Metis)
        && !settings.header.is_own_list
        && !sample.is_empty()
        && let Some(rewritten) = literal::rewrite(text, &rows, &sample)?
    {
        let original =
            |line: u64| rewritten.lines.get((line as usize).wrapping_sub(1)).copied().unwrap_or(sample[0].line);
        let plain = Text { bytes: &rewritten.bytes, line: 1 };
        let rows = Rows::new(plain);
        let mut found = choose(plain, &rows, &rows.sample(), settings, true).map_err(|error| {
            let line = original(error.line().unwrap_or(0));
            error.at(line, 0)
        })?;
        found.iter_mut().for_each(|(_, draft)| draft.move_lines(original));
        return Ok(found);
    }
    choose(text, &rows, &sample, settings, false)
}

/// Whether a text of nothing but comments is an edge list after all, with `c` for a vertex.
pub(super) fn has_edges_from_c(text: Text, is_named: bool) -> bool {
    let mut rows = Rows::new(text).filter(|row| is_c_comment(row.text)).peekable();
    let is_pair = |row| Dialect::default().cells(row).filter(|cell| !cell.starts_with(b"{")).count() == 2;
    rows.peek().is_some() && rows.all(|row| is_named || is_pair(row))
}

/// A Python list has neither titles nor counts.
fn choose(
    text: Text,
    rows: &Rows,
    sample: &[Row],
    settings: &Settings,
    is_python: bool,
) -> Result<Option<(Format, Draft)>> {
    let (options, mut warnings) = (settings.options, Warnings::default());
    match options.format {
        Some(Format::Metis) => return Ok(Some((Format::Metis, metis::read(text, settings)?))),
        Some(Format::AdjacencyMatrix) => {
            return Ok(Some((Format::AdjacencyMatrix, matrix::read(rows, sample, settings)?)));
        }
        Some(Format::AdjacencyList) => {
            return Ok(Some((Format::AdjacencyList, adjacency::read(rows, sample, settings)?)));
        }
        _ => {}
    }
    if !sample.is_empty() && !settings.header.is_own_list && !is_python && arrows::are_evident(sample) {
        return Ok(Some((Format::EdgeList, arrows::read(rows, sample, settings)?)));
    }
    if !sample.is_empty() && options.format.is_none() {
        if adjacency::has_colons(sample) {
            return Ok(Some((Format::AdjacencyList, adjacency::read(rows, sample, settings)?)));
        }
        let may_differ = options.first_line != Some(FirstLine::Edge)
            && settings.ends.is_none()
            && settings.header.has_two_sides.is_none();
        if may_differ && let Some(found) = other_than_edges(text, rows, sample, settings, &mut warnings)? {
            return Ok(Some(found));
        }
        let is_table = |row: &Row| Dialect::of(&[*row]).cells(*row).nth(1).is_some();
        if table::counts(sample[0]).is_none() && !sample.iter().take(3).any(is_table) {
            return Ok(None);
        }
        lookalikes::refuse_second_file(text, sample[0].line)?;
        if may_differ {
            lookalikes::check(rows, sample, &mut warnings)?;
        }
    }
    let mut settings = settings.clone();
    settings.options.first_line = options.first_line.or(is_python.then_some(FirstLine::Edge));
    let mut draft = table::read(rows, sample, &settings)?;
    draft.warnings.append(warnings);
    Ok(Some((Format::EdgeList, draft)))
}

fn other_than_edges(
    text: Text,
    rows: &Rows,
    sample: &[Row],
    settings: &Settings,
    warnings: &mut Warnings,
) -> Result<Option<(Format, Draft)>> {
    if let Some(draft) = matrix::try_read(rows, sample, settings, warnings)? {
        return Ok(Some((Format::AdjacencyMatrix, draft)));
    }
    if settings.options.first_line.is_some() {
        return Ok(None);
    }
    if let Some(draft) = metis::try_read(text, settings) {
        if sample.iter().all(|&row| Dialect::default().cells(row).count() == 2) {
            let cause =
                "this may be METIS or an edge list; say which with --format metis, or with --first-line edge or counts";
            return Err(ambiguous(cause).at(sample[0].line, 0));
        }
        return Ok(Some((Format::Metis, draft)));
    }
    let is_list = adjacency::is_evident(rows, sample, settings, warnings)?;
    is_list.then(|| Ok((Format::AdjacencyList, adjacency::read(rows, sample, settings)?))).transpose()
}
