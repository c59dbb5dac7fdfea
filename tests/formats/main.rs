//! Reading and writing graph files.

mod dimacs;
mod documents;
mod doubts;
mod edge_lists;
mod labels;
mod limits;
mod line_formats;
mod matrix_market;
mod mutation;
mod saving;
mod shapes;
mod tables;
mod told;
mod writing;

use rand_core::{RngCore, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;
use rankle::graph::Graph;
use rankle::graph::format::{self, Format, Names, ReadOptions, Reader, WarningKind};
use rankle::{Error, Result};

/// A graph with all that its file said of it.
#[derive(Debug, PartialEq)]
struct Read {
    graph: Graph,
    names: Vec<String>,
    warnings: Vec<(WarningKind, u64)>,
}

fn read_all(text: impl AsRef<[u8]>, options: ReadOptions) -> Result<Vec<Read>> {
    let (mut reader, mut all) = (Reader::new(text.as_ref(), options), Vec::new());
    while let Some(graph) = reader.read()? {
        let name = |vertex| {
            let mut name = Vec::new();
            reader.names().write(vertex, &mut name).unwrap();
            String::from_utf8_lossy(&name).into_owned()
        };
        let names = (0..graph.vertex_count().min(100)).map(name).collect();
        let warnings = reader.warnings().iter().map(|warning| (warning.kind, warning.line)).collect();
        all.push(Read { graph, names, warnings });
    }
    Ok(all)
}

fn options(change: impl FnOnce(&mut ReadOptions)) -> ReadOptions {
    let mut options = ReadOptions::default();
    change(&mut options);
    options
}

#[track_caller]
fn read_with(text: impl AsRef<[u8]>, options: ReadOptions) -> Read {
    let [only] = read_all(text, options).unwrap().try_into().unwrap();
    only
}

#[track_caller]
fn read(text: impl AsRef<[u8]>) -> Read {
    read_with(text, ReadOptions::default())
}

/// The one graph of a text that draws no warning.
#[track_caller]
fn clean(text: impl AsRef<[u8]>) -> Graph {
    let read = read(text);
    assert_eq!(read.warnings, []);
    read.graph
}

#[track_caller]
fn refusal(text: impl AsRef<[u8]>) -> Error {
    read_all(text, ReadOptions::default()).unwrap_err()
}

/// Each text is refused with a message that starts so.
#[track_caller]
fn assert_refused(cases: &[(&str, &str)]) {
    for (text, start) in cases {
        let message = refusal(text).to_string();
        assert!(message.starts_with(start), "{text:?} gave {message:?}");
    }
}

fn graph(vertex_count: u32, edges: &[[u32; 2]]) -> Graph {
    Graph::new(vertex_count, edges).unwrap()
}

fn digraph(vertex_count: u32, edges: &[[u32; 2]]) -> Graph {
    Graph::builder(vertex_count, edges).directed(true).build().unwrap()
}

fn written(graph: &Graph, format: Format) -> Result<String> {
    let mut text = Vec::new();
    format::write(graph, format, &Names::default(), &mut text)?;
    Ok(String::from_utf8(text).unwrap())
}

struct Random(Xoshiro256PlusPlus);

impl Random {
    fn new(seed: u64) -> Self {
        Self(Xoshiro256PlusPlus::seed_from_u64(seed))
    }

    fn below(&mut self, bound: usize) -> usize {
        (self.0.next_u64() % bound as u64) as usize
    }

    /// A graph with any mix of direction, loops, parallel edges and colours.
    fn graph(&mut self, vertex_count: usize) -> Graph {
        let [directed, loops, parallel, vertex_colors, edge_colors] = [3, 3, 3, 5, 5].map(|odds| self.below(odds) == 0);
        let edge_count = self.below(3 * vertex_count + 1);
        let mut edges: Vec<_> = (0..edge_count).map(|_| [0; 2].map(|_| self.below(vertex_count) as u32)).collect();
        edges.retain(|[from, to]| loops || from != to);
        let mut colors = |count, wanted: bool| -> Vec<u32> {
            (0..count).map(|_| [0, 7, u32::MAX][self.below(3)] * u32::from(wanted)).collect()
        };
        let (vertex_colors, edge_colors) = (colors(vertex_count, vertex_colors), colors(edges.len(), edge_colors));
        let builder = Graph::builder(vertex_count as u32, &edges).directed(directed).merge_repeats(!parallel);
        builder.vertex_colors(&vertex_colors[..]).edge_colors(&edge_colors[..]).build().unwrap()
    }

    fn relabel(&mut self, graph: &Graph) -> Graph {
        let mut labels: Vec<_> = (0..graph.vertex_count()).collect();
        (1..labels.len()).for_each(|last| labels.swap(last, self.below(last + 1)));
        graph.relabel(&labels).unwrap()
    }
}
