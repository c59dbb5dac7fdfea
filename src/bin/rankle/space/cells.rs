//! A grid's names and values as cells of CSV.

use std::collections::HashMap;

use rankle::space::{Element, Grid, Value};

use super::input::{excerpt, quote};
use super::numbers;

/// Whether a spreadsheet would run a word as a formula, or make a number, a date or a truth value of it.
fn is_at_risk(word: &str) -> bool {
    let (word, is_numeric) = (word.trim(), |symbol: char| symbol.is_ascii_digit() || " .,:/+-%$()eE".contains(symbol));
    let is_month = |part: &str| {
        let months = "january february march april may june july august september october november december";
        part.len() >= 3 && months.split(' ').any(|month| month.starts_with(&part.to_ascii_lowercase()))
    };
    let has_digit = word.contains(|symbol: char| symbol.is_ascii_digit());
    word.starts_with(['=', '+', '-', '@', '\''])
        || has_digit
            && (word.chars().all(is_numeric) && !word.starts_with(['e', 'E'])
                || is_month(word.trim_matches(|symbol: char| !symbol.is_alphabetic())))
        || truth(word).is_some()
}

fn truth(word: &str) -> Option<bool> {
    [false, true].into_iter().find(|truth| word.eq_ignore_ascii_case(&truth.to_string()))
}

/// A word, after an apostrophe if it needs one to stay text.
pub fn guarded(word: &str) -> String {
    if is_at_risk(word) { format!("'{word}") } else { word.into() }
}

/// A text with its accents joined to their letters, as some systems save them apart.
pub fn composed(text: &str) -> String {
    #[cfg(feature = "all-formats")]
    let text = unicode_normalization::UnicodeNormalization::nfc(text).collect::<String>();
    text.to_string()
}

fn word_cell(word: &str) -> String {
    let text = guarded(word);
    let is_plain =
        !text.is_empty() && text.trim() == text && !text.contains([',', ';', '|', '"', '#', '\'', '\u{feff}']);
    if is_plain { text } else { format!("\"{}\"", text.replace('"', "\"\"")) }
}

/// One parameter's values.
struct Column {
    /// Each with a comma after it.
    cells: Vec<Vec<u8>>,
    /// By what its cell says; and where no other value has that, by a word without its apostrophe, and composed.
    elements: HashMap<Vec<u8>, u32>,
}

impl Column {
    fn new(values: &[Value]) -> Self {
        let (mut cells, mut elements) = (Vec::new(), HashMap::new());
        for (value, element) in values.iter().zip(0..) {
            let (cell, said) = match value {
                Value::Word(word) => (word_cell(word), guarded(word)),
                _ => (value.to_string(), value.to_string()),
            };
            cells.push((cell + ",").into());
            elements.insert(said.into(), element);
        }
        for (value, element) in values.iter().zip(0..) {
            elements.entry(value.to_string().into()).or_insert(element);
        }
        for (value, element) in values.iter().zip(0..) {
            elements.entry(composed(&value.to_string()).into()).or_insert(element);
        }
        Self { cells, elements }
    }

    /// Also takes a number or a truth value as other programs write it.
    fn element(&self, cell: &[u8], has_decimal_commas: bool) -> Option<u32> {
        let find = |text: &str| self.elements.get(text.as_bytes()).copied();
        self.elements.get(cell).copied().or_else(|| {
            let text = str::from_utf8(cell)
                .ok()?
                .trim_matches(|symbol: char| symbol.is_whitespace() || "\u{1a}\u{200b}".contains(symbol));
            // A quote that follows a space is no quote to the reader of CSV.
            let text = text.strip_prefix('"').and_then(|text| text.strip_suffix('"')).unwrap_or(text);
            find(text).or_else(|| find(&composed(text))).or_else(|| find(&truth(text)?.to_string())).or_else(|| {
                let number = numbers::parse(text, has_decimal_commas).ok()?;
                let is_exact = number.abs() < (1u64 << f64::MANTISSA_DIGITS) as f64;
                find(&format!("{number:?}")).or_else(|| find(&number.to_string()).filter(|_| is_exact))
            })
        })
    }
}

pub struct Cells {
    grid: Grid,
    columns: Vec<Column>,
}

impl Cells {
    pub fn new(grid: Grid) -> Self {
        Self { columns: grid.parameters().iter().map(|parameter| Column::new(&parameter.values)).collect(), grid }
    }

    pub fn grid(&self) -> &Grid {
        &self.grid
    }

    /// Appends the line of titles. The title of a last column gets underscores until it is no parameter's.
    pub fn append_titles(&self, last: Option<&str>, text: &mut Vec<u8>) {
        let mut titles: Vec<_> = self.grid.parameters().iter().map(|parameter| word_cell(&parameter.name)).collect();
        if let Some(mut last) = last.map(String::from) {
            while titles.contains(&last) {
                last.push('_');
            }
            titles.push(last);
        }
        text.extend(titles.join(",").bytes().chain([b'\n']));
    }

    /// Appends some elements of an object from position `start` on, each with a comma after it.
    pub fn append<E: Element>(&self, elements: &[E], start: usize, text: &mut Vec<u8>) {
        for (column, &element) in self.columns[start..].iter().zip(elements) {
            text.extend_from_slice(&column.cells[element.into() as usize]);
        }
    }

    /// The element that a cell stands for at a position.
    pub fn parse(&self, position: usize, cell: &[u8], has_decimal_commas: bool) -> Result<u32, String> {
        let column = &self.columns[position];
        column.element(cell, has_decimal_commas).ok_or_else(|| {
            let (name, values) = (&self.grid.parameters()[position].name, column.cells.concat());
            let values = excerpt(&values[..values.len() - 1]);
            format!("{} is no value of {}: expected one of {values}", quote(cell), quote(name.as_bytes()))
        })
    }
}
