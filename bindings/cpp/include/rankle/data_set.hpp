// Many graphs in one call.
#pragma once

#include "solver.hpp"

namespace rankle {

/// What an edge and its reverse mean in a data set of undirected graphs.
enum class reverses : std::uint32_t {
  unstated = 0,                                 ///< refused, unless repeats are merged
  apart = RANKLE_DATA_SET_KEEP_REVERSES_APART,  ///< two parallel edges
  paired = RANKLE_DATA_SET_PAIR_REVERSES,       ///< one edge; so is an edge without its reverse
  required = RANKLE_DATA_SET_REQUIRE_REVERSES,  ///< one edge; an edge without its reverse is refused
};

/// All edges end to end. Graph g has the vertices from `vertex_offsets[g]` up to `vertex_offsets[g + 1]`.
struct edge_arrays {
  std::vector<std::int64_t> vertex_offsets = {0};
  /// If there are any, each graph numbers its own vertices from 0. If not, they are numbered through the whole set.
  std::vector<std::int64_t> edge_offsets = {};
  std::vector<std::int64_t> sources = {}, targets = {};
  rankle::reverses reverses = rankle::reverses::unstated;
};

/// Many graphs, about which one call answers a question, on the solver's threads. It keeps what it is made from, so move
/// large arrays in. A bad graph is named by its index when a question is asked.
class data_set {
 public:
  explicit data_set(edge_arrays edges, graph_options options = {})
      : edges_(std::move(edges)), options_(std::move(options)), handle_(nullptr) {
    auto& [vertices, offsets, sources, targets, reverse] = edges_;
    if (vertices.empty() || (!offsets.empty() && offsets.size() != vertices.size()))
      throw error(RANKLE_BAD_LENGTH, "there is one more offset of each kind than there are graphs");
    if (sources.size() != targets.size()) throw error(RANKLE_BAD_LENGTH, "sources and targets differ in number");
    size_ = vertices.size() - 1;
    vertex_count_ = detail::as_argument<std::size_t>(vertices.back());
    handle_ = handle(detail::explained<rankle_data_set*>(
        rankle_data_set_from_edges, size_, vertices.data(), offsets.empty() ? nullptr : offsets.data(), sources.data(),
        targets.data(), sources.size(), colors(options_.vertex_colors, vertex_count_),
        colors(options_.edge_colors, sources.size()), flags() | static_cast<std::uint32_t>(reverse)));
  }

  /// A stack of adjacency matrices, whose entries count edges. Edge colours have an entry for each of those.
  data_set(std::integral auto count, std::integral auto side, std::vector<std::uint8_t> entries,
           graph_options options = {})
      : entries_(std::move(entries)),
        options_(std::move(options)),
        size_(detail::as_argument<std::size_t>(count)),
        vertex_count_(size_ * detail::as_size(side)),
        handle_(detail::explained<rankle_data_set*>(rankle_data_set_from_matrices, size_, detail::as_size(side),
                                                    entries_.data(), entries_.size(),
                                                    colors(options_.vertex_colors, vertex_count_),
                                                    colors(options_.edge_colors, entries_.size()), flags())) {}

  explicit data_set(std::vector<graph> graphs) : graphs_(std::move(graphs)), size_(graphs_.size()), handle_(nullptr) {
    std::vector<const rankle_graph*> handles;
    for (const graph& g : graphs_) {
      handles.push_back(g.get());
      vertex_count_ += g.vertex_count();
    }
    handle_ = handle(detail::result<rankle_data_set*>(rankle_data_set_from_graphs, handles.data(), handles.size()));
  }

  std::size_t size() const noexcept { return size_; }

  /// The number of each graph's isomorphism class. Classes count from 0, in the order of their first graphs.
  std::vector<std::uint64_t> classes(optional_solver with = {}) {
    std::vector<std::uint64_t> all(size_);
    ask(rankle_data_set_classes, with, all.data(), all.size());
    return all;
  }

  /// For each vertex of each graph, end to end, the least vertex of its orbit.
  std::vector<std::uint32_t> orbits(optional_solver with = {}) {
    std::vector<std::uint32_t> all(vertex_count_);
    ask(rankle_data_set_orbits, with, all.data(), all.size());
    return all;
  }

  std::vector<std::vector<std::uint8_t>> certificates(optional_solver with = {}) {
    std::vector<std::size_t> offsets(size_ + 1);
    std::size_t needed = 0;
    ask(rankle_data_set_certificates, with, offsets.data(), offsets.size(), nullptr, std::size_t{0}, &needed);
    std::vector<std::uint8_t> bytes(needed);
    ask(rankle_data_set_certificates, with, offsets.data(), offsets.size(), bytes.data(), bytes.size(), &needed);
    std::vector<std::vector<std::uint8_t>> all;
    for (std::size_t g = 0; g < size_; g++) all.emplace_back(bytes.data() + offsets[g], bytes.data() + offsets[g + 1]);
    return all;
  }

 private:
  using handle = detail::owner<rankle_data_set, rankle_data_set_free>;

  static const std::uint32_t* colors(const std::vector<std::uint32_t>& given, std::size_t count) {
    if (given.empty()) return nullptr;
    if (given.size() == count) return given.data();
    throw error(RANKLE_BAD_LENGTH,
                std::to_string(given.size()) + " colours where " + std::to_string(count) + " are needed");
  }

  std::uint32_t flags() const noexcept {
    return (options_.directed ? RANKLE_GRAPH_DIRECTED : 0) | (options_.merge_repeats ? RANKLE_GRAPH_MERGE_REPEATS : 0);
  }

  template <class Question, class... Results>
  void ask(Question question, optional_solver with, Results... results) {
    rankle_error cause{};
    rankle_status status = with.rethrowing(question)(handle_.get(), with.get(), results..., &cause);
    if (status != RANKLE_BUFFER_TOO_SMALL) detail::check_text(status, cause);
  }

  // C holds the addresses of these vectors' elements, which a move keeps.
  edge_arrays edges_;
  std::vector<std::uint8_t> entries_;
  std::vector<graph> graphs_;
  graph_options options_;
  std::size_t size_ = 0, vertex_count_ = 0;
  handle handle_;
};

}  // namespace rankle
