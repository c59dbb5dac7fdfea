//! Reads the labels in a row of a table, and warns of the columns that are not read.

use super::layout::Layout;
use super::titles::column;
use crate::Result;
use crate::format::draft::Draft;
use crate::format::fields::{ambiguous, digits, expected, has_thousands, is_any, malformed, quoted};
use crate::format::rows::enclosed::{self, bare, entries, inside, unquote};
use crate::format::rows::records::Row;
use crate::format::settings::Settings;
use crate::format::warning::WarningKind;

/// What the columns other than an edge's ends hold.
pub(super) struct Columns<'a> {
    edge_label: Option<usize>,
    /// The label's key, should its cell be one of NetworkX's dictionaries.
    key: &'a str,
    /// The label is asked for by a name that only a dictionary can have.
    needs_dictionary: bool,
    vertex_labels: Option<[usize; 2]>,
    /// Gephi's `Type`.
    direction: Option<usize>,
    /// Whether to say so if that column calls an edge directed.
    minds_direction: bool,
    /// For the first columns, whether anything is lost if they are not read.
    is_covered: Vec<bool>,
    is_plain: bool,
}

impl<'a> Columns<'a> {
    pub(super) fn find(layout: &Layout, settings: &'a Settings, draft: &mut Draft) -> Result<Self> {
        let titles = &layout.titles[..];
        let second = || layout.second.or(layout.first).into_iter().flat_map(|row| layout.dialect.cells(row));
        let is_direction =
            |&at: &usize| second().nth(at).is_some_and(|cell| is_any(bare(cell), &["directed", "undirected"]));
        let direction = ["type", "direction"].iter().filter_map(|title| column(titles, title)).find(is_direction);
        let vertex_labels = settings.vertex_label.as_ref().map(|name| vertex_columns(layout, name)).transpose()?;
        let is_free = |at: &usize| {
            *at >= layout.index
                && !layout.ends.contains(at)
                && Some(*at) != direction
                && vertex_labels.is_none_or(|both| !both.contains(at))
        };
        let first_free = (0..).find(is_free).unwrap_or(2);
        let has_dictionaries = layout
            .first
            .into_iter()
            .flat_map(|row| layout.dialect.cells(row))
            .chain(second())
            .any(|cell| cell.starts_with(b"{"));
        let weight = column(titles, "weight").filter(is_free).unwrap_or(first_free);
        let (edge_label, needs_dictionary) = match settings.edge_label.as_deref().map(|name| layout.column(name)) {
            Some(Ok(at)) => (Some(at), false),
            Some(Err(_)) if has_dictionaries => (Some(first_free), true),
            Some(Err(error)) if layout.is_titled || !settings.reads_weights() => return Err(error),
            _ => (settings.reads_weights().then_some(weight), false),
        };
        draft.has_edge_labels = edge_label.is_some();
        let title = edge_label.and_then(|at| titles.get(at)).filter(|title| layout.is_titled && !title.is_empty());
        let asked = settings.edge_label.clone().filter(|name| digits(name.as_bytes()).is_none());
        draft.names.edge_attribute = title.map(|title| String::from_utf8_lossy(title).into_owned()).or(asked);
        draft.names.vertex_attribute = settings.vertex_label.clone();
        for labels in [&mut draft.edge_labels, &mut draft.vertex_labels] {
            (labels.are_cells, labels.expects_decimal_commas) = (true, layout.dialect.separator == Some(b';'));
        }
        let last = layout.ends.into_iter().chain(edge_label).chain([titles.len()]).max().unwrap_or(0);
        Ok(Self {
            edge_label,
            key: settings.edge_label.as_deref().unwrap_or("weight"),
            needs_dictionary,
            vertex_labels,
            direction,
            minds_direction: !settings.options.directed && !settings.options.undirected,
            is_covered: (0..=last).map(|at| !is_free(&at) || Some(at) == edge_label).collect(),
            is_plain: layout.dialect.is_plain,
        })
    }

    /// Whether a row of just two ends is all that is wanted.
    pub(super) fn are_none(&self) -> bool {
        self.edge_label.is_none() && self.vertex_labels.is_none()
    }

    /// Returns the label of the edge between `ends`.
    #[inline]
    pub(super) fn read(
        &self,
        row: Row,
        cells: &[&[u8]],
        ends: [u32; 2],
        layout: &Layout,
        draft: &mut Draft,
    ) -> Result<u32> {
        let is_unread = |&(at, cell): &(usize, &&[u8])| {
            self.is_covered.get(at) != Some(&true) && !matches!(*cell, b"" | b"\"\"" | b"{}")
        };
        if let Some((at, cell)) = cells.iter().enumerate().find(is_unread) {
            draft.warn_of_column(layout.titles.get(at).copied().filter(|_| layout.is_titled), bare(cell), row.line);
            if layout.is_titled && cells.len() > layout.titles.len() || !layout.is_titled && row.line < 100 {
                self.check_commas(row, layout, draft)?;
            }
        }
        if self.minds_direction
            && self.direction.and_then(|at| cells.get(at)).is_some_and(|cell| is_any(bare(cell), &["directed"]))
        {
            let message = || {
                "this edge is called directed, but the table was read as undirected; say --directed or --undirected"
                    .into()
            };
            draft.warnings.add(WarningKind::Direction, row.line, message);
        }
        for (end, at) in ends.into_iter().zip(self.vertex_labels.into_iter().flatten()) {
            if let Some(cell) = cells.get(at).filter(|cell| !cell.is_empty()) {
                let label = draft.vertex_labels.identify(&unquote(cell, !self.is_plain)?, row.line)?;
                draft.mark(end, label, row.line)?;
            }
        }
        let Some(at) = self.edge_label else { return Ok(0) };
        if let Some(list) = cells.get(at).filter(|cell| cell.starts_with(b"{")).and_then(|cell| inside(cell)) {
            return self.read_dictionary(list, row.line, draft);
        }
        match cells.get(at).copied() {
            Some(cell) if self.needs_dictionary => {
                Err(malformed(format!("expected a dictionary, found {}", quoted(cell))))
            }
            Some(b"") => draft.edge_labels.missing(row.line),
            Some(cell) => draft.edge_labels.identify(&unquote(cell, !self.is_plain)?, row.line),
            None if layout.dialect.separator.is_some_and(|separator| row.raw.ends_with(&[separator])) => {
                draft.edge_labels.missing(row.line)
            }
            None => Err(expected(&format!("the edge's colour or label in column {}", at + 1), None)),
        }
    }

    fn read_dictionary(&self, list: &[u8], line: u64, draft: &mut Draft) -> Result<u32> {
        let mut label = None;
        for (key, value) in entries(list) {
            let key = enclosed::value(key)?;
            if *key == *self.key.as_bytes() {
                label = Some(draft.edge_labels.identify(&enclosed::value(value)?, line)?);
            } else {
                draft.warnings.add(WarningKind::Ignored, line, || format!("the attribute {} is ignored", quoted(&key)));
            }
        }
        label.map_or_else(|| draft.edge_labels.missing(line), Ok)
    }

    /// A row with cells to spare may have a comma within a number.
    #[cold]
    fn check_commas(&self, row: Row, layout: &Layout, draft: &mut Draft) -> Result<()> {
        let spans = |text: &[u8]| {
            let mut words = text.split(|byte| b" \t;".contains(byte));
            words.clone().nth(1).is_some() && words.any(|word| word.contains(&b',') && has_thousands(word))
        };
        if layout.is_titled && layout.dialect.separator == Some(b',') {
            let cause = "this row has more cells than there are titles, perhaps from a thousands comma, \
                         a decimal comma or a name with a comma that lacks its quotes";
            let last = layout.dialect.cells(row).last().unwrap_or_default();
            if self.edge_label.is_some_and(|at| at + 1 == layout.titles.len())
                && last.first().is_some_and(u8::is_ascii_digit)
            {
                return Err(ambiguous(cause));
            }
            draft.warnings.add(WarningKind::Suspect, row.line, || cause.into());
        } else if spans(row.text) && layout.dialect.cells(row).all(|cell| !cell.contains(&b',')) {
            let message = || format!("{} was split at what may be a thousands comma", quoted(row.text));
            draft.warnings.add(WarningKind::Suspect, row.line, message);
        }
        Ok(())
    }
}

/// The labels of the ends are in columns such as `source_kind` and `target_kind`.
fn vertex_columns(layout: &Layout, name: &str) -> Result<[usize; 2]> {
    let [from, to] = layout.ends.map(|end| {
        let end =
            String::from_utf8_lossy(layout.titles.get(end).filter(|_| layout.is_titled).unwrap_or(&&b"source"[..]));
        let spellings =
            ["_", ".", " "].into_iter().flat_map(|gap| [format!("{end}{gap}{name}"), format!("{name}{gap}{end}")]);
        spellings
            .into_iter()
            .find_map(|title| column(&layout.titles, &title))
            .map_or_else(|| layout.column(&format!("{end}_{name}")), Ok)
    });
    Ok([from?, to?])
}
