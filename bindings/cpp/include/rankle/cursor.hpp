// Cursors and samplers: objects by the batch, in the caller's buffer.
#pragma once

#include "causes.hpp"

namespace rankle {

/// Walks a range of ranks; space::cursor() makes one. Unlike a listing, it can report its place and move.
class cursor : public detail::owner<rankle_cursor, rankle_cursor_free> {
 public:
  using owner::owner;

  /// Walks the ranks from `start` up to but not including `end` from now on.
  void set_range(std::uint64_t start, std::uint64_t end) {
    if (auto status = rankle_cursor_set_range(get(), start, end)) detail::refuse_range(status, start, end);
  }
  void set_range(std::integral auto start, std::integral auto end) {
    set_range(detail::as_rank(start), detail::as_rank(end));
  }
  void set_range(const big& start, const big& end) {
    if (auto status = rankle_cursor_set_range_big(get(), start.get(), end.get())) {
      detail::refuse_range(status, start, end);
    }
  }

  /// Walks shard `index` of `shards` from now on.
  void set_shard(std::uint64_t index, std::uint64_t shards) {
    detail::check_shard(index, shards);
    check(rankle_cursor_set_shard(get(), index, shards));
  }
  void set_shard(std::integral auto index, std::integral auto shards) {
    set_shard(detail::as_argument(index), detail::as_argument(shards));
  }

  /// Moves to a rank and keeps the end.
  void seek(std::uint64_t rank) {
    if (auto status = rankle_cursor_seek(get(), rank)) detail::refuse_range(status, rank, end_big());
  }
  void seek(std::integral auto rank) { seek(detail::as_rank(rank)); }
  void seek(const big& rank) {
    if (auto status = rankle_cursor_seek_big(get(), rank.get())) detail::refuse_range(status, rank, end_big());
  }

  /// The rank of the next object.
  std::uint64_t rank() const { return detail::result<std::uint64_t>(rankle_cursor_rank, get()); }
  big rank_big() const { return detail::big_result(rankle_cursor_rank_big, get()); }

  /// The rank at which the cursor stops.
  std::uint64_t end() const { return detail::result<std::uint64_t>(rankle_cursor_end, get()); }
  big end_big() const { return detail::big_result(rankle_cursor_end_big, get()); }

  /// Writes up to `count` objects, packed end to end, and returns how many; 0 at the end.
  std::size_t fill(std::size_t count, std::span<std::uint8_t> objects) {
    return detail::result<std::size_t>(rankle_cursor_fill_u8, get(), count, objects.data(), objects.size());
  }
  std::size_t fill(std::size_t count, std::span<std::uint32_t> objects) {
    return detail::result<std::size_t>(rankle_cursor_fill_u32, get(), count, objects.data(), objects.size());
  }

  /// Writes as many sets as fit, as bit masks, and returns how many; 0 at the end.
  std::size_t fill_masks(std::span<std::uint64_t> masks) {
    return detail::result<std::size_t>(rankle_cursor_fill_masks, get(), masks.size(), masks.data());
  }

  /// Like fill, but writes the step that leads to each object, as two numbers.
  std::size_t fill_changes(std::size_t count, std::span<std::uint32_t> changes) {
    return detail::result<std::size_t>(rankle_cursor_fill_changes, get(), count, changes.data(), changes.size());
  }
};

/// Whether random draws may repeat.
enum class sampling : std::uint32_t { independent = 0, distinct = RANKLE_SAMPLE_DISTINCT };

/// Draws uniform random objects; space::sampler() makes one.
class sampler : public detail::owner<rankle_sampler, rankle_sampler_free> {
 public:
  using owner::owner;

  /// Writes `count` objects, packed end to end, and returns how many: fewer only if there are none left to draw.
  std::size_t fill(std::size_t count, std::span<std::uint8_t> objects) {
    return detail::result<std::size_t>(rankle_sampler_fill_u8, get(), count, objects.data(), objects.size());
  }
  std::size_t fill(std::size_t count, std::span<std::uint32_t> objects) {
    return detail::result<std::size_t>(rankle_sampler_fill_u32, get(), count, objects.data(), objects.size());
  }
};

}  // namespace rankle
