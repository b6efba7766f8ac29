// Restates a model in the few constraints that every FlatZinc solver knows.
#pragma once

#include <ladder/modelling/global_meaning.hpp>
#include <utility>
#include <variant>

namespace ladder::detail::flat {

template <class... Kinds>
bool is_one_of(const Statement& statement) {
  return (std::holds_alternative<Kinds>(statement) || ...);
}

inline bool is_function(const Statement& statement) {
  return is_one_of<Product, Quotient, Remainder, Absolute, Maximum, Element>(statement);
}

/// A variable that equals `value` if `guard` is true, and `otherwise` if not.
inline Expression shadow(Model& model, Boolean guard, const Expression& value, Int otherwise) {
  const Integer made = model.integer(Domain{model.range(value), {otherwise, otherwise}});
  model.mark_helper(made);
  model.add(implies(guard, made == value));
  model.define(implies(!guard, made == otherwise));
  return made;
}

/// FlatZinc has no guarded functions. But each holds where its operands are zero, or one for a
/// divisor, so it can hold always, over shadows of its operands.
inline void lower_function(Model& model, Boolean guard, RuledStatement function) {
  const Expression* divisor = nullptr;
  if (const auto* quotient = std::get_if<Quotient>(&function)) divisor = &quotient->divisor;
  if (const auto* remainder = std::get_if<Remainder>(&function)) divisor = &remainder->divisor;
  const auto replace = [&](Expression& operand) {
    operand = shadow(model, guard, operand, &operand == divisor ? 1 : 0);
  };
  for_each_operand(function, replace, [](Boolean /*none*/) {});
  model.define(std::move(function));
}

inline bool lacks_values(const Statement& statement) {
  const auto* maximum = std::get_if<Maximum>(&statement);
  const auto* element = std::get_if<Element>(&statement);
  return (maximum != nullptr && maximum->values.empty()) ||
         (element != nullptr && element->values.empty());
}

/// Whether it is a comparison, a clause, or a function that always holds.
inline bool is_lowered(const Constraint& constraint) {
  const Statement& statement = constraint.statement;
  return is_one_of<Linear, Clause>(statement) ||
         (is_function(statement) && constraint.guard.same_as(Boolean()) &&
          !lacks_values(statement));
}

/// Adds constraints that say the same and come closer to `is_lowered`.
inline void lower(Model& model, const Constraint& constraint) {
  const RuledStatement& statement = constraint.statement;
  Formula said = false;
  if (const auto* member = std::get_if<Member>(&statement)) {
    const Range reach = model.range(member->value);
    const Domain allowed = member->domain.intersect({reach.lb, reach.ub});
    for (const Range range : allowed.ranges())
      said |= member->value >= range.lb && member->value <= range.ub;
  } else if (is_function(statement) && !constraint.reified && !lacks_values(statement)) {
    return lower_function(model, constraint.guard, statement);
  } else {
    said = meaning_in(model, statement);
  }
  model.add(constraint.reified ? iff(constraint.guard, std::move(said))
                               : implies(constraint.guard, std::move(said)));
}

}  // namespace ladder::detail::flat
