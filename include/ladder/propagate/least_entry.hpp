// The step that several propagators share: some entry is chosen, and a result is at least its
// value.
#pragma once

#include <algorithm>
#include <ladder/order/context.hpp>
#include <vector>

namespace ladder::detail {

/// Raises a result to the least value of the entries that can still be chosen. With `Mirrored`, it
/// lowers the result to the greatest.
template <bool Mirrored>
class LeastEntry {
 public:
  /// An entry has a literal `chosen` and a view `value`.
  template <class Entry>
  bool propagate(Context& context, const std::vector<Entry>& entries, const View<>& result) {
    const Int current = context.lb(seen(result));
    Int least = context.ub(seen(result)) + 1;
    for (std::size_t tried = 0; tried < entries.size(); ++tried) {
      const Entry& entry = entries[support_];
      if (!context.is_false(entry.chosen)) least = std::min(least, context.lb(seen(entry.value)));
      if (least <= current) return true;
      if (++support_ == entries.size()) support_ = 0;
    }
    facts_.clear();
    for (const Entry& entry : entries) {
      const Bound high_enough = seen(entry.value).at_least(least);
      facts_.push_back(context.is_true(high_enough) ? Fact(high_enough) : Fact(~entry.chosen));
    }
    return context.tighten(seen(result).at_least(least), facts_);
  }

 private:
  static View<> seen(const View<>& view) { return Mirrored ? -view : view; }

  std::size_t support_ = 0;  // The entry that last allowed the result's bound.
  std::vector<Fact> facts_;
};

}  // namespace ladder::detail
