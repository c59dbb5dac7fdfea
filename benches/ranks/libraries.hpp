// Baselines from other libraries: GMP for huge ranks, and GSL for listing.
#pragma once

#include <gmpxx.h>
#include <gsl/gsl_combination.h>
#include <gsl/gsl_permutation.h>

#include <bit>

#include "jobs.hpp"

// The best known method on the fastest arithmetic: a product tree on GMP, built beforehand, and a Fenwick tree.
struct GmpUnranker {
  u32 n;
  std::vector<mpz_class> product;
  explicit GmpUnranker(u32 n) : n(n), product(n / 8 + 4) { build(1, 1, n + 1); }
  void build(size_t node, u32 lo, u32 hi) {
    if (hi - lo <= 32) for (product[node] = 1; lo < hi; lo++) product[node] *= lo;
    else build(2 * node, lo, (lo + hi) / 2), build(2 * node + 1, (lo + hi) / 2, hi),
         product[node] = product[2 * node] * product[2 * node + 1];
  }
  void split(size_t node, u32 lo, u32 hi, mpz_class r, u32 *p) const {
    if (hi - lo <= 32) {
      for (; lo < hi; lo++) p[n - lo] = mpz_tdiv_q_ui(r.get_mpz_t(), r.get_mpz_t(), lo);
      return;
    }
    mpz_class low;
    mpz_tdiv_qr(r.get_mpz_t(), low.get_mpz_t(), r.get_mpz_t(), product[2 * node].get_mpz_t());
    split(2 * node, lo, (lo + hi) / 2, std::move(low), p), split(2 * node + 1, (lo + hi) / 2, hi, std::move(r), p);
  }
  void unrank(const mpz_class &r, u32 *p) const {
    split(1, 1, n + 1, r, p);
    u32 size = std::bit_ceil(n);
    std::vector<u32> unused(size + 1);
    for (u32 i = 1; i <= size; i++) unused[i] = i & -i;
    for (u32 i = 0; i < n; i++) {
      u32 at = 0, skip = p[i];
      for (u32 step = size / 2; step; step /= 2)
        if (unused[at + step] <= skip) skip -= unused[at += step];
        else unused[at + step]--;
      p[i] = at;
    }
  }
};

inline void huge_permutations(u32 n) {
  Row row{"permutations:" + std::to_string(n), "big unrank", "GMP", n <= 10000 ? 1.0 : 0.33, 1};
  if ((row.space + " big unrank GMP").find(filter) == std::string::npos) return;
  Space space = open_space(row.space);
  rankle_big *rank = nullptr;
  rankle_big_new(&rank);
  std::vector<u32> object(n), got(n), scratch(n);
  GmpUnranker gmp(n);
  mpz_class r = gmp_randclass(gmp_randinit_default).get_z_range(gmp.product[1]);
  gmp.unrank(r, object.data());
  require(rankle_rank_big(space.get(), object.data(), n, rank) == RANKLE_OK, row.space + " rank");
  compare(row, [&] { rankle_unrank_big(space.get(), rank, got.data(), n); }, {[&] { gmp.unrank(r, scratch.data()); }},
          [&] { return got == object; }, n < 1000000 ? 5 : 2);
  rankle_big_free(rank);
}

// GSL steps its own array in place, and is spared the copy into a buffer.
template <class G, class Make>
void list_with_gsl(const std::string &name, Make make, int (*next)(G *), void (*release)(G *)) {
  Space space = open_space(name);
  size_t chunks = chunks_of(space), width = rankle_space_width(space.get());
  std::vector<u8> out(CHUNK * width), last(width);
  compare({name, "list", "GSL", 0, chunks * CHUNK}, [&] { list(space, chunks, out); }, {[&] {
    G *object = make();
    for (size_t i = 1; i < chunks * CHUNK; i++) next(object);
    for (size_t i = 0; i < width; i++) last[i] = u8(object->data[i]);
    release(object);
  }}, [&] { return std::equal(last.rbegin(), last.rend(), out.rbegin()); });
}

inline void gsl() {
  list_with_gsl("permutations:12", [] { return gsl_permutation_calloc(12); }, gsl_permutation_next, gsl_permutation_free);
  list_with_gsl("combinations:52,7", [] { return gsl_combination_calloc(52, 7); }, gsl_combination_next,
                gsl_combination_free);
}
