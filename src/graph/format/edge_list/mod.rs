//! Edge lists: a row for each edge, with two labels and perhaps a colour, as programs and spreadsheets write them.

mod cells;
mod first_line;
mod labels;

use std::io::Read;

use super::draft::{Draft, Finished};
use super::fields::{digits, expected, is_c_comment, is_void, malformed, on_line, quoted, vertex_count, whole};
use super::reader::Input;
use super::writer::{cannot_hold, put_directive, put_edges};
use super::{FirstLine, Format, Names, ReadOptions, WarningKind};
use crate::graph::Graph;
use crate::{Result, memory};
use cells::{Cells, bare, unquote};
use first_line::Evidence;
use labels::Labels;

/// Lines that look like comments, with their numbers. Only the other lines can tell whether they might be edges.
pub(super) type Deferred = Vec<(Vec<u8>, u64)>;

/// Tells whether a line is blank or looks like a comment, and keeps it if it might be an edge: from a vertex called
/// `c`, or from a hashtag or a spreadsheet's `#N/A`.
#[inline]
pub(super) fn set_aside(row: &[u8], line: u64, deferred: &mut Deferred) -> Result<bool> {
    if is_c_comment(row) || matches!(row, [b'#' | b'%', next, ..] if next.is_ascii_alphabetic()) {
        memory::push(deferred, (memory::collect(row.iter().copied())?, line))?;
        return Ok(true);
    }
    Ok(is_void(row))
}

/// Whether an edge list could start with this line.
pub(super) fn is_start(line: &[u8]) -> bool {
    Cells::new(line).nth(1).is_some() || first_line::counts(line).is_some() || is_separator_hint(line)
}

pub(super) fn is_pair(line: &[u8]) -> bool {
    Cells::new(line).count() == 2
}

/// The line with which a CSV file tells a spreadsheet its separator.
fn is_separator_hint(line: &[u8]) -> bool {
    line.len() <= 5 && line.starts_with(b"sep=")
}

pub(super) fn read(input: &mut Input<impl Read>, options: ReadOptions, mut deferred: Deferred) -> Result<Finished> {
    let mut list = List {
        draft: Draft::new(options),
        labels: Labels::default(),
        first: None,
        second: Vec::new(),
        columns: None,
        spaced_name: None,
    };
    while let Some((row, line)) = input.next()? {
        if set_aside(row, line, &mut deferred)? {
            continue;
        } else if list.first.is_some() {
            list.add(row, line).map_err(on_line(line))?;
        } else if !is_separator_hint(row) {
            refuse_controls(row).map_err(on_line(line))?;
            list.first = Some((memory::collect(row.iter().copied())?, line));
            let may_be_titles = options.first_line.is_none_or(|first| first == FirstLine::Titles);
            list.columns = first_line::titled_columns(row).filter(|_| may_be_titles);
        }
    }
    list.finish(deferred)
}

fn refuse_controls(text: &[u8]) -> Result<()> {
    match text.iter().any(|&byte| byte.is_ascii_control() && byte != b'\t') {
        true => Err(malformed(format!("{} holds a control character", quoted(text)))),
        false => Ok(()),
    }
}

struct List {
    draft: Draft,
    labels: Labels,
    /// The first row and its line, held back until the rest is known.
    first: Option<(Vec<u8>, u64)>,
    second: Vec<u8>,
    /// Where the titles put the ends.
    columns: Option<[usize; 2]>,
    /// The first name that holds a space without quotes, and its line.
    spaced_name: Option<(String, u64)>,
}

impl List {
    #[inline]
    fn add(&mut self, row: &[u8], line: u64) -> Result<()> {
        if self.second.is_empty() {
            self.second = memory::collect(row.iter().copied())?;
        }
        let mut cells = Cells::new(row);
        let (ends, color) = match self.columns {
            None | Some([0, 1]) => ([cells.next(), cells.next()], self.draft.color(cells.map(bare), line)),
            Some(columns) => {
                let others = cells.clone().enumerate().filter(|(column, _)| !columns.contains(column));
                (columns.map(|at| cells.clone().nth(at)), self.draft.color(others.map(|(_, cell)| bare(cell)), line))
            }
        };
        let mut identify = |cell: Option<&[u8]>| {
            let cell = cell.filter(|cell| !bare(cell).is_empty()).ok_or_else(|| expected("two vertices", Some(row)))?;
            if digits(cell).is_none() {
                refuse_controls(cell)?;
                if self.spaced_name.is_none() && cell[0] != b'"' && cell.contains(&b' ') {
                    self.spaced_name = Some((quoted(cell), line));
                }
            }
            self.labels.identify(&unquote(cell)?, line)
        };
        let ends = [identify(ends[0])?, identify(ends[1])?];
        self.draft.add(ends, color?, line)
    }

    /// Adds the `c` lines that are edges, and returns the line of the earliest.
    ///
    /// They are edges if they have the shape of the other rows, and name a number or stand among names.
    fn add_deferred(&mut self, deferred: Deferred) -> Result<Option<u64>> {
        let first = self.first.as_ref().map(|(row, _)| &row[..]);
        let model = Some(&self.second[..]).filter(|row| !row.is_empty()).or(first);
        let width = model.map(|row| Cells::new(row).count());
        let is_named = |row| Cells::new(row).take(2).any(|cell| whole(bare(cell)).is_none());
        let among_names = self.labels.survey().range.is_none() || model.is_none_or(is_named);
        let is_vertex = self.labels.has(b"c") || first.is_some_and(|row| Cells::new(row).any(|cell| cell == b"c"));
        let options = self.draft.options;
        let is_forced = options.format == Some(Format::EdgeList) && options.first_line == Some(FirstLine::Edge);
        let (mut earliest, mut warned) = (None, false);
        for (row, line) in deferred {
            let mut cells = Cells::new(&row);
            let has_shape = width.is_none_or(|width| width == cells.clone().count());
            let other = cells.nth(1).map(bare);
            let names_vertex = other.is_some_and(|other| self.labels.has(other));
            let fits = has_shape && other.is_some_and(|other| among_names || is_vertex || digits(other).is_some());
            let is_doubtful = match is_c_comment(&row) {
                true if is_forced || fits => {
                    self.add(&row, line).map_err(on_line(line))?;
                    earliest = earliest.or(Some(line));
                    continue;
                }
                true => among_names && (is_vertex || names_vertex),
                false => has_shape && (names_vertex || other.is_some_and(|other| digits(other).is_some())),
            };
            if is_doubtful && !std::mem::replace(&mut warned, true) {
                let message =
                    || format!("{} was read as a comment; quote the first name if it is an edge", quoted(&row));
                self.draft.warn(WarningKind::Doubt, line, message);
            }
        }
        Ok(earliest)
    }

    /// Deals with the first row, and returns the number of vertices that it states, with its line.
    fn settle_first(&mut self, earliest_deferred: Option<u64>) -> Result<Option<(u64, u64)>> {
        let Some((row, line)) = self.first.take() else { return Ok(None) };
        let kind = match (self.draft.options.first_line, self.columns) {
            (Some(kind), _) => kind,
            (None, Some(columns)) => {
                if Cells::new(&row).enumerate().any(|(at, cell)| columns.contains(&at) && self.labels.has(bare(cell))) {
                    return Err(first_line::doubt(&row, line, "column titles or an edge, since a name comes again"));
                }
                FirstLine::Titles
            }
            _ if earliest_deferred.is_some_and(|earliest| earliest < line) => FirstLine::Edge,
            _ => Evidence { first: &row, line, second: &self.second, labels: &self.labels }.decide(&mut self.draft)?,
        };
        match kind {
            FirstLine::Edge => self.add(&row, line).map_err(on_line(line))?,
            FirstLine::Titles if self.draft.edge_count() == 0 => return Err(malformed("no edge follows").at(line, 0)),
            FirstLine::Titles => self.spaced_name = None,
            FirstLine::Counts => {
                let counts = first_line::counts(&row);
                let (vertices, edges) = counts.ok_or_else(|| expected("one or two counts", Some(&row)).at(line, 0))?;
                edges.inspect(|&edges| self.draft.check_stated_edges(edges, line));
                return Ok(Some((vertices, line)));
            }
        }
        Ok(None)
    }

    fn finish(mut self, deferred: Deferred) -> Result<Finished> {
        let earliest_deferred = self.add_deferred(deferred)?;
        let stated = self.settle_first(earliest_deferred)?;
        if let Some((name, line)) = self.spaced_name {
            self.draft.warn(WarningKind::Doubt, line, || format!("{name} was read as one name, spaces and all"));
        }
        let survey = self.labels.survey();
        let mut names = self.labels.finish(&mut self.draft)?;
        let mut count = (names.numbers.len() + names.word_count()) as u64;
        if let Some((stated, line)) = stated.filter(|&(stated, _)| stated != count) {
            vertex_count(stated).map_err(on_line(line))?;
            let base = survey.base(stated).ok_or_else(|| {
                malformed(format!("{stated} vertices are announced, but the {count} below do not fit that")).at(line, 0)
            })?;
            self.draft.renumber(|vertex| (names.numbers[vertex as usize] - base) as u32);
            (names, count) = (Names::from_base(base), stated);
        }
        self.draft.finish(vertex_count(count)?, None, names)
    }
}

pub(super) fn write(graph: &Graph, names: &Names, out: &mut Vec<u8>) -> Result<()> {
    let mut touched = memory::filled(graph.vertex_count() as usize, false)?;
    graph.edges().flat_map(|edge| [edge.from, edge.to]).for_each(|vertex| touched[vertex as usize] = true);
    if touched.contains(&false) {
        return Err(cannot_hold(Format::EdgeList, "isolated vertices"));
    }
    // Names could pass for titles, comments or another format, and gaps or a loop could make the first row pass for
    // counts.
    put_directive(graph, "# rankle: edge-list", !names.is_numbering() || graph.has_loops(), out)?;
    put_edges(graph, b"", names, out)
}
