//! Pajek's networks: `*Vertices`, and then `*Edges`, `*Arcs`, their lists, or `*Matrix`. Batagelj and Mrvar, *Pajek
//! reference manual*.
//!
//! Vertices are called by their labels if each has its own, and otherwise by their numbers from 1.

use crate::format::syntax::markup::without_references;
use crate::format::toolkit::*;

pub(super) const CODEC: Codec = Codec {
    opens: |text| Words(text.first_line()).next().is_some_and(|word| is_any(word, &["*vertices", "*network"])),
    interrupts,
    takes_title: true,
    labels: Labels::Attributes,
    ..Codec::new(Reading::Document(read))
};

fn interrupts(text: Text) -> bool {
    let mut words = Words(text.first_line());
    words.next().is_some_and(|word| is_any(word, &["*vertices"])) && words.next().and_then(digits).is_some()
}

/// The sections of a project file that hold neither vertices nor edges.
const DATA: [&str; 6] = ["*partition", "*vector", "*permutation", "*cluster", "*hierarchy", "*description"];
const SHAPES: [&str; 9] = ["ellipse", "box", "diamond", "triangle", "cross", "empty", "house", "man", "woman"];

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Start,
    Vertices,
    Edges {
        directed: bool,
        are_lists: bool,
    },
    /// With the number of entries so far.
    Matrix(u64),
    /// A partition, a vector or the like.
    Other,
}

struct Parser {
    network: Network,
    section: Section,
    /// The vertices of the first kind, in a network of two.
    first_side: Option<u32>,
    /// The number of the relation that the present edges are of.
    relation: Mark,
}

fn read(text: &mut Text, settings: &Settings) -> Result<Vec<Draft>> {
    let mut network = Network::new(settings, &["weight"], text.line);
    network.draft.one_is_plain = true;
    let mut parser = Parser { network, section: Section::Start, first_side: None, relation: Mark::NONE };
    let (mut rest, mut last) = (*text, text.line);
    while let Some((row, line)) = rest.take_line() {
        let words = words(parser.without_times(row.trim_ascii(), line)).map_err(on_line(line))?;
        match words.first().map(|word| &word[..]) {
            None => {}
            Some(heading @ [b'*', ..]) => {
                let is_within = !matches!(parser.section, Section::Start | Section::Other);
                if is_any(heading, &["*network"]) && parser.section != Section::Start
                    || is_any(heading, &["*vertices"]) && is_within
                {
                    break;
                }
                parser.end_section(last)?;
                parser.begin_section(&words, line).map_err(on_line(line))?;
            }
            Some(_) => parser.read_row(&words, line).map_err(on_line(line))?,
        }
        (*text, last) = (rest, line);
    }
    parser.end_section(last)?;
    if parser.section == Section::Start {
        return Err(malformed("there is no line such as \"*Vertices 10\"").at(last, 0));
    }
    Ok(vec![parser.network.finish()?])
}

/// The words of a line, which quotes may keep whole.
fn words(mut row: &[u8]) -> Result<Vec<Cow<'_, [u8]>>> {
    let mut words = Vec::new();
    let is_comment = matches!(row.first(), Some(b'%' | b'#'));
    while !row.is_empty() && !is_comment {
        let (word, rest) = match row.strip_prefix(b"\"") {
            Some(inner) => {
                let closes = |&at: &usize| inner[at] == b'"' && inner.get(at + 1).is_none_or(u8::is_ascii_whitespace);
                let end = (0..inner.len()).find(closes).ok_or_else(|| expected("a closing quote", Some(row)))?;
                (without_references(&inner[..end])?, &inner[end + 1..])
            }
            None => {
                let (word, rest) = row.split_at(row.iter().position(u8::is_ascii_whitespace).unwrap_or(row.len()));
                (word.into(), rest)
            }
        };
        memory::push(&mut words, word)?;
        row = rest.trim_ascii_start();
    }
    Ok(words)
}

impl Parser {
    /// A row without the times at its end, such as `[1-3,7]`, when its vertex or edge is there.
    fn without_times<'a>(&mut self, row: &'a [u8], line: u64) -> &'a [u8] {
        let start =
            row.strip_suffix(b"]").and_then(|row| row.iter().rposition(|byte| !b"0123456789-,* ".contains(byte)));
        let Some(start) = start.filter(|&at| row[..=at].ends_with(b" [") || row[..=at].ends_with(b"\t[")) else {
            return row;
        };
        self.network
            .draft
            .warnings
            .add(WarningKind::Ignored, line, || format!("times such as {} are ignored", quoted(&row[start..])));
        row[..start].trim_ascii_end()
    }

    fn begin_section(&mut self, words: &[Cow<[u8]>], line: u64) -> Result<()> {
        let word = |at: usize| words.get(at).map(|word| &word[..]);
        let is = |names: &[&str]| is_any(&words[0], names);
        if is(&["*network"]) || is(&["*vertices"]) && self.section == Section::Other {
            return Ok(());
        } else if is(&["*vertices"]) {
            let count = vertex_count(number(word(1), "the number of vertices")?)?;
            (self.network.draft.vertex_count, self.section) = (count, Section::Vertices);
            self.first_side =
                word(2).map(|word| vertex_from_one(Some(word), count).map(|last| last + 1)).transpose()?;
            // The two sides are colours 0 and 1, unless another label is asked for.
            let draft = &mut self.network.draft;
            draft.zero_is_default = self.first_side.is_some() && draft.settings.vertex_label.is_none();
            let second = self.first_side.filter(|_| draft.zero_is_default).unwrap_or(count)..count;
            return second.into_iter().try_for_each(|vertex| draft.mark(vertex, 1, line));
        } else if self.section == Section::Start {
            return Err(expected("a line such as \"*Vertices 10\" first", word(0)));
        }
        self.relation = match word(1).and_then(|word| word.strip_prefix(b":")) {
            Some(relation) => self.network.edge_attributes.offer(b"relation", word(2).unwrap_or(relation), line)?,
            None => Mark::NONE,
        };
        self.section = if is(&["*edges", "*edgeslist", "*arcs", "*arcslist"]) {
            let directed = is(&["*arcs", "*arcslist"]);
            self.network.draft.directed = Some(directed && self.network.draft.directed != Some(false));
            Section::Edges { directed, are_lists: is(&["*edgeslist", "*arcslist"]) }
        } else if is(&["*matrix"]) {
            self.network.draft.directed = Some(self.first_side.is_none());
            Section::Matrix(0)
        } else if is(&DATA) {
            self.network.draft.warnings.add(WarningKind::Ignored, line, || format!("{} is ignored", quoted(&words[0])));
            Section::Other
        } else {
            return Err(malformed(format!("{} is not understood, and may hold vertices or edges", quoted(&words[0]))));
        };
        Ok(())
    }

    /// The rows and columns of `*Matrix`, and the vertex of its first column.
    fn matrix_shape(&self) -> (u64, u64, u32) {
        let count = self.network.draft.vertex_count;
        self.first_side.map_or((count.into(), count.into(), 0), |first| (first.into(), (count - first).into(), first))
    }

    fn end_section(&self, line: u64) -> Result<()> {
        let (rows, columns, _) = self.matrix_shape();
        match self.section {
            Section::Matrix(entries) if entries != rows * columns => {
                Err(malformed(format!("the matrix has {entries} entries, not {}", rows * columns)).at(line, 0))
            }
            _ => Ok(()),
        }
    }

    fn read_row(&mut self, words: &[Cow<[u8]>], line: u64) -> Result<()> {
        let (count, (rows, columns, first_column)) = (self.network.draft.vertex_count, self.matrix_shape());
        let vertex = |at: usize| vertex_from_one(words.get(at).map(|word| &word[..]), count);
        let network = &mut self.network;
        match &mut self.section {
            Section::Start => return Err(expected("a line such as \"*Vertices 10\" first", Some(&words[0]))),
            Section::Vertices if words.len() > 1 => {
                network.caption(vertex(0)?, &words[1], line)?;
                let mut mark = network.vertex_attributes.offer(b"label", &words[1], line)?;
                let mut rest = &words[2 + words[2..].iter().take_while(|word| real(word).is_some()).count()..];
                if let Some(shape) = rest.first().filter(|word| is_any(word, &SHAPES) || rest.len() % 2 == 1) {
                    rest = &rest[1..];
                    if network.vertex_attributes.wants(b"shape") || !is_any(shape, &SHAPES[..1]) {
                        mark = mark.then(network.vertex_attributes.offer(b"shape", shape, line)?);
                    }
                }
                let mark = mark.then(pairs(rest, &mut network.vertex_attributes, line)?);
                network.mark(vertex(0)?, mark, line)?;
            }
            Section::Vertices => _ = vertex(0)?,
            &mut Section::Edges { directed, are_lists: true } => {
                for at in 1..words.len() {
                    let mark = weight(b"1", &mut network.edge_attributes, line)?.then(self.relation);
                    network.edge([vertex(0)?, vertex(at)?], mark, Some(directed), line)?;
                }
            }
            &mut Section::Edges { directed, .. } => {
                let ends = [vertex(0)?, vertex(1)?];
                let value = words.get(2).filter(|word| real(word).is_some() || words.len() % 2 == 1);
                let mark = weight(value.map_or(b"1", |value| value), &mut network.edge_attributes, line)?;
                let others = pairs(&words[2 + usize::from(value.is_some())..], &mut network.edge_attributes, line)?;
                network.edge(ends, mark.then(others).then(self.relation), Some(directed), line)?;
            }
            Section::Matrix(entries) => {
                for word in words {
                    let value = real(word).filter(|_| *entries < rows * columns);
                    if value.ok_or_else(|| expected("one number for each place in the matrix", Some(word)))? != 0.0 {
                        let ends = [(*entries / columns) as u32, (*entries % columns) as u32 + first_column];
                        let mark = weight(word, &mut network.edge_attributes, line)?.then(self.relation);
                        network.edge(ends, mark, Some(first_column == 0), line)?;
                    }
                    *entries += 1;
                }
            }
            Section::Other => {}
        }
        Ok(())
    }
}

/// A weight of 1 is the default, so nothing is lost with it.
fn weight(value: &[u8], attributes: &mut Attributes, line: u64) -> Result<Mark> {
    if real(value) == Some(1.0) && !attributes.wants(b"weight") {
        Ok(Mark::NONE)
    } else {
        attributes.offer(b"weight", value, line)
    }
}

/// Offers words that are names and values in turn.
fn pairs(words: &[Cow<[u8]>], attributes: &mut Attributes, line: u64) -> Result<Mark> {
    words.chunks(2).try_fold(Mark::NONE, |mark, pair| {
        Ok(mark.then(attributes.offer(&pair[0], pair.get(1).map_or(b"", |value| value), line)?))
    })
}
