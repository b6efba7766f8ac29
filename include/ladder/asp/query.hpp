// What is asked of a logic program, and what comes back. The modes are those of clingo.
#pragma once

#include <chrono>
#include <cstdint>
#include <ladder/search/result.hpp>
#include <optional>
#include <vector>

namespace ladder::asp {

/// What to do with an objective: clingo's `--opt-mode`.
enum class OptMode {
  optimum,      ///< Report ever better answer sets.
  all_optimal,  ///< Do that, and then report all that are optimal.
  enumerate,    ///< Report answer sets of any cost within the bound.
  ignore,       ///< Act as if there were no objective.
};

/// What to report: clingo's `--enum-mode`. While optimising, consequences are those of the optimal
/// answer sets.
enum class EnumMode {
  models,    ///< Answer sets.
  brave,     ///< The texts that some answer set shows, as a growing set.
  cautious,  ///< The texts that every answer set shows, as a shrinking set.
};

/// The terms of one solve call.
struct Query {
  /// How many to report; 0 for all. If not set: all when optimising or for consequences, else 1.
  /// With `OptMode::all_optimal` only the optimal ones count.
  std::optional<std::uint64_t> models = {};
  OptMode opt_mode = OptMode::optimum;    ///< What to do with an objective.
  EnumMode enum_mode = EnumMode::models;  ///< What to report.
  /// Leaves out answer sets that cost more, comparing level by level from the highest.
  std::vector<Int> cost_bound = {};
  /// What tells answer sets apart, such as `Program::projection()`; all variables if not set.
  std::optional<Expressions> projection = {};
  /// Taken as true, besides `Program::assumptions()`.
  std::vector<Boolean> assumptions = {};
  /// How long the call may take.
  std::optional<std::chrono::duration<double>> time_limit = {};
  /// How many conflicts the call may spend.
  std::optional<std::uint64_t> conflict_limit = {};
};

/// One report. Its references last until the callback returns.
struct AnswerSet {
  const Solution& solution;               ///< Values for all variables of the model.
  const std::vector<Int>& costs;          ///< Highest level first; none if they are ignored.
  const std::vector<std::size_t>& shown;  ///< Positions in `Program::shown()`, rising.
  std::uint64_t number;                   ///< Counts from 1, and anew once the optimum is proved.
  bool optimal;                           ///< Whether it is already known that none is better.
};

/// The outcome of one solve call.
struct Summary {
  Status status = Status::unknown;   ///< What is known.
  bool complete = false;             ///< Whether nothing is left to report.
  bool interrupted = false;          ///< Whether time, conflicts or an interruption ended it.
  std::uint64_t models = 0;          ///< How many reports there were.
  std::uint64_t optimal_models = 0;  ///< How many of them are known to be optimal, repeats aside.
  std::vector<Int> costs;            ///< Of the last answer set.
  std::vector<Int> lower_bounds;     ///< Proved for the optimum, level by level.
  std::vector<Boolean> core;         ///< If infeasible: assumptions that cannot all hold.

  /// As clingo's: 10 for an answer set, plus 20 for a finished search, plus 1 if interrupted.
  int exit_code() const {
    return (models > 0 ? 10 : 0) + (complete ? 20 : 0) + (interrupted ? 1 : 0);
  }
};

}  // namespace ladder::asp
