// Objects by rising cost, weighted draws, and counts by position.
#pragma once

#include "single_pass.hpp"
#include "space.hpp"

namespace rankle {

/// Costs or weights: a row for each position, with a number for each value. Rows may differ in length.
using number_table = std::vector<std::vector<double>>;

namespace detail {

/// The rows end to end. NaN fills the short ones, which C takes for a missing number.
struct packed_table {
  explicit packed_table(const number_table& rows) {
    for (auto& row : rows) value_count = (std::max)(value_count, as_size(row.size()));
    numbers.assign(rows.size() * value_count, std::numeric_limits<double>::quiet_NaN());
    for (std::size_t at = 0; at < rows.size(); at++) std::ranges::copy(rows[at], numbers.data() + at * value_count);
  }

  std::uint32_t value_count = 0;
  std::vector<double> numbers;
};

}  // namespace detail

/// An object and its cost.
struct priced {
  std::vector<std::uint32_t> object;
  double cost;
};

/// A space's objects by rising cost, and those of equal cost by rank: a range that yields each once, on demand.
class best : public detail::owner<rankle_best, rankle_best_free> {
 public:
  /// An object costs the sum of `costs[position][element]`. Infinity forbids an element.
  best(const space& objects, const number_table& costs) : best(open(objects, costs), objects.width()) {}

  /// Adopts a listing of objects of this width.
  explicit best(rankle_best* handle, std::size_t width)
      : owner(handle), width_(width), pass_([handle, width](std::optional<priced>& next) {
          priced found{std::vector<std::uint32_t>(width), 0};
          auto done =
              detail::result<std::size_t>(rankle_best_fill_u32, handle, 1, found.object.data(), width, &found.cost);
          next = done ? std::optional(std::move(found)) : std::nullopt;
        }) {}

  /// Writes an object for each of `costs`, or without those as many as fit, packed end to end. Returns how many; 0 at
  /// the end.
  std::size_t fill(std::span<std::uint8_t> objects, std::span<double> costs = {}) {
    return take(rankle_best_fill_u8, objects, costs);
  }
  std::size_t fill(std::span<std::uint32_t> objects, std::span<double> costs = {}) {
    return take(rankle_best_fill_u32, objects, costs);
  }

  auto begin() {
    if (!get()) throw error(RANKLE_NULL);
    return pass_.begin();
  }
  std::default_sentinel_t end() const noexcept { return {}; }

 private:
  static rankle_best* open(const space& objects, const number_table& costs) {
    detail::packed_table table(costs);
    return detail::explained<rankle_best*>(rankle_best_new, objects.get(), table.numbers.data(), table.numbers.size(),
                                           table.value_count);
  }

  std::size_t take(auto call, auto objects, std::span<double> costs) {
    pass_.check_none_waits();
    std::size_t count = costs.empty() ? std::max<std::size_t>(1, width_ ? objects.size() / width_ : 0) : costs.size();
    double* room = costs.empty() ? nullptr : costs.data();
    return detail::result<std::size_t>(call, get(), count, objects.data(), objects.size(), room);
  }

  std::size_t width_;
  detail::single_pass<priced, const priced&> pass_;
};

/// Draws each object in proportion to the product of `weights[position][element]`, exactly.
inline sampler weighted_sampler(const space& objects, const number_table& weights, std::uint64_t seed) {
  detail::packed_table table(weights);
  return sampler(detail::explained<rankle_sampler*>(rankle_sampler_new_weighted, objects.get(), table.numbers.data(),
                                                    table.numbers.size(), table.value_count, seed));
}

/// How many objects have each element, up to the space's largest, at each position.
inline std::vector<std::vector<big>> count_by_position(const space& objects) {
  auto values = detail::as_size(std::uint64_t{objects.max_element()} + 1);
  std::size_t words = std::max<std::size_t>(1, objects.count_big().words().size());
  if (objects.width() > (std::size_t{1} << 27) / values / words) throw error(RANKLE_TOO_LARGE);
  std::vector<std::uint64_t> all(objects.width() * values * words);
  rankle_error cause{};
  detail::check_text(rankle_count_by_position(objects.get(), values, words, all.data(), all.size(), &cause), cause);
  std::vector<std::vector<big>> rows(objects.width());
  for (std::size_t at = 0; at < all.size(); at += words) {
    rows[at / words / values].push_back(big::from_words(std::span<const std::uint64_t>(&all[at], words)));
  }
  return rows;
}

}  // namespace rankle
