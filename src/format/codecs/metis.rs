//! METIS: the numbers of vertices and edges, and then a line with the neighbours of each vertex, counting from 1.
//!
//! A third number on the first line has a digit for each of: a size before the neighbours, weights before them, and a
//! weight after each. A fourth is the number of a vertex's weights. Karypis, *METIS 5.1 manual*, 4.1.1.

use crate::format::toolkit::*;

pub(super) const CODEC: Codec = Codec { labels: Labels::Attributes, ..Codec::new(Reading::Rows { read, guess }) };

fn read(sheet: &Sheet, settings: &Settings) -> Result<Draft> {
    parse(sheet.text, settings, false)
}

/// Reads a text that is METIS in every respect and has an edge.
fn guess(sheet: &Sheet, settings: &Settings, _: &mut Warnings) -> Result<Option<Draft>> {
    let fits = settings.first_line.is_none() && parse(sheet.text, &Settings::default(), true).is_ok();
    if fits && sheet.sample.iter().all(|row| row.cells.len() == 2) {
        let cause = "this may be METIS or an edge list; say which with --format metis, or --first-line edge or counts";
        return Err(ambiguous(cause).at(sheet.sample[0].line, 0));
    }
    fits.then(|| read(sheet, settings)).transpose()
}

fn parse(text: Text, settings: &Settings, is_guess: bool) -> Result<Draft> {
    // A blank line is a vertex without neighbours.
    let mut lines = text.lines().filter(|(line, _)| !matches!(line, [b'%' | b'#', ..]));
    let (head, first) = lines.find(|(line, _)| !line.is_empty()).unwrap_or((&[], text.line));
    let [count, edges, flags, weights] = match Words(head).take(5).map(digits).collect::<Option<Vec<_>>>().as_deref() {
        Some(&[count, edges]) => [count, edges, 0, 1],
        Some(&[count, edges, flags @ (0 | 1 | 10 | 11 | 100 | 101 | 110 | 111)]) => [count, edges, flags, 1],
        Some(&[count, edges, flags @ (10 | 11 | 110 | 111), weights]) => [count, edges, flags, weights],
        _ => return Err(expected("the numbers of vertices and edges, and perhaps flags", Some(head)).at(first, 0)),
    };
    let (mut network, count) =
        (Network::new(settings, &["weight"], first), vertex_count(count).map_err(on_line(first))?);
    (network.draft.directed, network.draft.vertex_count) = (Some(false), count);
    let mut arcs = Vec::new();
    for vertex in 0..count {
        let cut_short = || refusal!(first, "{count} vertices are announced, but only {vertex} have a line");
        let next = lines.next().filter(|_| !is_guess || arcs.len() as u64 / 2 <= edges);
        let (mut words, line) = next.map(|(text, line)| (Words(text), line)).ok_or_else(cut_short)?;
        let lack = || expected("a weight", None).at(line, 0);
        for index in u64::from(flags < 100)..=flags / 10 % 10 * weights {
            let name =
                ["size", "weight"].get(index as usize).map_or_else(|| format!("weight{index}"), |&name| name.into());
            let mark = network.vertex_attributes.offer(name.as_bytes(), words.next().ok_or_else(lack)?, line)?;
            network.mark(vertex, mark, line)?;
        }
        while let Some(word) = words.next() {
            let other = vertex_from_one(Some(word), count).map_err(on_line(line))?;
            let weight = (flags % 10 == 1).then(|| words.next().ok_or_else(lack)).transpose()?;
            memory::push(&mut arcs, ([vertex.min(other), vertex.max(other)], weight, vertex > other, line))?;
        }
    }
    if let Some((line, at)) = lines.find(|(line, _)| !line.is_empty()) {
        return Err(expected("nothing after the last vertex", Some(line)).at(at, 0));
    }
    arcs.sort_unstable();
    for same in arcs.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
        let (ends, weight, _, line) = same[0];
        if 2 * same.iter().filter(|(_, _, is_down, _)| *is_down).count() != same.len() {
            let [low, high] = ends.map(|end| end + 1);
            return Err(refusal!(line, "the edge between {low} and {high} is not listed alike from both ends"));
        }
        let mark = weight.map_or(Ok(Mark::NONE), |weight| network.edge_attributes.offer(b"weight", weight, line))?;
        (0..same.len() / 2).try_for_each(|_| network.edge(ends, mark, None, line))?;
    }
    network.draft.check_stated_edges(edges, network.draft.edge_count(), first);
    if is_guess && (edges == 0 || edges != arcs.len() as u64 / 2) {
        Err(malformed("no METIS"))
    } else {
        network.finish()
    }
}
