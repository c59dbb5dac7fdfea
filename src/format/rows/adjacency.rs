//! Adjacency lists: a row for each vertex, with its neighbours after it and perhaps a colon between.

use hashbrown::HashSet;

use super::cells::Dialect;
use super::enclosed::{bare, inside, quoted_length, token_length, unquote};
use super::records::{Row, Rows, SAMPLE};
use super::table::counts;
use crate::format::draft::{Draft, Vertices};
use crate::format::fields::{ambiguous, digits, expected, is_c_comment, on_line};
use crate::format::options::FirstLine;
use crate::format::settings::Settings;
use crate::format::warning::{WarningKind, Warnings};
use crate::{Error, ErrorKind, Result};

/// The vertex before a colon, and the row of its neighbours.
fn split_at_colon(row: Row<'_>) -> Option<(&[u8], Row<'_>)> {
    let skipped = if row.text.starts_with(b"(") { token_length(row.text)? } else { quoted_length(row.text) };
    let colon = skipped + row.text[skipped..].iter().position(|&byte| byte == b':')?;
    let (head, rest) = (row.text[..colon].trim_ascii(), row.text[colon + 1..].trim_ascii());
    let text = inside(rest).filter(|_| !rest.starts_with(b"(")).unwrap_or(rest);
    (!head.is_empty()).then_some((head, Row { raw: text, text, line: row.line }))
}

/// Whether every row has a colon that cannot be part of a name, but for a title.
pub(super) fn has_colons(sample: &[Row]) -> bool {
    let ends_head = |row: &Row| {
        split_at_colon(*row).is_some_and(|(head, _)| {
            let is_one_name =
                head.ends_with(b"\"") || head.ends_with(b")") || !head.iter().any(|byte| b" ,;\t".contains(byte));
            let after = row.text[head.len()..].trim_ascii_start().get(1);
            is_one_name && (after.is_none_or(u8::is_ascii_whitespace) || digits(head).is_some() && is_numbers(row))
        })
    };
    let is_no_edge = |row: &Row| {
        !is_numbers(row)
            || row.text.ends_with(b":")
            || row.text.windows(2).any(|two| two[0] == b':' && two[1].is_ascii_whitespace())
            || Dialect::default().cells(*row).count() == 1
    };
    let rows = if sample.len() > 2 && !sample[0].text[0].is_ascii_digit() { &sample[1..] } else { sample };
    rows.iter().all(ends_head) && rows.iter().any(is_no_edge)
}

/// Whether a row is numbers with one colon.
fn is_numbers(row: &Row) -> bool {
    row.text.iter().filter(|byte| !byte.is_ascii_digit() && !b" \t,;".contains(byte)).eq(b":")
}

/// The rows, among which `c` is a vertex if others are words.
fn data<'a>(rows: &Rows<'a>, sample: &[Row]) -> impl Iterator<Item = Row<'a>> + use<'a> {
    let among_words = sample.last().is_none_or(|row| !row.text[0].is_ascii_digit());
    rows.filled().filter(move |row| among_words || !is_c_comment(row.text))
}

/// Whether rows without colons are evidently an adjacency list: each has its own first vertex, every other cell is one
/// of those, and they would make no edge list. If they only may be one, it warns or refuses.
pub(super) fn is_evident(rows: &Rows, sample: &[Row], settings: &Settings, warnings: &mut Warnings) -> Result<bool> {
    let dialect = Dialect::default();
    let widths = || sample.iter().map(|&row| dialect.cells(row).count());
    let (least, most, line) = (widths().min().unwrap_or(0), widths().max().unwrap_or(0), sample[0].line);
    if settings.header.has_time_stamp && sample.iter().any(|row| row.text.ends_with(b"}")) {
        let cause =
            "this looks like NetworkX's multiline adjacency list, which cannot be read; save it with write_adjlist";
        return Err(Error::new(ErrorKind::Unsupported, cause).at(line, 0));
    }
    let is_stamped = settings.header.has_time_stamp;
    if !is_stamped && (least == most && (most <= 2 || most == 3 && sample.len() == SAMPLE) || sample.len() < 2) {
        return Ok(false);
    }
    let (mut heads, mut lone_line) = (HashSet::new(), None);
    for row in data(rows, sample) {
        let mut cells = dialect.cells(row).map(bare);
        heads.try_reserve(1).map_err(|_| ErrorKind::OutOfMemory)?;
        if !cells.next().is_some_and(|head| !head.is_empty() && heads.insert(head)) {
            return Ok(false);
        }
        if cells.next().is_none() && row.line > line {
            lone_line.get_or_insert(row.line);
        }
    }
    if !data(rows, sample).all(|row| dialect.cells(row).all(|cell| heads.contains(bare(cell)))) {
        return Ok(false);
    }
    match lone_line {
        _ if is_stamped => Ok(true),
        Some(_) if most > 2 => Ok(true),
        Some(line) => Err(ambiguous(
            "expected two vertices: this may be an edge list that is cut short, or an adjacency list; \
             say --format adjacency-list if it is that",
        )
        .at(line, 0)),
        None if most > 2 && (least != 3 || most != 3) && unpaired(&read(rows, sample, settings)?)?.is_none() => {
            Ok(true)
        }
        None if most > 2 && counts(sample[0]).is_none() => {
            let message =
                || "this was read as an edge list; if it is an adjacency list, say --format adjacency-list".into();
            warnings.add(WarningKind::Suspect, line, message);
            Ok(false)
        }
        None => Ok(false),
    }
}

/// If some edge is listed from one end only: whether another is listed from both.
fn unpaired(draft: &Draft) -> Result<Option<bool>> {
    let arcs = draft.arcs()?;
    let paired = || {
        draft
            .ends()
            .iter()
            .filter(|[from, to]| from != to)
            .map(|&[from, to]| arcs.neighbors(to).binary_search(&from).is_ok())
    };
    Ok(paired().any(|is_paired| !is_paired).then(|| paired().any(|is_paired| is_paired)))
}

pub(super) fn read(rows: &Rows, sample: &[Row], settings: &Settings) -> Result<Draft> {
    let (colons, line) = (!sample.is_empty() && has_colons(sample), sample.first().map_or(1, |row| row.line));
    let (mut draft, mut vertices) = (Draft::new(settings, line), Vertices::default());
    draft.has_edge_labels = false;
    let titles = usize::from(settings.options.first_line == Some(FirstLine::Titles));
    for row in data(rows, sample).skip(titles) {
        let mut identify = |cell| vertices.identify(&unquote(cell, false)?, row.line);
        let mut add = || {
            let (head, rest) = match colons.then(|| split_at_colon(row)) {
                Some(Some((head, rest))) => (Some(head), rest),
                Some(None) => {
                    return Err(expected("a vertex and a colon, or a title under --first-line titles", Some(row.text)));
                }
                None => (None, row),
            };
            let mut cells = head.into_iter().chain(Dialect::default().cells(rest)).filter(|cell| !cell.is_empty());
            let from = identify(cells.next().unwrap_or_default())?;
            cells.try_for_each(|cell| draft.add([from, identify(cell)?], 0, row.line))
        };
        add().map_err(on_line(row.line))?;
    }
    drop(vertices.finish(&mut draft)?);
    if !settings.options.directed && !settings.options.undirected && unpaired(&draft)? == Some(true) {
        let message = || {
            "only some edges are listed from both ends, but all were read as undirected; say --directed or --undirected"
                .into()
        };
        draft.warnings.add(WarningKind::Direction, line, message);
    }
    Ok(draft)
}
