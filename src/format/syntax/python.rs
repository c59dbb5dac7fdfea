//! Lists as Python and NumPy print them: `[(0, 1), (1, 2)]`, `[[0 1] [1 0]]` or `{0: [1, 2]}`.

use super::enclosed::{entries, inside, is_opening, items, token_length, value};
use crate::format::toolkit::*;

/// Replaces the sheet's rows, if its text is one list of lists or a dictionary of them, or has a list on each line.
pub(crate) fn relist<'a>(sheet: &mut Sheet<'a>, is_named: bool) -> Result<()> {
    let first = sheet.sample.first().filter(|row| !sheet.is_plain && row.text.iter().copied().any(is_opening));
    let Some(first) = first else { return Ok(()) };
    let mut text = sheet.text.from(first.text);
    let lines = text.lines().filter(|(line, _)| !is_void(line));
    let (last, last_line) = lines.clone().last().unwrap_or_default();
    let whole = without_wrapping(&text.bytes[..text.bytes.len() - text.from(last).bytes.len() + last.len()]);
    let (mut rows, is_one_list) = (Vec::new(), sheet.sample.len() == 1 || inside(first.text).is_none());
    let without_comma = |line: &'a [u8]| line.strip_suffix(b",").unwrap_or(line);
    let mut add = |key, list| {
        text = text.from(list);
        memory::push(&mut rows, row(key, list, text.line)?)
    };
    match inside(whole) {
        Some(list) if whole[0] == b'{' && entries(list).next().is_some_and(|(key, _)| !key.is_empty()) => {
            entries(list).try_for_each(|(key, neighbors)| add(Some(key), neighbors))?;
            sheet.is_dictionary = true;
        }
        Some(list) if is_one_list && items(list).next().and_then(inside).is_some() => {
            items(list).filter(|item| !item.is_empty()).try_for_each(|item| add(None, item))?;
        }
        _ if sheet.sample.iter().all(|row| inside(without_comma(row.text)).is_some()) => {
            lines.into_iter().try_for_each(|(line, _)| add(None, without_comma(line)))?;
        }
        None if matches!(whole, [b'[', b'(' | b'[', ..]) && token_length(whole).is_none() => {
            return Err(expected("the end of the list, which may be cut short", None).at(last_line, 0));
        }
        _ => return Ok(()),
    }
    let is_key = |cell: &[u8]| rows.iter().any(|row| row.cell(0) == cell);
    let is_column = |row: &Row| row.width == rows[0].width && !row.cells.iter().skip(1).any(|cell| is_key(cell));
    let is_small = (2..10).contains(&rows.len()) && rows[0].width > 1;
    if sheet.is_dictionary && !is_named && is_small && rows.iter().all(is_column) {
        let cause = "this JSON or Python dictionary may hold the columns of a table, which cannot be read; \
                     if it lists each vertex's neighbours, say --format adjacency-list";
        return Err(ambiguous(cause).at(rows[0].line, 0));
    }
    sheet.sample = memory::collect(rows.iter().take(SAMPLE).cloned())?;
    (sheet.listed, sheet.separator) = (Some(rows), None);
    Ok(())
}

/// Drops `edges = ` before a list, and `array(...)` or the like around it.
fn without_wrapping(text: &[u8]) -> &[u8] {
    let name = text.iter().take_while(|byte| byte.is_ascii_alphanumeric() || b"._".contains(byte)).count();
    let rest = match &text[name..] {
        _ if name == 0 => None,
        call @ [b'(', ..] => inside(call).and_then(|arguments| items(arguments).next()),
        rest => rest.trim_ascii_start().strip_prefix(b"=").map(<[u8]>::trim_ascii_start),
    };
    rest.filter(|rest| rest.first().copied().is_some_and(is_opening)).unwrap_or(text)
}

/// The row of a list, after its key if it is in a dictionary.
fn row<'a>(key: Option<&'a [u8]>, text: &'a [u8], line: u64) -> Result<Row<'a>> {
    let refuse = |what, found| expected(what, Some(found)).at(line, 0);
    let list = if text == b"set()" { Some(&[][..]) } else { inside(text) };
    let list = list.filter(|list| entries(list).all(|(key, _)| key.is_empty()));
    let mut row = Row { text, line, ..Row::default() };
    for item in key.into_iter().chain(items(list.ok_or_else(|| refuse("a JSON or Python list", text))?)) {
        match (item, key) {
            (b"...", _) => return Err(refuse("all of the list, but it was printed with a part left out", item)),
            // A list among neighbours is a name only if the key is one too. Otherwise it is an edge, or has a weight.
            ([first, ..], Some([start, ..])) if is_opening(*first) && !is_opening(*start) => {
                return Err(refuse("a neighbour's name in this JSON or Python dictionary", item));
            }
            ([b'{', ..], None) => row.dictionary = inside(item),
            _ => memory::push(&mut row.cells, value(item)?)?,
        }
    }
    Ok(Row { width: row.cells.len(), ..row })
}
