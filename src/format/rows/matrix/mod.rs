//! Adjacency matrices: an edge for each entry that is not zero. One that is not symmetric is a directed graph.

mod frame;
mod judge;

use super::enclosed::{bare, unquote};
use super::records::{Row, Rows};
use crate::format::draft::{Draft, Vertices};
use crate::format::fields::{ambiguous, digits, expected, is_any, malformed, on_line, quoted, vertex_count, whole};
use crate::format::settings::Settings;
use crate::format::warning::{WarningKind, Warnings};
use crate::graph::label;
use crate::{Result, memory};
use frame::{Frame, value};
use judge::{Verdict, judge};

/// The most parallel edges that one entry may stand for.
const MOST_PARALLEL: u64 = 1000;

/// Reads the rows if they are evidently a matrix, and warns if they only may be one.
pub(super) fn try_read(
    rows: &Rows,
    sample: &[Row],
    settings: &Settings,
    warnings: &mut Warnings,
) -> Result<Option<Draft>> {
    let Some(frame) = Frame::find(rows, sample)? else { return Ok(None) };
    match judge(&frame)? {
        Verdict::Matrix => return read_frame(&frame, settings).map(Some),
        Verdict::Doubtful => warnings.add(WarningKind::Suspect, frame.rows[0].line, || {
            "this was read as an edge list, but is square; if it is a matrix, say --format adjacency-matrix".into()
        }),
        Verdict::Other => {}
    }
    Ok(None)
}

pub(super) fn read(rows: &Rows, sample: &[Row], settings: &Settings) -> Result<Draft> {
    let line = sample.first().map_or(1, |row| row.line);
    let cause = "a graph's matrix is square, and this has rows of another length than their number";
    read_frame(&Frame::find(rows, sample)?.ok_or_else(|| malformed(cause).at(line, 0))?, settings)
}

fn read_frame(frame: &Frame, settings: &Settings) -> Result<Draft> {
    let (order, line) = (frame.rows.len(), frame.rows[0].line);
    let mut draft = Draft::new(settings, line);
    (draft.edge_labels.are_cells, draft.edge_labels.expects_decimal_commas) = (true, frame.expects_decimal_commas());
    draft.vertex_count = vertex_count(order as u64)?;
    let vertices = name(frame, &mut draft).map_err(on_line(line))?;

    let mut entries = Vec::new();
    for (&row, &from) in frame.rows.iter().zip(&vertices[0]) {
        for (entry, &to) in frame.entries(row).zip(&vertices[1]) {
            let is_word =
                draft.has_edge_labels && entry.iter().all(u8::is_ascii_alphabetic) && !is_any(entry, &["na", "nan"]);
            let number = value(entry).or(is_word.then_some(1.0));
            let is_zero = number.ok_or_else(|| expected("a number", Some(entry)).at(row.line, 0))? == 0.0;
            if !is_zero || label::is_number(entry) && entry.len() > 4 && *label::spelling(entry) != *b"0" {
                memory::push(
                    &mut entries,
                    ([from, to], if is_any(entry, &["true"]) { b"1" } else { entry }, row.line),
                )?;
            }
        }
    }
    entries.sort_unstable_by_key(|&(ends, ..)| ends);
    let is_mirrored = |&([from, to], entry, _): &([u32; 2], &[u8], u64)| {
        let mirror = entries.binary_search_by_key(&[to, from], |&(ends, ..)| ends).map(|at| entries[at].1);
        mirror.is_ok_and(|mirror| mirror == entry || label::spelling(mirror) == label::spelling(entry))
    };
    let is_symmetric = entries.iter().all(is_mirrored);
    draft.directed |= !is_symmetric;
    let is_triangle = [0, 1].into_iter().any(|side| entries.iter().all(|(ends, ..)| ends[side] <= ends[1 - side]));
    if !is_symmetric && is_triangle && !settings.options.directed && !settings.options.undirected {
        let message = || {
            "only one triangle of the matrix is filled, and it was read as directed; say --directed or --undirected"
                .into()
        };
        draft.warnings.add(WarningKind::Direction, line, message);
    }
    for &(ends, entry, line) in
        entries.iter().filter(|([from, to], ..)| from <= to || !is_symmetric || settings.options.directed)
    {
        add(ends, entry, line, settings, &mut draft).map_err(on_line(line))?;
    }
    Ok(draft)
}

/// An entry other than 1 is a label, a number of parallel edges, or else cause for a warning.
fn add(ends: [u32; 2], entry: &[u8], line: u64, settings: &Settings, draft: &mut Draft) -> Result<()> {
    if draft.has_edge_labels {
        let label = draft.edge_labels.identify(entry, line)?;
        return draft.add(ends, label, line);
    }
    let mut count = 1;
    if settings.options.multigraph {
        let number = whole(entry).filter(|&number| number <= MOST_PARALLEL);
        count = number.ok_or_else(|| expected("a number of parallel edges, up to 1000", Some(entry)))?;
    } else if value(entry) != Some(1.0) {
        let message = || format!("the weight in each entry is ignored (here {})", quoted(entry));
        draft.warnings.add(WarningKind::ThirdColumn, line, message);
    }
    (0..count).try_for_each(|_| draft.add(ends, 0, line))
}

/// Names the vertices, and returns the vertex of each row and of each column.
fn name(frame: &Frame, draft: &mut Draft) -> Result<[Vec<u32>; 2]> {
    let in_order = memory::collect(0..draft.vertex_count)?;
    let row_names = memory::collect(frame.row_names())?;
    let names =
        if row_names.is_empty() || counts(&row_names) && !counts(&frame.titles) { &frame.titles } else { &row_names };
    let names = if names.is_empty() { &row_names } else { names };
    if names.is_empty() {
        return Ok([in_order.clone(), in_order]);
    }
    let mut vertices = Vertices::new(true);
    let mut identifiers = memory::with_capacity(names.len())?;
    for name in names {
        let name = unquote(name, true)?;
        if vertices.has(&name) {
            return Err(malformed(format!("the matrix names {} twice", quoted(&name))));
        }
        identifiers.push(vertices.identify(&name, draft.line)?);
    }
    let mut columns = identifiers.clone();
    if std::ptr::eq(names, &row_names) && !frame.titles.is_empty() {
        let titles = frame.titles.iter().map(|title| unquote(title, true)).collect::<Result<Vec<_>>>()?;
        let is_renamed = |(title, name): (&&[u8], &&[u8])| {
            letters(title).strip_prefix(b"X").is_some_and(|rest| rest == letters(name))
                || letters(title).eq_ignore_ascii_case(&letters(name))
        };
        if titles.iter().all(|title| vertices.has(title)) {
            columns = titles.iter().map(|title| vertices.identify(title, draft.line)).collect::<Result<_>>()?;
        } else if !counts(&frame.titles) && !frame.titles.iter().zip(names).all(is_renamed) {
            let odd = quoted(titles.iter().find(|title| !vertices.has(title)).unwrap_or(&titles[0]));
            return Err(ambiguous(format!(
                "the rows and columns of this matrix have different names: no row is {odd}"
            )));
        }
        let mut distinct = columns.clone();
        distinct.sort_unstable();
        if !distinct.is_sorted_by(|a, b| a < b) {
            return Err(malformed("two columns of the matrix have one name"));
        }
    }
    let vertex_of = vertices.finish(draft)?;
    Ok([identifiers, columns].map(|all| all.into_iter().map(&vertex_of).collect()))
}

/// Whether names only count, as `0`, `V1` and `[,1]` do.
fn counts(names: &[&[u8]]) -> bool {
    let number = |name: &&[u8]| {
        let name = letters(name);
        digits(name.strip_prefix(b"V").or(name.strip_prefix(b"X")).unwrap_or(&name))
    };
    (0..2).any(|base| names.iter().map(number).eq((base..).map(Some).take(names.len())))
}

/// What R keeps of a name when it makes a title of it.
fn letters(name: &[u8]) -> Vec<u8> {
    bare(name).iter().copied().filter(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii()).collect()
}
