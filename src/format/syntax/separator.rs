//! Finds the separator of a table's cells.

use super::enclosed::{is_opening, quoted_length, token_length};
use crate::format::fields::{is_c_comment, is_separator, is_void, real};
use crate::format::input::Text;

/// The number of rows from which a text's shape is worked out.
pub(crate) const SAMPLE: usize = 1000;
/// Among equals the last is chosen, since names seldom hold a tab.
const SEPARATORS: [u8; 4] = *b"|,;\t";

/// The separator that a `sep=` line names, or else the one that most rows have, if half of them do.
pub(super) fn choose_separator(text: Text) -> Option<u8> {
    let (mut votes, mut voters) = ([0; 4], 0);
    for (line, _) in text.lines().filter(|(line, _)| !is_void(line) && !is_c_comment(line)).take(SAMPLE) {
        if let [b's', b'e', b'p', b'=', hint @ (b'|' | b',' | b';')] = line {
            return Some(*hint);
        }
        let Some(found) = separators_in(line).filter(|_| !is_ornament(line)) else { continue };
        votes.iter_mut().zip(found).for_each(|(votes, is_found)| *votes += usize::from(is_found));
        voters += 1;
    }
    let (most, separator) = votes.into_iter().zip(SEPARATORS).max_by_key(|&(votes, _)| votes)?;
    (most > 0 && 2 * most >= voters).then_some(separator)
}

/// Which separators stand between a line's words, or `None` if it is one word.
fn separators_in(line: &[u8]) -> Option<[bool; 4]> {
    // Between spaces, bars are more likely within the names.
    let has_bars = line.contains(&b'|') && (!line.contains(&b' ') || line.windows(2).any(|two| two == b" |"));
    let (mut rest, mut found, mut has_groups) = (line, has_bars.then_some([true, false, false, false]), true);
    let (mut are_numbers, mut was_spaced) = (true, false);
    for place in 0.. {
        let enclosed = quoted_length(rest);
        let (word, after) = rest.split_at(enclosed + word_length(&rest[enclosed..], &mut has_groups));
        are_numbers = are_numbers && place < 3 && real(word).is_some();
        if are_numbers && was_spaced {
            // Spaces part these numbers, so a comma among them is no column's end.
            return Some([false; 4]);
        }
        let gap;
        (gap, rest) = after.split_at(after.iter().take_while(|&&byte| is_separator(byte)).count());
        if rest.is_empty() || place > 0 && matches!(rest[0], b'#' | b'%' | b'{') {
            break;
        }
        was_spaced = gap.iter().all(|&byte| byte == b' ');
        let found = found.get_or_insert_default();
        (1..4).for_each(|at| found[at] |= gap.contains(&SEPARATORS[at]));
    }
    found
}

/// Whether a line only tells a spreadsheet the separator, or rules off the titles.
pub(super) fn is_ornament(line: &[u8]) -> bool {
    line.len() > 4 && line.iter().all(|byte| b"-=|:+ \t".contains(byte)) || line.len() <= 5 && line.starts_with(b"sep=")
}

/// The length of the first word of a line. Brackets keep a word whole, until one is never closed.
#[inline]
pub(super) fn word_length(line: &[u8], has_groups: &mut bool) -> usize {
    let is_group = *has_groups && line.first().copied().is_some_and(is_opening);
    let start = if is_group { token_length(line).unwrap_or(0) } else { 0 };
    *has_groups &= !is_group || start > 0;
    start + line[start..].iter().take_while(|&&byte| !is_separator(byte)).count()
}
