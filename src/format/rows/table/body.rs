//! Reads the rows of a table as edges.

use super::columns::Columns;
use super::layout::Layout;
use crate::format::draft::{Draft, Vertices};
use crate::format::fields::{digits, expected, is_any, is_separator, malformed, quoted, slip};
use crate::format::rows::enclosed::{bare, is_opening, unquote};
use crate::format::rows::records::Row;
use crate::format::settings::Settings;
use crate::format::warning::WarningKind;
use crate::{Error, Result};

pub(super) struct Body<'a> {
    pub(super) layout: &'a Layout<'a>,
    pub(super) draft: Draft,
    pub(super) vertices: Vertices,
    /// The first name that holds a space without quotes, and its line.
    pub(super) spaced_name: Option<(&'a [u8], u64)>,
    /// Some name starts with `#` or `%` and has no quotes, as a hashtag may.
    pub(super) has_tags: bool,
    columns: Columns<'a>,
    /// The two columns number two separate sets of vertices.
    has_two_sides: bool,
    /// A row of two numbers needs no more than reading them.
    takes_pairs: bool,
    cells: Vec<&'a [u8]>,
}

impl<'a> Body<'a> {
    pub(super) fn new(layout: &'a Layout<'a>, settings: &'a Settings, mut draft: Draft) -> Result<Self> {
        let columns = Columns::find(layout, settings, &mut draft)?;
        let has_two_sides = settings.header.has_two_sides == Some(true);
        let takes_pairs = layout.ends == [0, 1] && layout.dialect.width <= 2 && columns.are_none() && !has_two_sides;
        let vertices = Vertices::new(settings.header.is_own_list);
        Ok(Self {
            layout,
            draft,
            vertices,
            spaced_name: None,
            has_tags: false,
            columns,
            has_two_sides,
            takes_pairs,
            cells: Vec::new(),
        })
    }

    /// Adds the commonest row, two numbers and one separator, and tells whether this is one.
    #[inline]
    pub(super) fn add_two_numbers(&mut self, Row { text, line, .. }: Row) -> Result<bool> {
        let run = |text: &[u8]| text.iter().take_while(|byte| byte.is_ascii_digit()).count();
        if !self.takes_pairs {
            return Ok(false);
        }
        match text.split_at(run(text)) {
            (from @ [_, ..], [separator, to @ ..])
                if is_separator(*separator) && !to.is_empty() && run(to) == to.len() =>
            {
                let ends = [self.vertices.identify(from, line)?, self.vertices.identify(to, line)?];
                self.draft.add(ends, 0, line).map(|()| true)
            }
            _ => Ok(false),
        }
    }

    pub(super) fn add(&mut self, row: Row<'a>) -> Result<()> {
        let layout = self.layout;
        layout.dialect.split(row, &mut self.cells)?;
        let cells = layout.ends.map(|at| self.cells.get(at).copied().filter(|cell| !bare(cell).is_empty()));
        let [Some(from), Some(to)] = cells else { return Err(self.lack(row)) };
        if layout.is_titled && layout.first.is_some_and(|first| first.text == row.text) && layout.titles.len() > 2 {
            return Err(malformed("the titles come again, as if a second file were appended"));
        }
        if self.cells.len() < layout.dialect.width
            && layout.dialect.separator.is_some_and(|separator| !row.raw.ends_with(&[separator]))
        {
            self.draft
                .warnings
                .add(WarningKind::Suspect, row.line, || "this row has fewer cells than there are titles".into());
        }
        let ends = [self.identify(from, 0, row.line)?, self.identify(to, 1, row.line)?];
        let label = self.columns.read(row, &self.cells, ends, layout, &mut self.draft)?;
        self.draft.add(ends, label, row.line)
    }

    #[inline]
    fn identify(&mut self, cell: &'a [u8], side: u32, line: u64) -> Result<u32> {
        if self.has_two_sides {
            let vertex = self.vertices.identify(&[&b"LR"[side as usize..][..1], bare(cell)].concat(), line)?;
            return self.draft.mark(vertex, side, line).map(|()| vertex);
        }
        if self.spaced_name.is_none() && cell.contains(&b' ') && cell[0] != b'"' && !is_opening(cell[0]) {
            self.spaced_name = Some((cell, line));
        }
        self.has_tags |= matches!(cell, [b'#' | b'%', _, ..]) && slip(cell).is_none();
        self.vertices.identify(&unquote(cell, !self.layout.dialect.is_plain)?, line)
    }

    /// Why a row has no two ends.
    #[cold]
    fn lack(&self, row: Row) -> Error {
        if let Some(error) = self.cells.iter().find_map(|cell| unquote(cell, false).err()) {
            return error;
        }
        let cause = match self.cells[..] {
            [first, ..] if is_any(bare(first), &["total", "totals", "sum"]) => "; it looks like a row of totals",
            [only] if digits(only).is_some() || !self.layout.is_titled => {
                "; the row may be cut short, or this may be an adjacency list (--format adjacency-list) \
                 or METIS (--format metis)"
            }
            _ => "; a cell is empty or missing",
        };
        malformed(format!("{}{cause}", expected("two vertices", Some(row.text)).cause()))
    }

    pub(super) fn finish(mut self, settings: &Settings) -> (Vertices, Draft) {
        if let Some((name, line)) = self.spaced_name {
            self.draft
                .warnings
                .add(WarningKind::Doubt, line, || format!("{} was read as one name, spaces and all", quoted(name)));
        }
        let listed = self.draft.edge_count();
        if let Some((stated, line)) =
            settings.header.edge_count.filter(|&(stated, _)| stated > listed && stated != 2 * listed)
        {
            let message =
                || format!("{stated} edges are announced but {listed} are listed, so the file may be cut short");
            self.draft.warnings.add(WarningKind::Suspect, line, message);
        }
        (self.vertices, self.draft)
    }
}
