//! What the titles of a table's columns say.

use crate::format::toolkit::*;

/// Titles that programs give to the columns of an edge's two ends.
pub(super) const ENDS: [[&str; 2]; 6] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["source", "destination"],
    ["src", "dest"],
    ["tail", "head"],
];

/// Pairs that may be titles, but may as well be the names of two vertices.
const LIKELY_ENDS: [[&str; 2]; 9] = [
    ["u", "v"],
    ["i", "j"],
    ["row", "col"],
    ["start", "end"],
    ["parent", "child"],
    ["origin", "destination"],
    ["sender", "receiver"],
    ["sender", "recipient"],
    ["ego", "alter"],
];

pub(super) fn column(titles: &[Cell], name: &str) -> Option<usize> {
    let exact = titles.iter().position(|title| *title == name.as_bytes());
    exact.or_else(|| titles.iter().position(|title| is_any(title, &[name])))
}

/// The columns of an edge's two ends, if they have well-known titles.
pub(crate) fn known_ends(titles: &[Cell]) -> Option<[usize; 2]> {
    ENDS.iter().find_map(|[from, to]| Some([column(titles, from)?, column(titles, to)?]))
}

/// Whether a title is one that pandas or R gives to a column that only numbers the rows.
pub(super) fn is_index(title: &[u8]) -> bool {
    title.is_empty() || title.starts_with(b"Unnamed: ")
}

/// Whether a column with this title may only number the rows.
pub(super) fn may_be_index(title: &[u8]) -> bool {
    is_any(title, &["id", "index", "edge", "edge_id", "edgeid", "edge id", "key", "no", "nr", "x"])
}

/// Whether two titles are a well-known pair with the same words around each, as `FromNodeId` and `ToNodeId` are.
pub(super) fn lead_from_to(from: &[u8], to: &[u8]) -> bool {
    let (from, to) = (from.to_ascii_lowercase(), to.to_ascii_lowercase());
    ENDS.iter().map(|pair| pair.map(str::as_bytes)).any(|[first, second]| {
        from.strip_prefix(first).is_some_and(|rest| Some(rest) == to.strip_prefix(second))
            || from.strip_suffix(first).is_some_and(|rest| Some(rest) == to.strip_suffix(second))
    })
}

/// Whether two cells look like the titles of an edge's ends, as `gene_a` and `gene_b` do.
pub(super) fn look_like_ends(first: &[u8], second: &[u8]) -> bool {
    let differences: Vec<_> = first.iter().zip(second).filter(|(a, b)| a != b).map(|(&a, &b)| [a, b]).take(2).collect();
    let is_numbered = first.len() == second.len()
        && first.len() > 1
        && matches!(differences[..], [pair] if is_any(&pair, &["12", "ab", "xy"]));
    let is_pair =
        |a, b| lead_from_to(a, b) || LIKELY_ENDS.iter().any(|pair| is_any(a, &pair[..1]) && is_any(b, &pair[1..]));
    is_numbered || is_pair(first, second) || is_pair(second, first)
}
