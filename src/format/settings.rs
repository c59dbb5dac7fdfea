//! All that is known of a graph before it is read: what the caller asked for, and what the comments above it say.

use super::header::Header;

/// What the first line of an edge list is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum FirstLine {
    /// An edge like the others.
    Edge,
    /// The number of vertices, and perhaps of edges.
    Counts,
    /// Column titles, or anything else to pass over.
    Titles,
}

/// What becomes of a file's weights, if no option asks for them.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Weights {
    /// They are not read, and draw a warning.
    #[default]
    Warn,
    /// They are the edges' labels. A file without any is read as usual.
    Keep,
    /// Edges get no labels, not even those that rankle wrote, and there is no warning.
    Drop,
}

/// Most fields are those of `ReadOptions`.
#[derive(Clone, Default)]
pub(super) struct Settings {
    /// The format was named, not recognised.
    pub(super) is_named: bool,
    pub(super) directed: bool,
    pub(super) undirected: bool,
    pub(super) multigraph: bool,
    pub(super) edge_colors: bool,
    pub(super) weights: Weights,
    pub(super) first_line: Option<FirstLine>,
    pub(super) edge_label: Option<String>,
    pub(super) vertex_label: Option<String>,
    /// The columns of a table that hold an edge's ends.
    pub(super) ends: Option<[String; 2]>,
    pub(super) header: Header,
}

impl Settings {
    /// These settings, for the graph below `header`. Our own directives count as options.
    pub(super) fn under(&self, header: Header) -> Self {
        Self {
            is_named: self.is_named || header.is_own_list,
            multigraph: self.multigraph || header.multigraph,
            edge_colors: self.edge_colors || header.edge_colors,
            first_line: self.first_line.or(header.is_own_list.then_some(FirstLine::Edge)),
            header,
            ..self.clone()
        }
    }

    /// Whether every edge must have a value, which is its label, in a format that gives it just one.
    pub(super) fn reads_weights(&self) -> bool {
        self.edge_colors || self.edge_label.as_ref().is_some_and(|name| name.eq_ignore_ascii_case("weight"))
    }

    /// Whether an option asks for the edges' labels, so that every edge must have one.
    pub(super) fn asks_for_label(&self) -> bool {
        self.edge_colors || self.edge_label.is_some()
    }

    /// Whether an option says if the graph is directed.
    pub(super) fn says_direction(&self) -> bool {
        self.directed || self.undirected
    }
}
