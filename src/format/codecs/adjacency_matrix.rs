//! Adjacency matrices: an edge for each entry that is not zero. One that is not symmetric is a directed graph.

use crate::format::edge_table::known_ends;
use crate::format::toolkit::*;

pub(super) const CODEC: Codec = Codec { labels: Labels::Weights, ..Codec::new(Reading::Rows { read, guess }) };

/// The most parallel edges that one entry may stand for.
const MOST_PARALLEL: u64 = 1000;

fn read(sheet: &Sheet, settings: &Settings) -> Result<Draft> {
    let cause = "a graph's matrix is square, and this has rows of another length than their number";
    Matrix::find(sheet)?.ok_or_else(|| refusal!(sheet.text.line, "{cause}"))?.read(settings)
}

fn guess(sheet: &Sheet, settings: &Settings, warnings: &mut Warnings) -> Result<Option<Draft>> {
    let is_list = sheet.is_dictionary || sheet.sample.iter().all(|row| row.cell(0).ends_with(b":"));
    let Some(matrix) = Matrix::find(sheet)?.filter(|_| !is_list) else { return Ok(None) };
    let verdict = matrix.is_evident()?;
    if verdict.is_none() {
        let doubt = "this was read as an edge list, but is square; if it is a matrix, say --format adjacency-matrix";
        caution!(warnings, Suspect, matrix.rows[0].line, "{doubt}");
    }
    (verdict == Some(true)).then(|| matrix.read(settings)).transpose()
}

/// The value of an entry, as far as a double can tell it.
fn value(entry: &[u8]) -> Option<f64> {
    match entry {
        [digit @ b'0'..=b'9'] => Some(f64::from(digit - b'0')),
        _ if entry.is_empty() || is_any(entry, &["false", "."]) => Some(0.0),
        _ if is_any(entry, &["true"]) => Some(1.0),
        _ => real(entry).or_else(|| real(str::from_utf8(entry).ok()?.replace(',', ".").as_bytes())),
    }
}

/// What R keeps of a name when it makes a title of it, without the `X` or `V` that it puts before a number.
fn letters(name: &[u8]) -> Vec<u8> {
    let name = if let [b'X' | b'V', b'0'..=b'9', ..] = name { &name[1..] } else { name };
    name.iter().filter(|byte| byte.is_ascii_alphanumeric() || !byte.is_ascii()).map(u8::to_ascii_lowercase).collect()
}

/// Whether names only count, as `0`, `V1` and `[,1]` do. No names do too.
fn only_count(names: &[Cell]) -> bool {
    count_up(names.iter().map(|name| digits(&letters(name))))
}

struct Matrix<'a> {
    /// The entries alone.
    rows: Vec<Row<'a>>,
    /// Each has one for every vertex, or none.
    titles: Vec<Cell<'a>>,
    names: Vec<Cell<'a>>,
}

impl<'a> Matrix<'a> {
    /// Takes away any count, titles and row names, if a square is left.
    fn find(sheet: &Sheet<'a>) -> Result<Option<Self>> {
        let is_packed = |row: &Row| row.width == 1 && row.text.iter().all(|byte| b"01".contains(byte));
        let is_packed = sheet.sample.len() > 1 && sheet.sample[1..].iter().all(is_packed);
        let length = |row: &Row| if is_packed { row.text.len() } else { row.cells.len() };
        let (width, mut rows) = (sheet.sample.iter().take(3).map(length).max().unwrap_or(0), Vec::new());
        let is_short = sheet.all(|row| {
            let digits = || Ok(Row { cells: memory::collect(row.text.chunks(1).map(Cell::from))?, ..*row });
            if !row.is_comment {
                memory::push(&mut rows, if is_packed { digits() } else { row.try_clone() }?)?;
            }
            Ok(rows.len() <= width + 1)
        })?;
        let Some(first) = rows.first().filter(|_| is_short) else { return Ok(None) };
        let is_word = |cell: &Cell| value(cell).is_none();
        let is_count = rows.len() > width && digits(first.text) == Some(width as u64);
        let has_words = first.cells.iter().skip(1).any(is_word) || first.cell(0).is_empty();
        let has_titles = !is_count && (rows.len() > width || has_words || first.cells.len() < width && !is_packed);
        let mut titles = if is_count || has_titles { rows.remove(0).cells } else { Vec::new() };
        let (order, has_names) = (rows.len(), rows.len() + 1 == width);
        let take_name = |row: &mut Row<'a>| row.cells.drain(..row.cells.len().min(1)).next().unwrap_or_default();
        let names = memory::collect(rows.iter_mut().filter(|_| has_names).map(take_name))?;
        titles.drain(..if is_count { titles.len() } else { usize::from(has_names && titles.len() > order) });
        // A spreadsheet may leave zeros empty.
        let may_be_short = |row: &Row| has_titles && has_names && (row.width >= width || row.separator == Some(b'\t'));
        let is_square = rows.iter().all(|row| row.cells.len() == order || row.cells.len() < order && may_be_short(row));
        let are_names = |cells: &[Cell]| only_count(cells) || cells.iter().any(is_word);
        let is_framed = titles.len() == if has_titles { order } else { 0 }
            && (has_titles && has_names || are_names(&titles) && are_names(&names));
        Ok((order > 0 && is_square && is_framed).then_some(Self { rows, titles, names }))
    }

    /// Tells a matrix from an edge list that happens to have as many rows as columns. `None` if either would do.
    fn is_evident(&self) -> Result<Option<bool>> {
        let (order, has_titles, has_names) = (self.rows.len(), !self.titles.is_empty(), !self.names.is_empty());
        let (at, counts) = (|row: usize, column| value(self.rows[row].cell(column)), only_count(&self.titles));
        let places = || (0..order).flat_map(|row| (0..order).map(move |column| (row, column)));
        let is_numeric = 4 * places().filter(|&(row, column)| at(row, column).is_none()).count() < order * order;
        let is_binary = places().all(|(row, column)| matches!(at(row, column), None | Some(0.0 | 1.0)));
        let is_hollow = (0..order).all(|row| matches!(at(row, row), None | Some(0.0)));
        let is_symmetric = places().all(|(row, column)| at(row, column) == at(column, row));
        let names_agree = has_names && order > 1 && self.names.iter().all(|name| self.titles.contains(name));
        // As edges, the rows of a matrix give loops and repeats, or ends that are no vertices.
        let ends = |row| [0, 1].map(|column| at(row, column).unwrap_or(0.0));
        let are_vertices = (0..order).flat_map(ends).all(|end| end as i64 as f64 == end);
        let mut pairs = memory::collect((0..order).map(ends).map(|[a, b]| [a.min(b) as i64, a.max(b) as i64]))?;
        sort::by(&mut pairs, Ord::cmp);
        let are_edges = are_vertices && pairs.iter().all(|[a, b]| a != b) && pairs.is_sorted_by(|a, b| a < b);
        Ok(match (is_binary || is_symmetric || is_hollow && (order > 3 || has_names), are_edges) {
            // pandas numbers both the rows and the columns of any table.
            _ if names_agree && (order > 3 || is_numeric && !counts || is_binary && is_hollow) => Some(true),
            _ if order > 1 && self.rows[0].width == 1 => Some(true),
            _ if order < 3 || !is_numeric || known_ends(&self.titles).is_some() => Some(false),
            _ if has_names && !has_titles && only_count(&self.names) => Some(is_hollow),
            _ if !are_vertices && !has_names || is_hollow && has_names && has_titles => Some(true),
            (true, false) => Some(true),
            (false, _) if has_titles || are_edges && !is_hollow => Some(false),
            _ => None,
        })
    }

    fn read(&self, settings: &Settings) -> Result<Draft> {
        let mut draft = Draft::new(settings, self.rows[0].line);
        draft.expect_cells(self.rows[0].separator);
        (draft.vertex_count, draft.is_matrix, draft.one_is_plain) = (vertex_count(self.rows.len() as u64)?, true, true);
        // With --multigraph an entry counts edges, unless it is asked for as a label.
        draft.takes_weights &= settings.reads_weights() || !settings.multigraph;
        let [rows, columns] = self.name(&mut draft).map_err(on_line(self.rows[0].line))?;
        for (row, &from) in self.rows.iter().zip(&rows) {
            let add = |(entry, &to): (&Cell, _)| add([from, to], entry, row.line, &mut draft);
            row.check().and_then(|()| row.cells.iter().zip(&columns).try_for_each(add)).map_err(on_line(row.line))?;
        }
        let [up, down] = [0, 1].map(|end| draft.ends.iter().any(|ends| ends[end] < ends[1 - end]));
        if up != down && draft.directed.is_none() && !settings.says_direction() {
            let sign = "only one triangle of the matrix is filled, and it was read as directed";
            caution!(draft.warnings, Direction, draft.line, "{sign}; say --directed or --undirected");
        }
        Ok(draft)
    }

    /// Names the vertices, and returns the vertex of each row and of each column.
    fn name(&self, draft: &mut Draft) -> Result<[Vec<u32>; 2]> {
        let has_better_titles = self.names.is_empty() || only_count(&self.names) && !only_count(&self.titles);
        let (names, mut vertices) = (if has_better_titles { &self.titles } else { &self.names }, Vertices::new(true));
        if names.is_empty() {
            return Ok([memory::collect(0..draft.vertex_count)?, memory::collect(0..draft.vertex_count)?]);
        }
        let is_renamed = self.titles.iter().zip(names).all(|(title, name)| letters(title) == letters(name));
        let is_named = !self.titles.is_empty() && names.iter().all(|name| self.titles.contains(name));
        if !is_named && !is_renamed && !only_count(&self.titles) {
            return Err(ambiguous("the rows and columns of this matrix have different names"));
        }
        let mut identify = |name: &Cell| vertices.identify(name, draft.line);
        let all = [names, if is_named { &self.titles } else { names }];
        let [rows, columns] = all.map(|names| names.iter().map(&mut identify).collect::<Result<Vec<_>>>());
        if vertices.survey().distinct != names.len() as u64 || vertices.has(b"") {
            return Err(malformed("a name in this matrix is missing, or comes twice"));
        }
        let vertex_of = vertices.finish(draft)?;
        Ok([rows?, columns?].map(|all| all.into_iter().map(&vertex_of).collect()))
    }
}

/// An entry other than 0 and 1 is a label, a number of parallel edges, or else cause for a warning.
fn add(ends: [u32; 2], entry: &[u8], line: u64, draft: &mut Draft) -> Result<()> {
    let is_word = || entry.iter().all(u8::is_ascii_alphabetic) && slip(entry).is_none();
    let number = value(entry).or_else(|| (draft.settings.reads_weights() && is_word()).then_some(1.0));
    let number = number.ok_or_else(|| expected("a number", Some(entry)))?;
    // A number may be too small for a double.
    if number == 0.0 && !(entry.len() > 4 && label::is_number(entry) && *label::spelling(entry) != *b"0") {
        return Ok(());
    } else if draft.takes_weights || !draft.settings.multigraph {
        return draft.add_entry(ends, if is_any(entry, &["true"]) { b"1" } else { entry }, number, line);
    }
    let count = whole(entry).filter(|&count| count <= MOST_PARALLEL);
    let count = count.ok_or_else(|| expected("a number of parallel edges, up to 1000", Some(entry)))?;
    (0..count).try_for_each(|_| draft.add_entry(ends, b"1", 1.0, line))
}
