//! Edges as people type them: `a -> b`, `a -- b`, `1-2`, and chains of them.

use crate::format::syntax::enclosed::quoted_length;
use crate::format::toolkit::*;

#[derive(Clone, Copy, PartialEq)]
enum Arrow {
    Right,
    Left,
    Plain,
}

/// Each before any that it starts with.
const ARROWS: [(Arrow, &[&str]); 4] = [
    (Arrow::Plain, &["<-->", "<->", "↔"]),
    (Arrow::Left, &["<--", "<-", "←"]),
    (Arrow::Right, &["-->", "->", "=>", "→"]),
    (Arrow::Plain, &["---", "--", "-"]),
];

fn arrows() -> impl Iterator<Item = (&'static [u8], Arrow)> {
    ARROWS.iter().flat_map(|&(arrow, spellings)| spellings.iter().map(move |spelling| (spelling.as_bytes(), arrow)))
}

/// The text before the first arrow, the arrow, and the text after it.
fn split(text: &[u8]) -> Option<(&[u8], Arrow, &[u8])> {
    (quoted_length(text).max(1)..text.len()).find_map(|at| {
        let (spelling, arrow) = arrows().find(|(spelling, _)| text[at..].starts_with(spelling))?;
        let (before, after) = (&text[..at], &text[at + spelling.len()..]);
        // A lone hyphen is more often within a name.
        let is_apart = before.ends_with(b" ") && after.starts_with(b" ");
        let joins_numbers = at < 20 && digits(before).is_some() && after.len() < 20 && digits(after).is_some();
        (spelling != b"-" || is_apart || joins_numbers).then(|| (before.trim_ascii(), arrow, after.trim_ascii()))
    })
}

fn statement<'a>(row: &Row<'a>) -> &'a [u8] {
    let end = row.text.windows(2).position(|two| two == b" #").unwrap_or(row.text.len());
    let text = row.text[..end].trim_ascii();
    text.strip_suffix(b";").or(text.strip_suffix(b",")).unwrap_or(text).trim_ascii()
}

/// Whether rows have arrows that cannot be within names: each stands apart, or is all that parts its row.
pub(super) fn are_evident(sheet: &Sheet) -> bool {
    let is_lone = |row: &Row| row.cells.len() == 1;
    let is_arrow = |word: &[u8]| arrows().any(|(spelling, _)| spelling == word);
    let has_arrow = |row: &Row| (is_lone(row) || Words(row.text).any(is_arrow)) && split(statement(row)).is_some();
    let Some((first, rest)) = sheet.sample.split_first().filter(|_| !sheet.is_plain && sheet.listed.is_none()) else {
        return false;
    };
    rest.iter().all(|row| is_lone(row) || has_arrow(row))
        && (has_arrow(first) || rest.len() > 1 && rest.iter().any(has_arrow))
}

pub(super) fn read(sheet: &Sheet, settings: &Settings) -> Result<Draft> {
    let first = sheet.sample[0].line;
    let mut network = Network::new(settings, &["weight"], first);
    network.draft.states_repeats = false;
    sheet.all(|row| {
        let is_title = row.line == first && settings.first_line == Some(FirstLine::Titles);
        if !is_title && (!row.is_comment || is_c_comment(row.text) && split(row.text).is_some()) {
            read_chain(sheet, row, row.line == first, &mut network).map_err(on_line(row.line))?;
        }
        Ok(true)
    })?;
    network.finish()
}

fn read_chain<'a>(sheet: &Sheet<'a>, row: &Row<'a>, is_first: bool, network: &mut Network) -> Result<()> {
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
        let cell = match name {
            [b'"', ..] => sheet.unquote(name)?.filter(|_| quoted_length(name) == name.len()),
            _ => (!name.is_empty() && !name.iter().any(|byte| b",;[{\t".contains(byte))).then_some(name.into()),
        };
        let cell = cell.ok_or_else(|| expected("one name on each side of an arrow", Some(row.text)))?;
        if name[0] != b'"' && name.contains(&b' ') {
            let message = || format!("{} was read as one name, spaces and all", quoted(name));
            network.draft.warnings.add(WarningKind::Doubt, row.line, message);
        }
        let (vertex, _) = network.vertex(&cell, row.line)?;
        if let Some((before, arrow)) = previous {
            let ends = if arrow == Arrow::Left { [vertex, before] } else { [before, vertex] };
            network.edge(ends, mark, Some(arrow != Arrow::Plain), row.line)?;
        }
        let Some((arrow, after)) = next else { return Ok(()) };
        (previous, rest) = (Some((vertex, arrow)), after);
    }
}
