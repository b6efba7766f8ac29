// Linear comparisons, clauses and domains: the constraints that every model has.
#pragma once

#include <algorithm>
#include <ladder/model/check.hpp>
#include <ladder/propagate/poster.hpp>
#include <tuple>
#include <utility>
#include <vector>

namespace ladder {

/// The meaning and the encoding of `Linear`; see `GlobalConstraint` for the members.
template <>
struct Definition<Linear> {
  static constexpr const char* name = "linear";
  static constexpr Wide operand_limit = Wide{1} << 124;

  static auto operands(Linear& s) { return std::tie(s.sum); }

  static bool holds(const Linear& s, const Solution& solution) {
    const Wide sum = solution.exact(s.sum);
    switch (s.relation) {
      case Relation::less: return sum < 0;
      case Relation::less_equal: return sum <= 0;
      case Relation::equal: return sum == 0;
      case Relation::not_equal: return sum != 0;
      case Relation::greater_equal: return sum >= 0;
      default: return sum > 0;
    }
  }

  static void post(const Linear& s, Poster& to, Literal guard) {
    to.compare(guard, to.sum(s.sum), s.relation);
  }

  static void post_negation(const Linear& s, Poster& to, Literal guard) {
    to.compare(guard, to.sum(s.sum), detail::opposite(s.relation));
  }
};

/// The meaning and the encoding of `Clause`; see `GlobalConstraint` for the members.
template <>
struct Definition<Clause> {
  static constexpr const char* name = "clause";

  static auto operands(Clause& s) { return std::tie(s.booleans); }

  static bool holds(const Clause& s, const Solution& solution) {
    return std::any_of(s.booleans.begin(), s.booleans.end(),
                       [&](Boolean b) { return solution[b]; });
  }

  static void post(const Clause& s, Poster& to, Literal guard) {
    std::vector<Literal> literals{~guard};
    for (const Boolean boolean : s.booleans) literals.push_back(to.literal(boolean));
    to.clause(literals);
  }

  static void post_negation(const Clause& s, Poster& to, Literal guard) {
    for (const Boolean boolean : s.booleans) to.clause({~guard, ~to.literal(boolean)});
  }
};

/// The meaning and the encoding of `Member`; see `GlobalConstraint` for the members.
template <>
struct Definition<Member> {
  static constexpr const char* name = "member";
  static constexpr Wide operand_limit = max_value;

  static auto operands(Member& s) { return std::tie(s.value); }

  static bool holds(const Member& s, const Solution& solution) {
    return s.domain.contains(solution[s.value]);
  }

  static void post(const Member& s, Poster& to, Literal guard) {
    to.member(guard, to.view(s.value), s.domain);
  }

  static void post_negation(const Member& s, Poster& to, Literal guard) {
    to.member(guard, to.view(s.value), s.domain.complement());
  }
};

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

/// If `guard` is true, so is `consequence`.
inline Constraint implies(Boolean guard, Boolean consequence) { return !guard || consequence; }

/// The two Booleans are equal.
inline Constraint iff(Boolean a, Boolean b) { return iff(a, Clause{{b}}); }

/// `value` lies in `domain`.
inline Member member(Expression value, Domain domain) {
  return {std::move(value), std::move(domain)};
}
}  // namespace ladder
