// Automorphism groups.
#pragma once

#include "big.hpp"
#include "solver.hpp"

namespace rankle {

/// A graph's automorphisms. It never changes, so threads may share it.
class group : public detail::owner<rankle_group, rankle_group_free> {
 public:
  using owner::owner;

  std::uint32_t vertex_count() const noexcept { return rankle_group_vertex_count(get()); }

  /// The number of automorphisms; RANKLE_OVERFLOW if it is 2^64 or more.
  std::uint64_t order() const { return detail::result<std::uint64_t>(rankle_group_order, get()); }
  big order_big() const { return detail::big_result(rankle_group_order_big, get()); }

  std::uint32_t orbit_count() const noexcept { return rankle_group_orbit_count(get()); }

  /// For each vertex, the least vertex of its orbit.
  std::vector<std::uint32_t> orbits() const { return detail::filled(vertex_count(), rankle_group_orbits, get()); }

  std::size_t generator_count() const noexcept { return rankle_group_generator_count(get()); }

  /// The image of each vertex.
  std::vector<std::uint32_t> generator(std::size_t index) const {
    return detail::filled(vertex_count(), rankle_group_generator, get(), index);
  }

  /// Each vertex that a generator moves, ascending, and its image.
  std::vector<std::pair<std::uint32_t, std::uint32_t>> generator_moves(std::size_t index) const {
    auto flat = detail::sized<std::vector<std::uint32_t>>(0, rankle_group_generator_moves, get(), index);
    std::vector<std::pair<std::uint32_t, std::uint32_t>> moves(flat.size() / 2);
    for (std::size_t i = 0; i < moves.size(); i++) moves[i] = {flat[2 * i], flat[2 * i + 1]};
    return moves;
  }
};

inline group automorphisms(const graph& g, optional_solver with = {}) {
  return group(detail::result<rankle_group*>(with.rethrowing(rankle_graph_automorphisms), g.get(), with.get()));
}

}  // namespace rankle
