// One thread's relaxation during search: solve, look for rows, and infer from an exact sum.
#pragma once

#include <algorithm>
#include <ladder/relax/inference.hpp>
#include <ladder/relax/pace.hpp>
#include <ladder/relax/separator.hpp>
#include <limits>
#include <memory>
#include <optional>
#include <utility>

namespace ladder::detail::lp {

class Worker {
 public:
  Worker(std::shared_ptr<const Problem> shared, double share, bool cuts)
      : program_(std::move(shared)),
        separator_(cuts),
        pace_(share, objective() == none ? Range{0, 0} : problem().box[objective()]) {}

  const Problem& problem() const { return program_.problem(); }

  bool propagate(Context& context) {
    if (objective() != none)
      pace_.see_cost(context, problem().columns[objective()].bounds(context));
    if (context.level() == 0 && !apply_root_sum(context)) return false;
    const bool growing = separator_.is_growing();
    if (!pace_.allows(context, growing)) {
      solved_ = false;
      return true;
    }
    const std::uint64_t inferred = inference_.count();
    if (growing) grow(context);
    const bool consistent = separator_.is_growing() || prune(context);
    if (!consistent) pace_.reward_conflict(context);
    if (inference_.count() > inferred) pace_.reward_inference(context);
    pace_.spend(program_.ticks() - std::exchange(charged_, program_.ticks()), growing);
    return consistent;
  }

  void explain(std::uint32_t token, std::vector<Fact>& reason) const {
    inference_.explain(token, problem(), reason);
  }

  /// The sign of a literal that is nearer to the solution, if there is one for this node. A
  /// program that bounds nothing would only mislead.
  std::optional<Literal> phase(Literal literal, std::optional<Bound> meaning) const {
    if (!solved_ || objective() == none || !pace_.is_promising()) return std::nullopt;
    const Simplex& simplex = program_.simplex();
    if (const auto own = problem().find(literal); own && simplex.is_used(own->column)) {
      return (simplex.value(own->column) > 0.5) != own->negated ? literal : ~literal;
    }
    const auto at = meaning ? value(meaning->variable) : std::nullopt;
    if (!at) return std::nullopt;
    return *at > static_cast<double>(meaning->value) - 0.5 ? literal : ~literal;
  }

 private:
  using Outcome = Simplex::Outcome;
  static constexpr Ticks slice = 2'000'000;  // Between two looks at the time limit.
  static constexpr int max_rounds = 3;       // Of new rows, at one node.
  static constexpr double no_cutoff = std::numeric_limits<double>::infinity();

  std::size_t objective() const { return problem().objective; }

  /// The integer's value in the solution, if it or its floor is in the program.
  std::optional<double> value(Variable variable) const {
    const Simplex& simplex = program_.simplex();
    const auto own = problem().direction(variable);
    if (!own) return std::nullopt;
    if (simplex.is_used(own->column)) return (own->negated ? -1 : 1) * simplex.value(own->column);
    for (const bool opposite : {false, true}) {
      const std::size_t code = Switch{own->column, own->negated != opposite}.code();
      if (code >= problem().floors.size()) continue;
      const std::optional<Floor>& floor = problem().floors[code];
      if (!floor) continue;
      auto sum = static_cast<double>(floor->least);
      for (const auto& [rise, literal] : floor->rises) {
        const double part = simplex.value(literal.column);
        sum += static_cast<double>(rise) * (literal.negated ? 1 - part : part);
      }
      return opposite ? -sum : sum;
    }
    return std::nullopt;
  }

  Outcome solve(const Context& context, double cutoff, Ticks deadline) {
    Simplex& simplex = program_.simplex();
    while (program_.ticks() < deadline && !context.expired()) {
      const Outcome outcome =
          simplex.solve(cutoff, simplex.ticks() + std::min(slice, deadline - program_.ticks()));
      if (outcome != Outcome::unfinished) return outcome;
    }
    return Outcome::unfinished;
  }

  /// Works on the bounds of level 0, wherever search is, so that stages can be compared.
  void grow(const Context& context) {
    if (context.level() == 0) {
      program_.read_bounds(context);
      program_.read_other_bounds(context);
    }
    program_.read_objective(context);
    for (const Ticks deadline = program_.ticks() + pace_.limit(); separator_.is_growing();) {
      separator_.check_trial(program_);
      const Outcome outcome = solve(context, no_cutoff, deadline);
      if (outcome == Outcome::unfinished) return;
      if (outcome == Outcome::infeasible) return separator_.stop_growing();
      if (objective() != none && program_.simplex().is_basic(objective()) &&
          pace_.raise_bound(program_.simplex().value(objective()))) {
        root_sum_ = objective_sum();
        root_sum_cost_.reset();
      }
      separator_.grow(program_);
    }

    // A first dive often finds a cost near the bound, and only that shows how good the bound is.
    if (pace_.is_promising()) pace_.grant(program_.ticks() + Pace::first_credit);
  }

  /// Search may be anywhere when the program finds its best bound, so the sum behind it is kept for
  /// level 0. It needs no solving, and fixes more there whenever the cost's upper bound falls.
  bool apply_root_sum(Context& context) {
    if (!root_sum_) return true;
    const Int cost = problem().columns[objective()].bounds(context).ub;
    if (std::exchange(root_sum_cost_, cost) == cost) return true;
    solved_ = false;
    program_.read_bounds(context);
    program_.read_other_bounds(context);
    return inference_.propagate(context, *root_sum_, program_);
  }

  bool prune(Context& context) {
    if (!program_.read_bounds(context) && solved_) return true;
    solved_ = false;
    Simplex& simplex = program_.simplex();
    const Ticks deadline = program_.ticks() + pace_.limit();
    const std::uint64_t steps = simplex.steps();
    double cutoff = objective() == none
                        ? no_cutoff
                        : static_cast<double>(program_.box()[objective()].ub) + 0.01;
    for (int rounds = 0; !solved_;) {
      switch (solve(context, cutoff, deadline)) {
        case Outcome::unfinished: return true;
        case Outcome::infeasible:
          return inference_.propagate(context, program_.combine(simplex.refutation()), program_);
        case Outcome::cut_off:
          if (const Combination& sum = objective_sum(); sum.slack(program_.box()) < 0) {
            return inference_.propagate(context, sum, program_);
          }
          cutoff = no_cutoff;
          break;
        case Outcome::optimal:
          solved_ = simplex.steps() == steps || ++rounds > max_rounds ||
                    !separator_.separate(context, program_);
      }
    }
    if (objective() == none || !simplex.is_basic(objective())) return true;
    // The same gap would give much the same inferences, which still stand.
    const double gap =
        static_cast<double>(program_.box()[objective()].ub) - simplex.value(objective());
    if (context.backtracks() == gap_backtracks_ && gap > 0.99 * gap_) return true;
    gap_backtracks_ = context.backtracks();
    gap_ = gap;
    return inference_.propagate(context, objective_sum(), program_);
  }

  const Combination& objective_sum() {
    return program_.combine(program_.simplex().multipliers_for(objective()));
  }

  Program program_;
  Separator separator_;
  Inference inference_;
  Pace pace_;
  Ticks charged_ = 0;  // How much of the program's work the pace has been told of.
  std::optional<Combination> root_sum_;
  std::optional<Int> root_sum_cost_;  // The upper bound that it was last applied with.
  double gap_ = no_cutoff;            // Between the bound and the cutoff, at the last inference.
  std::uint64_t gap_backtracks_ = 0;
  bool solved_ = false;  // Whether the simplex is optimal for the bounds that were last read.
};

}  // namespace ladder::detail::lp
