// A space with a group acting on it: counts, least images and representatives.
#pragma once

#include "orbits.hpp"

namespace rankle {

/// Walks the lowest-ranked object of each orbit, in order; symmetry::cursor() makes one.
class orbit_cursor : public detail::owner<rankle_representatives, rankle_representatives_free> {
 public:
  using owner::owner;

  /// Walks shard `index` of `shards` from now on. Shards hold about as many orbits each.
  void set_shard(std::integral auto index, std::integral auto shards, optional_solver with = {}) {
    detail::check_shard(detail::as_argument(index), detail::as_argument(shards));
    check(rankle_representatives_set_shard(get(), with.get(), detail::as_argument(index), detail::as_argument(shards)));
  }

  /// Moves to the shard's first representative whose rank in the space is at least this.
  void seek(std::integral auto rank) { check(rankle_representatives_seek(get(), detail::as_rank(rank))); }
  void seek(const big& rank) { check(rankle_representatives_seek_big(get(), rank.get())); }

  /// Passes over up to `count` representatives, and returns how many.
  std::uint64_t skip(std::integral auto count, optional_solver with = {}) {
    return detail::result<std::uint64_t>(rankle_representatives_skip, get(), with.get(), detail::as_argument(count));
  }

  /// Writes up to `count` representatives, packed end to end, and their orbits' sizes unless `sizes` is empty. Returns
  /// how many; 0 at the end. `done` receives that number even if the call throws, and the next call goes on from there.
  std::size_t fill(std::size_t count, std::span<std::uint8_t> objects, std::span<std::uint64_t> sizes = {},
                   optional_solver with = {}, std::size_t* done = nullptr) {
    return counted(done, rankle_representatives_fill_u8, with.get(), count, objects.data(), objects.size(),
                   detail::room_for(count, sizes));
  }
  std::size_t fill(std::size_t count, std::span<std::uint32_t> objects, std::span<std::uint64_t> sizes = {},
                   optional_solver with = {}, std::size_t* done = nullptr) {
    return counted(done, rankle_representatives_fill_u32, with.get(), count, objects.data(), objects.size(),
                   detail::room_for(count, sizes));
  }

  /// Like fill, as bit masks.
  std::size_t fill_masks(std::span<std::uint64_t> masks, std::span<std::uint64_t> sizes = {}, optional_solver with = {},
                         std::size_t* done = nullptr) {
    return counted(done, rankle_representatives_fill_masks, with.get(), masks.size(), masks.data(),
                   detail::room_for(masks.size(), sizes));
  }

  /// Like fill, as bit masks of symmetry::mask_words() each.
  std::size_t fill_wide_masks(std::size_t count, std::span<std::uint64_t> masks, std::span<std::uint64_t> sizes = {},
                              optional_solver with = {}, std::size_t* done = nullptr) {
    return counted(done, rankle_representatives_fill_wide_masks, with.get(), count, masks.data(), masks.size(),
                   detail::room_for(count, sizes));
  }

 private:
  template <class Call, class... Arguments>
  std::size_t counted(std::size_t* done, Call call, Arguments... arguments) {
    std::size_t own = 0, *count = done ? done : &own;
    check(call(get(), arguments..., count));
    return *count;
  }
};

/// The representative of an object's orbit, a member of the group that takes the object there, and the orbit's size.
struct least_image {
  std::vector<std::uint32_t> object, element;
  big size;
};

/// An exact fraction of a turn, such as {1, 24}, or {1, 2} for the eigenvalue -1. A single number does not convert.
struct phase {
  phase(std::integral auto top, std::integral auto bottom) : numerator(static_cast<std::int64_t>(top)) {
    denominator = detail::as_argument(bottom);
  }

  std::int64_t numerator;
  std::uint64_t denominator;
};

/// With fermions, each pair of particles whose order a symmetry changes adds half a turn.
enum class particles : std::uint32_t { bosons = 0, fermions = RANKLE_FERMIONS };

/// A space with a group that acts on it and keeps it. An orbit's representative is its lowest-ranked object.
///
/// A symmetry never changes. Copies share one handle, and threads may share it.
class symmetry {
 public:
  symmetry(const space& objects, action on, const group& symmetries, optional_solver with = {})
      : handle_(detail::explained<rankle_symmetry*>(rankle_symmetry_new, objects.get(), static_cast<std::uint32_t>(on),
                                                    symmetries.get(), with.get()),
                rankle_symmetry_free),
        width_(objects.width()),
        degree_(symmetries.vertex_count()) {}

  /// The raw handle, which stays this object's.
  rankle_symmetry* get() const noexcept { return handle_.get(); }

  /// The same in one sector, which has only the orbits that survive. Each generator, as it was given, has a phase.
  symmetry sector(const std::vector<phase>& phases, particles kind = particles::bosons, optional_solver with = {}) const {
    std::vector<std::int64_t> numerators;
    std::vector<std::uint64_t> denominators;
    for (const phase& each : phases) numerators.push_back(each.numerator), denominators.push_back(each.denominator);
    symmetry chosen = *this;
    chosen.handle_.reset(detail::explained<rankle_symmetry*>(rankle_symmetry_sector, get(), numerators.data(),
                                                             denominators.data(), phases.size(),
                                                             static_cast<std::uint32_t>(kind), with.get()),
                         rankle_symmetry_free);
    return chosen;
  }

  /// The number of equal parts of a turn that a sector's phases are counted in; outside a sector, 1. Phases are
  /// put in lowest terms first, so {2, 8} gives 4.
  std::uint32_t denominator() const noexcept { return rankle_symmetry_denominator(get()); }

  /// The 64-bit words in one bit mask, the lowest first; 0 if the objects are not masks.
  std::size_t mask_words() const noexcept { return rankle_symmetry_mask_words(get()); }

  /// The number of orbits; RANKLE_OVERFLOW if it is 2^64 or more.
  std::uint64_t count(optional_solver with = {}) const {
    return detail::explained<std::uint64_t>(rankle_symmetry_count, get(), with.get());
  }
  big count_big(optional_solver with = {}) const {
    big value;
    rankle_error cause{};
    detail::check_text(rankle_symmetry_count_big(get(), with.get(), value.get(), &cause), cause);
    return value;
  }

  least_image least(input<std::uint32_t> object, optional_solver with = {}) const {
    least_image found{{object.begin(), object.end()}, std::vector<std::uint32_t>(degree_), {}};
    check(rankle_symmetry_least(get(), with.get(), found.object.data(), found.object.size(), found.element.data(),
                                degree_, found.size.get()));
    return found;
  }

  /// Replaces `count` objects, packed end to end, by their representatives, and writes their orbits' sizes unless
  /// `sizes` is empty. `done` receives how many were replaced, even if the call throws.
  void least_batch(std::size_t count, std::span<std::uint8_t> objects, std::span<std::uint64_t> sizes = {},
                   optional_solver with = {}, std::size_t* done = nullptr) const {
    check(rankle_symmetry_least_batch_u8(get(), with.get(), objects.data(), objects.size(),
                                         detail::room_for(count, sizes), count, done));
  }
  void least_batch(std::size_t count, std::span<std::uint32_t> objects, std::span<std::uint64_t> sizes = {},
                   optional_solver with = {}, std::size_t* done = nullptr) const {
    check(rankle_symmetry_least_batch_u32(get(), with.get(), objects.data(), objects.size(),
                                          detail::room_for(count, sizes), count, done));
  }

  /// Like least_batch, for bit masks.
  void least_masks(std::span<std::uint64_t> masks, std::span<std::uint64_t> sizes = {}, optional_solver with = {},
                   std::size_t* done = nullptr) const {
    check(rankle_symmetry_least_masks(get(), with.get(), masks.data(), detail::room_for(masks.size(), sizes),
                                      masks.size(), done));
  }

  /// Like least_batch. Unless `elements` is empty, it receives for each object the images of the points under a member
  /// of the group that takes it to its representative. An object that is marked stays as it is, and gets the size 0.
  void reduce_batch(std::size_t count, std::span<std::uint8_t> objects, std::span<std::uint64_t> sizes,
                    std::span<std::uint32_t> elements = {}, outside others = outside::refuse, optional_solver with = {},
                    std::size_t* done = nullptr) const {
    reduce(rankle_symmetry_reduce_batch_u8, count, objects, sizes, elements, others, with, done);
  }
  void reduce_batch(std::size_t count, std::span<std::uint32_t> objects, std::span<std::uint64_t> sizes,
                    std::span<std::uint32_t> elements = {}, outside others = outside::refuse, optional_solver with = {},
                    std::size_t* done = nullptr) const {
    reduce(rankle_symmetry_reduce_batch_u32, count, objects, sizes, elements, others, with, done);
  }

  /// Like reduce_batch, for bit masks of mask_words() each.
  void reduce_masks(std::size_t count, std::span<std::uint64_t> masks, std::span<std::uint64_t> sizes,
                    std::span<std::uint32_t> elements = {}, outside others = outside::refuse, optional_solver with = {},
                    std::size_t* done = nullptr) const {
    reduce(rankle_symmetry_reduce_masks, count, masks, sizes, elements, others, with, done);
  }

  /// The subgroup that leaves an object as it is.
  group stabilizer(input<std::uint32_t> object, optional_solver with = {}) const {
    return group(
        detail::result<rankle_group*>(rankle_symmetry_stabilizer, get(), with.get(), object.data(), object.size()));
  }

  /// Numbers the orbits, by listing them.
  rankle::orbits orbits(optional_solver with = {}) const {
    return rankle::orbits(detail::explained<rankle_orbits*>(rankle_symmetry_orbits, get(), with.get()));
  }

  /// Like orbits, from a file that orbits::save wrote for the same space, action, group and sector.
  rankle::orbits open_orbits(const std::string& path, optional_solver with = {}) const {
    return rankle::orbits(
        detail::explained<rankle_orbits*>(rankle_symmetry_open_orbits, get(), detail::c_path(path), with.get()));
  }

  orbit_cursor cursor(optional_solver with = {}) const {
    return orbit_cursor(detail::explained<rankle_representatives*>(rankle_representatives_new, get(), with.get()));
  }

  /// The representatives in order, as a range. For their orbits' sizes, or for limits, use for_each or a cursor.
  template <element T = std::uint32_t>
  listing<T> representatives() const {
    return shard<T>(0, 1);
  }

  /// One of several shards of the representatives, counted from 0. They hold about as many orbits each.
  template <element T = std::uint32_t>
  listing<T> shard(std::integral auto index, std::integral auto shards) const {
    detail::check_shard(detail::as_argument(index), detail::as_argument(shards));
    return listing<T>(width_, [self = *this, index, shards] {
      auto walk = std::make_shared<orbit_cursor>(self.cursor());
      walk->set_shard(index, shards);
      return [walk](std::size_t count, std::span<T> objects) { return walk->fill(count, objects); };
    });
  }

  /// Calls `visit` with each representative, as a row, and its orbit's size.
  void for_each(std::invocable<row<>, std::uint64_t> auto visit, optional_solver with = {}) const {
    auto walk = cursor(with);
    std::vector<std::uint64_t> sizes;
    std::size_t at = 0;
    auto fill = [&](std::size_t count, std::span<std::uint32_t> objects) {
      sizes.resize(count), at = 0;
      return walk.fill(count, objects, sizes, with);
    };
    for (auto&& object : listing<>(width_, [&] { return fill; })) visit(std::move(object), std::uint64_t{sizes[at++]});
  }

 private:
  void reduce(auto call, std::size_t count, auto items, std::span<std::uint64_t> sizes, std::span<std::uint32_t> elements,
              outside others, optional_solver& with, std::size_t* done) const {
    check(call(get(), with.get(), items.data(), items.size(), detail::room_for(count, sizes),
               detail::room_for(0, elements), elements.size(), count, static_cast<std::uint32_t>(others), done));
  }

  std::shared_ptr<rankle_symmetry> handle_;
  std::size_t width_, degree_;
};

}  // namespace rankle
