// A graph as every solver is given it, and rankle's handle for one.
#pragma once
#include <rankle.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <memory>
#include <numeric>
#include <random>
#include <string>
#include <vector>

// The standard fixes this generator's output but not that of its distributions, so these two are spelled out.
struct Random {
  std::mt19937_64 engine;
  explicit Random(uint64_t seed) : engine(seed) {}
  uint32_t below(size_t bound) { return static_cast<uint32_t>(engine() % bound); }
  std::vector<uint32_t> permutation(uint32_t n) {
    std::vector<uint32_t> items(n);
    std::iota(items.begin(), items.end(), 0);
    for (uint32_t i = 1; i < n; i++) std::swap(items[i], items[below(i + 1)]);
    return items;
  }
};

struct Input {
  std::vector<uint32_t> colors;
  std::vector<std::array<uint32_t, 2>> edges;
  bool directed = false;

  explicit Input(size_t n = 0) : colors(n) {}
  uint32_t size() const { return static_cast<uint32_t>(colors.size()); }
  void join(uint32_t from, uint32_t to) { edges.push_back({from, to}); }

  // Adds a copy of `other`, and returns the number that its first vertex gets.
  uint32_t add(const Input &other) {
    uint32_t shift = size();
    colors.insert(colors.end(), other.colors.begin(), other.colors.end());
    for (auto [from, to] : other.edges) join(from + shift, to + shift);
    return shift;
  }

  // Drops loops and repeats, which not all peers take.
  Input &simplify() {
    for (auto &[from, to] : edges)
      if (!directed && from > to) std::swap(from, to);
    std::erase_if(edges, [](auto edge) { return edge[0] == edge[1]; });
    std::ranges::sort(edges);
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    return *this;
  }

  Input relabeled(const std::vector<uint32_t> &labels) const {
    Input out = *this;
    for (uint32_t v = 0; v < size(); v++) out.colors[labels[v]] = colors[v];
    for (auto &[from, to] : out.edges) from = labels[from], to = labels[to];
    return out.simplify();
  }

  Input shuffled(uint64_t seed) const { return relabeled(Random(seed).permutation(size())); }
  bool operator==(const Input &) const = default;
};

inline void require(bool holds, const std::string &complaint) {
  if (holds) return;
  fprintf(stderr, "%s\n", complaint.c_str());
  _Exit(2);
}

inline void require(rankle_status status) {
  if (status != RANKLE_OK) require(false, rankle_status_message(status));
}

// Reads a clean, undirected DIMACS file.
inline Input read_dimacs(const std::string &path) {
  Input graph;
  std::ifstream file(path);
  require(file.good(), "cannot read " + path);
  auto vertex = [&](uint32_t number) {
    require(number >= 1 && number <= graph.size(), path + " names a vertex that it lacks");
    return number - 1;
  };
  uint32_t a, b;
  for (std::string line; std::getline(file, line);) {
    if (sscanf(line.c_str(), "e %u %u", &a, &b) == 2) graph.join(vertex(a), vertex(b));
    if (sscanf(line.c_str(), "n %u %u", &a, &b) == 2) graph.colors[vertex(a)] = b;
    if (sscanf(line.c_str(), "p %*s %u", &a) == 1) graph = Input(a);
  }
  return graph;
}

using Handle = std::shared_ptr<rankle_graph>;

inline Handle handle(const Input &input) {
  rankle_graph *graph = nullptr;
  require(rankle_graph_new(input.size(), input.edges.empty() ? nullptr : input.edges[0].data(), input.edges.size(),
                           input.colors.data(), nullptr, input.directed ? RANKLE_GRAPH_DIRECTED : 0, &graph));
  return {graph, rankle_graph_free};
}
