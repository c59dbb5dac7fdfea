// Each solver behind one interface: prepare a graph in its own format, then solve it any number of times.
#pragma once
#include <bliss/graph.hh>
#include <functional>

#include "input.hpp"
#define _Thread_local thread_local
extern "C" {
#include <nauty/traces.h>
}

using Job = std::function<void()>;

inline Job rankle_job(const Input &input, bool canon) {
  rankle_solver *fresh = nullptr;
  require(rankle_solver_new(&fresh));
  std::shared_ptr<rankle_solver> solver(fresh, rankle_solver_free);
  return [canon, solver, graph = handle(input), labels = std::vector<uint32_t>(input.size())]() mutable {
    rankle_group *group = nullptr;
    require(canon ? rankle_graph_canonical_labeling(graph.get(), solver.get(), labels.data(), labels.size())
                  : rankle_graph_automorphisms(graph.get(), solver.get(), &group));
    rankle_group_free(group);
  };
}

template <class Graph>
std::shared_ptr<bliss::AbstractGraph> bliss_graph(const Input &input) {
  auto graph = std::make_shared<Graph>(input.size());
  for (uint32_t v = 0; v < input.size(); v++) graph->change_color(v, input.colors[v]);
  for (auto [from, to] : input.edges) graph->add_edge(from, to);
  graph->set_splitting_heuristic(Graph::shs_fsm);
  return graph;
}

inline Job bliss_job(const Input &input, bool canon) {
  return [canon, graph = bliss_graph<bliss::Graph>(input)] {
    bliss::Stats stats;
    if (canon) graph->canonical_form(stats, nullptr, nullptr);
    else graph->find_automorphisms(stats, nullptr, nullptr);
  };
}

// Traces, or nauty on its sparse format.
inline Job nauty_job(const Input &input, bool canon, bool traces) {
  uint32_t n = input.size();
  std::vector<std::vector<int>> rows(n);
  for (auto [from, to] : input.edges) rows[from].push_back(to), rows[to].push_back(from);
  std::vector<size_t> starts;
  std::vector<int> degrees, targets, order(n), continues(n), orbits(n);
  for (auto &row : rows) {
    starts.push_back(targets.size()), degrees.push_back(row.size());
    targets.insert(targets.end(), row.begin(), row.end());
  }
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(order, {}, [&](int v) { return input.colors[v]; });
  for (uint32_t i = 1; i < n; i++) continues[i - 1] = input.colors[order[i - 1]] == input.colors[order[i]];
  return [=, form = sparsegraph{}]() mutable {
    sparsegraph graph{};
    graph.nv = n, graph.nde = graph.elen = targets.size(), graph.vlen = graph.dlen = n;
    graph.v = starts.data(), graph.d = degrees.data(), graph.e = targets.data();
    auto lab = order, ptn = continues;
    auto solve = [&](auto function, auto options, auto stats) {
      options.getcanon = canon, options.defaultptn = FALSE;
      function(&graph, lab.data(), ptn.data(), orbits.data(), &options, &stats, &form);
    };
    DEFAULTOPTIONS_TRACES(traces_options);
    DEFAULTOPTIONS_SPARSEGRAPH(nauty_options);
    if (traces) solve(Traces, traces_options, TracesStats{});
    else solve(sparsenauty, nauty_options, statsblk{});
  };
}
