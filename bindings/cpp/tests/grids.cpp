// Grids, costs and weights.
#include <cmath>

#include "check.hpp"

TEST(a_grid_names_its_values) {
  auto all = rankle::grid::of({{"block", {32, 64}}, {"mode", {"a\"\\", 1.0, 0.1}}, {"fast", {false, true}}});
  auto some = all.where("block == 64 or fast");
  rankle::grid::point chosen{{"block", 64}, {"mode", 1.0}, {"fast", false}};
  CHECK(some.space().count() == 9 && some.space().rank(some.object(chosen)) == 5);
  CHECK(some.object({{"block", 64.0}, {"mode", 1}, {"fast", false}}) == some.object(chosen));
  CHECK(some.values(some.space()[5]) == chosen);
  CHECK(some.parameters()[1].values == std::vector<rankle::grid_value>{"a\"\\", 1.0, 0.1});
  CHECK(rankle::grid::parse(some.json()).space().name() == some.space().name());
  CHECK(std::string(error_of([&] { some.values({0, 0, 0}); }).what()).ends_with("condition block == 64 or fast"));
  CHECK(error_of([&] { all.where("block = 1"); }).column() == 7);
  THROWS(RANKLE_BAD_OBJECT, some.object({{"block", 48}, {"mode", 1.0}, {"fast", false}}));
  THROWS(RANKLE_BAD_ARGUMENT, rankle::grid::of({{"x", {1, 1.0}}}));
  THROWS(RANKLE_BAD_ARGUMENT, rankle::grid::of({{"x", {std::nan("")}}}));
}

TEST(the_cheapest_come_first) {
  rankle::best plans(rankle::space::parse("tuples:2,3"), {{0.2, 0.1}, {0.1, 0.2, INFINITY}});
  objects found;
  std::vector<double> costs;
  for (auto& [plan, cost] : plans) found.push_back(plan), costs.push_back(cost);
  CHECK(found == objects{{1, 0}, {0, 0}, {1, 1}, {0, 1}} && costs == std::vector{0.2, 0.3, 0.3, 0.4});
  std::uint8_t bytes[4];
  double two[2];
  CHECK(rankle::best(rankle::subsets(2), {{0, -1}, {0, 2}}).fill(bytes, two) == 2 && bytes[0] == 1 && two[1] == 0);
  THROWS(RANKLE_BAD_ARGUMENT, rankle::best(rankle::subsets(2), {{0, 1}, {0}}));
  THROWS(RANKLE_BAD_LENGTH, rankle::best(rankle::subsets(1), {{0, 1, 2}}));
  rankle::best all(rankle::subsets(2), {{0, 1}, {0, 2}});
  CHECK(all.fill(bytes) == 2 && bytes[2] == 1 && all.begin() != all.end());
  THROWS(RANKLE_BAD_ARGUMENT, all.fill(bytes));
  CHECK((*all.begin()).cost == 2 && all.fill(bytes) == 1);
}

TEST(weights_and_counts_by_position) {
  object drawn(3);
  CHECK(rankle::weighted_sampler(rankle::subsets(3), {{0, 1}, {2, 0}, {0, 0.5}}, 1).fill(1, drawn) == 1);
  CHECK(drawn == object{1, 0, 1});
  auto counts = rankle::count_by_position(rankle::subsets(66));
  CHECK(counts.size() == 66 && counts[65] == std::vector(2, rankle::big("36893488147419103232")));
}
