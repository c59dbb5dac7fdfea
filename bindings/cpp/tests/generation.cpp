// Generated graphs and data sets.
#include <algorithm>

#include "check.hpp"

TEST(a_generator_is_a_range_that_carries_on) {
  rankle::generator cubic(10, {.connected = true, .degrees = 3});
  std::vector<rankle::graph> all;
  for (const auto& g : cubic) {
    all.push_back(g);
    if (all.size() == 5) break;
  }
  auto moved = std::move(cubic);
  for (const auto& g : moved) all.push_back(g);
  CHECK(all.size() == 19 && moved.count() == 19);
  CHECK(rankle::data_set(all).classes().back() == 18);
  THROWS(RANKLE_NULL, cubic.count());
}

TEST(generated_graphs_are_counted_sharded_and_written) {
  CHECK(rankle::generator(16).count_big() == rankle::big("64001015704527557894928"));
  CHECK(rankle::generator(4, {.edges = {2, 3}}).count() == 5);
  rankle::generator trees(10, {.trees = true});
  std::string text;
  for (int index : {0, 1}) {
    trees.set_shard(index, 2);
    while (trees.append_graph6(text, 7)) continue;
  }
  CHECK(std::ranges::count(text, '\n') == 106);
  THROWS(RANKLE_TOO_LARGE, rankle::generator(33));
  THROWS(RANKLE_BAD_ARGUMENT, rankle::generator(5, {.degrees = {3, 2}}));
}

TEST(a_generators_test_prunes_and_its_exception_comes_through) {
  bool is_due = true;
  rankle::generator sparse(5, {.test = [&](const rankle::graph& g) {
                             if (g.vertex_count() == 3 && std::exchange(is_due, false)) throw rankle::error(RANKLE_IO);
                             return g.edge_count() <= 2;
                           }});
  THROWS(RANKLE_IO, sparse.count());
  CHECK(sparse.count() == 4);
}

TEST(a_data_set_answers_for_each_graph) {
  rankle::solver two;
  two.set_threads(2);
  rankle::data_set listed({.vertex_offsets = {0, 2, 4, 6},
                           .sources = {0, 1, 5, 4},
                           .targets = {1, 0, 4, 5},
                           .reverses = rankle::reverses::required});
  CHECK(listed.classes(two) == std::vector<std::uint64_t>{0, 1, 0});
  CHECK(listed.certificates()[2] == rankle::certificate(rankle::graph(2, {{0, 1}})));
  CHECK(rankle::data_set(1, 2, {0, 1, 0, 0}, {.directed = true}).orbits() == object{0, 1});
  auto refusal = error_of([] { rankle::data_set(2, 2, {0, 0, 0, 0, 0, 1, 0, 0}).classes(); });
  CHECK(refusal.status() == RANKLE_AMBIGUOUS && std::string(refusal.what()).starts_with("graph 1: "));
  THROWS(RANKLE_BAD_LENGTH, rankle::data_set(1, 2, {0, 0, 0, 0}, {.vertex_colors = {1}}));
}
