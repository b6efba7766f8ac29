// The operators and functions that build constraints.
#pragma once

#include <ladder/model/constraint.hpp>
#include <utility>
#include <vector>

namespace ladder {

/// `a < b`.
inline Linear operator<(Expression a, const Expression& b) {
  return {std::move(a) - b, Relation::less};
}
/// `a <= b`.
inline Linear operator<=(Expression a, const Expression& b) {
  return {std::move(a) - b, Relation::less_equal};
}
/// `a = b`.
inline Linear operator==(Expression a, const Expression& b) {
  return {std::move(a) - b, Relation::equal};
}
/// `a != b`.
inline Linear operator!=(Expression a, const Expression& b) {
  return {std::move(a) - b, Relation::not_equal};
}
/// `a >= b`.
inline Linear operator>=(Expression a, const Expression& b) {
  return {std::move(a) - b, Relation::greater_equal};
}
/// `a > b`.
inline Linear operator>(Expression a, const Expression& b) {
  return {std::move(a) - b, Relation::greater};
}
/// The opposite comparison.
inline Linear operator!(Linear linear) {
  linear.relation = detail::opposite(linear.relation);
  return linear;
}

/// The clause of two Booleans.
inline Clause operator||(Boolean a, Boolean b) { return {{a, b}}; }
/// The clause with one more Boolean.
inline Clause operator||(Clause clause, Boolean boolean) {
  clause.booleans.push_back(boolean);
  return clause;
}
/// The clause of the given Booleans.
inline Clause any_of(std::vector<Boolean> booleans) { return {std::move(booleans)}; }

/// Half reification: if `guard` is true, `statement` holds.
inline Constraint implies(Boolean guard, Statement statement) {
  Constraint constraint(std::move(statement));
  constraint.guard = guard;
  return constraint;
}
/// If `guard` is true, so is `consequence`.
inline Constraint implies(Boolean guard, Boolean consequence) { return !guard || consequence; }

/// Reification: `guard` is true exactly when `statement` holds. `Model::add` takes this for
/// `Linear`, `Clause`, `Member`, `Distinct` and `Disjunctive`.
inline Constraint iff(Boolean guard, Statement statement) {
  Constraint constraint = implies(guard, std::move(statement));
  constraint.reified = true;
  return constraint;
}
/// The two Booleans are equal.
inline Constraint iff(Boolean a, Boolean b) { return iff(a, Clause{{b}}); }

/// `value` lies in `domain`.
inline Member member(Expression value, Domain domain) {
  return {std::move(value), std::move(domain)};
}
/// No two of the values are equal.
inline Distinct distinct(Expressions values) { return {std::move(values)}; }
/// No two tasks overlap.
inline Disjunctive disjunctive(Expressions starts, Expressions durations) {
  return {std::move(starts), std::move(durations)};
}
/// The tasks never demand more than `capacity` at once.
inline Cumulative cumulative(Expressions starts, Expressions durations, Expressions demands,
                             Expression capacity) {
  return {std::move(starts), std::move(durations), std::move(demands), std::move(capacity)};
}
/// `result = left * right`.
inline Product product(Expression left, Expression right, Expression result) {
  return {std::move(left), std::move(right), std::move(result)};
}
/// `result = dividend / divisor`, rounded towards zero.
inline Quotient quotient(Expression dividend, Expression divisor, Expression result) {
  return {std::move(dividend), std::move(divisor), std::move(result)};
}
/// `result = dividend % divisor`, with the sign of the dividend.
inline Remainder remainder(Expression dividend, Expression divisor, Expression result) {
  return {std::move(dividend), std::move(divisor), std::move(result)};
}
/// `result = |value|`.
inline Absolute absolute(Expression value, Expression result) {
  return {std::move(value), std::move(result)};
}
/// `result` is the greatest of the values.
inline Maximum maximum(Expressions values, Expression result) {
  return {std::move(values), std::move(result)};
}
/// `result` is the least of the values.
inline Maximum minimum(Expressions values, Expression result) {
  for (Expression& value : values) value *= -1;
  return {std::move(values), -std::move(result)};
}
/// `result = values[index]`, counting from 0.
inline Element element(Expressions values, Expression index, Expression result) {
  return {std::move(values), std::move(index), std::move(result)};
}
/// The successors, counting from 0, form one cycle through all nodes.
inline Circuit circuit(Expressions successors) { return {std::move(successors)}; }
/// Like `circuit`, but a node that is its own successor is left out.
inline Circuit subcircuit(Expressions successors) { return {std::move(successors), true}; }
/// The values equal one of the rows.
inline Table table(Expressions values, std::vector<std::vector<Int>> rows) {
  return {std::move(values), std::move(rows)};
}

}  // namespace ladder
