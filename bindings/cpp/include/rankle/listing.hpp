// Ranges of objects that refill by batch.
#pragma once

#include <algorithm>
#include <functional>
#include <iterator>
#include <ranges>

#include "row.hpp"

namespace rankle {

/// A range of objects, each a row: a `std::span<const T>` that may be kept.
///
/// Every begin() starts afresh, so a listing can be walked many times and by many threads. It keeps its space alive.
/// A walk allocates nothing for each object, and reuses its buffer unless a row of it is still alive.
template <element T = std::uint32_t>
class listing : public std::ranges::view_base {
 public:
  /// Writes up to `count` objects and returns how many; 0 at the end.
  using source = std::function<std::size_t(std::size_t count, std::span<T> objects)>;

  class iterator {
   public:
    using iterator_concept = std::input_iterator_tag;
    using value_type = row<T>;
    using difference_type = std::ptrdiff_t;

    iterator(iterator&& other) noexcept { *this = std::move(other); }
    [[gnu::always_inline]] ~iterator() { delete batch_; }

    iterator& operator=(iterator&& other) noexcept {
      at_ = other.at_, end_ = other.end_, home_ = other.home_, width_ = other.width_, stride_ = other.stride_;
      std::swap(batch_, other.batch_);
      return *this;
    }

    value_type operator*() const noexcept { return {at_, width_, home_}; }

    iterator& operator++() {
      at_ += stride_;
      if (at_ == end_) [[unlikely]] {
        refill();
      }
      return *this;
    }

    void operator++(int) { ++*this; }

    friend bool operator==(const iterator& i, std::default_sentinel_t) noexcept { return i.at_ == i.end_; }

   private:
    friend listing;

    // Apart from the iterator, so that a refill does not force the position out of registers.
    struct batch {
      using block = detail::block<T>;

      // Small enough for the first-level cache.
      static constexpr std::size_t bytes = 16384;

      batch(source fill, std::size_t stride)
          : fill(std::move(fill)), stride(stride), capacity(std::max<std::size_t>(1, bytes / sizeof(T) / stride)) {}

      [[gnu::noinline]] ~batch() {
        if (home.get()) home.get()->disfavour();
      }

      // Batches start small, since a loop may want only a few costly objects.
      [[gnu::noinline]] std::span<const T> next() {
        count = (std::min)(capacity, 4 * count);
        if (home.get()) home.get()->disfavour();
        if (!home.get() || !home.get()->is_unshared()) home = typename block::share(new block(capacity * stride));
        T* objects = home.get()->data();
        return {objects, fill(count, {objects, count * stride}) * stride};
      }

      source fill;
      std::size_t stride, capacity, count = 1;
      typename block::share home;
    };

    // An object of width 0 still takes a step.
    [[gnu::always_inline]] explicit iterator(std::size_t width) noexcept
        : width_(width), stride_(std::max<std::size_t>(1, width)) {}

    [[gnu::always_inline]] explicit iterator(const listing& all) : iterator(all.width_) {
      batch_ = open(all, stride_);
      refill();
    }

    [[gnu::noinline]] static batch* open(const listing& all, std::size_t stride) {
      return new batch(all.open_(), stride);
    }

    [[gnu::always_inline]] void refill() {
      auto objects = batch_->next();
      home_ = batch_->home.get();
      at_ = objects.data();
      end_ = at_ + objects.size();
    }

    const T *at_ = nullptr, *end_ = nullptr;
    detail::block<T>* home_ = nullptr;
    std::size_t width_, stride_;
    batch* batch_ = nullptr;  // a unique_ptr's destructor is not inlined where an exception passes
  };

  /// Each walk takes its objects from a new source.
  listing(std::size_t width, std::function<source()> open) : width_(width), open_(std::move(open)) {}

  // Inline, as is space::begin(), so that a loop can hold its iterator in registers.
  [[gnu::always_inline]] iterator begin() const { return iterator(*this); }
  std::default_sentinel_t end() const noexcept { return {}; }

 private:
  std::size_t width_;
  std::function<source()> open_;
};

}  // namespace rankle
