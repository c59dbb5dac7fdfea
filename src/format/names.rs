//! What a file calls its vertices.

use super::toolkit::*;
use crate::graph::{Edge, Graph};

/// What a file calls each vertex: a number from 0 in the line formats, from 1 in DIMACS and Matrix Market, and any
/// name in a format that has names. The default numbers them from 0.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names {
    /// The names of the first vertices, ascending.
    pub(super) numbers: Vec<u64>,
    /// The names of the vertices after those.
    pub(super) words: Texts,
    /// Any further vertex is called by its number plus this.
    base: u64,
    /// The attribute that the vertices' labels came from, if it has a name.
    pub(super) vertex_attribute: Option<String>,
    /// Likewise for the edges.
    pub(super) edge_attribute: Option<String>,
}

impl Names {
    /// A name for each vertex, for writing a graph that came from no file. No two may be equal, and each is limited as
    /// a label is.
    pub fn new(names: &[impl AsRef<[u8]>]) -> Result<Self> {
        let (mut this, mut seen) = (Self::default(), Glossary::default());
        for (vertex, name) in (0..).zip(names.iter().map(AsRef::as_ref)) {
            if seen.identify(name, 0)? != vertex {
                return Err(Error::new(ErrorKind::BadArgument, format!("two vertices are called {}", quoted(name))));
            }
            this.words.push(name)?;
        }
        let counts_from = |&base: &u64| this.words.iter().zip(base..).all(|(name, n)| name == n.to_string().as_bytes());
        Ok((0..2).find(counts_from).map_or(this, Self::from_base))
    }

    pub(super) fn from_base(base: u64) -> Self {
        Self { base, ..Self::default() }
    }

    /// Whether the names just count the vertices, from 0 or from 1.
    pub fn is_numbering(&self) -> bool {
        self.words.is_empty() && count_up(self.numbers.iter().copied().map(Some))
    }

    /// Appends a vertex's name as it is. Its bytes are the file's, so they need not be UTF-8.
    pub fn write(&self, vertex: u32, out: &mut Vec<u8>) -> Result<()> {
        if let Some(word) = self.word(vertex) { put(out, word) } else { put_number(out, b"", self.number(vertex)) }
    }

    /// Appends a vertex's name, in double quotes if it could otherwise be taken for punctuation or a comment. A quote
    /// within it is then doubled, as in CSV.
    pub fn write_quoted(&self, vertex: u32, out: &mut Vec<u8>) -> Result<()> {
        if let Some(word) = self.word(vertex) { put_word(out, word) } else { self.write(vertex, out) }
    }

    /// Appends an edge of `graph`: its ends, and its label if edges have any, with `separator` between them.
    pub fn write_edge(&self, graph: &Graph, edge: Edge, separator: u8, out: &mut Vec<u8>) -> Result<()> {
        self.write_quoted(edge.from, out).and_then(|()| put(out, &[separator]))?;
        self.write_quoted(edge.to, out)?;
        edge_label(graph, edge).map_or(Ok(()), |label| put(out, &[separator]).and_then(|()| put_word(out, &label)))
    }

    /// Refuses a graph that a list of its edges by these names would not give back.
    pub(super) fn check_listable(&self, graph: &Graph) -> Result<()> {
        let mut touched = memory::filled(graph.vertex_count() as usize, false)?;
        graph.edges().flat_map(|edge| [edge.from, edge.to]).for_each(|vertex| touched[vertex as usize] = true);
        let has = [touched.is_empty(), touched.contains(&false), self.words.iter().any(<[u8]>::is_empty)];
        let mut obstacles = ["a graph without vertices", "isolated vertices", "an empty name"].into_iter().zip(has);
        obstacles.find(|&(_, has)| has).map_or(Ok(()), |(what, _)| Err(cannot_hold(what)))
    }

    pub(super) fn get(&self, vertex: u32) -> Cow<'_, [u8]> {
        self.word(vertex).map_or_else(|| self.number(vertex).to_string().into_bytes().into(), Cow::from)
    }

    fn number(&self, vertex: u32) -> u64 {
        self.numbers.get(vertex as usize).copied().unwrap_or(self.base + u64::from(vertex))
    }

    fn word(&self, vertex: u32) -> Option<&[u8]> {
        self.words.get((vertex as usize).checked_sub(self.numbers.len())?)
    }
}
