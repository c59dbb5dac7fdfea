//! DIMACS: `p edge N M`, then `e U V` for an edge and `n V COLOUR` for a vertex, counting from 1.
//!
//! Also `a U V` for an arc, as in the shortest-path files, and bare pairs, as in the PACE files. A further `p` line
//! begins a further graph.

use super::six::is_whole_graph6;
use crate::format::syntax::openings::{banner, is_problem};
use crate::format::toolkit::*;

pub(super) const CODEC: Codec = Codec {
    // A file that has lost its first line is better refused than read with a vertex called `e`.
    opens: |text| is_problem(text.first_line()) || is_numbered(text.first_line(), b"en") || interrupts(text),
    interrupts,
    takes_title: true,
    labels: Labels::Weights,
    write: Some(write),
    ..Codec::new(Reading::Stream(read))
};

/// Whether a line is one of `letters` and then two numbers.
fn is_numbered(line: &[u8], letters: &[u8]) -> bool {
    let (mut words, is_letter) = (Words(line), |word: &[u8]| word.len() == 1 && letters.contains(&word[0]));
    words.next().is_some_and(is_letter) && words.take(2).map_while(digits).count() == 2
}

fn interrupts(text: Text) -> bool {
    let (first, name) = (text.first_line(), Words(text.first_line()).nth(1).unwrap_or_default());
    let is_usual = is_any(name, &["edge", "edges", "col", "sp", "tw"]) && Words(first).count() == 4;
    let has_edge = || text.lines().nth(1).is_some_and(|(line, _)| is_numbered(line, b"ean"));
    is_problem(first) && (is_usual || has_edge()) || is_numbered(first, b"p") && has_edge()
}

/// Reads the graph whose `p` line comes next, and leaves in `header` what the comments say of the one after.
fn read(input: &mut dyn Stream, given: &Settings, header: &mut Header) -> Result<Draft> {
    let (mut problem, mut last) = (None::<Problem>, 0);
    while let Some((line, at)) = input.next()? {
        // Of all that DIMACS has, only a comment begins with a `c`, whatever follows it.
        let is_comment = is_void(line) || line[0].eq_ignore_ascii_case(&b'c');
        let begins_next = if is_comment { banner(line).is_some() } else { line[0].eq_ignore_ascii_case(&b'p') };
        match &mut problem {
            Some(_) if begins_next => {
                input.put_back()?;
                break;
            }
            // Our directive is about the next graph, and any other comment about this one.
            _ if is_comment && header.follow_directive(line) => {}
            Some(_) if is_comment && is_whole_graph6(line) => return Err(refusal!(at, "a graph in graph6 follows")),
            Some(open) if is_comment && open.draft.ends.is_empty() => open.draft.settings.header.follow(line, at),
            _ if is_comment => {}
            Some(problem) => problem.read_line(line, at).map_err(on_line(at))?,
            None => problem = Some(Problem::new(line, at, &given.under(std::mem::take(header))).map_err(on_line(at))?),
        }
        last = at;
    }
    let lack = || refusal!(last, "there is no line such as \"p edge 10 15\"");
    let Problem { mut draft, stated_edges, letter, .. } = problem.ok_or_else(lack)?;
    stated_edges.inspect(|&stated| draft.check_stated_edges(stated, draft.edge_count(), draft.line));
    draft.directed = (letter == Some(b'a')).then_some(true).or(draft.settings.header.direction());
    Ok(draft)
}

struct Problem {
    draft: Draft,
    stated_edges: Option<u64>,
    /// The name of the problem, if it is one whose `n` lines may mean something other than colours.
    unusual: Option<String>,
    /// What stands before every edge: `e`, `a`, or 0 for nothing.
    letter: Option<u8>,
}

impl Problem {
    fn new(text: &[u8], line: u64, settings: &Settings) -> Result<Self> {
        let (mut words, mut draft) = (Words(text), Draft::new(settings, line));
        let name = match (words.next(), words.next()) {
            (_, Some(b"cnf" | b"wcnf" | b"sat")) => return Err(malformed("this DIMACS file holds a formula")),
            (Some(b"p" | b"P"), Some(name)) if !name[0].is_ascii_digit() => name,
            (Some(b"p" | b"P"), name) => return Err(expected("the name of the problem, such as \"edge\"", name)),
            _ => return Err(expected("a line such as \"p edge 10 15\" first", Some(text))),
        };
        draft.vertex_count = vertex_count(number(words.next(), "the number of vertices")?)?;
        (draft.names, draft.zero_is_default, draft.is_seldom_directed) = (Names::from_base(1), true, true);
        let stated_edges = words.next().map(|word| number(Some(word), "the number of edges")).transpose()?;
        words.next().inspect(|more| caution!(draft.warnings, Ignored, line, "{} is ignored", quoted(more)));
        let unusual = (!is_any(name, &["edge", "edges", "col"])).then(|| quoted(name));
        Ok(Self { draft, stated_edges, unusual, letter: None })
    }

    #[inline]
    fn read_line(&mut self, text: &[u8], line: u64) -> Result<()> {
        let (mut words, draft) = (Words(text), &mut self.draft);
        match words.next().unwrap_or_default() {
            [letter @ (b'e' | b'E' | b'a' | b'A')] => return self.read_edge(words, letter.to_ascii_lowercase(), line),
            [b'0'..=b'9', ..] => return self.read_edge(Words(text), 0, line),
            b"n" | b"N" => {
                let vertex = vertex_from_one(words.next(), draft.vertex_count)?;
                let label = take_label(&mut words)?.ok_or_else(|| expected("the vertex's colour or label", None))?;
                words.next().map_or(Ok(()), |more| Err(expected("nothing after a vertex's colour", Some(more))))?;
                let doubt = |name| format!("\"n\" lines were read as vertex colours, though the problem is {name}");
                self.unusual.take().map(doubt).inspect(|doubt| caution!(draft.warnings, Doubt, line, "{doubt}"));
                draft.label_vertex(vertex, &label, line)?;
            }
            // The specification's descriptions of geometry and parameters.
            b"d" | b"v" | b"x" => caution!(draft.warnings, Ignored, line, "d, v and x lines are ignored"),
            _ => return Err(expected("a DIMACS line that starts with e, n or c", Some(text))),
        }
        Ok(())
    }

    #[inline]
    fn read_edge(&mut self, mut words: Words, letter: u8, line: u64) -> Result<()> {
        if *self.letter.get_or_insert(letter) != letter {
            return Err(malformed("edges and arcs are mixed, or bare pairs of another file follow"));
        }
        let (count, draft) = (self.draft.vertex_count, &mut self.draft);
        let ends = [vertex_from_one(words.next(), count)?, vertex_from_one(words.next(), count)?];
        let label = if draft.takes_weights && !words.0.is_empty() { take_label(&mut words)? } else { None };
        if label.is_none() && draft.settings.reads_weights() {
            return Err(expected("the edge's colour or label", None));
        }
        words.next().inspect(|unread| draft.warn_of_column(None, unread, line));
        let label = label.map(|label| draft.edge_labels.identify(&label, line)).transpose()?;
        draft.add(ends, label, line)
    }
}

/// The next word, or a label in quotes.
fn take_label<'a>(words: &mut Words<'a>) -> Result<Option<Cow<'a, [u8]>>> {
    let (mut rest, mut label) = (words.0.trim_ascii_start().strip_prefix(b"\"").unwrap_or_default(), Vec::new());
    while !rest.starts_with(b"\"") {
        let byte;
        (byte, rest) = match rest {
            [b'\\', b'n', rest @ ..] => (b'\n', rest),
            [b'\\', byte @ (b'\\' | b'"'), rest @ ..] | [byte, rest @ ..] => (*byte, rest),
            [] => return Ok(words.next().map(Cow::from)),
        };
        memory::push(&mut label, byte)?;
    }
    words.0 = &rest[1..];
    Ok(Some(label.into()))
}

fn write(graph: &Graph, _: &Names, out: &mut Vec<u8>) -> Result<()> {
    put_directive(graph, "c rankle:", false, out)?;
    put(out, format!("p edge {} {}", graph.vertex_count(), graph.edge_count()).as_bytes())?;
    for vertex in 0..graph.vertex_count() {
        let Some(label) = vertex_label(graph, vertex).filter(|label| **label != *b"0") else { continue };
        put_number(out, b"\nn ", u64::from(vertex) + 1).and_then(|()| put_label(out, &label))?;
    }
    for edge in graph.edges() {
        put_number(out, b"\ne ", u64::from(edge.from) + 1)?;
        put_number(out, b" ", u64::from(edge.to) + 1)?;
        edge_label(graph, edge).map_or(Ok(()), |label| put_label(out, &label))?;
    }
    put(out, b"\n")
}

fn put_label(out: &mut Vec<u8>, label: &[u8]) -> Result<()> {
    const ESCAPES: [(u8, &str); 3] = [(b'\n', "\\n"), (b'\\', "\\\\"), (b'"', "\\\"")];
    match ESCAPES.iter().any(|(special, _)| label.contains(special)) {
        true => put(out, b" \"").and_then(|()| put_escaped(out, label, &ESCAPES)).and_then(|()| put(out, b"\"")),
        false => put(out, b" ").and_then(|()| put_word(out, label)),
    }
}
