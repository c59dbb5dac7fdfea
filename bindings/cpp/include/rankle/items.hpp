// Choosing from the caller's own items. Nothing is copied, so the items must outlive what is chosen from them.
#pragma once

#include <limits>

#include "families.hpp"

namespace rankle {

/// A vector, array, string or span that is not a temporary container.
template <class Items>
concept item_range =
    std::ranges::random_access_range<Items> && std::ranges::sized_range<Items> && std::ranges::borrowed_range<Items>;

namespace detail {

template <class Iterator>
struct item_at {
  decltype(auto) operator()(std::uint32_t index) const { return first[index]; }
  Iterator first;
};

template <class Items>
std::uint32_t item_count(Items& items) {
  if (std::cmp_greater(std::ranges::size(items), std::numeric_limits<std::uint32_t>::max())) {
    throw error(RANKLE_TOO_LARGE);
  }
  return static_cast<std::uint32_t>(std::ranges::size(items));
}

}  // namespace detail

/// The items that an object's elements name, as a random-access view. RANKLE_BAD_OBJECT if one has no item.
template <item_range Items, std::ranges::viewable_range Object>
  requires std::ranges::random_access_range<Object> && element<std::ranges::range_value_t<Object>>
auto pick(Items&& items, Object&& object) {
  std::uint32_t count = detail::item_count(items);
  for (std::uint32_t index : object) {
    if (index >= count) throw error(RANKLE_BAD_OBJECT);
  }
  return std::views::transform(std::forward<Object>(object),
                               detail::item_at<std::ranges::iterator_t<Items>>{std::ranges::begin(items)});
}

/// Each object of a space, as a view of the items that it names. RANKLE_BAD_ARGUMENT if there are too few items.
template <item_range Items>
auto pick(Items&& items, const space& objects) {
  if (objects.width() > 0 && objects.count_big() > 0 && objects.max_element() >= detail::item_count(items)) {
    throw error(RANKLE_BAD_ARGUMENT);
  }
  detail::item_at<std::ranges::iterator_t<Items>> item{std::ranges::begin(items)};
  return objects | std::views::transform([item](auto object) { return std::views::transform(object, item); });
}

/// Each way to choose `k` of the items, ignoring their order.
template <item_range Items>
auto choose(Items&& items, std::uint32_t k, order by = order::lex) {
  return pick(items, combinations(detail::item_count(items), k, by));
}

/// Each way to line up `k` of the items.
template <item_range Items>
auto arrange(Items&& items, std::uint32_t k, order by = order::lex) {
  return pick(items, permutations(detail::item_count(items), k, by));
}

}  // namespace rankle
