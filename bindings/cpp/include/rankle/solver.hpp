// Solvers, invariants, and the partitions that they induce.
#pragma once

#include <chrono>
#include <exception>
#include <functional>
#include <list>
#include <utility>

#include "graph.hpp"

namespace rankle {

/// A property of vertices that isomorphisms keep. rankle.h defines each.
enum class invariant : std::uint32_t {
  degree = RANKLE_INVARIANT_DEGREE,
  neighbor_degrees = RANKLE_INVARIANT_NEIGHBOR_DEGREES,
  triangles = RANKLE_INVARIANT_TRIANGLES,
  distances = RANKLE_INVARIANT_DISTANCES,
  equitable = RANKLE_INVARIANT_EQUITABLE,
};

/// Settings, limits and scratch memory for questions about graphs, which take it as an optional last argument.
class solver : public detail::owner<rankle_solver, rankle_solver_free> {
 public:
  /// Writes a value for each vertex. An exception ends the question, which rethrows it once the C call has returned.
  using custom_invariant = std::function<void(const graph&, std::span<std::uint64_t> values)>;

  explicit solver(rankle_solver* handle) noexcept : owner(handle) {}

  solver() : owner(detail::result<rankle_solver*>(rankle_solver_new)) {}

  /// Each later question that takes longer throws RANKLE_TIME_LIMIT. Zero means no limit.
  void set_time_limit(std::chrono::duration<double> limit) {
    check(rankle_solver_set_time_limit(get(), limit.count()));
  }

  /// Each later question that needs more throws RANKLE_MEMORY_LIMIT. Zero means no limit.
  void set_memory_limit(std::size_t bytes) { check(rankle_solver_set_memory_limit(get(), bytes)); }
  void set_memory_limit(std::integral auto bytes) { set_memory_limit(detail::as_argument<std::size_t>(bytes)); }

  /// Lets the questions that can use threads take so many, or one for each core if it is 0. Answers stay the same.
  void set_threads(std::integral auto threads) {
    check(rankle_solver_set_threads(get(), detail::as_argument<std::size_t>(threads)));
  }

  /// Ends the running question, and every later one until clear_cancel(), with RANKLE_CANCELLED. Any thread may call
  /// it.
  void cancel() const { check(rankle_solver_cancel(get())); }
  void clear_cancel() const { check(rankle_solver_clear_cancel(get())); }

  /// Appends to the list that defines partition(), and from which every search starts.
  void add_invariant(invariant which) { check(rankle_solver_add_invariant(get(), static_cast<std::uint32_t>(which))); }

  void add_invariant(custom_invariant values) {
    std::list<callback> added;
    added.push_back({std::move(values), nullptr});
    check(rankle_solver_add_custom_invariant(get(), run, &added.back()));
    callbacks_.splice(callbacks_.end(), added);
  }

  void clear_invariants() {
    check(rankle_solver_clear_invariants(get()));
    callbacks_.clear();
  }

  /// The raw handle, which the caller must now free. Its invariants are cleared, since custom ones live in this object.
  [[nodiscard]] rankle_solver* release() {
    clear_invariants();
    return owner::release();
  }

 private:
  friend class optional_solver;

  struct callback {
    custom_invariant values;
    std::exception_ptr thrown;
  };

  static bool run(void* user_data, const rankle_graph* handle, std::uint64_t* values, std::size_t len) noexcept {
    auto& self = *static_cast<callback*>(user_data);
    graph borrowed(const_cast<rankle_graph*>(handle));
    try {
      self.values(borrowed, {values, len});
    } catch (...) {
      self.thrown = std::current_exception();
    }
    static_cast<void>(borrowed.release());
    return !self.thrown;
  }

  // A list, because C holds each entry's address.
  std::list<callback> callbacks_;
};

/// The last parameter of every question: a solver, or nothing for the defaults.
class optional_solver {
 public:
  optional_solver() = default;

  /// RANKLE_NULL for a solver that was moved from or released, which C would take to mean no limits.
  optional_solver(solver& with) : solver_(&with) {
    if (!with.get()) throw error(RANKLE_NULL, "the solver was moved from or released");
  }

  /// The raw handle, or NULL.
  rankle_solver* get() const noexcept { return solver_ ? solver_->get() : nullptr; }

  /// Wraps a C question so that it rethrows what a custom invariant threw.
  template <class Question>
  auto rethrowing(Question question) const {
    return [question, with = solver_](auto... arguments) {
      rankle_status status = question(arguments...);
      if (status == RANKLE_CANCELLED && with) {
        for (auto& callback : with->callbacks_) {
          if (callback.thrown) std::rethrow_exception(std::exchange(callback.thrown, nullptr));
        }
      }
      return status;
    };
  }

 private:
  solver* solver_ = nullptr;
};

struct vertex_partition {
  /// The index of each vertex's cell.
  std::vector<std::uint32_t> cells;
  std::uint32_t cell_count;
};

/// Splits the vertices by colour, and then by each of the solver's invariants in turn.
inline vertex_partition partition(const graph& g, optional_solver with = {}) {
  std::vector<std::uint32_t> cells(g.vertex_count());
  auto count = detail::result<std::uint32_t>(with.rethrowing(rankle_graph_partition), g.get(), with.get(), cells.data(),
                                             cells.size());
  return {std::move(cells), count};
}

/// If not, the graphs are not isomorphic.
inline bool partitions_match(const graph& first, const graph& second, optional_solver with = {}) {
  return detail::result<bool>(with.rethrowing(rankle_graph_partitions_match), first.get(), second.get(), with.get());
}

}  // namespace rankle
