// Two containers that keep the memory of a program in proportion to its size.
#pragma once

#include <cstdint>
#include <ladder/core/error.hpp>
#include <limits>
#include <span>
#include <unordered_map>
#include <vector>

namespace ladder::asp::detail {

using Index = std::uint32_t;
inline constexpr Index no_index = std::numeric_limits<Index>::max();

/// Numbered lists in one array.
template <class Item>
class Lists {
 public:
  /// `each(add)` calls `add(list, item)` for every item. It runs twice, to count and to fill.
  template <class Each>
  static Lists grouped(std::size_t count, Each each) {
    Lists lists;
    lists.starts_.assign(count + 2, 0);
    each([&](Index list, const Item& /*item*/) { ++lists.starts_[list + 2]; });
    for (std::size_t i = 2; i < count + 2; ++i) lists.starts_[i] += lists.starts_[i - 1];
    lists.items_.resize(lists.starts_.back());
    each([&](Index list, const Item& item) { lists.items_[lists.starts_[list + 1]++] = item; });
    lists.starts_.pop_back();
    return lists;
  }

  void push_back(std::span<const Item> list) {
    if (items_.size() + list.size() > max_items)
      throw LimitError("a step holds at most 2^30 literals");
    items_.insert(items_.end(), list.begin(), list.end());
    starts_.push_back(static_cast<Index>(items_.size()));
  }

  Index size() const { return static_cast<Index>(starts_.size() - 1); }
  std::span<const Item> operator[](Index list) const {
    return {items_.data() + starts_[list], items_.data() + starts_[list + 1]};
  }

 private:
  static constexpr std::size_t max_items = std::size_t{1} << 30U;

  std::vector<Index> starts_{0};
  std::vector<Item> items_;
};

/// A map from the numbers in a file to positions. It is an array as far as the numbers are dense,
/// so one large number costs no more than a small one.
class Numbering {
 public:
  /// `no_index` if the number has no position.
  Index find(std::uint32_t number) const {
    if (number < dense_.size() && dense_[number] != no_index) return dense_[number];
    const auto found = sparse_.find(number);
    return found == sparse_.end() ? no_index : found->second;
  }

  void set(std::uint32_t number, Index position) {
    ++count_;
    if (number >= dense_.size() && number < 4 * count_ + 4096)
      dense_.resize(std::size_t{number} + 1, no_index);
    (number < dense_.size() ? dense_[number] : sparse_[number]) = position;
  }

 private:
  std::vector<Index> dense_;
  std::unordered_map<std::uint32_t, Index> sparse_;
  std::size_t count_ = 0;
};

}  // namespace ladder::asp::detail
