// Step 3: the toy solver also calls a theory during search.
#pragma once

#include <algorithm>

#include "2_incremental.hpp"

namespace toy {

template <ladder::Theory T>
class TheoryHooks : public BudgetHooks {
 public:
  TheoryHooks(Dpll& dpll, T& theory, const ladder::Budget& budget)
      : BudgetHooks(dpll, budget), dpll_(dpll), theory_(theory) {}

  void on_decision() override { theory_.push_level(); }

  void on_backtrack(std::size_t level) override {
    theory_.backtrack(static_cast<std::uint32_t>(level));
    reported_ = std::min(reported_, dpll_.trail().size());
  }

  bool on_fixpoint() override {
    for (; reported_ < dpll_.trail().size(); ++reported_) {
      theory_.assign(ladder::Literal::from_dimacs(dpll_.trail()[reported_]));
    }
    const bool is_consistent = theory_.propagate();
    return take_implied() && is_consistent;
  }

  bool on_complete() override {
    const ladder::Verdict verdict = theory_.check();
    return take_implied() && verdict != ladder::Verdict::conflict;
  }

 private:
  bool take_implied() {
    while (const auto literal = theory_.next_implied()) {
      if (!dpll_.assign(literal->dimacs())) return false;
    }
    return true;
  }

  Dpll& dpll_;
  T& theory_;
  std::size_t reported_ = 0;  // How much of the trail the theory has heard.
};

struct Propagating : Incremental {
  using Incremental::solve;

  template <ladder::Theory T>
  ladder::Answer solve(T& theory, std::span<const ladder::Literal> assumptions,
                       const ladder::Budget& budget) {
    return answer(dpll.solve(numbers(assumptions), TheoryHooks(dpll, theory, budget)));
  }
};

static_assert(ladder::PropagatingSolver<Propagating>);

}  // namespace toy
