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

inline const OptionalCumulative* optional_cumulative(const Statement& statement) {
  const auto* global = std::get_if<Global>(&statement);
  return global == nullptr ? nullptr : global->get_if<OptionalCumulative>();
}

inline Instances instances_for(const Smt& smt, const Cumulative& s, const Case& ruled_out) {
  return times(smt, s, ruled_out);
}

inline Instances instances_for(const Smt& smt, const Global& global, const Case& ruled_out) {
  const auto* s = global.get_if<OptionalCumulative>();
  return s == nullptr ? Instances() : times(smt, *s, ruled_out);
}

/// For the clauses and inequalities that the statement is loaded as.
inline Instances instances_for_loading(const Smt& smt, const Statement& statement) {
  if (const auto* s = optional_cumulative(statement)) return smt(s->starts);
  const auto* cumulative = std::get_if<Cumulative>(&statement);
  return cumulative == nullptr ? Instances() : smt(cumulative->starts);
}

}  // namespace ladder::detail::proof
