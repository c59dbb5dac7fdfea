//! METIS: the numbers of vertices and edges, and then a line with the neighbours of each vertex, counting from 1.
//!
//! A third number on the first line has a digit for each of: a size before the neighbours, weights before them, and a
//! weight after each. Karypis, *METIS 5.1 manual*, 4.1.1.

use crate::format::toolkit::*;

pub(super) const CODEC: Codec = Codec {
    labels: Labels::Attributes,
    ..Codec::new(Reading::Rows { read: |sheet, settings| parse(sheet.text, settings, false), guess })
};

/// Reads a text that is METIS in every respect and has an edge.
fn guess(sheet: &Sheet, settings: &Settings, _: &mut Warnings) -> Result<Option<Draft>> {
    let fits = || parse(sheet.text, &Settings::default(), true).is_ok_and(|draft| draft.edge_count() > 0);
    if settings.first_line.is_some() || !fits() {
        return Ok(None);
    } else if sheet.sample.iter().all(|row| row.cells.len() == 2) {
        let cause =
            "this may be METIS or an edge list; say which with --format metis, or with --first-line edge or counts";
        return Err(ambiguous(cause).at(sheet.sample[0].line, 0));
    }
    parse(sheet.text, settings, false).map(Some)
}

fn parse(text: Text, settings: &Settings, is_guess: bool) -> Result<Draft> {
    // A blank line is a vertex without neighbours.
    let mut lines = text.lines().filter(|(line, _)| !matches!(line, [b'%' | b'#', ..]));
    let (head, first) = lines.find(|(line, _)| !line.is_empty()).unwrap_or((&[], text.line));
    let shape = Shape::read(head).map_err(on_line(first))?;
    let mut network = Network::new(settings, &["weight"], first);
    (network.draft.directed, network.draft.vertex_count) = (Some(false), shape.vertices);
    // Each edge as its lower end lists it, and as its higher end does.
    let mut listed = [Vec::new(), Vec::new()];
    for vertex in 0..shape.vertices {
        let cut_short =
            || malformed(format!("{} vertices are announced, but only {vertex} have a line", shape.vertices));
        let (line, at) = lines.next().ok_or_else(|| cut_short().at(first, 0))?;
        shape.read_vertex(vertex, Words(line), at, &mut network, &mut listed).map_err(on_line(at))?;
        if listed[0].len().max(listed[1].len()) as u64 > shape.edges && is_guess {
            return Err(malformed("too many edges"));
        }
    }
    if let Some((line, at)) = lines.find(|(line, _)| !line.is_empty()) {
        return Err(expected("nothing after the last vertex", Some(line)).at(at, 0));
    }
    listed.iter_mut().for_each(|edges| edges.sort_unstable());
    let differs =
        |at: &usize| listed[0].get(*at).map(|edge| (edge.0, edge.1)) != listed[1].get(*at).map(|edge| (edge.0, edge.1));
    if let Some(&([low, high], _, line)) =
        (0..=listed[0].len()).find(differs).and_then(|at| listed.iter().filter_map(|edges| edges.get(at)).min())
    {
        let cause = format!("the edge between {} and {} is not listed alike from both ends", low + 1, high + 1);
        return Err(malformed(cause).at(line, 0));
    }
    if is_guess && shape.edges != network.draft.edge_count() {
        return Err(malformed("too few edges"));
    }
    network.draft.check_stated_edges(shape.edges, network.draft.edge_count(), first);
    network.finish()
}

type Listed<'a> = Vec<([u32; 2], &'a [u8], u64)>;

struct Shape {
    vertices: u32,
    edges: u64,
    has_sizes: bool,
    vertex_weights: u64,
    has_edge_weights: bool,
}

impl Shape {
    fn read(line: &[u8]) -> Result<Self> {
        let mut words = Words(line);
        let vertices = vertex_count(number(words.next(), "the number of vertices")?)?;
        let edges = number(words.next(), "the number of edges")?;
        let flags = words.next().unwrap_or(b"0");
        let is_valid = |_: &u64| flags.len() <= 3 && flags.iter().all(|digit| b"01".contains(digit));
        let flags = digits(flags).filter(is_valid).ok_or_else(|| expected("up to three digits 0 or 1", Some(flags)))?;
        let weights = words.next().map_or(Ok(1), |word| number(Some(word), "the number of weights of a vertex"))?;
        if let Some(more) = words.next() {
            return Err(expected("at most four numbers", Some(more)));
        }
        let (has_sizes, vertex_weights, has_edge_weights) = (flags >= 100, flags / 10 % 10 * weights, flags % 10 == 1);
        Ok(Self { vertices, edges, has_sizes, vertex_weights, has_edge_weights })
    }

    fn read_vertex<'a>(
        &self,
        vertex: u32,
        mut words: Words<'a>,
        line: u64,
        network: &mut Network,
        listed: &mut [Listed<'a>; 2],
    ) -> Result<()> {
        for index in u64::from(!self.has_sizes)..=self.vertex_weights {
            let name = match index {
                0 => "size".into(),
                1 => "weight".into(),
                _ => format!("weight{index}"),
            };
            let value = words.next().ok_or_else(|| expected(&format!("the vertex's {name}"), None))?;
            let mark = network.vertex_attributes.offer(name.as_bytes(), value, line)?;
            network.mark(vertex, mark, line)?;
        }
        while let Some(word) = words.next() {
            let other = vertex_from_one(Some(word), self.vertices)?;
            let weight = self.has_edge_weights.then(|| words.next().ok_or_else(|| expected("the edge's weight", None)));
            let (weight, ends) = (weight.transpose()?, [vertex.min(other), vertex.max(other)]);
            memory::push(&mut listed[usize::from(other < vertex)], (ends, weight.unwrap_or_default(), line))?;
            if other == vertex {
                return Err(malformed(format!("vertex {} is its own neighbour, which METIS forbids", vertex + 1)));
            } else if vertex < other {
                let mark = weight.map(|weight| network.edge_attributes.offer(b"weight", weight, line));
                network.edge(ends, mark.unwrap_or(Ok(Mark::NONE))?, None, line)?;
            }
        }
        Ok(())
    }
}
