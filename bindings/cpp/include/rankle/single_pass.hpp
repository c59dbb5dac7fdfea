// Ranges that yield each value once.
#pragma once

#include <functional>
#include <iterator>
#include <optional>

#include "error.hpp"

namespace rankle::detail {

/// The place of a range over a C cursor, which its iterators share.
///
/// A value is fetched only when something asks for it, and stays until it has been seen. So a loop that stops early, by
/// `break` or by std::views::take, loses nothing and reads no further.
template <class Value, class Reference>
class single_pass {
 public:
  /// Replaces the value by the next, or by none at the end.
  using source = std::function<void(std::optional<Value>&)>;

  class iterator {
   public:
    using iterator_concept = std::input_iterator_tag;
    using value_type = Value;
    using difference_type = std::ptrdiff_t;

    Reference operator*() const {
      auto& value = place_->current();
      place_->stage_ = stage::seen;
      return *value;
    }

    iterator& operator++() {
      place_->current();
      place_->stage_ = stage::due;
      return *this;
    }

    void operator++(int) { ++*this; }

    friend bool operator==(const iterator& i, std::default_sentinel_t) { return i.is_at_end(); }

   private:
    friend single_pass;

    explicit iterator(single_pass* place) noexcept : place_(place) {}
    bool is_at_end() const { return !place_->current(); }

    single_pass* place_;
  };

  explicit single_pass(source fetch) : fetch_(std::move(fetch)) {}

  /// At the first value not yet seen.
  iterator begin() noexcept {
    if (stage_ == stage::seen) stage_ = stage::due;
    return iterator(this);
  }

  /// For a call that reads the C cursor itself, and so would pass over a value that was fetched but not seen.
  void check_none_waits() const {
    if (stage_ == stage::fetched && value_)
      throw error(RANKLE_BAD_ARGUMENT, "a comparison with end() has fetched the next value; read *begin() first");
  }

 private:
  enum class stage { due, fetched, seen };

  std::optional<Value>& current() {
    if (stage_ == stage::due) {
      fetch_(value_);
      stage_ = stage::fetched;
    }
    return value_;
  }

  source fetch_;
  std::optional<Value> value_;
  stage stage_ = stage::due;
};

}  // namespace rankle::detail
