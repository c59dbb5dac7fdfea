// Ranges whose values are computed from an index.
#pragma once

#include <compare>
#include <cstdint>
#include <iterator>

namespace rankle::detail {

/// A random-access iterator over `at(0)`, `at(1)` and so on.
template <class At>
class indexed {
 public:
  using iterator_concept = std::random_access_iterator_tag;
  using iterator_category = iterator_concept;  // as for a vector<bool>; with a lesser one, std::prev would not go back
  using value_type = std::invoke_result_t<const At&, std::uint64_t>;
  using difference_type = std::int64_t;

  indexed() = default;
  indexed(At at, std::uint64_t index) noexcept : at_(at), index_(static_cast<difference_type>(index)) {}

  value_type operator*() const { return at_(static_cast<std::uint64_t>(index_)); }
  value_type operator[](difference_type steps) const { return *(*this + steps); }

  indexed& operator+=(difference_type steps) noexcept { return index_ += steps, *this; }
  indexed& operator-=(difference_type steps) noexcept { return *this += -steps; }
  indexed& operator++() noexcept { return *this += 1; }
  indexed& operator--() noexcept { return *this -= 1; }
  indexed operator++(int) noexcept { return ++*this - 1; }
  indexed operator--(int) noexcept { return --*this + 1; }

  friend indexed operator+(indexed i, difference_type steps) noexcept { return i += steps; }
  friend indexed operator+(difference_type steps, indexed i) noexcept { return i += steps; }
  friend indexed operator-(indexed i, difference_type steps) noexcept { return i -= steps; }
  friend difference_type operator-(const indexed& a, const indexed& b) noexcept { return a.index_ - b.index_; }
  friend bool operator==(const indexed& a, const indexed& b) noexcept { return a.index_ == b.index_; }
  friend auto operator<=>(const indexed& a, const indexed& b) noexcept { return a.index_ <=> b.index_; }

 private:
  At at_{};
  difference_type index_ = 0;
};

}  // namespace rankle::detail
