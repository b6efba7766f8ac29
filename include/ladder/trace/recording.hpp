// What a solver did, step by step, in the user's names.
#pragma once

#include <array>
#include <cmath>
#include <ladder/search/result.hpp>
#include <ladder/trace/describe.hpp>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace ladder {
namespace detail {

/// A count with its digits in groups, or as a power of ten once they are too many.
inline std::string rough_count(double count) {
  if (count > 1e300) return "more than 10^300";
  if (count >= 1e13) return "10^" + std::to_string(std::lround(std::log10(count)));
  std::string digits = std::to_string(std::llround(count));
  for (std::size_t end = digits.size(); end > 3; end -= 3) digits.insert(end - 3, ",");
  return digits;
}

}  // namespace detail

/// A literal or a bound of a trace.
struct TracedFact {
  std::string text;  ///< Such as `x <= 6` or `not late`.
  /// For a bound: the position in `Recording::variables`.
  std::optional<std::size_t> variable = {};
  bool is_upper = false;  ///< For a bound: whether it is `<=`, not `>=`.
  Int value = 0;          ///< For a bound: what the variable is compared with.
};

/// One step of a trace.
struct TraceEvent {
  /// What happened.
  enum class Kind {
    literal,      ///< A literal was made for `fact`.
    split,        ///< A domain was split at `fact`.
    decision,     ///< The host decided `fact`.
    propagation,  ///< `fact` follows from `reason`.
    conflict,     ///< The facts of `reason` cannot all hold.
    learnt,       ///< The host learnt that one of the facts of `reason` holds.
    backtrack,    ///< Search returned to `level`.
    solution,     ///< `reason` lists the values of a solution.
  };

  Kind kind = Kind::literal;       ///< What happened.
  std::uint32_t level = 0;         ///< The decision level afterwards.
  std::optional<TracedFact> fact;  ///< See `Kind`.
  std::vector<TracedFact> reason;  ///< See `Kind`. Empty where the host keeps its reason to itself.
  std::string constraint;          ///< The model's constraint behind it, if there is one.
  bool by_host = false;            ///< Whether a clause of the host is behind it.
  std::uint64_t literals = 0;      ///< The order literals so far.
  std::uint64_t clauses = 0;       ///< The clauses sent to the host or learnt by it so far.
  std::optional<std::size_t> position = {};  ///< Of `constraint` in `Model::constraints()`.
  std::vector<Int> costs = {};  ///< For a solution: the best so far, highest priority first.
};

/// An integer variable of a trace.
struct TracedVariable {
  std::string name;  ///< Starts with `_` if the user gave none.
  Range range;       ///< Its least and greatest value after presolving.
};

/// A Boolean of the model.
struct TracedBoolean {
  std::string name;      ///< The user's, or else what it stands for.
  TracedFact fact;       ///< What a step says when it becomes true.
  std::string opposite;  ///< The text of that fact's negation.
};

/// A trace.
struct Recording {
  std::vector<TracedVariable> variables;  ///< The integers.
  std::vector<TraceEvent> events;         ///< The first steps.
  std::uint64_t dropped = 0;              ///< How many more steps there were.
  double eager_literals = 0;              ///< The order literals that eager translation would make.
  double eager_clauses = 0;               ///< An estimate of its clauses.
  std::vector<TracedBoolean> booleans = {};   ///< As many as there may be steps.
  std::vector<std::string> constraints = {};  ///< As many as there may be steps, with their names.
  std::uint64_t more_constraints = 0;         ///< How many more the model has.
  std::vector<std::string> objectives = {};   ///< What is minimised, highest priority first.
  std::vector<Int> best_costs = {};   ///< Of the best solution, also if its step was dropped.
  std::optional<Status> status = {};  ///< The verdict, if `Tracer::finish` was given one.
};

/// The name of the enumerator.
constexpr std::string_view to_string(TraceEvent::Kind kind) {
  constexpr std::array names{"literal",  "split",  "decision",  "propagation",
                             "conflict", "learnt", "backtrack", "solution"};
  return names.at(static_cast<std::size_t>(kind));
}

/// A step as one line of text, such as `infer     y >= 3  by x + y >= 9  from x <= 6`.
inline std::string describe(const TraceEvent& event) {
  const auto list = [&](std::string_view separator) {
    return detail::listed(event.reason, separator, std::mem_fn(&TracedFact::text));
  };
  const auto why = [&] {
    const char* nameless = event.by_host ? "a clause" : "a derived constraint";
    return (event.constraint.empty() ? nameless : event.constraint) +
           (event.reason.empty() ? "" : "  from " + list(", "));
  };
  switch (event.kind) {
    case TraceEvent::Kind::literal: return "make      " + event.fact->text;
    case TraceEvent::Kind::split: return "split at  " + event.fact->text;
    case TraceEvent::Kind::decision: return "decide    " + event.fact->text;
    case TraceEvent::Kind::propagation: return "infer     " + event.fact->text + "  by " + why();
    case TraceEvent::Kind::conflict: return "conflict  with " + why();
    case TraceEvent::Kind::learnt: return "learn     " + list(" or ");
    case TraceEvent::Kind::backtrack: return "back to   level " + std::to_string(event.level);
    default: return "solution  " + list(", ");
  }
}

}  // namespace ladder
