// Canonical forms and isomorphisms.
#pragma once

#include <iterator>
#include <optional>

#include "big.hpp"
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
 public:
  class iterator {
   public:
    using iterator_concept = std::input_iterator_tag;
    using value_type = std::vector<std::uint32_t>;
    using difference_type = std::ptrdiff_t;

    const value_type& operator*() const noexcept { return mapping_; }

    iterator& operator++() {
      more_ = detail::more(rankle_isomorphisms_next(handle_, mapping_.data(), mapping_.size()));
      return *this;
    }

    void operator++(int) { ++*this; }

    friend bool operator==(const iterator& i, std::default_sentinel_t) noexcept { return !i.more_; }

   private:
    friend isomorphisms;

    iterator(rankle_isomorphisms* handle, std::uint32_t vertex_count) : handle_(handle), mapping_(vertex_count) {
      ++*this;
    }

    rankle_isomorphisms* handle_;
    value_type mapping_;
    bool more_ = false;
  };

  /// Adopts a cursor whose mappings have `vertex_count` entries.
  explicit isomorphisms(rankle_isomorphisms* handle, std::uint32_t vertex_count) noexcept
      : owner(handle), vertex_count_(vertex_count) {}

  isomorphisms(const graph& from, const graph& to, optional_solver with = {})
      : isomorphisms(detail::result<rankle_isomorphisms*>(with.rethrowing(rankle_graph_isomorphisms), from.get(),
                                                          to.get(), with.get()),
                     from.vertex_count()) {}

  std::uint64_t count() const { return detail::result<std::uint64_t>(rankle_isomorphisms_count, get()); }
  big count_big() const { return detail::big_result(rankle_isomorphisms_count_big, get()); }

  iterator begin() { return iterator(get(), vertex_count_); }
  std::default_sentinel_t end() const noexcept { return {}; }

 private:
  std::uint32_t vertex_count_;
};

}  // namespace rankle
