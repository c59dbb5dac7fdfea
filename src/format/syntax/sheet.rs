//! A text as rows of cells.
//!
//! The separator is the tab, semicolon, comma or bar that most rows have, and `csv-core` cuts at it. A row without it
//! is cut at any spaces, tabs, commas and semicolons. Quotes keep a cell whole, and so do brackets.

use std::cell::RefCell;

use csv_core::{ReadFieldResult, ReaderBuilder, Terminator};

use super::enclosed::{inside, is_opening, quoted_length};
use super::separator::{SAMPLE, choose_separator, is_ornament, word_length};
use crate::format::toolkit::*;

pub(crate) type Cell<'a> = Cow<'a, [u8]>;

#[derive(Clone, Default)]
pub(crate) struct Row<'a> {
    /// Its first line, trimmed.
    pub(crate) text: &'a [u8],
    pub(crate) line: u64,
    /// Without their quotes, and without empty ones at the end.
    pub(crate) cells: Vec<Cell<'a>>,
    /// The number of cells, with those empty ones.
    pub(crate) width: usize,
    /// What is between the braces of NetworkX's `{...}` of attributes, which is no cell.
    pub(crate) dictionary: Option<&'a [u8]>,
    /// The sheet's separator, if the row has it.
    pub(crate) separator: Option<u8>,
    pub(crate) is_indented: bool,
    /// It starts with `#`, `%` or the word `c`, and the other rows do not show that to be a name.
    pub(crate) is_comment: bool,
    /// A cell whose quotes do not enclose it.
    pub(crate) broken: Option<&'a [u8]>,
}

impl Row<'_> {
    pub(crate) fn try_clone(&self) -> Result<Self> {
        Ok(Self { cells: memory::collect(self.cells.iter().cloned())?, ..*self })
    }

    /// Empty if there is none.
    #[inline]
    pub(crate) fn cell(&self, at: usize) -> &[u8] {
        self.cells.get(at).map_or(&[], |cell| cell)
    }

    /// Refuses a row whose cells are not to be trusted.
    #[inline]
    pub(crate) fn check(&self) -> Result<()> {
        let Some(cell) = self.broken else { return Ok(()) };
        let cause = format!("the quotes in {} do not enclose it; a quote within quotes is doubled", quoted(cell));
        Err(malformed(cause).at(self.line, 0))
    }
}

#[derive(Default)]
pub(crate) struct Sheet<'a> {
    pub(crate) text: Text<'a>,
    pub(crate) separator: Option<u8>,
    /// The first rows that are no comments.
    pub(crate) sample: Vec<Row<'a>>,
    /// All the rows, if the text is a Python value rather than lines.
    pub(crate) listed: Option<Vec<Row<'a>>>,
    /// That value is a dictionary, and each row starts with a key.
    pub(crate) is_dictionary: bool,
    /// We wrote it, so spaces part the cells, and brackets and apostrophes mean nothing.
    pub(crate) is_plain: bool,
    /// A `c` at the start of a row is always a name.
    takes_c: bool,
    /// What the rows that look like no comment show: the most cells, and whether names are words or hashtags.
    width: Option<usize>,
    has_words: bool,
    has_tags: bool,
    /// Up to this many cells, two tabs enclose an empty one. In a longer row they only line the columns up.
    tabs: usize,
    /// It is built only when needed, which takes longer than reading a small file.
    csv: RefCell<Option<(csv_core::Reader, Vec<u8>)>>,
}

fn is_tag(cell: &[u8]) -> bool {
    matches!(cell, [b'#' | b'%', next, ..] if next.is_ascii_alphanumeric() || !next.is_ascii()) && slip(cell).is_none()
}

impl<'a> Sheet<'a> {
    /// The plain rows are sampled first, and then tell how the others are to be read.
    pub(crate) fn new(text: Text<'a>, settings: &Settings) -> Result<Self> {
        let is_plain = settings.header.is_own_list;
        let takes_c = settings.is_named && settings.first_line == Some(FirstLine::Edge);
        let separator = if is_plain { None } else { choose_separator(text) };
        let mut sheet = Self { text, separator, is_plain, takes_c, tabs: usize::MAX, ..Self::default() };
        let rows = sheet.take_sample()?;
        let is_word = |cell: &Cell| !cell.is_empty() && real(cell).is_none();
        let body = &rows[usize::from(rows.len() > 1)..];
        sheet.has_words = rows.is_empty() || body.iter().any(|row| row.cells.iter().take(2).any(is_word));
        let has_tag = |row: &Row| {
            row.cells.iter().take(if row.line == rows[0].line { row.width } else { 2 }).any(|cell| is_tag(cell))
        };
        sheet.has_tags =
            !is_plain && rows.iter().any(|row| has_tag(row) && !row.text.windows(2).any(|two| two == b"\"#"));
        let titles = rows.iter().find(|row| row.separator.is_some());
        let has_corner = |row: &Row| row.cell(0).is_empty() && body.iter().all(|row| !row.cell(0).is_empty());
        let count = |row: &Row| row.cells.iter().filter(|cell| !cell.is_empty()).count() + usize::from(has_corner(row));
        sheet.tabs = titles.filter(|row| has_corner(row) || row.cells.iter().any(is_word)).map_or(0, count);
        sheet.width = Some(rows.iter().map(|row| row.cells.len()).max().unwrap_or(2));
        sheet.sample = sheet.take_sample()?;
        Ok(sheet)
    }

    fn take_sample(&self) -> Result<Vec<Row<'a>>> {
        let mut rows = Vec::new();
        let mut keep = |row: &Row<'a>| memory::push(&mut rows, row.try_clone()?).map(|()| rows.len() < SAMPLE);
        self.all(|row| if row.is_comment { Ok(true) } else { keep(row) }).map(|_| rows)
    }

    /// Whether a row that looks like a comment may be a vertex's all the same.
    pub(crate) fn may_be_data(&self, row: &Row) -> bool {
        let is_name = row.text.get(1).is_some_and(|next| !next.is_ascii_whitespace() && !next.is_ascii_digit());
        let may_fit = self.has_shape(row) || row.separator.is_some();
        if is_c_comment(row.text) { self.has_words && row.width > 1 } else { is_name && may_fit }
    }

    fn has_shape(&self, row: &Row) -> bool {
        row.cells.len() > 1 && self.width.is_some_and(|width| width == row.cells.len() || width == row.width)
    }

    /// Whether it is for certain: `c` stands among words or beside a number, and a hashtag among other hashtags.
    fn is_data(&self, row: &Row) -> bool {
        let is_vertex = match is_c_comment(row.text) {
            true => self.has_words || digits(row.cell(1)).is_some(),
            false => is_tag(row.cell(0)) && (self.has_tags || self.has_words && is_tag(row.cell(1)) && !self.is_plain),
        };
        is_vertex && self.has_shape(row) || self.takes_c && is_c_comment(row.text)
    }

    /// Visits the rows in order, comments too, until `visit` says false. Tells whether it never did.
    #[inline]
    pub(crate) fn all(&self, mut visit: impl FnMut(&Row<'a>) -> Result<bool>) -> Result<bool> {
        let (mut text, mut row, mut listed) = (self.text, Row::default(), self.listed.as_deref().map(<[_]>::iter));
        loop {
            let next = match &mut listed {
                Some(listed) => listed.next(),
                None => self.take_row(&mut text, &mut row)?.then_some(&row),
            };
            match next {
                Some(row) if visit(row)? => {}
                _ => return Ok(next.is_none()),
            }
        }
    }

    /// A part of a line, as a row of its own.
    pub(crate) fn cut_part(&self, text: &'a [u8], line: u64) -> Result<Row<'a>> {
        let mut row = Row { text, line, ..Row::default() };
        self.cut(text, text.len(), &mut row).map(|_| row)
    }

    /// Passes over blank rows, a spreadsheet's `sep=;`, and lines that rule off the titles.
    #[inline]
    fn take_row(&self, text: &mut Text<'a>, row: &mut Row<'a>) -> Result<bool> {
        loop {
            let whole = *text;
            let Some((raw, line)) = text.take_line() else { return Ok(false) };
            if cut_plain(raw, self.separator.unwrap_or(b' '), &mut row.cells)? {
                (row.text, row.line, row.width, row.separator) = (raw, line, row.cells.len(), self.separator);
                (row.dictionary, row.broken, row.is_comment, row.is_indented) = (None, None, false, false);
                return Ok(true);
            }
            (row.text, row.line, row.is_indented) = (raw.trim_ascii(), line, raw.starts_with(b" "));
            row.is_comment = matches!(row.text, [b'#' | b'%', ..]) || is_c_comment(row.text);
            if row.is_comment || !is_void(row.text) && (self.is_plain || !is_ornament(row.text)) {
                let may_go_on = !row.is_comment || self.takes_c && is_c_comment(row.text);
                let length = self.cut(if may_go_on { whole.bytes } else { raw }, raw.len(), row)?;
                *text = if length > raw.len() { whole.after(length + 1) } else { *text };
                row.is_comment = row.is_comment && !self.is_data(row);
                return Ok(true);
            }
        }
    }

    /// Cuts the row that `bytes` start with, and returns its length. Only quotes take it past `end`.
    #[inline]
    fn cut(&self, bytes: &'a [u8], mut end: usize, row: &mut Row<'a>) -> Result<usize> {
        let separator = self.separator.filter(|own| bytes[..end].contains(own) || quoted_length(bytes) > end);
        let is_blank = |byte: u8| separator.map_or(is_separator(byte), |own| byte != own && byte.is_ascii_whitespace());
        (row.separator, row.dictionary, row.broken) = (separator, None, None);
        row.cells.clear();
        end = remark_in(&bytes[..end], separator, self.width.unwrap_or(2)).unwrap_or(end);
        let (mut at, mut has_groups) = (usize::from(separator == Some(b'|') && bytes[0] == b'|'), !self.is_plain);
        while at <= end {
            at += bytes[at..end].iter().take_while(|&&byte| is_blank(byte)).count();
            let rest = &bytes[at..end];
            let length = match (rest, separator) {
                ([], None) => break,
                ([b'"', ..], None) => quoted_length(&bytes[at..]),
                ([b'"', ..], Some(_)) => self.with_csv(&bytes[at..], |length, _| Ok(length))?,
                (_, None) => word_length(rest, &mut has_groups),
                (_, Some(_)) => self.plain_length(rest, &mut has_groups)?,
            };
            let raw = bytes[at..at + length].trim_ascii_end();
            let is_apart = bytes.get(at + length).is_none_or(|&next| is_separator(next) || b"|\n".contains(&next));
            let cell = if raw.starts_with(b"\"") { self.unquote(raw)?.filter(|_| is_apart) } else { Some(raw.into()) };
            let Some(cell) = cell else {
                row.broken = Some(rest);
                memory::push(&mut row.cells, rest.into())?;
                break;
            };
            match raw {
                [b'{', .., b'}'] if !self.is_plain && row.cells.len() > 1 => row.dictionary = inside(raw),
                _ => memory::push(&mut row.cells, cell)?,
            }
            at += length + 1;
            end = if at > end + 1 { at - 1 + memchr::memchr(b'\n', &bytes[at - 1..]).unwrap_or(0) } else { end };
        }
        row.width = row.cells.len();
        while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
        if separator == Some(b'\t') && row.cells.len() > self.tabs {
            row.cells.retain(|cell| !cell.is_empty());
        }
        Ok(end)
    }

    /// The length of a cell without quotes. Brackets keep it whole, and the library would drop a byte-order mark.
    #[inline]
    fn plain_length(&self, rest: &[u8], has_groups: &mut bool) -> Result<usize> {
        let is_special = rest.first().is_some_and(|&byte| is_opening(byte)) || rest.starts_with("\u{feff}".as_bytes());
        let start = if is_special { word_length(rest, has_groups) } else { 0 };
        self.with_csv(&rest[start..], |length, _| Ok(start + length))
    }

    /// What is in the quotes, without any apostrophe that guards it from being run as a formula. `None` if they never
    /// close.
    fn unquote(&self, enclosed: &'a [u8]) -> Result<Option<Cell<'a>>> {
        let ([b'"', inside @ .., b'"'], true) = (enclosed, quoted_length(enclosed) == enclosed.len()) else {
            return Ok(None);
        };
        let guard = usize::from(!self.is_plain && inside.strip_prefix(b"'").is_some_and(is_formula));
        match inside.iter().filter(|&&byte| byte == b'"').count() {
            0 => Ok(Some(inside[guard..].into())),
            quotes if quotes % 2 == 1 => Ok(None),
            _ => self.with_csv(enclosed, |_, text| Ok(Some(memory::collect(text[guard..].iter().copied())?.into()))),
        }
    }

    /// Has `csv-core` read one cell, and hands over the bytes that it took and what it says.
    #[inline]
    fn with_csv<T>(&self, bytes: &[u8], take: impl FnOnce(usize, &[u8]) -> Result<T>) -> Result<T> {
        let delimiter = self.separator.unwrap_or(b',');
        let build = || ReaderBuilder::new().delimiter(delimiter).terminator(Terminator::Any(b'\n')).build();
        let mut csv = self.csv.borrow_mut();
        let ((reader, text), mut taken, mut written) = (csv.get_or_insert_with(|| (build(), Vec::new())), 0, 0);
        reader.reset();
        loop {
            let (outcome, more_taken, more_written) = reader.read_field(&bytes[taken..], &mut text[written..]);
            (taken, written) = (taken + more_taken, written + more_written);
            if outcome != ReadFieldResult::OutputFull {
                let has_ending = matches!(outcome, ReadFieldResult::Field { .. }) && more_taken > 0;
                return take(taken - usize::from(has_ending), &text[..written]);
            }
            text.try_reserve(written + 64)?;
            text.resize(2 * written + 64, 0);
        }
    }
}

/// Cuts the commonest row, which is plain words with one separator between each two, and tells whether this is one.
#[inline]
fn cut_plain<'a>(line: &'a [u8], separator: u8, cells: &mut Vec<Cell<'a>>) -> Result<bool> {
    let mut start = 0;
    cells.clear();
    for (at, &byte) in line.iter().enumerate().filter(|(_, byte)| !byte.is_ascii_alphanumeric()) {
        if byte == separator && at > start {
            memory::push(cells, line[start..at].into())?;
            start = at + 1;
        } else if at == 0 || !matches!(byte, b'.' | b'_' | b'-' | b'+' | 0x80..) {
            return Ok(false);
        }
    }
    memory::push(cells, line[start..].into()).map(|()| start > 0 && start < line.len() && !is_c_comment(line))
}

/// Where a comment starts after a row's cells: at a `#` or `%` that stands alone, or that follows a number or two words.
#[inline]
fn remark_in(line: &[u8], separator: Option<u8>, width: usize) -> Option<usize> {
    let is_remark = |&at: &usize| {
        let (before, after) = line.split_at(at);
        let cells = separator.map_or(Words(before).count(), |own| before.split(|&byte| byte == own).count());
        let is_open = before.iter().filter(|&&byte| byte == b'"').count() % 2 == 1 || after.ends_with(b"}");
        let is_late = separator.is_none() || before.trim_ascii_end().last().is_some_and(u8::is_ascii_digit);
        let is_lone = after.get(1).is_none_or(|&next| next == b' ');
        let is_apart = before.ends_with(b" ") || before.ends_with(b"\t") && is_lone;
        let has_cells = cells >= separator.map_or(2 - usize::from(is_lone), |_| width);
        is_apart && has_cells && !is_open && (is_lone || is_late && slip(after).is_none())
    };
    memchr::memchr2_iter(b'#', b'%', line).take(8).find(is_remark)
}
