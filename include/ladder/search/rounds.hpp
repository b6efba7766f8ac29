// Lazy encoding for a solver that cannot call back: solve, check, refine, and solve again.
#pragma once

#include <algorithm>
#include <ladder/core/concepts.hpp>
#include <vector>

namespace ladder {

/// Makes a `PropagatingSolver` of an `IncrementalSolver`. It plays each model of the host to the
/// theory as if it were a search, and hands the host a clause for every point of disagreement.
template <IncrementalSolver Host>
class Rounds {
 public:
  /// The host must outlive this.
  explicit Rounds(Host& host) : host_(&host) {}

  /// See `ClauseSink`.
  Literal new_variable() {
    const Literal made = host_->new_variable();
    mention(made);
    return made;
  }

  /// See `ClauseSink`.
  void add_clause(ClauseSpan clause) {
    for (const Literal literal : clause) mention(literal);
    host_->add_clause(clause);
  }

  /// See `ObservingSink`.
  void observe(Literal literal) {
    mention(literal);
    if constexpr (ObservingSink<Host>) host_->observe(literal);
    observed_.push_back(literal);
  }

  /// See `IncrementalSolver`.
  Answer solve(std::span<const Literal> assumptions, const Budget& budget) {
    EmptyTheory theory;
    return solve(theory, assumptions, budget);
  }

  /// See `PropagatingSolver`. Each round counts as one conflict, besides the host's own.
  template <Theory T>
  Answer solve(T& theory, std::span<const Literal> assumptions, Budget budget) {
    for (const Literal assumption : assumptions) mention(assumption);
    for (;;) {
      const std::uint64_t before = statistics().conflicts;
      const Answer answer = host_->solve(assumptions, budget);
      if (answer != Answer::satisfiable) return answer;
      for (std::uint32_t variable = 1; variable < values_.size(); ++variable) {
        if (values_[variable] == Value::unused) continue;
        values_[variable] = host_->value(Literal::positive(variable)) ? Value::yes : Value::no;
      }
      const bool accepted = replay(theory);
      theory.backtrack(0);
      if (accepted) return answer;
      ++rounds_;
      budget.conflicts -= std::min(budget.conflicts, statistics().conflicts - before);
      if (budget.conflicts == 0 || budget.expired()) return Answer::unknown;
      if constexpr (PhaseSink<Host>) dive(theory, assumptions, budget);
    }
  }

  /// See `IncrementalSolver`.
  bool value(Literal literal) const {
    return literal.variable() < values_.size() &&
           (values_[literal.variable()] == Value::yes) != literal.negated();
  }
  /// See `IncrementalSolver`.
  bool failed(Literal assumption) { return host_->failed(assumption); }

  /// See `CountingSolver`.
  SearchStatistics statistics() const {
    SearchStatistics counts;
    if constexpr (CountingSolver<Host>) counts = host_->statistics();
    counts.conflicts += rounds_;
    return counts;
  }

 private:
  enum class Value : std::uint8_t { unused, fresh, yes, no };

  void mention(Literal literal) {
    if (values_.size() <= literal.variable()) values_.resize(literal.variable() + 1);
    if (values_[literal.variable()] == Value::unused) values_[literal.variable()] = Value::fresh;
  }

  bool agrees(Literal literal) const {
    return values_[literal.variable()] != Value::fresh && value(literal);
  }

  template <class T>
  bool replay(T& theory) {
    agreed_ = true;
    const std::size_t count = observed_.size();
    theory.push_level();
    if (!follow(theory)) return false;
    for (std::size_t i = 0; i < count; ++i) {
      theory.push_level();
      const Literal chosen = value(observed_[i]) ? observed_[i] : ~observed_[i];
      theory.assign(chosen);
      // Leaving out a literal that fails lets one round find many clauses.
      if (follow(theory)) continue;
      theory.backtrack(theory.level() - 1);
      prefer(~chosen);
    }
    if (!agreed_) return false;
    for (;;) {
      const std::size_t known = observed_.size();
      const Verdict verdict = theory.check();
      take_implied(theory);
      if (verdict == Verdict::conflict) host_->add_clause(theory.conflict());
      if (verdict != Verdict::refined || !agreed_ || observed_.size() > known)
        return verdict == Verdict::solution;
    }
  }

  void prefer([[maybe_unused]] Literal literal) {
    if constexpr (PhaseSink<Host>) host_->prefer(literal);
  }

  /// Lets the theory search greedily by itself, and points the host to where it got. The host knows
  /// too few clauses to come near a solution alone.
  template <class T>
  void dive(T& theory, std::span<const Literal> assumptions, const Budget& budget) {
    std::vector<Literal> path;
    const auto extend = [&](Literal literal) {
      const std::size_t kept = path.size();
      path.push_back(literal);
      theory.push_level();
      theory.assign(literal);
      for (std::size_t heard = kept; heard < path.size();) {
        heard = path.size();
        const bool consistent = theory.propagate();
        while (const auto implied = theory.next_implied()) path.push_back(*implied);
        if (consistent) continue;
        theory.backtrack(theory.level() - 1);
        path.resize(kept);
        return false;
      }
      return true;
    };
    bool is_open = std::all_of(assumptions.begin(), assumptions.end(), extend);
    for (std::size_t next = 0; is_open && !budget.expired();) {
      std::optional<Literal> choice = theory.decide();
      if (!choice && next < observed_.size()) {
        const Literal plain = Literal::positive(observed_[next++].variable());
        choice = theory.phase(agrees(plain) ? plain : ~plain);
      }
      is_open = choice ? extend(*choice) || extend(~*choice)
                       : theory.check() == Verdict::refined && next < observed_.size();
    }
    for (const Literal literal : path) prefer(literal);
    theory.backtrack(0);
  }

  /// Runs the theory to its fixpoint. Returns false on a conflict.
  template <class T>
  bool follow(T& theory) {
    for (;;) {
      const bool consistent = theory.propagate();
      const bool progress = take_implied(theory);
      if (!consistent) {
        agreed_ = false;
        host_->add_clause(theory.conflict());
      }
      if (!consistent || !progress) return consistent;
    }
  }

  template <class T>
  bool take_implied(T& theory) {
    bool progress = false;
    while (const auto implied = theory.next_implied()) {
      progress = true;
      prefer(*implied);
      if (agrees(*implied)) continue;
      agreed_ = false;
      host_->add_clause(theory.explain(*implied));
    }
    return progress;
  }

  Host* host_;
  std::vector<Literal> observed_;
  std::vector<Value> values_;  // By variable: the host's last model.
  std::uint64_t rounds_ = 0;
  bool agreed_ = true;  // Whether the theory has had no objection in this round.
};

}  // namespace ladder
