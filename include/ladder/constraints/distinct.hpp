// Values that must differ, and the three encodings of that.
#pragma once

#include <algorithm>
#include <ladder/constraints/distinct/assignment.hpp>
#include <ladder/constraints/distinct/bounds.hpp>
#include <ladder/constraints/distinct/matching.hpp>
#include <ladder/constraints/linear.hpp>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

namespace ladder {
namespace detail {

/// Whether to add the propagators that count values, although clauses say the same.
inline bool wants_hall_sets(const Options& options, std::size_t terms) {
  return options.pigeonhole && options.translate_clauses != unlimited && terms > 2;
}

/// Each value is taken at most once and, if there are no spare values, at least once.
inline void post_value_counts(Poster& to, Literal guard, const std::vector<View<>>& views) {
  std::vector<std::tuple<Int, Literal, std::size_t>> takers;
  for (std::size_t term = 0; term < views.size(); ++term) {
    views[term].image(to.domain(views[term])).for_each([&](Int value) {
      takers.emplace_back(value, to.equals(views[term], value), term);
    });
  }
  detail::sort(takers);
  std::vector<std::vector<Literal>> by_value;
  std::vector<std::vector<MatchingPropagator::Choice>> by_term(views.size());
  std::optional<Int> last;
  for (const auto& [value, taken, term] : takers) {
    if (std::exchange(last, value) != value) by_value.emplace_back();
    by_value.back().push_back(taken);
    by_term[term].push_back({static_cast<std::uint32_t>(by_value.size() - 1), taken});
  }
  if (to.options().pigeonhole && by_value.size() < views.size()) return to.clause({~guard});
  for (std::vector<Literal>& literals : by_value) {
    to.at_most_one(guard, literals);
    literals.push_back(~guard);
    if (to.options().permutation && by_value.size() == views.size()) to.clause(literals);
  }
  if (!wants_hall_sets(to.options(), views.size())) return;
  if (by_value.size() <= MatchingPropagator::max_values) {
    to.add(MatchingPropagator(by_term), guard);
  } else if (by_value.size() <= AssignmentPropagator::max_values) {
    to.add(AssignmentPropagator(std::move(by_term), std::vector<std::size_t>(by_value.size(), 1)),
           guard);
  }
}

/// A SAT solver takes long to see from inequalities that a permutation uses every value.
inline void require_each_value(Poster& to, Literal guard, const std::vector<View<>>& all) {
  std::vector<Int> values;
  for (const View<>& view : all) {
    if (to.domain(view).size() > std::min<std::uint64_t>(all.size(), to.options().eager_domain))
      return;
    view.image(to.domain(view)).for_each([&](Int value) { values.push_back(value); });
  }
  const Domain used = Domain::of(values);
  if (used.size() < all.size()) return to.clause({~guard});
  if (used.size() > all.size()) return;
  used.for_each([&](Int value) {
    std::vector<Literal> takers{~guard};
    for (const View<>& view : all) takers.push_back(to.equals(view, value));
    to.clause(takers);
  });
}

/// Up to this mean size of the domains, `automatic` makes a literal for each value.
inline constexpr Int small_distinct_domain = 40;

/// The encoding of `terms` terms whose domain sizes add up to `values`.
inline DistinctEncoding choose_encoding(const Options& options, std::size_t terms, Wide values) {
  constexpr Wide large_domain = 1'000;
  constexpr std::size_t few_terms = 32;
  if (options.distinct != DistinctEncoding::automatic) return options.distinct;
  if (values <= std::min<Wide>(options.max_value_literals, Wide{small_distinct_domain} * terms)) {
    return DistinctEncoding::cardinality;
  }
  // The propagator's reasons name values, so search would refute one placing of the terms after
  // the other. Inequalities let it reason about their order, whatever the size of the domains.
  const bool by_order = terms <= few_terms && values > large_domain * terms;
  const bool eager = options.translate_clauses == unlimited;
  return by_order || eager ? DistinctEncoding::inequalities : DistinctEncoding::propagator;
}

inline void post_distinct(Poster& to, Literal guard, const std::vector<View<>>& views) {
  if (views.size() < 2 || guard == Literal::constant(false)) return;
  const Options& options = to.options();
  Wide values = 0;
  for (const View<>& view : views) values += to.domain(view).size();
  DistinctEncoding encoding = choose_encoding(options, views.size(), values);
  if (encoding == DistinctEncoding::propagator && to.is_proving()) {
    // A checker would have to solve a pigeonhole problem for each reason.
    encoding = values <= options.max_value_literals ? DistinctEncoding::cardinality
                                                    : DistinctEncoding::inequalities;
  }
  if (encoding == DistinctEncoding::propagator) return to.add(DistinctPropagator(views), guard);
  if (encoding == DistinctEncoding::cardinality && values <= View<>::max_image_size) {
    post_value_counts(to, guard, views);
  } else {
    for_each_pair(views.size(), [&](std::size_t i, std::size_t j) {
      to.not_zero(guard, {views[i], -views[j]});
    });
  }
  if (to.is_eager()) return require_each_value(to, guard, views);
  if (wants_hall_sets(options, views.size())) to.add(DistinctPropagator(views, true), guard);
}

}  // namespace detail

/// The meaning and the encoding of `Distinct`; see `GlobalConstraint` for the members.
template <>
struct Definition<Distinct> {
  static constexpr const char* name = "distinct";

  static auto operands(Distinct& s) { return std::tie(s.values); }

  static bool holds(const Distinct& s, const Solution& solution) {
    return Domain::of(detail::values_of(s.values, solution)).size() == s.values.size();
  }

  static void post(const Distinct& s, Poster& to, Literal guard) {
    detail::post_distinct(to, guard, to.views(s.values));
  }

  static void post_negation(const Distinct& s, Poster& to, Literal guard) {
    if (guard == Literal::constant(false)) return;
    const std::vector<View<>> views = to.views(s.values);
    std::vector<Literal> some_equal{~guard};
    detail::for_each_pair(views.size(), [&](std::size_t i, std::size_t j) {
      some_equal.push_back(to.reify_zero({views[i], -views[j]}));
    });
    to.clause(some_equal);
  }
};

/// No two of the values are equal.
inline Distinct distinct(Expressions values) { return {std::move(values)}; }
}  // namespace ladder
