// An object that a range yields.
#pragma once

#include <ranges>

#include "block.hpp"
#include "boundary.hpp"
#include "indexed.hpp"

namespace rankle {

/// A `std::span<const T>` that keeps its elements alive, so it may outlive its iterator, be stored, and go to another
/// thread. Copies share the elements, and so do its parts, which are rows too.
///
/// It owns its elements as a vector does: it is no borrowed range, it cannot be assigned a plain span, and a plain span
/// of it lasts as long as it does. A temporary row gives copies of its elements, iterators that keep it, and no
/// pointer.
///
/// It keeps the whole batch that it came in, of up to 16 KiB. To keep a few objects of many, copy them into vectors.
template <element T = std::uint32_t, std::size_t Extent = std::dynamic_extent>
class row : public std::span<const T, Extent> {
  using view = std::span<const T, Extent>;
  using share = typename detail::block<T>::share;

  struct element_at {
    T operator()(std::uint64_t index) const noexcept { return elements[index]; }
    const T* elements;
    share home;
  };
  using keeping_iterator = detail::indexed<element_at>;

 public:
  row() = default;

  /// From a part whose size is known at compile time.
  template <std::size_t Size>
    requires(Extent == std::dynamic_extent)
  row(const row<T, Size>& part) noexcept : view(part.data(), part.size()), home_(part.home_) {}

  auto first(std::size_t count) const { return part(view::first(count)); }
  auto last(std::size_t count) const { return part(view::last(count)); }
  auto subspan(std::size_t offset, std::size_t count = std::dynamic_extent) const {
    return part(view::subspan(offset, count));
  }
  template <std::size_t Count>
  auto first() const {
    return part(view::template first<Count>());
  }
  template <std::size_t Count>
  auto last() const {
    return part(view::template last<Count>());
  }
  template <std::size_t Offset, std::size_t Count = std::dynamic_extent>
  auto subspan() const {
    return part(view::template subspan<Offset, Count>());
  }

  const T& operator[](std::size_t index) const& noexcept { return view::operator[](index); }
  const T& front() const& noexcept { return view::front(); }
  const T& back() const& noexcept { return view::back(); }
  const T* data() const& noexcept { return view::data(); }
  auto begin() const& noexcept { return view::begin(); }
  auto end() const& noexcept { return view::end(); }
  auto rbegin() const& noexcept { return view::rbegin(); }
  auto rend() const& noexcept { return view::rend(); }

  T operator[](std::size_t index) const&& noexcept { return view::operator[](index); }
  T front() const&& noexcept { return view::front(); }
  T back() const&& noexcept { return view::back(); }
  const T* data() const&& = delete;  // give the row a name first
  auto begin() const&& noexcept { return kept_at(0); }
  auto end() const&& noexcept { return kept_at(view::size()); }
  auto rbegin() const&& noexcept { return std::reverse_iterator(kept_at(view::size())); }
  auto rend() const&& noexcept { return std::reverse_iterator(kept_at(0)); }

 private:
  template <element>
  friend class listing;
  template <element, std::size_t>
  friend class row;

  row(const T* elements, std::size_t width, detail::block<T>* home) noexcept
      : view(elements, width), home_(share::favouring(home)) {}

  row(view elements, const share& home) noexcept : view(elements), home_(home) {}

  template <std::size_t Size>
  row<T, Size> part(std::span<const T, Size> elements) const noexcept {
    return {elements, home_};
  }

  keeping_iterator kept_at(std::size_t index) const noexcept { return {{view::data(), home_}, index}; }

  share home_;
};

}  // namespace rankle

// Copying one takes constant time, so an adaptor holds its own copy.
template <rankle::element T, std::size_t Extent>
inline constexpr bool std::ranges::enable_view<rankle::row<T, Extent>> = true;
