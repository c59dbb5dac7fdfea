//! Pajek's networks: `*Vertices`, and then `*Edges`, `*Arcs`, their lists, or `*Matrix`. Batagelj and Mrvar, *Pajek
//! reference manual*.
//!
//! Vertices are called by their labels if each has its own, and otherwise by their numbers from 1.

use crate::format::syntax::markup::without_references;
use crate::format::toolkit::*;

pub(super) const CODEC: Codec =
    Codec { opens, interrupts, takes_title: true, labels: Labels::Attributes, ..Codec::new(Reading::Document(read)) };

/// The sections of a project file that hold neither vertices nor edges.
const DATA: [&str; 5] = ["*partition", "*vector", "*permutation", "*cluster", "*hierarchy"];
const SHAPES: [&str; 9] = ["ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"];

fn opens(text: Text) -> bool {
    Words(text.first_line()).next().is_some_and(|word| is_any(word, &["*vertices", "*network"]))
}

fn interrupts(text: Text) -> bool {
    opens(text) && text.first_line().split(|&byte| byte == b' ').skip(1).any(|word| digits(word).is_some())
}

/// The words of a line, and its number.
type Line<'a> = (Vec<Cell<'a>>, u64);

struct Parser<'a, 'b> {
    text: &'b mut Text<'a>,
    network: Network,
}

fn read(text: &mut Text, settings: &Settings) -> Result<Vec<Draft>> {
    let mut parser = Parser { network: Network::new(settings, &["weight"], text.line), text };
    parser.next(|word| is_any(word, &["*network"]))?;
    let lack = refusal!(parser.text.line, "expected a line such as \"*Vertices 10\" first");
    let (head, line) = parser.next(|word| is_any(word, &["*vertices"]))?.ok_or(lack)?;
    let first_side = parser.read_vertices(&head, line).map_err(on_line(line))?;
    while let Some((head, line)) = parser.next(|word| !is_any(word, &["*network", "*vertices"]))? {
        parser.read_section(&head, first_side, line).map_err(on_line(line))?;
    }
    Ok(vec![parser.network.finish()?])
}

impl<'a> Parser<'a, '_> {
    /// Takes the next line that is no comment, if its first word `fits`.
    fn next(&mut self, fits: impl Fn(&[u8]) -> bool) -> Result<Option<Line<'a>>> {
        let mut rest = *self.text;
        let found = std::iter::from_fn(|| rest.take_line()).find(|(row, _)| !is_void(row.trim_ascii()));
        let Some((row, line)) = found.filter(|(row, _)| Words(row).next().is_some_and(&fits)) else { return Ok(None) };
        let (mut row, mut words) = (row.trim_ascii(), Vec::new());
        while !row.is_empty() {
            // The times when a vertex or an edge is there, such as `[1-3,7]`, come last.
            if matches!(row, [b'[', b'0'..=b'9', .., b']']) && words.len() > 1 {
                caution!(self.network.draft.warnings, Ignored, line, "times such as {} are ignored", quoted(row));
                break;
            }
            let is_end = |&at: &usize| row.get(at).is_none_or(u8::is_ascii_whitespace);
            let is_closed = |&at: &usize| row[0] != b'"' || at > 1 && row[at - 1] == b'"';
            let end = (1..=row.len()).filter(is_end).find(is_closed);
            let (word, after) = row.split_at(end.ok_or_else(|| expected("a closing quote", Some(row)).at(line, 0))?);
            let word = if let [b'"', inside @ .., b'"'] = word { without_references(inside)? } else { word.into() };
            memory::push(&mut words, word)?;
            row = after.trim_ascii_start();
        }
        *self.text = rest;
        Ok(Some((words, line)))
    }

    fn row(&mut self) -> Result<Option<Line<'a>>> {
        self.next(|word| !word.starts_with(b"*"))
    }

    fn vertex(&self, (words, line): &Line, at: usize) -> Result<u32> {
        vertex_from_one(words.get(at).map(|word| &**word), self.network.draft.vertex_count).map_err(on_line(*line))
    }

    /// Returns the number of vertices of the first kind, in a network of two.
    fn read_vertices(&mut self, head: &[Cell], line: u64) -> Result<Option<u32>> {
        let count = vertex_count(number(head.get(1).map(|word| &**word), "the number of vertices")?)?;
        let first_side = head.get(2).map(|word| vertex_from_one(Some(word), count).map(|last| last + 1)).transpose()?;
        let draft = &mut self.network.draft;
        // The two sides are colours 0 and 1, unless another label is asked for.
        draft.zero_is_default = first_side.is_some() && draft.settings.vertex_label.is_none();
        (draft.vertex_count, draft.one_is_plain) = (count, true);
        for vertex in first_side.filter(|_| draft.zero_is_default).unwrap_or(count)..count {
            self.network.draft.label_vertex(vertex, b"1", line)?;
        }
        while let Some(row) = self.row()? {
            let (vertex, attributes) = (self.vertex(&row, 0)?, &mut self.network.vertex_attributes);
            let ([_, caption, rest @ ..], line) = (&row.0[..], row.1) else { continue };
            let rest = &rest[rest.iter().take_while(|word| real(word).is_some()).count()..];
            let has_shape = rest.len() % 2 == 1 || rest.first().is_some_and(|word| is_any(word, &SHAPES));
            let mut mark = attributes.offer(b"label", caption, line)?;
            if has_shape && (attributes.wants(b"shape") || !is_any(&rest[0], &["ellipse"])) {
                mark = mark.then(attributes.offer(b"shape", &rest[0], line)?);
            }
            let mark = mark.then(pairs(&rest[has_shape.into()..], attributes, line)?);
            self.network.caption(vertex, caption, line).and_then(|()| self.network.mark(vertex, mark, line))?;
        }
        Ok(first_side)
    }

    fn read_section(&mut self, head: &[Cell], first_side: Option<u32>, line: u64) -> Result<()> {
        let (is, title) = (|names: &[&str]| is_any(&head[0], names), quoted(&head[0]));
        if is(&DATA) {
            caution!(self.network.draft.warnings, Ignored, line, "{title} is ignored");
            self.next(|word| is_any(word, &["*vertices"]))?;
            while self.row()?.is_some() {}
            return Ok(());
        } else if !is(&["*edges", "*edgeslist", "*arcs", "*arcslist", "*matrix"]) {
            return Err(refusal!(line, "{title} is not understood, and may hold vertices or edges"));
        }
        let relation =
            head.get(1).and_then(|word| word.strip_prefix(b":")).map(|number| head.get(2).map_or(number, |name| name));
        let relation =
            relation.map_or(Ok(Mark::NONE), |name| self.network.edge_attributes.offer(b"relation", name, line))?;
        let directed = is(&["*arcs", "*arcslist"]) || is(&["*matrix"]) && first_side.is_none();
        self.network.draft.directed = Some(directed && self.network.draft.directed != Some(false));
        let (count, first_column, mut entries) = (self.network.draft.vertex_count, first_side.unwrap_or(0), 0);
        let [rows, columns] = [first_side.unwrap_or(count), count - first_column].map(u64::from);
        let add = |network: &mut Network, ends, weight: Option<&Cell>, others: &[Cell], line| {
            let (attributes, weight) = (&mut network.edge_attributes, weight.map_or(&b"1"[..], |weight| weight));
            // A weight of 1 is the default, so nothing is lost with it.
            let is_plain = real(weight) == Some(1.0) && !attributes.wants(b"weight");
            let mark = if is_plain { relation } else { relation.then(attributes.offer(b"weight", weight, line)?) };
            let mark = mark.then(pairs(others, attributes, line)?);
            network.edge(ends, mark, Some(directed), line)
        };
        while let Some(row @ (words, line)) = &self.row()? {
            if is(&["*edges", "*arcs"]) {
                let ends = [self.vertex(row, 0)?, self.vertex(row, 1)?];
                let weight = words.get(2).filter(|word| real(word).is_some() || words.len() % 2 == 1);
                add(&mut self.network, ends, weight, &words[2 + usize::from(weight.is_some())..], *line)?;
            }
            for at in (1..words.len()).filter(|_| is(&["*edgeslist", "*arcslist"])) {
                let ends = [self.vertex(row, 0)?, self.vertex(row, at)?];
                add(&mut self.network, ends, None, &[], *line)?;
            }
            for word in words.iter().filter(|_| is(&["*matrix"])) {
                let value = real(word).filter(|_| entries < rows * columns);
                if value.ok_or_else(|| expected("one number for each place in the matrix", Some(word)))? != 0.0 {
                    let ends = [(entries / columns) as u32, (entries % columns) as u32 + first_column];
                    add(&mut self.network, ends, Some(word), &[], *line)?;
                }
                entries += 1;
            }
        }
        let is_short = is(&["*matrix"]) && entries < rows * columns;
        if is_short { Err(refusal!(line, "the matrix has {entries} entries, not {}", rows * columns)) } else { Ok(()) }
    }
}

/// Offers words that are names and values in turn.
fn pairs(words: &[Cell], attributes: &mut Attributes, line: u64) -> Result<Mark> {
    let mut offer = |pair: &[Cell]| attributes.offer(&pair[0], pair.get(1).map_or(b"", |value| value), line);
    words.chunks(2).try_fold(Mark::NONE, |mark, pair| Ok(mark.then(offer(pair)?)))
}
