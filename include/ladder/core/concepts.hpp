// What Ladder asks of a SAT solver, in three steps, and what it offers in return.
#pragma once

#include <atomic>
#include <chrono>
#include <concepts>
#include <cstdint>
#include <ladder/core/literal.hpp>
#include <limits>
#include <optional>
#include <span>
#include <vector>

namespace ladder {

/// A clause: at least one of its literals is true.
using ClauseSpan = std::span<const Literal>;

/// How one call of a host ended.
enum class Answer { satisfiable, unsatisfiable, unknown };

/// When one call of a host gives up and answers `unknown`.
struct Budget {
  /// The conflicts that this call may spend.
  std::uint64_t conflicts = std::numeric_limits<std::uint64_t>::max();
  /// The time at which to stop.
  std::chrono::steady_clock::time_point deadline = std::chrono::steady_clock::time_point::max();
  /// Set by another thread to stop the call; may be null.
  const std::atomic<bool>* interrupted = nullptr;

  /// Whether the call was interrupted or its time is up.
  bool expired() const {
    return (interrupted != nullptr && interrupted->load(std::memory_order_relaxed)) ||
           (deadline != std::chrono::steady_clock::time_point::max() &&
            std::chrono::steady_clock::now() >= deadline);
  }
};

/// What a theory says of an assignment in which every Boolean has a value.
enum class Verdict {
  solution,  ///< It extends to the integers.
  refined,   ///< There are new variables or implied literals, so search goes on.
  conflict,  ///< It is impossible, and `conflict()` says why.
};

/// The side of the `Engine` that a `PropagatingSolver` calls during search.
///
/// The host reports each literal that became true to `assign`, and mirrors its decision levels with
/// `push_level` and `backtrack`. Once unit propagation is done it calls `propagate`, and assigns
/// every literal that `next_implied` yields, in that order, even if `propagate` returned false. It
/// repeats this until nothing is implied. After false, `conflict()` is a falsified clause.
/// `explain(l)` is a clause that starts with `l` and whose other literals were false before `l` was
/// implied; it may be asked for at any time until `l` is undone. Both clauses last until the next
/// call. With all Booleans assigned the host calls `check`.
///
/// `propagate`, `check` and `decide` may call the host's `new_variable` and `add_clause`. Those
/// clauses must be kept for good. They are neither unit nor false under the reported literals.
///
/// Using the advice of `decide` (a free literal to branch on) and `phase` (the better sign for the
/// host's own choice) is optional.
template <class T>
concept Theory = requires(T theory, Literal literal, std::uint32_t level) {
  theory.assign(literal);
  theory.push_level();
  theory.backtrack(level);
  { theory.level() } -> std::same_as<std::uint32_t>;
  { theory.propagate() } -> std::same_as<bool>;
  { theory.next_implied() } -> std::same_as<std::optional<Literal>>;
  { theory.explain(literal) } -> std::same_as<ClauseSpan>;
  { theory.conflict() } -> std::same_as<ClauseSpan>;
  { theory.check() } -> std::same_as<Verdict>;
  { theory.decide() } -> std::same_as<std::optional<Literal>>;
  { theory.phase(literal) } -> std::same_as<Literal>;
};

/// The theory with no constraints: a host that runs it is a plain SAT solver.
struct EmptyTheory {
  /// @name The members of `Theory`.
  /// @{
  static void assign(Literal /*literal*/) {}
  void push_level() { ++level_; }
  void backtrack(std::uint32_t level) { level_ = level; }
  std::uint32_t level() const { return level_; }
  static bool propagate() { return true; }
  static std::optional<Literal> next_implied() { return std::nullopt; }
  static ClauseSpan explain(Literal /*literal*/) { return {}; }
  static ClauseSpan conflict() { return {}; }
  static Verdict check() { return Verdict::solution; }
  static std::optional<Literal> decide() { return std::nullopt; }
  static Literal phase(Literal literal) { return literal; }
  /// @}

 private:
  std::uint32_t level_ = 0;
};

/// Step 1: takes variables and clauses. Enough for eager translation.
///
/// `new_variable` returns a literal over a fresh variable. Clauses hold no constants, and may be
/// empty.
template <class S>
concept ClauseSink = requires(S sink, ClauseSpan clause) {
  { sink.new_variable() } -> std::same_as<Literal>;
  sink.add_clause(clause);
};

/// Step 2: also solves under assumptions. Enough for lazy encoding by rounds.
///
/// After `satisfiable`, `value` reads the model. After `unsatisfiable`, `failed` tells whether an
/// assumption took part in the refutation. Both hold until the next change or call.
template <class S>
concept IncrementalSolver =
    ClauseSink<S> && requires(S solver, std::span<const Literal> assumptions, const Budget& budget,
                              Literal literal) {
      { solver.solve(assumptions, budget) } -> std::same_as<Answer>;
      { solver.value(literal) } -> std::same_as<bool>;
      { solver.failed(literal) } -> std::same_as<bool>;
    };

/// Step 3: also calls a `Theory` during search. Gives lazy clauses and lazy literals.
///
/// `satisfiable` means that the last `check` said `solution`. Every call gets the same theory, and
/// leaves it at level 0. Literals that are true at level 0 may be reported again.
template <class S>
concept PropagatingSolver =
    IncrementalSolver<S> &&
    requires(S solver, EmptyTheory theory, std::span<const Literal> assumptions, Budget budget) {
      { solver.solve(theory, assumptions, budget) } -> std::same_as<Answer>;
    };

/// Optional: is told which variables the theory needs to hear of, so that it need not report the
/// others and does not eliminate these. It must report one that is already fixed, too.
template <class S>
concept ObservingSink = requires(S sink, Literal literal) { sink.observe(literal); };

/// Optional: can be told to try a literal before its negation.
template <class S>
concept PhaseSink = requires(S sink, Literal literal) { sink.prefer(literal); };

/// Optional: between calls, gives up those of some variables that occur in no clause but binary
/// ones which the predicate accepts. It drops those clauses, returns the variables, and may reuse
/// them.
template <class S>
concept RecyclingSink =
    requires(S sink, std::span<const Literal> candidates, bool (*is_link)(Literal, Literal)) {
      { sink.release(candidates, is_link) } -> std::same_as<std::vector<Literal>>;
    };

/// A literal that counts `weight` when it is true.
struct WeightedLiteral {
  Literal literal;      ///< Never a constant.
  std::int32_t weight;  ///< Positive.
};

/// Optional: takes `guard -> weight of the true literals <= limit` whole, before search. The guard
/// may be the constant true. The weights add up to less than 2^31.
template <class S>
concept WeightSink =
    requires(S sink, Literal guard, std::span<const WeightedLiteral> literals, std::int32_t limit) {
      sink.add_weight_constraint(guard, literals, limit);
    };

/// Counts of a host's work, over all its calls.
struct SearchStatistics {
  std::uint64_t decisions = 0;     ///< Branches taken.
  std::uint64_t conflicts = 0;     ///< Dead ends met.
  std::uint64_t propagations = 0;  ///< Literals assigned by inference.
  std::uint64_t restarts = 0;      ///< Returns to the root.
};

/// Optional: counts its work, which lets a conflict limit span several calls.
template <class S>
concept CountingSolver = requires(const S solver) {
  { solver.statistics() } -> std::convertible_to<SearchStatistics>;
};

/// Optional: takes a seed for its random choices.
template <class S>
concept SeededSolver = requires(S solver, std::uint64_t seed) { solver.seed(seed); };

}  // namespace ladder
