// A host that takes every liberty that a real one may, for testing theories and propagators.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <ladder/core/concepts.hpp>
#include <ladder/core/error.hpp>
#include <ladder/core/random.hpp>
#include <optional>
#include <utility>
#include <vector>

namespace ladder::testing {

/// A correct but slow `PropagatingSolver` that does everything at random. It backtracks without a
/// conflict, propagates and reports in any order, repeats root literals, forgets learnt clauses,
/// ignores advice, and asks for reasons long after the fact.
///
/// It also holds the theory to its side of the contract, and throws `CheckError` for a reason or a
/// conflict that the assignment does not bear out. After that it is of no further use.
class HostileHost {
 public:
  /// How often it took each liberty.
  struct Liberties {
    std::uint64_t backtracks = 0;    ///< Without a conflict.
    std::uint64_t reorderings = 0;   ///< Literals reported out of turn.
    std::uint64_t forgotten = 0;     ///< Learnt clauses dropped.
    std::uint64_t late_reasons = 0;  ///< Asked for above the level of their literal.
  };

  /// The counts over all calls.
  const Liberties& liberties() const { return liberties_; }

  /// @name The members of the solver concepts.
  /// @{
  Literal new_variable() {
    variables_.emplace_back();
    occurrences_.resize(2 * variables_.size());
    return Literal::positive(static_cast<std::uint32_t>(variables_.size() - 1));
  }

  void add_clause(ClauseSpan clause) {
    Literals sorted(clause.begin(), clause.end());
    std::ranges::sort(sorted);
    sorted.erase(std::unique(sorted.begin(), sorted.end()), sorted.end());
    for (const Literal literal : sorted) occurrences_.at(literal.code()).push_back(clauses_.size());
    refuted_ = refuted_ || sorted.empty();
    unchecked_.push_back(clauses_.size());
    clauses_.push_back(std::move(sorted));
  }

  void seed(std::uint64_t seed) { random_ = detail::Random(seed); }

  Answer solve(std::span<const Literal> assumptions, const Budget& budget) {
    EmptyTheory nothing;
    return solve(nothing, assumptions, budget);
  }

  template <Theory T>
  Answer solve(T& theory, std::span<const Literal> assumptions, const Budget& budget) {
    core_.clear();
    reported_ = 0;
    whims_ = 0;
    for (const Literal literal : trail_) state(literal).is_deferred = false;
    const std::uint64_t before = statistics_.conflicts;
    std::optional<Answer> answer;
    while (!answer) {
      if (refuted_) {
        answer = Answer::unsatisfiable;
      } else if (budget.expired() || statistics_.conflicts - before > budget.conflicts) {
        answer = Answer::unknown;
      } else if (propagate(theory) && !misbehave(theory)) {
        answer = branch(theory, assumptions);
      }
    }
    backtrack(theory, 0);
    return *answer;
  }

  bool value(Literal literal) const { return std::ranges::binary_search(model_, literal); }
  bool failed(Literal literal) const { return std::ranges::count(core_, literal) > 0; }
  SearchStatistics statistics() const { return statistics_; }
  /// @}

 private:
  using Literals = std::vector<Literal>;

  struct State {
    Literal literal;  // The one that is true; a constant while the variable is free.
    std::size_t level = 0;
    std::size_t position = 0;
    Literals reason;           // Empty for a decision.
    bool is_deferred = false;  // Whether the theory has the reason instead.
  };

  State& state(Literal literal) { return variables_.at(literal.variable()); }
  bool is_true(Literal literal) { return state(literal).literal == literal; }
  bool is_free(Literal literal) { return state(literal).literal.is_constant(); }
  std::size_t level() const { return level_starts_.size(); }
  bool one_in(std::uint64_t count) { return random_.below(count) == 0; }

  template <class Item>
  Item take_any(std::vector<Item>& items) {
    std::swap(items[random_.below(items.size())], items.back());
    const Item item = items.back();
    items.pop_back();
    return item;
  }

  static void expect(bool is_kept, const char* complaint) {
    if (!is_kept) throw CheckError(complaint);
  }

  void assign(Literal literal, Literals reason, bool is_deferred) {
    state(literal) = {literal, level(), trail_.size(), std::move(reason), is_deferred};
    trail_.push_back(literal);
    const auto& shortened = occurrences_[(~literal).code()];
    unchecked_.insert(unchecked_.end(), shortened.begin(), shortened.end());
  }

  /// Returns false after dealing with a conflict.
  template <Theory T>
  bool propagate(T& theory) {
    do {
      while (!unchecked_.empty()) {
        const Literals& clause = clauses_[take_any(unchecked_)];
        if (!infer(clause)) return learn(theory, clause);
      }
      report(theory);
      if (!take_implied(theory, theory.propagate())) return false;
    } while (reported_ < trail_.size() || !unchecked_.empty());
    return true;
  }

  /// Returns false if the clause is falsified. A forgotten one is empty.
  bool infer(const Literals& clause) {
    std::optional<Literal> open;
    for (const Literal literal : clause) {
      if (is_true(~literal)) continue;
      if (open || is_true(literal)) return true;
      open = literal;
    }
    if (open) assign(*open, clause, false);
    return open || clause.empty();
  }

  template <Theory T>
  void report(T& theory) {
    Literals news(trail_.begin() + static_cast<std::ptrdiff_t>(reported_), trail_.end());
    for (; !news.empty(); ++reported_) {
      const Literal literal = take_any(news);
      if (literal != trail_[reported_]) ++liberties_.reorderings;
      theory.assign(literal);
    }
    if (!trail_.empty() && state(trail_[0]).level == 0 && one_in(4)) theory.assign(trail_[0]);
  }

  /// Returns false after dealing with a conflict.
  template <Theory T>
  bool take_implied(T& theory, bool is_consistent) {
    while (const auto literal = theory.next_implied()) {
      if (is_true(~*literal)) return learn(theory, theory.explain(*literal));
      if (is_free(*literal)) assign(*literal, {}, true);
    }
    return is_consistent || learn(theory, theory.conflict());
  }

  /// Asks the theory anew each time, as a host does that has forgotten the clause.
  template <Theory T>
  Literals reason(T& theory, Literal literal) {
    if (!state(literal).is_deferred) return state(literal).reason;
    if (state(literal).level < level()) ++liberties_.late_reasons;
    const ClauseSpan clause = theory.explain(literal);
    expect(!clause.empty() && clause[0] == literal, "a reason does not start with its literal");
    for (const Literal other : clause.subspan(1)) {
      expect(is_true(~other) && state(other).position < state(literal).position,
             "a reason has a literal that was not false before the implied one");
    }
    return {clause.begin(), clause.end()};
  }

  /// Resolves up to the first unique implication point and jumps back. Returns false.
  template <Theory T>
  bool learn(T& theory, ClauseSpan conflict) {
    ++statistics_.conflicts;
    Literals clause(conflict.begin(), conflict.end());
    for (const Literal literal : clause) expect(is_true(~literal), "a conflict is not falsified");
    for (;;) {
      std::erase_if(clause, [&](Literal literal) { return state(literal).level == 0; });
      std::ranges::sort(clause, std::greater(), [&](Literal l) { return state(l).position; });
      clause.erase(std::unique(clause.begin(), clause.end()), clause.end());
      if (clause.size() < 2 || state(clause[1]).level < state(clause[0]).level) break;
      const Literal pivot = clause[0];
      for (const Literal other : reason(theory, ~pivot)) clause.push_back(other);
      std::erase_if(clause, [&](Literal l) { return l.variable() == pivot.variable(); });
    }
    backtrack(theory, clause.size() < 2 ? 0 : state(clause[1]).level);
    learnt_.push_back(clauses_.size());
    add_clause(clause);
    if (one_in(4)) {
      clauses_[take_any(learnt_)].clear();
      ++liberties_.forgotten;
    }
    return false;
  }

  /// Returns whether it backtracked. That gets ever rarer within a call, so that search ends.
  template <Theory T>
  bool misbehave(T& theory) {
    if (!trail_.empty()) reason(theory, trail_[random_.below(trail_.size())]);
    if (level() == 0 || !one_in(4 + whims_ * whims_)) return false;
    ++whims_;
    ++liberties_.backtracks;
    backtrack(theory, random_.below(level()));
    return true;
  }

  template <Theory T>
  std::optional<Answer> branch(T& theory, std::span<const Literal> assumptions) {
    if (level() < assumptions.size()) {
      const Literal assumption = assumptions[level()];
      if (!is_true(~assumption)) return decide(theory, assumption);
      find_core(theory, assumption);
      return Answer::unsatisfiable;
    }
    if (const auto advice = theory.decide()) {
      expect(is_free(*advice), "`decide` gave a literal that is not free");
      if (one_in(2)) return decide(theory, *advice);
    }
    Literals open;
    for (std::uint32_t variable = 1; variable < variables_.size(); ++variable) {
      if (is_free(Literal::positive(variable))) open.push_back(Literal::positive(variable));
    }
    if (!open.empty()) {
      const Literal literal = one_in(2) ? take_any(open) : ~take_any(open);
      return decide(theory, one_in(2) ? literal : theory.phase(literal));
    }
    if (const Verdict verdict = theory.check(); verdict != Verdict::solution) {
      take_implied(theory, verdict == Verdict::refined);
      return std::nullopt;
    }
    model_ = trail_;
    std::ranges::sort(model_);
    return Answer::satisfiable;
  }

  template <Theory T>
  std::nullopt_t decide(T& theory, Literal literal) {
    ++statistics_.decisions;
    level_starts_.push_back(trail_.size());
    theory.push_level();
    if (is_free(literal)) assign(literal, {}, false);
    return std::nullopt;
  }

  /// Collects the false `assumption` and the decisions on which its value rests.
  template <Theory T>
  void find_core(T& theory, Literal assumption) {
    core_ = {assumption};
    std::vector<bool> is_needed(variables_.size());
    is_needed[assumption.variable()] = true;
    for (std::size_t position = trail_.size(); position-- > 0;) {
      const Literal literal = trail_[position];
      if (!is_needed[literal.variable()] || state(literal).level == 0) continue;
      const Literals clause = reason(theory, literal);
      if (clause.empty()) core_.push_back(literal);
      for (const Literal other : clause) is_needed[other.variable()] = true;
    }
  }

  template <Theory T>
  void backtrack(T& theory, std::size_t target) {
    if (target >= level()) return;
    for (; trail_.size() > level_starts_[target]; trail_.pop_back()) state(trail_.back()) = {};
    level_starts_.resize(target);
    reported_ = std::min(reported_, trail_.size());
    theory.backtrack(static_cast<std::uint32_t>(target));
  }

  detail::Random random_;
  std::vector<State> variables_{1};
  std::vector<Literals> clauses_;
  std::vector<std::vector<std::size_t>> occurrences_;  // By literal code.
  std::vector<std::size_t> unchecked_;                 // Clauses that may be unit or false.
  std::vector<std::size_t> learnt_;
  Literals trail_;
  std::vector<std::size_t> level_starts_;
  std::size_t reported_ = 0;
  std::uint64_t whims_ = 0;
  bool refuted_ = false;
  Literals model_;
  Literals core_;
  SearchStatistics statistics_;
  Liberties liberties_;
};

}  // namespace ladder::testing
