// One graph of each isomorphism class.
#pragma once

#include "big.hpp"
#include "single_pass.hpp"
#include "solver.hpp"

namespace rankle {

/// The numbers from `least` to `most`, inclusive: `3`, `{2, 4}` or `{0, 4}`.
struct bounds {
  bounds() = default;
  bounds(std::integral auto exactly) : bounds(exactly, exactly) {}
  bounds(std::integral auto from, std::integral auto to) : least(detail::as_size(from)), most(detail::as_size(to)) {}

  std::uint32_t least = 0, most = (std::numeric_limits<std::uint32_t>::max)();
};

struct graph_conditions {
  bool connected = false;
  bounds edges = {};
  bounds degrees = {};
  /// No cycle is shorter, so 4 means no triangles.
  std::uint32_t girth = 0;
  bool bipartite = false;
  bool trees = false;
  /// Whether to keep a graph, for a property that deleting any vertex keeps. It also sees the smaller graphs from which
  /// the wanted ones grow. An exception ends the call, which rethrows it once the C call has returned.
  std::function<bool(const graph&)> test = {};
};

/// One simple undirected graph of each isomorphism class, as a range that yields each once: a second loop carries on
/// where the first stopped. A solver lends its limits, and must outlast the generator.
///
/// `for (const graph& g : generator(14, {.connected = true, .degrees = 3}))`
class generator : private detail::owner<rankle_generator, rankle_generator_free> {
  using place = detail::single_pass<graph, const graph&>;

 public:
  using iterator = place::iterator;
  using owner::get;

  explicit generator(std::integral auto vertex_count, graph_conditions wanted = {}, optional_solver with = {})
      : owner(detail::explained<rankle_generator*>(rankle_generator_new, detail::as_size(vertex_count), flags(wanted))),
        tester_(std::make_unique<tester>(tester{std::move(wanted.test), nullptr})),
        with_(with) {
    set(rankle_generator_set_edges, wanted.edges.least, wanted.edges.most);
    set(rankle_generator_set_degrees, wanted.degrees.least, wanted.degrees.most);
    check(rankle_generator_set_girth(get(), wanted.girth));
    if (tester_->test) check(rankle_generator_set_test(get(), run, tester_.get()));
  }

  /// Starts again, on one of some parts that are disjoint and together hold every graph. Iterators become invalid.
  void set_shard(std::integral auto index, std::integral auto shards) {
    set(rankle_generator_set_shard, detail::as_argument(index), detail::as_argument(shards));
    place_.reset();
  }

  /// In all, or in the shard, wherever the cursor stands.
  std::uint64_t count() { return detail::result<std::uint64_t>(asking(rankle_generator_count)); }
  big count_big() { return detail::big_result(asking(rankle_generator_count_big)); }

  /// Appends up to `most` of the next graphs as lines of graph6, and returns how many: 0 at the end. If it throws, the
  /// lines that were made before stay in the text.
  std::size_t append_graph6(std::string& text, std::uint32_t most = 4096) {
    if (place_) place_->check_none_waits();
    std::size_t start = text.size(), length = rankle_generator_graph6_length(get()), done = 0;
    text.resize(start + most * length);
    auto status = rankle_generator_fill_graph6(get(), with_.get(), text.data() + start, most * length, &done);
    text.resize(start + done * length);
    check(rethrown(status, tester_.get()));
    return done;
  }

  iterator begin() {
    if (place_) return place_->begin();
    place_ = std::make_unique<place>([next = asking(rankle_generator_next)](std::optional<graph>& value) {
      rankle_graph* made = nullptr;
      detail::more(next(&made)) ? void(value.emplace(made)) : value.reset();
    });
    return place_->begin();
  }
  std::default_sentinel_t end() const noexcept { return {}; }

 private:
  struct tester {
    std::function<bool(const graph&)> test;
    std::exception_ptr thrown;
  };

  static std::uint32_t flags(const graph_conditions& wanted) noexcept {
    return (wanted.connected ? RANKLE_GENERATE_CONNECTED : 0) | (wanted.bipartite ? RANKLE_GENERATE_BIPARTITE : 0) |
           (wanted.trees ? RANKLE_GENERATE_TREES : 0);
  }

  static bool run(void* user_data, const rankle_graph* handle, bool* keep) noexcept {
    auto& self = *static_cast<tester*>(user_data);
    graph borrowed(const_cast<rankle_graph*>(handle));
    try {
      *keep = self.test(borrowed);
    } catch (...) {
      self.thrown = std::current_exception();
    }
    static_cast<void>(borrowed.release());
    return !self.thrown;
  }

  static rankle_status rethrown(rankle_status status, tester* by) {
    if (by && by->thrown) std::rethrow_exception(std::exchange(by->thrown, nullptr));
    return status;
  }

  /// A C call with its first two arguments bound, which outlasts a move of the generator.
  template <class Out>
  std::function<rankle_status(Out*)> asking(rankle_status (*call)(rankle_generator*, rankle_solver*, Out*)) const {
    return [call, handle = get(), with = with_, by = tester_.get()](Out* out) {
      return rethrown(call(handle, with.get(), out), by);
    };
  }

  template <class Call, class Number>
  void set(Call call, Number first, Number second) {
    rankle_error cause{};
    detail::check_text(call(get(), first, second, &cause), cause);
  }

  // On the heap, because C holds its address.
  std::unique_ptr<tester> tester_;
  optional_solver with_;
  std::unique_ptr<place> place_;
};

}  // namespace rankle
