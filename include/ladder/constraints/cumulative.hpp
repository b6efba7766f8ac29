// Tasks that share a resource.
#pragma once

#include <algorithm>
#include <ladder/constraints/cumulative/time_table.hpp>
#include <ladder/constraints/disjunctive.hpp>
#include <utility>
#include <vector>

namespace ladder {
namespace detail {

/// Where no two tasks can run together, the resource is a machine whose tasks may be absent. Search
/// then learns much more from literals that order the tasks than from points in time.
inline void order_exclusive_tasks(Poster& to, Literal guard,
                                  const std::vector<CumulativePropagator::Task>& uses,
                                  Int capacity) {
  constexpr std::size_t max_tasks = 100;
  const auto is_large = [&](const auto& use) {
    return 2 * std::max<Int>(to.trail().lb(use.demand), 1) > capacity;
  };
  if (uses.size() > max_tasks || !std::all_of(uses.begin(), uses.end(), is_large)) return;
  for_each_pair(uses.size(), [&](std::size_t i, std::size_t j) {
    std::vector<Literal> apart{~guard};
    for (const auto& [one, other] : {std::pair(uses[i], uses[j]), std::pair(uses[j], uses[i])}) {
      apart.push_back(to.literal(one.duration.at_most(0)));
      apart.push_back(to.literal(one.demand.at_most(0)));
      apart.push_back(to.reify({one.start, one.duration, -other.start}));
    }
    to.clause(apart);
  });
}

}  // namespace detail

/// The meaning and the encoding of `Cumulative`; see `GlobalConstraint` for the members.
template <>
struct Definition<Cumulative> {
  static constexpr const char* name = "cumulative";

  static auto operands(Cumulative& s) {
    return std::tie(s.starts, s.durations, s.demands, s.capacity);
  }

  static void validate(const Cumulative& s) {
    if (s.starts.size() != s.durations.size())
      throw UsageError("cumulative: a task needs one duration");
    if (s.starts.size() != s.demands.size())
      throw UsageError("cumulative: a task needs one demand");
  }

  static bool holds(const Cumulative& s, const Solution& solution) {
    return detail::within_capacity(detail::values_of(s.starts, solution),
                                   detail::values_of(s.durations, solution),
                                   detail::values_of(s.demands, solution), solution[s.capacity]);
  }

  static void post(const Cumulative& s, Poster& to, Literal guard) {
    using Use = CumulativePropagator::Task;
    const auto& trail = to.trail();
    const View<> capacity = to.view(s.capacity);
    to.require(guard, capacity.at_least(0));
    std::vector<Use> uses;
    for (std::size_t i = 0; i < s.starts.size(); ++i) {
      const Use use{to.view(s.starts[i]), to.view(s.durations[i]), to.view(s.demands[i])};
      to.require(guard, use.duration.at_least(0));
      to.require(guard, use.demand.at_least(0));
      if (trail.ub(use.duration) > 0 && trail.ub(use.demand) > 0) uses.push_back(use);
    }
    detail::sort(
        uses, [&](const Use& a, const Use& b) { return trail.ub(a.demand) > trail.ub(b.demand); });
    detail::order_exclusive_tasks(to, guard, uses, trail.ub(capacity));
    to.add(CumulativePropagator(uses, capacity), guard);
  }

  /// The load peaks where some task starts.
  static void decompose(const Cumulative& s, Poster& to, Literal guard) {
    const std::vector<View<>> starts = to.views(s.starts);
    const std::vector<View<>> durations = to.views(s.durations);
    const std::vector<View<>> demands = to.views(s.demands);
    const View<> capacity = to.view(s.capacity);
    to.expect_clauses(Wide{starts.size()} * starts.size());
    for (const View<>& time : starts) {
      Sum excess{-capacity};
      for (std::size_t i = 0; i < starts.size(); ++i) {
        if (to.trail().ub(demands[i]) <= 0) continue;
        const Literal runs = to.all_of(
            {guard, to.reify({starts[i], -time}), ~to.reify({starts[i], durations[i], -time})});
        const View<> use =
            to.variable(to.trail().is_fixed(demands[i]) ? Domain::of({0, to.trail().ub(demands[i])})
                                                        : Domain(0, to.trail().ub(demands[i])));
        to.at_most_zero(runs, {demands[i], -use});
        excess.add(1, use);
      }
      to.at_most_zero(guard, std::move(excess));
    }
  }
};

/// The tasks never demand more than `capacity` at once.
inline Cumulative cumulative(Expressions starts, Expressions durations, Expressions demands,
                             Expression capacity) {
  return {std::move(starts), std::move(durations), std::move(demands), std::move(capacity)};
}
}  // namespace ladder
