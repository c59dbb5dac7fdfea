//! Finds where the entries of a square matrix are, among any count, titles and row names around them.

use crate::format::fields::{digits, is_any, is_c_comment, real};
use crate::format::rows::cells::Dialect;
use crate::format::rows::enclosed::bare;
use crate::format::rows::records::{Row, Rows};
use crate::format::rows::table::known_ends;
use crate::{Result, memory};

pub(super) struct Frame<'a> {
    dialect: Dialect,
    /// One for each vertex.
    pub(super) rows: Vec<Row<'a>>,
    /// One for each vertex, or none.
    pub(super) titles: Vec<&'a [u8]>,
    pub(super) has_row_names: bool,
    /// The titles have an empty corner, or none.
    pub(super) has_open_corner: bool,
    /// The entries are single digits with nothing between them.
    pub(super) is_packed: bool,
}

/// The value of an entry, as far as a double can tell it.
pub(super) fn value(entry: &[u8]) -> Option<f64> {
    match entry {
        [digit @ b'0'..=b'9'] => Some(f64::from(digit - b'0')),
        _ if entry.is_empty() || is_any(entry, &["false", "."]) => Some(0.0),
        _ if is_any(entry, &["true"]) => Some(1.0),
        _ if entry.contains(&b',') => {
            real(&entry.iter().map(|&byte| if byte == b',' { b'.' } else { byte }).collect::<Vec<_>>())
        }
        _ => real(entry),
    }
}

/// Whether cells count from 0 or from 1.
fn count_up<'a>(cells: impl Iterator<Item = &'a [u8]> + Clone) -> bool {
    (0..2).any(|base| cells.clone().zip(base..).all(|(cell, count)| digits(bare(cell)) == Some(count)))
}

impl<'a> Frame<'a> {
    /// The frame that fits, if the rows have the shape of a square matrix.
    pub(super) fn find(all: &Rows<'a>, sample: &[Row<'a>]) -> Result<Option<Self>> {
        let mut dialect = Dialect::of(sample.get(1..).filter(|rest| !rest.is_empty()).unwrap_or(sample));
        let is_numeric = |row: &Row| {
            dialect.cells(*row).skip(1).all(|cell| value(bare(cell)).is_some()) && dialect.cells(*row).nth(1).is_some()
        };
        let mut filled = all.filled().filter(|row| !is_c_comment(row.text) || is_numeric(row));
        let Some(first) = filled.next() else { return Ok(None) };
        let second = filled.clone().next().unwrap_or(first);
        let most = dialect.cells(first).count().max(dialect.cells(second).count());
        let is_packed =
            most == 1 && second.text.len() > 1 && second.text.iter().all(|byte| matches!(byte, b'0' | b'1'));
        let most = if is_packed { second.text.len() } else { most };
        let mut rows = memory::collect([first].into_iter().chain(filled.take(most + 1)))?;
        let head = memory::collect(dialect.cells(first).filter(|_| !is_packed))?;
        let count = rows.len() - 1;

        let mut frame = Self {
            dialect,
            rows: Vec::new(),
            titles: Vec::new(),
            has_row_names: false,
            has_open_corner: false,
            is_packed,
        };
        let width = if is_packed { second.text.len() } else { dialect.cells(second).count() };
        let is_word = |cell: &&[u8]| !cell.is_empty() && value(bare(cell)).is_none();
        let has_titles = width > head.len()
            || head.iter().any(|cell| is_word(cell) || bare(cell).is_empty())
            || count_up(head.iter().copied());
        let is_count = digits(first.text) == Some(count as u64) && width == count && count > 1;
        if is_count && !(is_packed && first.text.len() == width) {
            rows.remove(0);
        } else if is_packed || head.len() == rows.len() && !head.iter().any(is_word) && !bare(head[0]).is_empty() {
            // Nothing but entries.
        } else if head.len() == rows.len() + 1
            && !head[1..].iter().any(is_word)
            && (is_word(&head[0]) || count_up(rows.iter().filter_map(|&row| dialect.cells(row).next())))
        {
            frame.has_row_names = true;
        } else if count > 0 && (head.len() == count || head.len() == count + 1) && has_titles {
            let corner = head.len() - count;
            frame.titles = head[corner..].to_vec();
            frame.has_row_names =
                corner == 1 || width > count || dialect.cells(second).next().as_ref().is_some_and(is_word);
            frame.has_open_corner = frame.has_row_names && (corner == 0 || bare(head[0]).is_empty());
            rows.remove(0);
            dialect.width = count + usize::from(frame.has_row_names);
        } else {
            return Ok(None);
        }
        (frame.rows, frame.dialect) = (rows, dialect);
        let may_be_short = frame.has_row_names && !frame.titles.is_empty() && dialect.separator.is_some();
        let fits = |&row: &Row<'a>| match frame.written_entries(row).count() {
            found if found < frame.rows.len() => {
                may_be_short && dialect.separator.is_some_and(|separator| row.raw.ends_with(&[separator]))
            }
            found => found == frame.rows.len(),
        };
        Ok(frame.rows.iter().all(fits).then_some(frame))
    }

    fn written_entries(&self, row: Row<'a>) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        let digits = self.is_packed.then(|| row.text.chunks(1));
        let cells = (!self.is_packed).then(|| self.dialect.cells(row).skip(self.has_row_names.into()).map(bare));
        digits.into_iter().flatten().chain(cells.into_iter().flatten())
    }

    /// A row's entries. A spreadsheet may leave zeros empty.
    pub(super) fn entries(&self, row: Row<'a>) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        self.written_entries(row).chain(std::iter::repeat(&[][..])).take(self.rows.len())
    }

    /// Still in their quotes.
    pub(super) fn row_names(&self) -> impl Iterator<Item = &'a [u8]> {
        self.rows.iter().filter(|_| self.has_row_names).map(|&row| self.dialect.cells(row).next().unwrap_or_default())
    }

    pub(super) fn has_edge_titles(&self) -> bool {
        known_ends(&self.titles.iter().copied().map(bare).collect::<Vec<_>>()).is_some()
    }

    pub(super) fn expects_decimal_commas(&self) -> bool {
        self.dialect.separator == Some(b';')
    }
}
