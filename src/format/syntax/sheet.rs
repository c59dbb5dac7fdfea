//! A text as rows of cells.
//!
//! The separator is the tab, semicolon, comma or bar that most rows have, and `csv-core` cuts at it. A row without it
//! is cut at any spaces, tabs, commas and semicolons. Quotes keep a cell whole, and so do brackets.

use std::borrow::Cow;
use std::cell::RefCell;

use csv_core::{ReadFieldResult, ReaderBuilder, Terminator};

use super::enclosed::{inside, is_opening, quoted_length};
use super::separator::{SAMPLE, choose_separator, is_ornament, word_length};
use crate::format::fields::{digits, is_c_comment, is_formula, is_separator, is_void, malformed, quoted, real, slip};
use crate::format::input::Text;
use crate::{Result, memory};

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
    /// It starts with `#`, `%` or the word `c`. Only other rows can tell whether that is a name.
    pub(crate) is_comment: bool,
    /// A cell whose quotes do not enclose it.
    pub(crate) broken: Option<&'a [u8]>,
}

impl Row<'_> {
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
    /// Two tabs in a row enclose an empty cell. Otherwise they only line the columns up.
    keeps_gaps: bool,
    /// The cells of the widest row in the sample so far, which a `#` cannot turn into a comment.
    width: usize,
    /// It is built only when needed, which takes longer than reading a small file.
    csv: RefCell<Option<(csv_core::Reader, Vec<u8>)>>,
}

impl<'a> Sheet<'a> {
    pub(crate) fn new(text: Text<'a>, is_plain: bool) -> Result<Self> {
        let separator = if is_plain { None } else { choose_separator(text) };
        let (sample, csv) = (Vec::new(), RefCell::default());
        let mut sheet = Self {
            text,
            separator,
            sample,
            listed: None,
            is_dictionary: false,
            is_plain,
            keeps_gaps: true,
            width: 0,
            csv,
        };
        sheet.take_sample()?;
        if let Some(at) = sheet.sample.iter().position(|row| row.separator == Some(b'\t')) {
            let (first, body) = (&sheet.sample[at], &sheet.sample[at + 1..]);
            let has_corner = first.cell(0).is_empty() && body.iter().all(|row| !row.cell(0).is_empty());
            let is_full = first.cells.iter().skip(has_corner.into()).all(|cell| !cell.is_empty());
            let is_titled = has_corner || first.cells.iter().any(|cell| real(cell).is_none());
            if !(is_full && is_titled && body.iter().all(|row| row.cells.len() <= first.cells.len())) {
                (sheet.keeps_gaps, sheet.width) = (false, 0);
                sheet.take_sample()?;
            }
        }
        Ok(sheet)
    }

    fn take_sample(&mut self) -> Result<()> {
        let (mut text, mut row) = (self.text, Row::default());
        self.sample.clear();
        while self.sample.len() < SAMPLE && self.take_row(&mut text, &mut row)? {
            if !row.is_comment {
                self.width = self.width.max(row.cells.len());
                memory::push(&mut self.sample, std::mem::take(&mut row))?;
            }
        }
        Ok(())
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
            if let Some((pair, gap)) = two_numbers(raw) {
                let (mut cells, separator) = (std::mem::take(&mut row.cells), self.separator.filter(|&own| own == gap));
                cells.clear();
                cells.extend(pair.map(Cow::Borrowed));
                *row = Row { text: raw, line, cells, width: 2, separator, ..Row::default() };
                return Ok(true);
            }
            (row.text, row.line, row.is_indented) = (raw.trim_ascii(), line, raw.starts_with(b" "));
            row.is_comment = matches!(row.text, [b'#' | b'%', ..]) || is_c_comment(row.text);
            if row.is_comment || !is_void(row.text) && (self.is_plain || !is_ornament(row.text)) {
                let may_go_on = !row.is_comment || self.is_plain && is_c_comment(row.text);
                let length = self.cut(if may_go_on { whole.bytes } else { raw }, raw.len(), row)?;
                if length > raw.len() {
                    *text = whole.after(length + 1);
                }
                return Ok(true);
            }
        }
    }

    /// Cuts the row that `bytes` start with, and returns its length. Only quotes take it past `line_end`.
    #[inline]
    fn cut(&self, bytes: &'a [u8], mut line_end: usize, row: &mut Row<'a>) -> Result<usize> {
        let separator = self.separator.filter(|separator| bytes[..line_end].contains(separator));
        let is_blank = |byte: u8| match separator {
            Some(separator) => byte == b' ' || byte == b'\t' && !(separator == b'\t' && self.keeps_gaps),
            None => is_separator(byte),
        };
        (row.separator, row.dictionary, row.broken) = (separator, None, None);
        row.cells.clear();
        let (mut at, mut has_groups) = (usize::from(separator == Some(b'|') && bytes[0] == b'|'), !self.is_plain);
        while at <= line_end {
            at += bytes[at..line_end].iter().take_while(|&&byte| is_blank(byte)).count();
            let (rest, place) = (&bytes[at..line_end], row.cells.len());
            let is_spare = separator.is_none() || place >= self.width && (self.width > 0 || rest.get(1) == Some(&b' '));
            let is_remark = match rest {
                [b'#' | b'%', b' ', ..] => place > usize::from(separator.is_some()) && is_spare,
                [b'#' | b'%', ..] => place > 1 && is_spare && slip(&rest[..word_length(rest, &mut false)]).is_none(),
                _ => rest.is_empty() && separator.is_none(),
            };
            if is_remark {
                break;
            }
            let (mut length, mut cell) = match separator {
                Some(separator) if !rest.is_empty() => {
                    self.field(&bytes[at..], rest.len(), separator, &mut has_groups)?
                }
                _ if rest.starts_with(b"\"") => {
                    let length = quoted_length(&bytes[at..]);
                    let is_whole = bytes.get(at + length).is_none_or(|&next| is_separator(next) || next == b'\n');
                    (length, self.unquote(&bytes[at..at + length])?.filter(|_| is_whole))
                }
                _ => Some(word_length(rest, &mut has_groups)).map_or((0, None), |end| (end, Some(rest[..end].into()))),
            };
            if cell.is_none() {
                (length, row.broken) = (rest.len(), Some(rest));
            } else if at + length > line_end {
                line_end = at + length + memchr::memchr(b'\n', &bytes[at + length..]).unwrap_or(0);
            }
            let is_bare = !self.is_plain && !rest.starts_with(b"\"");
            at += length + 1;
            if let Some(Cow::Borrowed(text)) = cell.as_mut().filter(|_| is_bare && place > 0 && separator.is_some())
                && (place + 1 >= self.width || at > line_end)
                && let Some(start) = remark_in(text)
            {
                (*text, at) = (text[..start].trim_ascii_end(), line_end + 1);
            }
            match cell.unwrap_or(rest.into()) {
                Cow::Borrowed(text @ [b'{', .., b'}']) if is_bare && place > 1 => row.dictionary = inside(text),
                cell => memory::push(&mut row.cells, cell)?,
            }
        }
        row.width = row.cells.len();
        while row.cells.pop_if(|cell| cell.is_empty()).is_some() {}
        Ok(line_end)
    }

    /// The length of the cell that `bytes` start with, and what it says unless its quotes are broken.
    #[inline]
    fn field(
        &self,
        bytes: &'a [u8],
        line: usize,
        separator: u8,
        has_groups: &mut bool,
    ) -> Result<(usize, Option<Cell<'a>>)> {
        let group = if is_opening(bytes[0]) { word_length(&bytes[..line], has_groups) } else { 0 };
        // The library would drop a byte-order mark, and so take what follows for the start of the cell.
        let length = match group {
            0 if !bytes.starts_with("\u{feff}".as_bytes()) => self.with_csv(bytes, |length, _| Ok(length))?,
            _ => group + memchr::memchr(separator, &bytes[group..line]).unwrap_or(line - group),
        };
        let mut raw = bytes[..length].trim_ascii_end();
        if length == line {
            raw = &raw[..raw.iter().rposition(|&byte| !is_separator(byte)).map_or(0, |last| last + 1)];
        }
        if !raw.starts_with(b"\"") {
            return Ok((length, Some(raw.into())));
        }
        let (enclosed, after) = raw.split_at(quoted_length(raw));
        let is_whole = matches!(after.trim_ascii(), [] | [b'#' | b'%', ..]);
        Ok((length, self.unquote(enclosed)?.filter(|_| is_whole)))
    }

    /// What is in the quotes, without any apostrophe that guards it from being run as a formula. `None` if they never
    /// close.
    pub(crate) fn unquote(&self, enclosed: &'a [u8]) -> Result<Option<Cell<'a>>> {
        let [b'"', inside @ .., b'"'] = enclosed else { return Ok(None) };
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
        let build = || {
            ReaderBuilder::new().delimiter(self.separator.unwrap_or(b',')).terminator(Terminator::Any(b'\n')).build()
        };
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

/// The commonest row, which is two numbers with one separator between them.
#[inline]
fn two_numbers(line: &[u8]) -> Option<([&[u8]; 2], u8)> {
    let (first, rest) = line.split_at(line.iter().take_while(|byte| byte.is_ascii_digit()).count());
    let (&gap, second) = rest.split_first().filter(|&(&gap, second)| is_separator(gap) && !second.is_empty())?;
    (!first.is_empty() && second.iter().all(u8::is_ascii_digit)).then_some(([first, second], gap))
}

/// Where a comment starts within a cell: at a lone `#` or `%`, or at any after a number.
#[inline]
fn remark_in(cell: &[u8]) -> Option<usize> {
    let is_remark = |&at: &usize| match cell[at..] {
        [b' ' | b'\t', b'#' | b'%', next, ..] => {
            next == b' ' || at < 20 && digits(cell[..at].trim_ascii_end()).is_some()
        }
        _ => false,
    };
    (0..cell.len()).find(is_remark)
}
