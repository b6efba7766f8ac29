// The rules that a host adapter has to keep, as the conformance kit names them.
#pragma once

#include <cstdint>
#include <ostream>
#include <string>
#include <string_view>

namespace ladder::testing {

/// A duty of a host. `describe` spells each one out.
enum class Rule {
  fresh_variables,
  answers,
  models,
  cores,
  budget,
  levels,
  reports,
  implied_literals,
  conflicts,
  reasons,
  kept_clauses,
  final_check,
  progress,
  solutions,
};

/// The rule in one sentence.
constexpr std::string_view describe(Rule rule) {
  switch (rule) {
    case Rule::fresh_variables: return "`new_variable` returns a literal over an unused variable";
    case Rule::answers: return "`solve` says whether the clauses and assumptions can all hold";
    case Rule::models: return "`value` reads a model of the clauses and assumptions";
    case Rule::cores: return "the `failed` assumptions alone are refuted by the clauses";
    case Rule::budget: return "`solve` answers `unknown` once its budget is spent";
    case Rule::levels: return "`backtrack` undoes only open levels, and all of them by the end";
    case Rule::reports: return "`assign` reports true literals, and `backtrack` takes them back";
    case Rule::implied_literals: return "every literal of `next_implied` is taken before going on";
    case Rule::conflicts: return "a conflict is followed by `backtrack`";
    case Rule::reasons: return "`explain` is asked only of a literal that is still implied";
    case Rule::kept_clauses: return "clauses are kept for good, also those added during search";
    case Rule::final_check: return "`satisfiable` follows a `check` of all variables that accepts";
    case Rule::progress: return "search ends";
    default: return "`Solver` on this host agrees with brute force";
  }
}

/// A rule that an adapter broke.
struct Breach {
  Rule rule;               ///< Which one.
  std::string evidence;    ///< What the kit saw.
  std::uint64_t seed = 0;  ///< As `ConformanceOptions::seed`, it makes this the first trial.
};

/// Writes the rule, the evidence and the seed on one line.
inline std::ostream& operator<<(std::ostream& out, const Breach& breach) {
  return out << "broken rule: " << describe(breach.rule) << "; " << breach.evidence << " (seed "
             << breach.seed << ")";
}

}  // namespace ladder::testing
