//! Edges as people type them: `a -> b`, `a -- b`, `1-2`, and chains of them.

use super::cells::Dialect;
use super::enclosed::{quoted_length, unquote};
use super::records::{Row, Rows};
use crate::Result;
use crate::format::draft::{Draft, Mark, Network};
use crate::format::fields::{digits, expected, is_c_comment, on_line, quoted, real};
use crate::format::options::FirstLine;
use crate::format::settings::Settings;
use crate::format::warning::WarningKind;

#[derive(Clone, Copy, PartialEq)]
enum Arrow {
    Right,
    Left,
    Plain,
}

/// Each before any that it starts with.
const ARROWS: [(&str, Arrow); 13] = [
    ("<-->", Arrow::Plain),
    ("<->", Arrow::Plain),
    ("<--", Arrow::Left),
    ("<-", Arrow::Left),
    ("-->", Arrow::Right),
    ("->", Arrow::Right),
    ("=>", Arrow::Right),
    ("---", Arrow::Plain),
    ("--", Arrow::Plain),
    ("→", Arrow::Right),
    ("←", Arrow::Left),
    ("↔", Arrow::Plain),
    ("-", Arrow::Plain),
];

/// The text before the first arrow, the arrow, and the text after it.
fn split(text: &[u8]) -> Option<(&[u8], Arrow, &[u8])> {
    (quoted_length(text).max(1)..text.len()).find_map(|at| {
        let &(spelling, arrow) = ARROWS.iter().find(|(spelling, _)| text[at..].starts_with(spelling.as_bytes()))?;
        let (before, after) = (&text[..at], &text[at + spelling.len()..]);
        // A lone hyphen is more often within a name.
        let is_apart = before.ends_with(b" ") && after.starts_with(b" ");
        let joins_numbers = at < 20 && digits(before).is_some() && after.len() < 20 && digits(after).is_some();
        (spelling != "-" || is_apart || joins_numbers).then(|| (before.trim_ascii(), arrow, after.trim_ascii()))
    })
}

fn statement(row: Row<'_>) -> &[u8] {
    let end = row.text.windows(2).position(|two| two == b" #").unwrap_or(row.text.len());
    let text = row.text[..end].trim_ascii();
    text.strip_suffix(b";").or(text.strip_suffix(b",")).unwrap_or(text).trim_ascii()
}

/// Whether rows have arrows that cannot be within names: each stands apart, or is all that parts its row.
pub(super) fn are_evident(sample: &[Row]) -> bool {
    let has_arrow = |row: &Row| {
        let text = statement(*row);
        let mut cells = Dialect::default().cells(Row { text, ..*row });
        let is_arrow = |word: &[u8]| ARROWS.iter().any(|(spelling, _)| spelling.as_bytes() == word);
        split(text).is_some() && (cells.clone().count() == 1 || cells.any(is_arrow))
    };
    let is_lone = |row: &Row| Dialect::default().cells(*row).count() == 1;
    let rest = sample.get(1..).unwrap_or_default();
    sample.iter().any(has_arrow)
        && rest.iter().all(|row| has_arrow(row) || is_lone(row))
        && (has_arrow(&sample[0]) || rest.len() > 1)
}

pub(super) fn read(rows: &Rows, sample: &[Row], settings: &Settings) -> Result<Draft> {
    let mut network = Network::new(settings, &["weight"], sample[0].line);
    network.draft.states_repeats = false;
    let titles = usize::from(settings.options.first_line == Some(FirstLine::Titles));
    for row in rows.filled().filter(|row| !is_c_comment(row.text) || split(row.text).is_some()).skip(titles) {
        read_chain(row, row.line == sample[0].line, &mut network).map_err(on_line(row.line))?;
    }
    network.finish()
}

fn read_chain(row: Row, is_first: bool, network: &mut Network) -> Result<()> {
    let (mut rest, mut mark) = (statement(row), Mark::NONE);
    if is_first && split(rest).is_none() {
        return Err(expected("an edge with an arrow, or a title under --first-line titles", Some(rest)));
    }
    // A number after the last name is the weight.
    if let Some(at) = rest.iter().rposition(|byte| b" \t".contains(byte)).filter(|&at| real(&rest[at + 1..]).is_some())
    {
        let before = rest[..at].trim_ascii_end();
        let before = before.strip_suffix(b":").unwrap_or(before).trim_ascii_end();
        if split(before).is_some_and(|(.., last)| !last.is_empty() && split(last).is_none())
            && split(rest).is_some_and(|(first, ..)| !first.contains(&b' '))
        {
            (mark, rest) = (network.edge_attributes.offer(b"weight", &rest[at + 1..], row.line)?, before);
        }
    }
    let mut previous = None;
    loop {
        let (name, next) = split(rest).map_or((rest, None), |(name, arrow, after)| (name, Some((arrow, after))));
        if name.is_empty() || name[0] != b'"' && name.iter().any(|byte| b",;[{\t".contains(byte)) {
            return Err(expected("one name on each side of an arrow", Some(row.text)));
        }
        if name[0] != b'"' && name.contains(&b' ') {
            let message = || format!("{} was read as one name, spaces and all", quoted(name));
            network.draft.warnings.add(WarningKind::Doubt, row.line, message);
        }
        let (vertex, _) = network.vertex(&unquote(name, false)?, row.line)?;
        if let Some((before, arrow)) = previous {
            let ends = if arrow == Arrow::Left { [vertex, before] } else { [before, vertex] };
            network.edge(ends, mark, Some(arrow != Arrow::Plain), row.line)?;
        }
        let Some((arrow, after)) = next else { return Ok(()) };
        (previous, rest) = (Some((vertex, arrow)), after);
    }
}
