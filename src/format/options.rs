//! The options for reading, and the warning about those that cannot apply.

use super::codecs::Format;
use super::toolkit::*;

/// What a file cannot say for itself. The default recognises the format and reads simple undirected graphs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct ReadOptions {
    /// The format, if it is not to be recognised by content. The line formats may be mixed, whichever is named.
    pub format: Option<Format>,
    /// The graph is directed, if its file does not say.
    pub directed: bool,
    /// Edges have no direction, whatever the file says. It excludes `directed`.
    pub undirected: bool,
    /// Every listed edge counts, so that repeats are parallel edges.
    pub multigraph: bool,
    /// An edge's weight is its label: the column or attribute called `weight`, or else the third column.
    pub edge_colors: bool,
    /// What becomes of weights that neither `edge_colors` nor a chosen label asks for.
    pub weights: Weights,
    /// What an edge list's first line is, if it is not to be worked out.
    pub first_line: Option<FirstLine>,
}

/// Warns of the options that did nothing for a graph which came in `format`, from `line` on.
pub(super) fn warn_of_unused(asked: &Settings, format: Format, is_directed: bool, line: u64, warnings: &mut Warnings) {
    let codec = format.codec();
    let edge_label_needs = if asked.reads_weights() { Labels::Weights } else { Labels::Attributes };
    let unused = [
        ("--directed", asked.directed && !is_directed),
        ("--edge-colors", asked.edge_colors && codec.labels < Labels::Weights),
        ("--edge-label", asked.edge_label.is_some() && codec.labels < edge_label_needs),
        ("--vertex-label", asked.vertex_label.is_some() && codec.labels < Labels::Attributes),
        ("--first-line", asked.first_line.is_some() && !matches!(codec.reading, Reading::Rows { .. })),
        ("--ends", asked.ends.is_some() && codec.labels < Labels::Columns),
    ];
    let unused: Vec<_> = unused.iter().filter(|(_, is_unused)| *is_unused).map(|&(option, _)| option).collect();
    if let Some(&first) = unused.first() {
        let reason = if first == "--directed" { ", which says that this graph is undirected" } else { "" };
        let options = unused.join(" and ");
        warnings.add(WarningKind::UnusedOption, line, || format!("{options} cannot apply to {format}{reason}"));
    }
}
