// The encodings of `distinct`.
#pragma once

#include <algorithm>
#include <ladder/core/sort.hpp>
#include <ladder/engine/variable_map.hpp>
#include <ladder/propagate/distinct.hpp>
#include <ladder/propagate/matching.hpp>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

namespace ladder::detail {

/// Calls `visit` with each two of the numbers below `count`, the smaller first.
template <class Visit>
void for_each_pair(std::size_t count, Visit visit) {
  for (std::size_t first = 0; first < count; ++first) {
    for (std::size_t second = first + 1; second < count; ++second) visit(first, second);
  }
}

/// Whether to add the propagators that count values, although clauses say the same.
inline bool wants_hall_sets(const Options& options, std::size_t terms) {
  return options.pigeonhole && options.translate_clauses != unlimited && terms > 2;
}

/// Each value is taken at most once and, if there are no spare values, at least once.
template <class P>
void post_value_counts(Builder<P>& to, Literal guard, const std::vector<View<>>& views) {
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
  if (wants_hall_sets(to.options(), views.size()) &&
      by_value.size() <= MatchingPropagator::max_values) {
    to.add(MatchingPropagator(by_term), guard);
  }
}

/// The encoding of `terms` terms whose domain sizes add up to `values`.
inline DistinctEncoding choose_encoding(const Options& options, std::size_t terms, Wide values) {
  constexpr Wide small_domain = 40;
  constexpr Wide large_domain = 1'000;
  constexpr std::size_t few_terms = 32;
  if (options.distinct != DistinctEncoding::automatic) return options.distinct;
  if (values <= std::min<Wide>(options.max_value_literals, small_domain * terms)) {
    return DistinctEncoding::cardinality;
  }
  // The propagator's reasons name values, so search would refute one placing of the terms after
  // the other. Inequalities let it reason about their order, whatever the size of the domains.
  const bool by_order = terms <= few_terms && values > large_domain * terms;
  const bool eager = options.translate_clauses == unlimited;
  return by_order || eager ? DistinctEncoding::inequalities : DistinctEncoding::propagator;
}

template <class P>
void post_distinct(Builder<P>& to, Literal guard, const std::vector<View<>>& views) {
  if (views.size() < 2 || guard == Literal::constant(false)) return;
  const Options& options = to.options();
  Wide values = 0;
  for (const View<>& view : views) values += to.domain(view).size();
  const DistinctEncoding encoding = choose_encoding(options, views.size(), values);
  if (encoding == DistinctEncoding::propagator) return to.add(DistinctPropagator(views), guard);
  if (encoding == DistinctEncoding::cardinality && values <= View<>::max_image_size) {
    post_value_counts(to, guard, views);
  } else {
    for_each_pair(views.size(), [&](std::size_t i, std::size_t j) {
      to.not_zero(guard, {views[i], -views[j]});
    });
  }
  if (wants_hall_sets(options, views.size())) to.add(DistinctPropagator(views, true), guard);
}

template <class P>
void post(VariableMap<P>& to, Literal guard, const Distinct& distinct) {
  post_distinct(to, guard, to.views(distinct.values));
}

template <class P>
void post_negation(VariableMap<P>& to, Literal guard, const Distinct& distinct) {
  if (guard == Literal::constant(false)) return;
  const std::vector<View<>> views = to.views(distinct.values);
  std::vector<Literal> some_equal{~guard};
  for_each_pair(views.size(), [&](std::size_t i, std::size_t j) {
    some_equal.push_back(to.reify_zero({views[i], -views[j]}));
  });
  to.clause(some_equal);
}

}  // namespace ladder::detail
