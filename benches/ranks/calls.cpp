// One call to rank, beside the hand-tuned baseline behind a call into a shared library of its own. This file is
// compiled twice: with -DLIBRARY it is that library, and without it the program that calls both.
//
// -DCASES='CASE("permutations:9", Lehmer<9>)' measures other spaces instead.
#include "combinations.hpp"
#include "permutations.hpp"
#include "tuples.hpp"

#ifndef CASES
#define CASES                                                             \
  CASE("permutations:8", Lehmer<8>)                                       \
  CASE("permutations:12", Lehmer<12>)                                     \
  CASE("permutations:16", Lehmer<16>)                                     \
  CASE("permutations:20", Lehmer<20>)                                     \
  CASE("combinations:52,5:colex", Combinations<52, 5, Order::colex>)      \
  CASE("combinations:52,7:colex", Combinations<52, 7, Order::colex>)      \
  CASE("combinations:52,7", Combinations<52, 7, Order::lex>)              \
  CASE("combinations:64,16:colex", Combinations<64, 16, Order::colex>)    \
  CASE("combinations:1000,5:colex", Combinations<1000, 5, Order::colex>)  \
  CASE("tuples:3^12", Tuples<12, 3, false>)                               \
  CASE("tuples:1000^4", Tuples<4, 1000, false>)
#endif

template <class B> u64 called_rank(const typename B::T *object);

#ifdef LIBRARY

template <class B> u64 called_rank(const typename B::T *object) { return B::rank(object); }

#define CASE(name, ...) template u64 called_rank<__VA_ARGS__>(const __VA_ARGS__::T *);
CASES

#else

// A search ranks what it has just made, so both sides go over so few objects that those stay in the cache.
template <class B> void measure_call(const std::string &name) {
  constexpr size_t W = B::W, N = 256, ROUNDS = INPUTS / N;
  Space handle = open_space(name);
  const rankle_space *space = handle.get();
  std::vector<u64> ranks(N), got(N), expected(N);
  std::vector<typename B::T> objects(N * W);
  for (size_t i = 0; i < N; i++) B::unrank(ranks[i] = rng() % count_of(handle), &objects[i * W]);
  std::vector<u32> wide(objects.begin(), objects.end());
  compare({name, "single rank", "called", 1, INPUTS}, [&, from = wide.data(), to = got.data()] {
    for (size_t round = 0; round < ROUNDS; round++)
      for (size_t i = 0; i < N; i++) rankle_rank(space, from + i * W, W, to + i);
  }, {[from = objects.data(), to = expected.data()] {
    for (size_t round = 0; round < ROUNDS; round++)
      for (size_t i = 0; i < N; i++) to[i] = called_rank<B>(from + i * W);
  }}, [&] { return got == ranks && expected == ranks; });
}

#define CASE(name, ...) measure_call<__VA_ARGS__>(name);
int main(int argc, char **argv) {
  return run_cases(argc, argv, [] { CASES });
}

#endif
