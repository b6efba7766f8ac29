// Don't-care propagation.
//
// If nothing ever needs `b` to be false, `b <-> C` can be weakened to `b -> C`: in a solution where
// `C` holds and `b` is false, making `b` true breaks nothing. Search is then spared the work of
// enforcing the negation of `C`.
#pragma once

#include <ladder/order/trail.hpp>
#include <ladder/presolve/batch.hpp>
#include <unordered_map>
#include <variant>
#include <vector>

namespace ladder::detail {

/// A reified constraint of which only one direction is stated.
struct HalfStated {
  Origin constraint;    // Its position in the model.
  bool needs_negation;  // Whether the stated direction is "false guard, so the statement fails".
};

/// The new Booleans that one reified linear constraint defines and the rest use in one polarity.
inline std::unordered_map<std::uint32_t, HalfStated> find_dont_cares(const Batch& batch) {
  struct Use {
    bool as_true = false;
    bool as_false = false;
    int definitions = 0;
    Origin definition = 0;
  };
  std::vector<Use> uses(batch.end_variable() - batch.first_variable());
  Use older;
  const auto use = [&](std::uint32_t variable) -> Use& {
    return variable < batch.first_variable() ? older : uses[variable - batch.first_variable()];
  };
  const auto helps = [&](Boolean boolean) {
    (boolean.negated() ? use(boolean.index()).as_false : use(boolean.index()).as_true) = true;
  };
  const auto in_sum = [&](const Expression& expression) {
    for (const Term term : expression.terms())
      use(term.variable).as_true = use(term.variable).as_false = true;
  };
  batch.for_each_constraint([&](const Constraint& constraint, std::uint32_t position) {
    for_each_operand(constraint.statement, in_sum, [&](Boolean boolean) {
      helps(boolean);
      if (constraint.reified) helps(!boolean);
    });
    const auto* linear = std::get_if<Linear>(&constraint.statement);
    if (constraint.reified && linear != nullptr && linear->sum.terms().size() > 1) {
      ++use(constraint.guard.index()).definitions;
      use(constraint.guard.index()).definition = position;
      return;
    }
    helps(!constraint.guard);
    if (constraint.reified) helps(constraint.guard);
  });
  for (const Objective& level : batch.model().objectives()) in_sum(level.cost);

  std::unordered_map<std::uint32_t, HalfStated> found;
  for (const Use& each : uses) {
    if (each.definitions != 1 || each.as_true == each.as_false) continue;
    const Boolean guard = batch.model().constraints()[each.definition].guard;
    found[guard.index()] = {each.definition, each.as_false != guard.negated()};
  }
  return found;
}

}  // namespace ladder::detail
