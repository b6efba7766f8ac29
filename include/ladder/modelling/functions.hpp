// Functions, and the comparisons of them. Where there is a linear operator for the same operands,
// that one applies: `2 * x + y` is an `Expression`, and `x < y` a `Linear`.
#pragma once

#include <concepts>
#include <initializer_list>
#include <ladder/constraints/distinct.hpp>
#include <ladder/modelling/formula.hpp>
#include <utility>
#include <vector>

namespace ladder {
namespace detail::flat {

/// Operands of which at least one is more than a number.
template <class A, class B>
concept Symbolic = Operand<A> && Operand<B> && !(std::integral<A> && std::integral<B>);

/// Operands of which at least one is more than a linear expression.
template <class A, class B>
concept Mixed = Operand<A> && Operand<B> && !(Affine<A> && Affine<B>);

template <class A, class B>
concept Compared = Mixed<A, B> && !Claim<A> && !Claim<B>;

/// The operands of the second `<` in `a < b < c`.
template <class A, class B>
concept Chained = Mixed<A, B> && (Claim<A> || Claim<B>);

template <class Items>
concept NonlinearItems = Operand<ItemOf<Items>> && !Affine<ItemOf<Items>>;

inline Nonlinear function_of(Op op, std::vector<Nonlinear>& operands) {
  return Tree::as<Nonlinear>(make_node(op, Tree::of_each(operands)));
}

inline Nonlinear function_of(Op op, Nonlinear a, Nonlinear b) {
  return Tree::as<Nonlinear>(make_node(op, Tree::of(std::move(a)), Tree::of(std::move(b))));
}

inline Formula compare(Nonlinear a, Relation relation, Nonlinear b) {
  return Tree::as<Formula>(
      statement_node(Linear{{}, relation}, {Tree::of(std::move(a)), Tree::of(std::move(b))}));
}

}  // namespace detail::flat

/// The sum.
template <class A, class B>
  requires detail::flat::Mixed<A, B>
Nonlinear operator+(A a, B b) {
  return std::move(Nonlinear(std::move(a)) += std::move(b));
}
/// The difference.
template <class A, class B>
  requires detail::flat::Mixed<A, B>
Nonlinear operator-(A a, B b) {
  return std::move(Nonlinear(std::move(a)) -= std::move(b));
}
/// The negation.
template <class A>
  requires detail::flat::Mixed<A, A>
Nonlinear operator-(A a) {
  return std::move(Nonlinear(std::move(a)) *= -1);
}
/// The product.
template <class A, class B>
  requires detail::flat::Mixed<A, B> ||
           (detail::flat::Symbolic<A, B> && !std::integral<A> && !std::integral<B>)
Nonlinear operator*(A a, B b) {
  if constexpr (std::integral<A>) {
    return std::move(Nonlinear(std::move(b)) *= a);
  } else {
    return std::move(Nonlinear(std::move(a)) *= std::move(b));
  }
}
/// The quotient, rounded towards zero; undefined where `b` is zero.
template <class A, class B>
  requires detail::flat::Symbolic<A, B>
Nonlinear operator/(A a, B b) {
  return std::move(Nonlinear(std::move(a)) /= std::move(b));
}
/// The remainder, with the sign of `a`; undefined where `b` is zero.
template <class A, class B>
  requires detail::flat::Symbolic<A, B>
Nonlinear operator%(A a, B b) {
  return std::move(Nonlinear(std::move(a)) %= std::move(b));
}

/// The power. With a negative exponent it is `1 / pow(base, -exponent)`; `pow(0, 0)` is 1.
template <class A, class B>
  requires detail::flat::Symbolic<A, B>
Nonlinear pow(A base, B exponent) {
  return function_of(detail::flat::Op::power, std::move(base), std::move(exponent));
}

/// The magnitude.
template <class A>
  requires detail::flat::Symbolic<A, A>
Nonlinear abs(A a) {
  using detail::flat::Tree;
  return Tree::as<Nonlinear>(
      make_node(detail::flat::Op::absolute, Tree::of<Nonlinear>(std::move(a))));
}

/// The greatest of the values; undefined for none.
inline Nonlinear max(Array values) { return function_of(detail::flat::Op::maximum, values); }
/// The least of the values; undefined for none.
inline Nonlinear min(Array values) {
  for (Nonlinear& value : values) value *= -1;
  return -max(std::move(values));
}
/// The greater.
template <class A, class B>
  requires detail::flat::Symbolic<A, B>
Nonlinear max(const A& a, const B& b) {
  return max(Array{a, b});
}
/// The lesser.
template <class A, class B>
  requires detail::flat::Symbolic<A, B>
Nonlinear min(const A& a, const B& b) {
  return min(Array{a, b});
}
/// The greater. This wins over `std::max` where both are in scope.
template <class A>
  requires detail::flat::Symbolic<A, A>
Nonlinear max(const A& a, const A& b) {
  return max(Array{a, b});
}
/// The lesser. This wins over `std::min` where both are in scope.
template <class A>
  requires detail::flat::Symbolic<A, A>
Nonlinear min(const A& a, const A& b) {
  return min(Array{a, b});
}

/// `values[index]`, counting from 0; undefined outside the array, and if any entry is.
inline Nonlinear element(Array values, Nonlinear index) {
  values.push_back(std::move(index));
  return function_of(detail::flat::Op::element, values);
}

/// `then` if `condition` holds, else `otherwise`. The one not chosen may be undefined.
template <detail::flat::Operand A, detail::flat::Operand B>
  requires(!detail::flat::Truth<A> || !detail::flat::Truth<B>)
Nonlinear if_then_else(Formula condition, A then, B otherwise) {
  using detail::flat::Tree;
  return Tree::as<Nonlinear>(make_node(detail::flat::Op::choice, Tree::of(std::move(condition)),
                                       Tree::of<Nonlinear>(std::move(then)),
                                       Tree::of<Nonlinear>(std::move(otherwise))));
}

/// The sum of a braced list.
inline Nonlinear sum(Array items) { return function_of(detail::flat::Op::sum, items); }
/// The sum of a range of functions or statements.
template <class Items>
  requires detail::flat::NonlinearItems<const Items>
Nonlinear sum(const Items& items) {
  return sum(Array(items));
}
/// The sum of a range that changes as it is read, such as a filter.
template <class Items>
  requires(detail::flat::Operand<detail::flat::ItemOf<Items>> &&
           !requires(const std::remove_cvref_t<Items> fixed) { std::ranges::begin(fixed); })
auto sum(Items&& items) {
  std::conditional_t<detail::flat::NonlinearItems<Items>, Nonlinear, Expression> total;
  for (detail::flat::ItemOf<Items> item : items) total += std::move(item);
  return total;
}

/// `a < b`.
template <class A, class B>
  requires detail::flat::Compared<A, B>
Formula operator<(A a, B b) {
  return detail::flat::compare(std::move(a), Relation::less, std::move(b));
}
/// `a <= b`.
template <class A, class B>
  requires detail::flat::Compared<A, B>
Formula operator<=(A a, B b) {
  return detail::flat::compare(std::move(a), Relation::less_equal, std::move(b));
}
/// `a = b`.
template <class A, class B>
  requires detail::flat::Compared<A, B>
Formula operator==(A a, B b) {
  return detail::flat::compare(std::move(a), Relation::equal, std::move(b));
}
/// `a != b`.
template <class A, class B>
  requires detail::flat::Compared<A, B>
Formula operator!=(A a, B b) {
  return detail::flat::compare(std::move(a), Relation::not_equal, std::move(b));
}
/// `a >= b`.
template <class A, class B>
  requires detail::flat::Compared<A, B>
Formula operator>=(A a, B b) {
  return detail::flat::compare(std::move(a), Relation::greater_equal, std::move(b));
}
/// `a > b`.
template <class A, class B>
  requires detail::flat::Compared<A, B>
Formula operator>(A a, B b) {
  return detail::flat::compare(std::move(a), Relation::greater, std::move(b));
}

// C++ reads `a < b < c` as `(a < b) < c`, which nobody means. A compiler shows the line that it
// refuses, so the advice stands there.
template <class A, class B>
  requires detail::flat::Chained<A, B>
void operator<(A, B) = delete;  // Comparisons do not chain: write a < b && b < c.
template <class A, class B>
  requires detail::flat::Chained<A, B>
void operator<=(A, B) = delete;  // Comparisons do not chain: write a <= b && b <= c.
template <class A, class B>
  requires detail::flat::Chained<A, B>
void operator==(A, B) = delete;  // Comparisons do not chain: write a == b && b == c, or use iff.
template <class A, class B>
  requires detail::flat::Chained<A, B>
void operator!=(A, B) = delete;  // Comparisons do not chain: use distinct, or ^ for statements.
template <class A, class B>
  requires detail::flat::Chained<A, B>
void operator>=(A, B) = delete;  // Comparisons do not chain: write a >= b && b >= c.
template <class A, class B>
  requires detail::flat::Chained<A, B>
void operator>(A, B) = delete;  // Comparisons do not chain: write a > b && b > c.

/// `value` lies in `domain`.
template <std::same_as<Nonlinear> Function>
Formula member(Function value, Domain domain) {
  using detail::flat::Tree;
  return Tree::as<Formula>(
      detail::flat::statement_node(Member{{}, std::move(domain)}, {Tree::of(std::move(value))}));
}

/// No two of the values are equal. (As a template, it leaves linear values to the `Distinct`.)
template <class = void>
Formula distinct(Array values) {
  using detail::flat::Tree;
  const auto build = [](Expressions all) -> detail::RuledStatement {
    return Distinct{std::move(all)};
  };
  return Tree::as<Formula>(detail::flat::statement_node(+build, Tree::of_each(values)));
}

/// How many of the items hold.
inline Nonlinear count(const Formulas& items) { return sum(items); }
/// How many of the values equal `value`.
inline Nonlinear count(Array values, const Nonlinear& value) {
  // A term that is multiplied by zero still makes the sum undefined where it is.
  for (Nonlinear& each : values) each = (each == value) + 0 * each;
  values.push_back(0 * value);
  return sum(std::move(values));
}
/// Exactly one of the items holds.
inline Formula exactly_one(const Formulas& items) { return count(items) == 1; }
/// At most one of the items holds.
inline Formula at_most_one(const Formulas& items) { return count(items) <= 1; }

}  // namespace ladder
