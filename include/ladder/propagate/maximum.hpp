// Bounds of `result <= max(values)`: some value has to reach the result.
//
// The other half of a maximum, `value <= result` for each value, is linear. An absolute value is
// the maximum of a view and its negation.
#pragma once

#include <algorithm>
#include <ladder/propagate/propagator.hpp>
#include <utility>
#include <vector>

namespace ladder {

/// Caps the result at the greatest upper bound, and raises the last value that can reach it.
class MaximumPropagator {
 public:
  /// The constraint `result <= max(values)`. Requires at least one value.
  MaximumPropagator(std::vector<View<>> values, View<> result)
      : values_(std::move(values)), result_(result) {}

  /// See `Propagator`.
  void subscribe(Subscription& subscription) const {
    subscription.effort = Effort::low;
    subscription.on_lower(result_);
    for (const View<>& value : values_) subscription.on_upper(value);
  }

  /// See `Propagator`.
  template <class State>
  bool propagate(State& trail) {
    const View<>* best = nullptr;
    Int most = min_value;
    Int runner_up = min_value;
    for (const View<>& value : values_) {
      const Int ub = trail.ub(value);
      runner_up = std::max(runner_up, std::min(most, ub));
      if (ub > most) best = &value;
      most = std::max(most, ub);
    }
    const Int least = trail.lb(result_);
    if (most < trail.ub(result_)) {
      const Int cap = std::max(most, least - 1);
      if (!trail.tighten(result_.at_most(cap), all_at_most(cap, nullptr))) return false;
    }
    if (runner_up >= least || trail.lb(*best) >= least) return true;
    all_at_most(least - 1, best).emplace_back(trail.lower(result_));
    return trail.tighten(best->at_least(least), facts_);
  }

 private:
  std::vector<Fact>& all_at_most(Int cap, const View<>* except) {
    facts_.clear();
    for (const View<>& value : values_) {
      if (&value != except) facts_.emplace_back(value.at_most(cap));
    }
    return facts_;
  }

  std::vector<View<>> values_;
  View<> result_;
  std::vector<Fact> facts_;
};

}  // namespace ladder
