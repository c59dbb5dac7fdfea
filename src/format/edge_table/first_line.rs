//! Works out whether a table's first row is an edge, counts or column titles, from the rows after it.

use super::layout::Layout;
use super::titles::look_like_ends;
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

const ADVICE: &str = "say which with --first-line edge, counts or titles";

enum Verdict {
    Certain(FirstLine),
    Likely(FirstLine),
    /// What the row may be.
    Open(&'static str),
}
use Verdict::{Certain, Likely, Open};

/// `vertices` and `draft` have every other row.
pub(super) fn decide(layout: &Layout, vertices: &Vertices, draft: &mut Draft) -> Result<FirstLine> {
    let (first, settings) = (&layout.rows[0], &draft.settings);
    let comes_again = layout.ends.iter().any(|&at| vertices.has(first.cell(at)));
    // pandas calls the columns 0, 1 and so on by default.
    let counts_columns = first.cells.iter().zip(0..).all(|(cell, at)| digits(cell) == Some(at)) && first.width > 1;
    let verdict = match (settings.first_line, counts(first).filter(|_| layout.ends == [0, 1]), layout.rows.get(1)) {
        (Some(kind), ..) => Certain(kind),
        _ if layout.is_titled && (!comes_again || layout.titles.len() > 2) => Certain(FirstLine::Titles),
        // We write these titles above any names, and flow networks do have a vertex called `source`.
        _ if first.text == b"source,target" => [Likely, Certain][usize::from(settings.is_named)](FirstLine::Titles),
        _ if layout.is_titled => Open("column titles or an edge, since a name comes again"),
        _ if settings.header.has_two_sides.is_some() => Certain(FirstLine::Edge),
        (.., Some(_)) if counts_columns && vertices.are_all_words() => Likely(FirstLine::Titles),
        (_, Some(counts), _) => numbers(layout, counts, &vertices.survey(), draft.edge_count()),
        (.., Some(second)) if !comes_again => words(layout, second),
        _ => Certain(FirstLine::Edge),
    };
    let subject = || format!("the first line, {}, may be", quoted(first.text));
    match verdict {
        Certain(kind) => Ok(kind),
        Likely(kind) => {
            let [other, chosen] = if kind == FirstLine::Edge { ["titles", "an edge"] } else { ["an edge", "titles"] };
            caution!(draft.warnings, Doubt, first.line, "{} {other}, but was read as {chosen}; {ADVICE}", subject());
            Ok(kind)
        }
        Open(what) => Err(ambiguous(format!("{} {what}; {ADVICE}", subject()))),
    }
}

fn numbers(layout: &Layout, (vertices, edges): (u64, Option<u64>), survey: &Survey, rows: u64) -> Verdict {
    let (is_exact, fits, first) = (vertices == survey.distinct, survey.base(vertices).is_some(), &layout.rows[0]);
    let doubt = Open("an edge or the numbers of vertices and edges");
    let (edges, second) = match (edges, layout.rows.get(1)) {
        (None, _) if is_exact || vertices != rows => return Certain(FirstLine::Counts),
        (None, _) => return if fits { Open("the number of vertices or of edges") } else { Certain(FirstLine::Titles) },
        (Some(edges), None) => return if edges == 0 && vertices > 1 { doubt } else { Certain(FirstLine::Edge) },
        (Some(edges), Some(second)) => (edges, second),
    };
    // As an edge it would have another shape than the rest, or an end well beyond every other vertex.
    let is_beyond = first.cells.len() == 2 && fits && edges > vertices.saturating_add(1);
    let is_odd = first.cells.len() != second.cells.len() || survey.range.is_none() || is_beyond;
    let is_spelled_apart = first.separator != second.separator && edges >= vertices / 10 && rows >= 10;
    match edges == rows && (is_exact || fits) {
        true if is_odd => Certain(FirstLine::Counts),
        false if !(is_exact && (is_odd || is_spelled_apart)) => Certain(FirstLine::Edge),
        _ => doubt,
    }
}

/// The first row's names never come again.
fn words(layout: &Layout, second: &Row) -> Verdict {
    let first = &layout.rows[0];
    let [above, below] = [first, second].map(|row| layout.ends.map(|at| row.cell(at)));
    // No title is a number or a tuple, and NetworkX writes none above its dictionaries.
    let is_name = |cell: &&[u8]| matches!(cell, [] | [b'(', ..]) || real(cell).is_some() || first.dictionary.is_some();
    let is_above_number = first.cells.len() > 2 && real(first.cell(2)).is_none() && real(second.cell(2)).is_some();
    // Names like `a` or `n12`, above others like them.
    let stem =
        |name: &[u8]| Vec::from_iter(name.iter().copied().filter(|byte| name.len() > 1 && !byte.is_ascii_digit()));
    match () {
        () if above.iter().any(is_name) => Certain(FirstLine::Edge),
        () if below.iter().all(|cell| whole(cell).is_some()) || is_above_number => Certain(FirstLine::Titles),
        () if above.map(stem) == below.map(stem) => Likely(FirstLine::Edge),
        () if look_like_ends(above[0], above[1]) => Likely(FirstLine::Titles),
        () => Open("an edge or column titles, since neither name comes again"),
    }
}
