// The connectives. Where `constraints/linear.hpp` has an operator for the same operands, that one
// applies: `b || c` is a `Clause`, and `implies(b, x < y)` a `Constraint`.
#pragma once

#include <ladder/modelling/formula.hpp>
#include <utility>

namespace ladder {
namespace detail::flat {

/// What `implies` and `iff` make a `Constraint` of.
template <class A, class B>
concept Guarded = std::is_same_v<A, Boolean> && (Stated<B> || std::is_same_v<B, Boolean>);

inline Formula connect(Op op, Formulas& operands) {
  return Tree::as<Formula>(make_node(op, Tree::of_each(operands)));
}

}  // namespace detail::flat

/// `a` does not hold. `!(x / y == 2)` is true where `y` is zero, but `x / y != 2` is false.
template <detail::flat::Claim A>
Formula operator!(A a) {
  using detail::flat::Tree;
  return Tree::as<Formula>(make_node(detail::flat::Op::negation, Tree::of<Formula>(std::move(a))));
}

/// Both hold.
template <detail::flat::Truth A, detail::flat::Truth B>
Formula operator&&(A a, B b) {
  return std::move(Formula(std::move(a)) &= std::move(b));
}

/// At least one holds.
template <detail::flat::Truth A, detail::flat::Truth B>
Formula operator||(A a, B b) {
  return std::move(Formula(std::move(a)) |= std::move(b));
}

/// Exactly one holds.
template <detail::flat::Truth A, detail::flat::Truth B>
Formula operator^(A a, B b) {
  return std::move(Formula(std::move(a)) ^= std::move(b));
}

/// If `condition` holds, so does `consequence`.
template <detail::flat::Truth A, detail::flat::Truth B>
  requires(!detail::flat::Guarded<A, B>)
Formula implies(A condition, B consequence) {
  return !Formula(std::move(condition)) || std::move(consequence);
}

/// Both hold, or neither.
template <detail::flat::Truth A, detail::flat::Truth B>
  requires(!detail::flat::Guarded<A, B>)
Formula iff(A a, B b) {
  return !(Formula(std::move(a)) ^ std::move(b));
}

/// `then` holds if `condition` does, and `otherwise` if not.
template <detail::flat::Truth A, detail::flat::Truth B>
Formula if_then_else(const Formula& condition, A then, B otherwise) {
  return implies(condition, std::move(then)) && (condition || std::move(otherwise));
}

/// Every one holds; true for none.
inline Formula all_of(Formulas items) { return connect(detail::flat::Op::all, items); }

/// At least one holds; false for none. (As a template, it leaves Booleans to the `Clause`.)
template <class = void>
Formula any_of(Formulas items) {
  return connect(detail::flat::Op::any, items);
}

/// Not one holds.
inline Formula none_of(Formulas items) { return !connect(detail::flat::Op::any, items); }

}  // namespace ladder
