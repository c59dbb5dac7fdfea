//! Reads the rows of a table as edges. The first row comes last, since only the others can tell what it is.

use super::arrows;
use super::first_line::{counts, decide};
use super::layout::{Layout, direction, is_a_name};
use crate::format::syntax::enclosed::{entries, is_opening, value};
use crate::format::toolkit::*;

const SECOND_FILE: &str = "a second file seems to start here; save the two apart";

pub(crate) fn read(sheet: &Sheet, settings: &Settings) -> Result<Draft> {
    let mut draft = Draft::new(settings, sheet.sample.first().map_or(sheet.text.line, |row| row.line));
    if sheet.sample.is_empty() {
        return Ok(draft);
    } else if arrows::are_evident(sheet) {
        return arrows::read(sheet, settings);
    }
    // A Python list has neither titles nor counts.
    draft.settings.first_line = settings.first_line.or(sheet.listed.as_ref().map(|_| FirstLine::Edge));
    draft.announced = settings.header.edge_count;
    let layout = &Layout::find(sheet, &mut draft)?;
    let (first, vertices) = (&layout.rows[0], Vertices::new(sheet.is_plain));
    let first_unread = (0..).take_while(|at| layout.covered.contains(at)).count();
    let (mut body, mut place) = (Body { layout, draft, vertices, first_unread }, 0);
    sheet.all(|row| {
        place += usize::from(!row.is_comment);
        let is_edge = !row.is_comment && place > sheet.sample.len() - layout.rows.len() + 1;
        if is_edge { body.add(row) } else { body.pass_over(sheet, row) }.map(|()| true).map_err(on_line(row.line))
    })?;
    body.finish(first).map_err(on_line(first.line))
}

struct Body<'a> {
    layout: &'a Layout<'a>,
    draft: Draft,
    vertices: Vertices,
    first_unread: usize,
}

impl Body<'_> {
    /// Refuses the head of a second file, and warns of a comment that may be an edge.
    fn pass_over(&mut self, sheet: &Sheet, row: &Row) -> Result<()> {
        let (is_among, mut header) = (row.line > self.layout.rows[0].line, Header::default());
        header.follow(if is_among { row.text } else { &[] }, row.line);
        if header.is_own_list || header.edge_count.is_some() || header.has_two_sides.is_some() {
            return Err(ambiguous(SECOND_FILE));
        } else if row.is_comment && sheet.may_be_data(row) && (is_among || is_a_name(&sheet.sample, row.cell(1))) {
            let name = described(row.cell(0));
            caution!(self.draft.warnings, Doubt, row.line, "this is read as a comment; for an edge, quote {name}");
        }
        Ok(())
    }

    #[inline]
    fn add(&mut self, row: &Row) -> Result<()> {
        let (layout, line) = (self.layout, row.line);
        let is_pair = !layout.is_titled && layout.ends == [0, 1] && row.cells.len() == 2 && row.broken.is_none();
        (!is_pair || !row.text[0].is_ascii_digit()).then(|| self.check(row)).transpose()?;
        let ends = [self.identify(row, 0)?, self.identify(row, 1)?];
        let mut others = (self.first_unread..row.cells.len()).filter(|at| !layout.covered.contains(at));
        if let Some(at) = others.find(|&at| !row.cell(at).is_empty()) {
            let title = layout.titles.get(at).filter(|_| layout.is_titled);
            self.draft.warn_of_column(title.map(|title| &**title), row.cell(at), line);
        }
        for (end, &at) in ends.into_iter().zip(&layout.vertex_labels).filter(|&(_, &at)| !row.cell(at).is_empty()) {
            self.draft.label_vertex(end, row.cell(at), line)?;
        }
        let label = self.label(row)?;
        self.draft.add(ends, label, line)?;
        let Some(at) = layout.direction.filter(|&at| !row.cell(at).is_empty()) else { return Ok(()) };
        let directed = direction(&layout.titles[at], row.cell(at));
        self.draft.direct(Some(directed.ok_or_else(|| expected("Directed or Undirected", Some(row.cell(at))))?))
    }

    /// Refuses a row that has no two ends, and compares one that has with the titles.
    fn check(&mut self, row: &Row) -> Result<()> {
        let (Layout { rows, is_titled, titles, ends, edge_label, .. }, first) = (self.layout, &self.layout.rows[0]);
        let is_again = *is_titled && titles.len() > 2 && row.text == first.text;
        let is_open = !is_titled && self.draft.settings.first_line.is_none() && row.line > first.line;
        let is_separated = *is_titled && rows.get(1).is_some_and(|second| second.separator.is_some());
        let lacks_separator = is_separated && row.separator != first.separator && first.separator.is_some();
        row.check()?;
        if ends.iter().any(|&at| row.cell(at).is_empty()) || lacks_separator && digits(row.cell(0)).is_none() {
            let cause = match row.cells.len() {
                _ if is_any(row.cell(0), &["total", "totals", "sum"]) => "it looks like a row of totals",
                1 if !is_titled => "it may be cut short, or this may take --format adjacency-list or metis",
                _ => "a cell is empty or missing",
            };
            return Err(refusal!(row.line, "expected two vertices, found {}; {cause}", quoted(row.text)));
        } else if is_again || is_open && is_any(row.cell(0), &["source"]) && is_any(row.cell(1), &["target"]) {
            return Err(ambiguous(SECOND_FILE));
        } else if is_separated && row.width + usize::from(row.dictionary.is_some()) < titles.len() {
            caution!(self.draft.warnings, Suspect, row.line, "this row has fewer cells than there are titles");
        } else if is_separated && row.cells.len() > titles.len() && *edge_label == Some(titles.len() - 1) {
            return Err(ambiguous("this row has more cells than there are titles, perhaps from a thousands comma"));
        }
        Ok(())
    }

    #[inline(always)]
    fn identify(&mut self, row: &Row, side: usize) -> Result<u32> {
        let (name, line) = (row.cell(self.layout.ends[side]), row.line);
        if self.draft.settings.header.has_two_sides == Some(true) {
            let vertex = self.vertices.identify(&[[b"L", b"R"][side], name].concat(), line)?;
            return self.draft.label_vertex(vertex, [b"0", b"1"][side], line).map(|()| vertex);
        }
        let may_be_two = row.separator.is_some() && !self.layout.is_titled;
        if may_be_two && name.contains(&b' ') && !is_opening(name[0]) && !row.text.contains(&b'"') {
            caution!(self.draft.warnings, Doubt, line, "{} was read as one name, spaces and all", quoted(name));
        }
        self.vertices.identify(name, line)
    }

    #[inline(always)]
    fn label(&mut self, row: &Row) -> Result<Option<u32>> {
        let (draft, mut label, line) = (&mut self.draft, None, row.line);
        for (key, text) in row.dictionary.into_iter().flat_map(entries) {
            let (key, text) = (value(key)?, value(text)?);
            match draft.takes_weights && *key == *draft.settings.edge_label.as_deref().unwrap_or("weight").as_bytes() {
                true => label = Some(draft.edge_labels.identify(&text, line)?),
                false => draft.warn_of_column(Some(&key), &text, line),
            }
        }
        match self.layout.edge_label.filter(|_| label.is_none()) {
            Some(at) if !row.cell(at).is_empty() => draft.edge_labels.identify(row.cell(at), line).map(Some),
            Some(at) if draft.settings.asks_for_label() => match at < row.width || row.dictionary.is_some() {
                true => draft.edge_labels.identify(b"", line).map(Some),
                false => Err(expected(&format!("the edge's colour or label in column {}", at + 1), None)),
            },
            _ => Ok(label),
        }
    }

    /// Deals with the first row, and names the vertices.
    fn finish(mut self, first: &Row) -> Result<Draft> {
        let (mut stated, [from, to]) = (None, self.layout.ends);
        match decide(self.layout, &self.vertices, &mut self.draft)? {
            FirstLine::Edge => self.add(first)?,
            FirstLine::Titles if self.draft.ends.is_empty() => return Err(malformed("no edge follows")),
            FirstLine::Titles => {}
            FirstLine::Counts => {
                let (vertices, edges) = counts(first).ok_or_else(|| expected("one or two counts", Some(first.text)))?;
                edges.inspect(|&edges| self.draft.check_stated_edges(edges, self.draft.edge_count(), first.line));
                stated = Some(vertex_count(vertices)?);
            }
        }
        let Self { layout, mut draft, vertices, .. } = self;
        let is_head = |title: &Cell| title.windows(4).any(|four| is_any(four, &["head"]));
        let is_open = from > to && draft.settings.ends.is_none() && !draft.settings.undirected;
        if is_open && is_head(&layout.titles[to]) && draft.first_edge(true).is_some() {
            return Err(ambiguous("an arc may lead from its head or to it; say --ends head,tail or --ends tail,head"));
        }
        let survey = vertices.survey();
        drop(vertices.finish(&mut draft)?);
        if let Some(stated) = stated.filter(|&stated| stated != draft.vertex_count) {
            let misfit = || malformed(format!("{stated} vertices are announced, but those below do not fit that"));
            let base = survey.base(stated.into()).ok_or_else(misfit)?;
            let numbers = std::mem::replace(&mut draft.names, Names::from_base(base)).numbers;
            draft.renumber(|vertex| (numbers[vertex as usize] - base) as u32);
            draft.vertex_count = stated;
        }
        Ok(draft)
    }
}
