//! Works out whether a table's first row is an edge, counts or column titles, from the rows after it.

use super::layout::Layout;
use super::titles::look_like_ends;
use crate::format::draft::{Draft, Survey, Vertices};
use crate::format::fields::{ambiguous, digits, is_separator, quoted, real, whole};
use crate::format::options::FirstLine;
use crate::format::rows::cells::Dialect;
use crate::format::rows::enclosed::bare;
use crate::format::rows::records::Row;
use crate::format::warning::WarningKind;
use crate::{Error, Result};

/// The vertices and perhaps edges that a row of counts states: `N`, `N M`, or `N N M` as for a matrix.
pub(crate) fn counts(row: Row) -> Option<(u64, Option<u64>)> {
    let mut cells = Dialect::default().cells(row).map(|cell| digits(bare(cell)));
    match std::array::from_fn(|_| cells.next()) {
        [Some(vertices), None, None, None] => Some((vertices?, None)),
        [Some(vertices), Some(edges), None, None] => Some((vertices?, Some(edges?))),
        [Some(rows), Some(columns), Some(edges), None] if rows == columns => Some((rows?, Some(edges?))),
        _ => None,
    }
}

/// What is known once every row but the first has been read.
pub(super) struct Evidence<'a> {
    pub(super) first: Row<'a>,
    pub(super) second: Option<Row<'a>>,
    pub(super) layout: &'a Layout<'a>,
    pub(super) vertices: &'a Vertices,
}

impl Evidence<'_> {
    pub(super) fn decide(&self, draft: &mut Draft) -> Result<FirstLine> {
        let (survey, rows) = (self.vertices.survey(), draft.edge_count());
        if rows > 0 && self.are_default_titles() {
            let message = || {
                format!(
                    "the first line, {}, was read as the titles that pandas gives by default",
                    quoted(self.first.text)
                )
            };
            draft.warnings.add(WarningKind::Suspect, self.first.line, message);
            return Ok(FirstLine::Titles);
        }
        match (counts(self.first).filter(|_| self.layout.ends == [0, 1]), self.ends(Some(self.first))) {
            (Some((vertices, None)), _) => self.one_number(vertices, &survey, rows),
            (Some((vertices, Some(edges))), _) => self.two_numbers(vertices, edges, &survey, rows),
            (None, [Some(from), Some(to)]) if rows > 0 => self.two_names([from, to], &survey, draft),
            _ => Ok(FirstLine::Edge),
        }
    }

    fn cells<'a>(&self, row: Option<Row<'a>>) -> impl Iterator<Item = &'a [u8]> + use<'a> {
        let dialect = self.layout.dialect;
        row.into_iter().flat_map(move |row| dialect.cells(row)).filter(|cell| *cell != b"{}").map(bare)
    }

    fn ends<'a>(&self, row: Option<Row<'a>>) -> [Option<&'a [u8]>; 2] {
        self.layout.ends.map(|at| self.cells(row).nth(at))
    }

    /// Whether the row is `0,1,...` above nothing but words.
    fn are_default_titles(&self) -> bool {
        let counts = self.cells(Some(self.first)).zip(0..).all(|(cell, at)| digits(cell) == Some(at));
        counts && self.ends(Some(self.first))[1].is_some() && self.vertices.are_all_words()
    }

    fn one_number(&self, count: u64, survey: &Survey, rows: u64) -> Result<FirstLine> {
        match (survey.base(count).is_some(), count == rows) {
            _ if count == survey.distinct => Ok(FirstLine::Counts),
            (true, true) => Err(doubt(self.first, "the number of vertices or of edges")),
            (false, true) => Ok(FirstLine::Titles),
            _ => Ok(FirstLine::Counts),
        }
    }

    fn two_numbers(&self, vertices: u64, edges: u64, survey: &Survey, rows: u64) -> Result<FirstLine> {
        let doubt = || Err(doubt(self.first, "an edge or the numbers of vertices and edges"));
        let is_exact = vertices == survey.distinct;
        if rows == 0 {
            return if edges == 0 && vertices > 1 { doubt() } else { Ok(FirstLine::Edge) };
        }
        if !is_exact && survey.base(vertices).is_none() {
            return Ok(FirstLine::Edge);
        }
        let (width, others) = (self.cells(Some(self.first)).count(), self.cells(self.second).count());
        // As an edge it would have another shape than the rest, or an end well beyond every other vertex.
        let is_odd = width != others
            || survey.range.is_none()
            || width == 2 && edges > vertices.saturating_add(1) && survey.base(vertices).is_some();
        let separator = |row: Option<Row>| row?.text.iter().copied().find(|&byte| is_separator(byte));
        let is_spelled_apart = separator(Some(self.first)) != separator(self.second);
        match edges == rows {
            true if is_odd => Ok(FirstLine::Counts),
            true => doubt(),
            false if is_exact && (is_odd || is_spelled_apart && edges >= vertices / 10 && rows >= 10) => doubt(),
            false => Ok(FirstLine::Edge),
        }
    }

    fn two_names(&self, ends: [&[u8]; 2], survey: &Survey, draft: &mut Draft) -> Result<FirstLine> {
        // No title is a tuple, and NetworkX writes none above its dictionaries.
        let is_python = ends[0].starts_with(b"(") || self.first.text.ends_with(b"}");
        if is_python || ends.iter().any(|end| self.vertices.has(end) || real(end).is_some()) {
            return Ok(FirstLine::Edge);
        }
        let third = |row| self.cells(row).nth(2).map(|cell| real(cell).is_some());
        let below = self.ends(self.second).into_iter().flatten();
        let is_numbered = survey.range.is_some() || below.clone().all(|cell| whole(cell).is_some());
        if is_numbered || (third(Some(self.first)), third(self.second)) == (Some(false), Some(true)) {
            return Ok(FirstLine::Titles);
        }
        // Names like `a` or `n12`, above others like them.
        let stem =
            |name: &[u8]| name[..name.iter().rposition(|byte| !byte.is_ascii_digit()).map_or(0, |at| at + 1)].to_vec();
        let is_alike = ends
            .iter()
            .zip(below)
            .all(|(above, below)| above.len() == 1 && below.len() == 1 || stem(above) == stem(below));
        let readings = "an edge or column titles, since neither name comes again";
        if !is_alike {
            return if look_like_ends(ends[0], ends[1]) {
                Ok(FirstLine::Titles)
            } else {
                Err(doubt(self.first, readings))
            };
        }
        let message =
            || format!("the first line, {}, may be {readings}; it was read as an edge", quoted(self.first.text));
        draft.warnings.add(WarningKind::Doubt, self.first.line, message);
        Ok(FirstLine::Edge)
    }
}

pub(super) fn doubt(row: Row, readings: &str) -> Error {
    let advice = "say which with --first-line edge, counts or titles";
    ambiguous(format!("the first line, {}, may be {readings}; {advice}", quoted(row.text))).at(row.line, 0)
}
