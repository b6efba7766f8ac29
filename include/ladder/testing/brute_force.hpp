// Solves a model by trying every assignment, and compares a solver with that.
#pragma once

#include <algorithm>
#include <ladder/solver.hpp>
#include <ladder/testing/random_model.hpp>
#include <optional>
#include <string>
#include <vector>

namespace ladder::testing {

/// The values of all variables, in the order of `Model::variables()`.
using Values = std::vector<Int>;

/// All solutions in which the assumptions are true, in ascending order.
inline std::vector<Values> brute_force(const Model& model,
                                       const std::vector<Boolean>& assumptions = {}) {
  std::vector<Values> found;
  Values values;
  for (const Declaration& variable : model.variables()) {
    if (variable.domain.empty()) return found;
    values.push_back(variable.domain.lb());
  }
  for (std::size_t place = 1; place > 0;) {
    const Solution candidate = model.solution(values);
    const auto is_met = [&](const Constraint& constraint) {
      return satisfies(candidate, constraint);
    };
    if (std::ranges::all_of(assumptions, [&](Boolean b) { return candidate[b]; }) &&
        std::ranges::all_of(model.constraints(), is_met)) {
      found.push_back(values);
    }
    for (place = values.size() - 1; place > 0; --place) {
      const Domain& domain = model.variables()[place].domain;
      const bool carry = values[place] == domain.ub();
      values[place] = carry ? domain.lb() : domain.ceil(values[place] + 1);
      if (!carry) break;
    }
  }
  return found;
}

/// Says how `solver.enumerate` differs from brute force, or nothing if it does not.
template <class AnySolver>
std::optional<std::string> compare_enumeration(const Model& model, AnySolver& solver,
                                               const std::vector<Boolean>& assumptions = {}) {
  const std::vector<Values> expected = brute_force(model, assumptions);
  std::vector<Values> found;
  const auto keep = [&](const Solution& solution) {
    found.emplace_back(solution.values().begin(), solution.values().end());
    return found.size() <= expected.size();
  };
  const Result result = solver.enumerate(keep, {.assumptions = assumptions});
  std::sort(found.begin(), found.end());
  if (found == expected && result.complete) return std::nullopt;
  return "enumeration gave " + std::to_string(found.size()) + " solutions that are not the " +
         std::to_string(expected.size()) + " expected";
}

/// Says how the status, the optimum or the core of `solver.solve` is wrong, or nothing if none is.
template <class AnySolver>
std::optional<std::string> compare_solving(const Model& model, AnySolver& solver,
                                           const std::vector<Boolean>& assumptions = {}) {
  std::optional<std::vector<Int>> best;
  for (const Values& values : brute_force(model, assumptions)) {
    const std::vector<Int> cost = costs(model, model.solution(values));
    if (!best || cost < *best) best = cost;
  }
  const Result result = solver.solve({.assumptions = assumptions});
  const Status solved = model.objectives().empty() ? Status::feasible : Status::optimal;
  if (result.status != (best ? solved : Status::infeasible)) {
    return "the status " + std::string(to_string(result.status)) + " is wrong";
  }
  if (!best) {
    if (brute_force(model, result.core).empty()) return std::nullopt;
    return "the assumptions in the core can all hold";
  }
  if (!std::ranges::all_of(assumptions, [&](Boolean b) { return (*result.solution)[b]; })) {
    return "the solution breaks an assumption";
  }
  if (result.costs != *best || result.lower_bounds != *best) return "the optimum is wrong";
  return std::nullopt;
}

/// Hints at a solution, and says if `solver.solve` finds another one first. With `fit` false the
/// hints are random instead, and only the verdict counts.
template <class AnySolver>
std::optional<std::string> compare_hinted(RandomModel& story, AnySolver& solver, bool fit) {
  const Model& model = story.model();
  const std::vector<Values> all = brute_force(model);
  if (!fit || all.empty()) {
    for (std::size_t i = 1; i < model.variables().size(); i += 2)
      solver.hint(model.integer_at(i), story.between(-3, 3));
    return compare_solving(model, solver);
  }
  const Values& hinted = all[static_cast<std::size_t>(story.between(0, std::ssize(all) - 1))];
  solver.hint(model.solution(hinted));
  const Result result =
      solver.solve({.on_improvement = [](const Progress& /*first*/) { return false; }});
  if (result.solution && std::ranges::equal(result.solution->values(), hinted)) return std::nullopt;
  return "the hint is a solution, but not the first";
}

/// Settings with every switch at random, and none, some or all constraints translated.
inline Options random_options(std::uint64_t seed) {
  detail::Random random(~seed);
  const auto one_of = [&](std::initializer_list<std::uint64_t> values) {
    return values.begin()[random.below(values.size())];
  };
  Options options;
  for (bool* flag : {&options.replace_equalities, &options.divide_by_gcd, &options.sort_terms,
                     &options.dont_care, &options.flatten_objective, &options.detect_machines,
                     &options.combine_constraints, &options.pigeonhole, &options.permutation,
                     &options.translate_weights, &options.order_clauses, &options.detect_cycles,
                     &options.objective_steps, &options.local_search}) {
    if (random.below(3) == 0) *flag = !*flag;
  }
  options.domain_propagation = one_of({0, 10'000});
  options.split_sums = one_of({0, 0, 2, 3});
  options.distinct = static_cast<DistinctEncoding>(random.below(4));
  options.translate_clauses = one_of({0, 0, 8, unlimited});
  options.eager_domain = one_of({0, 0, 4, 64});
  options.min_literals = one_of({0, 0, 2});
  options.max_lazy_literals = one_of({2, unlimited, unlimited});
  options.strength = static_cast<Strength>(one_of({0, 1, 2, 2, 3, 3, 4, 4}));
  options.recycle_after = one_of({1, 1, 4000});
  options.seed = seed;
  options.check_reasons = true;
  return options;
}

/// Puts one solver through a seeded story: the model grows three times, and is solved, optimised
/// and enumerated, with and without assumptions and hints. Says what went wrong first, or nothing.
template <class AnySolver>
std::optional<std::string> compare_story(RandomModel& story, AnySolver& solver) {
  for (int step = 0; step < 3; ++step) {
    story.grow();
    if (story.between(0, 2) == 0) story.add_objective();
    for (Int calls = story.between(1, 2); calls > 0; --calls) {
      std::vector<Boolean> assumptions;
      for (Int count = story.between(-2, 3); count > 0; --count)
        assumptions.push_back(story.boolean());
      const auto fault = story.between(0, 2) == 0
                             ? compare_enumeration(story.model(), solver, assumptions)
                             : compare_solving(story.model(), solver, assumptions);
      if (fault) return "step " + std::to_string(step) + ": " + *fault;
    }
    if constexpr (requires { solver.hint(Solution()); }) {
      const Int kind = story.between(0, 5);
      const auto fault = kind < 2 ? compare_hinted(story, solver, kind == 0) : std::nullopt;
      if (fault) return "step " + std::to_string(step) + ": " + *fault;
    }
  }
  return compare_enumeration(story.model(), solver);
}

}  // namespace ladder::testing
