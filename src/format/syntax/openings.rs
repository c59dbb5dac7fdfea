//! The first lines of DIMACS and Matrix Market. Each ends a graph of the other.

use crate::format::fields::{Words, digits, is_any, real};

/// What follows `%%MatrixMarket`, if the line is that banner. Some collections write it with one `%` or a space.
#[inline]
pub(crate) fn banner(line: &[u8]) -> Option<Words<'_>> {
    let line = line.strip_prefix(b"%")?;
    let line = line.strip_prefix(b"%").unwrap_or(line);
    let (name, rest) = line.trim_ascii_start().split_at_checked("MatrixMarket".len())?;
    let has_kind = || Words(rest).nth(1).is_some_and(|word| is_any(word, &["coordinate", "array"]));
    (is_any(name, &["MatrixMarket"]) && (line.starts_with(name) || has_kind())).then_some(Words(rest))
}

/// Whether a line is DIMACS's `p edge 10 15`.
pub(crate) fn is_problem(line: &[u8]) -> bool {
    let mut words = Words(line);
    let [first, name, vertices, edges] = std::array::from_fn(|_| words.next().unwrap_or_default());
    let has_counts = real(name).is_none() && digits(vertices).is_some() && digits(edges).is_some();
    is_any(first, &["p"]) && (has_counts || is_any(name, &["edge", "edges", "col"]) && !vertices.is_empty())
}
