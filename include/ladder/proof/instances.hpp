// Picks the values of a meaning's parameters that an inference needs. A bad pick makes the checker
// reject the lemma, and can do no other harm.
#pragma once

#include <algorithm>
#include <functional>
#include <ladder/constraints/optional_tasks.hpp>
#include <ladder/proof/smt.hpp>
#include <string>
#include <variant>
#include <vector>

namespace ladder::detail::proof {

/// The case that an inference rules out: its reason holds and its conclusion does not.
struct Case {
  /// Whether the case says anything about the expression.
  std::function<bool(const Expression&)> mentions;
  /// At least the values that the expression can have in it.
  std::function<Domain(const Expression&)> values;
};

/// Each entry lists a term for each parameter.
using Instances = std::vector<std::string>;

/// The load peaks where a task starts, but one number is far cheaper to check than those terms.
template <class Tasks>
Instances times(const Smt& smt, const Tasks& s, const Case& ruled_out) {
  std::vector<std::size_t> placed;
  Int time = min_value;
  for (std::size_t i = 0; i < s.starts.size(); ++i) {
    if (!ruled_out.mentions(s.starts[i])) continue;
    placed.push_back(i);
    time = std::max(time, ruled_out.values(s.starts[i]).ub());
  }
  const auto runs = [&](std::size_t i) {
    return Wide{ruled_out.values(s.starts[i]).lb()} + ruled_out.values(s.durations[i]).lb() > time;
  };
  if (placed.size() > 1 && std::ranges::all_of(placed, runs)) return {Smt::number(time)};
  Instances starts;
  for (std::size_t i = 0; i < s.starts.size(); ++i) {
    bool is_involved = false;
    if constexpr (requires { s.present; })
      is_involved = ruled_out.mentions(s.present[i]) || ruled_out.values(s.demands[i]).size() > 1 ||
                    ruled_out.values(s.durations[i]).size() > 1;
    if (is_involved || ruled_out.mentions(s.starts[i]) || ruled_out.mentions(s.durations[i]) ||
        ruled_out.mentions(s.demands[i]) || ruled_out.values(s.starts[i]).size() == 1 ||
        ruled_out.values(s.demands[i]).lb() > ruled_out.values(s.capacity).ub()) {
      starts.push_back(smt(s.starts[i]));
    }
  }
  return starts;
}

/// A set that no arc can leave: what a visited node reaches, or else what cannot reach it.
inline Instances closed_sets(const Circuit& s, const Case& ruled_out) {
  const std::size_t nodes = s.successors.size();
  std::vector<Domain> next;
  std::vector<std::size_t> visited;
  for (const Expression& successor : s.successors) {
    const std::size_t node = next.size();
    next.push_back(ruled_out.values(successor));
    if (!s.partial || !next[node].contains(static_cast<Int>(node))) visited.push_back(node);
  }
  if (visited.empty()) return {};
  for (const bool forwards : {true, false}) {
    std::vector<bool> is_reached(nodes);
    is_reached[visited[0]] = true;
    for (std::vector<std::size_t> open{visited[0]}; !open.empty();) {
      const std::size_t node = open.back();
      open.pop_back();
      for (std::size_t other = 0; other < nodes; ++other) {
        const auto [from, to] = forwards ? std::pair(node, other) : std::pair(other, node);
        if (is_reached[other] || !next[from].contains(static_cast<Int>(to))) continue;
        is_reached[other] = true;
        open.push_back(other);
      }
    }
    if (std::ranges::all_of(visited, [&](std::size_t node) { return bool{is_reached[node]}; }))
      continue;
    std::string set;
    for (const bool reached : is_reached) set += reached == forwards ? "1 " : "0 ";
    set.pop_back();
    return {set};
  }
  return {};
}

inline const OptionalCumulative* optional_cumulative(const Statement& statement) {
  const auto* global = std::get_if<Global>(&statement);
  return global == nullptr ? nullptr : global->get_if<OptionalCumulative>();
}

/// For an inference of the statement's propagator.
inline Instances instances(const Smt& smt, const Statement& statement, const Case& ruled_out) {
  if (const auto* s = std::get_if<Cumulative>(&statement)) return times(smt, *s, ruled_out);
  if (const auto* s = optional_cumulative(statement)) return times(smt, *s, ruled_out);
  if (const auto* s = std::get_if<Circuit>(&statement)) return closed_sets(*s, ruled_out);
  return {};
}

/// For the clauses and inequalities that the statement is loaded as.
inline Instances instances_for_loading(const Smt& smt, const Statement& statement) {
  if (const auto* s = optional_cumulative(statement)) return smt(s->starts);
  const auto* cumulative = std::get_if<Cumulative>(&statement);
  return cumulative == nullptr ? Instances() : smt(cumulative->starts);
}

}  // namespace ladder::detail::proof
