//! Works out whether an edge list's first row is an edge, counts or column titles, from the rows after it.

use super::cells::{Cells, bare};
use super::labels::{Labels, Survey};
use crate::graph::format::draft::Draft;
use crate::graph::format::fields::{digits, is_separator, quoted, real, whole};
use crate::graph::format::{FirstLine, WarningKind};
use crate::{Error, ErrorKind, Result};

/// Titles that programs give to the columns of an edge's two ends.
const TITLES: [[&str; 2]; 6] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["source", "destination"],
    ["src", "dest"],
    ["tail", "head"],
];

/// The columns of an edge's two ends, if the row has well-known titles for them.
pub(super) fn titled_columns(row: &[u8]) -> Option<[usize; 2]> {
    let column = |title: &str| Cells::new(row).position(|cell| bare(cell).eq_ignore_ascii_case(title.as_bytes()));
    TITLES.iter().find_map(|[from, to]| Some([column(from)?, column(to)?]))
}

/// The vertices and perhaps edges that a row of counts states: `N`, `N M`, or `N N M` as for a matrix.
pub(super) fn counts(row: &[u8]) -> Option<(u64, Option<u64>)> {
    let mut cells = Cells::new(row).map(|cell| digits(bare(cell)));
    match std::array::from_fn(|_| cells.next()) {
        [Some(vertices), None, None, None] => Some((vertices?, None)),
        [Some(vertices), Some(edges), None, None] => Some((vertices?, Some(edges?))),
        [Some(rows), Some(columns), Some(edges), None] if rows == columns => Some((rows?, Some(edges?))),
        _ => None,
    }
}

impl Survey {
    /// The number of the first vertex, if the labels are numbers of `count` vertices from 0 or from 1.
    pub(super) fn base(&self, count: u64) -> Option<u64> {
        let (least, most) = self.range?;
        let base = u64::from(least > 0 && self.distinct > 0);
        (self.distinct == 0 || most - base < count).then_some(base)
    }
}

/// What is known once every row but the first has been read.
pub(super) struct Evidence<'a> {
    pub(super) first: &'a [u8],
    pub(super) line: u64,
    /// Empty if there is no second row.
    pub(super) second: &'a [u8],
    pub(super) labels: &'a Labels,
}

impl Evidence<'_> {
    pub(super) fn decide(&self, draft: &mut Draft) -> Result<FirstLine> {
        let mut cells = Cells::new(self.first).map(bare);
        let (survey, rows) = (self.labels.survey(), draft.edge_count());
        match (counts(self.first), [cells.next(), cells.next()]) {
            (Some((vertices, None)), _) => self.one_number(vertices, &survey, rows),
            (Some((vertices, Some(edges))), _) => self.two_numbers(vertices, edges, &survey, rows),
            (None, [Some(from), Some(to)]) if rows > 0 => self.two_labels([from, to], &survey, draft),
            _ => Ok(FirstLine::Edge),
        }
    }

    fn one_number(&self, count: u64, survey: &Survey, rows: u64) -> Result<FirstLine> {
        match (survey.base(count).is_some(), count == rows) {
            _ if count == survey.distinct => Ok(FirstLine::Counts),
            (true, true) => Err(self.doubt("the number of vertices or of edges")),
            (false, true) => Ok(FirstLine::Titles),
            _ => Ok(FirstLine::Counts),
        }
    }

    fn two_numbers(&self, vertices: u64, edges: u64, survey: &Survey, rows: u64) -> Result<FirstLine> {
        let doubt = || Err(self.doubt("an edge or the numbers of vertices and edges"));
        let is_exact = vertices == survey.distinct;
        if rows == 0 {
            return if edges == 0 && vertices > 1 { doubt() } else { Ok(FirstLine::Edge) };
        }
        if !is_exact && survey.base(vertices).is_none() {
            return Ok(FirstLine::Edge);
        }
        let (width, others) = (Cells::new(self.first).count(), Cells::new(self.second).count());
        // As an edge it would have another shape than the rest, or an end well beyond every other vertex.
        let is_odd = width != others
            || survey.range.is_none()
            || width == 2 && edges > vertices.saturating_add(1) && survey.base(vertices).is_some();
        let separator = |row: &[u8]| row.iter().copied().find(|&byte| is_separator(byte));
        let is_spelled_apart = separator(self.first) != separator(self.second);
        match edges == rows {
            true if is_odd => Ok(FirstLine::Counts),
            true => doubt(),
            false if is_exact && (is_odd || is_spelled_apart && edges >= vertices / 10 && rows >= 10) => doubt(),
            false => Ok(FirstLine::Edge),
        }
    }

    fn two_labels(&self, ends: [&[u8]; 2], survey: &Survey, draft: &mut Draft) -> Result<FirstLine> {
        if ends.iter().any(|end| self.labels.has(end) || real(end).is_some()) {
            return Ok(FirstLine::Edge);
        }
        let third = |row| Cells::new(row).nth(2).map(|cell| real(bare(cell)).is_some());
        let is_numbered = survey.range.is_some() || Cells::new(self.second).take(2).all(|c| whole(bare(c)).is_some());
        if is_numbered || (third(self.first), third(self.second)) == (Some(false), Some(true)) {
            return Ok(FirstLine::Titles);
        }
        // Names like `a` or `n12`, above others like them.
        let stem =
            |name: &[u8]| name[..name.iter().rposition(|byte| !byte.is_ascii_digit()).map_or(0, |at| at + 1)].to_vec();
        let is_alike = ends
            .iter()
            .zip(Cells::new(self.second).map(bare))
            .all(|(above, below)| above.len() == 1 && below.len() == 1 || stem(above) == stem(below));
        let doubt = self.doubt("an edge or column titles, since neither name comes again");
        if !is_alike {
            return Err(doubt);
        }
        draft.warn(WarningKind::Doubt, self.line, || format!("{}; it was read as an edge", doubt.cause()));
        Ok(FirstLine::Edge)
    }

    fn doubt(&self, readings: &str) -> Error {
        doubt(self.first, self.line, readings)
    }
}

pub(super) fn doubt(row: &[u8], line: u64, readings: &str) -> Error {
    Error::new(ErrorKind::Ambiguous, format!("the first line, {}, may be {readings}", quoted(row))).at(line, 0)
}
