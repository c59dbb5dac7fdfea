//! Reads a row of a table as an edge with its labels, and warns of the columns that are not read.

use super::layout::Layout;
use super::titles::{column, may_be_index};
use crate::format::syntax::enclosed::{entries, is_opening, value};
use crate::format::toolkit::*;

pub(super) struct Body<'a> {
    pub(super) layout: &'a Layout<'a>,
    pub(super) draft: Draft,
    pub(super) vertices: Vertices,
    /// The first name that holds a space without quotes, ready for a message, and its line.
    pub(super) spaced_name: Option<(String, u64)>,
    /// Some name starts with `#` or `%` and has no quotes, as a hashtag may.
    pub(super) has_tags: bool,
    /// The columns of the edge's label, of its ends' labels, and of Gephi's `Type`.
    edge_label: Option<usize>,
    vertex_labels: Option<[usize; 2]>,
    direction: Option<usize>,
    /// For the first columns, whether something is lost if they are not read.
    is_unread: Vec<bool>,
    /// A label is asked for, so every edge must have one.
    needs_label: bool,
}

/// What a cell says of an edge's direction. Under the title `directed`, it may be a truth value.
fn direction(title: &[u8], cell: &[u8]) -> Option<bool> {
    let words = ["undirected", "directed", "false", "true", "0", "1"];
    let known = &words[..if is_any(title, &["directed"]) { 6 } else { 2 }];
    known.iter().position(|word| is_any(cell, &[word])).map(|place| place % 2 == 1)
}

impl<'a> Body<'a> {
    pub(super) fn new(layout: &'a Layout<'a>, mut draft: Draft) -> Result<Self> {
        let (titles, settings, model) = (&layout.titles[..], &draft.settings, layout.second.or(layout.first));
        let says_direction =
            |&at: &usize| layout.is_titled && model.is_some_and(|row| direction(&titles[at], row.cell(at)).is_some());
        let direction =
            ["direction", "type", "directed"].iter().filter_map(|title| column(titles, title)).find(says_direction);
        let vertex_labels = settings.vertex_label.as_ref().map(|name| vertex_columns(layout, name)).transpose()?;
        let multigraph = column(titles, "multigraph").filter(|&at| model.is_some_and(|row| row.cell(at) == b"true"));
        draft.states_repeats = multigraph.is_some();
        let taken =
            [&layout.ends[..], direction.as_slice(), multigraph.as_slice(), vertex_labels.as_slice().as_flattened()]
                .concat();
        let is_free = |at: &usize| *at >= layout.index && !taken.contains(at);
        // Unless a label is asked for, an identifier or a fact about one end does not pass for the weight.
        let needs_label = settings.edge_colors || settings.edge_label.is_some();
        let is_of_end =
            |title: &[u8]| layout.ends.iter().filter_map(|&end| titles.get(end)).any(|end| title.starts_with(end));
        let may_be_weight = |&at: &usize| {
            needs_label
                || !layout.is_titled
                || titles.get(at).is_none_or(|title| !may_be_index(title) && !is_of_end(title))
        };
        let weight = column(titles, "weight").filter(is_free).or((0..).filter(is_free).find(may_be_weight));
        let has_dictionaries = layout.first.into_iter().chain(model).any(|row| row.dictionary.is_some());
        let edge_label = match settings.edge_label.as_deref().map(|name| layout.column(name)) {
            Some(Ok(at)) => Some(at),
            Some(Err(error)) if !has_dictionaries && (layout.is_titled || !settings.reads_weights()) => {
                return Err(error);
            }
            _ => weight.filter(|_| needs_label || draft.takes_weights),
        };
        let title = edge_label.and_then(|at| titles.get(at)).filter(|title| layout.is_titled && !title.is_empty());
        let asked = settings.edge_label.clone().filter(|name| digits(name.as_bytes()).is_none());
        draft.names.edge_attribute = title.map(|title| String::from_utf8_lossy(title).into_owned()).or(asked);
        draft.names.vertex_attribute = settings.vertex_label.clone();
        draft.takes_weights = edge_label.is_some();
        for labels in [&mut draft.edge_labels, &mut draft.vertex_labels] {
            (labels.are_cells, labels.expects_decimal_commas) =
                (true, model.is_some_and(|row| row.separator == Some(b';')));
        }
        let last = layout.ends.into_iter().chain(edge_label).chain([titles.len()]).max().unwrap_or(0);
        let is_unread = (0..=last).map(|at| is_free(&at) && Some(at) != edge_label).collect();
        let (vertices, spaced_name, has_tags) = (Vertices::new(settings.header.is_own_list), None, false);
        Ok(Self {
            layout,
            draft,
            vertices,
            spaced_name,
            has_tags,
            edge_label,
            vertex_labels,
            direction,
            is_unread,
            needs_label,
        })
    }

    #[inline]
    pub(super) fn add(&mut self, row: &Row) -> Result<()> {
        let (layout, line) = (self.layout, row.line);
        row.check()?;
        let [from, to] = layout.ends.map(|at| row.cell(at));
        if from.is_empty() || to.is_empty() {
            return Err(self.lack(row));
        } else if let Some(titles) = layout.first.filter(|_| layout.is_titled) {
            self.check_shape(row, titles)?;
        }
        let ends = [self.identify(from, 0, row)?, self.identify(to, 1, row)?];
        let is_unread = |&at: &usize| self.is_unread.get(at) != Some(&false) && !row.cell(at).is_empty();
        if let Some(at) = (0..row.cells.len()).find(is_unread) {
            let title = layout.titles.get(at).filter(|_| layout.is_titled);
            self.draft.warn_of_column(title.map(|title| &**title), row.cell(at), line);
        }
        let labels = ends.into_iter().zip(self.vertex_labels.into_iter().flatten());
        for (end, at) in labels.filter(|&(_, at)| !row.cell(at).is_empty()) {
            let label = self.draft.vertex_labels.identify(row.cell(at), line)?;
            self.draft.mark(end, label, line)?;
        }
        let label = self.label(row)?;
        self.draft.add(ends, label, line)?;
        let Some(at) = self.direction.filter(|&at| !row.cell(at).is_empty()) else { return Ok(()) };
        let directed = direction(&layout.titles[at], row.cell(at));
        self.draft.direct(Some(directed.ok_or_else(|| expected("Directed or Undirected", Some(row.cell(at))))?))
    }

    /// Compares a row with the titles.
    #[inline]
    fn check_shape(&mut self, row: &Row, titles: &Row) -> Result<()> {
        let (width, has_separator) =
            (self.layout.titles.len(), self.layout.second.is_some_and(|row| row.separator.is_some()));
        if row.text == titles.text && width > 2 {
            return Err(malformed("the titles come again, as if a second file were appended"));
        } else if has_separator
            && row.separator != titles.separator
            && titles.separator.is_some()
            && digits(row.cell(0)).is_none()
        {
            return Err(expected("two vertices, parted as the titles are", Some(row.text)));
        } else if has_separator && row.width + usize::from(row.dictionary.is_some()) < width {
            self.draft
                .warnings
                .add(WarningKind::Suspect, row.line, || "this row has fewer cells than there are titles".into());
        } else if row.cells.len() > width && row.separator == Some(b',') {
            let cause = "this row has more cells than there are titles, perhaps from a thousands comma, \
                         a decimal comma or a name with a comma that lacks its quotes";
            if self.edge_label == Some(width - 1) && row.cell(width).first().is_some_and(u8::is_ascii_digit) {
                return Err(ambiguous(cause));
            }
            self.draft.warnings.add(WarningKind::Suspect, row.line, || cause.into());
        }
        Ok(())
    }

    #[inline]
    fn identify(&mut self, name: &[u8], side: u32, row: &Row) -> Result<u32> {
        if self.draft.settings.header.has_two_sides == Some(true) {
            let vertex = self.vertices.identify(&[&b"LR"[side as usize..][..1], name].concat(), row.line)?;
            return self.draft.mark(vertex, side, row.line).map(|()| vertex);
        }
        let is_bare = || !row.text.contains(&b'"');
        if row.separator.is_some()
            && self.spaced_name.is_none()
            && name.contains(&b' ')
            && !is_opening(name[0])
            && is_bare()
        {
            self.spaced_name = Some((quoted(name), row.line));
        }
        self.has_tags |= matches!(name, [b'#' | b'%', _, ..]) && slip(name).is_none() && is_bare();
        self.vertices.identify(name, row.line)
    }

    #[inline]
    fn label(&mut self, row: &Row) -> Result<Option<u32>> {
        let (draft, mut label) = (&mut self.draft, None);
        for (key, text) in row.dictionary.into_iter().flat_map(entries) {
            let (key, kind) =
                (value(key)?, if draft.takes_weights { WarningKind::Ignored } else { WarningKind::ThirdColumn });
            if draft.takes_weights && *key == *draft.settings.edge_label.as_deref().unwrap_or("weight").as_bytes() {
                label = Some(draft.edge_labels.identify(&value(text)?, row.line)?);
            } else {
                draft.warnings.add(kind, row.line, || format!("the attribute {} is ignored", quoted(&key)));
            }
        }
        match self.edge_label.filter(|_| label.is_none()) {
            Some(at) if !row.cell(at).is_empty() => draft.edge_labels.identify(row.cell(at), row.line).map(Some),
            Some(at) if self.needs_label && at >= row.width && row.dictionary.is_none() => {
                Err(expected(&format!("the edge's colour or label in column {}", at + 1), None))
            }
            Some(_) if self.needs_label => draft.edge_labels.missing(row.line).map(Some),
            _ => Ok(label),
        }
    }

    /// Why a row has no two ends.
    #[cold]
    fn lack(&self, row: &Row) -> Error {
        let cause = match &row.cells[..] {
            [first, ..] if is_any(first, &["total", "totals", "sum"]) => "it looks like a row of totals",
            [only] if digits(only).is_some() || !self.layout.is_titled => {
                "the row may be cut short, or this may be an adjacency list (--format adjacency-list) or METIS (--format metis)"
            }
            _ => "a cell is empty or missing",
        };
        malformed(format!("{}; {cause}", expected("two vertices", Some(row.text)).cause()))
    }
}

/// The labels of the ends are in columns such as `source_kind` and `target_kind`.
fn vertex_columns(layout: &Layout, name: &str) -> Result<[usize; 2]> {
    let [from, to] = layout.ends.map(|end| {
        let end = layout
            .titles
            .get(end)
            .filter(|_| layout.is_titled)
            .map_or("source".into(), |end| String::from_utf8_lossy(end));
        let mut spellings =
            ["_", ".", " "].into_iter().flat_map(|gap| [format!("{end}{gap}{name}"), format!("{name}{gap}{end}")]);
        spellings
            .find_map(|title| column(&layout.titles, &title))
            .map_or_else(|| layout.column(&format!("{end}_{name}")), Ok)
    });
    Ok([from?, to?])
}
