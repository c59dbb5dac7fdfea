//! Graph files and certificates.

use std::time::Duration;

use rankle::graph::format::{self, FirstLine, Format, Names, ReadOptions, Reader};
use rankle::graph::{Graph, Solver};
use rankle::{ErrorKind, Result};

use crate::accepted;

/// The first byte holds the options; the file is `opening` and then the rest.
pub fn file(input: &[u8], format: Format, opening: &[u8]) -> Result<()> {
    let Some((&bits, rest)) = input.split_first() else { return Ok(()) };
    let mut options = ReadOptions::default();
    [options.directed, options.multigraph, options.edge_colors] = [1, 2, 4].map(|bit| bits & bit != 0);
    options.format = (bits & 8 != 0).then_some(format);
    options.first_line = [FirstLine::Edge, FirstLine::Counts, FirstLine::Titles].get(usize::from(!bits >> 6)).copied();
    let text = [opening, rest].concat();
    options.undirected = bits & 16 != 0 && !options.directed;
    let mut reader = Reader::new(&text[..], options);
    if bits & 32 != 0 {
        reader.set_vertex_label("k");
        reader.set_edge_label("k");
    }
    for _ in 0..3 {
        let Some(Some(graph)) = accepted(reader.read()) else { break };
        check(&graph, reader.names())?;
    }
    Ok(())
}

/// The input is a certificate's bytes.
pub fn certificate(input: &[u8]) -> Result<()> {
    accepted(Graph::from_certificate(input)).map_or(Ok(()), |graph| check(&graph, &Names::default()))
}

fn check(graph: &Graph, names: &Names) -> Result<()> {
    if graph.vertex_count() > 200 {
        return Ok(());
    }
    use Format::{Csv, Digraph6, Dimacs, Dot, EdgeList, Graph6, GraphMl, Sparse6};
    for format in [Graph6, Sparse6, Digraph6, Dimacs, EdgeList, Dot, Csv, GraphMl] {
        let mut text = Vec::new();
        match format::write(graph, format, names, &mut text) {
            Ok(()) if format == Dot => {
                let drawn =
                    Reader::new(str::from_utf8(&text).expect("UTF-8").as_bytes(), ReadOptions::default()).read()?;
                assert_eq!(drawn.expect("a graph").edge_count(), graph.edge_count());
            }
            Ok(()) if format == Csv => drop(accepted(Reader::new(&text[..], ReadOptions::default()).read())),
            Ok(()) => assert_eq!(Reader::new(&text[..], ReadOptions::default()).read()?.as_ref(), Some(graph)),
            Err(error) => assert_eq!(error.kind(), ErrorKind::Unsupported),
        }
    }
    solve(graph)
}

/// Relabelling changes neither the certificate nor the group's order, and every mapping found is an isomorphism.
fn solve(graph: &Graph) -> Result<()> {
    let (mut solver, identity) = (Solver::new(), Vec::from_iter(0..graph.vertex_count()));
    solver.set_time_limit(Some(Duration::from_secs(2)));
    let mut labels = identity.clone();
    labels.sort_by_key(|vertex| (vertex + graph.edge_count() as u32).wrapping_mul(0x9e37_79b9));
    let other = graph.relabel(&labels)?;

    let certificate = solver.certificate(graph)?;
    assert_eq!(solver.certificate(&other)?, certificate);
    assert_eq!(Graph::from_certificate(&certificate)?, solver.canonical_graph(graph)?);
    assert_eq!(graph.relabel(&solver.isomorphism(graph, &other)?.expect("a mapping"))?, other);

    let group = solver.automorphisms(graph)?;
    assert_eq!(group.order(), solver.automorphisms(&other)?.order());
    for moves in group.generators().take(8) {
        labels.clone_from(&identity);
        moves.iter().for_each(|&[from, to]| labels[from as usize] = to);
        assert_eq!(graph.relabel(&labels)?, *graph);
    }
    Ok(())
}
