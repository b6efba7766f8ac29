// Sorting for propagators, whose lists change little from one run to the next.
#pragma once

#include <algorithm>
#include <cstddef>
#include <utility>
#include <vector>

namespace ladder::detail {

/// Insertion sort, which hands over to `std::sort` if the items were far from sorted.
template <class Item, class Less>
void resort(std::vector<Item>& items, Less less) {
  std::size_t moves = 0;
  for (std::size_t next = 1; next < items.size(); ++next) {
    if (!less(items[next], items[next - 1])) continue;
    Item item = std::move(items[next]);
    std::size_t place = next;
    for (; place > 0 && less(item, items[place - 1]); --place)
      items[place] = std::move(items[place - 1]);
    items[place] = std::move(item);
    moves += next - place;
    if (moves > 16 * items.size()) return std::sort(items.begin(), items.end(), less);
  }
}

}  // namespace ladder::detail
