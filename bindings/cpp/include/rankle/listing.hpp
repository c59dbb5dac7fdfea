// Ranges of objects that refill by batch.
#pragma once

#include <algorithm>
#include <functional>
#include <iterator>
#include <ranges>

#include "boundary.hpp"

namespace rankle {

/// A range of objects, each a `std::span<const T>` that is valid until the iterator moves on: copy what you keep.
///
/// Every begin() starts afresh, so a listing can be walked many times and by many threads. It keeps its space alive.
/// A walk allocates its buffer once, and nothing for each object.
template <element T = std::uint32_t>
class listing : public std::ranges::view_base {
 public:
  /// Writes up to `count` objects and returns how many; 0 at the end.
  using source = std::function<std::size_t(std::size_t count, std::span<T> objects)>;

  class iterator {
   public:
    using iterator_concept = std::input_iterator_tag;
    using value_type = std::span<const T>;
    using difference_type = std::ptrdiff_t;

    value_type operator*() const noexcept { return {at_, width_}; }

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
      // Small enough for the first-level cache.
      static constexpr std::size_t bytes = 16384;

      batch(source fill, std::size_t stride)
          : fill(std::move(fill)),
            stride(stride),
            capacity(std::max<std::size_t>(1, bytes / sizeof(T) / stride)),
            objects(new T[capacity * stride]) {}

      // Batches start small, since a loop may want only a few costly objects.
      std::span<const T> next() {
        count = std::min(capacity, 4 * count);
        return {objects.get(), fill(count, {objects.get(), count * stride}) * stride};
      }

      source fill;
      std::size_t stride, capacity, count = 1;
      std::unique_ptr<T[]> objects;
    };

    // An object of width 0 still takes a step.
    iterator(source fill, std::size_t width)
        : width_(width),
          stride_(std::max<std::size_t>(1, width)),
          batch_(std::make_unique<batch>(std::move(fill), stride_)) {
      refill();
    }

    void refill() {
      auto objects = batch_->next();
      at_ = objects.data();
      end_ = at_ + objects.size();
    }

    const T *at_ = nullptr, *end_ = nullptr;
    std::size_t width_, stride_;
    std::unique_ptr<batch> batch_;
  };

  /// Each walk takes its objects from a new source.
  listing(std::size_t width, std::function<source()> open) : width_(width), open_(std::move(open)) {}

  iterator begin() const { return iterator(open_(), width_); }
  std::default_sentinel_t end() const noexcept { return {}; }

 private:
  std::size_t width_;
  std::function<source()> open_;
};

}  // namespace rankle
