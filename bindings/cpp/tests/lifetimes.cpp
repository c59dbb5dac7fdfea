// What a range yields stays right after the range and its iterator are gone. tests/checks/memory.sh runs these under
// AddressSanitizer and Valgrind.
#include <mutex>
#include <thread>

#include "check.hpp"

static object copy_of(std::span<const std::uint32_t> row) { return {row.begin(), row.end()}; }

static_assert(std::derived_from<std::ranges::range_value_t<rankle::space>, std::span<const std::uint32_t>>);

TEST(an_object_outlives_its_iterator) {
  auto hands = rankle::combinations(20, 5);
  auto starts_at_9 = [](auto hand) { return hand[0] == 9; };
  auto found = *std::ranges::find_if(hands, starts_at_9);
  auto drawn = *hands.sample(1).begin();
  const auto& first = *hands.begin();
  auto filtered = *(hands | std::views::filter(starts_at_9)).begin();
  auto skipped = *std::ranges::next(hands.all<std::uint8_t>().begin(), 9000);
  auto least = std::ranges::min(hands, {}, [](auto hand) { return hand[4]; });
  auto most = std::ranges::max(hands, {}, [](auto hand) { return hand[3] - hand[1]; });
  object expected(5);
  hands.sampler(1).fill(1, expected);
  CHECK(copy_of(found) == object{9, 10, 11, 12, 13} && copy_of(filtered) == copy_of(found));
  CHECK(copy_of(drawn) == expected && copy_of(first) == hands[0] && hands.rank(skipped) == 9000);
  CHECK(copy_of(least) == hands[0] && copy_of(most) == object{0, 1, 2, 18, 19});
}

TEST(chosen_items_outlive_their_iterator) {
  std::string letters = "abcdefghijklmnop";
  auto word = *std::ranges::next(rankle::choose(letters, 4).begin(), 1819);
  auto set = *std::ranges::next(rankle::subsets_of(letters).begin(), 0b1010000000000001);
  CHECK(std::ranges::equal(word, std::string("mnop")) && std::ranges::equal(set, std::string("acp")));
}

TEST(rows_may_be_stored) {
  auto orders = rankle::permutations(7);
  std::vector<rankle::row<>> all;
  std::ranges::copy(orders, std::back_inserter(all));
  CHECK(collect(all) == collect(orders));
  rankle::row<> previous;
  std::uint64_t rank = 0;
  for (auto order : orders) {
    for (auto inner : rankle::subsets(1)) CHECK(inner.size() == 1);
    CHECK(rank++ == 0 ? previous.empty() : orders.rank(previous) == rank - 2);
    previous = order;
  }
}

TEST(rows_and_iterators_may_cross_threads) {
  auto orders = rankle::permutations(7);
  std::atomic<std::uint64_t> sum = 0;
  {
    std::vector<std::jthread> workers;
    for (auto order : orders) {
      if (orders.rank(order) % 1000 == 0) workers.emplace_back([&, order] { sum += orders.rank(order); });
    }
  }
  CHECK(sum.exchange(0) == 15000);

  std::mutex turn;
  auto next = orders.begin();
  auto work = [&] {
    for (std::unique_lock lock(turn); next != orders.end(); lock.lock()) {
      auto order = *next;
      ++next;
      lock.unlock();
      sum += orders.rank(order);
    }
  };
  {
    std::jthread one(work), another(work);
    work();
  }
  CHECK(sum == 5040 * 5039 / 2);
}

TEST(a_mapping_outlives_its_iterator) {
  rankle::graph path(3, {{0, 1}, {1, 2}});
  rankle::isomorphisms all(path, path);
  const auto& flip = *std::ranges::find_if(all, [](const auto& mapping) { return mapping[0] == 2; });
  CHECK(flip == object{2, 1, 0});
}
