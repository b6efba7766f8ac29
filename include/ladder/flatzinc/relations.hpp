// The FlatZinc built-ins that compare integers or combine Booleans. Each can be reified as it is.
#pragma once

#include <algorithm>
#include <array>
#include <ladder/constraints/table.hpp>
#include <ladder/flatzinc/builder.hpp>
#include <utility>
#include <vector>

namespace ladder::detail::fzn {

template <Relation Comparison>
void post_comparison(Builder& b, Values a) {
  b.require(Linear{b.integer(a[0]) - b.integer(a[1]), Comparison});
}

/// Lists the solutions of an equation over three variables, if they are few. MiniZinc flattens a
/// matrix index by such an equation, and bounds alone would lose the holes that it is about.
inline bool tabulate(Builder& b, Expression sum) {
  constexpr std::uint64_t max_pairs = 20'000;
  sum.merge_terms();
  if (sum.terms().size() != 3) return false;
  const auto domain = [&](Term term) -> const Domain& {
    return b.model().variables()[term.variable].domain;
  };
  std::vector<Term> terms(sum.terms().begin(), sum.terms().end());
  std::sort(terms.begin(), terms.end(),
            [&](Term x, Term y) { return domain(x).size() < domain(y).size(); });
  if (domain(terms[1]).size() > max_pairs / domain(terms[0]).size()) return false;
  Expressions columns;
  for (const Term term : terms) {
    if (std::max(-domain(term).lb(), domain(term).ub()) > max_operand) return false;
    columns.emplace_back(b.model().integer_at(term.variable));
  }
  std::vector<std::vector<Int>> rows;
  domain(terms[0]).for_each([&](Int x) {
    domain(terms[1]).for_each([&](Int y) {
      const Wide rest =
          Wide{terms[0].coefficient} * x + Wide{terms[1].coefficient} * y + sum.constant();
      const Int z = saturate(-rest / terms[2].coefficient);
      if (rest % terms[2].coefficient == 0 && domain(terms[2]).contains(z))
        rows.push_back({x, y, z});
    });
  });
  b.require(table(std::move(columns), std::move(rows)));
  return true;
}

template <Relation Comparison>
void post_linear(Builder& b, Values a) {
  const Values coefficients = b.array(a[0]);
  const Values variables = b.array(a[1]);
  if (coefficients.size() != variables.size()) {
    throw UsageError("each variable needs one coefficient");
  }
  Expression sum = -b.integer(a[2]);
  for (std::size_t i = 0; i < variables.size(); ++i) {
    sum += b.constant(coefficients[i]) * b.integer(variables[i]);
  }
  const bool may_tabulate =
      Comparison == Relation::equal && b.condition().wants_domain && !b.condition().reified;
  if (!may_tabulate || !tabulate(b, sum)) b.require(Linear{std::move(sum), Comparison});
}

inline void post_plus(Builder& b, Values a) {
  b.require(b.integer(a[0]) + b.integer(a[1]) == b.integer(a[2]));
}

inline void post_member(Builder& b, Values a) { b.require(member(b.integer(a[0]), b.set(a[1]))); }

inline void post_same(Builder& b, Values a) { b.require_same(b.boolean(a[0]), b.boolean(a[1])); }
inline void post_differ(Builder& b, Values a) { b.require_same(b.boolean(a[0]), !b.boolean(a[1])); }
inline void post_or(Builder& b, Values a) { b.require(b.boolean(a[0]) || b.boolean(a[1])); }
inline void post_and(Builder& b, Values a) { b.require_none({!b.boolean(a[0]), !b.boolean(a[1])}); }
inline void post_implies(Builder& b, Values a) { b.require(!b.boolean(a[0]) || b.boolean(a[1])); }
inline void post_below(Builder& b, Values a) {
  b.require_none({b.boolean(a[0]), !b.boolean(a[1])});
}
inline void post_any(Builder& b, Values a) { b.require(any_of(b.booleans(a[0]))); }
inline void post_all(Builder& b, Values a) { b.require_none(b.booleans(a[0], true)); }

inline void post_clause(Builder& b, Values a) {
  std::vector<Boolean> booleans = b.booleans(a[0]);
  for (const Value negative : b.array(a[1])) booleans.push_back(!b.boolean(negative));
  b.require(any_of(std::move(booleans)));
}

inline void post_parity(Builder& b, Values a) {
  const std::vector<Boolean> booleans = b.booleans(a[0]);
  if (booleans.empty()) return b.require(Clause());
  Boolean odd = booleans.size() > 1 ? booleans[1] : Boolean::constant(false);
  for (std::size_t i = 2; i < booleans.size(); ++i) {
    const Boolean next = b.model().boolean();
    b.add_same(next, odd, !booleans[i]);
    b.add_same(!next, odd, booleans[i]);
    odd = next;
  }
  b.require_same(odd, !booleans[0]);
}

}  // namespace ladder::detail::fzn
