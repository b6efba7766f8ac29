// Bounds of `result = values[index]`, with a literal for each value of the index.
//
// That a chosen entry equals the result is linear under its literal. What is left for a propagator
// is that some entry is chosen: the result lies within the hull of those that still can be.
#pragma once

#include <algorithm>
#include <array>
#include <ladder/propagate/propagator.hpp>
#include <utility>
#include <vector>

namespace ladder {

/// Keeps a result between the bounds of the entries that can still be chosen.
class ElementPropagator {
 public:
  /// One place of the array.
  struct Entry {
    Literal chosen;  ///< Whether the index points here.
    View<> value;    ///< What stands here.
  };

  /// The constraint that some entry is chosen and equals `result`.
  ElementPropagator(std::vector<Entry> entries, View<> result)
      : entries_(std::move(entries)), result_(result) {}

  /// See `Propagator`.
  void subscribe(Subscription& subscription) const {
    for (const Entry& entry : entries_) {
      subscription.on_true(~entry.chosen);
      subscription.on_bounds(entry.value);
    }
  }

  /// See `Propagator`.
  template <class State>
  bool propagate(State& trail) {
    return raise<false>(trail) && raise<true>(trail);
  }

 private:
  template <bool Mirrored, class State>
  bool raise(State& trail) {
    const auto seen = [](const View<>& view) { return Mirrored ? -view : view; };
    const Int current = trail.lb(seen(result_));
    std::size_t& support = supports_[Mirrored];
    Int least = trail.ub(seen(result_)) + 1;
    for (std::size_t tried = 0; tried < entries_.size(); ++tried) {
      const Entry& entry = entries_[support];
      if (!trail.is_false(entry.chosen)) least = std::min(least, trail.lb(seen(entry.value)));
      if (least <= current) return true;
      if (++support == entries_.size()) support = 0;
    }
    facts_.clear();
    for (const Entry& entry : entries_) {
      const Bound high_enough = seen(entry.value).at_least(least);
      facts_.push_back(trail.is_true(high_enough) ? Fact(high_enough) : Fact(~entry.chosen));
    }
    return trail.tighten(seen(result_).at_least(least), facts_);
  }

  std::vector<Entry> entries_;
  View<> result_;
  std::array<std::size_t, 2> supports_{};  // The entries that last allowed the result's two bounds.
  std::vector<Fact> facts_;
};

}  // namespace ladder
