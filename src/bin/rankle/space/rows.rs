//! A grid's objects from lines of CSV. Titles say which column is which, and other columns are passed over.

use csv_core::{ReadRecordResult, ReaderBuilder};

use super::cells::{Cells, composed, guarded};
use super::input::{bare, excerpt, fields, is_remark, quote};

const SEPARATORS: [u8; 4] = *b",;\t|";
/// The most lines before the titles, and in one row.
const MAX_LINES: usize = 100;

/// Cuts rows at one separator.
struct Cutter {
    separator: u8,
    reader: csv_core::Reader,
    text: Vec<u8>,
    ends: Vec<usize>,
}

impl Cutter {
    fn new(separator: u8) -> Self {
        Self {
            separator,
            reader: ReaderBuilder::new().delimiter(separator).build(),
            text: Vec::new(),
            ends: Vec::new(),
        }
    }

    /// The cells of a row that ends with a line break, unless that is within quotes.
    fn cut(&mut self, row: &[u8]) -> Option<Vec<&[u8]>> {
        self.reader.reset();
        self.text.resize(row.len() + 1, 0);
        self.ends.resize(row.len() + 1, 0);
        let (outcome, _, _, count) = self.reader.read_record(row, &mut self.text, &mut self.ends);
        let cell = |at: usize| &self.text[at.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[at]];
        (outcome == ReadRecordResult::Record).then(|| (0..count).map(cell).collect())
    }
}

/// What a line of titles said.
struct Layout {
    cutter: Cutter,
    /// The column of each parameter.
    columns: Vec<usize>,
    width: usize,
}

pub struct Rows<'a> {
    cells: &'a Cells,
    layout: Option<Layout>,
    /// The lines of a row whose quotes are still open.
    row: Vec<u8>,
    /// The lines that have been passed over before the titles.
    passed: usize,
    /// The most names that one of those had, and the first name that it lacked.
    nearest: (usize, usize),
}

impl<'a> Rows<'a> {
    pub fn new(cells: &'a Cells) -> Self {
        Self { cells, layout: None, row: Vec::new(), passed: 0, nearest: (0, 0) }
    }

    fn name(&self, position: usize) -> &str {
        &self.cells.grid().parameters()[position].name
    }

    /// Reads the operands, which line breaks part: a value for each parameter in turn, or one row with commas.
    pub fn take_operands(&self, operands: &[u8], object: &mut [u32]) -> Result<(), String> {
        let (mut values, mut cutter): (Vec<_>, _) =
            (operands.split(|&byte| byte == b'\n').collect(), Cutter::new(b','));
        if values.len() == 1 && object.len() > 1 {
            values = cutter.cut(&[operands, b"\n"].concat()).unwrap_or(values);
        }
        if values.len() != object.len() {
            return Err(format!("the grid has {} parameters, and not {}", object.len(), values.len()));
        }
        parse(self.cells, values.into_iter(), false, object)
    }

    /// Reads a line, and tells whether it ended an object.
    pub fn take(&mut self, line: &[u8], object: &mut [u32]) -> Result<bool, String> {
        if self.row.is_empty() && line.trim_ascii().is_empty() {
            return Ok(false);
        }
        let is_void = || is_remark(line) && !may_be_row(line) || fields(line).all(|field| bare(field).is_empty());
        self.row.extend(line.iter().chain(b"\n"));
        let fault = match &mut self.layout {
            None => None,
            Some(Layout { cutter, columns, width }) => {
                let has_decimal_commas = cutter.separator != b',';
                let outcome = match cutter.cut(&self.row) {
                    None if self.row.len() == line.len() + 1 && is_void() => Err(String::new()),
                    None if self.row.iter().filter(|&&byte| byte == b'\n').count() < MAX_LINES => return Ok(false),
                    None => return Err(UNCLOSED.into()),
                    Some(row) if row.iter().skip(*width).any(|cell| !cell.trim_ascii().is_empty()) => {
                        Err(format!("{} has {} cells, but the titles have {width}", quote(line), row.len()))
                    }
                    Some(row) => {
                        let chosen = columns.iter().map(|&column| row.get(column).copied().unwrap_or_default());
                        parse(self.cells, chosen, has_decimal_commas, object)
                    }
                };
                match outcome {
                    Ok(()) => {
                        self.row.clear();
                        return Ok(true);
                    }
                    Err(fault) => Some(fault),
                }
            }
        };
        // Titles may come again, where files were joined.
        let row = std::mem::take(&mut self.row);
        if self.take_titles(&row, object)? || is_void() {
            return Ok(false);
        }
        self.passed += 1;
        fault.or((self.passed > MAX_LINES).then(|| self.lacks_titles())).map_or(Ok(false), Err)
    }

    /// Takes a row as the titles if it has every name. An object before the titles is refused, as it would be lost.
    fn take_titles(&mut self, row: &[u8], object: &mut [u32]) -> Result<bool, String> {
        let mut is_object = false;
        for separator in SEPARATORS {
            let mut cutter = Cutter::new(separator);
            let Some(titles) = cutter.cut(row) else { continue };
            let found = (0..object.len()).map(|position| self.column_of(position, &titles));
            let found = found.collect::<Result<Vec<_>, _>>()?;
            let (columns, width): (Vec<_>, _) = (found.iter().flatten().copied().collect(), titles.len());
            let Some(lacking) = found.iter().position(Option::is_none) else {
                self.layout = Some(Layout { cutter, columns, width });
                return Ok(true);
            };
            self.nearest = self.nearest.max((columns.len(), lacking));
            is_object |= width >= object.len() && parse(self.cells, titles.into_iter(), false, object).is_ok();
        }
        if is_object && self.layout.is_none() { Err(self.lacks_titles()) } else { Ok(false) }
    }

    /// The column with a parameter's name: exactly, or else but for spaces and letter case, if it is no other's.
    fn column_of(&self, position: usize, titles: &[&[u8]]) -> Result<Option<usize>, String> {
        let (name, parameters) = (self.name(position), self.cells.grid().parameters());
        let is_like = |title: &[u8], name: &str| {
            composed(&String::from_utf8_lossy(bare(title)))
                .eq_ignore_ascii_case(&composed(&String::from_utf8_lossy(bare(name.as_bytes()))))
        };
        let is_only_like = |title: &[u8]| {
            is_like(title, name) && parameters.iter().filter(|other| is_like(title, &other.name)).count() == 1
        };
        let written = guarded(name);
        for is_exact in [true, false] {
            let is_named =
                |&at: &usize| if is_exact { titles[at] == written.as_bytes() } else { is_only_like(titles[at]) };
            match (0..titles.len()).filter(is_named).collect::<Vec<_>>()[..] {
                [] => {}
                [column] => return Ok(Some(column)),
                _ => return Err(format!("two columns have the title {}", quote(name.as_bytes()))),
            }
        }
        Ok(None)
    }

    fn lacks_titles(&self) -> String {
        if let (1.., lacking) = self.nearest {
            return format!("no column has the title {}", quote(self.name(lacking).as_bytes()));
        }
        let mut titles = Vec::new();
        self.cells.append_titles(None, &mut titles);
        format!("a grid's objects need a line of titles before them, such as {}", excerpt(titles.trim_ascii_end()))
    }

    /// Refuses input that ended before its titles, or within a row.
    pub fn finish(&self) -> Result<(), String> {
        match (&self.layout, self.passed) {
            _ if !self.row.is_empty() => Err(UNCLOSED.into()),
            (None, 1..) => Err(self.lacks_titles()),
            _ => Ok(()),
        }
    }
}

const UNCLOSED: &str = "a quote is never closed; a quote within quotes is doubled";

/// Whether a line that starts like a comment may be a row, as one is that starts with a spreadsheet's `#NAME?`.
fn may_be_row(line: &[u8]) -> bool {
    let line = line.trim_ascii_start();
    matches!(line.strip_prefix(b"\"").unwrap_or(line), [b'#', next, ..] if !b" #".contains(next))
}

fn parse<'a>(
    cells: &Cells,
    row: impl Iterator<Item = &'a [u8]>,
    has_decimal_commas: bool,
    object: &mut [u32],
) -> Result<(), String> {
    for (position, (element, cell)) in object.iter_mut().zip(row).enumerate() {
        *element = cells.parse(position, cell, has_decimal_commas)?;
    }
    Ok(())
}
