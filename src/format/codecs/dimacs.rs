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
    let mut words = Words(line);
    matches!(words.next(), Some([first]) if letters.contains(first))
        && (0..2).all(|_| words.next().and_then(digits).is_some())
}

fn interrupts(text: Text) -> bool {
    let first = text.first_line();
    let is_usual = || Words(first).nth(1).is_some_and(|name| is_any(name, &["edge", "edges", "col", "sp", "tw"]));
    let has_edge = || text.lines().nth(1).is_some_and(|(line, _)| is_numbered(line, b"ean"));
    is_problem(first) && is_usual() && Words(first).count() == 4
        || (is_problem(first) || is_numbered(first, b"p")) && has_edge()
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
            Some(problem) if is_comment && is_whole_graph6(line) => {
                let message =
                    || format!("{} was read as a comment, but looks like a second graph, in graph6", quoted(line));
                problem.draft.warnings.add(WarningKind::Suspect, at, message);
            }
            // Our directive is about the next graph, and any other comment about this one.
            _ if is_comment && header.follow_directive(line) => {}
            Some(problem) if is_comment && problem.draft.ends.is_empty() => {
                problem.draft.settings.header.follow(line, at)
            }
            _ if is_comment => {}
            Some(problem) => problem.read_line(line, at).map_err(on_line(at))?,
            None => problem = Some(Problem::new(line, at, &given.under(std::mem::take(header))).map_err(on_line(at))?),
        }
        last = at;
    }
    Ok(problem.ok_or_else(|| malformed("there is no line such as \"p edge 10 15\"").at(last, 0))?.finish())
}

struct Problem {
    draft: Draft,
    stated_edges: Option<u64>,
    /// The name of the problem, if it is one whose `n` lines may mean something other than colours.
    unusual: Option<String>,
    has_arcs: bool,
    /// Some edge has had an `e` before it.
    has_letters: bool,
}

impl Problem {
    fn new(text: &[u8], line: u64, settings: &Settings) -> Result<Self> {
        let mut words = Words(text);
        let (Some(b"p" | b"P"), Some(name)) = (words.next(), words.next()) else {
            return Err(expected("a line such as \"p edge 10 15\" first", Some(text)));
        };
        if is_any(name, &["cnf", "wcnf", "sat"]) {
            return Err(malformed("this DIMACS file holds a formula, not a graph"));
        }
        if name[0].is_ascii_digit() {
            return Err(expected("the name of the problem, such as \"edge\"", Some(name)));
        }
        let vertex_count = vertex_count(number(words.next(), "the number of vertices")?)?;
        let stated_edges = words.next().map(|word| number(Some(word), "the number of edges")).transpose()?;
        let mut draft = Draft::new(settings, line);
        (draft.vertex_count, draft.names, draft.zero_is_default) = (vertex_count, Names::from_base(1), true);
        draft.is_seldom_directed = true;
        if let Some(more) = words.next() {
            draft.warnings.add(WarningKind::Ignored, line, || format!("{} after the counts is ignored", quoted(more)));
        }
        let unusual = (!is_any(name, &["edge", "edges", "col"])).then(|| quoted(name));
        Ok(Self { draft, stated_edges, unusual, has_arcs: false, has_letters: false })
    }

    #[inline]
    fn read_line(&mut self, text: &[u8], line: u64) -> Result<()> {
        let mut words = Words(text);
        match words.next().unwrap_or_default() {
            b"e" | b"E" => {
                self.has_letters = true;
                self.read_edge(words, false, line)
            }
            b"a" | b"A" => self.read_edge(words, true, line),
            [b'0'..=b'9', ..] => {
                if self.has_letters {
                    let message =
                        || "this was read as an edge, but has no \"e\", as if a second file were appended".into();
                    self.draft.warnings.add(WarningKind::Suspect, line, message);
                }
                self.read_edge(Words(text), false, line)
            }
            b"n" | b"N" => {
                let vertex = vertex_from_one(words.next(), self.draft.vertex_count)?;
                let mut columns = columns(words)?;
                let label = columns.next().ok_or_else(|| expected("the vertex's colour or label", None))?;
                if let Some(more) = columns.next() {
                    return Err(expected("nothing after a vertex's colour", Some(&more)));
                }
                if let Some(name) = self.unusual.take() {
                    let message = || format!("\"n\" lines were read as vertex colours, though the problem is {name}");
                    self.draft.warnings.add(WarningKind::Doubt, line, message);
                }
                let label = self.draft.vertex_labels.identify(&label, line)?;
                self.draft.mark(vertex, label, line)
            }
            // The specification's descriptions of geometry and parameters.
            word @ (b"d" | b"v" | b"x") => {
                self.draft.warnings.add(WarningKind::Ignored, line, || format!("{} lines are ignored", quoted(word)));
                Ok(())
            }
            _ => Err(expected("a DIMACS line that starts with e, n or c", Some(text))),
        }
    }

    #[inline]
    fn read_edge(&mut self, mut words: Words, is_arc: bool, line: u64) -> Result<()> {
        if is_arc != self.has_arcs && self.draft.edge_count() > 0 {
            return Err(malformed("edges and arcs are mixed"));
        }
        self.has_arcs = is_arc;
        let ends = [
            vertex_from_one(words.next(), self.draft.vertex_count)?,
            vertex_from_one(words.next(), self.draft.vertex_count)?,
        ];
        let is_bare = words.0.is_empty() && !self.draft.settings.reads_weights();
        let label = if is_bare { None } else { self.draft.label(columns(words)?, line)? };
        self.draft.add(ends, label, line)
    }

    fn finish(mut self) -> Draft {
        if let Some(stated) = self.stated_edges {
            self.draft.check_stated_edges(stated, self.draft.edge_count(), self.draft.line);
        }
        self.draft.directed = self.has_arcs.then_some(true).or(self.draft.settings.header.direction());
        self.draft
    }
}

/// The words that remain, of which the first may be a label in quotes.
fn columns(words: Words<'_>) -> Result<impl Iterator<Item = Cow<'_, [u8]>>> {
    let text = &words.0[words.0.iter().take_while(|&&byte| is_separator(byte)).count()..];
    let Some(mut rest) = text.strip_prefix(b"\"") else { return Ok(None.into_iter().chain(words.map(Cow::from))) };
    let mut label = Vec::new();
    loop {
        let byte;
        (byte, rest) = match rest {
            [b'"', rest @ ..] => return Ok(Some(label.into()).into_iter().chain(Words(rest).map(Cow::from))),
            [b'\\', b'n', rest @ ..] => (b'\n', rest),
            [b'\\', byte @ (b'\\' | b'"'), rest @ ..] | [byte, rest @ ..] => (*byte, rest),
            [] => return Ok(None.into_iter().chain(words.map(Cow::from))),
        };
        memory::push(&mut label, byte)?;
    }
}

fn write(graph: &Graph, _: &Names, out: &mut Vec<u8>) -> Result<()> {
    put_directive(graph, "c rankle:", false, out)?;
    put(out, format!("p edge {} {}\n", graph.vertex_count(), graph.edge_count()).as_bytes())?;
    let mut labels = Labeller::new(graph);
    let mut put_line = |kind: &[u8], vertices: &[u32], label: Option<&[u8]>| {
        put(out, kind)?;
        vertices.iter().try_for_each(|&vertex| put(out, b" ").and_then(|()| put_number(out, u64::from(vertex) + 1)))?;
        label.map_or(Ok(()), |label| put(out, b" ").and_then(|()| put_on_one_line(out, label)))?;
        put(out, b"\n")
    };
    for vertex in (0..graph.vertex_count()).take_while(|_| graph.has_vertex_labels()) {
        match labels.of_vertex(vertex) {
            b"0" => {}
            label => put_line(b"n", &[vertex], Some(label))?,
        }
    }
    for edge in graph.edges() {
        put_line(b"e", &[edge.from, edge.to], graph.has_edge_labels().then_some(labels.of_edge(edge)))?;
    }
    Ok(())
}

/// Appends a label, with a backslash before any quote or backslash, and `\n` for a line break.
fn put_on_one_line(out: &mut Vec<u8>, label: &[u8]) -> Result<()> {
    if !label.iter().any(|byte| b"\n\\\"".contains(byte)) {
        return put_word(out, label);
    }
    put(out, b"\"")?;
    label.iter().try_for_each(|&byte| match byte {
        b'\n' => put(out, b"\\n"),
        b'\\' | b'"' => put(out, &[b'\\', byte]),
        _ => put(out, &[byte]),
    })?;
    put(out, b"\"")
}
