//! Works out from a table's first rows where its titles are, and which columns hold an edge's ends.

use super::titles::{column, is_index, known_ends, lead_from_to, look_like_ends, may_be_index};
use crate::format::toolkit::*;

/// The most rows above the titles.
const MOST_ABOVE: usize = 10;

#[derive(Default)]
pub(super) struct Layout<'a> {
    /// The number of rows that are no part of the table, and the two after them.
    pub(super) headings: usize,
    pub(super) first: Option<&'a Row<'a>>,
    pub(super) second: Option<&'a Row<'a>>,
    /// The first row is titles, whatever follows it.
    pub(super) is_titled: bool,
    /// A title for each column, from the first row or the comment above it. They may turn out to be an edge.
    pub(super) titles: Vec<Cell<'a>>,
    pub(super) ends: [usize; 2],
    /// The ends are titled `head` and `tail` in that order, which leaves their direction open.
    pub(super) has_head_first: bool,
    /// The columns before this one only number the rows.
    pub(super) index: usize,
}

impl<'a> Layout<'a> {
    pub(super) fn find<'b: 'a>(sheet: &'a Sheet<'b>, draft: &mut Draft) -> Result<Self> {
        let (settings, mut this) = (&draft.settings, Self { ends: [0, 1], ..Self::default() });
        let may_be_titles = settings.first_line.is_none_or(|first| first == FirstLine::Titles);
        this.headings = if may_be_titles { heading_count(sheet, settings) } else { 0 };
        let (headings, sample) = sheet.sample.split_at(this.headings);
        if let Some(Row { text, line, .. }) = headings.first() {
            let message = || format!("{} was passed over as a heading", quoted(text));
            draft.warnings.add(WarningKind::Ignored, *line, message);
        }
        (this.first, this.second) = (sample.first(), sample.get(1));
        let Some((first, body)) = sample.split_first() else { return Ok(this) };
        if may_be_titles {
            this.read_titles(first, body, settings);
        }
        // NumPy and SNAP write the titles as a comment.
        let above = sheet.text.lines().take_while(|&(_, line)| line < first.line && !this.is_titled && !sheet.is_plain);
        if let Some((comment, line)) = above.filter(|(text, _)| matches!(text, [b'#' | b'%', ..])).last() {
            let titles = sheet.cut_part(comment[1..].trim_ascii(), line)?.cells;
            let known = known_ends(&titles).filter(|[from, to]| from + 1 == *to);
            if (known.is_some() || is_asked_for(&titles, settings)) && titles.len() == first.cells.len() {
                (this.ends, this.titles) = (known.unwrap_or(this.ends), titles);
            }
        }
        if let Some([from, to]) = &settings.ends {
            this.ends = [this.column(from)?, this.column(to)?];
            this.index = usize::from(this.ends == [1, 2] && is_counting(body));
        } else if this.ends == [0, 1] && settings.first_line != Some(FirstLine::Edge) {
            this.doubt_ends(sample, draft);
        } else {
            let is_head = |title: &Cell| title.windows(4).any(|four| is_any(four, &["head"]));
            this.has_head_first = this.ends[0] > this.ends[1] && is_head(&this.titles[this.ends[1]]);
        }
        Ok(this)
    }

    /// The column with this title, or with this number from 1.
    pub(super) fn column(&self, name: &str) -> Result<usize> {
        let numbered = digits(name.as_bytes()).filter(|number| (1..1 << 20).contains(number));
        numbered.map(|number| number as usize - 1).or_else(|| column(&self.titles, name)).ok_or_else(|| {
            let (text, line) = self.first.map_or((&[][..], 1), |row| (row.text, row.line));
            malformed(format!("no column is titled {}; the first row is {}", quoted(name.as_bytes()), quoted(text)))
                .at(line, 0)
        })
    }

    fn read_titles(&mut self, first: &Row<'a>, body: &[Row], settings: &Settings) {
        let mut titles = first.cells.clone();
        if has_row_names(first, body) {
            titles.insert(0, Cell::default());
        }
        let (index, known) = (titles.iter().take_while(|title| is_index(title)).count(), known_ends(&titles));
        let is_indexed = index > 0 && titles.len() >= index + 2;
        self.is_titled =
            known.is_some() || is_indexed || is_asked_for(&titles, settings) || settings.first_line.is_some();
        self.index = if is_indexed || known.is_some() { index } else { 0 };
        self.ends = known.unwrap_or([self.index, self.index + 1]);
        // Titles such as `source_id` move the ends no further than past a column of identifiers.
        let next = self.index + usize::from(titles.first().is_some_and(|title| may_be_index(title)));
        if let (None, Some([a, b])) = (known, titles.get(next..next + 2))
            && (lead_from_to(a, b) || lead_from_to(b, a) || next > self.index && look_like_ends(a, b))
            && !is_a_name(body, a)
            && !is_a_name(body, b)
        {
            (self.ends, self.is_titled) = (if lead_from_to(b, a) { [next + 1, next] } else { [next, next + 1] }, true);
        }
        if self.is_titled {
            self.index = self.index.max(next.min(self.ends[0]).min(self.ends[1]));
        }
        self.titles = titles;
    }

    /// Warns if other columns than the first two look like the ends.
    fn doubt_ends(&mut self, sample: &[Row], draft: &mut Draft) {
        let first = &sample[0];
        let has_titles = self.is_titled || real(first.cell(0)).is_none() && is_counting(&sample[1..]);
        let rows = &sample[usize::from(has_titles)..sample.len().min(200)];
        if rows.len() < 2
            || known_ends(&self.titles).is_some() && !self.is_titled
            || rows.iter().any(|row| row.cells.len() < 3)
        {
            return;
        }
        let share = |a: usize, b: usize| rows.iter().any(|one| rows.iter().any(|other| one.cell(a) == other.cell(b)));
        let are_words = |column: usize| rows.iter().all(|row| real(row.cell(column)).is_none());
        // A path or a cycle counts its rows too, but programs that number rows put a separator after the number.
        let is_path = first.separator.is_none() && rows.windows(2).all(|two| two[0].cell(1) == two[1].cell(0));
        let is_weighted = (draft.settings.edge_colors || draft.settings.edge_label.is_some()) && first.cells.len() == 3;
        let may_be_index = match has_titles {
            false => !is_path && !is_weighted,
            true => rows[0].cells.len() > first.cells.len() || may_be_index(first.cell(0)),
        };
        let message = if !self.is_titled && is_counting(rows) && are_words(1) && are_words(2) && share(1, 2) {
            (self.ends, self.index) = ([1, 2], 1);
            "the first column only numbers the rows, so the next two were read as the ends; --ends says which they are"
        } else if is_counting(rows) && may_be_index {
            "the first column was read as an end; if it only numbers the rows, say --ends 2,3"
        } else if !self.is_titled && are_words(1) && share(0, 2) && !share(0, 1) {
            "the first two columns were read as the ends; if they are the first and third, say --ends 1,3"
        } else {
            return;
        };
        draft.warnings.add(WarningKind::Doubt, first.line, || message.into());
    }
}

/// Whether an option names one of these titles.
fn is_asked_for(titles: &[Cell], settings: &Settings) -> bool {
    let mut names = settings.ends.iter().flatten().chain(&settings.edge_label);
    names.any(|name| digits(name.as_bytes()).is_none() && column(titles, name).is_some())
}

/// The number of rows above the titles that are no part of the table.
fn heading_count(sheet: &Sheet, settings: &Settings) -> usize {
    let sample = &sheet.sample[..];
    // A heading such as "Flights from Oslo to Rome" has the titles' words, but not their place above a table.
    let has_ends = |&at: &usize| {
        known_ends(&sample[at].cells).is_some() || settings.ends.is_some() && is_asked_for(&sample[at].cells, settings)
    };
    let is_no_edge = |row: &Row, at: usize| (0..2).all(|end| !is_a_name(&sample[at + 1..], row.cell(end)));
    let is_titles = |&at: &usize| at == 0 || sample[..=at].iter().all(|row| is_no_edge(row, at));
    let is_heading = |&at: &usize| {
        let row = &sample[at];
        let is_apart = row.cells.len() == 1 || row.separator != sheet.separator && is_no_edge(row, at);
        is_apart && real(row.cell(0)).is_none() && !row.text[0].is_ascii_digit() && settings.first_line.is_none()
    };
    let places = 0..sample.len().saturating_sub(1).min(MOST_ABOVE);
    let limit = if sheet.separator.is_some() { MOST_ABOVE } else { 1 };
    places
        .clone()
        .filter(has_ends)
        .rfind(is_titles)
        .unwrap_or_else(|| places.take(limit).take_while(is_heading).count())
}

/// Whether a word is an end in some row.
fn is_a_name(rows: &[Row], word: &[u8]) -> bool {
    !word.is_empty() && rows.iter().any(|row| row.cell(0) == word || row.cell(1) == word)
}

/// Whether the first column counts the rows, from 0 or from 1.
fn is_counting(rows: &[Row]) -> bool {
    (0..2).any(|base| rows.iter().zip(base..).all(|(row, count)| digits(row.cell(0)) == Some(count)))
}

/// Whether rows have one cell more than the titles, and start with a name of their own, as R and pandas print them.
fn has_row_names(titles: &Row, rows: &[Row]) -> bool {
    let is_quoted = |row: &Row| row.text[0] == b'"';
    let is_indented = titles.is_indented && rows.iter().any(|row| !row.is_indented);
    let are_numbered = rows.iter().all(|row| is_quoted(row) && digits(row.cell(0)).is_some()) && is_quoted(titles);
    let ends_are_words = || rows.iter().all(|row| real(row.cell(1)).is_none() && real(row.cell(2)).is_none());
    let has_full_titles = rows.len() > 2 && (is_quoted(titles) || titles.cells.len() > 2);
    rows.iter().map(|row| row.cells.len()).max() == Some(titles.cells.len() + 1)
        && titles.cells.iter().all(|title| real(title).is_none())
        && (is_indented || are_numbered || is_counting(rows) && (ends_are_words() || has_full_titles))
        && (1..rows.len()).all(|at| rows[..at].iter().all(|row| row.cell(0) != rows[at].cell(0)))
}
