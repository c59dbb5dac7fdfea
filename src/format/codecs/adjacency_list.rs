//! Adjacency lists: a row for each vertex, with its neighbours after it and perhaps a colon between.

use crate::base::interner::Interner;
use crate::format::edge_table::counts;
use crate::format::syntax::enclosed::{inside, quoted_length, token_length};
use crate::format::toolkit::*;

pub(super) const CODEC: Codec = Codec::new(Reading::Rows { read, guess });

/// The vertex before a colon, and the text of its neighbours.
fn split_at_colon(text: &[u8]) -> Option<(&[u8], &[u8])> {
    let skipped = if text.starts_with(b"(") { token_length(text)? } else { quoted_length(text) };
    let colon = skipped + text[skipped..].iter().position(|&byte| byte == b':')?;
    Some((text[..colon].trim_ascii(), &text[colon + 1..])).filter(|(head, _)| !head.is_empty())
}

/// Whether every row has a colon that cannot be part of a name, but for a title.
fn has_colons(sheet: &Sheet) -> bool {
    let ends_head = |row: &Row| {
        split_at_colon(row.text).is_some_and(|(head, rest)| {
            let is_one_name = matches!(head, [.., b'"' | b')']) || !head.iter().any(|byte| b" ,;\t".contains(byte));
            let are_numbers = digits(head).is_some() && rest.iter().all(|byte| b"0123456789 \t,;".contains(byte));
            is_one_name && (are_numbers || rest.first().is_none_or(u8::is_ascii_whitespace))
        })
    };
    let sample = &sheet.sample[..];
    let rows = if sample.len() > 2 && !sample[0].text[0].is_ascii_digit() { &sample[1..] } else { sample };
    sheet.listed.is_none() && !rows.is_empty() && rows.iter().all(ends_head)
}

/// `c` is a vertex if others are words.
fn is_data(sheet: &Sheet, row: &Row) -> bool {
    !row.is_comment || is_c_comment(row.text) && sheet.sample.last().is_none_or(|row| !row.text[0].is_ascii_digit())
}

/// Rows without colons are a list if each has its own first vertex, every other cell is one of those, and they would
/// make no edge list. If they only may be one, it warns or refuses.
fn guess(sheet: &Sheet, settings: &Settings, warnings: &mut Warnings) -> Result<Option<Draft>> {
    if sheet.is_dictionary || has_colons(sheet) {
        return read(sheet, settings).map(Some);
    }
    let (sample, is_stamped, line) = (&sheet.sample, settings.header.has_time_stamp, sheet.sample[0].line);
    if is_stamped && sample.iter().any(|row| row.text.ends_with(b"}")) {
        return Err(refusal!(line, "NetworkX's multiline adjacency list cannot be read; save it with write_adjlist"));
    }
    let most = sample.iter().map(|row| row.cells.len()).max().unwrap_or(0);
    let is_even = sample.iter().all(|row| row.cells.len() == most);
    let is_table = !is_stamped && (sample.len() < 2 || is_even && (most <= 2 || most == 3 && sample.len() == SAMPLE));
    let (mut heads, mut lone_line) = (Interner::<u8>::default(), None);
    let has_own_head = |row: &Row| {
        lone_line = lone_line.or((is_data(sheet, row) && row.width == 1 && row.line > line).then_some(row.line));
        Ok(!is_data(sheet, row) || !row.cell(0).is_empty() && heads.intern(row.cell(0))?.1)
    };
    let may_be_list =
        !is_table && settings.first_line.is_none() && sheet.listed.is_none() && sheet.all(has_own_head)?;
    let names_heads = |row: &Row| Ok(!is_data(sheet, row) || row.cells.iter().all(|cell| heads.find(cell).is_some()));
    if !may_be_list || !sheet.all(names_heads)? {
        return Ok(None);
    }
    let draft = read(sheet, settings)?;
    let mut arcs = memory::collect(draft.ends.iter().copied())?;
    arcs.sort_unstable();
    let is_mutual = !(is_even && most == 3) && arcs.iter().all(|&[from, to]| arcs.binary_search(&[to, from]).is_ok());
    if is_stamped || most > 2 && (lone_line.is_some() || is_mutual) {
        return Ok(Some(draft));
    } else if let Some(line) = lone_line {
        let cause = "expected two vertices: this may be an edge list that is cut short, or an adjacency list; \
                     say --format adjacency-list if it is that";
        return Err(ambiguous(cause).at(line, 0));
    } else if counts(&sample[0]).is_none() {
        let doubt = "this was read as an edge list; if it is an adjacency list, say --format adjacency-list";
        caution!(warnings, Suspect, line, "{doubt}");
    }
    Ok(None)
}

fn read(sheet: &Sheet, settings: &Settings) -> Result<Draft> {
    let (colons, line) = (has_colons(sheet), sheet.sample.first().map_or(1, |row| row.line));
    let (mut draft, mut vertices) = (Draft::new(settings, line), Vertices::default());
    let mut add = |head: &Row, row: &Row, skipped| {
        head.check().and(row.check())?;
        let from = vertices.identify(head.cell(0), row.line)?;
        let mut others = row.cells.iter().skip(skipped).filter(|cell| !cell.is_empty());
        row.dictionary.map_or(Ok(()), |found| Err(expected("a neighbour", Some(found))))?;
        others.try_for_each(|cell| draft.add([from, vertices.identify(cell, row.line)?], None, row.line))
    };
    sheet.all(|row| {
        let outcome = match split_at_colon(row.text).filter(|_| colons) {
            _ if !is_data(sheet, row) => Ok(()),
            _ if row.line == line && settings.first_line == Some(FirstLine::Titles) => Ok(()),
            Some((head, rest)) => {
                let rest = rest.trim_ascii();
                let rest = inside(rest).filter(|_| !rest.starts_with(b"(")).unwrap_or(rest);
                add(&sheet.cut_part(head, row.line)?, &sheet.cut_part(rest, row.line)?, 0)
            }
            None if colons => Err(expected("a vertex and a colon, or --first-line titles", Some(row.text))),
            None => add(row, row, 1),
        };
        outcome.map(|()| true).map_err(on_line(row.line))
    })?;
    drop(vertices.finish(&mut draft)?);
    Ok(draft)
}
