// A space's threads, and ranks of several words.
#include "check.hpp"

TEST(threads_change_nothing) {
  const auto one = rankle::permutations(9), many = one.with_threads(3);
  std::vector<std::uint8_t> expected(9 * 100'000), objects(expected.size());
  CHECK(one.cursor().fill(100'000, expected) == 100'000 && many.cursor().fill(100'000, objects) == 100'000);
  CHECK(objects == expected && many.name() == one.name());
  std::vector<std::uint64_t> ranks(100'000);
  std::size_t done = 0;
  objects[9 * 70'000] = objects[9 * 90'000] = 9;
  THROWS(RANKLE_BAD_OBJECT, many.rank_batch(objects, ranks, &done));
  CHECK(done == 70'000 && ranks[69'999] == 69'999);
  THROWS(RANKLE_BAD_ARGUMENT, one.with_threads(-1));
  THROWS(RANKLE_BAD_ARGUMENT, one.with_threads(1 << 20));
}

TEST(ranks_take_several_words) {
  const auto tours = rankle::permutations(25);
  std::vector<std::uint64_t> ranks{7, 0, 5, 3}, back(4), again(4), odd(3);
  std::vector<std::uint8_t> bytes(50);
  object both(50);
  tours.unrank_words(ranks, both), tours.unrank_words(ranks, bytes);
  CHECK(tours.words_per_rank() == 2 && object(both.begin() + 25, both.end()) == tours[rankle::big::from_words({5, 3})]);
  tours.rank_words(both, back), tours.rank_words(bytes, again);
  CHECK(back == ranks && again == ranks);
  std::size_t done = 0;
  auto refusal = error_of([&] { tours.unrank_words({7, 0, 0, 1 << 20}, both, &done); });
  CHECK(refusal.status() == RANKLE_BAD_RANK && done == 1);
  CHECK(std::string(refusal.what()).find("19342813113834066795298816") != std::string::npos);
  THROWS(RANKLE_BAD_LENGTH, tours.rank_words(bytes, odd));
  THROWS(RANKLE_BAD_LENGTH, tours.unrank_words(odd, bytes));
  THROWS(RANKLE_BAD_LENGTH, tours.rank_words(bytes, std::span(back).first(2)));
  THROWS(RANKLE_BAD_OBJECT, tours.rank_words(object(50), back));
}
