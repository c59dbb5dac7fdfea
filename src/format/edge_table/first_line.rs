//! Works out whether a table's first row is an edge, counts or column titles, from the rows after it.

use super::body::Body;
use super::titles::{lead_from_to, look_like_ends};
use crate::format::toolkit::*;

/// The vertices and perhaps edges that a row of counts states: `N`, `N M`, or `N N M` as for a matrix.
pub(crate) fn counts(row: &Row) -> Option<(u64, Option<u64>)> {
    match &row.cells[..] {
        [vertices] => Some((digits(vertices)?, None)),
        [vertices, edges] => Some((digits(vertices)?, Some(digits(edges)?))),
        [rows, columns, edges] if rows == columns => Some((digits(rows)?, Some(digits(edges)?))),
        _ => None,
    }
}

/// `body` has every other row. `earliest` is the first edge that looked like a comment.
pub(super) fn decide(first: &Row, earliest: Option<&Row>, body: &mut Body) -> Result<FirstLine> {
    let (layout, settings, rows) = (body.layout, &body.draft.settings, body.draft.edge_count());
    let ends = layout.ends.map(|at| first.cell(at));
    let comes_again = ends.iter().any(|end| body.vertices.has(end));
    if let Some(kind) = settings.first_line {
        return Ok(kind);
    } else if layout.is_titled && comes_again && layout.index == 0 && layout.titles.len() == 2 {
        // We write such titles above any names, and flow networks do have a vertex called `source`.
        return match first.text {
            b"source,target" if settings.is_named => Ok(FirstLine::Titles),
            b"source,target" => Ok(guess(first, FirstLine::Titles, body)),
            _ => Err(doubt(first, "column titles or an edge, since a name comes again")),
        };
    } else if layout.is_titled {
        return Ok(FirstLine::Titles);
    } else if settings.header.has_two_sides.is_some() || earliest.is_some_and(|row| row.line < first.line) {
        return Ok(FirstLine::Edge);
    }
    // pandas calls the columns 0, 1 and so on by default.
    let counts_columns =
        first.cells.len() > 1 && first.cells.iter().zip(0..).all(|(cell, at)| digits(cell) == Some(at));
    if rows > 0 && counts_columns && body.vertices.are_all_words() {
        return Ok(guess(first, FirstLine::Titles, body));
    }
    let (survey, second) = (body.vertices.survey(), layout.second.or(earliest));
    // No title is a tuple, and NetworkX writes none above its dictionaries.
    let is_python = ends[0].starts_with(b"(") || first.dictionary.is_some();
    let may_be_titles = !is_python && !comes_again && ends.iter().all(|end| !end.is_empty() && real(end).is_none());
    match (counts(first).filter(|_| layout.ends == [0, 1]), second) {
        (Some((count, None)), _) if count == survey.distinct || count != rows => Ok(FirstLine::Counts),
        (Some((count, None)), _) if survey.base(count).is_some() => {
            Err(doubt(first, "the number of vertices or of edges"))
        }
        (Some((_, None)), _) => Ok(FirstLine::Titles),
        (Some((vertices, Some(0))), None) if vertices > 1 => {
            Err(doubt(first, "an edge or the numbers of vertices and edges"))
        }
        (Some((vertices, Some(edges))), Some(second)) => two_numbers([first, second], [vertices, edges], &survey, rows),
        (None, Some(second)) if may_be_titles => two_names([first, second], &survey, body),
        _ => Ok(FirstLine::Edge),
    }
}

fn two_numbers(
    [first, second]: [&Row; 2],
    [vertices, edges]: [u64; 2],
    survey: &Survey,
    rows: u64,
) -> Result<FirstLine> {
    let (is_exact, fits, width) = (vertices == survey.distinct, survey.base(vertices).is_some(), first.cells.len());
    // As an edge it would have another shape than the rest, or an end well beyond every other vertex.
    let is_odd = width != second.cells.len()
        || survey.range.is_none()
        || width == 2 && fits && edges > vertices.saturating_add(1);
    let [above, below] = [first, second].map(|row| row.text.iter().find(|&&byte| is_separator(byte)));
    let is_spelled_apart = above != below && edges >= vertices / 10 && rows >= 10;
    match edges == rows && (is_exact || fits) {
        true if is_odd => Ok(FirstLine::Counts),
        false if !(is_exact && (is_odd || is_spelled_apart)) => Ok(FirstLine::Edge),
        _ => Err(doubt(first, "an edge or the numbers of vertices and edges")),
    }
}

/// Two words that never come again.
fn two_names([first, second]: [&Row; 2], survey: &Survey, body: &mut Body) -> Result<FirstLine> {
    let [above, below] = [first, second].map(|row| body.layout.ends.map(|at| row.cell(at)));
    let is_above_number = first.cells.len() > 2 && real(first.cell(2)).is_none() && real(second.cell(2)).is_some();
    if survey.range.is_some()
        || below.iter().all(|cell| whole(cell).is_some())
        || is_above_number
        || lead_from_to(above[0], above[1])
    {
        return Ok(FirstLine::Titles);
    }
    // Names like `a` or `n12`, above others like them.
    let stem =
        |name: &[u8]| name[..name.iter().rposition(|byte| !byte.is_ascii_digit()).map_or(0, |at| at + 1)].to_vec();
    if above.iter().zip(below).all(|(above, below)| above.len() == 1 && below.len() == 1 || stem(above) == stem(below))
    {
        Ok(guess(first, FirstLine::Edge, body))
    } else if look_like_ends(above[0], above[1]) {
        Ok(guess(first, FirstLine::Titles, body))
    } else {
        Err(doubt(first, "an edge or column titles, since neither name comes again"))
    }
}

fn guess(row: &Row, kind: FirstLine, body: &mut Body) -> FirstLine {
    let (text, reading) = (quoted(row.text), if kind == FirstLine::Edge { "an edge" } else { "titles" });
    let message = || {
        format!(
            "the first line, {text}, may be an edge or column titles, and was read as {reading}; --first-line says which"
        )
    };
    body.draft.warnings.add(WarningKind::Doubt, row.line, message);
    kind
}

fn doubt(row: &Row, readings: &str) -> Error {
    let advice = "say which with --first-line edge, counts or titles";
    ambiguous(format!("the first line, {}, may be {readings}; {advice}", quoted(row.text))).at(row.line, 0)
}
