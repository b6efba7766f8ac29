// One call of MiniSat with a theory in its loop. Unit propagation, conflict analysis, branching and
// clause deletion are MiniSat's own.
#pragma once

#include <algorithm>
#include <cstdint>
#include <ladder/core/concepts.hpp>
#include <ladder/hosts/minisat/internals.hpp>
#include <ladder/hosts/minisat/reasons.hpp>
#include <optional>
#include <span>

namespace ladder::detail {

/// When to restart and to delete clauses. It lasts over calls, as optimisation makes many.
class MinisatSchedule {
 public:
  void on_conflict(const Minisat::Solver& solver) {
    ++since_restart_;
    if (++since_growth_ < growth_interval_) return;
    since_growth_ = 0;
    growth_interval_ *= solver.learntsize_adjust_inc;
    growth_ *= solver.learntsize_inc;
  }

  /// Follows the Luby sequence, by reluctant doubling.
  bool take_restart(const Minisat::Solver& solver) {
    if (since_restart_ < luby_ * static_cast<std::uint64_t>(solver.restart_first)) return false;
    since_restart_ = 0;
    const bool run_ends = (runs_ & (~runs_ + 1)) == luby_;
    runs_ += run_ends ? 1 : 0;
    luby_ = run_ends ? 1 : 2 * luby_;
    return true;
  }

  /// MiniSat scales the limit by the clauses it has, which a lazy encoding has few of.
  bool has_too_many_learnts(const Minisat::Solver& solver) const {
    const double base = std::max(min_learnts, solver.nClauses() * solver.learntsize_factor);
    return solver.nLearnts() - solver.nAssigns() >= base * growth_;
  }

 private:
  static constexpr double min_learnts = 1000;

  std::uint64_t since_restart_ = 0;
  std::uint64_t runs_ = 1;
  std::uint64_t luby_ = 1;
  double since_growth_ = 0;
  double growth_interval_ = 100;
  double growth_ = 1;
};

template <Theory T>
class MinisatSearch {
 public:
  MinisatSearch(MinisatInternals core, MinisatSchedule& schedule, T& theory)
      : core_(core), solver_(core.solver()), reasons_(core), schedule_(schedule), theory_(theory) {}

  MinisatSearch(const MinisatSearch&) = delete;
  MinisatSearch& operator=(const MinisatSearch&) = delete;
  ~MinisatSearch() { backtrack(0); }

  Answer run(std::span<const Literal> assumptions, const Budget& budget) {
    solver_.model.clear();
    solver_.conflict.clear();
    ++solver_.solves;
    core_.retire_released();
    const std::uint64_t conflicts_before = solver_.conflicts;
    for (std::uint64_t steps = 0; solver_.okay(); ++steps) {
      if (!propagate()) continue;
      if (solver_.conflicts - conflicts_before > budget.conflicts ||
          (steps % steps_per_clock_reading == 0 && budget.expired())) {
        return Answer::unknown;
      }
      if (schedule_.take_restart(solver_)) {
        ++solver_.starts;
        backtrack(0);
        solver_.checkGarbage();
      }
      if (core_.level() == 0) solver_.simplify();
      if (schedule_.has_too_many_learnts(solver_)) core_.reduce_learnts();
      if (const auto answer = branch(assumptions)) return *answer;
    }
    return Answer::unsatisfiable;
  }

 private:
  using Lit = Minisat::Lit;
  using Ref = Minisat::CRef;

  static constexpr std::uint64_t steps_per_clock_reading = 16;

  /// Returns false after dealing with a conflict.
  bool propagate() {
    while (true) {
      if (const Ref conflict = core_.propagate(); conflict != Minisat::CRef_Undef) {
        learn(conflict);
        return false;
      }
      for (; reported_ < core_.trail().size(); ++reported_) {
        theory_.assign(from_minisat(core_.trail()[reported_]));
      }
      const Outcome outcome = take_implied(theory_.propagate());
      if (outcome != Outcome::implied) return outcome == Outcome::nothing;
    }
  }

  enum class Outcome { nothing, implied, conflict };

  Outcome take_implied(bool is_consistent) {
    Outcome outcome = Outcome::nothing;
    while (const auto implied = theory_.next_implied()) {
      const Lit literal = to_minisat(*implied);
      if (core_.is_false(literal)) return fail(theory_.explain(*implied));
      if (!core_.is_true(literal)) reasons_.imply(literal);
      outcome = Outcome::implied;
    }
    return is_consistent ? outcome : fail(theory_.conflict());
  }

  /// The theory's conflict may lie wholly below the current level, where analysis has to start.
  Outcome fail(ClauseSpan clause) {
    int level = 0;
    for (const Literal literal : clause) {
      level = std::max(level, core_.level_of(to_minisat(literal)));
    }
    const Ref conflict = reasons_.store(clause);
    backtrack(level);
    learn(conflict);
    core_.arena().free(conflict);
    return Outcome::conflict;
  }

  void learn(Ref conflict) {
    ++solver_.conflicts;
    if (core_.level() == 0) {
      solver_.addEmptyClause();
      return;
    }
    reasons_.prepare_analysis(theory_, conflict);
    backtrack(core_.analyze(conflict, learnt_));
    core_.enqueue(learnt_[0],
                  learnt_.size() > 1 ? core_.attach(learnt_, true) : Minisat::CRef_Undef);
    schedule_.on_conflict(solver_);
  }

  /// Takes the next assumption or decision, or else has the theory check the assignment.
  std::optional<Answer> branch(std::span<const Literal> assumptions) {
    if (const auto level = static_cast<std::size_t>(core_.level()); level < assumptions.size()) {
      const Lit assumption = to_minisat(assumptions[level]);
      if (!core_.is_false(assumption)) return decide(assumption);
      reasons_.prepare_final(theory_, ~assumption);
      core_.analyze_final(~assumption);
      return Answer::unsatisfiable;
    }
    if (const auto advice = theory_.decide()) return decide(to_minisat(*advice));
    if (const Lit choice = core_.pick_branch(); choice != Minisat::lit_Undef) {
      return decide(to_minisat(theory_.phase(from_minisat(choice))));
    }
    const Verdict verdict = theory_.check();
    if (verdict != Verdict::solution) {
      take_implied(verdict == Verdict::refined);
      return std::nullopt;
    }
    for (int variable = 0; variable < solver_.nVars(); ++variable) {
      solver_.model.push(solver_.value(variable));
    }
    return Answer::satisfiable;
  }

  /// An assumption that is already true gets an empty level, so that levels count assumptions.
  std::nullopt_t decide(Lit literal) {
    ++solver_.decisions;
    core_.new_level();
    theory_.push_level();
    if (!core_.is_true(literal)) core_.enqueue(literal);
    return std::nullopt;
  }

  void backtrack(int level) {
    if (level >= core_.level()) return;
    reasons_.backtrack(level);
    core_.cancel_until(level);
    reported_ = std::min(reported_, core_.trail().size());
    theory_.backtrack(static_cast<std::uint32_t>(level));
  }

  MinisatInternals core_;
  Minisat::Solver& solver_;
  MinisatReasons reasons_;
  MinisatSchedule& schedule_;
  T& theory_;
  int reported_ = 0;  // How much of the trail the theory has heard.
  Minisat::vec<Lit> learnt_;
};

}  // namespace ladder::detail
