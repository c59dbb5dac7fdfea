//! Works out from a table's first rows where its titles are, and what each column holds.

use super::titles::{column, known_ends, lead_from_to, look_like_ends, may_be_index};
use crate::format::toolkit::*;

/// The most rows above the titles.
const MOST_ABOVE: usize = 10;

#[derive(Default)]
pub(super) struct Layout<'a> {
    /// The first rows below any heading.
    pub(super) rows: &'a [Row<'a>],
    /// The first of those is titles, whatever follows it.
    pub(super) is_titled: bool,
    /// A title for each column, from the first row or the comment above it. They may turn out to be an edge.
    pub(super) titles: Vec<Cell<'a>>,
    /// The columns of an edge's ends, of its label, of its ends' labels, and of its direction.
    pub(super) ends: [usize; 2],
    pub(super) edge_label: Option<usize>,
    pub(super) vertex_labels: Vec<usize>,
    pub(super) direction: Option<usize>,
    /// All the columns that are read, or that only number the rows.
    pub(super) covered: Vec<usize>,
}

impl<'a> Layout<'a> {
    /// The sheet must have a row.
    pub(super) fn find(sheet: &'a Sheet, draft: &mut Draft) -> Result<Self> {
        let may_be_titles = draft.settings.first_line.is_none_or(|first| first == FirstLine::Titles);
        let (headings, rows) = sheet.sample.split_at(if may_be_titles { heading_count(sheet) } else { 0 });
        if let Some(row) = headings.first() {
            caution!(draft.warnings, Doubt, row.line, "{} was passed over as a heading", quoted(row.text));
        }
        let (mut this, first) = (Self { rows, ends: [0, 1], ..Self::default() }, &rows[0]);
        if may_be_titles {
            this.read_titles(&draft.settings);
        }
        // NumPy and SNAP write the titles as a comment.
        let above = sheet.text.lines().take_while(|&(_, line)| line < first.line && !this.is_titled && !sheet.is_plain);
        if let Some((comment, line)) = above.filter(|(text, _)| matches!(text, [b'#' | b'%', ..])).last() {
            let titles = sheet.cut_part(comment[1..].trim_ascii(), line)?.cells;
            let known = known_ends(&titles).filter(|[from, to]| from + 1 == *to);
            if (known.is_some() || is_asked_for(&titles, &draft.settings)) && titles.len() == first.cells.len() {
                (this.ends, this.titles) = (known.unwrap_or(this.ends), titles);
            }
        }
        if let Some([from, to]) = &draft.settings.ends {
            this.ends = [this.column(from)?, this.column(to)?];
            this.covered.extend((this.ends == [1, 2] && is_counting(&rows[1..])).then_some(0));
        } else if this.ends == [0, 1] && this.may_have_index(&draft.settings) {
            // A number beside two words is no end.
            let is_index = !this.is_titled && rows.iter().all(|row| (1..3).all(|at| real(row.cell(at)).is_none()));
            (this.ends, this.covered) = if is_index { ([1, 2], vec![0]) } else { ([0, 1], Vec::new()) };
            let doubt = if is_index { "was passed over; --ends 1,2 reads it" } else { "--ends 2,3 passes over it" };
            caution!(draft.warnings, Doubt, first.line, "the first column may only number the rows, and {doubt}");
        }
        this.find_labels(draft).map(|()| this)
    }

    /// The column with this title, or with this number from 1.
    fn column(&self, name: &str) -> Result<usize> {
        let numbered = name.parse().ok().and_then(|number: usize| number.checked_sub(1));
        let (title, first) = (quoted(name.as_bytes()), quoted(self.rows[0].text));
        let lack = || refusal!(self.rows[0].line, "no column is titled {title}; the first row is {first}");
        numbered.or_else(|| column(&self.titles, name)).ok_or_else(lack)
    }

    fn read_titles(&mut self, settings: &Settings) {
        let (mut titles, body) = (self.rows[0].cells.clone(), &self.rows[1..]);
        if has_row_names(&self.rows[0], body) {
            titles.insert(0, Cell::default());
        }
        // pandas and R give these titles to columns that only number the rows.
        let index = titles.iter().take_while(|title| title.is_empty() || title.starts_with(b"Unnamed: ")).count();
        // Titles such as `source_id` move the ends no further than past a column of identifiers.
        let at = index + usize::from(titles.first().is_some_and(|title| may_be_index(title)));
        let pair = match titles.get(at..at + 2) {
            Some([a, b]) if is_a_name(body, a) || is_a_name(body, b) => None,
            Some([a, b]) if lead_from_to(b, a) => Some([at + 1, at]),
            Some([a, b]) if lead_from_to(a, b) || at > index && look_like_ends(a, b) => Some([at, at + 1]),
            _ => None,
        };
        let ends = known_ends(&titles).or(pair).or((index > 0 && titles.len() > index + 1).then_some([at, at + 1]));
        self.is_titled = ends.is_some() || is_asked_for(&titles, settings) || settings.first_line.is_some();
        (self.ends, self.titles) = (ends.unwrap_or([0, 1]), titles);
        self.covered.extend(0..at.min(self.ends[0]).min(self.ends[1]));
    }

    /// Whether the first column counts the rows, and nothing says that it holds an end.
    fn may_have_index(&self, settings: &Settings) -> bool {
        let (first, has_words) = (&self.rows[0], real(self.rows[0].cell(0)).is_none());
        let rows = &self.rows[usize::from(has_words)..];
        // A path counts its rows too, but programs that number rows put a separator after the number.
        let is_path = first.separator.is_none() && rows.windows(2).all(|two| two[0].cell(1) == two[1].cell(0));
        let is_weighted = settings.asks_for_label() && first.cells.len() == 3;
        let is_open = match has_words {
            true => rows.iter().all(|row| row.cells.len() > first.cells.len()) || may_be_index(first.cell(0)),
            false => !is_path && !is_weighted && settings.first_line.is_none() && known_ends(&self.titles).is_none(),
        };
        is_open && rows.len() > 1 && rows.iter().all(|row| row.cells.len() > 2) && is_counting(rows)
    }

    fn find_labels(&mut self, draft: &mut Draft) -> Result<()> {
        let (titles, settings, model) = (&self.titles, &draft.settings, &self.rows[self.rows.len().min(2) - 1]);
        let mut directions = ["direction", "type", "directed"].iter().filter_map(|title| column(titles, title));
        self.direction = directions.find(|&at| direction(&titles[at], model.cell(at)).is_some());
        let multigraph = column(titles, "multigraph").filter(|&at| model.cell(at) == b"true");
        // The labels of the ends are in columns such as `source_kind` and `target_kind`.
        let end_titles = self.ends.map(|end| String::from_utf8_lossy(titles.get(end).map_or(b"", |title| title)));
        for (end, name) in end_titles.iter().filter_map(|end| Some((end, settings.vertex_label.as_ref()?))) {
            let spellings = ["_", ".", " "].map(|gap| [format!("{end}{gap}{name}"), format!("{name}{gap}{end}")]);
            let found = spellings.as_flattened().iter().find_map(|title| column(titles, title));
            self.vertex_labels.push(found.map_or_else(|| self.column(&spellings[0][0]), Ok)?);
        }
        self.covered.extend(self.ends.iter().chain(&self.vertex_labels).chain(&self.direction).chain(&multigraph));
        // Unless a label is asked for, an identifier or a fact about one end does not pass for the weight.
        let is_other = |title: &Cell| may_be_index(title) || title.starts_with(end_titles[0].as_bytes());
        let is_other = |title| is_other(title) || title.starts_with(end_titles[1].as_bytes());
        let may_weigh = |at| settings.asks_for_label() || !self.is_titled || !titles.get(at).is_some_and(is_other);
        let is_weight = |&at: &usize| !self.covered.contains(&at) && may_weigh(at);
        let weight = column(titles, "weight").into_iter().chain(0..).find(is_weight);
        let may_lack_title = model.dictionary.is_some() || !self.is_titled && settings.reads_weights();
        self.edge_label = match settings.edge_label.as_deref().map(|name| self.column(name)) {
            Some(found) if found.is_ok() || !may_lack_title => Some(found?),
            _ => weight.filter(|_| settings.asks_for_label() || draft.takes_weights),
        };
        self.covered.extend(self.edge_label);
        let title = self.edge_label.and_then(|at| titles.get(at)).filter(|title| self.is_titled && !title.is_empty());
        let asked = settings.edge_label.clone().filter(|name| digits(name.as_bytes()).is_none());
        draft.names.edge_attribute = title.map(|title| String::from_utf8_lossy(title).into_owned()).or(asked);
        draft.names.vertex_attribute = settings.vertex_label.clone();
        (draft.takes_weights, draft.states_repeats) = (self.edge_label.is_some(), multigraph.is_some());
        draft.expect_cells(model.separator);
        Ok(())
    }
}

/// What a cell says of an edge's direction. Under the title `directed`, it may be a truth value.
pub(super) fn direction(title: &[u8], cell: &[u8]) -> Option<bool> {
    says_directed(cell).or(truth(cell).filter(|_| is_any(title, &["directed"])))
}

/// Whether an option names one of these titles.
fn is_asked_for(titles: &[Cell], settings: &Settings) -> bool {
    let mut names = settings.ends.iter().flatten().chain(&settings.edge_label);
    names.any(|name| digits(name.as_bytes()).is_none() && column(titles, name).is_some())
}

/// The number of rows above well-known titles, or else of those that are words without the table's separator.
fn heading_count(sheet: &Sheet) -> usize {
    let (rows, most) = (&sheet.sample, MOST_ABOVE.min(sheet.sample.len() - 1));
    let is_no_edge = |&at: &usize| rows[at].cells.iter().take(2).all(|cell| !is_a_name(&rows[at + 1..], cell));
    let is_apart = |row: &Row| row.cells.len() == 1 && (row.line == rows[0].line || sheet.separator.is_some());
    let is_heading = |row: &Row| !row.text[0].is_ascii_digit() && (is_apart(row) || row.separator != sheet.separator);
    // A heading such as "Flights from Oslo to Rome" has the titles' words too, so the last such row counts.
    let places = || (0..most).take_while(is_no_edge);
    let titles = places().filter(|&at| known_ends(&rows[at].cells).is_some()).last();
    titles.unwrap_or_else(|| places().take_while(|&at| is_heading(&rows[at])).count())
}

/// Whether a word is an end in some row.
pub(super) fn is_a_name(rows: &[Row], word: &[u8]) -> bool {
    !word.is_empty() && rows.iter().any(|row| row.cell(0) == word || row.cell(1) == word)
}

fn is_counting(rows: &[Row]) -> bool {
    count_up(rows.iter().map(|row| digits(row.cell(0))))
}

/// Whether rows have one cell more than the titles and start with a number of their own, as R and pandas print them.
fn has_row_names(titles: &Row, rows: &[Row]) -> bool {
    let is_indented = titles.is_indented && rows.iter().any(|row| !row.is_indented);
    let are_quoted = rows.iter().all(|row| row.text[0] == b'"' && digits(row.cell(0)).is_some());
    let ends_are_words = rows.iter().all(|row| real(row.cell(1)).is_none() && real(row.cell(2)).is_none());
    let is_evident = is_indented || are_quoted || is_counting(rows) && (ends_are_words || titles.cells.len() > 2);
    let are_wider = rows.iter().map(|row| row.cells.len()).max() == Some(titles.cells.len() + 1);
    is_evident && are_wider && titles.cells.iter().all(|title| real(title).is_none())
}
