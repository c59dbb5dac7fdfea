// Spaces: the objects of a family, in an order.
#pragma once

#include <utility>

#include "cursor.hpp"
#include "listing.hpp"

namespace rankle {

/// The objects of a family in an order, and a range over them all. families.hpp has the functions that make one.
///
/// A space never changes. Copies share one handle, and so cost little.
class space : public std::ranges::view_base {
 public:
  explicit space(rankle_space* handle) : handle_(handle, rankle_space_free) {}

  /// From a name such as "combinations:52,5:colex".
  static space parse(const std::string& name) {
    rankle_space* handle = nullptr;
    rankle_error cause{};
    detail::check_text(rankle_space_parse(detail::c_string(name), &handle, &cause), cause);
    return space(handle);
  }

  /// The raw handle, which lasts as long as any copy of this space.
  const rankle_space* get() const noexcept { return handle_.get(); }

  std::string name() const { return detail::text(64, rankle_space_name, get()); }
  std::size_t width() const noexcept { return rankle_space_width(get()); }
  std::uint32_t max_element() const noexcept { return rankle_space_max_element(get()); }
  bool has_changes() const noexcept { return rankle_space_has_changes(get()); }

  /// RANKLE_OVERFLOW if it is 2^64 or more. That is why a space has no size(), which range adaptors would call.
  std::uint64_t count() const { return detail::result<std::uint64_t>(rankle_count, get()); }
  big count_big() const { return detail::big_result(rankle_count_big, get()); }

  std::uint64_t rank(input<std::uint32_t> object) const {
    return detail::result<std::uint64_t>(rankle_rank, get(), object.data(), object.size());
  }
  big rank_big(input<std::uint32_t> object) const {
    return detail::big_result(rankle_rank_big, get(), object.data(), object.size());
  }

  /// The object of a rank.
  std::vector<std::uint32_t> operator[](std::uint64_t rank) const {
    return detail::filled(object_len(), rankle_unrank, get(), rank);
  }
  std::vector<std::uint32_t> operator[](const big& rank) const {
    return detail::filled(object_len(), rankle_unrank_big, get(), rank.get());
  }

  /// The object of a rank, in the caller's buffer.
  void unrank(std::uint64_t rank, std::span<std::uint32_t> object) const {
    check(rankle_unrank(get(), rank, object.data(), object.size()));
  }
  void unrank(const big& rank, std::span<std::uint32_t> object) const {
    check(rankle_unrank_big(get(), rank.get(), object.data(), object.size()));
  }

  /// Steps an object in place. At the end of the space, returns false and leaves it alone.
  bool next(std::span<std::uint32_t> object) const {
    return detail::more(rankle_next(get(), object.data(), object.size()));
  }
  bool previous(std::span<std::uint32_t> object) const {
    return detail::more(rankle_previous(get(), object.data(), object.size()));
  }

  /// Ranks `ranks.size()` objects, packed end to end. `done` receives how many succeeded, even if the call throws.
  void rank_batch(std::span<const std::uint8_t> objects, std::span<std::uint64_t> ranks,
                  std::size_t* done = nullptr) const {
    check(rankle_rank_batch_u8(get(), objects.data(), objects.size(), ranks.data(), ranks.size(), done));
  }
  void rank_batch(std::span<const std::uint32_t> objects, std::span<std::uint64_t> ranks,
                  std::size_t* done = nullptr) const {
    check(rankle_rank_batch_u32(get(), objects.data(), objects.size(), ranks.data(), ranks.size(), done));
  }

  /// Writes the objects of the ranks, packed end to end. `done` is as for rank_batch.
  void unrank_batch(input<std::uint64_t> ranks, std::span<std::uint8_t> objects, std::size_t* done = nullptr) const {
    check(rankle_unrank_batch_u8(get(), ranks.data(), ranks.size(), objects.data(), objects.size(), done));
  }
  void unrank_batch(input<std::uint64_t> ranks, std::span<std::uint32_t> objects, std::size_t* done = nullptr) const {
    check(rankle_unrank_batch_u32(get(), ranks.data(), ranks.size(), objects.data(), objects.size(), done));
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

  listing<>::iterator begin() const { return all().begin(); }
  std::default_sentinel_t end() const noexcept { return {}; }

 private:
  // No limit applies to the width of an empty space, so no buffer may be sized by it.
  bool is_empty() const noexcept {
    std::uint64_t count = 0;
    return rankle_count(get(), &count) == RANKLE_OK && count == 0;
  }

  std::size_t object_len() const {
    if (is_empty()) check(RANKLE_BAD_RANK);
    return width();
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
