// Looks through an objective variable to the sum that defines it.
#pragma once

#include <ladder/model/base.hpp>
#include <variant>
#include <vector>

namespace ladder::detail {

/// `cost`, with each variable that an equation gives as a sum of others replaced by that sum. The
/// cost of every solution stays the same. Returns `cost` itself if the result could overflow.
inline Expression flattened(const Model& model, const Expression& cost) {
  std::vector<Int> open(model.variables().size());  // The coefficients yet to be replaced.
  for (const Term term : cost.terms()) open[term.variable] = term.coefficient;
  Expression result = cost;
  try {
    for (const Constraint& constraint : model.constraints()) {
      const auto* linear = std::get_if<Linear>(&constraint.statement);
      if (linear == nullptr || linear->relation != Relation::equal ||
          linear->sum.terms().size() < 3 || !constraint.guard.same_as(Boolean())) {
        continue;
      }
      for (const Term term : linear->sum.terms()) {
        if (open[term.variable] == 0 || magnitude(term.coefficient) != 1) continue;
        result -= std::exchange(open[term.variable], 0) * term.coefficient * linear->sum;
        break;
      }
    }
    result.merge_terms();
    model.range(result);
  } catch (const OverflowError&) {
    return cost;
  }
  return result;
}

}  // namespace ladder::detail
