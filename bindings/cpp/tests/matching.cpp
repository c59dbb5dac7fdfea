// Matches and motifs.
#include "check.hpp"

static rankle::graph arrow() { return rankle::graph(3, {{0, 1}, {1, 2}}, {.directed = true}); }
static rankle::graph arcs() { return rankle::graph(4, {{0, 1}, {1, 0}, {1, 2}, {2, 3}, {0, 2}}, {.directed = true}); }
static rankle::graph kite() { return rankle::graph(4, {{0, 1}, {1, 2}, {2, 0}, {2, 3}}); }

TEST(matches_are_found_and_counted) {
  CHECK(rankle::match_count(arrow(), arcs()) == 4);
  CHECK(rankle::match_count_big(arrow(), arcs(), {.induced = true}) == rankle::big(2));
  CHECK(rankle::match(arrow(), arcs(), {.induced = true})->back() == 3);
  CHECK(!rankle::match(arcs(), arrow()));
  CHECK(std::string(error_of([] { rankle::match(arrow(), kite()); }).what()).starts_with("the pattern is directed"));
}

TEST(a_range_of_matches_survives_a_cancel) {
  rankle::solver solver;
  rankle::matches all(arrow(), arcs(), {}, solver);
  object first(3);
  CHECK(all.fill(1, first) == 1);
  solver.cancel();
  THROWS(RANKLE_CANCELLED, collect(all));
  solver.clear_cancel();
  auto rest = collect(all);
  CHECK(rest.size() == 3 && rest[0] != first && rest[1] != first && rest[2] != first);
}

TEST(many_targets_are_searched_at_once) {
  rankle::graph triangle(3, {{0, 1}, {1, 2}, {2, 0}});
  std::vector targets{kite(), rankle::graph(5, {{0, 1}})};
  CHECK(rankle::match_many(triangle, targets) == std::vector{true, false});
  CHECK(rankle::match_count_many(triangle, targets, {.distinct = true}) == std::vector<std::uint64_t>{1, 0});
  targets.push_back(arcs());
  CHECK(std::string(error_of([&] { rankle::match_many(triangle, targets); }).what()).starts_with("target 2: "));
}

TEST(motifs_come_commonest_first) {
  auto census = rankle::motifs(kite(), 3);
  CHECK(census.size() == 2 && census[0].count == 2 && census[1].count == 1 && census[1].graph.edge_count() == 3);
  THROWS(RANKLE_BAD_ARGUMENT, rankle::motifs(kite(), -1));
}
