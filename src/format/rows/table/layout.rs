//! Works out from a table's first rows how it is split, where its titles are, and which columns hold an edge's ends.

use super::titles::{self, column, is_index, known_ends, lead_from_to, may_be_index};
use crate::format::fields::{digits, malformed, quoted, real};
use crate::format::options::FirstLine;
use crate::format::rows::cells::Dialect;
use crate::format::rows::enclosed::bare;
use crate::format::rows::records::{Row, Rows};
use crate::format::settings::Settings;
use crate::format::warning::{WarningKind, Warnings};
use crate::{Result, memory};

/// The most rows above the titles, and the most columns that are looked at.
const MOST_ABOVE: usize = 10;
const MOST_COLUMNS: usize = 1 << 14;

#[derive(Default)]
pub(super) struct Layout<'a> {
    pub(super) dialect: Dialect,
    /// The first row that is neither a comment nor a heading, and the one after it.
    pub(super) first: Option<Row<'a>>,
    pub(super) second: Option<Row<'a>>,
    /// Rows before this line are headings.
    pub(super) start: u64,
    /// The first row is titles, whatever follows it.
    pub(super) is_titled: bool,
    /// A title for each column, from the first row or the comment above it. They may turn out to be an edge.
    pub(super) titles: Vec<&'a [u8]>,
    pub(super) ends: [usize; 2],
    /// The columns before this one only number the rows.
    pub(super) index: usize,
}

fn cells_of<'a>(dialect: Dialect, row: Row<'a>) -> Vec<&'a [u8]> {
    dialect.cells(row).take(MOST_COLUMNS).map(bare).collect()
}

impl<'a> Layout<'a> {
    pub(super) fn find(
        rows: &Rows<'a>,
        sample: &[Row<'a>],
        settings: &Settings,
        warnings: &mut Warnings,
    ) -> Result<Self> {
        let (options, mut this) = (settings.options, Self { ends: [0, 1], ..Self::default() });
        let may_be_titles = options.first_line.is_none_or(|first| first == FirstLine::Titles);
        let headings = if may_be_titles { heading_count(sample, settings) } else { 0 };
        if headings > 0 {
            this.start = sample[headings].line;
            let message = || format!("{} was passed over as a heading", quoted(sample[0].text));
            warnings.add(WarningKind::Suspect, sample[0].line, message);
        }
        let sample = &sample[headings..];
        (this.first, this.second) = (sample.first().copied(), sample.get(1).copied());
        this.dialect =
            if settings.header.is_own_list { Dialect { is_plain: true, ..this.dialect } } else { Dialect::of(sample) };
        let Some((&first, body)) = sample.split_first() else { return Ok(this) };
        let above = rows.clone().take_while(|row| row.line < first.line);
        if let Some(hint) = above.clone().find_map(|row| row.raw.strip_prefix(b"sep=")?.first().copied()) {
            this.dialect.separator = Some(hint).filter(|hint| b"\t;,|".contains(hint)).or(this.dialect.separator);
        }

        if may_be_titles {
            this.read_titles(first, body, settings);
        }
        let comment = above.filter(|row| matches!(row.text.first(), Some(b'#' | b'%'))).last();
        if let Some(comment) = comment.filter(|_| !this.is_titled && !settings.header.is_own_list) {
            this.read_commented_titles(comment, first, settings);
        }
        if let Some(names) = &settings.ends {
            let [from, to] = [0, 1].map(|end| this.column(&names[end]));
            this.ends = [from?, to?];
            this.index = usize::from(this.ends == [1, 2] && is_counting(this.dialect, body));
        } else if !this.is_titled && this.ends == [0, 1] && options.first_line != Some(FirstLine::Edge) {
            this.find_untitled_ends(sample, warnings);
        } else if this.ends == [0, 1] && body.len() > 1 && is_counting(this.dialect, body) {
            this.doubt_index(first, body[0], warnings);
        }
        Ok(this)
    }

    /// The column with this title, or with this number from 1.
    pub(super) fn column(&self, name: &str) -> Result<usize> {
        let numbered = digits(name.as_bytes()).filter(|number| (1..=MOST_COLUMNS as u64).contains(number));
        numbered.map(|number| number as usize - 1).or_else(|| column(&self.titles, name)).ok_or_else(|| {
            let first = self.first.map_or((&[][..], 1), |row| (row.text, row.line));
            let cause =
                format!("no column is titled {}; the first row is {}", quoted(name.as_bytes()), quoted(first.0));
            malformed(cause).at(first.1, 0)
        })
    }

    fn read_titles(&mut self, first: Row<'a>, body: &[Row], settings: &Settings) {
        let own = Dialect { separator: self.dialect.separator.or(Dialect::of(&[first]).separator), ..self.dialect };
        let mut titles = cells_of(own, first);
        let rows_are_wider = !body.is_empty()
            && body.iter().all(|&row| own.cells(row).count() <= titles.len() + 1)
            && body.iter().any(|&row| own.cells(row).count() == titles.len() + 1);
        let is_worded = titles.iter().all(|title| real(title).is_none())
            || first.raw[0] == b'\t' && body.first().is_some_and(|row| row.raw[0] != b'\t');
        if rows_are_wider && is_worded && has_row_names(own, first, body) {
            titles.insert(0, b"");
        }
        let index = titles.iter().take_while(|title| is_index(title)).count();
        let asked = settings.ends.iter().flatten().chain(&settings.edge_label);
        let is_asked =
            asked.filter(|name| digits(name.as_bytes()).is_none()).any(|name| column(&titles, name).is_some());
        let known = known_ends(&titles);
        let is_indexed = index > 0 && titles.len() >= index + 2;
        self.is_titled = known.is_some() || is_indexed || is_asked || settings.options.first_line.is_some();
        self.index = if is_indexed || known.is_some() { index } else { 0 };
        self.ends = known.unwrap_or([self.index, self.index + 1]);
        // Titles such as `source_id` move the ends no further than past a column of identifiers.
        let next = self.index + usize::from(titles.first().is_some_and(|title| may_be_index(title)));
        if let (None, Some(&[a, b])) = (known, titles.get(next..next + 2)) {
            let is_pair = next > self.index && titles::look_like_ends(a, b);
            match (lead_from_to(a, b), lead_from_to(b, a)) {
                (false, false) if !is_pair => {}
                (_, true) if !is_a_name(own, body, a) => (self.ends, self.is_titled) = ([next + 1, next], true),
                _ if !is_a_name(own, body, a) && !is_a_name(own, body, b) => {
                    (self.ends, self.is_titled) = ([next, next + 1], true)
                }
                _ => {}
            }
        }
        if self.is_titled {
            self.index = self.index.max(next.min(self.ends[0]).min(self.ends[1]));
            self.dialect = Dialect { width: titles.len(), ..own };
        }
        self.titles = titles;
    }

    /// NumPy and SNAP write the titles as a comment.
    fn read_commented_titles(&mut self, comment: Row<'a>, first: Row, settings: &Settings) {
        let text = &comment.text[1..];
        let titles = cells_of(self.dialect, Row { raw: text, text: text.trim_ascii(), ..comment });
        let known = known_ends(&titles).filter(|[from, to]| from + 1 == *to);
        let is_asked =
            settings.ends.iter().flatten().chain(&settings.edge_label).any(|name| column(&titles, name).is_some());
        if (known.is_some() || is_asked) && titles.len() == self.dialect.cells(first).count() {
            (self.ends, self.titles) = (known.unwrap_or(self.ends), titles);
        }
    }

    /// The two columns that share names are the ends.
    fn find_untitled_ends(&mut self, sample: &[Row], warnings: &mut Warnings) {
        let rows: Vec<_> = sample.iter().take(200).map(|&row| cells_of(self.dialect, row)).collect();
        if rows.len() < 2 || rows.iter().any(|cells| cells.len() < 3) {
            return;
        }
        let share = |a: usize, b: usize| rows.iter().any(|one| rows.iter().any(|other| one[a] == other[b]));
        let are_words = |column: usize| rows.iter().all(|cells| real(cells[column]).is_none());
        let (line, counts) = (
            sample[0].line,
            is_counting(self.dialect, sample) || rows.len() > 2 && is_counting(self.dialect, &sample[1..]),
        );
        if counts && are_words(1) && are_words(2) && share(1, 2) {
            (self.ends, self.index) = ([1, 2], 1);
            let message = || "the first column only numbers the rows, so the next two were read as the ends".into();
            warnings.add(WarningKind::Suspect, line, message);
        } else if are_words(1) && share(0, 2) && !share(0, 1) {
            let message = || {
                "the first two columns were read as the ends; if they are the first and third, say --ends 1,3".into()
            };
            warnings.add(WarningKind::Suspect, line, message);
        } else if counts && real(rows[0][0]).is_none() {
            self.doubt_index(sample[0], sample[1], warnings);
        }
    }

    fn doubt_index(&self, first: Row, second: Row, warnings: &mut Warnings) {
        let (titles, cells) = (cells_of(self.dialect, first), self.dialect.cells(second).count());
        if cells > 2 && (cells == titles.len() + 1 || titles.first().is_some_and(|title| may_be_index(title))) {
            let message = || "the first column was read as an end; if it only numbers the rows, say --ends 2,3".into();
            warnings.add(WarningKind::Suspect, first.line, message);
        }
    }
}

/// The number of rows above the titles that are no part of the table.
fn heading_count(sample: &[Row], settings: &Settings) -> usize {
    let has_ends = |row: &Row| {
        let titles = cells_of(Dialect::of(&[*row]), *row);
        let is_asked = settings.ends.as_ref().is_some_and(|ends| {
            ends.iter().all(|end| digits(end.as_bytes()).is_none() && column(&titles, end).is_some())
        });
        is_asked || known_ends(&titles).is_some() && titles.len() > 1
    };
    let fits_table = |at: usize| {
        let (dialect, body) = (Dialect::of(&sample[at..]), &sample[at + 1..]);
        let is_edge = |row: &Row| cells_of(dialect, *row).iter().take(2).any(|cell| is_a_name(dialect, body, cell));
        !body.is_empty() && !sample[..=at].iter().any(is_edge)
    };
    // A heading such as "Flights from Oslo to Rome" has the titles' words, but not their place above a table.
    let mut candidates = (0..sample.len().min(MOST_ABOVE)).filter(|&at| has_ends(&sample[at]));
    match candidates.clone().rfind(|&at| at > 0 && fits_table(at)).or_else(|| candidates.next().filter(|&at| at == 0)) {
        Some(at) => at,
        None => {
            let is_word = |row: &Row| {
                Dialect::of(&[*row]).cells(*row).count() == 1
                    && digits(bare(row.text.trim_ascii_end())).is_none()
                    && !row.text[0].is_ascii_digit()
            };
            usize::from(sample.len() > 1 && settings.options.first_line.is_none() && is_word(&sample[0]))
        }
    }
}

/// Whether a word is an end in some row.
fn is_a_name(dialect: Dialect, rows: &[Row], word: &[u8]) -> bool {
    !word.is_empty() && rows.iter().any(|&row| dialect.cells(row).take(2).any(|cell| bare(cell) == word))
}

/// Whether the first column counts the rows, from 0 or from 1.
fn is_counting(dialect: Dialect, rows: &[Row]) -> bool {
    let numbers = || rows.iter().map(|&row| dialect.cells(row).next().map(bare).and_then(digits));
    (0..2).any(|base| numbers().eq((base..).map(Some).take(rows.len())))
}

/// Whether rows that have one cell more than the titles start with a name of their own, as R and pandas print them.
fn has_row_names(dialect: Dialect, titles: Row, rows: &[Row]) -> bool {
    let cell = |row: &Row<'_>, at| dialect.cells(*row).nth(at).map(<[u8]>::to_vec).unwrap_or_default();
    let Ok(mut names) = memory::collect(rows.iter().map(|row| cell(row, 0))) else { return false };
    let is_quoted = titles.text[0] == b'"' && names.iter().all(|name| name.starts_with(b"\""));
    let are_numbers = names.iter().all(|name| digits(bare(name)).is_some());
    let is_indented = titles.raw[0].is_ascii_whitespace() && rows.iter().any(|row| !row.raw[0].is_ascii_whitespace());
    let ends_are_words = rows.iter().all(|row| [1, 2].iter().all(|&at| real(bare(&cell(row, at))).is_none()));
    let counts = is_counting(dialect, rows);
    names.sort_unstable();
    let has_full_titles = rows.len() > 2 && (titles.text[0] == b'"' || dialect.cells(titles).count() > 2);
    names.is_sorted_by(|a, b| a < b)
        && (is_indented || are_numbers && (is_quoted || counts && (ends_are_words || has_full_titles)))
}
