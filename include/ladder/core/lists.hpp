// Many short lists in one block of memory.
#pragma once

#include <algorithm>
#include <cstdint>
#include <ladder/core/error.hpp>
#include <span>
#include <vector>

namespace ladder::detail {

/// A growing list for each small number. A vector each would take twice the memory.
template <class Item>
class Lists {
 public:
  bool empty() const { return items_.empty(); }

  /// Valid until the next `add`.
  std::span<const Item> operator[](std::uint32_t key) const {
    if (key >= lists_.size()) return {};
    return {items_.data() + lists_[key].begin, lists_[key].size};
  }

  void add(std::uint32_t key, const Item& item) {
    if (lists_.size() <= key) lists_.resize(std::size_t{key} + 1);
    List& list = lists_[key];
    // A list has room up to the next power of two, and then moves to the end of the block.
    if ((list.size & (list.size - 1)) == 0) move(list, item);
    items_[list.begin + list.size++] = item;
  }

 private:
  struct List {
    std::uint32_t begin = 0;
    std::uint32_t size = 0;
  };

  void move(List& list, const Item& filler) {
    const std::size_t end = items_.size();
    if (end >= std::size_t{1} << 31U) throw LimitError("the constraints have too many terms");
    items_.resize(end + std::max(2 * list.size, 1U), filler);
    std::copy_n(items_.data() + list.begin, list.size, items_.data() + end);
    list.begin = static_cast<std::uint32_t>(end);
  }

  std::vector<List> lists_;
  std::vector<Item> items_;
};

}  // namespace ladder::detail
