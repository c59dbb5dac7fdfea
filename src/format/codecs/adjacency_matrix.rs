//! Adjacency matrices: an edge for each entry that is not zero. One that is not symmetric is a directed graph.

use crate::format::edge_table::known_ends;
use crate::format::toolkit::*;

pub(super) const CODEC: Codec = Codec { labels: Labels::Weights, ..Codec::new(Reading::Rows { read, guess }) };

/// The most parallel edges that one entry may stand for.
const MOST_PARALLEL: u64 = 1000;

fn read(sheet: &Sheet, settings: &Settings) -> Result<Draft> {
    let line = sheet.sample.first().map_or(1, |row| row.line);
    let cause = "a graph's matrix is square, and this has rows of another length than their number";
    Frame::find(sheet)?.ok_or_else(|| malformed(cause).at(line, 0))?.read(settings)
}

fn guess(sheet: &Sheet, settings: &Settings, warnings: &mut Warnings) -> Result<Option<Draft>> {
    let is_list = sheet.is_dictionary || sheet.sample.iter().all(|row| row.cell(0).ends_with(b":"));
    let Some(frame) = Frame::find(sheet)?.filter(|_| !is_list) else { return Ok(None) };
    let verdict = frame.is_matrix()?;
    if verdict.is_none() {
        let message =
            || "this was read as an edge list, but is square; if it is a matrix, say --format adjacency-matrix".into();
        warnings.add(WarningKind::Suspect, frame.rows[0].line, message);
    }
    (verdict == Some(true)).then(|| frame.read(settings)).transpose()
}

/// The value of an entry, as far as a double can tell it.
fn value(entry: &[u8]) -> Option<f64> {
    match entry {
        [digit @ b'0'..=b'9'] => Some(f64::from(digit - b'0')),
        _ if entry.is_empty() || is_any(entry, &["false", "."]) => Some(0.0),
        _ if is_any(entry, &["true"]) => Some(1.0),
        _ if entry.contains(&b',') => real(str::from_utf8(entry).ok()?.replace(',', ".").as_bytes()),
        _ => real(entry),
    }
}

/// Whether names only count from 0 or from 1, as `0`, `V1` and `[,1]` do.
fn count_up<'a>(names: impl Iterator<Item = &'a [u8]> + Clone) -> bool {
    let number = |name: Vec<u8>| digits(name.strip_prefix(b"V").or(name.strip_prefix(b"X")).unwrap_or(&name));
    (0..2).any(|base| names.clone().zip(base..).all(|(name, count)| number(letters(name)) == Some(count)))
}

/// What R keeps of a name when it makes a title of it.
fn letters(name: &[u8]) -> Vec<u8> {
    name.iter().copied().filter(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii()).collect()
}

/// Where the entries of a square matrix are, among any count, titles and row names around them.
#[derive(Default)]
struct Frame<'a> {
    /// One for each vertex.
    rows: Vec<Row<'a>>,
    /// One for each vertex, or none.
    titles: Vec<Cell<'a>>,
    has_row_names: bool,
    /// The titles have an empty corner, or none.
    has_open_corner: bool,
    /// The entries are single digits with nothing between them.
    is_packed: bool,
}

impl<'a> Frame<'a> {
    /// The frame that fits, if the rows have the shape of a square matrix.
    fn find(sheet: &Sheet<'a>) -> Result<Option<Self>> {
        let Some((first, second)) = sheet.sample.first().zip(sheet.sample.iter().take(2).next_back()) else {
            return Ok(None);
        };
        let is_packed =
            second.width == 1 && second.text.len() > 1 && second.text.iter().all(|byte| b"01".contains(byte));
        let most = if is_packed { second.text.len() } else { first.width.max(second.width) };
        let mut rows = Vec::new();
        // A row that looks like a comment has a name if the others do, and a `#` only if the titles have that too.
        let has_name = |row: &Row| {
            let is_known =
                row.cell(0).eq_ignore_ascii_case(b"c") || first.cells.iter().any(|title| **title == *row.cell(0));
            is_known && row.width > 1 && row.cells.iter().skip(1).all(|cell| value(cell).is_some())
        };
        let is_short = sheet.all(|row| {
            if !row.is_comment || has_name(row) {
                memory::push(&mut rows, Row { cells: memory::collect(row.cells.iter().cloned())?, ..*row })?;
            }
            Ok(rows.len() <= most + 1)
        })?;
        let (head, count) = (&rows[0].cells[..if is_packed { 0 } else { rows[0].cells.len() }], rows.len() - 1);
        let width = if is_packed { most } else { rows[count.min(1)].cells.len() };
        let is_word = |cell: &Cell| value(cell).is_none();
        let has_titles = width > head.len()
            || head.iter().any(|cell| is_word(cell) || cell.is_empty())
            || count_up(head.iter().map(|cell| &**cell));
        let (mut frame, mut skipped) = (Self { is_packed, ..Self::default() }, 0);
        if digits(rows[0].text) == Some(count as u64)
            && width == count
            && count > 1
            && !(is_packed && rows[0].text.len() == width)
        {
            skipped = 1;
        } else if is_packed || head.len() == rows.len() && !head.iter().any(is_word) && !head[0].is_empty() {
            // Nothing but entries.
        } else if head.len() == rows.len() + 1
            && !head[1..].iter().any(is_word)
            && (is_word(&head[0]) || count_up(rows.iter().map(|row| row.cell(0))))
        {
            frame.has_row_names = true;
        } else if count > 0 && (head.len() == count || head.len() == count + 1) && has_titles {
            let corner = head.len() - count;
            (frame.titles, skipped) = (head[corner..].to_vec(), 1);
            frame.has_row_names = corner == 1 || width > count || value(rows[1].cell(0)).is_none();
            frame.has_open_corner = frame.has_row_names && (corner == 0 || head[0].is_empty());
        } else {
            return Ok(None);
        }
        rows.drain(..skipped);
        // A spreadsheet may leave zeros empty.
        let width = rows.len() + usize::from(frame.has_row_names);
        let may_be_empty =
            |row: &Row| frame.has_open_corner && row.separator == Some(b'\t') || row.width >= width && skipped > 0;
        let fits = |row: &Row| {
            let found = if is_packed { row.text.len() } else { row.cells.len() };
            found == width || found < width && may_be_empty(row)
        };
        Ok((is_short && rows.iter().all(fits)).then_some(Self { rows, ..frame }))
    }

    fn entry(&self, row: usize, column: usize) -> &[u8] {
        let row = &self.rows[row];
        if self.is_packed { &row.text[column..=column] } else { row.cell(column + usize::from(self.has_row_names)) }
    }

    fn row_names(&self) -> impl Iterator<Item = &[u8]> + Clone {
        self.rows.iter().filter(|_| self.has_row_names).map(|row| row.cell(0))
    }

    fn titles(&self) -> impl Iterator<Item = &[u8]> + Clone {
        self.titles.iter().map(|title| &**title)
    }

    /// Tells a matrix from an edge list that happens to have as many rows as columns. `None` if either would do.
    fn is_matrix(&self) -> Result<Option<bool>> {
        let (order, has_titles) = (self.rows.len(), !self.titles.is_empty());
        let at = |row, column| value(self.entry(row, column));
        let places = || (0..order).flat_map(|row| (0..order).map(move |column| (row, column)));
        let (mut names, mut titles) = (memory::collect(self.row_names())?, memory::collect(self.titles())?);
        // pandas numbers both the rows and the columns of any table from 0.
        let titles_count = titles.iter().zip(0..).all(|(title, count)| digits(title) == Some(count));
        [&mut names, &mut titles].into_iter().for_each(|all| all.sort_unstable());
        let names_agree = has_titles && names == titles;
        if self.is_packed || names_agree && order > 3 {
            return Ok(Some(true));
        }
        let is_numeric = 4 * places().filter(|&(row, column)| at(row, column).is_none()).count() < order * order;
        let is_binary = places().all(|(row, column)| matches!(at(row, column), None | Some(0.0 | 1.0)));
        let is_hollow = (0..order).all(|row| matches!(at(row, row), None | Some(0.0)));
        let is_symmetric =
            places().all(|(row, column)| at(row, column).zip(at(column, row)).is_none_or(|(a, b)| a == b));
        if order == 1 || !is_numeric || known_ends(&self.titles).is_some() && !names_agree {
            return Ok(Some(false));
        } else if names_agree && (!titles_count || is_binary && is_hollow) {
            return Ok(Some(true));
        } else if order == 2 {
            let is_doubtful = is_binary && !self.has_row_names && !has_titles && !(is_hollow && is_symmetric);
            return Ok((!is_doubtful).then_some(false));
        }
        // As edges, the rows of a matrix give loops and repeats, or ends that are no vertices.
        let ends = |row| [0, 1].map(|column| at(row, column).unwrap_or(0.0));
        let are_vertices = (0..order).flat_map(ends).all(|end| end as i64 as f64 == end);
        let mut pairs = memory::collect((0..order).map(ends).map(|[a, b]| [a.min(b) as i64, a.max(b) as i64]))?;
        pairs.sort_unstable();
        let are_edges = are_vertices && pairs.iter().all(|[a, b]| a != b) && pairs.is_sorted_by(|a, b| a < b);
        Ok(match (is_binary || is_symmetric || is_hollow, are_edges) {
            _ if !has_titles && self.row_names().any(|name| value(name).is_some()) => Some(is_hollow),
            _ if !are_vertices && !self.has_row_names => Some(true),
            (true, false) if is_binary || is_symmetric || order > 3 || self.has_row_names => Some(true),
            (true, true) if is_hollow && self.has_open_corner => Some(true),
            (false, _) if has_titles || are_edges => Some(false),
            _ => None,
        })
    }

    fn read(&self, settings: &Settings) -> Result<Draft> {
        let (line, mut values) = (self.rows[0].line, Vec::new());
        let mut draft = Draft::new(settings, line);
        (draft.edge_labels.are_cells, draft.edge_labels.expects_decimal_commas) =
            (true, self.rows[0].separator == Some(b';'));
        (draft.vertex_count, draft.one_is_plain) = (vertex_count(self.rows.len() as u64)?, true);
        // With --multigraph an entry counts edges, unless it is asked for as a label.
        draft.takes_weights &= settings.reads_weights() || !settings.multigraph;
        let [rows, columns] = self.name(&mut draft).map_err(on_line(line))?;
        for (at, (row, &from)) in self.rows.iter().zip(&rows).enumerate() {
            row.check()?;
            for (column, &to) in columns.iter().enumerate() {
                add([from, to], self.entry(at, column), row.line, &mut draft, &mut values)
                    .map_err(on_line(row.line))?;
            }
        }
        let is_triangle =
            draft.ends.iter().any(|[from, to]| from < to) != draft.ends.iter().any(|[from, to]| from > to);
        if is_triangle && draft.directed.is_none() && !settings.says_direction() {
            let sign = "only one triangle of the matrix is filled, and it was read as directed";
            draft.warnings.add(WarningKind::Direction, line, || format!("{sign}; say --directed or --undirected"));
        }
        draft.entries = Some(values);
        Ok(draft)
    }

    /// Names the vertices, and returns the vertex of each row and of each column.
    fn name(&self, draft: &mut Draft) -> Result<[Vec<u32>; 2]> {
        let has_better_titles = count_up(self.row_names()) && !count_up(self.titles());
        let by_rows = self.has_row_names && !has_better_titles;
        let names = if by_rows { memory::collect(self.row_names())? } else { memory::collect(self.titles())? };
        if names.is_empty() {
            return Ok([memory::collect(0..draft.vertex_count)?, memory::collect(0..draft.vertex_count)?]);
        }
        let (mut vertices, mut rows) = (Vertices::new(true), memory::with_capacity(names.len())?);
        for name in &names {
            if name.is_empty() || vertices.has(name) {
                return Err(malformed(format!("the matrix names {} twice, or lacks a name", quoted(name))));
            }
            rows.push(vertices.identify(name, draft.line)?);
        }
        let is_renamed = |(title, name): (&[u8], &&[u8])| {
            let (title, name) = (letters(title), letters(name));
            title.eq_ignore_ascii_case(&name) || title.strip_prefix(b"X") == Some(&name)
        };
        let mut columns = rows.clone();
        if let Some(odd) = self.titles().find(|title| !vertices.has(title)) {
            if !count_up(self.titles()) && !self.titles().zip(&names).all(is_renamed) {
                let cause =
                    format!("the rows and columns of this matrix have different names: no row is {}", quoted(odd));
                return Err(ambiguous(cause));
            }
        } else if !self.titles.is_empty() {
            columns = self.titles().map(|title| vertices.identify(title, draft.line)).collect::<Result<_>>()?;
            if (1..columns.len()).any(|at| columns[..at].contains(&columns[at])) {
                return Err(malformed("two columns of the matrix have one name"));
            }
        }
        let vertex_of = vertices.finish(draft)?;
        Ok([rows, columns].map(|all| all.into_iter().map(&vertex_of).collect()))
    }
}

/// An entry other than 0 and 1 is a label, a number of parallel edges, or else cause for a warning.
fn add(ends: [u32; 2], entry: &[u8], line: u64, draft: &mut Draft, values: &mut Vec<u64>) -> Result<()> {
    let is_word = || entry.iter().all(u8::is_ascii_alphabetic) && !is_any(entry, &["na", "nan"]);
    let number = value(entry).or_else(|| (draft.settings.reads_weights() && is_word()).then_some(1.0));
    let number = number.ok_or_else(|| expected("a number", Some(entry)))?;
    // A number may be too small for a double.
    if number == 0.0 && !(entry.len() > 4 && label::is_number(entry) && *label::spelling(entry) != *b"0") {
        return Ok(());
    }
    let (entry, mut label, mut count) = (if is_any(entry, &["true"]) { b"1" } else { entry }, None, 1);
    if draft.takes_weights {
        label = Some(draft.edge_labels.identify(entry, line)?);
    } else if draft.settings.multigraph {
        let number = whole(entry).filter(|&number| number <= MOST_PARALLEL);
        count = number.ok_or_else(|| expected("a number of parallel edges, up to 1000", Some(entry)))?;
    } else if number != 1.0 {
        let message = || format!("the weight in each entry is ignored (here {})", quoted(entry));
        draft.warnings.add(WarningKind::ThirdColumn, line, message);
    }
    (0..count).try_for_each(|_| memory::push(values, number.to_bits()).and_then(|()| draft.add(ends, label, line)))
}
