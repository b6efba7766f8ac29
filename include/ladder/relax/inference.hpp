// What an exact sum of rows says about the current bounds, and why.
//
// The sum is one more linear constraint, propagated once. If it comes from the objective's row of
// the tableau, its coefficients are the reduced costs, and this is reduced-cost fixing.
#pragma once

#include <algorithm>
#include <ladder/relax/program.hpp>
#include <vector>

namespace ladder::detail::lp {

class Inference {
 public:
  /// Fails, or tightens bounds. The program must have read the context's bounds.
  bool propagate(Context& context, const Combination& sum, Program& program) {
    const Box& box = program.box();
    const Wide slack = sum.slack(box);
    program.clock() += 8 * sum.terms().size();
    steps_.resize(static_cast<std::size_t>(live_steps_.value()));
    premises_.resize(steps_.empty() ? 0 : steps_.back().end);
    Step step{premises_.size(), none, none, -slack - 1};
    if (slack < 0) {
      step.end = note_premises(sum, program);
      facts_.clear();
      explain(step, program.problem(), facts_);
      program.clock() += 20 * facts_.size();
      return context.fail(facts_);
    }
    for (const auto& [j, a] : sum.terms()) {
      const Int size = magnitude(a);
      if (size * (Wide{box[j].ub} - box[j].lb) <= slack) continue;
      // Below the root, a better bound on the objective would only cost a literal.
      if (j == program.problem().objective && context.level() > 0) continue;
      if (step.end == none) step.end = note_premises(sum, program);
      const Wide reach = slack / size;
      step.column = j;
      step.spare = (reach + 1) * size - slack - 1;
      const Deferred reason{static_cast<std::uint32_t>(steps_.size())};
      steps_.push_back(step);
      context.set(live_steps_, static_cast<Int>(steps_.size()));
      ++count_;
      const Column& column = program.problem().columns[j];
      const Fact fact = a > 0 ? column.at_most(static_cast<Int>(box[j].lb + reach))
                              : column.at_least(static_cast<Int>(box[j].ub - reach));
      if (!(fact.is_literal() ? context.imply(fact.literal(), reason)
                              : context.tighten(fact.bound(), reason))) {
        return false;
      }
    }
    return true;
  }

  void explain(std::uint32_t token, const Problem& problem, std::vector<Fact>& reason) const {
    explain(steps_[token], problem, reason);
  }

  /// How many bounds were ever tightened.
  std::uint64_t count() const { return count_; }

 private:
  /// A bound that raises the least value of the sum above what it is at level 0.
  struct Premise {
    Wide rise;
    Addend term;
    Int bound;
  };

  /// One inference. All that come from one sum share its premises.
  struct Step {
    std::size_t begin;
    std::size_t end;
    std::size_t column;
    Wide spare;  // How much less the premises could raise the sum, with the same result.
  };

  /// Appends the premises, weakest first, and returns where they end.
  std::size_t note_premises(const Combination& sum, Program& program) {
    found_.clear();
    for (const Addend& term : sum.terms()) {
      const Range now = program.box()[term.column];
      const Range root = program.root()[term.column];
      const Int bound = term.coefficient > 0 ? now.lb : now.ub;
      const Wide rise =
          term.coefficient * (Wide{bound} - (term.coefficient > 0 ? root.lb : root.ub));
      if (rise > 0) found_.push_back({rise, term, bound});
    }
    sort(
        found_, [](const Premise& a, const Premise& b) { return a.rise < b.rise; }, spare_);
    program.clock() += 4 * sum.terms().size() + 50 * found_.size();
    premises_.insert(premises_.end(), found_.begin(), found_.end());
    return premises_.size();
  }

  /// Spends what is spare on dropping the weakest premises, and the rest on loosening others.
  void explain(Step step, const Problem& problem, std::vector<Fact>& reason) const {
    for (std::size_t k = step.begin; k < step.end; ++k) {
      const auto& [rise, term, bound] = premises_[k];
      if (term.column == step.column) continue;
      if (rise <= step.spare) {
        step.spare -= rise;
        continue;
      }
      const Int size = magnitude(term.coefficient);
      const Wide looser = step.spare < size ? 0 : step.spare / size;
      step.spare -= looser * size;
      const Column& column = problem.columns[term.column];
      reason.push_back(term.coefficient > 0 ? column.at_least(static_cast<Int>(bound - looser))
                                            : column.at_most(static_cast<Int>(bound + looser)));
    }
  }

  std::vector<Premise> premises_;
  std::vector<Step> steps_;
  Reversible live_steps_;  // How many of them backtracking has not undone.
  std::vector<Premise> found_;
  std::vector<Premise> spare_;
  std::vector<Fact> facts_;
  std::uint64_t count_ = 0;
};

}  // namespace ladder::detail::lp
