// A function for each family of objects.
#pragma once

#include "space.hpp"

namespace rankle {

/// An order in which objects are ranked. rankle.h defines each, and says which families have it.
enum class order : rankle_order {
  lex = RANKLE_LEX,
  colex = RANKLE_COLEX,
  relex = RANKLE_RELEX,
  gray = RANKLE_GRAY,
  gray_colex = RANKLE_GRAY_COLEX,
  revolving_door = RANKLE_REVOLVING_DOOR,
  homogeneous = RANKLE_HOMOGENEOUS,
  myrvold_ruskey = RANKLE_MYRVOLD_RUSKEY,
  plain_changes = RANKLE_PLAIN_CHANGES,
};

namespace detail {

template <class Constructor, class... Parameters>
space family(Constructor constructor, order by, Parameters... parameters) {
  return space(result<rankle_space*>(constructor, parameters..., static_cast<rankle_order>(by)));
}

}  // namespace detail

/// `n` flags; flag i is 1 when i is in the set.
inline space subsets(std::uint32_t n, order by = order::lex) { return detail::family(rankle_subsets, by, n); }

/// One digit below each radix.
inline space tuples(input<std::uint32_t> radices, order by = order::lex) {
  return detail::family(rankle_tuples, by, radices.data(), radices.size());
}

/// `k` increasing elements below `n`.
inline space combinations(std::uint32_t n, std::uint32_t k, order by = order::lex) {
  return detail::family(rankle_combinations, by, n, k);
}

/// `k` distinct elements below `n`.
inline space permutations(std::uint32_t n, std::uint32_t k, order by = order::lex) {
  return detail::family(rankle_permutations, by, n, k);
}

/// Every ordering of the elements below `n`.
inline space permutations(std::uint32_t n, order by = order::lex) { return permutations(n, n, by); }

/// A permutation of `n`, then `n` sign flags.
inline space signed_permutations(std::uint32_t n, order by = order::lex) {
  return detail::family(rankle_signed_permutations, by, n);
}

/// `k` non-decreasing elements below `n`.
inline space multicombinations(std::uint32_t n, std::uint32_t k, order by = order::lex) {
  return detail::family(rankle_multicombinations, by, n, k);
}

/// Arrangements in which value i appears `multiplicities[i]` times.
inline space multiset_permutations(input<std::uint32_t> multiplicities, order by = order::lex) {
  return detail::family(rankle_multiset_permutations, by, multiplicities.data(), multiplicities.size());
}

/// `k` non-decreasing values, with i at most `multiplicities[i]` times.
inline space multiset_combinations(std::uint32_t k, input<std::uint32_t> multiplicities, order by = order::lex) {
  return detail::family(rankle_multiset_combinations, by, k, multiplicities.data(), multiplicities.size());
}

/// `k` positive parts that sum to `n`.
inline space compositions(std::uint32_t n, std::uint32_t k, order by = order::lex) {
  return detail::family(rankle_compositions, by, n, k);
}

/// `k` parts, 0 allowed, that sum to `n`.
inline space weak_compositions(std::uint32_t n, std::uint32_t k, order by = order::lex) {
  return detail::family(rankle_weak_compositions, by, n, k);
}

/// Non-increasing parts that sum to `n`, padded with 0 to width `n`.
inline space partitions(std::uint32_t n, order by = order::lex) { return detail::family(rankle_partitions, by, n); }

/// Exactly `k` non-increasing positive parts that sum to `n`.
inline space partitions_into(std::uint32_t n, std::uint32_t k, order by = order::lex) {
  return detail::family(rankle_partitions_into, by, n, k);
}

/// Partitions of a set of `n`, as restricted growth strings.
inline space set_partitions(std::uint32_t n, order by = order::lex) {
  return detail::family(rankle_set_partitions, by, n);
}

/// Partitions of a set of `n` into exactly `k` blocks, as restricted growth strings.
inline space set_partitions_into(std::uint32_t n, std::uint32_t k, order by = order::lex) {
  return detail::family(rankle_set_partitions_into, by, n, k);
}

/// Permutations of `n` with no fixed point.
inline space derangements(std::uint32_t n, order by = order::lex) { return detail::family(rankle_derangements, by, n); }

/// `n` balanced pairs of brackets as `2 * n` flags, where 0 opens and 1 closes.
inline space dyck_words(std::uint32_t n, order by = order::lex) { return detail::family(rankle_dyck_words, by, n); }

/// The factors' objects, joined end to end. In lex the first factor is the most significant, in colex the least.
inline space product(input<space> factors, order by = order::lex) {
  std::vector<const rankle_space*> handles;
  for (const space& factor : factors) handles.push_back(factor.get());
  return detail::family(rankle_product, by, handles.data(), handles.size());
}

}  // namespace rankle
