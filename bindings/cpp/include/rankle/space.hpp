// Spaces: the objects of a family, in an order.
#pragma once

#include <array>
#include <utility>

#include "causes.hpp"
#include "cursor.hpp"
#include "listing.hpp"

namespace rankle {

/// What an element stands for: one of some things, whether a thing is there, or an amount.
enum class meaning : std::uint32_t { label = RANKLE_MEANS_LABEL, flag = RANKLE_MEANS_FLAG, size = RANKLE_MEANS_SIZE };

namespace detail {

template <class Object>
concept bytes = std::ranges::sized_range<const Object> && std::ranges::common_range<const Object> &&
                std::same_as<std::ranges::range_value_t<Object>, std::uint8_t>;

}  // namespace detail

/// The objects of a family in an order, and a range over them all. families.hpp has the functions that make one.
///
/// A space never changes. Copies share one handle, and so cost little.
class space : public std::ranges::view_base {
 public:
  explicit space(rankle_space* handle) : handle_(handle, rankle_space_free) {}

  /// From a name such as "combinations:52,5:colex".
  static space parse(const std::string& name) {
    return space(detail::explained<rankle_space*>(rankle_space_parse, detail::c_string(name)));
  }

  /// The raw handle, which lasts as long as any copy of this space.
  const rankle_space* get() const noexcept { return handle_.get(); }

  std::string name() const { return detail::text(64, rankle_space_name, get()); }
  std::size_t width() const noexcept { return rankle_space_width(get()); }
  std::uint32_t max_element() const noexcept { return rankle_space_max_element(get()); }
  std::size_t words_per_rank() const noexcept { return rankle_space_words_per_rank(get()); }
  bool has_changes() const noexcept { return rankle_space_has_changes(get()); }

  /// RANKLE_OVERFLOW if it is 2^64 or more. That is why a space has no size(), which range adaptors would call.
  std::uint64_t count() const { return detail::result<std::uint64_t>(rankle_count, get()); }
  big count_big() const { return detail::big_result(rankle_count_big, get()); }

  /// What each position of an object holds.
  std::vector<meaning> meanings() const {
    std::vector<meaning> all;
    for (auto code : detail::filled(width(), rankle_space_meanings, get())) all.push_back(static_cast<meaning>(code));
    return all;
  }

  std::uint64_t rank(input<std::uint32_t> object) const {
    std::uint64_t rank = 0;
    judge(rankle_rank(get(), object.data(), object.size(), &rank), object);
    return rank;
  }
  big rank_big(input<std::uint32_t> object) const {
    big rank;
    judge(rankle_rank_big(get(), object.data(), object.size(), rank.get()), object);
    return rank;
  }

  /// The rank of a row of bytes, such as `all<std::uint8_t>()` yields.
  std::uint64_t rank(const detail::bytes auto& object) const {
    std::array<std::uint32_t, 64> wide;
    if (std::ranges::size(object) > wide.size()) return rank(widened(object));
    return rank(std::span<const std::uint32_t>(wide.begin(), std::ranges::copy(object, wide.begin()).out));
  }
  big rank_big(const detail::bytes auto& object) const { return rank_big(widened(object)); }

  /// The object of a rank.
  std::vector<std::uint32_t> operator[](std::uint64_t rank) const { return object_of(rank); }
  std::vector<std::uint32_t> operator[](std::integral auto rank) const { return object_of(detail::as_rank(rank)); }
  std::vector<std::uint32_t> operator[](const big& rank) const { return object_of(rank); }

  /// The object of a rank, in the caller's buffer.
  void unrank(std::uint64_t rank, std::span<std::uint32_t> object) const {
    if (auto status = rankle_unrank(get(), rank, object.data(), object.size()))
      detail::refuse_rank(status, get(), rank);
  }
  void unrank(std::integral auto rank, std::span<std::uint32_t> object) const { unrank(detail::as_rank(rank), object); }
  void unrank(const big& rank, std::span<std::uint32_t> object) const {
    auto status = rankle_unrank_big(get(), rank.get(), object.data(), object.size());
    if (status != RANKLE_OK) detail::refuse_rank(status, get(), rank);
  }

  /// Steps an object in place. At the end of the space, returns false and leaves it alone.
  bool next(std::span<std::uint32_t> object) const {
    return judge(rankle_next(get(), object.data(), object.size()), object);
  }
  bool previous(std::span<std::uint32_t> object) const {
    return judge(rankle_previous(get(), object.data(), object.size()), object);
  }

  /// Ranks `ranks.size()` objects, packed end to end. `done` receives how many succeeded, even if the call throws.
  void rank_batch(std::span<const std::uint8_t> objects, std::span<std::uint64_t> ranks,
                  std::size_t* done = nullptr) const {
    rank_all(rankle_rank_batch_u8, objects, ranks, done);
  }
  void rank_batch(std::span<const std::uint32_t> objects, std::span<std::uint64_t> ranks,
                  std::size_t* done = nullptr) const {
    rank_all(rankle_rank_batch_u32, objects, ranks, done);
  }

  /// Writes the objects of the ranks, packed end to end. `done` is as for rank_batch.
  void unrank_batch(input<std::uint64_t> ranks, std::span<std::uint8_t> objects, std::size_t* done = nullptr) const {
    unrank_all(rankle_unrank_batch_u8, ranks, objects, done);
  }
  void unrank_batch(input<std::uint64_t> ranks, std::span<std::uint32_t> objects, std::size_t* done = nullptr) const {
    unrank_all(rankle_unrank_batch_u32, ranks, objects, done);
  }

  /// Like rank_batch, for ranks of any size. Each takes words_per_rank() entries of `ranks`, least significant first.
  /// The two hold exactly as many ranks as objects.
  void rank_words(std::span<const std::uint8_t> objects, std::span<std::uint64_t> ranks,
                  std::size_t* done = nullptr) const {
    rank_all(rankle_rank_words_u8, objects, ranks, done, words_per_rank());
  }
  void rank_words(std::span<const std::uint32_t> objects, std::span<std::uint64_t> ranks,
                  std::size_t* done = nullptr) const {
    rank_all(rankle_rank_words_u32, objects, ranks, done, words_per_rank());
  }

  /// The inverse of rank_words.
  void unrank_words(input<std::uint64_t> ranks, std::span<std::uint8_t> objects, std::size_t* done = nullptr) const {
    unrank_all(rankle_unrank_words_u8, ranks, objects, done, words_per_rank());
  }
  void unrank_words(input<std::uint64_t> ranks, std::span<std::uint32_t> objects, std::size_t* done = nullptr) const {
    unrank_all(rankle_unrank_words_u32, ranks, objects, done, words_per_rank());
  }

  /// The same space, whose batches, cursors and samplers use up to so many threads, or one for each core if it is 0.
  /// Results and errors stay the same, and a short call starts no thread.
  [[nodiscard]] space with_threads(std::integral auto threads) const {
    auto count = detail::as_argument<std::size_t>(threads);
    return space(detail::result<rankle_space*>(rankle_space_with_threads, get(), count));
  }

  /// The objects that obey more rules, written as in a name: "sum=20:avoid(2,2)".
  space where(const std::string& rules) const {
    return space(detail::explained<rankle_space*>(rankle_space_where, get(), detail::c_string(rules)));
  }

  /// The transition that rejects an object.
  static constexpr std::uint32_t reject = RANKLE_REJECT;

  /// The objects that take an automaton, reading from the left, from `start` to an accepting state.
  /// `transitions[state * value_count + value]` is the next state, or `reject`.
  space where_automaton(input<std::uint32_t> transitions, std::uint32_t value_count, std::uint32_t start,
                        input<std::uint32_t> accepting) const {
    return space(detail::explained<rankle_space*>(rankle_space_where_automaton, get(), transitions.data(),
                                                  transitions.size(), value_count, start, accepting.data(),
                                                  accepting.size()));
  }

  /// Ranks subsets or combinations of up to 64 points, given as masks with bit i for element i. `ranks` has room for
  /// them all, and may overwrite them. `done` is as for rank_batch.
  void rank_masks(input<std::uint64_t> masks, std::span<std::uint64_t> ranks, std::size_t* done = nullptr) const {
    std::size_t own = 0, &at = done ? *done : own;
    std::vector<std::uint64_t> copy;
    detail::keep_apart(masks, ranks, copy);
    rankle_status status = convert(rankle_rank_masks, masks, ranks, at);
    if (status != RANKLE_BAD_OBJECT) return check(status);
    throw error(status, detail::in_batch(at) + "the mask " + std::to_string(masks[at]) + " is not in " + name());
  }

  /// The inverse of rank_masks.
  void unrank_masks(input<std::uint64_t> ranks, std::span<std::uint64_t> masks, std::size_t* done = nullptr) const {
    std::size_t own = 0, &at = done ? *done : own;
    std::vector<std::uint64_t> copy;
    detail::keep_apart(ranks, masks, copy);
    rankle_status status = convert(rankle_unrank_masks, ranks, masks, at);
    if (status != RANKLE_BAD_RANK) return check(status);
    detail::refuse_rank(status, get(), ranks[at], detail::in_batch(at));
  }

  /// The same objects in the opposite order.
  space reverse() const { return space(detail::result<rankle_space*>(rankle_space_reverse, get())); }

  /// The same objects in a scattered order.
  space shuffle(std::uint64_t seed) const {
    return space(detail::result<rankle_space*>(rankle_space_shuffle, get(), seed));
  }

  rankle::cursor cursor() const { return rankle::cursor(detail::result<rankle_cursor*>(rankle_cursor_new, get())); }

  rankle::sampler sampler(std::uint64_t seed, sampling draws = sampling::independent) const {
    auto flags = static_cast<std::uint32_t>(draws);
    return rankle::sampler(detail::result<rankle_sampler*>(rankle_sampler_new, get(), seed, flags));
  }

  /// Every object. `all<std::uint8_t>()` is faster where elements are below 256; the ranges below take it too.
  /// Each of them checks its arguments when a walk begins.
  template <element T = std::uint32_t>
  listing<T> all() const {
    return walk<T>([](rankle::cursor&) {});
  }

  /// Shard `index` of `shards`. Shards tile the space, and differ in size by at most 1.
  template <element T = std::uint32_t>
  listing<T> shard(std::uint64_t index, std::uint64_t shards) const {
    return walk<T>([=](rankle::cursor& cursor) { cursor.set_shard(index, shards); });
  }
  template <element T = std::uint32_t>
  listing<T> shard(std::integral auto index, std::integral auto shards) const {
    return walk<T>([=](rankle::cursor& cursor) { cursor.set_shard(index, shards); });
  }

  /// The ranks from `start` up to but not including `end`.
  template <element T = std::uint32_t>
  listing<T> slice(const big& start, const big& end) const {
    return walk<T>([=](rankle::cursor& cursor) { cursor.set_range(start, end); });
  }

  /// Uniform random objects. Independent draws never end, so add `| std::views::take(n)`.
  template <element T = std::uint32_t>
  listing<T> sample(std::uint64_t seed, sampling draws = sampling::independent) const {
    if (is_empty()) return walk<T>([](rankle::cursor&) {});
    return {width(), [self = *this, seed, draws] { return source_of<T>(self.sampler(seed, draws)); }};
  }

  /// The steps of a minimal-change order, as the pairs that rankle_cursor_fill_changes describes.
  auto changes() const {
    auto open = [self = *this] {
      return [cursor = std::make_shared<rankle::cursor>(self.cursor())](std::size_t count, auto steps) {
        return cursor->fill_changes(count, steps);
      };
    };
    return listing<>(2, open) | std::views::transform([](auto step) { return std::pair(step[0], step[1]); });
  }

  [[gnu::always_inline]] listing<>::iterator begin() const { return all().begin(); }
  std::default_sentinel_t end() const noexcept { return {}; }

 private:
  // No limit applies to the width of an empty space, so no buffer may be sized by it.
  bool is_empty() const noexcept {
    std::uint64_t count = 0;
    return rankle_count(get(), &count) == RANKLE_OK && count == 0;
  }

  static std::vector<std::uint32_t> widened(const auto& object) {
    return {std::ranges::begin(object), std::ranges::end(object)};
  }

  // False for RANKLE_END, which is not a fault.
  bool judge(rankle_status status, std::span<const std::uint32_t> object) const {
    if (status != RANKLE_OK && status != RANKLE_END) detail::refuse_object(status, get(), object);
    return status == RANKLE_OK;
  }

  std::vector<std::uint32_t> object_of(const auto& rank) const {
    if (is_empty()) detail::refuse_rank(RANKLE_BAD_RANK, get(), rank);
    std::vector<std::uint32_t> object(width());
    unrank(rank, object);
    return object;
  }

  // `words` is there for the calls that take it.
  void rank_all(auto call, auto objects, std::span<std::uint64_t> ranks, std::size_t* done, auto... words) const {
    std::size_t own = 0, &at = done ? *done : own, count = count_of(ranks.size(), objects.size(), at, words...);
    rankle_status status = call(get(), objects.data(), objects.size(), ranks.data(), count, words..., &at);
    if (status != RANKLE_BAD_OBJECT) return check(status);
    detail::refuse_object(status, get(), widened(objects.subspan(at * width(), width())), detail::in_batch(at));
  }

  void unrank_all(auto call, input<std::uint64_t> ranks, auto objects, std::size_t* done, auto... words) const {
    std::size_t own = 0, &at = done ? *done : own, count = count_of(ranks.size(), objects.size(), at, words...);
    rankle_status status = call(get(), ranks.data(), count, words..., objects.data(), objects.size(), &at);
    if (status != RANKLE_BAD_RANK) return check(status);
    std::size_t each = ranks.size() / count;
    detail::refuse_rank(status, get(), big::from_words(ranks.subspan(at * each, each)), detail::in_batch(at));
  }

  static std::size_t count_of(std::size_t ranks, std::size_t, std::size_t&) { return ranks; }

  // A space that was moved from has ranks of no words, and the call refuses it.
  std::size_t count_of(std::size_t len, std::size_t elements, std::size_t& done, std::size_t words) const {
    if (words == 0) return 0;
    if (len % words == 0 && len / words * width() == elements) return len / words;
    done = 0;
    throw error(RANKLE_BAD_LENGTH, std::to_string(len) + " words and " + std::to_string(elements) +
                                       " elements are not as many ranks as objects: a rank takes " +
                                       std::to_string(words) + ", and an object " + std::to_string(width()));
  }

  rankle_status convert(decltype(rankle_rank_masks)* call, std::span<const std::uint64_t> from,
                        std::span<std::uint64_t> to, std::size_t& done) const {
    done = 0;
    return to.size() < from.size() ? RANKLE_BAD_LENGTH : call(get(), from.data(), to.data(), from.size(), &done);
  }

  template <element T, class Filler>
  static typename listing<T>::source source_of(Filler filler) {
    return [shared = std::make_shared<Filler>(std::move(filler))](std::size_t count, std::span<T> objects) {
      return shared->fill(count, objects);
    };
  }

  template <element T, class Place>
  listing<T> walk(Place place) const {
    return {is_empty() ? 0 : width(), [self = *this, place]() -> typename listing<T>::source {
              auto cursor = self.cursor();
              place(cursor);
              if (self.is_empty()) return [](std::size_t, std::span<T>) { return std::size_t{0}; };
              return source_of<T>(std::move(cursor));
            }};
  }

  std::shared_ptr<rankle_space> handle_;
};

}  // namespace rankle

// Iterators own their cursors, so they outlive the range that made them.
template <>
inline constexpr bool std::ranges::enable_borrowed_range<rankle::space> = true;
template <rankle::element T>
inline constexpr bool std::ranges::enable_borrowed_range<rankle::listing<T>> = true;
