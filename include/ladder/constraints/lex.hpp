// Lexicographic order.
#pragma once

#include <algorithm>
#include <ladder/constraints/linear.hpp>
#include <tuple>
#include <utility>
#include <vector>

namespace ladder {

/// `left` comes before `right` as words do in a dictionary, so a proper prefix comes first.
struct Lex {
  Expressions left;     ///< The smaller list.
  Expressions right;    ///< The greater list, which may have another length.
  bool strict = false;  ///< Whether they must differ.

  /// @name See `GlobalConstraint`
  /// @{
  static constexpr const char* name = "lex";
  static constexpr Wide operand_limit = max_value;

  auto operands() { return std::tie(left, right); }

  bool holds(const Solution& solution) const {
    const std::vector<Int> a = detail::values_of(left, solution);
    const std::vector<Int> b = detail::values_of(right, solution);
    return strict ? a < b : a <= b;
  }

  /// A literal for each place says that the lists are tied before it. A tie that cannot go on is
  /// made false, which makes the comparison before it strict, so no value is left without support.
  void post(Poster& to, Literal guard) const {
    const std::size_t common = std::min(left.size(), right.size());
    const bool may_tie = left.size() < right.size() || (left.size() == right.size() && !strict);
    if (common == 0 && !may_tie) to.clause({~guard});
    Literal tied = guard;
    for (std::size_t i = 0; i < common && tied != Literal::constant(false); ++i) {
      const View<> a = to.view(left[i]);
      const View<> b = to.view(right[i]);
      const bool is_last = i + 1 == common;
      if (is_last) return to.at_most_zero(tied, Sum({a, -b}, may_tie ? 0 : 1));
      tied = compare(to, tied, a, b);
    }
  }

  void post_negation(Poster& to, Literal guard) const { Lex{right, left, !strict}.post(to, guard); }
  /// @}

 private:
  /// States `tied -> a <= b`, and returns the literal for `tied` and `a = b`.
  static Literal compare(Poster& to, Literal tied, const View<>& a, const View<>& b) {
    const Int least = std::min(to.trail().lb(a), to.trail().lb(b));
    const Int most = std::max(to.trail().ub(a), to.trail().ub(b));
    if (Wide{most} - least != 1) {
      to.at_most_zero(tied, {a, -b});
      return to.all_of({tied, to.reify({b, -a})});
    }
    const Literal high_a = to.literal(a.at_least(most));
    const Literal high_b = to.literal(b.at_least(most));
    const Literal still = to.new_literal();
    to.clause({~tied, ~high_a, high_b});
    to.clause({~tied, ~high_a, still});
    to.clause({~tied, high_b, still});
    to.clause({~still, tied});
    to.clause({~still, high_a, ~high_b});
    return still;
  }
};

/// `left` comes strictly before `right`.
inline Lex lex_less(Expressions left, Expressions right) {
  return {std::move(left), std::move(right), true};
}
/// `left` comes before `right`, or equals it.
inline Lex lex_less_equal(Expressions left, Expressions right) {
  return {std::move(left), std::move(right), false};
}

}  // namespace ladder
