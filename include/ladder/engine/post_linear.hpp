// States a model's linear constraints, clauses and domains.
//
// `post(to, guard, statement)` says that the statement holds under the guard, and `post_negation`
// that it fails.
#pragma once

#include <ladder/engine/variable_map.hpp>
#include <optional>
#include <vector>

namespace ladder::detail {

/// The sum that is at most zero exactly when `sum relation 0`, for the four inequalities.
inline Sum oriented(Sum sum, Relation relation) {
  switch (relation) {
    case Relation::less: return std::move(sum) + 1;
    case Relation::greater_equal: return -std::move(sum);
    case Relation::greater: return -std::move(sum) + 1;
    default: return sum;
  }
}

template <class P>
void post_comparison(Builder<P>& to, Literal guard, Sum sum, Relation relation) {
  if (relation == Relation::equal) return to.zero(guard, std::move(sum));
  if (relation == Relation::not_equal) return to.not_zero(guard, std::move(sum));
  to.at_most_zero(guard, oriented(std::move(sum), relation));
}

/// A literal that is true exactly when the comparison is.
template <class P>
Literal reify_comparison(Builder<P>& to, Sum sum, Relation relation) {
  if (relation == Relation::equal) return to.reify_zero(std::move(sum));
  if (relation == Relation::not_equal) return ~to.reify_zero(std::move(sum));
  return to.reify(oriented(std::move(sum), relation));
}

template <class P>
void post(VariableMap<P>& to, Literal guard, const Linear& linear) {
  post_comparison(to, guard, to.sum(linear.sum), linear.relation);
}

template <class P>
void post_negation(VariableMap<P>& to, Literal guard, const Linear& linear) {
  post_comparison(to, guard, to.sum(linear.sum), opposite(linear.relation));
}

template <class P>
void post(VariableMap<P>& to, Literal guard, const Clause& clause) {
  std::vector<Literal> literals{~guard};
  for (const Boolean boolean : clause.booleans) literals.push_back(to.literal(boolean));
  to.clause(literals);
}

template <class P>
void post_negation(VariableMap<P>& to, Literal guard, const Clause& clause) {
  for (const Boolean boolean : clause.booleans) to.clause({~guard, ~to.literal(boolean)});
}

template <class P>
void post(VariableMap<P>& to, Literal guard, const Member& member) {
  to.member(guard, to.view(member.value), member.domain);
}

template <class P>
void post_negation(VariableMap<P>& to, Literal guard, const Member& member) {
  to.member(guard, to.view(member.value), member.domain.complement());
}

}  // namespace ladder::detail
