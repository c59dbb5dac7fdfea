// Graphs as text.
#pragma once

#include <array>
#include <optional>
#include <string_view>

#include "graph.hpp"
#include "single_pass.hpp"

namespace rankle {

/// rankle.h says what each format can hold. `automatic` is for reading, and recognises the content.
enum class graph_format : std::uint32_t {
  automatic = RANKLE_FORMAT_AUTO,
  graph6 = RANKLE_FORMAT_GRAPH6,
  sparse6 = RANKLE_FORMAT_SPARSE6,
  digraph6 = RANKLE_FORMAT_DIGRAPH6,
  dimacs = RANKLE_FORMAT_DIMACS,
  edge_list = RANKLE_FORMAT_EDGE_LIST,
  matrix_market = RANKLE_FORMAT_MATRIX_MARKET,
  dot = RANKLE_FORMAT_DOT,
  csv = RANKLE_FORMAT_CSV,
  adjacency_matrix = RANKLE_FORMAT_ADJACENCY_MATRIX,
  adjacency_list = RANKLE_FORMAT_ADJACENCY_LIST,
  metis = RANKLE_FORMAT_METIS,
  gml = RANKLE_FORMAT_GML,
  graphml = RANKLE_FORMAT_GRAPHML,
  pajek = RANKLE_FORMAT_PAJEK,
  json = RANKLE_FORMAT_JSON,
  disparse6 = RANKLE_FORMAT_DISPARSE6,
};

/// What an edge list's first line holds.
enum class first_line : std::uint32_t {
  automatic = 0,
  edge = RANKLE_READ_FIRST_LINE_EDGE,
  counts = RANKLE_READ_FIRST_LINE_COUNTS,
  titles = RANKLE_READ_FIRST_LINE_TITLES,
};

/// The name of a column or an attribute: a string that copies a view as readily as any other text.
struct field_name : std::string {
  field_name() = default;
  field_name(const std::convertible_to<std::string_view> auto& text) : std::string(std::string_view(text)) {}
};

struct read_options {
  graph_format format = graph_format::automatic;
  /// The graph is directed, if its text does not say.
  bool directed = false;
  /// Repeated edges are parallel edges.
  bool multigraph = false;
  /// An edge's weight, or else the third column, is its label.
  bool edge_colors = false;
  rankle::first_line first_line = rankle::first_line::automatic;
  /// Edges have no direction, whatever the text says.
  bool undirected = false;
  /// The column or attribute that is each edge's label.
  field_name edge_label = {};
  /// The attribute that is each vertex's label.
  field_name vertex_label = {};
  /// The columns of a table that hold an edge's ends, by title or by number from 1.
  std::array<field_name, 2> ends = {};
};

namespace detail {

inline std::uint32_t read_flags(const read_options& options) noexcept {
  std::uint32_t flags =
      (options.directed ? RANKLE_READ_DIRECTED : 0) | (options.multigraph ? RANKLE_READ_MULTIGRAPH : 0) |
      (options.edge_colors ? RANKLE_READ_EDGE_COLORS : 0) | (options.undirected ? RANKLE_READ_UNDIRECTED : 0);
  return flags | static_cast<std::uint32_t>(options.first_line);
}

inline bool has_names(const read_options& options) noexcept {
  return !(options.edge_label.empty() && options.vertex_label.empty() && options.ends[0].empty() &&
           options.ends[1].empty());
}

inline std::size_t text_guess(const graph& g) noexcept { return 64 + 16 * (g.vertex_count() + g.edge_count()); }

}  // namespace detail

/// Reads the graphs in a text, of which it keeps a copy. It is a range that yields each once, so a second loop, or
/// next(), carries on where the first stopped. A graph lasts until the following one is read, and may be moved from.
class reader : public detail::owner<rankle_reader, rankle_reader_free> {
  using place = detail::single_pass<graph, graph&>;

 public:
  using iterator = place::iterator;
  using owner::owner;

  explicit reader(std::string_view text, const read_options& options = {})
      : owner(detail::result<rankle_reader*>(rankle_reader_new, text.data(), text.size(),
                                             static_cast<std::uint32_t>(options.format), detail::read_flags(options))) {
    const auto &edge = options.edge_label, &vertex = options.vertex_label;
    const auto& [from, to] = options.ends;
    if (!edge.empty()) check(rankle_reader_set_edge_label(get(), detail::c_string(edge)));
    if (!vertex.empty()) check(rankle_reader_set_vertex_label(get(), detail::c_string(vertex)));
    if (!from.empty() || !to.empty())
      check(rankle_reader_set_ends(get(), detail::c_string(from), detail::c_string(to)));
  }

  /// Nothing after the last graph.
  std::optional<graph> next() {
    iterator at = begin();
    return at == end() ? std::nullopt : std::optional(std::move(*at));
  }

  iterator begin() {
    if (!place_ || !get())  // after release(), the old place would still use the handle
      place_ = std::make_unique<place>([handle = get()](std::optional<graph>& next) { next = read(handle); });
    return place_->begin();
  }
  std::default_sentinel_t end() const noexcept { return {}; }

  /// Warnings about the latest graph, such as a third column that was not read. Their status is RANKLE_OK.
  std::vector<error> warnings() const {
    std::vector<error> all;
    for (rankle_error next{}; detail::more(rankle_reader_warning(get(), all.size(), &next));) all.emplace_back(next);
    return all;
  }

  /// What the text calls a vertex of the latest graph.
  std::string vertex_name(std::uint32_t vertex) const {
    return detail::text(15, rankle_reader_vertex_name, get(), vertex);
  }
  std::string vertex_name(std::integral auto vertex) const {
    return vertex_name(detail::as_argument<std::uint32_t>(vertex));
  }

 private:
  static std::optional<graph> read(rankle_reader* from) {
    rankle_graph* handle = nullptr;
    rankle_error cause{};
    rankle_status status = rankle_reader_next(from, &handle, &cause);
    if (status == RANKLE_END) return std::nullopt;
    detail::check_text(status, cause);
    return graph(handle);
  }

  std::unique_ptr<place> place_;
};

/// The one graph in a text. Whatever a reader would warn that it dropped, merged or guessed is RANKLE_AMBIGUOUS.
inline graph parse_graph(std::string_view text, const read_options& options = {}) {
  if (detail::has_names(options))
    return graph(detail::explained<rankle_graph*>(rankle_reader_single, reader(text, options).get()));
  auto format = static_cast<std::uint32_t>(options.format), flags = detail::read_flags(options);
  return graph(detail::explained<rankle_graph*>(rankle_graph_parse, text.data(), text.size(), format, flags));
}

/// The graph in which each vertex of colour c has the label `vertex_labels[c]`, and likewise each edge, as if read from a
/// file. An empty list leaves that kind as it is.
inline graph label_colors(const graph& g, input<std::string> vertex_labels, input<std::string> edge_labels = {}) {
  std::vector<const char*> vertices, edges;
  for (const std::string& label : vertex_labels) vertices.push_back(detail::c_string(label));
  for (const std::string& label : edge_labels) edges.push_back(detail::c_string(label));
  return graph(detail::explained<rankle_graph*>(rankle_graph_label_colors, g.get(), vertices.data(), vertices.size(),
                                                edges.data(), edges.size()));
}

/// The word or number that a vertex colour stands for, in a graph that has labels.
inline std::string vertex_color_label(const graph& g, std::integral auto color) {
  return detail::text(15, rankle_graph_vertex_color_label, g.get(), detail::as_argument<std::uint32_t>(color));
}

inline std::string edge_color_label(const graph& g, std::integral auto color) {
  return detail::text(15, rankle_graph_edge_color_label, g.get(), detail::as_argument<std::uint32_t>(color));
}

namespace detail {

inline std::string write_named(const graph& g, const rankle_reader* names, graph_format format) {
  auto call = [&](char* buffer, std::size_t len, std::size_t* needed) {
    rankle_error cause{};
    rankle_status status =
        rankle_graph_write_named(g.get(), names, static_cast<std::uint32_t>(format), buffer, len, needed, &cause);
    if (status != RANKLE_BUFFER_TOO_SMALL) check_text(status, cause);
    return status;
  };
  return text(text_guess(g), call);
}

}  // namespace detail

/// With a final newline. RANKLE_UNSUPPORTED if the format cannot hold all of the graph.
inline std::string write(const graph& g, graph_format format) { return detail::write_named(g, nullptr, format); }

/// With the names that a reader has for the vertices and labels of its latest graph.
inline std::string write(const graph& g, graph_format format, const reader& names) {
  if (!names.get()) throw error(RANKLE_NULL);
  return detail::write_named(g, names.get(), format);
}

/// DOT, with a fill colour for each class of vertices, such as group::orbits() gives.
inline std::string write_dot(const graph& g, input<std::uint32_t> classes) {
  return detail::text(detail::text_guess(g), rankle_graph_write_dot, g.get(), classes.data(), classes.size());
}

}  // namespace rankle
