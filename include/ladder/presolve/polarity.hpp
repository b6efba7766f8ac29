// Don't-care propagation.
//
// If nothing ever needs `b` to be false, `b <-> C` can be weakened to `b -> C`: in a solution where
// `C` holds and `b` is false, making `b` true breaks nothing. Search is then spared the work of
// enforcing the negation of `C`.
#pragma once

#include <ladder/order/trail.hpp>
#include <ladder/presolve/batch.hpp>
#include <variant>
#include <vector>

namespace ladder::detail {

/// The reified constraints of which only one direction is stated, by the Booleans that they define.
class HalfStated {
 public:
  struct Half {
    Origin constraint = no_origin;  // Its position in the model.
    bool needs_negation =
        false;  // Whether the stated direction is "false guard, so the statement fails".
  };

  bool empty() const { return halves_.empty(); }
  /// One past the last Boolean that may have an entry.
  std::uint32_t end() const { return static_cast<std::uint32_t>(halves_.size()); }

  const Half* find(std::uint32_t boolean) const {
    return boolean < end() && halves_[boolean].constraint != no_origin ? &halves_[boolean]
                                                                       : nullptr;
  }

  void set(std::uint32_t boolean, Half half) {
    if (end() <= boolean) halves_.resize(std::size_t{boolean} + 1);
    halves_[boolean] = half;
  }

  /// Whether the constraint at `position` is stated in this direction.
  bool states(const Constraint& constraint, Origin position, bool negation) const {
    const Half* half = find(constraint.guard.index());
    if (half != nullptr && half->constraint == position) return half->needs_negation == negation;
    return !negation || constraint.reified;
  }

 private:
  std::vector<Half> halves_;
};

/// Lists the definitions of the new Booleans that one reified linear constraint defines and the
/// rest use in one polarity.
inline std::vector<HalfStated::Half> find_dont_cares(const Batch& batch) {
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
      if (constraint.reified || !std::holds_alternative<Clause>(constraint.statement))
        helps(!boolean);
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

  std::vector<HalfStated::Half> found;
  for (const Use& each : uses) {
    if (each.definitions != 1 || each.as_true == each.as_false) continue;
    const Boolean guard = batch.model().constraints()[each.definition].guard;
    found.push_back({each.definition, each.as_false != guard.negated()});
  }
  return found;
}

}  // namespace ladder::detail
