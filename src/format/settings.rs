//! All that is known of a graph before it is read: what the caller asked for, and what the comments above it say.

use super::fields::{Words, digits, is_any};
use super::options::{FirstLine, Format, ReadOptions};

/// The identifiers of the GraphML keys under which we write labels. Those labels are read without being asked for.
pub(super) const VERTEX_KEY: &str = "rankle.vertex-label";
pub(super) const EDGE_KEY: &str = "rankle.edge-label";

#[derive(Clone, Default)]
pub(super) struct Settings {
    pub(super) options: ReadOptions,
    pub(super) edge_label: Option<String>,
    pub(super) vertex_label: Option<String>,
    /// The columns of a table that hold an edge's ends.
    pub(super) ends: Option<[String; 2]>,
    pub(super) header: Header,
}

/// What the comments above a graph say.
#[derive(Clone, Copy, Default)]
pub(super) struct Header {
    directed: bool,
    multigraph: bool,
    edge_colors: bool,
    /// This is an edge list that we wrote.
    pub(super) is_own_list: bool,
    /// We wrote these labels, so none is a slip.
    pub(super) has_own_labels: bool,
    /// The line on which another program says that the graph is directed.
    pub(super) says_directed: Option<u64>,
    /// The number of edges that SNAP announces, and its line.
    pub(super) edge_count: Option<(u64, u64)>,
    /// KONECT's first line says whether the two columns number two separate sets of vertices.
    pub(super) has_two_sides: Option<bool>,
    /// NetworkX puts the time above an adjacency list.
    pub(super) has_time_stamp: bool,
}

impl Header {
    /// Takes note of a comment line.
    pub(super) fn follow(&mut self, comment: &[u8], line: u64) {
        if self.follow_directive(comment) {
            return;
        }
        let text = comment.get(1..).unwrap_or_default();
        let words = || text.split(|byte| !byte.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        match (comment.first(), words().next(), words().count()) {
            (Some(b'%'), Some(kind @ (b"sym" | b"asym" | b"bip")), 1..=3) => {
                self.has_two_sides = Some(kind == b"bip");
                self.says_directed = self.says_directed.or((kind == b"asym").then_some(line));
            }
            (Some(b'#'), Some(b"GMT"), _) => self.has_time_stamp = true,
            (Some(b'#'), Some(b"Nodes"), 4) => {
                self.edge_count = words().next_back().and_then(digits).map(|count| (count, line));
            }
            _ => {}
        }
        let around = [&b""[..]].into_iter().chain(words()).zip(words()).zip(words().skip(1).chain([&b""[..]]));
        for ((before, word), after) in around {
            let is_denied = is_any(before, &["not", "non", "un"]) || is_any(after, &["false", "no", "0"]);
            if is_any(word, &["directed", "digraph"]) && !is_denied {
                self.says_directed.get_or_insert(line);
            }
        }
    }

    /// Follows a comment such as `c rankle: directed multigraph edge-colors`, and tells whether it is one. Such a line
    /// says what a DIMACS file or an edge list has no other way to say.
    pub(super) fn follow_directive(&mut self, comment: &[u8]) -> bool {
        let Some(words) = comment.get(1..).and_then(|rest| rest.trim_ascii().strip_prefix(b"rankle:")) else {
            return false;
        };
        for word in Words(words) {
            match word {
                b"directed" => self.directed = true,
                b"multigraph" => self.multigraph = true,
                b"edge-colors" => self.edge_colors = true,
                b"labels" => self.has_own_labels = true,
                b"edge-list" => self.is_own_list = true,
                _ => {}
            }
        }
        true
    }
}

impl Settings {
    /// These settings, for the graph below `header`. Our own directives count as options.
    pub(super) fn under(&self, header: Header) -> Self {
        let mut options = self.options;
        options.directed |= header.directed;
        options.multigraph |= header.multigraph;
        options.edge_colors |= header.edge_colors;
        if header.is_own_list {
            options.format.get_or_insert(Format::EdgeList);
            options.first_line.get_or_insert(FirstLine::Edge);
        }
        Self { options, header, ..self.clone() }
    }

    /// Whether an edge's value is its label, in a format that gives it just one.
    pub(super) fn reads_weights(&self) -> bool {
        self.options.edge_colors || self.edge_label.as_ref().is_some_and(|name| is_any(name.as_bytes(), &["weight"]))
    }
}
