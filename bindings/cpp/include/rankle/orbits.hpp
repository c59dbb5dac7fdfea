// A group acting on the objects of a space.
#pragma once

#include "group.hpp"
#include "indexed.hpp"
#include "space.hpp"

namespace rankle {

/// What a permutation moves: the values of an object's elements, their positions, or both at once.
enum class action : std::uint32_t {
  values = RANKLE_ACTION_VALUES,
  positions = RANKLE_ACTION_POSITIONS,
  cells = RANKLE_ACTION_CELLS
};

/// The number of points of a group that acts on the whole width of a space, as group::parse takes it.
inline std::uint32_t degree(const space& objects, action on) {
  return detail::result<std::uint32_t>(rankle_space_degree, objects.get(), static_cast<std::uint32_t>(on));
}

struct orbit {
  std::uint64_t lowest_rank, size;

  friend bool operator==(const orbit&, const orbit&) = default;
};

/// The classes into which a group sorts a space's objects, in order of their lowest ranks. It is a random-access range
/// of them, which threads may share.
class orbits : public detail::owner<rankle_orbits, rankle_orbits_free> {
  struct at_index {
    orbit operator()(std::uint64_t index) const {
      orbit found{};
      check(rankle_orbits_get(handle, index, &found.lowest_rank, &found.size));
      return found;
    }
    const rankle_orbits* handle;
  };

 public:
  using iterator = detail::indexed<at_index>;
  using owner::owner;

  orbits(const space& objects, action on, const group& symmetries, optional_solver with = {})
      : owner(detail::result<rankle_orbits*>(rankle_orbits_new, objects.get(), static_cast<std::uint32_t>(on),
                                             symmetries.get(), with.get())) {}

  /// Under the group that some permutations of `degree` points generate, each given as the points' images.
  static orbits from_generators(const space& objects, action on, std::uint32_t degree,
                                input<std::vector<std::uint32_t>> generators, optional_solver with = {}) {
    const auto images = detail::packed(degree, generators);
    return orbits(detail::result<rankle_orbits*>(rankle_orbits_from_generators, objects.get(),
                                                 static_cast<std::uint32_t>(on), degree, images.data(),
                                                 generators.size(), with.get()));
  }

  std::uint64_t count() const noexcept { return rankle_orbits_count(get()); }

  /// The index of the orbit that holds a rank.
  std::uint64_t find(std::uint64_t rank) const {
    return detail::result<std::uint64_t>(rankle_orbits_find, get(), rank);
  }

  /// Writes the index of the orbit of one object, packed end to end, for each of `indexes`. `done` receives how many
  /// succeeded, even if the call throws.
  void find_batch(std::span<const std::uint8_t> objects, std::span<std::uint64_t> indexes,
                  std::size_t* done = nullptr) const {
    check(rankle_orbits_find_batch_u8(get(), objects.data(), objects.size(), indexes.data(), indexes.size(), done));
  }
  void find_batch(std::span<const std::uint32_t> objects, std::span<std::uint64_t> indexes,
                  std::size_t* done = nullptr) const {
    check(rankle_orbits_find_batch_u32(get(), objects.data(), objects.size(), indexes.data(), indexes.size(), done));
  }

  /// Like find_batch, for as many bit masks as there are indexes.
  void find_masks(input<std::uint64_t> masks, std::span<std::uint64_t> indexes, std::size_t* done = nullptr) const {
    if (masks.size() != indexes.size()) throw error(RANKLE_BAD_LENGTH);
    std::vector<std::uint64_t> copy;
    detail::keep_apart(masks, indexes, copy);
    check(rankle_orbits_find_masks(get(), masks.data(), indexes.data(), indexes.size(), done));
  }

  orbit operator[](std::uint64_t index) const { return at_index{get()}(index); }

  iterator begin() const noexcept { return {{get()}, 0}; }
  iterator end() const noexcept { return {{get()}, count()}; }
  std::size_t size() const noexcept { return count(); }
};

}  // namespace rankle
