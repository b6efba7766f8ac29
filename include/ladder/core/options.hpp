// Run-time thresholds and switches. None of them changes the set of solutions.
#pragma once

#include <cstdint>
#include <limits>

namespace ladder {

/// The value of a limit that never applies.
inline constexpr std::uint64_t unlimited = std::numeric_limits<std::uint64_t>::max();

/// How much a lazy linear constraint infers. Each step includes the ones before it.
enum class Strength {
  conflicts,  ///< Fails once it is violated.
  guards,     ///< Falsifies its guard once it cannot hold.
  bounds,     ///< Tightens bounds, and assigns the literals that exist for them.
  automatic,  ///< Also makes a literal for a new bound where the literal policy expects a gain.
  literals,   ///< Makes a literal for every new bound.
};

/// How `distinct` reaches the host.
enum class DistinctEncoding {
  automatic,     ///< One of the others, by the number of terms and the size of their domains.
  inequalities,  ///< A `!=` for each pair.
  cardinality,   ///< A literal for each `x = v`, and at most one of them true for each `v`.
  propagator,    ///< Only the Hall-interval propagator.
};

/// Settings of presolving, translation and propagation.
struct Options {
  /// Replace `x` by a view of `y` where `x = a*y + b` always holds.
  bool replace_equalities = true;
  /// Carry holes through equations whose supports take at most this many steps to list; 0 for
  /// never.
  std::uint64_t domain_propagation = 10'000;
  /// Divide each linear constraint by the greatest common divisor of its coefficients.
  bool divide_by_gcd = true;
  /// Sort terms by falling coefficient.
  bool sort_terms = true;
  /// Split sums of more than this many terms with partial-sum variables; 0 for never.
  std::uint64_t split_sums = 0;
  /// Keep only one direction of a reified constraint whose Boolean is used in one polarity.
  bool dont_care = true;
  /// Replace an objective variable by the sum that an equation defines it as.
  bool flatten_objective = false;
  /// Find tasks that are ordered pair by pair, and reason about them as one machine.
  bool detect_machines = true;
  /// Add the combination of constraints that bounds the objective best.
  bool combine_constraints = true;

  /// How `distinct` is encoded.
  DistinctEncoding distinct = DistinctEncoding::automatic;
  /// The most `x = v` literals that `DistinctEncoding::automatic` makes for one constraint.
  std::uint64_t max_value_literals = 50'000;
  /// Add to `distinct` that `k` terms need `k` values (Hall intervals and matching).
  bool pigeonhole = true;
  /// Add to a `distinct` with as many values as terms that each value is taken.
  bool permutation = true;

  /// Translate a linear constraint that takes an estimated number of clauses up to this; 0 for none
  /// and `unlimited` for all. Constraints on one variable are always a clause.
  std::uint64_t translate_clauses = 0;
  /// Stop translating once this many clauses were estimated in all.
  std::uint64_t translate_total = 1'000'000;
  /// Hand sums of Booleans to a host that takes weight constraints.
  bool translate_weights = true;

  /// Make every literal of a domain with at most this many values before search.
  std::uint64_t eager_domain = 64;
  /// Make at least this many evenly spread literals for each variable before search.
  std::uint64_t min_literals = 0;
  /// Make literals for new bounds of domains with at most this many values.
  std::uint64_t lazy_domain = 10'000;
  /// Once search has made this many literals, make more only to split.
  std::uint64_t max_lazy_literals = 1'000'000;
  /// Link neighbouring literals by binary clauses. Otherwise the engine keeps them consistent.
  bool order_clauses = true;
  /// How much lazy linear constraints infer.
  Strength strength = Strength::automatic;
  /// Combine the constraints on a cycle instead of going round it one step at a time.
  bool detect_cycles = true;
  /// Ask for ever larger improvements while solutions come easily.
  bool objective_steps = true;

  /// Look for the first solution by local search, too.
  bool local_search = true;

  /// Adjust clingo's clause deletion, scoring, second thread and sharing, where the user has not.
  bool tune_host = true;
  /// Seeds every random choice. The same input and seed give the same run.
  std::uint64_t seed = 0;
  /// Debugging: prove each inference from its reason, and throw `CheckError` if that fails.
  bool check_reasons = false;

  /// Give up the literals that no clause needs whenever search has made this many more, or half as
  /// many as there are; 0 for never.
  std::uint64_t recycle_after = 4000;

  /// @name Switches of the parts in `techniques.hpp`; they matter only once those are in use
  /// @{
  bool core_search = true;     ///< Raise the lower bound by sets of terms that cannot all be least.
  bool neighbourhoods = true;  ///< Look for better solutions near the best one.
  bool relaxation = true;      ///< Bound the cost by a linear relaxation.
  bool case_bounds = true;     ///< Bound an integer by the weakest of the cases that are left.
  bool exclusive_terms = true;  ///< Count only one of the terms of a sum that exclude each other.
  /// @}
};

}  // namespace ladder
