// Step 2: the toy solver also solves under assumptions, within a budget.
#pragma once

#include "1_sink.hpp"

namespace toy {

class BudgetHooks : public Hooks {
 public:
  BudgetHooks(const Dpll& dpll, const ladder::Budget& budget)
      : dpll_(dpll), budget_(budget), before_(dpll.conflicts()) {}

  bool should_stop() override {
    return dpll_.conflicts() - before_ > budget_.conflicts || budget_.expired();
  }

 private:
  const Dpll& dpll_;
  ladder::Budget budget_;
  std::size_t before_;
};

inline ladder::Answer answer(Outcome outcome) {
  switch (outcome) {
    case Outcome::satisfiable: return ladder::Answer::satisfiable;
    case Outcome::unsatisfiable: return ladder::Answer::unsatisfiable;
    default: return ladder::Answer::unknown;
  }
}

struct Incremental : Sink {
  ladder::Answer solve(std::span<const ladder::Literal> assumptions, const ladder::Budget& budget) {
    return answer(dpll.solve(numbers(assumptions), BudgetHooks(dpll, budget)));
  }
  bool value(ladder::Literal literal) const { return dpll.in_model(literal.dimacs()); }
  // Blaming every assumption is always right. A solver that learns can be more precise.
  static bool failed(ladder::Literal /*assumption*/) { return true; }
};

static_assert(ladder::IncrementalSolver<Incremental>);

}  // namespace toy
