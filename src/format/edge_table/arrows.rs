//! Edges as people type them: `a -> b`, `a -- b`, `1-2`, and chains of them.

use crate::format::syntax::enclosed::quoted_length;
use crate::format::toolkit::*;

/// Each before any that it starts with.
const ARROWS: [&str; 11] = ["<->", "<--", "<-", "-->", "->", "=>", "---", "--", "-", "→", "←"];

/// The text before the first arrow, the arrow, and the text after it.
fn split(text: &[u8]) -> Option<(&[u8], &'static str, &[u8])> {
    (quoted_length(text).max(1)..text.len()).find_map(|at| {
        let arrow = ARROWS.into_iter().find(|arrow| text[at..].starts_with(arrow.as_bytes()))?;
        let (before, after) = (&text[..at], &text[at + arrow.len()..]);
        // A lone hyphen is more often within a name.
        let is_apart = before.ends_with(b" ") && after.starts_with(b" ");
        let joins_numbers = text.len() < 40 && digits(before).is_some() && digits(after).is_some();
        (arrow != "-" || is_apart || joins_numbers).then(|| (before.trim_ascii(), arrow, after.trim_ascii()))
    })
}

fn statement<'a>(row: &Row<'a>) -> &'a [u8] {
    let text = row.text[..row.text.windows(2).position(|two| two == b" #").unwrap_or(row.text.len())].trim_ascii();
    text.strip_suffix(b";").or(text.strip_suffix(b",")).unwrap_or(text).trim_ascii()
}

/// Whether rows have arrows that cannot be within names: each stands apart, or is all that parts its row.
pub(super) fn are_evident(sheet: &Sheet) -> bool {
    let is_lone = |row: &Row| row.cells.len() == 1;
    let is_apart = |row: &Row| is_lone(row) || Words(row.text).any(|word| is_any(word, &ARROWS));
    let has_arrow = |row: &Row| is_apart(row) && split(statement(row)).is_some();
    let is_typed = !sheet.is_plain && sheet.listed.is_none();
    is_typed && sheet.sample[1..].iter().all(is_apart) && sheet.sample.iter().take(2).any(has_arrow)
}

pub(super) fn read(sheet: &Sheet, settings: &Settings) -> Result<Draft> {
    let (first, is_titled) = (&sheet.sample[0], settings.first_line == Some(FirstLine::Titles));
    if !is_titled && split(statement(first)).is_none() {
        let what = "an edge with an arrow, or a title under --first-line titles";
        return Err(expected(what, Some(first.text)).at(first.line, 0));
    }
    let mut network = Network::new(settings, &["weight"], first.line);
    network.draft.states_repeats = false;
    sheet.all(|row| {
        let is_edge = !row.is_comment || is_c_comment(row.text) && split(row.text).is_some();
        if is_edge && !(is_titled && row.line == first.line) {
            read_chain(sheet, statement(row), row.line, &mut network).map_err(on_line(row.line))?;
        }
        Ok(true)
    })?;
    network.finish()
}

fn read_chain<'a>(sheet: &Sheet<'a>, mut rest: &'a [u8], line: u64, network: &mut Network) -> Result<()> {
    let (mut mark, mut previous) = (Mark::NONE, None);
    loop {
        let (part, arrow, after) = split(rest).unwrap_or((rest, "", &[]));
        let row = sheet.cut_part(part, line)?;
        let name = match &row.cells[..] {
            [name] if row.broken.is_none() => name,
            // A number after the last name is the weight.
            [name, weight] if arrow.is_empty() && real(weight).is_some() => {
                mark = network.edge_attributes.offer(b"weight", weight, line)?;
                name.strip_suffix(b":").unwrap_or(name)
            }
            _ => return Err(expected("one name on each side of an arrow, in quotes if it has spaces", Some(part))),
        };
        let vertex = network.vertex(name, line)?.0;
        if let Some((before, arrow)) = previous {
            let ends = if matches!(arrow, "<-" | "<--" | "←") { [vertex, before] } else { [before, vertex] };
            network.edge(ends, mark, Some(!matches!(arrow, "<->" | "---" | "--" | "-")), line)?;
        }
        if arrow.is_empty() {
            return Ok(());
        }
        (previous, rest) = (Some((vertex, arrow)), after);
    }
}
