// What a range yields stays right after the range and its iterator are gone. tests/checks/memory.sh runs these under
// AddressSanitizer and Valgrind.
#include <mutex>
#include <numeric>
#include <thread>

#include "check.hpp"

static object copy_of(std::span<const std::uint32_t> row) { return {row.begin(), row.end()}; }

static_assert(std::derived_from<std::ranges::range_value_t<rankle::space>, std::span<const std::uint32_t>>);

// Each of these would leave a pointer into a row that is gone, and so must not compile.
template <class Row>
concept lends_its_largest = requires { *std::ranges::max_element(std::declval<Row>()); };
template <class Row>
concept lends_a_subrange = requires { std::ranges::subrange(std::declval<Row>()); };
template <class Row>
concept lends_a_pointer = requires { std::declval<Row>().data(); };
template <class Row>
concept lends_itself_as_items = requires { rankle::choose(std::declval<Row>(), 2); };

template <class Row>
constexpr int loans =
    lends_its_largest<Row> + lends_a_subrange<Row> + lends_a_pointer<Row> + lends_itself_as_items<Row>;
static_assert(loans<rankle::row<>&> == 4 && loans<rankle::row<>> == 0 && loans<const rankle::row<std::uint8_t>> == 0);
static_assert(loans<decltype(std::declval<rankle::row<>&>().first<2>())> == 0);
static_assert(!std::is_assignable_v<rankle::row<>&, std::span<const std::uint32_t>>);
static_assert(!std::is_assignable_v<rankle::row<>&, object&> && !std::is_constructible_v<rankle::row<>, object&>);
static_assert(std::ranges::contiguous_range<rankle::row<>> && std::ranges::view<rankle::row<>>);

TEST(what_a_temporary_row_gives_outlives_it) {
  auto hands = rankle::combinations(20, 5);
  auto hand = [&] { return *std::ranges::find_if(hands, [](auto one) { return one[0] == 9; }); };
  auto head = hand().first(2), tail = hand().last(2), middle = hand().subspan(1, 3).subspan(1);
  auto two = hand().first<2>(), final_two = hand().last<2>(), inner = hand().subspan<1, 2>();
  const auto &front = hand().front(), &back = hand().back(), &second = hand()[1];
  auto start = hand().begin();
  auto last = hand().rbegin();
  auto dropped = hand() | std::views::drop(3);
  rankle::row<> narrowed = hand();
  narrowed = narrowed.subspan(1), narrowed = narrowed.first<2>();
  // Reuses any memory that was freed.
  CHECK(collect(hands).size() == 15504);

  CHECK(copy_of(head) == object{9, 10} && copy_of(tail) == object{12, 13} && copy_of(middle) == object{11, 12});
  CHECK(copy_of(two) == object{9, 10} && copy_of(final_two) == object{12, 13} && copy_of(inner) == object{10, 11});
  CHECK(front == 9 && back == 13 && second == 10 && start[4] == 13 && *last == 13);
  CHECK(std::ranges::equal(dropped, tail) && copy_of(narrowed) == object{10, 11});
  auto at = hands.begin();
  CHECK(object((*at).begin(), (*at).end()) == hands[0] && *std::prev((*at).end()) == 4);
}

TEST(representatives_outlive_their_visit) {
  rankle::symmetry beads(rankle::combinations(24, 6), rankle::action::values, rankle::group::parse("cyclic:24"));
  std::vector<rankle::row<>> kept;
  std::uint64_t total = 0;
  beads.for_each([&](auto one, std::uint64_t size) { kept.push_back(one), total += size; });
  CHECK(collect(kept) == collect(beads.representatives()) && total == 134596);
}

TEST(read_options_keep_their_names) {
  rankle::read_options options{.ends = {std::string_view("who"), "whom"}};
  options.edge_label = std::string("the kind of tie between the two");
  auto pair = rankle::parse_graph("the kind of tie between the two,who,whom\nrival,ann,bob\n", options);
  CHECK(rankle::edge_color_label(pair, 0) == "rival");
}

TEST(a_range_does_not_use_a_released_handle) {
  rankle::reader graphs("Bg\nBW\n");
  CHECK(graphs.next());
  rankle_reader_free(graphs.release());
  THROWS(RANKLE_NULL, graphs.next());
  rankle::graph path(3, {{0, 1}, {1, 2}});
  rankle::isomorphisms all(path, path);
  CHECK((*all.begin()).size() == 3);
  rankle_isomorphisms_free(all.release());
  THROWS(RANKLE_NULL, *all.begin());
}

TEST(masks_and_ranks_may_share_a_buffer) {
  auto sets = rankle::combinations(20, 4);
  std::vector<std::uint64_t> words(1001), masks(1000);
  std::iota(words.begin(), words.end(), 0);
  std::span all_but_last = std::span(words).first(1000), all_but_first = std::span(words).last(1000);
  sets.unrank_masks(all_but_last, masks);
  sets.unrank_masks(all_but_last, all_but_first);
  CHECK(std::ranges::equal(all_but_first, masks));
  sets.rank_masks(all_but_first, all_but_first);
  CHECK(std::ranges::equal(all_but_first, std::views::iota(0u, 1000u)));
}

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
