// Canonical forms and isomorphisms.
#pragma once

#include <optional>

#include "big.hpp"
#include "single_pass.hpp"
#include "solver.hpp"

namespace rankle {

/// Canonical forms are comparable only within one scheme.
inline std::uint32_t canonical_scheme() noexcept { return rankle_canonical_scheme(); }

/// Each vertex's number in the canonical graph.
inline std::vector<std::uint32_t> canonical_labeling(const graph& g, optional_solver with = {}) {
  return detail::filled(g.vertex_count(), with.rethrowing(rankle_graph_canonical_labeling), g.get(), with.get());
}

/// The graph that stands for all graphs isomorphic to this one.
inline graph canonical_graph(const graph& g, optional_solver with = {}) {
  return graph(detail::result<rankle_graph*>(with.rethrowing(rankle_graph_canonical_graph), g.get(), with.get()));
}

namespace detail {

inline std::size_t certificate_bound(const graph& g) noexcept {
  return 20 + 5 * std::size_t{g.vertex_count()} + 15 * g.edge_count();
}

}  // namespace detail

/// Bytes that are equal exactly when graphs are isomorphic.
inline std::vector<std::uint8_t> certificate(const graph& g, optional_solver with = {}) {
  return detail::sized<std::vector<std::uint8_t>>(detail::certificate_bound(g),
                                                  with.rethrowing(rankle_graph_certificate), g.get(), with.get());
}

/// A certificate that has a std::hash, as a vector cannot: `std::unordered_set<certificate_key> seen` takes what
/// certificate() returns.
struct certificate_key {
  certificate_key() = default;
  certificate_key(std::vector<std::uint8_t> certificate) noexcept : bytes(std::move(certificate)) {}

  friend auto operator<=>(const certificate_key&, const certificate_key&) = default;

  std::vector<std::uint8_t> bytes;
};

/// The line that `rankle canon` prints, with its newline.
inline std::string canonical_text(const graph& g, optional_solver with = {}) {
  return detail::text(2 * detail::certificate_bound(g), with.rethrowing(rankle_graph_canonical_text), g.get(),
                      with.get());
}

/// A mapping in which vertex v of `from` is `mapping[v]` of `to`, if the graphs are isomorphic.
inline std::optional<std::vector<std::uint32_t>> isomorphism(const graph& from, const graph& to,
                                                             optional_solver with = {}) {
  std::vector<std::uint32_t> mapping(from.vertex_count());
  bool found = detail::result<bool>(with.rethrowing(rankle_graph_isomorphism), from.get(), to.get(), with.get(),
                                    mapping.data(), mapping.size());
  return found ? std::optional(std::move(mapping)) : std::nullopt;
}

/// All isomorphisms from one graph to another, as a range that yields each once: a second loop carries on where the
/// first stopped. Mappings are made on demand, so their number does not matter.
class isomorphisms : public detail::owner<rankle_isomorphisms, rankle_isomorphisms_free> {
  using mapping = std::vector<std::uint32_t>;
  using place = detail::single_pass<mapping, const mapping&>;

 public:
  using iterator = place::iterator;

  /// Adopts a cursor whose mappings have `vertex_count` entries.
  explicit isomorphisms(rankle_isomorphisms* handle, std::uint32_t vertex_count) noexcept
      : owner(handle), vertex_count_(vertex_count) {}

  isomorphisms(const graph& from, const graph& to, optional_solver with = {})
      : isomorphisms(detail::result<rankle_isomorphisms*>(with.rethrowing(rankle_graph_isomorphisms), from.get(),
                                                          to.get(), with.get()),
                     from.vertex_count()) {}

  std::uint64_t count() const { return detail::result<std::uint64_t>(rankle_isomorphisms_count, get()); }
  big count_big() const { return detail::big_result(rankle_isomorphisms_count_big, get()); }

  iterator begin() {
    if (place_ && get()) return place_->begin();  // after release(), the old place would still use the handle
    place_ = std::make_unique<place>([handle = get(), len = vertex_count_](std::optional<mapping>& next) {
      if (!next) next.emplace(len);
      if (!detail::more(rankle_isomorphisms_next(handle, next->data(), len))) next.reset();
    });
    return place_->begin();
  }
  std::default_sentinel_t end() const noexcept { return {}; }

 private:
  std::uint32_t vertex_count_;
  std::unique_ptr<place> place_;
};

}  // namespace rankle

template <>
struct std::hash<rankle::certificate_key> {
  std::size_t operator()(const rankle::certificate_key& key) const noexcept { return rankle::detail::hash(key.bytes); }
};
