// Baselines for permutations.
#pragma once

#include <immintrin.h>

#include <numeric>

#include "jobs.hpp"

// Lex order, for K of N up to 64.
template <int N, int K = N> struct Lehmer {
  using T = u8;
  static constexpr int W = K;

  static void digits(u64 r, u8 *d) {
#pragma GCC unroll 20
    for (int i = K - 1; i >= 0; i--) d[i] = u8(r % (N - i)), r /= N - i;
  }
  static void unrank(u64 r, u8 *p) {
    u8 d[K];
    digits(r, d);
    u64 unused = ~u64{0};
#pragma GCC unroll 20
    for (int i = 0; i < K; i++) {
      u64 bit = _pdep_u64(u64{1} << d[i], unused);
      unused ^= bit, p[i] = u8(__builtin_ctzll(bit));
    }
  }
  // The unused elements as a list of nibbles.
  static void unrank_otherwise(u64 r, u8 *p) requires(N <= 16) {
    u8 d[K];
    digits(r, d);
    u64 list = 0xfedcba9876543210;
#pragma GCC unroll 20
    for (int i = 0; i < K; i++) {
      u64 low = (u64{1} << 4 * d[i]) - 1;
      p[i] = list >> 4 * d[i] & 15, list = (list & low) | (list >> 4 & ~low);
    }
  }
  static u64 rank(const u8 *p) {
    u64 r = 0, seen = 0;
#pragma GCC unroll 20
    for (int i = 0; i < K; i++)
      r = r * (N - i) + p[i] - __builtin_popcountll(seen & ((u64{1} << p[i]) - 1)), seen |= u64{1} << p[i];
    return r;
  }
  static void next(u8 *p) {
    if constexpr (K == N) return void(std::next_permutation(p, p + N));
    u64 unused = ~u64{0} >> (64 - N), above = 0;
    for (int i = 0; i < K; i++) unused ^= u64{1} << p[i];
    int i = K;
    while (!above) i--, above = unused & ~u64{0} << p[i], unused |= u64{1} << p[i];
    for (; i < K; i++, above = unused) p[i] = u8(__builtin_ctzll(above)), unused ^= u64{1} << p[i];
  }
};

template <int N> void permutations() { measure<Lehmer<N>>("permutations:" + std::to_string(N), {5, 4, 8, true}); }

// K of any N in lex order, with a flag for each element in use.
template <int N, int K> struct Arrangements {
  using T = std::conditional_t<(N <= 256), u8, u32>;
  static constexpr int W = K;
  T p[K];
  bool used[N + 1] = {};
  Arrangements() { std::iota(p, p + K, 0), std::fill_n(used, K, true); }
  void emit(T *row) {
    std::memcpy(row, p, sizeof p);
    int i = K, v = N;
    while (v == N)
      for (v = p[--i], used[v++] = false; used[v];) v++;
    for (; i < K; v = 0) {
      while (used[v]) v++;
      p[i++] = T(v), used[v] = true;
    }
  }
};

template <int N, int K> void list_arrangements() {
  std::string name = "permutations:" + std::to_string(N) + "," + std::to_string(K);
  if constexpr (N <= 64) measure_listing<Arrangements<N, K>, Successor<Lehmer<N, K>>>(name, 1, 0.3);
  else measure_listing<Arrangements<N, K>>(name, 1, 0.3);
}

template <int N> struct MyrvoldRuskey {
  using T = u8;
  static constexpr int W = N;

  static void unrank(u64 r, u8 *p) {
    std::iota(p, p + N, 0);
#pragma GCC unroll 20
    for (int i = N; i > 1; i--) std::swap(p[i - 1], p[r % i]), r /= i;
  }
  static u64 rank(const u8 *object) {
    u8 p[N], inverse[N];
    for (int i = 0; i < N; i++) p[i] = object[i], inverse[p[i]] = u8(i);
    u64 r = 0, weight = 1;
#pragma GCC unroll 20
    for (int i = N - 1; i > 0; i--) r += weight * p[i], weight *= i + 1, p[inverse[i]] = p[i], inverse[p[i]] = inverse[i];
    return r;
  }
};

template <int N> struct PlainChanges {
  using T = u8;
  static constexpr int W = N;

  static void unrank(u64 r, u8 *p) {
    u32 free = ~u32{0};
#pragma GCC unroll 20
    for (int e = N - 1; e >= 0; e--) {
      u32 digit = u32(r % (e + 1));
      r /= e + 1;
      u32 bit = _pdep_u32(1u << (r & 1 ? digit : e - digit), free);
      free ^= bit, p[__builtin_ctz(bit)] = u8(e);
    }
  }
  static u64 rank(const u8 *p) {
    u8 place[N];
    for (int i = 0; i < N; i++) place[p[i]] = u8(i);
    u64 r = 0;
    u32 seen = 0;
#pragma GCC unroll 20
    for (int e = 0; e < N; e++) {
      int right = __builtin_popcount(seen >> place[e]);
      r = r * (e + 1) + (r & 1 ? e - right : right), seen |= 1u << place[e];
    }
    return r;
  }
};

// Knuth, TAOCP 4A, 7.2.1.2, Algorithm P.
template <int N> struct PlainChangesGenerator {
  int count[N + 1] = {}, direction[N + 1];
  u8 p[N];
  PlainChangesGenerator() { std::fill_n(direction, N + 1, 1), std::iota(p, p + N, 0); }
  void step(u32 *change) {
    for (int j = N, skipped = 0;; direction[j] = -direction[j], j--) {
      int q = count[j] + direction[j];
      if (q == j) skipped++;
      if (q == j || q < 0) continue;
      u32 low = u32(j - std::max(q, count[j]) + skipped - 1);
      std::swap(p[low], p[low + 1]), count[j] = q, change[0] = low, change[1] = low + 1;
      return;
    }
  }
};
