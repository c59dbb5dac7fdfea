//! Warns of options that cannot apply to a file, and of a direction that its header states in vain.

use super::options::Format;
use super::settings::Settings;
use super::warning::{WarningKind, Warnings};

/// `settings` are the caller's, under the file's header. The graph came in `format`, from `line` on.
pub(super) fn warn(settings: &Settings, format: Format, is_directed: bool, line: u64, warnings: &mut Warnings) {
    use Format::{AdjacencyList, AdjacencyMatrix, Dimacs, EdgeList, MatrixMarket};
    let options = settings.options;
    let has_no_labels = format.is_one_line() || format == AdjacencyList;
    let has_one_value = matches!(format, Dimacs | MatrixMarket | AdjacencyMatrix);
    let has_vertex_colors = format == Dimacs && settings.header.has_own_labels;
    let unused = [
        ("--directed", options.directed && !is_directed && !options.undirected),
        ("--edge-colors", options.edge_colors && has_no_labels),
        (
            "--edge-label",
            settings.edge_label.is_some() && (has_no_labels || has_one_value && !settings.reads_weights()),
        ),
        ("--vertex-label", settings.vertex_label.is_some() && (has_no_labels || has_one_value && !has_vertex_colors)),
        ("--first-line", options.first_line.is_some() && !matches!(format, EdgeList | AdjacencyList)),
        ("--ends", settings.ends.is_some() && format != EdgeList),
    ];
    let unused: Vec<_> = unused.iter().filter(|(_, is_unused)| *is_unused).map(|&(option, _)| option).collect();
    if !unused.is_empty() {
        let reason = if unused[0] == "--directed" { ", which says that this graph is undirected" } else { "" };
        warnings.add(WarningKind::UnusedOption, line, || {
            format!("{} cannot apply to {format}{reason}", unused.join(" and "))
        });
    }
    let is_silent = matches!(format, Dimacs | EdgeList | AdjacencyList);
    if let Some(line) = settings.header.says_directed.filter(|_| is_silent && !is_directed && !options.undirected) {
        let message = || {
            "this says that the graph is directed, but it was read as undirected; say --directed or --undirected".into()
        };
        warnings.add(WarningKind::Direction, line, message);
    }
}
