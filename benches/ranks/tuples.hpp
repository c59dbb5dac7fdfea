// Baselines for subsets, tuples and products.
#pragma once

#include "jobs.hpp"

// N flags in lex order, or in the Gray code.
template <int N, bool GRAY> struct Subsets {
  using T = u8;
  static constexpr int W = N;

  static void unrank(u64 r, u8 *x) {
    if (GRAY) r ^= r >> 1;
    for (int i = 0; i < N; i++) x[i] = r >> (N - 1 - i) & 1;
  }
  static u64 rank(const u8 *x) {
    u64 r = 0;
    for (int i = 0; i < N; i++) r |= u64{x[i]} << (N - 1 - i);
    for (int shift = 1; GRAY && shift < N; shift *= 2) r ^= r >> shift;
    return r;
  }
  static void next(u8 *x) requires(!GRAY) {
    for (int i = N - 1; i >= 0 && !(x[i] ^= 1);) i--;
  }
};

// N digits of one radix.
template <int N, u32 RADIX, bool GRAY> struct Tuples {
  using T = std::conditional_t<(RADIX <= 256), u8, u32>;
  static constexpr int W = N;

  static std::string name() {
    std::string name = "tuples:";
    for (int i = 0; i < N; i++) name += std::to_string(RADIX) + (i + 1 < N ? "," : GRAY ? ":gray" : "");
    return name;
  }
  static void unrank(u64 r, T *x) {
#pragma GCC unroll 32
    for (int i = N - 1; i >= 0; i--) {
      u64 digit = r % RADIX;
      r /= RADIX;
      x[i] = T(GRAY && r & 1 ? RADIX - 1 - digit : digit);
    }
  }
  static u64 rank(const T *x) {
    u64 r = 0;
#pragma GCC unroll 32
    for (int i = 0; i < N; i++) r = r * RADIX + (GRAY && r & 1 ? RADIX - 1 - x[i] : x[i]);
    return r;
  }
  static void next(T *x) requires(!GRAY) {
    int i = N - 1;
    while (i > 0 && x[i] == RADIX - 1) x[i--] = 0;
    x[i]++;
  }
};

template <int N, u32 RADIX, bool GRAY = false> void tuples() {
  measure<Tuples<N, RADIX, GRAY>>(Tuples<N, RADIX, GRAY>::name());
}

// A times B in lex order. B has COUNT objects.
template <class A, class B, u64 COUNT> struct Product {
  using T = u8;
  static constexpr int W = A::W + B::W;

  static void unrank(u64 r, u8 *x) { A::unrank(r / COUNT, x), B::unrank(r % COUNT, x + A::W); }
  static void unrank_otherwise(u64 r, u8 *x) requires requires { B::unrank_otherwise(r, x); } {
    A::unrank_otherwise(r / COUNT, x), B::unrank_otherwise(r % COUNT, x + A::W);
  }
  static u64 rank(const u8 *x) { return A::rank(x) * COUNT + B::rank(x + A::W); }
  static void next(u8 *x) {
    if (B::rank(x + A::W) + 1 < COUNT) return B::next(x + A::W);
    A::next(x), B::unrank(0, x + A::W);
  }
};

// The ruler function flips one bit of a word.
struct BinaryGrayGenerator {
  u64 steps = 0, mask = 0;
  void step(u32 *change) {
    u32 bit = u32(__builtin_ctzll(++steps));
    mask ^= u64{1} << bit, change[0] = bit, change[1] = mask >> bit & 1;
  }
};

// Knuth, TAOCP 4A, 7.2.1.1, Algorithm H.
template <int N, u32 RADIX> struct GrayGenerator {
  u32 x[N] = {}, direction[N], focus[N + 1];
  GrayGenerator() {
    std::fill_n(direction, N, 1);
    for (u32 j = 0; j <= N; j++) focus[j] = j;
  }
  void step(u32 *change) {
    u32 j = focus[0];
    focus[0] = 0, change[0] = N - 1 - j, change[1] = x[j] += direction[j];
    if (x[j] == 0 || x[j] == RADIX - 1) direction[j] = -direction[j], focus[j] = focus[j + 1], focus[j + 1] = j + 1;
  }
};
