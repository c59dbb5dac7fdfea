#include <numeric>
#include <set>
#include <thread>

#include "check.hpp"

namespace views = std::views;

static_assert(std::ranges::input_range<const rankle::space> && std::ranges::view<rankle::space>);
static_assert(std::ranges::input_range<rankle::listing<std::uint8_t>> && std::ranges::view<rankle::listing<>>);
static_assert(rankle::item_range<std::string&> && !rankle::item_range<std::string>);

TEST(a_loop_agrees_with_next_permutation) {
  object expected(8);
  std::iota(expected.begin(), expected.end(), 0);
  bool more = true;
  for (std::span<const std::uint32_t> got : rankle::permutations(8)) {
    CHECK(more && std::ranges::equal(got, expected));
    more = std::next_permutation(expected.begin(), expected.end());
  }
  CHECK(!more);
  CHECK(collect(rankle::permutations(7).all<std::uint8_t>()) == collect(rankle::permutations(7)));
}

TEST(a_loop_allocates_nothing_per_object) {
  auto cost = [](const rankle::space& space) {
    std::size_t before = allocations(), seen = 0;
    for (auto one : space) seen += one.size();
    CHECK(seen == space.count() * space.width());
    return allocations() - before;
  };
  CHECK(cost(rankle::combinations(24, 8)) == cost(rankle::combinations(8, 8)));
}

TEST(spaces_of_odd_shapes_list) {
  CHECK(collect(rankle::combinations(3, 5)).empty());
  CHECK(collect(rankle::combinations(3, 0)) == objects(1));
  CHECK(collect(rankle::combinations(3, 0).sample(1) | views::take(9)) == objects(9));
  auto wide = rankle::subsets(10'000);
  CHECK(collect(wide | views::take(3)) == objects{wide[0], wide[1], wide[2]});
  THROWS(RANKLE_TOO_WIDE, collect(rankle::combinations(300, 1).all<std::uint8_t>()));
}

TEST(spaces_work_with_ranges) {
  auto pairs = rankle::combinations(5, 2);
  auto sum_is_4 = [](auto pair) { return pair[0] + pair[1] == 4; };
  CHECK(collect(pairs | views::filter(sum_is_4)) == objects{{0, 4}, {1, 3}});
  CHECK(collect(pairs | views::drop(9)) == objects{{3, 4}});
  CHECK(std::ranges::count_if(pairs, sum_is_4) == 2 && std::ranges::distance(pairs) == 10);
  auto found = std::ranges::find_if(rankle::combinations(5, 2), sum_is_4);
  CHECK((*found)[1] == 4);
}

TEST(shards_tile_a_space_across_threads) {
  auto hands = rankle::combinations(20, 4);
  std::vector<objects> parts(3);
  {
    std::vector<std::jthread> workers;
    for (std::size_t i = 0; i < 3; i++) workers.emplace_back([&, i] { parts[i] = collect(hands.shard(i, 3)); });
  }
  CHECK(collect(parts | views::join) == collect(hands));
  THROWS(RANKLE_BAD_ARGUMENT, collect(hands.shard(3, 3)));
}

TEST(a_slice_outlives_its_space_and_restarts) {
  auto slice = rankle::permutations(3).slice(1, 3);
  CHECK(collect(slice) == objects{{0, 2, 1}, {1, 0, 2}} && collect(slice).size() == 2);
  auto sets = rankle::subsets(70);
  CHECK(collect(sets.slice(sets.count_big() - 1, sets.count_big())) == objects{object(70, 1)});
  THROWS(RANKLE_BAD_RANK, collect(rankle::subsets(2).slice(0, 5)));
}

TEST(an_empty_space_of_any_width_needs_no_buffer) {
  auto none = rankle::combinations(3, 4294967295);
  CHECK(collect(none).empty() && collect(none.sample(1)).empty() && collect(none.shard(1, 2)).empty());
  THROWS(RANKLE_BAD_RANK, none[0]);
  THROWS(RANKLE_BAD_RANK, collect(none.slice(0, 1)));
}

TEST(samples_match_the_sampler) {
  auto hands = rankle::combinations(52, 5);
  object packed(500);
  CHECK(hands.sampler(42).fill(100, packed) == 100);
  auto drawn = collect(hands.sample(42) | views::take(100));
  CHECK(std::ranges::equal(drawn | views::join, packed));
  auto all = collect(rankle::subsets(6).sample(1, rankle::sampling::distinct));
  CHECK(all.size() == 64 && std::set(all.begin(), all.end()).size() == 64);
}

TEST(changes_replay_a_listing) {
  auto gray = rankle::subsets(12, rankle::order::gray);
  objects replayed{gray[0]};
  for (auto [position, value] : gray.changes()) {
    replayed.push_back(object(replayed.back()));
    replayed.back()[position] = value;
  }
  CHECK(gray.has_changes() && replayed == collect(gray));
  THROWS(RANKLE_UNSUPPORTED, rankle::subsets(3).changes().begin());
}

TEST(items_are_chosen_without_copying) {
  auto words = [](auto&& choices) {
    std::string all;
    for (auto choice : choices) all += std::string(choice.begin(), choice.end()) + " ";
    return all;
  };
  std::string letters = "abc";
  CHECK(words(rankle::choose(letters, 2)) == "ab ac bc " && words(rankle::choose(letters, 4)).empty());
  CHECK(words(rankle::arrange(letters, 2, rankle::order::relex)) == "cb ca bc ba ac ab ");
  CHECK(words(rankle::pick(std::string_view("()"), rankle::tuples({2, 2}))) == "(( () )( )) ");
  auto last = rankle::pick(letters, rankle::permutations(3)[5]);
  CHECK(last.size() == 3 && &last[0] == &letters[2]);
  THROWS(RANKLE_BAD_OBJECT, rankle::pick(letters, object{3}));
  THROWS(RANKLE_BAD_ARGUMENT, rankle::pick(letters, rankle::permutations(4)));
}
