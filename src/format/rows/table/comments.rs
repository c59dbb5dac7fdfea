//! Rows that look like comments. Only the other rows can tell whether they are edges: from a vertex called `c`, from a
//! hashtag, or from a spreadsheet's `#N/A`.

use super::body::Body;
use crate::format::draft::Draft;
use crate::format::fields::{digits, is_c_comment, likely_cause, on_line, quoted, slip, whole};
use crate::format::options::{FirstLine, Format};
use crate::format::rows::enclosed::bare;
use crate::format::rows::records::Row;
use crate::format::settings::{Header, Settings};
use crate::format::warning::WarningKind;
use crate::{Result, memory};

#[derive(Default)]
pub(super) struct Comments<'a>(Vec<Row<'a>>);

fn starts_with_tag(text: &[u8]) -> bool {
    matches!(text, [b'#' | b'%', next, ..] if next.is_ascii_alphanumeric() || !next.is_ascii())
}

impl<'a> Comments<'a> {
    /// Takes a row that is blank or looks like a comment. The table's first row is on `first_line`.
    pub(super) fn set_aside(&mut self, row: Row<'a>, first_line: u64, draft: &mut Draft) -> Result<()> {
        if row.line > first_line && first_line > 0 && !row.text.is_empty() && !is_c_comment(row.text) {
            let mut header = Header::default();
            header.follow(row.text, row.line);
            if header.is_own_list || header.edge_count.is_some() || header.has_two_sides.is_some() {
                let message =
                    || "this looks like the head of a second file, whose edges were added to the first's".into();
                draft.warnings.add(WarningKind::Suspect, row.line, message);
            }
        }
        if is_c_comment(row.text) || starts_with_tag(row.text) { memory::push(&mut self.0, row) } else { Ok(()) }
    }

    /// Adds the rows that are edges, and returns the earliest. They must have the shape of the other rows. Then a `c`
    /// row is an edge if it names a number or stands among words, and a `#` row if some other name starts so too.
    pub(super) fn add_edges(self, body: &mut Body<'a>, settings: &Settings) -> Result<Option<Row<'a>>> {
        if self.0.is_empty() {
            return Ok(None);
        }
        let (layout, options) = (body.layout, settings.options);
        let cells = |row| layout.dialect.cells(row).filter(|cell| !cell.starts_with(b"{"));
        let model = layout.second.or(layout.first);
        let width = model.map(|row| cells(row).count());
        let is_named = |row| cells(row).take(2).any(|cell| whole(bare(cell)).is_none());
        let among_words = body.vertices.survey().range.is_none() || model.is_none_or(is_named);
        let is_vertex = body.vertices.has(b"c") || layout.first.is_some_and(|row| cells(row).any(|cell| cell == b"c"));
        let is_forced = matches!(options.format, Some(Format::EdgeList | Format::Csv))
            && options.first_line == Some(FirstLine::Edge);
        let is_below_titles = |row: Row| layout.is_titled && layout.first.is_some_and(|first| first.line < row.line);
        let has_shape = |row: Row<'a>| {
            let count = cells(row).count();
            let fits_titles = layout.dialect.separator.is_some_and(|separator| row.text.contains(&separator))
                && (2..=layout.dialect.width).contains(&count);
            width.is_none_or(|width| width == count) || is_below_titles(row) && fits_titles
        };
        let joins_tags = |&row: &Row<'a>| {
            has_shape(row) && cells(row).take(2).all(|cell| starts_with_tag(cell) && slip(cell).is_none())
        };
        let first_has_tag = layout.first.is_some_and(|row| {
            !layout.is_titled && cells(row).take(2).any(|cell| starts_with_tag(cell) && slip(cell).is_none())
        });
        let has_tags = body.has_tags || first_has_tag || among_words && self.0.iter().any(joins_tags);
        let mut earliest = None;
        for row in self.0 {
            let (first, other) = (cells(row).next().unwrap_or_default(), cells(row).nth(1).map(bare));
            let names_vertex = other.is_some_and(|other| body.vertices.has(other));
            let names_number = other.is_some_and(|other| digits(other).is_some());
            let has_shape = has_shape(row) && other.is_some();
            let (is_edge, is_doubtful) = match is_c_comment(row.text) {
                true => (
                    is_forced || has_shape && (among_words || is_vertex || names_number),
                    among_words && (is_vertex || names_vertex),
                ),
                false => {
                    let is_in_table = is_below_titles(row) || !layout.is_titled;
                    let is_edge = has_shape && has_tags && is_in_table && slip(first).is_none();
                    (is_edge, has_shape && row.text[1].is_ascii_alphabetic() && (names_vertex || names_number))
                }
            };
            let message = || {
                format!(
                    "{} was read as a comment{}; quote the first name if it is an edge",
                    quoted(row.text),
                    likely_cause(first).replace(", which looks", ", but starts")
                )
            };
            if is_edge {
                body.add(row).map_err(on_line(row.line))?;
                earliest = earliest.or(Some(row));
            } else if is_doubtful {
                body.draft.warnings.add(WarningKind::Doubt, row.line, message);
            } else if has_shape && (is_below_titles(row) && !is_c_comment(row.text) || slip(first).is_some()) {
                body.draft.warnings.add(WarningKind::Suspect, row.line, message);
            }
        }
        Ok(earliest)
    }
}
