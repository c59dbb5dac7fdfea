// A group acting on the objects of a space.
#pragma once

#include <string>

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

/// What a batch does at an object that is not in the space: it throws, or it marks the object and goes on.
enum class outside : std::uint32_t { refuse = 0, mark = RANKLE_MARK_OUTSIDE };

/// The indexes of an object whose orbit has no state in the sector, and of one that is marked as outside the space.
inline constexpr std::uint64_t no_state = RANKLE_NO_STATE, outside_space = RANKLE_OUTSIDE_SPACE;

namespace detail {

/// Where a call may write `count` results, or NULL if none are wanted.
template <class T>
T* room_for(std::size_t count, std::span<T> results) {
  if (!results.empty() && results.size() < count) throw error(RANKLE_BAD_LENGTH, "there is no room for so many results");
  return results.empty() ? nullptr : results.data();
}

inline const char* c_path(const std::string& path) {
  if (path.find('\0') != path.npos) throw error(RANKLE_BAD_ARGUMENT, "a path cannot hold a NUL");
  return path.c_str();
}

}  // namespace detail

/// The index of an object's orbit, or no_state; and its phase, in turns over orbits::denominator().
struct location {
  std::uint64_t index;
  std::uint32_t phase;

  friend bool operator==(const location&, const location&) = default;
};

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

  /// That of the symmetry whose orbits these are.
  std::uint32_t denominator() const noexcept { return rankle_orbits_denominator(get()); }

  /// The phase is that of a symmetry which takes the representative to the object, with the sign of any fermions.
  location locate(input<std::uint32_t> object) const {
    location found{};
    check(rankle_orbits_locate(get(), object.data(), object.size(), &found.index, &found.phase));
    return found;
  }

  /// Like find_batch, and writes the phases unless `phases` is empty.
  void locate_batch(std::span<const std::uint8_t> objects, std::span<std::uint64_t> indexes,
                    std::span<std::uint32_t> phases = {}, outside others = outside::refuse, optional_solver with = {},
                    std::size_t* done = nullptr) const {
    locate_all(rankle_orbits_locate_batch_u8, objects, indexes, phases, others, with, done);
  }
  void locate_batch(std::span<const std::uint32_t> objects, std::span<std::uint64_t> indexes,
                    std::span<std::uint32_t> phases = {}, outside others = outside::refuse, optional_solver with = {},
                    std::size_t* done = nullptr) const {
    locate_all(rankle_orbits_locate_batch_u32, objects, indexes, phases, others, with, done);
  }

  /// Like locate_batch, for bit masks of symmetry::mask_words() each.
  void locate_masks(input<std::uint64_t> masks, std::span<std::uint64_t> indexes, std::span<std::uint32_t> phases = {},
                    outside others = outside::refuse, optional_solver with = {}, std::size_t* done = nullptr) const {
    std::vector<std::uint64_t> copy;
    detail::keep_apart(masks, indexes, copy);
    locate_all(rankle_orbits_locate_masks, masks, indexes, phases, others, with, done);
  }

  /// Writes the representative of the orbit with each index, packed end to end, and the orbits' sizes unless `sizes` is
  /// empty. `done` receives how many succeeded, even if the call throws.
  void unrank_batch(input<std::uint64_t> indexes, std::span<std::uint8_t> objects, std::span<std::uint64_t> sizes = {},
                    std::size_t* done = nullptr) const {
    unrank_all(rankle_orbits_unrank_batch_u8, indexes, objects, sizes, done);
  }
  void unrank_batch(input<std::uint64_t> indexes, std::span<std::uint32_t> objects, std::span<std::uint64_t> sizes = {},
                    std::size_t* done = nullptr) const {
    unrank_all(rankle_orbits_unrank_batch_u32, indexes, objects, sizes, done);
  }

  /// Like unrank_batch, as bit masks of symmetry::mask_words() each.
  void unrank_masks(input<std::uint64_t> indexes, std::span<std::uint64_t> masks, std::span<std::uint64_t> sizes = {},
                    std::size_t* done = nullptr) const {
    std::vector<std::uint64_t> copy;
    detail::keep_apart(indexes, masks, copy);
    unrank_all(rankle_orbits_unrank_masks, indexes, masks, sizes, done);
  }

  /// Writes the table to a file, for symmetry::open_orbits.
  void save(const std::string& path) const {
    rankle_error cause{};
    detail::check_text(rankle_orbits_save(get(), detail::c_path(path), &cause), cause);
  }

  orbit operator[](std::uint64_t index) const { return at_index{get()}(index); }

  iterator begin() const noexcept { return {{get()}, 0}; }
  iterator end() const noexcept { return {{get()}, count()}; }
  std::size_t size() const noexcept { return count(); }

 private:
  void locate_all(auto call, const auto& items, std::span<std::uint64_t> indexes, std::span<std::uint32_t> phases,
                  outside others, optional_solver& with, std::size_t* done) const {
    check(call(get(), with.get(), items.data(), items.size(), indexes.data(), detail::room_for(indexes.size(), phases),
               indexes.size(), static_cast<std::uint32_t>(others), done));
  }

  void unrank_all(auto call, const input<std::uint64_t>& indexes, auto items, std::span<std::uint64_t> sizes,
                  std::size_t* done) const {
    check(call(get(), indexes.data(), indexes.size(), items.data(), items.size(), detail::room_for(indexes.size(), sizes),
               done));
  }
};

}  // namespace rankle
