// The library's one sort.
//
// It is stable, so a run is the same under every standard library. It is fast on what is nearly
// sorted, as a propagator's lists are from one run to the next. And each use instantiates two
// functions where `std::sort` takes dozens, which users would pay for in compile time.
#pragma once

#include <cstddef>
#include <utility>
#include <vector>

namespace ladder::detail {

/// Merge sort, with insertion sort for short runs.
template <class Item, class Less>
void sort_run(Item* first, Item* last, Less& less, std::vector<Item>& spare) {
  if (last - first <= 24) {
    for (Item* next = first; next != last; ++next) {
      if (next == first || !less(*next, next[-1])) continue;
      Item item = std::move(*next);
      Item* place = next;
      for (; place != first && less(item, place[-1]); --place) *place = std::move(place[-1]);
      *place = std::move(item);
    }
    return;
  }
  Item* right = first + (last - first) / 2;
  sort_run(first, right, less, spare);
  sort_run(right, last, less, spare);
  while (first != right && !less(*right, *first)) ++first;
  spare.clear();
  for (Item* left = first; left != right; ++left) spare.push_back(std::move(*left));
  for (Item& left : spare) {
    while (right != last && less(*right, left)) *first++ = std::move(*right++);
    *first++ = std::move(left);
  }
}

/// `spare` is scratch space. A caller that keeps it saves the allocation.
template <class Item, class Less>
void sort(std::vector<Item>& items, Less less, std::vector<Item>& spare) {
  sort_run(items.data(), items.data() + items.size(), less, spare);
}

template <class Item, class Less>
void sort(std::vector<Item>& items, Less less) {
  std::vector<Item> spare;
  sort(items, less, spare);
}

template <class Item>
void sort(std::vector<Item>& items) {
  sort(items, [](const Item& a, const Item& b) { return a < b; });
}

}  // namespace ladder::detail
