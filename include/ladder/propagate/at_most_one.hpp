// At most one of some literals is true, without a clause for each pair.
#pragma once

#include <algorithm>
#include <ladder/propagate/propagator.hpp>
#include <utility>
#include <vector>

namespace ladder {

/// Falsifies the other literals once one is true.
class AtMostOnePropagator {
 public:
  /// A literal that is listed twice cannot be true.
  explicit AtMostOnePropagator(std::vector<Literal> literals) : literals_(std::move(literals)) {}

  /// See `Propagator`.
  void subscribe(Subscription& subscription) const {
    subscription.effort = Effort::low;
    for (const Literal literal : literals_) subscription.on_true(literal);
  }

  /// See `Propagator`.
  bool propagate(Context& context) const {
    const auto chosen = std::find_if(literals_.begin(), literals_.end(),
                                     [&](Literal literal) { return context.is_true(literal); });
    if (chosen == literals_.end()) return true;
    for (auto other = literals_.begin(); other != literals_.end(); ++other) {
      if (other != chosen && !context.imply(~*other, {*chosen})) return false;
    }
    return true;
  }

 private:
  std::vector<Literal> literals_;
};

}  // namespace ladder
