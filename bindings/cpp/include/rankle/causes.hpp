// The causes of a space's refusals. C's fast calls give only a status, so the cause is found after one has failed.
#pragma once

#include "big.hpp"

namespace rankle::detail {

inline std::string in_batch(std::size_t index) { return "at index " + std::to_string(index) + " of the batch: "; }

/// Throws the status that an object got, with why it is not in the space.
[[noreturn]] inline void refuse_object(rankle_status status, const rankle_space* space,
                                       std::span<const std::uint32_t> object, const std::string& place = {}) {
  rankle_error cause{};
  if (rankle_space_check(space, object.data(), object.size(), &cause) != status) throw error(status);
  throw error(status, place + cause.message);
}

/// Numbers too long to read are left out of messages.
inline std::string brief(const big& number) {
  return number.words().size() <= 4 ? number.to_string() : "a number of over 256 bits";
}

/// Throws the status that a rank got, with the ranks that the space has.
[[noreturn]] inline void refuse_rank(rankle_status status, const rankle_space* space, const big& rank,
                                     const std::string& place = {}) {
  if (status != RANKLE_BAD_RANK) throw error(status);
  throw error(status, place + "rank out of range: " + brief(rank) + "; ranks count from 0, and the count is " +
                          brief(big_result(rankle_count_big, space)));
}

/// Throws the status that a cursor's range or place got.
[[noreturn]] inline void refuse_range(rankle_status status, const big& start, const big& end) {
  if (status != RANKLE_BAD_RANK) throw error(status);
  throw error(status, "no ranks run from " + brief(start) + " up to " + brief(end) +
                          (start > end ? "" : ", which is past the count"));
}

inline void check_shard(std::uint64_t index, std::uint64_t shards) {
  if (index < shards) return;
  throw error(RANKLE_BAD_ARGUMENT,
              "shards count from 0, so " + std::to_string(shards) + " have no shard " + std::to_string(index));
}

/// Throws the status that a constructor gave. The parser gives the cause, when it refuses the space's name likewise.
[[noreturn]] inline void refuse_space(rankle_status status, const std::string& name) {
  rankle_space* made = nullptr;
  rankle_error cause{};
  bool agrees = status != RANKLE_OUT_OF_MEMORY && rankle_space_parse(name.c_str(), &made, &cause) == status;
  rankle_space_free(made);
  throw agrees ? error(status, cause.message) : error(status);
}

}  // namespace rankle::detail
