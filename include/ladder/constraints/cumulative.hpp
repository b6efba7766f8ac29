// Tasks that share a resource.
#pragma once

#include <algorithm>
#include <ladder/constraints/cumulative/energy.hpp>
#include <ladder/constraints/cumulative/time_table.hpp>
#include <ladder/constraints/disjunctive.hpp>
#include <utility>
#include <vector>

namespace ladder {
namespace detail {

using Uses = std::vector<CumulativePropagator::Task>;

/// Keeps tasks apart that may be absent, by having no duration or no demand. Search learns much
/// more from literals that order the tasks than from points in time.
inline void order_exclusive_tasks(Poster& to, Literal guard, const Uses& uses) {
  std::vector<Literal> runs;
  for (const auto& use : uses) {
    runs.push_back(to.all_of(
        {guard, to.literal(use.duration.at_least(1)), to.literal(use.demand.at_least(1))}));
  }
  const auto gap = [&](std::size_t i, std::size_t j) {
    return Sum{uses[i].start, uses[i].duration, -uses[j].start};
  };
  const auto is_sure = [&](const Sum& sum) { return sum.range(to.trail()).second <= 0; };
  for_each_pair(uses.size(), [&](std::size_t i, std::size_t j) {
    if (is_sure(gap(i, j)) || is_sure(gap(j, i))) return;
    const bool is_certain = runs[i] == Literal() && runs[j] == Literal();
    const Literal first = to.new_literal();
    const Literal second = is_certain ? ~first : to.new_literal();
    to.at_most_zero(first, gap(i, j));
    to.at_most_zero(second, gap(j, i));
    if (is_certain) return;
    to.clause({~runs[i], ~runs[j], first, second});
    to.clause({~first, ~second});
    for (const Literal order : {first, second}) {
      to.clause({~order, runs[i]});
      to.clause({~order, runs[j]});
    }
  });
}

/// Adds reasoning on energy for a resource that other constraints already keep.
inline void post_energy(Poster& to, Literal guard, const Uses& uses, const View<>& capacity) {
  constexpr std::size_t max_tasks = 200;
  if (to.options().pigeonhole && to.options().translate_clauses != unlimited && uses.size() > 2 &&
      uses.size() <= max_tasks && EnergyPropagator::is_exact(to.trail(), uses, capacity)) {
    to.add(EnergyPropagator(uses, capacity), guard);
  }
}

/// The tallest tasks, of which no two fit together, form a machine.
inline void post_tall_tasks(Poster& to, Literal guard, Uses uses, Int capacity) {
  constexpr std::size_t max_ordered = 100;
  const auto height = [&](const auto& use) { return std::max<Int>(to.trail().lb(use.demand), 1); };
  detail::sort(uses, [&](const auto& a, const auto& b) { return height(a) > height(b); });
  std::size_t count = 1;
  while (count < uses.size() && height(uses[count - 1]) + height(uses[count]) > capacity) ++count;
  const bool is_machine = count >= uses.size();
  if (!is_machine) uses.resize(count);
  if (is_machine && uses.size() <= max_ordered) order_exclusive_tasks(to, guard, uses);
  std::vector<Task> certain;
  for (const auto& [start, duration, demand] : uses) {
    if (to.trail().lb(duration) > 0 && to.trail().lb(demand) > 0)
      certain.push_back({start, to.trail().lb(duration)});
  }
  if (to.options().detect_machines) post_edge_finding(to, guard, certain);
}

inline void post_cumulative(Poster& to, Literal guard, Uses uses, const View<>& capacity) {
  const Context& root = to.trail();
  to.require(guard, capacity.at_least(0));
  for (const auto& use : uses) {
    to.require(guard, use.duration.at_least(0));
    to.require(guard, use.demand.at_least(0));
  }
  std::erase_if(uses, [&](const auto& use) {
    return root.ub(use.duration) <= 0 || root.ub(use.demand) <= 0;
  });
  detail::sort(uses,
               [&](const auto& a, const auto& b) { return root.ub(a.demand) > root.ub(b.demand); });
  post_tall_tasks(to, guard, uses, root.ub(capacity));
  to.add(CumulativePropagator(uses, capacity), guard);
  post_energy(to, guard, uses, capacity);
}

/// The load peaks where some task starts.
inline void decompose_cumulative(Poster& to, Literal guard, const Uses& uses,
                                 const View<>& capacity) {
  to.expect_clauses(Wide{uses.size()} * uses.size());
  for (const auto& starting : uses) {
    const View<> time = starting.start;
    Sum excess{-capacity};
    for (const auto& [start, duration, demand] : uses) {
      const Int most = to.trail().ub(demand);
      if (most <= 0) continue;
      const Literal runs =
          to.all_of({guard, to.reify({start, -time}), ~to.reify({start, duration, -time})});
      const View<> use =
          to.variable(to.trail().is_fixed(demand) ? Domain::of({0, most}) : Domain(0, most));
      to.at_most_zero(runs, {demand, -use});
      excess.add(1, use);
    }
    to.at_most_zero(guard, std::move(excess));
  }
}

inline Uses uses_of(Poster& to, const Cumulative& s) {
  Uses uses;
  for (std::size_t i = 0; i < s.starts.size(); ++i) {
    uses.push_back({to.view(s.starts[i]), to.view(s.durations[i]), to.view(s.demands[i])});
  }
  return uses;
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
    const View<> capacity = to.view(s.capacity);
    detail::post_cumulative(to, guard, detail::uses_of(to, s), capacity);
  }

  static void decompose(const Cumulative& s, Poster& to, Literal guard) {
    const View<> capacity = to.view(s.capacity);
    detail::decompose_cumulative(to, guard, detail::uses_of(to, s), capacity);
  }
};

/// The tasks never demand more than `capacity` at once.
inline Cumulative cumulative(Expressions starts, Expressions durations, Expressions demands,
                             Expression capacity) {
  return {std::move(starts), std::move(durations), std::move(demands), std::move(capacity)};
}
}  // namespace ladder
