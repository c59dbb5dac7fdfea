// Matches of a pattern in a target, and motifs.
#pragma once

#include <optional>

#include "big.hpp"
#include "single_pass.hpp"
#include "solver.hpp"

namespace rankle {

struct match_options {
  /// A match must leave no other edge among its vertices.
  bool induced = false;
  /// Count and list only one match of each class under the pattern's automorphisms.
  bool distinct = false;
};

namespace detail {

inline std::uint32_t match_flags(match_options options) noexcept {
  return (options.induced ? RANKLE_MATCH_INDUCED : 0u) | (options.distinct ? RANKLE_MATCH_DISTINCT : 0u);
}

/// What a question about many targets writes. A refusal names the target.
template <class Answer, class Call>
std::unique_ptr<Answer[]> answers(Call call, const graph& pattern, std::span<const graph> targets,
                                  match_options options, optional_solver with) {
  std::vector<const rankle_graph*> handles;
  for (const graph& target : targets) handles.push_back(target.get());
  auto written = std::make_unique<Answer[]>(targets.size());
  std::size_t done = 0;
  rankle_error cause{};
  if (call(pattern.get(), handles.data(), handles.size(), with.get(), match_flags(options), written.get(), &done,
           &cause) != RANKLE_OK) {
    if (cause.status != RANKLE_BAD_ARGUMENT && cause.status != RANKLE_OVERFLOW) throw error(cause);
    throw error(cause.status, "target " + std::to_string(done) + ": " + cause.message);
  }
  return written;
}

}  // namespace detail

/// A mapping in which vertex v of the pattern is `mapping[v]` of the target, if the target holds the pattern.
inline std::optional<std::vector<std::uint32_t>> match(const graph& pattern, const graph& target,
                                                       match_options options = {}, optional_solver with = {}) {
  std::vector<std::uint32_t> mapping(pattern.vertex_count());
  bool found = detail::explained<bool>(rankle_graph_match, pattern.get(), target.get(), with.get(),
                                       detail::match_flags(options), mapping.data(), mapping.size());
  return found ? std::optional(std::move(mapping)) : std::nullopt;
}

/// The number of matches; RANKLE_OVERFLOW if it is 2^64 or more.
inline std::uint64_t match_count(const graph& pattern, const graph& target, match_options options = {},
                                 optional_solver with = {}) {
  return detail::explained<std::uint64_t>(rankle_graph_match_count, pattern.get(), target.get(), with.get(),
                                          detail::match_flags(options));
}

inline big match_count_big(const graph& pattern, const graph& target, match_options options = {},
                           optional_solver with = {}) {
  big count;
  rankle_error cause{};
  detail::check_text(rankle_graph_match_count_big(pattern.get(), target.get(), with.get(), detail::match_flags(options),
                                                  count.get(), &cause),
                     cause);
  return count;
}

/// For each target, whether it holds the pattern.
inline std::vector<bool> match_many(const graph& pattern, std::span<const graph> targets, match_options options = {},
                                    optional_solver with = {}) {
  auto found = detail::answers<bool>(rankle_graph_match_many, pattern, targets, options, with);
  return std::vector<bool>(found.get(), found.get() + targets.size());
}

/// For each target, its number of matches.
inline std::vector<std::uint64_t> match_count_many(const graph& pattern, std::span<const graph> targets,
                                                   match_options options = {}, optional_solver with = {}) {
  auto counts = detail::answers<std::uint64_t>(rankle_graph_match_count_many, pattern, targets, options, with);
  return {counts.get(), counts.get() + targets.size()};
}

/// All matches, as a range that yields each once: a second loop carries on where the first stopped, even if that threw.
/// It searches only as they are asked for. The solver, whose limits are for each match, must outlive the loops.
class matches : public detail::owner<rankle_matches, rankle_matches_free> {
  using mapping = std::vector<std::uint32_t>;
  using place = detail::single_pass<mapping, const mapping&>;

 public:
  using iterator = place::iterator;

  /// Adopts a cursor whose pattern has `width` vertices.
  explicit matches(rankle_matches* handle, std::uint32_t width, optional_solver with = {}) noexcept
      : owner(handle), width_(width), with_(with) {}

  matches(const graph& pattern, const graph& target, match_options options = {}, optional_solver with = {})
      : matches(detail::explained<rankle_matches*>(rankle_graph_matches, pattern.get(), target.get(), with.get(),
                                                   detail::match_flags(options)),
                pattern.vertex_count(), with) {}

  /// Writes up to `count` matches, packed end to end. Returns how many; 0 at the end. `done` receives that number even if
  /// the call throws, and the next call goes on from there.
  std::size_t fill(std::size_t count, std::span<std::uint32_t> mappings, std::size_t* done = nullptr) {
    if (place_) place_->check_none_waits();
    std::size_t own = 0, *written = done ? done : &own;
    check(rankle_matches_fill(get(), with_.get(), count, mappings.data(), mappings.size(), written));
    return *written;
  }

  iterator begin() {
    if (place_ && get()) return place_->begin();  // after release(), the old place would still use the handle
    place_ = std::make_unique<place>([handle = get(), len = width_, with = with_](std::optional<mapping>& next) {
      if (!next) next.emplace(len);
      if (!detail::result<std::size_t>(rankle_matches_fill, handle, with.get(), 1u, next->data(), len)) next.reset();
    });
    return place_->begin();
  }
  std::default_sentinel_t end() const noexcept { return {}; }

 private:
  std::uint32_t width_;
  optional_solver with_;
  std::unique_ptr<place> place_;
};

/// A connected graph in canonical form, and how many sets of vertices induce it.
struct motif {
  rankle::graph graph;
  std::uint64_t count;
};

/// The connected graphs on `size` vertices that occur induced in a graph, the commonest first.
std::vector<motif> motifs(const graph& g, std::integral auto size, optional_solver with = {}) {
  detail::owner<rankle_motifs, rankle_motifs_free> census(
      detail::explained<rankle_motifs*>(rankle_graph_motifs, g.get(), with.get(), detail::as_size(size)));
  std::vector<motif> all;
  for (std::size_t index = 0; index < rankle_motifs_len(census.get()); index++) {
    rankle_graph* handle = nullptr;
    auto count = detail::result<std::uint64_t>(rankle_motifs_get, census.get(), index, &handle);
    all.push_back({graph(handle), count});
  }
  return all;
}

}  // namespace rankle
