// Uniform orbits, and a group's elements.
#pragma once

#include <optional>

#include "symmetry.hpp"

namespace rankle {

/// Draws orbits independently, each with exactly the same probability, and gives their representatives. The sequence
/// depends only on the space, the action, the group and the seed. It is not cryptographic.
class orbit_sampler : public detail::owner<rankle_orbit_sampler, rankle_orbit_sampler_free> {
 public:
  orbit_sampler(const symmetry& orbits, std::uint64_t seed, optional_solver with = {})
      : owner(detail::explained<rankle_orbit_sampler*>(rankle_orbit_sampler_new, orbits.get(), seed, with.get())) {}

  /// Writes `count` representatives, packed end to end, and returns `count`; or 0 if there is no orbit. `done` receives
  /// how many it wrote even if the call throws, and the next call goes on from there.
  std::size_t fill(std::size_t count, std::span<std::uint8_t> objects, optional_solver with = {},
                   std::size_t* done = nullptr) {
    return draw(rankle_orbit_sampler_fill_u8, count, objects, with, done);
  }
  std::size_t fill(std::size_t count, std::span<std::uint32_t> objects, optional_solver with = {},
                   std::size_t* done = nullptr) {
    return draw(rankle_orbit_sampler_fill_u32, count, objects, with, done);
  }

 private:
  std::size_t draw(auto call, std::size_t count, auto objects, optional_solver& with, std::size_t* done) {
    std::size_t own = 0, *written = done ? done : &own;
    check(call(get(), with.get(), count, objects.data(), objects.size(), written));
    return *written;
  }
};

/// Gives elements of a group, each as the images of the points. Which they are depends only on the group and the seed.
class group_elements : public detail::owner<rankle_elements, rankle_elements_free> {
 public:
  /// Every element, in the lexicographic order of their images.
  static group_elements all(const group& members, optional_solver with = {}) {
    return {detail::explained<rankle_elements*>(rankle_group_elements, members.get(), with.get()), members};
  }

  /// Independent draws without end, each element with exactly the same probability.
  static group_elements sampler(const group& members, std::uint64_t seed, optional_solver with = {}) {
    return {detail::explained<rankle_elements*>(rankle_group_sampler, members.get(), seed, with.get()), members};
  }

  /// Writes up to `count` elements end to end, and returns how many; 0 at the end. `done` receives that number even if
  /// the call throws, and the next call goes on from there.
  std::size_t fill(std::size_t count, std::span<std::uint32_t> images, optional_solver with = {},
                   std::size_t* done = nullptr) {
    std::size_t own = 0, *written = done ? done : &own;
    check(rankle_elements_fill(get(), with.get(), count, images.data(), images.size(), written));
    return *written;
  }

  /// The next element, unless the listing has ended.
  std::optional<std::vector<std::uint32_t>> next(optional_solver with = {}) {
    std::vector<std::uint32_t> images(degree_);
    if (fill(1, images, with) == 0) return std::nullopt;
    return images;
  }

 private:
  group_elements(rankle_elements* handle, const group& members) : owner(handle), degree_(members.vertex_count()) {}

  std::size_t degree_;
};

}  // namespace rankle
