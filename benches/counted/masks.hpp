// Words of BITS bits with K set, in ascending order, by the methods that exact diagonalisation codes use.
#pragma once

#include <immintrin.h>

#include "../ranks/jobs.hpp"
#include "pascal.hpp"

// One look-up for each STEP bits. With two, these are Lin's tables; inner ones also depend on the bits set below.
template <int BITS, int K, int STEP> class Lookups {
  static constexpr int LAST = (BITS - 1) / STEP;
  std::vector<u64> tables[LAST + 1];

  static u64 share(u64 bits, int below) {
    u64 sum = 0;
    for (; bits && below < K; bits &= bits - 1) sum += pascal[++below][__builtin_ctzll(bits)];
    return sum;
  }

 public:
  Lookups() {
    for (int piece = 0; piece <= LAST; piece++)
      for (int below = 0; below <= (piece % std::max(LAST, 1) ? K : 0); below++)
        for (u64 bits = 0; bits < u64{1} << STEP; bits++)
          tables[piece].push_back(
              share(bits << piece * STEP, piece == LAST ? std::max(0, K - __builtin_popcountll(bits)) : below));
  }

  u64 operator()(u64 mask) const {
    u64 rank = 0;
#pragma GCC unroll 8
    for (int piece = 0; piece <= LAST; piece++) {
      u64 below = piece == 0 || piece == LAST ? 0 : __builtin_popcountll(_bzhi_u64(mask, piece * STEP));
      rank += tables[piece][(below << STEP) + (mask >> piece * STEP & ((1 << STEP) - 1))];
    }
    return rank;
  }
};

// Decides each bit from the top, with no branch.
template <int BITS, int K> u64 mask_of(u64 rank) {
  u64 mask = 0;
  for (int bit = BITS - 1, left = K; bit >= 0; bit--) {
    u64 without = pascal[left][bit], is_set = without <= rank;
    mask |= is_set << bit, rank -= without & -is_set, left -= int(is_set);
  }
  return mask;
}

// `name` is any space of those masks in that order.
template <int BITS, int K> void masks(const std::string &name) {
  Space handle = open_space(name);
  const rankle_space *space = handle.get();
  std::vector<u64> ranks(INPUTS), words(INPUTS), got(INPUTS), expected(INPUTS);
  for (size_t i = 0; i < INPUTS; i++) words[i] = mask_of<BITS, K>(ranks[i] = rng() % count_of(handle));
  auto in_batches = [&](auto call, const u64 *from) -> Job {
    return [=, to = got.data()] {
      for (size_t i = 0; i < INPUTS; i += BATCH) call(space, from + i, to + i, BATCH, nullptr);
    };
  };
  auto one_by_one = [&](const auto &convert, const u64 *from) -> Job {
    return [&convert, from, to = expected.data()] { for (size_t i = 0; i < INPUTS; i++) to[i] = convert(from[i]); };
  };

  Lookups<BITS, K, 8> by_bytes;
  Lookups<BITS, K, (BITS > 40 ? 11 : (BITS + 1) / 2)> by_more;
  compare({name, "rank masks", "tuned", 1.5, INPUTS}, in_batches(rankle_rank_masks, words.data()),
          {one_by_one(by_bytes, words.data()), one_by_one(by_more, words.data())},
          [&] { return got == ranks && expected == ranks; });

  auto by_bits = [](u64 rank) { return mask_of<BITS, K>(rank); };
  compare({name, "unrank masks", "tuned", 6, INPUTS}, in_batches(rankle_unrank_masks, ranks.data()),
          {one_by_one(by_bits, ranks.data())}, [&] { return got == words && expected == words; });

  size_t chunks = chunks_of(handle);
  if (chunks == 0) return;
  compare({name, "list masks", "tuned", 4, chunks * CHUNK}, [&] {
    Cursor cursor = open_cursor(handle);
    for (size_t chunk = 0; chunk < chunks; chunk++) rankle_cursor_fill_masks(cursor.get(), CHUNK, got.data(), nullptr);
  }, {[&, to = expected.data()] {
    u64 mask = mask_of<BITS, K>(0);
    for (size_t chunk = 0; chunk < chunks; chunk++, observe(to))
      for (size_t i = 0; i < CHUNK; i++) {  // Gosper's step, with a shift for the division
        u64 raised = mask + _blsi_u64(mask);
        to[i] = mask, mask = raised | (raised ^ mask) >> 2 >> __builtin_ctzll(mask);
      }
  }}, [&] { return std::equal(got.begin(), got.begin() + CHUNK, expected.begin()); });
}

template <int BITS, int K> void masks() {
  masks<BITS, K>("combinations:" + std::to_string(BITS) + "," + std::to_string(K) + ":colex");
}
