//! Lists as Python and NumPy print them: `[(0, 1), (1, 2)]`, `[[0 1] [1 0]]` or `{0: [1, 2]}`. They are written out
//! again as plain rows.

use super::enclosed::{entries, inside, is_opening, items, token_length, value};
use super::records::{Row, Rows};
use crate::format::fields::{expected, real};
use crate::format::input::Text;
use crate::format::put::{put, put_doubling_quotes};
use crate::{Result, memory};

/// Rows with tabs between their cells, and the line of the original on which each of their lines began.
#[derive(Default)]
pub(super) struct Rewritten {
    pub(super) bytes: Vec<u8>,
    pub(super) lines: Vec<u64>,
}

/// The rows of a text that is one list of lists or a dictionary of them, or that has a list on each line.
pub(super) fn rewrite(text: Text, rows: &Rows, sample: &[Row]) -> Result<Option<Rewritten>> {
    if !sample[0].text.iter().copied().any(is_opening) {
        return Ok(None);
    }
    let mut out = Rewritten::default();
    let start = sample[0].text.as_ptr().addr() - text.bytes.as_ptr().addr();
    let last = rows.filled().last().unwrap_or(sample[0]).text;
    let whole = without_wrapping(&text.bytes[start..last.as_ptr_range().end.addr() - text.bytes.as_ptr().addr()]);
    let mut place = text;
    let mut line_of = |part: &[u8]| {
        place = place.after(part.as_ptr().addr() - place.bytes.as_ptr().addr());
        place.line
    };
    match inside(whole) {
        Some(list) if whole[0] == b'{' && entries(list).next().is_some_and(|(key, _)| !key.is_empty()) => {
            for (key, neighbors) in entries(list) {
                let line = line_of(if key.is_empty() { neighbors } else { key });
                let neighbors = if neighbors == b"set()" { Some(&[][..]) } else { inside(neighbors) };
                let neighbors = neighbors.filter(|list| entries(list).all(|(key, _)| key.is_empty()));
                let neighbors = neighbors
                    .ok_or_else(|| expected("a vertex and the list of its neighbours", Some(key)).at(line, 0))?;
                out.put_row(Some(key), neighbors, line)?;
            }
        }
        Some(list)
            if items(list).next().and_then(inside).is_some()
                && (sample.len() == 1 || inside(sample[0].text).is_none()) =>
        {
            for item in items(list).filter(|item| !item.is_empty()) {
                let line = line_of(item);
                out.put_row(
                    None,
                    inside(item).ok_or_else(|| expected("a list or a tuple", Some(item)).at(line, 0))?,
                    line,
                )?;
            }
        }
        _ if sample.iter().all(|row| listed(row).is_some()) => {
            for row in rows.filled() {
                let list = listed(&row).ok_or_else(|| expected("a list or a tuple", Some(row.text)).at(row.line, 0))?;
                out.put_row(None, list, row.line)?;
            }
        }
        None if matches!(whole, [b'[', b'(' | b'[', ..]) && token_length(whole).is_none() => {
            return Err(
                expected("the end of the list, which may be cut short", None).at(sample[sample.len() - 1].line, 0)
            );
        }
        _ => return Ok(None),
    }
    Ok(Some(out))
}

fn listed<'a>(row: &Row<'a>) -> Option<&'a [u8]> {
    inside(row.text.strip_suffix(b",").unwrap_or(row.text))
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

impl Rewritten {
    fn put_row(&mut self, head: Option<&[u8]>, list: &[u8], line: u64) -> Result<()> {
        let start = self.bytes.len();
        if let Some(head) = head {
            self.put_cell(head)?;
            put(&mut self.bytes, b":\t")?;
        }
        for item in items(list) {
            if item == b"..." {
                return Err(
                    expected("all of the list, but it was printed with a part left out", Some(item)).at(line, 0)
                );
            }
            self.put_cell(item)?;
            put(&mut self.bytes, b"\t")?;
        }
        self.bytes[start..].iter_mut().filter(|byte| **byte == b'\n').for_each(|byte| *byte = b' ');
        put(&mut self.bytes, b"\n")?;
        memory::push(&mut self.lines, line)
    }

    fn put_cell(&mut self, item: &[u8]) -> Result<()> {
        let text = value(item)?;
        if real(&text).is_some() || item.starts_with(b"{") {
            return put(&mut self.bytes, &text);
        }
        put(&mut self.bytes, b"\"")?;
        put_doubling_quotes(&mut self.bytes, &text)?;
        put(&mut self.bytes, b"\"")
    }
}
