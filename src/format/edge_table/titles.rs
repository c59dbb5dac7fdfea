//! What the titles of a table's columns say.

use crate::format::toolkit::*;

/// Titles that programs give to the columns of an edge's two ends.
const ENDS: [[&str; 2]; 6] = [
    ["source", "target"],
    ["from", "to"],
    ["src", "dst"],
    ["source", "destination"],
    ["src", "dest"],
    ["tail", "head"],
];

/// Pairs that may be titles, but may as well be the names of two vertices.
const LIKELY_ENDS: [&str; 7] = ["u v", "i j", "row col", "start end", "parent child", "sender receiver", "ego alter"];

pub(super) fn column(titles: &[Cell], name: &str) -> Option<usize> {
    let exact = titles.iter().position(|title| *title == name.as_bytes());
    exact.or_else(|| titles.iter().position(|title| is_any(title, &[name])))
}

/// The columns of an edge's two ends, if they have well-known titles.
pub(crate) fn known_ends(titles: &[Cell]) -> Option<[usize; 2]> {
    ENDS.iter().find_map(|[from, to]| Some([column(titles, from)?, column(titles, to)?]))
}

/// Whether a column with this title may only number the rows.
pub(super) fn may_be_index(title: &[u8]) -> bool {
    is_any(title, &["id", "index", "edge", "edge_id", "edgeid", "edge id", "key", "no", "nr", "x"])
}

/// Whether two titles are a well-known pair with the same words around each, as `FromNodeId` and `ToNodeId` are.
pub(super) fn lead_from_to(from: &[u8], to: &[u8]) -> bool {
    let [from, to] = [from, to].map(|title| String::from_utf8_lossy(title).to_ascii_lowercase());
    let is_at_edge = |word| from.starts_with(word) || from.ends_with(word);
    ENDS.iter().any(|&[first, second]| is_at_edge(first) && from.replacen(first, second, 1) == to)
}

/// Whether two cells look like the titles of an edge's ends, as `gene_a` and `gene_b` do.
pub(super) fn look_like_ends(first: &[u8], second: &[u8]) -> bool {
    let differences = Vec::from_iter(first.iter().zip(second).filter(|(a, b)| a != b).flat_map(|(&a, &b)| [a, b]));
    let is_numbered = first.len() == second.len() && first.len() > 1 && is_any(&differences, &["12", "ab", "xy"]);
    is_numbered || is_any(&[first, b" ", second].concat(), &LIKELY_ENDS)
}
