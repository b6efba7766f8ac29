// What a call of the solver is asked, and what it answers.
#pragma once

#include <chrono>
#include <functional>
#include <iosfwd>
#include <ladder/model/solution.hpp>
#include <optional>
#include <string_view>
#include <vector>

namespace ladder {

/// What is known of a model, under the call's assumptions.
enum class Status {
  unknown,     ///< A limit or an interruption came before any solution.
  infeasible,  ///< There is no solution.
  feasible,    ///< There is a solution; with an objective, it is not proved best.
  optimal,     ///< The solution is proved best.
};

/// The name of the enumerator.
constexpr std::string_view to_string(Status status) {
  switch (status) {
    case Status::infeasible: return "infeasible";
    case Status::feasible: return "feasible";
    case Status::optimal: return "optimal";
    default: return "unknown";
  }
}

/// Writes the name of the enumerator.
template <class Traits>
std::basic_ostream<char, Traits>& operator<<(std::basic_ostream<char, Traits>& out, Status status) {
  return out << to_string(status);
}

/// A solution that is better than all before it.
struct Progress {
  const Solution& solution;              ///< Checked against the model.
  const std::vector<Int>& costs;         ///< At each level, highest priority first.
  const std::vector<Int>& lower_bounds;  ///< No better solution costs less at that level.
  double seconds = 0;                    ///< Since the call began.
};

/// The terms of one call. They do not outlast it.
struct Request {
  /// Booleans that are taken as true.
  std::vector<Boolean> assumptions = {};
  /// How long the call may take. Loading counts; if it is cut short, the next call goes on with it.
  std::optional<std::chrono::duration<double>> time_limit = {};
  /// How many conflicts the call may spend.
  std::optional<std::uint64_t> conflict_limit = {};
  /// Called with each improving solution; returning false ends the call.
  std::function<bool(const Progress&)> on_improvement = {};
  /// What `enumerate` tells solutions apart by; all variables but helpers if not set.
  std::optional<Expressions> projection = {};
  /// Promises that the solver gets no later call, which would throw `UsageError`. Bounds on the
  /// cost then become facts, which is faster.
  bool is_last = false;
};

/// The outcome of one call.
struct Result {
  Status status = Status::unknown;   ///< What is known.
  std::optional<Solution> solution;  ///< The best or last one found.
  std::vector<Int> costs;            ///< Of that solution, highest priority first.
  std::vector<Int> lower_bounds;     ///< Proved for the optimum, level by level; set with `costs`.
  std::vector<Boolean> core;         ///< If infeasible: assumptions that cannot all hold.
  std::uint64_t solutions = 0;       ///< How many the call found.
  bool complete = false;             ///< Whether it ended by itself, not by a limit or a callback.
};

}  // namespace ladder
