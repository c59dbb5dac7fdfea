//! What the comments above a graph say: ours, and those of SNAP, KONECT, SuiteSparse and NetworkX.

use super::fields::{Words, digits, is_any};

/// The words that may stand around "directed" in a comment that states a direction, rather than mentions one.
const PLAIN_WORDS: &str = "a an the this is are kind type graph multigraph network node edge edges list edgelist \
                           simple acyclic weighted unweighted not non true false yes no 0 1";

#[derive(Clone, Copy, Default)]
pub(super) struct Header {
    pub(super) multigraph: bool,
    pub(super) edge_colors: bool,
    /// This is an edge list that we wrote.
    pub(super) is_own_list: bool,
    /// We wrote these labels, so none is a slip.
    pub(super) has_own_labels: bool,
    /// The number of edges that SNAP or KONECT announces, and its line.
    pub(super) edge_count: Option<(u64, u64)>,
    /// KONECT's first line says whether the two columns number two separate sets of vertices.
    pub(super) has_two_sides: Option<bool>,
    /// NetworkX puts the time above an adjacency list.
    pub(super) has_time_stamp: bool,
    /// The direction in a directive or in KONECT's first line, which no prose overrules.
    declared: Option<bool>,
    /// The direction that a comment states in words.
    stated: Option<bool>,
    /// The first lines that speak of an undirected graph, and of a directed one.
    mentions: [Option<u64>; 2],
}

impl Header {
    /// Whether the graph is directed, if the comments say so and agree.
    pub(super) fn direction(&self) -> Option<bool> {
        self.declared.or(self.stated.filter(|&directed| self.mentions[usize::from(!directed)].is_none()))
    }

    /// The line that speaks of a directed graph, if the comments leave the direction open.
    pub(super) fn doubt(&self) -> Option<u64> {
        self.mentions[1].filter(|_| self.direction().is_none())
    }

    /// Takes note of a comment line.
    pub(super) fn follow(&mut self, comment: &[u8], line: u64) {
        if self.follow_directive(comment) {
            return;
        }
        let text = &comment[comment.len().min(1)..comment.len().min(1000)];
        match (comment.first(), &Vec::from_iter(words(text))[..]) {
            (Some(b'%'), [kind @ (b"sym" | b"asym" | b"bip"), rest @ ..]) if rest.len() < 3 => {
                (self.has_two_sides, self.declared) = (Some(kind == b"bip"), Some(kind == b"asym"));
            }
            (Some(b'#'), [b"GMT", ..]) => self.has_time_stamp = true,
            (Some(b'#'), [b"Nodes", _, b"Edges", count]) => self.edge_count = digits(count).zip(Some(line)),
            (Some(b'%'), [count, _, _]) if self.has_two_sides.is_some() => {
                self.edge_count = self.edge_count.or(digits(count).zip(Some(line)));
            }
            _ => {}
        }
        for word in words(text).filter(|word| is_any(word, &["directed", "digraph", "undirected"])) {
            let (before, after) = text.split_at(word.as_ptr().addr() - text.as_ptr().addr());
            let is_denied = words(before).rev().take(2).any(|word| is_any(word, &["not", "non", "un"]))
                || words(after).nth(1).is_some_and(|word| is_any(word, &["false", "no", "0"]));
            let directed = is_any(word, &["undirected"]) == is_denied;
            self.mentions[usize::from(directed)].get_or_insert(line);
            // A remark may follow, as in SNAP's "Directed graph (each pair of nodes is saved once): name.txt".
            let clause = after.split(|byte| b":(,".contains(byte)).next().unwrap_or_default();
            let clause = words(clause).skip(1).take_while(|word| !is_any(word, &["with", "of", "on"]));
            if words(before).chain(clause).all(|word| PLAIN_WORDS.split(' ').any(|plain| is_any(word, &[plain]))) {
                self.stated = Some(directed);
            }
        }
    }

    /// Follows a comment such as `c rankle: directed multigraph edge-colors`, and tells whether it is one. Such a line
    /// says what a DIMACS file or an edge list has no other way to say.
    pub(super) fn follow_directive(&mut self, comment: &[u8]) -> bool {
        let words = comment.get(1..).and_then(|rest| rest.trim_ascii().strip_prefix(b"rankle:"));
        for word in words.into_iter().flat_map(Words) {
            match word {
                b"directed" => self.declared = Some(true),
                b"multigraph" => self.multigraph = true,
                b"edge-colors" => self.edge_colors = true,
                b"labels" => self.has_own_labels = true,
                b"edge-list" => self.is_own_list = true,
                _ => {}
            }
        }
        words.is_some()
    }
}

fn words(text: &[u8]) -> impl DoubleEndedIterator<Item = &[u8]> {
    text.split(|byte| !byte.is_ascii_alphanumeric()).filter(|word| !word.is_empty())
}
