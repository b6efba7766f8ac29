// Sets of integers, kept as ranges.
#pragma once

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <ladder/core/arithmetic.hpp>
#include <ladder/core/sort.hpp>
#include <memory>
#include <span>
#include <utility>
#include <vector>

namespace ladder {

/// The integers from `lb` to `ub`, both included; empty if `lb > ub`.
struct Range {
  Int lb = 1;  ///< The least value.
  Int ub = 0;  ///< The greatest value.
  /// Compares the ends.
  bool operator==(const Range&) const = default;
};

/// A set of integers. Its memory follows the number of holes, never the number of values.
/// Constructors throw `OverflowError` for a value outside `min_value..max_value`.
class Domain {
 public:
  /// The empty set.
  Domain() = default;
  /// The values from `lb` to `ub`.
  Domain(Int lb, Int ub) {
    if (lb <= ub) hull_ = {detail::narrow(lb), detail::narrow(ub)};
  }
  /// The union of ranges, which may be empty, overlap and come in any order.
  Domain(std::initializer_list<Range> ranges) : Domain(std::vector<Range>(ranges)) {}
  /// The union of ranges, which may be empty, overlap and come in any order.
  explicit Domain(std::vector<Range> ranges) {
    std::erase_if(ranges, [](Range range) { return range.lb > range.ub; });
    detail::sort(ranges, [](Range a, Range b) { return a.lb < b.lb; });
    std::size_t kept = 0;
    for (const Range range : ranges) {
      const Range checked{detail::narrow(range.lb), detail::narrow(range.ub)};
      if (kept > 0 && checked.lb <= ranges[kept - 1].ub + 1) {
        ranges[kept - 1].ub = std::max(ranges[kept - 1].ub, checked.ub);
      } else {
        ranges[kept++] = checked;
      }
    }
    ranges.resize(kept);
    if (kept > 0) hull_ = {ranges.front().lb, ranges.back().ub};
    if (kept > 1) ranges_ = std::make_unique<const Ranges>(std::move(ranges));
  }

  /// @name Copies are independent
  /// @{
  Domain(const Domain& other)
      : hull_(other.hull_),
        ranges_(other.has_holes() ? std::make_unique<const Ranges>(*other.ranges_) : nullptr) {}
  Domain(Domain&&) noexcept = default;
  Domain& operator=(const Domain& other) { return *this = Domain(other); }
  Domain& operator=(Domain&&) noexcept = default;
  ~Domain() = default;
  /// @}

  /// The set of the given values.
  static Domain of(const std::vector<Int>& values) {
    std::vector<Range> ranges;
    ranges.reserve(values.size());
    for (const Int value : values) ranges.push_back({value, value});
    return Domain(std::move(ranges));
  }

  /// Whether there is no value.
  bool empty() const { return hull_.lb > hull_.ub; }
  /// The least value. Requires `!empty()`.
  Int lb() const { return hull_.lb; }
  /// The greatest value. Requires `!empty()`.
  Int ub() const { return hull_.ub; }
  /// Whether a value between `lb()` and `ub()` is missing.
  bool has_holes() const { return ranges_ != nullptr; }

  /// The maximal ranges, in ascending order.
  std::span<const Range> ranges() const {
    if (has_holes()) return *ranges_;
    return {&hull_, empty() ? 0U : 1U};
  }

  /// The number of values.
  std::uint64_t size() const {
    Wide count = 0;
    for (const Range range : ranges()) count += Wide{range.ub} - range.lb + 1;
    return static_cast<std::uint64_t>(count);
  }

  /// Whether `value` is in the set.
  bool contains(Int value) const { return lb() <= value && value <= ub() && ceil(value) == value; }

  /// The least member that is at least `value`. Requires `value <= ub()`.
  Int ceil(Int value) const {
    if (!has_holes()) return std::max(value, lb());
    const auto below = [value](Range range) { return range.ub < value; };
    return std::max(value, std::partition_point(ranges_->begin(), ranges_->end(), below)->lb);
  }

  /// The greatest member that is at most `value`. Requires `value >= lb()`.
  Int floor(Int value) const {
    if (!has_holes()) return std::min(value, ub());
    const auto reached = [value](Range range) { return range.lb <= value; };
    return std::min(value,
                    (std::partition_point(ranges_->begin(), ranges_->end(), reached) - 1)->ub);
  }

  /// Calls `visit` with each value, in ascending order.
  template <class Visit>
  void for_each(Visit visit) const {
    for (const Range range : ranges()) {
      for (Int value = range.lb; value <= range.ub; ++value) visit(value);
    }
  }

  /// The values in both sets.
  Domain intersect(const Domain& other) const {
    if (!has_holes() && !other.has_holes()) {
      return {std::max(lb(), other.lb()), std::min(ub(), other.ub())};
    }
    std::vector<Range> common;
    const auto mine = ranges();
    const auto theirs = other.ranges();
    for (std::size_t i = 0, j = 0; i < mine.size() && j < theirs.size();) {
      common.push_back({std::max(mine[i].lb, theirs[j].lb), std::min(mine[i].ub, theirs[j].ub)});
      ++(mine[i].ub < theirs[j].ub ? i : j);
    }
    return Domain(std::move(common));
  }

  /// The values of `min_value..max_value` that are not in the set.
  Domain complement() const {
    std::vector<Range> gaps;
    Int next = min_value;
    for (const Range range : ranges()) {
      gaps.push_back({next, range.lb - 1});
      next = range.ub + 1;
    }
    gaps.push_back({next, max_value});
    return Domain(std::move(gaps));
  }

  /// Whether both sets have the same values.
  bool operator==(const Domain& other) const {
    return hull_ == other.hull_ && has_holes() == other.has_holes() &&
           (!has_holes() || *ranges_ == *other.ranges_);
  }

 private:
  using Ranges = std::vector<Range>;

  Range hull_;
  std::unique_ptr<const Ranges> ranges_;  // Null unless there are holes.
};

}  // namespace ladder
